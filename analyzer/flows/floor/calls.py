"""A UE's events, call by call."""

import re

from analyzer.flows.model import Call, Event, Timeline
from analyzer.flows.signalling.dialogs import method_of

_REFERS_TO_BYE = re.compile(r'method(=|%3D)"?BYE', re.IGNORECASE)


def begins_call(event: Event) -> bool:
    """In a pre-established session."""
    return event.name == "Connect" or _accepted_refer(event, leaving=False)


def ends_call(event: Event) -> bool:
    return event.name == "Disconnect" or _accepted_refer(event, leaving=True)


def _accepted_refer(event: Event, *, leaving: bool) -> bool:
    request = event.answers
    if not (request and event.message and event.sender == "network" and 200 <= event.message.status < 300):
        return False
    if request.fields.first("method") != "REFER":
        return False
    return any(map(_REFERS_TO_BYE.search, request.fields.texts("header.refer-to"))) == leaving


def find_calls(timeline: Timeline) -> list[Call]:
    """Without SDP, control messages make one call for each pair of ports. Media joins it if there is but one."""
    events = timeline.events
    dialogs = {e.dialog for e in events if e.protocol in ("control", "media")}
    dialogs.update([e.dialog for e in events if e.dialog is not None and method_of(e) == "INVITE"])
    lone = {frozenset((e.src, e.dst)) for e in events if e.protocol == "control" and e.dialog is None}
    of_media = next(iter(lone)) if len(lone) == 1 else None
    calls: dict[object, Call] = {}
    for event in events:
        key: object = event.dialog
        if event.dialog is None and event.protocol in ("control", "media"):
            key = of_media if event.protocol == "media" else frozenset((event.src, event.dst))
        elif event.dialog is None or event.dialog not in dialogs:
            if event.protocol == "sip" and method_of(event) == "REFER":
                host = (event.answers or event).fields.first("value.target-dialog")
                if host in calls:
                    calls[host].refers.append(event)
            continue
        if key not in calls:
            calls[key] = Call(event.dialog)
        calls[key].add(event)
    return list(calls.values())
