"""The RTP packets of a batch as columns, stream by stream. Needs numpy."""

from collections.abc import Callable, Iterator
from itertools import count

import numpy as np

from analyzer.capture.batches import Batch
from analyzer.capture.columns import Column, numbers, read
from analyzer.crypto.gcm_chain import GcmChain
from analyzer.crypto.srtp import GcmSession
from analyzer.protocols.rtp import EXTENSION_BIT, RTCP_TYPES, RTP_HEADER

SHORTEST_CHAIN = 48  # fewer packets are authenticated quicker one by one
_CHAINS_KEPT = 256

Chains = dict[GcmSession, GcmChain]
Test = Callable[[bytes, int, int], bool]  # is given a packet, the length of its header, and its index


class Packets:
    """A place is a row of these columns. A stretch is packets of one stream that are numbered one after another."""

    def __init__(self, batch: Batch, silence: float, chains: Chains) -> None:
        """A stretch has no longer pause than `silence`. `chains` is shared with the batches before."""
        udp, self._data = batch.udp(), batch.data
        rows = np.flatnonzero(udp.flows >= 0)
        heads, ends = udp.starts[rows], udp.ends[rows]
        words = read(batch.data, heads, RTP_HEADER).view(">u4").astype(np.int64)
        seconds, bodies = words[:, 0] >> 16 & 0xFF, heads + _header_lengths(batch.data, heads, words[:, 0] >> 24)
        rtp = np.flatnonzero((bodies < ends) & ((seconds < RTCP_TYPES.start) | (seconds >= RTCP_TYPES.stop)))
        streams = (udp.flows[rows] << 32 | words[:, 2])[rtp]
        order = np.argsort(streams, kind="stable")
        streams, order = streams[order], rtp[order]

        self.rows = rows[order]  # in the batch
        self.frames, self.times = batch.numbers[self.rows], batch.times[self.rows]
        self.seqs, self.timestamps = words[:, 0][order] & 0xFFFF, words[:, 1][order]
        self._seconds, self._heads, self._bodies, self._ends = seconds[order], heads[order], bodies[order], ends[order]
        self._headers = self._bodies - self._heads
        self._alike = bool((self._headers == self._headers[:1]).all())  # in their length
        # From each packet to the next:
        self._elapsed, self._ticks = np.diff(self.times), np.diff(self.timestamps)
        follows = (np.diff(streams) == 0) & (np.diff(self.seqs) & 0xFFFF == 1) & (abs(self._elapsed) <= silence)
        begins = np.ones(len(order) + 1, np.bool_)
        begins[1:-1] = ~follows
        self.bounds = np.flatnonzero(begins)  # of the stretches
        self._chains, self._latest = chains, float(self.times.max(initial=0))

    def first_after(self, time: float, first: int, stop: int) -> int:
        """The place of the first of these that is later, or `stop`."""
        if time >= self._latest or first >= stop:
            return stop
        late = first + int((self.times[first:stop] > time).argmax())
        return late if self.times[late] > time else stop

    def each(self, first: int, stop: int) -> Iterator[bytes]:
        places = zip(self._heads[first:stop].tolist(), self._ends[first:stop].tolist(), strict=True)
        return (self._data[head:end] for head, end in places)

    def passing(self, test: Test, first: int, stop: int, index: int) -> int:
        """How many in a row pass the test. `index` is that of the first."""
        data = self._data
        heads, bodies, ends = (column[first:stop].tolist() for column in (self._heads, self._bodies, self._ends))
        for own, head, body, end in zip(count(index), heads, bodies, ends):
            if not test(data[head:end], body - head, own):
                return own - index
        return stop - first

    def all_authentic(self, session: GcmSession, ssrc: int, extra: int, first: int, stop: int, index: int) -> bool:
        """False also if they are better tested one by one."""
        if stop - first < SHORTEST_CHAIN:
            return False
        heads, headers = self._heads[first:stop], self._headers[first:stop]
        if not self._alike and (headers != headers[0]).any():
            return False
        if session not in self._chains:
            if len(self._chains) >= _CHAINS_KEPT:
                self._chains.clear()
            self._chains[session] = GcmChain(session.key)
        ends, salt = self._ends[first:stop] - extra, session.salt ^ ssrc << 48
        return self._chains[session].authenticates(self._data, heads, int(headers[0]), ends, salt, index)

    def differences(self, tick: float, timed: tuple[int, ...], first: int, stop: int) -> list[float]:
        """D of RFC 3550 6.4.1, for those whose second octet is one of the one or two in `timed`."""
        seconds, steps = self._seconds[first:stop], slice(first - 1, stop - 1)
        differences = abs(self._elapsed[steps] - self._ticks[steps] * tick)
        counted: list[float] = differences[(seconds == timed[0]) | (seconds == timed[-1])].tolist()
        return counted


def _header_lengths(data: bytes, heads: Column, firsts: Column) -> Column:
    """As `header_length`."""
    lengths = RTP_HEADER + 4 * (firsts & 0x0F)
    if len(extended := np.flatnonzero(firsts & EXTENSION_BIT)):
        lengths[extended] += 4 + 4 * numbers(read(data, heads[extended] + lengths[extended], 4), 2, ">u2")
    return lengths
