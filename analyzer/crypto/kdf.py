"""The derivations of TS 33.180 annex F. A key ID is its four octets."""

import hmac
from functools import lru_cache
from hashlib import sha256

NTP_TO_UNIX = 2_208_988_800  # seconds from 1900 to 1970
_CACHED = 512


def guk_id(gmk: bytes, gmk_id: bytes, user: str) -> bytes:
    """The GMK-ID xor the user's 28-bit salt (F.1.3). Given a GUK-ID, it returns the GMK-ID."""
    salt = int.from_bytes(derive(gmk, 0x50, _text(user))[-4:]) & 0x0FFFFFFF
    return (int.from_bytes(gmk_id) ^ salt).to_bytes(4)


@lru_cache(_CACHED)
def confidentiality_key(xpk: bytes, xpk_id: bytes, user: str) -> bytes:
    """The key that encrypts XML under a CSK, an SPK or a TrK (F.1.4); with no user, that key itself."""
    return derive(xpk, 0x51, _text(user), xpk_id)[-len(xpk) :] if user else xpk


@lru_cache(_CACHED)
def integrity_key(xpk: bytes, xpk_id: bytes, user: str) -> bytes:
    """The key that signs XML under a CSK, an SPK or an InK (F.1.4); with no user, that key itself."""
    return derive(xpk, 0x52, _text(user), xpk_id)[-len(xpk) :] if user else xpk


@lru_cache(_CACHED)
def dpck(dppk: bytes, dppk_id: bytes, size: int = 0) -> bytes:
    """The cipher key of MCData payloads and of key parameters (F.1.5). It is as long as the DPPK, or `size`."""
    return derive(dppk, 0x53, dppk_id)[-(size or len(dppk)) :]


@lru_cache(_CACHED)
def uid(uri: str, kms_uri: str, period: int, offset: int, period_number: int) -> bytes:
    """The MIKEY-SAKKE UID of format 2 (F.2.1)."""
    numbers = (number.to_bytes(max(1, (number.bit_length() + 7) // 8)) for number in (period, offset, period_number))
    return sha256(_input(0x00, b"MIKEY-SAKKE-UID", _text(uri), _text(kms_uri), *numbers)).digest()


def derive(key: bytes, fc: int, *parameters: bytes) -> bytes:
    """The key derivation function of TS 33.220 B.2."""
    return hmac.digest(key, _input(fc, *parameters), "sha256")


def _input(fc: int, *parameters: bytes) -> bytes:
    """FC + P0 + L0 + P1 + L1 ... (TS 33.220 B.2). A parameter too long for its length field matches nothing."""
    return bytes([fc]) + b"".join([parameter + (len(parameter) & 0xFFFF).to_bytes(2) for parameter in parameters])


def _text(uri: str) -> bytes:
    return uri.encode(errors="surrogatepass")  # a JSON claim can hold a lone surrogate
