"""The session timer of each call of one UE (RFC 4028): who refreshes, and whether the UE does so in time."""

from collections.abc import Callable

from analyzer.common.classes import dataclass
from analyzer.flows.model import Event

SLACK = 2.0  # seconds, for the way between the UE and the capture point
_REFRESHES = ("INVITE", "UPDATE")


@dataclass(slots=True)
class _Timer:
    """It runs while the UE is the refresher and has not tried to refresh."""

    start: Event
    interval: int
    late: bool = False
    released: bool = False  # by the network


def follow_timers(events: list[Event], hidden: Callable[[int, int], object]) -> None:
    """`hidden` says whether a SIP message between two frames may have escaped the capture."""
    timers: dict[str, _Timer] = {}
    minima: dict[str, int] = {}
    for event in events:
        call, message = event.dialog, event.message
        if call is None or not (message or timers):
            continue
        method = (message.method or event.fields.first("method")) if message else None
        status = message.status if message else 0
        if event.sender == "ue" and call in timers and not _judge(event, timers[call], method, status, hidden):
            del timers[call]
        if method == "BYE" and call in timers:
            timers[call].released = True
        if method not in _REFRESHES:
            continue
        if status == 422 and event.sender == "network":
            minima[call] = max(minima.get(call, 0), _seconds(event, "min-se"))
        elif not status and event.sender == "ue" and minima.get(call):
            event.fields.set("timer.minimum", minima[call])
        elif 200 <= status < 300:
            timers.pop(call, None)
            if event.fields.first("initial") == "true":
                minima.pop(call, None)  # it may have come from a proxy that is not on the route (RFC 4028 7.4)
            own_role = "uas" if event.sender == "ue" else "uac"
            refresher = (event.fields.first("param.session-expires.refresher") or "").lower()
            if refresher == own_role and (interval := _seconds(event, "session-expires")):
                timers[call] = _Timer(event, interval)


def _judge(event: Event, timer: _Timer, method: str | None, status: int, hidden: Callable[[int, int], object]) -> bool:
    """States how the refresh stands at this message of the UE. True if the timer runs on."""
    if method == "BYE" and not status:
        return False  # as it must if its refresh was lost on the way
    if (status and not 200 <= status < 300) or (timer.released and method != "BYE"):
        return True  # this does not show that the UE takes the session to be alive
    if hidden(timer.start.at.frame, event.at.frame):
        return False
    elapsed = event.at.time - timer.start.at.time
    refreshes = method in _REFRESHES and not status
    if elapsed > timer.interval + SLACK:
        event.fields.set("timer.refresh", "overdue")
        return False
    if elapsed > timer.interval / 2 + SLACK and not timer.late:
        timer.late = True
        event.fields.set("timer.refresh", "late")
    elif refreshes:
        event.fields.set("timer.refresh", "in time")
    return not refreshes and method != "BYE"


def _seconds(event: Event, header: str) -> int:
    text = event.fields.first(f"value.{header}") or ""
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 10 else 0
