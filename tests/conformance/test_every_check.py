"""Violates every check of rules/, one at a time, and sees its declared outcome at its step.

The hosts are the captures of the passing regression cases, read by the product. A violation changes the fields that
the flows layer stated; tests/cases/ has the faults that are planted on the wire.

MCX_RULES and MCX_CASES narrow a run by hand to the rule files and the hosts whose paths hold one of their texts.
"""

import os
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

from analyzer.capture.source import Source
from analyzer.conformance.judge.attempts import find_attempts
from analyzer.conformance.judge.compiled import compiled_rules
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Setting
from analyzer.conformance.judge.outcome import Verdict
from analyzer.conformance.judge.requirements import judge_requirement, messages_for
from analyzer.conformance.judge.state_attempts import state_attempts
from analyzer.conformance.judge.states import StateJudge
from analyzer.conformance.judge.table import TableJudge
from analyzer.conformance.language.compile_rules import compile_rules
from analyzer.conformance.language.files import rule_files, shipped_rules
from analyzer.conformance.language.library import Library
from analyzer.keys.loader import load_keys
from tests.conformance.tamper import Tamper
from tests.lab.build import build
from tests.lab.script import load
from tests.reading import read_source
from tests.test_cases import case_files

RULES = compile_rules(release=18)


def chosen(variable, path):
    return any(text in path for text in os.environ.get(variable, "").split(","))


@dataclass
class Host:
    """A place where a step's message is judged and nothing is wrong."""

    evaluator: object
    pixit: dict
    opener: object
    event: object


def judge_again(case, host):
    history = History(host.evaluator.history.timeline, replace(host.evaluator.history.setting))
    if case.kind == "requirement":
        return judge_requirement(case, history, {})
    if case.machine:
        found = state_attempts(case, case.machine, history)
        return [
            row for attempt in found if host.event in attempt.evaluator.pool.sure for row in StateJudge(attempt).judge()
        ]
    attempts = [attempt for attempt in find_attempts(case, history) if attempt.opener is host.opener]
    return TableJudge(attempts[0].bind()).judge() if attempts else []


def read(path, folder):
    built = build(load(path), folder)
    arguments = [str(argument) for argument in built.arguments]
    keys = [Path(arguments[i + 1]) for i, word in enumerate(arguments) if word == "--keys"]
    with Source([built.capture]) as source:
        return read_source(source, load_keys(keys, [built.capture], {}))


def judged_events(binding, step):
    bound = binding.evaluator.bound
    if step.each:
        return list(binding.in_period(step))[-2:]
    return [bound[step.about or step]] if (step.about or step) in bound else []


def state_hosts(case, history):
    for attempt in state_attempts(case, case.machine, history):
        judge = StateJudge(attempt)
        if all(row.verdict not in (Verdict.FAIL, Verdict.INCONCLUSIVE) for row in judge.judge()):
            yield from ((row.step, attempt.evaluator, event) for row, events in judge.taken.items() for event in events)


def requirement_hosts(case, history):
    if case.service in ("", *history.timeline.services):
        evaluator = Evaluator(case, history, history.everything)
        for step in case.steps:
            yield from ((step, evaluator, event) for event, sure in messages_for(evaluator, step).items() if sure)


@pytest.fixture(scope="module")
def hosts(tmp_path_factory):
    found = defaultdict(list)
    for path in case_files():
        if not path.name.startswith("pass-") or not chosen("MCX_CASES", path.as_posix()):
            continue
        reading = read(path, tmp_path_factory.mktemp("host"))
        pixit = {}
        setting = Setting(pixit, RULES.pixit, reading.end, reading.cite, named=True, rules=compiled_rules(RULES))
        for timeline in reading.timelines:
            history = History(timeline, setting)
            for case in RULES.cases.values():
                if case.kind == "requirement":
                    for step, evaluator, event in requirement_hosts(case, history):
                        found[step].append(Host(evaluator, pixit, None, event))
                    continue
                if case.machine:
                    for step, evaluator, event in state_hosts(case, history):
                        found[step].append(Host(evaluator, pixit, None, event))
                    continue
                for attempt in find_attempts(case, history):
                    if not attempt.opener or not attempt.holds(case.applies):
                        continue
                    binding = attempt.bind()
                    if all(s.verdict not in (Verdict.FAIL, Verdict.INCONCLUSIVE) for s in TableJudge(binding).judge()):
                        for step in case.steps:
                            events = judged_events(binding, step)
                            found[step] += [Host(binding.evaluator, pixit, attempt.opener, event) for event in events]
    return found


def declared(case, step, check):
    if check.undecided and not check.note:
        return Verdict.INCONCLUSIVE
    return Verdict.NOTE if check.note else Verdict.FAIL if step.sender == case.judged else Verdict.INCONCLUSIVE


def fires(case, step, check, host):
    with Tamper(host.evaluator, host.pixit, step, host.event) as tamper:
        if check.condition is not None and not tamper.make(check.condition, True):
            return False
        tamper.settle_operands(check.row)
        for values in tamper.candidates(check.row):
            with tamper.branch() as trial:
                trial.put(check.row.ref, values)
                if trial.evaluator.test(check.row, host.event, step) is not False:
                    continue
                verdict = declared(case, step, check)
                for row in judge_again(case, host):
                    seen = any(o.check is check and o.verdict is verdict and o.side == step.sender for o in row.checks)
                    if row.label == step.label and seen and (check.note or row.verdict in (verdict, Verdict.FAIL)):
                        return True
    return False


def instances():
    """Each check at each step that has it. The services share one source, and one of them stands for all."""
    found = defaultdict(list)
    for case in RULES.cases.values():
        for step in case.steps:
            for position, check in enumerate(step.message.checks if step.message else ()):
                found[step.place, step.label, check.place, position].append((case, step, check))
    return found


def test_every_check_fires_at_its_step(hosts):
    """A row that many messages inherit need not be reached in each, if it fires in one."""
    silent, fired = [], set()
    for (_, _, place, _), variants in instances().items():
        if not chosen("MCX_RULES", place):
            continue
        case, step, check = variants[0]
        if place in fired and check.owner != step.message.name:
            continue
        trials = ((case, step, check, host) for case, step, check in variants for host in hosts[step])
        if any(fires(*trial) for trial in trials):
            fired.add(place)
        else:
            reason = "cannot fire" if any(hosts[s] for _, s, _ in variants) else "is in no passing case"
            silent.append((check, step, f"{place}: {check.row.ref.text} {reason} at step {step.label} of {case.id}"))
    wrong = [text for check, step, text in silent if check.place not in fired or check.owner == step.message.name]
    assert not wrong, "\n".join(wrong)


def test_every_row_of_the_rule_files_belongs_to_a_step():
    library = Library()
    library.add(rule_files(shipped_rules()), shipped=True)
    used = {place for _, _, place, _ in instances()}
    unused = [
        row.place
        for message in library.sections["messages"].values()
        if "fields" in message.value
        for rows in message.value["fields"].value.values()
        for row in (rows.value if isinstance(rows.value, list) else [rows])
        if row.place not in used
    ]
    assert not unused, "\n".join(unused)
