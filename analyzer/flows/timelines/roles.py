"""Who is a UE, by the traffic alone.

A node is an address, or an endpoint where SIP runs between two ports of one address. Each message is evidence for its
sender or receiver being a UE or a server, and the strongest evidence on a node decides. So a proxy is no UE although
it sends REGISTER, and a UE stays one although it sends a header field that only servers should.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from enum import IntEnum

from analyzer.common.classes import dataclass
from analyzer.common.ties import Ties
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event
from analyzer.flows.signalling.identifiers import SipEvent, SipIds
from analyzer.flows.signalling.purpose import IDMS
from analyzer.flows.timelines.claims import Claim, sent_by, uri_place
from analyzer.flows.timelines.relayed import is_for_a_device, relayed_claims
from analyzer.protocols.headers import split_items
from analyzer.protocols.message import Headers

RELAY_SECONDS = 2.0
_UE_HEADERS = ("p-preferred-service", "p-preferred-identity", "security-client", "security-verify")
_NETWORK_HEADERS = ("p-asserted-identity", "p-asserted-service", "p-called-party-id", "record-route")
_CORE_HEADERS = (
    "path",
    "p-served-user",
    "p-charging-vector",
    "p-charging-function-addresses",
)  # never on Gm, TS 24.229 5.2.1
_PKCE = ("params.code_challenge", "params.code_verifier")
_CLIENT_MESSAGES = frozenset({"Floor Request", "Floor Release", "Transmission Request", "Receive Media Request"})


class Evidence(IntEnum):
    NONE = 0
    WEAK = 1  # it starts a transaction, or fetches keys and documents
    SERVER_HABIT = 2
    UE_HABIT = 3
    RELAYS = 4  # a B2BUA, which may copy a UE's habits
    SIGNS_IN = 5
    SERVES = 6  # it forwards, or takes registrations or MC HTTP requests


@dataclass(slots=True)
class _Hop:
    """A SIP message between the client and the server of its transaction."""

    event: Event
    headers: Headers
    ids: SipIds
    is_request: bool
    client: Endpoint
    server: Endpoint


def find_claims(events: list[Event], servers: Mapping[str, int], ties: Ties) -> list[Claim]:
    """The SIP, HTTP and TLS events that a UE sent or received, and the control messages that only a UE sends.

    `servers` is the evidence that other parts of the capture hold. That of these events goes to `ties`.
    """
    roles = _Roles(events, servers)
    claims = roles.claims()
    ties.roles = roles.evidence()
    return claims


class _Hosts(dict[str, Endpoint]):
    """The node of each address."""

    def __missing__(self, address: str) -> Endpoint:
        node = self[address] = Endpoint(address, 0)
        return node


class _Roles:
    def __init__(self, events: list[Event], servers: Mapping[str, int]) -> None:
        self._events = events
        sip = [(event, event.message) for event in events if isinstance(event, SipEvent) and event.message]
        self._shared = {event.src.address for event, _ in sip if event.src.address == event.dst.address}
        # Where roles go by ports, the Via names the port that a connection from an ephemeral one stands for.
        self._listening = {
            event.src: Endpoint(event.src.address, port)
            for event, message in sip
            if message.method and event.src.address in self._shared
            if (port := sent_by(message.headers)[1]) and port != event.dst.port
        }
        self._hosts = _Hosts()
        nodes = {end: self._node(end) for end in {end for event, _ in sip for end in (event.src, event.dst)}}
        self._hops = [
            _Hop(event, message.headers, event.ids, True, nodes[event.src], nodes[event.dst])
            if message.method
            else _Hop(event, message.headers, event.ids, False, nodes[event.dst], nodes[event.src])
            for event, message in sip
        ]
        self._as_ue: dict[Endpoint, Evidence] = defaultdict(lambda: Evidence.NONE)
        self._as_server: dict[Endpoint, Evidence] = defaultdict(lambda: Evidence.NONE)
        self._as_server.update((Endpoint(address, 0), Evidence(evidence)) for address, evidence in servers.items())
        self._received: dict[tuple[Endpoint, str], _Hop] = {}
        self._asserted: dict[Endpoint, str] = {}
        self._http_clients: set[str] = set()

    def claims(self) -> list[Claim]:
        for hop in self._hops:
            self._weigh_sip(hop)
        for event in self._events:
            if event.protocol == "http":
                self._weigh_http(event)
        self._weigh_media()
        sip = list(self._sip_claims())
        sip += relayed_claims(self._events, sip)
        ues = {claim.own.address for claim in sip if not (claim.relay and claim.relay.ue == claim.relay.address)}
        servers = {claim.peer.address for claim in sip} - ues
        ues |= {address for address in self._http_clients - servers if self._is_ue(Endpoint(address, 0))}
        return sip + list(self._other_claims(sip, ues))

    def evidence(self) -> dict[str, tuple[int, int]]:
        nodes = [node for node in {*self._as_ue, *self._as_server} if not node.port]
        return {node.address: (self._as_ue[node].value, self._as_server[node].value) for node in nodes}

    def _node(self, endpoint: Endpoint) -> Endpoint:
        if endpoint.address in self._shared:
            return self._listening.get(endpoint, endpoint)
        return self._hosts[endpoint.address]

    def _ue(self, node: Endpoint, evidence: Evidence) -> None:
        if evidence > self._as_ue[node]:
            self._as_ue[node] = evidence

    def _server(self, node: Endpoint, evidence: Evidence) -> None:
        if evidence > self._as_server[node]:
            self._as_server[node] = evidence

    def _is_ue(self, node: Endpoint) -> bool:
        return self._as_ue[node] > self._as_server[node]

    def _weigh_sip(self, hop: _Hop) -> None:
        named, method = hop.headers.named, hop.ids.method
        vias = named.get("via", ("",))
        forwarded = len(vias) > 1 or ("," in vias[0] and len(split_items(vias[0])) > 1)
        if method == "REGISTER":
            self._server(hop.server, Evidence.SERVES)
        elif (
            method in ("PUBLISH", "SUBSCRIBE")
            or ("p-served-user" in named and named["p-served-user"][0])
            or ("route" in named and _is_routed_on(hop, forwarded))
        ):
            self._server(hop.server, Evidence.SERVER_HABIT)
        if "contact" in named and "isfocus" in " ".join(named["contact"]):
            self._server(hop.client if hop.is_request else hop.server, Evidence.SERVER_HABIT)
        if not hop.is_request:
            if "record-route" in named and _records_itself(hop):
                self._server(hop.server, Evidence.SERVES)
        elif not hop.ids.to_tag:
            if method in ("INVITE", "MESSAGE"):
                self._weigh_relaying(hop)
            # A B2BUA may leave every habit of its UEs in place, but it speaks for several users.
            user = hop.event.fields.first("value.p-asserted-identity") if "p-asserted-identity" in named else None
            if user and self._asserted.setdefault(hop.client, user) != user:
                self._server(hop.client, Evidence.RELAYS)
        if forwarded and hop.is_request and _is_for_a_server(hop):
            self._server(hop.server, Evidence.SERVER_HABIT)
        if forwarded:
            self._server(hop.client, Evidence.SERVES)
        elif hop.is_request:
            self._weigh_request(hop)
        elif hop.event.answers is None and method in ("REGISTER", "PUBLISH", "SUBSCRIBE"):
            self._ue(hop.client, Evidence.SIGNS_IN if method == "REGISTER" else Evidence.WEAK)
        elif hop.event.answers is None and method == "NOTIFY":
            self._server(hop.client, Evidence.SERVER_HABIT)

    def _weigh_request(self, hop: _Hop) -> None:
        headers, ids = hop.headers, hop.ids
        like_ue, in_core = _has(headers, _UE_HEADERS), _has(headers, _CORE_HEADERS)
        asserted = _has(headers, _NETWORK_HEADERS)
        third_party = ids.from_uri != ids.to_uri and "@" not in ids.from_uri  # TS 24.229 5.4.1.7
        notifies = ids.method == "NOTIFY" and not (headers.first("event") or "").startswith("refer")
        if ids.method == "REGISTER" and not third_party and (like_ue or not in_core):
            self._ue(hop.client, Evidence.SIGNS_IN)
        elif ids.method == "REGISTER" or (in_core and (not like_ue or headers.first("p-asserted-identity"))):
            self._server(hop.client, Evidence.RELAYS)
        elif like_ue or (headers.first("p-access-network-info") and not asserted):
            self._ue(hop.client, Evidence.UE_HABIT)
        elif asserted or notifies or _names_a_caller(hop):
            self._server(hop.client, Evidence.SERVER_HABIT)
        elif not ids.to_tag and ids.method != "OPTIONS":
            self._ue(hop.client, Evidence.WEAK)

    def _weigh_relaying(self, hop: _Hop) -> None:
        """A B2BUA sends a request of its own as soon as it gets one: onwards, or back to the proxy that it serves."""
        cause = self._received.get((hop.client, hop.ids.method))
        self._received[hop.server, hop.ids.method] = hop
        if cause and hop.event.at.time - cause.event.at.time < RELAY_SECONDS:
            if cause.client != hop.server:
                self._server(hop.client, Evidence.RELAYS)
            elif hop.ids.method == "INVITE":  # a UE does answer a MESSAGE with one
                self._server(hop.client, Evidence.SERVER_HABIT)

    def _weigh_media(self) -> None:
        """An answer comes through a proxy if its Contact names another host, which is seen to send the call's media."""
        senders = {(e.dialog, e.src.address) for e in self._events if e.protocol in ("control", "media")}
        for hop in self._hops:
            event = hop.event
            if not hop.is_request and event.sdp and (event.dialog, event.src.address) not in senders:
                hosts = (uri_place(uri)[0] for uri in event.fields.texts("value.contact"))
                if any((event.dialog, host) in senders for host in hosts):
                    self._server(hop.server, Evidence.SERVER_HABIT)

    def _weigh_http(self, event: Event) -> None:
        fields, role = event.fields, event.peer_role
        client, server = _client_and_server(event)
        client, server = self._hosts[client.address], self._hosts[server.address]
        has_parameters = fields.resolves("params")
        if client != server and (role or fields.first("proxied") == "true"):
            self._server(server, Evidence.SERVES)
        if has_parameters and fields.first("params.grant_type") == "client_credentials":
            if client != server:
                self._server(client, Evidence.SERVER_HABIT)
        elif role:
            self._http_clients.add(client.address)
            signs_in = role == IDMS and has_parameters and any(map(fields.texts, _PKCE))
            self._ue(client, Evidence.SIGNS_IN if signs_in else Evidence.WEAK)

    def _sip_claims(self) -> Iterator[Claim]:
        first_client: dict[frozenset[Endpoint], tuple[Endpoint, Endpoint]] = {}
        for ends in dict.fromkeys([(hop.client, hop.server) for hop in self._hops]):
            first_client.setdefault(frozenset(ends), ends)
        pairs = [ends for client, server in first_client.values() for ends in ((client, server), (server, client))]
        served = {node for node, peer in pairs if self._as_server[peer] > self._as_ue[peer]}
        ue_sides: set[tuple[Endpoint, Endpoint]] = set()
        for node, peer in pairs:
            if self._is_ue(node) and (not self._is_ue(peer) or node in served or self._outranks(node, peer, ue_sides)):
                ue_sides.add((node, peer))
        # A node that only answers is a UE if a server calls it and no UE does; else whoever spoke first is.
        called_by_ue = {peer for _, peer in ue_sides}
        for node, peer in pairs:
            unknown = not self._as_server[node] and not self._as_ue[node] and node not in called_by_ue
            if unknown and (peer, node) not in ue_sides and (self._as_server[peer] or peer not in served):
                ue_sides.add((node, peer))
        for hop in self._hops:
            src, dst = (hop.client, hop.server) if hop.is_request else (hop.server, hop.client)
            if (src, dst) in ue_sides:
                yield Claim(hop.event, "ue", hop.ids)
            if (dst, src) in ue_sides and src != dst:
                yield Claim(hop.event, "network", hop.ids)

    def _outranks(self, node: Endpoint, peer: Endpoint, ue_sides: set[tuple[Endpoint, Endpoint]]) -> bool:
        mine, theirs = self._as_ue[node], self._as_ue[peer]
        return mine > theirs or (mine == theirs and (peer, node) not in ue_sides)

    def _other_claims(self, sip: list[Claim], ues: set[str]) -> Iterator[Claim]:
        sip_ends = {claim.event.connection: claim.own for claim in sip if not claim.relay}
        core_connections = {hop.event.connection for hop in self._hops} - sip_ends.keys()
        nodes = {end.address for hop in self._hops for end in (hop.client, hop.server)}
        for event in self._events:
            if event.protocol == "tls" and event.connection and event.connection not in core_connections:
                own = sip_ends.get(event.connection, event.connection.client)
            elif event.protocol == "http":
                own = _client_and_server(event)[0]
            else:
                if event.protocol == "control" and _is_lone_request(event):
                    src, dst = event.src.address, event.dst.address
                    if src != dst and ues.isdisjoint((src, dst)) and src not in nodes:
                        ues.add(src)
                        yield Claim(event, "ue")
                continue
            if own.address in ues:
                yield Claim(event, "ue" if event.src == own else "network")


def _client_and_server(event: Event) -> tuple[Endpoint, Endpoint]:
    return (event.dst, event.src) if event.message and event.message.status else (event.src, event.dst)


def _is_lone_request(event: Event) -> bool:
    """A control message that only a client sends, in a call whose SIP is not in the capture."""
    return event.dialog is None and event.fields.first("message") in _CLIENT_MESSAGES


def _has(headers: Headers, names: tuple[str, ...]) -> bool:
    named = headers.named
    for name in names:  # noqa: SIM110 (a generator costs more than the test)
        if name in named and named[name][0]:
            return True
    return False


def _to_contact(hop: _Hop) -> bool:
    """Whether the request is addressed to the receiver's own address, as one for a registered device is."""
    return bool(hop.event.message and hop.event.dst.address in hop.event.message.target)


def _records_itself(hop: _Hop) -> bool:
    """A response whose Record-Route names its sender comes from a proxy (RFC 3261 16.6)."""
    routes = hop.event.fields.texts("route_set") if hop.server.port == 0 else ()
    return any(uri_place(uri)[0] == hop.server.address for uri in routes)


def _is_for_a_server(hop: _Hop) -> bool:
    """A client's request goes to a public service identity, and its info body names no caller."""
    fields = hop.event.fields
    if hop.ids.to_tag or fields.get("info.*-calling-user-id") or fields.get("param.contact.isfocus"):
        return False
    return bool(fields.texts("info")) and not is_for_a_device(hop.event)


def _is_routed_on(hop: _Hop, forwarded: bool) -> bool:
    """A Route names a proxy or an application server, though some cores leave one in what they send to a UE."""
    if not hop.headers.first("route") or hop.ids.to_tag or _to_contact(hop):
        return False
    return forwarded or not _has(hop.headers, _NETWORK_HEADERS)


def _names_a_caller(hop: _Hop) -> bool:
    """A client's info body names whom it calls, and a server's who is calling (TS 24.379 6.3.2.2)."""
    fields = hop.event.fields
    return bool(fields.get("info.*-calling-user-id")) and (_to_contact(hop) or not fields.get("info.*-request-uri"))
