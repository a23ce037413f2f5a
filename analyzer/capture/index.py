"""A capture after its one reading: where each frame lies, and what the files say beside their frames."""

from array import array
from bisect import bisect_right
from dataclasses import field
from functools import partial
from typing import TYPE_CHECKING

from analyzer.capture.frames import Frames
from analyzer.capture.model import CaptureFile
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Notice

if TYPE_CHECKING:
    from analyzer.capture.columns import Column
    from analyzer.capture.hosts import HostFinder, Hosts


@dataclass(slots=True)
class Runs:
    """Each run of frames from one of several files."""

    starts: "array[int]" = field(default_factory=partial(array, "I"))  # its first number overall
    files: "array[int]" = field(default_factory=partial(array, "I"))
    numbers: "array[int]" = field(default_factory=partial(array, "I"))  # its first number in that file


@dataclass(slots=True)
class Recording:
    """What the files say beside their frames. Can be pickled."""

    files: list[CaptureFile]
    start: float | None = None
    end: float | None = None
    notices: list[Notice] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    runs: Runs = field(default_factory=Runs)

    def locate(self, frame: int) -> tuple[str | None, int]:
        """A frame's file, or None if there is but one, and its number there."""
        runs = self.runs
        run = bisect_right(runs.starts, frame) - 1
        if run < 0:
            return None, frame
        return self.files[runs.files[run]].name, runs.numbers[run] + frame - runs.starts[run]


class Index:
    """Its frames can be read while the `Source` is open."""

    def __init__(self, recording: Recording, frames: Frames, finder: "HostFinder | None" = None) -> None:
        self.recording, self._frames, self._finder = recording, frames, finder

    def __len__(self) -> int:
        return len(self._frames)

    def frames(self, rows: "Column | None" = None) -> Frames:
        """All, or these rows, which ascend. A frame's row is its number less one."""
        return self._frames if rows is None else self._frames.pick(rows)

    def hosts(self) -> "Hosts":
        """Needs numpy. Reads the frames, unless their hosts were noted while they were indexed."""
        from analyzer.capture.hosts import find_hosts

        finder, self._finder = self._finder, None  # so that its memory goes with the result
        return finder.finish() if finder else find_hosts(self._frames.batches())
