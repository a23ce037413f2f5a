"""The way into the media plane: SIP events and UDP datagrams in; events and stream statistics out."""

import struct

from analyzer.capture.model import Datagram
from analyzer.common import limits
from analyzer.common.health import Gap, Health, Protocol
from analyzer.common.traffic import BROKEN, OTHER_UDP, Content
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.media import codes, runs, srtcp
from analyzer.flows.media.calls import CONTROL, Binding, Call, Calls
from analyzer.flows.media.control import ControlPlane, OpenBody
from analyzer.flows.media.keys import MediaKeys
from analyzer.flows.media.multiplex import Multiplex
from analyzer.flows.media.protection import CUT
from analyzer.flows.media.stream import UDP_HEADER, Shared, Stream, Tap
from analyzer.flows.model import Event, Ledger, MediaStream
from analyzer.keys.keyring import Keyring
from analyzer.protocols.control import is_control
from analyzer.protocols.message import Sdp
from analyzer.protocols.rtp import RTCP_TYPES, split_rtcp

_HEADERS = struct.Struct("!I5xBHII")  # both UDP ports; RTP's second octet, SEQ, timestamp and SSRC
_unpack = _HEADERS.unpack_from
_ON_PROBATION = 2048
_PROBATION_BYTES = 2048
_IN_SEQUENCE = range(1, 17)
_BOTH: frozenset[Protocol] = frozenset({"control", "media"})

_StreamKey = tuple[str, str, int, int]  # addresses, both ports, SSRC


class MediaPlane:
    def __init__(
        self,
        keyring: Keyring,
        health: Health,
        ledger: Ledger,
        open_body: OpenBody | None = None,
    ) -> None:
        self._health, self._ledger = health, ledger
        self._calls, self._multiplex = Calls(), Multiplex()
        self._keys = MediaKeys(keyring, ledger)
        self._shared = Shared(self._keys, ledger.budget)
        self._control = ControlPlane(self._keys, health, ledger, self._refuse, open_body, self._controlled)
        self._streams: dict[tuple[_StreamKey, Call | None], Stream] = {}
        self._current: dict[_StreamKey, Stream] = {}  # as bound by the SDP so far
        self._current_at: dict[Endpoint, set[_StreamKey]] = {}  # the same, by either end
        self._probation: dict[_StreamKey, tuple[int, Datagram]] = {}
        self._headless: dict[tuple[Endpoint, Endpoint], Gap] = {}
        self._last = Stamp(0, 0.0)
        self.latest: Stream | None = None  # that was given a packet

    @property
    def tap(self) -> Tap | None:
        """Is given each readable RTP packet in clear, beside its datagram."""
        return self._shared.tap

    @tap.setter
    def tap(self, tap: Tap | None) -> None:
        self._shared.tap = tap

    def signal(self, event: Event, sdp: Sdp | None) -> None:
        self._last = event.at
        self._keys.signal(event)
        call = self._calls.signal(event, sdp)
        if call and sdp:
            self._keys.learn_inline(call, sdp, event)
            self._multiplex.signal(call, event)
            self._unbind()
            if call.began and event.fields.first("initial") == "true":
                self._control.adopt(call)

    def _controlled(self, call: Call, event: Event) -> None:
        if self._multiplex.control(call, event):
            self._calls.changed.update(*call.lines.values())
            self._unbind()

    def _unbind(self) -> None:
        """The streams that the SDP may concern look for their call again."""
        for end in self._calls.changed:
            for key in self._current_at.pop(end, ()):
                if stream := self._current.pop(key, None):
                    stream.catch_up()
        self._calls.changed.clear()

    def follow(self, datagram: Datagram) -> bool:
        """Takes a datagram that begins as RTP does if it is simply the next of a known stream."""
        if len(datagram.payload) < _HEADERS.size:
            return False
        ports, second, seq, timestamp, ssrc = _unpack(datagram.payload)
        stream = self.latest = self._current.get((datagram.src, datagram.dst, ports, ssrc))
        return stream is not None and second not in RTCP_TYPES and stream.follow(datagram, second, seq, timestamp)

    def packet(self, datagram: Datagram) -> None:
        try:
            ports, second, seq, timestamp, ssrc = _unpack(datagram.payload)
        except struct.error:
            self._ledger.traffic[self._short(datagram)] += 1
            return
        if 192 <= second <= 223:  # RTCP_TYPES, without the cost of a call
            self._ledger.traffic[self._rtcp(datagram)] += 1
            return
        key = (datagram.src, datagram.dst, ports, ssrc)
        stream = self.latest = self._current.get(key) or self._find(datagram, key, seq)
        if stream:
            stream.take(datagram, second, seq, timestamp)  # which counts it
        else:
            self._ledger.traffic[OTHER_UDP] += 1

    def _rtcp(self, datagram: Datagram) -> Content:
        src, dst = datagram.endpoints()
        data, binding = datagram.payload[UDP_HEADER:], self._calls.find(src, dst, rtcp=True)
        if binding and binding.line.kind == CONTROL and self._multiplex.shares(binding.line.call):
            content = OTHER_UDP
            for packet in [data] if datagram.missing else _messages(data):
                chosen = self._multiplex.choose(binding, src, dst, int.from_bytes(packet[4:8]))
                content = self._control.take(datagram, packet, src, dst, chosen)
            return content
        return self._control.take(datagram, data, src, dst, binding)

    def _short(self, datagram: Datagram) -> Content:
        """Too short for an RTP header."""
        if len(datagram.payload) <= UDP_HEADER:
            return OTHER_UDP
        src, dst = datagram.endpoints()
        binding = self._calls.find(src, dst)
        second = datagram.payload[UDP_HEADER + 1 : UDP_HEADER + 2]
        if (second and second[0] in RTCP_TYPES) or (binding and binding.line.kind == CONTROL):
            return self._rtcp(datagram)
        if binding and datagram.missing:
            at = Stamp(datagram.frame, datagram.time)
            if (src, dst) not in self._headless:
                self._headless[src, dst] = Gap(at, at, src, dst, frozenset({"media"}), CUT)
                self._health.notice(codes.MEDIA_CUT, at.frame, addresses=(src.address, dst.address))
            self._headless[src, dst].end = at
        return BROKEN if datagram.missing else OTHER_UDP

    def _find(self, datagram: Datagram, key: _StreamKey, seq: int) -> Stream | None:
        src, dst = datagram.endpoints()
        binding = self._calls.find(src, dst)
        if binding and binding.line.kind == CONTROL:
            binding = _media_beside(binding)
        binding = self._multiplex.choose(binding, src, dst, key[3])
        call = binding.line.call if binding else None
        stream = self._streams.get((key, call))
        if stream:
            stream.opener.binding = binding
        else:
            evident = binding or self._keys.named(datagram.payload)
            earlier = None if evident else self._on_probation(datagram, key, seq)
            if not evident and not earlier:
                return None
            if len(self._streams) >= limits.MEDIA_FLOWS // (1 if binding else 2) or self._ledger.budget.left <= 0:
                self._refuse(Stamp(datagram.frame, datagram.time), hides=bool(binding))
                return None
            seq, opening = earlier or (seq, datagram)
            stream = Stream(self._shared, binding, src, dst, key[3], Stamp(opening.frame, opening.time), seq)
            self._streams[key, call] = stream
            if earlier:
                self._ledger.traffic[OTHER_UDP] -= 1
                stream.take(opening, *_unpack(opening.payload)[1:4])
        self._current[key] = stream
        for end in (src, dst):
            self._current_at.setdefault(end, set()).add(key)
        return stream

    def _on_probation(self, datagram: Datagram, key: _StreamKey, seq: int) -> tuple[int, Datagram] | None:
        """Unannounced UDP is RTP once a second packet follows in sequence (RFC 3550 A.1). Returns the first."""
        earlier = self._probation.pop(key, None)
        if earlier and (seq - earlier[0]) & 0xFFFF in _IN_SEQUENCE:
            return earlier
        if len(self._probation) >= _ON_PROBATION:
            self._probation.clear()
        if len(datagram.payload) <= _PROBATION_BYTES:
            self._probation[key] = (seq, datagram)
        return None

    def _refuse(self, at: Stamp, hides: bool = True) -> None:
        self._health.notice(limits.LIMIT_EXCEEDED, at.frame, "There are more media flows or messages than are kept.")
        self._last = at
        if hides:
            self._shared.first_dropped = self._shared.first_dropped or at

    def finish(self) -> tuple[list[Event], list[MediaStream]]:
        events, streams = runs.conclude(self._streams.values(), self._keys, self._health, self._ledger)
        events += self._control.finish()
        del self._control  # it refers back, and the cycle would keep all messages until the next collection
        events.sort(key=lambda event: event.at.frame)
        self._keys.finish()
        last = max((self._last, *(stream.last for stream in streams), *(event.at for event in events[-1:])))
        self._health.gaps += self._headless.values()
        for call in self._calls.all.values():
            self._check_ports(call, last)
        if dropped := self._shared.first_dropped:
            self._refuse(dropped)
            why = limits.over_limit("there are more media flows or messages than are kept")
            self._health.gaps.append(Gap(dropped, last, None, None, _BOTH, why))
        return events, streams

    def _check_ports(self, call: Call, last: Stamp) -> None:
        """Silent media ports beside a live control port prove no filter: nobody need have spoken."""
        silent = not call.seen or (CONTROL in call.lines and CONTROL not in call.seen)
        if not (call.answered and call.lines and silent):
            return
        ports = "control ports" if call.seen else "media and control ports" if CONTROL in call.lines else "media ports"
        reason = f"the {ports} of a call show no packet in either direction"
        why = Unreadable(Cause.BYTES_MISSING, reason, codes.PORT_FILTER.remedy)
        self._health.notice(codes.PORT_FILTER, call.first.frame, f"T{reason[1:]}: probably a port filter.", call.hop)
        one, other = (Endpoint(address, 0) for address in call.hop)
        hides = _BOTH - {"media"} if call.seen else _BOTH
        for src, dst in ((one, other), (other, one)):
            self._health.gaps.append(Gap(call.first, call.last if call.ended else last, src, dst, hides, why))


def _messages(data: bytes) -> list[bytes]:
    """One datagram may hold the control messages of several calls (TS 24.380 8.1.1)."""
    packets, rest = split_rtcp(data)
    return packets if packets and not rest and all(map(is_control, packets)) else list(srtcp.split_protected(data))


def _media_beside(binding: Binding) -> Binding | None:
    """RTP on a control port is media only if the SDP puts both there."""
    line = binding.line
    shared = (lines[line.end] for kind, lines in line.call.lines.items() if kind != CONTROL and line.end in lines)
    return next((Binding(media, binding.from_caller) for media in shared), None)
