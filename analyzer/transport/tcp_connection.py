"""Puts the segments of one TCP connection in order.

Positions are sequence numbers, unwrapped. A segment is handed on once everything before it has been, and also
everything that it acknowledges: so an answer never overtakes its question, or the gap where the question was.
Nothing here looks at the clock. The reassembler says when to stop waiting.
"""

from collections import deque
from heapq import heappop, heappush
from typing import NamedTuple

from analyzer.common.health import Health
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.transport.codes import TCP_ONE_DIRECTION, TCP_SEGMENT_UNUSABLE, TCP_SEGMENTS_LOST
from analyzer.transport.stream import Accept, Connection, StreamHandler

FAR = 1 << 24  # a number this far from the last one seen is not believed
_FAR_BEHIND = (1 << 32) - FAR
SEGMENT_OVERHEAD = 256  # what a held segment costs beside its bytes

LOST = Unreadable(Cause.BYTES_MISSING, "TCP segments are missing from the capture", TCP_SEGMENTS_LOST.remedy)
UNSEEN = Unreadable(
    Cause.BYTES_MISSING, "this direction of the TCP connection was not captured", TCP_ONE_DIRECTION.remedy
)
CUT = Unreadable(
    Cause.BYTES_MISSING,
    "the end of a TCP segment was cut off by the snap length or a lost fragment",
    "Capture whole frames (tcpdump -s 0), with no port filter.",
)


class Segment(NamedTuple):
    position: int
    at: Stamp
    data: bytes
    missing: int
    fin: bool
    newest: bool  # no later byte was known to have been sent when it was captured
    acknowledges: int | None


class Direction:
    __slots__ = (
        "acked",
        "closed",
        "delivered",
        "exact",
        "filled",
        "first",
        "held",
        "latest",
        "next",
        "seen",
        "sender",
        "sent",
        "sent_at",
        "since",
    )  # fmt: skip

    def __init__(self, sender: Endpoint, at: Stamp) -> None:
        self.sender = sender
        self.seen = False
        self.closed = False
        self.exact = False  # `first` comes from the handshake
        self.first: int | None = None  # where reading starts; None until that is settled
        self.next = 0  # the first position that has not been handed on, as data or as a gap
        self.delivered: int | None = None  # the end of the last data handed on
        self.acked = 0
        self.sent: int | None = None  # the furthest position known to have been sent
        self.sent_at = at
        self.since = at  # a frame that precedes the sending of `next`
        self.filled: Stamp | None = None  # the latest frame among the bytes handed on since the last gap
        self.held: list[Segment] = []  # a heap
        self.latest: tuple[int, int, bytes] | None = None  # the latest data: its number, length and first octets

    def position(self, number: int) -> int:
        if self.sent is None or number == self.sent:
            return number
        return self.sent + ((number - self.sent + 0x8000_0000) & 0xFFFF_FFFF) - 0x8000_0000

    def is_far(self, number: int) -> bool:
        return self.sent is not None and FAR < (number - self.sent) & 0xFFFF_FFFF < _FAR_BEHIND

    def reach(self, position: int, at: Stamp) -> None:
        if self.sent is None or position > self.sent:
            self.sent, self.sent_at = position, at

    def start(self, position: int) -> None:
        self.first = self.next = self.acked = min(position, self.held[0].position) if self.held else position

    def lacks(self, position: int) -> bool:
        """One last number with nothing behind it is a FIN that was not captured, not a byte."""
        return not self.closed and position > self.next + (not self.held)


class TcpConnection:
    __slots__ = (
        "_accept", "_health", "client", "ended", "esp", "frames", "handler", "held_bytes", "renumbered", "server",
        "start", "stream", "waits",
    )  # fmt: skip

    def __init__(self, client: Endpoint, server: Endpoint, at: Stamp, esp: bool, accept: Accept, health: Health):
        self.client, self.server = Direction(client, at), Direction(server, at)
        self.start, self.esp = at, esp
        self.handler: StreamHandler | None = None
        self.ended: Stamp | None = None
        self.stream: Connection | None = None  # once it has data
        self.renumbered = False  # the numbers in its segments are made up
        self.frames = self.held_bytes = 0
        self.waits: deque[tuple[Stamp, Direction, int]] | None = None  # the frame that shows how far a side has sent
        self._accept, self._health = accept, health

    def peer(self, side: Direction) -> Direction:
        return self.server if side is self.client else self.client

    def synchronise(self, side: Direction, number: int, is_client: bool, at: Stamp) -> None:
        """The handshake gives the number of a side's first byte, and its role."""
        if side.exact or side.delivered is not None:
            return
        position = side.position(number)
        side.exact = True
        side.start(position)
        side.reach(position, at)
        if self.handler is None and is_client != (side is self.client):
            self.client, self.server = self.server, self.client

    def acknowledge(self, side: Direction, position: int, at: Stamp) -> bool:
        """The peer has `side`'s bytes up to `position`. True if that starts a wait for some of them."""
        if side.first is None:
            side.start(position)
        side.reach(position, at)
        if position <= side.acked:
            return False
        side.acked = position
        return position > side.next and not side.closed and self._wait(side, position, at)

    def take(
        self, side: Direction, position: int, data: bytes, missing: int, fin: bool, ack: int | None, at: Stamp
    ) -> bool:
        """One segment that occupies sequence numbers. True if it starts a wait."""
        end = position + len(data) + missing
        newest = side.sent is None or end >= side.sent
        side.reach(end, at)
        if side.first is not None and position < side.next and data:
            self._rewind(side, position, data, at)
        if side.closed or (side.first is not None and end <= side.next and not (fin and side.next - end <= 1)):
            return False
        heappush(side.held, tuple.__new__(Segment, (position, at, data, missing, fin, newest, ack)))
        self.held_bytes += len(data) + SEGMENT_OVERHEAD
        # Joined in mid-stream: an earlier segment may yet follow the first one seen.
        return side.first is None and self._wait(side, position, at)

    def take_in_order(self, side: Direction, seq: int, ack: int, data: bytes, at: Stamp) -> bool:
        """Hands on a whole segment at once if it is the next, and nothing is held or missing on either side."""
        if self.held_bytes or side.closed:
            return False
        peer = self.server if side is self.client else self.client
        own, other = side.next, peer.next
        if side.sent != own or peer.sent != other or side.first is None or peer.first is None:
            return False
        if seq != own and (seq - own) & 0xFFFF_FFFF:
            return False
        if ack != other:
            unacknowledged = (other - ack) & 0xFFFF_FFFF
            if unacknowledged > FAR:
                return False
            other -= unacknowledged
        self.frames += 1
        side.seen, side.since = True, at
        if other > peer.acked:
            peer.acked = other
        if data:
            side.sent = side.next = side.delivered = own + len(data)
            side.sent_at = at
            if side.filled is None or at > side.filled:
                side.filled = at
            (self.handler or self._open()).data(side is self.client, data, side.filled)
        return True

    def drain(self) -> None:
        client, server = self.client, self.server
        while True:
            if client.held and _is_ready(client, server):
                self._deliver(client)
            elif server.held and _is_ready(server, client):
                self._deliver(server)
            else:
                return

    def give_up(self, frame: int | None = None) -> None:
        """Stop the waits that began up to `frame`, or all of them."""
        while self.waits and (frame is None or self.waits[0][0].frame <= frame):
            at, side, position = self.waits.popleft()
            self._advance(side, position, at)

    def flush(self) -> None:
        """Hand on all that is held, whatever is missing before it."""
        self.give_up()
        while sides := [side for side in (self.client, self.server) if side.held]:
            side = min(sides, key=lambda side: side.held[0].at)
            self._step(side, side.held[0].position, side.held[0].at)
            self.drain()

    def end(self, at: Stamp, reset_by: Direction | None = None) -> None:
        if self.waits or self.held_bytes:
            self.flush()
        for side in (self.client, self.server):
            if side.first is not None and side.sent is not None and not side.closed:
                self._advance(side, side.sent, side.sent_at)
        for side in (self.client, self.server):
            if self.handler is not None and not side.seen:
                self._health.notice(TCP_ONE_DIRECTION, self.start.frame, addresses=self._addresses(self.peer(side)))
            if not side.closed:
                self._close(side, at, side is reset_by or side.acked == side.next + 1)
        self.ended, self.handler, self.waits = at, None, None

    def _wait(self, side: Direction, position: int, at: Stamp) -> bool:
        if self.waits is None:
            self.waits = deque()
        self.waits.append((at, side, position))
        return True

    def _rewind(self, side: Direction, position: int, data: bytes, at: Stamp) -> None:
        """Bytes that were given up for lost are still read, as long as nothing after them has been."""
        assert side.first is not None
        if side.closed or (len(data) == 1 and position == side.next - 1):  # RFC 9293 3.8.4: a keep-alive probe
            return
        if side.delivered is None and side.next == side.first:
            if not side.exact and side.first - position < FAR:
                side.first = side.next = position
            return
        floor = side.first if side.delivered is None else side.delivered
        if floor < side.next and position + len(data) > floor:
            self._open().gap(side is self.client, None, LOST, side.since, at)
            side.next = max(position, floor)
        elif position < side.first:
            self._health.notice(TCP_SEGMENT_UNUSABLE, at.frame, addresses=self._addresses(side))

    def _advance(self, side: Direction, position: int, at: Stamp) -> None:
        if side.first is None:
            side.start(position)
            self.drain()
        while side.lacks(position):
            self._step(side, position, at)
            self.drain()

    def _step(self, side: Direction, position: int, at: Stamp) -> None:
        """Hand on the next segment without waiting for the peer, or else the hole before it."""
        if side.held and side.held[0].position <= side.next:
            self._deliver(side)
            return
        if side.held:
            position = min(position, side.held[0].position)
        if side.seen:
            self._health.notice(TCP_SEGMENTS_LOST, at.frame, addresses=self._addresses(side))
        self._gap(side, position, LOST if side.seen else UNSEEN, at)

    def _deliver(self, side: Direction) -> None:
        position, at, data, missing, fin, newest, _ = heappop(side.held)
        self.held_bytes -= len(data) + SEGMENT_OVERHEAD
        end = position + len(data)
        if newest:
            side.since = at
        if end > side.next:
            if side.filled is None or at > side.filled:
                side.filled = at
            data = data[side.next - position :]
            side.next = side.delivered = end
            self._open().data(side is self.client, data, side.filled)
        if end + missing > side.next:
            self._gap(side, end + missing, CUT, at)
        if fin:
            self._close(side, max(at, side.filled or at), True)

    def _gap(self, side: Direction, until: int, why: Unreadable, at: Stamp) -> None:
        length, side.next, side.filled = until - side.next, until, None
        self._open().gap(side is self.client, length, why, min(side.since, at), at)

    def _close(self, side: Direction, at: Stamp, clean: bool) -> None:
        # With no handler yet, the close is kept until the other side has sent something.
        if not side.closed:
            side.closed, side.filled = True, at
            while side.held:
                self.held_bytes -= len(side.held.pop().data) + SEGMENT_OVERHEAD
            if self.handler is not None:
                self.handler.close(side is self.client, at, clean)

    def _open(self) -> StreamHandler:
        if self.handler is None:
            client, server = self.client, self.server
            self.stream = Connection(client.sender, server.sender, self.start, client.exact, self.esp)
            self.handler = self._accept(self.stream)
            for side in (client, server):
                if side.closed and side.filled is not None:
                    self.handler.close(side is client, side.filled, True)
        return self.handler

    def _addresses(self, side: Direction) -> tuple[str, str]:
        return side.sender.address, self.peer(side).sender.address


def _is_ready(side: Direction, peer: Direction) -> bool:
    head = side.held[0]
    if side.first is None or head.position > side.next:
        return False
    return head.acknowledges is None or not peer.lacks(head.acknowledges)
