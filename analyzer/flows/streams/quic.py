"""QUIC is not read, so each connection is a gap in which HTTP/3 could hide."""

import re
from dataclasses import field

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.streams.losses import HTTP_ONLY, Losses
from analyzer.transport.quic import ServerName

HTTPS_PORT = 443
GAPS_KEPT = 20_000  # past this, a connection's last gap is widened

QUIC_CLOSED = Unreadable(
    Cause.UNSUPPORTED,
    "QUIC is not read",
    "Turn HTTP/3 off in the device or the server, or block its UDP port, and capture again.",
)

_LONG_HEADER = re.compile(rb"[\xc0-\xff](?:\x00\x00\x00\x01|\x6b\x33\x43\xcf|\xff\x00\x00)")  # RFC 9000 17.2, 9369 3.1
_SHORTEST = 21  # RFC 9000 10.3


@dataclass(slots=True)
class _Connection:
    server: ServerName = field(default_factory=ServerName)
    gaps: list[Gap] = field(default_factory=list)
    losses: dict[Endpoint, Losses] = field(default_factory=dict)  # by sender


class QuicConnections:
    def __init__(self) -> None:
        self._connections: dict[frozenset[Endpoint], _Connection] = {}
        self._gaps = 0

    def take(self, data: bytes, src: Endpoint, dst: Endpoint, at: Stamp) -> bool:
        """Whether it is QUIC. A short header has no mark but one bit, so there the port must tell."""
        ends = frozenset((src, dst))
        connection = self._connections.get(ends)
        if connection is None:
            on_https_port = HTTPS_PORT in (src.port, dst.port) and len(data) >= _SHORTEST and data[0] & 0x40
            if not (on_https_port or _LONG_HEADER.match(data)):
                return False
            if len(self._connections) >= limits.MEDIA_FLOWS:
                return True
            connection = self._connections[ends] = _Connection()
        connection.server.feed(data)
        if src not in connection.losses:
            connection.losses[src] = Losses(connection.gaps, src, dst)
        before, losses = len(connection.gaps), connection.losses[src]
        losses.add(HTTP_ONLY, QUIC_CLOSED, at if self._gaps < GAPS_KEPT else losses.end or at, at)
        self._gaps += len(connection.gaps) - before
        return True

    def finish(self) -> list[Gap]:
        for connection in self._connections.values():
            for gap in connection.gaps:
                gap.server_name = connection.server.name
        return [gap for connection in self._connections.values() for gap in connection.gaps]
