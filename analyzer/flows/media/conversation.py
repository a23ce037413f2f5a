"""The control messages between two ends: retransmissions, Acks, and what they show to be missing."""

from collections import deque
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Health
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.media.calls import Call
from analyzer.flows.media.codes import CONTROL_LOST
from analyzer.flows.model import Event
from analyzer.protocols.control import ControlMessage

REPEATS_WITHIN = 6.0  # seconds for all tries together (TS 24.380 and TS 24.581 clause 11)
_ACK_WITHIN = 2.0  # seconds, with a slow path beyond the capture point
_AT_ONCE = 0.5
_GRANTS = (("MCPT", "1"), ("MCV1", "0"))
_REMEMBERED = 32
_ACKS = ("Floor Ack", "Transmission Control Ack", "Acknowledge")
_REQUESTS = {  # the RTCP name and subtype of what a response answers
    "Transmission End Response": [("MCV2", 0), ("MCV0", 2)],  # a server may take a Release for an End Request
    "Media Reception End Response": [("MCV2", 2)],
    "Receive Media Response": [("MCV0", 4)],
    "Remote Transmission Response": [("MCV0", 7)],
    "Remote Transmission Cancel Response": [("MCV0", 8)],
}
_END_REQUEST_AS_ACKED = 4  # some procedures of TS 24.581 name subtype 0 so
_ENDS_PERMISSION = frozenset(
    {"Floor Deny", "Floor Revoke", "Floor Release"}
    | {"Transmission Rejected", "Transmission Revoked", "Transmission Release", "Transmission End Request"}
)


@dataclass(slots=True, eq=False)
class _Sent:
    event: Event
    rtcp_name: str | None  # None if it is encrypted
    subtype: int
    ack_required: bool
    responded: bool = False

    def is_a(self, rtcp_name: str | None, subtype: int) -> bool:
        return self.subtype == subtype and (rtcp_name is None or self.rtcp_name in (None, rtcp_name))


@dataclass(slots=True)
class _Side:
    sent: deque[_Sent] = field(default_factory=lambda: deque(maxlen=_REMEMBERED))
    unanswered: list[Event] = field(default_factory=list)  # its last datagram, if the peer has said nothing since
    offers: int = 0  # of the call, at that time
    answered_up_to: dict[str, Stamp] = field(default_factory=dict)  # by the name of the answer


def lost(health: Health, start: Stamp, end: Stamp, src: Endpoint, dst: Endpoint, reason: str) -> None:
    why = Unreadable(Cause.BYTES_MISSING, reason, CONTROL_LOST.remedy)
    health.gaps.append(Gap(start, end, src, dst, frozenset({"control"}), why))


class Conversation:
    def __init__(self, call: Call | None, health: Health) -> None:
        self._call, self._health = call, health
        self._sides = (_Side(), _Side())

    def take(self, side: bool, event: Event, message: ControlMessage | None, first_octet: int) -> bool:
        """Whether the message is new. `message` is None if it is encrypted."""
        own, peer = self._sides[side], self._sides[not side]
        acked = _acknowledged(message, event, peer) if message and message.name in _ACKS else None
        offers = self._call.offers if self._call else 0
        if own.offers != offers:  # the same grant after a new offer is a new grant
            own.unanswered, own.offers = [], offers
        if message and not (acked and acked.ack_required):
            for earlier in own.unanswered:
                last = earlier.repeats[-1] if earlier.repeats else earlier.at
                if earlier.payload == event.payload and event.at.time - last.time <= REPEATS_WITHIN:
                    earlier.repeats.append(event.at)
                    return False
        own.unanswered = [*(held for held in own.unanswered[-_REMEMBERED:] if held.at == event.at), event]
        follows, peer.unanswered = peer.unanswered, []
        name = message.name if message else None
        if name in _ACKS:
            if acked:
                event.answers = acked.event
                acked.event.replies.append(event)
                own.answered_up_to[event.name] = acked.event.at
            elif not (message and follows and _is_stray(message, event, follows[-1])):
                self._missing(own, event)
        else:
            if name in _REQUESTS:
                self._respond(own, peer, event, _REQUESTS[name])
            rtcp_name = message.rtcp_name if message else None
            own.sent.append(_Sent(event, rtcp_name, first_octet & 0x0F, bool(first_octet & 0x10)))
        if self._call:
            self._call.controlled(event.at.time, ends_permission=name in _ENDS_PERMISSION)
        return True

    def _respond(self, own: _Side, peer: _Side, event: Event, kinds: list[tuple[str, int]]) -> None:
        request = next((s for kind in kinds for s in peer.sent if not s.responded and s.is_a(*kind)), None)
        if request:
            request.responded = True
            own.answered_up_to[event.name] = request.event.at
        else:
            self._missing(own, event)

    def _missing(self, own: _Side, answer: Event) -> None:
        reason = f"the message that a {answer.name} answers is not in the capture"
        call_start = self._call.first if self._call and self._call.began else None
        start = own.answered_up_to.get(answer.name) or call_start or Stamp(1, answer.at.time - REPEATS_WITHIN)
        # An answer follows its message at once, so what came well before it is not in doubt.
        seen = [sent.event.at for side in self._sides for sent in side.sent]
        seen += self._call.run_starts if self._call else []
        within = _ACK_WITHIN if answer.name in _ACKS else REPEATS_WITHIN
        earliest = answer.at.time - within
        frame = max([start.frame, *(at.frame + 1 for at in seen if at.time <= earliest)])
        start = Stamp(min(frame, answer.at.frame), max(start.time, earliest))
        lost(self._health, start, answer.at, answer.dst, answer.src, reason)
        addresses = (answer.dst.address, answer.src.address)
        self._health.notice(CONTROL_LOST, answer.at.frame, f"T{reason[1:]}.", addresses)


def _is_stray(ack: ControlMessage, event: Event, before: Event) -> bool:
    """An Ack right after a message that asked for none, and naming another, is its sender's habit and shows no loss.
    One that names a grant is believed, since a lost grant would make the media after it look forbidden."""
    named = ack.first("message_name") or ack.rtcp_name, ack.first("message_type")
    return named not in _GRANTS and before.name not in _ACKS and event.at.time - before.at.time <= _AT_ONCE


def _acknowledged(ack: ControlMessage, event: Event, peer: _Side) -> _Sent | None:
    """The latest unacknowledged message of the type named; else the only one that awaits an Ack."""
    open_ = [sent for sent in reversed(peer.sent) if not sent.event.replies]
    awaiting = [sent for sent in open_ if sent.ack_required]
    if ack.rtcp_name == "MCPC":
        # It names no message. Those just sent are answered in their order, and only a Connect can be declined.
        fresh = [sent for sent in reversed(awaiting) if event.at.time - sent.event.at.time <= _AT_ONCE]
        calls = [sent for sent in fresh + awaiting + open_ if sent.is_a("MCPC", 0) or sent.is_a("MCPC", 1)]
        if ack.first("reason_code") not in (None, "0"):
            calls.sort(key=lambda sent: sent.subtype != 0 or event.at.time - sent.event.at.time > REPEATS_WITHIN)
        return calls[0] if calls else None
    subtype = int(ack.first("message_type") or -1)
    rtcp_name = ack.first("message_name") if ack.rtcp_name == "MCV2" else ack.rtcp_name
    named = [sent for sent in open_ if sent.is_a(rtcp_name, subtype)]
    if ack.rtcp_name == "MCV2" and subtype == _END_REQUEST_AS_ACKED:
        named += [sent for sent in awaiting if sent.is_a("MCV2", 0)]
    # Only the very last message is taken to be acknowledged unasked: any other may have a lost successor.
    unasked = [sent for sent in named if sent is peer.sent[-1]]
    due = [sent for sent in named if sent.ack_required] or (awaiting if len(awaiting) == 1 else unasked)
    return due[0] if due else None
