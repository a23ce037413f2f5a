"""The frames of several files as one capture, in the order of their corrected times."""

import heapq
import math
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from analyzer.capture.clocks import HEAD_FRAMES, STEP_FORWARD_S, clock_offsets, head_of
from analyzer.capture.file_health import report_offset
from analyzer.capture.frames import Frames
from analyzer.capture.index import Runs
from analyzer.capture.indexing import IndexedFile
from analyzer.capture.model import Frame
from analyzer.capture.rows import Rows
from analyzer.common.health import Health
from analyzer.common.values import Stamp


def merge_files(states: list[IndexedFile], health: Health) -> tuple[Rows, Runs]:
    """Afterwards the clock of each file counts frames through all files."""
    offsets = clock_offsets(map(_head, states))
    for state, offset in zip(states, offsets, strict=True):
        if offset:
            state.rows.times = array("d", (time - offset for time in state.rows.times))
            state.clock.latest -= offset
            state.remarks.end = state.remarks.end and state.remarks.end - offset
    merged, runs = _merge([state.rows for state in states])
    own_runs: list[list[int]] = [[] for _ in states]
    for run, file in enumerate(runs.files):
        own_runs[file].append(run)
    for state, offset, own in zip(states, offsets, own_runs, strict=True):
        _renumber(state, runs, own)
        if offset:
            report_offset(state, offset, health)
    return merged, runs


def _head(state: IndexedFile) -> list[Frame]:
    count = min(len(state.rows), HEAD_FRAMES)
    rows = Rows(*(column[:count] for column in state.rows.columns))
    return head_of(iter(Frames(range(1, count + 1), rows, [state.extent], sum(rows.sizes))))


def _renumber(state: IndexedFile, runs: Runs, own: list[int]) -> None:
    def overall(number: int) -> int:
        run = own[bisect_right(own, number, key=runs.numbers.__getitem__) - 1]
        return runs.starts[run] + number - runs.numbers[run]

    clock, times = state.clock, state.rows.times
    if times:
        clock.first, clock.last = Stamp(overall(1), times[0]), Stamp(overall(len(times)), times[-1])
        clock.steps = [(overall(number), seconds) for number, seconds in clock.steps]


def _merge(files: Sequence[Rows]) -> tuple[Rows, Runs]:
    """Each file keeps its own order. Of frames with one time, that of the earlier file is first."""
    merged, runs = Rows(), Runs()
    pairs = [list(zip(merged.columns, rows.columns, strict=True)) for rows in files]
    for file, start, end in _runs([array("d", _turns(rows.times)) for rows in files]):
        runs.starts.append(len(merged.places) + 1)
        runs.files.append(file)
        runs.numbers.append(start + 1)
        for column, own in pairs[file]:
            column.extend(own[start:end])
    return merged, runs


def _turns(times: "array[float]") -> Iterator[float]:
    """The time at which each frame has its turn. It never goes back."""
    previous, turn = math.inf, -math.inf
    for time in times:
        # One frame from the far future must not hold up the rest of its file.
        own = previous if time >= previous + STEP_FORWARD_S else time
        if own > turn:
            turn = own
        yield turn
        previous = time


def _runs(turns: "list[array[float]]") -> Iterator[tuple[int, int, int]]:
    """A file, and from which row to which it is next."""
    waiting = sorted((own[0], file, 0) for file, own in enumerate(turns) if own)
    while waiting:
        _, file, start = heapq.heappop(waiting)
        own = turns[file]
        end = len(own)
        if waiting:
            time, other, _ = waiting[0]
            end = (bisect_right if file < other else bisect_left)(own, time, start)
        yield file, start, end
        if end < len(own):
            heapq.heappush(waiting, (own[end], file, end))
