"""Finds secrets by where they stand: in a header, a parameter, a JSON member or an XML element of a telling name.

The input is UTF-8, many texts joined by NUL; no match crosses one. Every pattern takes time in line with its input.
"""

import json
import re
from collections.abc import Container, Iterator
from functools import lru_cache
from html import unescape
from typing import NamedTuple
from urllib.parse import unquote, unquote_plus

from analyzer.common.patterns import rare_pattern


class Found(NamedTuple):
    start: int
    end: int
    kind: str
    value: str  # without the escapes of its place


_KINDS = {
    "token": r".*token|id_token_hint|(client_)?assertion",
    "password": r".*(password|passwd|passphrase|passcode)\d?|(.*[_-])?(pwd?|pass|pin|otp|secret)|client.?secret",
    "code": r"(auth|authorization|device|session)?_?code",
    "verifier": r"code_verifier",
    "key": r"userdecryptkey|usersigningkeyssk|userpubtokenpvt|new(transport|integrity)key|[ci]k|(x-)?api[_-]?key",
    "credentials": r"(proxy-)?authorization",
    "cookie": r"(set-)?cookie2?",
}
_NAME = re.compile("|".join(f"(?P<{kind}>{names})" for kind, names in _KINDS.items()))
_USER_NAME = re.compile(r"user|login|name|mail|id\Z")
# Words and status numbers that stand where a secret could, as in "code": "invalid_grant" or "token: absent".
_NO_SECRET = re.compile(r"\d{1,3}|[a-z_]{1,24}|[A-Z_]{1,24}|.* .*", re.S)
_SCHEME = re.compile(r"(?i)(?:(bearer|basic|digest|negotiate|ntlm|dpop|token)(?:\s+|\Z))?")

# A pattern that starts with one fixed character is several times quicker than one that starts with a choice.
_PARAMETER_STARTS, _LINE_STARTS = bytes.maketrans(b"?#\n\0", b"&&&&"), bytes.maketrans(b"\0", b"\n")
_PARAMETER = re.compile(rb"&(?:amp;)?([\w.%\[\]-]{2,64}+)=")
_PARAMETER_VALUE = re.compile(rb"[^&\s\0\"<>]*+")
_PASSWORD_VALUE = re.compile(rb"(?:(?! HTTP/)[^&\n\0])*+")  # a careless client escapes neither spaces nor quotes
_LINE = re.compile(rb"\n[ \t]{0,16}+([\w.\[\]-]{2,64}+)( {0,32}+:| {1,32}+=)[ \t]*+([^\n]++)")
_MEMBER = re.compile(rb'"([\w.-]{1,64}+)"\s{0,16}+:\s{0,16}+(?:"((?:[^"\\\0]++|\\[^\0])*+)|(\d++))')
_NAME_ENDINGS = [re.compile(ending) for ending in (b"token", b"passw(?:or)?d", b"secret", b"verifier")]
_NAME_START = re.compile(rb"(%[\da-f]{2}|;)?([a-z_][\w-]*+)\Z")
_QUOTED = re.compile(rb"""\\*+["']?\s{0,4}+[:=]\s{0,16}+(?:\[\s{0,16}+)?(\\*+["'])""")
_ENCODED = rare_pattern(rb"%(?:25)?3d((?:(?!%(?:25)?2[36])[\w.~%+*-])++)|=([^\s;&,<>\"\0]++)")
_FORM_DATA = re.compile(
    rb'form-data; ?name="?([\w.\[\]-]{1,64}+)"?\r?\n(?:[^\r\n\0]{1,200}+\r?\n){0,3}+\r?\n([^\r\n\0]++)'
)
_INPUT = re.compile(rb"<input\s[^<>\0]*+")
_ATTRIBUTE = re.compile(rb"""\s(name|value)\s?=\s?(?:"([^"]*+)"|'([^']*+)'|([^\s"']++))""")
_JWT = re.compile(rb"eyJ[\w-]{8,}+(?:={0,2}+\.[\w-]*+){0,4}+")
# Patterns for the lower-case text, whose first group is the secret.
_MARKED = (
    ("token", re.compile(rb"bearer[ +]((?=[a-z]{0,15}+[\d_~+/=]|[\w.~+/-]{20})[\w.~+/=-]{6,}+)")),
    ("key", re.compile(rb"inline:([a-z\d+/=]{16,}+)")),  # RFC 4568
    # Any MIKEY message but a SAKKE one, which starts so in base64, may hold its key in clear (RFC 3830 4.2.3).
    # The word goes too, or Wireshark would decode the mask of an exported capture.
    ("key", re.compile(rb"key-mgmt:(mikey (?!aro)[a-z\d+/=]{16,}+)")),
    ("key", re.compile(rb"\nk=(?:clear|base64):([^\n\0]++)")),  # RFC 4566 5.12
    ("key", re.compile(rb'k=(?<=[\s,;\0][ci]k=)"?([^\s",;\0]++)')),  # TS 24.229 7.2A.1
    ("key", re.compile(rb"private key-----\s*+([a-z\d+/=\s]{16,}+)")),
    ("response", re.compile(rb'response\s?=(?:\s?"|(?=[\da-f]{32}))([^\s",\0]++)')),  # open to a dictionary attack
    ("response", re.compile(rb'rspauth\s?=\s?"?([^\s",\0]++)')),
    ("response", re.compile(rb'auts\s?=\s?"?([^\s",\0]++)')),
    ("password", re.compile(rb"://[\w.%-]{1,64}+:([^\s/@\0]{1,128}+)@")),
    # RFC 3261 19.1.1. In the XUI sip:sip:user@host, the second scheme is no user.
    ("password", re.compile(rb"sips?:(?!sips?:)[\w.%+-]{1,64}+:([^\s/@;:<>\"\0]{1,128}+)@")),
)
_ELEMENT_ENDINGS = [re.compile(ending + rb"(?=[\s>])") for ending in (b"token", b"key", b"ssk", b"pvt", b"password")]
_OPEN_TAG = re.compile(rb"<((?:[\w.-]{1,32}+:)?([\w-]{1,64}+))(?:\s[^<>\0]*+)?(?<!/)>")
_TEXT_NODE = re.compile(rb">\s*+(?:<!\[cdata\[\s*+)?([^<\]]++)")
_KEY_NAME = (b"keyname", b"keyid")


@lru_cache(maxsize=4096)
def kind_of(name: str) -> str | None:
    """What kind of secret a header, parameter, member or element of this name holds, if any."""
    match = _NAME.fullmatch(name[-64:].lower().rstrip("]"))
    return match.lastgroup if match else None


@lru_cache(maxsize=4096)
def _kind_of_octets(name: bytes) -> str | None:
    return kind_of(name.decode())


@lru_cache(maxsize=4096)
def kind_of_field(field: str) -> str | None:
    """The same for a field as rules name it."""
    family, *_, last = (field.partition(".")[0], *re.split(r"[./@]", field))
    if family == "param" and last in ("response", "rspauth"):
        return "response"
    if family in ("beside", "field") or ".header." in field:
        return None
    if family in ("xml", "info") and last not in ("KeyName", "KeyId") and "@" not in field:
        return next(filter(None, map(kind_of, re.split(r"[./]", field))), None)
    return kind_of(last)


def is_user_name(name: str) -> bool:
    """Such a parameter stays, also where the password is the same word."""
    return _USER_NAME.search(name.lower()) is not None


def in_value(kind: str, value: str) -> Found | None:
    """The secret part of a header's or field's value, by character offsets."""
    if kind != "credentials":
        return Found(0, len(value), kind, value) if value else None
    scheme = _SCHEME.match(value)
    name, start = ((scheme[1] or "").lower(), scheme.end()) if scheme else ("", 0)
    if name == "digest" or start == len(value) or re.match(r"[\w-]{1,32}+\s?=\s?[^=]", value):
        return None  # parameters, of which only some are secret
    return Found(start, len(value), "token" if name == "bearer" else kind, value[start:])


def find(data: bytes, passwords: Container[str]) -> Iterator[Found]:
    """`passwords` are also looked for in parameters of any name but a user's."""
    lower = data.lower()
    yield from _parameters(data, passwords)
    yield from _lines(data, passwords)
    yield from _members(data)
    yield from _assignments(data, lower)
    yield from _inputs(data, lower)
    yield from _elements(data, lower)
    for match in _JWT.finditer(data):
        if b"." in match[0].rstrip(b"."):
            token = match[0] if match[0].count(b".") == 2 else match[0].rstrip(b".")
            yield Found(match.start(), match.start() + len(token), "token", token.decode())
    for kind, pattern in _MARKED:
        for match in pattern.finditer(lower):
            start, end = match.span(1)
            yield Found(start, end, kind, data[start:end].decode())


def _parameters(data: bytes, passwords: Container[str]) -> Iterator[Found]:
    done = 0
    for match in _PARAMETER.finditer(data.translate(_PARAMETER_STARTS)):
        name, start = match[1].decode(), match.end()
        kind = kind_of(name)
        if start < done or (kind is None and is_user_name(name)):
            continue
        pattern = _PASSWORD_VALUE if kind == "password" else _PARAMETER_VALUE
        sent = pattern.match(data, start, len(data) if kind else start + 256)
        if sent and sent[0]:
            value = unquote_plus(sent[0].decode(errors="replace"))
            if kind or value in passwords:
                done = sent.end()
                yield Found(start, done, kind or "password", value)


def _lines(data: bytes, passwords: Container[str]) -> Iterator[Found]:
    """Header fields, and the `name = value` lines of decoded forms. Prose may start with a word and a colon too."""
    for match in _LINE.finditer(data.translate(_LINE_STARTS)):
        kind = _kind_of_octets(match[1])
        if kind is None and match[2] == b":":
            continue
        name, listed = match[1].decode(), match[2].endswith(b"=")
        if listed and kind is None and match[3].decode() in passwords and not is_user_name(name):
            kind = "password"
        if kind and (listed or (data[match.start()] and "." not in name)):
            found = in_value(kind, match[3].decode())
            if found and (listed or kind not in ("code", "token") or not _NO_SECRET.fullmatch(found.value)):
                yield found._replace(start=match.end() - len(found.value.encode()), end=match.end())


def _members(data: bytes) -> Iterator[Found]:
    for match in _MEMBER.finditer(data):
        kind, group = kind_of(match[1].decode()), 2 if match[2] is not None else 3
        if kind and (value := match[group].decode()) and not (kind == "code" and _NO_SECRET.fullmatch(value)):
            yield Found(*match.span(group), kind, _json_text(value))


def _assignments(data: bytes, lower: bytes) -> Iterator[Found]:
    """XML attributes, scripts, JSON in a list or in a string, URI parameters, a URL in a URL, and form-data parts."""
    for ending in _NAME_ENDINGS:
        done = 0
        for match in ending.finditer(lower):
            quoted = _QUOTED.match(lower, match.end()) if match.start() >= done else None
            if match.start() < done or not (quoted or lower.startswith((b"%", b"="), match.end())):
                continue
            name = _NAME_START.search(lower, max(0, match.start() - 32), match.end())
            kind = name and kind_of(name[2].decode())
            if not name or not kind or _MEMBER.match(data, max(0, name.start(2) - 1)):
                continue
            if quoted:
                stop = re.compile(re.escape(quoted[1][:8]) + rb"|[\n\0]|\Z").search(data, quoted.end())
                start, done = quoted.end(), stop.start() if stop else len(data)
                value = unescape(data[start:done].decode())
            elif name[1] and (encoded := _ENCODED.match(lower, match.end())):
                start, done = encoded.span(encoded.lastindex or 0)
                value = unquote(data[start:done].decode())
            else:
                continue
            if value and (kind == "password" or not _NO_SECRET.fullmatch(value)):
                yield Found(start, done, kind, value)
    for match in _FORM_DATA.finditer(lower):
        if kind := kind_of(match[1].decode()):
            yield Found(*match.span(2), kind, data[slice(*match.span(2))].decode())


def _json_text(escaped: str) -> str:
    try:
        return str(json.loads(f'"{escaped}"', strict=False))
    except ValueError:
        return escaped


def _inputs(data: bytes, lower: bytes) -> Iterator[Found]:
    """HTML forms, in which the form_post response mode carries codes and tokens."""
    for tag in _INPUT.finditer(lower):
        spans = {match[1]: match.span(match.lastindex or 0) for match in _ATTRIBUTE.finditer(lower, *tag.span())}
        name, value = (data[slice(*spans.get(part, (0, 0)))].decode() for part in (b"name", b"value"))
        if value and (kind := kind_of(name)):
            yield Found(*spans[b"value"], kind, unescape(value))


def _elements(data: bytes, lower: bytes) -> Iterator[Found]:
    for ending in _ELEMENT_ENDINGS:
        done = 0
        for match in ending.finditer(lower):
            bracket = lower.rfind(b"<", max(done, match.start() - 100), match.start())
            tag = _OPEN_TAG.match(lower, bracket) if bracket >= 0 else None
            if tag and tag.end(1) == match.end() and (kind := kind_of(tag[2].decode())):
                stop = re.compile(b"</" + re.escape(tag[1]) + rb"\s*+>|\0|\Z").search(lower, tag.end())
                done = stop.start() if stop else len(lower)
                yield from _text_nodes(data, lower, tag.end() - 1, done, kind)


def _text_nodes(data: bytes, lower: bytes, start: int, end: int, kind: str) -> Iterator[Found]:
    """Key names stay, and so does an encrypted token. An element with no end is cut short, or is named in prose."""
    closed = lower.startswith(b"</", end)
    for node in _TEXT_NODE.finditer(lower, start, end):
        text = data[node.start(1) : node.end(1)].rstrip()
        before = lower[max(start, node.start() - 16) : node.start()]
        if before.endswith(_KEY_NAME) or (kind == "token" and before.endswith(b"ciphervalue")):
            continue
        if text and (closed or b"\n" in text or b" " not in text):
            yield Found(node.start(1), node.start(1) + len(text), kind, unescape(text.decode()))
