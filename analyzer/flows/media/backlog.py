"""Reads a batch of frames without decoding the RTP packets that simply follow in their stream. Needs numpy.

After a stream has taken a packet, it tests those behind it, which changes nothing. Those that pass wait as its backlog.
It takes the backlog, up to the frame in hand, when something concerns it or the batch ends. Every other frame is
decoded in its turn. So the result is that of decoding all frames, wherever the batches end.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from analyzer.capture.batches import Batch
from analyzer.capture.model import Frame, Wait
from analyzer.flows.media.packets import Chains, Packets
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.media.stream import SILENCE, Stream

LONGEST = 768  # packets in a backlog. It bounds the work that is lost when something concerns the stream


def frames_to_decode(batches: Iterable[Batch], media: MediaPlane, wait: Callable[[], Wait | None]) -> Iterator[Frame]:
    chains: Chains = {}
    for batch in batches:
        yield from Backlogs(batch, media, wait, chains)
        del batch  # so that the next can take its memory


class Backlogs:
    def __init__(self, batch: Batch, media: MediaPlane, wait: Callable[[], Wait | None], chains: Chains) -> None:
        """`wait` tells of TCP's wait for a lost segment. The frame that ends it sets signalling free, so is decoded."""
        self._batch, self._media, self._wait = batch, media, wait
        self._packets = packets = Packets(batch, SILENCE, chains)
        self._rows, self._bounds = packets.rows.data, packets.bounds.data
        # For each row, the place of the next packet of its stretch, or 0.
        places = np.arange(len(packets.rows) + 1)
        places[packets.bounds] = 0
        successors = np.zeros(len(batch), np.intp)
        successors[packets.rows] = places[1:]
        self._successors = successors.data
        due = np.ones(len(batch), np.bool_)
        due[packets.rows] = places[:-1] == 0
        self._due = bytearray(due.tobytes())  # 1 for each row that is known to need decoding
        self._row = 0  # in hand
        self._streams: set[Stream] = set()  # that have had a backlog

    def __iter__(self) -> Iterator[Frame]:
        """The frames to decode. Each must have been dealt with before the next is asked for."""
        batch, find, successors = self._batch, self._due.find, self._successors
        data, starts, ends = batch.data, batch.starts.data, batch.ends.data
        numbers, times, links, lengths = batch.numbers.data, batch.times.data, batch.link_types.data, batch.lengths.data
        row, known, over = -1, None, 0
        while True:
            if (wait := self._wait()) and (wait != known or over <= row):
                known, over = wait, self._end_wait(wait, row + 1)
            row = self._row = find(1, row + 1)
            if row < 0:
                break
            yield numbers[row], times[row], links[row], data[starts[row] : ends[row]], lengths[row]
            if successors[row]:
                self._look_ahead(successors[row])
        self._row = len(batch)
        for stream in self._streams:
            stream.catch_up()

    def _end_wait(self, wait: Wait, start: int) -> int:
        """Makes the row due that ends it, and returns that row."""
        batch = self._batch
        over = (abs(batch.times[start:] - wait.since) > wait.seconds) | (batch.numbers[start:] > wait.last_frame)
        if not over.any():
            return len(batch)
        row = start + int(over.argmax())
        self._due[row] = 1
        return row

    def _look_ahead(self, first: int) -> None:
        stream, reached = self._media.latest, first
        stop = self._bounds[bisect_right(self._bounds, first)]
        if stream and (count := stream.count_following(self._packets, first, min(stop, first + LONGEST))):
            reached += count
            stream.backlog = partial(self._catch_up, stream, first, reached)
            self._streams.add(stream)
        if reached < stop:
            self._due[self._rows[reached]] = 1

    def _catch_up(self, stream: Stream, first: int, stop: int) -> None:
        passed = bisect_left(self._rows, self._row, first, stop)
        if passed > first:
            stream.advance(self._packets, first, passed)
        if passed < stop:
            self._due[self._rows[passed]] = 1
