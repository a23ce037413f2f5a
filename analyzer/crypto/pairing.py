"""The Tate-Lichtenbaum pairing of RFC 6508 3.2. A value a + ib of PF_p[q] is written as the number b/a."""

from collections.abc import Iterable, Iterator
from functools import cache

from gmpy2 import invert, legendre, mpz, powmod

from analyzer.crypto.curve import LARGEST_DIGIT, Curve, Number, Point, signed_digits, window_digits
from analyzer.crypto.sakke_parameters import ORDER, PRIME

CURVE = Curve(PRIME, mpz(0), 128)

Line = tuple[bool, Number, Number]  # is it a tangent, its slope, and slope * Cx - Cy


def pair(first: Point, second: Point) -> Number:
    return evaluate(lines(first), second)


def has_order_q(point: Point) -> bool:
    """The curve's group is cyclic of order 4q, so such a point is one that can be halved twice.

    It can be halved once if x is a square. It then comes by the 2-isogeny from a point of Y^2 = X(X - e)(X + e), with
    e^2 = -12, and can be halved again if X + e is a square for the e that is itself one.
    """
    x, y = point
    if legendre(x, PRIME) != 1:
        return False
    return bool(legendre(2 * x + 2 * y * invert(_root(x), PRIME) + _root_of_minus_12(), PRIME) == 1)


def _root(square: Number) -> Number:
    """The root that is itself a square, as q = (p + 1) / 4."""
    return powmod(square, ORDER, PRIME)


@cache
def _root_of_minus_12() -> Number:
    return _root(PRIME - 12)


def product(first: Number, second: Number) -> Number:
    """Multiplication in PF_p."""
    return _ratio(first + second, 1 - first * second)


def power(value: Number, exponent: int) -> Number:
    """Exponentiation in PF_p, by a Lucas ladder on the trace of u = (1 + i*value) / (1 - i*value)."""
    p = PRIME
    if not value:
        return value
    norm = invert(1 + value * value, p)  # never zero: -1 is not a square
    real, imaginary = (1 - value * value) * norm % p, 2 * value * norm % p
    trace = 2 * real % p
    low, high = mpz(2), trace
    for bit in f"{int(exponent):b}":
        if bit == "1":
            low, high = (low * high - trace) % p, (high * high - 2) % p
        else:
            low, high = (low * low - 2) % p, (low * high - trace) % p
    return _ratio(real * low - high, imaginary * (2 + low))


def fixed_power(powers: list[Number], exponent: int) -> Number:
    """A power of a value from its powers by 2^(WINDOW * i), by Yao's method as in `Curve.combine`."""
    p, one = PRIME, (mpz(1), mpz(0))
    groups = [one] * (LARGEST_DIGIT + 1)
    for digit, value in zip(window_digits(exponent), powers, strict=False):
        a, b = groups[abs(digit)]
        factor = value if digit > 0 else -value
        groups[abs(digit)] = (a - b * factor) % p, (b + a * factor) % p
    total = running = one
    for group in groups[:0:-1]:
        running = _product(running, group)
        total = _product(total, running)
    return _ratio(total[1], total[0])


def _product(first: tuple[Number, Number], second: tuple[Number, Number]) -> tuple[Number, Number]:
    (a, b), (c, d) = first, second
    return (a * c - b * d) % PRIME, (a * d + b * c) % PRIME


@cache
def miller_steps() -> list[int]:
    """0 doubles the point reached; 1 and -1 add and subtract the first point."""
    return [step for digit in signed_digits(ORDER - 1, 2)[1:] for step in ((0, digit) if digit else (0,))]


def lines(point: Point) -> Iterator[Line]:
    """The lines of Miller's loop. They end early for a point of small order, whose pairing is then noise."""
    current, others = point, {1: point, -1: (point[0], -point[1] % PRIME)}
    for step in miller_steps():
        line = CURVE.chord(current, others[step] if step else current)
        if line is None:
            return
        yield not step, line[0], (line[0] * current[0] - current[1]) % PRIME
        current = line[1]


def evaluate(of_first: Iterable[Line], point: Point) -> Number:
    """The pairing of the point whose lines these are with another."""
    p, (x, y) = PRIME, point
    if not y:
        return mpz(0)
    # Factors in F_p do not count, so each line is divided by its imaginary part y.
    scale = invert(y, p)
    x = x * scale % p
    a, b = mpz(1), mpz(0)
    for tangent, slope, constant in of_first:
        if tangent:
            a, b = (a + b) * (a - b) % p, (a + a) * b % p
        real = (slope * x + constant * scale) % p
        a, b = (a * real - b) % p, (a + b * real) % p
    for _ in range(2):  # the cofactor (p + 1) / q is 4
        a, b = (a + b) * (a - b) % p, 2 * a * b % p
    return _ratio(b, a)


def _ratio(numerator: Number, denominator: Number) -> Number:
    return numerator * invert(denominator, PRIME) % PRIME if denominator % PRIME else mpz(0)
