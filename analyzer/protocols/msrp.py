"""MSRP requests and responses (RFC 4975 7 and 9) from a stream, and MSRP URIs (RFC 4975 6).

A reader is in one state at a time, as in `framing.py`. A body has no declared length here: it runs to the end-line
that repeats the transaction ID. After a gap or stray bytes, the reader looks for the next start line.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from analyzer.common import limits
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Endpoint, Stamp, Unreadable
from analyzer.protocols.content import Content
from analyzer.protocols.framing import HEAD_TOO_LARGE
from analyzer.protocols.headers import decode_text, parse_fields
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED, Listener
from analyzer.protocols.message import Headers, MsrpMessage
from analyzer.protocols.uris import split_host_port

# Looser than the grammar, so that a faulty message is still read.
_START = rb"MSRP {1,4}([!-~]{1,64}) {1,4}(?:([0-9]{3})(?: ([^\r\n]{0,160}))?|([A-Za-z]{1,32}) {0,4})\r?\n"
START = rare_pattern(_START)
MARK = rare_pattern(_START + rb"(?=(?i:To|From)-(?i:Path):)")
_START_BYTES = 260  # no match of either is longer
_END_LINE = re.compile(rb"-------([!-~]{1,64}?)([$+#])\r?\n")
_END_BYTES = 80  # no end-line is longer, with the line break before it
_END_OF_HEAD = rare_pattern(rb"\n(?:\r?\n|-------[!-~]{0,65}\r?\n|(?=%b))" % _START)
_IDENT = re.compile(r"[A-Za-z0-9][A-Za-z0-9.+%=-]{3,31}")
_RANGE = rare_pattern(r"([0-9]{1,18}) ?- ?([0-9]{1,18}|\*) ?/ ?([0-9]{1,18}|\*)")
_URI = rare_pattern(r"(msrps?)://(?:[^@/;]*+@)?([^/;]++)(?:/([^;]*+))?;([a-z0-9]++)(?:;.*)?", re.I)
_PORT = re.compile(r"[0-9]{1,5}")
_STATUS = re.compile(r"[0-9]{3} ([0-9]{3})(?: .*)?")
_REPORT_VALUES = {"Success-Report": ("yes", "no"), "Failure-Report": ("yes", "no", "partial")}


class Range(NamedTuple):
    """Octets count from 1. None stands for `*`."""

    start: int
    end: int | None
    total: int | None


class Uri(NamedTuple):
    text: str  # in one spelling for all that RFC 4975 6.1 calls equal
    session: str
    endpoint: Endpoint | None = None


def byte_range(headers: Headers) -> Range | None:
    """None if it is malformed. Without the field, the chunk is the start of its message (7.3.1)."""
    match = _RANGE.fullmatch(headers.first("byte-range") or "1-*/*")
    if not match:
        return None
    end, total = (None if text == "*" else int(text) for text in match.groups()[1:])
    return Range(int(match[1]), end, total)


def path(text: str | None) -> list[Uri]:
    """The URIs of a To-Path, a From-Path or a path attribute. A malformed one stays as it is."""
    uris = []
    for word in (text or "").split():
        if match := _URI.fullmatch(word):
            host, port = split_host_port(match[2].lower())
            authority, session = ":".join(filter(None, (host, port))), match[3] or ""
            endpoint = Endpoint(host.strip("[]"), int(port)) if _PORT.fullmatch(port) else None
            uris.append(Uri(f"{match[1].lower()}://{authority}/{session};{match[4].lower()}", session, endpoint))
        else:
            uris.append(Uri(word, ""))
    return uris


def report_status(headers: Headers) -> str | None:
    match = _STATUS.fullmatch(headers.first("status") or "")
    return match[1] if match else None


def _header_defects(message: MsrpMessage) -> list[str]:
    headers, defects = message.headers, []
    needed = ["To-Path", "From-Path"]
    needed += {"SEND": ["Message-ID"], "REPORT": ["Message-ID", "Status"]}.get(message.method, [])
    defects += [f"there is no {name}" for name in needed if not headers.first(name.lower())]
    if not defects and [name.lower() for name, _ in headers.lines[:2]] != ["to-path", "from-path"]:
        defects.append("To-Path and From-Path are not the first two header fields")
    for name in needed[:2]:
        if not all(map(_URI.fullmatch, (headers.first(name.lower()) or "").split())):
            defects.append(f"{name} holds what is no MSRP URI")
    if headers.first("status") and report_status(headers) is None:
        defects.append("Status is not a namespace and a code")
    for name, values in _REPORT_VALUES.items():
        if (headers.first(name.lower()) or "no").lower() not in values:
            defects.append(f"{name} is not {' or '.join(values)}")
    if byte_range(headers) is None:
        defects.append("Byte-Range is not of the form 'start-end/total'")
    return defects


def _body_defects(message: MsrpMessage) -> list[str]:
    """A chunk that is interrupted may be shorter than its range (7.1.1), but none is longer."""
    defects, span = [], byte_range(message.headers)
    if message.size and not message.headers.first("content-type"):
        defects.append("there is a body, and no Content-Type")
    if message.size and span and message.method == "SEND":
        last = span.start + message.size - 1
        if span.start < 1:
            defects.append("Byte-Range starts at 0, and the first octet is 1")
        elif any(bound is not None and last > bound for bound in (span.end, span.total)):
            defects.append("the body is longer than Byte-Range says")
        elif message.flag == "$" and span.total is not None and last < span.total:
            defects.append("the last chunk ends before the total of its Byte-Range")
    return defects


class _Reader:
    def __init__(self, listener: Listener, from_client: bool, from_start: bool) -> None:
        self._listener, self._from_client = listener, from_client
        self._buffer = bytearray()
        self._scanned = 0
        self._at = Stamp(0, 0.0)
        self._adrift: Unreadable | None = None if from_start else JOINED
        self._passed: Stamp | None = None  # since when the search has passed over bytes
        self._state: Callable[[], bool] = self._start_line if from_start else self._hunt
        self._message: MsrpMessage | None = None
        self._content: Content | None = None  # set once the header is read
        self._declared: int | None = None  # the length of the body by its Byte-Range

    def data(self, data: bytes, at: Stamp) -> None:
        self._buffer += data
        self._at = at
        while self._state():
            pass

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        message, declared = self._message, self._declared
        if message and self._content:
            self._take(len(self._buffer))
            if length is not None and declared is not None and message.size + length <= declared:
                self._content.lose(why)
                message.size += length
                return
        self._abandon(why)
        self._listener.lost(self._from_client, "msrp", why, since, at)
        self._drift(why)

    def close(self, at: Stamp) -> None:
        unfinished = self._message or (not self._adrift and self._buffer.strip())
        self._abandon(UNFINISHED)
        if unfinished:
            self._listener.lost(self._from_client, "msrp", UNFINISHED, self._at, at)

    def _enter(self, state: Callable[[], bool]) -> bool:
        self._state, self._scanned = state, 0
        return True

    def _drift(self, why: Unreadable) -> bool:
        self._adrift = why
        return self._enter(self._hunt)

    def _hunt(self) -> bool:
        mark = MARK.search(self._buffer)
        passed = mark.start() if mark else max(len(self._buffer) - _START_BYTES, 0)
        self._passed = self._passed or self._at
        self._pass_over(passed)
        if mark:
            self._adrift = self._passed = None
        return bool(mark) and self._enter(self._start_line)

    def _pass_over(self, length: int) -> None:
        if self._adrift and self._buffer[:length].strip():
            self._listener.lost(self._from_client, "msrp", self._adrift, self._passed or self._at, self._at)
            self._passed = self._at
        del self._buffer[:length]

    def _start_line(self) -> bool:
        buffer = self._buffer
        while buffer and buffer[0] in b"\r\n":
            del buffer[0]
        match = START.match(buffer)
        if not match:
            return (len(buffer) >= _START_BYTES or b"\n" in buffer) and self._drift(NO_MESSAGE)
        transaction, status, reason, method = (decode_text(bytes(group or b"")) for group in match.groups())
        message = self._message = MsrpMessage(
            method=method.upper(),
            status=int(status or 0),
            reason=reason.strip(),
            version="MSRP",
            headers=Headers(),
            transaction=transaction,
        )
        if not _IDENT.fullmatch(transaction):
            message.defects.append("the transaction ID is not 4 to 32 of the characters allowed")
        if method and match[0].rstrip(b"\r\n") != f"MSRP {transaction} {method.upper()}".encode():
            message.defects.append("the request line is not MSRP, an ID and a method in capitals, one space apart")
        return self._enter(self._head)

    def _head(self) -> bool:
        buffer, message = self._buffer, self._message
        assert message
        end = _END_OF_HEAD.search(buffer, self._scanned, limits.HEADER_BYTES)
        if end is None:
            if len(buffer) < limits.HEADER_BYTES:
                self._scanned = max(len(buffer) - _START_BYTES, 0)
                return False
            rest = buffer[limits.HEADER_BYTES :]
            buffer.clear()
            self._abandon(HEAD_TOO_LARGE)
            self._listener.lost(self._from_client, "msrp", HEAD_TOO_LARGE, self._at, self._at)
            buffer += rest
            return self._drift(HEAD_TOO_LARGE)
        head, closing = bytes(buffer[: end.start() + 1]), bytes(end[0][1:])
        del buffer[: end.end()]
        message.headers = parse_fields(decode_text(head).split("\n")[1:], message.defects)
        if head.count(b"\n") != head.count(b"\r\n"):
            message.defects.append("a line of the header ends in LF without CR")
        message.defects += _header_defects(message)
        self._content = Content(message)
        if closing not in (b"\n", b"\r\n"):
            return self._finish(closing)
        span = byte_range(message.headers)
        self._declared = span.end - span.start + 1 if span and span.end is not None else None
        return self._enter(self._body)

    def _body(self) -> bool:
        buffer, message = self._buffer, self._message
        assert message
        own, since = message.transaction.encode(), 0
        while match := _END_LINE.search(buffer, since):
            at = match.start()
            length = at - 2 if buffer.endswith(b"\r\n", 0, at) else at
            # Another ID's end-line is content, unless it stands just where Byte-Range ends the body.
            if match[1] == own or (length < at and message.size + length == self._declared):
                line = bytes(match[0])
                if length == at and message.size + length and not message.body_lost:
                    message.defects.append("no CRLF comes between the body and the end-line")
                self._take(length)
                del buffer[: at - length + len(line)]
                return self._finish(line)
            since = at + 1
        self._take(max(len(buffer) - _END_BYTES, 0))
        return False

    def _take(self, length: int) -> None:
        assert self._message and self._content
        self._content.add(self._buffer[:length])
        self._message.size += length
        del self._buffer[:length]

    def _finish(self, end_line: bytes) -> bool:
        message = self._message
        assert message
        match = _END_LINE.fullmatch(end_line)
        message.flag = match[2].decode() if match else "$"
        if not match:
            message.defects.append("the end-line has no continuation flag" if end_line else "there is no end-line")
        elif match[1].decode() != message.transaction:
            message.defects.append("the end-line has another transaction ID than the start line")
        message.defects += _body_defects(message)
        self._hand_on(message)
        return self._enter(self._start_line)

    def _hand_on(self, message: MsrpMessage) -> None:
        if self._content:
            message.body = self._content.octets()
        self._message = self._content = self._declared = None
        self._listener.message(self._from_client, message, self._at)

    def _abandon(self, why: Unreadable) -> None:
        """Hands on what there is of the present message."""
        if message := self._message:
            if self._content:
                self._take(len(self._buffer))
            else:
                message.headers = parse_fields(decode_text(bytes(self._buffer)).split("\n")[1:-1], [])
                message.headers.lost = why
            message.body_lost = message.body_lost or why
            self._hand_on(message)
        else:
            self._pass_over(len(self._buffer))
        self._buffer.clear()
        self._passed = None


class MsrpStream:
    """MSRP over TCP or TLS. Either side may send requests."""

    def __init__(self, listener: Listener, from_start: bool) -> None:
        self._readers = [_Reader(listener, from_client, from_start) for from_client in (False, True)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        self._readers[from_client].data(data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._readers[from_client].gap(length, why, since, at)

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self._readers[from_client].close(at)
