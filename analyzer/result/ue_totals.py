"""What each UE of a result did, summed up for a table."""

from collections import Counter, defaultdict
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.result.records import AbridgedUe, Overall, Tabled, Verdict, overall


@dataclass(kw_only=True)
class UeTotals:
    address: str
    identity: str
    services: list[str]
    verdict: Overall | None = None  # None if nothing of it was judged
    messages: int = 0
    calls: list[int] = field(default_factory=list)  # their numbers
    talk_bursts: int = 0  # its own
    worst_access_ms: float | None = None
    incidents: list[int] = field(default_factory=list)  # their indexes


def message_counts(result: Tabled) -> Counter[str | None]:
    """By UE, with those that were not built."""
    counts = Counter(message.ue for message in result.messages)
    for ue in result.ues:
        if isinstance(ue, AbridgedUe):
            counts[ue.address] = max(ue.messages, counts[ue.address])
    return counts


def ue_totals(result: Tabled) -> list[UeTotals]:
    """One for each address."""
    totals: dict[str | None, UeTotals] = {
        ue.address: UeTotals(address=ue.address, identity=next(iter(ue.identities), ""), services=ue.services)
        for ue in result.ues
    }
    messages = message_counts(result)
    bursts = Counter(burst.ue for call in result.calls for burst in call.bursts)
    verdicts: dict[str | None, list[Verdict]] = defaultdict(list)
    for case in result.cases:
        verdicts[case.ue].append(case.counts_as)
    for address, ue in totals.items():
        ue.messages, ue.talk_bursts = messages[address], bursts[address]
        ue.verdict = overall(verdicts[address]) if address in verdicts else None
    for number, call in enumerate(result.calls, 1):
        for address in totals.keys() & call.ues:
            totals[address].calls.append(number)
    for index, incident in enumerate(result.incidents):
        for address in totals.keys() & {incident.ue, *incident.ues}:
            totals[address].incidents.append(index)
    for measure in result.timings.measures:
        if measure.name == "access-time" and measure.milliseconds is not None and measure.ue in totals:
            ue = totals[measure.ue]
            ue.worst_access_ms = max(measure.milliseconds, ue.worst_access_ms or 0.0)
    return list(totals.values())
