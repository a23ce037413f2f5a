"""What stands for a part that could not be analysed, so that its UEs do not vanish and the run cannot pass."""

from collections import Counter
from collections.abc import Collection, Sequence

from analyzer.capture.frames import Frames
from analyzer.capture.index import Recording
from analyzer.common.health import Notice
from analyzer.common.traffic import Content
from analyzer.conformance.judge.outcome import Judgement, StepOutcome, undecided
from analyzer.conformance.judge.stand_in import stand_in, undecided_step
from analyzer.flows.model import Counts, Ledger, Outline, Timeline
from analyzer.flows.reachability.model import Reachability
from analyzer.flows.reading_model import Reading
from analyzer.keys.keyring import Keyring
from analyzer.parts.codes import PART_FAILED
from analyzer.parts.model import Examined
from analyzer.triage.model import Observations

CASE_ID = "mcx-analysis"
_NAMED = 8


def lost_part(frames: Frames, recording: Recording, addresses: Collection[str], reason: str) -> Examined:
    """`addresses` are those of its hosts that are no servers. Which of them are UEs is not known."""
    first, names = frames.numbers[0], list(addresses)
    hosts = ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else "")
    text = f"The {len(frames):,} frames of {hosts or 'the servers'} were not analysed: {reason}."
    timelines = [Timeline(address=name, addresses={name}, outline=Outline(first, 0, frozenset())) for name in names]
    owners: Sequence[Timeline | None] = timelines or (None,)
    cases = [stand_in(CASE_ID, "Analysing the traffic", owner, [_step(reason)]) for owner in owners]
    reading = Reading(
        files=[],
        start=recording.start,
        end=recording.end,
        locate=recording.locate,
        timelines=timelines,
        strays=[],
        stray_streams=[],
        gaps=[],
        notices=[Notice(PART_FAILED, text, tuple(names), PART_FAILED.remedy, [first], 1)],
        ledger=Ledger(Counts(frames=len(frames)), Counter({Content("Frames not analysed", read=False): len(frames)})),
        keyring=Keyring(),
        reachability=Reachability(only_sip_port=True),
    )
    return Examined(reading=reading, judgement=Judgement(cases), observations=Observations(), chosen=None)


def _step(reason: str) -> StepOutcome:
    return undecided_step("-", "Its frames are analysed.", undecided("", "an analysis", reason, PART_FAILED.remedy))
