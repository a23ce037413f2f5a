"""Finds known secrets by their value, however they are spelt, in one pass whatever their number.

Text and secrets are first folded: escapes undone, case and separators dropped. Wherever a secret of n+s-1 octets
stands, it covers a word of n octets that starts at a multiple of s. So it is enough to look those words up in a set.
"""

import re
from base64 import b64encode
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from operator import itemgetter
from sys import byteorder
from typing import Literal

SHORTEST, _LONG = 7, 15
_LONGEST = 2048  # a longer secret is sought in pieces, or one that repeats itself would take quadratic time
_VERY_FEW, _FEW = 4, 16  # up to this many needles or words, a search for each is quicker than one walk for all
# What wrapping, hex dumps, forms and the two base64 alphabets add or change.
_SEPARATORS = b" \t\r\n:+-/_\\"
# Also escapes that were escaped again, as in a URL inside a URL.
_ESCAPE = rb"%(?:25){0,3}[\dA-Fa-f]{2}|&(?:amp;){0,3}#?\w{2,8};|"
_ESCAPE += rb"\\(?:x[\dA-Fa-f]{2}|(?:u[dD][89abAB][\dA-Fa-f]{2}\\)?u[\dA-Fa-f]{4})"
_ESCAPES = re.compile(_ESCAPE)
_NOISE = re.compile(_ESCAPE + rb"|[ \t\r\n:+/_-]+|\\")
_LOWER = bytes(range(256)).lower()
# A short word or number would also match identities, ports and prose.
_ORDINARY = re.compile(r"\d{1,14}|[A-Za-z]?[a-z_ -]{1,19}|[A-Z_ -]{1,20}")
_HEX = re.compile(r"(?:[\dA-Fa-f]{2}){8,}")


class _Words:
    """Needles of at least `tail` octets, known by their ends, since tokens start alike."""

    def __init__(self, size: int, code: Literal["I", "Q"], stride: int) -> None:
        self._size, self._code, self._stride = size, code, stride
        self.tail = stride + size - 1
        self._cut = itemgetter(*(slice(at, at + size) for at in range(stride)))
        self._words: set[int] = set()
        self._lengths: dict[bytes, tuple[int, ...]] = {}

    def add(self, needle: bytes) -> None:
        tail = needle[-self.tail :]
        lengths = self._lengths.get(tail, ())
        if not lengths:
            self._words.update(memoryview(b"".join(self._cut(tail))).cast(self._code))
        # Only forged secrets share an end, and they are still masked in their place.
        if len(lengths) < _FEW and len(needle) not in lengths:
            self._lengths[tail] = (*lengths, len(needle))

    def candidates(self, folded: bytes) -> list[tuple[int, int]]:
        if len(self._lengths) <= _VERY_FEW:
            starts = sorted([at for tail in self._lengths if tail in folded for at in _occurrences(folded, tail)])
        else:
            starts = self._starts(folded)
        if not starts:
            return []
        return [
            (max(0, start + self.tail - length), start + self.tail)
            for start in starts
            for length in self._lengths.get(folded[start : start + self.tail], ())
        ]

    def _starts(self, folded: bytes) -> list[int]:
        size, stride = self._size, self._stride
        words = memoryview(folded)[: len(folded) // size * size].cast(self._code)[:: stride // size]
        met = self._words.intersection(words)
        if not met:
            return []
        if len(met) <= _FEW:
            found = (at for word in met for at in _occurrences(folded, word.to_bytes(size, byteorder)))
            places = sorted(at for at in found if not at % stride)
        else:
            places = [index * stride for index, word in enumerate(words) if word in met]
        return [start for place in places for start in range(max(0, place - stride + 1), place + 1)]


class Needles:
    def __init__(self) -> None:
        self._secrets: dict[bytes, str] = {}  # by each of their folded spellings
        self._classes = _Words(8, "Q", 8), _Words(4, "I", 8), _Words(4, "I", 4)  # the longest needles first
        self._used: dict[_Words, None] = {}

    def add_text(self, secret: str) -> None:
        octets = secret.encode(errors="replace")
        if not _ORDINARY.fullmatch(secret):
            self._add(octets, secret)
            self._add(_unescaped(octets), secret)
        self.add_octets(octets, secret)
        if _HEX.fullmatch(secret):
            self.add_octets(bytes.fromhex(secret), secret)

    def add_octets(self, octets: bytes, secret: str) -> None:
        """In hex, and in base64 at each of the three places that it can have in a longer value."""
        if len(octets) < 8:
            return
        self.add_hex(octets, secret)
        self._add(b64encode(octets), secret)
        for shift in range(3):
            self._add(b64encode(bytes(shift) + octets)[(shift * 4 + 2) // 3 : (shift + len(octets)) * 4 // 3], secret)

    def add_hex(self, octets: bytes, secret: str) -> None:
        self._add(octets.hex().encode(), secret)

    def _add(self, spelling: bytes, secret: str) -> None:
        whole = spelling.translate(_LOWER, _SEPARATORS)
        for end in range(len(whole), 0, -_LONGEST):
            needle = whole[max(0, end - _LONGEST) : max(end, _LONGEST)]
            if len(needle) >= SHORTEST and needle not in self._secrets:
                self._secrets[needle] = secret
                words = self._classes[(len(needle) < _LONG) + (len(needle) < self._classes[1].tail)]
                words.add(needle)
                self._used[words] = None

    def find(self, data: bytes) -> list[tuple[int, int, str]]:
        """Start, end and secret of each occurrence in one text."""
        folded = _unescaped(data).translate(_LOWER, _SEPARATORS)
        hits: dict[str, list[tuple[int, int]]] = {}
        for words in self._used:
            for start, end in words.candidates(folded) if len(folded) >= words.tail else ():
                secret = self._secrets.get(folded[start:end])
                # A short password that is also a user's name must not shred that identity.
                if secret and (end - start >= _LONG or not folded.startswith(b"@", end)):
                    hits.setdefault(secret, []).append((start, end))
        found, places = [], None
        for secret, spans in hits.items():
            plain = secret.encode(errors="replace")
            at = data.find(plain) if len(spans) == 1 and len(hits) <= _FEW and len(plain) >= _LONG else -1
            if at >= 0:
                found.append((at, at + len(plain), secret))
                continue
            places = places or _Places(data)
            found += [(places.of(start)[0], places.of(end - 1)[1], secret) for start, end in spans]
        return found


class _Places:
    """Leads from an octet of the folded text back to what it stood for."""

    def __init__(self, data: bytes) -> None:
        self._starts = [0]
        self._sources: list[tuple[int, int | None]] = [(0, None)]  # with an end if the piece is an escape
        folded = done = 0
        for noise in _NOISE.finditer(data):
            folded += noise.start() - done
            done = noise.end()
            if length := len(_unescaped(noise[0]).translate(None, _SEPARATORS)):
                self._starts.append(folded)
                self._sources.append(noise.span())
                folded += length
            self._starts.append(folded)
            self._sources.append((done, None))

    def of(self, folded: int) -> tuple[int, int]:
        piece = bisect_right(self._starts, folded) - 1
        start, end = self._sources[piece]
        if end is not None:
            return start, end
        start += folded - self._starts[piece]
        return start, start + 1


def _occurrences(data: bytes, word: bytes) -> Iterator[int]:
    at = data.find(word)
    while at >= 0:
        yield at
        at = data.find(word, at + 1)


def _unescaped(data: bytes) -> bytes:
    if 37 in data or 38 in data or 92 in data:  # % & \
        return _ESCAPES.sub(lambda match: _meaning(match[0]), data)
    return data


@lru_cache(maxsize=1024)
def _meaning(escape: bytes) -> bytes:
    if escape.startswith(b"&"):
        return unescape("&" + escape[1:-1].decode().rpartition(";")[2] + ";").encode(errors="replace")
    if escape.startswith(b"\\u"):
        return bytes.fromhex(escape.replace(b"\\u", b"").decode()).decode("utf-16-be", "replace").encode()
    return bytes.fromhex(escape[-2:].decode())
