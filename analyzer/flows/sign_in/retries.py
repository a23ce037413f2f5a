"""Links an HTTP request to the one that repeats it after a redirect or a challenge."""

from analyzer.flows.sign_in.exchanges import REDIRECTS, Exchange, Place, place_of
from analyzer.flows.signalling.http import XCAP_FIELDS

CHALLENGES = {401: "authorization", 407: "proxy-authorization"}
REDIRECT_SECONDS = 32.0
CHALLENGE_SECONDS = 300.0  # the user may have to type, or to sign in again
_SUBJECT = (*XCAP_FIELDS, "kms.request", "service")


def link_challenges(exchanges: list[Exchange]) -> None:
    challenged: dict[tuple[str, str], Exchange] = {}
    for exchange in exchanges:
        if challenged and (first := challenged.pop((exchange.method, exchange.url), None)):
            name = CHALLENGES[first.status]
            met = exchange.message.headers.first(name) not in (None, first.message.headers.first(name))
            if met and _follows(first, exchange, CHALLENGE_SECONDS):
                first.request.retry = exchange.request
                exchange.request.fields.set("challenged", True)
        if exchange.status in CHALLENGES:
            challenged[exchange.method, exchange.url] = exchange


def link_redirects(exchanges: list[Exchange]) -> None:
    """The redirected request asks for the same document or keys, whatever its URL looks like."""
    redirected: dict[Place, Exchange] = {}
    for exchange in exchanges:
        first = redirected.pop(exchange.place, None)
        if first and exchange.method in (first.method, "GET") and _follows(first, exchange, REDIRECT_SECONDS):
            first.request.retry = exchange.request
            exchange.request.fields.set("redirected", "same-host" if exchange.host == first.host else "other-host")
            for event in (exchange.request, *exchange.request.replies):
                event.peer_role = first.request.peer_role
                event.fields.update({name: value for name in _SUBJECT if (value := first.request.fields.get(name))})
        if exchange.status in REDIRECTS and exchange.location:
            redirected[place_of(exchange.location)] = exchange


def _follows(first: Exchange, second: Exchange, seconds: float) -> bool:
    answer, request = first.response, second.request
    return bool(answer and answer.index < request.index and request.at.time - answer.at.time <= seconds)
