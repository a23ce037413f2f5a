"""Columns of numbers out of captured octets. Only a large capture is worth the import of numpy."""

from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_SLOT_BITS = 16


def view(column: "array[Any]") -> Column:
    """The array cannot grow while this is alive."""
    return np.frombuffer(column, column.typecode)


def extend(column: "array[Any]", values: Column) -> None:
    column.frombytes(np.ascontiguousarray(values, column.typecode).data.cast("B"))


def pick(column: "array[Any]", rows: Column) -> "array[Any]":
    return array(column.typecode, view(column)[rows].tobytes())


def read(data: bytes, places: Column, size: int) -> Column:
    """A row of `size` octets from each place. Beyond `data` they are 0."""
    data = data.ljust(size, b"\0")
    last = len(data) - size
    whole: Column = np.ndarray((last + 1,), f"V{size}", data, strides=(1,))
    if not len(places) or places.max() <= last:
        return whole[places].view(np.uint8).reshape(-1, size)
    rows = whole[np.minimum(places, last)].view(np.uint8).reshape(-1, size)
    beyond = (places > last).nonzero()[0]
    rows[beyond] = read(data[last:] + bytes(size), np.minimum(places[beyond] - last, size), size)
    return rows


def numbers(rows: Column, at: int, kind: str) -> Column:
    """The number of the numpy type `kind` at this place in each row."""
    return rows[:, at : at + np.dtype(kind).itemsize].view(kind)[:, 0].astype(np.int64)


def items(rows: Column, at: int, size: int) -> Column:
    """The `size` octets at this place in each row as one item, which is copied quicker. It is a view."""
    return rows[:, at : at + size].view(f"V{size}")[:, 0]


def group(rows: Column) -> tuple[Column, Column]:
    """For rows of 8n octets: one row of each content, and for every row which of these it equals."""
    words, own = np.ascontiguousarray(rows).view(np.uint64), np.arange(len(rows))
    digests = words[:, 0] * _MIXER
    for word in words.T[1:]:
        digests = ((digests ^ digests >> np.uint64(29)) + word) * _MIXER
    slots = (digests >> np.uint64(64 - _SLOT_BITS)).astype(np.intp)
    table = np.empty(1 << _SLOT_BITS, np.intp)
    table[slots] = own
    equals = table[slots]
    # Rows that lost their slot to another content are sorted, which takes longer.
    lost = np.zeros(len(rows), bool)
    for word in words.T:
        lost |= word[equals] != word
    if len(others := lost.nonzero()[0]):
        _, firsts, which = np.unique(words[others].view(f"V{rows.shape[1]}")[:, 0], True, True)
        equals[others] = others[firsts][which]
    examples = (equals == own).nonzero()[0]
    own[examples] = np.arange(len(examples))
    return examples, own[equals]
