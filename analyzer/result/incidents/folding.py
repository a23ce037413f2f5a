"""Ties each finding and each failed or undecided step to the one from which it follows."""

from collections.abc import Hashable, Iterator
from dataclasses import field

from analyzer.capture import codes as capture
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause
from analyzer.flows.streams import codes as streams
from analyzer.result.model import Case, Check, Evidence, Finding, Message, Result, Step
from analyzer.triage import codes

_KEY_CAUSES = (Cause.NO_KEY.value, Cause.WRONG_KEY.value)
_KEY_CODES = {code.name for code in (streams.TLS_CLOSED, streams.TLS_WRONG_KEY, capture.ESP_CLOSED, codes.KEY_REFUSED)}
_OF_A_BAD_REQUEST = {400, 401, 403, 406, 415, 420, 421, 422, 488, 489, 493, 494, 606}


@dataclass(slots=True)
class OpenStep:
    """A failed or undecided step, with the check that tells most about it."""

    case: Case
    step: Step
    check: Check
    evidence: Evidence

    @property
    def failed(self) -> bool:
        return self.step.verdict == "FAIL"

    @property
    def about(self) -> int | None:
        """The faulty message, or the one after which another is missing."""
        return self.check.due_after if self.check.message_id is None else self.check.message_id


@dataclass(slots=True, eq=False)
class Chain:
    """One occurrence of a cause, with all that follows from it."""

    lead: Finding | OpenStep
    findings: list[Finding] = field(default_factory=list)
    steps: list[OpenStep] = field(default_factory=list)
    wants_keys: bool = False

    @property
    def side(self) -> str:
        return (self.lead.side if isinstance(self.lead, Finding) else self.lead.check.side) or "unknown"

    @property
    def about(self) -> int | None:
        return self.lead.message_id if isinstance(self.lead, Finding) else self.lead.about

    @property
    def ue(self) -> str | None:
        return self.lead.ue if isinstance(self.lead, Finding) else self.lead.case.ue

    @property
    def place(self) -> Finding | Check:
        return self.lead if isinstance(self.lead, Finding) else self.lead.check


def status(message: Message) -> int:
    text = next(iter(message.fields.get("status", ())), "")
    return int(text) if text.isascii() and text.isdigit() and len(text) == 3 else 0


def _faults_request(response: Message) -> bool:
    return status(response) in _OF_A_BAD_REQUEST and not response.fields.get("warning")


def chains(result: Result) -> list[Chain]:
    folder = _Folder(result)
    for finding in result.findings:
        if finding.severity != "info":
            folder.take_finding(finding)
    steps = list(_open_steps(result))
    for step in sorted(steps, key=lambda step: (_remoteness(step.check), step.about or 0)):
        folder.take_step(step)
    folder.join_refusals()
    for chain in folder.chains:
        chain.steps.sort(key=lambda step: (step is not chain.lead, _remoteness(step.check)))
    return folder.chains


def _remoteness(check: Check) -> int:
    """A step can follow only from one that is less remote."""
    if check.verdict == "FAIL":
        return 0
    if check.consequent:
        return 4
    return 3 if check.side == "capture" else 2 if check.excused_by is not None else 1


def _open_steps(result: Result) -> Iterator[OpenStep]:
    for case_index, case in enumerate(result.cases):
        for step_index, step in enumerate(case.steps):
            if step.verdict in ("FAIL", "INCONCLUSIVE"):
                found = [(_remoteness(c), i) for i, c in enumerate(step.checks) if c.verdict == step.verdict]
                if found:
                    index = min(found)[1]
                    yield OpenStep(
                        case, step, step.checks[index], Evidence(case=case_index, step=step_index, check=index)
                    )


class _Folder:
    def __init__(self, result: Result) -> None:
        self._result = result
        self.chains: list[Chain] = []
        self._of_finding: dict[int, Chain] = {}
        self._known: dict[Hashable, Chain] = {}
        self._of_case: dict[int, list[tuple[int, Chain]]] = {}
        self._keys: Chain | None = None
        self._for_keys = {(item.frame, item.file) for item in result.closed if item.cause in _KEY_CAUSES}
        self._causes_of_closed = {f.cause for f in result.findings if f.side == "capture" and self._wants_keys(f)}

    def take_finding(self, finding: Finding) -> Chain:
        if known := self._of_finding.get(finding.id):
            return known
        if finding.cause is not None:  # a cause is listed first, so this recurses only for one that is mere info
            chain = self.take_finding(self._result.findings[finding.cause])
        elif finding.side == "capture" and (self._wants_keys(finding) or finding.id in self._causes_of_closed):
            chain = self._for_want_of_keys(finding)
        else:
            same = None if finding.message_id is None else self._known.get(("on", finding.message_id, finding.side))
            chain = same or self._begin(finding)
        chain.findings.append(finding)
        self._of_finding[finding.id] = chain
        for place in finding.frames[:1]:
            self._known.setdefault(("blocker", finding.code, place.frame, place.file), chain)
        if finding.side == "capture":
            self._known.setdefault(("remedy", finding.remedy), chain)
        elif finding.message_id is not None:
            self._known.setdefault(("on", finding.message_id, finding.side), chain)
            self._known.setdefault(("on", finding.message_id), chain)
        return chain

    def take_step(self, step: OpenStep) -> None:
        check = step.check
        chain = self._cause(step) or self._begin(step)
        chain.steps.append(step)
        if check.consequent:
            return
        self._of_case.setdefault(step.evidence.case, []).append((step.evidence.step, chain))
        self._known.setdefault(("problem", check.problem), chain)
        if check.side != "capture" and step.about is not None:
            self._known.setdefault(("after" if check.missing else "on", step.about, check.side), chain)
            self._known.setdefault(("after" if check.missing else "on", step.about), chain)

    def join_refusals(self) -> None:
        """A side does right to refuse a faulty request. One that gives an MC warning has named its own reason."""
        kept = []
        for chain in self.chains:
            message = None if chain.about is None or chain.place.frame is None else self._result.messages[chain.about]
            cause = None
            if message and message.answers is not None and _faults_request(message) and chain.side != "capture":
                cause = self._known.get(("on", message.answers, self._result.messages[message.answers].sender))
            if cause and cause is not chain and cause.about == (message and message.answers):
                cause.findings += chain.findings
                cause.steps += chain.steps
            else:
                kept.append(chain)
        self.chains = kept

    def _cause(self, step: OpenStep) -> Chain | None:
        check, known = step.check, self._known
        if check.blocked_at and (found := known.get(("blocker", check.blocked_by, *vars(check.blocked_at).values()))):
            return found
        if check.excused_by is not None and (found := known.get(("on", check.excused_by))):
            return found
        if check.consequent and (others := self._of_case.get(step.evidence.case)):
            return min(others, key=lambda pair: (pair[0] > step.evidence.step, abs(pair[0] - step.evidence.step)))[1]
        if check.side == "capture":
            if check.cause in _KEY_CAUSES:
                return self._for_want_of_keys(step)
            if check.message_id is not None and status(self._result.messages[check.message_id]) >= 400:
                return known.get(("on", check.message_id))  # the capture does not show why it was refused
            proved_elsewhere = known.get(("after", step.about)) if check.missing else None
            return proved_elsewhere or known.get(("remedy", check.remedy))
        if check.problem is not None and (found := known.get(("problem", check.problem))):
            return found
        if check.missing:
            found = known.get(("after", step.about, check.side))
            # A finding on a message may be that it got no answer, or be the deviation after which a step is not due.
            before = known.get(("on", step.about))
            return found or (before if before and (not step.failed or self._is_unanswered(before, check)) else None)
        if not step.failed:
            return known.get(("on", step.about)) or self._faulty_request(step)
        return known.get(("on", step.about, check.side))

    def _faulty_request(self, step: OpenStep) -> Chain | None:
        """The judge has passed the blame for this answer to the sender of the request."""
        message = None if step.about is None else self._result.messages[step.about]
        if message and message.sender != step.check.side:
            return self._known.get(("on", message.answers, step.check.side))
        return None

    def _is_unanswered(self, chain: Chain, check: Check) -> bool:
        sender = None if chain.about is None else self._result.messages[chain.about].sender
        return chain.side == check.side != sender

    def _wants_keys(self, finding: Finding) -> bool:
        closed = finding.code == codes.CONTENT_CLOSED.name and (finding.frame, finding.file) in self._for_keys
        return closed or finding.code in _KEY_CODES

    def _for_want_of_keys(self, lead: Finding | OpenStep) -> Chain:
        self._keys = self._keys or self._begin(lead)
        self._keys.wants_keys = True
        return self._keys

    def _begin(self, lead: Finding | OpenStep) -> Chain:
        self.chains.append(Chain(lead))
        return self.chains[-1]
