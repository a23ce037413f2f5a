"""SIP URIs and their equality (RFC 3261 19.1.4, with RFC 5954 4.2 for IP addresses)."""

import ipaddress
import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

# A URI with one of these never equals a URI without it. A GRUU without its gr names something else (RFC 5627 3.1).
_NEVER_IGNORED = frozenset({"user", "ttl", "method", "maddr", "transport", "gr"})
_HOST_PORT = re.compile(r"(\[[^\]]*\]|[^:]*)(?::(.*))?", re.S)
_ESCAPE = re.compile(r"%([0-9A-Fa-f]{2})")
_METHOD_PARAMETER = re.compile(r";method=[^;]*", re.I)
_RESERVED = ";/?:@&=+$,%"


class SipUri(NamedTuple):
    """Each part in one spelling."""

    scheme: str
    user: str  # with its password
    host: str
    port: str
    parameters: dict[str, str]
    headers: frozenset[str]


def canonical_host(host: str) -> str:
    if host.startswith("[") and host.endswith("]"):
        try:
            return f"[{ipaddress.IPv6Address(host[1:-1])}]"
        except ValueError:
            pass
    return host.lower()


def split_host_port(text: str) -> tuple[str, str]:
    match = _HOST_PORT.fullmatch(text)
    return (canonical_host(match[1]), (match[2] or "").lstrip("0")) if match else (text.lower(), "")


def _unescaped(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16))
    return match[0].upper() if character in _RESERVED else character


@lru_cache(512)
def parse_uri(text: str) -> SipUri:
    """Any text gives a result. The number of a tel URI stands as its host."""
    scheme, _, rest = text.strip().partition(":")
    user, _, rest = rest.rpartition("@")
    rest, _, headers = rest.partition("?")
    address, *pieces = rest.split(";")
    pairs = (unquote(piece).lower().partition("=") for piece in pieces if piece)
    parameters = {name: canonical_host(value) for name, _, value in pairs}
    if scheme.lower() == "tel":
        address = re.sub(r"[-.()]", "", address)  # RFC 3966 4
    lines = frozenset(unquote(line).lower() for line in headers.split("&") if line)
    return SipUri(scheme.lower(), _ESCAPE.sub(_unescaped, user), *split_host_port(address), parameters, lines)


def parameters_agree(one: SipUri, other: SipUri) -> bool:
    """Whether the parameters that both have are equal."""
    return all(other.parameters.get(name, value) == value for name, value in one.parameters.items())


def same_uri(a: str, b: str) -> bool:
    if a == b:
        return True
    one, other = parse_uri(a), parse_uri(b)
    return (
        one[:4] == other[:4]
        and one.headers == other.headers
        and parameters_agree(one, other)
        and _NEVER_IGNORED.isdisjoint(one.parameters.keys() ^ other.parameters.keys())
    )


def same_route(a: str, b: str) -> bool:
    """A route is copied with all its parameters (RFC 3261 12.1.1 and 12.2.1.1). Any value of lr means the same."""
    if a == b:
        return True
    one, other = parse_uri(a), parse_uri(b)
    return (
        one[:4] == other[:4]
        and one.parameters.keys() == other.parameters.keys()
        and {**one.parameters, "lr": ""} == {**other.parameters, "lr": ""}
    )


def is_loose_router(uri: str) -> bool:
    return "lr" in parse_uri(uri).parameters


def as_request_uri(uri: str) -> str:
    """Without what a Request-URI may not hold: headers and the method parameter (RFC 3261 19.1.1)."""
    if "?" not in uri and ";" not in uri:
        return uri
    user, at, rest = uri.rpartition("@")
    return user + at + _METHOD_PARAMETER.sub("", rest.partition("?")[0])
