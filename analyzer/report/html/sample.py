"""Which UEs of a large capture the report holds in full, so that it can still be mailed and opens at once."""

from collections import Counter
from random import Random

from analyzer.result.model import Call, Result
from analyzer.result.records import AbridgedUe
from analyzer.result.ue_totals import UeTotals, ue_totals

MOST_MESSAGES = 10_000
MOST_ROWS = 2_000  # of the table of calls, and of that of UEs
_LEAST_OTHERS = 5  # so that there is a good run to compare with


def ues_left_out(result: Result) -> set[str]:
    """The addresses of the UEs whose messages and step tables are not embedded.

    Of those that the result holds in full, the UE of which an incident tells always stays. The others that met an
    incident follow, and then a sample of the rest, while there is room.
    """
    abridged = {ue.address for ue in result.ues if isinstance(ue, AbridgedUe)}
    sizes = Counter(message.ue for message in result.messages if message.ue and message.ue not in abridged)
    if sizes.total() <= MOST_MESSAGES:
        return abridged
    affected = dict.fromkeys(ue for incident in result.incidents for ue in incident.ues if ue in sizes)
    kept = {incident.ue for incident in result.incidents if incident.ue}
    others = [ue for ue in sizes if ue not in affected and ue not in kept]
    Random(0).shuffle(others)
    kept.update(others[:_LEAST_OTHERS])
    room = MOST_MESSAGES - sum(sizes[ue] for ue in kept)
    for ue in [*affected, *others]:
        if ue not in kept and sizes[ue] <= room:
            kept.add(ue)
            room -= sizes[ue]
    return abridged | (sizes.keys() - kept)


def listed_calls(result: Result) -> list[tuple[int, Call]]:
    """Each with its number."""
    calls = list(enumerate(result.calls, 1))
    return calls if len(calls) <= MOST_ROWS else sorted(calls, key=lambda item: not item[1].incidents)[:MOST_ROWS]


def listed_ues(result: Result) -> list[UeTotals]:
    """Those with the worst incidents first."""
    return sorted(ue_totals(result), key=lambda ue: min(ue.incidents, default=len(result.incidents)))[:MOST_ROWS]
