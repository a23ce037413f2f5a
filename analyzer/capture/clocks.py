"""The clocks of capture points: where one jumps, and how far several differ by the packets they have in common."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import field
from itertools import pairwise

from analyzer.capture.model import Frame
from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp

LAST_TIME = float(1 << 32)  # the year 2106; no platform's calendar functions fail below it
# Interfaces of one file are written in batches, a little out of order. Silence can last for hours.
STEP_BACK_S, STEP_FORWARD_S = 2.0, 86_400.0
STEPS_KEPT = 100
HEAD_FRAMES, HEAD_BYTES = 1000, 1 << 20  # of each file, that are compared
SHARED_FRAMES = 8
PATH_DELAY_S = 0.25  # the times of one packet at two points differ by this much, either way
LARGEST_OFFSET_S = 60.0  # further apart, the files are two runs of one script
_TAIL = 24  # octets: links, tunnels and NAT change only the start of a packet
_SMALLEST = 128  # so that the tail is no header or padding


@dataclass(slots=True)
class Clock:
    """The times of one file."""

    first: Stamp | None = None
    last: Stamp | None = None
    latest: float = 0.0  # up to when the capture was running
    steps: list[tuple[int, float]] = field(default_factory=list)  # the frame after each jump, and its seconds


def clock_of(times: "array[float]", in_bulk: bool) -> Clock:
    if not times:
        return Clock()
    jumps, latest = _jumps_in_bulk(times) if in_bulk else _jumps(times)
    steps = [(row + 1, times[row] - times[row - 1]) for row in jumps]
    # Records without a time of their own read 0 until the first that has one.
    return Clock(Stamp(1, next(filter(None, times), 0.0)), Stamp(len(times), times[-1]), latest, steps)


def _jumps(times: "array[float]") -> tuple[list[int], float]:
    """The row after each of the first jumps, and the latest time.

    One frame from the far future does not show that the capture ran until then.
    """
    jumps, latest = [], times[0]
    for row, (before, time) in enumerate(pairwise(times), 1):
        if before and not -STEP_BACK_S < time - before < STEP_FORWARD_S:
            jumps.append(row)
            if time > before:
                continue
        if time > latest:
            latest = time
    return jumps[:STEPS_KEPT], latest


def _jumps_in_bulk(times: "array[float]") -> tuple[list[int], float]:
    from analyzer.capture.columns import view

    before, after = view(times)[:-1], view(times)[1:]
    steps, timed = after - before, before != 0
    leaps = timed & (steps >= STEP_FORWARD_S)
    jumps = (leaps | timed & (steps <= -STEP_BACK_S)).nonzero()[0][:STEPS_KEPT] + 1
    return jumps.tolist(), float(after.max(where=~leaps, initial=times[0]))


def head_of(frames: Iterator[Frame]) -> list[Frame]:
    head, size = [], 0
    for frame in frames:
        head.append(frame)
        size += len(frame[3])
        if len(head) >= HEAD_FRAMES or size >= HEAD_BYTES:
            break
    return head


def clock_offsets(heads: Iterable[list[Frame]]) -> list[float]:
    """By how much each file's clock is ahead of those before it; 0 where nothing shows that."""
    known: dict[bytes, float] = {}
    offsets = []
    for head in heads:
        tails = [(frame[3][-_TAIL:], frame[1]) for frame in head if len(frame[3]) >= _SMALLEST]
        copies = Counter(tail for tail, _ in tails)
        times = {tail: time for tail, time in tails if copies[tail] == 1}
        offset = _offset(sorted(time - known[tail] for tail, time in times.items() if tail in known))
        offsets.append(offset)
        for tail, time in times.items():
            known.setdefault(tail, time - offset)
    return offsets


def _offset(lags: list[float]) -> float:
    if len(lags) < SHARED_FRAMES:
        return 0.0
    # One direction lags by the path's delay and the other leads by it.
    low, high = lags[len(lags) // 8], lags[-1 - len(lags) // 8]
    middle = (low + high) / 2
    return middle if high - low <= 2 * PATH_DELAY_S and PATH_DELAY_S < abs(middle) <= LARGEST_OFFSET_S else 0.0
