"""The fields that SIP and HTTP share: start line, header fields and the outline of the body."""

import re
from collections.abc import Mapping
from functools import lru_cache

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.signalling.features import (
    FEATURE_HEADERS,
    ICSI_TAG,
    REQUIRED,
    Parameters,
    affirmed,
    listed_in,
    tag_values,
)
from analyzer.protocols.headers import media_type, parse_credentials, parse_item, split_items
from analyzer.protocols.message import Body, Headers, Message
from analyzer.protocols.uris import split_host_port

Item = tuple[str, Parameters]
Lines = tuple[str, ...]  # the values of one header field

_SPACE_IN_VIA = re.compile(r" ?([/:]) ?")

CREDENTIAL_HEADERS = ("authorization", "proxy-authorization", "www-authenticate", "proxy-authenticate")

# Lists that may take several lines (RFC 3261 7.3.1): of a cut header, the lines seen may not be all.
_LISTS = frozenset(
    {"accept", "accept-contact", "allow", "cache-control", "contact", "feature-caps", "p-asserted-identity", "pragma"}
    | {"p-preferred-identity", "proxy-require", "record-route", "require", "resource-priority", "route", "supported"}
    | {"security-client", "security-server", "security-verify", "via", "warning"}
)


def items(headers: Headers, name: str) -> tuple[Item, ...]:
    """Each item of a header field with its parameters. Credentials are one item, whose value is the scheme."""
    lines = headers.named.get(name)
    return parse_lines(lines, name in CREDENTIAL_HEADERS) if lines else ()


# The messages of a dialog repeat their lines, and rules ask the same of each. So the answers are cached by line.
@lru_cache(512)
def parse_lines(lines: Lines, credentials: bool) -> tuple[Item, ...]:
    if credentials:
        return tuple([(scheme, list(found.items())) for scheme, found in map(parse_credentials, lines)])
    return tuple([parse_item(item) for line in lines for item in split_items(line)])


def describe_envelope(fields: Fields, message: Message, body: Body) -> None:
    headers = message.headers
    declared = headers.named.get("content-type")
    content_type = declared[0].partition(";")[0] if declared else ""
    fields.update(_outline(message.method, message.status, message.reason, message.version, content_type))
    fields.resolve_from(headers, _FAMILIES)
    if message.defects or body.defects:
        for defect in message.defects + body.defects:
            fields.add("defect", defect)
    if message.body or message.body_lost:
        fields.update({"body": message.body_lost or (str(len(message.body)),)})
    if body.parts or body.lost:
        fields.update({"part": body.lost or tuple([part.content_type for part in body.parts])})
    if headers.lost:
        fields.close(headers.lost, *_FAMILIES, "content_type")
    if lost := headers.lost or body.lost:
        fields.close(lost, "defect")


@lru_cache(256)
def _outline(method: str, status: int, reason: str, version: str, content_type: str) -> Mapping[str, Value]:
    facts = {
        "kind": "response" if status else "request",
        "method": method,
        "status": status,
        "reason": reason,
        "version": version,
        "content_type": media_type(content_type),
    }
    return {name: (str(value),) for name, value in facts.items() if value}


def _incomplete(headers: Headers, name: str) -> Unreadable | None:
    return headers.lost if name in _LISTS else None


def _lines(headers: Headers, name: str) -> Value:
    return (headers.lost and _incomplete(headers, name)) or headers.named.get(name, ())


def values(headers: Headers, name: str) -> Value:
    if lost := headers.lost and _incomplete(headers, name):
        return lost
    lines = headers.named.get(name)
    return _values_in(lines, name) if lines else ()


@lru_cache(1024)
def _values_in(lines: Lines, name: str) -> tuple[str, ...]:
    return tuple([value for value, _ in parse_lines(lines, name in CREDENTIAL_HEADERS)])


def _parameters(headers: Headers, name: str) -> list[Parameters]:
    found = [parameters for _, parameters in items(headers, name)]
    return list(map(affirmed, found)) if name in FEATURE_HEADERS else found


def _parameter(headers: Headers, path: str) -> Value:
    name, _, wanted = path.lower().partition(".")
    if lost := headers.lost and _incomplete(headers, name):
        return lost
    lines = headers.named.get(name)
    return _parameters_in(lines, name).get(wanted, ()) if lines else ()


@lru_cache(1024)
def _parameters_in(lines: Lines, name: str) -> Mapping[str, tuple[str, ...]]:
    """The values of each parameter, over all the items."""
    found: dict[str, list[str]] = {}
    for _, parameters in parse_lines(lines, name in CREDENTIAL_HEADERS):
        for parameter, text in affirmed(parameters) if name in FEATURE_HEADERS else parameters:
            found.setdefault(parameter, []).extend(listed_in(text))
    return {parameter: tuple(texts) for parameter, texts in found.items()}


def _beside(headers: Headers, path: str) -> Value:
    """Each item is a preference of its own (RFC 3841 7.2.4), so the parameters of two are never pooled."""
    name, _, wanted = path.lower().partition(".")
    if lost := _incomplete(headers, name):
        return lost
    services = {value for value, _ in items(headers, "p-preferred-service")}

    def rank(parameters: Parameters) -> tuple[bool, bool, int, int]:
        icsis = tag_values(parameters, ICSI_TAG) if wanted == ICSI_TAG else []
        flags = REQUIRED.intersection(dict(parameters))
        return not services.isdisjoint(icsis), any(".icsi.mc" in icsi for icsi in icsis), len(flags), len(parameters)

    best = max((each for each in _parameters(headers, name) if wanted in dict(each)), key=rank, default=[])
    return tuple(other for other, _ in best if other != wanted)


def _required(headers: Headers, tag: str) -> Value:
    strict = (each for each in _parameters(headers, "accept-contact") if dict(each).keys() >= REQUIRED)
    return headers.lost or tuple(value for each in strict for value in tag_values(each, tag.lower()))


def _via(headers: Headers, _: str) -> Value:
    """The receiver may add to the parameters of the top Via (RFC 3261 18.2.1, RFC 3581 4), so those are left out."""
    hops = items(headers, "via")
    return headers.lost or tuple(
        [_sent_by(value) + (_kept(parameters) if place else "") for place, (value, parameters) in enumerate(hops)]
    )


@lru_cache(256)
def _sent_by(value: str) -> str:
    protocol, _, sent_by = _SPACE_IN_VIA.sub(r"\1", " ".join(value.split())).partition(" ")
    return f"{protocol.upper()} {':'.join(filter(None, split_host_port(sent_by)))}"


def _kept(parameters: Parameters) -> str:
    return "".join(sorted(f";{name}={text}".rstrip("=") for name, text in parameters if name != "branch")).lower()


def _cseq(headers: Headers, _: str) -> Value:
    return tuple((headers.first("cseq") or "").split()[1:2])


_FAMILIES = {
    "header": _lines,
    "value": values,
    "param": _parameter,
    "beside": _beside,
    "required": _required,
    "via": _via,
    "cseq": _cseq,
}
