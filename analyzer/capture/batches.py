"""A row of plain packet records as columns of numbers. Only a large file is worth the import of numpy."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import repeat
from struct import Struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analyzer.capture.clocks import LAST_TIME, STEP_BACK_S, STEP_FORWARD_S, Clock

Column = NDArray[Any]
_MOST = 8192  # records in a batch
_HEAD = 28  # octets before the packet in a pcapng block; a pcap record has fewer


@dataclass(slots=True)
class Batch:
    """Frames of one link type that lie one after another in `data`, with no jump of the clock among them."""

    data: bytes
    first: int  # the number of the first
    link_type: int
    times: Column
    starts: Column
    ends: Column
    lengths: Column  # on the wire

    def __len__(self) -> int:
        return len(self.times)

    def tell(self, clock: Clock, before: float) -> tuple[int, float]:
        """Tells the clock of its times, which follow `before`. Returns the number and time of its last frame."""
        last = self.first + len(self) - 1
        clock.stop(self.first - 1, before)
        clock.stop(last, float(self.times.max()))
        return last, float(self.times[-1])


@dataclass(slots=True)
class Records:
    """Where records would begin if all were as they claim, and last where the final one would end."""

    data: bytes
    places: Column
    words: Column  # of 32 bits, from the one before each place; a row for each word


def read(data: bytes, places: Column, size: int) -> Column:
    """A row of `size` octets from each place. One that would reach beyond `data` means nothing."""
    last = len(data) - size
    rows: Column = np.ndarray((last + 1,), f"V{size}", data, strides=(1,))[np.minimum(places, last)]
    return rows.view(np.uint8).reshape(-1, size)


def numbers(rows: Column, at: int, kind: str) -> Column:
    """The number of the numpy type `kind` at this place in each row."""
    return rows[:, at : at + np.dtype(kind).itemsize].view(kind)[:, 0].astype(np.int64)


def walk(data: bytes, at: int, order: str, length_at: int, uncounted: int) -> Records:
    """Each record states its length at `length_at`, less `uncounted` octets."""
    length: Callable[[bytes, int], tuple[int]] = Struct(f"{order}{length_at}xI").unpack_from
    found, last = [at], len(data) - _HEAD
    for _ in repeat(None, _MOST):
        at += length(data, at)[0] + uncounted
        if at > last:
            break
        found.append(at)
    places = np.fromiter(found, np.int64, len(found))
    return Records(data, places, read(data, places - 4, 4 + _HEAD).view(order + "u4").T.astype(np.int64, order="C"))


def of_pcap(records: Records, header: int, tick: float, link_type: int, number: int, time: float) -> Batch:
    """`number` and `time` are those of the frame before."""
    seconds, ticks, captured, lengths = records.words[1:5, :-1]
    starts = records.places[:-1] + header
    batch = Batch(records.data, number + 1, link_type, seconds + ticks * tick, starts, starts + captured, lengths)
    return _as_far_as(batch, captured > 0, time)


def of_pcapng(
    records: Records, kind: int, interface: int, rate: int, offset: int, link_type: int, number: int, time: float
) -> Batch:
    """Blocks of type `kind` from one interface, without options."""
    kinds, totals, interfaces, high, low, captured, lengths = records.words[1:, :-1]
    plain = (kinds == kind) & (interfaces == interface) & (totals == (captured + 35) & -4)
    plain &= records.words[0, 1:] == totals
    seconds, ticks = np.divmod(high << 32 | low, rate)  # a float cannot hold the nanoseconds since 1970
    times, starts = seconds + ticks / rate + float(offset), records.places[:-1] + _HEAD
    batch = Batch(records.data, number + 1, link_type, times, starts, starts + captured, lengths)
    return _as_far_as(batch, plain & (seconds >= 0), time)


def _as_far_as(batch: Batch, plain: Column, time: float) -> Batch:
    steps = np.diff(batch.times, prepend=time)
    plain &= (steps > -STEP_BACK_S) & (steps < STEP_FORWARD_S) & (batch.times > 0) & (batch.times < LAST_TIME)
    count = len(batch) if plain.all() else int(plain.argmin())
    columns = (column[:count] for column in (batch.times, batch.starts, batch.ends, batch.lengths))
    return Batch(batch.data, batch.first, batch.link_type, *columns)
