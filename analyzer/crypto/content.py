"""The ciphers of TS 33.180 for XML, MCData payloads and key transport. None means that the check failed."""

from functools import lru_cache

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives import hashes, keywrap
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.hmac import HMAC

TAG_SIZE = 16
_AES_KEY_SIZES = (16, 24, 32)
_gcm = lru_cache(64)(AESGCM)  # one key opens many elements


def hmac_of(key: bytes, octets: bytes, hash_name: str) -> bytes:
    """The hash goes by hashlib's name."""
    mac = _keyed_hmac(key, hash_name).copy()
    mac.update(octets)
    return mac.finalize()


@lru_cache(64)  # setting the key costs more than a signature's worth of hashing
def _keyed_hmac(key: bytes, hash_name: str) -> HMAC:
    return HMAC(key, getattr(hashes, hash_name.upper())())


def open_gcm(key: bytes, iv: bytes, sealed: bytes, aad: bytes = b"") -> bytes | None:
    """`sealed` is the ciphertext followed by its tag."""
    if len(key) not in _AES_KEY_SIZES or not 8 <= len(iv) <= 128:
        return None
    try:
        return _gcm(key).decrypt(iv, sealed, aad)
    except InvalidTag:
        return None


def open_gcm_without_tag(key: bytes, iv: bytes, ciphertext: bytes) -> bytes | None:
    """GCM's counter mode alone, which gives noise under a wrong key."""
    if len(key) not in _AES_KEY_SIZES or len(iv) != 12:
        return None
    return Cipher(algorithms.AES(key), modes.CTR(iv + (2).to_bytes(4))).decryptor().update(ciphertext)


def unwrap(kek: bytes, wrapped: bytes) -> bytes | None:
    """AES key wrap (RFC 3394). Any padding is still there."""
    try:
        return keywrap.aes_key_unwrap(kek, wrapped)
    except (keywrap.InvalidUnwrap, ValueError):
        return None


def unwrap_padded(kek: bytes, wrapped: bytes) -> bytes | None:
    """AES key wrap with padding (RFC 5649)."""
    try:
        return keywrap.aes_key_unwrap_with_padding(kek, wrapped)
    except (keywrap.InvalidUnwrap, ValueError):
        return None
