"""An answer may come when the UE's timer and counter have run out, and is then discarded (TS 24.380 6.2.4.4.6 and
6.2.4.6.3; TS 24.581 6.2.4.4.4, 6.2.4.6.3, 6.2.5.4.4 and 6.2.5.6.3). Both can be configured, so they are told from the
UE's own repeats."""

from analyzer.flows.floor.messages import RELEASES, RETRY_SECONDS, last_time
from analyzer.flows.model import Call, Event

_TO_TRANSMIT = "Transmission Request"
_TO_TALK = "Floor Request"
_REQUEST_OF = {
    **dict.fromkeys(("Floor Granted", "Floor Deny", "Floor Queue Position Info"), _TO_TALK),
    **dict.fromkeys(("Transmission Granted", "Transmission Rejected", "Queue Position Info"), _TO_TRANSMIT),
    "Transmission End Response": "Transmission End Request",
    "Receive Media Response": "Receive Media Request",
    "Media Reception End Response": "Media Reception End Request",
}
_REQUESTS = frozenset(_REQUEST_OF.values())


def mark_overdue(call: Call) -> None:
    tries: dict[str, list[float]] = {}  # the last one or two starts of the timer of each open request
    for event in call.events:
        if event.protocol == "sip":
            if _accepts_implicit_request(event):
                tries[_TO_TRANSMIT] = tries[_TO_TALK] = [event.at.time]
        elif event.sender == "ue" and event.name == "Floor Release":  # a grant that crosses it finds T100 running
            tries[_TO_TALK] = [stamp.time for stamp in (event.at, *event.repeats)][-2:]
            if event.repeats:
                event.fields.set("repeated_for", f"{last_time(event) - event.at.time:.3f}")
        elif event.sender == "ue" and event.name in _REQUESTS:
            times = tries.get(event.name, [])
            for copy in (event.at, *event.repeats):
                repeated = times and copy.time - times[-1] <= RETRY_SECONDS
                times = [times[-1], copy.time] if repeated else [copy.time]
            tries[event.name] = times
        elif event.sender == "network" and event.name in _REQUEST_OF:
            times = tries.pop(_REQUEST_OF[event.name], [])
            if times and event.at.time - times[-1] > _patience(times):
                event.fields.set("overdue", True)


def mark_unanswered(call: Call) -> None:
    """Repeats show the length of T104. When it runs out again, the UE repeats or releases (TS 24.380 6.2.4.9.11).
    In MCVideo it is T102 (TS 24.581 6.2.4.9.8)."""
    events = [event for event in call.events if event.protocol != "media"]
    for event, following in zip(events, [*events[1:], None], strict=False):
        if event.name in ("Floor Queue Position Request", "Queue Position Request") and event.repeats:
            timer = _patience([stamp.time for stamp in (event.at, *event.repeats)])
            releases = following and following.sender == "ue" and following.name in RELEASES
            until = following if following and not releases else call.events[-1]
            if timer <= RETRY_SECONDS and until.at.time > last_time(event) + 2 * timer + 1:
                event.fields.set("unanswered", True)


def _accepts_implicit_request(event: Event) -> bool:
    """T100 starts when the call is established (TS 24.581 6.2.4.2.2 step 4)."""
    accepted = event.sender == "network" and event.message is not None and 200 <= event.message.status < 300
    return accepted and bool(event.fields.texts("sdp.fmtp.mc_implicit_request"))


def _patience(times: list[float]) -> float:
    """A UE that was still waiting after its own interval would have asked again."""
    return times[-1] - times[-2] if len(times) > 1 else RETRY_SECONDS
