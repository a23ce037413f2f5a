"""A short path for the bulk of a large capture: from a frame, where it lies, to the stream that its flow is known for.

A flow is told by every octet that led the decoder to its UDP payload, so a frame that has the same would be decoded
the same. That holds for any link, and for IPv4 and IPv6 without options, fragments, tunnels and ESP.
"""

from collections.abc import Callable
from struct import Struct

from analyzer.capture.model import Flow

# Is offered a whole UDP payload: frame number, time, octets, and the payload's start and end in them. It returns
# whether it has dealt with the payload; if not, the frame is decoded as usual.
Taker = Callable[[int, float, bytes, int, int], bool]

_LAYOUTS = 8  # each costs time for every frame
# Link type, what reads the flow, and three places in the frame: IP's length, what that counts, and the UDP payload.
_Layout = tuple[int, Callable[[bytes, int], Flow], int, int, int]


class Shortcuts:
    def __init__(self) -> None:
        self.takers: dict[Flow, Taker] = {}  # a later layer enters the flows that it knows
        self._layouts: dict[tuple[int, int, bool], _Layout] = {}
        self._tried: list[_Layout] = []

    def flow_of(self, link_type: int, frame: bytes, ip: int) -> Flow:
        """For a frame whose IP header is at `ip`, and is followed at once by UDP. Empty if it has no shortcut."""
        ipv6 = frame[ip] >> 4 == 6
        layout = self._layouts.get((link_type, ip, ipv6))
        if layout is None:
            if len(self._layouts) >= _LAYOUTS:
                return ()
            if ipv6:  # up to the version; next header; addresses and ports
                layout = (link_type, Struct(f"{ip + 1}s5x1sx36s").unpack_from, ip + 4, ip + 40, ip + 48)
            else:  # up to the version and header length; flags and offset; protocol; addresses and ports
                layout = (link_type, Struct(f"{ip + 1}s5x2sx1s2x12s").unpack_from, ip + 2, ip, ip + 28)
            self._layouts[link_type, ip, ipv6] = layout
            self._tried.append(layout)
        return layout[1](frame, 0)

    def offer(self, number: int, time: float, link_type: int, data: bytes, start: int, end: int) -> bool:
        """Whether the frame `data[start:end]` has been dealt with."""
        for link, flow, length, counted, payload in self._tried:
            if link == link_type and start + payload < end and (taker := self.takers.get(flow(data, start))):
                last = start + counted + (data[start + length] << 8 | data[start + length + 1])
                return last <= end and taker(number, time, data, start + payload, last)
        return False
