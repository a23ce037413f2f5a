"""Cuts one direction of a stream into TLS records, and finds the next one after a gap."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from analyzer.common.values import Stamp, Unreadable
from analyzer.transport.tls.reasons import ENDS_IN_RECORD, NOT_A_RECORD

CHANGE_CIPHER_SPEC, ALERT, HANDSHAKE, APPLICATION_DATA = 20, 21, 22, 23
SSL2_HELLO = 1  # not a content type: RFC 5246 E.2

HEADER_BYTES = 5
MAX_RECORD_BYTES = 0x4900
MIN_PROTECTED_BYTES = HEADER_BYTES + 9  # a content type and the shortest tag
FALSE_STARTS = 8  # for each gap

_HEADER = re.compile(rb"[\x14-\x18]\x03[\x00-\x04][\x00-\x48].", re.S)
# Stricter, for a search through ciphertext.
_LIKELY_HEADER = re.compile(
    rb"\x14\x03[\x00-\x03]\x00\x01|\x15\x03[\x00-\x03]\x00.|[\x16\x17]\x03[\x00-\x03][\x00-\x41].", re.S
)
_SSL2_HEADER = re.compile(rb"[\x80-\x83].\x01\x03[\x00-\x03]", re.S)
_new_tuple = tuple.__new__  # the constructor of a named tuple takes twice as long


def looks_like_tls(data: bytes) -> bool:
    """Whether `data` starts with a record header. Five bytes decide."""
    return bool(_HEADER.match(data) or _SSL2_HEADER.match(data))


class Record(NamedTuple):
    type: int
    header: bytes
    body: bytes
    since: Stamp  # the frame of its first byte
    at: Stamp


class Loss(NamedTuple):
    """Records, or a part of one, that are not in the capture."""

    why: Unreadable
    since: Stamp
    at: Stamp
    records: int | None = None  # at most so many
    type: int | None = None  # of the record that it began in, as are the next two
    head: bytes = b""
    length: int | None = None  # set if no other record is affected


class RecordFramer:
    def __init__(self, start: Stamp) -> None:
        self._buffer = bytearray()
        self._since = self._at = start
        self._first = True
        self._skip = 0  # what is left of a record that has a gap in it
        self._searching = False
        self._searched = 0
        self._guess = b""  # a record found by searching, until the header after it bears it out
        self._false_starts = 0

    def feed(self, data: bytes, at: Stamp) -> Iterable[Record | Loss]:
        if self._skip:
            data, self._skip = data[self._skip :], max(0, self._skip - len(data))
        if not self._buffer:
            self._since = at
        self._at = at
        if self._buffer or self._searching:
            self._buffer += data
            return self._records()
        whole, start, size = [], 0, len(data)  # most segments begin with a record, which needs no buffer
        while start < size and _HEADER.match(data, start):
            body = start + HEADER_BYTES
            end = body + (data[body - 2] << 8 | data[body - 1])
            if end > size:
                break
            whole.append(_new_tuple(Record, (data[start], data[start:body], data[body:end], at, at)))
            start = end
        if start:
            self._first, self._guess, self._searched = False, b"", 0
        if start == size:
            return whole
        self._buffer += data[start:]
        if start < size - HEADER_BYTES and _HEADER.match(data, start):  # a record that goes on in the next segment
            return whole
        return chain(whole, self._records())

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> Iterator[Record | Loss]:
        if length is not None and length <= self._skip:
            self._skip -= length
            return
        yield from self._drop_false_starts()
        buffer = self._buffer
        loss = Loss(why, min(since, self._since) if buffer else since, at)
        rest = -1
        if not self._searching and _HEADER.match(buffer):
            loss = loss._replace(type=buffer[0], head=bytes(buffer[HEADER_BYTES:]))
            rest = HEADER_BYTES + _length(buffer) - len(buffer)
        if length is not None and length <= rest:
            loss = loss._replace(records=1, length=_length(buffer))
            self._skip = rest - length
        else:
            loss = loss._replace(records=None if length is None else length // MIN_PROTECTED_BYTES + 2)
            self._skip, self._searching = 0, True
        self._first, self._guess, self._false_starts = False, b"", 0
        buffer.clear()
        yield loss

    def finish(self) -> Iterable[Record | Loss]:
        return self._unfinished() if self._buffer else ()

    def _unfinished(self) -> Iterator[Record | Loss]:
        yield from self._drop_false_starts()
        if _HEADER.match(self._buffer) or (self._buffer and not self._searching):
            yield from self.gap(None, ENDS_IN_RECORD, self._since, self._at)

    def _records(self) -> Iterator[Record | Loss]:
        buffer = self._buffer
        while len(buffer) >= HEADER_BYTES:
            if self._searching:
                found = _LIKELY_HEADER.search(buffer)
                passed = found.start() if found else len(buffer) - HEADER_BYTES + 1
                del buffer[:passed]
                self._searched += passed
                if self._searched > MAX_RECORD_BYTES:  # more than the rest of the record that the gap fell in
                    self._searched = 0
                    yield Loss(NOT_A_RECORD, self._since, self._at)
                if not found:
                    return
            if _HEADER.match(buffer):
                kind, start, end = buffer[0], HEADER_BYTES, HEADER_BYTES + _length(buffer)
            elif self._first and _SSL2_HEADER.match(buffer):
                kind, start, end = SSL2_HELLO, 2, 2 + (int.from_bytes(buffer[:2]) & 0x7FFF)
            else:
                if self._guess and self._false_starts < FALSE_STARTS:
                    self._false_starts += 1
                    buffer[:0] = self._guess[1:]
                self._first, self._searching, self._guess = False, True, b""
                yield Loss(NOT_A_RECORD, self._since, self._at)
                continue
            if len(buffer) < end:
                return
            raw = bytes(buffer[:end])
            del buffer[:end]
            self._guess = raw if self._searching else b""
            self._first, self._searching, self._searched = False, False, 0
            since, self._since = self._since, self._at
            yield _new_tuple(Record, (kind, raw[:start], raw[start:], since, self._at))

    def _drop_false_starts(self) -> Iterator[Record | Loss]:
        """A header found by searching, whose record never ends, may be chance, with true records behind it."""
        while self._searching and self._false_starts < FALSE_STARTS and _LIKELY_HEADER.search(self._buffer, 1):
            self._false_starts += 1
            del self._buffer[0]
            yield Loss(NOT_A_RECORD, self._since, self._at)
            yield from self._records()


def _length(header: bytearray) -> int:
    return header[3] << 8 | header[4]
