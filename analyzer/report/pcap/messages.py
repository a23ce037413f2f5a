"""SIP, HTTP and MSRP messages put together again: decoded, decrypted, masked, and with their lengths corrected."""

import re
from collections.abc import Sequence
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.flows.model import AS_SENT, DECRYPTED, Event
from analyzer.protocols.headers import parse_item
from analyzer.protocols.message import HttpMessage, Message, MsrpMessage, Part
from analyzer.protocols.mime import parse_body
from analyzer.result.masking import MASK, Masker
from analyzer.result.messages import is_binary, is_opaque
from analyzer.result.texts import printable

LONGEST_MESSAGE = 260_000  # leaves room for the tags in Wireshark's longest packet

_CODINGS = ("content-encoding", "transfer-encoding")
_SECURE_PROFILE = re.compile(rb"(?m)^(m=\w{1,32}+ [\d/]{1,16}+ )(?:UDP/TLS/)?RTP/SAVP")
_PART_LENGTH = re.compile(rb"(?im)^(content-length[ \t]{0,8}:[ \t]{0,8})\d++")
_PART_CODING = re.compile(rb"(?im)^content-transfer-encoding[ \t]{0,8}:[ \t]{0,8}base64[ \t]{0,8}\r?\n")


@dataclass(slots=True)
class Rebuilt:
    """`pieces` are the header, then by turns what leads up to a body part and that part, then what is left."""

    sent: Message
    pieces: list[bytes]
    notes: list[str] = field(default_factory=list)  # how it differs from what was sent

    def octets(self) -> bytes:
        head, *pieces = self.pieces
        for at in range(0, len(pieces) - 1, 2):
            pieces[at] = _PART_LENGTH.sub(rb"\g<1>%d" % len(pieces[at + 1]), pieces[at])
        line, _, fields = head.partition(b"\r\n")
        if self.sent.method:  # a space would end the target
            line = MASK.sub(lambda mask: mask[0].replace(" ", "-"), line.decode()).encode()
        body = b"".join(pieces)
        kept = body[: max(0, LONGEST_MESSAGE - len(head))]
        if len(kept) < len(body):
            self.notes.append(f"the body is cut to {len(kept)} of its {len(body)} octets")
        if isinstance(self.sent, MsrpMessage):
            end_line = f"-------{self.sent.transaction}{self.sent.flag or '#'}\r\n".encode()
            return head + (b"\r\n" + kept + b"\r\n" if kept else b"") + end_line
        declared = self.sent.headers.first("content-length")
        if kept or declared is not None:
            fields += b"Content-Length: %d\r\n" % len(kept)
        if declared is not None and declared != str(len(kept)) and declared.isdigit() and len(declared) < 12:
            self.notes.append(f"Content-Length was {declared}")
        return line + b"\r\n" + fields + b"\r\n" + kept


def rebuild(event: Event, sent: Message, masker: Masker | None, clear_media: bool) -> Rebuilt:
    """With `clear_media`, SDP announces plain RTP, or Wireshark would take the decrypted packets for ciphertext."""
    rebuilt = Rebuilt(sent, [])
    rebuilt.pieces.append(_head(sent, rebuilt.notes))
    if sent.headers.lost:
        rebuilt.notes.append(f"further header fields are unreadable; {sent.headers.lost}")
    if sent.body_lost:
        rebuilt.notes.append(f"the body is not whole; {sent.body_lost}")
    if masker and is_opaque(sent):
        rebuilt.notes.append(f"{len(sent.body)} octets of binary body are left out; --show-secrets keeps them")
        return rebuilt
    views, done = list(event.views), 0
    for part in parse_body(sent.headers, sent.body, sent.body_lost).parts:
        start = 0 if len(part.body) == len(sent.body) else _start_of(part, sent.body, done)
        if start is None or not part.body.strip():
            continue
        lead, content, done = sent.body[done:start], part.body, start + len(part.body)
        titles = [(part.content_type or "XML") + ending for ending in ("", DECRYPTED, AS_SENT)]
        if view := next((view for view in views if view.title in titles), None):
            views.remove(view)
            if view.title == titles[1] or (
                view.title == titles[0] and view.text.count(";iv=") < content.count(b";iv=")
            ):
                lead, content = _PART_CODING.sub(b"", lead), view.text.encode().replace(b"\n", b"\r\n")
                rebuilt.notes.append("XML is shown decrypted, so a signature over it no longer verifies")
        if clear_media and part.content_type == "application/sdp" and _SECURE_PROFILE.search(content):
            content = _SECURE_PROFILE.sub(rb"\1RTP/AVP", content)
            rebuilt.notes.append("the SDP said RTP/SAVP; it says RTP/AVP here, as its media are decrypted")
        rebuilt.pieces += [lead, _form_value(part, content, masker) if masker else content]
    rebuilt.pieces.append(sent.body[done:])
    return rebuilt


def mask(messages: Sequence[Rebuilt], masker: Masker) -> None:
    """All at once, since a secret that one message shows by its place may stand bare in another."""
    pieces = dict.fromkeys(piece for message in messages for piece in message.pieces)
    texts = {piece: printable(piece.decode(errors="surrogateescape")) for piece in pieces if not is_binary(piece)}
    changed: dict[bytes, bytes] = {}
    for (piece, text), masked in zip(texts.items(), masker.texts(list(texts.values())), strict=True):
        if masked != text:
            changed[piece] = masked.encode().replace(b"\n", b"\r\n" if b"\r\n" in piece else b"\n")
    changed |= {piece: masker.blanked(piece) for piece in pieces if piece not in texts}
    for message in messages:
        message.pieces = [changed.get(piece, piece) for piece in message.pieces]


def _head(sent: Message, notes: list[str]) -> bytes:
    """Without the length, which is added last. HTTP/2 is written as HTTP/1.1, so that one filter finds both."""
    version, is_http = sent.version, isinstance(sent, HttpMessage)
    if version == "HTTP/2":
        version = "HTTP/1.1"
        notes.append("sent as HTTP/2")
    start = (sent.method, sent.target or "*", version) if sent.method else (version, str(sent.status), sent.reason)
    if isinstance(sent, MsrpMessage):
        start = ("MSRP", sent.transaction, sent.method or f"{sent.status} {sent.reason}".rstrip())
        if sent.size and not sent.body:
            notes.append(f"{sent.size} octets of content are left out")
    lines = [" ".join(start)]
    for name, value in sent.headers.lines:
        lower = name.lower()
        if lower in _CODINGS or (lower == "e" and not is_http):
            notes.append(f"sent with {name}: {value}")
        elif lower != "content-length" and (lower != "l" or is_http):
            lines.append(f"{'host' if name == ':authority' else name}: {value}")
    return "".join(printable(line).replace("\n", "\\n") + "\r\n" for line in lines).encode()


def _start_of(part: Part, body: bytes, since: int) -> int | None:
    """A part's content follows an empty line."""
    starts = (at + len(blank) for blank in (b"\n\r\n", b"\n\n") if (at := body.find(blank + part.body, since)) >= 0)
    return min(starts, default=None)


def _form_value(part: Part, content: bytes, masker: Masker) -> bytes:
    """In multipart/form-data, the name that makes a value secret stands in the part's header."""
    name = dict(parse_item(part.headers.first("content-disposition") or "")[1]).get("name")
    if name is None:
        return content
    return masker.field(f"form.{name}", content.decode(errors="surrogateescape")).encode(errors="surrogateescape")
