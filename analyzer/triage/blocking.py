"""Names the finding that kept an undecided step from happening."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from analyzer.conformance.judge.outcome import Blocker, CaseOutcome, CheckOutcome, StepOutcome, Verdict, undecided
from analyzer.conformance.judge.stand_in import stand_in, undecided_step
from analyzer.flows.model import Event, Timeline
from analyzer.flows.signalling.purpose import CMS, GMS, KMS
from analyzer.flows.timelines.peers import HTTP_PROXY, MEDIA_SERVER, SIP_CORE
from analyzer.triage import codes
from analyzer.triage.model import Finding

CASE_ID = "mcx-reachability"
KEPT = 32  # of one UE's findings about its servers, the latest are tried on each step
_PROTOCOLS = {SIP_CORE: ("sip",), MEDIA_SERVER: ("msrp", "control", "media")}
_OF_A_MESSAGE = {code.name for code in (codes.CHALLENGE_UNANSWERED, codes.REQUEST_TIMED_OUT, codes.REQUEST_UNANSWERED)}


def name_blockers(cases: list[CaseOutcome], findings: list[Finding]) -> None:
    of_message: dict[Event, Finding] = {f.event: f for f in findings if f.event and f.code in _OF_A_MESSAGE}
    of_servers: dict[Timeline | None, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.role and finding.severity != "info":
            of_servers[finding.timeline].append(finding)
    for case in cases if of_message or of_servers else ():
        servers = of_servers.get(case.timeline, [])[-KEPT:]
        for check in (check for step in case.steps if step.verdict is Verdict.INCONCLUSIVE for check in step.checks):
            is_open = check.verdict is Verdict.INCONCLUSIVE and check.awaits
            if is_open and (cause := _blocker(check, servers) or _own(check, of_message)):
                _block(check, cause)


def unreached(cases: list[CaseOutcome], findings: list[Finding], timelines: Sequence[Timeline]) -> list[CaseOutcome]:
    """A procedure that never begins is not listed. This entry stands for it, so that the run cannot pass."""
    findings = [finding for finding in findings if finding.role and finding.until == math.inf]
    if not findings:
        return []
    named = {check.blocked_by for case in cases for step in case.steps for check in step.checks if check.blocked_by}
    left: dict[Timeline | None, list[StepOutcome]] = {timeline: [] for timeline in timelines if timeline.services}
    for finding in findings:
        if finding.timeline in left and _name(finding) not in named:
            check = undecided("", f"a connection to the {finding.role}", "none", "")
            _block(check, finding)
            check.frame, steps = finding.frames[0], left[finding.timeline]
            steps.append(undecided_step(str(len(steps) + 1), f"The UE reaches the {finding.role}.", check))
    return [stand_in(CASE_ID, "Reaching the servers", timeline, steps) for timeline, steps in left.items() if steps]


def _own(check: CheckOutcome, findings: dict[Event, Finding]) -> Finding | None:
    """The finding about the very message that is not answered."""
    if check.event and check.event.answers:
        return next(filter(None, map(findings.get, check.event.answers.replies)), None)
    return findings.get(check.due_after.tries()[-1]) if check.due_after else None


def _blocker(check: CheckOutcome, findings: Iterable[Finding]) -> Finding | None:
    after = check.event or check.due_after
    for finding in findings:
        protocols = _PROTOCOLS.get(finding.role, ("http",))
        if check.awaits.isdisjoint(protocols) or finding.until != math.inf:
            continue
        # A step that waits for an answer can only be kept from it by the server that was asked.
        asked = after.tries()[-1] if after and after.sender == "ue" and after.protocol in protocols else None
        if asked and not asked.replies:
            if asked.dst.address in finding.addresses or finding.role == HTTP_PROXY:
                return finding
        elif after is None:
            if finding.role not in (KMS, CMS, GMS):  # these are asked only after a sign-in
                return finding
        elif finding.last >= after.at.time and (check.event is None or after.src.address in finding.addresses):
            return finding
    return None


def _name(finding: Finding) -> Blocker:
    return Blocker(finding.code, finding.frames[0])


def _block(check: CheckOutcome, finding: Finding) -> None:
    check.blocked_by, check.side, check.remedy = _name(finding), finding.side, finding.remedy
    if check.missing:
        check.observed = "not seen"
