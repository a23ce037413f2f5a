"""Judges and triages what was read of a part, or of a whole capture."""

from analyzer.common.errors import InputError
from analyzer.conformance.judge.outcome import Judgement
from analyzer.conformance.judge.run import judge
from analyzer.conformance.language.loader import load_rules
from analyzer.flows.reading_model import Reading
from analyzer.parts import abridge
from analyzer.parts.model import Abridging, Examined, Question
from analyzer.result.selection import matching_timelines
from analyzer.triage.run import observe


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
