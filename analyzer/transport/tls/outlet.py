"""Hands what comes out of TLS to the inner handler, which is made when there is first something for it."""

from analyzer.common import limits
from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.transport.stream import Accept, Connection, StreamHandler, TlsSession
from analyzer.transport.tls import reasons
from analyzer.transport.tls.negotiation import Negotiation, Party
from analyzer.transport.tls.records import Loss


class Outlet:
    def __init__(self, connection: Connection, session: TlsSession, negotiation: Negotiation, accept: Accept) -> None:
        self._connection, self._session, self._negotiation, self._accept = connection, session, negotiation, accept
        self._handler: StreamHandler | None = None
        self._client = negotiation.parties[True]
        self._closed: dict[Party, tuple[Stamp, bool]] = {}
        self._doubts: dict[Party, Loss] = {}
        self._refused: set[Party] = set()
        self._early: list[tuple[bytes, Stamp]] = []
        self._early_bytes = 0

    def follow_roles(self) -> None:
        """Put the connection right, for as long as no handler relies on it."""
        connection = self._connection
        if self._handler is None:
            connection.from_start |= self._negotiation.saw_hello
            if not self._client.is_client:
                self._client = next(party for party in self._negotiation.parties if party.is_client)
                connection.client, connection.server = connection.server, connection.client

    def data(self, party: Party, data: bytes, at: Stamp) -> None:
        if self._early or self._doubts:
            self._catch_up(party)
        if data and party not in self._closed:
            (self._handler or self._open()).data(party is self._client, data, at)

    def early_data(self, data: bytes, at: Stamp) -> None:
        """It waits for the server's word, since what the server rejects is sent again (RFC 8446 4.2.10)."""
        if data:
            self._early.append((data, at))
            self._early_bytes += len(data)
        if self._early_bytes > limits.HEADER_BYTES or self._negotiation.early_data_accepted is not None:
            self._release_early_data()

    def gap(self, party: Party, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._catch_up(party)
        self._gap(party, length, why, since, at)

    def loss(self, party: Party, length: int | None, loss: Loss) -> None:
        """A loss during the handshake may hide no application data. The party's next record tells."""
        if party.finished or self._handler is not None:
            self.gap(party, length, loss.why, loss.since, loss.at)
        else:
            self._doubts[party] = self._doubts.get(party, loss)._replace(at=loss.at)

    def nothing_was_lost(self, party: Party) -> None:
        self._doubts.pop(party, None)

    def key_worked(self, party: Party) -> None:
        """If it had been called wrong, it was the record before that was damaged."""
        if party in self._refused:
            self._refused.remove(party)
            if not self._refused:
                self._session.closed = reasons.DAMAGED

    def close(self, party: Party, at: Stamp, clean: bool) -> None:
        if party not in self._closed:
            if self._early or self._doubts:
                self._catch_up(party)
            self._closed[party] = at, clean
            if self._handler is not None:
                self._handler.close(party is self._client, at, clean)

    def _catch_up(self, party: Party) -> None:
        """All that must precede the party's next event. A doubt about the server need not precede a request."""
        if self._early:
            self._release_early_data()
        for doubted in list(self._doubts):
            if doubted is party or doubted.is_client or not self._negotiation.saw_hello:
                loss = self._doubts.pop(doubted)
                self._gap(doubted, None, loss.why, loss.since, loss.at)

    def _release_early_data(self) -> None:
        early, self._early, self._early_bytes = self._early, [], 0
        if self._negotiation.early_data_accepted is not False and self._client not in self._closed:
            for data, at in early:
                self._open().data(True, data, at)

    def _gap(self, party: Party, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if party in self._closed or length == 0:
            return
        if why.cause is Cause.WRONG_KEY:
            self._refused.add(party)
        known = self._session.closed
        if known is None or _weight(why) > _weight(known):
            self._session.closed = why
        self._open().gap(party is self._client, length, why, since, at)

    def _open(self) -> StreamHandler:
        if self._handler is None:
            self._handler = self._accept(self._connection)
            for party, (at, clean) in self._closed.items():
                self._handler.close(party is self._client, at, clean)
        return self._handler


def _weight(why: Unreadable) -> int:
    """What closes the whole connection says more than what closes one record."""
    return 2 if why.cause is not Cause.BYTES_MISSING else int(why is reasons.NO_HANDSHAKE)
