"""Says why no key opened a record, or why there is none."""

import re
from collections.abc import Sequence

from analyzer.common.values import Unreadable
from analyzer.crypto.tls_kdf import SSL_3_0, TLS_1_3
from analyzer.crypto.tls_records import is_available
from analyzer.crypto.tls_suites import NULL
from analyzer.keys.keyring import Key, Keyring, RsaKey, TlsPsk, TlsSecret
from analyzer.transport.tls import keylog, messages, reasons, tls12_keys, tls13_keys
from analyzer.transport.tls.handshake import Handshake, Stage

_FINAL_DRAFTS = range(messages.DRAFT + 26, messages.DRAFT + 29)  # they protect records as RFC 8446 does


def other_protocol(first: bytes) -> str:
    """What a server's first octets are, if they are surely no record. One damaged octet does not make them so."""
    if first.startswith(b"\x16\x03"):
        return ""
    if status := re.match(rb"(HTTP|SIP)/[0-9.]{3} ([0-9]{3})", first):
        return f"a plain {status[1].decode()} {status[2].decode()} response"
    if first.startswith(b"SSH-"):
        return "an SSH greeting"
    # A record begins with its type and the major version 3. An SSL 2.0 ServerHello has its type, 4, after the length.
    if len(first) < 3 or 20 <= first[0] <= 24 or first[1] == 3 or (first[0] & 0x80 and first[2] == 4):
        return ""
    return "plain text" if first[:16].isascii() and first[:3].decode().isprintable() else "another protocol"


def unsupported(handshake: Handshake) -> Unreadable | None:
    suite, server, version = handshake.suite, handshake.server, handshake.version
    if suite is None:
        return None
    if not SSL_3_0 <= version <= TLS_1_3 and version not in _FINAL_DRAFTS:
        return reasons.unsupported(messages.version_name(version))
    if suite.cipher is None or not is_available(suite.cipher) or handshake.is_tls13 == bool(suite.key_exchange):
        return reasons.unsupported(f"cipher suite {suite.name} in {messages.version_name(version)}")
    if server is not None and server.compression > (0 if suite.cipher is NULL else messages.DEFLATE):
        return reasons.unsupported(f"TLS compression method {server.compression} with {suite.name}")
    if server is not None and messages.TRUNCATED_HMAC in server.extensions and not suite.cipher.tag_bytes:
        return reasons.unsupported("the truncated_hmac extension of TLS")
    return None


def why_closed(keyring: Keyring, handshake: Handshake, is_client: bool, stage: Stage) -> Unreadable:
    """Also tells the keyring what was missed, and which keys were refused."""
    if refusal := unsupported(handshake):
        if handshake.is_tls13 and keyring.all(RsaKey):
            reason = f"{refusal.reason}; besides, an RSA key cannot open a Diffie-Hellman key exchange"
            return Unreadable(refusal.cause, reason, refusal.remedy)
        return refusal
    if handshake.is_tls12 and handshake.secret is not None:
        return reasons.DAMAGED
    if handshake.client_random is None:
        keyring.miss(TlsSecret)
        return reasons.NO_HANDSHAKE
    keyring.miss(TlsSecret, handshake.client_random.hex())
    if handshake.is_tls12:
        return _tls12(keyring, handshake)
    return _tls13(keyring, handshake, is_client, stage)


def _tls12(keyring: Keyring, handshake: Handshake) -> Unreadable:
    assert handshake.suite is not None
    method, incomplete = handshake.suite.key_exchange, tls12_keys.lacks_transcript(handshake)
    if named := tls12_keys.named_secrets(keyring, handshake):
        if incomplete and all(secret.label != tls12_keys.MASTER for secret in named):
            return reasons.NO_HANDSHAKE
        return _refuse(named, reasons.WRONG_SECRET)
    rsa_keys, psks = keyring.all(RsaKey), keylog.psks(keyring, tls12_keys.psk_identity(handshake))
    if handshake.resumed and (rsa_keys or psks):
        return reasons.UNKNOWN_SESSION
    if handshake.resumed or method not in ("RSA", "PSK", "RSA_PSK"):
        return _needs_key_log(keyring, "PSK" in method)
    if "RSA" in method and not rsa_keys:
        return reasons.NO_RSA_KEY
    if "PSK" in method and not psks:
        return reasons.NO_PSK
    if incomplete or ("RSA" in method and handshake.key_exchange is None):
        return reasons.NO_HANDSHAKE
    if method == "PSK" or (method == "RSA_PSK" and tls12_keys.rsa_decryptions(keyring, handshake)):
        return _refuse(psks, reasons.WRONG_PSK)
    return _refuse(rsa_keys, reasons.WRONG_RSA_KEY)


def _tls13(keyring: Keyring, handshake: Handshake, is_client: bool, stage: Stage) -> Unreadable:
    if named := tls13_keys.named_secrets(keyring, handshake, is_client, stage):
        return reasons.DAMAGED if any(secret.opened for secret in named) else _refuse(named, reasons.WRONG_SECRET)
    if not handshake.is_tls13 and stage is not Stage.EARLY:
        return reasons.NO_HANDSHAKE
    identity = tls13_keys.psk_identity(handshake)
    if not tls13_keys.is_psk_only(handshake):
        return _needs_key_log(keyring, identity is not None)
    psks = keylog.psks(keyring, identity)
    incomplete = not handshake.whole and handshake.transcript(False, messages.FINISHED) is None
    if incomplete and (psks or identity in keyring.tls_sessions):
        return reasons.NO_HANDSHAKE
    if handshake.secret is not None and handshake.secret.parent is not None:
        return reasons.DAMAGED
    return _refuse(psks, reasons.WRONG_PSK) if psks else reasons.NO_PSK


def _needs_key_log(keyring: Keyring, uses_psk: bool) -> Unreadable:
    if uses_psk and keyring.all(TlsPsk):
        return reasons.PSK_AGAINST_DH
    if keyring.all(RsaKey):
        return reasons.RSA_AGAINST_DH
    return reasons.NOT_IN_LOG if keyring.holds(TlsSecret) else reasons.NO_KEY_LOG


def _refuse(keys: Sequence[Key], why: Unreadable) -> Unreadable:
    for key in keys:
        if not key.opened:
            key.refused = why.reason
    return why
