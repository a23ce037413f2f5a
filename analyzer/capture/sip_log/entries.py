"""Finds the SIP messages in a log, and undoes what logging did to them. The text holds one character for each octet."""

import codecs
import re
from collections.abc import Iterator
from itertools import takewhile

from analyzer.capture.sip_log import bodies, headings
from analyzer.common import limits
from analyzer.common.classes import dataclass

_START = re.compile(
    r"(?:SIP/2\.0 [1-6]\d\d(?: [^\n]{0,200})?"
    r"|(?:ACK|BYE|CANCEL|INFO|INVITE|MESSAGE|NOTIFY|OPTIONS|PRACK|PUBLISH|REFER|REGISTER|SUBSCRIBE|UPDATE)"
    r" [^\s]{1,1000} SIP/2\.0\.?)\r{0,3}$",
    re.M,
)
_HEADER = re.compile(r"([A-Za-z][\w.!%*+`'~-]{0,80})[ \t]{0,9}:")
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}[mK]")
_SHAPE = str.maketrans("123456789", "0" * 9)
_LONG_NAMES = {"v": "via", "i": "call-id", "l": "content-length", "c": "content-type", "e": "content-encoding"}
_ABOVE = 4096  # characters in which a heading is looked for
_LINES = 20_000  # of one message


@dataclass(slots=True)
class Entry:
    heading: headings.Heading
    start_line: str
    headers: dict[str, str]  # the first of each name
    octets: bytes
    missing: int  # octets that the log does not hold

    @property
    def is_request(self) -> bool:
        return not self.start_line.startswith("SIP/")


def as_text(data: bytes) -> str:
    """Empty if it is no text."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", errors="replace").encode()
    if b"\0" in data[:128]:
        return ""
    text = data.decode("latin-1").replace("\r\r\n", "\r\n")
    if "#015#012" in text:  # as rsyslog writes control characters
        text = text.replace("#015", "\r").replace("#012", "\n").replace("#011", "\t")
    return _COLOUR.sub("", text)


def entries(text: str) -> Iterator[Entry]:
    """A start line that no header follows, such as one in a message/sipfrag body, stays part of what precedes it."""
    starts = _starts(text)
    start, floor = next(starts, None), 0
    while start:
        following = next(starts, None)
        begin, at, margin = start
        end = min(following[0] if following else len(text), at + limits.LOG_MESSAGE_BYTES)
        heading = headings.read_heading(text[max(min(floor, begin), at - _ABOVE) : at].split("\n"))
        logged = text[at:end].removesuffix("\n").split("\n", _LINES)[:_LINES]
        entry, taken = _entry(heading, _without_margin(logged, margin), last=end == len(text))
        floor = at + sum(len(line) + 1 for line in logged[:taken])
        if entry:
            yield entry
        start = following


def _starts(text: str) -> Iterator[tuple[int, int, str]]:
    """Where the line begins, where the start line does, and the shape of what the log puts before every line."""
    for found in _START.finditer(text):
        at = found.start()
        begin = max(text.rfind("\n", max(at - _ABOVE, 0), at) + 1, at - _ABOVE)
        below = text[found.end() + 1 : found.end() + 1 + _ABOVE].lstrip("\r\n")
        shapes = zip(text[begin:at].translate(_SHAPE), below[: at - begin].translate(_SHAPE), strict=False)
        margin = "".join(one for one, _ in takewhile(lambda pair: pair[0] == pair[1], shapes))
        if margin[-1:].isalpha():  # "RECV:" and "Record-Route:" begin alike
            margin = margin.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")
        if _HEADER.match(below, len(margin)):
            yield begin, at, margin


def _without_margin(logged: list[str], margin: str) -> list[str]:
    if not margin:
        return logged
    lines = logged[:1]
    for line in logged[1:]:
        shape = line[: len(margin)].translate(_SHAPE)
        if shape != margin and shape.rstrip() not in ("", margin.rstrip()):
            break
        lines.append(line[len(margin) :])
    return lines


def _entry(heading: headings.Heading, lines: list[str], last: bool) -> tuple[Entry | None, int]:
    """The message, and how many lines it takes."""
    verbatim = lines[0].endswith("\r")
    step = 2 if len(lines) > 1 and not lines[1].strip() else 1  # CR and LF each became a line end
    lines = lines[::step]
    if dotted := heading.dotted or lines[0].rstrip("\r").endswith("SIP/2.0."):
        lines = [line.rstrip("\r").removesuffix(".") for line in takewhile(lambda x: not headings.is_heading(x), lines)]
    head = [lines[0].rstrip("\r")]
    headers: dict[str, str] = {}
    for line in (line.rstrip("\r") for line in lines[1:]):
        if name := _HEADER.match(line):
            headers.setdefault(_LONG_NAMES.get(name[1].lower(), name[1].lower()), line[name.end() :].strip())
        elif not (line.strip() and line[0] in (" \t." if dotted else " \t")):
            break
        elif line[0] == ".":
            line = "\t" + line.lstrip(".")
        head.append(line)
    if "call-id" not in headers and "via" not in headers:
        return None, 0
    rest = lines[len(head) :]
    blank = bool(rest) and not rest[0].strip()
    stated = headers.get("content-length", "")
    length = int(stated) if stated.isascii() and stated.isdigit() and len(stated) < 9 else None
    if length is None and not (blank and "cseq" in headers):
        return Entry(heading, head[0], headers, "\r\n".join(head).encode("latin-1"), 1), len(head) * step
    kind = "; ".join(f"{name}: {headers[name]}" for name in ("content-type", "content-encoding") if name in headers)
    if "multipart" in kind.lower():  # its boundary may be on a folded line
        kind += "; " + "; ".join(line for line in head if line[0] in " \t")
    body = bodies.restore(rest[blank:], length, kind, verbatim and not dotted, dotted, last)
    missing = 0 if body.whole else max((length or 0) - len(body.text), 1)
    if length != (size := len(body.text) + missing):
        head = [line for line in head if not re.match(r"(?i)(content-length|l)\s*:", line)]
        head.append(f"Content-Length: {size}")
    octets = "\r\n".join([*head, "", body.text]).encode("latin-1")
    return Entry(heading, head[0], headers, octets, missing), (len(lines) - len(rest) + body.lines) * step
