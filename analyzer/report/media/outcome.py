"""What writing a file found out, for the line that names it."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.report.media.spool import LONGEST_PAUSE
from analyzer.report.wording import counted


@dataclass(slots=True)
class Outcome:
    lost: int = 0  # packets
    unreadable: int = 0
    seconds: float | None = None
    shortened: bool = False
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        facts = (
            self.seconds is not None and f"{self.seconds:.1f} s",
            self.lost and f"{counted(self.lost, 'packet')} lost",
            self.unreadable and f"{counted(self.unreadable, 'packet')} unreadable",
            self.shortened and f"pauses cut to {LONGEST_PAUSE:.0f} s",
            *self.notes,
        )
        return ", ".join(fact for fact in facts if isinstance(fact, str))
