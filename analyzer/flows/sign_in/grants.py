"""Who is signed in at each point of a timeline, and whose token each request presents."""

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable
from analyzer.flows.model import Event, Timeline
from analyzer.flows.sign_in.exchanges import Exchange
from analyzer.flows.sign_in.finder import is_refresh
from analyzer.flows.sign_in.login import SignIn
from analyzer.flows.signalling.services import in_scopes
from analyzer.flows.signalling.tokens import USER_CLAIMS, issued_users

CURRENT, PREVIOUS, OTHER = "current", "previous", "other"
_PARTNER_GRANTS = ("token-exchange", "jwt-bearer")  # TS 33.180 B.7


@dataclass(frozen=True, slots=True)
class Grant:
    """What one sign-in gave. A refresh continues it."""

    services: frozenset[str]
    users: dict[str, str]  # MC service IDs by claim
    names: dict[str, str]  # what else tells users apart: the subject and the name typed
    scopes: tuple[str, ...] = ()

    def is_of_another_user(self, other: "Grant") -> bool:
        if other is self:
            return False
        if claims := self.users.keys() & other.users.keys():
            return any(_plain(self.users[claim]) != _plain(other.users[claim]) for claim in claims)
        shared = [name for name in self.names if name in other.names]
        return bool(shared) and all(self.names[name].lower() != other.names[name].lower() for name in shared)


class Grants:
    def __init__(self, timeline: Timeline, sign_ins: list[SignIn], exchanges: list[Exchange]) -> None:
        self._timeline = timeline
        self._sign_ins = {each.request: sign_in for sign_in in sign_ins for each in sign_in.token_requests}
        self._exchanges = {exchange.request: exchange for exchange in exchanges}
        self._issued: dict[str, Grant] = {}  # by access token
        self._renewable: dict[str, Grant] = {}  # by refresh token
        self._stored: set[str] = set()  # tokens in use whose issue the capture does not show
        self._latest: dict[str, Grant] = {}  # by service
        self._signed_in: dict[frozenset[str], tuple[str, ...] | None] = {}  # what `_users` has told of those
        self._first: Event | None = None  # the first token response
        self._doubt: Unreadable | None = None  # why a token may have been issued unseen since then
        # Sorted so that the next to begin is last.
        self._gaps = [gap for gap in reversed(timeline.gaps["network"]) if "http" in gap.hides]

    def describe(self) -> None:
        for event in self._timeline.events:
            if event.message is None:
                continue
            while self._first and self._gaps and self._gaps[-1].start.frame < event.at.frame:
                gap = self._gaps.pop()
                if gap.end.frame > self._first.at.frame:
                    self._doubt = self._doubt or gap.why
            if event.sender == "ue" and event.message.method:
                self._request(event)
            elif event.protocol == "http" and event.message.status // 100 == 2:
                self._response(event)

    def _response(self, event: Event) -> None:
        fields, request = event.fields, event.answers
        sign_in, exchange = (self._sign_ins.get(request), self._exchanges.get(request)) if request else (None, None)
        token = fields.get("json.access_token")
        if isinstance(token, Unreadable):
            if sign_in or (exchange and is_refresh(exchange)) or (request is None and self._first):
                self._doubt = self._doubt or token
            return
        if not token:
            return
        values = exchange.values if exchange else {}
        parent = self._renewable.get(values.get("refresh_token", ""))
        grant = self._grant(event, sign_in, parent)
        if values.get("grant_type", "").endswith(_PARTNER_GRANTS):
            grant = Grant(frozenset(), {}, {})
        elif parent is None:
            resumed = (exchange is None or is_refresh(exchange)) and (fields.texts("service") or grant.users)
            if not (sign_in or resumed):
                # An opaque token from a stored refresh token may be the MC client's, or another application's.
                self._stored.update(token if exchange is None or is_refresh(exchange) else ())
                return
            self._latest.update(dict.fromkeys(grant.services, grant))
            self._signed_in.clear()
            self._first = self._first or event
        self._issued.update(dict.fromkeys(token, grant))
        self._renewable.update(dict.fromkeys(fields.texts("json.refresh_token"), grant))

    def _grant(self, response: Event, sign_in: SignIn | None, parent: Grant | None) -> Grant:
        fields, users = response.fields, issued_users(response)
        if parent:
            return Grant(parent.services, parent.users | users, parent.names, parent.scopes)
        asked = (sign_in and sign_in.asked("scope")) or ""
        scopes = (asked, *fields.texts("json.scope"), *fields.texts("access_token.claim.scope"))
        services = (
            in_scopes(scopes)
            or set(fields.texts("service"))
            or {claim.removesuffix("_id") for claim in users}
            or self._timeline.services
        )
        tries = sign_in.credentials if sign_in else []
        names = {"sub": fields.first("id_token.claim.sub"), "typed": tries[-1].user_name if tries else None}
        known = {name: value for name, value in names.items() if value}
        return Grant(frozenset(services), users, known, tuple(filter(None, scopes)) if asked else ())

    def _request(self, event: Event) -> None:
        fields = event.fields
        named = set(fields.texts("service"))
        tokens = fields.texts("token")
        if event.protocol == "http":
            fields.set("token.held", bool(self._latest))
            if (exchange := self._exchanges.get(event)) and is_refresh(exchange):
                self._refresh(event, exchange.values.get("refresh_token", ""))
        if not tokens:
            if named <= self._latest.keys():
                fields.set("sign_in.user", self._users(frozenset(named)))
            return
        origins = [self._origin(token, event, named) for token in tokens]
        if hidden := [origin for origin in origins if isinstance(origin, Unreadable)]:
            fields.update({"token.issued": hidden[0], "sign_in.user": hidden[0]})
            return
        fields.set("token.issued", [origin for origin in origins if isinstance(origin, str)] or None)
        if None not in origins and named <= self._latest.keys():
            fields.set("sign_in.user", self._users(frozenset(named)))

    def _users(self, services: frozenset[str]) -> tuple[str, ...] | None:
        """Who is signed in to these services, or to any if none is named."""
        if services not in self._signed_in:
            grants = [self._latest[service] for service in sorted(services or self._latest)]
            users = dict.fromkeys(user for grant in grants for user in grant.users.values())
            self._signed_in[services] = tuple(users) if users and all(grant.users for grant in grants) else None
        return self._signed_in[services]

    def _refresh(self, event: Event, token: str) -> None:
        if grant := self._renewable.get(token):
            event.fields.set("sign_in.refresh_token", self._standing(grant, set()))
            event.fields.set("sign_in.scope", grant.scopes or None)
        elif self._latest and token not in self._stored:
            named = set(event.fields.texts("service")) or self._timeline.services
            if named <= self._latest.keys():
                event.fields.set("sign_in.refresh_token", self._doubt or OTHER)
        else:
            self._stored.add(token)

    def _origin(self, token: str, event: Event, named: set[str]) -> str | Unreadable | None:
        if grant := self._issued.get(token):
            return self._standing(grant, named)
        if token in self._renewable:
            return OTHER
        fields = event.fields
        # The UE may hold a token from before the capture for each service that it has not signed in to.
        services = named or in_scopes(fields.texts("token.claim.scope")) or self._timeline.services
        if token not in self._stored and self._latest and services <= self._latest.keys():
            return self._doubt or OTHER
        self._stored.add(token)
        users = {claim: user for claim in USER_CLAIMS if (user := fields.first(f"token.claim.{claim}"))}
        alone = len(fields.texts("token")) == 1
        replaced = alone and self._standing(Grant(frozenset(services), users, {}), named) == PREVIOUS
        return (self._doubt or PREVIOUS) if replaced else None

    def _standing(self, grant: Grant, named: set[str]) -> str:
        services = grant.services & named or named or grant.services
        for now in map(self._latest.get, services):
            if now is None or not now.is_of_another_user(grant):
                return CURRENT
        return PREVIOUS if services else CURRENT


def _plain(user: str) -> str:
    return user.lower().removeprefix("sip:")
