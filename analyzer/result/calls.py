"""The calls of a result, numbered from 1, with their talk bursts and incidents."""

from bisect import bisect_right
from collections.abc import Container, Iterator

from analyzer.flows.calls import model as flows
from analyzer.flows.model import Event, Timeline
from analyzer.result.messages import Locate
from analyzer.result.model import Burst, Call, Incident, Reception, Result
from analyzer.triage.model import Timing

Ids = dict[Event | None, int]


def add_calls(
    result: Result, found: list[flows.Call], timings: list[Timing], kept: Container[Timeline], locate: Locate, ids: Ids
) -> None:
    """Fills `calls` and `Message.call`, from the legs of the `kept` timelines. These may be without their events."""
    access: dict[Timeline, dict[int, float]] = {}  # the longest, by the index of the request
    for timing in timings:
        if timing.name == "access-time" and timing.milliseconds is not None:
            own, index = access.setdefault(timing.timeline, {}), timing.start.index
            own[index] = max(timing.milliseconds, own.get(index, 0.0))
    for call in found:
        if legs := [leg for leg in call.legs if leg.timeline in kept]:
            entry = _call(call, legs, locate, ids)
            entry.worst_access_ms = max(_access_times(legs, access), default=None)
            result.calls.append(entry)
            for leg in legs:
                _mark_messages(result, leg, len(result.calls), ids)


def _access_times(legs: list[flows.Leg], access: dict[Timeline, dict[int, float]]) -> Iterator[float]:
    for leg in legs:
        if own := access.get(leg.timeline):
            yield from [own[index] for index in leg.indexes if index in own]


def _mark_messages(result: Result, leg: flows.Leg, number: int, ids: Ids) -> None:
    for index in leg.indexes if leg.timeline.events else ():
        if (message_id := ids.get(leg.timeline.event(index))) is not None:
            message = result.messages[message_id]
            message.call = number
            if (state := leg.refreshes.get(index)) is not None:
                message.summary = f"still {state}, re-INVITE" if state else "no emergency, re-INVITE"


def link_incidents(result: Result) -> None:
    """Fills `Call.incidents`."""
    if not result.calls:
        return
    spans = _FrameSpans(result)
    for index, incident in enumerate(result.incidents):
        for number in set(filter(None, _calls_of(incident, result, spans))):
            result.calls[number - 1].incidents.append(index)


def _call(call: flows.Call, legs: list[flows.Leg], locate: Locate, ids: Ids) -> Call:
    first = legs[0].first
    file, frame = locate(first.at.frame)
    own = set(legs)
    bursts = [
        _burst(burst, own, locate, ids)
        for burst in call.bursts
        if len(legs) == len(call.legs) or burst.leg in own or any(got.leg in own for got in burst.receptions)
    ]
    callers = (*(leg.user for leg in call.legs[:1] if leg.originating), *(leg.caller for leg in call.legs))
    refusal = next((leg.refusal for leg in legs if leg.refusal), None)
    whole = len(legs) == len(call.legs)
    outcome = call.outcome if whole else legs[-1].outcome
    return Call(
        service=call.service,
        kind=call.kind,
        urgency=min((leg.urgency for leg in legs if leg.urgency), default=""),
        target=call.target,
        caller=next(filter(None, callers), ""),
        ues=list(dict.fromkeys(leg.timeline.address for leg in legs)),
        dialogs=list(dict.fromkeys(leg.dialog for leg in legs if leg.dialog)),
        outcome=outcome,
        status=refusal if outcome == "rejected" else None,
        frame=frame,
        file=file,
        message_id=ids.get(legs[0].timeline.event(first.index)),
        start=round(first.at.time, 6),
        seconds=round(max(0.0, max(leg.end for leg in legs) - first.at.time), 6),
        talk_bursts=len(bursts),
        bursts=bursts,
    )


def _burst(burst: flows.Burst, own: set[flows.Leg], locate: Locate, ids: Ids) -> Burst:
    file, frame = locate(burst.event.at.frame)
    return Burst(
        talker=burst.talker,
        ue=burst.leg.timeline.address if burst.leg and burst.leg in own else None,
        start=round(burst.start, 6),
        end=round(burst.end, 6),
        frame=frame,
        file=file,
        message_id=ids.get(burst.timeline.event(burst.event.index)),
        receptions=[
            Reception(ue=got.leg.timeline.address, told=got.told, got_media=got.got_media, delay_ms=got.delay_ms)
            for got in burst.receptions
            if got.leg in own
        ],
    )


class _FrameSpans:
    """The call in which a UE was at a frame, for a finding that cites no message."""

    def __init__(self, result: Result) -> None:
        spans: dict[tuple[str | None, str | None, int], tuple[int, int]] = {}
        for message in result.messages:
            if message.call:
                key, last = (message.ue, message.file, message.call), (message.until or message).frame
                first, reached = spans.get(key, (message.frame, last))
                spans[key] = first, max(reached, last)
        self._spans: dict[tuple[str | None, str | None], list[tuple[int, int, int]]] = {}
        for (ue, file, number), span in spans.items():
            self._spans.setdefault((ue, file), []).append((*span, number))

    def call_at(self, ue: str | None, file: str | None, frame: int) -> int | None:
        spans = self._spans.get((ue, file), [])
        at = bisect_right(spans, frame, key=lambda span: span[0])
        return spans[at - 1][2] if at and frame <= spans[at - 1][1] else None


def _calls_of(incident: Incident, result: Result, spans: _FrameSpans) -> Iterator[int | None]:
    cited = [incident.message_id]
    for finding in (result.findings[number] for number in incident.findings):
        cited.append(finding.message_id)
        if finding.message_id is None and finding.frame is not None:
            yield spans.call_at(finding.ue, finding.file, finding.frame)
    for evidence in incident.steps:
        steps = result.cases[evidence.case].steps
        checks = steps[evidence.step].checks[evidence.check : evidence.check + 1]
        # A message that is missing belongs to the call of the step before it.
        earlier = (step.message_id for step in reversed(steps[: evidence.step + 1]))
        cited.append(next((n for n in (*(check.message_id for check in checks), *earlier) if n is not None), None))
    yield from (result.messages[number].call for number in cited if number is not None)
