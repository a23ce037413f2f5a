"""Tells a packet that its sender protected wrongly from one that was damaged on its way."""

from ipaddress import ip_address

from analyzer.capture.model import UDP, Datagram


def is_as_sent(datagram: Datagram) -> bool:
    """Whether the UDP checksum (RFC 768) holds. Without one, nothing is proved."""
    payload = datagram.payload
    if payload[6:8] == b"\0\0":
        return False
    addresses = int(ip_address(datagram.src)) + int(ip_address(datagram.dst))
    # 2^16 is 1 modulo 65535, so the remainder is the ones' complement sum.
    return (addresses + UDP + len(payload) + int.from_bytes(payload + bytes(len(payload) % 2))) % 0xFFFF == 0
