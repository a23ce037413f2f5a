"""What each part must be told of the others: servers' roles, keys, users, gaps, and calls with several UEs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from analyzer.common.health import Gap
from analyzer.common.ties import Elsewhere
from analyzer.flows.calls.facts import call_facts
from analyzer.flows.calls.joining import join_calls
from analyzer.flows.model import Timeline
from analyzer.flows.reading_model import Reading
from analyzer.parts.call_facts import by_key, was_misled
from analyzer.parts.keys import LearntKeys
from analyzer.parts.model import Examined, Shared, UeKey


class Sharing:
    def __init__(self, parts: list[Examined]) -> None:
        self._readings = readings = [part.reading for part in parts]
        self.timelines = sorted((t for reading in readings for t in reading.timelines), key=lambda t: t.key)
        self.legs = sorted((leg for reading in readings for leg in reading.legs), key=lambda leg: leg.timeline.key)
        self.calls = join_calls(self.legs)
        self.facts = call_facts(self.calls)
        self._facts = by_key(self.facts)
        self._servers: dict[str, int] = {}
        for reading in readings:
            for address, (_, evidence) in reading.ties.roles.items():
                self._servers[address] = max(evidence, self._servers.get(address, 0))
        self._other_ports = not all(reading.reachability.only_sip_port for reading in readings)
        self._gaps = list(self._common_gaps())

    def told(self, part: Examined, before: Shared) -> Shared:
        """The same as `before`, unless the part would find otherwise for knowing more."""
        reading = part.reading
        servers = {
            address: self._servers[address]
            for address, (as_ue, as_server) in reading.ties.roles.items()
            if as_server <= as_ue and as_server < self._servers[address]
        }
        other_ports = self._other_ports and reading.reachability.only_sip_port and bool(reading.timelines)
        wants_keys = reading.ledger.closed or reading.keyring.missed
        new_keys = self._keys.wanted(reading.keyring, reading.ledger.closed, before.keys) if wants_keys else ()
        own = {timeline.key for timeline in reading.timelines}
        misled = was_misled(part.asked, self._facts)
        return Shared(
            elsewhere=Elsewhere({**before.elsewhere.servers, **servers}, other_ports),
            keys=(*before.keys, *new_keys),
            users=before.users or (self._users if reading.keyring.unnamed and self._knows_more(reading) else ()),
            gaps=tuple(self._gaps_for(reading)) if reading.timelines else (),
            call_facts={ue: self._facts[ue] for ue in own & self._facts.keys()} if misled else before.call_facts,
        )

    def left_out(self) -> set[UeKey]:
        """The UEs that a call did not serve."""
        receptions = (got for call in self.calls for burst in call.bursts for got in burst.receptions)
        return {got.leg.timeline.key for got in receptions if got.is_left_out}

    @cached_property
    def _keys(self) -> LearntKeys:
        return LearntKeys(reading.keyring for reading in self._readings)

    @cached_property
    def _users(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(user for reading in self._readings for user in _users_of(reading)))

    def _knows_more(self, reading: Reading) -> bool:
        return len(self._users) > len(set(_users_of(reading)))

    def _common_gaps(self) -> Iterator[tuple[Reading | None, Gap]]:
        """Those that may hide messages of a UE whose frames they are not among, each with the part that has it."""
        tunnels = {ends for reading in self._readings for ends in reading.ties.tunnels}
        ues = {address for timeline in self.timelines for address in timeline.addresses}
        for reading in self._readings:
            for gap in reading.gaps:
                ends = frozenset(end.address for end in (gap.src, gap.dst) if end)
                if gap.src and not gap.src.port and ends in tunnels:  # as its part did not know
                    yield None, replace(gap, src=None, dst=None)
                elif ues.isdisjoint(ends) and (gap.server_name or not (gap.src and gap.dst)):
                    yield reading, gap

    def _gaps_for(self, reading: Reading) -> list[Gap]:
        """Closed TLS of nobody's may be a UE's if it is of the IP version that the UE does not show."""
        unused = {version for timeline in reading.timelines for version in _unused_versions(timeline)}
        gaps = (gap for source, gap in self._gaps if source is not reading)
        wanted = [gap for gap in gaps if not (gap.src and gap.dst) or (":" in gap.src.address) in unused]
        return sorted(wanted, key=lambda gap: (gap.start, gap.end))


def _unused_versions(timeline: Timeline) -> set[bool]:
    return {False, True} - {":" in address for address in timeline.addresses}


def _users_of(reading: Reading) -> Iterator[str]:
    yield from (identity for timeline in reading.timelines for identity in timeline.identities)
    yield from reading.keyring.users
