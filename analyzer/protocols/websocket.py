"""SIP over WebSocket (RFC 7118): each WebSocket message (RFC 6455 5), deflated or not (RFC 7692), is a datagram."""

import re
import zlib
from typing import NamedTuple

from analyzer.common import limits
from analyzer.common.values import Stamp, Unreadable
from analyzer.protocols.content import BOMB, TOO_LARGE, inflation_limit
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED, Listener
from analyzer.protocols.sip import may_open_sip, opens_sip, parse_datagram

_FIN, _DEFLATED, _CONTROL = 0x80, 0x40, 0x08
_OPCODES = frozenset({0, 1, 2, 8, 9, 10})
_FIRST_FRAME = re.compile(rb"[\x01\x02\x81\x82]")
OPENING_BYTES = 14 + 16  # the longest frame header, and enough of a SIP start line to know it


class _Header(NamedTuple):
    first: int  # the flags and the opcode
    size: int
    length: int
    mask: bytes


def _header(data: bytes | bytearray) -> _Header | None:
    if len(data) < 2:
        return None
    length = data[1] & 0x7F
    mask_at = {126: 4, 127: 10}.get(length, 2)
    size = mask_at + (4 if data[1] & 0x80 else 0)
    if len(data) < size:
        return None
    return _Header(data[0], size, int.from_bytes(data[2:mask_at]) if mask_at > 2 else length, bytes(data[mask_at:size]))


def _unmask(data: bytes | bytearray, mask: bytes) -> bytes:
    if not mask:
        return bytes(data)
    key = (mask * (len(data) // 4 + 1))[: len(data)]
    return (int.from_bytes(data) ^ int.from_bytes(key)).to_bytes(len(data))


def opens_sip_frame(data: bytes | bytearray) -> bool:
    """Whether these octets begin a WebSocket frame that begins a SIP message."""
    header = _header(data) if _FIRST_FRAME.match(data) else None
    return header is not None and opens_sip(_unmask(data[header.size : OPENING_BYTES], header.mask))


def _find_sip_frame(data: bytearray) -> int | None:
    for match in _FIRST_FRAME.finditer(data):
        if opens_sip_frame(data[match.start() : match.start() + OPENING_BYTES]):
            return match.start()
    return None


class _Direction:
    def __init__(self, stream: "WebSocketStream", from_client: bool, from_start: bool) -> None:
        self._stream = stream
        self._from_client = from_client
        self._adrift: Unreadable | None = None if from_start else JOINED
        self._buffer = bytearray()
        self._at = Stamp(0, 0.0)
        self._frame: _Header | None = None
        self._remaining = 0  # of the frame
        self._payload = bytearray()  # of the frame, still masked
        self._message = bytearray()
        self._deflated = False
        self._hole: Unreadable | None = None  # the message is only read up to here
        self._inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        self._window_lost: Unreadable | None = self._adrift  # later messages refer back to earlier ones

    def data(self, data: bytes, at: Stamp) -> None:
        self._buffer += data
        self._at = at
        while self._hunt() if self._adrift else self._read_payload() if self._frame else self._read_header():
            pass

    def gap(self, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if self._frame and length is not None and length <= self._remaining:
            self._remaining -= length
            if not self._frame.first & _CONTROL:
                self._hole = self._hole or why
            self._read_payload()
        else:
            self._buffer.clear()
            self._drift(why, since, at)

    def close(self, at: Stamp) -> None:
        if not self._adrift and (self._frame or self._message or self._buffer):
            self._drift(UNFINISHED, self._at, at)

    def _drift(self, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._hole = self._hole or why
        self._end_frame()
        if self._message:
            self._end_message()
        self._hole = None
        self._adrift = self._window_lost = why
        self._stream.lost(self._from_client, why, since, at)

    def _hunt(self) -> bool:
        buffer = self._buffer
        assert self._adrift
        found = _find_sip_frame(buffer)
        if buffer and found != 0:
            self._stream.lost(self._from_client, self._adrift, self._at, self._at)
        if found is None:
            del buffer[:-OPENING_BYTES]
            return False
        del buffer[:found]
        self._adrift = None
        return True

    def _read_header(self) -> bool:
        header = _header(self._buffer)
        if header is None:
            return False
        opcode = header.first & 0x0F
        if opcode not in _OPCODES or header.first & 0x30 or (opcode & _CONTROL and header.length > 125):
            self._drift(NO_MESSAGE, self._at, self._at)
            return True
        del self._buffer[: header.size]
        self._frame, self._remaining = header, header.length
        if opcode in (1, 2):
            self._deflated = bool(header.first & _DEFLATED)
        return True

    def _read_payload(self) -> bool:
        frame = self._frame
        assert frame
        piece = self._buffer[: min(self._remaining, len(self._buffer))]
        del self._buffer[: len(piece)]
        self._remaining -= len(piece)
        if not self._hole and not frame.first & _CONTROL:
            room = limits.BODY_BYTES - len(self._message) - len(self._payload)
            self._payload += piece[:room]
            self._hole = TOO_LARGE if len(piece) > room else None
        if self._remaining:
            return False
        self._end_frame()
        if frame.first & (_FIN | _CONTROL) == _FIN:
            self._end_message()
        return True

    def _end_frame(self) -> None:
        if self._frame:
            self._message += _unmask(self._payload, self._frame.mask)
        self._frame, self._payload = None, bytearray()

    def _end_message(self) -> None:
        data, hole = bytes(self._message), self._hole
        self._message, self._hole = bytearray(), None
        if self._deflated:
            data, hole = self._inflate(data, hole)
        self._stream.datagram(self._from_client, data, hole, self._at)

    def _inflate(self, data: bytes, hole: Unreadable | None) -> tuple[bytes, Unreadable | None]:
        if self._window_lost or self._inflater.eof:  # with an empty window, a reference to lost data is an error
            self._inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        limit = inflation_limit(len(data))
        try:
            plain = self._inflater.decompress(data if hole else data + b"\0\0\xff\xff", limit + 1)
        except zlib.error:
            plain, hole = b"", hole or self._window_lost or NO_MESSAGE
        if len(plain) > limit:
            hole = BOMB
        self._window_lost = hole
        return plain, hole


class WebSocketStream:
    """`sip` says that the handshake agreed on SIP, or was not seen. A SIP message shows it too."""

    def __init__(self, listener: Listener, from_start: bool, sip: bool) -> None:
        self._listener = listener
        self._sip = sip
        self._directions = [_Direction(self, from_client, from_start) for from_client in (False, True)]

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        self._directions[from_client].data(data, at)

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        self._directions[from_client].gap(length, why, since, at)

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        self._directions[from_client].close(at)

    def datagram(self, from_client: bool, data: bytes, hole: Unreadable | None, at: Stamp) -> None:
        message = parse_datagram(data, hole)
        if message:
            self._sip = True
            self._listener.message(from_client, message, at)
        if message.headers.lost if message else (hole and may_open_sip(data)) or opens_sip(data):
            self.lost(from_client, hole or NO_MESSAGE, at, at)

    def lost(self, from_client: bool, why: Unreadable, since: Stamp, at: Stamp) -> None:
        if self._sip:
            self._listener.lost(from_client, "sip", why, since, at)
