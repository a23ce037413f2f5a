"""The protection that a call has agreed for the UE's control and media (TS 24.380 13.3.3, TS 24.581 13.3.3).

Configuration decides it, and is seldom in the capture. So it is told from the call's signalling and other packets.
"""

from collections.abc import Iterator

from analyzer.common.values import Unreadable
from analyzer.flows.floor.calls import begins_call
from analyzer.flows.media.calls import KEPT
from analyzer.flows.model import Call, Event

_GROUP_CALLS = ("prearranged", "chat")


def state_protection(call: Call) -> None:
    for event in call.events:
        if event.protocol in ("control", "media"):
            event.fields.set("protection", _protection(event))
    if call.dialog is None:
        return
    # The control of a pre-established session is agreed apart from that of each call in it (13.3.3 items 1 to 3 and 6).
    of_session = dict.fromkeys(
        [e for e in call.events if e.protocol == "control" and e.fields.first("rtcp_name") == "MCPC"]
    )
    _state_control(list(of_session))
    for events in _calls_in(call):
        _state_control([event for event in events if event.protocol == "control" and event not in of_session])
        _state_media(call, events)


def _state_control(control: list[Event]) -> None:
    if any(_protects(e) and (e.sender == "ue" or e.fields.first("srtp.key_type") == "CSK") for e in control):
        for event in control:
            event.fields.set("protection.agreed", True)


def _protection(event: Event) -> str:
    tag = event.fields.get("srtp")
    return "unverified" if isinstance(tag, Unreadable) else tag[0] if tag else "none"


def _protects(event: Event) -> bool:
    return event.fields.first("protected") == "true"


def _calls_in(call: Call) -> Iterator[list[Event]]:
    """Each call of a pre-established session has its own protection."""
    events: list[Event] = []
    on_demand = call.on_demand
    for event in call.with_refers:
        if not on_demand and begins_call(event):
            yield events
            events = []
        events.append(event)
    yield events


def _state_media(call: Call, events: list[Event]) -> None:
    runs = [event for event in events if event.protocol == "media"]
    if not runs:
        return
    agreed = any(run.sender == "ue" and _protects(run) for run in runs)
    key_type, key_ids = None, []
    if call.invite and call.on_demand:
        for event in events:
            if (
                event.protocol == "sip"
                and event.message
                and event.message.body
                and (kinds := event.fields.texts("mikey.key_type"))
            ):
                keys = zip(kinds, event.fields.texts("mikey.key_id"), strict=False)
                key_ids += [key_id for kind, key_id in keys if kind == "PCK"]
        group = call.invite.fields.first("info.session-type") in _GROUP_CALLS
        key_type = "GMK" if group else "PCK" if key_ids else None
    facts = {"protection.key_id": tuple(dict.fromkeys(key_ids))[-KEPT:]} if key_type == "PCK" else {}
    agreed = agreed or key_type == "PCK"
    secure = [media for media in ("audio", "video") if not agreed and call.on_demand and _is_secure(call, media)]
    for run in runs:
        run.fields.update(facts)
        run.fields.set("protection.key_type", key_type)
        if agreed or run.fields.first("media") in secure:
            run.fields.set("protection.agreed", True)


def _is_secure(call: Call, media: str) -> bool:
    """Every description of the call gives this medium a secure profile."""
    profiles = [name for e in call.events if e.sdp for name in e.fields.texts(f"sdp.{media}.proto")]
    return len(profiles) > 1 and all("SAVP" in name.upper() for name in profiles)
