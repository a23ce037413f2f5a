"""Messages and packets that wait, in their order, for the layers that keep the state of calls and keys.

A layer runs up to twice as fast on many messages in a row as on one between the work of all other layers, since its
code then stays in the processor's caches.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")

ITEMS, ROOM = 1024, 32 << 20  # that may wait, and their octets in memory


class Pending:
    """Outside `collecting`, each item is handed on at once."""

    def __init__(self) -> None:
        self.frame = 0  # in hand
        self._items: list[tuple[int, Callable[[Any], None], Any]] = []
        self._reach: Callable[[int], None] | None = None
        self._room = self._octets = 0

    @contextmanager
    def collecting(self, reach: Callable[[int], None] | None = None) -> Iterator[None]:
        """`reach` is told the frame in hand when an item was added, before that item is handed on."""
        self._room, self._reach = ROOM, reach
        yield
        self.hand_on()
        self._room, self._reach = 0, None

    def add(self, take: Callable[[T], None], item: T, octets: int = 0) -> None:
        self._items.append((self.frame, take, item))
        self._octets += octets
        if self._octets >= self._room or len(self._items) >= ITEMS:
            self.hand_on()

    def hand_on(self) -> None:
        items, self._items, self._octets, reach = self._items, [], 0, self._reach
        for frame, take, item in items:
            if reach:
                reach(frame)
            take(item)
