"""Link-layer and tunnel headers.

Each function is given the data and the offset of its header, and returns what follows and where that starts.
What follows is named by its EtherType. A header that is cut short raises IndexError or struct.error.
"""

import struct
from collections.abc import Callable

Next = tuple[int, int]
Step = Callable[[bytes, int], Next]

IPV4, IPV6, ETHERNET, PPP, MPLS, ARP = 0x0800, 0x86DD, 0x6558, 0x880B, 0x8847, 0x0806
# Pseudo-types, outside the range of EtherTypes.
NOTHING, GRE, WLAN, PROTECTED_WLAN, BAD_IP, PDCP, NO_USER_DATA = -1, -2, -3, -4, -5, -6, -7
PRIVATE_LINK_TYPES = range(147, 163)

_U16 = struct.Struct("!H").unpack_from
_VERSIONS = {4: IPV4, 6: IPV6}
_LONGEST_RADIOTAP = 256
_SNAP = b"\xaa\xaa\x03\x00\x00"


def raw_ip(data: bytes, at: int) -> Next:
    return _VERSIONS.get(data[at] >> 4, BAD_IP), at


def _typed(type_at: int, length: int) -> Step:
    """A header of fixed length with an EtherType in it. Small values are IEEE 802.3 lengths, or Linux's own types."""

    def step(data: bytes, at: int) -> Next:
        (kind,) = _U16(data, at + type_at)
        return (kind, at + length) if kind >= 0x600 else _llc(data, at + length)

    return step


_ethernet, _vlan, _cooked_v1, _cooked_v2 = _typed(12, 14), _typed(2, 4), _typed(14, 16), _typed(0, 20)


def _llc(data: bytes, at: int) -> Next:
    return (_U16(data, at + 6)[0], at + 8) if data.startswith(_SNAP, at) else (NOTHING, at)


def _cooked(header: Step, device_at: int) -> Step:
    """Modem and tunnel devices of phones often state no protocol, or Qualcomm's multiplexing one."""

    def step(data: bytes, at: int) -> Next:
        kind, start = header(data, at)
        if kind != NOTHING or _U16(data, at + device_at)[0] not in (512, 519, 530, 0xFFFE):  # PPP, raw IP, none
            return kind, start
        if data[start] >> 4 in (4, 6):
            return raw_ip(data, start)
        return (NOTHING, start) if data[start] & 0x80 else raw_ip(data, start + 4)  # QMAP: a command, or a packet

    return step


def _loopback(data: bytes, at: int) -> Next:
    """An address family in the capturing host's byte order. IPv6 has a different one on each system."""
    family = max(data[at], data[at + 3])
    return IPV4 if family == 2 else IPV6 if family in (10, 23, 24, 28, 30) else NOTHING, at + 4


def _ppp(data: bytes, at: int) -> Next:
    if data.startswith(b"\xff\x03", at):
        at += 2
    protocol, at = (data[at], at + 1) if data[at] & 1 else (_U16(data, at)[0], at + 2)  # RFC 1661 6.5
    return {0x21: IPV4, 0x57: IPV6, 0x281: MPLS}.get(protocol, NOTHING), at


def _serial(data: bytes, at: int) -> Next:
    return _vlan(data, at) if data[at] in (0x0F, 0x8F) else _ppp(data, at)  # Cisco HDLC is laid out like a VLAN tag


def _pppoe(data: bytes, at: int) -> Next:
    return PPP, at + 6


def _mpls(data: bytes, at: int) -> Next:
    """Nothing names what is under the last label: IP, or a pseudowire with or without a control word (RFC 4385)."""
    while not data[at + 2] & 1:
        at += 4
    at += 4
    if starts_ip(data, at):
        return raw_ip(data, at)
    has_control_word = data[at] >> 4 == 0 and _U16(data, at + 12)[0] not in (IPV4, IPV6, 0x8100)
    return ETHERNET, at + 4 if has_control_word else at


def starts_ip(data: bytes, at: int) -> bool:
    """Tells an IP header from a MAC address that starts with 4 or 6."""
    version = data[at] >> 4
    if version not in (4, 6):
        return False
    length = _U16(data, at + 2)[0] if version == 4 else _U16(data, at + 4)[0] + 40
    return length == len(data) - at or _U16(data, at + 12)[0] not in (IPV4, IPV6, 0x8100)


def _gre(data: bytes, at: int) -> Next:
    """RFC 2784 and 2890, with the acknowledgement number of PPTP (RFC 2637)."""
    flags, kind = struct.unpack_from("!HH", data, at)
    at += 4 + 4 * (flags & 0xB080).bit_count()
    if kind == 0x88BE:  # ERSPAN type II has a sequence number and a header; type I has neither
        return ETHERNET, at + 8 if flags & 0x1000 else at
    return kind if kind >= 0x600 and at < len(data) else NOTHING, at


def _erspan_3(data: bytes, at: int) -> Next:
    (word,) = _U16(data, at + 10)
    at += 20 if word & 1 else 12
    return raw_ip(data, at) if word >> 10 & 0x1F == 2 else (ETHERNET, at)


def _wlan(data: bytes, at: int) -> Next:
    """An IEEE 802.11 data frame."""
    control, flags = data[at], data[at + 1]
    if control & 0x4C != 0x08:
        return NOTHING, at
    at += 24 + (6 if flags & 3 == 3 else 0) + ((6 if flags & 0x80 else 2) if control & 0x80 else 0)
    for padding in (0, 2, 8):  # drivers align the body, or decrypt it and leave the CCMP header in
        if data.startswith(_SNAP, at + padding):
            return _llc(data, at + padding)
    return PROTECTED_WLAN if flags & 0x40 else NOTHING, at


def _radiotap(data: bytes, at: int) -> Next:
    return WLAN, at + struct.unpack_from("<H", data, at + 2)[0]


def _nflog(data: bytes, at: int) -> Next:
    """Netfilter attributes, in the capturing host's byte order. Number 9 is the packet."""
    order = "<HH" if data[at + 4] else ">HH"
    at += 4
    while at < len(data):
        length, attribute = struct.unpack_from(order, data, at)
        if attribute == 9:
            return raw_ip(data, at + 4)
        at += max(4, length + -length % 4)
    return NOTHING, at


def _wrapped(layout: str) -> Step:
    """PPI and Apple's PKTAP state their own length, and the link type of what follows."""

    def step(data: bytes, at: int) -> Next:
        length, link_type = struct.unpack_from(layout, data, at)
        if link_type not in _PLAIN_LINKS:
            return UNKNOWN_LINK - link_type, at
        return _PLAIN_LINKS[link_type](data, at + length)

    return step


def _after(length: int, step: Step) -> Step:
    return lambda data, at: step(data, at + length)


def _pflog(data: bytes, at: int) -> Next:
    return raw_ip(data, at + data[at] + -data[at] % 4)


UNKNOWN_LINK = -100  # less the link type
# By the numbers of the tcpdump.org registry. 12 and 14 are raw IP in files from systems that wrote their own numbers.
_PLAIN_LINKS: dict[int, Step] = {
    0: _loopback,
    1: _ethernet,
    9: _serial,
    12: raw_ip,
    14: raw_ip,
    50: _serial,
    51: _pppoe,
    101: raw_ip,
    104: _serial,
    105: _wlan,
    108: _loopback,
    109: _after(12, raw_ip),  # OpenBSD enc
    113: _cooked(_cooked_v1, 2),
    117: _pflog,
    127: _radiotap,
    204: _after(1, _ppp),  # PPP with direction
    228: raw_ip,
    229: raw_ip,
    239: _nflog,
    276: _cooked(_cooked_v2, 8),
}
LINK_TYPES = _PLAIN_LINKS | {149: _wrapped("<I4xI"), 192: _wrapped("<2xHI"), 258: _wrapped("<I4xI")}

# Tags and labels, of which a frame may have any number.
TAGS: dict[int, Step] = {
    0x8100: _vlan,
    0x88A8: _vlan,
    0x9100: _vlan,
    0x9200: _vlan,
    0x8926: _typed(4, 6),  # VN-Tag
    0x893F: _typed(6, 8),  # IEEE 802.1BR E-Tag
    0x8909: _typed(6, 8),  # Cisco metadata
    0x88E7: _after(4, _ethernet),  # IEEE 802.1ah
    0x8864: _pppoe,
    0x22EB: _erspan_3,
    MPLS: _mpls,
    0x8848: _mpls,
    PPP: _ppp,
    ETHERNET: _ethernet,
    GRE: _gre,
    WLAN: _wlan,
    0x2452: _wlan,  # as Intel's drivers hand it over in promiscuous mode
}


def is_pktap(data: bytes) -> bool:
    """Link type 149 is one of those for private use, which Apple took for PKTAP."""
    return len(data) >= 8 and 12 <= int.from_bytes(data[:4], "little") <= 1024 and data[4:8] == b"\1\0\0\0"


def mislabelled_wlan(data: bytes, expected: bool) -> Next | None:
    """Some drivers hand over IEEE 802.11 frames, with or without radiotap, under the Ethernet link type.

    Only a data frame in clear shows it. Once that is `expected`, any frame with a fitting version is taken.
    """
    at = int.from_bytes(data[2:4], "little") if data.startswith(b"\0\0") else 0
    at = at if 8 <= at <= _LONGEST_RADIOTAP else 0
    if len(data) < at + 10 or data[at] & 3:
        return None
    return (WLAN, at) if expected or (len(data) >= at + 52 and _wlan(data, at)[0] > 0) else None


def holds_ip(data: bytes, kind: int, at: int, size: int) -> bool:
    """Whether an IP or ARP packet ends at `size`, or leaves no more room than padding and a frame check take."""
    try:
        while kind in (ETHERNET, WLAN, 0x8100, 0x88A8):
            kind, at = TAGS[kind](data, at)
        if kind == ARP:
            return data.startswith(b"\0\1\x08\0\6\4", at)
        if (kind, data[at] >> 4) not in ((IPV4, 4), (IPV6, 6)):
            return False
        length: int = _U16(data, at + 2)[0] if kind == IPV4 else _U16(data, at + 4)[0] + 40
    except (struct.error, IndexError):
        return False
    return length >= 20 and 0 <= size - at - length <= max(46 - length, 0) + 4
