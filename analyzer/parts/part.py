"""What a worker runs: it reads one part, and examines it as a whole capture would be."""

from dataclasses import replace
from operator import attrgetter

from analyzer.flows.reading import read_capture
from analyzer.parts.call_facts import watch_call_facts
from analyzer.parts.detach import detach
from analyzer.parts.keys import PartKeyring
from analyzer.parts.links import note_ties
from analyzer.parts.model import Examined, Task
from analyzer.parts.work import examine_reading

_GAP = attrgetter("start", "end", "src", "dst", "hides", "why")


def examine_part(task: Task) -> Examined:
    shared = task.shared
    recording = replace(task.recording, notices=[], gaps=[*task.recording.gaps, *shared.gaps])
    keyring = PartKeyring(task.keys, shared.keys, shared.users)
    reading = read_capture(task.frames, recording, keyring, elsewhere=shared.elsewhere)
    note_ties(reading, shared.keys)
    asked = watch_call_facts(reading, shared.call_facts)
    examined = examine_reading(reading, task.question, task.abridging)
    examined.asked = asked
    given = set(map(_GAP, recording.gaps))
    reading.gaps = [gap for gap in reading.gaps if _GAP(gap) not in given]
    detach(examined)
    return examined
