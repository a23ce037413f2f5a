"""Targets that take a whole capture through the analysis and every output.

A run costs as much as a thousand of a parser's, so each makes many changes, and the input only seeds them.
"""

import io
import random
import re
from contextlib import ExitStack, redirect_stdout, suppress
from dataclasses import replace
from unittest.mock import patch

from lxml import etree

from analyzer.cli.analyze import main
from fuzz import seeds
from fuzz.target import target
from tests.capture import support
from tests.lab import media, text
from tests.lab.build import build

_WORD = re.compile(rb"[\w.+-]+|[^\w\s]")
_VALUE = re.compile(rb'(?<=>)[^<>\s][^<>]*(?=<)|(?<==")[^"]*(?=")|(?<=[:=] ).+?(?=[\r\n,])|(?<==)[^&;\s"]+|\d+')
_ODD = [
    *b"0 -1 65536 4294967296 1e999 NaN null true [] {} %00 %zz :: [ // * ' \" ; , = sip: http://[ 0.0.0.0".split(),
    *(b"", b" ", b"\0", b"\xff", b"\x1b[2J", b"\\ud800", b"9" * 30, b"9" * 5000, b"A" * 3000, b"]]>"),
    *(b"9999-12-31T23:59:59-23:59", b"0001-01-01T00:00:00+23:59"),
    *(word.encode() for word in ["²", "٣", "İ", "\u2028", "\uffff"]),
]


def corrupted(data, dice):
    """One change: to an octet, the length, a line, a word or a value."""
    if not data:
        return data
    at, kind = dice.randrange(len(data)), dice.randrange(10)
    spans = [found.span() for found in (_WORD if kind < 6 else _VALUE).finditer(data)]
    if kind == 0 or not spans or (b"\0" in data and kind > 2):
        return data[:at] + bytes([dice.choice([0, 1, 255, data[at] ^ 1 << dice.randrange(8)])]) + data[at + 1 :]
    if kind == 1:
        return data[:at]
    if kind in (2, 3):
        lines = data.splitlines(keepends=True)
        lines[dice.randrange(len(lines))] *= dice.choice([0, 2])
        return b"".join(lines)
    start, end = dice.choice(spans)
    return data[:start] + (dice.choice(_ODD) if dice.random() < 0.8 else data[slice(*dice.choice(spans))]) + data[end:]


def analyse(arguments, dice):
    outputs = [f"--{kind}={seeds.FOLDER / 'out'}.{kind}" for kind in ("json", "html", "junit", "csv")]
    options = dice.choice([["--explain", "--flow"], ["--anonymize"], ["--show-secrets"], ["--frame", "1"]])
    with (
        redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")),
        suppress(SystemExit),
    ):
        main([*map(str, arguments), *outputs, *options])
    (seeds.FOLDER / "out.html").unlink()  # raises unless the run got that far


@target(150, lambda: [b"seed"])
def whole_plaintext(data):
    """The lab's messages, corrupted before they are signed, encrypted, and put into TLS or SRTCP."""
    dice = random.Random(data)
    share = dice.choice([0.05, 0.2, 0.6])
    encode, serialised, control_packet = text._encode, text.serialised, media.control_packet

    def maybe(octets):
        return corrupted(octets, dice) if dice.random() < share else octets

    def corrupt_parts(parts):
        encode(parts)
        for part in parts:
            content = maybe(part.content)
            with suppress(etree.XMLSyntaxError):  # xmlsec protects only what is well-formed
                if "xml" not in part.type or (len(etree.fromstring(content)) and b"Kms" not in content):
                    part.content = content

    def corrupt_message(message, event, **options):
        parts = [replace(part, content=maybe(part.content)) for part in message.parts]
        head, edge, body = serialised(replace(message, parts=parts), event, **options).partition(b"\r\n\r\n")
        return maybe(head) + edge + body

    def corrupt_control(*arguments):
        packet = control_packet(*arguments)
        return packet[:8] + maybe(packet[8:])  # libsrtp needs the header

    with ExitStack() as patches:
        patches.enter_context(patch.object(text, "_encode", corrupt_parts))
        patches.enter_context(patch.object(text, "serialised", corrupt_message))
        patches.enter_context(patch.object(media, "control_packet", corrupt_control))
        built = build(dice.choice(seeds.CASES), seeds.FOLDER, "input")
    analyse(built.arguments, dice)


@target(150, lambda: [b"seed"] * bool(seeds.harvest()))
def whole_frames(data):
    """The frames of a capture: corrupted, lost, doubled, swapped, and at wrong times."""
    dice = random.Random(data)
    capture, frames = dice.choice(list(zip(seeds.captures(), seeds.harvest().frames, strict=True)))
    share, written = dice.choice([0.03, 0.2]), []
    for _, time, link_type, frame, _ in frames:
        fate = dice.randrange(8) if dice.random() < share else None
        time = dice.choice([0, time - 5, time + 1e5, 2**32 - 1]) if fate == 0 else time
        block = support.packet(corrupted(frame, dice) if fate in (4, 5, 6, 7) else frame, max(0, int(time * 1e6)))
        block = support.section() + support.interface(max(link_type, 0)) + block
        written.insert(len(written) - (fate == 1), block * {2: 0, 3: 2}.get(fate, 1))
    path = seeds.FOLDER / "frames.pcapng"
    path.write_bytes(b"".join(written))
    analyse([path, *(f"--keys={keys}" for keys in capture.parent.glob(f"{capture.stem}.[ke]*"))], dice)
