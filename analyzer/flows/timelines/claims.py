"""An event, with the UE's part in it."""

from functools import lru_cache

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, Sender
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.protocols.message import Headers


@dataclass(frozen=True, slots=True)
class Relay:
    """A proxy between a UE and the capture point, and what its messages tell of that UE."""

    address: str
    ue: str  # the UE's address; the proxy's if nothing tells it
    identity: str
    rewrites: bool  # it is a B2BUA


@dataclass(slots=True)
class Claim:
    """An event on a UE's own hop, or on the nearest one that the capture has."""

    event: Event
    sender: Sender
    ids: SipIds | None = None
    relay: Relay | None = None

    @property
    def own(self) -> Endpoint:
        if self.relay:
            return Endpoint(self.relay.ue, 0)
        return self.event.src if self.sender == "ue" else self.event.dst

    @property
    def peer(self) -> Endpoint:
        return self.event.dst if self.sender == "ue" else self.event.src


def sent_by(headers: Headers) -> tuple[str, int | None]:
    """The host and port of the top Via."""
    return _place_in_via((headers.first("via") or "").partition(";")[0])


@lru_cache(256)  # without its branch, each request of a UE has the same
def _place_in_via(via: str) -> tuple[str, int | None]:
    words = via.partition(",")[0].replace(" :", ":").replace(": ", ":").split()
    return host_and_port(words[-1] if len(words) > 1 else "")


def uri_place(uri: str) -> tuple[str, int | None]:
    return host_and_port(uri.partition(":")[2].rpartition("@")[2].partition(";")[0])


def host_and_port(text: str) -> tuple[str, int | None]:
    host, colon, port = text.rpartition(":")
    if colon and port.isascii() and port.isdigit() and len(port) < 6:
        return host.strip("[]").lower(), int(port)
    return text.strip("[]").lower(), None
