"""Each UE's parts in calls: whom it called or who called it, when it joined and left, and how that ended."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from analyzer.flows.calls.activity import activity_of, refer_to
from analyzer.flows.calls.model import Leg
from analyzer.flows.calls.sight import Sight, sight_of
from analyzer.flows.calls.urgency import refreshes, urgency
from analyzer.flows.floor.calls import begins_call, ends_call
from analyzer.flows.model import Call, Event, Floor, Timeline
from analyzer.flows.signalling.dialogs import status_of

GROUP_KINDS = ("prearranged", "chat", "adhoc", "group-sds", "group-fd")


def find_legs(timeline: Timeline, capture_end: float) -> list[Leg]:
    """The timeline's floors must have been followed."""
    if not timeline.floors:
        return []
    sight = sight_of(timeline)
    return [leg for floor in timeline.floors for leg in _legs(timeline, sight, floor, capture_end)]


def _legs(timeline: Timeline, sight: Sight, floor: Floor, capture_end: float) -> Iterator[Leg]:
    dialog = floor.call
    parts = [] if dialog.on_demand else list(_calls_in_session(dialog.with_refers))
    grants = [hold.grant.index for hold in floor.holds]

    def new_leg(events: list[Event], joined: Event | None) -> Leg:
        holds = floor.holds[bisect_left(grants, events[0].index) : bisect_right(grants, events[-1].index)]
        return Leg(
            timeline=timeline,
            sight=sight,
            dialog=dialog.dialog,
            first=refer_to(events[0]),
            indexes=[event.index for event in events],
            activity=activity_of(events, holds, joined, timeline.identities),
            service=next((name for event in events if (name := event.fields.first("service"))), ""),
            joined=refer_to(joined) if joined else None,
            urgency=min(filter(None, map(urgency, events)), default=""),
        )

    for events in parts:
        leg, last = new_leg(events, next(filter(begins_call, events), None)), events[-1]
        _describe_in_session(leg, events)
        left = last if ends_call(last) or last.fields.first("method") == "BYE" else None
        yield _ended(leg, events, left, capture_end if events is parts[-1] else None)
    if not parts and not _is_idle_session(floor):
        leg = new_leg(dialog.events, dialog.answer or (None if dialog.invite else dialog.events[0]))
        _describe_on_demand(leg, dialog)
        yield _ended(leg, dialog.events, dialog.bye, capture_end)


def _ended(leg: Leg, events: list[Event], left: Event | None, capture_end: float | None) -> Leg:
    """`capture_end` is None if another call follows in the same session."""
    if leg.originating is not None:
        leg.refreshes = {event.index: state for event, state in refreshes(events)}
    if left:
        leg.left, leg.outcome, leg.end = True, "completed" if leg.joined else leg.outcome, left.at.time
    elif leg.joined and leg.dialog and capture_end is not None:
        leg.end = max(capture_end, leg.start)
    else:
        leg.end = leg.activity.last_seen
    return leg


def _is_idle_session(floor: Floor) -> bool:
    """An MC client's INVITE that is read in full and names no session type sets up a pre-established session."""
    dialog = floor.call
    if not (dialog.invite and dialog.answer and dialog.invite.sender == "ue" and dialog.invite.fields.texts("service")):
        return False
    fields = dialog.invite.fields
    named = fields.get("info.session-type") or fields.get("info.request-type") or fields.get("info.*-request-uri")
    return not named and all(event.protocol == "sip" for event in dialog.events)


def _describe_on_demand(leg: Leg, dialog: Call) -> None:
    invite = dialog.invite
    if invite:
        _name_parties(leg, invite, "info")
        if not dialog.answer:
            _fail(leg, invite, dialog.events)
    focus = invite if invite and invite.sender == "network" else dialog.answer
    if focus and focus.sender == "network" and focus.fields.get("param.contact.isfocus"):
        leg.session = focus.fields.first("value.contact")


def _fail(leg: Leg, request: Event, events: list[Event]) -> None:
    leg.refusal = next((status for status in map(status_of, request.replies) if status >= 300), None)
    cancelled = any(event.fields.first("method") == "CANCEL" for event in events)
    if cancelled and leg.refusal in (None, 487):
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


def _describe_in_session(leg: Leg, events: list[Event]) -> None:
    first = events[0]
    leg.originating = first.sender == "ue"
    if first.sender == "ue":
        _name_parties(leg, first, "referred.info")
        if not leg.joined:
            _fail(leg, first.tries()[-1], events)
    if connect := next((event.fields for event in events if event.name == "Connect"), None):
        leg.kind = leg.kind or connect.first("field.session_type") or ""
        leg.group = leg.group or connect.first("field.group_id")
        leg.session = connect.first("field.session_identity")
        leg.caller = connect.first("field.inviting_user")
        if not (leg.originating or leg.group or leg.kind in GROUP_KINDS):
            leg.called = leg.user
