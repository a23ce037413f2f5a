"""SAKKE (RFC 6508) with parameter set 1. Encapsulated data is the point R followed by the masked key H.

A pairing or a multiplication takes milliseconds, so results are cached by their input.
"""

from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from analyzer.crypto.curve import FixedBase, Number, Point
from analyzer.crypto.pairing import CURVE, pair, pair_with_generator, power, power_of_g
from analyzer.crypto.sakke_parameters import ORDER, PX, PY, G

POINT_SIZE = 257
_P = FixedBase(CURVE, (PX, PY))
_CACHED = 32_768


class Recovered(NamedTuple):
    key: bytes
    short_w: bool = False  # the sender dropped the leading zero octets of w before hashing it


def is_point(octets: bytes) -> bool:
    return CURVE.decode(octets) is not None


@lru_cache(_CACHED)
def public_key(z: int) -> bytes:
    """Z = [z]P (2.2)."""
    return CURVE.encode(_P.times(z % ORDER))


def issue_rsk(z: int, identity: bytes) -> bytes:
    """The receiver secret key [(b + z)^-1]P (6.1.1)."""
    return CURVE.encode(_P.times(_rsk_scalar(z, identity)))


@lru_cache(_CACHED)
def validate_rsk(rsk: bytes, identity: bytes, public_key: bytes) -> bool:
    """<[b]P + Z, RSK> = g (6.1.2)."""
    secret, receiver = CURVE.decode(rsk), _receiver_times(1, identity, public_key)
    return secret is not None and receiver is not None and bool(pair(receiver, secret) == G)


def encapsulate(key: bytes, identity: bytes, public_key: bytes) -> bytes:
    """R + H (6.2.1)."""
    r = _ephemeral(key, identity)
    return CURVE.encode(_receiver_times(r, identity, public_key)) + _unmask(key, power_of_g(r))[0].key


@lru_cache(_CACHED)
def decapsulate(data: bytes, identity: bytes, public_key: bytes, rsk: bytes) -> Recovered | None:
    """The key, if step 4 of 6.2.2 accepts it."""
    return next((found for found in candidates(data, rsk) if made_from(found.key, data, identity, public_key)), None)


@lru_cache(_CACHED)
def candidates(data: bytes, rsk: bytes) -> tuple[Recovered, ...]:
    """Steps 1 and 2 of 6.2.2, which need neither Z nor the identity and give noise with a wrong RSK."""
    point, secret = CURVE.decode(data[:POINT_SIZE]), CURVE.decode(rsk)
    return _unmask(data[POINT_SIZE:], pair(point, secret)) if point and secret else ()


@lru_cache(_CACHED)
def decapsulate_with_master(data: bytes, identity: bytes, z: int) -> Recovered | None:
    """As `decapsulate`, without issuing the RSK: w = <R, P>^(1 / (b + z)), and step 4 is [r(b + z)]P = R."""
    base = _paired_with_generator(data[:POINT_SIZE])
    if base is None:
        return None
    for found in _unmask(data[POINT_SIZE:], power(base, _rsk_scalar(z, identity))):
        scalar = _ephemeral(found.key, identity) * (int.from_bytes(identity) + z) % ORDER
        if CURVE.encode(_P.times(scalar)) == data[:POINT_SIZE]:
            return found
    return None


@lru_cache(_CACHED)
def made_from(key: bytes, data: bytes, identity: bytes, public_key: bytes) -> bool:
    """Step 4 of 6.2.2: R was computed from this key for this identity. It needs no secret."""
    return CURVE.encode(_receiver_times(_ephemeral(key, identity), identity, public_key)) == data[:POINT_SIZE]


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
    public = _fixed(public_key)
    return _receiver(identity, public).times(scalar) if public else None


class _Receiver:
    """The point [b]P + Z. One that gets many keys, as a server does, becomes a fixed base of its own."""

    _PAYS_AFTER = 8

    def __init__(self, identity: bytes, public: FixedBase) -> None:
        self._b, self._public = int.from_bytes(identity), public
        self._uses = 0
        self._own: FixedBase | None = None

    def times(self, scalar: int) -> Point | None:
        self._uses += 1
        if self._uses == self._PAYS_AFTER and (point := self._from_parts(1)):
            self._own = FixedBase(CURVE, point)
        return self._own.times(scalar) if self._own else self._from_parts(scalar)

    def _from_parts(self, scalar: int) -> Point | None:
        return CURVE.combine(_P.terms(scalar * self._b % ORDER) + self._public.terms(scalar))


_receiver = lru_cache(64)(_Receiver)


@lru_cache(16)
def _fixed(public_key: bytes) -> FixedBase | None:
    point = CURVE.decode(public_key)
    return FixedBase(CURVE, point) if point else None


@lru_cache(64)
def _paired_with_generator(octets: bytes) -> Number | None:
    point = CURVE.decode(octets)
    return pair_with_generator(point) if point else None
