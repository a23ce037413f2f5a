"""SIP that the capture shows on its way to the UE, and that the UE did not get. TCP would have delivered it."""

from bisect import bisect_left
from collections import defaultdict
from operator import attrgetter

from analyzer.common.health import Gap, Protocol
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.model import Event, Timeline
from analyzer.flows.timelines.claims import Claim
from analyzer.flows.timelines.losses import TRANSACTION_SECONDS

# A UE that ignores so many copies of an answer, one after another, has stopped listening.
IGNORED = 3

_UNDELIVERED = Unreadable(
    Cause.BYTES_MISSING,
    "a SIP message to the UE seems to have been lost beyond the capture point",
    "Check the path to the UE for loss, and run again, or capture at the UE.",
)
_REPEATS = attrgetter("repeats")
_CONTROL: frozenset[Protocol] = frozenset({"control"})
_ANY_MESSAGE: frozenset[Protocol] = frozenset({"sip", "http", "control"})


def postpone_endings(claims: list[Claim]) -> bool:
    """A UE may go on with a call until the BYE or CANCEL arrives, so that is placed at the copy which it answers.

    Other messages stay at their first copy: they allow something, and the UE may have acted on that one.
    """
    moved = False
    for claim in claims:
        event = claim.event
        if claim.sender == "network" and event.repeats and event.message and event.message.method in ("BYE", "CANCEL"):
            at = _arrival(event)
            if at and at != event.at:
                event.repeats = [copy for copy in (event.at, *event.repeats) if copy != at]
                event.at, moved = at, True
    return moved


def find_undelivered(timeline: Timeline) -> None:
    """Until a message arrives, the UE owes nothing that would follow from it."""
    events, ue = timeline.events, Endpoint(timeline.address, 0)
    if not any(map(_REPEATS, events)):
        return
    cues: dict[str | None, list[int]] = defaultdict(list)  # the frames of the control messages to the UE, by call
    for event in events:
        if event.protocol == "control" and event.sender == "network":
            cues[event.dialog].append(event.at.frame)
    for event in events:
        if event.protocol != "sip" or event.sender != "network" or event.connection:
            continue
        if arrival := _arrival(event):
            # What it owes in SIP comes late, but it comes. Control messages for a session that it lacks are dropped.
            frames = cues.get(event.dialog, [])
            if bisect_left(frames, event.at.frame) < bisect_left(frames, arrival.frame):
                timeline.gaps["ue"].append(Gap(event.at, arrival, ue, None, _CONTROL, _UNDELIVERED))
        elif event.answers and 1 + len(event.repeats) < IGNORED:
            end = _overtaken_by(event, event.answers) or _given_up(event.answers, events)
            timeline.gaps["ue"].append(Gap(event.at, end, ue, None, _ANY_MESSAGE, _UNDELIVERED))


def is_ignored(response: Event) -> bool:
    """Its receiver goes on repeating the request, copy after copy. A stateless server words each copy anew."""
    request = response.answers
    if request is None or len(request.repeats) < IGNORED:
        return False
    alike = [reply for reply in request.replies[: 8 * IGNORED] if reply.name == response.name] or [response]
    copies = sum(1 + len(reply.repeats) for reply in alike)
    return copies > IGNORED and sum(copy > alike[0].at for copy in request.repeats) >= IGNORED


def _arrival(event: Event) -> Stamp | None:
    """The copy that the UE got, by what it then does. None if it goes on as if it had got none."""
    copies = [event.at, *event.repeats]
    if event.replies:
        return max((copy for copy in copies if copy.frame < event.replies[0].at.frame), default=event.at)
    request, message = event.answers, event.message
    if not (request and request.repeats and request.message and message and message.status):
        return event.at
    # Only an INVITE stops being repeated at a provisional response (RFC 3261 17.1.1.2, 17.1.2.2).
    if message.status < 200 and request.message.method != "INVITE":
        return event.at
    return next((copy for copy in copies if copy.frame > request.repeats[-1].frame), None)


def _overtaken_by(response: Event, request: Event) -> Stamp | None:
    """The UE's next try, or the last response to the same request, ends the wait for this one."""
    later = (event for event in (*request.replies[-1:], request.retry) if event)
    return min((event.at for event in later if event.index > response.index), default=None)


def _given_up(request: Event, events: list[Event]) -> Stamp:
    """The UE waits for an answer as long as its transaction lives."""
    last = request.repeats[-1]
    time = max(request.at.time + TRANSACTION_SECONDS, last.time)
    after = bisect_left(events, time, lo=request.index, key=lambda event: event.at.time)
    return Stamp(max(events[after - 1].at.frame, last.frame), time)
