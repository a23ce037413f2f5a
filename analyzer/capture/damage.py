"""Tells damaged octets from checksum offloading: a wrong checksum is damage if the sender's others are right.

That is known only at the end of the capture. So each frame is judged by what was seen before it, and the capture is
read again if the end shows that to have been wrong.
"""

from collections import defaultdict
from typing import Literal

from analyzer.capture import codes
from analyzer.capture.blind import BlindSpots, hosts
from analyzer.capture.checksum import RIGHT, ipv4_error, transport_error
from analyzer.capture.model import UDP, Datagram
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import ANY_PROTOCOL, Health, Protocol
from analyzer.common.values import Cause, Stamp, Unreadable

# What a sender may treat differently. It sums fragmented datagrams itself, and a card that joins segments may not.
Kind = Literal["IPv4", "UDP", "fragmented", "TCP", "bare TCP", "large TCP", "in ESP"]
Series = tuple[Kind, str, str, bytes]  # with source, destination and both ports
Findings = dict[Series, bool]  # whether a wrong checksum in it means damage
SoundHeaders = list[tuple[tuple[str, str], int | None]]  # the addresses of each, and RIGHT or None

FEW = 3  # wrong checksums, too few to show a sender's habit
WRONG_PER_RIGHT = 8  # with more, those that are right are so by chance, or come another way
WRONG_IN_A_ROW = 32  # as heavy damage can make them
LARGEST_SEGMENT = 1480
SERIES_KEPT = 100_000  # the checksums of further ones are ignored
KEPT = 4096  # frames that wait for the end of the capture

DAMAGED = Unreadable(Cause.BYTES_MISSING, "a frame is damaged", codes.FRAME_DAMAGED.remedy)
_MEDIA: frozenset[Protocol] = frozenset({"media"})
_OVER_UDP: frozenset[Protocol] = frozenset({"sip", "control", "media"})
_OVER_TCP: frozenset[Protocol] = frozenset({"sip", "http", "tls"})


@dataclass(slots=True)
class _Tally:
    right: int = 0
    wrong: int = 0
    offloaded: int = 0
    dropped: int = 0  # of the wrong ones
    errors: tuple[tuple[int, bytes], ...] = ()  # of the first few: by how much, and the header

    @property
    def is_reliable(self) -> bool:
        return self.right > 0 and self.right * WRONG_PER_RIGHT >= self.wrong + self.offloaded


class Damage:
    def __init__(self, health: Health, blind: BlindSpots, findings: Findings) -> None:
        """`findings` are those of earlier passes, and this pass adds to them."""
        self.found = False
        self.misjudged = False  # the capture must be read again
        self.sound_headers: SoundHeaders = []  # of the frame in hand, and not yet counted
        self._health, self._blind, self._findings = health, blind, findings
        self._tallies: dict[Series, _Tally] = {}
        self._right_headers: dict[tuple[str, str], _Tally] = {}  # those of IPv4 that have a right one, by addresses
        self._right_senders: set[tuple[bool, str]] = set()  # whether of IPv4 headers, and the address
        self._right_pairs: set[tuple[str, str]] = set()
        self._rtp: set[tuple[str, bytes, bytes]] = set()  # source, ports and SSRC
        self._segments: dict[tuple[str, str, bytes, int], Datagram] = {}  # damaged, and not yet sent again
        self._unknown: list[Stamp] = []

    def in_ipv4_header(self, header: bytes, ends: tuple[str, str], at: Stamp) -> bool:
        error = ipv4_error(header)
        if not error:
            self.sound_headers.append((ends, error))
        elif self._is_damage(("IPv4", *ends, b""), error, header):
            self.in_header(at)
            return True
        return False

    def count_sound_headers(self) -> None:
        while self.sound_headers:
            ends, error = self.sound_headers.pop()
            if error == RIGHT and (tally := self._right_headers.get(ends)):
                tally.right += 1
                continue
            series: Series = "IPv4", *ends, b""
            self._is_damage(series, error, b"")
            if error == RIGHT and series in self._tallies:
                self._right_headers[ends] = self._tallies[series]

    def in_header(self, at: Stamp) -> None:
        """Not even the addresses and the protocol of this frame can be believed."""
        self._report(at.frame, ())
        self._blind.hide(at, at, DAMAGED)

    def in_datagram(self, datagram: Datagram, fragmented: bool) -> bool:
        src, dst, payload = datagram.src, datagram.dst, datagram.payload
        error = transport_error(src, dst, datagram.protocol, payload)
        kind: Kind
        if datagram.esp:  # whose checksums a NAT cannot mend (RFC 3948 3.1.2)
            kind = "in ESP"
        elif fragmented:
            kind = "fragmented"
        elif datagram.protocol == UDP:
            kind = "UDP"
        elif (size := len(payload)) > LARGEST_SEGMENT:
            kind = "large TCP"
        else:
            kind = "bare TCP" if size == payload[12] >> 4 << 2 else "TCP"
        series = kind, src, dst, payload[:4]
        if error == RIGHT and (tally := self._tallies.get(series)) and tally.right:
            tally.right += 1
        elif self._is_damage(series, error, payload):
            self._drop(datagram, kind)
            return True
        if datagram.protocol != UDP:
            if self._segments:
                self._segments.pop(_segment(datagram), None)
        elif _is_rtp(payload) and len(self._rtp) < limits.MEDIA_FLOWS:
            self._rtp.add((src, payload[:4], payload[16:20]))
        return False

    def _drop(self, datagram: Datagram, kind: Kind) -> None:
        src, dst, payload = datagram.src, datagram.dst, datagram.payload
        self._report(datagram.frame, (src, dst) if self._has_sure_addresses(datagram) else ())
        if datagram.protocol == UDP:
            is_media = (src, payload[:4], payload[16:20]) in self._rtp
            self._hide(datagram, _MEDIA if is_media else _OVER_UDP)
        elif kind != "bare TCP" and len(self._segments) < KEPT:
            self._segments.setdefault(_segment(datagram), datagram)
        elif kind != "bare TCP":
            self._hide(datagram, _OVER_TCP)

    def unknown_protocol(self, at: Stamp) -> None:
        """No checksum covers a link header or that of IPv6. Among damaged frames, this may be one more."""
        if len(self._unknown) < KEPT:
            self._unknown.append(at)

    def finish(self) -> None:
        for datagram in self._segments.values():
            self._hide(datagram, _OVER_TCP)
        for at in self._unknown if self.found else ():
            self._blind.hide(at, at, DAMAGED)
        self._health.ties.whole |= self.found  # which casts doubt on any frame
        for series, is_damage in self._conclude().items():
            tally = self._tallies[series]
            if series not in self._findings:
                self._findings[series] = is_damage
                self.misjudged |= tally.dropped != (tally.wrong if is_damage else 0)

    def _is_damage(self, series: Series, error: int | None, octets: bytes) -> bool:
        tally = self._tallies.get(series)
        if tally is None:
            if len(self._tallies) >= SERIES_KEPT:
                return False
            tally = self._tallies[series] = _Tally()
        if error == RIGHT:
            if not tally.right and series[0] != "fragmented":
                self._right_senders.add(_sender(series))
                self._right_pairs.add(series[1:3])
            tally.right += 1
            return False
        if error is None:
            tally.offloaded += 1
            return False
        tally.wrong += 1
        if tally.wrong <= FEW:
            tally.errors += ((error, octets[:20]),)
        is_damage = self._findings.get(series)
        if is_damage is None:
            is_damage = tally.is_reliable or (self.found and self._is_exception(series, tally))
        tally.dropped += is_damage
        return is_damage

    def _is_exception(self, series: Series, tally: _Tally) -> bool:
        """A few wrong ones, from a sender that has right ones of another kind or to another address."""
        few = tally.wrong <= FEW and not tally.offloaded
        return few and series[0] not in ("large TCP", "in ESP") and _sender(series) in self._right_senders

    def _conclude(self) -> Findings:
        suspects = {series: tally for series, tally in self._tallies.items() if tally.wrong}
        if not suspects:
            return {}
        rewritten = self._rewritten()
        paths: dict[object, _Tally] = defaultdict(_Tally)  # whatever the ports
        senders: dict[object, _Tally] = defaultdict(_Tally)
        for series, tally in self._tallies.items():
            for total in () if series in rewritten else (paths[series[:3]], senders[_sender(series)]):
                total.right += tally.right
                total.wrong += tally.wrong
                total.offloaded += tally.offloaded
        addressed = {series[2] for series in self._tallies}
        sound_hosts = {(s[0] == "IPv4", host) for s, tally in self._tallies.items() if tally.right for host in s[1:3]}
        damaged = {series[1] for series in suspects.keys() - rewritten if paths[series[:3]].is_reliable}  # senders
        widespread = len(damaged) > 1

        # A few wrong ones are judged by all else that their sender sent.
        self._health.ties.whole |= any(
            paths[s[:3]].wrong <= FEW and not paths[s[:3]].offloaded for s in suspects.keys() - rewritten
        )

        def is_damage(series: Series, tally: _Tally) -> bool:
            (kind, src, dst, _), path, sender = series, paths[series[:3]], senders[_sender(series)]
            if series in rewritten:
                return False
            if tally.is_reliable or (path.is_reliable and (widespread or tally.wrong <= FEW)):
                return True
            if path.offloaded or kind in ("large TCP", "in ESP"):
                return False
            # Where several senders show damage, all of one sender's long frames may be hit. Fragmented datagrams are
            # the longest, and no card sums them, so for them one will do.
            likely = widespread or (bool(damaged) and kind == "fragmented")
            if likely and sender.wrong + sender.offloaded <= WRONG_IN_A_ROW * (1 + sender.right):
                return True
            if sender.right:
                return sender.is_reliable and self._is_exception(series, path)
            if src not in addressed:  # the damage may have made up this address
                return widespread or (path.wrong <= FEW and (kind == "IPv4", dst) in sound_hosts)
            return False

        return {series: is_damage(series, tally) for series, tally in suspects.items()}

    def _rewritten(self) -> set[Series]:
        """Where addresses or ports were changed and the checksums were not, all of a flow's are off by one amount."""
        alike: dict[Series, object] = {}
        headers: dict[object, set[bytes]] = defaultdict(set)
        for series, tally in self._tallies.items():
            if not tally.right and len({amount for amount, _ in tally.errors}) == 1:
                key = alike[series] = _sender(series)[0], frozenset(series[1:3]), tally.errors[0][0]
                headers[key].update(header for _, header in tally.errors)
        return {series for series, key in alike.items() if len(headers[key]) > 1}

    def _has_sure_addresses(self, datagram: Datagram) -> bool:
        return (datagram.src, datagram.dst) in self._right_pairs

    def _hide(self, datagram: Datagram, hides: frozenset[Protocol]) -> None:
        at = Stamp(datagram.frame, datagram.time)
        if self._has_sure_addresses(datagram):
            self._blind.hide(at, at, DAMAGED, hosts(datagram.src, datagram.dst), hides)
        else:
            self._blind.hide(at, at, DAMAGED, None, ANY_PROTOCOL)

    def _report(self, frame: int, addresses: tuple[str, ...]) -> None:
        self.found = True
        self._health.notice(codes.FRAME_DAMAGED, frame, addresses=addresses)


def _sender(series: Series) -> tuple[bool, str]:
    return series[0] == "IPv4", series[1]


def _segment(datagram: Datagram) -> tuple[str, str, bytes, int]:
    """Addresses, ports, sequence number and size."""
    return datagram.src, datagram.dst, datagram.payload[:8], len(datagram.payload)


def _is_rtp(payload: bytes) -> bool:
    return len(payload) >= 20 and payload[8] & 0xC0 == 0x80 and not 192 <= payload[9] <= 223  # RFC 5761 4
