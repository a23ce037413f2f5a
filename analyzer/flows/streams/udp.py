"""UDP that is not RTP or RTCP: SIP on any port, the evidence of its losses, and what is left undecoded."""

import re
import struct
from dataclasses import field
from itertools import pairwise

from analyzer.capture.model import DNS_PORT, Datagram
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Protocol
from analyzer.common.traffic import BROKEN, OTHER_UDP, Content
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.model import Sighting
from analyzer.flows.streams import codes
from analyzer.flows.streams.losses import SIP_ONLY, Losses
from analyzer.flows.streams.outlet import Outlet
from analyzer.flows.streams.quic import QuicConnections
from analyzer.protocols.sip import may_open_sip, opens_sip, parse_datagram

UDP_HEADER = 8
MONP_PORT = 8809  # TS 24.379, off-network
SIP_PORT = 5060
LONGEST_SKIP = 64
SHORTEST_RUN = 3  # datagrams; fewer may be consecutive by chance

CUT = Unreadable(Cause.BYTES_MISSING, "only the start of the datagram was captured", codes.DATAGRAM_CUT.remedy)
SKIPPED = Unreadable(
    Cause.BYTES_MISSING, "the sender's IPv4 identification shows that a datagram is missing", codes.DATAGRAM_LOST.remedy
)
MALFORMED = Unreadable(Cause.UNSUPPORTED, "a SIP datagram has no valid start line", "Read the frame in Wireshark.")
SIGCOMP = Unreadable(Cause.UNSUPPORTED, "SIP is compressed with SigComp", "Turn SigComp off in the device.")

SIP_OVER_UDP = Content("SIP over UDP", read=True)
_KEEP_ALIVES = Content("Keep-alives and STUN", read=True)
_UNREAD = {CUT: BROKEN, SIGCOMP: Content("SigComp", read=False), MALFORMED: Content("Malformed SIP", read=False)}
_BY_PORT = {
    DNS_PORT: Content("DNS", read=True),
    **dict.fromkeys((67, 68, 546, 547), Content("DHCP", read=False)),
    **dict.fromkeys((137, 138, 1900, 5353, 5355), Content("Service discovery", read=False)),
    **dict.fromkeys((500, 4500), Content("IKE", read=False)),
    123: Content("NTP", read=False),
    2123: Content("GTP-C", read=False),
    8805: Content("PFCP", read=False),
}
_STUN_COOKIE = b"\x21\x12\xa4\x42"

_HEADER = struct.Struct("!HHH")
_new_tuple = tuple.__new__  # the constructor of a named tuple takes twice as long
_ANY_DATAGRAM: frozenset[Protocol] = frozenset({"sip", "control", "media"})
_DTLS = re.compile(rb"[\x14-\x19]\xfe[\xfc\xfd\xff]")  # RFC 9147 4
_QUOTED_SIP = re.compile(rb"\r\nCSeq: ?\d+ [A-Z]+\r\n")
_SIGCOMP_PREFIX = 0xF8  # RFC 3320 7


@dataclass(slots=True)
class _Flow:
    """One direction between two ports that carries SIP, or may."""

    src: Endpoint
    dst: Endpoint
    losses: Losses
    sip: bool = False
    numbered: list[tuple[int, Stamp]] = field(default_factory=list)  # IPv4 identifications, without their wrap-around


class UdpSignalling:
    def __init__(self, outlet: Outlet) -> None:
        self._outlet = outlet
        self._flows: dict[tuple[str, int, str, int], _Flow] = {}
        self._quic = QuicConnections()
        self._latest_number: dict[str, int] = {}  # of each sender's SIP
        self._used: dict[str, set[int]] = {}  # by its other datagrams, where they could fill a skip

    def feed(self, datagram: Datagram) -> Content:
        at, payload = _new_tuple(Stamp, (datagram.frame, datagram.time)), datagram.payload
        src_port, dst_port, length = _HEADER.unpack_from(payload.ljust(_HEADER.size, b"\0"))
        if length < UDP_HEADER:  # zero in a jumbogram, and with segmentation offload
            length = len(payload) + datagram.missing
        data = payload[UDP_HEADER:length]
        cut = CUT if length > len(payload) else None

        message = parse_datagram(data, cut)
        flow = self._flows.get((datagram.src, src_port, datagram.dst, dst_port))
        if flow:
            src, dst = flow.src, flow.dst
        else:
            src, dst = _new_tuple(Endpoint, (datagram.src, src_port)), _new_tuple(Endpoint, (datagram.dst, dst_port))
        why: Unreadable | None
        if message:
            why = message.headers.lost
        elif cut and ((flow and flow.sip) or may_open_sip(data.lstrip(b"\r\n"))):
            why = cut
        elif data and data[0] >= _SIGCOMP_PREFIX and (flow or SIP_PORT in (src_port, dst_port)):
            why = SIGCOMP
        else:
            why = MALFORMED if opens_sip(data) else None
        if flow is None and (message or why):
            flow = self._open(src, dst, at)
        if flow is None:
            latest, number = self._latest_number.get(src.address), datagram.ip_id
            if latest is not None and number is not None and (number - latest) & 0xFFFF <= LONGEST_SKIP:
                self._used.setdefault(src.address, set()).add(number)
            return self._name_undecoded(data, src, dst, at) or _other(data, src, dst)

        flow.sip = flow.sip or message is not None
        if flow.sip and datagram.ip_id is not None:
            self._latest_number[src.address] = datagram.ip_id
            last = flow.numbered[-1][0] if flow.numbered else datagram.ip_id
            flow.numbered.append((last + (datagram.ip_id - last + 0x8000) % 0x10000 - 0x8000, at))
        if message:
            flow.losses.part()
            self._outlet.hand_on(Sighting(message, at, src, dst, None, datagram.esp))
            if not (why or cut or message.body_lost):
                return SIP_OVER_UDP
        if why:
            flow.losses.add(SIP_ONLY if data or flow.sip else _ANY_DATAGRAM, why, at, at)
        self._explain(message.body_lost if message else why if data or flow.sip else None, src, dst, at)
        return BROKEN if cut else SIP_OVER_UDP if message else _UNREAD[why] if why else _other(data, src, dst)

    def finish(self) -> None:
        self._outlet.health.gaps += self._quic.finish()
        used, ties = self._used, self._outlet.health.ties
        for flow in self._flows.values():
            sender = flow.src.address
            of_sender = used.setdefault(sender, set())
            for number, at in flow.numbered:
                of_sender.add(number & 0xFFFF)
                ties.have((sender, "IP ID", number & 0xFFFF), at.frame)
        for flow in self._flows.values():
            src, dst, first_copies = flow.src, flow.dst, sorted(dict(reversed(flow.numbered)).items())
            flow.losses.part()
            self._outlet.health.unbroken.setdefault((src.address, dst.address), []).extend(_runs(first_copies))
            for since, at, numbers in _skips(first_copies, used[src.address]):
                for number in numbers:
                    ties.seek((src.address, "IP ID", number), at.frame)
                flow.losses.add(SIP_ONLY, SKIPPED, since, at)
                flow.losses.part()
                self._outlet.health.notice(codes.DATAGRAM_LOST, at.frame, addresses=(src.address, dst.address))

    def _open(self, src: Endpoint, dst: Endpoint, at: Stamp) -> _Flow:
        flow = _Flow(src, dst, Losses(self._outlet.health.gaps, src, dst))
        if len(self._flows) < limits.MEDIA_FLOWS:
            self._flows[src + dst] = flow
        else:
            text = f"More than {limits.MEDIA_FLOWS} UDP flows carry SIP; the later ones are not checked for loss."
            self._outlet.health.notice(limits.LIMIT_EXCEEDED, at.frame, text)
        return flow

    def _explain(self, why: Unreadable | None, src: Endpoint, dst: Endpoint, at: Stamp) -> None:
        if why is CUT:
            self._outlet.health.notice(codes.DATAGRAM_CUT, at.frame, addresses=(src.address, dst.address))
        elif why is SIGCOMP or why is MALFORMED:
            text = f"Not decoded: {why.reason}."
            self._outlet.health.notice(codes.UNDECODED, at.frame, text, (src.address, dst.address), why.remedy)

    def _name_undecoded(self, data: bytes, src: Endpoint, dst: Endpoint, at: Stamp) -> Content | None:
        name = "DTLS" if _DTLS.match(data) else "QUIC" if self._quic.take(data, src, dst, at) else None
        if name is None and dst.port == MONP_PORT:
            name = f"Off-network MCPTT (MONP, port {MONP_PORT})"
        if name is None and _QUOTED_SIP.search(data):
            name = "SIP behind an unknown header"
        if name:
            addresses = tuple(sorted((src.address, dst.address)))
            self._outlet.health.notice(codes.UNDECODED, at.frame, f"{name} is not decoded.", addresses)
        return Content(name, read=False) if name else None


def _other(data: bytes, src: Endpoint, dst: Endpoint) -> Content:
    """The port only names it; no decision rests on that."""
    if not data.strip(b"\r\n\0\xff") or data[4:8] == _STUN_COOKIE:
        return _KEEP_ALIVES
    return _BY_PORT.get(dst.port) or _BY_PORT.get(src.port, OTHER_UDP)


def _runs(first_copies: list[tuple[int, Stamp]]) -> list[tuple[int, int]]:
    """The stretches of frames in which the sender's numbers rise by exactly one."""
    runs, start = [], 0
    for end, (number, at) in enumerate(first_copies, 1):
        if end == len(first_copies) or first_copies[end][0] != number + 1:
            if end - start >= SHORTEST_RUN:
                runs.append((first_copies[start][1].frame, at.frame))
            start = end
    return runs


def _skips(first_copies: list[tuple[int, Stamp]], used: set[int]) -> list[tuple[Stamp, Stamp, set[int]]]:
    """The places where a sender that numbers this flow alone left out numbers that it used on no other flow.

    Linux counts for each connected socket. Other senders draw numbers at random or count all their traffic, so a
    skip means something only where nearly every step is exactly one.
    """
    steps = list(pairwise(first_copies))
    jumps = [(before, after) for before, after in steps if after[0] - before[0] != 1]
    # A long jump is a restart, or shows that media shares the counter: it takes more evidence then.
    ones_per_jump = 10 if any(after[0] - before[0] > LONGEST_SKIP for before, after in jumps) else 4
    if len(steps) - len(jumps) < ones_per_jump * len(jumps) - 1:
        return []
    return [
        (since, at, unused)
        for (low, since), (high, at) in jumps
        if high - low <= LONGEST_SKIP and (unused := {number & 0xFFFF for number in range(low + 1, high)} - used)
    ]
