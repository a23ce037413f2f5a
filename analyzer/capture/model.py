"""What the capture layer hands on."""

from collections.abc import Callable
from dataclasses import field
from struct import Struct
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint

ICMP, TCP, UDP, ESP, ICMPV6 = 1, 6, 17, 50, 58
DNS_PORT = 53
_PORTS = Struct("!HH").unpack_from

# Number, time in Unix seconds, link type, captured bytes, length on the wire. A plain tuple: there are millions.
Frame = tuple[int, float, int, bytes, int]

NO_PACKET = -1  # the link type of a record that Wireshark numbers as a frame, though it holds no packet
DAMAGED = -2  # and that of a packet block whose content cannot be trusted, though the next block can be found

Progress = Callable[[int, int | None], None]  # bytes read, of how many


class Interface(NamedTuple):
    """Of a pcapng file."""

    link_type: int
    ticks_per_second: int
    offset: int
    snap_length: int


class Wait(NamedTuple):
    """For something that is missing. The first frame that is too far from its start ends it."""

    since: float
    seconds: float
    last_frame: int


@dataclass(slots=True)
class Datagram:
    """The innermost IP datagram of a frame: reassembled, out of its tunnels, and decrypted if it was ESP."""

    frame: int  # the frame that completes it
    time: float
    src: str
    dst: str
    protocol: int
    payload: bytes  # from the TCP or UDP header on
    missing: int = 0  # bytes cut off its end by the snap length or a lost fragment
    ip_id: int | None = None  # IPv4 only
    esp: bool = False

    def endpoints(self) -> tuple[Endpoint, Endpoint]:
        src_port, dst_port = _PORTS(self.payload)
        return tuple.__new__(Endpoint, (self.src, src_port)), tuple.__new__(Endpoint, (self.dst, dst_port))


@dataclass(slots=True)
class TextLog:
    """What a SIP text log lacks."""

    timed: bool = True  # every message has a time, to less than a second
    dated: bool = True
    utc: bool = False  # else its times are local, in a zone that is not known
    made_up_addresses: bool = False
    incomplete: list[int] = field(default_factory=list)  # the messages that it does not hold whole
    unread: str = ""  # why its rest was not read


@dataclass(slots=True)
class CaptureFile:
    name: str
    sha256: str = ""
    size: int = 0
    frames: int = 0
    log: TextLog | None = None  # if it is one, and no capture
    all_ports: bool = False  # it records its filter, which lets every port of MC traffic through
