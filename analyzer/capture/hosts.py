"""Between which two hosts each frame passes, so that a capture can be cut by them."""

from array import array
from collections.abc import Iterable

import numpy as np

from analyzer.capture.addresses import address_pair
from analyzer.capture.batches import Batch, batches_in
from analyzer.capture.columns import Column, extend, group, items, numbers, view
from analyzer.capture.fragments import FragmentKey
from analyzer.capture.model import UDP
from analyzer.capture.rows import Rows
from analyzer.capture.shapes import MORE_FRAGMENTS, OFFSET, Match, Shapes
from analyzer.capture.tracer import Tracer, may_hold_packet
from analyzer.common.classes import dataclass

_PAIRS_KEPT = 1 << 16


@dataclass(slots=True)
class Hosts:
    """A row for each frame, with the innermost IP addresses that need no key.

    All fragments of a datagram have the hosts of its first. An ICMP error has those of the packet that it quotes, and
    HEP over UDP those of the first message that it mirrors. No checksum is tested.
    """

    names: list[str]  # as in `Datagram`; some may be in no row
    src: Column  # positions in `names`, or -1
    dst: Column


def find_hosts(batches: Iterable[Batch]) -> Hosts:
    finder = HostFinder()
    for batch in batches:
        finder.add(batch)
        del batch  # so that the next one takes its memory
    return finder.finish()


class HostFinder:
    """Is given all frames in their order."""

    def __init__(self) -> None:
        self._pairs = array("q")  # the positions of both hosts in one number
        self._done = 0
        self._shapes = Shapes()
        self._ids: dict[str, int] = {}
        self._by_octets: dict[bytes, int] = {}
        self._tracer = Tracer()
        # For each fragment: its row; its own two hosts; its identification and protocol; whether it is a later one.
        self._fragments: list[Column] = []
        self._traced_fragments: list[tuple[int, int, int, bool]] = []

    def add_new_rows(self, rows: Rows, data: bytes, base: int) -> None:
        """Those that it has not seen yet. They lie in `data`, which has the place `base`."""
        for batch in batches_in(data, base, rows, self._done, self._shapes):
            self.add(batch)

    def add(self, batch: Batch) -> None:
        pairs = np.full(len(batch), -1, np.int64)
        for match in batch.matches():
            sure = _is_innermost(batch, match)
            pairs[match.rows[sure]] = self._read_pairs(match, sure)
            if (pieces := sure & (match.fragments > 0)).any():
                self._note_fragments(match, pieces, pairs)
        if len(rows := (pairs < 0).nonzero()[0]):
            frames = zip((rows + self._done).tolist(), batch.frames(rows), strict=True)
            pairs[rows] = [self._trace(row, *frame[2:]) for row, frame in frames]
        extend(self._pairs, pairs)
        self._done += len(batch)

    def finish(self) -> Hosts:
        pairs, traced = view(self._pairs), np.array(self._traced_fragments, np.int64).reshape(-1, 4).T
        later, firsts = _first_fragments(*np.concatenate([traced, *self._fragments], axis=1))
        for _ in range(2):  # the first fragment of a tunnel's datagram may hold a later one of the user's
            pairs[later] = pairs[firsts]
        halves = pairs.astype("<i8", copy=False).view("<i4")
        return Hosts(list(self._ids), halves[1::2], halves[::2])

    def _read_pairs(self, match: Match, sure: Column) -> Column:
        at, size = match.header.addresses
        octets = items(match.heads, at, size)[sure].view(np.uint8).reshape(-1, size)
        examples, groups = group(octets)
        if len(self._by_octets) > _PAIRS_KEPT:
            self._by_octets.clear()
        distinct: list[bytes] = octets[examples].view(f"V{size}")[:, 0].tolist()
        for pair in [pair for pair in distinct if pair not in self._by_octets]:
            self._by_octets[pair] = self._pair(*address_pair(pair))
        pairs: Column = np.fromiter(map(self._by_octets.__getitem__, distinct), np.int64, len(distinct))[groups]
        return pairs

    def _note_fragments(self, match: Match, pieces: Column, pairs: Column) -> None:
        rows = match.rows[pieces]
        identifications = numbers(match.heads[pieces], match.header.at + 4, ">u2")
        datagrams, later = identifications << 8 | match.protocols[pieces], match.fragments[pieces] & OFFSET > 0
        self._fragments.append(np.array([rows + self._done, pairs[rows], datagrams, later]))

    def _trace(self, row: int, link_type: int, data: bytes, length: int) -> int:
        trace = self._tracer.trace(link_type, data, length)
        for key in trace.begins:
            self._note_fragment(row, key, False)
        if trace.continues:
            self._note_fragment(row, trace.continues, True)
        return self._pair(*trace.hosts) if trace.hosts else -1

    def _note_fragment(self, row: int, key: FragmentKey, later: bool) -> None:
        self._traced_fragments.append(
            (row, self._pair(key.src, key.dst), key.identification << 8 | key.protocol, later)
        )

    def _pair(self, src: str, dst: str) -> int:
        ids = self._ids
        return ids.setdefault(src, len(ids)) << 32 | ids.setdefault(dst, len(ids))


def _is_innermost(batch: Batch, match: Match) -> Column:
    """Looks into those UDP datagrams, or their first fragments, of which the match cannot tell."""
    sure, data = match.innermost.copy(), batch.data
    unsure = np.flatnonzero(~sure & (match.protocols == UDP))
    if not len(unsure):
        return sure
    rows = match.rows[unsure]
    starts, ends = batch.starts[rows] + match.header.end, batch.starts[rows] + match.ends[unsure]
    stated = numbers(match.heads[unsure], match.header.end + 4, ">u2")
    sizes = np.where(match.fragments[unsure] & MORE_FRAGMENTS, np.maximum(stated, ends - starts + 1), ends - starts)
    places = zip(starts.tolist(), np.minimum(ends, batch.ends[rows]).tolist(), sizes.tolist(), strict=True)
    sure[unsure] = [not may_hold_packet(data[start:end], size) for start, end, size in places]
    return sure


def _first_fragments(rows: Column, pairs: Column, datagrams: Column, later: Column) -> tuple[Column, Column]:
    """The rows of later fragments, and for each that of its first.

    An identification is used again, and fragments come in any order. So the first is the nearest one, either way.
    """
    order = np.lexsort((rows, datagrams, pairs))
    rows, pairs, datagrams, is_first = rows[order], pairs[order], datagrams[order], later[order] == 0
    firsts, others = np.flatnonzero(is_first), np.flatnonzero(~is_first)
    if not len(firsts):
        return firsts, firsts
    after = firsts.searchsorted(others)
    near = firsts[np.clip([after - 1, after], 0, len(firsts) - 1)]
    own = (pairs[near] == pairs[others]) & (datagrams[near] == datagrams[others])
    distances = np.where(own, abs(rows[near] - rows[others]), np.inf)
    nearest, found = np.where(distances[0] <= distances[1], near[0], near[1]), own.any(axis=0)
    return rows[others[found]], rows[nearest[found]]
