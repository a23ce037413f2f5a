"""States what the sign-ins of a timeline show as fields of its messages."""

from collections import Counter
from functools import partial
from itertools import pairwise

from analyzer.common.values import Value
from analyzer.flows.model import Event, Timeline
from analyzer.flows.sign_in.exchanges import Exchange, place_of
from analyzer.flows.sign_in.finder import find_sign_ins, is_refresh, of_mc_client
from analyzer.flows.sign_in.grants import CURRENT, PREVIOUS, Grants
from analyzer.flows.sign_in.login import SCRIPTED, SignIn, Try
from analyzer.flows.sign_in.retries import link_challenges, link_redirects
from analyzer.flows.signalling import urls
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS, KMS
from analyzer.flows.signalling.secrets import Secrets
from analyzer.flows.timelines.peers import HTTP_SERVER

_MC_USAGES = ("org.3gpp.mc", "org.openmobilealliance.groups")


def describe_sign_ins(timeline: Timeline, secrets: Secrets) -> None:
    requests = [(e, e.message) for e in timeline.events if e.sender == "ue" and e.message and e.message.method]
    # A CORS preflight and a request for a tunnel only prepare the request that counts.
    exchanges = [Exchange(e, m) for e, m in requests if e.protocol == "http" and m.method not in ("OPTIONS", "CONNECT")]
    servers = {event: _resource_server(event) for event, _ in requests if event.protocol != "sip"}
    presented = {t for e, _ in requests if e.protocol == "sip" or servers[e] for t in e.fields.texts("token")}
    link_challenges(exchanges)
    candidates = [exchange for exchange in exchanges if not servers[exchange.request]]
    found = find_sign_ins(candidates)
    for sign_in in found:
        _note_passwords(sign_in, secrets)
    sign_ins = of_mc_client(found, presented)
    for number, sign_in in enumerate(sign_ins, 1):
        _describe(sign_in, number)
        _state_spent_codes(sign_in, presented)
    link_redirects([each for each in exchanges if each.request.fields.first("sign_in.step") in (None, "token-request")])
    Grants(timeline, sign_ins, candidates).describe()
    for exchange in exchanges:
        _name_server(exchange, servers[exchange.request])
    _name_late_posts(candidates, found, sign_ins)
    if any(sign_in.requests for sign_in in sign_ins):
        _disown_other_servers(timeline, {e.host for e in exchanges if e.request.fields.texts("mc_server")})


def _note_passwords(sign_in: SignIn, secrets: Secrets) -> None:
    """If no field was recognised as the password, it may be in any post that a script made."""
    posts = [each.exchange for each in sign_in.tries]
    if not any(each.password_field for each in sign_in.tries):
        posts += sign_in.other_posts
    for exchange in posts:
        secrets.in_credentials(exchange.posted)


def _resource_server(request: Event) -> str | None:
    fields = request.fields
    if fields.texts("kms.request"):
        return KMS
    usage = (fields.first("xcap.auid") or "").lower()
    if usage.startswith(_MC_USAGES):
        return GMS if request.peer_role == GMS else CMS
    return "content server" if "application/vnd.3gpp.mcdata-info+xml" in fields.texts("part") else None


def _name_server(exchange: Exchange, server: str | None) -> None:
    request, fields = exchange.request, exchange.request.fields
    if not server and is_refresh(exchange):
        known = fields.first("sign_in.refresh_token") in (CURRENT, PREVIOUS)
        if known or fields.texts("service") or (exchange.response and exchange.response.fields.texts("service")):
            _mark(request, "refresh-request")
            _state_repeats(exchange)
    if fields.texts("sign_in.step"):
        server = IDMS
    elif not server and {CURRENT, PREVIOUS} & set(fields.texts("token.issued")):
        server = IDMS if request.peer_role == IDMS else "other"
    elif not server and exchange.lost and exchange.method == "POST":
        fields.set("sign_in.step", exchange.lost)
    fields.set("mc_server", server)


def _name_late_posts(exchanges: list[Exchange], found: list[SignIn], own: list[SignIn]) -> None:
    """A form of the sign-in that is posted again after the code leads nowhere, but it still goes to the IdM server."""
    steps = {page.place: "page" for each in own for page in each.pages if page.method == "POST"}
    steps |= {sent.exchange.place: "credentials" for each in own for sent in each.credentials}
    taken = {page for each in found for page in (*each.requests, *each.pages, *each.other_posts, *each.token_requests)}
    for exchange in exchanges:
        is_late = exchange.method == "POST" and exchange.place in steps and exchange not in taken
        if is_late and not exchange.request.fields.texts("sign_in.step"):
            _mark(exchange.request, steps[exchange.place])
            exchange.request.fields.set("mc_server", IDMS)


def _disown_other_servers(timeline: Timeline, own_hosts: set[str]) -> None:
    """Once the MC client's IdM server is known, another OAuth server is another application's."""
    for event in timeline.events:
        if event.peer_role == IDMS:
            host = event.fields.first("host" if event.message else "tls.server_name")
            if host and host not in own_hosts:
                event.peer_role = HTTP_SERVER


def _mark(event: Event | None, step: str, number: int | None = None) -> None:
    if event:
        event.peer_role = IDMS
        event.fields.set("sign_in.step", step)
        event.fields.set("sign_in.number", number)


def _describe(sign_in: SignIn, number: int) -> None:
    tries = sign_in.credentials
    for exchange in sign_in.pages:
        _mark(exchange.request, "page", number)
    for exchange in (*sign_in.requests, *sign_in.pages):
        _mark(exchange.response, "page", number)
    for exchange in sign_in.requests:
        _mark(exchange.request, "authentication-request", number)
        exchange.request.fields.set("sign_in.login", _login(sign_in))
    for each in tries:
        _mark(each.exchange.request, "credentials", number)
        _describe_try(sign_in, each, accepted=each is tries[-1] and sign_in.code is not None)
    _describe_answer(sign_in, number)
    states = {state for each in sign_in.requests for state in each.request.fields.texts("params.state") if state}
    for exchange in sign_in.token_requests:
        _mark(exchange.request, "token-request", number)
        _mark(exchange.response, "token-response", number)
        if sign_in.answer and sign_in.code and exchange.values.get("code") == sign_in.code and states:
            returned = dict(sign_in.answer.parameters).get("state")
            exchange.request.fields.set("sign_in.state_returned", returned in states)
    for exchange in (*sign_in.requests, *sign_in.token_requests):
        _state_repeats(exchange)
    for chain in (sign_in.requests, [each.exchange for each in tries], sign_in.token_requests):
        for first, second in pairwise(chain):
            if not first.issues_token:
                first.request.retry = second.request


def _state_spent_codes(sign_in: SignIn, presented: set[str]) -> None:
    """Tokens may be lost with their connection. They arrived if the UE uses them, or goes on in that connection."""
    spent: dict[str, tuple[Event, bool]] = {}
    for exchange in sign_in.token_requests:
        if not (code := exchange.values.get("code")):
            continue
        request, response = exchange.request, exchange.response
        earlier, used = spent.get(code, (request, False))
        arrived = earlier.index < request.index and (used or earlier.connection is request.connection)
        request.fields.set("sign_in.code_spent", arrived)
        if exchange.issues_token and response:
            spent[code] = response, used or not presented.isdisjoint(response.fields.texts("json.access_token"))


def _login(sign_in: SignIn) -> str:
    if sign_in.code is None or sign_in.credentials:
        return "password"
    return "pages" if sign_in.pages else "none"


def _state_repeats(exchange: Exchange) -> None:
    """A parameter without a value counts as left out (RFC 6749 3.1)."""
    names = [name for name, value in exchange.query + exchange.posted if value]
    if len(set(names)) == len(names):
        return
    counts = Counter(names)
    exchange.request.fields.set("repeated_parameter", [name for name, count in counts.items() if count > 1])


def _describe_try(sign_in: SignIn, this: Try, accepted: bool) -> None:
    exchange, form = this.exchange, this.offer.form if this.offer else None
    fields = exchange.request.fields
    # TS 24.482 6.2.1 only says that the credentials go to the IdM server, so the action's path is right there too.
    home = sign_in.requests[0].host
    places = [(host, path) for each, path in map(place_of, this.targets) for host in (each, home)]
    if exchange.place in places:
        fields.set("sign_in.target", fields.get("url"))
    else:
        at_home = urls.split_url(sign_in.requests[0].url).origin + exchange.place[1]
        fields.set("sign_in.target", this.doubt or this.targets or at_home)
    fields.set("sign_in.accepted", accepted)
    fields.set("sign_in.input", [name for name, _ in form.inputs] if form else None)
    hidden = exchange.lost or (this.doubt if form is None or this.doubt is SCRIPTED else None)
    fields.set("sign_in.user_name", this.user_name or ((hidden or "") if form and form.typed else None))
    # Through a resolver, so that it is not listed with the message.
    password = (exchange.values[this.password_field],) if this.password_field else hidden or ()
    fields.resolve("sign_in", partial(_among, {"password": password}))


def _describe_answer(sign_in: SignIn, number: int) -> None:
    """Without a code, the server's last word after the first page stands for the authentication response."""
    answer, last = sign_in.answer, sign_in.last
    if answer and answer.exchange.response:
        fields = answer.exchange.response.fields
        _mark(answer.exchange.response, "authentication-response", number)
        fields.set("sign_in.redirect_uri", answer.uri)
        given: dict[str, Value] = {}
        for name in ("code", "state", "error"):
            given[name] = tuple(value for each, value in answer.parameters if each == name)
        fields.resolve("sign_in", partial(_among, given))
    elif last and last.response and last.response.message and sign_in.pages:
        lost = last.response.message.headers.lost or last.response.message.body_lost
        refused = last.status >= 400 or (not last.location and any(each.exchange is last for each in sign_in.tries))
        if refused or (lost and sign_in.token_requests):
            _mark(last.response, "authentication-response", number)
            if lost and last.status < 400:
                last.response.fields.close(lost, "sign_in")


def _among(values: dict[str, Value], name: str) -> Value:
    return values.get(name, ())
