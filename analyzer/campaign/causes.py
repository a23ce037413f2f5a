"""What goes wrong most often, counted in captures so that one large capture does not drown the others."""

from dataclasses import field

from analyzer.campaign.model import Campaign, Entry, Incident
from analyzer.common.classes import dataclass

_GRAVEST_FIRST = ("error", "warning", "info", "waived")


@dataclass
class Common:
    """The incidents of one kind."""

    example: Incident  # the first
    places: dict[str, Entry] = field(default_factory=dict)  # by name
    count: int = 0


def commonest(campaign: Campaign) -> list[Common]:
    """What is wrong with the devices comes before what the captures cannot show, and what is waived comes last."""
    found: dict[tuple[str, str], Common] = {}
    for entry in campaign.captures:
        for incident in entry.incidents:
            common = found.setdefault((incident.grade, incident.kind), Common(incident))
            common.places[entry.name] = entry
            common.count += incident.count

    def rank(one: Common) -> tuple[int, ...]:
        first = one.example
        return first.waived, first.side == "capture", -len(one.places), _GRAVEST_FIRST.index(first.grade)

    return sorted(found.values(), key=rank)
