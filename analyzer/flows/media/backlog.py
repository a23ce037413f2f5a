"""Reads a batch of frames without decoding the RTP packets that simply follow in their stream. Needs numpy.

After a stream has taken a packet, it tests those behind it, which changes nothing. Those that pass wait as its backlog.
It takes the backlog, up to the frame in hand, when something concerns it or the batch ends. Every other frame is
decoded in its turn. So the result is that of decoding all frames, wherever the batches end.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from analyzer.capture.batches import Batch
from analyzer.capture.model import Frame, Wait
from analyzer.flows.media.packets import Chains, Packets
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.media.stream import SILENCE, Stream

LONGEST = 768  # packets in a backlog. It bounds the work that is lost when something concerns the stream


class Backlogs:
    def __init__(self, batch: Batch, media: MediaPlane, decode: Callable[[Frame], None], chains: Chains) -> None:
        """`decode` is given each packet that `first_frames` has left out and that does not follow after all."""
        self._batch, self._media, self._decode = batch, media, decode
        self._packets = packets = Packets(batch, SILENCE, chains)
        self._rows, self._bounds, self._numbers = packets.rows.data, packets.bounds.data, batch.numbers.data
        # For each row, the place of the next packet of its stretch, or 0.
        places = np.arange(len(packets.rows) + 1)
        places[packets.bounds] = 0
        successors = np.zeros(len(batch), np.intp)
        successors[packets.rows] = places[1:]
        self._successors = successors.data
        first = np.ones(len(batch), np.bool_)
        first[packets.rows] = places[:-1] == 0
        self._first = bytearray(first.tobytes())  # 1 for each row that is decoded whatever the streams say
        self._due = bytearray((first & (successors > 0)).tobytes())  # 1 where a stream is to look ahead
        self._row = self._done = 0  # the row in hand, and that before which nothing is due any more
        self._streams: set[Stream] = set()  # that have had a backlog

    def first_frames(self, wait: Callable[[], Wait | None]) -> Iterator[Frame]:
        """Those that cannot follow. Each must have been decoded before the next is asked for.

        `wait` tells of TCP's wait for a lost segment. The frame that ends it sets signalling free, so is among them.
        """
        batch, find = self._batch, self._first.find
        data, starts, ends = batch.data, batch.starts.data, batch.ends.data
        numbers, times, links, lengths = self._numbers, batch.times.data, batch.link_types.data, batch.lengths.data
        row, known, over = -1, None, 0
        while True:
            if (waiting := wait()) and (waiting != known or over <= row):
                known, over = waiting, self._end_wait(waiting, row + 1)
            row = find(1, row + 1)
            if row < 0:
                return
            yield numbers[row], times[row], links[row], data[starts[row] : ends[row]], lengths[row]

    def reach(self, frame: int) -> None:
        """Deals with the packets before this frame, which is then in hand."""
        self._reach(bisect_left(self._numbers, frame, self._done))

    def finish(self) -> None:
        self._reach(len(self._batch))
        for stream in self._streams:
            stream.catch_up()

    def _reach(self, stop: int) -> None:
        while (row := self._due.find(1, self._done, stop)) >= 0:
            self._row, self._done = row, row + 1
            if not self._first[row]:
                self._decode(*self._batch.frames(slice(row, row + 1)))
            if self._successors[row]:
                self._look_ahead(self._successors[row])
        self._row = self._done = stop

    def _end_wait(self, wait: Wait, start: int) -> int:
        """The row that ends it, which becomes one of the first frames."""
        batch = self._batch
        over = (abs(batch.times[start:] - wait.since) > wait.seconds) | (batch.numbers[start:] > wait.last_frame)
        if not over.any():
            return len(batch)
        row = start + int(over.argmax())
        self._first[row] = self._due[row] = 1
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
