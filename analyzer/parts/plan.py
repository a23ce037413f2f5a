"""Which groups of frames make up each part."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from analyzer.common.classes import dataclass
from analyzer.common.sets import DisjointSets
from analyzer.parts.hosts import HostGroups
from analyzer.parts.model import Abridging, Examined, Shared

# Weights are in frames of signalling. A UE that signs in and makes one video call has about 450.
_SIGNALLING, _MEDIA_PER_SIGNALLING = 250, 8  # a group's first frames are taken for signalling, and the rest for media
LIGHTEST, _HEAVIEST = 2_700, 11_000  # a lighter part does not repay its way to a worker, and a heavier one takes memory
_PARTS_PER_JOB, _MOST_PARTS = 6, 512  # so that all workers finish at about the same time
_BUSY = 20  # frames, of a group that is likely to be a UE


@dataclass(slots=True, eq=False)
class Part:
    groups: frozenset[int]
    shared: Shared
    abridging: Abridging | None = None
    examined: Examined | None = None  # None while it is to be read
    lost: bool = False


class Plan:
    def __init__(self, groups: HostGroups, jobs: int, lightest: int) -> None:
        self.groups = groups
        self.likely_ues = sum(frames >= _BUSY for frames in groups.frames)
        self._weights = [min(frames, _SIGNALLING) + frames // _MEDIA_PER_SIGNALLING for frames in groups.frames]
        total = sum(self._weights)
        self._weight = max(min(total // (jobs * _PARTS_PER_JOB), _HEAVIEST), lightest, total // _MOST_PARTS)
        self._jobs = jobs
        self._linked: DisjointSets[int] = DisjointSets()
        with_frames = (group for group, frames in enumerate(groups.frames) if frames)
        self.parts = (
            self._packed(with_frames, self._weight) if total > lightest else [Part(frozenset(with_frames), Shared())]
        )

    def link(self, links: Iterable[Collection[int]]) -> None:
        """The parts across which a link reaches are made anew."""
        for first, *others in filter(None, links):
            for other in others:
                self._linked.join(first, other)
        holders: dict[int, set[Part]] = defaultdict(set)
        for part in self.parts:
            for group in part.groups if not part.lost else ():
                holders[self._linked.root(group)].add(part)
        self._repack({part for parts in holders.values() if len(parts) > 1 for part in parts}, self._weight)

    def split(self, part: Part) -> bool:
        """As finely as its links allow. False if they do not."""
        if len({self._linked.root(group) for group in part.groups}) == 1:
            return False
        self._repack({part}, 0)
        return True

    def _repack(self, old: set[Part], weight: int) -> None:
        if old:
            new = self._packed(sorted(group for part in old for group in part.groups), weight)
            self.parts = sorted([*(part for part in self.parts if part not in old), *new], key=lambda p: min(p.groups))

    def _packed(self, groups: Iterable[int], weight: int) -> list[Part]:
        """In the order in which the groups begin, so that a part's frames tend to lie together in the file."""
        together: dict[int, list[int]] = defaultdict(list)
        for group in groups:
            together[self._linked.root(group)].append(group)
        packs: list[list[int]] = []
        room, left = 0, sum(self._weights[group] for linked in together.values() for group in linked)
        for linked in together.values():
            own = sum(self._weights[group] for group in linked)
            if own > room:
                packs.append([])
                room = min(weight, max(left // (self._jobs + 1), weight // 3))  # the last are lighter
            packs[-1] += linked
            room, left = room - own, left - own
        return [Part(frozenset(pack), Shared()) for pack in packs]
