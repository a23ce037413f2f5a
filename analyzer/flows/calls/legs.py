"""Each UE's parts in calls: whom it called or who called it, when it joined and left, and how that ended."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from analyzer.flows.calls.model import Leg
from analyzer.flows.floor.calls import begins_call, ends_call
from analyzer.flows.floor.messages import last_time
from analyzer.flows.model import Event, Floor, Timeline
from analyzer.flows.signalling.dialogs import status_of

GROUP_KINDS = ("prearranged", "chat", "adhoc", "group-sds", "group-fd")


def find_legs(timeline: Timeline, capture_end: float) -> Iterator[Leg]:
    for floor in timeline.floors:
        dialog = floor.call
        parts = [] if dialog.on_demand else list(_calls_in_session(dialog.with_refers))
        legs = [_in_session(timeline, floor, events) for events in parts]
        if not legs and not _is_idle_session(floor):
            legs = [_on_demand(timeline, floor)]
        grants = [hold.grant.index for hold in floor.holds]
        for leg in legs:
            first, last = leg.events[0].index, leg.events[-1].index
            leg.holds = floor.holds[bisect_left(grants, first) : bisect_right(grants, last)]
            leg.service = next((name for event in leg.events if (name := event.fields.first("service"))), "")
            if leg.left:
                leg.outcome, leg.end = "completed" if leg.joined else leg.outcome, leg.left.at.time
            elif leg.joined and dialog.dialog and leg is legs[-1]:
                leg.end = max(capture_end, leg.start)
            else:
                leg.end = max(map(last_time, leg.events))
            yield leg


def _is_idle_session(floor: Floor) -> bool:
    """An MC client's INVITE that is read in full and names no session type sets up a pre-established session."""
    dialog = floor.call
    if not (dialog.invite and dialog.answer and dialog.invite.sender == "ue" and dialog.invite.fields.texts("service")):
        return False
    fields = dialog.invite.fields
    named = fields.get("info.session-type") or fields.get("info.request-type") or fields.get("info.*-request-uri")
    return not named and all(event.protocol == "sip" for event in dialog.events)


def _on_demand(timeline: Timeline, floor: Floor) -> Leg:
    dialog = floor.call
    leg = Leg(timeline=timeline, floor=floor, events=dialog.events, joined=dialog.answer, left=dialog.bye)
    invite = dialog.invite
    if not invite:
        leg.joined = leg.joined or dialog.events[0]
    else:
        _name_parties(leg, invite, "info")
        if not dialog.answer:
            _fail(leg, invite)
    focus = invite if invite and invite.sender == "network" else dialog.answer
    if focus and focus.sender == "network" and focus.fields.get("param.contact.isfocus"):
        leg.session = focus.fields.first("value.contact")
    return leg


def _fail(leg: Leg, request: Event) -> None:
    leg.refusal = next((reply for reply in request.replies if status_of(reply) >= 300), None)
    cancelled = any(event.fields.first("method") == "CANCEL" for event in leg.events)
    if cancelled and (not leg.refusal or status_of(leg.refusal) == 487):
        leg.outcome = "cancelled"
    else:
        leg.outcome = "rejected" if leg.refusal else "unanswered"


def _name_parties(leg: Leg, request: Event, info: str) -> None:
    fields = request.fields
    leg.originating = request.sender == "ue"
    leg.kind = fields.first(f"{info}.session-type") or fields.first(f"{info}.request-type") or ""
    if request.sender == "network":
        leg.group = fields.first("info.*-calling-group-id")
        leg.caller = fields.first("info.*-calling-user-id")
        if not fields.get("info"):
            leg.caller = fields.first("value.from")
        leg.called = None if leg.group or leg.kind in GROUP_KINDS else leg.user
    elif leg.kind in GROUP_KINDS:
        leg.group = fields.first("info.*-request-uri" if info == "info" else "referred.uri")
    else:
        leg.called = fields.first("resource-lists.entry/@uri" if info == "info" else "referred.uri")
        if not (leg.called or fields.get("info") or fields.texts("service")):
            leg.called = fields.first("value.to")


def _calls_in_session(events: list[Event]) -> Iterator[list[Event]]:
    """From a REFER or a Connect to the Disconnect, the REFER that leaves, or the BYE (TS 24.380 9)."""
    part: list[Event] = []
    for event in events:
        if not part and (event.name == "Connect" or _asks_for_call(event)):
            part = [event]
        elif part:
            part.append(event)
            refused = event.answers is part[0].tries()[-1] and status_of(event) >= 300
            if refused or ends_call(event) or event.fields.first("method") == "BYE":
                yield part
                part = []
    if part:
        yield part


def _asks_for_call(event: Event) -> bool:
    if event.name != "SIP REFER" or event.sender != "ue":
        return False
    return not any("bye" in uri.lower().partition("method")[2] for uri in event.fields.texts("header.refer-to"))


def _in_session(timeline: Timeline, floor: Floor, events: list[Event]) -> Leg:
    first, last = events[0], events[-1]
    leg = Leg(timeline=timeline, floor=floor, events=events, originating=first.sender == "ue")
    leg.joined = next(filter(begins_call, events), None)
    if ends_call(last) or last.fields.first("method") == "BYE":
        leg.left = last
    if first.sender == "ue":
        _name_parties(leg, first, "referred.info")
        if not leg.joined:
            _fail(leg, first.tries()[-1])
    if connect := next((event.fields for event in events if event.name == "Connect"), None):
        leg.kind = leg.kind or connect.first("field.session_type") or ""
        leg.group = leg.group or connect.first("field.group_id")
        leg.session = connect.first("field.session_identity")
        leg.caller = connect.first("field.inviting_user")
        if not (leg.originating or leg.group or leg.kind in GROUP_KINDS):
            leg.called = leg.user
    return leg
