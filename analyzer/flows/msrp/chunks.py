"""Joins the chunks of MSRP messages, which may interleave, overlap and come out of order (RFC 4975 7.3.1)."""

from collections.abc import Callable, Hashable
from dataclasses import field

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.protocols import msrp
from analyzer.protocols.content import TOO_LARGE
from analyzer.protocols.message import Headers, MsrpMessage

CHUNK_MISSING = Unreadable(
    Cause.BYTES_MISSING,
    "the capture lacks a chunk of the MSRP message",
    "Capture from before the session begins, without loss.",
)
NO_ROOM = limits.over_limit("more MSRP chunks wait for the rest of their messages than are kept")
_PIECE_COST = 100  # octets of memory beside its content


@dataclass(slots=True)
class Whole:
    """A message, as far as its chunks have come."""

    headers: Headers  # of a chunk that has the Content-Type, which an empty last one lacks
    chunks: int = 0
    size: int | None = None  # known from the last chunk
    received: int = 0
    pieces: list[tuple[int, bytes]] = field(default_factory=list)  # with their offsets, in the order of arrival
    cost: int = 0
    lost: Unreadable | None = None

    def content(self) -> bytes | Unreadable:
        if self.lost:
            return self.lost
        reach = 0
        for offset, piece in sorted(self.pieces):
            if offset > reach:
                return CHUNK_MISSING
            reach = max(reach, offset + len(piece))
        joined = bytearray(reach)
        for offset, piece in self.pieces:  # the later of two that overlap counts
            joined[offset : offset + len(piece)] = piece
        return bytes(joined[: self.size])


class Chunks:
    def __init__(self) -> None:
        self._open: dict[Hashable, Whole] = {}
        self._cost = 0

    def add(self, key: Hashable, chunk: MsrpMessage, keep: bool, refuse: Callable[[Unreadable], None]) -> Whole:
        """Without `keep`, the octets are only counted."""
        whole = self._open.setdefault(key, Whole(chunk.headers))
        if chunk.headers.first("content-type"):
            whole.headers = chunk.headers
        span = msrp.byte_range(chunk.headers)
        offset = max(span.start - 1, 0) if span and chunk.headers.first("byte-range") else whole.received
        whole.chunks += 1
        whole.received += chunk.size
        whole.lost = whole.lost or chunk.body_lost
        if chunk.flag == "$":
            whole.size = offset + chunk.size
        if keep and not whole.lost:
            cost = len(chunk.body) + _PIECE_COST
            if offset + chunk.size > limits.BODY_BYTES or self._cost + cost > limits.MSRP_WAITING_BYTES:
                whole.lost = TOO_LARGE if offset + chunk.size > limits.BODY_BYTES else NO_ROOM
                refuse(whole.lost)
                self._cost, whole.cost, whole.pieces = self._cost - whole.cost, 0, []
            else:
                whole.pieces.append((offset, chunk.body))
                whole.cost, self._cost = whole.cost + cost, self._cost + cost
        if chunk.flag == "#" or (whole.size is not None and whole.received >= whole.size):
            self._cost -= self._open.pop(key).cost
        return whole
