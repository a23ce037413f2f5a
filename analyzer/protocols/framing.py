"""Cuts one direction of a stream into SIP or HTTP/1 messages, whatever its segments and gaps.

A reader is in one state at a time: a method that takes what it can from the buffer and says whether to go on.

    start line -> head -> body -> start line

A gap inside a body of known length costs only that body. Any other gap, and any bytes that are no message, lead to
`_hunt`, which looks for the next start line and reports what it passes over.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Generic

from analyzer.common import limits
from analyzer.common.values import Stamp, Unreadable
from analyzer.protocols.content import TOO_LARGE, Content
from analyzer.protocols.head import END_OF_HEAD, LINE_BYTES, MARK_BYTES, M, Syntax
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED, Listener

HEAD_TOO_LARGE = limits.over_limit(f"a header of more than {limits.HEADER_BYTES // limits.KIB} KiB")
_FILLER = b"\r\n\0"  # between messages: keep-alives (RFC 5626 3.5.1, RFC 9112 2.2), and the end of a C string
_NEVER = Stamp(0, 0.0)
_KEPT_WHILE_HUNTING = LINE_BYTES + MARK_BYTES

State = Callable[[], bool]


class Reader(ABC, Generic[M]):
    def __init__(self, syntax: Syntax[M], listener: Listener, from_client: bool, from_start: bool) -> None:
        self._syntax: Syntax[M] = syntax
        self._listener = listener
        self._from_client = from_client
        self._buffer = bytearray()
        self._scanned = 0  # the present state has looked this far in vain
        self._at = _NEVER  # of the latest bytes
        self._state: State = self._start_line if from_start else self._after_gap
        self._adrift: Unreadable | None = None if from_start else JOINED  # until a header is read again
        self._message: M | None = None
        self._content: Content | None = None  # set once the header is read
        self._remaining = 0  # of the body or chunk
        self._after_counted: State = self._finish

    def data(self, data: bytes, at: Stamp) -> None:
        self._buffer += data
        self._at = at
        while self._state():
            pass

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if self._content and length is not None and length <= self._remaining:
            self._content.lose(why)
            self._remaining -= length
            self._run()
            return
        # Is the first byte of a message among those lost?
        between = self._message is None and self._adrift is None
        begins = length is not None and (between or (self._remaining > 0 and self._after_counted == self._finish))
        self._abandon(why)
        self._lose(why, since, at, begins)
        self._adrift = why
        self._enter(self._after_gap)

    def close(self, at: Stamp, clean: bool) -> None:
        begun = self._buffer.strip(_FILLER)
        if self._message or (self._state == self._start_line and begun):
            self._abandon(UNFINISHED)
            self._lose(UNFINISHED, self._at, at, begins=False)
        elif self._adrift and self._state == self._after_gap and begun:
            self._lose(self._adrift, self._at, at, begins=False)
        self._buffer.clear()

    def release(self) -> None:
        """The states refer to the reader, and would keep it and its listener alive."""
        del self._state, self._after_counted

    @abstractmethod
    def _begin_body(self, message: M) -> None:
        """The header is read: enters the state that reads the body."""

    def _is_plausible(self, message: M) -> bool:
        """Asked of a start line that a search has found, which may be one quoted in a body."""
        return True

    def _hand_on(self, message: M, at: Stamp) -> None:
        self._listener.message(self._from_client, message, at)

    def _lose(self, why: Unreadable, since: Stamp, at: Stamp, begins: bool) -> None:
        self._listener.lost(self._from_client, self._syntax.protocol, why, since, at)

    def _run(self) -> None:
        while self._state():
            pass

    def _enter(self, state: State) -> bool:
        self._state, self._scanned = state, 0
        return True

    def _drift(self, why: Unreadable) -> bool:
        self._adrift = why
        self._lose(why, self._at, self._at, begins=False)
        return self._enter(self._hunt)

    def _line_end(self) -> int | None:
        """Just past the first line; None until it is whole, and 0 if it is too long."""
        end = self._buffer.find(b"\n", self._scanned, limits.HEADER_BYTES) + 1
        self._scanned = 0 if end else len(self._buffer)
        return end if end or len(self._buffer) >= limits.HEADER_BYTES else None

    def _start_line(self) -> bool:
        buffer = self._buffer
        while buffer and buffer[0] in _FILLER:
            del buffer[0]
        if not buffer:
            return False
        end = self._line_end()
        if end is None:
            return False
        self._message = self._syntax.start(buffer[:end]) if end else None
        if self._message and self._adrift and not self._is_plausible(self._message):
            self._message = None
        if self._message:
            self._state, self._scanned = self._head, 0
            return self._head()
        if self._adrift:  # the hunt would only find this line again
            del buffer[: end or 1]
        return self._drift(self._adrift or (NO_MESSAGE if end else HEAD_TOO_LARGE))

    def _head(self) -> bool:
        buffer, message = self._buffer, self._message
        assert message
        end = END_OF_HEAD.search(buffer, self._scanned, limits.HEADER_BYTES)
        if end is None:
            if len(buffer) < limits.HEADER_BYTES:
                self._scanned = max(len(buffer) - 2, 0)
                return False
            rest = buffer[limits.HEADER_BYTES :]
            del buffer[buffer.find(b"\n") :]
            self._abandon(HEAD_TOO_LARGE)
            buffer += rest
            return self._drift(HEAD_TOO_LARGE)
        size = end.end()
        self._syntax.add_fields(message, buffer[:size])
        del buffer[:size]
        self._content = Content(message)
        self._begin_body(message)
        if self._message:
            self._adrift = None
        return True

    def _count(self, length: int, then: State) -> bool:
        """Reads `length` bytes of body next."""
        assert self._content
        if length > limits.BODY_BYTES:
            self._content.lose(TOO_LARGE)
        self._remaining, self._after_counted = length, then
        self._state, self._scanned = self._counted if length else then, 0
        return True

    def _counted(self) -> bool:
        assert self._content
        buffer, remaining = self._buffer, self._remaining
        if len(buffer) > remaining:
            self._content.add(buffer[:remaining])
            del buffer[:remaining]
            self._remaining = 0
        else:
            self._content.add(buffer)
            self._remaining -= len(buffer)
            buffer.clear()
        if self._remaining:
            return False
        self._state, self._scanned = self._after_counted, 0
        return True

    def _finish(self, at: Stamp | None = None) -> bool:
        message, content = self._message, self._content
        assert message and content
        content.finish()
        self._message, self._content, self._remaining = None, None, 0
        self._state, self._scanned = self._start_line, 0
        self._hand_on(message, at or self._at)
        return bool(self._buffer)

    def _abandon(self, why: Unreadable) -> None:
        """Hands on what there is of the present message."""
        if self._message:
            if self._content is None:
                self._syntax.add_fields(self._message, self._buffer, why)
                self._content = Content(self._message)
            self._content.lose(why)
            self._finish()
        self._buffer.clear()

    def _after_gap(self) -> bool:
        return bool(self._buffer) and self._enter(self._hunt)

    def _hunt(self) -> bool:
        buffer = self._buffer
        assert self._adrift
        found = self._syntax.find(buffer, max(self._scanned - MARK_BYTES, 0))
        if buffer[self._scanned : found].strip(_FILLER):  # more of the same loss, however many pieces it comes in
            self._listener.lost(self._from_client, self._syntax.protocol, self._adrift, self._at, self._at)
        if found is not None:
            del buffer[:found]
            return self._enter(self._start_line)
        if len(buffer) > 2 * _KEPT_WHILE_HUNTING:
            del buffer[:-_KEPT_WHILE_HUNTING]
        self._scanned = len(buffer)
        return False
