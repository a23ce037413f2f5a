"""Finds the innermost IP header of many frames at once, in any link and tunnel that the decoder reads.

The decoder is run on one frame, and again with each octet of its link and tunnel headers changed. The octets that
change its way, and those of the IP headers that name what follows, are the frame's shape. Frames that have the same
octets there have their headers at the same places.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from analyzer.capture.columns import Column, numbers, read
from analyzer.capture.model import ESP, TCP, UDP
from analyzer.capture.tracer import IpHeader, Trace, Tracer

SHAPES_KEPT = 32  # each costs time in every batch
_TRIES = 12  # frames of a batch that are looked at in vain for a new shape
_LONGEST = 256  # octets of headers
_CHANGES = (0xFF, 0x55)
_TUNNELS = {UDP, 4, 41, 47, 137, 143}
# By place: the version and header length; the offset and the flag for more fragments; the protocol.
_IPV4_MASK, _IPV6_MASK = {0: 0xFF, 6: 0x3F, 7: 0xFF, 9: 0xFF}, {0: 0xF0, 6: 0xFF}
_RTP_MASK, _RTP = 0xC0, 0x80


@dataclass(slots=True)
class Shape:
    link_type: int
    headers: list[IpHeader]
    size: int  # of the shortest frame
    words: list[tuple[int, np.uint64, np.uint64]]  # of 8 octets: which, its mask, and its value under the mask
    like_rtp: bool  # UDP whose payload begins as RTP and RTCP do; else a UDP payload may hold anything

    @property
    def transport(self) -> int:
        return self.headers[-1].at + self.headers[-1].size

    @property
    def addresses(self) -> tuple[int, int]:
        """The place and size of the innermost two."""
        at, _, ipv6, _ = self.headers[-1]
        return (at + 8, 32) if ipv6 else (at + 12, 8)


class Match(NamedTuple):
    shape: Shape
    rows: Column
    ends: Column  # of the innermost datagram in each frame, as its header states


class Shapes:
    def __init__(self) -> None:
        self._known: list[Shape] = []
        self._tracer = Tracer()

    def match(self, data: bytes, link_types: Column, starts: Column, ends: Column, lengths: Column) -> list[Match]:
        """No frame is in two matches. One in none is for the decoder."""
        sizes, left, matches = ends - starts, np.arange(len(starts)), []
        unknown = np.ones(len(starts), bool)

        def take(shape: Shape) -> Column:
            rows = left[(link_types[left] == shape.link_type) & (sizes[left] >= shape.size)]
            match = _match(shape, data, rows, starts[rows])
            if len(match.rows):
                matches.append(match)
                unknown[match.rows] = False
            return left[unknown[left]]

        for shape in self._known:
            left = take(shape) if len(left) else left
        tries = 0
        while tries < min(_TRIES, len(left)) and len(self._known) < SHAPES_KEPT:
            row, before = left[tries * len(left) // min(_TRIES, len(left))], len(left)
            if found := self._learn(int(link_types[row]), data[starts[row] : ends[row]], int(lengths[row])):
                self._known.append(found)
                left = take(found)
            tries += len(left) == before
        return matches

    def _learn(self, link_type: int, frame: bytes, length: int) -> Shape | None:
        trace = self._tracer.trace(link_type, frame, length)
        if not _is_plain(trace):
            return None
        last = trace.headers[-1]
        transport = last.at + last.size
        size = transport + (9 if last.protocol == UDP else 8)
        if not size <= min(len(frame), _LONGEST):
            return None
        like_rtp = last.protocol == UDP and frame[size - 1] & _RTP_MASK == _RTP
        if last.protocol == UDP and not like_rtp:
            return None
        mask = self._mask(link_type, frame, length, trace).ljust(size + -size % 8, b"\0")
        mask[size - 1] = _RTP_MASK if like_rtp else 0
        masks = np.frombuffer(mask, np.uint64)
        values = np.frombuffer(frame[:size].ljust(len(mask), b"\0"), np.uint64) & masks
        words = [(index, masks[index], values[index]) for index in np.flatnonzero(masks).tolist()]
        shape = Shape(link_type, trace.headers, size, words, like_rtp)
        return None if shape in self._known else shape

    def _mask(self, link_type: int, frame: bytes, length: int, trace: Trace) -> bytearray:
        """Up to the end of the innermost IP header."""

        def matters(at: int) -> bool:
            changed = (frame[:at] + bytes([frame[at] ^ change]) + frame[at + 1 :] for change in _CHANGES)
            return any(self._tracer.try_out(link_type, each, length) != trace for each in changed)

        mask, outer = bytearray(), None
        for header in trace.headers:
            start = len(mask)
            mask += bytes(0xFF * matters(at) for at in range(start, header.at))
            mask += bytes((_IPV6_MASK if header.ipv6 else _IPV4_MASK).get(at, 0) for at in range(header.size))
            if outer and outer.protocol == UDP:  # whatever its header, a tunnel is never taken for RTP, nor RTP for it
                mask[start + 8] |= _RTP_MASK
            outer = header
        return mask


def _is_plain(trace: Trace) -> bool:
    """Without fragments and extension headers."""
    if not (trace.arrived and trace.headers) or trace.begins:
        return False
    *outer, inner = trace.headers
    return inner.protocol in (TCP, UDP, ESP) and all(header.protocol in _TUNNELS for header in outer)


def _match(shape: Shape, data: bytes, rows: Column, starts: Column) -> Match:
    width = shape.size + -shape.size % 8
    heads = read(data, starts, width)
    words, fits = heads.view(np.uint64), starts + width <= len(data)
    for index, mask, value in shape.words:
        fits &= words[:, index] & mask == value
    outer = None
    for at, _, ipv6, _ in shape.headers:
        ends = numbers(heads, at + 4, ">u2") + (at + 40) if ipv6 else numbers(heads, at + 2, ">u2") + at
        fits &= ends >= shape.size
        if outer is not None:
            fits &= ends <= outer
        outer = ends
    return Match(shape, rows[fits], ends[fits])
