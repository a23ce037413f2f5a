"""Arithmetic on y^2 = x^3 - 3x + b, the form of both the SAKKE curve and P-256.

Coordinates are affine: with GMP one inversion costs about as much as the extra products of Jacobian coordinates,
and the pairing needs the slopes anyway. Nothing here runs in constant time; the analyser works offline.
"""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from gmpy2 import invert, mpz

from analyzer.common.classes import dataclass

Number: TypeAlias = Any  # gmpy2.mpz, which has no type stubs
Point: TypeAlias = tuple[Number, Number]  # None stands for the point at infinity

WINDOW = 6  # bits of a scalar for each stored multiple of a fixed base
LARGEST_DIGIT = 1 << WINDOW - 1
_NAF_WIDTH = 5


def signed_digits(scalar: int, width: int) -> list[int]:
    """The width-w non-adjacent form of a scalar, most significant digit first."""
    digits = []
    scalar, modulus = int(scalar), 1 << width
    while scalar:
        digit = 0
        if scalar & 1:
            digit = scalar & (modulus - 1)
            if digit > modulus // 2:
                digit -= modulus
        digits.append(digit)
        scalar = (scalar - digit) >> 1
    return digits[::-1]


def window_digits(scalar: int) -> Iterator[int]:
    """The digits of a scalar to the base 2^WINDOW, signed, least significant first."""
    scalar = int(scalar)
    while scalar:
        scalar += LARGEST_DIGIT - 1
        yield (scalar & 2 * LARGEST_DIGIT - 1) - LARGEST_DIGIT + 1
        scalar >>= WINDOW


@dataclass(frozen=True)
class Curve:
    p: Number
    b: Number
    size: int  # octets in a coordinate

    def decode(self, octets: bytes) -> Point | None:
        """The point written as 04 + x + y, or None if that is no point of the curve."""
        if len(octets) != 1 + 2 * self.size or octets[0] != 4:
            return None
        x, y = mpz.from_bytes(octets[1 : 1 + self.size]), mpz.from_bytes(octets[1 + self.size :])
        if x >= self.p or y >= self.p or (y * y - x * x * x + 3 * x - self.b) % self.p:
            return None
        return x, y

    def encode(self, point: Point | None) -> bytes:
        if point is None:
            return b"\x00"
        return b"\x04" + int(point[0]).to_bytes(self.size) + int(point[1]).to_bytes(self.size)

    def negate(self, point: Point | None) -> Point | None:
        return None if point is None else (point[0], -point[1] % self.p)

    def chord(self, first: Point, second: Point) -> tuple[Number, Point] | None:
        """The slope of the line through two points and their sum, or None if the line is vertical."""
        p, (x1, y1), (x2, y2) = self.p, first, second
        if x1 != x2:
            slope = (y2 - y1) * invert(x2 - x1, p) % p
        elif y1 == y2 and y1:
            slope = 3 * (x1 * x1 - 1) * invert(2 * y1, p) % p
        else:
            return None
        x = (slope * slope - x1 - x2) % p
        return slope, (x, (slope * (x1 - x) - y1) % p)

    def add(self, first: Point | None, second: Point | None) -> Point | None:
        if first is None or second is None:
            return first or second
        line = self.chord(first, second)
        return line[1] if line else None

    def doubled(self, point: Point | None, times: int) -> Point | None:
        """In Jacobian coordinates, which for a run of doublings saves all inversions but one."""
        if point is None:
            return None
        p, (x, y), z = self.p, point, mpz(1)
        for _ in range(times):
            zz, yy = z * z % p, 2 * y * y % p
            m, s = 3 * (x - zz) * (x + zz) % p, 2 * x * yy
            x, z = (m * m - 2 * s) % p, 2 * y * z % p
            y = (m * ((s - x) % p) - 2 * yy * yy) % p
        if not z:
            return None
        z = invert(z, p)
        zz = z * z % p
        return x * zz % p, y * zz * z % p

    def multiply(self, scalar: int, point: Point | None) -> Point | None:
        return self.weighted_sum([scalar], [point]) if point else None

    def combine(self, terms: Iterable[tuple[int, Point]]) -> Point | None:
        """The sum of [digit]point, by Yao's method: the points of each digit are added up first."""
        groups: list[list[Point]] = [[] for _ in range(LARGEST_DIGIT + 1)]
        for digit, point in terms:
            if digit:
                groups[abs(digit)].append(point if digit > 0 else (point[0], -point[1] % self.p))
        total = running = None
        for term in self._sums(groups)[:0:-1]:
            running = self.add(running, term)
            total = self.add(total, running)
        return total

    def weighted_sum(self, scalars: list[int], points: list[Point]) -> Point | None:
        """The sum of [scalar]point, with one run of doublings for all (Straus)."""
        by_bit: list[list[Point]] = [[] for _ in range(max(map(int.bit_length, map(int, scalars)), default=0) + 1)]
        for scalar, point in zip(scalars, points, strict=True):
            multiples = self._odd_multiples(point)
            for group, digit in zip(by_bit, reversed(signed_digits(scalar, _NAF_WIDTH)), strict=False):
                if digit and (multiple := multiples[digit]):
                    group.append(multiple)
        total = None
        for term in reversed(self._sums(by_bit)):
            total = self.add(self.add(total, total), term)
        return total

    def _odd_multiples(self, point: Point | None) -> dict[int, Point | None]:
        twice = self.add(point, point)
        multiples = {}
        for digit in range(1, 1 << _NAF_WIDTH - 1, 2):
            multiples[digit], multiples[-digit] = point, self.negate(point)
            point = self.add(point, twice)
        return multiples

    def _sums(self, groups: list[list[Point]]) -> list[Point | None]:
        while unfinished := [group for group in groups if len(group) > 1]:
            self._halve(unfinished)
        return [group[0] if group else None for group in groups]

    def _halve(self, groups: list[list[Point]]) -> None:
        """Replace pairs of points by their sums, with one inversion for all (Montgomery's trick)."""
        p, product, pairs = self.p, mpz(1), []
        for group in groups:
            while len(group) > 1:
                first, second = group.pop(), group.pop()
                if run := second[0] - first[0]:
                    pairs.append((group, first, second, run, product))
                    product = product * run % p
                elif double := self.add(first, second):
                    group.append(double)
        inverse = invert(product, p)
        for group, (x1, y1), (x2, y2), run, earlier in reversed(pairs):
            slope = inverse * earlier % p * (y2 - y1) % p
            inverse = inverse * run % p
            x = (slope * slope - x1 - x2) % p
            group.append((x, (slope * (x1 - x) - y1) % p))


class FixedBase:
    """A point that is multiplied often. It keeps the doublings of the first multiplication."""

    def __init__(self, curve: Curve, *multiples: Point) -> None:
        """The point, and any more of its `multiples` that are known."""
        self._curve = curve
        self._multiples: list[Point | None] = [*multiples]

    def times(self, scalar: int) -> Point | None:
        return self._curve.combine(self.terms(scalar))

    def terms(self, scalar: int) -> list[tuple[int, Point]]:
        """What `Curve.combine` adds up to [scalar]point."""
        digits = list(window_digits(scalar))
        return [(digit, point) for digit, point in zip(digits, self.multiples(len(digits)), strict=False) if point]

    def multiples(self, count: int) -> list[Point | None]:
        """[2^(WINDOW * i)]point, at least so many."""
        multiples = self._multiples
        if len(multiples) < count:
            multiples = multiples.copy()  # another thread may be doing the same
            while len(multiples) < count:
                multiples.append(self._curve.doubled(multiples[-1], WINDOW))
            self._multiples = multiples
        return multiples
