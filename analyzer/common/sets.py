"""Things that are joined two at a time."""

from collections.abc import Hashable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class DisjointSets(Generic[T]):
    """What was never joined is a set by itself."""

    def __init__(self) -> None:
        self._above: dict[T, T] = {}

    def root(self, member: T) -> T:
        """The member that stands for its set."""
        above = self._above
        while member in above:
            above[member] = member = above.get(above[member], above[member])
        return member

    def join(self, one: T, other: T) -> bool:
        """Whether they were apart. The root of `one` stays."""
        one, other = self.root(one), self.root(other)
        if one != other:
            self._above[other] = one
        return one != other
