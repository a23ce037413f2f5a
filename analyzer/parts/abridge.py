"""Drops what an overview of many UEs never shows.

A UE is kept in full, or as an outline: its verdicts, timings and calls, its failed and undecided checks, and the
messages that these and its findings cite.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from operator import itemgetter

from analyzer.conformance.judge.outcome import OPEN, CaseOutcome
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event, Outline, Timeline
from analyzer.flows.signalling.dialogs import status_of
from analyzer.parts.model import Abridging, Examined
from analyzer.triage.codes import REQUEST_TIMED_OUT
from analyzer.triage.model import Finding

Problems = dict[Timeline, dict[Hashable, int]]  # each kind that a UE has, with its first frame

# Of a message that no problem cites, what causes, waivers and incidents still read.
_FIELDS = ("status", "method", "warning", "token", "path", "value.event", "-request-uri")
_NO_FIELDS = Fields()


def problems(examined: Examined) -> Problems:
    found: Problems = defaultdict(dict)
    for case in examined.judgement.cases:
        if case.timeline and case.verdict in OPEN:
            kinds = found[case.timeline]
            for step in case.steps:
                for check in (check for check in step.checks if check.verdict in OPEN and not check.consequent):
                    kinds.setdefault((case.id, step.label, check.field), check.frame or case.timeline.key[0])
    for finding in _findings(examined):
        if finding.timeline and finding.severity != "info":
            found[finding.timeline].setdefault(finding.code, next(iter(finding.frames), 0))
    return dict(found)


def named(timelines: Iterable[Timeline], abridging: Abridging) -> set[Timeline]:
    return {timeline for timeline in timelines if timeline.key in abridging.troubled}


def kept_in_full(timelines: Sequence[Timeline], problems: Problems, abridging: Abridging) -> list[Timeline]:
    """The UEs with a problem, and the samples. A problem that too many have is shown by the first."""
    having: dict[Hashable, list[tuple[int, Timeline]]] = defaultdict(list)
    for timeline, kinds in problems.items():
        for kind, frame in kinds.items():
            having[kind].append((frame, timeline))
    kept = {min(some, key=itemgetter(0))[1] for some in having.values()}
    rare = named(timelines, abridging).union(
        t for some in having.values() if len(some) <= abridging.room for _, t in some
    )
    kept.update([timeline for timeline in timelines if timeline in rare][: abridging.room])
    clients = [timeline for timeline in timelines if timeline.services]
    kept.update([timeline for timeline in clients if timeline not in problems][: abridging.samples])
    # Without an MC client, the registrations and calls of every phone are listed.
    return [timeline for timeline in timelines if timeline in kept or not clients]


def abridge(examined: Examined, timelines: Collection[Timeline], troubled: Iterable[Timeline]) -> None:
    """The `troubled` ones keep a trace of every message, for a finding that is yet to come."""
    findings = [f for f in _findings(examined) if f.severity != "info" and f.timeline in timelines]
    cited = {finding.event for finding in findings}
    # An incident says whether a later try succeeded, and in which call a message is missing.
    traced = {*troubled, *(finding.timeline for finding in findings if _is_of_a_failure(finding))}
    for case in examined.judgement.cases:
        if case.timeline and case.timeline in timelines:
            if case.verdict in OPEN:
                traced.add(case.timeline)
                cited.update(_drop_passed(case))
            else:
                case.steps, case.purposes = [], []
    for case in examined.judgement.departures:
        if case.timeline and case.timeline in timelines and case.left_at:
            case.steps, case.left_at[0].checks, case.first_problem = [], [], None
    cited.update([event.answers for event in cited if event])
    for timeline in timelines:
        timeline.outline, timeline.floors = Outline(timeline.key[0], len(timeline.events), timeline.flows()), []
        others = [event for event in timeline.events if event not in cited]
        if timeline in traced:
            for event in others:
                _strip(event, event.fields.only(_FIELDS))
        else:
            for event in others:  # timings and cited messages still refer to some
                _strip(event, _NO_FIELDS)
                event.answers, event.retry, event.replies = None, None, []
            timeline.events = [event for event in timeline.events if event in cited]


def _is_of_a_failure(finding: Finding) -> bool:
    return finding.event is None or status_of(finding.event) >= 400 or finding.code == REQUEST_TIMED_OUT.name


def _findings(examined: Examined) -> list[Finding]:
    return [*examined.observations.findings, *examined.observations.harms]


def _drop_passed(case: CaseOutcome) -> list[Event | None]:
    """Returns the messages that the other checks cite."""
    for step in case.steps:
        step.checks = [check for check in step.checks if check.verdict in OPEN]
    checks = (check for step in case.steps for check in step.checks)
    return [event for check in checks for event in (check.event, check.due_after, check.excused_by)]


def _strip(event: Event, fields: Fields) -> None:
    event.fields, event.summary, event.payload, event.views = fields, "", b"", []
    event.message = event.sdp = event.connection = None
