"""TLS cipher suites. All that we need to know of one is in its IANA name."""

from functools import lru_cache
from typing import Literal, NamedTuple

from analyzer.common.classes import dataclass


class BulkCipher(NamedTuple):
    algorithm: str
    mode: Literal["GCM", "CCM", "POLY1305", "CBC", "stream"]
    key_bytes: int
    block_bytes: int = 0  # CBC only
    tag_bytes: int = 0  # AEAD only


NULL = BulkCipher("NULL", "stream", 0)
_CIPHERS = {
    **{f"AES_{bits}_GCM": BulkCipher("AES", "GCM", bits // 8, tag_bytes=16) for bits in (128, 256)},
    **{f"AES_{bits}_CCM": BulkCipher("AES", "CCM", bits // 8, tag_bytes=16) for bits in (128, 256)},
    **{f"AES_{bits}_CCM_8": BulkCipher("AES", "CCM", bits // 8, tag_bytes=8) for bits in (128, 256)},
    **{f"AES_{bits}_CBC": BulkCipher("AES", "CBC", bits // 8, 16) for bits in (128, 256)},
    **{f"CAMELLIA_{bits}_CBC": BulkCipher("Camellia", "CBC", bits // 8, 16) for bits in (128, 256)},
    "CHACHA20_POLY1305": BulkCipher("ChaCha20", "POLY1305", 32, tag_bytes=16),
    "3DES_EDE_CBC": BulkCipher("TripleDES", "CBC", 24, 8),
    "DES_CBC": BulkCipher("TripleDES", "CBC", 8, 8),
    "SEED_CBC": BulkCipher("SEED", "CBC", 16, 16),
    "IDEA_CBC": BulkCipher("IDEA", "CBC", 16, 8),
    "RC4_128": BulkCipher("ARC4", "stream", 16),
    "NULL": NULL,
}
_DIGESTS = {"MD5": "md5", "SHA": "sha1", "SHA256": "sha256", "SHA384": "sha384"}

# The suites of today, to spare the import of dpkt's table, and those that it lacks or spells otherwise than IANA.
_NAMES = {
    0x002F: "RSA_WITH_AES_128_CBC_SHA",
    0x0035: "RSA_WITH_AES_256_CBC_SHA",
    0x003B: "RSA_WITH_NULL_SHA256",
    0x003C: "RSA_WITH_AES_128_CBC_SHA256",
    0x003D: "RSA_WITH_AES_256_CBC_SHA256",
    0x009C: "RSA_WITH_AES_128_GCM_SHA256",
    0x009D: "RSA_WITH_AES_256_GCM_SHA384",
    0x009E: "DHE_RSA_WITH_AES_128_GCM_SHA256",
    0x009F: "DHE_RSA_WITH_AES_256_GCM_SHA384",
    0x1301: "AES_128_GCM_SHA256",
    0x1302: "AES_256_GCM_SHA384",
    0x1303: "CHACHA20_POLY1305_SHA256",
    0x1304: "AES_128_CCM_SHA256",
    0x1305: "AES_128_CCM_8_SHA256",
    0xC013: "ECDHE_RSA_WITH_AES_128_CBC_SHA",
    0xC014: "ECDHE_RSA_WITH_AES_256_CBC_SHA",
    0xC023: "ECDHE_ECDSA_WITH_AES_128_CBC_SHA256",
    0xC024: "ECDHE_ECDSA_WITH_AES_256_CBC_SHA384",
    0xC027: "ECDHE_RSA_WITH_AES_128_CBC_SHA256",
    0xC028: "ECDHE_RSA_WITH_AES_256_CBC_SHA384",
    0xC02B: "ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
    0xC02C: "ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
    0xC02F: "ECDHE_RSA_WITH_AES_128_GCM_SHA256",
    0xC030: "ECDHE_RSA_WITH_AES_256_GCM_SHA384",
    0xC0AA: "PSK_DHE_WITH_AES_128_CCM_8",
    0xC0AB: "PSK_DHE_WITH_AES_256_CCM_8",
    0xC0B4: "SHA256_SHA256",
    0xC0B5: "SHA384_SHA384",
    0xCCA8: "ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256",
    0xCCA9: "ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
    0xD001: "ECDHE_PSK_WITH_AES_128_GCM_SHA256",
    0xD002: "ECDHE_PSK_WITH_AES_256_GCM_SHA384",
    0xD003: "ECDHE_PSK_WITH_AES_128_CCM_8_SHA256",
    0xD005: "ECDHE_PSK_WITH_AES_128_CCM_SHA256",
}
TLS13_SUITES = (0x1301, 0x1302, 0x1303, 0x1304, 0x1305)
_DRAFT_CHACHA20 = range(0xCC13, 0xCC16)  # named like the suites of RFC 7905, with another construction


@dataclass(frozen=True, slots=True)
class Suite:
    name: str
    key_exchange: str  # such as RSA, ECDHE_RSA or PSK; empty in TLS 1.3
    cipher: BulkCipher | None  # None if it is not supported
    mac: str  # a hashlib name, as is the next
    prf: str


@lru_cache(maxsize=512)
def suite(code: int) -> Suite:
    name = _NAMES.get(code) or _rare_name(code)
    key_exchange, _, protection = name.rpartition("_WITH_")
    cipher_name, _, digest = protection.rpartition("_")
    if digest not in _DIGESTS:  # RFC 6655 names no hash
        cipher_name, digest = protection, "SHA256"
    cipher = None if "EXPORT" in name or code in _DRAFT_CHACHA20 else _CIPHERS.get(cipher_name)
    prf = "sha384" if digest == "SHA384" else "sha256"
    return Suite(f"TLS_{name}" if name else f"0x{code:04X}", key_exchange, cipher, _DIGESTS[digest], prf)


def _rare_name(code: int) -> str:
    from dpkt.ssl_ciphersuites import BY_CODE

    return str(BY_CODE[code].name).removeprefix("TLS_") if code in BY_CODE else ""
