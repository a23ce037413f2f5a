"""The further addresses of a device that no token ties to it: after a change of address, and on a second APN."""

from collections import Counter, defaultdict
from itertools import islice

from analyzer.common.ties import Ties
from analyzer.flows.model import Event
from analyzer.flows.signalling.urls import split_url
from analyzer.flows.timelines.claims import Claim, uri_place
from analyzer.flows.timelines.devices import Device
from analyzer.flows.timelines.moves import SHARERS, Presence, find_moves

_SIP_OVER_TLS = 5061
# A UE may still log off or answer at its old address once it has the new one.
_STARTS_NOTHING = ("", "REGISTER", "ACK", "BYE")
_URIS = ("request_uri", "value.from", "value.to", "mikey.initiator", "mikey.responder")
_HOSTS = ("mikey.initiator_kms", "mikey.responder_kms")
_URLS = ("xcap-diff.xcap-diff/@xcap-root", "token.claim.iss")


def join_moved(devices: list[Device], presences: list[Presence]) -> list[Device]:
    """Adds each SIP device to `presences`, as it was before any was joined."""
    present = {_presence(device): device for device in devices if device.has_sip}
    presences += present
    moved = set()
    for old, new in find_moves(present):
        present[old].absorb(present[new])
        moved.add(present[new])
    return [device for device in devices if device not in moved]


def _presence(device: Device) -> Presence:
    marks = {mark for mark in device.marks if mark[0] in ("instance", "dialog", "token")}
    stamps, busy, issued = [], [], set[str]()
    for claim in device.claims:
        event, message = claim.event, claim.event.message
        if message is None:
            continue
        if claim.ids is None:
            if event.fields.resolves("json"):
                issued.update(event.fields.texts("json.access_token"))
            continue
        stamps.append(event.at)
        if claim.sender == "ue":
            if message.method not in _STARTS_NOTHING:
                busy.append(event.at.frame)
            if message.body:
                marks.update([("client", text) for text in event.fields.texts("info.*-client-id") if text])
    return Presence(
        address=device.address,
        first=device.start().frame,
        start=min(stamps).frame,
        end=max(stamps).frame,
        marks=marks,
        identities={mark for mark in device.marks if mark[0] == "identity"},
        busy=sorted(busy),
        issued=issued,
        signed_in=device.issued,
    )


def adopt_closed_web(
    devices: list[Device], events: list[Event], claimed: set[Event], ties: Ties
) -> dict[Device, set[str]]:
    """Closed TLS from nobody's address to the MC domain of a client that shows no HTTP of its own is that client's.

    Where several clients or addresses fit, it returns for each client the addresses that may be its own.
    """
    closed = [
        (event, connection.client.address, connection.tls.server_name or "")
        for event in events
        if event.protocol == "tls" and (connection := event.connection) and connection.tls and connection.tls.closed
    ]
    others = [e for e in events if e in claimed or e.protocol not in ("tls", "http")] if closed else []
    taken = {end.address for event in others for end in (event.src, event.dst)}
    by_domain: dict[str, dict[str, list[Event]]] = defaultdict(lambda: defaultdict(list))
    for event, client, server_name in closed:
        if client not in taken:
            by_domain[_domain(server_name)][client].append(event)
    by_domain.pop("", None)
    for domain, by_address in by_domain.items():
        for hellos in by_address.values():
            ties.have(("closed web", domain), hellos[0].at.frame)
    fitting: dict[Device, dict[str, list[Event]]] = {}
    for device in devices:
        if device.has_service and not device.has_mc_http:
            domains = _domains(device)
            own = (_domain(name) for claim in device.claims if not claim.ids for name in _server_name(claim))
            if domains.isdisjoint(own):
                for domain in domains:
                    ties.seek(("closed web", domain), device.claims[0].event.at.frame)
                found: dict[str, list[Event]] = defaultdict(list)
                for domain in sorted(domains & by_domain.keys()):
                    for address, hellos in islice(by_domain[domain].items(), SHARERS):
                        found[address] += hellos
                if found:
                    fitting[device] = found
    rivals = Counter(address for found in fitting.values() for address in found)
    possible = {}
    for device, found in fitting.items():
        if len(found) == 1 and all(rivals[address] == 1 for address in found):
            ((address, hellos),) = found.items()
            device.claims += [Claim(event, "ue" if event.src.address == address else "network") for event in hellos]
        else:
            possible[device] = set(found)
    return possible


def _server_name(claim: Claim) -> tuple[str, ...]:
    return () if claim.peer.port == _SIP_OVER_TLS else claim.event.fields.texts("tls.server_name")


def _domains(device: Device) -> set[str]:
    hosts: set[str] = set()
    for claim in device.claims:
        fields = claim.event.fields
        hosts.update(uri_place(uri)[0] for name in _URIS for uri in fields.texts(name))
        hosts.update(host for name in _HOSTS for host in fields.texts(name))
        hosts.update(split_url(url).host for name in _URLS for url in fields.texts(name))
    return set(map(_domain, hosts))


def _domain(host: str) -> str:
    labels = host.lower().rstrip(".").split(".")
    return ".".join(labels[-2:]) if len(labels) > 1 and not labels[-1].isdigit() else ""
