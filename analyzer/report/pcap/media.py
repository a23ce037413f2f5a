"""The RTP packets of an export. They are read a second time, and none is kept."""

import struct
from collections import defaultdict, deque
from collections.abc import Callable, Iterable

from analyzer.capture.model import Datagram
from analyzer.flows.media.stream import UDP_HEADER
from analyzer.flows.model import MediaStream
from analyzer.protocols.rtp import RTCP_TYPES, RTP_HEADER

_HEADERS = struct.Struct("!HH5xB6xI")  # both UDP ports; RTP's second octet and SSRC
_REMEMBERED = 64  # packets of a stream

Emit = Callable[[MediaStream, Datagram, bytes], None]


class Sieve:
    """Picks the packets of some streams: as sent if the first pass found the stream clear, and else as opened."""

    def __init__(self, streams: Iterable[MediaStream], emit: Emit) -> None:
        self._emit = emit
        self._recent: defaultdict[MediaStream, deque[bytes]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self._streams: dict[tuple[str, int, str, int, int], list[MediaStream]] = {}
        for stream in streams:
            self._streams.setdefault((*stream.src, *stream.dst, stream.ssrc), []).append(stream)

    def sent(self, datagram: Datagram) -> None:
        stream = self._stream(datagram)
        if stream and _is_clear(stream):
            self._once(stream, datagram, datagram.payload[UDP_HEADER:])

    def opened(self, datagram: Datagram, packet: bytes) -> None:
        stream = self._stream(datagram)
        if stream and not _is_clear(stream):
            self._once(stream, datagram, packet)

    def _once(self, stream: MediaStream, datagram: Datagram, packet: bytes) -> None:
        """A capture on several interfaces has each packet several times."""
        recent = self._recent[stream]
        if (header := packet[:RTP_HEADER]) not in recent:
            recent.append(header)
            self._emit(stream, datagram, packet)

    def _stream(self, datagram: Datagram) -> MediaStream | None:
        if len(datagram.payload) < UDP_HEADER + RTP_HEADER:
            return None
        src_port, dst_port, second, ssrc = _HEADERS.unpack_from(datagram.payload)
        if second not in RTCP_TYPES:
            for stream in self._streams.get((datagram.src, src_port, datagram.dst, dst_port, ssrc), ()):
                if stream.first.frame <= datagram.frame <= stream.last.frame:
                    return stream
        return None


def _is_clear(stream: MediaStream) -> bool:
    return not (stream.authenticated or stream.failed or stream.closed)
