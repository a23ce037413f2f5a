"""The Tate-Lichtenbaum pairing of RFC 6508 3.2. A value a + ib of PF_p[q] is written as the number b/a."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from gmpy2 import invert, legendre, mpz, powmod

from analyzer.crypto.curve import LARGEST_DIGIT, Curve, Number, Point, signed_digits, window_digits
from analyzer.crypto.sakke_parameters import ORDER, PRIME

CURVE = Curve(PRIME, mpz(0), 128)

# A factor of Miller's loop, after so many squarings: (c0 + c1*x + c2*x^2) + iy(c3 - x) at the point (x, y).
# Without c3 the imaginary part is y alone. A line has no c2 either: c1 is its slope, and c0 is slope * Cx - Cy.
Factor = tuple[int, Number, Number, Number, Number | None]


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


def lines(point: Point) -> Iterator[Factor]:
    """The lines of Miller's loop. They end early for a point of small order, whose pairing is then noise."""
    current, others = point, {1: point, -1: (point[0], -point[1] % PRIME)}
    for step in miller_steps():
        line = CURVE.chord(current, others[step] if step else current)
        if line is None:
            return
        yield int(not step), (line[0] * current[0] - current[1]) % PRIME, line[0], 0, None
        current = line[1]


@cache
def merged_steps() -> list[str]:
    """Miller's steps in groups: a doubling (D) takes the addition (A) after it, or else a doubling that has none."""
    text = "".join("A" if step else "D" for step in miller_steps())
    return re.findall("DA|DD(?!A)|D", text)


def merged_factors(point: Point) -> Iterator[Factor]:
    """For a point of order q. They are dearer to make than its lines, and a quarter cheaper to evaluate."""
    each = lines(point)
    for group in merged_steps():
        tangent = next(each)
        yield tangent if group == "D" else _merged(tangent, next(each))


def _merged(tangent: Factor, following: Factor) -> Factor:
    """The product of two lines, less the vertical that they share (Eisentraeger, Lauter and Montgomery).

    If the second is a tangent too, the first is squared on the way, and the vertical comes out twice.
    """
    p, (_, c, slope, _, _), (doubles, next_c, next_slope, _, _) = PRIME, tangent, following
    k = slope + next_slope
    shared = (c + next_c) * invert(k, p) % p  # the x of the doubled point
    # Here a line is Y - slope*X + c, with X = -x and Y = iy. The parabola is X^2 + uX + v - kY.
    u = slope * next_slope + shared
    v = u * shared - 3 - slope * next_c - next_slope * c
    if not doubles:
        unit = invert(-k, p)
        return 1, v * unit % p, -u * unit % p, unit, None
    # Times the tangent again, and divided by X - shared.
    c2 = -k - slope
    c1 = c - slope * u + c2 * shared
    c0 = c * u - slope * v + 3 * k + c1 * shared
    return 2, c0 % p, -c1 % p, c2 % p, (u + k * slope + shared) % p


def evaluate(of_first: Iterable[Factor], point: Point) -> Number:
    """The pairing of the point whose factors these are with another."""
    p, (x, y) = PRIME, point
    if not y:
        return mpz(0)
    # Numbers of F_p do not count, so each factor is divided by y.
    scale = invert(y, p)
    linear = x * scale % p
    square = x * linear % p
    a, b = mpz(1), mpz(0)
    for squarings, c0, c1, c2, c3 in of_first:
        if squarings:
            a, b = (a + b) * (a - b) % p, (a + a) * b % p
            if squarings == 2:
                a, b = (a + b) * (a - b) % p, (a + a) * b % p
        real = (c0 * scale + c1 * linear + c2 * square if c2 else c0 * scale + c1 * linear) % p
        if c3 is None:
            a, b = (a * real - b) % p, (a + b * real) % p
        else:
            imaginary = c3 - x
            first, second = a * real, b * imaginary
            a, b = (first - second) % p, ((a + b) * (real + imaginary) - first - second) % p
    for _ in range(2):  # the cofactor (p + 1) / q is 4
        a, b = (a + b) * (a - b) % p, 2 * a * b % p
    return _ratio(b, a)


def _ratio(numerator: Number, denominator: Number) -> Number:
    return numerator * invert(denominator, PRIME) % PRIME if denominator % PRIME else mpz(0)
