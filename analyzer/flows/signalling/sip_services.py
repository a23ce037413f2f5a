"""Which of MCPTT, MCVideo and MCData a SIP message belongs to."""

import re
from collections.abc import Hashable
from functools import cache, lru_cache
from itertools import chain
from urllib.parse import unquote

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable, Value
from analyzer.flows.model import Event
from analyzer.flows.signalling.envelope import Lines, parse_lines
from analyzer.flows.signalling.features import affirmed
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.flows.signalling.services import SERVICE, USAGE, services_in
from analyzer.flows.signalling.transactions import REQUEST_LOST
from analyzer.protocols.message import Body, Message

_HEADERS = ("accept-contact", "p-preferred-service", "p-asserted-service", "feature-caps")
_TAG_OR_ICSI = re.compile(rf"(?:g\.3gpp|ims\.icsi)\.{SERVICE}(?![a-z])")
_OTHER_SERVICE = re.compile(r"ims\.icsi\.(?!mc)|g\.3gpp\.smsip")
# All services share the signature body and the initial UE configuration that have MCPTT in their names.
_BODY_TYPE = re.compile(rf"vnd\.3gpp\.{SERVICE}[-.](?!signed)")
_SDP_FORMAT = re.compile(rf"^{SERVICE}$", re.M)
_DOCUMENTS = ("resource-lists.entry/@uri", "xcap-diff.document/@sel")
_NO_SERVICE: frozenset[str] = frozenset()


@lru_cache(512)
def _in_field(lines: Lines) -> frozenset[str]:
    found = parse_lines(lines, False)
    tags = [f"{name}={text}" for _, parameters in found for name, text in affirmed(parameters) if text[:1] != "!"]
    return frozenset(services_in(_TAG_OR_ICSI, [value for value, _ in found] + tags))


@lru_cache(256)
def _asked_for(*fields: Lines | None) -> tuple[frozenset[str], bool]:
    """The MC services that these header fields name, and whether they name another."""
    present = list(filter(None, fields))
    return _NO_SERVICE.union(*map(_in_field, present)), bool(services_in(_OTHER_SERVICE, chain(*present)))


@lru_cache(256)
def _in_body(types: tuple[str, ...], formats: tuple[str, ...]) -> frozenset[str]:
    return frozenset(services_in(_BODY_TYPE, types) | services_in(_SDP_FORMAT, formats))


@dataclass(slots=True)
class _Facts:
    named: frozenset[str]  # by the message itself
    supported: frozenset[str]  # by its Contact, which may list all that the sender can do (RFC 3840)
    foreign: bool  # it asks for a service such as telephony, or follows a request that does
    lost: Unreadable | None
    documents: bool  # it belongs to an xcap-diff subscription
    lists: bool  # and has a body, which may list them
    origin: Event | None  # the request that began its dialog
    answers: Event | None = None  # this and the next as they were when it was last settled
    inherited: Value | None = None


class SipServices:
    """Keeps what each message names, since encrypted document lists may open only at the end of the pass."""

    def __init__(self) -> None:
        self._facts: dict[Event, _Facts] = {}
        self._origins: dict[Hashable, Event] = {}

    def take(self, event: Event, message: Message, ids: SipIds, body: Body) -> None:
        headers = message.headers
        dialog = (ids.call_id, frozenset((event.src.address, event.dst.address)))
        if not ids.to_tag and message.method not in ("", "CANCEL", "ACK", "NOTIFY"):
            origin = self._origins[dialog] = event
        else:
            origin = self._origins.setdefault(dialog, event)
        named, foreign = _asked_for(*map(headers.named.get, _HEADERS))
        supported = _in_field(headers.named["contact"]) if "contact" in headers.named else _NO_SERVICE
        if ids.method == "REGISTER":
            named |= supported
        if body.parts:
            formats = event.fields.texts("sdp.application.format") if event.sdp else ()
            named |= _in_body(tuple([part.content_type for part in body.parts]), formats)
        documents = "event" in headers.named and "xcap-diff" in headers.named["event"][0].lower()
        for earlier in (event.answers, origin):
            if earlier and (before := self._facts.get(earlier)):
                documents, foreign = documents or before.documents, foreign or before.foreign
        if documents or (ids.method == "SUBSCRIBE" and message.status and event.answers is None):
            # Every service subscribes under the MCPTT names, TS 24.484 6.3.13.2.
            named, supported = named - {"mcptt"}, supported - {"mcptt"}
        self._facts[event] = _Facts(
            named,
            _NO_SERVICE if foreign else supported,
            foreign,
            headers.lost or body.lost,
            documents,
            documents and bool(body.parts or body.lost or headers.lost),
            None if origin is event else origin,
        )
        self.settle(event)

    def settle(self, event: Event) -> None:
        facts, fields = self._facts[event], event.fields
        earlier = event.answers or facts.origin
        inherited = earlier.fields.get("service") if earlier else ()
        if facts.inherited is inherited and facts.answers is event.answers and not facts.lists:
            return
        facts.answers, facts.inherited = event.answers, inherited
        named, hidden = facts.named, facts.lost
        for name in _DOCUMENTS if facts.lists else ():
            listed = fields.get(name)
            if isinstance(listed, Unreadable):
                hidden = hidden or listed
            elif listed:
                named = named.union(*map(_of_document, listed))
        if isinstance(inherited, tuple):
            named = named if named.issuperset(inherited) else named.union(inherited)
        else:
            hidden = hidden or inherited
        if event.answers is None and event.message and event.message.status:
            hidden = hidden or REQUEST_LOST
        service = _in_order(named or facts.supported) or hidden
        if service or fields.get("service"):
            fields.update({"service": service or ()})


@lru_cache(256)
def _of_document(uri: str) -> frozenset[str]:
    return frozenset(services_in(USAGE, [unquote(uri)]))


@cache
def _in_order(services: frozenset[str]) -> tuple[str, ...]:
    return tuple(sorted(services))
