"""Multipart bodies (RFC 2046 5.1), cut into their leaves without touching an octet, and their transfer encodings."""

import re
from binascii import a2b_qp
from dataclasses import replace
from functools import lru_cache

from analyzer.common import limits
from analyzer.common.values import Cause, Unreadable
from analyzer.protocols.encodings import from_base64
from analyzer.protocols.headers import NOT_A_FIELD, decode_text, media_type, parse_fields, parse_item
from analyzer.protocols.message import Body, Headers, Part

_NO_HEAD = re.compile(rb"\r?(?:\n|\Z)")
_BLANK_LINE = re.compile(rb"\n\r?(?:\n|\Z)")
_ONLY_BOUNDARY = re.compile(r'multipart/[a-z]++; ?boundary=("?)([\w.=+-]++)\1')
_COMPACT = {"c": "content-type"}
_RECURRING_LENGTH = 256
_UNENCODED = ("", "7bit", "8bit", "binary")
_UNKNOWN_ENCODING = Unreadable(
    Cause.UNSUPPORTED,
    "a body part has a Content-Transfer-Encoding that RFC 2045 does not define",
    "Have the sender use binary, base64 or quoted-printable.",
)


def parse_body(headers: Headers, body: bytes, lost: Unreadable | None = None) -> Body:
    """`lost` says that `body` is only the start of what was sent. A part that it cuts short is left out."""
    result = Body([], [], lost)
    if body:
        _add(result, headers, body, lost is not None, 0)
    if result.defects:
        result.defects = list(dict.fromkeys(result.defects))
    return result


def decode_parts(body: Body) -> Body:
    """The body with each part's Content-Transfer-Encoding undone (RFC 2045 6)."""
    parts, lost = [], body.lost
    for part in body.parts:
        declared = part.headers.named.get("content-transfer-encoding")
        encoding = declared[0].partition("(")[0].strip().lower() if declared else ""
        if encoding in _UNENCODED:
            parts.append(part)
        elif encoding == "base64":
            # Some senders declare base64 and send the octets as they are.
            octets = from_base64(part.body.decode()) if part.body.isascii() else None
            parts.append(replace(part, body=octets) if octets else part)
        elif encoding == "quoted-printable":
            parts.append(replace(part, body=a2b_qp(part.body)))
        else:
            lost = lost or _UNKNOWN_ENCODING
    return body if parts == body.parts else Body(parts, body.defects, lost)


def _add(result: Body, headers: Headers, body: bytes, cut: bool, depth: int) -> None:
    named = headers.named
    declared = named["content-type"][0] if "content-type" in named else None
    content_type = media_type(declared.partition(";")[0]) if declared else ""  # a boundary would spoil its cache
    if declared is None and headers.lost:
        result.lost = result.lost or headers.lost
    if declared and content_type.startswith("multipart/"):
        if depth >= limits.MIME_DEPTH:
            result.lost = result.lost or limits.over_limit(f"MIME bodies nested more than {limits.MIME_DEPTH} deep")
            return
        boundary = _boundary(declared)
        if boundary and _add_parts(result, boundary.encode(), body, cut, depth):
            return
        if not boundary:
            result.defects.append("the multipart Content-Type has no boundary parameter")
        elif not cut:
            result.defects.append("the multipart body does not use the boundary that its Content-Type names")
    if not cut:
        content_id = named["content-id"][0].strip("<> \t") if "content-id" in named else None
        default = "text/plain" if depth else ""  # RFC 2046 5.1
        result.parts.append(Part(content_type or default, headers, body, content_id))


def _boundary(content_type: str) -> str | None:
    if plain := _ONLY_BOUNDARY.fullmatch(content_type):
        return plain[2]
    return dict(parse_item(content_type)[1]).get("boundary")


def _add_parts(result: Body, boundary: bytes, body: bytes, cut: bool, depth: int) -> bool:
    """False if the boundary does not occur."""
    start = None
    for count, (before, after, closing) in enumerate(_delimiters(body, b"--" + boundary)):
        if count > limits.MIME_PARTS or len(result.parts) >= limits.MIME_PARTS:
            result.lost = result.lost or limits.over_limit(f"a body of more than {limits.MIME_PARTS} MIME parts")
            return True
        if start is not None:
            _add_part(result, body[start:before], False, depth)
        if closing:
            return True
        start = after
    if start is None:
        return False
    if not cut:
        result.defects.append("the multipart body has no closing boundary")
    if body[start:].strip():
        _add_part(result, body[start:], cut, depth)
    return True


def _delimiters(body: bytes, dashed: bytes) -> list[tuple[int, int, bool]]:
    """Where the part before each delimiter line ends, where the next begins, and whether the line closes."""
    found: list[tuple[int, int, bool]] = []
    # The line break before a delimiter belongs to the delimiter.
    marker, most = b"\n" + dashed, limits.MIME_PARTS + 1
    at = 0 if body.startswith(dashed) else body.find(marker) + 1 or None
    while at is not None and len(found) <= most:
        end = at + len(dashed)
        line_end = body.find(b"\n", end) + 1 or len(body)
        rest = body[end:line_end].rstrip()
        if rest in (b"", b"--"):
            found.append((at - 2 if at > 1 and body[at - 2] == 0x0D else at and at - 1, line_end, rest == b"--"))
        at = body.find(marker, line_end - 1) + 1 or None
    return found


def _add_part(result: Body, data: bytes, cut: bool, depth: int) -> None:
    blank = _NO_HEAD.match(data) or _BLANK_LINE.search(data)
    head, body = (data[: blank.start()], data[blank.end() :]) if blank else (data, b"")
    if len(head) > limits.HEADER_BYTES:
        result.lost = result.lost or limits.over_limit("the header of a MIME part is too long")
        return
    if cut and not blank:
        return
    headers, is_sound = _recurring_head(head) if len(head) < _RECURRING_LENGTH else _head(head)
    if not is_sound:
        result.defects.append("the header of a body part has a line that is no field, or no empty line after it")
    _add(result, headers, body, cut, depth + 1)


def _head(head: bytes) -> tuple[Headers, bool]:
    defects: list[str] = []
    return parse_fields(decode_text(head).split("\n"), defects, _COMPACT), NOT_A_FIELD not in defects


_recurring_head = lru_cache(256)(_head)  # parts of one type often have the same header lines
