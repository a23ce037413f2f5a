"""A result together with what it was made from, for an output that needs more than its texts."""

from dataclasses import field

from analyzer.capture.index import Index
from analyzer.common.classes import dataclass
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.result.masking import Masker
from analyzer.result.model import Result


@dataclass(slots=True)
class Workings:
    """Filled in as a result is built."""

    ids: dict[Event | None, int] = field(default_factory=dict)  # of the result's messages
    masker: Masker | None = None  # None if secrets are shown


@dataclass(frozen=True, slots=True)
class Analysis:
    result: Result
    workings: Workings
    index: Index  # whose frames can still be read
    reading: Reading
    timelines: list[Timeline]  # those that the result keeps
