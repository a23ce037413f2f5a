"""HTTP/2 (RFC 9113) frames into messages. Stream numbers pair them, so a loss never blurs that."""

import re
from collections.abc import Callable

from hyperframe.exceptions import HyperframeError
from hyperframe.frame import ContinuationFrame, DataFrame, Frame, HeadersFrame, PushPromiseFrame, RstStreamFrame

from analyzer.common import limits
from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.protocols.content import Content
from analyzer.protocols.field_block import FieldBlockDecoder
from analyzer.protocols.framing import HEAD_TOO_LARGE
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED, Listener
from analyzer.protocols.message import HttpMessage
from analyzer.protocols.sniff import HEADERS_FRAME, HEADERS_FRAME_BYTES, PREFACE
from analyzer.transport.stream import StreamHandler

_FRAME_HEADER = 9
_END_STREAM, _END_HEADERS, _PADDED = 0x01, 0x04, 0x08
_LAST_TYPE = 0x10
_PREFACE_START = re.compile(rb"P(?:R(?:I|\Z)|\Z)")  # as a frame length it would be 5 MB
_BROKEN_OFF = Unreadable(Cause.BYTES_MISSING, "the HTTP/2 stream ended before this body did", "Repeat the request.")


class Http2Stream:
    def __init__(
        self,
        listener: Listener,
        from_start: bool,
        tunnel: Callable[[], StreamHandler],
        upgraded: HttpMessage | None = None,
    ) -> None:
        """`upgraded` is the HTTP/1.1 request that became stream 1 (RFC 7540 3.2)."""
        self.requests: dict[int, HttpMessage] = {1: upgraded} if upgraded else {}
        self.tunnels: dict[int, StreamHandler] = {}  # the streams of CONNECT requests (8.5)
        self.open_tunnel = tunnel
        self.directions = [_Direction(self, listener, from_client, from_start) for from_client in (False, True)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        self.directions[from_client].data(data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self.directions[from_client].gap(length, why, since, at)

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self.directions[from_client].close(at)
        for tunnel in self.tunnels.values():
            tunnel.close(from_client, at, clean)


class _Direction:
    def __init__(self, stream: Http2Stream, listener: Listener, from_client: bool, from_start: bool) -> None:
        self._stream = stream
        self._listener = listener
        self._from_client = from_client
        self._buffer = bytearray()
        self._at = Stamp(0, 0.0)
        self._adrift: Unreadable | None = None if from_start else JOINED
        self._guessed = not from_start  # where frames begin was found by search
        self._decoder = FieldBlockDecoder()
        if not from_start:
            self._decoder.forget(JOINED)
        self._frame: Frame | None = None
        self._flags = 0
        self._remaining = 0
        self._payload = bytearray()
        self._hole: Unreadable | None = None  # in the present frame
        self._opener: Frame | None = None  # the HEADERS or PUSH_PROMISE whose field block is still arriving
        self._block = bytearray()
        self._open: dict[int, tuple[Content, Stamp]] = {}  # messages whose body is arriving, and their latest frame
        self._tunnelling: set[int] = set()  # streams on which this side has sent since its last gap

    def data(self, data: bytes, at: Stamp) -> None:
        self._buffer += data
        self._at = at
        while self._hunt() if self._adrift else self._read_payload() if self._frame else self._read_header():
            pass

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        frame = self._frame
        inside = length is not None and length <= self._remaining
        if length is not None and inside and isinstance(frame, DataFrame) and frame.stream_id in self._open:
            self._hole = self._hole or why
            self._remaining -= length
            self._read_payload()
        else:
            self._buffer.clear()
            self._drift(why, since, at)

    def close(self, at: Stamp) -> None:
        if self._open or (not self._adrift and (self._frame or self._buffer or self._opener)):
            self._drift(UNFINISHED, self._at, at)

    def finish(self, stream_id: int, why: Unreadable | None = None) -> None:
        """Hands on the message of this stream, if there is one."""
        if stream_id in self._open:
            content, at = self._open.pop(stream_id)
            if why:
                content.lose(why)
            content.finish()
            if content.message.status:  # a request goes before its response, finished or not
                self._stream.directions[not self._from_client].finish(stream_id, _BROKEN_OFF)
            assert isinstance(content.message, HttpMessage)
            self._listener.message(self._from_client, content.message, at)

    def _drift(self, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if isinstance(self._frame, DataFrame):
            self._cut_data(self._frame, why)
        elif isinstance(self._frame, HeadersFrame) and not self._flags & _PADDED:
            priority = 5 if "PRIORITY" in self._frame.flags else 0
            self._begin(self._frame.stream_id, bytes(self._payload[priority:]), why)
        elif isinstance(self._opener, HeadersFrame):
            self._begin(self._opener.stream_id, bytes(self._block), why)
        for stream_id in list(self._open):
            self.finish(stream_id, why)
        while self._tunnelling:
            self._stream.tunnels[self._tunnelling.pop()].gap(self._from_client, None, why, since, at)
        self._frame = self._opener = self._hole = None
        self._payload, self._block, self._remaining = bytearray(), bytearray(), 0
        self._adrift, self._guessed = why, True
        self._decoder.forget(why)
        self._listener.lost(self._from_client, "http", why, since, at)

    def _hunt(self) -> bool:
        """Only a HEADERS frame is looked for: the messages that other frames could add to are already handed on."""
        buffer = self._buffer
        assert self._adrift
        found = HEADERS_FRAME.search(buffer)
        if found.start() if found else buffer:
            self._listener.lost(self._from_client, "http", self._adrift, self._at, self._at)
        if found is None:
            del buffer[:-HEADERS_FRAME_BYTES]
            return False
        del buffer[: found.start()]
        self._adrift = None
        return True

    def _read_header(self) -> bool:
        buffer = self._buffer
        if _PREFACE_START.match(buffer):
            if buffer.startswith(PREFACE):
                del buffer[: len(PREFACE)]
            elif PREFACE.startswith(buffer):
                return False
        if len(buffer) < _FRAME_HEADER:
            return False
        header = bytes(buffer[:_FRAME_HEADER])
        try:
            frame, length = Frame.parse_frame_header(memoryview(header))
        except HyperframeError:
            frame = None
        if (
            frame is None
            or (self._guessed and (header[3] > _LAST_TYPE or header[5]))
            or isinstance(frame, ContinuationFrame) != (self._opener is not None)
        ):
            self._drift(NO_MESSAGE, self._at, self._at)
            return True
        del buffer[:_FRAME_HEADER]
        if isinstance(frame, HeadersFrame | ContinuationFrame) and len(self._block) + length > limits.HEADER_BYTES:
            self._drift(HEAD_TOO_LARGE, self._at, self._at)
        else:
            self._frame, self._flags, self._remaining = frame, header[4], length
        return True

    def _read_payload(self) -> bool:
        frame = self._frame
        assert frame
        piece = self._buffer[: min(self._remaining, len(self._buffer))]
        del self._buffer[: len(piece)]
        self._remaining -= len(piece)
        if not self._hole:
            self._payload += piece
        if self._remaining:
            return False
        self._frame = None
        if self._hole:
            self._cut_data(frame, self._hole)
            if self._flags & _END_STREAM:
                self.finish(frame.stream_id)
        else:
            try:
                frame.parse_body(memoryview(bytes(self._payload)))
            except HyperframeError:
                self._drift(NO_MESSAGE, self._at, self._at)
                return True
            self._take(frame)
        self._payload, self._hole = bytearray(), None
        return True

    def _cut_data(self, frame: Frame, why: Unreadable) -> None:
        self._add(frame.stream_id, b"" if self._flags & _PADDED else bytes(self._payload))
        if frame.stream_id in self._open:
            self._open[frame.stream_id][0].lose(why)

    def _add(self, stream_id: int, data: bytes) -> None:
        if stream_id in self._open:
            content = self._open[stream_id][0]
            content.add(data)
            self._open[stream_id] = content, self._at
        elif data and stream_id in self._stream.tunnels:
            self._tunnelling.add(stream_id)
            self._stream.tunnels[stream_id].data(self._from_client, data, self._at)

    def _take(self, frame: Frame) -> None:
        if isinstance(frame, DataFrame):
            self._add(frame.stream_id, frame.data)
            if self._flags & _END_STREAM:
                self.finish(frame.stream_id)
        elif isinstance(frame, RstStreamFrame):
            for direction in self._stream.directions:
                direction.finish(frame.stream_id, _BROKEN_OFF)
        elif isinstance(frame, HeadersFrame | PushPromiseFrame | ContinuationFrame):
            self._opener = self._opener or frame
            self._block += frame.data
            if self._flags & _END_HEADERS:
                opener, block = self._opener, bytes(self._block)
                self._opener, self._block = None, bytearray()
                self._end_block(opener, block)

    def _end_block(self, opener: Frame, block: bytes) -> None:
        stream_id = opener.stream_id
        if isinstance(opener, PushPromiseFrame) or stream_id in self._open:
            self._decoder.decode(block)  # a request that no client sent, or trailers: they still change the table
            self._add(stream_id, b"")
        else:
            self._begin(stream_id, block, None)
        if "END_STREAM" in opener.flags:
            self.finish(stream_id)

    def _begin(self, stream_id: int, block: bytes, cut: Unreadable | None) -> None:
        if stream_id in self._open:
            return
        message, lost = self._decoder.decode(block, cut)
        if lost:
            self._listener.lost(self._from_client, "http", lost, self._at, self._at)
        if message is None:
            return
        requests = self._stream.requests
        if message.method:
            requests[stream_id] = message
        else:
            message.request = requests.get(stream_id) if message.status < 200 else requests.pop(stream_id, None)
        if message.method == "CONNECT":
            self._stream.tunnels.setdefault(stream_id, self._stream.open_tunnel())
        if 0 < message.status < 200 or (stream_id in self._stream.tunnels and message.status < 300):
            self._listener.message(self._from_client, message, self._at)
        else:
            self._open[stream_id] = Content(message), self._at
