"""The start line and header of a SIP or HTTP/1 message, which share one layout (RFC 3261 7, RFC 9112 2.1)."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from analyzer.common.health import Protocol
from analyzer.common.values import Unreadable
from analyzer.protocols.headers import TOKEN, decode_text, parse_fields
from analyzer.protocols.message import Headers, HttpMessage, SipMessage

M = TypeVar("M", SipMessage, HttpMessage)

END_OF_HEAD = re.compile(rb"\n\r?\n")
MARK_BYTES = 300  # no match of `Syntax.mark` is longer, with what it looks ahead at
LINE_BYTES = 16 * 1024  # the longest request line that is found again after a gap
_METHOD = re.compile(TOKEN)
_SHARED_BYTES = 256


class _StartLine(NamedTuple):
    method: str
    target: str
    status: int
    reason: str
    version: str
    tidy: bool  # single spaces part its words


class Syntax(Generic[M]):
    """What tells one protocol's messages from the other's."""

    def __init__(
        self, kind: type[M], protocol: Protocol, version: str, methods: str, compact: Mapping[str, str] | None = None
    ) -> None:
        self._kind: type[M] = kind
        self.protocol = protocol
        self._compact = compact
        self._version = re.compile(version, re.I | re.A)
        self._status_line = re.compile(rf"({version}) ++([1-9][0-9][0-9])(?:[ \t](.*))?", re.I | re.S | re.A)
        self._shared_line = lru_cache(512)(self._line)
        self.methods = tuple(sorted(methods.encode().split(), key=len, reverse=True))
        # The end of a start line. A field must follow, or the status line in a message/sipfrag body would do.
        follows = r"[A-Za-z0-9_.-]{1,64}[ \t]{0,8}:" + (r"|\r?\n" if protocol == "http" else "")
        self.mark = re.compile(rf"{version}(?:( [1-6][0-9][0-9])[^\n]{{0,200}}|\r?)\n(?={follows})".encode())

    def start(self, raw: bytes | bytearray) -> M | None:
        """The message that this line starts, as yet without header fields."""
        line = (self._shared_line if len(raw) < _SHARED_BYTES else self._line)(bytes(raw))
        if line is None:
            return None
        method, target, status, reason, version, tidy = line
        defects = [] if tidy else ["the request line is not a method, a URI and the version, with one space between"]
        if status:
            return self._kind(status=status, reason=reason, version=version, headers=Headers(), defects=defects)
        return self._kind(method=method, target=target, version=version, headers=Headers(), defects=defects)

    def _line(self, raw: bytes) -> _StartLine | None:
        line = decode_text(raw).rstrip("\r\n")
        if status := self._status_line.fullmatch(line):
            return _StartLine("", "", int(status[2]), (status[3] or "").strip(), status[1].upper(), True)
        words = line.split()
        if len(words) < 3 or not self._version.fullmatch(words[-1]) or not _METHOD.fullmatch(words[0]):
            return None
        method, target, version = words[0], " ".join(words[1:-1]), words[-1].upper()
        return _StartLine(method, target, 0, "", version, len(words) == 3 and line == f"{method} {target} {version}")

    def add_fields(self, message: M, head: bytes | bytearray, lost: Unreadable | None = None) -> None:
        """`head` begins with the start line. With `lost`, it is only the first part of the header."""
        text = decode_text(head)
        lines = text.split("\n")
        del lines[0]
        if lost:
            # The last field is whole only if another has begun: it may be cut, or go on in a folded line.
            while lines and lines.pop()[:1] in ("", " ", "\t"):
                pass
        elif len(lines) != text.count("\r\n"):
            message.defects.append("a line of the header ends in LF without CR")
        elif text.endswith("\n\r\n"):
            del lines[-2:]
        message.headers = parse_fields(lines, message.defects, self._compact)
        message.headers.lost = lost

    def find(self, data: bytes | bytearray, since: int = 0) -> int | None:
        """Where the first start line begins whose end lies after `since`. It may follow a body on the same line."""
        for mark in self.mark.finditer(data, since):
            if mark[1]:
                return mark.start()
            floor = max(mark.start() - LINE_BYTES, 0)
            begin = max(data.rfind(b"\n", floor, mark.start()) + 1, floor)
            words = data[begin : mark.start()].rsplit(b" ", 2)
            if len(words) == 3 and words[1] and not words[2]:
                for method in self.methods:
                    if words[0].endswith(method):
                        return begin + len(words[0]) - len(method)
        return None
