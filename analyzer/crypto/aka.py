"""IMS AKA: Milenage (TS 35.206), the test USIM's XOR algorithm (TS 34.108 8.1.2), and Digest AKA (RFC 3310, 4169)."""

import base64
import hashlib
import hmac
from collections.abc import Mapping
from typing import NamedTuple

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

# Digest algorithm: its hash, and whether the password is that of AKAv2.
DIGEST_ALGORITHMS = {
    "akav1-md5": ("md5", False),
    "akav2-md5": ("md5", True),
    "akav1-sha-256": ("sha256", False),
    "akav2-sha-256": ("sha256", True),
}


class Vector(NamedTuple):
    res: bytes  # at its full length; a USIM may be set to use as few as the first 4 octets
    ck: bytes
    ik: bytes


def _xor(left: bytes, right: bytes) -> bytes:
    return bytes(a ^ b for a, b in zip(left, right, strict=True))


def _rotate(block: bytes, octets: int) -> bytes:
    return block[octets:] + block[:octets]


def _aes(key: bytes, block: bytes) -> bytes:
    return Cipher(algorithms.AES(key), modes.ECB()).encryptor().update(block)


def derive_opc(*, k: bytes, op: bytes) -> bytes:
    return _xor(_aes(k, op), op)


def milenage(*, k: bytes, opc: bytes, rand: bytes, autn: bytes) -> Vector | None:
    """None if the MAC in AUTN shows that the challenge was not made with this K and OPc."""
    temp = _aes(k, _xor(rand, opc))

    def out(block: bytes, rotation: int, addend: bytes) -> bytes:
        return _xor(_aes(k, _xor(_rotate(_xor(block, opc), rotation), addend)), opc)

    out2 = out(temp, 0, (1).to_bytes(16))
    sqn_amf = _xor(autn[:6], out2[:6]) + autn[6:8]
    if out(sqn_amf * 2, 8, temp)[:8] != autn[8:]:
        return None
    return Vector(res=out2[8:], ck=out(temp, 4, (2).to_bytes(16)), ik=out(temp, 8, (4).to_bytes(16)))


def xor_algorithm(*, k: bytes, rand: bytes, autn: bytes) -> Vector | None:
    """None if the MAC in AUTN does not fit. It depends only on the first 9 octets of K."""
    xdout = _xor(k, rand)
    sqn_amf = _xor(autn[:6], xdout[3:9]) + autn[6:8]
    if _xor(xdout[:8], sqn_amf) != autn[8:]:
        return None
    return Vector(res=xdout, ck=_rotate(xdout, 1), ik=_rotate(xdout, 2))


def split_nonce(nonce: str) -> tuple[bytes, bytes] | None:
    """RAND and AUTN (RFC 3310 3.2), or None if the nonce is not an AKA one."""
    try:
        data = base64.b64decode(nonce[:44].ljust(44, "="), altchars=b"-_" if "-" in nonce or "_" in nonce else None)
    except ValueError:
        return None
    return (data[:16], data[16:32]) if len(data) >= 32 else None


def digest_response_fits(vector: Vector, method: str, body: bytes, params: Mapping[str, str]) -> bool:
    """Tests `response` (RFC 2617 3.2.2) with each length that RES can have."""
    name, is_v2 = DIGEST_ALGORITHMS[params.get("algorithm", "akav1-md5").lower()]

    def param(key: str) -> bytes:
        return params.get(key, "").encode(errors="replace")

    def digest(*parts: bytes) -> bytes:
        return hashlib.new(name, b":".join(parts), usedforsecurity=False).hexdigest().encode()

    a2 = (method.encode(errors="replace"), param("uri"), *([digest(body)] if param("qop") == b"auth-int" else []))
    counters = (param("nc"), param("cnonce"), param("qop")) if param("qop") else ()
    for length in range(len(vector.res), 3, -1):
        password = vector.res[:length]
        if is_v2:
            password = base64.b64encode(
                hmac.digest(password + vector.ik + vector.ck, b"http-digest-akav2-password", name)
            )
        a1 = digest(param("username"), param("realm"), password)
        if digest(a1, param("nonce"), *counters, digest(*a2)) == param("response").lower():
            return True
    return False
