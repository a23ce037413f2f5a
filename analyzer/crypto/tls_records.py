"""Opens protected TLS records. Each is verified: a wrong key or sequence number gives None, never noise."""

import hashlib
import hmac
import zlib
from typing import Any, Protocol

from cryptography.exceptions import InvalidTag, UnsupportedAlgorithm
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESCCM, AESGCM, ChaCha20Poly1305

from analyzer.crypto.tls_kdf import SSL_3_0, TLS_1_1, prf, traffic_keys
from analyzer.crypto.tls_suites import NULL, BulkCipher, Suite

NONCE_BYTES = 12
EXPLICIT_NONCE_BYTES = 8
PLAINTEXT_BYTES = 1 << 14

Opened = tuple[int, bytes]  # the content type and the plaintext


class Protection(Protocol):
    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        """`previous` is the end of the record before, which holds the IV until TLS 1.1; empty if it was lost."""


def is_available(cipher: BulkCipher) -> bool:
    """Some builds of OpenSSL leave the obsolete ciphers out."""
    if cipher.algorithm in ("AES", "ChaCha20", "NULL"):
        return True
    try:
        mode = modes.CBC(bytes(cipher.block_bytes)) if cipher.block_bytes else None
        Cipher(_algorithm(cipher, bytes(cipher.key_bytes)), mode).decryptor()
    except (UnsupportedAlgorithm, AttributeError):
        return False
    return True


def plaintext_length(suite: Suite, length: int) -> int | None:
    """Of a record before TLS 1.3, unless padding hides it."""
    cipher = suite.cipher
    if cipher is None or cipher.mode == "CBC":
        return None
    overhead = cipher.tag_bytes + _explicit_nonce_bytes(cipher) if cipher.tag_bytes else _mac_bytes(suite)
    return length - overhead if length >= overhead else None


def tls12_protection(
    version: int, suite: Suite, master_secret: bytes, *, client_random: bytes, server_random: bytes, client: bool,
    encrypt_then_mac: bool,
) -> Protection:  # fmt: skip
    """One direction's share of the key block (RFC 5246 6.3), for any version before TLS 1.3."""
    cipher = suite.cipher
    assert cipher is not None
    if cipher.tag_bytes:
        sizes = (0, cipher.key_bytes, NONCE_BYTES - _explicit_nonce_bytes(cipher))
    else:
        sizes = (_mac_bytes(suite), cipher.key_bytes, cipher.block_bytes)
    block = prf(version, suite.prf, master_secret, b"key expansion", server_random + client_random, 2 * sum(sizes))
    starts = (2 * sum(sizes[:index]) + (0 if client else size) for index, size in enumerate(sizes))
    mac_key, key, iv = (block[start : start + size] for start, size in zip(starts, sizes, strict=True))
    if cipher.tag_bytes:
        return _Tls12Aead(cipher, key, iv)
    mac = _Mac(version, suite.mac, mac_key)
    if cipher.mode == "CBC":
        return _Cbc(cipher, key, iv if version < TLS_1_1 else None, mac, encrypt_then_mac)
    return _Stream(cipher, key, mac)


class Unverified:
    """The NULL cipher with no key: the MAC can only be taken off."""

    def __init__(self, suite: Suite) -> None:
        self._mac_bytes = _mac_bytes(suite)

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        return (header[0], body[: -self._mac_bytes]) if len(body) >= self._mac_bytes else None


class Deflated:
    """RFC 3749. Each record builds on those before it, so none can be read after one that is lost."""

    def __init__(self, protection: Protection) -> None:
        self._protection, self._inflater, self._next = protection, zlib.decompressobj(), 0

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        opened = self._protection.open(sequence, header, body, previous) if sequence == self._next else None
        if opened is None:
            return None
        try:
            plaintext = self._inflater.decompress(opened[1], PLAINTEXT_BYTES + 1)
        except zlib.error:
            return None
        if len(plaintext) > PLAINTEXT_BYTES:
            return None
        self._next += 1
        return opened[0], plaintext


class _Aead:
    def __init__(self, cipher: BulkCipher, key: bytes, iv: bytes) -> None:
        self._cipher, self._iv, self._iv_number = cipher, iv, int.from_bytes(iv)
        self._aead: AESCCM | AESGCM | ChaCha20Poly1305
        if cipher.mode == "CCM":
            self._aead = AESCCM(key, cipher.tag_bytes)
        else:
            self._aead = AESGCM(key) if cipher.mode == "GCM" else ChaCha20Poly1305(key)


class Tls13Protection(_Aead):
    """RFC 8446 5.2 and 7.3."""

    def __init__(self, suite: Suite, traffic_secret: bytes) -> None:
        assert suite.cipher is not None
        key, iv = traffic_keys(suite.prf, traffic_secret, suite.cipher.key_bytes, NONCE_BYTES)
        super().__init__(suite.cipher, key, iv)

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        try:
            inner = self._aead.decrypt((self._iv_number ^ sequence).to_bytes(NONCE_BYTES), body, header).rstrip(b"\0")
        except InvalidTag:
            return None
        return (inner[-1], inner[:-1]) if inner else None


class _Tls12Aead(_Aead):
    """RFC 5246 6.2.3.3 and RFC 7905 2."""

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        explicit = _explicit_nonce_bytes(self._cipher)
        length = len(body) - explicit - self._cipher.tag_bytes
        if length < 0:
            return None
        nonce = self._iv + body[:explicit] if explicit else (self._iv_number ^ sequence).to_bytes(NONCE_BYTES)
        associated = sequence.to_bytes(8) + header[:3] + length.to_bytes(2)
        try:
            return header[0], self._aead.decrypt(nonce, body[explicit:], associated)
        except InvalidTag:
            return None


class _Mac:
    """RFC 5246 6.2.3.1 and RFC 6101 5.2.3.1."""

    def __init__(self, version: int, digest: str, key: bytes) -> None:
        self._version, self._digest, self._key = version, digest, key

    def strip(self, sequence: int, header: bytes, data: bytes) -> bytes | None:
        """`data` without its MAC, if that is right."""
        key, digest = self._key, self._digest
        content, mac = data[: -len(key)], data[-len(key) :]
        rest = len(content).to_bytes(2) + content
        if self._version == SSL_3_0:
            pad = 48 if digest == "md5" else 40
            inner = hashlib.new(digest, key + b"\x36" * pad + sequence.to_bytes(8) + header[:1] + rest).digest()
            expected = hashlib.new(digest, key + b"\x5c" * pad + inner).digest()
        else:
            expected = hmac.digest(key, sequence.to_bytes(8) + header[:3] + rest, digest)
        return content if mac == expected else None


class _Cbc:
    """RFC 5246 6.2.3.2 and RFC 7366 3."""

    def __init__(self, cipher: BulkCipher, key: bytes, first_iv: bytes | None, mac: _Mac, encrypt_then_mac: bool):
        self._algorithm, self._block = _algorithm(cipher, key), cipher.block_bytes
        self._first_iv, self._mac, self._encrypt_then_mac = first_iv, mac, encrypt_then_mac

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        block = self._block
        data = self._mac.strip(sequence, header, body) if self._encrypt_then_mac else body
        if not data:
            return None
        if self._first_iv is None:
            iv, data = data[:block], data[block:]
        else:
            trailer = len(body) - len(data)
            iv = previous[: len(previous) - trailer][-block:] if sequence else self._first_iv
        if not data or len(data) % block or len(iv) != block:
            return None
        padded = Cipher(self._algorithm, modes.CBC(iv)).decryptor().update(data)
        if padded[-1] >= len(padded):
            return None
        unpadded = padded[: -1 - padded[-1]]
        plaintext = unpadded if self._encrypt_then_mac else self._mac.strip(sequence, header, unpadded)
        return None if plaintext is None else (header[0], plaintext)


class _Stream:
    def __init__(self, cipher: BulkCipher, key: bytes, mac: _Mac) -> None:
        self._decryptor = None if cipher is NULL else Cipher(_algorithm(cipher, key), None).decryptor()
        self._mac = mac
        self._body = self._decrypted = b""

    def open(self, sequence: int, header: bytes, body: bytes, previous: bytes) -> Opened | None:
        if body is not self._body:  # a record that is tried at several numbers uses the key stream once
            self._body, self._decrypted = body, self._decryptor.update(body) if self._decryptor else body
        plaintext = self._mac.strip(sequence, header, self._decrypted)
        return None if plaintext is None else (header[0], plaintext)


def _algorithm(cipher: BulkCipher, key: bytes) -> Any:
    if cipher.algorithm == "AES":
        return algorithms.AES(key)
    from cryptography.hazmat.decrepit.ciphers import algorithms as obsolete

    if cipher.algorithm == "TripleDES" and len(key) == 8:  # single DES
        key *= 3
    return (getattr(obsolete, cipher.algorithm, None) or getattr(algorithms, cipher.algorithm))(key)


def _explicit_nonce_bytes(cipher: BulkCipher) -> int:
    return 0 if cipher.mode == "POLY1305" else EXPLICIT_NONCE_BYTES


def _mac_bytes(suite: Suite) -> int:
    return hashlib.new(suite.mac).digest_size
