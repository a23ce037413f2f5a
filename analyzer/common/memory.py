"""The memory that a run may spend on events and verdicts, by an estimate that is the same on any machine.

The costs were fitted to the peak memory of the whole command, outputs included, on `benchmarks.floods`.
"""

from collections.abc import Iterable
from itertools import chain

from analyzer.common import limits
from analyzer.common.classes import dataclass

MEDIA_ITEM = 9_000  # a control message, or a run of RTP packets with its share of the stream
TLS_SESSION = 10_000
STEP, CHECK = 2_700, 500  # of an attempt that is judged
_MESSAGE, _HEADER_FIELD, _OCTET, _SHOWN, _PIECE, _LINE = 15_000, 200, 6, 4, 110, 900
_SEPARATORS = b"<&=,[{"  # each may start an element, a parameter or a member, which becomes an object
_PLAIN = bytes(range(256)).translate(None, _SEPARATORS + b"\n")


@dataclass(slots=True)
class MemoryBudget:
    left: int
    growth: float = 1  # how many times a small capture's it was at the start

    @classmethod
    def for_capture(cls, stored_bytes: int = 0) -> "MemoryBudget":
        size = max(limits.KEPT_BYTES, limits.KEPT_PER_CAPTURE_BYTE * stored_bytes)
        return cls(size, size / max(limits.KEPT_BYTES, 1))

    @property
    def spent(self) -> int:
        return round(self.growth * limits.KEPT_BYTES) - self.left

    def has_room(self, kept: int) -> bool:
        """For one more message of a kind of which so many are kept."""
        return self.left > 0 and kept < limits.MESSAGES * self.growth

    def take(self, cost: int) -> bool:
        """False once the budget is used up. It then stays so, which leaves one gap and not many."""
        if self.left <= 0:
            return False
        self.left -= cost
        return True


def head_cost(target: str, fields: list[tuple[str, str]]) -> int:
    octets = len(target) + len("".join(chain.from_iterable(fields)))
    return _MESSAGE + _HEADER_FIELD * len(fields) + _OCTET * octets + _PIECE * target.count("&")


def body_cost(body: bytes) -> int:
    marks = body.translate(None, _PLAIN)
    lines = marks.count(b"\n")
    return _OCTET * len(body) + _PIECE * (len(marks) - lines) + _LINE * lines


def shown_cost(sizes: Iterable[int]) -> int:
    """Of what is laid out for people, which indentation can make far longer than the body."""
    return _SHOWN * sum(sizes)
