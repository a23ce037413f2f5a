"""Tells what a stream carries from a few of its octets."""

import re
from enum import Enum, auto

from analyzer.common.patterns import rare_pattern
from analyzer.protocols import msrp
from analyzer.protocols.head import MARK_BYTES
from analyzer.protocols.headers import TOKEN
from analyzer.protocols.http1 import HTTP
from analyzer.protocols.sip import SIP, may_open_sip, opens_sip
from analyzer.protocols.websocket import OPENING_BYTES, opens_sip_frame

PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"  # RFC 9113 3.4
# A HEADERS frame as it is really sent: short, whole, on an odd stream, and beginning with a pseudo-header or a size.
_ODD = b"".join(re.escape(bytes([octet])) for octet in range(1, 256, 2))
_STREAM = rb"\x00\x00.[%b]" % _ODD
HEADERS_FRAME = rare_pattern(
    rb"\x00(?!\x00\x00)[\x00-\x40].\x01(?:[\x04\x05]%b|[\x0c\x0d]%b.|[\x24\x25]%b.{5})" % ((_STREAM,) * 3)
    + rb"[\x02\x04\x08\x20\x3f\x41-\x48\x4e\x82-\x8e\xbe-\xff]",
    re.S,
)
HEADERS_FRAME_BYTES = 15  # its longest match
OVERLAP = MARK_BYTES  # a search for `within` must see this much of the preceding octets again

_SETTINGS_FRAME = re.compile(rb"\x00\x00[\x00\x06\x0c\x12\x18\x1e\x24\x2a\x30]\x04[\x00\x01]\x00\x00\x00\x00")
_HTTP_OPENING = re.compile(rb"HTTP/1\.[01] [1-9][0-9][0-9]|(?:%b) (?:/|https?://)" % b"|".join(HTTP.methods))
_UNFINISHED_LINE = re.compile(rb"%s(?: [^\x00-\x1f]*+)?\r?" % TOKEN.encode())
_DIAMETER = re.compile(rb"\x01\x00..[\x00\x20\x40\x60\x80\x90\xc0\xd0]\x00[\x00-\x03].[\x00\x01]\x00", re.S)
_FOREIGN = (b"SSH-", b"RTSP/")
_HEP = re.compile(rb"HEP3..\x00\x00\x00[\x01-\x20]\x00", re.S)  # and the start of its first chunk
_BINARY_HEADER = 10


class Kind(Enum):
    SIP = auto()
    HTTP1 = auto()
    HTTP2 = auto()
    WEBSOCKET = auto()
    MSRP = auto()
    HEP = auto()
    FOREIGN = auto()  # known to be none of ours, though it may quote them
    TOO_SHORT = auto()


def at_start(data: bytes) -> Kind | None:
    """What these octets open, if they are the first of a message."""
    text = data.lstrip(b"\r\n")
    if opens_sip(text):
        return Kind.SIP
    if _HTTP_OPENING.match(text):
        return Kind.HTTP1
    if data.startswith(PREFACE[:14]) or _SETTINGS_FRAME.match(data):
        return Kind.HTTP2
    if opens_sip_frame(data[:OPENING_BYTES]):
        return Kind.WEBSOCKET
    if data.startswith(b"MSRP "):
        return Kind.MSRP
    if data.startswith(b"HEP3"):
        return Kind.HEP
    if data.startswith(_FOREIGN) or _DIAMETER.match(data):
        return Kind.FOREIGN
    line, ended, _ = text.partition(b"\n")
    if ended:
        return Kind.SIP if SIP.start(line) else Kind.HTTP1 if HTTP.start(line) else None
    short = len(data) < (OPENING_BYTES if data[:1] in b"\x01\x02\x81\x82" else _BINARY_HEADER)
    return Kind.TOO_SHORT if short or b"HTTP/1.1 200".startswith(line[:7]) or _UNFINISHED_LINE.fullmatch(line) else None


def may_be_cut_message(data: bytes) -> bool:
    """Whether a first line that never ends could be that of a SIP or HTTP message."""
    text = data.lstrip(b"\r\n")
    words = (b"HTTP/1.", *(method + b" " for method in HTTP.methods))
    return bool(text) and (may_open_sip(text) or any(word.startswith(text[: len(word)]) for word in words))


def within(data: bytes) -> Kind | None:
    """What begins first somewhere inside these octets, in a stream that is joined at an unknown place."""
    patterns = ((Kind.SIP, SIP.mark), (Kind.HTTP1, HTTP.mark), (Kind.HTTP2, HEADERS_FRAME), (Kind.MSRP, msrp.MARK))
    found = {match.end(): kind for kind, pattern in (*patterns, (Kind.HEP, _HEP)) if (match := pattern.search(data))}
    if Kind.HEP in found.values():  # what comes before it is the end of a mirrored message
        return Kind.HEP
    return found[min(found)] if found else None
