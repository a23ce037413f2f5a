"""A cursor over big-endian binary fields."""


class CutShort(Exception):
    """A field runs past the end."""


class Octets:
    __slots__ = ("_at", "_octets")

    def __init__(self, octets: bytes) -> None:
        self._octets = octets
        self._at = 0

    @property
    def left(self) -> int:
        return len(self._octets) - self._at

    def take(self, size: int) -> bytes:
        start, end = self._at, self._at + size
        if end > len(self._octets):
            raise CutShort
        self._at = end
        return self._octets[start:end]

    def number(self, size: int) -> int:
        start = self._at
        end = start + size
        if end > len(self._octets):
            raise CutShort
        self._at = end
        return self._octets[start] if size == 1 else int.from_bytes(self._octets[start:end])

    def block(self, length_size: int) -> bytes:
        """A value that follows its length."""
        start = self._at + length_size
        end = start + int.from_bytes(self._octets[self._at : start])
        if end > len(self._octets):
            raise CutShort
        self._at = end
        return self._octets[start:end]

    def taken(self) -> bytes:
        return self._octets[: self._at]

    def rest(self) -> bytes:
        return self.take(self.left)
