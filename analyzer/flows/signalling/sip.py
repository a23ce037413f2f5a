"""The fields of a SIP message and of its session description."""

from collections import defaultdict
from functools import lru_cache, partial
from sys import intern

from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.signalling.envelope import values
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.message import Body, Message, Sdp, SdpMedia
from analyzer.protocols.sdp import control_parameters, parse_sdp

SDP_TYPE = "application/sdp"
_MC_WARNING = rare_pattern(r'"\s*+([0-9]{3})(?![0-9])')  # 399 host "120 user is not affiliated", TS 24.379 4.4.1


def describe_sip(fields: Fields, message: Message, ids: SipIds) -> None:
    headers = message.headers
    facts: dict[str, Value] = {"method": (ids.method,)} if ids.method != message.method else {}
    if ids.cseq is not None:
        facts["cseq"] = (str(ids.cseq),)
    if message.method:
        facts["request_uri"] = (message.target,)
        facts["initial"] = headers.lost if headers.lost and not ids.to_uri else ("false",) if ids.to_tag else ("true",)
    fields.update(facts)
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
    found: dict[str, list[str]] = defaultdict(list)
    found["sdp.origin.id"], found["sdp.origin.version"] = sdp.origin[1:2], sdp.origin[2:3]
    for media in sdp.media:
        _add_media(found, media)
    fields.update({name: tuple(texts) for name, texts in found.items() if texts})
    fields.resolve("sdp", partial(_attribute, sdp))


def _add_media(found: dict[str, list[str]], media: SdpMedia) -> None:
    kind, kinds = media.type.lower(), found["sdp.media"]
    ports, addresses, protos, formats, codecs, titles = map(found.__getitem__, _names_for(kind))
    if media.port:
        kinds.append(kind)
    ports.append(str(media.port))
    if media.address:
        addresses.append(media.address)
    protos.append(media.proto)
    formats += media.formats
    if media.title is not None:
        titles.append(media.title)
    for name, value in media.attributes:
        if name.lower() == "rtpmap" and len(words := value.split()) > 1:
            codecs.append(words[1].partition("/")[0].upper())
    for name, value in control_parameters(media).items():
        found[intern(f"sdp.fmtp.{name}")].append(value)


@lru_cache(16)
def _names_for(kind: str) -> tuple[str, ...]:
    return tuple(intern(f"sdp.{kind}.{fact}") for fact in ("port", "address", "proto", "format", "codec", "title"))


def _attribute(sdp: Sdp, path: str) -> Value:
    group, _, wanted = path.lower().partition(".")
    if group != "attribute":
        return ()
    levels = [sdp.attributes] + [media.attributes for media in sdp.media]
    return tuple([value for level in levels for name, value in level if name.lower() == wanted])
