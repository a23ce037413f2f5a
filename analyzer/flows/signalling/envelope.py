"""The fields that SIP and HTTP share: start line, header fields and the outline of the body."""

from functools import lru_cache
from urllib.parse import unquote

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.protocols.headers import media_type, parse_credentials, parse_item, split_items
from analyzer.protocols.message import Body, Headers, Message

Item = tuple[str, list[tuple[str, str]]]

CREDENTIAL_HEADERS = ("authorization", "proxy-authorization", "www-authenticate", "proxy-authenticate")

# Lists that may take several lines (RFC 3261 7.3.1): of a cut header, the lines seen may not be all.
_LISTS = frozenset(
    {"accept", "accept-contact", "allow", "cache-control", "contact", "feature-caps", "p-asserted-identity", "pragma"}
    | {"p-preferred-identity", "proxy-require", "record-route", "require", "resource-priority", "route", "supported"}
    | {"security-client", "security-server", "security-verify", "via", "warning"}
)


def items(headers: Headers, name: str) -> list[Item]:
    """Each item of a header field with its parameters. Credentials are one item, whose value is the scheme."""
    found: list[Item] = []
    for line in headers.all(name):
        found += _parsed(line, name in CREDENTIAL_HEADERS)
    return found


@lru_cache(maxsize=256)
def _parsed(line: str, credentials: bool) -> tuple[Item, ...]:
    """Rules ask many questions of one line in a row."""
    if credentials:
        scheme, parameters = parse_credentials(line)
        return ((scheme, list(parameters.items())),)
    return tuple(map(parse_item, split_items(line)))


def describe_envelope(fields: Fields, message: Message, body: Body) -> None:
    headers = message.headers
    fields.set("kind", "response" if message.status else "request")
    fields.set("method", message.method or None)
    fields.set("status", message.status or None)
    fields.set("reason", message.reason or None)
    fields.set("version", message.version)
    fields.set("content_type", media_type(headers.first("content-type")) or None)
    fields.resolve_from(headers, _FAMILIES)
    for defect in (*message.defects, *body.defects):
        fields.add("defect", defect)

    fields.set("body", message.body_lost or len(message.body) or None)
    fields.set("part", body.lost or [part.content_type for part in body.parts] or None)
    if headers.lost:
        fields.close(headers.lost, *_FAMILIES, "content_type")
    if lost := headers.lost or body.lost:
        fields.close(lost, "defect")


def _incomplete(headers: Headers, name: str) -> Unreadable | None:
    return headers.lost if name in _LISTS else None


def _lines(headers: Headers, name: str) -> Value:
    return (headers.lost and _incomplete(headers, name)) or tuple(headers.all(name))


def values(headers: Headers, name: str) -> Value:
    if lost := headers.lost and _incomplete(headers, name):
        return lost
    return tuple([value for value, _ in items(headers, name)]) if headers.first(name) is not None else ()


def _parameter(headers: Headers, path: str) -> Value:
    name, _, wanted = path.lower().partition(".")
    if lost := headers.lost and _incomplete(headers, name):
        return lost
    found: list[str] = []
    for _, parameters in items(headers, name):
        for parameter, text in parameters:
            if parameter == wanted:
                found += map(str.strip, (unquote(text) if "%" in text else text).split(","))
    return tuple(found)


def _beside(headers: Headers, path: str) -> Value:
    name, _, wanted = path.lower().partition(".")
    named = ([parameter for parameter, _ in parameters] for _, parameters in items(headers, name))
    return _incomplete(headers, name) or tuple(
        other for names in named if wanted in names for other in names if other != wanted
    )


_FAMILIES = {"header": _lines, "value": values, "param": _parameter, "beside": _beside}
