"""Follows ESP security associations (RFC 4303): finds each one's key, and notes what is lost or stays closed."""

import struct
from collections.abc import Iterable, Iterator
from dataclasses import field
from itertools import islice
from typing import NamedTuple

from analyzer.capture import codes
from analyzer.capture.blind import BlindSpots, hosts
from analyzer.capture.esp_trial import KEYLESS, attempt, transforms_of
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Health
from analyzer.common.values import Cause, Lack, Stamp, Unreadable
from analyzer.crypto.esp import CIPHERS, HEADER, IMS_AKA, Transform
from analyzer.keys.esp_sa import address_matches
from analyzer.keys.keyring import EspSa, Keyring

NAT_PORT = 4500
SEARCHES = 8  # packets in a row on which all keys are tried, until there are new keys
HOLES_OPEN = 64  # how many holes in the numbering a late packet can still fill
RESTART = 16  # a different packet under a sequence number up to this starts a new association with the same SPI
_STUN_COOKIE = 0x2112A442


class _Hole(NamedTuple):
    first: int
    last: int
    start: Stamp
    end: Stamp


@dataclass(slots=True, eq=False)
class Association:
    spi: str
    src: str
    dst: str
    first: Stamp
    last: Stamp
    highest: int = 0
    holes: list[_Hole] = field(default_factory=list)
    early: dict[int, bytes] = field(default_factory=dict)  # how its first packets begin, by sequence number
    transform: Transform | None = None  # the one that has opened a packet
    key: EspSa | None = None
    closed: Unreadable | None = None  # why none has
    keys_seen: int = -1
    searches: int = 0


class EspReader:
    def __init__(self, keyring: Keyring, health: Health, blind: BlindSpots) -> None:
        self.decoded = 0
        self.closed: list[Association] = []  # complete after `finish`
        self._keyring, self._health, self._blind = keyring, health, blind
        self._associations: dict[tuple[bytes, str, str], Association] = {}
        self._suspects: dict[tuple[bytes, str, str], int] = {}
        self._better_reasons: dict[Unreadable, Unreadable] = {}

    @property
    def associations(self) -> Iterable[Association]:
        return self._associations.values()

    def is_encapsulated(self, datagram: bytes, size: int, src: str, dst: str) -> bool:
        """Whether a UDP datagram holds ESP (RFC 3948): on any port if its SPI is known, else on port 4500."""
        if len(datagram) < 8 + HEADER or size < 8 + HEADER + 4 or size % 4:
            return False
        src_port, dst_port, spi, sequence = struct.unpack_from("!HH4x4sI", datagram)
        if (spi, src, dst) in self._associations or self._keyring.find(EspSa, spi.hex()):
            return True
        if NAT_PORT not in (src_port, dst_port) or not any(spi) or sequence == _STUN_COOKIE:  # IKE has four zeros
            return False
        if spi[0] & 0xC0 != 0x80:
            return not all(32 <= octet < 127 or octet in b"\r\n" for octet in datagram[8:16])  # SIP is text
        # It looks like RTP too. That has its counter where ESP has a constant, and RTCP has a constant SSRC next.
        if len(self._suspects) >= limits.ESP_ASSOCIATIONS:
            self._suspects.clear()
        previous = self._suspects.get((spi, src, dst), sequence)
        self._suspects[spi, src, dst] = sequence
        return 0 < sequence - previous < 64 or any(attempt(datagram[8:], each, src, dst) for each in KEYLESS)

    def open(
        self, packet: bytes, missing: int, src: str, dst: str, at: Stamp, start: Stamp
    ) -> tuple[int, bytes] | None:
        """The next header and the payload. `start` is the start of the capture."""
        spi, sequence = struct.unpack_from("!4sI", packet)
        association = self._association(spi, sequence, packet[HEADER:32], src, dst, at)
        if association is None:
            self._health.notice(limits.LIMIT_EXCEEDED, at.frame, "Too many ESP associations.")
            self._blind.hide(at, at, limits.over_limit("too many ESP associations"), hosts(src, dst))
            return None
        self._count(association, sequence, at, start)
        if missing:
            why = Unreadable(
                Cause.BYTES_MISSING, "an ESP packet is not whole", "Capture whole packets (-s 0), unfiltered."
            )
            self._blind.hide(at, at, why, hosts(src, dst))
            return None
        opened = self._open(association, packet, at)
        if opened:
            self.decoded += 1
        elif association.transform:
            self._health.notice(codes.ESP_DAMAGED, at.frame, addresses=(src, dst))
            self._blind.hide(at, at, _damaged(association), hosts(src, dst))
        elif association.closed:
            self._blind.hide(at, at, association.closed, hosts(src, dst))
        return opened

    def finish(self) -> None:
        for association in self._associations.values():
            self._retire(association)
        self._blind.reword(self._better_reasons)

    def hides_only_sip(self, reasons: dict[Association, Unreadable | None]) -> None:
        """These closed associations were set up by SIP registrations, which may tell better why they are closed."""
        better = {each.closed: why or each.closed for each, why in reasons.items() if each.closed}
        self._blind.reword(better, frozenset({"sip"}))
        for association, why in reasons.items():
            association.closed = why or association.closed

    def _association(self, spi: bytes, sequence: int, head: bytes, src: str, dst: str, at: Stamp) -> Association | None:
        association = self._associations.get((spi, src, dst))
        if association is None and len(self._associations) >= limits.ESP_ASSOCIATIONS:
            return None
        if association and association.early.get(sequence, head) != head:
            self._retire(association)
            association = None
        if association is None:
            association = self._associations[spi, src, dst] = Association(spi.hex(), src, dst, at, at)
        if 0 < sequence <= RESTART:
            association.early[sequence] = head
        return association

    def _count(self, association: Association, sequence: int, at: Stamp, start: Stamp) -> None:
        holes = association.holes
        if sequence > association.highest:
            if sequence > association.highest + 1:
                since = association.last if association.highest else start
                holes.append(_Hole(association.highest + 1, sequence - 1, since, at))
            association.highest, association.last = sequence, at
        else:
            for index, hole in enumerate(holes):
                if hole.first <= sequence <= hole.last:
                    halves = (
                        hole._replace(last=sequence - 1, end=max(hole.end, at)),
                        hole._replace(first=sequence + 1),
                    )
                    holes[index : index + 1] = [half for half in halves if half.first <= half.last]
                    break
        if len(holes) > HOLES_OPEN:
            self._report_hole(association, holes.pop(0))

    def _report_hole(self, association: Association, hole: _Hole) -> None:
        reason = f"ESP packets with SPI 0x{association.spi} are missing"
        # The first packets of an association may have been sent before the capture began, which is no damage.
        if hole.first > 1 or (association.key and association.key.frame):
            self._health.notice(codes.ESP_LOST, hole.end.frame, f"{reason}.", (association.src, association.dst))
        why = Unreadable(Cause.BYTES_MISSING, reason, codes.ESP_LOST.remedy)
        self._blind.hide(hole.start, hole.end, why, hosts(association.src, association.dst))

    def _retire(self, association: Association) -> None:
        for hole in association.holes:
            self._report_hole(association, hole)
        if association.closed and len(self.closed) < limits.ESP_ASSOCIATIONS:
            self.closed.append(association)
            text = f"ESP with SPI 0x{association.spi} stays closed."
            self._health.notice(codes.ESP_CLOSED, association.first.frame, text, (association.src, association.dst))

    def _open(self, association: Association, packet: bytes, at: Stamp) -> tuple[int, bytes] | None:
        src, dst = association.src, association.dst
        known = len(self._keyring.all(EspSa))
        fresh = association.keys_seen != known
        if fresh:
            association.keys_seen, association.searches = known, 0
        # A key that comes later still verifies an association that needed none.
        settled = association.transform if association.key or not fresh else None
        if settled and (opened := attempt(packet, settled, src, dst, proven=True)):
            association.searches = 0
            return opened
        association.searches += 1
        keys = self._keys_for(association) if association.searches <= SEARCHES else []
        for key, transform in _candidates(association, keys):
            if opened := attempt(packet, transform, src, dst, proven=transform == association.transform):
                self._adopt(association, key, transform, at)
                if not key:
                    self._refuse(association, keys, packet)
                return opened
        if not association.transform and association.searches == 1:
            self._keyring.miss(EspSa, association.spi)
            why = self._refuse(association, keys, packet)
            if association.closed and association.closed != why:
                self._better_reasons[association.closed] = why
            association.closed = why
        return None

    def _keys_for(self, association: Association) -> list[EspSa]:
        """The newest first: a re-registration may use an SPI again."""
        keys = self._keyring.find(EspSa, association.spi)[::-1] + self._keyring.find(EspSa, "")
        fitting = (
            key
            for key in keys
            if address_matches(key.src, association.src) and address_matches(key.dst, association.dst)
        )
        return list(islice(fitting, limits.KEY_TRIALS))

    def _adopt(self, association: Association, key: EspSa | None, transform: Transform, at: Stamp) -> None:
        if association.closed and association.searches > 1:  # the same keys failed on its first packets
            self._health.notice(codes.ESP_DAMAGED, association.first.frame, "", (association.src, association.dst))
            self._better_reasons[association.closed] = _damaged(association)
        association.transform, association.key, association.closed, association.searches = transform, key, None, 0
        if key:
            key.refused = ""
            key.use(f"ESP with SPI 0x{association.spi} from {association.src} to {association.dst}", at.frame)

    def _refuse(self, association: Association, keys: list[EspSa], packet: bytes) -> Unreadable:
        """Mark the keys that were meant for this association, and say why none opens it."""
        what = f"ESP with SPI 0x{association.spi}"
        lack = Lack("ESP-SA", association.spi)
        why = Unreadable(Cause.NO_KEY, f"there is no key for {what}", codes.ESP_CLOSED.remedy, lack=lack)
        for key in keys:
            if key.opened or not (key.id or self._keyring.all(EspSa) == [key]):
                continue
            if key.cipher not in (*CIPHERS, IMS_AKA):
                remedy = "Configure AES or NULL encryption for the test."
                return Unreadable(Cause.UNSUPPORTED, f"{what} uses {key.cipher}", remedy)
            decrypts = any(attempt(packet, t.unchecked(), association.src, association.dst) for t in transforms_of(key))
            key.refused = f"{'the integrity key' if decrypts else 'the key or algorithm'} does not fit {what}"
            remedy = f"Check the keys and algorithms of {key.origin}; they change with each authentication."
            why = Unreadable(Cause.WRONG_KEY, key.refused, remedy, lack=lack)
        return why


def _damaged(association: Association) -> Unreadable:
    reason = f"an ESP packet with SPI 0x{association.spi} is damaged"
    return Unreadable(Cause.BYTES_MISSING, reason, codes.ESP_DAMAGED.remedy)


def _candidates(association: Association, keys: list[EspSa]) -> Iterator[tuple[EspSa | None, Transform]]:
    for key in keys:
        for transform in transforms_of(key):
            yield key, transform
    if association.key is None:  # else a packet that fails its ICV would be let in without one
        for transform in [association.transform] if association.transform else KEYLESS:
            yield None, transform
