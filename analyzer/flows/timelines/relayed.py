"""Finds the MC clients whose SIP the capture shows only beyond a proxy, as a capture on the MC server does."""

import ipaddress
from collections import defaultdict
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, Sender
from analyzer.flows.signalling.envelope import items
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.flows.timelines.claims import Claim, Relay, host_and_port, uri_place
from analyzer.protocols.message import Headers

_Ends = tuple[Endpoint, Endpoint]  # of a hop: towards the UE, and towards the server


@dataclass(slots=True, eq=False)
class _Dialog:
    """The messages of one Call-ID, on the hop that is nearest to the UE."""

    events: list[SipEvent]
    ends: _Ends
    identity: str
    rewritten: bool = False
    origin: str | None = None  # the UE's address as the first proxy saw it
    announced: list[str] = field(default_factory=list)  # its addresses by Contact and SDP

    def sender(self, event: Event) -> Sender:
        near, far = self.ends
        from_server = event.src == far if near.address == far.address else event.src.address == far.address
        return "network" if from_server else "ue"


def relayed_claims(events: list[Event], direct: list[Claim]) -> list[Claim]:
    """`direct` is the SIP of the UEs whose own hop is in the capture. Their hops in the core are no second UE."""
    seen = {claim.event.dialog for claim in direct}
    by_call: dict[str | None, list[SipEvent]] = defaultdict(list)
    for event in events:
        if isinstance(event, SipEvent) and event.message and event.dialog not in seen:
            by_call[event.dialog].append(event)
    if not by_call:
        return []
    directions = _Directions([event for own in by_call.values() for event in own if event.fields.texts("request_uri")])
    known = {name for claim in direct for name in (claim.own.address, _own_uri(claim))}
    first_proxies = {claim.peer.address for claim in direct if claim.peer.address != claim.own.address}
    dialogs = [
        dialog
        for own in by_call.values()
        if (dialog := _dialog(own, directions))
        and known.isdisjoint((dialog.identity, dialog.origin))
        and dialog.ends[0].address not in first_proxies
    ]
    clients = {d.identity for d in dialogs if any(event.fields.texts("service") for event in d.events)}
    return _claims([dialog for dialog in dialogs if dialog.identity in clients])


def _own_uri(claim: Claim) -> str:
    message, ids = claim.event.message, claim.ids
    if not (message and ids):
        return ""
    return _plain(ids.from_uri if (claim.sender == "ue") == bool(message.method) else ids.to_uri)


def _plain(uri: str) -> str:
    return uri.partition(";")[0]


def _headers(event: Event) -> Headers:
    assert event.message
    return event.message.headers


def _vias(event: Event) -> int:
    return len(items(_headers(event), "via"))


def _is_focus(event: Event) -> bool:
    return any("isfocus" in contact for contact in _headers(event).all("contact"))


def _origin(request: Event) -> str:
    """Who made the request, by its last Via."""
    vias = items(_headers(request), "via")
    if len(vias) < 2:
        return request.src.address
    value, parameters = vias[-1]
    host = host_and_port(value.rpartition(" ")[2])[0]
    return _ip(dict(parameters).get("received", "")) or _ip(host) or host


def _ip(host: str) -> str | None:
    try:
        address = ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return None
    return None if address.is_unspecified else str(address)


class _Directions:
    """Which way the requests of each hop go: some kinds only a client starts, and some only a server."""

    def __init__(self, requests: list[SipEvent]) -> None:
        self._upwards: set[tuple[Endpoint, Endpoint]] = set()
        self._servers: set[str] = set()
        for request in requests:
            if _from_server(request) and not any(map(_is_focus, request.replies)):
                self._upwards.add(_nodes(request.dst, request.src))
                self._servers.add(_origin(request))
        for request in requests:
            if _from_client(request) and not self._made_by_server(request):
                self._upwards.add(_nodes(request.src, request.dst))

    def _made_by_server(self, request: SipEvent) -> bool:
        return request.src.address != request.dst.address and _origin(request) in self._servers

    def starter(self, request: SipEvent) -> Sender | None:
        """None for a request between servers, or one that nothing tells of."""
        if _from_server(request):
            return None if any(map(_is_focus, request.replies)) else "network"
        if _from_client(request):
            return None if self._made_by_server(request) else "ue"
        if request.ids.method in ("REGISTER", "OPTIONS") or (request.ids.method == "INVITE" and not request.ids.to_tag):
            return None
        up, down = (_nodes(*ends) in self._upwards for ends in ((request.src, request.dst), (request.dst, request.src)))
        if up != down:
            return "network" if down else None if self._made_by_server(request) else "ue"
        if _vias(request) > 1 and not self._made_by_server(request):
            return "network" if request.fields.get("info.*-calling-user-id") and is_for_a_device(request) else "ue"
        return "network" if _vias(request) == 1 and request.fields.get("info.*-calling-user-id") else None


def _nodes(*ends: Endpoint) -> tuple[Endpoint, Endpoint]:
    one, other = ends
    return (one, other) if one.address == other.address else (Endpoint(one.address, 0), Endpoint(other.address, 0))


def is_for_a_device(request: Event) -> bool:
    return bool(_ip(uri_place(request.fields.first("request_uri") or "")[0]))


def _from_server(request: SipEvent) -> bool:
    if request.ids.method == "NOTIFY":
        return not (_headers(request).first("event") or "").startswith("refer")
    return request.ids.method == "INVITE" and _is_focus(request)


def _from_client(request: SipEvent) -> bool:
    """A participating function names the caller in what it sends on (TS 24.379 6.3.2.1)."""
    if request.ids.to_tag or request.fields.get("info.*-calling-user-id") or _is_focus(request):
        return False
    return request.ids.method in ("PUBLISH", "SUBSCRIBE", "INVITE", "REFER")


def _dialog(events: list[SipEvent], directions: _Directions) -> _Dialog | None:
    requests = [event for event in events if event.message and event.message.method]
    if not requests or (requests[0].ids.method == "REGISTER" and _vias(requests[0]) < 2):
        return None  # a third-party REGISTER is the S-CSCF's own (TS 24.229 5.4.1.7)
    first = requests[0]
    starter = "ue" if first.ids.method == "REGISTER" else directions.starter(first)
    copies = [e for e in requests if e.ids._replace(branch="") == first.ids._replace(branch="")]
    if starter == "ue":
        first = min(copies, key=_vias)
        ends, identity = (first.src, first.dst), first.ids.from_uri
        if "anonymous" in identity.lower():
            identity = first.fields.first("value.p-asserted-identity") or identity
    elif starter == "network":
        first = max(copies, key=_vias)
        ends, identity = (first.dst, first.src), first.ids.to_uri
        if not first.ids.to_tag and not is_for_a_device(first):  # the To may name the group
            identity = first.fields.first("request_uri") or identity
    else:
        return None
    hop = {ends[0].address, ends[1].address}
    on_hop = [
        event
        for event in events
        if {event.src.address, event.dst.address} == hop and (len(hop) == 2 or ends[1] in (event.src, event.dst))
    ]
    dialog = _Dialog(on_hop, ends, _plain(identity))
    _locate(dialog)
    return dialog


def _locate(dialog: _Dialog) -> None:
    contacts: list[str] = []
    media: list[str] = []
    for event in dialog.events:
        is_request = bool(event.message and event.message.method)
        if dialog.sender(event) == "network":
            contacts += [uri_place(event.fields.first("request_uri") or "")[0]] if is_request else []
            continue
        contacts += [uri_place(uri)[0] for uri in event.fields.texts("value.contact")]
        media += [line.address or "" for line in event.sdp.media] if event.sdp else []
        if is_request and _vias(event) > 1:
            dialog.origin = dialog.origin or _ip(_origin(event))
        elif is_request and event.ids.method not in ("ACK", "CANCEL"):
            dialog.rewritten = True
    near, far = (end.address for end in dialog.ends)
    if near != far and not dialog.origin and near in map(_ip, contacts):
        dialog.rewritten = True
    # Behind a B2BUA the media address is as likely a gateway's as the UE's, so only a Contact tells a device.
    addresses = filter(None, map(_ip, contacts if dialog.rewritten else (*contacts, *media)))
    dialog.announced = [address for address in dict.fromkeys(addresses) if address != near or near == far]


def _claims(dialogs: list[_Dialog]) -> list[Claim]:
    origins = {(d.identity, address): d.origin for d in dialogs if d.origin for address in d.announced}  # across a NAT
    told: dict[_Dialog, str] = {}
    of_user: dict[str, set[str]] = defaultdict(set)
    for dialog in dialogs:
        announced = dialog.announced[0] if dialog.announced else ""
        if address := dialog.origin or origins.get((dialog.identity, announced)) or announced:
            told[dialog] = address
            of_user[dialog.identity].add(address)
    b2buas = {dialog.ends[0].address for dialog in dialogs if dialog.rewritten}
    claims = []
    for dialog in dialogs:
        near, devices = dialog.ends[0].address, of_user[dialog.identity]
        if dialog not in told and len(devices) > 1:
            continue  # it may be for any of the user's devices
        address = told.get(dialog) or next(iter(devices), near)
        relay = Relay(near, address, dialog.identity, rewrites=near in b2buas)
        claims += [Claim(event, dialog.sender(event), event.ids, relay) for event in dialog.events]
    return sorted(claims, key=lambda claim: claim.event.at.frame)
