"""A timeline's gaps, searchable in logarithmic time: they are asked about at every message."""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from analyzer.common.health import Gap, Protocol
from analyzer.common.values import Unreadable
from analyzer.flows.model import Sender, Timeline

END_OF_CAPTURE = 1 << 62  # a frame past any capture


def _reach(gap: Gap) -> int:
    """The first frame that what is hidden cannot follow. A gap of one frame lies within that frame."""
    return gap.end.frame + (gap.start.frame == gap.end.frame)


def _longer(one: Gap, other: Gap) -> Gap:
    return max(one, other, key=_reach)


class _Sorted(NamedTuple):
    gaps: list[Gap]  # by their start
    starts: list[int]
    ends: list[int]  # for each gap, the latest end so far
    longest: list[Gap]  # and the gap that reaches furthest so far


class GapIndex:
    def __init__(self, timeline: Timeline) -> None:
        self._gaps = timeline.gaps
        self.empty = not any(timeline.gaps.values())
        self._sorted: dict[tuple[Sender, frozenset[str] | None], _Sorted] = {}

    def earliest(self, sender: Sender, protocols: frozenset[str] | None, first: int, last: int) -> Gap | None:
        """Of the gaps that touch the frames from `first` to `last`, the one that starts first."""
        gaps, starts, ends, _ = self._hiding(sender, protocols)
        at = bisect_left(ends, first)
        return gaps[at] if at < len(gaps) and starts[at] <= last else None

    def latest(self, sender: Sender, protocols: frozenset[str] | None, after: int, up_to: int) -> Gap | None:
        """Of the gaps that could hide such a message between two frames, the one that ends last."""
        _, starts, _, longest = self._hiding(sender, protocols)
        begun = bisect_right(starts, up_to)
        return longest[begun - 1] if begun and _reach(longest[begun - 1]) > after else None

    def between(self, sender: Sender, protocol: Protocol, after: int, up_to: int) -> Unreadable | None:
        """Why such a message could be hidden between two frames."""
        gap = self.latest(sender, frozenset({protocol}), after, up_to) if self._gaps[sender] else None
        return gap.why if gap else None

    def _hiding(self, sender: Sender, protocols: frozenset[str] | None) -> _Sorted:
        if (sender, protocols) not in self._sorted:
            gaps = [gap for gap in self._gaps[sender] if protocols is None or not protocols.isdisjoint(gap.hides)]
            gaps.sort(key=lambda gap: gap.start.frame)
            starts, ends = [gap.start.frame for gap in gaps], accumulate((gap.end.frame for gap in gaps), max)
            self._sorted[sender, protocols] = _Sorted(gaps, starts, list(ends), list(accumulate(gaps, _longer)))
        return self._sorted[sender, protocols]
