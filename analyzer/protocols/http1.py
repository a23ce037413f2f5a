"""HTTP/1.0 and 1.1 (RFC 9112), up to the point where CONNECT or Upgrade gives the connection to something else."""

import re
from collections.abc import Callable

from analyzer.common.values import Stamp, Unreadable
from analyzer.protocols.content import content_length, listed
from analyzer.protocols.framing import Reader
from analyzer.protocols.head import Syntax
from analyzer.protocols.listener import NO_MESSAGE, Listener
from analyzer.protocols.message import HttpMessage
from analyzer.protocols.pairing import Pairing
from analyzer.protocols.websocket import OPENING_BYTES, opens_sip_frame
from analyzer.transport.stream import StreamHandler

HTTP = Syntax(HttpMessage, "http", r"HTTP/1\.[01]", "CONNECT DELETE GET HEAD OPTIONS PATCH POST PUT TRACE")

_CHUNK_SIZE = re.compile(rb"0*([0-9A-Fa-f]{1,15})[ \t]*+(?:;[^\n]*+|\r)?\n")
_SUCCESSOR = re.compile(rb"\x16\x03[\x00-\x04]..[\x01\x02]|PRI \* ", re.S)
_PEEK = 6

# Gives what reads the rest of the connection, from the response that ends HTTP/1 if that was seen.
Switch = Callable[[HttpMessage | None], StreamHandler]


class Http1Stream:
    """Which side is the client is taken from the messages: without the TCP handshake it is only a guess."""

    def __init__(self, listener: Listener, from_start: bool, switch: Switch) -> None:
        self._listener = listener
        self._switch = switch
        self._pairing = Pairing(from_start)
        self.requester = True if from_start else None  # the side that sends requests
        self._unfinished: HttpMessage | None = None  # the request whose body is still arriving
        self._early: list[tuple[HttpMessage, Stamp]] = []  # its responses, which are handed on after it
        self._successor: StreamHandler | None = None
        self._readers = [_HttpReader(self, listener, from_client, from_start) for from_client in (False, True)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        self._readers[from_client].data(data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        reader = self._readers[from_client]
        if reader.successor:
            reader.successor.gap(from_client, length, why, since, at)
        else:
            reader.gap(length, why, since, at)

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self._readers[from_client].close(at, clean)
        if self._successor:
            self._successor.close(from_client, at, clean)

    def release(self) -> None:
        """Nothing more will come."""
        while self._readers:
            self._readers.pop().release()

    def begun(self, from_client: bool, message: HttpMessage) -> None:
        """Pairs a message as soon as its header is read: the framing of a response depends on its request."""
        self.requester = from_client if message.method else not from_client
        if message.method:
            self._pairing.request(message)
            self._unfinished = message
        else:
            message.request = self._pairing.response(final=message.status >= 200 or message.status == 101)

    def finished(self, from_client: bool, message: HttpMessage, at: Stamp) -> None:
        if message.request and message.request is self._unfinished:
            self._early.append((message, at))
            return
        self._listener.message(from_client, message, at)
        if message is self._unfinished:
            early, self._early, self._unfinished = self._early, [], None
            for response, when in early:
                self._listener.message(not from_client, response, when)

    def lost(self, from_client: bool, at_least_one: bool) -> None:
        if from_client == (self.requester is not False):
            self._pairing.requests_lost(at_least_one)
        else:
            self._pairing.responses_lost(at_least_one)

    def hand_over(self, from_client: bool, response: HttpMessage | None) -> None:
        self._successor = self._successor or self._switch(response)
        if response:
            self._readers[not from_client].leave(self._successor)
        self._readers[from_client].leave(self._successor)


def _ends_http(response: HttpMessage) -> bool:
    connected = response.request is not None and response.request.method == "CONNECT" and response.status // 100 == 2
    return connected or response.status == 101


def _opens_successor(data: bytearray) -> bool:
    """A TLS hello, the HTTP/2 preface or SIP in a WebSocket frame: the exchange that led to it was not captured."""
    return _SUCCESSOR.match(data) is not None or opens_sip_frame(data)


class _HttpReader(Reader[HttpMessage]):
    def __init__(self, stream: Http1Stream, listener: Listener, from_client: bool, from_start: bool) -> None:
        super().__init__(HTTP, listener, from_client, from_start)
        self._stream = stream
        self._head_at = self._at
        self.successor: StreamHandler | None = None

    def leave(self, successor: StreamHandler) -> None:
        if self.successor is None:
            if self._message:
                self._abandon(NO_MESSAGE)
            elif self._state == self._hunt:
                self._buffer.clear()
            self.successor = successor
            self._enter(self._pass_on)
            self._pass_on()

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if self._content and self._state == self._until_close:
            self._content.lose(why)
            return
        if self._state == self._body_in_doubt:
            length = None
        super().gap(length, why, since, at)

    def close(self, at: Stamp, clean: bool) -> None:
        if self._message and self._state == self._body_in_doubt:
            self._frame_body(self._message)
            self._run()
        if clean and self._state == self._until_close:
            self._finish(at)
        super().close(at, clean)

    def _is_plausible(self, message: HttpMessage) -> bool:
        return self._stream.requester in (None, self._from_client == bool(message.method))

    def _hand_on(self, message: HttpMessage, at: Stamp) -> None:
        if message.headers.lost:
            self._stream.begun(self._from_client, message)
        self._stream.finished(self._from_client, message, at)
        if message.status and _ends_http(message) and not message.headers.lost:
            self._stream.hand_over(self._from_client, message)

    def _lose(self, why: Unreadable, since: Stamp, at: Stamp, begins: bool) -> None:
        self._stream.lost(self._from_client, begins)
        super()._lose(why, since, at, begins)

    def _pass_on(self) -> bool:
        assert self.successor
        if self._buffer:
            data = bytes(self._buffer)
            self._buffer.clear()
            self.successor.data(self._from_client, data, self._at)
        return False

    def _unless_successor(self, otherwise: Callable[[], bool]) -> bool:
        if len(self._buffer) < (OPENING_BYTES if self._buffer.startswith((b"\x81", b"\x82")) else _PEEK):
            return False
        if not _opens_successor(self._buffer):
            return otherwise()
        self._stream.hand_over(self._from_client, None)
        return False

    def _start_line(self) -> bool:
        if self._buffer[:1].isalpha() and not self._buffer.startswith(b"PRI"):
            return len(self._buffer) >= _PEEK and super()._start_line()
        return bool(self._buffer) and self._unless_successor(super()._start_line)

    def _after_gap(self) -> bool:
        return self._unless_successor(super()._after_gap)

    def _hunt(self) -> bool:
        """A successor is looked for only where a segment begins, as its first flight does: a body may quote one."""
        if not _opens_successor(self._buffer[self._scanned : self._scanned + OPENING_BYTES]):
            return super()._hunt()
        del self._buffer[: self._scanned]
        self._enter(self._pass_on)
        self._stream.hand_over(self._from_client, None)
        return False

    def _begin_body(self, message: HttpMessage) -> None:
        self._stream.begun(self._from_client, message)
        request, headers = message.request, message.headers
        if message.method:
            if message.version == "HTTP/1.1" and len(headers.named.get("host", ())) != 1:
                message.defects.append("an HTTP/1.1 request does not have exactly one Host header")  # 3.2
            self._frame_body(message)
        elif message.status < 200 or message.status in (204, 304) or _ends_http(message):
            self._enter(self._finish)
        elif request is None and headers.first("content-length") != "0":
            self._head_at = self._at
            self._enter(self._body_in_doubt)
        elif request and request.method == "HEAD":
            self._enter(self._finish)
        else:
            self._frame_body(message)

    def _body_in_doubt(self) -> bool:
        """The request is unknown. If it was HEAD or CONNECT, what follows is no body."""
        assert self._message
        ahead = self._buffer[:_PEEK]
        if _SUCCESSOR.match(ahead) or ahead == b"HTTP/1":
            return self._finish(self._head_at)
        if len(ahead) < _PEEK and (b"HTTP/1".startswith(ahead) or ahead[0] == 0x16):
            return False
        return self._frame_body(self._message)

    def _frame_body(self, message: HttpMessage) -> bool:
        """RFC 9112 6.3."""
        if "transfer-encoding" in message.headers.named and listed(message, "transfer-encoding")[-1:] == ["chunked"]:
            return self._enter(self._chunk_size)
        length = content_length(message)
        if message.method or length is not None:
            return self._count(length or 0, self._finish)
        return self._enter(self._until_close)

    def _until_close(self) -> bool:
        assert self._content
        self._content.add(self._buffer)
        self._buffer.clear()
        return False

    def _chunk_size(self) -> bool:
        end = self._line_end()
        if end is None:
            return False
        match = _CHUNK_SIZE.fullmatch(bytes(self._buffer[:end]))
        if match is None:
            return self._bad_chunk()
        del self._buffer[:end]
        size = int(match[1], 16)
        return self._count(size, self._chunk_end) if size else self._enter(self._trailer)

    def _chunk_end(self) -> bool:
        if b"\r".startswith(self._buffer):
            return False
        if not self._buffer.startswith((b"\r\n", b"\n")):
            return self._bad_chunk()
        del self._buffer[: self._buffer.index(b"\n") + 1]
        return self._enter(self._chunk_size)

    def _trailer(self) -> bool:
        end = self._line_end()
        if end is None:
            return False
        line = self._buffer[:end]
        if line.isspace():
            del self._buffer[:end]
            return self._finish()
        if b":" not in line or HTTP.start(line):
            return self._bad_chunk()
        del self._buffer[:end]
        return True

    def _bad_chunk(self) -> bool:
        assert self._message
        if self._message.body_lost is None:
            self._message.defects.append("the body breaks the chunked transfer coding")
        self._finish()
        return self._drift(NO_MESSAGE)
