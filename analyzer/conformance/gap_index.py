"""A timeline's gaps, searchable in logarithmic time: a state table asks about them at every message."""

from bisect import bisect_right
from itertools import accumulate

from analyzer.common.health import Gap
from analyzer.conformance.model import Message
from analyzer.flows.model import Sender, Timeline


def _reach(gap: Gap) -> int:
    """The first frame that what is hidden cannot follow. A gap of one frame lies within that frame."""
    return gap.end.frame + (gap.start.frame == gap.end.frame)


def _longer(one: Gap, other: Gap) -> Gap:
    return max(one, other, key=_reach)


class GapIndex:
    def __init__(self, timeline: Timeline) -> None:
        self._gaps = timeline.gaps
        self._sorted: dict[tuple[Sender, frozenset[str] | None], tuple[list[int], list[Gap]]] = {}

    def find(self, sender: Sender, message: Message, after: int, up_to: int) -> Gap | None:
        """Of the gaps that could hide the message between two frames, the one that ends last."""
        key = sender, message.protocols
        if key not in self._sorted:
            gaps = [g for g in self._gaps[sender] if key[1] is None or not key[1].isdisjoint(g.hides)]
            gaps.sort(key=lambda gap: gap.start.frame)
            longest = accumulate(gaps, _longer)
            self._sorted[key] = [gap.start.frame for gap in gaps], list(longest)
        starts, latest = self._sorted[key]
        begun = bisect_right(starts, up_to)
        return latest[begun - 1] if begun and _reach(latest[begun - 1]) > after else None
