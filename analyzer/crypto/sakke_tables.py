"""Arithmetic with the constants P and g of SAKKE, from tables that would take longer to compute than a capture to read.

`sakke_tables.bin` holds what `compute` returns, and a test holds it to that.
"""

from collections.abc import Iterable
from functools import cache
from itertools import chain
from pathlib import Path

from gmpy2 import mpz

from analyzer.crypto.curve import WINDOW, FixedBase, Number, Point
from analyzer.crypto.pairing import CURVE, Factor, evaluate, fixed_power, merged_factors, merged_steps, power
from analyzer.crypto.sakke_parameters import PRIME, PX, PY, G

FILE = Path(__file__).with_suffix(".bin")
_WINDOWS = PRIME.bit_length() // WINDOW + 1
_COEFFICIENTS = {"D": 2, "DA": 3, "DD": 4}  # of the factor for each group of steps


def power_of_g(exponent: int) -> Number:
    """For an exponent below q."""
    return fixed_power(_powers_of_g(), exponent)


def pair_with_generator(point: Point) -> Number:
    """<point, P>. The pairing is symmetric, so the factors can be those of P."""
    return evaluate(_generator_factors(), point)


def compute() -> bytes:
    """g^(2^(WINDOW * i)), then [2^(WINDOW * i)]P, then the coefficients of each of P's factors."""
    powers = [power(G, 1 << WINDOW * i) for i in range(_WINDOWS)]
    multiples = FixedBase(CURVE, (PX, PY)).multiples(_WINDOWS)
    factors = zip(merged_steps(), merged_factors((PX, PY)), strict=True)
    coefficients = (factor[1 : 1 + _COEFFICIENTS[group]] for group, factor in factors)
    numbers: Iterable[Number] = chain(powers, *filter(None, multiples), *coefficients)
    return b"".join(int(number).to_bytes(CURVE.size) for number in numbers)


@cache
def _powers_of_g() -> list[Number]:
    return _numbers(0, _WINDOWS)


@cache
def generator() -> FixedBase:
    numbers = _numbers(_WINDOWS, 2 * _WINDOWS)
    return FixedBase(CURVE, *zip(numbers[::2], numbers[1::2], strict=True))


@cache
def _generator_factors() -> list[Factor]:
    numbers = iter(_numbers(3 * _WINDOWS, sum(map(_COEFFICIENTS.__getitem__, merged_steps()))))
    return [
        (
            group.count("D"),
            next(numbers),
            next(numbers),
            0 if group == "D" else next(numbers),
            next(numbers) if group == "DD" else None,
        )
        for group in merged_steps()
    ]


def _numbers(first: int, count: int) -> list[Number]:
    size = CURVE.size
    with FILE.open("rb") as file:
        file.seek(first * size)
        octets = file.read(count * size)
    return [mpz.from_bytes(octets[at : at + size]) for at in range(0, count * size, size)]
