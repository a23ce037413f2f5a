"""Frames as columns of numbers over one block of octets."""

from collections.abc import Iterator, Sequence
from dataclasses import field
from typing import NamedTuple

import numpy as np

from analyzer.capture.columns import Column, group, items, view
from analyzer.capture.esp import NAT_PORT
from analyzer.capture.model import DNS_PORT, Frame
from analyzer.capture.rows import Rows
from analyzer.capture.shapes import Match, Shapes
from analyzer.capture.storage import NEAR, Reader
from analyzer.common.classes import dataclass

FRAMES, OCTETS = 8192, 1 << 23  # in a batch, at most; a larger frame is one alone
_KEY = 40  # octets: two IPv6 addresses, two ports, and the length of the addresses


class Udp(NamedTuple):
    """A row for each frame of a batch.

    `flows` is equal for frames with a whole UDP payload between the same innermost addresses and ports, in any tunnel
    that needs no key or reassembly. Only payloads that begin as RTP and RTCP do are taken, since the decoder searches
    others for tunnels. It is -1 for all other frames, and means nothing in another batch.
    Of the checksums, only those of IPv4 headers are tested.
    """

    flows: Column
    starts: Column  # of that payload in `data`
    ends: Column


@dataclass(slots=True)
class Batch:
    """A row for each frame, in their order. `data` may hold other octets between them."""

    data: bytes
    numbers: Column
    times: Column
    link_types: Column
    starts: Column
    ends: Column
    lengths: Column  # on the wire
    shapes: Shapes = field(default_factory=Shapes)  # shared with the batches before it

    def __len__(self) -> int:
        return len(self.numbers)

    def frames(self, rows: Column | slice = slice(None)) -> list[Frame]:
        data, columns = self.data, (self.numbers, self.times, self.link_types, self.starts, self.ends, self.lengths)
        stated = zip(*(column[rows].tolist() for column in columns), strict=True)
        return [(number, time, link, data[start:end], length) for number, time, link, start, end, length in stated]

    def matches(self) -> list[Match]:
        return self.shapes.match(self.data, self.link_types, self.starts, self.ends, self.lengths)

    def udp(self) -> Udp:
        udp = Udp(np.full(len(self), -1), self.starts.copy(), self.starts.copy())
        found = [self._payloads(match, udp) for match in self.matches()]
        if found:
            rows, keys = map(np.concatenate, zip(*found, strict=True))
            udp.flows[rows] = group(keys)[1]
        return udp

    def _payloads(self, match: Match, udp: Udp) -> tuple[Column, Column]:
        """Notes where the whole ones lie. Returns their rows, and the addresses and ports of each."""
        transport, rows, heads, ends = match.header.end, match.rows, match.heads, match.ends
        starts, header = self.starts[rows], heads[:, transport : transport + 8].view(">u2")
        whole = match.like_rtp & (starts + ends <= self.ends[rows]) & (ends > transport + 12)
        whole &= header[:, 2] == ends - transport
        for ports in (header[:, 0], header[:, 1]):
            whole &= (ports != NAT_PORT) & (ports != DNS_PORT)
        for ip in (*match.outer, match.header):
            if not ip.ipv6:
                whole &= _sound(heads[:, ip.at : ip.end])
        at, size = match.header.addresses
        keys = np.zeros((len(rows), _KEY), np.uint8)
        items(keys, 0, size)[:], items(keys, 32, 4)[:] = items(heads, at, size), items(heads, transport, 4)
        keys[:, 36] = size
        rows, starts = rows[whole], starts[whole]
        udp.starts[rows], udp.ends[rows] = starts + (transport + 8), starts + ends[whole]
        return rows, keys.compress(whole, axis=0)


def _sound(headers: Column) -> Column:
    """Whether the checksum of each IPv4 header is right, or left to the card."""
    sums = np.zeros(len(headers), np.int64)
    for word in headers.view(np.uint32).T:
        sums += word
    sound: Column = (sums % 0xFFFF == 0) | (headers.view(np.uint16)[:, 5] == 0)
    return sound


def read_batches(reader: Reader, frame_numbers: Sequence[int], rows: Rows) -> Iterator[Batch]:
    places, sizes, lengths, times, link_types = map(view, rows.columns)
    first, shapes = 0, Shapes()
    while first < len(rows):
        count = int(np.searchsorted(sizes[first : first + FRAMES].cumsum(), OCTETS, "right"))
        some = slice(first, first := first + max(count, 1))
        data, starts = _gather(reader, places[some], sizes[some])
        named = frame_numbers[some]
        own = np.arange(named.start, named.stop) if isinstance(named, range) else np.array(named, np.int64)
        ends = starts + sizes[some]
        yield Batch(data, own, times[some], link_types[some], starts, ends, lengths[some].astype(np.int64), shapes)
        del data  # so that the next batch can take its memory


def batches_in(data: bytes, base: int, rows: Rows, start: int, shapes: Shapes) -> Iterator[Batch]:
    """Of the rows from `start` on, which lie in `data` at the place `base`. They are copied, so `rows` can grow."""
    for first in range(start, len(rows), FRAMES):
        places, sizes, lengths, times, link_types = (view(column[first : first + FRAMES]) for column in rows.columns)
        own, starts = np.arange(first + 1, first + 1 + len(places)), places - base
        yield Batch(data, own, times, link_types, starts, starts + sizes, lengths.astype(np.int64), shapes)


def _gather(reader: Reader, places: Column, sizes: Column) -> tuple[bytes, Column]:
    """Octets that hold these frames, and where each begins in them. Frames that lie near each other are one read."""
    if (places[1:] < places[:-1]).any():  # of merged files
        order, starts = np.lexsort((sizes, places)), np.empty_like(places)
        data, starts[order] = _gather(reader, places[order], sizes[order])
        return data, starts
    ends = places + sizes
    firsts = np.flatnonzero(np.concatenate(([True], places[1:] - ends[:-1] > NEAR)))
    counts = np.diff(firsts, append=len(places))
    begins = places[firsts]
    spans = ends[firsts + counts - 1] - begins
    data = reader.read_joined(begins.tolist(), spans.tolist())
    return data, places + np.repeat(spans.cumsum() - spans - begins, counts)
