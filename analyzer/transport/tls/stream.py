"""A TLS connection as a stream layer: sorts its records into handshake, alerts, application data and gaps."""

import hashlib
from collections.abc import Iterable

from analyzer.common.health import Health
from analyzer.common.values import Stamp, Unreadable
from analyzer.crypto.tls_kdf import TLS_1_3
from analyzer.crypto.tls_records import plaintext_length
from analyzer.keys.keyring import Keyring
from analyzer.transport.stream import Accept, Connection, TlsAlert, TlsSession
from analyzer.transport.tls import messages
from analyzer.transport.tls.diagnosis import other_protocol
from analyzer.transport.tls.handshake import APPLICATION_KEYS, EARLY_KEYS, HANDSHAKE_KEYS, Epoch
from analyzer.transport.tls.negotiation import MESSAGE_HEADER_BYTES, Negotiation, Party
from analyzer.transport.tls.outlet import Outlet
from analyzer.transport.tls.records import (
    ALERT,
    APPLICATION_DATA,
    CHANGE_CIPHER_SPEC,
    HANDSHAKE,
    SSL2_HELLO,
    Loss,
    Record,
    RecordFramer,
    looks_like_tls,
)

__all__ = ["TlsStream", "looks_like_tls"]

ALERT_BYTES = 2
ALERTS_KEPT = 20


class TlsStream:
    def __init__(self, connection: Connection, keyring: Keyring, health: Health, accept: Accept) -> None:
        start = connection.start
        self._session = TlsSession(start)
        self.connection = Connection(
            connection.client,
            connection.server,
            start,
            connection.from_start,
            connection.esp,
            self._session,
            connection,
        )
        self._framers = (RecordFramer(start), RecordFramer(start))
        self._negotiation = Negotiation(connection, self._session, keyring, health)
        self._outlet = Outlet(self.connection, self._session, self._negotiation, accept)
        self._client_has_answered = False  # it has sent something protected since the ServerHello, or may have
        self._server_is_next = connection.from_start  # its next octet is its first

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        if not from_client and self._server_is_next:
            self._server_is_next = False
            if self._negotiation.handshake.client_random and (what := other_protocol(data)):
                self._session.not_tls = at, what
        if not self._session.not_tls and (items := self._framers[from_client].feed(data, at)):
            self._take(from_client, items)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._server_is_next &= from_client
        if not self._session.not_tls:
            self._take(from_client, self._framers[from_client].gap(length, why, since, at))

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        if rest := self._framers[from_client].finish():
            self._take(from_client, rest)
        self._outlet.close(self._negotiation.parties[from_client], at, clean)

    def _take(self, from_client: bool, items: Iterable[Record | Loss]) -> None:
        party = self._negotiation.parties[from_client]
        for item in items:
            if not isinstance(item, Record):  # a test that fails takes longer
                self._loss(party, item)
            elif item.type == APPLICATION_DATA or party.encrypting:
                self._protected(party, item)
            else:
                self._clear(party, item)

    def _clear(self, party: Party, record: Record) -> None:
        negotiation, body = self._negotiation, record.body
        if record.type == SSL2_HELLO:
            negotiation.take_ssl2_hello(party, body, record.at)
        elif record.type == HANDSHAKE and _is_readable(party, body):
            negotiation.take(party, body, record.at)
        elif record.type == CHANGE_CIPHER_SPEC and body == b"\1":
            negotiation.change_cipher_spec(party)
        elif record.type == ALERT and len(body) == ALERT_BYTES:
            self._alert(party, body, record.at)
            return
        else:  # the middle of a handshake message, or protected after a ChangeCipherSpec that is lost
            party.opener.lose(1)
            return
        self._outlet.follow_roles()
        if not self._may_send_early(party):
            self._outlet.nothing_was_lost(party)

    def _protected(self, party: Party, record: Record) -> None:
        negotiation, opener = self._negotiation, party.opener
        before = opener.epoch
        opened = opener.open(record, negotiation.handshake, party.is_client)
        epoch = opener.epoch
        if opened is None or epoch is None:
            self._unopened(party, record)
            return
        if epoch is not before:
            self._adopt(party, epoch, record.at)
        kind, plaintext = opened
        if kind == APPLICATION_DATA:
            self._session.plaintext_bytes += len(plaintext)
            if epoch.stage is EARLY_KEYS:
                self._outlet.early_data(plaintext, record.at)
            else:
                self._outlet.data(party, plaintext, record.at)
        elif kind == HANDSHAKE:
            negotiation.take(party, plaintext, record.at)
        elif kind == CHANGE_CIPHER_SPEC:
            negotiation.change_cipher_spec(party)
        elif kind == ALERT and len(plaintext) == ALERT_BYTES:
            self._alert(party, plaintext, record.at)

    def _adopt(self, party: Party, epoch: Epoch, at: Stamp) -> None:
        self._negotiation.adopt(party, epoch, at)
        self._outlet.follow_roles()
        if party.is_client and epoch.stage is not EARLY_KEYS:
            self._client_has_answered = True
        if epoch.stage >= APPLICATION_KEYS:
            self._outlet.key_worked(party)
            self._negotiation.finish(party, at)
        if _precedes_all_data(epoch) and not self._may_send_early(party):
            self._outlet.nothing_was_lost(party)

    def _unopened(self, party: Party, record: Record) -> None:
        negotiation = self._negotiation
        if record.type == CHANGE_CIPHER_SPEC:
            negotiation.change_cipher_spec(party)
        elif record.type == HANDSHAKE:
            negotiation.finish(party, record.at)
        elif record.type == ALERT and len(record.body) == ALERT_BYTES:  # from a party that never got its keys
            self._alert(party, record.body, record.at)
        elif record.type == APPLICATION_DATA and not self._skip_tls13_handshake(party, record):
            why = party.opener.why_closed(negotiation.handshake, party.is_client)
            self._outlet.gap(party, self._plaintext_length(party, len(record.body)), why, record.since, record.at)
            party.encrypting = negotiation.handshake.is_tls12

    def _skip_tls13_handshake(self, party: Party, record: Record) -> bool:
        """TLS 1.3 hides the type of a record, but its place and size show most of those that are handshake."""
        handshake = self._negotiation.handshake
        suite = handshake.suite
        if not handshake.is_tls13 or handshake.server is None or party.finished or suite is None:
            return False
        content = len(record.body) - 1 - (suite.cipher.tag_bytes if suite.cipher else 0)
        is_finished = content == MESSAGE_HEADER_BYTES + hashlib.new(suite.prf).digest_size
        if not party.is_client:
            # It has nothing to answer yet, unless that was early data.
            skip = not self._client_has_answered and not handshake.offers_early_data
        elif self._may_send_early(party):
            skip = is_finished or content == MESSAGE_HEADER_BYTES  # EndOfEarlyData
        else:
            skip = not self._client_has_answered
        if party.is_client:
            self._client_has_answered = True
            if skip and content > MESSAGE_HEADER_BYTES:
                self._negotiation.finish(party, record.at)
        return skip

    def _loss(self, party: Party, loss: Loss) -> None:
        negotiation = self._negotiation
        if loss.type == HANDSHAKE and not party.encrypting and _is_readable(party, loss.head):
            negotiation.take(party, loss.head, loss.at)
        negotiation.lose(party, loss.at)
        party.opener.lose(loss.records)
        self._outlet.follow_roles()
        if loss.length is not None and loss.type != APPLICATION_DATA:
            return
        if party.is_client and negotiation.handshake.server is not None:
            self._client_has_answered = True
        self._outlet.loss(party, None if loss.length is None else self._plaintext_length(party, loss.length), loss)

    def _alert(self, party: Party, body: bytes, at: Stamp) -> None:
        level, code = body
        if len(self._session.alerts) < ALERTS_KEPT:
            name = messages.ALERTS.get(code, f"alert {code}")
            self._session.alerts.append(TlsAlert(at, party.is_client, level == messages.FATAL, name))
        if code == messages.CLOSE_NOTIFY:
            self._outlet.close(party, at, True)

    def _may_send_early(self, party: Party) -> bool:
        return party.is_client and self._negotiation.handshake.offers_early_data

    def _plaintext_length(self, party: Party, length: int) -> int | None:
        handshake = party.opener.epoch.handshake if party.opener.epoch else self._negotiation.handshake
        if handshake.is_tls12 and handshake.suite and handshake.server and not handshake.server.compression:
            return plaintext_length(handshake.suite, length)
        return None


def _is_readable(party: Party, fragment: bytes) -> bool:
    return party.in_step or messages.starts_with_hello(fragment) or messages.is_whole_messages(fragment)


def _precedes_all_data(epoch: Epoch) -> bool:
    """Whether the record just opened shows by its number that its sender has sent no application data before."""
    if epoch.key is None or epoch.stage is not APPLICATION_KEYS:
        return epoch.stage is HANDSHAKE_KEYS
    return epoch.sequence <= (1 if epoch.version == TLS_1_3 else 2)  # before TLS 1.3, number 0 is the Finished
