"""The part of a capture file that is in memory while its records are indexed."""

from collections.abc import Callable

from analyzer.capture.storage import CutError, Extent, Reader

CHUNK = 1 << 22
_SMALLEST_WALK = 1 << 16  # octets

OnLeave = Callable[[bytes, int], None]  # is given the octets that the window is done with, and their place


class Window:
    def __init__(
        self,
        reader: Reader,
        extent: Extent,
        in_bulk: bool,
        on_read: Callable[[int], None],
        on_leave: OnLeave | None = None,
    ) -> None:
        """`on_read` is told how far the file has been read."""
        self.data = b""
        self.base = extent.base  # the place of `data`
        self._reader, self._extent, self._in_bulk, self._on_read = reader, extent, in_bulk, on_read
        self._on_leave = on_leave
        self._walked = 0  # the place up to which records were tried in bulk

    def hold(self, at: int, need: int) -> int:
        """Moves on, if it must, so that `data` has the `need` octets from `at`. Returns where they are then."""
        if at + need <= len(self.data):
            return at
        self.leave()
        self.base += at
        left = self._extent.base + self._extent.size - self.base
        if need > left:
            raise CutError
        self.data = self._reader.read(self.base, min(max(need, CHUNK), left))
        self._on_read(self.base + len(self.data) - self._extent.base)
        return 0

    def leave(self) -> None:
        if self._on_leave and self.data:
            self._on_leave(self.data, self.base)
        self.data = b""  # so that its memory serves again

    def ends_at(self, at: int) -> bool:
        return self.base + at == self._extent.base + self._extent.size

    def is_unwalked(self, at: int) -> bool:
        """Whether to try the records from here in bulk. None is tried twice, however few of them are plain."""
        return self._in_bulk and self._walked <= self.base + at and at < len(self.data) - _SMALLEST_WALK

    def walked(self, start: int, end: int) -> None:
        self._walked = self.base + max(end, start + _SMALLEST_WALK)
