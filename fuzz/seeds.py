"""Sound input for each layer, taken from captures of the lab and, if they are there, from those of ../shared."""

import atexit
import shutil
import tempfile
from collections import defaultdict
from functools import cache
from itertools import islice
from pathlib import Path
from types import SimpleNamespace

from analyzer.capture.decoder import Decoder
from analyzer.capture.model import TCP
from analyzer.capture.source import Source
from analyzer.common.health import Health
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.model import Ledger
from analyzer.keys.loader import load_keys
from analyzer.protocols.mime import parse_body
from analyzer.transport.tcp import TcpReassembler
from tests.lab.build import build
from tests.shared import LAB, PUBLIC
from tests.transport.recorder import Recorders

FOLDER = Path(tempfile.mkdtemp(prefix="mcx-fuzz-"))
atexit.register(shutil.rmtree, FOLDER, ignore_errors=True)

FRAMES_READ = 200  # of each capture
SEPARATOR = b"\xfe\xfd\xfc"  # between the items of an input that is a sequence

_SHORT = {"talk_seconds": 0.06, "video_size": 40}
CASES = [
    {"script": ["authorization", "private-emergency-call"], "with": _SHORT},
    {"script": ["ready-for-group-calls", "group-call", "incoming-private-call"], "with": _SHORT | {"service": "mcptt"}},
    {
        "script": ["authorization", "token-refresh", "private-emergency-call"],
        "with": _SHORT | {"tls": 1.2, "sip_transport": "tcp", "authorize_by": "register"},
    },
    {
        "script": ["authorization", "private-emergency-call", "incoming-group-call"],
        "with": _SHORT | {"xml_protection": False, "end_to_end": False, "control_key": None, "wrapped_keys": False},
    },
]


def joined(items):
    return SEPARATOR.join(items)


def script(steps):
    """What a stream carries, as one input: each item is its side in one octet, and its data."""
    return joined(bytes([side]) + data for side, data in steps if isinstance(data, bytes))


@cache
def captures():
    own = [build(case, FOLDER, f"seed{number}").capture for number, case in enumerate(CASES)]
    return own + sorted(PUBLIC.glob("*.pcap*")) + sorted(LAB.glob("[rf]i*.pcap*"))


def key_files(*suffixes):
    return [path for suffix in suffixes for folder in {c.parent for c in captures()} for path in folder.glob(suffix)]


@cache
def harvest():
    found = SimpleNamespace(frames=[], segments=[], streams=[], messages=[], packets=[], parts=defaultdict(list))
    for path in captures():
        keyring, health, streams, sightings = load_keys([], [path], {}), Health(), Recorders(), []
        decoder, tcp = Decoder(keyring, health), TcpReassembler(streams, health)
        dispatcher = Dispatcher(keyring, health, Ledger(), sightings.append, found.packets.append)
        with Source([path]) as source:
            frames = list(islice(source.index(keyring).frames(), FRAMES_READ))
        datagrams = list(filter(None, map(decoder.decode, frames)))
        segments = [datagram for datagram in datagrams if datagram.protocol == TCP]
        for datagram in datagrams:
            dispatcher.feed(datagram)
        for segment in segments:
            tcp.feed(segment)
        found.frames.append(frames)
        found.segments.append(segments)
        found.streams += [[event[:2] for event in stream.events] for stream in streams[:4]]
        found.messages += [sighting.message for sighting in sightings]
    for message in found.messages:
        for part in parse_body(message.headers, message.body).parts:
            found.parts[part.content_type].append(part.body)
    return found


def parts(word):
    return [body for kind, bodies in harvest().parts.items() if word in kind for body in bodies]


def written(message):
    start = f"{message.method} {message.target} {message.version}"
    start = start if message.method else f"{message.version} {message.status} {message.reason}"
    lines = [start, *(f"{name}: {value}" for name, value in message.headers.lines), "", ""]
    return "\r\n".join(lines).encode(errors="replace") + message.body
