"""Bounds on hostile input, each well above real traffic. Past one, the item is refused and the run goes on."""

from analyzer.common.health import Code
from analyzer.common.values import Cause, Unreadable

KIB, MIB = 1 << 10, 1 << 20

FRAME_BYTES = 16 * MIB
FRAMES_ALWAYS = 2_000_000  # or one for each stored byte, if that is more; only compressed input can exceed it
ARCHIVE_MEMBERS = 10_000
ARCHIVE_BYTES = 16 << 30  # unpacked, and at most INFLATION times the archive's size
ARCHIVE_BYTES_ALWAYS = 64 * MIB
LOG_BYTES = 64 * MIB  # of one SIP text log
LOG_MESSAGE_BYTES = MIB
TUNNEL_DEPTH = 16
FRAGMENTED_DATAGRAMS = 4096
FRAGMENT_BYTES = 32 * MIB
FRAGMENTS_PER_DATAGRAM = 256
ESP_ASSOCIATIONS = 50_000
TCP_CONNECTIONS = 20_000
DNS_BYTES = 4 * KIB
DNS_NAMES = 20_000  # that are asked for and have not resolved
FAILED_TRIES = 50_000  # at connecting
SEGMENT_BYTES_PER_STREAM = 8 * MIB
SEGMENT_BYTES = 64 * MIB
HEADER_BYTES = 256 * KIB
BODY_BYTES = 8 * MIB  # also after decompression
INFLATION = 200  # times its compressed size, for a body of more than 64 KiB
MIME_DEPTH = 8
MIME_PARTS = 256
XML_DEPTH = 64
XML_ELEMENTS = 100_000
XML_ATTRIBUTES = 256  # of one element
XML_NAMESPACES = 64  # in scope at one element
MSRP_WAITING_BYTES = 32 * MIB  # of chunks whose messages are not yet whole
MEDIA_FLOWS = 50_000
MESSAGES = 100_000  # of one kind; it grows as KEPT_BYTES does
KEPT_BYTES = 270 * MIB  # of memory for events, as `memory.py` estimates it
KEPT_PER_CAPTURE_BYTE = 64  # if that is more, so that a large capture of real traffic is read to its end
VERDICT_BYTES = 64 * MIB  # beside what the events leave, so that those which were kept can be judged
KEY_TRIALS = 256  # for one message or packet
I_MESSAGES = 256  # in one message
SIGNED_BYTES = 16 * MIB  # in one message: the references of its XML signatures, times its size
KEYS_WITH_ONE_ID = 512

LIMIT_EXCEEDED = Code(
    "limit-exceeded",
    "warning",
    "An item is larger or deeper than the analyser accepts, and was not read.",
    "Filter the capture to the device under test, or split it. docs/contributing/limits.md lists the limits.",
)


def over_limit(what: str) -> Unreadable:
    return Unreadable(Cause.OVER_LIMIT, what, LIMIT_EXCEEDED.remedy)
