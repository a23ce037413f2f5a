"""The records of pcap and pcapng files (draft-ietf-opsawg-pcap, draft-ietf-opsawg-pcapng)."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from analyzer.capture.model import Frame
from analyzer.capture.storage import CorruptError, CutError
from analyzer.common import limits

NO_PACKET = -1  # the link type of a record that Wireshark numbers as a frame, though it holds no packet
DAMAGED = -2  # and that of a packet block whose content cannot be trusted, though the next block can be found

# Magic number: seconds per tick, and the size of a record header. The last is Kuznetzov's modified format.
_PCAP_KINDS = {0xA1B2C3D4: (1e-6, 16), 0xA1B23C4D: (1e-9, 16), 0xA1B2CD34: (1e-6, 24)}
_PCAP_MAGICS = {
    struct.pack(order + "I", magic): (order, *kind) for magic, kind in _PCAP_KINDS.items() for order in "<>"
}
_SECTION_MAGIC = b"\x0a\x0d\x0d\x0a"
_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_UNPACKERS = {
    order: (struct.Struct(order + "II").unpack_from, struct.Struct(order + "7I").unpack_from) for order in "<>"
}

_SECTION, _INTERFACE, _OBSOLETE_PACKET, _SIMPLE_PACKET = 0x0A0D0D0A, 1, 2, 3
_STATISTICS, _ENHANCED_PACKET, _SECRETS = 5, 6, 10
_NUMBERED = {9, 0x204, 0x216, 0x221, 0xBAD, 0x40000BAD}  # journal entries, system calls, custom blocks
_IF_TSRESOL, _IF_FILTER, _IF_TSOFFSET = 9, 11, 14
_ISB_ENDTIME, _ISB_IFDROP, _ISB_OSDROP = 3, 5, 7
_EPB_DROPCOUNT = 4
_TLS_KEY_LOG = 0x544C534B
_FILTERS_KEPT = 16
_LAST_TIME = float(1 << 32)  # the year 2106; no platform's calendar functions fail below it


@dataclass(slots=True)
class Remarks:
    """What a pcapng file records beside its packets."""

    key_logs: list[bytes] = field(default_factory=list)  # the reader of the frames takes these as they come
    filters: list[str] = field(default_factory=list)
    dropped: int = 0
    end: float | None = None


class _Interface(NamedTuple):
    link_type: int
    ticks_per_second: int
    offset: int
    snap_length: int


def is_capture(head: bytes) -> bool:
    return head[:4] in _PCAP_MAGICS or head[:4] == _SECTION_MAGIC


def records(head: bytes, chunks: Iterator[bytes], remarks: Remarks) -> Iterator[Frame]:
    """The frames of a file that starts with `head`. Raises CutError or CorruptError after the last readable one."""
    return _Pcapng(remarks).frames(head, chunks) if head[:4] == _SECTION_MAGIC else _pcap_frames(head, chunks)


def _refill(rest: bytes, chunks: Iterator[bytes], need: int) -> bytes:
    """At least `need` octets, or none if the file ends cleanly here."""
    parts, size = [rest], len(rest)
    while size < need:
        chunk = next(chunks, b"")
        if not chunk:
            if size:
                raise CutError
            break
        parts.append(chunk)
        size += len(chunk)
    return b"".join(parts)


def _pcap_frames(head: bytes, chunks: Iterator[bytes]) -> Iterator[Frame]:
    order, tick, header = _PCAP_MAGICS[head[:4]]
    data = _refill(head, chunks, 24)
    link_type = struct.unpack_from(order + "I", data, 20)[0] & 0xFFFF  # the upper bits describe the FCS
    unpack = struct.Struct(order + "IIII").unpack_from
    at, size, number = 24, len(data), 0
    while True:
        if at + header > size:
            data = _refill(data[at:], chunks, header)
            at, size = 0, len(data)
            if not size:
                return
        seconds, ticks, captured, length = unpack(data, at)
        end = at + header + captured
        if end > size:
            if captured > limits.FRAME_BYTES:
                raise CorruptError(f"a record claims {captured} bytes")
            data = _refill(data[at:], chunks, header + captured)
            at, end, size = 0, header + captured, len(data)
        elif not (captured or length or seconds):
            raise CorruptError("a record is all zeros")
        number += 1
        yield number, seconds + ticks * tick, link_type, data[at + header : end], length
        at = end


class _Pcapng:
    def __init__(self, remarks: Remarks) -> None:
        self._remarks = remarks
        self._order = "<"
        self._interfaces: list[_Interface] = []
        self._dropped: dict[tuple[int, int], int] = {}  # by interface and counter; each is a running total

    def frames(self, data: bytes, chunks: Iterator[bytes]) -> Iterator[Frame]:
        interfaces = self._interfaces
        block_head, packet_head = _UNPACKERS[self._order]
        at, size, number, time = 0, len(data), 0, 0.0
        while True:
            if at + 12 > size:
                data = _refill(data[at:], chunks, 12)
                at, size = 0, len(data)
                if not size:
                    return
            kind, total = block_head(data, at)
            if kind == _SECTION:
                self._start_section(data[at + 8 : at + 12])
                block_head, packet_head = _UNPACKERS[self._order]
                kind, total = block_head(data, at)
            if not 12 <= total <= limits.FRAME_BYTES:
                raise CorruptError(f"a block claims {total} bytes")
            total += -total % 4  # some writers leave the padding out of the length
            if at + total > size:
                data = _refill(data[at:], chunks, total)
                at, size = 0, len(data)
            end = at + total
            if data[at + 4 : at + 8] != data[end - 4 : end]:
                raise CorruptError("the two lengths of a block differ")
            if kind != _ENHANCED_PACKET:
                if frame := self._other_block(kind, data[at + 8 : end - 4], number + 1, time):
                    number, time = frame[:2]
                    yield frame
                at = end
                continue
            _, _, interface, high, low, captured, length = packet_head(data, at) if total >= 32 else (0,) * 7
            if interface >= len(interfaces) or captured > total - 32:
                number, at = number + 1, end
                yield number, time, DAMAGED, b"", 0
                continue
            if total - captured > 35:
                options = self._options(data[at + 28 + captured + -captured % 4 : end - 4])
                self._count_drops(interface, _EPB_DROPCOUNT, self._number(options, _EPB_DROPCOUNT, "Q"))
            link_type, rate, offset, _ = interfaces[interface]
            last_start = size - 32
            while True:  # this block, and each that follows it whole, from the same interface and without options
                stamped = (high << 32 | low) / rate + offset
                if 0.0 <= stamped < _LAST_TIME:
                    time = stamped
                number += 1
                at += 28
                yield number, time, link_type, data[at : at + captured], length
                at = end
                if at > last_start:
                    break
                kind, total, source, high, low, captured, length = packet_head(data, at)
                end += total
                if (
                    kind != _ENHANCED_PACKET
                    or source != interface
                    or total != (captured + 35) & -4  # 32 octets around the packet, which is padded
                    or end > size
                    or block_head(data, end - 8)[1] != total
                ):
                    break

    def _start_section(self, magic: bytes) -> None:
        if magic not in _BYTE_ORDERS:
            raise CorruptError("a section header has no byte-order mark")
        self._order = _BYTE_ORDERS[magic]
        self._interfaces.clear()
        self._dropped.clear()

    def _other_block(self, kind: int, body: bytes, number: int, time: float) -> Frame | None:
        """A block without a time of its own gets that of the frame before it."""
        try:
            if kind == _INTERFACE:
                self._describe_interface(body)
            elif kind == _STATISTICS:
                self._read_statistics(body)
            elif kind == _SECRETS:
                secrets_type, length = struct.unpack_from(self._order + "II", body)
                if secrets_type == _TLS_KEY_LOG:
                    self._remarks.key_logs.append(body[8 : 8 + length])
            elif kind == _SIMPLE_PACKET:
                (length,) = struct.unpack_from(self._order + "I", body)
                link_type, _, _, snap_length = self._interfaces[0]
                return number, time, link_type, body[4 : 4 + min(length, snap_length or length)], length
            elif kind == _OBSOLETE_PACKET:
                index, high, low, captured, length = struct.unpack_from(self._order + "HxxIIII", body)
                time = self._time(index, high, low) or time
                return number, time, self._interfaces[index].link_type, body[20 : 20 + captured], length
        except (struct.error, IndexError):
            raise CorruptError("a block is too short, or names an interface that is not described") from None
        return (number, time, NO_PACKET, b"", 0) if kind in _NUMBERED else None

    def _describe_interface(self, body: bytes) -> None:
        link_type, snap_length = struct.unpack_from(self._order + "HxxI", body)
        options = self._options(body[8:])
        resolution = (options.get(_IF_TSRESOL) or b"\x06")[0]
        rate = 2 ** (resolution & 0x7F) if resolution & 0x80 else 10**resolution
        self._interfaces.append(_Interface(link_type, rate, self._number(options, _IF_TSOFFSET, "q"), snap_length))
        expression = options.get(_IF_FILTER, b"")
        if expression[:1] == b"\0" and len(self._remarks.filters) < _FILTERS_KEPT:  # 0: libpcap text
            self._remarks.filters.append(expression[1:].rstrip(b"\0").decode(errors="replace"))

    def _read_statistics(self, body: bytes) -> None:
        (index,) = struct.unpack_from(self._order + "I", body)
        options = self._options(body[12:])
        for counter in (_ISB_IFDROP, _ISB_OSDROP):
            total = self._number(options, counter, "Q")
            self._count_drops(index, counter, total - self._dropped.get((index, counter), 0))
        if len(options.get(_ISB_ENDTIME, b"")) == 8:
            end = self._time(index, *struct.unpack(self._order + "II", options[_ISB_ENDTIME]))
            self._remarks.end = max(end, self._remarks.end or 0) or None

    def _count_drops(self, index: int, counter: int, more: int) -> None:
        if 0 < more < 1 << 63:  # all ones stands for "unknown"
            self._dropped[index, counter] = self._dropped.get((index, counter), 0) + more
            self._remarks.dropped += more

    def _time(self, index: int, high: int, low: int) -> float:
        interface = self._interfaces[index]
        time = (high << 32 | low) / interface.ticks_per_second + interface.offset
        return time if 0 <= time < _LAST_TIME else 0.0

    def _options(self, data: bytes) -> dict[int, bytes]:
        options, at = {}, 0
        while at + 4 <= len(data):
            code, length = struct.unpack_from(self._order + "HH", data, at)
            if not code:
                break
            options[code] = data[at + 4 : at + 4 + length]
            at += 4 + length + -length % 4
        return options

    def _number(self, options: dict[int, bytes], code: int, layout: str) -> int:
        value = options.get(code, b"")
        return int(struct.unpack(self._order + layout, value)[0]) if len(value) == 8 else 0
