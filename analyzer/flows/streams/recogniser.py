"""Finds out by content what a byte stream carries, then stands aside for the parser of that protocol.

The same happens at every level: inside TCP, inside TLS, and inside a tunnel through an HTTP proxy. Until it knows,
the recogniser keeps the latest bytes of each direction, and replays them to the parser in the order of their arrival.
"""

from collections import deque
from dataclasses import field, replace
from functools import cached_property, partial

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap
from analyzer.common.memory import TLS_SESSION, MemoryBudget
from analyzer.common.values import Stamp, Unreadable
from analyzer.flows.streams.losses import HTTP_ONLY, SIP_OR_HTTP, Losses
from analyzer.flows.streams.mirror import HepStream, Mirror
from analyzer.flows.streams.outlet import ConnectionListener, Outlet
from analyzer.keys.keyring import Keyring
from analyzer.protocols import sniff
from analyzer.protocols.content import listed
from analyzer.protocols.head import LINE_BYTES
from analyzer.protocols.http1 import Http1Stream
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED
from analyzer.protocols.message import HttpMessage
from analyzer.protocols.msrp import MsrpStream
from analyzer.protocols.sip import SipStream
from analyzer.protocols.sniff import Kind
from analyzer.protocols.websocket import WebSocketStream
from analyzer.transport.stream import Connection, StreamHandler
from analyzer.transport.tls.stream import TlsStream, looks_like_tls

SEARCHED_BYTES = 256 * limits.KIB  # of each direction. Beyond them, only the start of each segment is looked at
OPENING_BYTES = 2 * limits.KIB  # a first line that has said nothing by then is none of ours
TOO_DEEP = limits.over_limit(f"TLS and tunnels nested more than {limits.TUNNEL_DEPTH} deep")
_NAMES = {
    Kind.SIP: "SIP",
    Kind.HTTP1: "HTTP",
    Kind.HTTP2: "HTTP",
    Kind.WEBSOCKET: "SIP in WebSocket",
    Kind.MSRP: "MSRP",
    Kind.HEP: "HEP",
}
NO_ROOM = limits.over_limit("there are more TLS connections than are kept")


@dataclass(slots=True)
class Context:
    """What all the streams of one pass share."""

    keyring: Keyring
    outlet: Outlet
    budget: MemoryBudget
    mirror: Mirror | None = None  # None among mirrored streams: HEP in HEP is not read
    sessions: list[Connection] = field(default_factory=list)  # the inner connection of each TLS session
    undecided: "dict[Recogniser, None]" = field(default_factory=dict)  # those that hold gaps back


@dataclass(slots=True)
class _Side:
    """What one direction has sent that is not yet recognised."""

    adrift: bool  # its next octet may lie anywhere in a message
    chunks: deque[tuple[int, bytes, Stamp]] = field(default_factory=deque)  # with their order of arrival
    size: int = 0
    opening: bytes = b""  # the latest chunks, while they may still open a message
    tail: bytes = b""
    searched: int = 0
    gaps: list[Gap] = field(default_factory=list)  # held back until it is known what they hide
    losses: Losses | None = None
    skipped: tuple[int, int | None, Unreadable, Stamp, Stamp] | None = None  # all that precedes `chunks`, as one gap
    closed: tuple[Stamp, bool] | None = None


class _Ignore:
    """Reads a stream that is known to hold none of SIP, HTTP and MSRP."""

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None: ...

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None: ...

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None: ...


class Recogniser:
    def __init__(self, context: Context, connection: Connection, depth: int = 0, tunnel: bool = False) -> None:
        self._context = context
        self._connection = connection
        self._depth = depth
        self._tunnel = tunnel  # so the ALPN of the connection says nothing about this stream
        self._handler: StreamHandler | None = None
        self._arrivals = 0
        self._open = {False, True}
        self._refused = TOO_DEEP if depth > limits.TUNNEL_DEPTH else None
        self._foreign = False  # the very first octets of a direction were none of ours

    @cached_property
    def _sides(self) -> list[_Side]:
        """Most streams are known by their first octets, and need none."""
        return [_Side(not self._connection.from_start), _Side(not self._connection.from_start)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        if self._handler:
            self._handler.data(from_client, data, at)
        elif self._refused:
            self._refuse(self._refused, from_client, len(data), at)
        elif not self._arrivals and len(self._open) == 2 and (handler := self._by_first_octets(data)):
            self._handler = handler
            handler.data(from_client, data, at)
        elif data:
            self._sniff(self._sides[from_client], data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if self._handler:
            self._handler.gap(from_client, length, why, since, at)
            return
        side = self._sides[from_client]
        if side.chunks:
            since, length = min(since, side.chunks[0][2]), None if length is None else length + side.size
        self._hold(from_client, why, since, at)
        self._skip(side, length, why, since, at)
        side.chunks.clear()
        side.size, side.opening, side.tail, side.adrift = 0, b"", b"", True

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self._open.discard(from_client)
        if self._handler:
            self._handler.close(from_client, at, clean)
            if not self._open and isinstance(self._handler, (SipStream, Http1Stream)):
                self._handler.release()  # so that no reference cycle holds on to the messages
                self._handler = _Ignore()
            return
        side = self._sides[from_client]
        side.closed = at, clean
        if sniff.may_be_cut_message(side.opening) and not self._foreign:
            self._hold(from_client, UNFINISHED, side.chunks[-1][2], at)
            self._context.outlet.explain(UNFINISHED, side.chunks[-1][2], self._addresses())
        if all(side.closed for side in self._sides):
            self.give_up()

    def give_up(self) -> None:
        """The stream ends unrecognised. Unless it is known to be none of ours, its gaps may hide anything."""
        tls = self._connection.tls
        http = tls and not self._tunnel and (tls.alpn or "").startswith(("h2", "http/"))
        for side in self._sides if not self._foreign else ():
            for gap in side.gaps:
                gap.hides = HTTP_ONLY if http else SIP_OR_HTTP
                gap.server_name = tls.server_name if tls else None
            self._context.outlet.health.gaps += side.gaps
        self._handler, self._sides = _Ignore(), []
        self._context.undecided.pop(self, None)

    def _refuse(self, why: Unreadable, from_client: bool, length: int, at: Stamp) -> None:
        self._refused = why
        self._context.outlet.explain(why, at, self._addresses())
        self.gap(from_client, length, why, at, at)

    def _addresses(self) -> tuple[str, str]:
        return self._connection.client.address, self._connection.server.address

    def _hold(self, from_client: bool, why: Unreadable, since: Stamp, at: Stamp) -> None:
        side, connection = self._sides[from_client], self._connection
        if side.losses is None:
            ends = (connection.client, connection.server)
            side.losses = Losses(side.gaps, *(ends if from_client else ends[::-1]))
            self._context.undecided[self] = None
        side.losses.add(SIP_OR_HTTP, why, since, at)

    def _skip(self, side: _Side, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._arrivals += 1
        if side.skipped:
            arrival, earlier, why, since, _ = side.skipped
            side.skipped = arrival, None if length is None or earlier is None else earlier + length, why, since, at
        else:
            side.skipped = self._arrivals, length, why, since, at

    def _by_first_octets(self, data: bytes) -> StreamHandler | None:
        if looks_like_tls(data):
            return self._tls() if self._context.budget.take(TLS_SESSION) else None
        kind = sniff.at_start(data)
        return self._parser(kind) if kind and kind is not Kind.TOO_SHORT else None

    def _sniff(self, side: _Side, data: bytes, at: Stamp) -> None:
        self._arrivals += 1
        side.chunks.append((self._arrivals, data, at))
        side.size += len(data)
        # The segment goes on from those before it, or else begins afresh.
        openings = (side.opening + data, data) if side.opening else (data,)
        if hello := next(filter(looks_like_tls, openings), None):
            if self._context.budget.take(TLS_SESSION):
                self._start_tls(side, len(hello))
            else:
                self._refuse(NO_ROOM, side is self._sides[True], 0, at)
            return
        kind = self._opened_by(side, openings)
        searching = side.adrift and not self._foreign and side.searched < SEARCHED_BYTES
        if kind is None and searching:
            window = side.tail + data
            side.tail, side.searched = window[-sniff.OVERLAP :], side.searched + len(data)
            kind = sniff.within(window)
        if kind:
            self._replay(self._parser(kind))
            return
        if side.gaps:  # what follows a gap unrecognised is as hidden as the gap
            self._hold(side is self._sides[True], side.gaps[-1].why, at, at)
        hopeless = self._foreign or (side.adrift and not searching)
        self._trim(side, len(side.opening) if hopeless else LINE_BYTES + sniff.OVERLAP)

    def _opened_by(self, side: _Side, openings: tuple[bytes, ...]) -> Kind | None:
        side.opening = b""
        for opening in openings:
            kind = sniff.at_start(opening)
            if kind and kind is not Kind.TOO_SHORT:
                return kind
            if kind and len(opening) < OPENING_BYTES:
                side.opening = opening.lstrip(b"\r\n")
                return None
            self._foreign = self._foreign or not (side.adrift or any(other.skipped for other in self._sides))
        return None

    def _trim(self, side: _Side, keep: int) -> None:
        while side.chunks and side.size - len(side.chunks[0][1]) >= keep:
            _, data, at = side.chunks.popleft()
            side.size -= len(data)
            self._skip(side, len(data), NO_MESSAGE if self._connection.from_start else JOINED, at, at)

    def _start_tls(self, side: _Side, length: int) -> None:
        if self._foreign:  # STARTTLS, SOCKS and the like: what came before is no part of it
            for other in self._sides:
                self._trim(other, length if other is side else 0)
                other.skipped = None
        self._replay(self._tls())

    def _tls(self) -> TlsStream:
        context = self._context
        accept = partial(Recogniser, context, depth=self._depth + 1)
        stream = TlsStream(self._connection, context.keyring, context.outlet.health, accept)
        self._connection.inner = stream.connection
        context.sessions.append(stream.connection)
        return stream

    def _parser(self, kind: Kind) -> StreamHandler:
        listener = ConnectionListener(self._context.outlet, self._connection)
        from_start = self._connection.from_start
        self._connection.carries = _NAMES.get(kind, "")
        if kind is Kind.HEP and self._context.mirror:
            return HepStream(self._context.mirror, self._connection.client.address)
        if kind is Kind.SIP:
            return SipStream(listener, from_start)
        if kind is Kind.HTTP1:
            return Http1Stream(listener, from_start, partial(self._switch, listener))
        if kind is Kind.HTTP2:
            return self._http2(listener, from_start, None)
        if kind is Kind.WEBSOCKET:
            return WebSocketStream(listener, from_start, sip=True)
        if kind is Kind.MSRP:
            return MsrpStream(listener, from_start)
        return _Ignore()

    def _http2(self, listener: ConnectionListener, from_start: bool, upgraded: HttpMessage | None) -> StreamHandler:
        from analyzer.protocols.http2 import Http2Stream  # hpack is slow to import

        return Http2Stream(listener, from_start, self._inside, upgraded)

    def _switch(self, listener: ConnectionListener, response: HttpMessage | None) -> StreamHandler:
        upgrade = listed(response, "upgrade") if response and response.status == 101 else []
        if response and "h2c" in upgrade:
            return self._http2(listener, True, response.request)
        if response and "websocket" in upgrade:
            return WebSocketStream(listener, True, sip="sip" in listed(response, "sec-websocket-protocol"))
        return self._inside()

    def _inside(self) -> StreamHandler:
        connection = self._connection
        if not connection.from_start:
            connection = replace(connection, from_start=True, outer=connection)
            self._connection.inner = connection
        return Recogniser(self._context, connection, self._depth + 1, tunnel=True)

    def _replay(self, handler: StreamHandler) -> None:
        sides, self._sides, self._handler = self._sides, [], handler
        self._context.undecided.pop(self, None)
        steps = []
        for from_client, side in zip((False, True), sides, strict=True):
            first = side.chunks[0][0] if side.chunks else self._arrivals
            if side.skipped:
                steps.append((min(side.skipped[0], first), partial(handler.gap, from_client, *side.skipped[1:])))
            steps += [(arrival, partial(handler.data, from_client, data, at)) for arrival, data, at in side.chunks]
            if side.closed:
                steps.append((self._arrivals + 1, partial(handler.close, from_client, *side.closed)))
        for _, step in sorted(steps, key=lambda step: step[0]):
            step()
