"""Which of MCPTT, MCVideo and MCData a message names."""

import re
from collections.abc import Iterable
from functools import lru_cache
from sys import intern

from analyzer.common.values import Unreadable
from analyzer.flows.model import Event

SERVICE = "(mcptt|mcvideo|mcdata)"
USAGE = re.compile(rf"org\.3gpp\.{SERVICE}\.(?!ue-init-config)")
_SCOPE = re.compile(r"3gpp:mc:?(ptt|video|data)")  # TS 33.180 B.4.2.2, and the 3gpp:mcptt: of TS 33.179
_SCOPES = {"params": "params.scope", "json": "json.scope", "access_token": "access_token.claim.scope"}


def services_in(pattern: re.Pattern[str], texts: Iterable[str]) -> set[str]:
    text = "\n".join(texts)
    return set(map(intern, pattern.findall(text.lower()))) if text else set()


def in_scopes(scopes: Iterable[str]) -> set[str]:
    return {f"mc{name}" for name in services_in(_SCOPE, scopes)}


def state_http(event: Event, hidden: Unreadable | None) -> None:
    fields = event.fields
    named: set[str] = set()
    for family, name in _SCOPES.items():
        if fields.resolves(family) and (scopes := fields.texts(name)):
            named |= in_scopes(scopes)
    if usage := fields.texts("xcap.auid"):
        named |= _of_usage(usage)
    if event.answers:
        named.update(event.answers.fields.texts("service"))
    if service := tuple(sorted(named)) or hidden:
        fields.update({"service": service})


@lru_cache(64)
def _of_usage(usage: tuple[str, ...]) -> frozenset[str]:
    return frozenset(services_in(USAGE, usage))
