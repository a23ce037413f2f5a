"""The fields of a SIP message and of its session description."""

import re
from functools import partial
from sys import intern

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.signalling.envelope import values
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.message import Body, Message, Sdp
from analyzer.protocols.sdp import control_parameters, parse_sdp

SDP_TYPE = "application/sdp"
_MC_WARNING = re.compile(r'"\s*+([0-9]{3})(?![0-9])')  # 399 host "120 user is not affiliated", TS 24.379 4.4.1


def describe_sip(fields: Fields, message: Message, ids: SipIds) -> None:
    headers = message.headers
    fields.set("method", ids.method or None)
    fields.set("cseq", ids.cseq)
    if message.method:
        fields.set("request_uri", message.target)
        fields.set("initial", not ids.to_tag if ids.to_uri or not headers.lost else headers.lost)
    fields.set("route", values(headers, "route") or None)
    recorded = values(headers, "record-route")
    fields.set("route_set", recorded if isinstance(recorded, Unreadable) else recorded[::-1] or None)
    fields.set("warning", [code for line in headers.all("warning") for code in _MC_WARNING.findall(line)] or None)
    if headers.lost:
        fields.close(headers.lost, "method", "cseq", "warning", "aka")


def describe_sdp(fields: Fields, body: Body) -> Sdp | None:
    part = next((part for part in body.parts if part.content_type == SDP_TYPE), None)
    if part is None:
        if body.lost:
            fields.close(body.lost, "sdp")
        return None
    sdp = parse_sdp(part.body)
    for defect in sdp.defects:
        fields.add("defect", f"SDP: {defect}")
    for name, word in zip(("sdp.origin.id", "sdp.origin.version"), sdp.origin[1:3], strict=False):
        fields.set(name, word)
    found: dict[str, list[str]] = {}
    for media in sdp.media:
        encodings = (value.split() for name, value in media.attributes if name.lower() == "rtpmap")
        kind = media.type.lower()
        facts = {
            "media": [kind] if media.port else [],
            f"{kind}.port": [str(media.port)],
            f"{kind}.address": [media.address] if media.address else [],
            f"{kind}.proto": [media.proto],
            f"{kind}.format": media.formats,
            f"{kind}.codec": [words[1].partition("/")[0].upper() for words in encodings if len(words) > 1],
            f"{kind}.title": [] if media.title is None else [media.title],
            **{f"fmtp.{name}": [value] for name, value in control_parameters(media).items()},
        }
        for name, texts in facts.items():
            found.setdefault(name, []).extend(texts)
    for name, texts in found.items():
        fields.set(intern(f"sdp.{name}"), texts or None)
    fields.resolve("sdp", partial(_attribute, sdp))
    return sdp


def _attribute(sdp: Sdp, path: str) -> Value:
    group, _, wanted = path.lower().partition(".")
    if group != "attribute":
        return ()
    levels = (sdp.attributes, *(media.attributes for media in sdp.media))
    return tuple(value for level in levels for name, value in level if name.lower() == wanted)
