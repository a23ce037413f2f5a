"""The records of pcap and pcapng files (draft-ietf-opsawg-pcap, draft-ietf-opsawg-pcapng)."""

import struct
from collections.abc import Callable
from dataclasses import field

from analyzer.capture.clocks import LAST_TIME
from analyzer.capture.model import DAMAGED, NO_PACKET, Interface
from analyzer.capture.rows import Rows
from analyzer.capture.storage import CorruptError
from analyzer.capture.window import Window
from analyzer.common import limits
from analyzer.common.classes import dataclass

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

_INTERFACE, _OBSOLETE_PACKET, _SIMPLE_PACKET = 1, 2, 3
_STATISTICS, _ENHANCED_PACKET, _SECRETS = 5, 6, 10
_NUMBERED = {9, 0x204, 0x216, 0x221, 0xBAD, 0x40000BAD}  # journal entries, system calls, custom blocks
_IF_TSRESOL, _IF_FILTER, _IF_TSOFFSET = 9, 11, 14
_ISB_ENDTIME, _ISB_IFDROP, _ISB_OSDROP = 3, 5, 7
_EPB_DROPCOUNT = 4
_TLS_KEY_LOG = 0x544C534B
_FILTERS_KEPT = 16


@dataclass(slots=True)
class Remarks:
    """What a file tells beside its packets."""

    take_key_log: Callable[[bytes], None] = lambda key_log: None
    filters: list[str] = field(default_factory=list)
    dropped: int = 0
    end: float | None = None


def is_capture(head: bytes) -> bool:
    return head[:4] in _PCAP_MAGICS or head[:4] == _SECTION_MAGIC


def index_records(window: Window, rows: Rows, remarks: Remarks) -> None:
    """Adds a row for each frame. Raises CutError or CorruptError after the last readable one."""
    window.hold(0, 4)
    if window.data.startswith(_SECTION_MAGIC):
        _Pcapng(window, rows, remarks).index()
    else:
        _index_pcap(window, rows)


def _index_pcap(window: Window, rows: Rows) -> None:
    at = window.hold(0, 24) + 24
    order, tick, header = _PCAP_MAGICS[window.data[:4]]
    link_type = struct.unpack_from(order + "I", window.data, 20)[0] & 0xFFFF  # the upper bits describe the FCS
    unpack = struct.Struct(order + "IIII").unpack_from
    while not window.ends_at(at):
        if window.is_unwalked(at):
            from analyzer.capture.records import Records, walk_records

            records = Records(window.data, walk_records(window.data, at, order, 8, header), window.base, order)
            window.walked(at, records.end)
            at = records.add_pcap(rows, header, tick, link_type)
        at = window.hold(at, header)
        seconds, ticks, captured, length = unpack(window.data, at)
        if captured > limits.FRAME_BYTES:
            raise CorruptError(f"a record claims {captured} bytes")
        if not (captured or length or seconds):
            raise CorruptError("a record is all zeros")
        at = window.hold(at, header + captured) + header
        rows.add(window.base + at, captured, length, seconds + ticks * tick, link_type)
        at += captured


class _Pcapng:
    def __init__(self, window: Window, rows: Rows, remarks: Remarks) -> None:
        self._window, self._rows, self._remarks = window, rows, remarks
        self._order = "<"
        self._interfaces: list[Interface] = []
        self._dropped: dict[tuple[int, int], int] = {}  # by interface and counter; each is a running total

    def index(self) -> None:
        window, at = self._window, 0
        while not window.ends_at(at):
            at, kind, total = self._block(at)
            if kind == _ENHANCED_PACKET:
                self._enhanced_packet(at, total)
            else:
                self._other_block(kind, window.data[at + 8 : at + total - 4], window.base + at + 8)
            at += total
            if kind == _ENHANCED_PACKET and window.is_unwalked(at):
                from analyzer.capture.records import Records, walk_blocks

                records = Records(window.data, walk_blocks(window.data, at, self._order), window.base, self._order)
                window.walked(at, records.end)
                at = records.add_pcapng(self._rows, self._interfaces)

    def _block(self, at: int) -> tuple[int, int, int]:
        """Brings a block into the window. Returns where it is then, its type and its length."""
        window = self._window
        at = window.hold(at, 12)
        if window.data.startswith(_SECTION_MAGIC, at):
            self._start_section(window.data[at + 8 : at + 12])
        kind, total = _UNPACKERS[self._order][0](window.data, at)
        if not 12 <= total <= limits.FRAME_BYTES:
            raise CorruptError(f"a block claims {total} bytes")
        total += -total % 4  # some writers leave the padding out of the length
        at = window.hold(at, total)
        if window.data[at + 4 : at + 8] != window.data[at + total - 4 : at + total]:
            raise CorruptError("the two lengths of a block differ")
        return at, kind, total

    def _enhanced_packet(self, at: int, total: int) -> None:
        data, place = self._window.data, self._window.base + at
        if total < 32:
            return self._add(place, 0, 0, None, DAMAGED)
        _, _, index, high, low, captured, length = _UNPACKERS[self._order][1](data, at)
        if index >= len(self._interfaces) or captured > total - 32:
            return self._add(place, 0, 0, None, DAMAGED)
        if total - captured > 35:  # 32 octets around the packet, which is padded
            options = self._options(data[at + 28 + captured + -captured % 4 : at + total - 4])
            self._count_drops(index, _EPB_DROPCOUNT, self._number(options, _EPB_DROPCOUNT, "Q"))
        return self._add(place + 28, captured, length, self._time(index, high, low), self._interfaces[index].link_type)

    def _add(self, place: int, size: int, length: int, time: float | None, link_type: int) -> None:
        """A block without a time of its own gets that of the frame before it."""
        if time is None:
            time = self._rows.times[-1] if self._rows else 0.0
        self._rows.add(place, size, length, time, link_type)

    def _start_section(self, magic: bytes) -> None:
        if magic not in _BYTE_ORDERS:
            raise CorruptError("a section header has no byte-order mark")
        self._order = _BYTE_ORDERS[magic]
        self._interfaces.clear()
        self._dropped.clear()

    def _other_block(self, kind: int, body: bytes, place: int) -> None:
        try:
            if kind == _INTERFACE:
                self._describe_interface(body)
            elif kind == _STATISTICS:
                self._read_statistics(body)
            elif kind == _SECRETS:
                secrets_type, length = struct.unpack_from(self._order + "II", body)
                if secrets_type == _TLS_KEY_LOG:
                    self._remarks.take_key_log(body[8 : 8 + length])
            elif kind == _SIMPLE_PACKET:
                (length,) = struct.unpack_from(self._order + "I", body)
                link_type, _, _, snap_length = self._interfaces[0]
                self._add(place + 4, min(length, snap_length or length, len(body) - 4), length, None, link_type)
            elif kind == _OBSOLETE_PACKET:
                index, high, low, captured, length = struct.unpack_from(self._order + "HxxIIII", body)
                time, link_type = self._time(index, high, low) or None, self._interfaces[index].link_type
                self._add(place + 20, min(captured, len(body) - 20), length, time, link_type)
            elif kind in _NUMBERED:
                self._add(place, 0, 0, None, NO_PACKET)
        except (struct.error, IndexError):
            raise CorruptError("a block is too short, or names an interface that is not described") from None

    def _describe_interface(self, body: bytes) -> None:
        link_type, snap_length = struct.unpack_from(self._order + "HxxI", body)
        options = self._options(body[8:])
        resolution = (options.get(_IF_TSRESOL) or b"\x06")[0]
        rate = 2 ** (resolution & 0x7F) if resolution & 0x80 else 10**resolution
        self._interfaces.append(Interface(link_type, rate, self._number(options, _IF_TSOFFSET, "q"), snap_length))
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
            self._remarks.end = max(end or 0, self._remarks.end or 0) or None

    def _count_drops(self, index: int, counter: int, more: int) -> None:
        if 0 < more < 1 << 63:  # all ones stands for "unknown"
            self._dropped[index, counter] = self._dropped.get((index, counter), 0) + more
            self._remarks.dropped += more

    def _time(self, index: int, high: int, low: int) -> float | None:
        interface = self._interfaces[index]
        time = (high << 32 | low) / interface.ticks_per_second + interface.offset
        return time if 0 <= time < LAST_TIME else None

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
