"""Names the role of the other end of each of a UE's events."""

from analyzer.flows.model import Event
from analyzer.flows.signalling.carriage import layers
from analyzer.flows.signalling.purpose import IDMS, server_role

SIP_CORE, MEDIA_SERVER, HTTP_PROXY, HTTP_SERVER = "SIP core", "media server", "HTTP proxy", "HTTP server"


def name_peers(events: list[Event]) -> None:
    """A request through a proxy has the role of the server that it is for; the connection has the proxy's."""
    by_host: dict[str | None, str] = {}
    for event in events:
        if event.protocol == "http":
            exchange = (event.answers, event) if event.answers else (event, *event.replies)
            event.peer_role = next(filter(None, (server_role(member.fields) for member in exchange)), "")
            host = event.fields.first("host")
            # Of a server that has several roles, only the IdM server has pages that nothing marks.
            if host and event.peer_role and by_host.get(host) != IDMS:
                by_host[host] = event.peer_role
        elif event.protocol != "tls":
            event.peer_role = SIP_CORE if event.protocol == "sip" else MEDIA_SERVER

    known: dict[object, str] = {}
    for event in events:
        if event.message is None:
            continue
        if event.fields.first("method") == "CONNECT":
            event.peer_role = HTTP_PROXY
        elif not event.peer_role:
            event.peer_role = by_host.get(event.fields.first("host")) or known.get(event.connection, HTTP_SERVER)
        absolute = event.message.target.startswith(("http://", "https://")) and event.protocol == "http"
        for key in (*layers(event.connection), event.dst if event.sender == "ue" else event.src):
            known.setdefault(key, HTTP_PROXY if absolute else event.peer_role)

    for event in events:
        if event.protocol == "tls":
            peer = event.dst if event.sender == "ue" else event.src
            event.peer_role = known.get(event.connection) or known.get(peer, HTTP_SERVER)
