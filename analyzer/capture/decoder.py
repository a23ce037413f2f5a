"""From a frame to its innermost TCP segment or UDP datagram: links, IP, fragments, tunnels and ESP."""

import re
import struct
from collections import Counter
from collections.abc import Callable

from analyzer.capture import codes, exported, links, radio
from analyzer.capture.addresses import address_pair
from analyzer.capture.blind import BlindSpots, hosts
from analyzer.capture.checksum import checksum_fits, is_ip, is_tcp_or_udp
from analyzer.capture.damage import Damage, Findings, SoundHeaders
from analyzer.capture.embedded import find_ip
from analyzer.capture.esp import EspReader
from analyzer.capture.fragments import Fragment, FragmentKey, Partial, Reassembler
from analyzer.capture.model import DAMAGED, DNS_PORT, ESP, ICMP, ICMPV6, NO_PACKET, TCP, UDP, Datagram, Frame
from analyzer.capture.udp_tunnels import udp_tunnel
from analyzer.common import limits
from analyzer.common.health import ANY_PROTOCOL, Code, Health, Protocol
from analyzer.common.traffic import BROKEN, OVER_LIMIT, Content, Traffic
from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.keys.keyring import Keyring

COPY_S = 0.05  # the same datagram again within this time was captured twice, not sent twice
HEADS_KEPT = 256
PATHS_KEPT = 1024  # whose latest datagram is compared with the next

_FRAGMENT, _AH, _IPCOMP = 44, 51, 108
_EXTENSIONS = {0, 43, 60, _AH}  # hop-by-hop, routing and destination options
IP_TUNNELS = {4: links.IPV4, 41: links.IPV6, 47: links.GRE, 137: links.MPLS, 143: links.ETHERNET}
# ARP, slow protocols, PPPoE discovery, 802.1X, LLDP and PTP; IGMP, OSPF, PIM, VRRP and SCTP.
_USUAL_LINKS = {0x0806, 0x8809, 0x8863, 0x888E, 0x88CC, 0x88F7}
_USUAL_PROTOCOLS = {ICMP, ICMPV6, 2, 89, 103, 112, 132}
_SEALED_LINKS = {links.PROTECTED_WLAN: "encrypted IEEE 802.11", 0x88E5: "MACsec"}
_USUAL_ETHERNET = {kind.to_bytes(2) for kind in (links.IPV4, links.IPV6, *links.TAGS, *_USUAL_LINKS) if kind > 0}
_NAMES = {ICMP: "ICMP", ICMPV6: "ICMP", 2: "IGMP", 132: "SCTP"}

_FRAGMENTS = Content("IP fragments before the last", read=True)
_LOST_FRAGMENTS = Content("IP fragments of incomplete datagrams", read=False)
_CLOSED_ESP = Content("ESP that stayed closed", read=False)
_LINK_CONTROL = Content("ARP and other link-layer protocols", read=False)

_new_tuple = tuple.__new__  # the constructor of a named tuple takes three times as long
_ETHERNET_IPV4 = b"\x08\x00\x45"
STARTS_TEXT = re.compile(rb"[ -~\r\n]{96}").match  # no tunnel's header and packet begin so
_IPV4_HEADER_BYTES = [0] * 0x40 + list(range(0, 64, 4)) + [0] * 0xB0  # by the first octet; 0 for another version
_IPV4 = struct.Struct("!BxHHHxBxx8s").unpack_from
_IPV6 = struct.Struct("!B3xHBx32s").unpack_from
_DNS_PORT = DNS_PORT.to_bytes(2)

Unwrapped = tuple[Datagram, SoundHeaders, bool, int]  # with whether it came in fragments, and how deep it lay


class Decoder:
    """Only TCP and UDP are handed on, and never a packet that an ICMP error quotes, or a damaged one."""

    def __init__(
        self, keyring: Keyring, health: Health, damage: Findings | None = None, start: Stamp | None = None
    ) -> None:
        """`start` is the first frame of the capture, if that may not be the first to be decoded."""
        self.on_icmp: Callable[[str, str, bytes, Stamp], None] | None = None  # source, destination, message
        self.traffic: Traffic = Counter()  # the frames that give no datagram
        self._health = health
        self._radio = radio.RadioTrace(health)
        self._radio_matters = False  # it may hold user data
        self._any_datagram = self._wlan_as_ethernet = False
        self._blind = BlindSpots(health)
        self.damage = Damage(health, self._blind, {} if damage is None else damage)
        self.esp = EspReader(keyring, health, self._blind)
        lost: list[tuple[Partial, bool]] = []  # a function that named `self` would make a reference cycle
        self._lost, self._fragments = lost, Reassembler(lambda partial, over_limit: lost.append((partial, over_limit)))
        self._rewrapper = exported.Rewrapper()
        self._given_up = False  # what is being decoded lacks a fragment, and was not cut short
        self._heads: list[Datagram] = []
        self._previous: dict[tuple[str, str, bool], Datagram] = {}  # by source, destination and whether like RTP
        self._start = start
        # Of the frame in hand:
        self._at = Stamp(0, 0.0)
        self._ends: tuple[str, str] | None = None
        self._content = BROKEN  # if it gives no datagram
        self._depth = 0
        self._in_esp = self._fragmented = False

    def decode(self, frame: Frame) -> Datagram | None:
        datagram = self.unwrap(frame)
        return datagram if datagram and self.accept(datagram) else None

    def unwrap(self, frame: Frame) -> Datagram | None:
        """The first half of `decode`. A datagram that is not then given to `accept` leaves no trace in the tallies."""
        number, time, link_type, data, length = frame
        self.damage.sound_headers.clear()
        self._enter(_new_tuple(Stamp, (number, time)))
        cut = length - len(data) if length > len(data) else 0
        try:
            if link_type == 1 and data[12:15] == _ETHERNET_IPV4:  # most frames, to save three calls
                datagram = self._ipv4(data, 14, cut)
            else:
                datagram = self._link(link_type, data, cut)
        except (struct.error, IndexError):  # a header reaches past the end of the frame
            datagram = None
            self._unreadable(codes.SNAP_LENGTH if cut else codes.BAD_HEADER, "a header is cut short")
        if datagram is None:
            self.damage.count_sound_headers()
            self.traffic[self._content] += 1
        if self._lost:
            self._report_lost()
        return datagram

    def accept(self, datagram: Datagram) -> bool:
        """Whether the datagram that was unwrapped last is undamaged."""
        self.damage.count_sound_headers()
        if datagram.missing:
            self._health.notice(codes.SNAP_LENGTH, datagram.frame)
        elif self.damage.in_datagram(datagram, self._fragmented):
            self.traffic[BROKEN] += 1
            return False
        self._any_datagram = True
        # The copies of media outside tunnels are told by their numbers alone.
        like_rtp = datagram.protocol == UDP and is_like_rtp(datagram)
        if self._depth > 1 or not like_rtp:
            ends = datagram.src, datagram.dst, like_rtp
            previous = self._previous.get(ends)
            if len(self._previous) >= PATHS_KEPT:
                self._previous.clear()
            self._previous[ends] = datagram
            if previous and datagram.payload == previous.payload and _is_copy(datagram, previous):
                self._health.notice(codes.DUPLICATES, datagram.frame)
        return True

    def put_aside(self, datagram: Datagram) -> Unwrapped:
        """The datagram that was unwrapped last, for `accept_late`."""
        return datagram, self.damage.sound_headers.copy(), self._fragmented, self._depth

    def accept_late(self, unwrapped: Unwrapped) -> bool:
        datagram, self.damage.sound_headers, self._fragmented, self._depth = unwrapped
        return self.accept(datagram)

    def finish(self) -> list[Datagram]:
        """The beginnings of SIP datagrams whose later fragments never came, with `missing` set."""
        self.damage.sound_headers.clear()
        self._fragments.finish()
        self._report_lost()
        self.esp.finish()
        self.damage.finish()
        self._blind.finish()
        if self._radio_matters or not self._any_datagram:
            self._radio.report()
        # No checksum vouches for a beginning.
        heads = [] if self.damage.found else sorted(self._heads, key=lambda head: head.frame)
        self.traffic[_LOST_FRAGMENTS] -= len(heads)
        return heads

    def _enter(self, at: Stamp) -> None:
        self._at = at
        self._ends, self._depth, self._content = None, 0, BROKEN
        self._in_esp = self._fragmented = False
        if self._start is None:
            self._start = at

    def _link(self, link_type: int, data: bytes, cut: int) -> Datagram | None:
        """`cut` is how many octets the data is known to lack."""
        if link_type == 1 and data[12:14] not in _USUAL_ETHERNET:
            if wlan := links.mislabelled_wlan(data, self._wlan_as_ethernet):
                self._wlan_as_ethernet = True
                return self._network(*wlan, data, cut)
        elif link_type in links.PRIVATE_LINK_TYPES and not (link_type == 149 and links.is_pktap(data)):
            return self._private_link(link_type, data, cut)
        if step := links.LINK_TYPES.get(link_type):
            return self._network(*step(data, 0), data, cut)
        if link_type == exported.LINK_TYPE:
            pdu = exported.Pdu.parse(data)
            if pdu.lower_layer:
                return self._network(pdu.lower_layer, pdu.start, data, cut)
            if name := radio.of_dissector(pdu.dissector) or radio.framed(data, pdu.start + 8):
                self._radio_layer(name, data)
                return None
            src, dst, protocol, payload = self._rewrapper.wrap_pdu(pdu, data, cut)
            return self._transport(src, dst, protocol, payload, cut, None)
        if link_type == DAMAGED:
            self._unreadable(codes.BAD_HEADER, "a packet block has an impossible length or interface")
        elif link_type == NO_PACKET:
            self._content = Content("Records that hold no packet", read=False)
        else:
            self._link_unread(link_type)
        return None

    def _private_link(self, link_type: int, data: bytes, cut: int) -> Datagram | None:
        """Radio stacks write their traces so, with or without a UDP header. Other tools write whole packets."""
        if name := radio.framed(data, 8) or radio.framed(data, 0):
            self._radio_layer(name, data)
        elif links.holds_ip(data, links.ETHERNET, 0, len(data) + cut):
            return self._network(links.ETHERNET, 0, data, cut)
        elif find_ip(data, 0, len(data) + cut) == 0:
            return self._network(*links.raw_ip(data, 0), data, cut)
        else:
            self._link_unread(link_type)
        return None

    def _radio_layer(self, name: str, data: bytes, in_log: bool = False) -> None:
        """A modem's log has the IP packets beside the layers that carry them, if it has them at all."""
        self._content = Content(f"Radio trace: {name}", read=False)
        self._radio.note(name, self._at.frame)
        if radio.has_user_data(name) and (not in_log or _shows_signalling(data)):
            self._radio_matters = True
            self._blind.hide(self._at, self._at, radio.HIDDEN)

    def _network(self, kind: int, at: int, data: bytes, cut: int) -> Datagram | None:
        while step := links.TAGS.get(kind):  # each step moves on, or raises at the end of the data
            kind, at = step(data, at)
        if kind == links.IPV4 and data[at] >> 4 != 6:
            return self._ipv4(data, at, cut)
        if kind == links.IPV4 and checksum_fits(b"\x45" + data[at + 1 : at + 20]):  # only the version says IPv6
            self.damage.in_header(self._at)
            return None
        if kind in (links.IPV4, links.IPV6):
            return self._ipv6(data, at, cut)
        if kind == links.BAD_IP:
            self._unreadable(codes.BAD_HEADER, "an IP header is corrupt")
        elif kind == links.PDCP:
            self._radio_layer(radio.PDCP_IN_GTP, data)
        elif kind == links.NO_USER_DATA:
            self._content = Content("GTP-U without user data", read=False)
        elif kind == links.NOTHING and cut and len(data) < at + 16:  # what names the next layer may be cut off
            self._unreadable(codes.SNAP_LENGTH, "a header is cut short")
        elif kind <= links.UNKNOWN_LINK:
            self._link_unread(links.UNKNOWN_LINK - kind)
        elif kind in _SEALED_LINKS:
            self._content = Content(_capital(_SEALED_LINKS[kind]), read=False)
            self._unreadable(codes.UNDECODED, f"{_SEALED_LINKS[kind]} is not read", Cause.UNSUPPORTED)
        elif is_ip(data[at:]):
            self.damage.in_header(self._at)
        else:
            if kind not in _USUAL_LINKS and not data.startswith(b"\x42\x42", at):  # spanning tree
                self.damage.unknown_protocol(self._at)
            self._content = _LINK_CONTROL
            self._pass_over(f"EtherType 0x{kind:04x}" if kind > 0 else "a link-layer protocol", data)
        return None

    def _link_unread(self, link_type: int) -> None:
        # A damaged header may state any number.
        name = f"Link type {link_type}" if link_type < 1000 else "Unknown link types"
        self._content = Content(name, read=False)
        self._unreadable(codes.UNKNOWN_LINK, f"link type {link_type} is not read", Cause.UNSUPPORTED)

    def _ipv4(self, data: bytes, at: int, cut: int) -> Datagram | None:
        first, size, ip_id, fragment, protocol, pair = _IPV4(data, at)
        header = _IPV4_HEADER_BYTES[first]
        size = size or len(data) - at + cut  # segmentation offload leaves the length at 0
        if header < 20 or header > size:
            return self._network(links.BAD_IP, at, data, cut)
        src, dst = ends = self._ends = address_pair(pair)
        start = at + header
        if len(data) >= start and self.damage.in_ipv4_header(data[at:start], ends, self._at):
            return None
        payload = data[start : at + size]
        missing = size - header - len(payload)
        if fragment & 0x3FFF:
            piece = _new_tuple(Fragment, ((fragment & 0x1FFF) * 8, payload, size - header, fragment & 0x2000 > 0))
            return self._reassemble(_new_tuple(FragmentKey, (src, dst, protocol, ip_id)), piece)
        return self._transport(src, dst, protocol, payload, missing, ip_id)

    def _ipv6(self, data: bytes, at: int, cut: int) -> Datagram | None:
        first, size, protocol, pair = _IPV6(data, at)
        if first >> 4 != 6:
            return self._network(links.BAD_IP, at, data, cut)
        src, dst = self._ends = address_pair(pair)
        size = size or len(data) - at - 40 + cut  # offload, or a jumbogram
        payload = data[at + 40 : at + 40 + size]
        return self._transport(src, dst, protocol, payload, size - len(payload), None)

    def _reassemble(self, key: FragmentKey, fragment: Fragment) -> Datagram | None:
        whole = self._fragments.add(key, fragment, self._at)
        if whole is None:
            self._content = _FRAGMENTS
            return None
        return self._reassembled(key, *whole)

    def _reassembled(self, key: FragmentKey, payload: bytes, missing: int) -> Datagram | None:
        ip_id = None if ":" in key.src else key.identification
        self._fragmented = True
        return self._transport(key.src, key.dst, key.protocol, payload, missing, ip_id)

    def _transport(
        self, src: str, dst: str, protocol: int, payload: bytes, missing: int, ip_id: int | None
    ) -> Datagram | None:
        self._depth += 1
        if self._depth > limits.TUNNEL_DEPTH:
            self._ends, self._content = None, OVER_LIMIT
            self._unreadable(limits.LIMIT_EXCEEDED, "tunnels are nested too deeply", Cause.OVER_LIMIT)
            return None
        if protocol in _EXTENSIONS:
            protocol, payload = _skip_extensions(protocol, payload)
        if protocol == TCP:
            header = 20
        elif protocol == UDP:
            header = 8
            if not STARTS_TEXT(payload, 8):
                size = len(payload) + missing
                if tunnel := udp_tunnel(payload, size):
                    return self._tunnel(src, dst, tunnel, payload, missing)
                if self.esp.is_encapsulated(payload, size, src, dst):
                    return self._esp(src, dst, payload[8:], missing, ip_id)
                # RTP and RTCP begin with 0x80 to 0xBF, and no radio framing does.
                name = None if b"\x80" <= payload[8:9] < b"\xc0" else radio.in_udp(payload)
                if not (name and radio.has_user_data(name)) and (at := find_ip(payload, 8, size)) is not None:
                    return self._tunnel(src, dst, links.raw_ip(payload, at), payload, missing)
                if name:
                    self._radio_layer(name, payload, in_log=True)
                    return None
        else:
            return self._other_protocol(src, dst, protocol, payload, missing, ip_id)
        if len(payload) < header:
            self._unreadable(codes.SNAP_LENGTH if missing else codes.BAD_HEADER, "a header is cut short")
            return None
        frame, time = self._at
        return Datagram(frame, time, src, dst, protocol, payload, missing, ip_id, self._in_esp)

    def _other_protocol(
        self, src: str, dst: str, protocol: int, payload: bytes, missing: int, ip_id: int | None
    ) -> Datagram | None:
        if protocol == _FRAGMENT:
            protocol, word, identification = struct.unpack_from("!BxHI", payload)
            if not word & 0xFFF9:  # an atomic fragment (RFC 6946)
                return self._transport(src, dst, protocol, payload[8:], missing, None)
            piece = Fragment(word & 0xFFF8, payload[8:], len(payload) - 8 + missing, bool(word & 1))
            return self._reassemble(FragmentKey(src, dst, protocol, identification), piece)
        if protocol == ESP:
            return self._esp(src, dst, payload, missing, ip_id)
        if protocol in IP_TUNNELS:
            return self._tunnel(src, dst, (IP_TUNNELS[protocol], 0), payload, missing)
        self._content = Content(_NAMES.get(protocol, f"IP protocol {protocol}"), read=protocol in (ICMP, ICMPV6))
        if protocol == _IPCOMP:
            self._unreadable(codes.UNDECODED, "IP payload compression is not read", Cause.UNSUPPORTED)
        elif protocol in (ICMP, ICMPV6):
            if self.on_icmp:
                self.on_icmp(src, dst, payload, self._at)
        else:
            if ":" in src and is_tcp_or_udp(src, dst, payload):
                self._content = BROKEN
                self.damage.in_header(self._at)
                return None
            if ":" in src and protocol not in _USUAL_PROTOCOLS:
                self.damage.unknown_protocol(self._at)
            self._pass_over("SCTP" if protocol == 132 else f"IP protocol {protocol}", payload)
        return None

    def _tunnel(self, src: str, dst: str, inner: links.Next, payload: bytes, missing: int) -> Datagram | None:
        self._blind.tunnel(src, dst)
        self._ends, self._fragmented = None, False
        kind, at = inner
        if kind == links.IPV4 and payload[at] == 0x45:
            return self._ipv4(payload, at, missing)
        return self._network(kind, at, payload, missing)

    def _esp(self, src: str, dst: str, packet: bytes, missing: int, ip_id: int | None) -> Datagram | None:
        if missing and not self._given_up:
            self._health.notice(codes.SNAP_LENGTH, self._at.frame)
        opened = self.esp.open(packet, missing, src, dst, self._at, self._start or self._at)
        if opened is None:
            self._content = BROKEN if missing else _CLOSED_ESP
            return None
        self._in_esp = True
        return self._transport(src, dst, *opened, 0, ip_id)

    def _pass_over(self, what: str, data: bytes) -> None:
        """Other protocols are none of our business, unless they visibly carry what we look for."""
        if _shows_signalling(data):
            self._ends = None
            self._unreadable(codes.UNDECODED, f"SIP or HTTP inside {what} is not read", Cause.UNSUPPORTED)

    def _unreadable(self, code: Code, reason: str, cause: Cause = Cause.BYTES_MISSING) -> None:
        self._health.notice(code, self._at.frame, f"{_capital(reason)}.")
        ends = hosts(*self._ends) if self._ends else None
        self._blind.hide(self._at, self._at, Unreadable(cause, reason, code.remedy), ends)

    def _report_lost(self) -> None:
        while self._lost:
            partial, over_limit = self._lost.pop()
            key = partial.key
            # One inside another fragment may have no frame of its own.
            frames = min(len(partial.fragments), self.traffic[_FRAGMENTS])
            self.traffic[_FRAGMENTS] -= frames
            self.traffic[_LOST_FRAGMENTS] += frames
            if key.protocol in (ICMP, ICMPV6):
                continue
            head = self._head_of(partial)
            ends, hides = (head.endpoints(), _could_be(head)) if head else (hosts(key.src, key.dst), ANY_PROTOCOL)
            addresses = (ends[0].address, ends[1].address)
            if over_limit:
                why = limits.over_limit("too many IP fragments are waiting")
                self._health.notice(limits.LIMIT_EXCEEDED, partial.first.frame, "Too many IP fragments are waiting.")
            else:
                why = Unreadable(Cause.BYTES_MISSING, "an IP fragment is missing", codes.FRAGMENT_LOST.remedy)
                self._health.notice(codes.FRAGMENT_LOST, partial.first.frame, addresses=addresses)
            self._blind.hide(partial.first, partial.last, why, ends, hides)
            if frames and head and hides == {"sip"} and len(self._heads) < HEADS_KEPT:
                self._heads.append(head)
                self._health.ties.whole |= len(self._heads) == HEADS_KEPT  # a flood, which must not fill every part

    def _head_of(self, partial: Partial) -> Datagram | None:
        """Decode the start of an incomplete datagram, for the innermost addresses and ports."""
        head = partial.head()
        size = partial.size or (int.from_bytes(head[4:6]) if partial.key.protocol == UDP else 0)
        if len(head) < 8:
            return None
        fragmented = self._fragmented  # of the frame in hand
        self._enter(partial.last)
        self._given_up = True
        try:
            return self._reassembled(partial.key, head, max(size - len(head), 1))
        except (struct.error, IndexError):
            return None
        finally:
            self._given_up, self._fragmented = False, fragmented
            self.damage.count_sound_headers()


def is_like_rtp(datagram: Datagram) -> bool:
    """Whether it is whole, and begins as RTP and RTCP do. So does every fourth DNS message, which does not count."""
    payload = datagram.payload
    if datagram.protocol != UDP or len(payload) <= 12 or payload[8] & 0xC0 != 0x80 or datagram.missing:
        return False
    return _DNS_PORT not in (payload[:2], payload[2:4])


def _is_copy(datagram: Datagram, previous: Datagram) -> bool:
    """Of two with one payload. Bare TCP acknowledgements are repeated on purpose."""
    prompt = abs(datagram.time - previous.time) < COPY_S
    return prompt and datagram.ip_id == previous.ip_id and len(datagram.payload) > 60


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _shows_signalling(data: bytes) -> bool:
    return b"SIP/2.0" in data or b"HTTP/1." in data


def _skip_extensions(protocol: int, payload: bytes) -> tuple[int, bytes]:
    at = 0
    while protocol in _EXTENSIONS:
        length = (payload[at + 1] + 2) * 4 if protocol == _AH else (payload[at + 1] + 1) * 8
        protocol, at = payload[at], at + length
    return protocol, payload[at:]


def _could_be(head: Datagram) -> frozenset[Protocol]:
    if head.protocol == TCP:
        return frozenset({"sip", "http", "tls"})
    if b"SIP/2.0" in head.payload:
        return frozenset({"sip"})
    if len(head.payload) > 9 and head.payload[8] & 0xC0 == 0x80:
        return frozenset({"control" if 192 <= head.payload[9] <= 223 else "media"})  # RFC 5761 4
    return frozenset({"sip", "control", "media"})
