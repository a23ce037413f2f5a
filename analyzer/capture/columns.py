"""Columns of numbers out of captured octets. Only a large capture is worth the import of numpy."""

from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def view(column: "array[Any]") -> Column:
    """The array cannot grow while this is alive."""
    return np.frombuffer(column, column.typecode)


def extend(column: "array[Any]", values: Column) -> None:
    column.frombytes(np.ascontiguousarray(values, column.typecode).data.cast("B"))


def pick(column: "array[Any]", rows: Column) -> "array[Any]":
    return array(column.typecode, view(column)[rows].tobytes())


def read(data: bytes, places: Column, size: int) -> Column:
    """A row of `size` octets from each place. One that would reach beyond `data` means nothing."""
    data = data.ljust(size, b"\0")
    last = len(data) - size
    rows: Column = np.ndarray((last + 1,), f"V{size}", data, strides=(1,))[np.minimum(places, last)]
    return rows.view(np.uint8).reshape(-1, size)


def numbers(rows: Column, at: int, kind: str) -> Column:
    """The number of the numpy type `kind` at this place in each row."""
    return rows[:, at : at + np.dtype(kind).itemsize].view(kind)[:, 0].astype(np.int64)


def group(rows: Column) -> tuple[Column, Column]:
    """For rows of 8n octets: one row of each content, and for every row which of these it equals."""
    words = np.ascontiguousarray(rows).view(np.uint64)
    digest = words[:, 0]
    for word in words.T[1:]:
        digest = digest * _MIXER
        digest = (digest ^ digest >> np.uint64(29)) + word
    examples, groups = _group(digest)
    if words.shape[1] > 1 and not np.array_equal(words.take(examples[groups], axis=0), words):  # digests collide
        return _group(words.view(f"V{rows.shape[1]}")[:, 0])
    return examples, groups


def _group(values: Column) -> tuple[Column, Column]:
    distinct, groups = np.unique(values, return_inverse=True)
    examples = np.empty(len(distinct), np.intp)
    examples[groups] = np.arange(len(values))
    return examples, groups
