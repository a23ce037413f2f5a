"""What can be told of an SRTCP packet without its key (RFC 3711 3.4, RFC 7714 9)."""

from analyzer.common.classes import dataclass
from analyzer.crypto.srtp import E_BIT, GCM_TAG
from analyzer.flows.media.recipes import KEY_ID
from analyzer.protocols.rtp import APP, RTCP_HEADER, rtcp_length

MC_TRAILER = GCM_TAG + 4 + KEY_ID
# By the length of a trailer: the distance from its index word to its end, and the length of its MKI.
_TRAILERS = {MC_TRAILER: (8, 4), 28: (12, 8), 20: (4, 0), 14: (14, 0), 18: (18, 4), 22: (22, 8)}
UNLIKELY_INDEX = 1 << 20


@dataclass(frozen=True, slots=True)
class Trailer:
    length: int
    encrypted: bool
    index: int
    key_id: str | None


def read_trailer(packet: bytes, *, exact: int | None = None) -> Trailer | None:
    """The trailer of length `exact` if there is such a one; without `exact`, the first that looks right."""
    for length, (distance, mki) in _TRAILERS.items():
        if exact not in (None, length) or len(packet) < RTCP_HEADER + length:
            continue
        tail = packet[-distance:]
        word = int.from_bytes(tail[:4])
        if exact is not None or 0 <= word - E_BIT < UNLIKELY_INDEX:
            return Trailer(length, word >= E_BIT, word & ~E_BIT, tail[4 : 4 + KEY_ID].hex() if mki else None)
    return None


def find_trailer(packet: bytes) -> Trailer | None:
    """A lone RTCP packet shows by its length where the trailer starts; a compound one does not."""
    return read_trailer(packet) or read_trailer(packet, exact=len(packet) - rtcp_length(packet))


def looks_like_control(packet: bytes) -> bool:
    """Whether this is one APP packet, encrypted as TS 33.180 has it."""
    trailer = read_trailer(packet)
    return (
        trailer is not None and packet[1] == APP and trailer.length == MC_TRAILER == len(packet) - rtcp_length(packet)
    )


def split_protected(data: bytes) -> list[bytes]:
    """TS 24.581 9.1.2 shows a trailer on each message of a datagram, RFC 3711 one for all. The MKI tells which."""
    pieces, start = [], 0
    while (end := start + rtcp_length(data, start) + MC_TRAILER) + RTCP_HEADER + MC_TRAILER <= len(data):
        if data[end - KEY_ID : end] != data[-KEY_ID:] or data[end] >> 6 != 2 or data[end + 1] != APP:
            break
        pieces.append(data[start:end])
        start = end
    return [*pieces, data[start:]]
