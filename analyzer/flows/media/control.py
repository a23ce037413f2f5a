"""RTCP datagrams: opened, counted, and turned into control events."""

from collections import deque
from collections.abc import Callable
from dataclasses import field
from functools import partial
from sys import intern

from analyzer.capture.checksum import is_as_sent
from analyzer.capture.model import Datagram
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Health
from analyzer.common.memory import MEDIA_ITEM, body_cost
from analyzer.common.traffic import BROKEN, OTHER_UDP, OVER_LIMIT, Content
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.crypto.srtp import E_BIT
from analyzer.flows.media import codes, srtcp, traffic
from analyzer.flows.media.calls import CONTROL, Binding, Call
from analyzer.flows.media.conversation import Conversation, lost
from analyzer.flows.media.keys import MediaKeys, Mki
from analyzer.flows.media.numbering import Indices
from analyzer.flows.media.opener import Opener
from analyzer.flows.media.protection import CLEAR, CUT, DAMAGED, Protection, is_damage, naming, opened_by
from analyzer.flows.model import Closed, Event, Ledger, View
from analyzer.protocols.control import ACK_BIT, ControlMessage, describe_packet, is_control, parse_datagram
from analyzer.protocols.message import Body, Headers, Part, Sdp
from analyzer.protocols.rtp import APP, RTCP_HEADER, rtcp_length, split_rtcp

_COUNTED = ("MCPT", "MCPC", "MCV0", "MCV1", "MCV2")
_REMEMBERED = 16
_COPY_WITHIN = 0.02  # seconds
_COPY_WITH_SAME_IP_ID_WITHIN = 1.0
_OVERTAKES_BY = 4.0  # seconds: the INVITE may have been sent several times on an earlier hop
_OVERTAKES_ON_USED_PORTS_BY = 0.5
_OPENS_A_CALL = ("Floor Taken", "Floor Granted", "Media Transmission Notification", "Transmission Granted")
_FAILS = Unreadable(Cause.WRONG_KEY, "its sender did not protect it with the key that it names", "Check the sender.")
# The families of fields that need the plaintext.
_CONTENT = ("message", "rtcp_name", "field", "indicator", "transmitter", "defect")

OpenBody = Callable[[Event, Body, Sdp | None], None]  # learns the keys in a body, and states the mikey fields


@dataclass(slots=True, eq=False)
class _Flow:
    """The RTCP of one direction."""

    src: Endpoint
    dst: Endpoint
    call: Call | None
    opener: Opener
    control: bool  # known to carry control messages
    good: int = 0
    bad: int = 0
    bad_as_sent: bool = False
    recent: dict[int, tuple[float, int | None]] = field(default_factory=dict)  # time and IP ID, by a packet's hash
    first_bad: tuple[int, str | None] | None = None  # its frame, and the key that it names
    unopened: list[tuple[Event, str | None, bool | None]] = field(default_factory=list)  # with key ID and E bit
    compounds: list[tuple[Stamp, str | None]] = field(default_factory=list)  # closed, with more than their first part


@dataclass(slots=True)
class _Source:
    """One SSRC between two hosts."""

    indices: Indices = field(default_factory=Indices)
    control: bool = False
    calls: set[Call] = field(default_factory=set)


class ControlPlane:
    def __init__(
        self,
        keys: MediaKeys,
        health: Health,
        ledger: Ledger,
        refuse: Callable[[Stamp], None],
        open_body: OpenBody | None,
        controlled: Callable[[Call, Event], None],
    ) -> None:
        self._open_body, self._controlled = open_body, controlled
        self._keys, self._health, self._ledger, self._refuse = keys, health, ledger, refuse
        self._events: list[Event] = []
        self._flows: dict[tuple[Endpoint, Endpoint, Call | None], _Flow] = {}
        self._conversations: dict[tuple[Call | None, object, object], Conversation] = {}
        self._early: dict[str, deque[tuple[Event, ControlMessage | None, int]]] = {}  # of no live call, by receiver
        self._sources: dict[tuple[str, str, bytes], _Source] = {}

    def take(self, datagram: Datagram, data: bytes, src: Endpoint, dst: Endpoint, binding: Binding | None) -> Content:
        call = binding.line.call if binding else None
        flow = self._flows.get((src, dst, call))
        if flow is None:
            evident = binding or (
                any(map(is_control, (data, *split_rtcp(data)[0])))
                or srtcp.looks_like_control(data)
                or self._keys.named(data)
            )
            if not (evident or self._keys.supplied):
                return traffic.UNANNOUNCED_RTCP if _is_clear(data, names_key=False) else OTHER_UDP
            if len(self._flows) >= limits.MEDIA_FLOWS // (1 if evident else 2):
                if evident:
                    self._refuse(Stamp(datagram.frame, datagram.time))
                return OVER_LIMIT
            opener = Opener(self._keys, binding, src, dst, rtcp=True)
            flow = _Flow(src, dst, call, opener, binding is not None and binding.line.kind == CONTROL)
            self._flows[src, dst, call] = flow
        if datagram.missing:
            self._cut(flow, datagram, data)
            return BROKEN
        if len(data) < RTCP_HEADER:
            return OTHER_UDP
        packets = srtcp.split_protected(data)
        if len(packets) == 1:
            return self._packet(flow, datagram, data)
        contents = [self._packet(flow, datagram, packet) for packet in packets]
        return min(contents, key=lambda content: (content.read, content is not traffic.CONTROL))

    def _packet(self, flow: _Flow, datagram: Datagram, packet: bytes) -> Content:
        at, mki = Stamp(datagram.frame, datagram.time), self._keys.named(packet)
        if _is_clear(packet, names_key=mki is not None):
            messages = self._count(parse_datagram(packet, foreign=flow.control and flow.call is not None))
            if messages and not _is_copy(flow, datagram, packet, protected=False):
                for event in self._emit(flow, at, messages):
                    CLEAR.state(event.fields)
            return traffic.CONTROL if messages else traffic.REPORTS
        opened = flow.opener.open(packet, mki, at.frame)
        if opened is None:
            self._closed(flow, datagram, packet, mki)
            return traffic.CONTROL if is_control(packet) else traffic.CLOSED_RTCP if flow.bad else OTHER_UDP
        self._ledger.counts.srtcp_authenticated += 1
        messages = self._count(parse_datagram(opened.plain, foreign=flow.control and flow.call is not None))
        content = traffic.CONTROL if messages else traffic.REPORTS
        if _is_copy(flow, datagram, packet, protected=True):
            return content
        flow.good += 1
        for event in self._emit(flow, at, messages):
            opened_by(opened.fit.recipe.key).state(event.fields, encrypted=opened.index >= E_BIT)
        self._number(flow, packet, opened.index & ~E_BIT, at, bool(messages))
        return content

    def _closed(self, flow: _Flow, datagram: Datagram, packet: bytes, mki: Mki | None) -> None:
        at, readable = Stamp(datagram.frame, datagram.time), is_control(packet)
        trailer = _unencrypted_trailer(packet) if readable else srtcp.find_trailer(packet)
        control = packet[1] == APP and bool(flow.control or readable or mki or srtcp.looks_like_control(packet))
        if not (control or mki or (trailer and flow.call)):
            return
        messages = self._count(parse_datagram(packet[: -trailer.length] if trailer else packet) if readable else [])
        if _is_copy(flow, datagram, packet, protected=True):
            return
        key_id = mki.key_id if mki else trailer.key_id if trailer else None
        flow.bad += 1
        flow.bad_as_sent |= is_as_sent(datagram)
        flow.first_bad = flow.first_bad or (at.frame, key_id)
        if control:
            for event in self._emit(flow, at, messages) if readable else self._emit_closed(flow, at, packet):
                flow.unopened.append((event, key_id, trailer.encrypted if trailer else None))
        # Only the first header of a compound packet is in clear (RFC 3711 3.4), and a report often comes first.
        compound = trailer and not readable and len(packet) > rtcp_length(packet) + trailer.length
        if compound and (control or flow.control):
            if self._ledger.budget.take(MEDIA_ITEM):
                flow.compounds.append((at, key_id))
            else:
                self._refuse(at)
        if trailer:
            self._number(flow, packet, trailer.index, at, control)

    def _cut(self, flow: _Flow, datagram: Datagram, data: bytes) -> None:
        at, readable = Stamp(datagram.frame, datagram.time), is_control(data)
        if not readable and not (flow.control and data[1:2] in (b"", bytes([APP]))):
            return
        messages = self._count(parse_datagram(data, cut=True))
        if _is_copy(flow, datagram, data, protected=False):
            return
        self._health.notice(codes.MEDIA_CUT, at.frame, addresses=flow.opener.hop)
        self._health.gaps.append(Gap(at, at, flow.src, flow.dst, frozenset({"control"}), CUT))
        if len(data) > 1:
            for event in self._emit(flow, at, messages) if readable else self._emit_closed(flow, at, data):
                Protection(CUT, CUT).state(event.fields)
                event.fields.close(CUT, *_CONTENT, "ssrc")

    def _count(self, messages: list[ControlMessage]) -> list[ControlMessage]:
        for message in messages:
            self._ledger.counts.media_control += message.rtcp_name in _COUNTED
        return messages

    def _emit(self, flow: _Flow, at: Stamp, messages: list[ControlMessage]) -> list[Event]:
        events = []
        for message in messages:
            event = _event(flow, at, message.name or f"{message.rtcp_name} subtype {message.subtype}", message.packet)
            _state(event, message)
            if self._keep(flow, event, message, message.packet[0]):
                events.append(event)
                self._keys.talkers.note(event)
                if mikey := message.first("pck_i_message"):
                    self._take_pck(flow.call, event, bytes.fromhex(mikey))
        return events

    def _take_pck(self, call: Call | None, event: Event, i_message: bytes) -> None:
        """In a pre-established session the PCK comes in the Connect (TS 24.380 8.3)."""
        if self._open_body:
            self._open_body(event, Body([Part("application/mikey", Headers(), i_message)]), None)
            self._keys.signal(event)
            if call:
                call.note_keys(event)

    def _emit_closed(self, flow: _Flow, at: Stamp, packet: bytes) -> list[Event]:
        event = _event(flow, at, f"Control message, subtype {packet[0] & 0x0F}", packet)
        event.fields.set("ssrc", int.from_bytes(packet[4:8]) if len(packet) >= RTCP_HEADER else None)
        return [event] if self._keep(flow, event, None, packet[0]) else []

    def _keep(self, flow: _Flow, event: Event, message: ControlMessage | None, first_octet: int) -> bool:
        if not self._ledger.budget.has_room(len(self._events)):
            self._refuse(event.at)
            return False
        flow.control = True
        new = self._converse(flow.call, event, message, first_octet)
        if new:
            self._events.append(event)
            if flow.call:
                self._controlled(flow.call, event)
            self._ledger.budget.take(MEDIA_ITEM + body_cost(event.payload))
            if flow.call is None or (flow.call.ended and event.name in _OPENS_A_CALL):
                early = self._early.setdefault(event.dst.address, deque(maxlen=_REMEMBERED))
                early.append((event, message, first_octet))
        return new

    def _converse(self, call: Call | None, event: Event, message: ControlMessage | None, first_octet: int) -> bool:
        src: tuple[str, int] = event.src
        dst: tuple[str, int] = event.dst
        if call and src[0] != dst[0]:  # an end may send from another port than it listens on
            src, dst = (src[0], 0), (dst[0], 0)
        side = src < dst
        key = (call, src, dst) if side else (call, dst, src)
        if key not in self._conversations:
            self._conversations[key] = Conversation(call, self._health)
        if call:
            call.seen.add(CONTROL)
        return self._conversations[key].take(side, event, message, first_octet)

    def adopt(self, call: Call) -> None:
        """Gives a call that is being set up the control messages that overtook its INVITE (TS 24.380 6.2.4.2)."""
        ends = call.lines.get(CONTROL, {})
        for address in dict.fromkeys((call.hop[1], *(end.address for end in ends))):
            early = self._early.get(address, deque())
            for entry in list(early):
                event = entry[0]
                # The last messages of an earlier call may have used the same ports.
                within = _OVERTAKES_BY if event.dialog is None else _OVERTAKES_ON_USED_PORTS_BY
                fits = event.dst in ends or (event.src in ends and address == call.hop[1])
                if fits and event.dialog != call.dialog and event.at.time >= call.first.time - within:
                    early.remove(entry)
                    event.dialog = call.dialog
                    event.fields.set("service", call.services or None)
                    self._converse(call, *entry)

    def _number(self, flow: _Flow, packet: bytes, index: int, at: Stamp, control: bool) -> None:
        key = (*flow.opener.hop, packet[4:8])
        source = self._sources.get(key)
        if source is None:
            if len(self._sources) >= limits.MEDIA_FLOWS:
                self._refuse(at)
                return
            source = self._sources[key] = _Source()
        source.control |= control
        if flow.call:
            source.calls.add(flow.call)
        source.indices.take(flow, index, at, flow.call.first if flow.call and flow.call.began else None)

    def finish(self) -> list[Event]:
        for flow in self._flows.values():
            if flow.first_bad:
                self._settle(flow, *flow.first_bad)
        controlling = {key[:2] for key, source in self._sources.items() if source.control}
        for (src, dst, _), source in self._sources.items():
            # An SSRC that only ever reports hides no control, unless its sender's control is not seen at all.
            if source.control or ((src, dst) not in controlling and any(CONTROL in c.lines for c in source.calls)):
                for hole in source.indices.missing():
                    reason = "the SRTCP index skips a packet that is not in the capture"
                    lost(self._health, hole.start, hole.end, Endpoint(src, 0), Endpoint(dst, 0), reason)
                    self._health.notice(codes.RTCP_LOST, hole.end.frame, addresses=(src, dst))
        return self._events

    def _settle(self, flow: _Flow, frame: int, first_key_id: str | None) -> None:
        by_sender = flow.bad_as_sent or (first_key_id and self._is_another_key(flow, first_key_id))
        damage = is_damage(flow.bad, flow.good) and not by_sender
        protections = {
            key_id: self._protection(flow, key_id, damage)
            for key_id in (first_key_id, *(key_id for _, key_id, _ in flow.unopened), *(i for _, i in flow.compounds))
        }
        why = protections[first_key_id].tag
        if damage:
            self._health.notice(codes.MEDIA_DAMAGED, frame, addresses=flow.opener.hop)
        elif isinstance(why, Unreadable):
            self._ledger.closed.append(Closed(flow.opener.title, frame, why, flow.opener.hop))
        for at, key_id in flow.compounds:
            tag = protections[key_id].tag
            closed = tag if isinstance(tag, Unreadable) else _FAILS
            hides = Unreadable(
                closed.cause, f"a compound packet may hold control messages: {closed.reason}", closed.remedy
            )
            self._health.gaps.append(Gap(at, at, flow.src, flow.dst, frozenset({"control"}), hides))
        for event, key_id, encrypted in flow.unopened:
            protection = protections[key_id]
            protection.state(event.fields, encrypted=encrypted)
            if not event.payload:
                event.fields.close(protection.tag if isinstance(protection.tag, Unreadable) else _FAILS, *_CONTENT)

    def _is_another_key(self, flow: _Flow, key_id: str) -> bool:
        return self._keys.is_known(key_id) and all(fit.recipe.key.id != key_id for fit in flow.opener.fits)

    def _protection(self, flow: _Flow, key_id: str | None, damage: bool) -> Protection:
        if damage:
            return Protection(DAMAGED, DAMAGED)
        if key_id and not (flow.call and flow.call.other_keying):
            return naming(key_id, self._keys.why_closed(key_id))
        why = self._keys.why_unnamed(flow.call)
        return Protection(why, why)


def _unencrypted_trailer(packet: bytes) -> srtcp.Trailer | None:
    """With the E bit 0, whole RTCP packets come before the trailer."""
    rest = split_rtcp(packet)[1]
    trailer = srtcp.read_trailer(packet, exact=len(rest))
    return trailer if trailer and not trailer.encrypted and any(rest) and not is_control(rest) else None


def _is_clear(packet: bytes, *, names_key: bool) -> bool:
    if is_control(packet):
        trailer = _unencrypted_trailer(packet)
        return trailer is None or not (names_key or trailer.index < srtcp.UNLIKELY_INDEX)
    # A lone packet of unknown name might be ciphertext whose length takes in its trailer.
    return not names_key and not split_rtcp(packet)[1] and (packet[1] != APP or packet[8:12].isalnum())


def _is_copy(flow: _Flow, datagram: Datagram, packet: bytes, *, protected: bool) -> bool:
    """Whether the packet was captured before. A retransmission has a new SRTCP index, or at least comes later."""
    digest = hash(packet)
    earlier = flow.recent.pop(digest, None)
    flow.recent[digest] = (datagram.time, datagram.ip_id)
    if len(flow.recent) > _REMEMBERED:
        del flow.recent[next(iter(flow.recent))]
    if earlier is None or protected:
        return earlier is not None
    time, ip_id = earlier
    return ip_id == datagram.ip_id and abs(datagram.time - time) <= (
        _COPY_WITH_SAME_IP_ID_WITHIN if ip_id and ip_id > 1 else _COPY_WITHIN
    )


def _event(flow: _Flow, at: Stamp, name: str, packet: bytes) -> Event:
    dialog = flow.call.dialog if flow.call else None
    event = Event(protocol="control", name=name, at=at, src=flow.src, dst=flow.dst, dialog=dialog)
    event.fields.set("service", flow.call.services if flow.call else None)
    event.fields.set("subtype", packet[0] & 0x0F)
    event.fields.set("ack_required", bool(packet[0] & ACK_BIT))
    return event


def _state(event: Event, message: ControlMessage) -> None:
    fields = event.fields
    event.payload = message.packet
    event.views.append(View(event.name, partial(describe_packet, message.packet), len(message.packet)))
    if not fields.texts("service"):
        fields.set("service", message.family.service or None)
    fields.set("message", message.name)
    fields.set("rtcp_name", message.rtcp_name)
    fields.set("ssrc", message.ssrc)
    if indicators := message.indicators:
        fields.set("indicator", indicators)
    if message.family.service == "mcvideo":
        fields.set("transmitter", message.first("granted_party") or message.first("overridden_id"))
    if message.defects:
        fields.set("defect", message.defects)
    values: dict[str, list[str]] = {}
    for name, value in message.fields:
        values.setdefault(name, []).append(value)
    for name, occurrences in values.items():
        fields.set(intern(f"field.{name}"), occurrences if occurrences[1:] else occurrences[0])
