"""GTP-U around the packets of the tests of batches."""

import struct
from ipaddress import ip_address

# Flags, what follows the TEID, and whether the tunnel runs over IPv6.
GTP = {
    "bare": (0x30, b"", False),
    "numbered": (0x32, b"\0\0\0\0", False),
    "5G": (0x34, b"\0\0\0\x85\x01\x10\x05\0", True),
}


def in_gtp(packet, kind):
    """From the EtherType on."""
    flags, optional, ipv6 = GTP[kind]
    if flags & 2:
        optional = packet[-2:] + optional[2:]  # a sequence number that changes
    gtp = struct.pack("!BBHI", flags, 255, len(optional) + len(packet), 77) + optional + packet
    udp = struct.pack("!4H", 2152, 2152, 8 + len(gtp), 0) + gtp
    pair = b"".join(ip_address(f"2001:db8::{n}" if ipv6 else f"198.51.100.{n}").packed for n in (1, 2))
    if ipv6:
        return b"\x86\xdd" + struct.pack("!B3xHBB", 0x60, len(udp), 17, 64) + pair + udp
    return b"\x08\x00" + struct.pack("!BxH4xBB2x", 0x45, 20 + len(udp), 64, 17) + pair + udp
