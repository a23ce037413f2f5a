"""Coded pictures out of RTP payloads: H.264 by RFC 6184, H.265 by RFC 7798."""

import binascii
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.report.media.formats import Format
from analyzer.report.media.outcome import Outcome
from analyzer.report.media.spool import Clock, Packet

CLOCK_RATE = 90000
_START_CODE = b"\0\0\0\1"
_LARGEST = 8 << 20  # octets of a picture
_SETS_KEPT = 32


@dataclass(frozen=True, slots=True)
class Syntax:
    """The NAL unit types of a codec and of its payload format."""

    name: str  # FFmpeg's
    header: int  # octets
    shift: int
    mask: int
    slices: range
    key_slices: range
    parameter_sets: range
    aggregate: int
    fragment: int

    def kind(self, unit: bytes) -> int:
        return unit[0] >> self.shift & self.mask


SYNTAXES = {
    "H264": Syntax("h264", 1, 0, 0x1F, range(1, 6), range(5, 6), range(7, 9), 24, 28),
    "H265": Syntax("hevc", 2, 1, 0x3F, range(32), range(16, 24), range(32, 35), 48, 49),
}


class Picture(NamedTuple):
    ticks: int
    data: bytes  # in the byte stream format of Annex B
    key: bool  # decoding can start here


class ParameterSets:
    """Those of one stream so far. A sender need not repeat them in each burst."""

    def __init__(self, form: Format) -> None:
        self._syntax = SYNTAXES[form.codec]
        self._units: dict[bytes, None] = {}
        for name in ("sprop-parameter-sets", "sprop-vps", "sprop-sps", "sprop-pps"):
            for text in form.parameters.get(name, "").split(","):
                with suppress(ValueError):
                    self.note(binascii.a2b_base64(text + "==").removeprefix(_START_CODE))

    def note(self, unit: bytes) -> bool:
        if not unit or self._syntax.kind(unit) not in self._syntax.parameter_sets:
            return False
        self._units.pop(unit, None)
        self._units[unit] = None
        if len(self._units) > _SETS_KEPT:
            del self._units[next(iter(self._units))]
        return True

    @property
    def complete(self) -> bool:
        return len(set(map(self._syntax.kind, self._units))) == len(self._syntax.parameter_sets)

    def __bytes__(self) -> bytes:
        return b"".join(_START_CODE + unit for unit in sorted(self._units, key=self._syntax.kind))


def pictures(form: Format, packets: Iterable[Packet], sets: ParameterSets, outcome: Outcome) -> Iterator[Picture]:
    """The units of one timestamp are a picture. The first key picture is given the parameter sets."""
    syntax, clock = SYNTAXES[form.codec], Clock(CLOCK_RATE, reorders=True)
    data, ticks, has_slice, key, begun = bytearray(), 0, False, False, False
    for packet, unit in _units(form, packets, outcome):
        at = clock.place(packet)
        if at != ticks and has_slice:
            yield Picture(ticks, bytes(data), key)
            data, has_slice, key = bytearray(), False, False
        ticks, kind = at, syntax.kind(unit)
        if sets.note(unit) and not begun:
            continue
        if (kind in syntax.key_slices or _is_recovery_point(syntax, unit)) and sets.complete:
            data += b"" if begun else bytes(sets)
            key = begun = True
        has_slice |= kind in syntax.slices
        if len(data) < _LARGEST:
            data += _START_CODE + unit
    outcome.shortened = clock.shortened
    if has_slice:
        yield Picture(ticks, bytes(data), key)


def _is_recovery_point(syntax: Syntax, unit: bytes) -> bool:
    """The SEI message of an H.264 encoder that refreshes gradually, and may never send an IDR picture."""
    return syntax.name == "h264" and unit[:2] == b"\x06\x06"


def _units(form: Format, packets: Iterable[Packet], outcome: Outcome) -> Iterator[tuple[Packet, bytes]]:
    """A unit that lost a fragment is left out."""
    syntax = SYNTAXES[form.codec]
    head = syntax.header
    numbered = form.codec == "H265" and form.parameters.get("sprop-max-don-diff", "").strip("0")
    don = 2 if numbered else 0  # octets of the decoding order number
    partial, due = bytearray(), None
    for packet in packets:
        payload = packet.payload
        kind = syntax.kind(payload)
        if len(payload) < head or payload[0] & 0x80 or (kind == syntax.fragment and len(payload) == head):
            outcome.unreadable += 1
        elif kind < syntax.aggregate:
            yield packet, payload[:head] + payload[head + don :]
        elif kind == syntax.aggregate:
            at = head + don
            while head <= (size := int.from_bytes(payload[at : at + 2])) <= len(payload) - at - 2:
                yield packet, payload[at + 2 : at + 2 + size]
                at += 2 + size + don // 2
            outcome.unreadable += any(payload[at:])
        elif kind == syntax.fragment:
            flags = payload[head]
            if flags & 0x80:
                first = payload[0] & ~(syntax.mask << syntax.shift) | (flags & syntax.mask) << syntax.shift
                partial = bytearray([first]) + payload[1:head] + payload[head + 1 + don :]
            elif partial and packet.number == due and len(partial) < _LARGEST:
                partial += payload[head + 1 :]
            else:
                partial = bytearray()
            due = packet.number + 1
            if flags & 0x40 and partial:
                yield packet, bytes(partial)
                partial = bytearray()
        else:
            outcome.unreadable += 1
