"""One sign-in, from the authentication request to the tokens (TS 33.180 B.4.2).

What lies between that request and the code is the IdM server's own affair: redirects, pages and forms in any number.
"""

import html
import re
from dataclasses import field
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.flows.sign_in.exchanges import Exchange, Place, place_of
from analyzer.flows.signalling import urls
from analyzer.flows.signalling.login_form import LoginForm, read_page
from analyzer.flows.signalling.secrets import names_password
from analyzer.protocols.headers import decode_text

FORMS_KEPT = 64
INPUTS_KEPT = 128  # of each form
SCRIPTED = Unreadable(
    Cause.UNSUPPORTED,
    "a script of the login page may decide what is sent, and where",
    "Have the IdM server offer a plain HTML form, or compare the request with the page's script.",
)
PAGE_LOST = Unreadable(
    Cause.BYTES_MISSING, "a page of the sign-in is not in the capture", "Capture both directions without loss."
)
_USER_NAME = re.compile(r"user|login|identifier|e-?mail|account|mc_?id", re.I)


class Offer(NamedTuple):
    """A form, and a URL to which it posts."""

    form: LoginForm
    url: str


class Answer(NamedTuple):
    """The authentication response: the client's URI, and the parameters that it is given."""

    exchange: Exchange
    uri: str
    parameters: urls.Pairs


class Try(NamedTuple):
    """A request that carries a password, or should."""

    exchange: Exchange
    offer: Offer | None
    password_field: str | None
    user_name: str | None
    targets: tuple[str, ...]  # of the forms offered until then
    doubt: Unreadable | None  # why the pages may have offered more than we see


@dataclass(eq=False)
class SignIn:
    requests: list[Exchange]  # the authentication request and its repeats; none if it was not captured
    hosts: set[str]
    pages: list[Exchange] = field(default_factory=list)  # redirects followed and forms submitted
    tries: list[Try] = field(default_factory=list)
    other_posts: list[Exchange] = field(default_factory=list)  # by a page's script: a report, or the password
    answer: Answer | None = None
    token_requests: list[Exchange] = field(default_factory=list)
    doubt: Unreadable | None = None
    last: Exchange | None = None  # the latest exchange that led towards the code
    _offers: dict[Place, list[Offer]] = field(default_factory=dict)
    _links: set[Place] = field(default_factory=set)
    _redirects: set[Place] = field(default_factory=set)
    _password_inputs: set[str] = field(default_factory=set)
    _user_name: str | None = None
    _elsewhere: Try | None = None  # the page's own fields, sent to a host that is none of this sign-in's

    def asked(self, name: str) -> str | None:
        """A parameter of the authentication request."""
        return self.requests[0].values.get(name) if self.requests else None

    @property
    def code(self) -> str | None:
        return dict(self.answer.parameters).get("code") if self.answer else None

    @property
    def is_open(self) -> bool:
        return bool(self.requests) and self.answer is None and not self.token_requests

    @property
    def credentials(self) -> list[Try]:
        """The tries at the first password. A one-time code or a new password has another field."""
        tries = self.tries or ([self._elsewhere] if self._elsewhere and self.answer is None else [])
        named = [each for each in tries if each.password_field]
        return [each for each in named if each.password_field == named[0].password_field] or tries

    def begin(self, exchange: Exchange) -> None:
        self.requests.append(exchange)
        self._read_response(exchange)

    def leads_to(self, exchange: Exchange) -> bool:
        """Whether a redirect or a form of this sign-in causes the request, which may repeat the OAuth parameters."""
        if exchange.place in self._redirects:
            return True
        if exchange.place not in self._offers:
            return False
        if exchange.method != "POST":
            return bool(self._password_field(exchange)) or "response_type" not in exchange.values
        state = dict(exchange.posted).get("state")
        return state in (None, self.asked("state")) or bool(self._password_field(exchange))

    def take(self, exchange: Exchange) -> bool:
        """Takes a request that is part of the way to the code. Resources of a page are not."""
        led, password = self.leads_to(exchange), self._password_field(exchange)
        if led or exchange.place in self._links:
            self.hosts.add(exchange.host)
        at_home = exchange.host in self.hosts
        ends = self._answer_in(exchange, sure=not (led or at_home)) is not None
        posted = at_home and exchange.method == "POST"
        if not (led or ends or (at_home and password) or (posted and _leads_on(exchange))):
            if at_home:
                self.other_posts += [exchange] if posted else []
                self._user_name = self._user_name_in(exchange, None) or self._user_name
                self._read_page(exchange)
            elif password and self._fills_a_form(exchange):
                self._elsewhere = self._try(exchange, password)
            return False
        followed = exchange.place in self._redirects and exchange.method != "POST"
        self._redirects.discard(exchange.place)
        this = self._try(exchange, None if followed else password)
        self._user_name = this.user_name
        asks = bool(this.offer and this.offer.form.passwords)
        unknown_form = this.offer is None and not self.tries and bool(self.doubt or self._password_inputs)
        if this.password_field or (exchange.method == "POST" and (asks or unknown_form)):
            self.tries.append(this)
        self.pages.append(exchange)
        self._read_response(exchange)
        return True

    def _try(self, exchange: Exchange, password: str | None) -> Try:
        offers = self._offers.get(exchange.place, [])
        offer = max(reversed(offers), key=lambda each: _shared(each.form, exchange), default=None)
        targets = tuple(each[-1].url for each in self._offers.values())
        user_name = self._user_name_in(exchange, offer) or self._user_name
        return Try(exchange, offer, password, user_name, targets, self.doubt)

    def _password_field(self, exchange: Exchange) -> str | None:
        values = exchange.values
        by_name = (name for name, value in values.items() if value and names_password(name))
        return next((name for name in values if name in self._password_inputs), None) or next(by_name, None)

    def _user_name_in(self, exchange: Exchange, offer: Offer | None) -> str | None:
        posted = {name: value for name, value in exchange.posted if value and not names_password(name)}
        typed = [name for name in offer.form.typed if name in posted] if offer else []
        hidden = {name for name, _ in offer.form.inputs} if offer else set()
        named = [name for name in typed or posted.keys() - hidden if _USER_NAME.search(name)]
        # A lone field beside no password may be a one-time code.
        names = named or (typed if offer and (offer.form.passwords or self._user_name is None) else [])
        return posted[min(names, key=len)] if names else None

    def _fills_a_form(self, exchange: Exchange) -> bool:
        forms = (offer.form for offers in self._offers.values() for offer in offers if offer.form.passwords)
        return any({name for name, _ in form.inputs} == exchange.values.keys() for form in forms)

    def _read_response(self, exchange: Exchange) -> None:
        self.last = exchange
        self.answer = self._answer_in(exchange, sure=False)
        if self.answer is None and exchange.location:
            self._redirects.add(place_of(exchange.location))
        elif self.answer is None:
            self._read_page(exchange)

    def _read_page(self, exchange: Exchange) -> None:
        message = exchange.response.message if exchange.response else None
        if exchange.response is None or message is None:
            self.doubt = self.doubt or (PAGE_LOST if exchange is self.last else None)
            return
        if "html" not in (exchange.response.fields.first("content_type") or "html"):
            return
        page = read_page(message.body) if message.body else None
        self.doubt = self.doubt or message.body_lost or (SCRIPTED if page and page.scripted else None)
        if page is None:
            return
        base = urls.resolve(exchange.url, page.base)
        self._links = {place_of(urls.resolve(base, link)) for link in page.links} or self._links
        for form in page.forms[:FORMS_KEPT]:
            del form.inputs[INPUTS_KEPT:], form.typed[INPUTS_KEPT:]
            self._password_inputs.update(form.passwords)
            for action in form.actions[:FORMS_KEPT]:
                url = urls.resolve(base, action) if action else exchange.url
                if place_of(url) in self._offers or len(self._offers) < FORMS_KEPT:
                    offers = self._offers.setdefault(place_of(url), [])
                    offers[:] = [*offers[-3:], Offer(form, url.partition("?")[0])]

    def _answer_in(self, exchange: Exchange, sure: bool) -> Answer | None:
        """With `sure`, only one that returns this sign-in's state. Otherwise a wrong state or URI is for the rules."""
        own, state = self.asked("redirect_uri"), self.asked("state")
        for uri, parameters in _deliveries(exchange, own):
            given = dict(parameters)
            same_state, same_uri = bool(state) and given.get("state") == state, uri == (own or "").partition("?")[0]
            settles = "code" in given or "error" in given
            # An upstream identity provider gives its own code to the IdM server.
            inside = urls.split_url(uri).host in self.hosts
            if (same_state and settles and not inside) or (same_uri and (same_state or not sure)):
                return Answer(exchange, uri, parameters)
            if settles and not sure and not inside and exchange.location:
                return Answer(exchange, uri, parameters)
        return None


def _leads_on(exchange: Exchange) -> bool:
    response = exchange.response.fields if exchange.response and exchange.status == 200 else None
    return bool(exchange.location or (response and response.texts("login_form.action")))


def _shared(form: LoginForm, exchange: Exchange) -> int:
    return sum(name in exchange.values for name, _ in form.inputs)


def _deliveries(exchange: Exchange, redirect_uri: str | None) -> list[tuple[str, urls.Pairs]]:
    """Where a response sends the user agent, and with what: by Location, by a form, or by a URL in its text."""
    if exchange.location:
        return [_split(exchange.location)]
    message = exchange.response.message if exchange.response and exchange.status == 200 else None
    if not (message and redirect_uri and b"code" in message.body):
        return []
    forms = read_page(message.body).forms
    found = [(form.actions[0].partition("?")[0], form.inputs) for form in forms]
    text = decode_text(message.body).replace("\\/", "/").replace("\\u0026", "&")
    if match := re.search(re.escape(redirect_uri) + r"""[?&#][^\s"'<>]++""", text):
        found.append(_split(html.unescape(match[0]) if "&amp;" in match[0] else match[0]))
    return [(uri, parameters) for uri, parameters in found if "code" in dict(parameters)]


def _split(url: str) -> tuple[str, urls.Pairs]:
    rest, _, fragment = url.partition("#")
    uri, _, query = rest.partition("?")
    return uri, urls.decoded(urls.raw_pairs(query) + urls.raw_pairs(fragment))
