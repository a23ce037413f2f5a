"""Between which two hosts each frame passes, so that a capture can be cut by them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from analyzer.capture.addresses import address_pair
from analyzer.capture.batches import Batch
from analyzer.capture.columns import Column, group, read
from analyzer.capture.fragments import FragmentKey
from analyzer.capture.tracer import Tracer


@dataclass(slots=True)
class Hosts:
    """A row for each frame, with the innermost IP addresses that need no key.

    All fragments of a datagram have the hosts of its first. An ICMP error has those of the packet that it quotes, and
    HEP over UDP those of the first message that it mirrors.
    """

    names: list[str]  # as in `Datagram`
    src: Column  # positions in `names`, or -1
    dst: Column


def find_hosts(batches: Iterable[Batch], count: int) -> Hosts:
    finder = _Finder(count)
    for batch in batches:
        finder.add(batch)
    return finder.finish()


class _Finder:
    def __init__(self, count: int) -> None:
        self._columns = np.full((2, count), -1, np.int32)
        self._done = 0
        self._ids: dict[str, int] = {}
        self._tracer = Tracer()
        self._first_fragments: dict[FragmentKey, list[int]] = defaultdict(list)
        self._later_fragments: list[tuple[int, FragmentKey]] = []

    def add(self, batch: Batch) -> None:
        src, dst = self._columns[:, self._done : self._done + len(batch)]
        for shape, rows, _ in batch.matches():
            at, size = shape.addresses
            pairs = read(batch.data, batch.starts[rows] + at, size)
            examples, groups = group(pairs)
            ids = np.array(
                [self._identify(address_pair(pair)) for pair in pairs[examples].view(f"V{size}")[:, 0].tolist()]
            )
            src[rows], dst[rows] = ids[:, 0][groups], ids[:, 1][groups]
        rows = np.flatnonzero(src < 0)
        if len(rows):
            frames = zip((rows + self._done).tolist(), batch.frames(rows), strict=True)
            src[rows], dst[rows] = zip(*(self._decode(row, *frame[2:]) for row, frame in frames), strict=True)
        self._done += len(batch)

    def finish(self) -> Hosts:
        """An identification is used again, and fragments come in any order: each belongs to the nearest first one."""
        later, firsts = [], []
        for row, key in self._later_fragments:
            if rows := self._first_fragments.get(key):
                after = bisect_left(rows, row)
                later.append(row)
                firsts.append(min(rows[max(after - 1, 0) : after + 1], key=lambda first: abs(first - row)))
        for _ in range(2):  # the first fragment of a tunnel's datagram may hold a later one of the user's
            self._columns[:, later] = self._columns[:, firsts]
        return Hosts(list(self._ids), *self._columns)

    def _decode(self, row: int, link_type: int, data: bytes, length: int) -> tuple[int, int]:
        trace = self._tracer.trace(link_type, data, length)
        for key in trace.begins:
            self._first_fragments[key].append(row)
        if trace.continues:
            self._later_fragments.append((row, trace.continues))
        return self._identify(trace.hosts) if trace.hosts else (-1, -1)

    def _identify(self, pair: tuple[str, str]) -> tuple[int, int]:
        ids = self._ids
        return ids.setdefault(pair[0], len(ids)), ids.setdefault(pair[1], len(ids))
