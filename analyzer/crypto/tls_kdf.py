"""Key derivation of SSL 3.0 and TLS 1.0 to 1.3. `digest` is a hashlib name."""

import hashlib
import hmac
from functools import lru_cache
from typing import Any

SSL_3_0, TLS_1_0, TLS_1_1, TLS_1_2, TLS_1_3 = range(0x0300, 0x0305)
MASTER_SECRET_BYTES = 48


def prf(version: int, digest: str, secret: bytes, label: bytes, seed: bytes, length: int) -> bytes:
    """RFC 5246 5, RFC 2246 5 and RFC 6101 6.2.2. Only TLS 1.2 uses `digest`; SSL 3.0 has no label."""
    if version >= TLS_1_2:
        return _p_hash(digest, secret, label + seed, length)
    if version == SSL_3_0:
        salts = (bytes([ord("A") + index]) * (index + 1) for index in range(-(-length // 16)))
        blocks = (hashlib.md5(secret + hashlib.sha1(salt + secret + seed).digest()).digest() for salt in salts)
        return b"".join(blocks)[:length]
    half = (len(secret) + 1) // 2
    left = _p_hash("md5", secret[:half], label + seed, length)
    right = _p_hash("sha1", secret[len(secret) - half :], label + seed, length)
    return (int.from_bytes(left) ^ int.from_bytes(right)).to_bytes(length)


def _p_hash(digest: str, secret: bytes, seed: bytes, length: int) -> bytes:
    output, a = b"", seed
    while len(output) < length:
        a = hmac.digest(secret, a, digest)
        output += hmac.digest(secret, a + seed, digest)
    return output[:length]


def master_secret(version: int, digest: str, premaster: bytes, *, client_random: bytes, server_random: bytes) -> bytes:
    return prf(version, digest, premaster, b"master secret", client_random + server_random, MASTER_SECRET_BYTES)


def extended_master_secret(version: int, digest: str, premaster: bytes, *, transcript: bytes) -> bytes:
    """RFC 7627 4. `transcript` ends with the ClientKeyExchange."""
    digests = (digest,) if version >= TLS_1_2 else ("md5", "sha1")
    session_hash = b"".join(hashlib.new(name, transcript).digest() for name in digests)
    return prf(version, digest, premaster, b"extended master secret", session_hash, MASTER_SECRET_BYTES)


def psk_premaster(psk: bytes, other_secret: bytes | None = None) -> bytes:
    """RFC 4279 2 and 4."""
    parts = (bytes(len(psk)) if other_secret is None else other_secret, psk)
    return b"".join(len(part).to_bytes(2) + part for part in parts)


def rsa_premaster(private_key: bytes, encrypted: bytes) -> bytes | None:
    """RFC 5246 7.4.7.1. A wrong key may give noise and not None: only a record's MAC proves the result."""
    from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15

    key = _rsa_key(private_key)
    try:
        premaster: bytes = key.decrypt(encrypted, PKCS1v15()) if key else b""
    except ValueError:
        return None
    return premaster if len(premaster) == MASTER_SECRET_BYTES and premaster[0] == 3 else None


@lru_cache(maxsize=64)
def _rsa_key(der: bytes) -> Any:
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
    from cryptography.hazmat.primitives.serialization import load_der_private_key

    try:
        key = load_der_private_key(der, None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        return None
    return key if isinstance(key, RSAPrivateKey) else None


def expand_label(digest: str, secret: bytes, label: bytes, context: bytes = b"", length: int = 0) -> bytes:
    """HKDF-Expand-Label of RFC 8446 7.1, for at most the length of the secret, which is the default."""
    length = length or len(secret)
    return hmac.digest(secret, _first_block(label, context, length), digest)[:length]


def traffic_keys(digest: str, secret: bytes, key_bytes: int, iv_bytes: int) -> tuple[bytes, bytes]:
    """The key and the IV of RFC 8446 7.3."""
    for_key, for_iv = _traffic_blocks(key_bytes, iv_bytes)
    return hmac.digest(secret, for_key, digest)[:key_bytes], hmac.digest(secret, for_iv, digest)[:iv_bytes]


@lru_cache(maxsize=8)
def _traffic_blocks(key_bytes: int, iv_bytes: int) -> tuple[bytes, bytes]:
    return _first_block(b"key", b"", key_bytes), _first_block(b"iv", b"", iv_bytes)


def _first_block(label: bytes, context: bytes, length: int) -> bytes:
    return b"%b%ctls13 %b%c%b\1" % (length.to_bytes(2), 6 + len(label), label, len(context), context)


def derive_secret(digest: str, secret: bytes, label: bytes, transcript: bytes) -> bytes:
    return expand_label(digest, secret, label, hashlib.new(digest, transcript).digest())


def psk_schedule(digest: str, psk: bytes) -> tuple[bytes, bytes, bytes]:
    """The early, handshake and master secrets of RFC 8446 7.1. The last two hold only without Diffie-Hellman."""
    zeros = bytes(hashlib.new(digest).digest_size)
    early = hmac.digest(zeros, psk, digest)
    handshake = hmac.digest(derive_secret(digest, early, b"derived", b""), zeros, digest)
    return early, handshake, hmac.digest(derive_secret(digest, handshake, b"derived", b""), zeros, digest)
