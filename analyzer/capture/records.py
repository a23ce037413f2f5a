"""Many plain packet records at once, with numpy. `formats.py` reads all others, and says what is plain."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import repeat
from struct import Struct

import numpy as np

from analyzer.capture.clocks import LAST_TIME
from analyzer.capture.columns import Column, extend, read
from analyzer.capture.model import Interface
from analyzer.capture.rows import Rows

_MOST = 8192  # records at once
_HEAD = 28  # octets before the packet in a pcapng block; a pcap record has fewer
_FINEST_RATE = 1 << 53  # ticks in a second that a float can count
_ENHANCED_PACKET = 6
_NATIVE = "<" if sys.byteorder == "little" else ">"


def walk_records(data: bytes, at: int, order: str, length_at: int, uncounted: int) -> Column:
    """Where each begins, and last where the final one ends. Each states its length less `uncounted` octets."""
    length: Callable[[bytes, int], tuple[int]] = Struct(f"{order}{length_at}xI").unpack_from
    found, last = [at], len(data) - _HEAD
    for _ in repeat(None, _MOST):
        at += length(data, at)[0] + uncounted
        if at > last:
            break
        found.append(at)
    return np.fromiter(found, np.int64, len(found))


def walk_blocks(data: bytes, at: int, order: str) -> Column:
    """The same for pcapng. Its blocks are whole words, which are quicker to index than to unpack."""
    if order != _NATIVE:
        return walk_records(data, at, order, 4, 0)
    lengths = memoryview(data)[at + 4 :][: (len(data) - _HEAD - at) & -4].cast("I")
    found, word = [], 0
    with suppress(IndexError):
        for _ in repeat(None, _MOST):
            length = lengths[word]
            found.append(word)
            word += length >> 2
    return np.fromiter(found, np.int64, len(found)) * 4 + at


class Records:
    """Those that were `found` by a walk, and hold if all are as they claim. `base` is the place of `data`."""

    def __init__(self, data: bytes, found: Column, base: int, order: str) -> None:
        self.end = int(found[-1])  # of the last one
        self._base, self._starts = base, found
        # A row for each word of 32 bits, from the one before each record.
        self._words = read(data, self._starts - 4, 4 + _HEAD).view(order + "u4").T.astype(np.int64, order="C")

    def add_pcap(self, rows: Rows, header: int, tick: float, link_type: int) -> int:
        """Adds those before the first that is not plain, and returns where that begins."""
        seconds, ticks, sizes, lengths = self._words[1:5, :-1]
        link_types = np.full(len(sizes), link_type)
        return self._add(rows, sizes > 0, header, (sizes, lengths, seconds + ticks * tick, link_types))

    def add_pcapng(self, rows: Rows, interfaces: Sequence[Interface]) -> int:
        kinds, totals, sources, high, low, sizes, lengths = self._words[1:, :-1]
        plain = (kinds == _ENHANCED_PACKET) & (self._words[0, 1:] == totals) & (totals == (sizes + 35) & -4)
        plain &= sources < len(interfaces)
        times, link_types, stamps = np.zeros(len(plain)), np.zeros(len(plain), np.int32), high << 32 | low
        for source in np.flatnonzero(np.bincount(sources[plain])).tolist():
            link_type, rate, offset, _ = interfaces[source]
            if rate <= _FINEST_RATE:
                own = sources == source if len(interfaces) > 1 else slice(None)
                seconds = stamps[own] // rate  # a float cannot hold the nanoseconds since 1970
                times[own] = seconds + (stamps[own] - seconds * rate) / rate + float(offset)
                link_types[own] = link_type
        plain &= (stamps >= 0) & (times > 0) & (times < LAST_TIME)
        return self._add(rows, plain, _HEAD, (sizes, lengths, times, link_types))

    def _add(self, rows: Rows, plain: Column, header: int, stated: tuple[Column, ...]) -> int:
        count = len(plain) if plain.all() else int(plain.argmin())
        if count:
            for column, values in zip(rows.columns, (self._starts + (self._base + header), *stated), strict=True):
                extend(column, values[:count])
        return int(self._starts[count])
