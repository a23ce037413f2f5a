"""What failed on the way to a server. Whose server it is, and whether it matters, is for triage to say."""

from dataclasses import field
from enum import Enum, auto

from analyzer.common.classes import dataclass
from analyzer.common.health import FRAMES_KEPT
from analyzer.common.values import Endpoint, Stamp

COPY_SECONDS = 0.1  # no stack tries again so soon, so the same packet was captured twice
TRIES = 3  # so many unanswered tries are no chance loss


class Stage(Enum):
    NAME = auto()
    TRANSPORT = auto()
    TLS = auto()


@dataclass(slots=True, eq=False)
class Failure:
    """The tries of one client at one server that failed in the same way, with no success between them."""

    stage: Stage
    client: str
    server: Endpoint | None  # None if its name did not resolve; port 0 for ESP
    name: str  # of the server, if DNS or TLS gave it
    how: str  # a clause, such as "it refused the TCP connection"
    first: Stamp  # the first try
    last: Stamp
    frames: list[int]  # that show it; the first few
    count: int = 1
    udp: bool = False
    recovered: Stamp | None = None  # when the client got through after all

    def add(self, later: "Failure") -> None:
        self.last, self.count = max(self.last, later.last), self.count + later.count
        self.frames = (self.frames + later.frames)[:FRAMES_KEPT]


@dataclass(slots=True)
class Reachability:
    failures: list[Failure] = field(default_factory=list)  # by their first try
    sip_hosts: set[str] = field(default_factory=set)  # the names that SRV records give for SIP
    only_sip_port: bool = False  # no packet of the capture is on another port, or in ESP
