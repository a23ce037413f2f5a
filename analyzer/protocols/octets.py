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
        if size > self.left:
            raise CutShort
        self._at += size
        return self._octets[self._at - size : self._at]

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size))

    def block(self, length_size: int) -> bytes:
        """A value that follows its length."""
        return self.take(self.number(length_size))

    def taken(self) -> bytes:
        return self._octets[: self._at]

    def rest(self) -> bytes:
        return self.take(self.left)
