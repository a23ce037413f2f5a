"""Where messages and losses leave this package: counted, addressed, and reported to the capture's health."""

from collections.abc import Callable

from analyzer.common.health import Health, Protocol
from analyzer.common.limits import LIMIT_EXCEEDED
from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.flows.model import Counts, Sighting
from analyzer.flows.streams import codes
from analyzer.flows.streams.losses import Losses
from analyzer.protocols.content import UNKNOWN_CODING
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED
from analyzer.protocols.message import AnyMessage, MsrpMessage, SipMessage
from analyzer.transport.stream import Connection

# The other reasons come from the layers below, which report them.
_CODES = {
    JOINED: codes.STREAM_JOINED,
    NO_MESSAGE: codes.STREAM_NO_MESSAGE,
    UNFINISHED: codes.MESSAGE_UNFINISHED,
    UNKNOWN_CODING: codes.BODY_UNDECODED,
}


class Outlet:
    def __init__(self, health: Health, counts: Counts, take: Callable[[Sighting], None]) -> None:
        self.health = health
        self._counts = counts
        self._take = take

    def hand_on(self, sighting: Sighting) -> None:
        message = sighting.message
        if isinstance(message, SipMessage):
            self._counts.sip += 1
        elif isinstance(message, MsrpMessage):
            self._counts.msrp += 1
        elif message.method:
            self._counts.http_requests += 1
        else:
            self._counts.http_responses += 1
        # A parser on a stream reports a lost header or an unfinished message itself, as a loss.
        why = message.body_lost
        if why and (sighting.connection is None or not (message.headers.lost or why is UNFINISHED)):
            self.explain(why, sighting.at, (sighting.src.address, sighting.dst.address))
        self._take(sighting)

    def explain(self, why: Unreadable, at: Stamp, addresses: tuple[str, ...]) -> None:
        if why.cause is Cause.OVER_LIMIT:
            self.health.notice(LIMIT_EXCEEDED, at.frame, f"Not read: {why.reason}.", addresses)
        elif why in _CODES:
            self.health.notice(_CODES[why], at.frame, addresses=addresses)


class ConnectionListener:
    """Takes what a parser finds on one connection."""

    def __init__(self, outlet: Outlet, connection: Connection) -> None:
        self._outlet = outlet
        self._connection = connection
        self._ends = ((connection.server, connection.client), (connection.client, connection.server))
        self._losses = [Losses(outlet.health.gaps, *ends) for ends in self._ends]

    def message(self, from_client: bool, message: AnyMessage, at: Stamp) -> None:
        self._losses[from_client].part()
        connection = self._connection
        src, dst = self._ends[from_client]
        self._outlet.hand_on(Sighting(message, at, src, dst, connection, connection.esp))

    def lost(self, from_client: bool, hides: Protocol, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self.hidden(from_client, frozenset({hides}), why, since, at)

    def hidden(self, from_client: bool, hides: frozenset[Protocol], why: Unreadable, since: Stamp, at: Stamp) -> None:
        tls = self._connection.tls
        self._losses[from_client].add(hides, why, since, at, tls.server_name if tls else None)
        self._outlet.explain(why, since, tuple(end.address for end in self._ends[from_client]))
