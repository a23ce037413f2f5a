"""HEP 1 to 3, in which proxies and capture agents mirror messages, each with its own addresses and time."""

import struct
import zlib
from ipaddress import ip_address

from analyzer.capture.model import TCP, UDP
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Endpoint, Unreadable

MAGIC = b"HEP3"
HEADER = 6  # of a HEP 3 packet, and of each of its chunks
MALFORMED = Unreadable(
    Cause.BYTES_MISSING,
    "a HEP packet is cut short or malformed",
    "Capture whole packets (-s 0), or on the proxy itself.",
)
TOO_LARGE = limits.over_limit("a compressed HEP payload is too large")

_PROTOCOL, _SRC_V4, _DST_V4, _SRC_V6, _DST_V6, _SRC_PORT, _DST_PORT, _SECONDS, _MICROSECONDS, _TYPE = range(2, 12)
_PAYLOAD, _COMPRESSED = 15, 16
_SIP, _RTP = 1, 4
_ADDRESS_BYTES = {2: 4, 10: 16, 23: 16, 24: 16, 28: 16, 30: 16}  # by address family: each system has its own for IPv6
_ANY_ZLIB_HEADER = 47
_LARGEST_PAYLOAD = 0xFFFF - 8  # once inflated: what a UDP datagram can hold


@dataclass(slots=True)
class Mirrored:
    src: Endpoint
    dst: Endpoint
    protocol: int  # TCP also for TLS and WebSocket, whose plaintext is mirrored
    time: float | None
    payload: bytes
    is_packet: bool = True  # not a report or a line of a log, which may quote one


def is_hep(data: bytes) -> bool:
    if data.startswith(MAGIC):
        return True
    if len(data) < 16 or data[0] not in (1, 2) or data[2] not in _ADDRESS_BYTES or data[3] not in (6, 17, 22, 50, 132):
        return False
    header = 8 + 2 * _ADDRESS_BYTES[data[2]]
    # Senders differ on what the length counts.
    return data[1] in (8, header, header + 10, header + 12) and len(data) > header + 12


def length(data: bytes | bytearray) -> int:
    """Of the first packet in `data`."""
    return max(int.from_bytes(data[4:6]), HEADER) if data.startswith(MAGIC) else len(data)


def parse(packet: bytes) -> Mirrored | Unreadable | None:
    """None for a keep-alive."""
    return _version_3(packet) if packet.startswith(MAGIC) else _version_2(packet)


def _version_2(packet: bytes) -> Mirrored:
    size = _ADDRESS_BYTES[packet[2]]
    src_port, dst_port, src, dst = struct.unpack_from(f"!4xHH{size}s{size}s", packet)
    at, time = 8 + 2 * size, None
    if packet[0] == 2:
        # A C structure as the sender has it in memory: in its byte order, and padded unless it is packed.
        seconds, microseconds = struct.unpack_from("<II", packet, at)
        if microseconds >= 10**6:
            seconds, microseconds = struct.unpack_from(">II", packet, at)
        time = seconds + microseconds / 1e6
        at += 10 if packet[at + 10 : at + 12].isalpha() and packet[at + 10 : at + 12].isupper() else 12
    return Mirrored(_end(src, src_port), _end(dst, dst_port), _transport(packet[3]), time, packet[at:])


def _version_3(packet: bytes) -> Mirrored | Unreadable | None:
    chunks = _chunks(packet)
    if chunks is None:
        return MALFORMED
    payload = _inflated(chunks[_COMPRESSED]) if _COMPRESSED in chunks else chunks.get(_PAYLOAD)
    if not isinstance(payload, bytes):
        return payload

    def number(kind: int) -> int:
        return int.from_bytes(chunks.get(kind, b"")[-4:])

    src, dst = chunks.get(_SRC_V4) or chunks.get(_SRC_V6, b""), chunks.get(_DST_V4) or chunks.get(_DST_V6, b"")
    is_packet = number(_TYPE) in (0, _SIP, _RTP) or payload[:1] >= b"\x80"
    if not {len(src), len(dst)} <= {4, 16}:
        return MALFORMED if is_packet else None
    time = number(_SECONDS) + number(_MICROSECONDS) / 1e6 if number(_SECONDS) else None
    ends = _end(src, number(_SRC_PORT)), _end(dst, number(_DST_PORT))
    return Mirrored(*ends, _transport(number(_PROTOCOL)), time, payload, is_packet)


def _chunks(packet: bytes) -> dict[int, bytes] | None:
    """Those of no vendor, by type."""
    chunks, at = {}, HEADER
    while at + HEADER <= len(packet):
        vendor, kind, size = struct.unpack_from("!HHH", packet, at)
        if size < HEADER:
            return None
        if not vendor:
            chunks[kind] = packet[at + HEADER : at + size]
        at += size
    return chunks if at == len(packet) == length(packet) else None


def _inflated(data: bytes) -> bytes | Unreadable:
    most = min(_LARGEST_PAYLOAD, limits.INFLATION * len(data))
    inflater = zlib.decompressobj(_ANY_ZLIB_HEADER)
    try:
        payload = inflater.decompress(data, most + 1)
    except zlib.error:
        return MALFORMED
    return TOO_LARGE if len(payload) > most else payload if inflater.eof else MALFORMED


def _end(address: bytes, port: int) -> Endpoint:
    return Endpoint(str(ip_address(address)), port & 0xFFFF)


def _transport(protocol: int) -> int:
    return UDP if protocol in (0, UDP) else TCP
