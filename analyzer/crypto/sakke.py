"""SAKKE (RFC 6508) with parameter set 1. Encapsulated data is the point R followed by the masked key H.

A pairing or a multiplication takes milliseconds, so results are cached by their input.
"""

from collections.abc import Sequence
from functools import lru_cache
from hashlib import sha256
from os import urandom
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.crypto.curve import FixedBase, Number, Point
from analyzer.crypto.pairing import CURVE, Factor, evaluate, has_order_q, lines, merged_factors, pair, power, product
from analyzer.crypto.sakke_parameters import ORDER, G
from analyzer.crypto.sakke_tables import generator, pair_with_generator, power_of_g

POINT_SIZE = 257
_CACHED = 32_768
_BUSY = 32  # messages for one receiver, on which its RSK saves what it costs to prepare


class Recovered(NamedTuple):
    key: bytes
    short_w: bool = False  # the sender dropped the leading zero octets of w before hashing it


@lru_cache(16)  # a KMS's key comes with every sign-in
def is_point(octets: bytes) -> bool:
    return CURVE.decode(octets) is not None


@lru_cache(_CACHED)
def public_key(z: int) -> bytes:
    """Z = [z]P (2.2)."""
    return CURVE.encode(generator().times(z % ORDER))


@lru_cache(_CACHED)
def issue_rsk(z: int, identity: bytes) -> bytes:
    """The receiver secret key [(b + z)^-1]P (6.1.1)."""
    return CURVE.encode(generator().times(_rsk_scalar(z, identity)))


@lru_cache(_CACHED)
def validate_rsk(rsk: bytes, identity: bytes, public_key: bytes) -> bool:
    """<[b]P + Z, RSK> = g (6.1.2), as <P, RSK>^b * <Z, RSK>, since the lines of P and Z serve every user."""
    secret, of_z = CURVE.decode(rsk), _lines_of(public_key)
    if secret is None or of_z is None:
        return False
    with_p = power(pair_with_generator(secret), int.from_bytes(identity) % ORDER)
    return bool(product(with_p, evaluate(of_z, secret)) == G)


def validate_all_rsks(claims: Sequence[tuple[bytes, ...]], public_key: bytes) -> bool:
    """`validate_rsk` for each RSK and identity, by two pairings of their weighted sums."""
    secrets, of_z = list(filter(None, (CURVE.decode(rsk) for rsk, _ in claims))), _lines_of(public_key)
    if len(secrets) < len(claims) or of_z is None:
        return False
    weights = _weights(len(claims))
    scaled = [weight * int.from_bytes(identity) % ORDER for weight, (_, identity) in zip(weights, claims, strict=True)]
    with_p, with_z = CURVE.weighted_sum(scaled, secrets), CURVE.weighted_sum(weights, secrets)
    if with_p is None or with_z is None:
        return False
    return bool(product(pair_with_generator(with_p), evaluate(of_z, with_z)) == power_of_g(sum(weights)))


def encapsulate(key: bytes, identity: bytes, public_key: bytes) -> bytes:
    """R + H (6.2.1)."""
    r = _ephemeral(key, identity)
    return CURVE.encode(_receiver_times(r, identity, public_key)) + _unmask(key, power_of_g(r))[0].key


@lru_cache(_CACHED)
def candidates(data: bytes, rsk: bytes) -> tuple[Recovered, ...]:
    """Steps 1 and 2 of 6.2.2, which need neither Z nor the identity and give noise with a wrong RSK."""
    point, secret = CURVE.decode(data[:POINT_SIZE]), CURVE.decode(rsk)
    if point is None or secret is None:
        return ()
    # Between points of order q the pairing is symmetric, and the lines of an RSK serve all its messages.
    of_rsk = _lines_of(rsk) if has_order_q(point) and has_order_q(secret) else None
    return _unmask(data[POINT_SIZE:], evaluate(of_rsk, point) if of_rsk else pair(point, secret))


@lru_cache(_CACHED)
def candidates_by_master(data: bytes, identity: bytes, z: int) -> tuple[Recovered, ...]:
    """The same as w = <R, P>^(1 / (b + z)). Only a busy receiver, such as the server of all CSKs, is worth its RSK."""
    receiver = _receiver(identity, z)
    receiver.messages += 1
    if receiver.messages == _BUSY and (secret := CURVE.decode(issue_rsk(z, identity))):
        receiver.factors = list(merged_factors(secret))
    if receiver.factors and (point := CURVE.decode(data[:POINT_SIZE])):
        return _unmask(data[POINT_SIZE:], evaluate(receiver.factors, point))
    base = _paired_with_generator(data[:POINT_SIZE])
    return () if base is None else _unmask(data[POINT_SIZE:], power(base, _rsk_scalar(z, identity)))


@lru_cache(_CACHED)
def made_from(key: bytes, data: bytes, identity: bytes, public_key: bytes) -> bool:
    """Step 4 of 6.2.2: R was computed from this key for this identity. It needs no secret."""
    return CURVE.encode(_receiver_times(_ephemeral(key, identity), identity, public_key)) == data[:POINT_SIZE]


@lru_cache(_CACHED)
def has_sound_point(data: bytes) -> bool:
    """Is R of order q? If so, <R, P>^(1 / (b + z)) = g^r leaves no R but that of step 4."""
    point = CURVE.decode(data[:POINT_SIZE])
    return point is not None and has_order_q(point)


def all_made_from(claims: Sequence[tuple[bytes, ...]], public_key: bytes) -> bool:
    """`made_from` for each key, data and identity, by one multiplication for their weighted sum."""
    points = list(filter(None, (CURVE.decode(data[:POINT_SIZE]) for _, data, _ in claims)))
    if len(points) < len(claims) or not all(map(has_order_q, points)):  # small orders would cancel by chance
        return False
    weights, of_p, of_z = _weights(len(claims)), 0, 0
    for weight, (key, _, identity) in zip(weights, claims, strict=True):
        scalar = weight * _ephemeral(key, identity)
        of_p, of_z = of_p + scalar * int.from_bytes(identity), of_z + scalar
    total = CURVE.weighted_sum(weights, points)
    return total is not None and total == _combination(of_p, of_z % ORDER, public_key)


@lru_cache(_CACHED)
def masked_in(key: bytes, data: bytes, identity: bytes) -> Recovered | None:
    """What the receiver gets from H, if that is this key. `made_from` looks at R alone."""
    unmasked = _unmask(data[POINT_SIZE:], power_of_g(_ephemeral(key, identity)))
    return next((found for found in unmasked if found.key == key), None)


def hash_to_range(octets: bytes, limit: int) -> int:
    """HashToIntegerRange (5.1) with SHA-256."""
    digest, chain, output = sha256(octets).digest(), bytes(32), b""
    for _ in range(-(-int(limit - 1).bit_length() // 256)):
        chain = sha256(chain).digest()
        output += sha256(chain + digest).digest()
    return int.from_bytes(output) % int(limit)


def _ephemeral(key: bytes, identity: bytes) -> int:
    return hash_to_range(key + identity, ORDER)


def _rsk_scalar(z: int, identity: bytes) -> int:
    total = (int.from_bytes(identity) + z) % ORDER
    return int(pow(total, -1, ORDER)) if total else 0


def _unmask(masked: bytes, w: Number) -> tuple[Recovered, ...]:
    """H xor the mask of w; and, if w starts with a zero octet, the same for w written without it."""
    full = int(w).to_bytes(CURVE.size)
    found = []
    for octets in dict.fromkeys((full, full.lstrip(b"\x00"))):
        key = int.from_bytes(masked) ^ hash_to_range(octets, 1 << 8 * len(masked))
        found.append(Recovered(key.to_bytes(len(masked)), short_w=octets != full))
    return tuple(found)


def _receiver_times(scalar: int, identity: bytes, public_key: bytes) -> Point | None:
    """[scalar]([b]P + Z)."""
    return _combination(scalar * int.from_bytes(identity), scalar, public_key)


def _combination(of_p: int, of_z: int, public_key: bytes) -> Point | None:
    public = _fixed(public_key)
    return CURVE.combine(generator().terms(of_p % ORDER) + public.terms(of_z)) if public else None


def _weights(count: int) -> list[int]:
    """Unforeseeable, so that errors cannot be made to cancel: a wrong claim passes once in 2^64."""
    return [int.from_bytes(urandom(8)) for _ in range(count)]


@dataclass(slots=True)
class _Receiver:
    messages: int = 0
    factors: list[Factor] | None = None  # of its RSK


@lru_cache(32)
def _receiver(identity: bytes, z: int) -> _Receiver:
    return _Receiver()


@lru_cache(16)
def _fixed(public_key: bytes) -> FixedBase | None:
    point = CURVE.decode(public_key)
    return FixedBase(CURVE, point) if point else None


@lru_cache(32)  # half a megabyte each
def _lines_of(octets: bytes) -> list[Factor] | None:
    point = CURVE.decode(octets)
    return list(lines(point)) if point else None


@lru_cache(64)
def _paired_with_generator(octets: bytes) -> Number | None:
    point = CURVE.decode(octets)
    return pair_with_generator(point) if point else None
