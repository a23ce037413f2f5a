"""All that the flows layer makes of a capture."""

from collections.abc import Callable
from dataclasses import field

from analyzer.capture.damage import Findings
from analyzer.capture.model import CaptureFile
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Notice
from analyzer.common.ties import Ties
from analyzer.flows.calls.model import Call, Leg
from analyzer.flows.model import Event, Ledger, MediaStream, Timeline
from analyzer.flows.reachability.model import Reachability
from analyzer.flows.timelines.moves import Presence
from analyzer.keys.keyring import Keyring


@dataclass(slots=True, kw_only=True)
class Reading:
    """A capture, read."""

    files: list[CaptureFile]
    start: float | None  # time of the first frame
    end: float | None  # up to when the capture was running: its last frame, or its recorded end
    locate: Callable[[int], tuple[str | None, int]]  # a frame's file (None if there is but one) and number there
    timelines: list[Timeline]
    strays: list[Event]  # on no UE's timeline, such as hops inside the core
    stray_streams: list[MediaStream]
    gaps: list[Gap]
    notices: list[Notice]
    ledger: Ledger
    keyring: Keyring
    reachability: Reachability = field(default_factory=Reachability)
    ties: Ties = field(default_factory=Ties)
    presences: list[Presence] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)  # of each timeline in turn
    calls: list[Call] = field(default_factory=list)  # each once, with all its UEs
    damage: Findings = field(default_factory=dict)  # what its checksums have shown, for a further pass

    def cite(self, frame: int) -> str:
        file, number = self.locate(frame)
        return f"frame {number} of {file}" if file else f"frame {number}"
