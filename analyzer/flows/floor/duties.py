"""What the course of a call demands of the UE's next control message (TS 24.380 6.2.4, TS 24.581 6.2.4 and 6.2.5).

A demand is stated only while the capture proves it. Whatever could have lifted it, a gap included, ends it.
"""

from bisect import bisect_left

from analyzer.common.values import Unreadable
from analyzer.flows.floor import messages
from analyzer.flows.floor.calls import begins_call, ends_call
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.media.calls import GRACE
from analyzer.flows.model import Call, Event, Timeline
from analyzer.flows.signalling.dialogs import method_of, status_of

_TYPES = {"emergency": "emergency-ind", "imminent-peril": "imminentperil-ind", "broadcast": "broadcast-ind"}
_TRUE, _FALSE = ("true", "1"), ("false", "0")
_DUAL = "dual-floor"
_CROSSING = 0.5  # seconds within which two messages may have passed each other


def cancellations(timeline: Timeline) -> list[int]:
    """The frames of the SIP MESSAGEs that may end an emergency or an imminent peril."""
    sent = [e for e in timeline.events if e.protocol == "sip" and method_of(e) == "MESSAGE"]
    return [event.at.frame for event in sent if _denied(event) - {"broadcast"}]


def state_duties(call: Call, gaps: GapIndex, cancelled: list[int]) -> None:
    """Needs the `permission` fields."""
    names = {event.fields.first("rtcp_name") for event in call.events if event.protocol == "control"}
    if names.isdisjoint(("MCPT", "MCV0", "MCV2")):
        return
    events = call.with_refers
    followers: list[_CallType | _DualFloor | _Sources | _Release] = [_CallType(gaps, cancelled), _Release(gaps)]
    if "MCPT" in names:
        followers += _DualFloor(), _Sources()
    after = events[0].at.frame
    for event in events:
        frame = event.at.frame
        hidden = not gaps.empty and any(gaps.between(side, "control", after, frame) for side in ("network", "ue"))
        closed = event.protocol == "control" and isinstance(event.fields.get("message"), Unreadable)
        for follower in followers:
            follower.take(event, blind=bool(hidden or closed))
        after = frame


def _accepts_invite(event: Event) -> bool:
    return 200 <= status_of(event) < 300 and event.fields.first("method") == "INVITE"


def _asserted(event: Event) -> set[str]:
    return {kind for kind, name in _TYPES.items() if event.fields.first(f"info.{name}") in _TRUE}


def _denied(event: Event) -> set[str]:
    values = {kind: event.fields.get(f"info.{name}") for kind, name in _TYPES.items()}
    return {kind for kind, value in values.items() if isinstance(value, Unreadable) or (value and value[0] in _FALSE)}


class _CallType:
    """A request names the type of its call (TS 24.380 6.2.4.3.5; TS 24.581 6.2.4.3.2 and 6.2.5.3.3)."""

    def __init__(self, gaps: GapIndex, cancelled: list[int]) -> None:
        self._gaps, self._cancelled = gaps, cancelled
        self._since: dict[str, Event] = {}  # by type: the 2xx that brought it

    def take(self, event: Event, *, blind: bool) -> None:
        if begins_call(event) or ends_call(event):
            self._since.clear()
        elif event.protocol == "sip":
            if _accepts_invite(event) and event.answers and not event.fields.get("warning"):
                self._since |= dict.fromkeys(_asserted(event.answers), event)
            if self._since:
                superseded = (
                    {"imminent-peril"} if "emergency" in self._since or "emergency" in _asserted(event) else set()
                )
                self._drop(_denied(event) | superseded)
        elif not self._since:
            return
        elif event.sender == "network" and event.fields.texts("field.indicator"):
            self._drop(self._since.keys() - set(event.fields.texts("indicator")))  # the server knows better
        elif event.name in (*messages.REQUESTS, "Receive Media Request"):
            due = sorted(kind for kind, start in self._since.items() if self._lasts(start, event))
            event.fields.set("indicator.due", due or None)

    def _drop(self, kinds: set[str]) -> None:
        self._since = {kind: start for kind, start in self._since.items() if kind not in kinds}

    def _lasts(self, start: Event, request: Event) -> bool:
        first, last = start.at.frame, request.at.frame
        if bisect_left(self._cancelled, first) < bisect_left(self._cancelled, last):
            return False
        if self._gaps.between("ue", "sip", first, last) or self._gaps.between("network", "sip", first, last):
            return False
        ack = next((reply for reply in start.replies if reply.at.frame < last), None)
        return start.sender == "ue" or ack is not None or request.at.time - start.at.time > _CROSSING


class _DualFloor:
    """The two indications that a holder stores, and the G bit of its Floor Release (6.2.4.5)."""

    def __init__(self) -> None:
        self._stored: set[str] = set()
        self._state: str | None = None  # before the message
        self._granted: bool | None = None  # whether the grant had the G bit; None if that settles nothing
        self._revoke: Event | None = None

    def take(self, event: Event, *, blind: bool) -> None:
        if blind or ends_call(event) or event.fields.first("undelivered") == "true":
            self._stored, self._granted, self._revoke = set(), None, None
        if event.protocol != "control":
            self._state = "pending request" if messages.asks_implicitly(event) else self._state
            return
        name, dual = event.name, _DUAL in event.fields.texts("indicator")
        holding = self._state == "has permission"
        event.fields.set("permission.dual_floor", sorted(self._stored) or None)
        if name == "Floor Granted":
            self._granted = dual if not holding or self._granted == dual else None
            self._revoke = None
            if dual and self._state == "pending request":
                self._stored = {"overriding"}
        elif name == "Floor Taken" and dual and holding:
            self._stored.add("overridden")
            self._granted = self._granted or None
        elif name == "Floor Idle":
            self._stored -= {"overriding", "overridden"} if dual else {"overriding"}
            self._granted = None  # the floor is no longer shared, so either value is taken
        elif name == "Floor Revoke":
            self._revoke = self._revoke or (event if holding else None)
        elif name == "Floor Release":
            self._release(event)
        self._state = event.fields.first("permission.state")

    def _release(self, event: Event) -> None:
        wanted = True if self._granted and "overriding" in self._stored else None
        if (revoke := self._revoke) and revoke.fields.texts("field.indicator"):
            wanted = _DUAL in revoke.fields.texts("indicator")
            if wanted != self._granted and event.at.time - revoke.at.time <= _CROSSING:
                wanted = None  # the user may have let go first
        if wanted is not None:
            event.fields.set("indicator.due" if wanted else "indicator.barred", _DUAL)
        self._stored, self._granted, self._revoke = set(), None, None


class _Sources:
    """The SSRCs that the server allots: for control in its SDP (4.3.3.1), for media with the grant (6.2.4.4.2)."""

    def __init__(self) -> None:
        self._control: dict[str | None, str | None] = {}  # by the side that named it
        self._media: str | None = None

    def take(self, event: Event, *, blind: bool) -> None:
        fields = event.fields
        if blind or ends_call(event) or event.name in ("Floor Release", "Floor Revoke"):
            self._media = None
        if event.protocol == "sip":
            if fields.get("sdp.media") and status_of(event) < 300:
                named = fields.first("sdp.fmtp.mc_floor_ssrc")
                # While a new number is on its way, the old one is right too.
                self._control[event.sender] = named if self._control.get(event.sender, named) == named else None
            if messages.grants_in_sdp(event):
                self._media = fields.first("sdp.fmtp.mc_ssrc")
        elif event.name == "Floor Granted":
            self._media = fields.first("field.ssrc")
        elif event.sender == "ue" and event.protocol == "media":
            fields.set("ssrc.due", self._media)
        elif event.sender == "ue" and self._control.get("ue"):
            fields.set("ssrc.due", self._control.get("network"))


class _Release:
    """Control stops with the call (6.2.4.7.2). The UE knows of the end once it sends a BYE or answers one."""

    def __init__(self, gaps: GapIndex) -> None:
        self._gaps = gaps
        self._known: Event | None = None

    def take(self, event: Event, *, blind: bool) -> None:
        if event.protocol == "sip":
            if event.fields.first("method") == "BYE" and event.sender == "ue" and status_of(event) < 300:
                self._known = self._known or event
        elif self._known and event.protocol == "control" and event.at.time - self._known.at.time > GRACE:
            frames = self._known.at.frame, event.at.frame  # a new call may have taken the ports unseen
            if not (self._gaps.between("ue", "sip", *frames) or self._gaps.between("network", "sip", *frames)):
                event.fields.set("permission.call_over", True)
