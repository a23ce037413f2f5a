"""ESP transforms (RFC 4303), and the keys that IMS AKA gives them (TS 33.203 annex I)."""

import hmac
from collections.abc import Iterator
from typing import NamedTuple

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305

from analyzer.crypto.kdf import derive

HEADER = 8  # SPI and sequence number
IMS_AKA = "ims-aka"  # in place of both algorithms: the keys are CK and IK, and the ICV tells which transform is used


class CipherSpec(NamedTuple):
    key_lengths: tuple[int, ...]  # with the 4-octet salt of the counter modes
    iv: int
    block: int = 1
    tag: int = 0


_SALTED_AES = (20, 28, 36)
CIPHERS = {
    "null": CipherSpec((0,), 0),  # RFC 2410
    "null-after-iv": CipherSpec((0,), 8),  # AES-GMAC to one who has no key
    "des-cbc": CipherSpec((8,), 8, 8),  # RFC 2405
    "3des-cbc": CipherSpec((24,), 8, 8),  # RFC 2451
    "aes-cbc": CipherSpec((16, 24, 32), 16, 16),  # RFC 3602
    "aes-ctr": CipherSpec(_SALTED_AES, 8),  # RFC 3686
    "aes-gcm-8": CipherSpec(_SALTED_AES, 8, tag=8),  # RFC 4106
    "aes-gcm-12": CipherSpec(_SALTED_AES, 8, tag=12),
    "aes-gcm-16": CipherSpec(_SALTED_AES, 8, tag=16),
    "aes-gmac": CipherSpec(_SALTED_AES, 8, tag=16),  # RFC 4543: authenticates, and does not encrypt
    "chacha20-poly1305": CipherSpec((36,), 8, tag=16),  # RFC 7634
}
# The hash, or None if the ICV is only skipped, and the ICV's length.
INTEGRITY: dict[str, tuple[str | None, int]] = {
    "null": (None, 0),
    "hmac-md5-96": ("md5", 12),  # RFC 2403
    "hmac-sha-1-96": ("sha1", 12),  # RFC 2404
    "hmac-sha-256-96": ("sha256", 12),
    "hmac-sha-256-128": ("sha256", 16),  # RFC 4868
    "hmac-sha-384-192": ("sha384", 24),
    "hmac-sha-512-256": ("sha512", 32),
    **{f"unchecked-{bits}": (None, bits // 8) for bits in (96, 128, 192, 256, 64)},
}


class Transform(NamedTuple):
    cipher: str
    key: bytes
    integrity: str
    integrity_key: bytes = b""

    def __repr__(self) -> str:
        return f"{self.cipher} with {self.integrity}"

    def unchecked(self) -> "Transform":
        """The same, skipping the ICV in place of verifying it."""
        length = INTEGRITY[self.integrity][1]
        return self._replace(integrity=f"unchecked-{length * 8}" if length else "null")


def unprotect(packet: bytes, transform: Transform) -> tuple[int, bytes] | None:
    """The next header and the payload. None if the ICV, the tag or the lengths rule this transform out."""
    spec = CIPHERS[transform.cipher]
    digest, icv_length = INTEGRITY[transform.integrity]
    end = len(packet) - icv_length
    size = end - HEADER - spec.iv - spec.tag
    if size < 2 or size % spec.block:
        return None
    if digest and hmac.digest(transform.integrity_key, packet[:end], digest)[:icv_length] != packet[end:]:
        return None
    try:
        plain = _decrypt(packet[:end], transform.cipher, transform.key)
    except InvalidTag:
        return None
    length = size - 2 - plain[-2]
    return (plain[-1], plain[:length]) if length >= 0 else None


def _decrypt(packet: bytes, cipher: str, key: bytes) -> bytes:
    spec = CIPHERS[cipher]
    iv, body = packet[HEADER : HEADER + spec.iv], packet[HEADER + spec.iv :]
    if not key:
        return body
    if cipher == "aes-cbc":
        return Cipher(algorithms.AES(key), modes.CBC(iv)).decryptor().update(body)
    if cipher in ("des-cbc", "3des-cbc"):  # triple DES with one key three times is DES
        return Cipher(TripleDES(key * (24 // len(key))), modes.CBC(iv)).decryptor().update(body)
    key, nonce = key[:-4], key[-4:] + iv
    if cipher == "aes-ctr":
        return Cipher(algorithms.AES(key), modes.CTR(nonce + b"\0\0\0\1")).decryptor().update(body)
    if cipher == "chacha20-poly1305":
        return ChaCha20Poly1305(key).decrypt(nonce, body, packet[:HEADER])
    body, tag = body[: -spec.tag], body[-spec.tag :]
    gcm = Cipher(algorithms.AES(key), modes.GCM(nonce, tag, spec.tag)).decryptor()
    gcm.authenticate_additional_data(packet[: -spec.tag] if cipher == "aes-gmac" else packet[:HEADER])
    plain = body if cipher == "aes-gmac" else gcm.update(body)
    gcm.finalize()
    return plain


def ims_transforms(*, ck: bytes, ik: bytes) -> Iterator[Transform]:
    """Every transform that a UE and a P-CSCF can agree on, with its keys."""
    for integrity, integrity_key in (
        ("hmac-sha-1-96", ik + bytes(4)),
        ("hmac-md5-96", ik),
        ("hmac-sha-256-128", derive(ck + ik, 0x5A, b"HMAC-SHA2-256-128")),
    ):
        for cipher, key in (("aes-cbc", ck), ("null", b""), ("3des-cbc", ck + ck[:8])):
            yield Transform(cipher, key, integrity, integrity_key)
    for cipher, key, salt in (
        ("aes-gcm-16", ck, derive(ck + ik, 0x59, b"AES_GCM_SALT")[-4:]),
        ("aes-gmac", ik, derive(ck + ik, 0x58, b"AES_GMAC_SALT")[-4:]),
    ):
        for role_and_direction in range(4):  # the "-us" algorithms mix these two bits into the salt
            yield Transform(cipher, key + salt[:3] + bytes([salt[3] ^ role_and_direction]), "null")
