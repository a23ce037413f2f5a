"""Arithmetic on y^2 = x^3 - 3x + b, the form of both the SAKKE curve and P-256.

Coordinates are affine: with GMP one inversion costs about as much as the extra products of Jacobian coordinates,
and the pairing needs the slopes anyway. Nothing here runs in constant time; the analyser works offline.
"""

from dataclasses import dataclass
from typing import Any, TypeAlias

from gmpy2 import invert, mpz

Number: TypeAlias = Any  # gmpy2.mpz, which has no type stubs
Point: TypeAlias = tuple[Number, Number]  # None stands for the point at infinity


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


@dataclass(frozen=True)
class Curve:
    p: Number
    b: Number
    size: int  # octets in a coordinate

    def decode(self, octets: bytes) -> Point | None:
        """The point written as 04 + x + y, or None if that is no point of the curve."""
        if len(octets) != 1 + 2 * self.size or octets[0] != 4:
            return None
        x, y = mpz(int.from_bytes(octets[1 : 1 + self.size])), mpz(int.from_bytes(octets[1 + self.size :]))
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

    def multiply(self, scalar: int, point: Point | None) -> Point | None:
        twice = self.add(point, point)
        multiples = {}
        for digit in range(1, 16, 2):
            multiples[digit], multiples[-digit] = point, self.negate(point)
            point = self.add(point, twice)
        total = None
        for digit in signed_digits(scalar, 5):
            total = self.add(total, total)
            if digit:
                total = self.add(total, multiples[digit])
        return total


class FixedBase:
    """A point that is multiplied often. Its table is built once enough multiplications have shown that it pays."""

    _WINDOW = 6
    _PAYS_AFTER = 5

    def __init__(self, curve: Curve, point: Point) -> None:
        self.point = point
        self._curve = curve
        self._uses = 0
        self._rows: list[list[Point | None]] = []  # row i holds [d * 2^(window * i)]point for d up to 2^(window - 1)

    def times(self, scalar: int) -> Point | None:
        curve, modulus = self._curve, 1 << self._WINDOW
        self._uses += 1
        if self._uses <= self._PAYS_AFTER:
            return curve.multiply(scalar, self.point)
        total, place, scalar = None, 0, int(scalar)
        while scalar:
            row = self._rows[place] if place < len(self._rows) else self._add_row()
            scalar, digit = divmod(scalar, modulus)
            if digit > modulus // 2:
                total, scalar = curve.add(total, curve.negate(row[modulus - digit])), scalar + 1
            else:
                total = curve.add(total, row[digit])
            place += 1
        return total

    def _add_row(self) -> list[Point | None]:
        base = self._curve.add(self._rows[-1][-1], self._rows[-1][-1]) if self._rows else self.point
        row: list[Point | None] = [None]
        for _ in range(1 << (self._WINDOW - 1)):
            row.append(self._curve.add(row[-1], base))
        self._rows.append(row)
        return row
