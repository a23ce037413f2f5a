"""Links a SIP request that was turned back to the request that tries it again."""

import re
from collections.abc import Hashable
from math import inf
from typing import NamedTuple

from analyzer.flows.model import Event
from analyzer.flows.signalling.dialogs import contacts
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.uris import parse_uri

CHALLENGES = (401, 407, 422, 423)
REDIRECTS = (300, 301, 302, 305)  # RFC 3261 8.1.3.4
_AMENDABLE = (413, 415, 416, 420, 421, 494)  # RFC 3261 8.1.3.5 and 21.4.16, RFC 3329 2.3.1
_GLARE = 491
_LATER = (500, 503)  # with Retry-After, RFC 3261 14.2 and 21.5.4
RETRY_SECONDS = 32.0
GLARE_SECONDS = 10.0  # the UE waits up to 4 s (RFC 3261 14.1), and for the other side's re-INVITE to end
_SECONDS = re.compile(r"[0-9]{1,9}")


class _Refusal(NamedTuple):
    request: Event
    challenge: bool
    until: float
    tag: str  # in the To of the response
    cseq: int | None = None  # of the retry, if a response has shown it


class Retries:
    def __init__(self) -> None:
        self._refusals: dict[Hashable, _Refusal] = {}
        self._refused: set[tuple[str, str]] = set()  # the senders and methods that have had one

    def refuse(self, request: Event, ids: SipIds, response: Event, status: int) -> None:
        tag = response.fields.first("param.to.tag") or ""
        challenge, wait = status in CHALLENGES, _wait(response, status)
        if wait is None or (ids.method == "CANCEL" and not challenge):
            return
        self._refused.add((request.src.address, ids.method))
        same_call, anywhere, same_parties = _keys(request, ids)
        until = response.at.time + wait
        self._refusals[anywhere if status in REDIRECTS else same_call] = _Refusal(
            request, challenge, inf if challenge else until, tag
        )
        for uri in contacts(response) if status in REDIRECTS else ():
            self._refusals[_topic(request, ids), _target(uri)] = _Refusal(request, False, until, tag)
        # Under a new Call-ID, an INVITE after a server's failure is the user's next call.
        if challenge or not (ids.to_tag or (status in _LATER and ids.method == "INVITE")):
            self._refusals[same_parties] = _Refusal(request, challenge, until, tag)

    def answer_first(self, response: Event, ids: SipIds) -> None:
        """The request of this response was not seen. If it was the retry, no later request is."""
        key = (response.dst.address, ids.method, None), response.src.address, ids.call_id
        if (refusal := self._refusals.get(key)) and refusal.cseq is None:
            self._refusals[key] = refusal._replace(cseq=ids.cseq)

    def link(self, event: Event, ids: SipIds) -> Event | None:
        """The request that this one tries again."""
        if (event.src.address, ids.method) not in self._refused:
            return None
        redirected = (_topic(event, ids), _target(event.fields.first("request_uri") or ""))
        found = [self._refusals.pop(key, None) for key in (*_keys(event, ids), redirected)]
        if found[0] and found[0].cseq not in (None, ids.cseq):
            return None
        for refusal, same_call in zip(found, (True, True, False, False), strict=True):
            if refusal is None or refusal.request is event or refusal.request.retry or event.at.time > refusal.until:
                continue
            if ids.method != "REGISTER" and ids.to_tag not in ("", refusal.tag):
                continue  # it follows a retry that was not captured
            if refusal.challenge or _same_purpose(refusal.request, event, same_call):
                refusal.request.retry = event
                refusal.request.fields.set("retried", "true")
                return refusal.request
        return None


def _wait(response: Event, status: int) -> float | None:
    """For how long after this response a request counts as the retry; None if it invites none."""
    if status == _GLARE:
        return GLARE_SECONDS
    if status in _LATER:
        after = _SECONDS.match(response.fields.first("header.retry-after") or "")
        return int(after[0]) + RETRY_SECONDS if after else None
    return RETRY_SECONDS if status in (*CHALLENGES, *REDIRECTS, *_AMENDABLE) else None


def _topic(request: Event, ids: SipIds) -> Hashable:
    package = request.fields.first("value.event")
    return request.src.address, ids.method, package and (package, request.fields.first("param.event.id"))


def _target(uri: str) -> Hashable:
    """The same for every spelling of a URI (RFC 3261 19.1.4)."""
    parts = parse_uri(uri)
    return parts.user, parts.host, parts.port


def _keys(request: Event, ids: SipIds) -> tuple[Hashable, Hashable, Hashable]:
    topic, server = _topic(request, ids), request.dst.address
    return (topic, server, ids.call_id), (topic, ids.call_id), (topic, server, ids.from_uri, ids.to_uri)


def _same_purpose(first: Event, second: Event, same_call: bool) -> bool:
    """The sender may give up and ask for something else. One thing left out is a faulty retry, though."""
    parts, later_parts = (set(event.fields.texts("part")) for event in (first, second))
    priority, later_priority = (set(event.fields.texts("value.resource-priority")) for event in (first, second))
    if priority == later_priority:
        return parts == later_parts or same_call
    return parts == later_parts and not (priority and later_priority)
