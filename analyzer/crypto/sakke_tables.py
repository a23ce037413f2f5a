"""Arithmetic with the constants P and g of SAKKE, from tables that would take longer to compute than a capture to read.

`sakke_tables.bin` holds what `compute` returns, and a test holds it to that.
"""

from functools import cache
from itertools import chain
from pathlib import Path

from gmpy2 import mpz

from analyzer.crypto.curve import WINDOW, FixedBase, Number, Point
from analyzer.crypto.pairing import CURVE, Line, evaluate, fixed_power, lines, miller_steps, power
from analyzer.crypto.sakke_parameters import PRIME, PX, PY, G

FILE = Path(__file__).with_suffix(".bin")
_WINDOWS = PRIME.bit_length() // WINDOW + 1


def power_of_g(exponent: int) -> Number:
    """For an exponent below q."""
    return fixed_power(_powers_of_g(), exponent)


def pair_with_generator(point: Point) -> Number:
    """<point, P>. The pairing is symmetric, so the lines can be those of P."""
    return evaluate(_generator_lines(), point)


def compute() -> bytes:
    """g^(2^(WINDOW * i)), then [2^(WINDOW * i)]P, then the slope and the constant of each of P's lines."""
    powers = [power(G, 1 << WINDOW * i) for i in range(_WINDOWS)]
    multiples = FixedBase(CURVE, (PX, PY)).multiples(_WINDOWS)
    numbers = chain(powers, *filter(None, multiples), *(line[1:] for line in lines((PX, PY))))
    return b"".join(int(number).to_bytes(CURVE.size) for number in numbers)


@cache
def _powers_of_g() -> list[Number]:
    return _numbers(0, _WINDOWS)


@cache
def generator() -> FixedBase:
    numbers = _numbers(_WINDOWS, 2 * _WINDOWS)
    return FixedBase(CURVE, *zip(numbers[::2], numbers[1::2], strict=True))


@cache
def _generator_lines() -> list[Line]:
    tangents = [not step for step in miller_steps()]
    numbers = _numbers(3 * _WINDOWS, 2 * len(tangents))
    return list(zip(tangents, numbers[::2], numbers[1::2], strict=True))


def _numbers(first: int, count: int) -> list[Number]:
    size = CURVE.size
    with FILE.open("rb") as file:
        file.seek(first * size)
        octets = file.read(count * size)
    return [mpz.from_bytes(octets[at : at + size]) for at in range(0, count * size, size)]
