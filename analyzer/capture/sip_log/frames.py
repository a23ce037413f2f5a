"""A log's messages as frames of exported PDUs, one for each, so that the layers above need not know of logs."""

import struct
from collections.abc import Iterator
from itertools import islice

from analyzer.capture import exported
from analyzer.capture.clocks import LAST_TIME
from analyzer.capture.model import Frame, TextLog
from analyzer.capture.sip_log.ends import Addresses, find_ends
from analyzer.capture.sip_log.entries import Entry, as_text, entries
from analyzer.capture.storage import CorruptError, CutError
from analyzer.common import limits

_DAY = 86_400.0
_UNDATED = 946_684_800.0  # 1 January 2000
_TICK = 0.001  # between messages that have no time
_LARGEST_DATAGRAM = 0xFFFF - 8
_DISSECTOR, _SRC_V4, _SRC_V6, _PORT_TYPE, _SRC_PORT = 12, 20, 22, 24, 25  # the destination's tag is the next
_TCP, _UDP = 2, 3


def is_log(head: bytes) -> bool:
    return any(entries(as_text(head)))


def read_log(head: bytes, chunks: Iterator[bytes]) -> tuple[list[Entry], TextLog]:
    """No entries if it is no log. It is read whole, since a later message may show the logger's address."""
    data, log = bytearray(head), TextLog()
    if not as_text(head[:512]):
        return [], log
    try:
        while len(data) <= limits.LOG_BYTES and (chunk := next(chunks, b"")):
            data += chunk
    except (CutError, CorruptError):
        log.unread = "its compressed data is cut or damaged"
    if len(data) > limits.LOG_BYTES:
        log.unread = f"it is larger than {limits.LOG_BYTES // limits.MIB} MiB"
    found = list(islice(entries(as_text(bytes(data))), limits.MESSAGES + 1))
    if len(found) > limits.MESSAGES:
        log.unread = f"it has more than {limits.MESSAGES:,} messages"
    log.timed = all(entry.heading.precise for entry in found)
    log.dated = any(entry.heading.midnight for entry in found)
    log.utc = all(entry.heading.utc for entry in found)
    log.incomplete = [number for number, entry in enumerate(found, 1) if entry.missing]
    return found[: limits.MESSAGES], log


def log_frames(found: list[Entry], log: TextLog) -> Iterator[Frame]:
    addresses = Addresses()
    for number, (entry, ends, time) in enumerate(zip(found, find_ends(found), _times(found), strict=True), 1):
        stream = entry.heading.stream
        if stream is None:
            stream = "/UDP" not in entry.headers.get("via", "/UDP")[:16].upper()
        # A message with a hole would take the next ones of a stream with it.
        stream = (stream and not entry.missing) or len(entry.octets) > _LARGEST_DATAGRAM
        tags = [(_DISSECTOR, b"sip\0"), (_PORT_TYPE, (_TCP if stream else _UDP).to_bytes(4))]
        for side, end in enumerate(ends):
            address = addresses.of(end.address)
            tags.append(((_SRC_V4 if address.version == 4 else _SRC_V6) + side, address.packed))
            tags.append((_SRC_PORT + side, end.port.to_bytes(4)))
        data = b"".join(struct.pack("!HH", tag, len(value)) + value for tag, value in [*tags, (0, b"")]) + entry.octets
        yield number, time, exported.LINK_TYPE, data, len(data) + entry.missing
    log.made_up_addresses = bool(addresses.made_up)


def _times(found: list[Entry]) -> Iterator[float]:
    """Local time is taken for UTC. Without a date, a step back of half a day is midnight."""
    headings = [entry.heading for entry in found]
    midnight = next((h.midnight for h in headings if h.midnight and 0 < h.midnight < LAST_TIME - _DAY), _UNDATED)
    time = midnight + next((h.seconds for h in headings if h.seconds is not None), 0.0)
    for heading in headings:
        if heading.seconds is None:
            time += _TICK
        else:
            if heading.midnight and 0 < heading.midnight < LAST_TIME - _DAY:
                midnight = heading.midnight
            elif midnight + heading.seconds < time - _DAY / 2 and midnight < LAST_TIME - 2 * _DAY:
                midnight += _DAY
            time = midnight + heading.seconds
        yield time
