"""Follows the handshake messages of a connection: fills in its session, and changes keys when they say so."""

from analyzer.common import limits
from analyzer.common.health import Health
from analyzer.common.values import Stamp
from analyzer.crypto.tls_kdf import TLS_1_3
from analyzer.keys.keyring import K, Keyring, TlsPsk
from analyzer.transport.stream import Connection, TlsSession
from analyzer.transport.tls import keylog, messages, tls12_keys, tls13_keys
from analyzer.transport.tls.handshake import (
    APPLICATION_KEYS,
    EARLY_KEYS,
    HANDSHAKE_KEYS,
    UPDATED_KEYS,
    Epoch,
    Handshake,
    Stage,
)
from analyzer.transport.tls.messages import Cursor, Hello
from analyzer.transport.tls.opener import Opener

MESSAGE_HEADER_BYTES = 4
TICKETS_KEPT = 8


class Party:
    """The client or the server."""

    def __init__(self, is_client: bool, keyring: Keyring, in_step: bool) -> None:
        self.is_client = is_client
        self.opener = Opener(keyring)
        self.fragments = bytearray()  # of a handshake message
        self.in_step = in_step  # its next handshake record goes on from the last one
        self.encrypting = False  # before TLS 1.3: it has sent a ChangeCipherSpec
        self.finished = False  # it is past its part of the first handshake


class Negotiation:
    def __init__(self, outer: Connection, session: TlsSession, keyring: Keyring, health: Health) -> None:
        self._outer, self._session, self._keyring, self._health = outer, session, keyring, health
        # By `from_client` of the outer stream, whose roles may be a guess.
        self.parties = (Party(False, keyring, outer.from_start), Party(True, keyring, outer.from_start))
        self.handshake = Handshake(outer.start, outer.from_start)
        self.saw_hello = False
        self.early_data_accepted: bool | None = None

    def take(self, party: Party, fragment: bytes, at: Stamp) -> None:
        """The plaintext of a handshake record."""
        fragments = party.fragments
        party.in_step = True
        size = len(fragment) - MESSAGE_HEADER_BYTES
        if not fragments and size >= 0 and size == fragment[1] << 16 | fragment[2] << 8 | fragment[3]:
            self._whole_message(party, fragment, at)
            return
        fragments += fragment
        while len(fragments) >= MESSAGE_HEADER_BYTES:
            end = MESSAGE_HEADER_BYTES + int.from_bytes(fragments[1:MESSAGE_HEADER_BYTES])
            if len(fragments) < end:
                break
            message = bytes(fragments[:end])
            del fragments[:end]
            self._whole_message(party, message, at)
        if len(fragments) > limits.HEADER_BYTES:
            self._health.notice(limits.LIMIT_EXCEEDED, at.frame, "A TLS handshake message is too large to be read.")
            self.lose(party, at)

    def take_ssl2_hello(self, party: Party, message: bytes, at: Stamp) -> None:
        self._client_hello(party, messages.ssl2_client_hello(message), at)
        self.handshake.add_to_transcript(True, messages.CLIENT_HELLO, message)

    def lose(self, party: Party, at: Stamp) -> None:
        """Handshake bytes may be missing here. The start of a hello is enough for its random."""
        head = bytes(party.fragments)
        if messages.starts_with_hello(head):
            self._message(party, head[0], head[MESSAGE_HEADER_BYTES:], at)
        party.fragments.clear()
        party.in_step = self.handshake.whole = False

    def change_cipher_spec(self, party: Party) -> None:
        handshake = self.handshake
        if not handshake.is_tls12:  # RFC 8446 D.4: a dummy. With the ServerHello lost, it may be a true one
            party.in_step = party.in_step and handshake.is_tls13
            return
        if not party.is_client and handshake.whole and not handshake.server_hello_done:
            handshake.resumed = True  # RFC 5077 3.4: with a ticket, the session id may be empty
            self._describe()
        party.encrypting = party.in_step = True
        party.fragments.clear()
        party.opener.restart(APPLICATION_KEYS)

    def finish(self, party: Party, at: Stamp) -> None:
        """The party has sent its Finished, whether or not that could be read."""
        party.finished = True
        done = party.is_client if self.handshake.is_tls13 else all(each.finished for each in self.parties)
        if done and self.saw_hello and self._session.established is None:
            self._session.established = at

    def adopt(self, party: Party, epoch: Epoch, at: Stamp) -> None:
        """Keys have opened their first record, and so stand in for whatever was lost of the hellos."""
        handshake = epoch.handshake
        party.encrypting = epoch.version < TLS_1_3
        party.fragments.clear()  # no message spans a change of keys
        if epoch.key is None or epoch.stage is UPDATED_KEYS:
            return
        self._assign_role(party, epoch.is_client)
        secret = epoch.key = self._credit(epoch.key, at)
        if handshake.suite is not None and handshake.suite.key_exchange == "RSA_PSK" and secret.parent is not None:
            for rsa_key, _ in tls12_keys.rsa_decryptions(self._keyring, handshake):
                self._credit(rsa_key, at)
        if handshake.secret is None:
            handshake.revision += 1
        handshake.secret = secret
        handshake.client_random = handshake.client_random or keylog.client_random(secret)
        if handshake.suite is None and epoch.stage is not EARLY_KEYS:
            handshake.settle(epoch.version, epoch.suite)
            self._describe()
        if handshake.is_tls12:
            tls12_keys.file_session(self._keyring, handshake)
        elif isinstance(secret.parent, TlsPsk):
            self._session.resumed = False  # an external PSK looks like a ticket on the wire

    def _credit(self, key: K, at: Stamp) -> K:
        """Record the success with the key, and with the one that it was derived from."""
        outer = self._outer
        server = outer.server if self.parties[True].is_client else outer.client
        what = f"TLS to {self._session.server_name or server}"
        if key.parent is not None:
            key.parent = self._hold(key.parent, what, at)
        return self._hold(key, what, at)

    def _hold(self, key: K, what: str, at: Stamp) -> K:
        if key.parent is not None:  # any other was found in the keyring
            key.frame = at.frame if key.frame is None else key.frame
            key = self._keyring.add(key)
        key.use(what, at.frame)
        key.refused = ""
        return key

    def _assign_role(self, party: Party, is_client: bool) -> None:
        if party.is_client != is_client and not self.saw_hello and self.handshake.secret is None:
            for each in self.parties:
                each.is_client = not each.is_client
        self.handshake.roles_known = True

    def _whole_message(self, party: Party, message: bytes, at: Stamp) -> None:
        self._message(party, message[0], message[MESSAGE_HEADER_BYTES:], at)
        self.handshake.add_to_transcript(party.is_client, message[0], message)

    def _message(self, party: Party, kind: int, body: bytes, at: Stamp) -> None:
        handshake, epoch = self.handshake, party.opener.epoch
        if epoch is not None and epoch.version == TLS_1_3 and epoch.stage is not EARLY_KEYS:
            self._tls13_message(party, epoch, kind, body, at)
        elif kind == messages.CLIENT_HELLO:
            self._client_hello(party, messages.client_hello(body), at)
        elif kind == messages.SERVER_HELLO:
            self._server_hello(party, messages.server_hello(body), at)
        elif kind == messages.SERVER_HELLO_DONE:
            handshake.server_hello_done = True
        elif kind == messages.CLIENT_KEY_EXCHANGE:
            handshake.key_exchange = body
        elif kind == messages.NEW_SESSION_TICKET and len(handshake.tickets) < TICKETS_KEPT:
            handshake.tickets.append(Cursor(body, 4).vector(2))
            tls12_keys.file_session(self._keyring, handshake)

    def _tls13_message(self, party: Party, epoch: Epoch, kind: int, body: bytes, at: Stamp) -> None:
        if kind == messages.ENCRYPTED_EXTENSIONS:
            found = messages.extensions(body[2:])
            self._session.alpn = messages.alpn(found)
            self.early_data_accepted = messages.EARLY_DATA in found
        elif kind == messages.FINISHED and epoch.stage is HANDSHAKE_KEYS:
            party.opener.restart(APPLICATION_KEYS)
            self.finish(party, at)
        elif kind == messages.KEY_UPDATE and epoch.stage >= APPLICATION_KEYS:
            party.opener.restart(UPDATED_KEYS, tls13_keys.updated(epoch))
        elif kind == messages.NEW_SESSION_TICKET:
            tls13_keys.file_ticket(self._keyring, self.handshake, body)

    def _client_hello(self, party: Party, hello: Hello | None, at: Stamp) -> None:
        if hello is None:
            return
        if self.handshake.server is not None and party.encrypting:  # renegotiation
            self.handshake = Handshake(at, True)
        self._begin(party, True, EARLY_KEYS if messages.EARLY_DATA in hello.extensions else HANDSHAKE_KEYS)
        self.handshake.take_client_hello(hello)
        self._session.server_name = messages.server_name(hello.extensions) or self._session.server_name

    def _server_hello(self, party: Party, hello: Hello | None, at: Stamp) -> None:
        if hello is None:
            return
        if self.handshake.server is not None:  # a renegotiation whose ClientHello is lost
            self.handshake = Handshake(at, True)
        self._begin(party, False, HANDSHAKE_KEYS)
        self.handshake.take_server_hello(hello)
        if self.handshake.retried or not self.handshake.resumed:
            self.early_data_accepted = False
        self._session.alpn = messages.alpn(hello.extensions) or self._session.alpn
        self._describe()

    def _begin(self, party: Party, is_client: bool, stage: Stage) -> None:
        self._assign_role(party, is_client)
        self.saw_hello = True
        if not party.encrypting:
            party.opener.restart(stage)

    def _describe(self) -> None:
        handshake, session = self.handshake, self._session
        assert handshake.suite is not None
        session.version, session.suite = messages.version_name(handshake.version), handshake.suite.name
        if session.established is None:
            session.resumed = handshake.resumed
