"""The Internet checksum (RFC 1071). Offloading leaves most wrong in a capture, so it only ever breaks a tie."""

from ipaddress import ip_address

from analyzer.capture.model import UDP, Datagram


def checksum_fits(data: bytes) -> bool:
    # Ones' complement addition of 16-bit words is addition modulo 0xFFFF.
    return int.from_bytes(data + bytes(len(data) % 2)) % 0xFFFF == 0


def transport_checksum_fits(src: str, dst: str, protocol: int, segment: bytes) -> bool:
    if protocol == UDP and segment[6:8] == b"\0\0":  # none was computed
        return int.from_bytes(segment[4:6]) == len(segment)
    pseudo_header = ip_address(src).packed + ip_address(dst).packed + (protocol + len(segment)).to_bytes(4)
    return checksum_fits(pseudo_header + segment)


def is_as_sent(datagram: Datagram) -> bool:
    """Whether a UDP checksum proves the datagram undamaged."""
    payload = datagram.payload
    return payload[6:8] != b"\0\0" and transport_checksum_fits(datagram.src, datagram.dst, UDP, payload)
