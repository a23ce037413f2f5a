"""The one function for a part, or for a whole capture: read, judge and triage."""

from dataclasses import replace
from operator import attrgetter

from analyzer.common.errors import InputError
from analyzer.conformance.judge.outcome import Judgement
from analyzer.conformance.judge.run import judge
from analyzer.conformance.language.loader import load_rules
from analyzer.flows.reading import read_capture
from analyzer.flows.reading_model import Reading
from analyzer.parts import abridge
from analyzer.parts.call_facts import watch_call_facts
from analyzer.parts.detach import detach
from analyzer.parts.keys import PartKeyring
from analyzer.parts.links import note_ties
from analyzer.parts.model import Abridging, Examined, Question, Task
from analyzer.result.selection import matching_timelines
from analyzer.triage.run import observe

_GAP = attrgetter("start", "end", "src", "dst", "hides", "why")


def examine_part(task: Task) -> Examined:
    """What a worker runs."""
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


def examine_reading(reading: Reading, question: Question, abridging: Abridging | None) -> Examined:
    rulebook = load_rules(question.rules, release=question.release)
    if rulebook.digest != question.digest:
        raise InputError("the rule files changed during the run, or are not the same on a worker")
    chosen = None if question.ue is None else matching_timelines(reading.timelines, question.ue)
    timelines = reading.timelines if chosen is None else chosen
    # What is listed for a named case depends on all UEs, so they cannot be judged again one by one.
    brief = abridging is not None and not question.cases
    judgement = Judgement()
    if timelines or chosen is None:
        judgement = judge(reading, rulebook, question.cases, question.pixit, timelines, question.judge, brief=brief)
    observations = observe(reading, judgement.harmful, question.pixit, question.access_time_limit)
    examined = Examined(reading=reading, judgement=judgement, observations=observations, chosen=chosen)
    if abridging:
        problems = abridge.problems(examined)
        full = abridge.kept_in_full(reading.timelines, problems, abridging)
        if brief and full:
            again = judge(reading, rulebook, (), question.pixit, full, question.judge, harms=False)
            judgement.cases = [case for case in judgement.cases if case.timeline not in full] + again.cases
            judgement.departures = [c for c in judgement.departures if c.timeline not in full] + again.departures
        abridge.abridge(examined, set(timelines).difference(full), abridge.named(timelines, abridging))
    return examined
