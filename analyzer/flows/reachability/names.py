"""Follows DNS: which names did not resolve, and which name an address stands for."""

from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import field

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import FRAMES_KEPT
from analyzer.common.ties import Ties
from analyzer.common.values import Stamp
from analyzer.flows.reachability.model import COPY_SECONDS, TRIES, Failure, Stage
from analyzer.protocols.dns import AAAA, A, DnsMessage

PATIENCE = 5.0  # seconds that a resolver commonly waits for one answer
_ERRORS = {
    2: "the DNS server reports a failure (SERVFAIL)",
    3: "the DNS server says that there is no such name (NXDOMAIN)",
    5: "the DNS server refuses the query (REFUSED)",
}
_NO_ADDRESS = "the DNS server has no address for it"


@dataclass(slots=True)
class _Lookup:
    """One client's queries for the addresses of one name, since it last got one."""

    first: Stamp
    last: Stamp
    resolver: str
    waiting: dict[int, list[Stamp]] = field(default_factory=dict)  # the unanswered queries, by type
    errors: dict[int, str] = field(default_factory=dict)  # by type
    frames: list[int] = field(default_factory=list)  # of the negative answers
    count: int = 0
    resolved: Stamp | None = None


class Names:
    def __init__(self, ties: Ties) -> None:
        self._ties = ties  # one host's answers name the servers of all
        self.by_address: dict[str, str] = {}  # the latest name that gave it
        self.sip_hosts: set[str] = set()
        self.overflow: Stamp | None = None
        self.dead_resolvers: dict[tuple[str, str], str] = {}  # the ICMP error, by client and resolver
        self._open: dict[tuple[str, str], _Lookup] = {}
        self._ended: list[tuple[tuple[str, str], _Lookup]] = []
        self._resolved: dict[str, Stamp] = {}  # the latest time for each name

    def take(self, message: DnsMessage, src: str, dst: str, at: Stamp) -> None:
        client, resolver = (dst, src) if message.is_response else (src, dst)
        key = client, message.name
        if message.is_response and (message.addresses or message.targets):
            self._resolve(key, message, at)
            return
        if message.type not in (A, AAAA):  # without NAPTR and SRV records, a client asks for these (RFC 3263 4.2)
            return
        lookup = self._open.get(key)
        if lookup is None:
            known = self._resolved.get(message.name)
            if message.is_response and known and at.time - known.time < PATIENCE:
                return  # the other address family has answered
            if len(self._open) + len(self._ended) >= limits.DNS_NAMES:
                self.overflow = self.overflow or at
                return
            lookup = self._open[key] = _Lookup(at, at, resolver)
        lookup.last = at
        if not message.is_response:
            queries = lookup.waiting.setdefault(message.type, [])
            if len(queries) < FRAMES_KEPT and not (queries and at.time - queries[-1].time < COPY_SECONDS):
                queries.append(at)
            return
        lookup.waiting.pop(message.type, None)
        if message.rcode or message.is_empty:
            other = f"the DNS server answers with error {message.rcode}" if message.rcode else _NO_ADDRESS
            lookup.errors[message.type] = _ERRORS.get(message.rcode, other)
            lookup.count += 1
            lookup.frames += [at.frame] * (len(lookup.frames) < FRAMES_KEPT)

    def _resolve(self, key: tuple[str, str], message: DnsMessage, at: Stamp) -> None:
        name = message.name
        if len(self._resolved) + len(self.by_address) + len(self.sip_hosts) >= 4 * limits.DNS_NAMES:
            self.overflow = self.overflow or at
        else:
            if name.startswith(("_sip._", "_sips._")):
                self.sip_hosts.update(message.targets)
                for target in message.targets:
                    self._ties.have(("SIP host", target), at.frame)
            for address in message.addresses:
                self._ties.have(("name of", address), at.frame)
            self._resolved[name.split(".", 2)[-1] if name.startswith("_") else name] = at
            self.by_address.update(dict.fromkeys(message.addresses, name))
        lookup = self._open.pop(key, None)
        if (
            lookup
            and at.time - lookup.first.time > PATIENCE
            and (lookup.errors.get(message.type) or _is_silent(lookup))
        ):
            lookup.resolved = at
            self._ended.append((key, lookup))

    def failures(self, end: float, heard: Container[str]) -> Iterator[Failure]:
        """`heard` has the addresses that were sent anything. For others, the capture may lack that direction."""
        # A resolver also tries a name with each domain of its search list behind it.
        resolved: dict[str, list[Stamp]] = defaultdict(list)
        for name, at in self._resolved.items():
            self._ties.have(("resolved", name), at.frame)
            for stem in _stems(name):
                self._ties.have(("resolved with a suffix", stem), at.frame)
                resolved[stem] = [max([at, *resolved[stem]])]
        for (client, name), lookup in [*self._ended, *self._open.items()]:
            stems = _stems(name)
            if any(stem in self._resolved or (client, stem) in self._open for stem in stems):
                continue
            near = [*resolved.get(name, ()), *filter(None, [self._resolved.get(name)])]
            if not lookup.resolved and any(lookup.first.time - PATIENCE < at.time for at in near):
                lookup.resolved = max(*near, lookup.first)
            if found := self._outcome(client, lookup, end, heard):
                for mark in (("resolved with a suffix", name), *(("resolved", stem) for stem in (name, *stems))):
                    self._ties.seek(mark, lookup.first.frame)
                how, frames, count = found
                first, last = lookup.first, lookup.last
                yield Failure(
                    Stage.NAME, client, None, name, how, first, last, frames, count, recovered=lookup.resolved
                )

    def _outcome(
        self, client: str, lookup: _Lookup, end: float, heard: Container[str]
    ) -> tuple[str, list[int], int] | None:
        errors = lookup.errors
        # Many servers have no IPv6 address, and the client may still hold the other.
        if errors == {AAAA: _NO_ADDRESS} and (":" not in client or A in lookup.waiting):
            errors = {}
        if errors:
            return errors.get(A) or errors[AAAA], lookup.frames, lookup.count
        queries = max(lookup.waiting.values(), key=len, default=[])
        frames = [query.frame for query in queries]
        if queries and (error := self.dead_resolvers.get((client, lookup.resolver))):
            return f"the queries to the DNS server {lookup.resolver} draw {error}", frames, len(frames)
        overdue = len(queries) > 1 and end - queries[-1].time > PATIENCE
        if client in heard and (overdue or _is_silent(lookup)):
            return f"the DNS server {lookup.resolver} does not answer", frames, len(frames)
        return None


def _is_silent(lookup: _Lookup) -> bool:
    return any(len(queries) >= TRIES for queries in lookup.waiting.values())


def _stems(name: str) -> list[str]:
    """What the name may have been before a search domain was put behind it."""
    labels = name.split(".")
    return [".".join(labels[:count]) for count in range(1, min(len(labels), 12))]
