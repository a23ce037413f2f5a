"""SRTP and SRTCP (RFC 3711, 6188, 7714), and their master keys from MIKEY (RFC 3830 4.1).

`extra` is the number of octets that the tag does not cover: the MKI, and the ROC if it is sent (RFC 4771).
They follow an AES-GCM tag and precede an HMAC tag. A wrong tag gives None.
"""

import hmac
from typing import NamedTuple

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

TEK_CONSTANT = bytes.fromhex("2ad01c64")  # RFC 3830 table 4.1.3
ENCRYPTION_CONSTANT = bytes.fromhex("15798cef")
SALT_CONSTANT = bytes.fromhex("39a2c14b")

GCM_TAG = 16
_COUNTER_MASK = (1 << 128) - 1
E_BIT = 1 << 31
RTP_LABEL, RTCP_LABEL = 0, 3  # of the cipher key; the next two are the authentication key's and the salt's


class Suite(NamedTuple):
    key_length: int
    salt_length: int
    rtp_mac: int = 0  # octets of HMAC at the very end of a packet; 0 for AES-GCM
    rtcp_mac: int = 0


GCM_128, GCM_256, CM_128 = Suite(16, 12), Suite(32, 12), Suite(16, 14, 10, 10)
SUITES = {
    "AEAD_AES_128_GCM": GCM_128,
    "AEAD_AES_256_GCM": GCM_256,
    "AES_CM_128_HMAC_SHA1_80": CM_128,
    "AES_CM_128_HMAC_SHA1_32": Suite(16, 14, 4, 10),
    "AES_192_CM_HMAC_SHA1_80": Suite(24, 14, 10, 10),
    "AES_192_CM_HMAC_SHA1_32": Suite(24, 14, 4, 10),
    "AES_256_CM_HMAC_SHA1_80": Suite(32, 14, 10, 10),
    "AES_256_CM_HMAC_SHA1_32": Suite(32, 14, 4, 10),
}


def mikey_prf(inkey: bytes, label: bytes, length: int, digest: str = "sha256") -> bytes:
    """RFC 3830 4.1.2; with SHA-256, RFC 6043 6.1."""
    result = 0
    for start in range(0, len(inkey), 32):
        block, chained, output = inkey[start : start + 32], label, b""
        while len(output) < length:
            chained = hmac.digest(block, chained, digest)
            output += hmac.digest(block, chained + label, digest)
        result ^= int.from_bytes(output[:length])
    return result.to_bytes(length)


def mikey_master(
    tgk: bytes,
    *,
    cs_id: int,
    csb_id: bytes,
    rand: bytes,
    suite: Suite = GCM_128,
    digest: str = "sha256",
    constant: bytes = TEK_CONSTANT,
) -> tuple[bytes, bytes]:
    """The master key and master salt of one crypto session (RFC 3830 4.1.3)."""
    session = bytes([cs_id]) + csb_id + rand
    return (
        mikey_prf(tgk, constant + session, suite.key_length, digest),
        mikey_prf(tgk, SALT_CONSTANT + session, suite.salt_length, digest),
    )


def session_keys(master_key: bytes, master_salt: bytes, lengths: dict[int, int]) -> list[bytes]:
    """By their labels; each of up to 32 octets. RFC 3711 4.3.1, with a key derivation rate of 0."""
    encrypt = Cipher(algorithms.AES(master_key), modes.ECB()).encryptor().update  # one context serves all counters
    salt, keys = int.from_bytes(master_salt.ljust(16, b"\0")), []
    for label, length in lengths.items():
        counter = salt ^ label << 64
        keys.append(encrypt(counter.to_bytes(16) + (counter + 1 & _COUNTER_MASK).to_bytes(16))[:length])
    return keys


def _counter_mode(key: bytes, counter: bytes, data: bytes) -> bytes:
    return Cipher(algorithms.AES(key), modes.CTR(counter)).encryptor().update(data)


class GcmSession:
    """RFC 7714, from session keys."""

    __slots__ = ("_decrypt", "key", "salt")

    def __init__(self, key: bytes, salt: bytes) -> None:
        self.key, self._decrypt = key, AESGCM(key).decrypt
        self.salt = int.from_bytes(salt)

    def open_rtp(self, packet: bytes, header: int, index: int, extra: int = 0) -> bytes | None:
        """The payload. `header` is the header's length, and `index` is ROC and SEQ together."""
        nonce = self.salt ^ int.from_bytes(packet[8:12]) << 48 ^ index
        return self._open(nonce, packet[header : max(header, len(packet) - extra)], packet[:header])

    def authenticates(self, extra: int, packet: bytes, header: int, index: int) -> bool:
        nonce = self.salt ^ int.from_bytes(packet[8:12]) << 48 ^ index
        try:
            self._decrypt(nonce.to_bytes(12), packet[header : -extra or None], packet[:header])
        except InvalidTag:
            return False
        return True

    def open_rtcp(self, packet: bytes, extra: int = 0) -> tuple[bytes, int] | None:
        """The packet in clear, and the word that holds its E bit and index."""
        end = len(packet) - extra - 4
        if end < 8 + GCM_TAG:
            return None
        word = int.from_bytes(packet[end : end + 4])
        clear = 8 if word & E_BIT else end - GCM_TAG
        nonce = self.salt ^ int.from_bytes(packet[4:8]) << 48 ^ word & ~E_BIT
        plain = self._open(nonce, packet[clear:end], packet[:clear] + packet[end : end + 4])
        return None if plain is None else (packet[:clear] + plain, word)

    def _open(self, nonce: int, sealed: bytes, associated: bytes) -> bytes | None:
        try:
            return self._decrypt(nonce.to_bytes(12), sealed, associated)
        except InvalidTag:
            return None


class CmSession:
    """AES in counter mode with HMAC-SHA1 (RFC 3711 4.1.1, 4.2.1), from session keys."""

    __slots__ = ("_authentication_key", "_key", "_mac", "_salt")

    def __init__(self, key: bytes, authentication_key: bytes, salt: bytes, mac: int) -> None:
        self._key, self._authentication_key, self._salt, self._mac = key, authentication_key, int.from_bytes(salt), mac

    def open_rtp(self, packet: bytes, header: int, index: int, extra: int = 0) -> bytes | None:
        if not self.authenticates(extra, packet, header, index):
            return None
        return self._decrypt(packet[8:12], index, packet[header : len(packet) - self._mac - extra])

    def authenticates(self, extra: int, packet: bytes, header: int, index: int) -> bool:
        end = len(packet) - self._mac - extra
        return end >= header and self._verifies(packet[:end] + (index >> 16).to_bytes(4), packet)

    def open_rtcp(self, packet: bytes, extra: int = 0) -> tuple[bytes, int] | None:
        end = len(packet) - self._mac - extra - 4
        if end < 8 or not self._verifies(packet[: end + 4], packet):
            return None
        word = int.from_bytes(packet[end : end + 4])
        if word & E_BIT:
            return packet[:8] + self._decrypt(packet[4:8], word & ~E_BIT, packet[8:end]), word
        return packet[:end], word

    def _verifies(self, covered: bytes, packet: bytes) -> bool:
        return hmac.digest(self._authentication_key, covered, "sha1")[: self._mac] == packet[-self._mac :]

    def _decrypt(self, ssrc: bytes, index: int, data: bytes) -> bytes:
        counter = (self._salt ^ int.from_bytes(ssrc) << 48 ^ index) << 16
        return _counter_mode(self._key, counter.to_bytes(16), data)


Session = GcmSession | CmSession


def derive_session(suite: Suite, master_key: bytes, master_salt: bytes, *, rtcp: bool) -> Session:
    label, mac = (RTCP_LABEL, suite.rtcp_mac) if rtcp else (RTP_LABEL, suite.rtp_mac)
    lengths = {label: suite.key_length, label + 2: suite.salt_length}
    if not mac:
        return GcmSession(*session_keys(master_key, master_salt, lengths))
    key, salt, authentication_key = session_keys(master_key, master_salt, lengths | {label + 1: 20})
    return CmSession(key, authentication_key, salt, mac)
