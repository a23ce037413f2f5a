"""Trouble with sign-in, tokens, TLS and the HTTP servers."""

import math

from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, Sender
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS, KMS, MC_HOST
from analyzer.flows.signalling.tokens import ISSUED
from analyzer.flows.timelines.peers import HTTP_PROXY, HTTP_SERVER
from analyzer.triage import codes
from analyzer.triage.model import Finding
from analyzer.triage.scope import PARTY, Scope, final, method
from analyzer.triage.servers import MC_SERVER
from analyzer.triage.wording import OAUTH_ERRORS, TLS_ALERTS, duration, explained

HTTP_PATIENCE = 30.0  # seconds
MC_SERVERS = (IDMS, KMS, CMS, GMS)
_SCOPE_WORDS = {KMS: "key_management", CMS: "config_management", GMS: "group_management"}


def check_sign_in(scope: Scope) -> None:
    lacking: set[str] = set()
    asked = ""  # the scopes of the latest authentication request
    with_json = (event.fields for event in scope.events if event.protocol == "http" and event.fields.resolves("json"))
    signed_in = any(fields.texts("json.access_token") for fields in with_json)
    sessions = ((e.connection.server, e.connection.tls) for e in scope.events if e.protocol == "tls" and e.connection)
    established = {server: tls.established.time for server, tls in sessions if tls and tls.established}
    for event in scope.events:
        if event.protocol == "tls":
            # Until a sign-in works, a server of unknown role may be the IdM server.
            if event.peer_role != HTTP_SERVER or not signed_in or _names_mc_host(event) or _is_at_home(scope, event):
                scope.findings += _alert(event, event.sender, scope, established)
        elif event.message and event.sender == "ue" and not event.message.status:
            if event.protocol == "http" and event.fields.texts("sign_in.step"):
                asked = " ".join(event.fields.texts("params.scope")) or asked
            if event.fields.texts("token"):
                _check_expiry(scope, event)
                _check_scopes(scope, event, asked, lacking)
            if event.protocol == "http":
                _check_answered(scope, event)
        elif event.protocol == "http" and event.peer_role in (*MC_SERVERS, HTTP_PROXY):
            _check_response(scope, event)


def alerts_before_sign_in(events: list[Event]) -> list[Finding]:
    """A device that fails at its first handshake never shows itself to be an MC client. The host's name may."""
    found = []
    for event in events:
        if event.protocol == "tls" and event.connection and _names_mc_host(event):
            found += _alert(event, "ue" if event.src == event.connection.client else "network", None, {})
    return found


def _names_mc_host(event: Event) -> bool:
    return bool(MC_HOST.search((event.fields.first("tls.server_name") or "").lower()))


def _is_at_home(scope: Scope, event: Event) -> bool:
    host = event.fields.first("tls.server_name") or ""
    return any(host.endswith("." + identity.rpartition("@")[2]) for identity in scope.timeline.identities)


def _alert(event: Event, sender: Sender, scope: Scope | None, established: dict[Endpoint, float]) -> list[Finding]:
    alert = event.fields.first("tls.alert")
    if not alert:
        return []
    server = event.fields.first("tls.server_name") or str(event.dst if sender == "ue" else event.src)
    text = f"{PARTY[sender]} ended the TLS connection to {server} with a fatal alert: {explained(alert, TLS_ALERTS)}."
    finding = Finding.of(codes.TLS_ALERT, text, [event.at.frame])
    finding.event, finding.field, finding.side = event, "tls.alert", sender
    finding.timeline, finding.addresses = scope.timeline if scope else None, (event.src.address, event.dst.address)
    _state_reach(finding, event, established)
    return [finding]


def _state_reach(finding: Finding, alert: Event, established: dict[Endpoint, float]) -> None:
    """An alert in place of a handshake keeps the UE from its server, unless another handshake with it works."""
    connection = alert.connection
    if connection and connection.tls and not connection.tls.established:
        worked = established.get(connection.server, 0.0)
        if alert.peer_role != HTTP_SERVER or _names_mc_host(alert):
            finding.role = MC_SERVER if alert.peer_role in (HTTP_SERVER, "") else alert.peer_role
            finding.last, finding.until = alert.at.time, worked if worked > alert.at.time else math.inf


def _check_expiry(scope: Scope, request: Event) -> None:
    if request.fields.first("token.expired") != "true":
        return
    try:
        late = request.at.time - min(map(float, request.fields.texts("token.claim.exp")))
    except ValueError:  # an opaque token, whose lifetime the token response gave
        late = 0
    when = f" {duration(late)} earlier" if late > 0 else ""
    text = f"In its {request.name}, the UE presented an access token that had expired{when}."
    scope.report(codes.TOKEN_EXPIRED, request, text, field="token", frames=[request.at.frame])


def _check_scopes(scope: Scope, request: Event, asked: str, lacking: set[str]) -> None:
    """By the part of each scope that TS 33.180 B.4.2.2 and the older TS 33.179 share."""
    granted = " ".join(request.fields.texts("token.claim.scope"))
    if not granted:
        return
    needs = {}
    if request.peer_role in _SCOPE_WORDS:
        needs[_SCOPE_WORDS[request.peer_role]] = f"the {request.peer_role}"
    elif method(request) in ("REGISTER", "PUBLISH"):
        roots = (root.lower().removesuffix("info").rstrip("-") for root in request.fields.texts("info"))
        needs = {f"{service.removeprefix('mc')}_serv": f"the {service.upper()} service" for service in roots}
    for word, purpose in needs.items():
        if word not in granted and word not in lacking:
            lacking.add(word)
            withheld = word in asked
            why = " The UE had asked for it." if withheld else " The UE had not asked for it." if asked else ""
            text = f"The access token of the {request.name} has no scope for {purpose}.{why}"
            side: Sender = "network" if withheld else "ue"
            scope.report(codes.SCOPE_MISSING, request, text, field="token.claim.scope", side=side)


def _check_answered(scope: Scope, request: Event) -> None:
    start, due = request.at.time, request.at.time + HTTP_PATIENCE
    waited = request.peer_role in MC_SERVERS and not final(request) and scope.capture_end > due
    if waited and not scope.hidden("network", "http", start, due):
        text = f"The {request.peer_role} gave no response to the {request.name}."
        scope.report(codes.REQUEST_TIMED_OUT, request, text)


def _check_response(scope: Scope, event: Event) -> None:
    fields, code, role = event.fields, status_of(event), event.peer_role
    for name in ISSUED if fields.resolves("json") else ():
        if fields.first(f"{name}.signature") == "invalid":
            text = f"The signature of the {name} is wrong."
            scope.report(codes.TOKEN_SIGNATURE, event, text, field=f"{name}.signature")
    if role == KMS and fields.texts("xml.KmsError"):
        said = ", ".join((*fields.texts("xml.KmsError/ErrorCode"), *fields.texts("xml.KmsError/ErrorMsg")))
        scope.report(codes.KMS_ERROR, event, f"The KMS reports an error: {said or 'it gives no reason'}.", field="xml")
    elif code >= 400 or role == IDMS:
        _check_refusal(scope, event)


def _check_refusal(scope: Scope, event: Event) -> None:
    fields, code, role, request = event.fields, status_of(event), event.peer_role, event.answers
    answered = f"the {role} answered {fields.first('path') or 'a request'} with {event.name.removeprefix('HTTP ')}"
    error_field = next((name for name in ("json.error", "redirect.query.error") if fields.texts(name)), "")
    error = fields.first(error_field) or fields.first("param.www-authenticate.error")
    why = f": {explained(error, OAUTH_ERRORS)}." if error else "."
    if (code == 407 and request and request.retry) or (
        code in (401, 407) and not error and request and _is_invitation(request, role)
    ):
        return
    if role == IDMS:
        # A browser also fetches icons and the like from the login page's host.
        if error or (code >= 400 and (code != 404 or method(event) == "POST" or _is_oidc(request))):
            scope.report(codes.SIGN_IN_REFUSED, event, answered + why, field=error_field or "status")
    elif code in (401, 403) and role != HTTP_PROXY:
        if request and not request.fields.get("token"):
            scope.report(codes.TOKEN_REFUSED, event, f"{answered}: it had no access token.", field="status", side="ue")
        else:
            scope.report(codes.TOKEN_REFUSED, event, answered + why, field="status")
    else:
        remedy = f"Check that the {role} is up and not overloaded, and read its log at this time." * (code >= 500)
        kind = codes.KMS_ERROR if role == KMS else codes.HTTP_ERROR
        scope.report(kind, event, answered + why, field="status", remedy=remedy)


def _is_oidc(request: Event | None) -> bool:
    return bool(request and request.fields.texts("params.client_id"))


def _is_invitation(request: Event, role: str) -> bool:
    """A challenge to a request that has no credentials yet is how HTTP authentication begins."""
    fields = request.fields
    offered = fields.get("header.authorization") or fields.get("header.proxy-authorization") or fields.get("body")
    return role in (IDMS, HTTP_PROXY) and not offered
