"""Where frames lie and what their records state, as columns. A row takes 28 octets."""

from array import array
from dataclasses import field
from functools import partial
from typing import Any

from analyzer.common.classes import dataclass


@dataclass(slots=True)
class Rows:
    places: "array[int]" = field(default_factory=partial(array, "q"))  # of the first octet; see `storage.Extent`
    sizes: "array[int]" = field(default_factory=partial(array, "I"))  # as captured
    lengths: "array[int]" = field(default_factory=partial(array, "I"))  # on the wire
    times: "array[float]" = field(default_factory=lambda: array("d"))
    link_types: "array[int]" = field(default_factory=partial(array, "i"))

    def __len__(self) -> int:
        return len(self.places)

    @property
    def columns(self) -> "tuple[array[Any], ...]":
        return self.places, self.sizes, self.lengths, self.times, self.link_types

    def add(self, place: int, size: int, length: int, time: float, link_type: int) -> None:
        self.places.append(place)
        self.sizes.append(size)
        self.lengths.append(length)
        self.times.append(time)
        self.link_types.append(link_type)
