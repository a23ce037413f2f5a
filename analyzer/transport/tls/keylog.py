"""Finds secrets in the keyring, by name or for trial, and words those derived from other keys."""

from collections.abc import Iterator
from itertools import islice

from analyzer.common import limits
from analyzer.keys.keyring import Key, Keyring, TlsPsk, TlsSecret
from analyzer.transport.tls.handshake import Handshake
from analyzer.transport.tls.messages import RANDOM_BYTES

SCANNED = 32 * limits.KEY_TRIALS  # lines at the end of a long log that are looked at for a trial


def logged(keyring: Keyring, handshake: Handshake) -> Iterator[TlsSecret]:
    """The secrets under the connection's client random. If that is lost, all, with those not yet spent first."""
    if handshake.client_random is not None:
        yield from keyring.find(TlsSecret, handshake.client_random.hex())
        return
    spent = []
    for secret in keyring.all(TlsSecret)[-SCANNED:]:
        if len(secret.id) != 2 * RANDOM_BYTES:
            continue
        if any(frame < handshake.start.frame for frame in secret.opened.values()):
            spent.append(secret)
        else:
            yield secret
    yield from reversed(spent)


def client_random(secret: TlsSecret) -> bytes | None:
    try:
        return bytes.fromhex(secret.id)
    except ValueError:
        return None


def psks(keyring: Keyring, identity: bytes | None) -> list[TlsPsk]:
    """Those meant for this identity: under its name, or under none."""
    if identity is None:
        return keyring.all(TlsPsk)
    return keyring.find(TlsPsk, identity.decode(errors="replace") or "\0") + keyring.find(TlsPsk, "")


def psks_to_try(keyring: Keyring, identity: bytes | None) -> list[TlsPsk]:
    """The others follow, since an identity may be binary or mistyped."""
    ordered = dict.fromkeys([*psks(keyring, identity), *keyring.all(TlsPsk)[: limits.KEY_TRIALS]])
    return [psk for psk in islice(ordered, limits.KEY_TRIALS) if len(psk.value) <= 0xFFFF]


def derived(parent: Key, label: str, random: bytes, value: bytes) -> TlsSecret:
    """It joins the keyring only when it has opened a record."""
    return TlsSecret(label=label, id=random.hex(), value=value, origin="TLS handshake", parent=parent)
