"""Some or all frames of a capture, read by their places as often as they are needed."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from operator import add
from typing import TYPE_CHECKING

from analyzer.capture.model import Frame, Progress
from analyzer.capture.rows import Rows
from analyzer.capture.storage import NEAR, Extent, Reader
from analyzer.common.classes import dataclass

if TYPE_CHECKING:
    from analyzer.capture.batches import Batch
    from analyzer.capture.columns import Column

_AT_ONCE, _LONGEST_READ = 256, 1 << 22  # frames and octets


@dataclass(frozen=True, slots=True)
class Frames:
    """Can be pickled. Reading raises InputError if a file has shrunk or gone."""

    numbers: "range | array[int]"
    rows: Rows
    extents: Sequence[Extent]
    size: int  # octets of its frames

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[Frame]:
        return self.read()

    def read(self, progress: Progress | None = None) -> Iterator[Frame]:
        """Needs no numpy."""
        rows, done = self.rows, 0
        with Reader(self.extents) as reader:
            for first in range(0, len(self), _AT_ONCE):
                some = slice(first, first + _AT_ONCE)
                octets = _octets(reader, rows.places[some], rows.sizes[some])
                stated = self.numbers[some], rows.times[some], rows.link_types[some]
                yield from zip(*stated, octets, rows.lengths[some], strict=True)
                if progress:
                    progress(done := done + sum(rows.sizes[some]), self.size)

    def batches(self, progress: Progress | None = None) -> Iterator["Batch"]:
        """The same frames, some MB at a time."""
        from analyzer.capture.batches import read_batches

        done = 0
        with Reader(self.extents) as reader:
            for batch in read_batches(reader, self.numbers, self.rows):
                yield batch
                if progress:
                    progress(done := done + int((batch.ends - batch.starts).sum()), self.size)
                del batch  # so that the next one can take its memory

    def pick(self, rows: "Column") -> "Frames":
        """Those at these positions, which ascend."""
        from analyzer.capture.columns import pick, view

        if isinstance(self.numbers, range):
            numbers = array("I", (rows + self.numbers.start).astype("I").tobytes())
        else:
            numbers = pick(self.numbers, rows)
        picked = Rows(*(pick(column, rows) for column in self.rows.columns))
        extents = self._extents_of(picked) if len(self.extents) > 1 and picked else self.extents
        frames = Frames(numbers, picked, extents, int(view(picked.sizes).sum()))
        # Else it would take the octets of all other frames along.
        return frames.packed() if any(isinstance(extent.content, bytes) for extent in extents) else frames

    def packed(self) -> "Frames":
        """With the octets inside, for a worker that cannot see the files."""
        data = b"".join([frame[3] for frame in self])
        places = array("q", accumulate(self.rows.sizes, initial=0))[:-1]
        return replace(self, rows=replace(self.rows, places=places), extents=[Extent(0, len(data), data, "")])

    def _extents_of(self, rows: Rows) -> Sequence[Extent]:
        bases = [extent.base for extent in self.extents]
        return self.extents[bisect_right(bases, min(rows.places)) - 1 : bisect_right(bases, max(rows.places))]


def _octets(reader: Reader, places: "array[int]", sizes: "array[int]") -> Iterable[bytes]:
    start, end, wanted = min(places), max(map(add, places, sizes)), sum(sizes)
    if wanted > _LONGEST_READ:
        return map(reader.read, places, sizes)
    if end - start > wanted + NEAR * len(places):
        return reader.read_each(places, sizes)
    data = reader.read(start, end - start)
    return [data[(at := place - start) : at + size] for place, size in zip(places, sizes, strict=True)]
