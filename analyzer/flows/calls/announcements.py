"""Whom the server announces to a UE as talking, and until when."""

from analyzer.flows.calls.model import UNNAMED
from analyzer.flows.floor.messages import GRANTS, IDLES, shares_floor
from analyzer.flows.model import Event

BEGINS = ("Floor Taken", "Media Transmission Notification")
_ENDS_ONE = ("Transmission End Notify", "Floor Release Multi Talker")


def announced(events: list[Event], own_names: list[str]) -> list[tuple[Event, str, float | None]]:
    found: list[tuple[Event, str, float | None]] = []
    talking: dict[str, Event] = {}
    for event in events:
        if not talking and event.name not in BEGINS:
            continue
        who = event.fields.first("field.granted_party") or event.fields.first("field.user_id") or UNNAMED
        ended: list[str] = []
        if event.name in _ENDS_ONE:
            ended = list(talking) if who == UNNAMED and len(talking) == 1 else [who]
        elif event.name in (*IDLES, "Disconnect") or (event.message and event.fields.first("method") == "BYE"):
            ended = list(talking)
        elif event.name in ("Floor Taken", GRANTS[0]) and not shares_floor(event):
            ended = [name for name in talking if name != who or event.name != "Floor Taken"]
        found += [(talking.pop(name), name, event.at.time) for name in ended if name in talking]
        if event.name in BEGINS and event.sender == "network" and who not in own_names:
            talking.setdefault(who, event)
    return found + [(event, name, None) for name, event in talking.items()]
