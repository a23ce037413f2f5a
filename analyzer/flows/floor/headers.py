"""Names control messages that stayed closed, by the subtype that SRTCP leaves in clear (RFC 3711 3.4).

The RTCP name is encrypted, so a subtype may stand for several messages. One is named only where the service, the
direction and the messages around it leave no other. The name is `Event.header_name`, which no rule can see.
"""

from enum import Enum, auto
from itertools import pairwise

from analyzer.common.values import Cause, Unreadable
from analyzer.flows.floor import messages
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Call, Event
from analyzer.protocols.control_tables import FAMILIES

_FLOOR = FAMILIES[b"MCPT"].messages
_FLOOR_SENDS = {"ue": {0, 4, 8, 10, 11, 14}, "network": {1, 2, 3, 5, 6, 9, 10, 14, 15}}  # TS 24.380 8.2.2.1
_FLOOR_ACK, _ACKNOWLEDGE = 10, 2
_VIDEO = {"ue": FAMILIES[b"MCV0"].messages, "network": FAMILIES[b"MCV1"].messages}
_EITHER_WAY = FAMILIES[b"MCV2"].messages
_ANSWER_WITHIN = 2.0  # seconds
_CROSSES_WITHIN = 0.5
_TIMER_TOLERANCE = 0.1
_LOOK_AHEAD = 16  # events


def name_by_header(call: Call, gaps: GapIndex) -> None:
    closed = [event for event in call.events if event.protocol == "control" and _subtype(event) is not None]
    services = {service for event in closed for service in event.fields.texts("service")}
    if services == {"mcptt"}:
        for at, event in enumerate(call.events):
            if (subtype := _subtype(event)) is not None:
                event.header_name = _floor_name(call, at, subtype)
    elif services == {"mcvideo"}:
        for event in closed:
            if (subtype := _subtype(event)) is not None and subtype not in _EITHER_WAY:
                event.header_name = _VIDEO[event.sender].get(subtype, "")
        if call.on_demand:
            _Transmission(call, gaps).follow()


def _subtype(event: Event) -> int | None:
    """Of a whole message that only a key keeps closed. Its receiver discards one whose tag is known to be wrong."""
    if event.protocol != "control" or event.payload:
        return None
    tag = event.fields.get("srtp")
    keyless = isinstance(tag, Unreadable) and tag.cause in (Cause.NO_KEY, Cause.WRONG_KEY)
    return int(event.fields.first("subtype") or 0) if keyless else None


def _next(call: Call, at: int, protocol: str) -> Event | None:
    """What the UE next sends, if it does so at once."""
    until = call.events[at].at.time + _ANSWER_WITHIN
    ahead = (event for event in call.events[at + 1 : at + _LOOK_AHEAD] if event.at.time <= until)
    return next((event for event in ahead if event.sender == "ue" and event.protocol == protocol), None)


def _floor_name(call: Call, at: int, subtype: int) -> str:
    """A pre-established session adds Connect, Disconnect and Acknowledge as 0, 1 and 2 (TS 24.380 8.3.2)."""
    event = call.events[at]
    if not call.on_demand:
        if (event.sender, subtype) == ("network", 1):
            return _grant_or_disconnect(call, at)
        if (event.sender, subtype) in (("network", 0), ("ue", _ACKNOWLEDGE)):
            return FAMILIES[b"MCPC"].messages[subtype]
    return _FLOOR[subtype] if subtype in _FLOOR_SENDS[event.sender] else ""


def _grant_or_disconnect(call: Call, at: int) -> str:
    """Each has its own kind of Ack, and only a grant makes the UE begin to talk."""
    event, reply = call.events[at], _next(call, at, "control")
    if reply and reply is _following_control(call, at) and event.fields.first("ack_required") == "true":
        if _subtype(reply) == _FLOOR_ACK:
            return "Floor Granted"
        earlier = (e for e in call.events[max(0, at - _LOOK_AHEAD) : at] if e.sender == "network" and _subtype(e) == 0)
        if _subtype(reply) == _ACKNOWLEDGE and all(event.at.time - e.at.time > _ANSWER_WITHIN for e in earlier):
            return "Disconnect"
    return "Floor Granted" if _begins_to_send(call, at) else ""


def _following_control(call: Call, at: int) -> Event | None:
    return next((event for event in call.events[at + 1 : at + _LOOK_AHEAD] if event.protocol == "control"), None)


def _begins_to_send(call: Call, at: int) -> bool:
    """Whether the UE, silent before this message, sends media after it and before anything else could permit it."""
    event, run = call.events[at], _next(call, at, "media")
    if run is None or messages.last_time(run) - event.at.time < _CROSSES_WITHIN:
        return False
    for other in call.events[max(0, at - _LOOK_AHEAD) : at + _LOOK_AHEAD]:
        if other.protocol == "media" and other.sender == "ue" and other.index < event.index:
            if messages.last_time(other) > event.at.time - _CROSSES_WITHIN:
                return False
        elif (other.protocol == "sip" or _subtype(other) in (0, 1)) and event.index < other.index < run.index:
            return False
    return True


class _State(Enum):
    UNKNOWN = auto()
    IDLE = auto()
    ASKED = auto()
    GRANTED = auto()
    ENDING = auto()


class _Transmission:
    """Subtypes 0 to 4 each have two meanings in one direction (TS 24.581 9.2.2.1). The UE's state tells them apart."""

    def __init__(self, call: Call, gaps: GapIndex) -> None:
        self._call, self._gaps = call, gaps
        self._state = _State.IDLE
        self._repeats: list[Event] = []  # of a request; or they are End Requests that withdraw it (6.2.4.4.7)
        self._request: Event | None = None
        self._talked = False  # since the grant, so the UE has heard it
        self._idle_since = self._ue_spoke = float("-inf")

    def follow(self) -> None:
        before = self._call.events[0]
        for at, event in enumerate(self._call.events):
            span = before.at.frame, event.at.frame
            if any(self._gaps.between(sender, "control", *span) for sender in ("ue", "network")):
                self._enter(_State.UNKNOWN)
            before, subtype = event, _subtype(event)
            if event.protocol == "media":
                self._talked |= event.sender == "ue"
            elif event.protocol == "sip":
                self._signal(event)
            elif subtype is None:
                self._enter(_State.UNKNOWN)
            elif event.sender == "ue":
                self._from_ue(event, subtype)
                self._ue_spoke = event.at.time
            else:
                self._from_network(event, subtype, at)
        self._enter(_State.UNKNOWN)

    def _enter(self, state: _State, *, repeated: bool = False) -> None:
        """Further copies are the request again if it was granted, or if they keep the beat of a timer."""
        if self._request and self._repeats:
            pauses = [b.at.time - a.at.time for a, b in pairwise((self._request, *self._repeats))]
            timed = len(pauses) > 1 and max(pauses) - min(pauses) <= _TIMER_TOLERANCE * max(pauses)
            for event in self._repeats if repeated or timed else ():
                event.header_name = "Transmission Request"
        self._state, self._request, self._repeats, self._talked = state, None, [], False

    def _signal(self, event: Event) -> None:
        if messages.grants_in_sdp(event):
            self._enter(_State.GRANTED)
        elif messages.asks_implicitly(event):
            self._enter(_State.ASKED if self._state is _State.IDLE else _State.UNKNOWN)
        elif event.fields.first("info.broadcast-ind") in ("true", "1"):  # its originator needs no grant
            self._enter(_State.UNKNOWN)

    def _from_ue(self, event: Event, subtype: int) -> None:
        state = self._state
        if subtype == 1:
            event.header_name = "Transmission End Response"
            self._become_idle(event)
        elif subtype == 0 and state is _State.IDLE and event.at.time - self._idle_since > _CROSSES_WITHIN:
            event.header_name = "Transmission Request"
            self._state, self._request = _State.ASKED, event
        elif subtype == 0 and state is _State.ASKED:
            self._repeats.append(event)
        elif subtype == 0 and (state is _State.ENDING or (state is _State.GRANTED and self._talked)):
            if state is _State.ENDING and event.at.time - self._ue_spoke > _ANSWER_WITHIN:
                self._enter(_State.UNKNOWN)  # the UE may have given up, and ask anew
            else:
                event.header_name, self._state = "Transmission End Request", _State.ENDING
        elif subtype in (0, 5) or (subtype == 2 and state is not _State.IDLE):
            self._enter(_State.UNKNOWN)

    def _from_network(self, event: Event, subtype: int, at: int) -> None:
        state, plainly_asked = self._state, self._state is _State.ASKED and not self._repeats
        if subtype == 0:
            reply = _next(self._call, at, "control")
            if reply and _subtype(reply) == 1:
                event.header_name = "Transmission End Request" if state is _State.GRANTED else ""
                self._enter(_State.UNKNOWN)
            elif plainly_asked or (state is not _State.GRANTED and _begins_to_send(self._call, at)):
                event.header_name = "Transmission Granted"
                self._enter(_State.GRANTED, repeated=True)
            else:
                self._enter(_State.UNKNOWN)
        elif subtype == 1:
            if plainly_asked or state is _State.ENDING:
                event.header_name = "Transmission Rejected" if plainly_asked else "Transmission End Response"
            self._become_idle(event)
        elif subtype == 4 and state is _State.GRANTED:
            if event.at.time - self._ue_spoke > _ANSWER_WITHIN:  # too late for an Ack
                event.header_name = "Transmission Revoked"
            self._enter(_State.UNKNOWN)

    def _become_idle(self, event: Event) -> None:
        self._enter(_State.IDLE)
        self._idle_since = event.at.time
