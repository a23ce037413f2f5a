import pytest

from analyzer.capture.clocks import clock_offsets


def head(lag, first=0, count=20, prefix=b""):
    return [(n, 100 + n + lag(n), 1, prefix + bytes([n]) * 200, 200) for n in range(first, first + count)]


@pytest.mark.parametrize(
    ("other", "offset"),
    [
        (head(lambda n: 2, prefix=b"tunnel"), 2),
        (head(lambda n: -5 + (0.1 if n % 2 else -0.1)), -5),  # the path's delay, in each direction
        (head(lambda n: 0.1), 0),
        (head(lambda n: 2, first=20), 0),  # the next file of a ring buffer
        (head(lambda n: 2, count=3), 0),
        (head(lambda n: n), 0),
        (head(lambda n: 3600), 0),  # the same script, run again
    ],
)
def test_the_offset_of_a_second_file(other, offset):
    assert clock_offsets([head(lambda n: 0), other]) == [0, pytest.approx(offset)]
