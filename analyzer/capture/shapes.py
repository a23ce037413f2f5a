"""Finds the innermost IP header of many frames at once, in any link and tunnel that the decoder reads.

The decoder is run on one frame, and again with each octet of its link and tunnel headers changed. The octets that
change its way, and those of the IP headers that name what follows, are the frame's shape. Frames that have the same
octets there have their IP headers at the same places.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from analyzer.capture.addresses import address_pair
from analyzer.capture.columns import Column, numbers, read
from analyzer.capture.decoder import IP_TUNNELS
from analyzer.capture.embedded import LONGEST_TRAILER
from analyzer.capture.model import ESP, TCP, UDP
from analyzer.capture.tracer import IpHeader, Tracer, may_hold_packet, plain_headers

SHAPES_KEPT = 32  # each costs time in every batch
OFFSET, MORE_FRAGMENTS = 0x1FFF, 0x2000
_SAMPLES = 8  # frames of a batch that are looked at for something new
_LONGEST = 256  # octets of headers
# By place in the header: the version, with IPv4's header length.
_VERSION = {False: {0: 0xFF}, True: {0: 0xF0}}
# The same for one that carries a tunnel, with its protocol and IPv4's fields for fragments.
_CARRIER = {False: {0: 0xFF, 6: 0x3F, 7: 0xFF, 9: 0xFF}, True: {0: 0xF0, 6: 0xFF}}
_RTP_MASK, _RTP = 0xC0, 0x80
_UDP_HEADER = 8
_LOOKED_AT = 17  # octets of a payload: an RTP header, and the length of an IP packet that begins in its last octet


class Shape(NamedTuple):
    link_type: int
    headers: list[IpHeader]  # from the outermost
    words: list[tuple[int, np.uint64, np.uint64]]  # of 8 octets: which, its mask, and its value under the mask


class Match(NamedTuple):
    """The frames of one shape, and what the last IP header of the shape states in each."""

    header: IpHeader
    outer: list[IpHeader]  # those before it
    rows: Column
    heads: Column  # the first octets of each, up to the end of a UDP header at least
    ends: Column  # of the datagram in its frame
    protocols: Column
    fragments: Column  # IPv4's OFFSET and MORE_FRAGMENTS
    like_rtp: Column  # UDP whose payload begins as RTP and RTCP do
    innermost: Column  # no further IP header follows in this frame; else only the decoder can tell


class Shapes:
    """Those that were seen so far."""

    def __init__(self) -> None:
        self._known: list[Shape] = []  # those with the most headers first
        self._tracer = Tracer()

    def match(self, data: bytes, link_types: Column, starts: Column, ends: Column, lengths: Column) -> list[Match]:
        """No frame is in two matches. One in none is for the decoder."""

        def learn(row: int) -> bool:
            return self._learn(int(link_types[row]), data[starts[row] : ends[row]], int(lengths[row]))

        while True:
            matches, left = self._match_known(data, link_types, starts, ends - starts)
            unknown = chain(_samples(left.nonzero()[0]), *(_tunnels(match, data, starts, ends) for match in matches))
            if len(self._known) >= SHAPES_KEPT or not any(map(learn, unknown)):
                return matches

    def _match_known(
        self, data: bytes, link_types: Column, starts: Column, sizes: Column
    ) -> tuple[list[Match], Column]:
        """Also whether each frame is left over."""
        left, matches = np.ones(len(starts), bool), []
        for shape in self._known:
            rows = np.flatnonzero(left & (link_types == shape.link_type) & (sizes >= shape.headers[-1].end))
            if len(rows) and (match := _match(shape, data, rows, starts[rows], sizes[rows])):
                matches.append(match)
                left[match.rows] = False
        return matches, left

    def _learn(self, link_type: int, frame: bytes, length: int) -> bool:
        """Whether the frame has a new shape."""
        trace = self._tracer.trace(link_type, frame, length)
        if not trace.headers:
            return False
        headers, last = plain_headers(trace, frame), trace.headers[-1]
        at, size = last.addresses
        if not (headers and at + size <= last.end <= min(len(frame), _LONGEST)):
            return False
        if trace.hosts != address_pair(frame[at : at + size]) or self._has_known_shape(link_type, frame, headers):
            return False
        if not _lengths_fit(headers, np.frombuffer(frame, np.uint8).reshape(1, -1))[0][0]:
            return False
        mask = self._mask(link_type, frame, length, headers).ljust(last.end + -last.end % 8, b"\0")
        masks = np.frombuffer(mask, np.uint64)
        values = np.frombuffer(frame[: last.end].ljust(len(mask), b"\0"), np.uint64) & masks
        shape = Shape(link_type, headers, [(at, masks[at], values[at]) for at in np.flatnonzero(masks).tolist()])
        self._known = sorted([*self._known, shape], key=lambda each: -len(each.headers))
        return True

    def _has_known_shape(self, link_type: int, frame: bytes, headers: list[IpHeader]) -> bool:
        alike = (shape for shape in self._known if shape[:2] == (link_type, headers))
        first, size = np.zeros(1, np.int64), np.full(1, len(frame))
        return any(_match(shape, frame, first, first, size) for shape in alike)

    def _mask(self, link_type: int, frame: bytes, length: int, headers: list[IpHeader]) -> bytearray:
        def matters(at: int) -> bool:
            others = {frame[at] ^ 0xFF, frame[at] ^ 0x55, 0} - {frame[at]}
            changed = (frame[:at] + bytes([other]) + frame[at + 1 :] for other in others)
            # Behind a broken tunnel header the decoder may find the packet by a search, which is not the same way.
            return any(
                plain_headers(self._tracer.try_out(link_type, each, length), each) != headers for each in changed
            )

        mask = bytearray()
        for header in headers:
            mask += bytes(0xFF * matters(at) for at in range(len(mask), header.at))
            fields = (_VERSION if header is headers[-1] else _CARRIER)[header.ipv6]
            mask += bytes(fields.get(at, 0) for at in range(header.end - header.at))
        return mask


def _samples(rows: Column) -> list[int]:
    found: list[int] = rows[:: len(rows) // _SAMPLES + 1].tolist()
    return found


def _tunnels(match: Match, data: bytes, starts: Column, ends: Column) -> Iterator[int]:
    """A few of its rows in which a further IP header may follow."""
    for each in _samples((~match.innermost & (match.fragments == 0)).nonzero()[0]):
        row, protocol, at = int(match.rows[each]), match.protocols[each], match.header.end
        if protocol in IP_TUNNELS or (
            protocol == UDP and may_hold_packet(data[starts[row] + at : ends[row]], int(match.ends[each]) - at)
        ):
            yield row


def _lengths_fit(headers: list[IpHeader], heads: Column) -> tuple[Column, Column]:
    """Whether each datagram holds the headers and lies within the one before, and where the last one ends."""
    fits, outer = np.ones(len(heads), bool), None
    for at, _, ipv6 in headers:
        ends = numbers(heads, at + 4, ">u2") + (at + 40) if ipv6 else numbers(heads, at + 2, ">u2") + at
        if outer is not None:
            fits &= ends <= outer
        outer = ends
    return fits & (ends > headers[-1].end), ends


def _may_hide_ip(heads: Column, sizes: Column) -> Column:
    """True wherever `find_ip` finds a packet in what begins as RTP does, like some modems' logs. Seldom elsewhere.

    `heads` and `sizes` are of the payloads without their first octet.
    """
    octets = np.ascontiguousarray(heads.T)
    words, versions = octets[:-1].astype(np.uint16) << 8 | octets[1:], octets[:-5] >> 4
    rooms = sizes.astype(np.uint16) - np.arange(len(versions), dtype=np.uint16)[:, None]
    # Unsigned, so a packet that is longer than its room leaves a huge trailer.
    ipv4 = (versions == 4) & (rooms - words[2:-2] <= LONGEST_TRAILER)
    ipv6 = (versions == 6) & (rooms - words[4:] - 40 <= LONGEST_TRAILER)
    found: Column = np.logical_or.reduce(ipv4 | ipv6)
    return found


def _match(shape: Shape, data: bytes, rows: Column, starts: Column, sizes: Column) -> Match | None:
    header = shape.headers[-1]
    payload = header.end + _UDP_HEADER
    heads = read(data, starts, payload + _LOOKED_AT + -(payload + _LOOKED_AT) % 8)
    fits, ends = _lengths_fit(shape.headers, heads)
    for index, mask, value in shape.words:
        fits &= heads.view(np.uint64)[:, index] & mask == value
    if not fits.any():
        return None
    protocols = heads[:, header.at + (6 if header.ipv6 else 9)].copy()
    fragments = np.zeros_like(ends) if header.ipv6 else numbers(heads, header.at + 6, ">u2") & (OFFSET | MORE_FRAGMENTS)
    like_rtp = fits & (protocols == UDP) & (heads[:, payload] & _RTP_MASK == _RTP)
    like_rtp &= (np.minimum(ends, sizes) > payload) & (fragments == 0)
    if like_rtp.any():
        like_rtp &= ~_may_hide_ip(heads[:, payload + 1 : payload + _LOOKED_AT], ends - (payload + 1))
    innermost = like_rtp | (protocols == TCP) | (protocols == ESP) | (fragments & OFFSET > 0)
    columns = rows, heads, ends, protocols, fragments, like_rtp, innermost
    return Match(
        header, shape.headers[:-1], *(columns if fits.all() else (column.compress(fits, axis=0) for column in columns))
    )
