"""Drops what an overview of many UEs never shows.

A UE is kept in full, or with the messages that its problems cite, or, if it has no problem, as an outline: its
verdicts, timings and calls.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Hashable, Iterable, Iterator, Sequence

from analyzer.conformance.judge.outcome import CaseOutcome, CheckOutcome, Verdict
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event, Outline, Timeline
from analyzer.parts.model import Abridging, Examined
from analyzer.triage.model import Finding

Problems = dict[Timeline, dict[Hashable, int]]  # each kind that a UE has, with its first frame

_OPEN = (Verdict.FAIL, Verdict.INCONCLUSIVE)
# Of a message that no problem cites, what causes, waivers and incidents still read.
_FIELDS = ("status", "method", "warning", "token", "path", "value.event", "-request-uri")
_NO_FIELDS = Fields()


def problems(examined: Examined) -> Problems:
    found: Problems = defaultdict(dict)
    for case in examined.judgement.cases:
        if case.timeline and case.verdict in _OPEN:
            kinds = found[case.timeline]
            for step in case.steps:
                for check in (check for check in step.checks if check.verdict in _OPEN and not check.consequent):
                    kinds.setdefault((case.id, step.label, check.field), check.frame or case.timeline.key[0])
    for finding in _findings(examined):
        if finding.timeline and finding.severity != "info":
            found[finding.timeline].setdefault(finding.code, next(iter(finding.frames), 0))
    return dict(found)


def named(timelines: Iterable[Timeline], abridging: Abridging) -> set[Timeline]:
    return {timeline for timeline in timelines if timeline.key in abridging.troubled}


def kept_in_full(timelines: Sequence[Timeline], problems: Problems, abridging: Abridging) -> list[Timeline]:
    """The first UE with each kind of problem, further ones with a problem while there is room, and the samples."""
    firsts: dict[Hashable, tuple[int, Timeline]] = {}
    for timeline, kinds in problems.items():
        for kind, frame in kinds.items():
            if kind not in firsts or frame < firsts[kind][0]:
                firsts[kind] = frame, timeline
    kept = {timeline for _, timeline in firsts.values()}
    troubled = problems.keys() | named(timelines, abridging)
    kept.update([timeline for timeline in timelines if timeline in troubled][: abridging.room])
    clients = [timeline for timeline in timelines if timeline.services]
    kept.update([timeline for timeline in clients if timeline not in troubled][: abridging.samples])
    # Without an MC client, the registrations and calls of every phone are listed.
    return [timeline for timeline in timelines if timeline in kept or not clients]


def abridge(examined: Examined, timelines: Collection[Timeline], troubled: Container[Timeline]) -> None:
    cited = {finding.event for finding in _findings(examined) if finding.timeline in troubled}
    for case in examined.judgement.cases:
        if case.timeline and case.timeline in timelines:
            _drop_passed(case)
            cited.update(event for step in case.steps for check in step.checks for event in _cited(check))
    for case in examined.judgement.departures:
        if case.timeline and case.timeline in timelines and case.left_at:
            case.steps, case.left_at[0].checks, case.first_problem = [], [], None
    cited.update([event.answers for event in cited if event])
    for timeline in timelines:
        timeline.outline = Outline(timeline.key[0], len(timeline.events), timeline.flows())
        if timeline in troubled:
            for event in (event for event in timeline.events if event not in cited):
                _strip(event, event.fields.only(_FIELDS))
        else:
            for event in timeline.events:  # timings and findings still refer to some
                _strip(event, _NO_FIELDS)
                event.answers, event.retry, event.replies = None, None, []
            timeline.events, timeline.floors = [], []


def _findings(examined: Examined) -> list[Finding]:
    return [*examined.observations.findings, *examined.observations.harms]


def _drop_passed(case: CaseOutcome) -> None:
    if case.verdict not in _OPEN:
        case.steps, case.purposes = [], []
    for step in case.steps:
        step.checks = [check for check in step.checks if check.verdict in _OPEN]


def _cited(check: CheckOutcome) -> Iterator[Event]:
    return filter(None, (check.event, check.due_after, check.excused_by))


def _strip(event: Event, fields: Fields) -> None:
    event.fields, event.summary, event.payload, event.views = fields, "", b"", []
    event.message = event.sdp = event.connection = None
