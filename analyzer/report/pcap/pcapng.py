"""Writes pcapng blocks that hold Wireshark's exported PDUs: each names its dissector, addresses and ports."""

import struct
from collections.abc import Iterable
from functools import lru_cache
from ipaddress import ip_address
from pathlib import Path

from analyzer import __version__
from analyzer.capture.exported import LINK_TYPE
from analyzer.common.values import Endpoint
from analyzer.result.texts import printable

NO_TRANSPORT, TCP, UDP = 0, 2, 3  # port types
LONGEST_PACKET = 262_144  # Wireshark takes a longer one for damage, and stops reading

_SECTION, _INTERFACE, _PACKET = 0x0A0D0D0A, 1, 6
_COMMENT, _APPLICATION = 1, 4
_DISSECTOR, _SRC_V4, _SRC_V6, _PORT_TYPE, _SRC_PORT, _DST_PORT = 12, 20, 22, 24, 25, 26  # a destination is one higher
_PROGRAM = b"mcx-analyze "
_PROGRAM_AT = 28
_COMMENT_OCTETS = 8000
_LAST_TIME = 2**32 - 1


def file_header(comments: Iterable[str]) -> bytes:
    section = struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1) + _option(_APPLICATION, _PROGRAM + __version__.encode())
    return _block(_SECTION, section + _comments(comments)) + _block(_INTERFACE, struct.pack("<HHI", LINK_TYPE, 0, 0))


def is_export(path: Path) -> bool:
    """Whether this program wrote the file."""
    try:
        with path.open("rb") as file:
            return file.read(_PROGRAM_AT + len(_PROGRAM))[_PROGRAM_AT:] == _PROGRAM
    except OSError:
        return False


def packet(time: float, data: bytes, comments: Iterable[str], missing: int = 0) -> bytes:
    """`data` starts with its `tags`. `missing` octets were cut off its end."""
    ticks = round(min(max(time, 0), _LAST_TIME) * 1e6)
    kept = data[:LONGEST_PACKET]
    head = struct.pack("<5I", 0, ticks >> 32, ticks & 0xFFFFFFFF, len(kept), len(data) + missing)
    return _block(_PACKET, head + _padded(kept) + _comments(comments))


@lru_cache(maxsize=1024)
def tags(dissector: str, port_type: int, src: Endpoint, dst: Endpoint) -> bytes:
    values = [(_DISSECTOR, _padded(dissector.encode()))]
    for shift, end in enumerate((src, dst)):
        address = ip_address(end.address).packed
        values.append(((_SRC_V4 if len(address) == 4 else _SRC_V6) + shift, address))
    numbers = {_PORT_TYPE: port_type, _SRC_PORT: src.port, _DST_PORT: dst.port}
    values += [(tag, number.to_bytes(4)) for tag, number in numbers.items()]
    return b"".join(struct.pack("!HH", tag, len(value)) + value for tag, value in (*values, (0, b"")))


def _comments(comments: Iterable[str]) -> bytes:
    texts = (printable(comment).replace("\n", " ").encode()[:_COMMENT_OCTETS] for comment in comments)
    return b"".join(_option(_COMMENT, text.decode(errors="ignore").encode()) for text in texts) + bytes(4)


def _option(code: int, value: bytes) -> bytes:
    return struct.pack("<HH", code, len(value)) + _padded(value)


def _block(kind: int, body: bytes) -> bytes:
    length = struct.pack("<I", len(body) + 12)
    return struct.pack("<I", kind) + length + body + length


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)
