"""Whether a message makes its call an emergency or an imminent peril call."""

from collections.abc import Iterator

from analyzer.common.values import Unreadable
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event

URGENCIES = {"emergency-ind": "emergency", "imminentperil-ind": "imminent peril"}
_INVITING = ("SIP INVITE", "SIP REFER", "SIP INFO")
_TRUTH = {"true": True, "1": True, "false": False, "0": False}  # xs:boolean


def flag(fields: Fields, name: str) -> bool | None:
    return _TRUTH.get((fields.first(name) or "").strip())


def urgency(event: Event) -> str:
    """`emergency` or `imminent peril` if the message asks for or tells of one."""
    marks = event.fields.texts("indicator") if event.protocol == "control" else ()
    if not marks and event.name not in _INVITING:
        return ""
    info = "referred.info" if event.name == "SIP REFER" else "info"
    for element, name in URGENCIES.items():
        if name.replace(" ", "-") in marks or (event.name in _INVITING and flag(event.fields, f"{info}.{element}")):
            return name
    return ""


def refreshes(events: list[Event]) -> Iterator[tuple[Event, str]]:
    """The re-INVITEs of one UE's call that only repeat its state, with that state. Its start must be seen."""
    state = ""
    for event in events:
        if event.name not in _INVITING:
            continue
        asked = urgency(event)
        changes = event.name == "SIP INVITE" and event.fields.first("initial") == "false"
        stated = any(flag(event.fields, f"info.{element}") is not None for element in URGENCIES)
        if changes and stated and asked == state and not flag(event.fields, "info.alert-ind"):
            yield event, state
        accepted = any(reply.message and reply.message.status // 100 == 2 for reply in event.replies)
        if accepted and (stated or asked):
            state = asked
        elif accepted and isinstance(event.fields.get("info.emergency-ind"), Unreadable):
            return
