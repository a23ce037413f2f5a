"""Binary values written as text, read as leniently as other vendors write them."""

from base64 import urlsafe_b64encode
from binascii import a2b_base64
from functools import lru_cache
from hashlib import sha256
from urllib.parse import unquote

_URL_SAFE = str.maketrans("-_", "+/")
_KEY_IDS = 64  # a client names the same few keys in all its messages


def from_base64(text: str) -> bytes | None:
    """Also URL-safe, unpadded, percent-encoded or broken into lines."""
    try:
        return a2b_base64(text.replace("\n", ""), strict_mode=True)
    except ValueError:
        pass
    text = "".join((unquote(text) if "%" in text else text).split()).rstrip("=")
    if "-" in text or "_" in text:
        text = text.translate(_URL_SAFE)
    try:
        return a2b_base64(text + "=" * (-len(text) % 4), strict_mode=True)
    except ValueError:
        return None


def is_plain_base64(text: str) -> bool:
    return not ("%" in text or "-" in text or "_" in text or len("".join(text.split())) % 4)


def from_hex(text: str) -> bytes | None:
    try:
        return bytes.fromhex("".join(text.split()))
    except ValueError:
        return None


def code_challenge(verifier: str) -> str:
    """The S256 of RFC 7636 4.2."""
    return urlsafe_b64encode(sha256(verifier.encode(errors="replace")).digest()).decode().rstrip("=")


@lru_cache(_KEY_IDS)
def key_id(name: str) -> str | None:
    """The hex of a key ID that is named in base64 (TS 33.180 9.3) or in hex. Any other name stands for its octets."""
    if not name:
        return None
    return ((from_hex(name) if len(name) == 8 else None) or from_base64(name) or name.encode()).hex()


@lru_cache(_KEY_IDS)
def key_id_octets(key_id: str) -> bytes:
    """Of an ID in hex, or of a name."""
    return from_hex(key_id) or key_id.encode()


@lru_cache(_KEY_IDS)
def key_name(key_id: str) -> str:
    """A key ID in hex as people know it: as text if it is a name such as tk.11.user@example.org (TS 33.180 D.3.4)."""
    octets = from_hex(key_id) or b""
    return octets.decode() if len(octets) > 4 and all(0x20 <= octet < 0x7F for octet in octets) else key_id
