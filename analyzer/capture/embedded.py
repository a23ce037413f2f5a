"""Finds an IP packet behind a header that nothing names, as modem logs and vendors' probes write it."""

import re

from analyzer.capture.checksum import checksum_fits, is_ip

LONGEST_HEADER = 64
LONGEST_TRAILER = 8  # ESP without encryption has more behind the packet that it tunnels
_RTP_HEADER = 12
_MATCHED = 25  # octets that the pattern looks at

_PROTOCOL = rb"[\x01\x02\x04\x06\x11\x29\x2f\x32\x33\x84]"
_NEXT_HEADER = rb"[\x00\x04\x06\x11\x29\x2b\x2c\x2f\x32\x33\x3a\x3c\x84]"
_ASSIGNED = rb"[\x00\x20-\x3f\xfc-\xff]"  # the first octet of an IPv6 address
_HEADER = re.compile(
    rb"[\x45-\x4f](?=.{8}%b.{10})|[\x60-\x6f](?=.{5}%b.%b.{15}%b)" % (_PROTOCOL, _NEXT_HEADER, _ASSIGNED, _ASSIGNED),
    re.S,
)


def find_ip(data: bytes, start: int, size: int) -> int | None:
    """Where the packet begins that fills the rest of `size` octets, of which `data` may lack the end."""
    # What an RTP or RTCP packet carries is never searched, and in its header only a checksum is proof.
    like_rtp = start < len(data) and data[start] & 0xC0 == 0x80
    last = start + (_RTP_HEADER - 1 if like_rtp else LONGEST_HEADER)
    at = start
    while (match := _HEADER.search(data, at, last + _MATCHED)) and (at := match.start()) <= last:
        if _fills(data, at, size - at, bare=at == start) and (not like_rtp or is_ip(data[at:])):
            return at
        at += 1
    return None


def _fills(data: bytes, at: int, room: int, bare: bool) -> bool:
    if data[at] >> 4 == 6:
        length = 40 + int.from_bytes(data[at + 4 : at + 6])
        return length == room or (0 < room - length <= LONGEST_TRAILER and is_ip(data[at:]))
    length = data[at + 2] << 8 | data[at + 3]
    if not (bare or 0 <= room - length <= LONGEST_TRAILER):  # a log may keep only the start of each packet
        return False
    header = data[at : at + (data[at] & 15) * 4]
    if length == room and header[10:12] == b"\0\0":  # logged before the checksum was filled in
        return True
    return length >= len(header) and checksum_fits(header)
