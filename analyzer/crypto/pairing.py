"""The Tate-Lichtenbaum pairing of RFC 6508 3.2. A value a + ib of PF_p[q] is written as the number b/a."""

from collections.abc import Iterable, Iterator
from functools import cache

from gmpy2 import invert, legendre, mpz, powmod

from analyzer.crypto.curve import LARGEST_DIGIT, WINDOW, Curve, Number, Point, signed_digits, window_digits
from analyzer.crypto.sakke_parameters import ORDER, PRIME, PX, PY, G

CURVE = Curve(PRIME, mpz(0), 128)

_Line = tuple[bool, Number, Number]  # is it a tangent, its slope, and slope * Cx - Cy


def pair(first: Point, second: Point) -> Number:
    return _evaluate(_lines(first), second)


def pair_with_generator(point: Point) -> Number:
    """<point, P>. The pairing is symmetric, so the lines can be those of P, which are computed only once."""
    return _evaluate(_generator_lines(), point)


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


def power_of_g(exponent: int) -> Number:
    """g^exponent for an exponent below q, by Yao's method as in `Curve.combine`."""
    p, one = PRIME, (mpz(1), mpz(0))
    groups = [one] * (LARGEST_DIGIT + 1)
    for digit, value in zip(window_digits(exponent), _powers_of_g(), strict=False):
        a, b = groups[abs(digit)]
        factor = value if digit > 0 else -value
        groups[abs(digit)] = (a - b * factor) % p, (b + a * factor) % p
    total = running = one
    for group in groups[:0:-1]:
        running = _product(running, group)
        total = _product(total, running)
    return _ratio(total[1], total[0])


@cache
def _powers_of_g() -> list[Number]:
    """g^(2^(WINDOW * i))."""
    values = [G]
    for _ in range(PRIME.bit_length() // WINDOW):
        values.append(power(values[-1], 1 << WINDOW))
    return values


def _product(first: tuple[Number, Number], second: tuple[Number, Number]) -> tuple[Number, Number]:
    (a, b), (c, d) = first, second
    return (a * c - b * d) % PRIME, (a * d + b * c) % PRIME


@cache
def _generator_lines() -> list[_Line]:
    return list(_lines((PX, PY)))


def _lines(point: Point) -> Iterator[_Line]:
    """The lines of Miller's loop. They end early for a point of small order, whose pairing is then noise."""
    current, opposite = point, (point[0], -point[1] % PRIME)
    for digit in signed_digits(ORDER - 1, 2)[1:]:
        for other in (None, point if digit > 0 else opposite) if digit else (None,):
            line = CURVE.chord(current, other or current)
            if line is None:
                return
            yield other is None, line[0], (line[0] * current[0] - current[1]) % PRIME
            current = line[1]


def _evaluate(lines: Iterable[_Line], point: Point) -> Number:
    p, (x, y) = PRIME, point
    if not y:
        return mpz(0)
    # Factors in F_p do not count, so each line is divided by its imaginary part y.
    scale = invert(y, p)
    x = x * scale % p
    a, b = mpz(1), mpz(0)
    for tangent, slope, constant in lines:
        if tangent:
            a, b = (a + b) * (a - b) % p, 2 * a * b % p
        real = (slope * x + constant * scale) % p
        a, b = (a * real - b) % p, (a + b * real) % p
    for _ in range(2):  # the cofactor (p + 1) / q is 4
        a, b = (a + b) * (a - b) % p, 2 * a * b % p
    return _ratio(b, a)


def _ratio(numerator: Number, denominator: Number) -> Number:
    return numerator * invert(denominator, PRIME) % PRIME if denominator % PRIME else mpz(0)
