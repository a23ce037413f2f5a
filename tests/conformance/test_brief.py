"""A brief run leaves out notes, the rows that pass, the steps of a case that passes, and nothing else."""

import pickle

import pytest

from analyzer.conformance.judge import run
from analyzer.conformance.judge.outcome import Verdict
from analyzer.conformance.language.loader import load_rules
from tests.conformance.test_every_check import read
from tests.test_cases import CASES, case_files

SAMPLE = [path for path in case_files() if path.name != "case.yaml"][::40]


def told(check):
    return check.verdict, check.check, check.event, check.frame, check.side, check.remedy, check.values, check.wanted


def place(problem):
    return problem and (problem[0].label, told(problem[1]))


def details(case):
    if case.verdict is Verdict.PASS and not case.left_at:
        return None
    quiet = (Verdict.PASS, Verdict.NOT_CHECKED, Verdict.NOTE)
    steps = [(s.label, s.verdict, s.event, [told(c) for c in s.checks if c.verdict not in quiet]) for s in case.steps]
    return case.purposes, steps


def essence(judgement):
    cases = [
        (
            case.id,
            case.timeline,
            case.attempt,
            case.verdict,
            place(case.first_problem),
            place(case.left_at),
            details(case),
        )
        for case in judgement.cases + judgement.departures
    ]
    return cases, judgement.not_judged, [(each.harm, each.event, told(each.check)) for each in judgement.harmful]


def passes(judgement):
    return sum(check.verdict is Verdict.PASS for case in judgement.cases for s in case.steps for check in s.checks)


@pytest.mark.parametrize("path", SAMPLE, ids=lambda path: path.relative_to(CASES).with_suffix("").as_posix())
def test_brief_and_full_runs_agree(path, tmp_path):
    reading = read(path, tmp_path)
    full = run.judge(reading, load_rules(), [], {}, reading.timelines, "both")

    brief = run.judge(reading, load_rules(), [], {}, reading.timelines, "both", brief=True)

    assert essence(brief) == essence(full)
    assert passes(brief) <= passes(full) / 2


def test_a_check_that_was_judged_can_be_sent_to_another_process(tmp_path):
    reading = read(next(path for path in case_files() if path.name.startswith("pass-")), tmp_path)
    cases = run.judge(reading, load_rules(), [], {}, reading.timelines).cases
    checks = [outcome.check for case in cases for step in case.steps for outcome in step.checks if outcome.check]

    copies = pickle.loads(pickle.dumps(checks))

    assert checks and [(c.row, c.condition) for c in copies] == [(c.row, c.condition) for c in checks]
