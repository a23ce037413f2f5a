"""Finds the sign-ins among a UE's HTTP exchanges, and tells those of the MC client from other applications'."""

import re
from collections.abc import Container

from analyzer.common.patterns import rare_pattern
from analyzer.flows.sign_in.exchanges import Exchange
from analyzer.flows.sign_in.login import SignIn
from analyzer.flows.signalling.purpose import MC_HOST
from analyzer.flows.signalling.tokens import issued_users
from analyzer.protocols.encodings import code_challenge

AT_ONCE = 8  # how many of the latest sign-ins a request may belong to
_OTHER_GRANTS = rare_pattern(r"client_credentials|password|refresh_token|urn:.*")
_MC_NAMES = ("scope", "acr_values")
_OPENID = re.compile(r"openid|3gpp:mc:")


def find_sign_ins(exchanges: list[Exchange]) -> list[SignIn]:
    found: list[SignIn] = []
    for exchange in exchanges:
        _place(exchange, found)
    return found


def of_mc_client(found: list[SignIn], presented: Container[str]) -> list[SignIn]:
    """`presented` has the tokens that MC servers were shown."""
    # A client that leaves out every MC parameter is known by the use of its token, or by the server's name.
    return (
        [each for each in found if _names_mc(each)]
        or [each for each in found if any(token in presented for token in _tokens(each))]
        or [each for each in found if each.requests and MC_HOST.search(each.requests[0].host)]
    )


def is_refresh(exchange: Exchange) -> bool:
    values = exchange.values
    return values.get("grant_type") == "refresh_token" or ("refresh_token" in values and "code" not in values)


def _place(exchange: Exchange, found: list[SignIn]) -> None:
    if is_refresh(exchange):
        return
    latest = found[: -AT_ONCE - 1 : -1]
    waiting = [each for each in latest if each.is_open]
    if _asks_for_tokens(exchange):
        owner = max(latest, key=lambda each: _ties(each, exchange), default=None)
        if owner and _ties(owner, exchange):
            owner.token_requests.append(exchange)
            return
        if exchange.issues_token or "grant_type" in exchange.values:
            if not _OTHER_GRANTS.fullmatch(exchange.values.get("grant_type", "")):
                found.append(SignIn([], {exchange.host}, token_requests=[exchange]))
            return
    led = next((each for each in waiting if each.leads_to(exchange)), None)
    if led:
        led.take(exchange)
    elif _asks_for_code(exchange):
        again = next((each for each in waiting if not each.pages and each.requests[0].values == exchange.values), None)
        if again is None:
            found.append(again := SignIn([], {exchange.host}))
        again.begin(exchange)
    else:
        for each in sorted(waiting, key=lambda each: exchange.host not in each.hosts):
            if each.take(exchange):
                break


def _asks_for_code(exchange: Exchange) -> bool:
    values = exchange.values
    marked = "response_type" in values or "code_challenge" in values or _OPENID.search(values.get("scope", ""))
    return bool(marked) and "code" not in values


def _asks_for_tokens(exchange: Exchange) -> bool:
    names = exchange.values.keys()
    posted_code = {"code", "client_id"} <= dict(exchange.posted).keys()
    return bool(names & {"grant_type", "code_verifier"}) or posted_code or exchange.issues_token


def _ties(sign_in: SignIn, exchange: Exchange) -> int:
    """How strongly a token request is tied to a sign-in. Any one tie may be the fault that a rule must report."""
    values = exchange.values
    verifier = values.get("code_verifier")
    proofs = (sign_in.code and values.get("code") == sign_in.code) or (
        verifier and sign_in.asked("code_challenge") in (verifier, code_challenge(verifier))
    )
    if proofs:
        return 3
    if _OTHER_GRANTS.fullmatch(values.get("grant_type", "")) or any(
        e.issues_token for e in sign_in.token_requests[-1:]
    ):
        return 0
    if any(name in values and values[name] == sign_in.asked(name) for name in ("client_id", "redirect_uri")):
        return 2
    return int(exchange.host in sign_in.hosts and sign_in.code is not None and "client_id" not in values)


def _tokens(sign_in: SignIn) -> list[str]:
    responses = (each.response for each in sign_in.token_requests if each.response)
    return [token for response in responses for token in response.fields.texts("json.access_token")]


def _names_mc(sign_in: SignIn) -> bool:
    parameters = (pair for each in sign_in.requests[:1] for pair in each.query + each.posted)
    if any("3gpp" in value.lower() for name, value in parameters if name in _MC_NAMES):
        return True
    # An IdM server may put the MC service ID in the tokens of other applications too.
    responses = [each.response for each in sign_in.token_requests if each.response]
    return any(each.fields.texts("service") or (not sign_in.requests and issued_users(each)) for each in responses)
