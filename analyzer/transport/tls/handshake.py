"""What one handshake has shown so far, and the keys that it leads to."""

import hashlib
from enum import IntEnum

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp
from analyzer.crypto import tls_suites
from analyzer.crypto.tls_kdf import TLS_1_3
from analyzer.crypto.tls_records import Protection
from analyzer.crypto.tls_suites import Suite
from analyzer.keys.keyring import TlsSecret
from analyzer.transport.tls import messages
from analyzer.transport.tls.messages import Hello

_LAST = True, messages.FINISHED  # of a transcript


class Stage(IntEnum):
    """Which keys protect a direction. Before TLS 1.3 there is only APPLICATION."""

    EARLY = 0
    HANDSHAKE = 1
    APPLICATION = 2
    UPDATED = 3


# For the path of every record: a member is slow to look up on its class.
EARLY_KEYS, HANDSHAKE_KEYS, APPLICATION_KEYS, UPDATED_KEYS = Stage


class Handshake:
    def __init__(self, start: Stamp, roles_known: bool) -> None:
        self.start = start
        self.roles_known = roles_known
        self.client: Hello | None = None
        self.server: Hello | None = None
        self.client_random: bytes | None = None  # this and the next two may also come from a key that fits
        self.version = 0
        self.suite: Suite | None = None
        self.is_tls13 = self.is_tls12 = False  # the latter also for earlier versions. Neither, while that is unknown
        self.offers_early_data = False
        self.retried = False
        self.resumed = False
        self.whole = True  # no part of it is known to be lost
        self.server_hello_done = False
        self.key_exchange: bytes | None = None  # the body of the ClientKeyExchange
        self.tickets: list[bytes] = []  # issued before TLS 1.3, and not yet filed
        self.secret: TlsSecret | None = None  # the last that opened a record
        self.revision = 0  # counts the changes after which other keys are worth trying
        self._transcript = bytearray()
        self._ends: dict[tuple[bool, int], int] = {}

    def settle(self, version: int, suite: Suite) -> None:
        self.version, self.suite = version, suite
        self.is_tls13, self.is_tls12 = version >= TLS_1_3, 0 < version < TLS_1_3

    def take_client_hello(self, hello: Hello) -> None:
        self.client, self.client_random = hello, hello.random
        self.offers_early_data = messages.EARLY_DATA in hello.extensions
        self.revision += 1

    def take_server_hello(self, hello: Hello) -> None:
        suite = tls_suites.suite(hello.suite)
        self.settle(hello.version, suite)
        self.revision += 1
        if hello.random == messages.RETRY_RANDOM:
            self.retried = True
            digest = hashlib.new(suite.prf, self._transcript).digest()  # RFC 8446 4.4.1
            self._transcript[:] = bytes([messages.MESSAGE_HASH, 0, 0, len(digest)]) + digest
            return
        self.server = hello
        if self.is_tls13:
            self.resumed = messages.PRE_SHARED_KEY in hello.extensions
        else:
            self.resumed = self.client is not None and b"" != hello.session_id == self.client.session_id

    def add_to_transcript(self, from_client: bool, kind: int, message: bytes) -> None:
        if kind == messages.HELLO_REQUEST or _LAST in self._ends:
            return
        if len(self._transcript) > limits.HEADER_BYTES:
            self.whole = False
        elif self.whole:
            self._transcript += message
            self._ends.setdefault((from_client, kind), len(self._transcript))
            if kind == messages.SERVER_HELLO:  # the true one, after any HelloRetryRequest
                self._ends[from_client, kind] = len(self._transcript)
            if kind == messages.FINISHED and self.is_tls13 and not from_client:
                self.revision += 1

    def transcript(self, from_client: bool, kind: int) -> bytes | None:
        """All messages up to and with that one, or None if any is missing."""
        end = self._ends.get((from_client, kind))
        if end is None or self.client is None:
            return None
        return bytes(self._transcript[:end])


@dataclass(slots=True)
class Epoch:
    """The keys of one direction between two changes: a candidate, until it opens a record."""

    protection: Protection
    key: TlsSecret | None  # None for the NULL cipher read without one
    handshake: Handshake
    version: int
    suite: Suite
    is_client: bool
    stage: Stage = Stage.APPLICATION
    traffic_secret: bytes = b""
    sequence: int = 0  # of the next record
