"""What a URL says: its parts, its parameters, and whether it names an XCAP document or a KMS operation."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote, unquote_plus

Pairs = list[tuple[str, str]]

# RFC 3986 appendix B. Unlike urlsplit, it accepts any text.
_URL = re.compile(r"(?:([A-Za-z][A-Za-z0-9+.-]*+):(?=/))?(?://([^/?#]*+))?([^?#]*+)(?:\?([^#]*+))?(?:#(.*))?", re.S)
_ESCAPE = re.compile(r"%[0-9A-Fa-f]{2}")
_UNRESERVED = re.compile(r"[A-Za-z0-9._~-]")
_APPLICATION_USAGES = ("org.3gpp.", "org.openmobilealliance.")
_PLAIN_USAGES = ("resource-lists", "rls-services", "pres-rules", "xcap-caps")
_TREES = ("users", "global")
_KMS_PATH = re.compile(r"/keymanagement/(?:identity/)?(?:v[0-9.]++/)?([^/]*+)", re.I)
_KMS_OPERATION = re.compile(r"/(keyprov|certcache)(?:/|$)", re.I)
RECURRING_LENGTH = 1024
_recurring = lru_cache(256)(unquote_plus)  # such as the scope and the redirect URI


class Url(NamedTuple):
    """The parts as sent, not yet percent-decoded."""

    scheme: str
    authority: str
    path: str
    query: str
    fragment: str

    @property
    def origin(self) -> str:
        return (f"{self.scheme}:" if self.scheme else "") + (f"//{self.authority}" if self.authority else "")

    @property
    def host(self) -> str:
        return host_of(self.authority)


def split_url(text: str) -> Url:
    match = _URL.match(text)
    return Url(*match.groups("")) if match else Url("", "", text, "", "")


def host_of(authority: str) -> str:
    host = authority.rpartition("@")[2]
    return (host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]).lower()


def without_needless_escapes(path: str) -> str:
    """An escaped unreserved character is the character itself (RFC 3986 6.2.2.2)."""
    if "%" not in path:
        return path
    return _ESCAPE.sub(lambda escape: plain if _UNRESERVED.match(plain := unquote(escape[0])) else escape[0], path)


def resolve(base: str, reference: str) -> str:
    """RFC 3986 5.2, without the fragment. Unlike urljoin, it accepts any text."""
    here, there = split_url(base), split_url(reference)
    query = there.query
    if there.scheme or there.authority:
        origin, path = there._replace(scheme=there.scheme or here.scheme).origin, there.path
    elif not there.path:
        origin, path, query = here.origin, here.path, query or here.query
    else:
        folder = "" if there.path.startswith("/") else here.path.rpartition("/")[0] + "/"
        origin, path = here.origin, folder + there.path
    segments: list[str] = []
    for segment in path.split("/"):
        if segment == ".." and len(segments) > 1:
            segments.pop()
        elif segment not in (".", ".."):
            segments.append(segment)
    return origin + "/".join(segments) + ("/" if path.endswith(("/.", "/..")) else "") + (f"?{query}" if query else "")


def raw_pairs(encoded: str) -> Pairs:
    """Decoded names with their values as sent."""
    pieces = [piece.partition("=") for piece in encoded.split("&") if piece]
    return [(unquote_plus(name) if "%" in name or "+" in name else name, value) for name, _, value in pieces]


def _unescaped(value: str) -> str:
    return (_recurring if len(value) < RECURRING_LENGTH else unquote_plus)(value)


def decoded(pairs: Pairs) -> Pairs:
    return [(name, _unescaped(value) if "%" in value or "+" in value else value) for name, value in pairs]


def kms_request(path: str) -> str | None:
    """The operation of a KMS path (TS 33.180 D.2)."""
    match = _KMS_PATH.search(path) or _KMS_OPERATION.search(path)
    return match[1].lower() if match else None


def kms_operation_path(path: str) -> str | None:
    """A KMS path up to its operation, if an identity or a time follows that (TS 33.180 D.2.4)."""
    match = _KMS_PATH.search(path) or _KMS_OPERATION.search(path)
    return path[: match.end(1)] if match and path[match.end(1) :].strip("/") else None


def xcap_fields(url: Url) -> dict[str, str]:
    """The parts of an XCAP URL (RFC 4825 6), also of one whose application usage or tree is misspelt."""
    segments = list(map(unquote, url.path.split("/"))) if "%" in url.path else url.path.split("/")
    start = _usage_position(segments)
    if start is None:
        return {}
    selector = segments[start:]
    document = selector[: selector.index("~~")] if "~~" in selector[1:] else selector
    facts = {
        "xcap.root": url.origin + "/".join(segments[:start]),
        "xcap.selector": "/".join(selector),
        "xcap.auid": selector[0],
    }
    tree = document[1] if len(document) > 1 else ""
    if tree in _TREES:
        facts["xcap.tree"] = tree
    if tree == "users" and len(document) > 2:
        facts["xcap.xui"] = document[2].removeprefix("sip:") if document[2].startswith("sip:sip:") else document[2]
    if len(document) > (3 if tree == "users" else 2 if tree == "global" else 1):
        facts["xcap.document"] = document[-1]
    return facts


def _usage_position(segments: list[str]) -> int | None:
    for position, segment in enumerate(segments):
        if segment.lower().startswith(_APPLICATION_USAGES):
            return position
    if "users" not in segments and "global" not in segments:
        return None
    # Many a web API has /users/ in its paths, so an unknown usage needs a second sign.
    is_xcap = any("xcap" in segment.lower() for segment in segments)
    for position, usage in enumerate(segments[:-2]):
        tree, following = segments[position + 1 : position + 3]
        if usage and tree in _TREES:
            named = usage in _PLAIN_USAGES or usage.count(".") > 1 or usage.lower().startswith("mc")
            if is_xcap or named or following.lower().startswith(("sip:", "sips:", "tel:", "bygroupid")):
                return position
    return None
