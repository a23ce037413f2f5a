"""Follows each TCP connection from its SYN to the server's first data (RFC 9293 3.5)."""

import struct
from collections.abc import Callable
from dataclasses import field

from analyzer.capture.model import Datagram
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import FRAMES_KEPT
from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.reachability.model import COPY_SECONDS, TRIES, Failure, Stage
from analyzer.transport.tls.stream import looks_like_tls

FIN, SYN, RST, ACK = 0x01, 0x02, 0x04, 0x10
PATIENCE = 10.0  # seconds after which a repeated SYN or a ClientHello counts as unanswered
AT_ONCE = 2.0  # a server that closes an unused connection later than this only finds it idle

_HEADER = struct.Struct("!4xIIBB")
_Key = tuple[str, int, str, int]  # the client's end, then the server's


@dataclass(slots=True)
class _Handshake:
    name: str
    number: int  # of the client's SYN
    syns: list[Stamp] = field(default_factory=list)
    accepted: Stamp | None = None
    server_next: int | None = None  # the number of the server's first byte
    spoke: Stamp | None = None  # the client's first data
    hello: bool = False  # which was TLS
    left: Stamp | None = None  # the client closed it


class Handshakes:
    def __init__(
        self, names: dict[str, str], fail: Callable[[Failure], None], reach: Callable[[str, Endpoint, str, Stamp], None]
    ) -> None:
        self._names, self._fail, self._reach = names, fail, reach
        self.open: dict[_Key, _Handshake] = {}

    def feed(self, datagram: Datagram, src_port: int, dst_port: int) -> None:
        """Its TCP header must be there as far as the flags."""
        payload = datagram.payload
        key, back = (datagram.src, src_port, datagram.dst, dst_port), (datagram.dst, dst_port, datagram.src, src_port)
        if not (payload[13] & SYN or key in self.open or back in self.open):
            return
        seq, ack, offset, flags = _HEADER.unpack_from(payload)
        at, start = Stamp(datagram.frame, datagram.time), offset >> 4 << 2
        has_data = len(payload) + datagram.missing > start
        if flags & (SYN | ACK | RST) == SYN:
            self._syn(key, seq, at)
        elif handshake := self.open.get(back):
            self._from_server(back, handshake, seq, flags, has_data, at)
        elif handshake := self.open.get(key):
            beyond = handshake.server_next is None or (ack - handshake.server_next) & 0xFFFF_FFFF > 1
            if flags & (ACK | RST) == ACK and beyond:  # it acknowledges what the capture lacks
                self._succeed(key, at)
            elif has_data and not handshake.spoke:
                handshake.spoke, handshake.hello = at, looks_like_tls(payload[start:])
            elif flags & (FIN | RST):
                handshake.left = handshake.left or at

    def undeliverable(self, src: Endpoint, dst: Endpoint, how: str, at: Stamp) -> None:
        """An error on a connection that works is a soft one (RFC 1122 4.2.3.9), and is passed over."""
        key = (*src, *dst)
        if (handshake := self.open.get(key)) and not handshake.accepted:
            self._failed(key, how, [at])

    def finish(self, end: float) -> None:
        unanswered: dict[tuple[str, str, int], int] = {}
        for key, handshake in self.open.items():
            if not handshake.accepted:
                unanswered[key[0], *key[2:]] = unanswered.get((key[0], *key[2:]), 0) + len(handshake.syns)
        for key in list(self.open):
            self._give_up(key, end, unanswered.get((key[0], *key[2:]), 0))

    def _syn(self, key: _Key, seq: int, at: Stamp) -> None:
        handshake = self.open.get(key)
        if handshake and handshake.number != seq and handshake.accepted:
            self._give_up(key, at.time)
            handshake = None
        if handshake is None:
            if len(self.open) >= limits.TCP_CONNECTIONS:
                for old in list(self.open)[: limits.TCP_CONNECTIONS // 2]:
                    self._give_up(old, at.time)
            handshake = self.open[key] = _Handshake(self._names.get(key[2], ""), seq)
        syns = handshake.syns
        if len(syns) < FRAMES_KEPT and not (syns and at.time - syns[-1].time < COPY_SECONDS):
            syns.append(at)

    def _from_server(self, key: _Key, handshake: _Handshake, seq: int, flags: int, has_data: bool, at: Stamp) -> None:
        if flags & SYN:
            handshake.accepted, handshake.server_next = handshake.accepted or at, (seq + 1) & 0xFFFF_FFFF
        elif flags & RST and not handshake.accepted:
            self._failed(key, "it refuses the TCP connection", [at])
        elif not handshake.accepted or (not flags & RST and (has_data or seq != handshake.server_next)):
            self._succeed(key, at)
        elif flags & (RST | FIN):
            lost_data = flags & RST and seq not in (handshake.server_next, 0)
            prompt = at.time - (handshake.spoke or handshake.accepted).time < (PATIENCE if handshake.spoke else AT_ONCE)
            if handshake.left or lost_data or not prompt:
                self._give_up(key, at.time)
            else:
                verb = "resets" if flags & RST else "closes"
                when = "at the ClientHello" if handshake.hello else "without a word"
                self._failed(key, f"it accepts the TCP connection and {verb} it {when}", [at])

    def _give_up(self, key: _Key, now: float, syns_to_server: int = 0) -> None:
        handshake = self.open[key]
        syns, spoke = handshake.syns, handshake.spoke
        if not handshake.accepted:
            insists = max(len(syns), syns_to_server) >= TRIES or (len(syns) > 1 and now - syns[-1].time > PATIENCE)
            if insists and now - syns[0].time > 1:  # the first retransmission timeout (RFC 6298 2.1)
                self._failed(key, "it does not answer the TCP SYN", syns)
                return
        elif spoke and handshake.hello and (handshake.left.time if handshake.left else now) - spoke.time >= PATIENCE:
            self._failed(key, "it accepts the TCP connection and does not answer the ClientHello", [spoke])
            return
        del self.open[key]

    def _succeed(self, key: _Key, at: Stamp) -> None:
        self._reach(key[0], Endpoint(*key[2:]), self.open.pop(key).name, at)

    def _failed(self, key: _Key, how: str, proof: list[Stamp]) -> None:
        handshake = self.open.pop(key)
        server, frames = Endpoint(*key[2:]), [stamp.frame for stamp in proof]
        first, last = handshake.syns[0], proof[-1]
        self._fail(Failure(Stage.TRANSPORT, key[0], server, handshake.name, how, first, last, frames, len(frames)))
