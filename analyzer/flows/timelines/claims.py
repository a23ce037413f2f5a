"""An event, with the UE's part in it."""

from collections.abc import Sequence
from functools import lru_cache

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, Sender
from analyzer.flows.signalling.envelope import items
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.message import Headers


@dataclass(frozen=True, slots=True)
class Relay:
    """A proxy between a UE and the capture point, and what its messages tell of that UE."""

    address: str
    ue: str  # the UE's address; the proxy's if nothing tells it
    identity: str
    rewrites: bool  # it is a B2BUA


class Claim:
    """An event on a UE's own hop, or on the nearest one that the capture has."""

    __slots__ = ("event", "identities", "ids", "own", "peer", "relay", "sender")

    def __init__(self, event: Event, sender: Sender, ids: SipIds | None = None, relay: Relay | None = None) -> None:
        self.event, self.sender, self.ids, self.relay = event, sender, ids, relay
        self.own, self.peer = (event.src, event.dst) if sender == "ue" else (event.dst, event.src)
        self.identities: Sequence[str] = ()  # the UE's public ones
        if relay:
            self.own, self.identities = Endpoint(relay.ue, 0), (relay.identity,)
        elif ids and event.message and (sender == "ue") == bool(event.message.method):
            self.identities = _identities(event, event.message.headers, ids)


def _identities(event: Event, headers: Headers, ids: SipIds) -> Sequence[str]:
    """In a request of the UE, or its response. The To of a request to the UE is none: it may name a group."""
    if ids.method == "REGISTER":
        uris = [ids.to_uri, *[uri for uri, _ in items(headers, "p-associated-uri")]]
    elif ids.method == "PUBLISH" or event.fields.first("initial") == "true":
        uris = [ids.from_uri]
    else:
        return ()
    return [uri.partition(";")[0] for uri in uris if uri and "anonymous" not in uri.lower()]


def sent_by(headers: Headers) -> tuple[str, int | None]:
    """The host and port of the top Via."""
    return _place_in_via((headers.first("via") or "").partition(";")[0])


@lru_cache(256)  # without its branch, each request of a UE has the same
def _place_in_via(via: str) -> tuple[str, int | None]:
    words = via.partition(",")[0].replace(" :", ":").replace(": ", ":").split()
    return host_and_port(words[-1] if len(words) > 1 else "")


@lru_cache(256)
def uri_place(uri: str) -> tuple[str, int | None]:
    return host_and_port(uri.partition(":")[2].rpartition("@")[2].partition(";")[0])


def host_and_port(text: str) -> tuple[str, int | None]:
    host, colon, port = text.rpartition(":")
    if colon and port.isascii() and port.isdigit() and len(port) < 6:
        return host.strip("[]").lower(), int(port)
    return text.strip("[]").lower(), None
