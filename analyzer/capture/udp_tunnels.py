"""Tunnels in UDP, on any port. Off its own port, a tunnel is believed only if what it carries is a whole packet."""

import struct

from analyzer.capture.links import (
    BAD_IP,
    ETHERNET,
    IPV4,
    IPV6,
    NO_USER_DATA,
    PDCP,
    WLAN,
    Next,
    holds_ip,
    raw_ip,
    starts_ip,
)

_HEADERS = struct.Struct("!HH4xBBH").unpack_from
_GPE = {1: IPV4, 2: IPV6, 3: ETHERNET}
_TZSP = {1: ETHERNET, 18: WLAN}
_RAN_CONTAINERS = (0x81, 0x83, 0x84)  # TS 29.281 5.2.1


def udp_tunnel(datagram: bytes, size: int) -> Next | None:
    """What a UDP datagram of `size` octets carries, if it is a tunnel's."""
    if len(datagram) < 16:
        return None
    src_port, dst_port, first, second, word = _HEADERS(datagram)
    if first & 0xF8 == 0x30 and (word == size - 16 or 2152 in (src_port, dst_port)):
        if second == 0xFF:
            return _gtp_u(datagram, size)
        if 2152 in (src_port, dst_port) and word == size - 16:
            return NO_USER_DATA, 16
    if first & 0x7B == 0x08 and not datagram[15]:  # VXLAN (RFC 7348), also with a group policy or a next protocol
        kind = _GPE.get(word & 0xFF, ETHERNET) if first & 4 else ETHERNET
        if (first == 0x08 and dst_port in (4789, 8472)) or holds_ip(datagram, kind, 16, size):
            return kind, 16
    if first < 0x40 and word in (ETHERNET, IPV4, IPV6):  # Geneve, RFC 8926
        at = 16 + first * 4
        if dst_port == 6081 or (not second & 0x3F and holds_ip(datagram, word, at, size)):
            return word, at
    if first == 1 and second < 2 and word in _TZSP:
        at = _behind_tzsp(datagram)
        if dst_port == 37008 or holds_ip(datagram, _TZSP[word], at, size):
            return _TZSP[word], at
    return None


def _gtp_u(datagram: bytes, size: int) -> Next:
    """A G-PDU (TS 29.281 5.1). The optional fields are there if any flag is set, but count only under their own."""
    flags, at, in_ran = datagram[8], 16, False
    if flags & 7:
        at = 20
        while flags & 4 and datagram[at - 1]:
            if not datagram[at]:
                return BAD_IP, at
            in_ran |= datagram[at - 1] in _RAN_CONTAINERS
            at += datagram[at] * 4
    if at == size:
        return NO_USER_DATA, at
    if len(datagram) >= at + 20 and datagram[at] == 0x45 and datagram[at + 2] << 8 | datagram[at + 3] == size - at:
        return IPV4, at  # the usual case of what follows
    if size - at >= 20 and starts_ip(datagram, at) and (not in_ran or holds_ip(datagram, *raw_ip(datagram, at), size)):
        return raw_ip(datagram, at)
    # F1-U, X2-U and Xn-U carry PDCP, whose data PDUs begin with a set bit and whose control PDUs are short.
    like_pdcp = in_ran or datagram[at] & 0x80 or size - at < 14
    return PDCP if like_pdcp and not holds_ip(datagram, ETHERNET, at, size) else ETHERNET, at


def _behind_tzsp(datagram: bytes) -> int:
    """The sniffer protocol of MikroTik routers: tags up to an end tag, then the frame."""
    at = 12
    while at + 1 < len(datagram) and datagram[at] != 1:
        at += 2 + datagram[at + 1] if datagram[at] else 1
    return at + 1
