"""OAuth tokens: those that the IdM server issues and those that a client presents (TS 33.180 annex B)."""

import base64
import math
from functools import cached_property, partial

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable, Value
from analyzer.flows.model import Event, View
from analyzer.flows.signalling.jsontext import Members, member, parse_object, pretty
from analyzer.keys.keyring import Keyring, TokenKey

USER_CLAIMS = ("mcptt_id", "mcvideo_id", "mcdata_id")
ISSUED = {"access_token": "Access token", "id_token": "ID token"}

IN_FLIGHT_SECONDS = 1.0  # the response's way to the client, and the request's way back

_ENCRYPTED = Unreadable(
    Cause.UNSUPPORTED, "the token is encrypted (JWE)", "Have the IdM server issue tokens that are only signed."
)
_WRONG_KEY = Unreadable(
    Cause.WRONG_KEY,
    "no supplied token-key verifies any token of this signer",
    "Supply the IdM server's public signing key as a token-key, or leave it out.",
    exists=True,
)
_UNKNOWN_ALGORITHM = Unreadable(
    Cause.UNSUPPORTED,
    "the token's signature algorithm is not one that a public key verifies",
    "Have the IdM server sign with RSA, ECDSA or EdDSA, or leave the token-key out.",
    exists=True,
)
_ALGORITHMS = ("EdDSA", *(family + bits for family in ("RS", "PS", "ES") for bits in ("256", "384", "512")))


@dataclass(eq=False)
class Token:
    """An opaque token has no header and no claims."""

    text: str
    frame: int
    header: Members
    claims: Members
    encrypted: bool = False
    expiry: float | None = None
    lifetime: float | None = None  # the expires_in of the response that issued it

    def field(self, path: str) -> Value:
        group, _, name = path.partition(".")
        if group == "claim":
            return _ENCRYPTED if self.encrypted else member(self.claims, name)
        return member(self.header, name) if group == "header" else ()

    @cached_property
    def shown(self) -> str:
        return f"{pretty(self.header)}\n{pretty(self.claims)}"

    @cached_property
    def users(self) -> list[str]:
        return [user for claim in USER_CLAIMS for user in member(self.claims, claim)]

    @property
    def signer(self) -> tuple[Value, ...]:
        return member(self.header, "alg"), member(self.header, "kid")


class Tokens:
    def __init__(self, keyring: Keyring) -> None:
        self._keyring = keyring
        self._known: dict[str, Token] = {}
        self._issued: list[tuple[Event, str, Token]] = []

    def issue(self, event: Event, members: Members) -> list[Token]:
        """Describe the tokens of a token response."""
        tokens = []
        for name, title in ISSUED.items():
            text = members.get(name)
            if isinstance(text, str) and text:
                token = self.read(text, event)
                event.fields.resolve(name, token.field)
                _show(event, title, token)
                self._issued.append((event, name, token))
                tokens.append(token)
                # The client goes by expires_in (TS 33.180 B.12), which needs no agreement between clocks.
                lifetime = _seconds(member(members, "expires_in"))
                if name == "access_token" and lifetime:
                    token.lifetime, token.expiry = lifetime, event.at.time + lifetime + IN_FLIGHT_SECONDS
        return tokens

    def present(self, event: Event, presented: Value) -> list[Token]:
        """Describe the access tokens of a request; a REGISTER has one for each service."""
        fields = event.fields
        if isinstance(presented, Unreadable):
            fields.close(presented, "token")
            return []
        tokens = [self.read(text, event) for text in dict.fromkeys(presented) if text]
        if tokens:
            fields.resolve("token", tokens[0].field if len(tokens) == 1 else partial(_of_each, tokens))
            fields.update(_presented(tokens, event.at.time))
        for token in tokens:
            _show(event, "Access token", token)
        return tokens

    def verify(self) -> None:
        """A bad signature is `invalid` only if a supplied key has proved to be that signer's."""
        keys = self._keyring.all(TokenKey)
        if not keys:
            return
        verified = {token for token in self._known.values() if any(_verifies(key, token) for key in keys)}
        signers = {token.signer for token in verified}
        for event, name, token in self._issued:
            outcome: str | Unreadable | None
            if token in verified:
                outcome = "valid"
            elif token.encrypted or not token.header:
                outcome = _ENCRYPTED if token.encrypted else None
            elif token.signer in signers or token.header.get("alg") == "none":
                outcome = "invalid"
            else:
                outcome = _WRONG_KEY if token.header.get("alg") in _ALGORITHMS else _UNKNOWN_ALGORITHM
            event.fields.set(f"{name}.signature", outcome)
        if any(token.header.get("alg") in _ALGORITHMS for token in self._known.values()):
            for key in keys:
                key.refused = "" if key.opened else "it verifies no token of the capture"

    def read(self, text: str, event: Event) -> Token:
        token = self._known.get(text)
        if token is None:
            token = self._known[text] = _decode(text, event.at.frame)
        return token


def issued_users(response: Event) -> dict[str, str]:
    """The MC service IDs in the tokens of a token response, by claim."""
    claims = ((claim, response.fields.first(f"{name}.claim.{claim}")) for name in ISSUED for claim in USER_CLAIMS)
    return {claim: user for claim, user in claims if user}


def _presented(tokens: list[Token], time: float) -> dict[str, Value]:
    texts, lifetimes, expiry = [], [], None
    for token in tokens:
        texts.append(token.text)
        if token.lifetime:
            lifetimes.append(f"{token.lifetime:.0f}")
        if token.expiry is not None and (expiry is None or token.expiry < expiry):
            expiry = token.expiry
    facts: dict[str, Value] = {"token": tuple(texts)}
    if expiry is not None:
        facts["token.expired"] = ("true" if time >= expiry else "false",)
    if lifetimes:
        facts["token.expires_in"] = tuple(lifetimes)
    return facts


def _of_each(tokens: list[Token], path: str) -> Value:
    found: list[str] = []
    for token in tokens:
        value = token.field(path)
        if isinstance(value, Unreadable):
            return value
        found += value
    return tuple(found)


def _show(event: Event, title: str, token: Token) -> None:
    if token.header:
        event.views.append(View(f"{title}: header and claims", token.shown))


def _octets(segment: str) -> bytes:
    try:
        return base64.urlsafe_b64decode(segment + "==")
    except ValueError:
        return b""


def _members(segment: str) -> Members:
    members = parse_object(_octets(segment))
    return members if isinstance(members, dict) else {}


def _decode(text: str, frame: int) -> Token:
    segments = text.split(".")
    header = _members(segments[0]) if len(segments) in (3, 5) else None
    if not header:
        return Token(text, frame, {}, {})
    if len(segments) == 5:  # RFC 7516 9
        return Token(text, frame, header, {}, encrypted=True)
    claims = _members(segments[1])
    return Token(text, frame, header, claims, expiry=_seconds(member(claims, "exp")))


def _seconds(value: Value) -> float | None:
    try:
        seconds = float(value[0]) if isinstance(value, tuple) and value else math.nan
    except ValueError:
        return None
    return seconds if math.isfinite(seconds) else None


def _verifies(key: TokenKey, token: Token) -> bool:
    name = token.header.get("alg")
    if token.encrypted or name not in _ALGORITHMS:
        return False
    import jwt

    algorithm = jwt.get_algorithm_by_name(str(name))
    signed, _, signature = token.text.rpartition(".")
    try:
        good = algorithm.verify(signed.encode(), algorithm.prepare_key(key.value), _octets(signature))
    except (jwt.InvalidKeyError, TypeError, ValueError):  # a key of another family than the algorithm's
        return False
    if good:
        key.use("token signatures", token.frame)
    return bool(good)
