"""Loss, reordering and duplicates, by RTP sequence numbers (RFC 3550 A.1) and SRTCP indices (RFC 3711 3.4)."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp

MAX_DROPOUT = 3000  # a longer jump is a new numbering, not loss
_WINDOW = 1024
_WINDOW_MASK = (1 << _WINDOW) - 1
_INDICES = 1 << 31
_HOLES_SEARCHED = 16


class Sequence:
    __slots__ = ("_holes", "_span", "expected")

    def __init__(self) -> None:
        self.expected = 0
        self._span = 0  # expected since the numbering began
        self._holes = 0  # bit n: the packet n before the highest is missing

    def advance(self, count: int, *, lost: bool = False) -> None:
        """The highest number grows by `count`. With `lost`, the packets in between are missing."""
        self.expected += count
        self._span += count
        shift = min(count, _WINDOW)
        self._holes = (self._holes << shift | ((1 << shift) - 2 if lost else 0)) & _WINDOW_MASK

    def take(self, step: int, *, after_silence: bool) -> bool | None:
        """A packet `step` ahead of the highest. True if it is the highest now, False if late, None if a duplicate."""
        behind = -step
        if 0 < step <= MAX_DROPOUT:
            self.advance(step, lost=True)
            return True
        if behind >= 0 and self._holes >> behind & 1:
            self._holes ^= 1 << behind
            return False
        if after_silence or not 0 <= behind < _WINDOW:
            self._span = self._holes = 0
            self.advance(1)
            return True
        if behind < self._span:
            return None
        self._holes |= (1 << behind) - (1 << self._span)
        self.expected += behind + 1 - self._span
        self._span = behind + 1
        return False


@dataclass(slots=True)
class Hole:
    first: int
    count: int
    start: Stamp
    end: Stamp
    filled: set[int] = field(default_factory=set)


class Indices:
    """The SRTCP indices of one SSRC between two hosts. Its ports may share one counter or have one each."""

    __slots__ = ("_at", "_by_flow", "_highest", "_holes")

    def __init__(self) -> None:
        self._highest = 0
        self._at: Stamp | None = None
        self._by_flow: dict[object, int] = {}
        self._holes: list[Hole] = []

    def take(self, flow: object, index: int, at: Stamp, call_start: Stamp | None) -> None:
        """`call_start` is None unless it is in the capture."""
        previous, self._by_flow[flow] = self._by_flow.get(flow), index
        ahead = (index - self._highest) % _INDICES
        for hole in reversed(self._holes[-_HOLES_SEARCHED:]):
            fresh_call = previous is None and call_start and hole.end.frame < call_start.frame
            if (index - hole.first) % _INDICES < hole.count and index not in hole.filled and not fresh_call:
                hole.filled.add(index)
                return
        if self._at and 0 < ahead < _INDICES // 2:
            if ahead > 1 and previous != index - 1:
                self._holes.append(Hole(self._highest + 1, ahead - 1, self._at, at))
        elif previous is not None and index > 1:
            return  # late, or on a counter of its own
        elif call_start and index > 1:  # the first may be 0 or 1
            self._holes.append(Hole(1, index - 1, call_start, at))
        elif self._at and index == 0 and self._highest < _HOLES_SEARCHED and at.time - self._at.time < 1:
            return  # the very first, overtaken
        self._highest, self._at = index, at

    def missing(self) -> list[Hole]:
        return [hole for hole in self._holes if len(hole.filled) < hole.count]
