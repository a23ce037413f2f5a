"""The keys that might open a connection of SSL 3.0 or TLS 1.0 to 1.2."""

from collections.abc import Iterator

from analyzer.common import limits
from analyzer.crypto import tls_kdf
from analyzer.crypto.tls_records import Deflated, tls12_protection
from analyzer.keys.keyring import Key, Keyring, RsaKey, TlsSecret
from analyzer.transport.tls import keylog, messages
from analyzer.transport.tls.handshake import Epoch, Handshake
from analyzer.transport.tls.messages import Cursor

MASTER, PREMASTER = "CLIENT_RANDOM", "PMS_CLIENT_RANDOM"
RSA_LINE_BYTES = 8  # an RSA line of a key log is named by the start of the encrypted premaster secret


def candidates(keyring: Keyring, handshake: Handshake, is_client: bool) -> Iterator[Epoch]:
    server, suite = handshake.server, handshake.suite
    if server is None or suite is None:
        return
    choices = [messages.ENCRYPT_THEN_MAC in server.extensions]
    if not handshake.whole and choices == [False] and suite.cipher and suite.cipher.mode == "CBC":
        choices.append(True)  # the extension may be in the part that is lost
    for secret in [handshake.secret] if handshake.secret else _master_secrets(keyring, handshake):
        client_random = handshake.client_random or keylog.client_random(secret) or b""
        for choice in choices:
            protection = tls12_protection(
                server.version, suite, secret.value, client_random=client_random, server_random=server.random,
                client=is_client, encrypt_then_mac=choice,
            )  # fmt: skip
            if server.compression:
                protection = Deflated(protection)
            yield Epoch(protection, secret, handshake, server.version, suite, is_client)


def file_session(keyring: Keyring, handshake: Handshake) -> None:
    """Remember the master secret under each name by which the session can be resumed."""
    if handshake.secret is not None and handshake.server is not None:
        for name in filter(None, [handshake.server.session_id, *handshake.tickets]):
            keyring.tls_sessions[name] = handshake.secret
        handshake.tickets.clear()


def named_secrets(keyring: Keyring, handshake: Handshake) -> list[TlsSecret]:
    """The lines of a key log that name this connection."""
    named = [secret for secret in keylog.logged(keyring, handshake) if secret.label in (MASTER, PREMASTER)]
    encrypted = encrypted_premaster(handshake)
    return named + keyring.find(TlsSecret, encrypted[:RSA_LINE_BYTES].hex()) if encrypted else named


def psk_identity(handshake: Handshake) -> bytes | None:
    return None if handshake.key_exchange is None else Cursor(handshake.key_exchange).vector(2)


def encrypted_premaster(handshake: Handshake) -> bytes | None:
    body, method = handshake.key_exchange, handshake.suite and handshake.suite.key_exchange
    if body is None or method not in ("RSA", "RSA_PSK"):
        return None
    cursor = Cursor(body)
    if method == "RSA_PSK":
        cursor.vector(2)
    elif int.from_bytes(body[:2]) != len(body) - 2:  # SSL 3.0 has no length here
        return body
    return cursor.vector(2)


def rsa_decryptions(keyring: Keyring, handshake: Handshake) -> list[tuple[RsaKey, bytes]]:
    """Each RSA key that gives a well-formed premaster secret, with that secret."""
    encrypted = encrypted_premaster(handshake)
    if not encrypted:
        return []
    results = ((key, tls_kdf.rsa_premaster(key.value, encrypted)) for key in keyring.all(RsaKey)[: limits.KEY_TRIALS])
    return [(key, premaster) for key, premaster in results if premaster is not None]


def lacks_transcript(handshake: Handshake) -> bool:
    """The extended master secret covers every message, so none can be spared."""
    return _is_extended(handshake) and handshake.transcript(True, messages.CLIENT_KEY_EXCHANGE) is None


def _is_extended(handshake: Handshake) -> bool:
    return handshake.server is not None and messages.EXTENDED_MASTER_SECRET in handshake.server.extensions


def _master_secrets(keyring: Keyring, handshake: Handshake) -> Iterator[TlsSecret]:
    client = handshake.client
    if client is None:
        yield from (secret for secret in keylog.logged(keyring, handshake) if secret.label == MASTER)
        return
    for secret in named_secrets(keyring, handshake):
        yield from [secret] if secret.label == MASTER else _from_premaster(handshake, secret, secret.value)
    for earlier in _earlier_sessions(keyring, handshake):
        yield keylog.derived(earlier, MASTER, client.random, earlier.value)
    for key, premaster in _premaster_secrets(keyring, handshake):
        yield from _from_premaster(handshake, key, premaster)


def _earlier_sessions(keyring: Keyring, handshake: Handshake) -> Iterator[TlsSecret]:
    assert handshake.client is not None and handshake.server is not None
    if handshake.server.session_id:
        yield from keyring.find(TlsSecret, handshake.server.session_id.hex())  # an "RSA Session-ID:" line
    if handshake.server_hello_done:
        return
    for name in (handshake.client.extensions.get(messages.SESSION_TICKET, b""), handshake.client.session_id):
        if name in keyring.tls_sessions:
            yield keyring.tls_sessions[name]
    if handshake.resumed:  # the full handshake may be in the key log and not in the capture
        yield from (secret for secret in keyring.all(TlsSecret)[: -limits.KEY_TRIALS : -1] if secret.label == MASTER)


def _premaster_secrets(keyring: Keyring, handshake: Handshake) -> Iterator[tuple[Key, bytes]]:
    assert handshake.suite is not None
    method = handshake.suite.key_exchange
    psks = keylog.psks_to_try(keyring, psk_identity(handshake)) if method in ("PSK", "RSA_PSK") else []
    if method == "PSK":
        yield from ((psk, tls_kdf.psk_premaster(psk.value)) for psk in psks)
    for key, premaster in rsa_decryptions(keyring, handshake):
        if method == "RSA":
            yield key, premaster
        yield from ((psk, tls_kdf.psk_premaster(psk.value, premaster)) for psk in psks)


def _from_premaster(handshake: Handshake, key: Key, premaster: bytes) -> Iterator[TlsSecret]:
    client, server, suite = handshake.client, handshake.server, handshake.suite
    assert client is not None and server is not None and suite is not None
    if not _is_extended(handshake):
        value = tls_kdf.master_secret(
            server.version, suite.prf, premaster, client_random=client.random, server_random=server.random
        )
    elif transcript := handshake.transcript(True, messages.CLIENT_KEY_EXCHANGE):
        value = tls_kdf.extended_master_secret(server.version, suite.prf, premaster, transcript=transcript)
    else:
        return
    yield keylog.derived(key, MASTER, client.random, value)
