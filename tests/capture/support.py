"""Builds capture files and decodes frames for the tests of this layer."""

import struct
from types import SimpleNamespace
from unittest.mock import patch

from analyzer.capture import formats, window
from analyzer.capture.clocks import clock_of
from analyzer.capture.decoder import Decoder
from analyzer.capture.frames import Frames
from analyzer.capture.rows import Rows
from analyzer.capture.source import Source
from analyzer.capture.storage import CorruptError, CutError, Extent, Reader
from analyzer.common.health import Health
from analyzer.keys.keyring import Keyring

UE, CORE = "192.0.2.101", "192.0.2.1"
MACS = {"src": "02:00:00:00:00:01", "dst": "02:00:00:00:00:02"}
SIP = b"OPTIONS sip:a@example.org SIP/2.0\r\nCall-ID: 1\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0\r\n\r\n"
T0 = 1_700_000_000
RAW_IP = 101


def pcap(packets, link_type=1, order="<", magic=0xA1B2C3D4, extra=b""):
    """`packets` are (seconds after T0, ticks, data)."""
    head = struct.pack(order + "IHHIIII", magic, 2, 4, 0, 0, 65535, link_type)
    return head + b"".join(
        struct.pack(order + "IIII", T0 + seconds, ticks, len(data), len(data)) + extra + data
        for seconds, ticks, data in packets
    )


def padded(data):
    return data + bytes(-len(data) % 4)


def block(kind, body, options=(), order="<"):
    body = padded(body) + b"".join(struct.pack(order + "HH", code, len(v)) + padded(v) for code, v in options)
    length = struct.pack(order + "I", len(body) + 12)
    return struct.pack(order + "I", kind) + length + body + length


def section(order="<"):
    return block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1), order=order)


def interface(link_type=1, options=(), order="<"):
    return block(1, struct.pack(order + "HHI", link_type, 0, 0), options, order)


def packet(data, ticks=T0 * 10**6, index=0, options=(), order="<"):
    head = struct.pack(order + "IIIII", index, *divmod(ticks, 1 << 32), len(data), len(data))
    return block(6, head + data, options, order)


def outcome(health, **more):
    return SimpleNamespace(
        gaps=health.gaps, notices=health.notices, codes={notice.code.name for notice in health.notices}, **more
    )


def read(*paths, keyring=None):
    with Source(paths) as source:
        index = source.index(keyring or Keyring())
        source.finish()
        return outcome(index.recording, frames=list(index.frames()), source=index.recording)


def records(data, chunk=1 << 20, in_bulk=False):
    """All that the file reader says of these octets."""
    extent, rows, remarks, error = Extent(1000, len(data), data, ""), Rows(), formats.Remarks(), None
    with patch.multiple(window, CHUNK=chunk, _SMALLEST_WALK=40):
        try:
            formats.index_records(window.Window(Reader([extent]), extent, in_bulk, lambda _: None), rows, remarks)
        except (CutError, CorruptError) as raised:
            error = repr(raised)
    frames = list(Frames(range(1, len(rows) + 1), rows, [extent], 0))
    return SimpleNamespace(frames=frames, error=error, dropped=remarks.dropped, clock=clock_of(rows.times, in_bulk))


def decode(packets, link_type=RAW_IP, keys=(), step=0.1, snap=None):
    """Each packet is bytes or a scapy packet; a number between them is a pause in seconds."""
    frames, time = [], T0
    for item in packets:
        if isinstance(item, int | float):
            time += item
        else:
            data, time = bytes(item), time + step
            frames.append((len(frames) + 1, time, link_type, data[:snap], len(data)))
    keyring = Keyring()
    for key in keys:
        keyring.add(key)
    return decode_frames(frames, keyring)


def decode_frames(frames, keyring):
    health = Health()
    decoder = Decoder(keyring, health)
    datagrams = [datagram for frame in frames if (datagram := decoder.decode(frame))]
    heads = decoder.finish()
    return outcome(health, datagrams=datagrams, heads=heads, decoder=decoder, keyring=keyring)


def spans(result):
    return [(gap.start.frame, gap.end.frame) for gap in result.gaps]
