"""Events as the messages of a result."""

import re
from collections.abc import Callable
from functools import lru_cache

from analyzer.common.values import Endpoint, Unreadable
from analyzer.flows.model import Event
from analyzer.protocols.message import AnyMessage, HttpMessage, MsrpMessage
from analyzer.protocols.message import Message as Sent
from analyzer.result.masking import Masker, may_be_secret
from analyzer.result.meaning import meaning
from analyzer.result.model import Message, Place, View

Locate = Callable[[int], tuple[str | None, int]]

HEX_DUMP_OCTETS = 16_384
_BINARY = bytes([*range(9), 11, *range(14, 27), *range(28, 32)])
_shown = lru_cache(1024)(Endpoint.__str__)
_PART_EDGE = re.compile(rb"(\r\n\r\n|\r\n--)")


def place(locate: Locate, frame: int) -> Place:
    file, number = locate(frame)
    return Place(frame=number, file=file)


def message(event: Event, message_id: int, ue: str | None, locate: Locate, masker: Masker | None) -> Message:
    file, frame = locate(event.at.frame)
    until = place(locate, event.until.frame) if event.until else None
    stated = event.fields.stated()
    fields = {name: [*value] for name, value in stated if value and type(value) is tuple}
    unreadable = {} if len(fields) == len(stated) else {n: str(why) for n, why in stated if isinstance(why, Unreadable)}
    if masker:
        for name in filter(may_be_secret, fields):
            fields[name] = [masker.field(name, value) for value in fields[name]]
    return Message(
        id=message_id,
        frame=frame,
        file=file,
        time=round(event.at.time, 6),
        ue=ue,
        sender=event.sender,
        protocol=event.protocol,
        name=event.name,
        summary=meaning(event) if event.summary is None else event.summary,
        peer_role=event.peer_role,
        src=_shown(event.src),
        dst=_shown(event.dst),
        dialog=event.dialog,
        repeats=[place(locate, stamp.frame) for stamp in event.repeats],
        until=until,
        end_time=round(event.until.time, 6) if event.until else None,
        filter=run_filter(event.src, event.dst, place(locate, event.at.frame), until)
        if until
        else f"frame.number == {frame}",
        raw=_raw(event.message, masker) if event.message else _hex_dump(event.payload, masker),
        views=[View(title=view.title, text=masker.alone(view.text) if masker else view.text) for view in event.views],
        fields=fields,
        unreadable=unreadable,
    )


def run_filter(src: Endpoint, dst: Endpoint, first: Place, last: Place) -> str:
    """The Wireshark display filter for a run of packets, in the file of its first."""
    ip = "ipv6" if ":" in src.address else "ip"
    terms = [f"{ip}.src == {src.address}", f"udp.srcport == {src.port}", f"udp.dstport == {dst.port}"]
    terms.append(f"frame.number >= {first.frame}")
    if last.file == first.file:
        terms.append(f"frame.number <= {last.frame}")
    return " && ".join(terms)


def _raw(sent: AnyMessage, masker: Masker | None) -> str:
    start = (sent.method, sent.target, sent.version) if sent.method else (sent.version, str(sent.status), sent.reason)
    if isinstance(sent, MsrpMessage):
        start = ("MSRP", sent.transaction, sent.method or f"{sent.status} {sent.reason}")
    lines = [" ".join(start).rstrip(), *map(": ".join, sent.headers.lines)]
    if sent.headers.lost:
        lines.append(f"[further header fields are unreadable; {sent.headers.lost}]")
    if sent.body:
        lines += ["", _body(sent, masker)]
    if sent.body_lost:
        lines += ["", f"[the body is not whole; {sent.body_lost}]"]
    if isinstance(sent, MsrpMessage):
        lines += ["", f"[{sent.size} octets of content are not kept]"] if sent.size and not sent.body else []
        lines += [f"-------{sent.transaction}{sent.flag}"] if sent.flag else []
    return "\n".join(lines)


def _body(sent: AnyMessage, masker: Masker | None) -> str:
    if not is_binary(sent.body):
        return _text(sent.body)
    if masker and is_opaque(sent):
        return _left_out(sent.body)
    pieces = _PART_EDGE.split(sent.body)
    return "".join(_hex_dump(piece, masker) if is_binary(piece) else _text(piece) for piece in pieces)


def is_opaque(sent: Sent) -> bool:
    """Whether the body may be compressed, so that no mask can reach into it."""
    return (isinstance(sent, HttpMessage) or bool(sent.headers.first("content-encoding"))) and is_binary(sent.body)


def is_binary(octets: bytes) -> bool:
    return len(octets.translate(None, _BINARY)) != len(octets)


def _text(octets: bytes) -> str:
    return octets.replace(b"\r\n", b"\n").decode(errors="surrogateescape")


def _hex_dump(octets: bytes, masker: Masker | None) -> str:
    """Without offsets or a text column, which would break up or repeat a secret."""
    if len(octets) > HEX_DUMP_OCTETS or (octets and masker and masker.holds_secret(octets)):
        return _left_out(octets)
    return "\n".join(octets[at : at + 32].hex(" ", -4) for at in range(0, len(octets), 32))


def _left_out(octets: bytes) -> str:
    return f"[{len(octets)} octets of binary data]"
