"""Turns each sighting of a SIP or HTTP message into an event, and hands it to the parts that open its content."""

import re
from collections.abc import Iterable
from functools import partial
from operator import attrgetter

from analyzer.common import limits
from analyzer.common.health import Gap, Health, Protocol
from analyzer.common.memory import shown_cost
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause, Stamp, Unreadable, Value
from analyzer.flows.ipsec import IpsecTracker
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.model import Event, Ledger, Sighting
from analyzer.flows.msrp.collector import Msrp
from analyzer.flows.pending import Pending
from analyzer.flows.security.protection import Protection
from analyzer.flows.signalling import http, services
from analyzer.flows.signalling.arrival import Arrival, text_views
from analyzer.flows.signalling.call_ids import CallIds
from analyzer.flows.signalling.carriage import layers, tls_events
from analyzer.flows.signalling.copies import Copies, is_cut
from analyzer.flows.signalling.identifiers import SipEvent, SipIds
from analyzer.flows.signalling.priority import describe_configured_priorities
from analyzer.flows.signalling.purpose import server_role
from analyzer.flows.signalling.secrets import Secrets
from analyzer.flows.signalling.sip_services import SipServices
from analyzer.flows.signalling.tokens import Token, Tokens
from analyzer.flows.signalling.transactions import REQUEST_LOST, Transactions, link
from analyzer.flows.signalling.uploads import describe_upload
from analyzer.keys.keyring import Keyring
from analyzer.protocols.message import Body, HttpMessage, Message, MsrpMessage
from analyzer.transport.stream import Connection

UNRELATED_BODY_BYTES = 4 * limits.KIB
_BODY_DROPPED = limits.over_limit("a large body that is no part of an MC procedure is not kept")
_NO_ROOM = limits.over_limit("a body would take more memory than is left for messages")
_MC_CONTENT = rare_pattern(rb"urn:3gpp:|urn:oma:|<(?:\w++:)?(?:Signed)?Kms|access_token")
_PASSWORD_INPUT = re.compile(rb"""type=["']?password""", re.I)
_INHERITED = (*http.FROM_REQUEST, *http.XCAP_FIELDS)
_SIZE = attrgetter("size")


class Signalling:
    def __init__(
        self,
        keyring: Keyring,
        health: Health,
        ledger: Ledger,
        protection: Protection,
        media: MediaPlane,
        ipsec: IpsecTracker,
        pending: Pending,
    ) -> None:
        self._health, self._protection, self._media, self._ipsec = health, protection, media, ipsec
        self._pending = pending
        self._arrivals: list[Arrival] = []  # that are pending, and not yet described
        self._secrets = Secrets(ledger.secrets)
        self._budget = ledger.budget
        self._tokens = Tokens(keyring)
        self._copies = Copies()
        self._transactions = Transactions()
        self._services = SipServices()
        self._call_ids = CallIds()
        self._events: list[Event] = []
        self._http_requests: dict[Message, Event] = {}
        self._tunnels: set[Connection] = set()
        self._overflow: Gap | None = None
        self._msrp = Msrp(health, ledger.budget, protection)

    def take(self, sighting: Sighting) -> None:
        message = sighting.message
        if isinstance(message, MsrpMessage):
            self._pending.add(partial(self._msrp.take, sighting), message)
            self._pending.hand_on()
            return
        arrival = Arrival(sighting)
        self._arrivals.append(arrival)
        self._pending.add(self._take, arrival, arrival.head_cost + arrival.body_cost)
        if self._ipsec.concerns(message):
            self._pending.hand_on()

    def _take(self, arrival: Arrival) -> None:
        if self._arrivals:
            self._describe_arrivals()
        sighting, kept = arrival.sighting, len(self._events)
        message = sighting.message
        if not self._budget.has_room(kept):
            self._refuse(sighting)
            return
        if not arrival.is_described:
            if arrival.body_cost > self._budget.left:
                message.body, message.body_lost = b"", _NO_ROOM
                self._note_refusal(sighting.at, _NO_ROOM)
            arrival.describe()
        if isinstance(message, HttpMessage):
            self._take_http(arrival, message)
        else:
            self._take_sip(arrival)
        if len(self._events) > kept:  # a copy is not kept, nor is the body of an unrelated download
            views = self._events[-1].views
            shown = shown_cost(map(_SIZE, views)) if views else 0
            self._budget.take(arrival.head_cost + (arrival.body_cost if message.body else 0) + shown)

    def _describe_arrivals(self) -> None:
        """As far as there is room for them."""
        arrivals, self._arrivals = self._arrivals, []
        left = self._budget.left if self._budget.has_room(len(self._events)) else 0
        for arrival in arrivals:
            left -= arrival.head_cost + arrival.body_cost
            if left > 0:
                arrival.describe()

    def finish(self, connections: Iterable[Connection]) -> list[Event]:
        """Runs after the protection layer has settled what it could decrypt."""
        for event in self._events:
            if event.protocol == "sip" and event.message:
                self._services.settle(event)
                if event.message.method and (presented := _presented_in_sip(event, event.message)):
                    for token in self._tokens.present(event, presented):
                        self._secrets.opaque(token.text)
        self._tokens.verify()
        return tls_events(connections) + self._events + self._msrp.finish()

    def _note_refusal(self, at: Stamp, why: Unreadable) -> None:
        self._health.notice(limits.LIMIT_EXCEEDED, at.frame, f"Not read: {why.reason}.")

    def _refuse(self, sighting: Sighting) -> None:
        text = "more SIP and HTTP messages than are kept"
        self._health.notice(
            limits.LIMIT_EXCEEDED, sighting.at.frame, f"The capture has {text}; the rest were not read."
        )
        if self._overflow is None:
            hides: frozenset[Protocol] = frozenset({"sip", "http", "msrp", "control", "media"})
            since = self._events[-1].at if self._events else sighting.at
            self._overflow = Gap(since, sighting.at, None, None, hides, limits.over_limit(text))
            self._health.gaps.append(self._overflow)
        self._overflow.end = sighting.at

    def _adopt(self, event: Event, arrival: Arrival) -> Body:
        message, body = arrival.sighting.message, arrival.body
        event.message, event.connection, event.sdp = message, arrival.sighting.connection, arrival.sdp
        if arrival.has_part_headers:
            self._secrets.in_form_data(body)
        if body.lost and body.lost.cause is Cause.OVER_LIMIT and body.lost is not message.body_lost:
            self._note_refusal(event.at, body.lost)
        self._secrets.in_headers(message.headers)
        return body

    def _take_sip(self, arrival: Arrival) -> None:
        sighting, ids, sdp = arrival.sighting, arrival.ids, arrival.sdp
        self._ipsec.take(sighting)
        message = sighting.message
        event = self._copies.original(sighting, ids)
        if event is None:
            event = SipEvent(
                "sip", _name("SIP", message), sighting.at, sighting.src, sighting.dst, arrival.fields, ids=ids
            )
            self._events.append(event)
        elif event.message and is_cut(event.message) and not is_cut(message):
            event.ids, event.fields, event.views = ids, arrival.fields, []
        else:
            return
        self._copies.remember(sighting, ids, event)
        body = self._adopt(event, arrival)
        self._link_sip(event, message, ids)
        if "authorization" in message.headers.named and (aka := self._ipsec.aka(sighting)):
            event.fields.set("aka", aka)
        if message.body:
            self._secrets.in_sip_body(message.body)
            event.views += text_views(body)
        self._protection.open_sip(event, body, sdp)
        if message.method and (presented := _presented_in_sip(event, message)) and isinstance(presented, tuple):
            self._know(event.src.address, [self._tokens.read(text, event) for text in presented])
        self._services.take(event, message, ids, body)
        self._media.signal(event, sdp)
        if sdp:
            self._msrp.paths.announce(event)

    def _link_sip(self, event: Event, message: Message, ids: SipIds) -> None:
        refused = None
        if message.status:
            if event.answers is None:
                self._transactions.response(event, ids, message.status)
            _inherit_sip(event)
        elif message.method != "ACK":
            refused = self._transactions.request(event, ids)
            for response in event.replies:
                _inherit_sip(response)
        elif event.answers is None:
            self._transactions.ack(event, ids)
        event.dialog = self._call_ids.place(event, ids, refused)

    def _take_http(self, arrival: Arrival, message: HttpMessage) -> None:
        sighting = arrival.sighting
        event = Event("http", _name("HTTP", message), sighting.at, sighting.src, sighting.dst, arrival.fields)
        self._events.append(event)
        body, query = self._adopt(event, arrival), None
        if message.status:
            self._link_http(event, message)
            describe_configured_priorities(event.fields)
            http.describe_redirect(event.fields, message)
            if message.request and "location" in message.headers.named and event.fields.texts("redirect.query.code"):
                self._secrets.in_login(message.request.body)
        else:
            self._http_requests[message] = event
            tunnelled = not self._tunnels.isdisjoint(layers(sighting.connection))
            query = http.describe_target(event, message, tunnelled, self._secrets)
            if body.parts or body.lost:
                describe_upload(event.fields, body)
            if presented := http.bearer_tokens(message):
                self._know(event.src.address, self._tokens.present(event, presented))
        if len(message.body) > UNRELATED_BODY_BYTES and not _is_mc(event, message):
            message.body, message.body_lost = b"", message.body_lost or _BODY_DROPPED
            event.fields.close(_BODY_DROPPED, "xml", *http.BODY_FAMILIES)
            return
        members = http.describe_content(event, message, query, self._secrets)
        if isinstance(members, Unreadable):
            self._note_refusal(event.at, members)
        elif members and message.status:
            self._know(event.dst.address, self._tokens.issue(event, members))
        if body.parts and members is None and not event.fields.resolves("form"):
            event.views += text_views(body)
        self._protection.open_http(event, body)
        event.peer_role = server_role(event.fields)
        unpaired = REQUEST_LOST if message.status and event.answers is None else None
        services.state_http(event, unpaired or message.body_lost)

    def _link_http(self, event: Event, message: HttpMessage) -> None:
        request = self._http_requests.get(message.request) if message.request else None
        if request is None:
            event.fields.close(REQUEST_LOST, "xcap")
            for name in http.FROM_REQUEST:
                event.fields.set(name, REQUEST_LOST)
            return
        link(event, request)
        inherited = _INHERITED if request.fields.get("xcap.auid") else http.FROM_REQUEST
        event.fields.update({name: value for name in inherited if (value := request.fields.get(name))})
        if message.request and message.request.method == "CONNECT" and message.status // 100 == 2 and event.connection:
            self._tunnels.add(event.connection)

    def _know(self, address: str, tokens: list[Token]) -> None:
        for user in {user: None for token in tokens for user in token.users}:
            self._protection.know_user(address, user)


def _name(protocol: str, message: Message) -> str:
    if message.method:
        return f"{protocol} {message.method}"
    return f"{protocol} {message.status}" + (f" ({message.reason})" if message.reason else "")


def _inherit_sip(response: Event) -> None:
    request = response.answers
    if request:
        response.fields.update({"initial": request.fields.get("initial"), "method": request.fields.get("method")})
    else:
        response.fields.set("initial", REQUEST_LOST)


def _presented_in_sip(event: Event, message: Message) -> Value:
    if "authorization" in message.headers.named and (bearer := http.bearer_tokens(message)):
        return bearer
    return event.fields.get("info.*-access-token") if message.body or is_cut(message) else ()


def _is_mc(event: Event, message: Message) -> bool:
    """Whether a large body may matter. A login page and a large form are told by their content."""
    start = message.body[:UNRELATED_BODY_BYTES]
    exchange = (event, event.answers) if event.answers else (event,)
    return (
        any(server_role(member.fields) for member in exchange)
        or any("3gpp" in kind for name in ("content_type", "part") for kind in event.fields.texts(name))
        or event.fields.first("content_type") == http.FORM_TYPE
        or bool(_MC_CONTENT.search(start))
        or (event.fields.first("content_type") == "text/html" and bool(_PASSWORD_INPUT.search(message.body)))
    )
