"""Sorts TCP segments into connections, and decides how long to wait for a missing one and what to forget."""

import struct
from collections import Counter, OrderedDict, deque

from analyzer.capture.model import Datagram, Wait
from analyzer.common import limits
from analyzer.common.health import Health
from analyzer.common.traffic import BROKEN, Content, Traffic
from analyzer.common.values import Endpoint, Stamp
from analyzer.transport.codes import TCP_NUMBERS_MADE_UP, TCP_SEGMENT_UNUSABLE
from analyzer.transport.stream import Accept
from analyzer.transport.tcp_connection import Direction, TcpConnection
from analyzer.transport.tcp_numbers import next_number, shows_made_up

FIN, SYN, RST, ACK = 0x01, 0x02, 0x04, 0x10
_CONTROLS = FIN | SYN | RST | ACK

# How long a segment may trail its acknowledgement, as it does between two taps. Frames count in case the clock stands.
REORDER_SECONDS = 0.2
REORDER_FRAMES = 20_000
# The same SYN, this long after the close, opens a new connection and is no copy of the old one.
SYN_COPY_SECONDS = 1.0
# A real stack sends options and never repeats a sequence number. A late copy is from another capture point.
REAL_SYN_COPY_SECONDS = 60.0
CLOSED_KEPT = 10_000

NO_DATA = Content("TCP without data", read=True)

_HEADER = struct.Struct("!HHIIBB")
_new_tuple = tuple.__new__  # the constructor of a named tuple takes twice as long
_SERVICE_PORTS = frozenset({3128, 5060, 5061, 8000, 8080, 8443})

_Table = OrderedDict[TcpConnection, None]  # oldest first


class TcpReassembler:
    def __init__(self, accept: Accept, health: Health) -> None:
        self.traffic: Traffic = Counter()  # complete after `finish`
        self._accept, self._health = accept, health
        self._sides: dict[tuple[str, int, str, int], tuple[TcpConnection, Direction]] = {}
        # Three tables, so that a flood of SYNs or of short connections cannot push out one that is being read.
        self._silent: _Table = OrderedDict()
        self._active: _Table = OrderedDict()
        self._closed: _Table = OrderedDict()
        self._holding: OrderedDict[TcpConnection, int] = OrderedDict()
        self._held_bytes = 0
        self._waits: deque[tuple[Stamp, TcpConnection, Direction | None]] = deque()  # with the side that reset it
        self._last = Stamp(0, 0.0)

    def feed(self, datagram: Datagram) -> None:
        at = _new_tuple(Stamp, (datagram.frame, datagram.time))
        if at > self._last:
            self._last = at
        if self._waits:
            self.expire(datagram.frame, datagram.time)
        payload, missing = datagram.payload, datagram.missing
        size = len(payload)
        try:
            src_port, dst_port, seq, ack, offset, flags = _HEADER.unpack_from(payload)
            offset = offset >> 4 << 2
        except struct.error:
            offset = 0
        if not 20 <= offset <= size + missing:
            self._health.notice(TCP_SEGMENT_UNUSABLE, at.frame, addresses=(datagram.src, datagram.dst))
            self.traffic[BROKEN] += 1
            return
        data = payload[offset:]
        if offset > size:
            missing -= offset - size

        key = (datagram.src, src_port, datagram.dst, dst_port)
        entry = self._sides.get(key)
        if entry is not None and not flags & SYN:
            connection, side = entry
            if data and not connection.renumbered and shows_made_up(side, seq, data, offset > 20):
                connection.renumbered = True
                self._health.notice(TCP_NUMBERS_MADE_UP, at.frame)
            if connection.renumbered:
                seq, ack = next_number(side, seq), next_number(connection.peer(side), ack)
            if flags & _CONTROLS == ACK and not missing and connection.take_in_order(side, seq, ack, data, at):
                if connection in self._active:
                    self._active.move_to_end(connection)
                else:
                    self._review(connection, at)
                return
        if entry is not None and _starts_anew(
            entry[0], entry[1], seq, ack, flags, len(data) + missing, offset > 20, at
        ):
            self._forget(entry[0], at)
            entry = None
        if entry is None:
            if flags & RST:
                self.traffic[NO_DATA] += 1
                return
            entry = self._open(key, at, datagram.esp)
            shows_made_up(entry[1], seq, data, offset > 20)  # so that it remembers this segment
        connection, side = entry
        connection.frames += 1
        if connection.ended is None:
            side.seen = True
            if flags & RST:
                self._reset(connection, side, seq, at)
            else:
                self._segment(connection, side, seq, ack, flags, data, missing, at)

    def wait(self) -> Wait | None:
        """The one that `expire` will end first."""
        if not self._waits:
            return None
        at = self._waits[0][0]
        return Wait(at.time, REORDER_SECONDS, at.frame + REORDER_FRAMES)

    def expire(self, frame: int, time: float) -> None:
        """Give up on segments that are overdue. Call it for other traffic too, so that none overtakes what is held."""
        waits = self._waits
        while waits and (abs(time - waits[0][0].time) > REORDER_SECONDS or frame - waits[0][0].frame > REORDER_FRAMES):
            self._end_wait()

    def stop_waiting(self) -> None:
        while self._waits:
            self._end_wait()

    def finish(self) -> None:
        self.stop_waiting()
        for connection in sorted([*self._active, *self._silent], key=lambda connection: connection.start):
            self._forget(connection, self._last)
        for connection in self._closed:
            self._count(connection)

    def _count(self, connection: TcpConnection) -> None:
        self.traffic[connection.stream.content if connection.stream else NO_DATA] += connection.frames
        connection.frames = 0

    def _open(self, key: tuple[str, int, str, int], at: Stamp, esp: bool) -> tuple[TcpConnection, Direction]:
        client, server = _new_tuple(Endpoint, key[:2]), _new_tuple(Endpoint, key[2:])
        if _server_rank(client.port) < _server_rank(server.port):
            client, server = server, client
        connection = TcpConnection(client, server, at, esp, self._accept, self._health)
        self._sides[server + client] = connection, connection.server
        self._sides[client + server] = connection, connection.client
        self._silent[connection] = None
        if len(self._silent) > limits.TCP_CONNECTIONS:
            self._forget(next(iter(self._silent)), at)
        return self._sides[key]

    def _segment(
        self,
        connection: TcpConnection,
        side: Direction,
        seq: int,
        ack: int,
        flags: int,
        data: bytes,
        missing: int,
        at: Stamp,
    ) -> None:
        peer = connection.peer(side)
        if flags & SYN:
            seq = (seq + 1) & 0xFFFF_FFFF
            connection.synchronise(side, seq, not flags & ACK, at)
            if flags & ACK:
                connection.synchronise(peer, ack, True, at)
        waits, acknowledges = False, None
        if flags & ACK and not peer.is_far(ack):
            acknowledges = peer.position(ack)
            waits = connection.acknowledge(peer, acknowledges, at)
        position = side.position(seq)
        if side.sent is None and data == b"\0":  # a keep-alive probe is the first that we see of this side
            position, data = position + 1, b""
        if data or missing or flags & FIN:
            waits |= connection.take(side, position, data, missing, bool(flags & FIN), acknowledges, at)
        elif not side.is_far(seq):
            side.reach(position, at)
            if position == side.sent == side.next:
                side.since = at
        if waits:
            self._waits.append((at, connection, None))
        if connection.held_bytes:
            connection.drain()
        self._review(connection, at)

    def _reset(self, connection: TcpConnection, side: Direction, seq: int, at: Stamp) -> None:
        """Segments that crossed the reset are still read. RFC 9293 3.5.3: a reset outside the window is ignored."""
        if not side.is_far(seq):
            self._waits.append((at, connection, side))

    def _end_wait(self) -> None:
        at, connection, reset_by = self._waits.popleft()
        if connection.ended is not None:
            return
        if reset_by is None:
            connection.give_up(at.frame)
        else:
            connection.end(at, reset_by)
        self._review(connection, at)

    def _review(self, connection: TcpConnection, at: Stamp) -> None:
        """Move a connection that has changed to the table in which it now belongs, and keep to the limits."""
        if connection.ended is None and connection.client.closed and connection.server.closed:
            connection.end(at)
        if connection.held_bytes or connection in self._holding:
            self._limit_held(connection, at)
        if connection.ended is not None:
            self._silent.pop(connection, None)
            self._active.pop(connection, None)
            self._closed[connection] = None
            if len(self._closed) > CLOSED_KEPT:
                self._forget(next(iter(self._closed)), at)
        elif connection in self._active:
            self._active.move_to_end(connection)
        elif connection.handler is not None:
            del self._silent[connection]
            self._active[connection] = None
            if len(self._active) > limits.TCP_CONNECTIONS:
                text = f"More than {limits.TCP_CONNECTIONS} TCP connections are open; the idlest were dropped."
                self._health.notice(limits.LIMIT_EXCEEDED, at.frame, text)
                self._forget(next(iter(self._active)), at)

    def _limit_held(self, connection: TcpConnection, at: Stamp) -> None:
        self._count_held(connection)
        while connection.held_bytes > limits.SEGMENT_BYTES_PER_STREAM or self._held_bytes > limits.SEGMENT_BYTES:
            hog = connection if connection.held_bytes > limits.SEGMENT_BYTES_PER_STREAM else next(iter(self._holding))
            text = "Too many TCP segments wait behind a missing one, which was given up for lost."
            self._health.notice(limits.LIMIT_EXCEEDED, at.frame, text)
            hog.flush()
            self._count_held(hog)

    def _count_held(self, connection: TcpConnection) -> None:
        self._held_bytes += connection.held_bytes - self._holding.get(connection, 0)
        if connection.held_bytes:
            self._holding[connection] = connection.held_bytes
        else:
            self._holding.pop(connection, None)

    def _forget(self, connection: TcpConnection, at: Stamp) -> None:
        if connection.ended is None:
            connection.end(at)
        self._count_held(connection)
        self._count(connection)
        for table in (self._silent, self._active, self._closed):
            table.pop(connection, None)
        client, server = connection.client.sender, connection.server.sender
        self._sides.pop(client + server, None)
        self._sides.pop(server + client, None)


def _server_rank(port: int) -> tuple[bool, int]:
    """Without a handshake, the side with the lower rank is taken for the server."""
    return port >= 1024 and port not in _SERVICE_PORTS, port


def _starts_anew(
    connection: TcpConnection, side: Direction, seq: int, ack: int, flags: int, length: int, options: bool, at: Stamp
) -> bool:
    """Whether a segment belongs to a later connection between the same ports."""
    peer = connection.peer(side)
    if flags & RST:
        return False
    if flags & SYN:
        if connection.renumbered:
            return not flags & ACK
        copy_seconds = REAL_SYN_COPY_SECONDS if options else SYN_COPY_SECONDS
        if connection.ended is not None and not flags & ACK and at.time - connection.ended.time > copy_seconds:
            return True
        if side.first is None:
            return side.is_far(seq) or (bool(flags & ACK) and peer.is_far(ack)) or connection.ended is not None
        distance = side.first - side.position(seq) - 1
        # A SYN may trail the first data, or be the repeat of one whose first copy was not captured.
        return distance != 0 if side.exact else not 0 <= distance <= 0xFFFF
    if connection.ended is not None:
        position = side.position(seq)
        return length > 0 and (side.first is None or position < side.first - 1 or position + length > side.next + 1)
    return side.is_far(seq) and bool(flags & ACK) and peer.is_far(ack)
