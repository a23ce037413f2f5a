"""The ways in which two texts count as equal: the `as:` of a rule."""

import base64
import re
from collections.abc import Callable
from functools import lru_cache
from urllib.parse import unquote

from analyzer.common.classes import dataclass
from analyzer.protocols.uris import parameters_agree, parse_uri, same_route, same_uri, split_host_port


@dataclass(frozen=True, slots=True, eq=False)
class Comparison:
    name: str
    meaning: str
    equal: Callable[[str, str], bool]
    split: bool = False

    def __reduce__(self) -> tuple[Callable[[str], "Comparison"], tuple[str]]:
        """A check goes to another process with its outcome, and functions cannot."""
        return _named, (self.name,)


def _named(name: str) -> Comparison:
    return COMPARISONS[name]


def _by(key: Callable[[str], object]) -> Callable[[str, str], bool]:
    return lambda a, b: a == b or key(a) == key(b)


def _boolean(text: str) -> str:
    return {"1": "true", "0": "false"}.get(text, text.lower())


def _number(text: str) -> str:
    return text.lstrip("0") if text.isdigit() else text


def _key_id(text: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9+/]{6}==", text):
        text = base64.b64decode(text).hex()
    return text.lower().removeprefix("0x").replace(":", "").replace(" ", "").lstrip("0")


@lru_cache(256)
def _uri(text: str) -> tuple[str, str]:
    text = unquote(text).strip("<> ")
    while text[:4].lower() == "sip:":
        text = text[4:]
    user, _, host = text.rpartition("@")
    address = split_host_port(host.partition(";")[0].partition("?")[0])
    return user, ":".join(filter(None, address)).removesuffix(":5060")


def _same_identity(a: str, b: str) -> bool:
    return a == b or (_uri(a) == _uri(b) and parameters_agree(parse_uri(a.strip("<> ")), parse_uri(b.strip("<> "))))


def _host_and_path(text: str) -> tuple[str, str]:
    text = unquote(text.partition("?")[0]).replace("sip:sip:", "sip:")
    _, has_host, rest = text.partition("://")
    host, _, path = rest.partition("/") if has_host else ("", "", text)
    return host.lower().removesuffix(":443").removesuffix(":80"), path.strip("/")


def _same_url(a: str, b: str) -> bool:
    (host_a, path_a), (host_b, path_b) = _host_and_path(a), _host_and_path(b)
    return path_a == path_b and (host_a == host_b or not host_a or not host_b)


def _document(text: str) -> str:
    return _host_and_path(text)[1].partition("/~~")[0]


def _last_segment(text: str) -> tuple[str, str]:
    return _uri(_document(text).rpartition("/")[2])


COMPARISONS = {
    comparison.name: comparison
    for comparison in (
        Comparison("text", "exactly equal; the default", str.__eq__),
        Comparison("token", "equal but for letter case", _by(str.lower)),
        Comparison("words", "each value is split at white space, then compared exactly", str.__eq__, split=True),
        Comparison("boolean", "true equals 1, false equals 0", _by(_boolean)),
        Comparison("number", "leading zeros are ignored", _by(_number)),
        Comparison("key-id", "32-bit IDs in base64, or in hex however it is spelt", _by(_key_id)),
        Comparison(
            "uri",
            "identities by user, host and the parameters that both have; sip: may be missing or doubled",
            _same_identity,
        ),
        Comparison("sip-uri", "SIP URIs as RFC 3261 19.1.4 says; a gr parameter may not be left out", same_uri),
        Comparison("route", "SIP URIs with all their parameters, in any order and letter case", same_route),
        Comparison("path", "URLs by their decoded path alone", _by(lambda text: _host_and_path(text)[1])),
        Comparison("url", "URLs by path, and by host where both have one", _same_url),
        Comparison("document", "XCAP selectors, without the node selector after /~~", _by(_document)),
        Comparison("last-segment", "paths by their last segment, read as a URI", _by(_last_segment)),
    )
}
