"""Tells clear RTP from SRTP under an unknown key, by how its packets end and begin."""

from collections import Counter

from analyzer.flows.media.recipes import KEY_ID, LAYOUTS

_SAMPLE = 32
_TAIL = 24  # holds part of the tag in every layout
_SHORTEST_TAG = 4
_FEW_VALUES = 6
_SAME_START = 6  # packets in a row; ciphertext does so once in 2**40


class Tails:
    """A tag and ciphertext look random, and an MKI stays the same."""

    __slots__ = ("_first_octet", "_streak", "_tails", "plain")

    def __init__(self) -> None:
        self.plain = False  # proved to be no ciphertext
        self._tails: list[bytes] = []
        self._first_octet, self._streak = -1, 0

    def take(self, packet: bytes, header: int) -> None:
        if self.complete:
            return
        tail = packet[max(header, len(packet) - _TAIL) :]
        self._streak = self._streak + 1 if packet[header] == self._first_octet else 1
        self._first_octet = packet[header]
        self.plain = (
            len(tail) < _SHORTEST_TAG
            or self._streak >= _SAME_START
            or tail in self._tails
            or (len(tail) == _TAIL and len(set(tail)) <= _FEW_VALUES)
        )
        self._tails.append(tail)

    @property
    def complete(self) -> bool:
        return self.plain or len(self._tails) >= _SAMPLE

    @property
    def telling(self) -> bool:
        return self.plain or len(self._tails) > 1

    def key_id(self) -> str | None:
        """The start of what most packets have in the place of an MKI."""
        for distance in sorted(LAYOUTS, reverse=True):
            words = Counter(tail[-distance:][:KEY_ID] for tail in self._tails if len(tail) >= distance)
            for word, count in words.most_common(1):
                if count > 1 and 2 * count > len(self._tails) and any(word):
                    return word.hex()
        return None
