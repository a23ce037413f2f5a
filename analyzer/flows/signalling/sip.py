"""The fields of a SIP message and of its session description."""

import re
from functools import lru_cache, partial
from sys import intern

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.signalling.envelope import values
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.message import Body, Message, Sdp, SdpMedia
from analyzer.protocols.sdp import control_parameters, parse_sdp

SDP_TYPE = "application/sdp"
_MC_WARNING = re.compile(r'"\s*+([0-9]{3})(?![0-9])')  # 399 host "120 user is not affiliated", TS 24.379 4.4.1


def describe_sip(fields: Fields, message: Message, ids: SipIds) -> None:
    headers = message.headers
    if ids.method != message.method:
        fields.set("method", ids.method)
    fields.set("cseq", ids.cseq)
    if message.method:
        fields.set("request_uri", message.target)
        fields.set("initial", not ids.to_tag if ids.to_uri or not headers.lost else headers.lost)
    if "route" in headers.named or headers.lost:
        fields.set("route", values(headers, "route") or None)
    if "record-route" in headers.named or headers.lost:
        recorded = values(headers, "record-route")
        fields.set("route_set", recorded if isinstance(recorded, Unreadable) else recorded[::-1] or None)
    if warnings := headers.named.get("warning"):
        fields.set("warning", [code for line in warnings for code in _MC_WARNING.findall(line)] or None)
    if headers.lost:
        fields.close(headers.lost, "method", "cseq", "warning", "aka")


def describe_sdp(fields: Fields, body: Body) -> Sdp | None:
    for part in body.parts:
        if part.content_type == SDP_TYPE:
            sdp = parse_sdp(part.body)
            _describe_session(fields, sdp)
            return sdp
    if body.lost:
        fields.close(body.lost, "sdp")
    return None


def _describe_session(fields: Fields, sdp: Sdp) -> None:
    for defect in sdp.defects:
        fields.add("defect", f"SDP: {defect}")
    for name, word in zip(("sdp.origin.id", "sdp.origin.version"), sdp.origin[1:3], strict=False):
        fields.set(name, word)
    found: dict[str, list[str]] = {}
    for media in sdp.media:
        for name, texts in _of_media(media):
            if name in found:
                found[name] += texts
            else:
                found[name] = texts
    fields.update({name: tuple(texts) for name, texts in found.items() if texts})
    fields.resolve("sdp", partial(_attribute, sdp))


def _of_media(media: SdpMedia) -> list[tuple[str, list[str]]]:
    kind = media.type.lower()
    port, address, proto, formats, codec, title = _names_for(kind)
    rtpmaps = [value.split() for name, value in media.attributes if name.lower() == "rtpmap"]
    facts = [
        ("sdp.media", [kind] if media.port else []),
        (port, [str(media.port)]),
        (address, [media.address] if media.address else []),
        (proto, [media.proto]),
        (formats, media.formats[:]),
        (codec, [words[1].partition("/")[0].upper() for words in rtpmaps if len(words) > 1]),
        (title, [] if media.title is None else [media.title]),
    ]
    return facts + [(intern(f"sdp.fmtp.{name}"), [value]) for name, value in control_parameters(media).items()]


@lru_cache(16)
def _names_for(kind: str) -> tuple[str, ...]:
    return tuple(intern(f"sdp.{kind}.{fact}") for fact in ("port", "address", "proto", "format", "codec", "title"))


def _attribute(sdp: Sdp, path: str) -> Value:
    group, _, wanted = path.lower().partition(".")
    if group != "attribute":
        return ()
    levels = [sdp.attributes] + [media.attributes for media in sdp.media]
    return tuple([value for level in levels for name, value in level if name.lower() == wanted])
