"""The part of a capture file that is in memory."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from analyzer.capture.storage import CutError

if TYPE_CHECKING:
    from analyzer.capture.batches import Records

_SMALLEST_BATCH = 1 << 17  # octets
_BATCHED = 1 << 21  # octets in a chunk from which its records are read as batches


class Window:
    """Chunks as they are read. Only a record that lies across two of them is copied."""

    def __init__(self, head: bytes, chunks: Iterator[bytes]) -> None:
        self.head, self._chunks = head, chunks
        self._next = b"", 0  # a chunk whose start has been copied, and how much of it
        self._walked = 0  # up to where the octets were searched for a batch

    def refill(self, data: bytes, at: int, need: int) -> tuple[bytes, int]:
        """Octets and a place in them from which `need` go on as `data` does from `at`. Empty at a clean end."""
        chunk, used = self._next
        self._walked = 0
        if used >= len(data) - at and len(chunk) - used + len(data) - at >= need:
            self._next = b"", 0
            return chunk, used - (len(data) - at)
        parts, size = [data[at:]], len(data) - at
        while size < need:
            if used == len(chunk):
                chunk, used = next(self._chunks, b""), 0
                if not chunk:
                    if size:
                        raise CutError
                    break
            parts.append(chunk[used : used + need - size])
            used, size = used + len(parts[-1]), size + len(parts[-1])
        self._next = chunk, used
        return b"".join(parts), 0

    def unwalked(self, data: bytes, at: int) -> bool:
        """Whether to search for a batch. No record is walked twice, however often a batch ends early."""
        return len(data) >= _BATCHED and self._walked <= at < len(data) - _SMALLEST_BATCH

    def walk(self, data: bytes, at: int, order: str, length_at: int, uncounted: int) -> "Records":
        from analyzer.capture.batches import walk

        found = walk(data, at, order, length_at, uncounted)
        self._walked = max(int(found.places[-1]), at + _SMALLEST_BATCH)
        return found
