"""The keys that might open a connection of TLS 1.3."""

from collections.abc import Iterator

from analyzer.crypto import tls_kdf, tls_suites
from analyzer.crypto.tls_records import Tls13Protection
from analyzer.crypto.tls_suites import Suite
from analyzer.keys.keyring import Key, Keyring, TlsSecret
from analyzer.transport.tls import keylog, messages
from analyzer.transport.tls.handshake import (
    APPLICATION_KEYS,
    EARLY_KEYS,
    HANDSHAKE_KEYS,
    UPDATED_KEYS,
    Epoch,
    Handshake,
    Stage,
)
from analyzer.transport.tls.messages import Cursor

_SECRET_BYTES = {"sha256": 32, "sha384": 48}

# By key-log label: whose secret, of which stage, its label in RFC 8446 7.1, and the last message that it covers.
_SECRETS = {
    "CLIENT_EARLY_TRAFFIC_SECRET": (True, EARLY_KEYS, b"c e traffic", (True, messages.CLIENT_HELLO)),
    "CLIENT_HANDSHAKE_TRAFFIC_SECRET": (True, HANDSHAKE_KEYS, b"c hs traffic", (False, messages.SERVER_HELLO)),
    "SERVER_HANDSHAKE_TRAFFIC_SECRET": (False, HANDSHAKE_KEYS, b"s hs traffic", (False, messages.SERVER_HELLO)),
    "CLIENT_TRAFFIC_SECRET_0": (True, APPLICATION_KEYS, b"c ap traffic", (False, messages.FINISHED)),
    "SERVER_TRAFFIC_SECRET_0": (False, APPLICATION_KEYS, b"s ap traffic", (False, messages.FINISHED)),
}
_LABELS = {entry[:2]: label for label, entry in _SECRETS.items()}


def announced(keyring: Keyring, handshake: Handshake, is_client: bool, stage: Stage) -> Epoch | None:
    """The one candidate that the hellos and a key log name outright. It spares deriving the others."""
    suite, random, label = handshake.suite, handshake.client_random, _LABELS.get((is_client, stage))
    if suite is None or random is None or stage is EARLY_KEYS or not handshake.roles_known:
        return None
    for secret in keyring.find(TlsSecret, random.hex()):
        if secret.label == label and len(secret.value) == _SECRET_BYTES[suite.prf]:
            return _epoch(secret, handshake, suite, is_client, stage)
    return None


def candidates(keyring: Keyring, handshake: Handshake, is_client: bool, first: Stage) -> Iterator[Epoch]:
    """Those of stage `first` and later, for either role if the roles are a guess."""
    for secrets in (keylog.logged(keyring, handshake), _from_psks(keyring, handshake)):
        for secret in secrets:
            if secret.label not in _SECRETS:
                continue
            of_client, stage, _, _ = _SECRETS[secret.label]
            if stage < first or (of_client != is_client and handshake.roles_known):
                continue
            for suite in _suites(handshake, stage):
                if len(secret.value) == _SECRET_BYTES[suite.prf]:
                    yield _epoch(secret, handshake, suite, of_client, stage)


def _epoch(secret: TlsSecret, handshake: Handshake, suite: Suite, is_client: bool, stage: Stage) -> Epoch:
    protection = Tls13Protection(suite, secret.value)
    return Epoch(protection, secret, handshake, tls_kdf.TLS_1_3, suite, is_client, stage, secret.value)


def updated(epoch: Epoch) -> Epoch:
    """RFC 8446 7.2."""
    secret = tls_kdf.expand_label(epoch.suite.prf, epoch.traffic_secret, b"traffic upd")
    protection = Tls13Protection(epoch.suite, secret)
    return Epoch(
        protection, epoch.key, epoch.handshake, epoch.version, epoch.suite, epoch.is_client, UPDATED_KEYS, secret
    )


def named_secrets(keyring: Keyring, handshake: Handshake, is_client: bool, stage: Stage) -> list[TlsSecret]:
    return [secret for secret in keylog.logged(keyring, handshake) if secret.label == _LABELS.get((is_client, stage))]


def psk_identity(handshake: Handshake) -> bytes | None:
    """That which the server chose; before its answer, that of early data."""
    chosen = handshake.server.extensions.get(messages.PRE_SHARED_KEY) if handshake.server else b""
    if handshake.client is None or chosen is None:
        return None
    return messages.psk_identity(handshake.client.extensions, int.from_bytes(chosen[:2])) or None


def is_psk_only(handshake: Handshake) -> bool:
    found = handshake.server.extensions if handshake.server else {}
    return messages.PRE_SHARED_KEY in found and messages.KEY_SHARE not in found


def file_ticket(keyring: Keyring, handshake: Handshake, body: bytes) -> None:
    """RFC 8446 4.6.1. Key logs hold no resumption secret, so only a session opened by its PSK leads on."""
    secret, suite = handshake.secret, handshake.suite
    if secret is None or secret.parent is None or suite is None:
        return
    transcript = handshake.transcript(True, messages.FINISHED)
    if transcript is None:
        return
    cursor = Cursor(body, 8)
    nonce, ticket = cursor.vector(1), cursor.vector(2)
    master = tls_kdf.psk_schedule(suite.prf, secret.parent.value)[APPLICATION_KEYS]
    resumption = tls_kdf.derive_secret(suite.prf, master, b"res master", transcript)
    psk = tls_kdf.expand_label(suite.prf, resumption, b"resumption", nonce)
    keyring.tls_sessions[ticket] = keylog.derived(secret.parent, "RESUMPTION_PSK", handshake.client_random or b"", psk)


def _suites(handshake: Handshake, stage: Stage) -> list[Suite]:
    if handshake.suite is None or stage is EARLY_KEYS:  # early data uses the suite of its PSK
        return [tls_suites.suite(code) for code in tls_suites.TLS13_SUITES]
    return [handshake.suite]


def _from_psks(keyring: Keyring, handshake: Handshake) -> Iterator[TlsSecret]:
    identity = psk_identity(handshake)
    if identity is None or handshake.client_random is None:
        return
    resumption = keyring.tls_sessions.get(identity)
    psks: list[Key] = [resumption] if resumption else [*keylog.psks_to_try(keyring, identity)]
    for psk in psks:
        for digest in [handshake.suite.prf] if handshake.suite else _SECRET_BYTES:
            schedule = tls_kdf.psk_schedule(digest, psk.value)
            for name, (_, stage, label, last) in _SECRETS.items():
                derivable = handshake.offers_early_data if stage is EARLY_KEYS else is_psk_only(handshake)
                if derivable and (transcript := handshake.transcript(*last)):
                    value = tls_kdf.derive_secret(digest, schedule[stage], label, transcript)
                    yield keylog.derived(psk, name, handshake.client_random, value)
