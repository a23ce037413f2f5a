"""Which gaps of the capture could hide a message of one UE, so that unrelated traffic changes no verdict."""

import ipaddress
from collections import defaultdict
from dataclasses import replace

from analyzer.common.health import Gap, Protocol
from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.model import FORM, Event, Sender, Timeline
from analyzer.flows.msrp.paths import msrp_endpoints
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS, KMS
from analyzer.flows.signalling.urls import host_of, split_url
from analyzer.flows.streams.losses import SIP_OR_HTTP
from analyzer.flows.streams.quic import QUIC_CLOSED
from analyzer.flows.timelines.calls import sdp_endpoints
from analyzer.flows.timelines.peers import Ends, ends

_UE: Sender = "ue"
_NETWORK: Sender = "network"
_MSRP: frozenset[Protocol] = frozenset({"msrp"})
_MC_ROLES = (IDMS, KMS, CMS, GMS)
_URL_FIELDS = ("url", "redirect.uri", "token.claim.iss", "id_token.claim.iss", "xcap-diff.xcap-diff/@xcap-root")
_SIP_HEADERS = ("value.from", "value.to")


def assign_gaps(timelines: list[Timeline], gaps: list[Gap]) -> None:
    if not gaps:
        return
    owners: dict[object, Timeline] = {ends(event): timeline for timeline in timelines for event in timeline.events}
    # By the UE whose flow it is on; else by the address of its sender or receiver, which is None for anyone.
    index: dict[Timeline | str | None, list[tuple[Sender, Gap, Endpoint | None, Endpoint | None]]] = defaultdict(list)
    for gap in gaps:
        for sender, own, far in ((_UE, gap.src, gap.dst), (_NETWORK, gap.dst, gap.src)):
            index[owners.get((own, far)) or (own.address if own else None)].append((sender, gap, own, far))
    ue_addresses = {address for timeline in timelines for address in timeline.addresses}
    for timeline in timelines:
        near = [entry for key in (timeline, *sorted(timeline.addresses), None) for entry in index.get(key, ())]
        if not near:
            continue
        traffic = _Traffic(timeline)
        for sender, gap, own, far in near:
            if own is None and far and far.address in ue_addresses and far.address not in traffic.peers:
                continue
            if hides := traffic.hidden_by(gap, own, far):
                timeline.gaps[sender].append(gap if hides == gap.hides else replace(gap, hides=hides))
    _assign_dual_stack(timelines, gaps, ue_addresses)


def _assign_dual_stack(timelines: list[Timeline], gaps: list[Gap], ue_addresses: set[str]) -> None:
    """Closed TLS from nobody's address to a UE's own domain may be that UE's, if it is of the other IP version."""
    unowned: dict[bool, dict[str | None, list[tuple[Sender, Gap]]]] = {False: {}, True: {}}
    for gap in gaps:
        if gap.server_name and gap.src and gap.dst and ue_addresses.isdisjoint((gap.src.address, gap.dst.address)):
            sender = _UE if gap.src.port > gap.dst.port else _NETWORK
            unowned[":" in gap.src.address].setdefault(_domain(gap.server_name), []).append((sender, gap))
    for timeline in timelines:
        for version in {False, True} - {":" in address for address in timeline.addresses}:
            for domain in sorted(filter(None, _Traffic(timeline).domains)) if unowned[version] else ():
                for sender, gap in unowned[version].get(domain, ()):
                    timeline.gaps[sender].append(replace(gap, hides=gap.hides - {"sip"}))


class _Traffic:
    """What a UE is seen to do, and with whom."""

    def __init__(self, timeline: Timeline) -> None:
        self.peers: set[str] = set()
        self._peer_ends: set[Endpoint] = set()
        self._sip_ends: set[Endpoint] = set()
        self._http_ends: set[Endpoint] = set()
        self._msrp_ends: set[Endpoint] = set()
        self._media_peers: set[str] = set()
        self._mc_peers: set[str] = set()
        self.domains = {_domain(_uri_host(identity)) for identity in timeline.identities}
        self._requests: dict[Ends, list[Event]] = defaultdict(list)
        self._sign_in: Stamp | None = None
        for event in timeline.events:
            self._take(event)
        self._sip_peers = {end.address for end in self._sip_ends}
        self._msrp_peers = {end.address for end in self._msrp_ends}
        self._unrelated = {flow for flow, requests in self._requests.items() if all(map(self._is_unrelated, requests))}
        self._web_peers = self._mc_peers | {flow[1].address for flow in self._requests if flow not in self._unrelated}

    def _take(self, event: Event) -> None:
        fields, flow = event.fields, ends(event)
        peer = flow[1]
        self.peers.add(peer.address)
        self._peer_ends.add(peer)
        if event.protocol in ("control", "media"):
            self._media_peers.add(peer.address)
        elif event.protocol == "sip":
            self._sip_ends.add(peer)
            self._msrp_ends.update(msrp_endpoints(event.sdp))
            self.domains.update(_domain(_uri_host(uri)) for name in _SIP_HEADERS for uri in fields.texts(name))
            if event.sender == "network":
                self._media_peers.update(end.address for end in sdp_endpoints(fields))
        elif event.protocol == "http":
            self._http_ends.add(peer)
            if event.sender == "ue":
                self._requests[flow].append(event)
        if event.protocol == "sip" or event.peer_role in _MC_ROLES:
            self.domains.update(_domain(split_url(url).host) for name in _URL_FIELDS for url in fields.texts(name))
        if event.peer_role in _MC_ROLES:
            self._mc_peers.add(peer.address)
            if event.peer_role == IDMS and self._sign_in is None:
                self._sign_in = event.at

    def _is_unrelated(self, request: Event) -> bool:
        fields = request.fields
        host = fields.first("host")
        return (
            host is not None
            and request.peer_role not in _MC_ROLES
            and request.dst.address not in self._mc_peers
            and fields.first("proxied") == "false"
            and not fields.get("token")
            and (_domain(host) is None or _domain(host) not in self.domains)
            # A lone login post is all that may show of a sign-in whose first request is lost.
            and not (self._sign_in is None and any(view.title == FORM for view in request.views))
            and not fields.get("header.upgrade")
        )

    def hidden_by(self, gap: Gap, own: Endpoint | None, far: Endpoint | None) -> frozenset[Protocol]:
        if own in self._peer_ends:  # the server's end, where it shares the UE's address
            return frozenset()
        if far is None or gap.hides == _MSRP:
            return gap.hides
        # A stream that stayed unrecognised, such as closed TLS, is MSRP if an SDP announced one of its ends.
        if gap.hides & SIP_OR_HTTP and far not in self._sip_ends and not self._msrp_ends.isdisjoint((own, far)):
            return _MSRP | (gap.hides & {"http", "tls"}) if far in self._http_ends else _MSRP
        if gap.why == QUIC_CLOSED:
            return gap.hides if self._may_serve_mc(gap, far) else frozenset()
        if (own, far) in self._unrelated:
            return frozenset()
        possible: set[Protocol] = set()
        only_http = far in self._http_ends and far not in self._sip_ends and (own, far) in self._requests
        if not self._sip_peers or (far.address in self._sip_peers and not only_http):
            possible.add("sip")
        if (far not in self._sip_ends or far in self._http_ends) and not self._is_foreign(gap, far):
            possible.add("http")
        if possible & gap.hides or (possible and gap.hides == {"tls"}):
            possible.add("tls")
        if not self._media_peers or far.address in self._media_peers | self._sip_peers:
            possible.update(("control", "media", "msrp"))
        may_be_msrp = gap.hides >= SIP_OR_HTTP and far.address in self._msrp_peers and far not in self._sip_ends
        return (gap.hides & possible) | (_MSRP if may_be_msrp else frozenset())

    def _may_serve_mc(self, gap: Gap, far: Endpoint) -> bool:
        """Most QUIC is another application's, so it takes a sign: the server's address, or its name."""
        domain = _domain(gap.server_name or "")
        return far.address in self._web_peers or (domain is not None and domain in self.domains)

    def _is_foreign(self, gap: Gap, far: Endpoint) -> bool:
        """Without a sign-in in sight, the closed connection may be to an IdM server in another domain."""
        domain = _domain(gap.server_name or "")
        return bool(self._sign_in and domain and domain not in self.domains and far.address not in self._mc_peers)


def _uri_host(uri: str) -> str:
    return host_of(uri.partition(":")[2].rpartition("@")[2].partition(";")[0])


def _domain(host: str) -> str | None:
    """The last two labels. That is never narrower than the registered domain, so no gap is dropped wrongly."""
    try:
        ipaddress.ip_address(host)
    except ValueError:
        labels = host.lower().rstrip(".").split(".")
        return ".".join(labels[-2:]) if len(labels) > 1 else None
    return None
