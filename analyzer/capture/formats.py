"""The records of pcap and pcapng files (draft-ietf-opsawg-pcap, draft-ietf-opsawg-pcapng)."""

import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from analyzer.capture.clocks import LAST_TIME, Clock
from analyzer.capture.model import Frame, Offer, Sift
from analyzer.capture.storage import CorruptError
from analyzer.capture.window import Window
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

_INTERFACE, _OBSOLETE_PACKET, _SIMPLE_PACKET = 1, 2, 3
_STATISTICS, _ENHANCED_PACKET, _SECRETS = 5, 6, 10
_NUMBERED = {9, 0x204, 0x216, 0x221, 0xBAD, 0x40000BAD}  # journal entries, system calls, custom blocks
_IF_TSRESOL, _IF_FILTER, _IF_TSOFFSET = 9, 11, 14
_ISB_ENDTIME, _ISB_IFDROP, _ISB_OSDROP = 3, 5, 7
_EPB_DROPCOUNT = 4
_TLS_KEY_LOG = 0x544C534B
_FILTERS_KEPT = 16
_FINEST_RATE = 1 << 53  # ticks in a second that a batch can count


@dataclass(slots=True)
class Remarks:
    """What a file tells beside its packets."""

    take_key_log: Callable[[bytes], None] = lambda key_log: None
    clock: Clock = field(default_factory=Clock)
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


def decline(*frame: object) -> bool:
    return False


def records(
    head: bytes, chunks: Iterator[bytes], remarks: Remarks, offer: Offer = decline, sift: Sift | None = None
) -> Iterator[Frame]:
    """The frames of a file that starts with `head`. Raises CutError or CorruptError after the last readable one."""
    if head[:4] == _SECTION_MAGIC:
        return _Pcapng(remarks).frames(Window(head, chunks), offer, sift)
    return _pcap_frames(Window(head, chunks), remarks.clock, offer, sift)


def _pcap_frames(window: Window, clock: Clock, offer: Offer, sift: Sift | None) -> Iterator[Frame]:
    order, tick, header = _PCAP_MAGICS[window.head[:4]]
    data = window.head if len(window.head) >= 24 else window.refill(window.head, 0, 24)[0]
    link_type = struct.unpack_from(order + "I", data, 20)[0] & 0xFFFF  # the upper bits describe the FCS
    unpack = struct.Struct(order + "IIII").unpack_from
    at, size, number, time, horizon = 24, len(data), 0, 0.0, 0.0
    try:
        while True:
            if sift and time and window.unwalked(data, at):
                from analyzer.capture.batches import of_pcap

                walked = window.walk(data, at, order, 8, header)
                if batch := of_pcap(walked, header, tick, link_type, number, time):
                    yield from sift(batch)
                    (number, time), horizon, at = batch.tell(clock, time), 0.0, int(walked.places[len(batch)])
            if at + header > size:
                data, at = window.refill(data, at, header)
                if not (size := len(data)):
                    return
            seconds, ticks, captured, length = unpack(data, at)
            end = at + header + captured
            if end > size:
                if captured > limits.FRAME_BYTES:
                    raise CorruptError(f"a record claims {captured} bytes")
                data, at = window.refill(data, at, header + captured)
                end, size = at + header + captured, len(data)
            elif not (captured or length or seconds):
                raise CorruptError("a record is all zeros")
            number += 1
            stamped = seconds + ticks * tick
            if not time <= stamped < horizon:
                horizon = clock.step(number, time, stamped)
            time = stamped
            if not offer(number, time, link_type, data, at + header, end):
                yield number, time, link_type, data[at + header : end], length
            at = end
    finally:
        clock.stop(number, time)


class _Pcapng:
    def __init__(self, remarks: Remarks) -> None:
        self._remarks = remarks
        self._order = "<"
        self._interfaces: list[_Interface] = []
        self._dropped: dict[tuple[int, int], int] = {}  # by interface and counter; each is a running total

    def frames(self, window: Window, offer: Offer, sift: Sift | None) -> Iterator[Frame]:
        clock, data = self._remarks.clock, window.head
        at, number, time, horizon = 0, 0, 0.0, 0.0
        try:
            while block := self._block(window, data, at):
                data, at, kind, total = block
                block_head, packet_head = _UNPACKERS[self._order]
                end, size = at + total, len(data)
                if kind != _ENHANCED_PACKET or total < 32 or not self._is_sound(data, at, end):
                    frame = self._other_block(kind, data[at + 8 : end - 4], number + 1, time)
                    at = end
                    if frame:
                        horizon = clock.step(frame[0], time, frame[1])
                        number, time = frame[:2]
                        yield frame
                    continue
                _, _, interface, high, low, captured, length = packet_head(data, at)
                link_type, rate, offset, _ = self._interfaces[interface]
                last_start = size - 32
                while True:  # this block, and each that follows it whole, from the same interface and without options
                    number += 1
                    stamped = (high << 32 | low) / rate + offset
                    if not time <= stamped < horizon:
                        stamped = stamped if 0.0 <= stamped < LAST_TIME else time
                        horizon = clock.step(number, time, stamped)
                    time = stamped
                    at += 28
                    if not offer(number, time, link_type, data, at, at + captured):
                        yield number, time, link_type, data[at : at + captured], length
                    at = end
                    if sift and time and rate <= _FINEST_RATE and window.unwalked(data, at):
                        from analyzer.capture.batches import of_pcapng

                        walked = window.walk(data, at, self._order, 4, 0)
                        if batch := of_pcapng(walked, kind, interface, rate, offset, link_type, number, time):
                            yield from sift(batch)
                            (number, time), horizon = batch.tell(clock, time), 0.0
                            at = end = int(walked.places[len(batch)])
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
        finally:
            clock.stop(number, time)

    def _block(self, window: Window, data: bytes, at: int) -> tuple[bytes, int, int, int] | None:
        """Octets that hold the next block whole, its place in them, its type and its length."""
        if at + 12 > len(data):
            data, at = window.refill(data, at, 12)
            if not data:
                return None
        if data.startswith(_SECTION_MAGIC, at):
            self._start_section(data[at + 8 : at + 12])
        kind, total = _UNPACKERS[self._order][0](data, at)
        if not 12 <= total <= limits.FRAME_BYTES:
            raise CorruptError(f"a block claims {total} bytes")
        total += -total % 4  # some writers leave the padding out of the length
        if at + total > len(data):
            data, at = window.refill(data, at, total)
        if data[at + 4 : at + 8] != data[at + total - 4 : at + total]:
            raise CorruptError("the two lengths of a block differ")
        return data, at, kind, total

    def _is_sound(self, data: bytes, at: int, end: int) -> bool:
        """Whether the packet of an enhanced packet block can be trusted. Its count of drops is then taken."""
        _, _, interface, _, _, captured, _ = _UNPACKERS[self._order][1](data, at)
        if interface >= len(self._interfaces) or captured > end - at - 32:
            return False
        if end - at - captured > 35:
            options = self._options(data[at + 28 + captured + -captured % 4 : end - 4])
            self._count_drops(interface, _EPB_DROPCOUNT, self._number(options, _EPB_DROPCOUNT, "Q"))
        return True

    def _start_section(self, magic: bytes) -> None:
        if magic not in _BYTE_ORDERS:
            raise CorruptError("a section header has no byte-order mark")
        self._order = _BYTE_ORDERS[magic]
        self._interfaces.clear()
        self._dropped.clear()

    def _other_block(self, kind: int, body: bytes, number: int, time: float) -> Frame | None:
        """A block without a time of its own gets that of the frame before it."""
        if kind == _ENHANCED_PACKET:  # one that is not sound
            return number, time, DAMAGED, b"", 0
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
        return time if 0 <= time < LAST_TIME else 0.0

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
