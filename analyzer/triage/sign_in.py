"""Trouble with sign-in, tokens, TLS and the HTTP servers."""

from analyzer.triage import codes
from analyzer.triage.scope import Scope


def check_sign_in(scope: Scope) -> None:
    for event in scope.events:
        if event.sender == "ue" and event.fields.first("token.expired") == "true":
            scope.report(
                codes.TOKEN_EXPIRED, event, f"The {event.name} carries an expired access token.", field="token"
            )
