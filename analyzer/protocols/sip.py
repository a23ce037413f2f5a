"""SIP messages (RFC 3261 7, 18.3) from datagrams and from streams."""

import re

from analyzer.common import limits
from analyzer.common.values import Stamp, Unreadable
from analyzer.protocols.content import Content, content_length, is_plain
from analyzer.protocols.framing import HEAD_TOO_LARGE, Reader
from analyzer.protocols.head import END_OF_HEAD, Syntax
from analyzer.protocols.listener import Listener
from analyzer.protocols.message import SipMessage

# RFC 3261 7.3.3 and the IANA registry.
COMPACT_NAMES = {
    "a": "accept-contact",
    "b": "referred-by",
    "c": "content-type",
    "d": "request-disposition",
    "e": "content-encoding",
    "f": "from",
    "i": "call-id",
    "j": "reject-contact",
    "k": "supported",
    "l": "content-length",
    "m": "contact",
    "o": "event",
    "r": "refer-to",
    "s": "subject",
    "t": "to",
    "u": "allow-events",
    "v": "via",
    "x": "session-expires",
    "y": "identity",
}
SIP = Syntax(
    SipMessage,
    "sip",
    r"SIP/2\.0",
    "ACK BYE CANCEL INFO INVITE MESSAGE NOTIFY OPTIONS PRACK PUBLISH REFER REGISTER SUBSCRIBE UPDATE",
    COMPACT_NAMES,
)
_MANDATORY = {"via": "Via", "from": "From", "to": "To", "call-id": "Call-ID", "cseq": "CSeq"}  # RFC 3261 8.1.1, 8.2.6.2
_MANDATORY_NAMES = frozenset(_MANDATORY)
_OPENINGS = (b"SIP/2.0 ", *(method + b" " + uri for method in SIP.methods for uri in (b"sip", b"tel:", b"urn:")))
_OPENING = re.compile(b"|".join(map(re.escape, _OPENINGS)))


def opens_sip(data: bytes) -> bool:
    """Whether these first octets are those of a SIP message."""
    return _OPENING.match(data) is not None


def may_open_sip(data: bytes) -> bool:
    """The same, if more octets were to follow."""
    return opens_sip(data) or any(opening.startswith(data) for opening in _OPENINGS)


def parse_datagram(data: bytes, lost: Unreadable | None = None) -> SipMessage | None:
    """None if it has no whole start line. `lost` says that the end of `data` was not captured."""
    data = data.lstrip(b"\r\n")
    line = data[: data.find(b"\n") + 1]
    if b"SIP/2.0" not in line.upper() or (message := SIP.start(line)) is None:
        return None
    end = END_OF_HEAD.search(data, 0, limits.HEADER_BYTES)
    if end is None and len(data) >= limits.HEADER_BYTES:
        data, lost = line, HEAD_TOO_LARGE
    if end is None and lost:
        SIP.add_fields(message, data, lost)
        message.body_lost = lost
        return message
    if end is None:
        message.defects.append("no empty line ends the header")
    body_start = end.end() if end else len(data)
    SIP.add_fields(message, data[:body_start])
    _check_fields(message)
    length = content_length(message)
    body = data[body_start:][:length]  # 18.3: what lies beyond Content-Length is discarded
    if not body and not length and not lost:
        return message
    if not lost and len(body) == length and is_plain(message, length):
        message.body = body
        return message
    content = Content(message)
    content.add(body)
    if lost and len(body) != length:
        content.lose(lost)
    elif length is not None and len(body) < length:
        message.defects.append(f"Content-Length is {length}, but the body has {len(body)} octets")
    content.finish()
    return message


def _sequence_method(message: SipMessage) -> str:
    values = message.headers.named.get("cseq")
    words = values[0].split() if values else []
    return words[1] if len(words) == 2 else ""


def _check_fields(message: SipMessage) -> None:
    named = message.headers.named
    if not named.keys() >= _MANDATORY_NAMES:
        message.defects += [f"there is no {shown} header" for name, shown in _MANDATORY.items() if name not in named]
    if message.method and "cseq" in named and _sequence_method(message) != message.method:
        message.defects.append("CSeq does not name the method of the request")  # 8.1.1.5


class _SipReader(Reader[SipMessage]):
    def _begin_body(self, message: SipMessage) -> None:
        if self._adrift:
            if not (message.headers.all("call-id") and message.headers.all("cseq")):  # a fragment quoted in a body
                self._message = self._content = None
                self._drift(self._adrift)
                return
            if message.method and _sequence_method(message) in ("ACK", "PRACK") and message.method.endswith("ACK"):
                message.method = _sequence_method(message)  # what precedes "ACK" may be lost, or be a body's end
        _check_fields(message)
        if "content-length" not in message.headers.named:
            message.defects.append("there is no Content-Length, which a stream transport needs")  # 20.14
        self._count(content_length(message) or 0, self._finish)


class SipStream:
    """SIP over TCP or TLS. Either side may send requests."""

    def __init__(self, listener: Listener, from_start: bool) -> None:
        self._readers = [_SipReader(SIP, listener, from_client, from_start) for from_client in (False, True)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        self._readers[from_client].data(data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._readers[from_client].gap(length, why, since, at)

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self._readers[from_client].close(at, clean)

    def release(self) -> None:
        """Nothing more will come."""
        while self._readers:
            self._readers.pop().release()
