"""What goes wrong most often, counted in captures so that one large capture does not drown the others."""

from dataclasses import dataclass, field

from analyzer.campaign.model import Attempt, Campaign, Entry

_GRAVEST_FIRST = ("FAIL", "error", "INCONCLUSIVE", "warning")


@dataclass
class Common:
    """A step and field at which attempts first go wrong, or the code of a finding."""

    grade: str  # a verdict or a severity
    title: str
    example: str
    places: dict[str, tuple[Entry, Attempt | None]] = field(default_factory=dict)  # the first in each capture
    count: int = 0


def commonest(campaign: Campaign) -> list[Common]:
    found: dict[tuple[str, str], Common] = {}

    def note(grade: str, title: str, text: str, count: int, entry: Entry, attempt: Attempt | None) -> None:
        common = found.setdefault((grade, title), Common(grade, title, text))
        common.places.setdefault(entry.stem, (entry, attempt))
        common.count += count

    for entry in campaign.captures:
        for attempt in entry.cases:
            if attempt.verdict in ("FAIL", "INCONCLUSIVE"):
                where = [attempt.case, attempt.step and f"step {attempt.step}", attempt.field]
                text = attempt.text.removeprefix(f"{attempt.field}: ")
                note(attempt.verdict, ", ".join(filter(None, where)), text, 1, entry, attempt)
        for cause in entry.causes:
            note(cause.severity, cause.code, cause.text, cause.count, entry, None)
    return sorted(found.values(), key=lambda one: (-len(one.places), _GRAVEST_FIRST.index(one.grade), one.title))
