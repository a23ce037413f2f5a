"""Applies waivers. One covers a fault in whichever cases and findings it shows, and what follows from it.

A waived step keeps its verdict and a waived finding its severity; neither counts towards the exit status.
"""

from collections import defaultdict
from collections.abc import Hashable

from analyzer.conformance.judge.outcome import Blocker, CaseOutcome, CheckOutcome, StepOutcome, Verdict
from analyzer.conformance.judge.waivers import Waiver
from analyzer.conformance.language.nodes import suggestion
from analyzer.flows.floor.messages import DENIALS
from analyzer.flows.model import Event
from analyzer.flows.signalling.dialogs import status_of
from analyzer.triage.causes import REFUSALS
from analyzer.triage.model import Finding

_OPEN = (Verdict.FAIL, Verdict.INCONCLUSIVE)
_NOT_DRAWN = (408, 480, 486, 487, 500, 502, 503, 504, 600, 603)  # these tell of the server or the user who is called


def apply_waivers(waivers: list[Waiver], cases: list[CaseOutcome], findings: list[Finding]) -> list[str]:
    """Marks the steps and findings that are waived. Returns a warning for each waiver that covered nothing."""
    cover = _Cover(waivers, cases, findings)
    for finding in findings:  # a cause stands before its consequences
        cover.mark_finding(finding)
    for case in cases:
        cover.mark_steps(case)
    codes = {finding.code for finding in findings}
    return [_idle(waiver, codes) for waiver in waivers if waiver not in cover.used]


def _idle(waiver: Waiver, codes: set[str]) -> str:
    if not waiver.finding:
        return f"{waiver.place}: this waiver covers no failure in the capture"
    hint = "" if waiver.finding in codes else suggestion(waiver.finding, codes)
    return f"{waiver.place}: this waiver covers no finding in the capture{hint}"


def _fault(finding: Finding) -> Hashable:
    """As `CheckOutcome.fault`, if the finding blames the message that it cites."""
    blamed = finding.event and finding.side == finding.event.sender
    return (finding.event, finding.field) if blamed else finding


class _Cover:
    def __init__(self, waivers: list[Waiver], cases: list[CaseOutcome], findings: list[Finding]) -> None:
        self.used: set[Waiver] = set()
        self._named: dict[Finding, str] = {}  # this and the others give the reason
        self._faults: dict[Hashable, str] = {}
        self._blockers: dict[Blocker, str] = {}
        self._refusals: dict[Event, str] = {}  # those that are waived as findings
        self._faults_of: dict[Event | None, set[Hashable]] = defaultdict(set)
        failed = [(case, step) for case in cases for step in case.steps if step.verdict is Verdict.FAIL]
        for case, step in failed:
            for check in (check for check in step.checks if check.verdict is Verdict.FAIL):
                self._faults_of[check.event].add(check.fault)
                if reason := self._reason([waiver for waiver in waivers if waiver.covers(case, step, check)]):
                    self._faults.setdefault(check.fault, reason)
        for finding in findings:
            named = [
                w for w in waivers if w.finding == finding.code and w.concerns(finding.timeline, finding.addresses)
            ]
            if finding.severity != "info" and finding.side != "capture":
                self._faults_of[finding.event].add(_fault(finding))
            if reason := self._reason(named):
                self._named[finding] = reason
                self._faults.setdefault(_fault(finding), reason)
        for _, step in failed:
            self._cover_later_runs(step)

    def _cover_later_runs(self, step: StepOutcome) -> None:
        """A finding cites only the first run of RTP of a burst, and a step has a check for each."""
        runs = [c for c in step.checks if c.verdict is Verdict.FAIL and c.event and c.event.protocol == "media"]
        reasons = {(run.field, run.clause): self._faults[run.fault] for run in runs if run.fault in self._faults}
        for run in runs:
            if reason := reasons.get((run.field, run.clause)):
                self._faults.setdefault(run.fault, reason)

    def _message(self, event: Event) -> str | None:
        """Only if each of its faults is waived: it may have been refused for any of them."""
        reasons = [self._faults.get(fault, "") for fault in self._faults_of.get(event, ())]
        return min(reasons, default="") or None

    def _reason(self, waivers: list[Waiver]) -> str | None:
        self.used.update(waivers)
        return waivers[0].reason if waivers else None

    def _refusal(self, event: Event | None) -> str | None:
        """The reason, if this is a refusal that is waived or that a waived fault drew."""
        if event is None or event in self._refusals:
            return self._refusals[event] if event else None
        refuses = event.name in DENIALS or (status_of(event) >= 400 and status_of(event) not in _NOT_DRAWN)
        return self._message(event.answers) if refuses and event.answers else None

    def mark_finding(self, finding: Finding) -> None:
        event, reason = finding.event, self._named.get(finding)
        if finding.field or (event and event.protocol == "media"):  # else a step may fail on it for another cause
            reason = reason or self._faults.get(_fault(finding))
        if finding.code in REFUSALS and event:
            # Triage names the earliest fault of a request as the cause of its refusal, also if it has two.
            own = finding.cause and finding.cause.event is event.answers
            reason = reason or self._refusal(event) or (finding.cause.waiver if finding.cause and not own else None)
            if reason:
                self._refusals[event] = reason
        elif finding.cause:
            reason = reason or finding.cause.waiver
        finding.waiver = reason
        if reason:
            self._faults.setdefault(_fault(finding), reason)
        # What the capture cannot show stays undecided, whatever is accepted.
        if reason and finding.frames and finding.side != "capture":
            self._blockers[Blocker(finding.code, finding.frames[0])] = reason

    def mark_steps(self, case: CaseOutcome) -> None:
        cause: str | None = None  # the reason for all that went wrong so far; None once something has none
        intact = True
        for step in (step for step in case.steps if step.verdict in _OPEN):
            reasons: dict[CheckOutcome, str | None] = {}
            for check in (check for check in step.checks if check.verdict in _OPEN):
                reasons[check] = self._check(check) or (cause if check.consequent and intact else None)
                cause, intact = cause or reasons[check], intact and reasons[check] is not None
            _mark(step, [reason for check, reason in reasons.items() if check.verdict is step.verdict])

    def _check(self, check: CheckOutcome) -> str | None:
        if check.verdict is Verdict.FAIL:
            return self._faults.get(check.fault)
        if check.blocked_by:
            return self._blockers.get(check.blocked_by)
        if check.excused_by:
            return self._refusal(check.excused_by) or self._message(check.excused_by)
        if check.event:
            return None if check.cause else self._refusal(check.event) or self._seen_by_other(check)
        if check.fault in self._faults:  # another rule proves this very message missing
            return self._faults[check.fault]
        return self._refusal(check.due_after) if check.awaits else None

    def _seen_by_other(self, check: CheckOutcome) -> str | None:
        """A fault of the side that is not judged leaves its step undecided."""
        return None if check.side == "capture" else self._faults.get(check.fault)


def _mark(step: StepOutcome, reasons: list[str | None]) -> None:
    if reasons and all(reasons):
        step.waiver = " ".join(dict.fromkeys(filter(None, reasons)))
