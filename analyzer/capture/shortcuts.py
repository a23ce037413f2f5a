"""A short path for the bulk of a large capture: from a frame, where it lies, to the stream that its flow is known for.

A flow is told by every octet that led the decoder to its UDP payload, so a frame that has the same would be decoded
the same. That holds for any link, and for IPv4 and IPv6 without options, fragments, tunnels and ESP.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from struct import Struct
from typing import Protocol

from analyzer.capture.model import Flow

_LAYOUTS = 8  # each costs time for every frame


class Taker(Protocol):
    def follow(self, frame: int, time: float, data: bytes, start: int, end: int) -> bool:
        """Whether the whole UDP payload `data[start:end]` has been dealt with. If not, it is decoded as usual."""


@dataclass(slots=True)
class Layout:
    """The places in a frame with one kind of link and IP header."""

    link_type: int
    flow: Callable[[bytes, int], Flow]
    mask: bytes  # up to the UDP payload, with all bits set in the octets of the flow
    length: int  # IP's length
    counted: int  # from where that counts
    payload: int


class Shortcuts:
    def __init__(self) -> None:
        self.takers: dict[Flow, Taker] = {}
        self._leaving: Callable[[Taker], None] | None = None
        self._layouts: dict[tuple[int, int, bool], Layout] = {}
        self._tried: list[Layout] = []

    def enter(self, flow: Flow, taker: Taker) -> None:
        """For a later layer, once it knows the flow."""
        self.leave(flow)
        self.takers[flow] = taker

    def leave(self, flow: Flow) -> None:
        """Before anything else changes for its taker."""
        if (taker := self.takers.pop(flow, None)) and self._leaving:
            self._leaving(taker)

    def clear(self) -> None:
        for flow in list(self.takers):
            self.leave(flow)

    def leads_to(self, flow: Flow, taker: Taker) -> bool:
        return self.takers.get(flow) is taker

    @contextmanager
    def watched(self, leaving: Callable[[Taker], None]) -> Iterator[None]:
        self._leaving = leaving
        try:
            yield
        finally:
            self._leaving = None

    def flow_of(self, link_type: int, frame: bytes, ip: int) -> Flow:
        """For a frame whose IP header is at `ip`, and is followed at once by UDP. Empty if it has no shortcut."""
        ipv6 = frame[ip] >> 4 == 6
        layout = self._layouts.get((link_type, ip, ipv6))
        if layout is None:
            if len(self._layouts) >= _LAYOUTS:
                return ()
            layout = self._layouts[link_type, ip, ipv6] = _layout(link_type, ip, ipv6)
            self._tried.append(layout)
        return layout.flow(frame, 0)

    def layouts(self, link_type: int) -> list[Layout]:
        return [layout for layout in self._tried if layout.link_type == link_type]

    def offer(self, number: int, time: float, link_type: int, data: bytes, start: int, end: int) -> bool:
        """Whether the frame `data[start:end]` has been dealt with."""
        for layout in self._tried:
            payload = start + layout.payload
            if layout.link_type == link_type and payload < end and (taker := self.takers.get(layout.flow(data, start))):
                length = start + layout.length
                last = start + layout.counted + (data[length] << 8 | data[length + 1])
                return last <= end and taker.follow(number, time, data, payload, last)
        return False


def _layout(link_type: int, ip: int, ipv6: bool) -> Layout:
    if ipv6:  # up to the version; next header; addresses and ports
        flow, length, counted, payload = Struct(f"{ip + 1}s5x1sx36s"), ip + 4, ip + 40, ip + 48
    else:  # up to the version and header length; flags and offset; protocol; addresses and ports
        flow, length, counted, payload = Struct(f"{ip + 1}s5x2sx1s2x12s"), ip + 2, ip, ip + 28
    mask = flow.pack(*flow.unpack(b"\xff" * flow.size)).ljust(payload, b"\0")
    return Layout(link_type, flow.unpack_from, mask, length, counted, payload)
