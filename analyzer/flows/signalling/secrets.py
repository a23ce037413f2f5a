"""Finds the secrets in SIP and HTTP messages, so that every output can mask them."""

import base64
import re
from functools import lru_cache
from urllib.parse import unquote_plus

from analyzer.common.patterns import rare_pattern
from analyzer.flows.signalling.envelope import CREDENTIAL_HEADERS, parse_lines
from analyzer.flows.signalling.urls import Pairs, raw_pairs, split_url
from analyzer.protocols.headers import decode_text, parse_item
from analyzer.protocols.message import Body, Headers

_PASSWORD = re.compile(r"(?:passw(?:or)?d|passphrase|passcode|pwd|secret|(?<![a-z])(?:pass|pw|pin|otp))[0-9]?\Z", re.I)
_OPAQUE = re.compile(
    r"passw|pwd|secret|credential|(?:token|token_hint|assertion|code_verifier|api_?key)\Z"
    r"|\A(?:session_|device_|auth_?)?code\Z",
    re.I,
)
_PUBLIC = rare_pattern(r"user|name|login|mail|id\Z|uri\Z|state|scope|nonce|_type|challenge|acr_|submit|action", re.I)
_SWITCHES = ("", "true", "false", "on", "off")  # as of a showPassword box
_JSON_STRING_MEMBER = rare_pattern(r'"(\w++)"\s*+:\s*+"([^"]*+)')
_JWT = rare_pattern(rb"eyJ(?<![\w-]eyJ)[\w-]++\.[\w.-]++")
_INLINE_KEY = re.compile(rb"inline:([A-Za-z0-9+/=]++)")  # RFC 4568 6.1
_DIGEST_SECRETS = ("response", "ck", "ik", "auts")  # CK and IK: TS 24.229 7.2A.1
_URL_HEADERS = ("location", "referer")
_HEADERS = frozenset((*CREDENTIAL_HEADERS, "cookie", "set-cookie", *_URL_HEADERS))
# Machine-made secrets are long. Masking a short value, such as the cookie lang=en, would blot out ordinary text.
SHORTEST_OPAQUE = 6


def names_password(name: str) -> bool:
    return bool(_PASSWORD.search(name))


@lru_cache(256)
def _secrecy(name: str) -> tuple[bool, bool]:
    """Whether the name is that of a password, and whether that of a machine-made secret."""
    return names_password(name), bool(_OPAQUE.search(name))


class Secrets:
    def __init__(self, found: set[str]) -> None:
        self._found = found
        self.password_inputs: set[str] = set()

    def opaque(self, text: str) -> None:
        if len(text) >= SHORTEST_OPAQUE:
            self._found.add(text)

    def named(self, name: str, value: str) -> None:
        password, opaque = _secrecy(name)
        if (value and name in self.password_inputs) or (password and value not in _SWITCHES):
            self._found.add(value)
        elif opaque:
            self.opaque(value)

    def in_pairs(self, pairs: Pairs) -> None:
        """The values are as sent; their decoded forms are secret too."""
        for name, value in pairs:
            if name in self.password_inputs or any(_secrecy(name)):
                self.named(name, value)
                self.named(name, unquote_plus(value))

    def in_login(self, body: bytes) -> None:
        """A form that earned an authorization code holds a password, even if its page was not seen to name it."""
        self.in_credentials(raw_pairs(decode_text(body)))

    def in_credentials(self, pairs: Pairs) -> None:
        """If no name tells which value is the password, each that may be it is secret."""
        if not any(name in self.password_inputs or _PASSWORD.search(name) for name, _ in pairs):
            self.in_pairs([("password", value) for name, value in pairs if not _PUBLIC.search(name)])

    def in_form_data(self, body: Body) -> None:
        for part in body.parts:
            disposition = part.headers.named.get("content-disposition")
            if disposition and disposition[0].lower().startswith("form-data"):
                self.named(dict(parse_item(disposition[0])[1]).get("name", ""), decode_text(part.body))

    def in_url(self, text: str) -> None:
        if "=" not in text and "@" not in text:
            return
        url = split_url(text)
        self.in_pairs(raw_pairs(url.query) + raw_pairs(url.fragment))
        self.named("password", url.authority.rpartition("@")[0].partition(":")[2])

    def in_json(self, value: object, name: str = "") -> None:
        if isinstance(value, dict):
            for child_name, child in value.items():
                self.in_json(child, child_name)
        elif isinstance(value, list):
            for child in value:
                self.in_json(child, name)
        elif isinstance(value, str):
            self.named(name, value)

    def in_broken_json(self, text: str) -> None:
        for name, value in _JSON_STRING_MEMBER.findall(text):
            self.named(name, value)

    def in_sip_body(self, body: bytes) -> None:
        """By their looks, so that those in a cut body or a wrapped message are found too."""
        for start, pattern in ((b"eyJ", _JWT), (b"inline:", _INLINE_KEY)):
            at = body.find(start)
            if at >= 0:
                for text in pattern.findall(body, max(at - 1, 0)):
                    self.opaque(text.decode())

    def in_headers(self, headers: Headers) -> None:
        for name in _HEADERS.intersection(headers.named):
            for line in headers.named[name]:
                if name in CREDENTIAL_HEADERS:
                    self._in_credentials(line)
                elif name in _URL_HEADERS:
                    self.in_url(line)
                else:
                    for cookie in line.split(";") if name == "cookie" else line.split(";", 1)[:1]:
                        self.opaque(cookie.partition("=")[2].strip(' "'))

    def _in_credentials(self, line: str) -> None:
        ((scheme, parameters),) = parse_lines((line,), True)
        if parameters:
            for name, value in parameters:
                if name in _DIGEST_SECRETS:
                    self.opaque(value)
            return
        credential = line.removeprefix(scheme).strip()
        if scheme.lower() not in ("bearer", "basic", "digest", "negotiate"):
            self.opaque(credential or scheme)  # a token sent without its scheme
        self.opaque(credential)
        if scheme.lower() == "basic":
            try:
                password = decode_text(base64.b64decode(credential + "==")).partition(":")[2]
            except ValueError:
                return
            self.in_pairs([("password", password)])  # form-encoded by an OAuth client, RFC 6749 2.3.1
