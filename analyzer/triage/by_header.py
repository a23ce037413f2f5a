"""Arbitration and its timings in a call whose control messages stayed closed, from what their headers tell."""

from dataclasses import replace
from itertools import pairwise

from analyzer.flows.floor.messages import DENIALS, REVOKES
from analyzer.flows.floor.participant import follow_floor
from analyzer.flows.floor.requests import is_repeated_by
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.media.conversation import REPEATS_WITHIN
from analyzer.flows.model import Call, Event, Floor
from analyzer.triage.arbitration import check_arbitration
from analyzer.triage.model import Timing
from analyzer.triage.scope import Scope
from analyzer.triage.timings import call_timings

READ_FROM_HEADERS = "Read from the headers of encrypted control messages."
_BY_CONTENT = "Queued Floor Requests"  # only its content says whether it cancels the UE's request


def arbitrate_by_header(scope: Scope, call: Call, gaps: GapIndex) -> list[Timing]:
    """Follows the floor again over copies that bear the names, so that what rules were told stays as it is."""
    copies = {event: _named(event) for event in (*call.events, *call.refers)}
    originals: dict[Event | None, Event] = {copy: event for event, copy in copies.items()}
    for copy in copies.values():
        copy.answers = copies.get(copy.answers, copy.answers) if copy.answers else None
    named = Call(call.dialog, refers=[copies[event] for event in call.refers])
    for event in _without_repeats([copies[event] for event in call.events]):
        named.add(event)
    floor = follow_floor(named, gaps, scope.timeline.identities)
    _keep_the_certain(floor)

    known = len(scope.findings)
    check_arbitration(scope, floor)
    for finding in scope.findings[known:]:
        finding.event = originals.get(finding.event)
        finding.text += f" {READ_FROM_HEADERS}"
    timings = list(call_timings(scope, floor))
    for timing in timings:
        timing.start, timing.end = originals[timing.start], originals.get(timing.end)
        if timing.milliseconds is not None and any(e and e.header_name for e in (timing.start, timing.end)):
            timing.note = READ_FROM_HEADERS
    return timings


def _named(event: Event) -> Event:
    copy = replace(event, fields=event.fields.copy())
    if event.header_name and event.header_name != _BY_CONTENT:
        copy.name = event.header_name
        copy.fields.set("message", event.header_name)
    return copy


def _without_repeats(events: list[Event]) -> list[Event]:
    """A refusal that is sent again, with nothing from the UE between, is one refusal."""
    kept: list[Event] = []
    last: Event | None = None
    for event in events:
        if event.protocol == "control":
            again = last and last.name == event.name and last.sender == event.sender == "network"
            if last and again and event.name in (*DENIALS, *REVOKES) and event.at.time - last.at.time <= REPEATS_WITHIN:
                last.repeats = [*last.repeats, event.at]
                continue
            last = event
        kept.append(event)
    return kept


def _keep_the_certain(floor: Floor) -> None:
    """Leaves out the timings whose start the content of a message could move."""
    for earlier, request in pairwise(floor.requests):
        # A Floor Taken ends the repeats, unless it says that the floor is shared.
        taken = earlier.answer is not None and earlier.answer.name == "Floor Taken" and not earlier.grant
        if (taken or earlier.obscured) and not earlier.implicit and is_repeated_by(earlier, request.copies[0]):
            request.answer, request.grant, request.obscured = request.answer or request.grant, None, True
    asked = {request.grant for request in floor.requests}
    floor.holds = [hold for hold in floor.holds if hold.grant in asked]
