"""The decoder, made to tell where it finds the IP headers of a frame. It uses no key and waits for no fragment."""

import struct
from contextlib import suppress
from dataclasses import field
from typing import NamedTuple

from analyzer.capture import hep
from analyzer.capture.damage import Damage
from analyzer.capture.decoder import IP_TUNNELS, STARTS_TEXT, Decoder
from analyzer.capture.embedded import find_ip
from analyzer.capture.fragments import Fragment, FragmentKey
from analyzer.capture.model import ICMP, ICMPV6, UDP, Datagram
from analyzer.capture.udp_tunnels import udp_tunnel
from analyzer.common.classes import dataclass
from analyzer.common.health import Health
from analyzer.common.values import Stamp
from analyzer.keys.keyring import Keyring

_ERRORS = {ICMP: (3, 4, 5, 11, 12), ICMPV6: (1, 2, 3, 4)}  # the types that quote a packet (RFC 792, RFC 4443)


class IpHeader(NamedTuple):
    """Its places count in the frame if those before it are plain."""

    at: int
    end: int
    ipv6: bool

    @property
    def addresses(self) -> tuple[int, int]:
        """The place and size of the two."""
        return (self.at + 8, 32) if self.ipv6 else (self.at + 12, 8)


@dataclass(slots=True)
class Trace:
    headers: list[IpHeader] = field(default_factory=list)  # from the outermost
    hosts: tuple[str, str] | None = None  # the innermost source and destination
    begins: list[FragmentKey] = field(default_factory=list)  # the datagrams of which it is the first fragment
    continues: FragmentKey | None = None  # the datagram of which it is a later one


class _NoDamage(Damage):
    def in_ipv4_header(self, header: bytes, ends: tuple[str, str], at: Stamp) -> bool:
        return False


class Tracer(Decoder):
    def __init__(self) -> None:
        super().__init__(Keyring(), Health())
        self.damage = _NoDamage(self._health, self._blind, {})
        self._trace = Trace()

    def trace(self, link_type: int, data: bytes, length: int) -> Trace:
        trace = self._trace = Trace()
        self._enter(self._at)
        with suppress(struct.error, IndexError):
            datagram = self._link(link_type, data, max(length - len(data), 0))
            if datagram and datagram.protocol == UDP and hep.is_hep(packet := datagram.payload[8:]):
                self._mirrored(packet)
        return trace

    def try_out(self, link_type: int, data: bytes, length: int) -> Trace:
        """For a frame that was made up, and so must not change how later ones are read."""
        wlan_as_ethernet = self._wlan_as_ethernet
        trace = self.trace(link_type, data, length)
        self._wlan_as_ethernet = wlan_as_ethernet
        return trace

    def _mirrored(self, packet: bytes) -> None:
        found = hep.parse(packet[: hep.length(packet)])
        if isinstance(found, hep.Mirrored):
            self._trace.hosts = found.src.address, found.dst.address

    def _ipv4(self, data: bytes, at: int, cut: int) -> Datagram | None:
        self._note(at, (data[at] & 15) * 4, False)
        return super()._ipv4(data, at, cut)

    def _ipv6(self, data: bytes, at: int, cut: int) -> Datagram | None:
        self._note(at, 40, True)
        return super()._ipv6(data, at, cut)

    def _note(self, at: int, size: int, ipv6: bool) -> None:
        """The decoder counts `at` from the end of the IP header before."""
        headers = self._trace.headers
        at += headers[-1].end if headers else 0
        headers.append(IpHeader(at, at + size, ipv6))

    def _reassemble(self, key: FragmentKey, fragment: Fragment) -> Datagram | None:
        self._trace.hosts = key.src, key.dst
        if fragment.offset:
            self._trace.continues = key
            return None
        self._trace.begins.append(key)
        size = int.from_bytes(fragment.data[4:6]) if key.protocol == UDP else 0
        return self._reassembled(key, fragment.data, max(size - len(fragment.data), 1))

    def _transport(
        self, src: str, dst: str, protocol: int, payload: bytes, missing: int, ip_id: int | None
    ) -> Datagram | None:
        self._trace.hosts = src, dst
        return super()._transport(src, dst, protocol, payload, missing, ip_id)

    def _other_protocol(
        self, src: str, dst: str, protocol: int, payload: bytes, missing: int, ip_id: int | None
    ) -> Datagram | None:
        if protocol in _ERRORS and payload[0] in _ERRORS[protocol]:
            begins, self._trace.begins = self._trace.begins, []
            try:
                (self._ipv6 if protocol == ICMPV6 else self._ipv4)(payload, 8, 0)
            finally:
                self._trace.begins = begins  # a fragment that is only quoted begins nothing
            return None
        return super()._other_protocol(src, dst, protocol, payload, missing, ip_id)

    def _esp(self, src: str, dst: str, packet: bytes, missing: int, ip_id: int | None) -> Datagram | None:
        return None


def may_hold_packet(datagram: bytes, size: int) -> bool:
    """Whether a trace could find other hosts in a UDP datagram of `size` octets. Quicker than the trace."""
    if STARTS_TEXT(datagram, 8):
        return hep.is_hep(datagram[8:64])
    try:
        return bool(udp_tunnel(datagram, size) or find_ip(datagram, 8, size) or hep.is_hep(datagram[8:64]))
    except (struct.error, IndexError):
        return True


def plain_headers(trace: Trace, frame: bytes) -> list[IpHeader]:
    """Those of the trace, if each but the last is no fragment and is followed at once by the header of a tunnel."""
    for at, end, ipv6 in trace.headers[:-1]:
        protocol = frame[at + (6 if ipv6 else 9)]
        size = int.from_bytes(frame[at + 4 : at + 6]) if ipv6 else int.from_bytes(frame[at + 2 : at + 4]) - (end - at)
        if not ipv6 and int.from_bytes(frame[at + 6 : at + 8]) & 0x3FFF:
            return []
        if size <= 0 or not (protocol in IP_TUNNELS or (protocol == UDP and _is_tunnel(frame[end : end + size], size))):
            return []
    return trace.headers


def _is_tunnel(datagram: bytes, size: int) -> bool:
    try:
        return udp_tunnel(datagram, size) is not None
    except (struct.error, IndexError):
        return False
