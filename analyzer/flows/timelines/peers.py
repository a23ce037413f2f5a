"""Names the role of the other end of each of a UE's events."""

from analyzer.common.values import Endpoint
from analyzer.flows.model import Event
from analyzer.flows.signalling.purpose import IDMS

SIP_CORE, MEDIA_SERVER, HTTP_PROXY, HTTP_SERVER = "SIP core", "media server", "HTTP proxy", "HTTP server"
_ROLES = {"sip": SIP_CORE, "tls": ""}

Ends = tuple[Endpoint, Endpoint]  # the UE's end, then its peer's


def ends(event: Event) -> Ends:
    return (event.src, event.dst) if event.sender == "ue" else (event.dst, event.src)


def name_peers(events: list[Event]) -> None:
    """A request through a proxy has the role of the server that it is for; its connection has the proxy's."""
    known: dict[object, str] = {}  # by host, by connection and by endpoint
    unnamed = []
    for event in events:
        is_http = event.protocol == "http"
        role = event.peer_role = _by_content(event) if is_http else _ROLES.get(event.protocol, MEDIA_SERVER)
        if not role:
            unnamed.append(event)
        elif event.message:
            if is_http:
                host = event.fields.first("host")
                # Of a server that has several roles, only the IdM server has pages that nothing marks.
                if host and role != HTTP_PROXY and known.get(host) != IDMS:
                    known[host] = role
                if event.message.target.startswith(("http://", "https://")):
                    role = HTTP_PROXY
            known.setdefault(event.dst if event.sender == "ue" else event.src, role)
            layer = event.connection
            while layer is not None:
                known.setdefault(layer, role)
                layer = layer.outer
    for event in sorted(unnamed, key=lambda event: event.protocol == "tls"):
        host = event.fields.first("host") if event.message else None
        role = known.get(host, "") if host else known.get(event.connection) or known.get(ends(event)[1], "")
        event.peer_role = role or HTTP_SERVER
        known.setdefault(event.connection, event.peer_role)


def _by_content(event: Event) -> str:
    if event.fields.first("method") == "CONNECT":
        return HTTP_PROXY
    for member in (event.answers, event) if event.answers else (event, *event.replies):
        if member.peer_role:
            return member.peer_role
    return ""
