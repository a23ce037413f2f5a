"""ECCSI (RFC 6507) on P-256 with SHA-256. A signature is r + s + PVT."""

from functools import lru_cache
from hashlib import sha256

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.utils import encode_dss_signature
from cryptography.hazmat.primitives.hashes import SHA256
from gmpy2 import invert, mpz

from analyzer.crypto.curve import Curve, Point

POINT_SIZE = 65
_ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
_CURVE = Curve(
    mpz(0xFFFFFFFF00000001000000000000000000000000FFFFFFFFFFFFFFFFFFFFFFFF),
    mpz(0x5AC635D8AA3A93E7B3EBBD55769886BC651D06B0CC53B0F63BCE3C3E27D2604B),
    32,
)
_GENERATOR = bytes.fromhex(
    "04"
    "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296"
    "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5"
)
_CACHED = 32_768


@lru_cache(16)  # a KPAK serves all users, and a PVT all messages of one
def is_point(octets: bytes) -> bool:
    return _CURVE.decode(octets) is not None


def public_key(ksak: int) -> bytes:
    """[ksak]G, which for the KMS's secret is the KPAK (4.2)."""
    if not ksak % _ORDER:
        return _CURVE.encode(None)
    point = ec.derive_private_key(ksak % _ORDER, ec.SECP256R1()).public_key().public_numbers()
    return _CURVE.encode((point.x, point.y))


def issue(ksak: int, identity: bytes, v: int) -> tuple[bytes, bytes]:
    """The SSK and the PVT of an identity, from the ephemeral value v (5.1.1)."""
    pvt = public_key(v)
    ssk = (ksak + int.from_bytes(_hs(identity, public_key(ksak), pvt)) * v) % _ORDER
    return ssk.to_bytes(32), pvt


@lru_cache(_CACHED)
def validate(ssk: bytes, pvt: bytes, identity: bytes, kpak: bytes) -> bool:
    """[SSK]G = [HS]PVT + KPAK (5.1.2)."""
    return public_key(int.from_bytes(ssk)) == _signer_key(identity, kpak, pvt)


def sign(message: bytes, identity: bytes, kpak: bytes, ssk: bytes, pvt: bytes, j: int) -> bytes:
    """The signature made with the ephemeral value j (5.2.1)."""
    r = public_key(j)[1:33]
    he = int.from_bytes(sha256(_hs(identity, kpak, pvt) + r + message).digest())
    s = j * pow(he + int.from_bytes(r) * int.from_bytes(ssk), -1, _ORDER) % _ORDER
    return r + s.to_bytes(32) + pvt


@lru_cache(_CACHED)
def verify(message: bytes, signature: bytes, identity: bytes, kpak: bytes) -> bool:
    """5.2.2. J = [s]([HE]G + [r]Y) is the point that ECDSA computes for the signature (r, 1/s) under the key Y."""
    r, s, pvt = signature[:32], int.from_bytes(signature[32:64]) % _ORDER, signature[64:]
    signer = _signer_key(identity, kpak, pvt)
    if signer is None or not s:
        return False
    key = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), signer)
    as_ecdsa = encode_dss_signature(int.from_bytes(r), pow(s, -1, _ORDER))
    try:
        key.verify(as_ecdsa, _hs(identity, kpak, pvt) + r + message, ec.ECDSA(SHA256()))
    except InvalidSignature:
        return False
    return True


def _hs(identity: bytes, kpak: bytes, pvt: bytes) -> bytes:
    return sha256(_GENERATOR + kpak + identity + pvt).digest()


@lru_cache(_CACHED)
def _signer_key(identity: bytes, kpak: bytes, pvt: bytes) -> bytes | None:
    """Y = [HS]PVT + KPAK."""
    token, authority = _CURVE.decode(pvt), _CURVE.decode(kpak)
    if token is None or authority is None:
        return None
    point = _CURVE.add(_multiply(int.from_bytes(_hs(identity, kpak, pvt)) % _ORDER, token), authority)
    return _CURVE.encode(point) if point else None


def _multiply(scalar: int, point: Point) -> Point | None:
    """By ECDH, which is quick but gives only x. The x of the next multiple settles y (Okeya and Sakurai)."""
    if not 1 < scalar < _ORDER - 1:
        return _CURVE.multiply(scalar, point)
    peer = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), _CURVE.encode(point))
    x1, x2 = (
        mpz(int.from_bytes(ec.derive_private_key(each, ec.SECP256R1()).exchange(ec.ECDH(), peer)))
        for each in (scalar, scalar + 1)
    )
    x, y = point
    numerator = (x * x1 - 3) * (x + x1) + 2 * _CURVE.b - x2 * (x - x1) ** 2
    return x1, numerator * invert(2 * y, _CURVE.p) % _CURVE.p
