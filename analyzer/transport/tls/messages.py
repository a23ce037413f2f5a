"""The few handshake messages and alerts that a passive reader needs. A message cut short gives what it has."""

import hashlib
import struct
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.crypto.tls_kdf import SSL_3_0, TLS_1_3

HELLO_REQUEST, CLIENT_HELLO, SERVER_HELLO = 0, 1, 2
NEW_SESSION_TICKET, ENCRYPTED_EXTENSIONS = 4, 8
SERVER_HELLO_DONE, CLIENT_KEY_EXCHANGE, FINISHED, KEY_UPDATE, MESSAGE_HASH = 14, 16, 20, 24, 254
_SENT_IN_CLEAR = frozenset({1, 2, 4, 11, 12, 13, 14, 15, 16, 22})

SERVER_NAME, TRUNCATED_HMAC, ALPN, ENCRYPT_THEN_MAC, EXTENDED_MASTER_SECRET = 0, 4, 16, 22, 23
SESSION_TICKET, PRE_SHARED_KEY, EARLY_DATA, SUPPORTED_VERSIONS, KEY_SHARE = 35, 41, 42, 43, 51

_EXTENSION = struct.Struct("!HH")

DEFLATE = 1
RANDOM_BYTES = 32
RETRY_RANDOM = hashlib.sha256(b"HelloRetryRequest").digest()  # RFC 8446 4.1.3
DRAFT = 0x7F00  # plus the number of a draft of TLS 1.3

CLOSE_NOTIFY, FATAL = 0, 2
ALERTS = {
    0: "close_notify", 10: "unexpected_message", 20: "bad_record_mac", 21: "decryption_failed", 22: "record_overflow",
    30: "decompression_failure", 40: "handshake_failure", 41: "no_certificate", 42: "bad_certificate",
    43: "unsupported_certificate", 44: "certificate_revoked", 45: "certificate_expired", 46: "certificate_unknown",
    47: "illegal_parameter", 48: "unknown_ca", 49: "access_denied", 50: "decode_error", 51: "decrypt_error",
    60: "export_restriction", 70: "protocol_version", 71: "insufficient_security", 80: "internal_error",
    86: "inappropriate_fallback", 90: "user_canceled", 100: "no_renegotiation", 109: "missing_extension",
    110: "unsupported_extension", 111: "certificate_unobtainable", 112: "unrecognized_name",
    113: "bad_certificate_status_response", 114: "bad_certificate_hash_value", 115: "unknown_psk_identity",
    116: "certificate_required", 120: "no_application_protocol",
}  # fmt: skip


class Cursor:
    """Reads past the end give short results, and set `short`."""

    def __init__(self, data: bytes, offset: int = 0) -> None:
        self._data, self._offset = data, offset

    def __bool__(self) -> bool:
        return self._offset < len(self._data)

    @property
    def offset(self) -> int:
        return self._offset

    @property
    def short(self) -> bool:
        return self._offset > len(self._data)

    def take(self, count: int) -> bytes:
        self._offset += count
        return self._data[self._offset - count : self._offset]

    def number(self, size: int) -> int:
        self._offset += size
        return int.from_bytes(self._data[self._offset - size : self._offset])

    def vector(self, length_size: int) -> bytes:
        start = self._offset + length_size
        self._offset = start + int.from_bytes(self._data[self._offset : start])
        return self._data[start : self._offset]


@dataclass(slots=True)
class Hello:
    version: int
    random: bytes
    session_id: bytes = b""
    suite: int = 0  # a server's, as is the next
    compression: int = 0
    extensions: dict[int, bytes] = field(default_factory=dict)


def client_hello(body: bytes) -> Hello | None:
    cursor = Cursor(body)
    hello = Hello(cursor.number(2), cursor.take(RANDOM_BYTES))
    if cursor.short:
        return None
    hello.session_id = cursor.vector(1)
    cursor.vector(2), cursor.vector(1)  # the suites and compression methods on offer
    hello.extensions = extensions(cursor.vector(2))
    return hello


def ssl2_client_hello(message: bytes) -> Hello | None:
    """RFC 5246 E.2."""
    cursor = Cursor(message, 1)
    version, suites, session_id, challenge = (cursor.number(2) for _ in range(4))
    cursor.take(suites + session_id)
    hello = Hello(version, cursor.take(challenge)[-RANDOM_BYTES:].rjust(RANDOM_BYTES, b"\0"))
    return None if cursor.short else hello


def server_hello(body: bytes) -> Hello | None:
    cursor = Cursor(body)
    hello = Hello(cursor.number(2), cursor.take(RANDOM_BYTES))
    if hello.version >= DRAFT:  # up to draft 21 it had no session id and no compression method
        hello.suite = cursor.number(2)
    else:
        hello.session_id, hello.suite, hello.compression = cursor.vector(1), cursor.number(2), cursor.number(1)
    if cursor.short:
        return None
    hello.extensions = extensions(cursor.vector(2))
    if SUPPORTED_VERSIONS in hello.extensions:
        hello.version = int.from_bytes(hello.extensions[SUPPORTED_VERSIONS][:2])
    elif hello.suite >> 8 == 0x13:
        hello.version = max(hello.version, TLS_1_3)
    return hello


def extensions(block: bytes) -> dict[int, bytes]:
    found, at, size = {}, 0, len(block)
    while at + 4 <= size:
        kind, length = _EXTENSION.unpack_from(block, at)
        at += 4 + length
        if at <= size:
            found[kind] = block[at - length : at]
    return found


def server_name(found: dict[int, bytes]) -> str | None:
    return Cursor(found.get(SERVER_NAME, b""), 3).vector(2).decode("ascii", "replace") or None


def alpn(found: dict[int, bytes]) -> str | None:
    return (Cursor(found[ALPN], 2).vector(1).decode("ascii", "replace") or None) if ALPN in found else None


def psk_identity(found: dict[int, bytes], index: int) -> bytes:
    """RFC 8446 4.2.11."""
    cursor = Cursor(Cursor(found.get(PRE_SHARED_KEY, b"")).vector(2))
    while cursor and index:
        cursor.take(cursor.number(2) + 4)
        index -= 1
    return cursor.vector(2)


def version_name(version: int) -> str:
    if version >> 8 == DRAFT >> 8:
        return f"TLS 1.3 draft {version - DRAFT}"
    if SSL_3_0 < version <= TLS_1_3:
        return f"TLS 1.{version - SSL_3_0 - 1}"
    return "SSL 3.0" if version == SSL_3_0 else f"TLS version 0x{version:04X}"


def starts_with_hello(fragment: bytes) -> bool:
    return len(fragment) > 5 and fragment[:2] in (b"\1\0", b"\2\0") and fragment[4] == 3 and fragment[5] <= 3


def is_whole_messages(fragment: bytes) -> bool:
    """Whether a record of unknown standing is handshake messages in clear, and not ciphertext or the middle of one."""
    cursor = Cursor(fragment)
    while cursor:
        if cursor.number(1) not in _SENT_IN_CLEAR:
            return False
        cursor.vector(3)
    return not cursor.short
