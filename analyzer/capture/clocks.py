"""Finds how far the clocks of several capture points differ, from the packets that they have in common."""

from collections import Counter
from collections.abc import Iterator

from analyzer.capture.model import Frame

HEAD_FRAMES, HEAD_BYTES = 1000, 1 << 20  # of each file, that are compared
SHARED_FRAMES = 8
PATH_DELAY_S = 0.25  # the times of one packet at two points differ by this much, either way
LARGEST_OFFSET_S = 60.0  # further apart, the files are two runs of one script
_TAIL = 24  # octets: links, tunnels and NAT change only the start of a packet
_SMALLEST = 128  # so that the tail is no header or padding


def head_of(frames: Iterator[Frame]) -> list[Frame]:
    head, size = [], 0
    for frame in frames:
        head.append(frame)
        size += len(frame[3])
        if len(head) >= HEAD_FRAMES or size >= HEAD_BYTES:
            break
    return head


def clock_offsets(heads: list[list[Frame]]) -> list[float]:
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
