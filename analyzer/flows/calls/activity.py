"""Notes what a leg's control messages and media tell of the call's talk bursts."""

from analyzer.flows.calls.announcements import BEGINS, announced
from analyzer.flows.calls.model import Activity, AnnouncedTalk, EventRef, OwnTalk
from analyzer.flows.calls.sight import TO_BEARER, span_of
from analyzer.flows.floor.messages import last_time, refuses_reception, shares_floor
from analyzer.flows.model import Event, Hold

_OTHER_DELIVERY = frozenset({TO_BEARER, "Unicast Media Flow Control", "Media Reception End Request"})
_NOT_RECEIVING = frozenset({"sendonly", "inactive"})


def refer_to(event: Event) -> EventRef:
    return EventRef(event.index, event.at, last_time(event))


def activity_of(events: list[Event], holds: list[Hold], joined: Event | None, own_names: list[str]) -> Activity:
    control = [event for event in events if event.protocol == "control"]
    runs = [event for event in events if event.protocol == "media"]
    received = [refer_to(run) for run in runs if run.sender == "network"]
    from_network = [event for event in control if event.sender == "network"]
    announcements = {event: _permission(event) for event in from_network if event.name in BEGINS}
    directions = [name for event in events if event.sdp for name in event.fields.texts("session.audio.direction")]
    return Activity(
        own=list(map(_own_talk, holds)),
        announced=[
            AnnouncedTalk(announcements[event], who, end, event.name == "Floor Taken" and not shares_floor(event))
            for event, who, end in announced(events, own_names)
        ],
        announcements=list(announcements.values()),
        received=received,
        sent=[span_of(run) for run in runs if run.sender == "ue"],
        accepted=[span_of(e) for e in control if e.name == "Receive Media Response" and not refuses_reception(e)],
        described=[(e.at.frame, e.index, e.at.time) for e in events if e.protocol == "control" or e.sdp],
        in_sight=bool(received or from_network),
        controlled=bool(control) or bool(joined and joined.fields.first("session.control") == "true"),
        declines=not (_OTHER_DELIVERY.isdisjoint([e.name for e in control]) and _NOT_RECEIVING.isdisjoint(directions)),
        last_seen=max(map(last_time, events)),
    )


def _own_talk(hold: Hold) -> OwnTalk:
    media = refer_to(hold.first_media) if hold.first_media else None
    return OwnTalk(_permission(hold.grant), hold.end.at.time if hold.end else None, media)


def _permission(event: Event) -> EventRef:
    automatic = event.fields.first("field.reception_mode") == "automatic"
    return EventRef(event.index, event.at, last_time(event), shares_floor(event), automatic)
