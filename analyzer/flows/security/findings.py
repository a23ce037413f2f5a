"""What one examination of a message found, and how that becomes the fields of its event."""

from collections.abc import Callable
from dataclasses import field
from typing import Final, Literal

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable
from analyzer.flows.model import Event, View
from analyzer.keys.keyring import Key
from analyzer.protocols.xml_paths import PathIndex

VALID: Final = "valid"
INVALID: Final = "invalid"


@dataclass(frozen=True, slots=True)
class Doubt:
    """A test whose meaning depends on whether a key is right, which a later message may still show."""

    why: Unreadable  # the outcome if that is never shown
    proved: Callable[[], bool]
    then: Literal["valid", "invalid"] = INVALID
    suspects: tuple[Key, ...] = ()  # the keys that were named and did not fit


Outcome = str | Unreadable | Doubt


@dataclass(slots=True)
class Findings:
    event: Event
    lost: Unreadable | None  # part of the body is missing, which explains any malformation or mismatch
    final: bool = False  # the whole capture has been read
    values: dict[str, list[Outcome]] = field(default_factory=dict)
    indexes: dict[str, PathIndex] = field(default_factory=dict)
    closed_families: dict[str, Unreadable] = field(default_factory=dict)
    protected: list[tuple[str, Unreadable | Doubt]] = field(default_factory=list)  # what may have stayed closed
    defects: list[str] = field(default_factory=list)
    views: list[View] = field(default_factory=list)
    unsettled: bool = False  # what the rest of the capture shows may change these findings
    searched: int = 0  # keys tried beyond those that the message names

    @property
    def addresses(self) -> tuple[str, str]:
        """The two ends, whichever of them sent the message."""
        first, second = self.event.src.address, self.event.dst.address
        return (first, second) if first < second else (second, first)

    def add(self, name: str, outcome: Outcome, what: str = "") -> None:
        """One occurrence of a field. `what` names the protected thing, for the list of what stayed closed."""
        if self.lost and outcome == INVALID:
            outcome = self.lost
        if not isinstance(outcome, str):
            self.unsettled = True
            if what:
                self.protected.append((what, outcome))
        self.values.setdefault(name, []).append(outcome)

    def malformed(self, defect: str, *families: str) -> None:
        if self.lost:
            self.close(self.lost, *families)
        else:
            self.defects.append(defect)

    def close(self, why: Unreadable, *families: str) -> None:
        for family in families:
            self.closed_families.setdefault(family, why)

    def settle(self, outcome: Outcome) -> str | Unreadable:
        if not isinstance(outcome, Doubt):
            return outcome
        if not outcome.proved():
            return outcome.why
        return self.lost if self.lost and outcome.then == INVALID else outcome.then

    def state(self) -> None:
        """Set the fields that a later examination can replace."""
        fields = self.event.fields
        for name, outcomes in self.values.items():
            if not self.unsettled:
                fields.set(name, outcomes[0] if len(outcomes) == 1 else outcomes)  # type: ignore[arg-type]  # all are texts
                continue
            settled = [self.settle(outcome) for outcome in outcomes]
            texts = [outcome for outcome in settled if isinstance(outcome, str)]
            unreadable = next((outcome for outcome in settled if isinstance(outcome, Unreadable)), None)
            # One occurrence that is provably bad decides, whatever the unreadable ones are.
            fields.set(name, texts if unreadable is None or INVALID in texts else unreadable)
        for family, index in self.indexes.items():
            fields.resolve(family, index.find)

    def conclude(self) -> None:
        """Set everything, once."""
        self.state()
        for family, why in self.closed_families.items():
            self.event.fields.close(why, family)
        for defect in dict.fromkeys(self.defects) if self.defects else ():
            self.event.fields.add("defect", defect)
        self.event.views += self.views
