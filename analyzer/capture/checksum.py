"""The Internet checksum (RFC 1071), and the forms in which a sender leaves it to its network card."""

from functools import lru_cache
from ipaddress import ip_address

from analyzer.capture.model import TCP, UDP, Datagram

# Ones' complement addition of 16-bit words is addition modulo this.
_MODULUS = 0xFFFF
RIGHT = 0

_from_bytes = int.from_bytes  # a class method is bound anew at each look-up


def _sum(data: bytes) -> int:
    """Read from its end, an odd length needs no padding, and every word has its octets swapped (RFC 1071 2)."""
    return _from_bytes(data, "little") % _MODULUS << 8


@lru_cache(maxsize=1 << 14)
def _address_sum(src: str, dst: str) -> int:
    return _sum(_packed(src) + _packed(dst))


def _packed(address: str) -> bytes:
    return ip_address(address).packed if ":" in address else bytes(map(int, address.split(".")))


def checksum_fits(data: bytes) -> bool:
    return _sum(data) % _MODULUS == 0


def ipv4_error(header: bytes) -> int | None:
    """By how much the checksum is off; None if it was left to the card."""
    error = _from_bytes(header) % _MODULUS
    # With segmentation offload the length may be left at 0 too.
    return None if error and b"\0\0" in (header[10:12], header[2:4]) else error


def transport_error(src: str, dst: str, protocol: int, segment: bytes) -> int | None:
    """The same for a whole TCP segment or UDP datagram. The card is left zero, or the sum of the pseudo-header."""
    if protocol == UDP and not (segment[6] or segment[7]):
        return None
    pseudo_header = _address_sum(src, dst) + protocol
    error = (pseudo_header + len(segment) + (_from_bytes(segment, "little") % _MODULUS << 8)) % _MODULUS  # as `_sum`
    if error == RIGHT:
        return RIGHT
    stated = int.from_bytes(segment[6:8] if protocol == UDP else segment[16:18])
    # Windows leaves the length out of the pseudo-header of a segment that the card is to split.
    if not stated or (stated - pseudo_header) % _MODULUS in (0, len(segment)):
        return None
    if protocol == UDP and 8 <= (length := int.from_bytes(segment[4:6])) < len(segment):  # a trailer is not summed
        return transport_error(src, dst, UDP, segment[:length])
    return error


def transport_checksum_fits(src: str, dst: str, protocol: int, segment: bytes) -> bool:
    if protocol == UDP and segment[6:8] == b"\0\0":  # none was computed
        return int.from_bytes(segment[4:6]) == len(segment)
    return (_address_sum(src, dst) + protocol + len(segment) + _sum(segment)) % _MODULUS == 0


def is_tcp_or_udp(src: str, dst: str, payload: bytes) -> bool:
    """Whether a checksum proves it, whatever the IP header says."""
    protocols = (UDP, TCP) if len(payload) >= 20 else (UDP,) if len(payload) >= 8 else ()
    return any(transport_error(src, dst, protocol, payload) == RIGHT for protocol in protocols)


def is_ip(packet: bytes) -> bool:
    """Whether a checksum proves it, whatever the link header says."""
    if len(packet) >= 48 and packet[0] >> 4 == 6:
        src, dst = str(ip_address(packet[8:24])), str(ip_address(packet[24:40]))
        return is_tcp_or_udp(src, dst, packet[40 : 40 + int.from_bytes(packet[4:6])])
    return len(packet) >= 28 and packet[0] == 0x45 and checksum_fits(packet[:20])


def is_as_sent(datagram: Datagram) -> bool:
    """Whether a UDP checksum proves the datagram undamaged."""
    payload = datagram.payload
    return payload[6:8] != b"\0\0" and transport_checksum_fits(datagram.src, datagram.dst, UDP, payload)
