"""Runs one capture whole and cut as finely as can be, in this process, and tells how the results differ."""

import json
import pickle
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from unittest.mock import patch

from analyzer import api
from analyzer.parts import rounds, run

FINEST = 1000  # jobs


class Pickling:
    """Workers that are none, but that get and give nothing except by pickle."""

    remote = False

    def __init__(self):
        self.tasks = []

    def run(self, function, tasks):
        for task in tasks:
            self.tasks.append(task)
            yield task, pickle.loads(pickle.dumps(function(pickle.loads(pickle.dumps(task)))))


class Cut:
    """What became of the parts: how many were read, and how many were merged. None were if it was read whole."""

    def __init__(self):
        self.workers, self.merged = Pickling(), 0

    @property
    def read(self):
        return len(self.workers.tasks)


@contextmanager
def cutting():
    cut, merge = Cut(), rounds.merge

    def counting(parts, *others):
        cut.merged = len(parts)
        return merge(parts, *others)

    with (
        patch.object(run, "open_workers", lambda *_, **__: nullcontext(cut.workers)),
        patch.object(rounds, "merge", counting),
    ):
        yield cut


def result_of(capture, options, need="result"):
    with api.examine(capture if isinstance(capture, list) else [capture], options, need=need) as analysis:
        return analysis.result


def differences(one, other, place=""):
    if isinstance(one, dict) and isinstance(other, dict):
        if list(one) != list(other):
            yield f"{place}: names {[*one]} and {[*other]}"[:400]
        for name in one.keys() & other.keys():
            yield from differences(one[name], other[name], f"{place}.{name}")
    elif isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        for index, pair in enumerate(zip(one, other, strict=True)):
            yield from differences(*pair, f"{place}[{index}]")
    elif one != other:
        yield f"{place}: {str(one)[:300]} and {str(other)[:300]}"


def whole_against_parts(capture, **options):
    """The differences, and the `Cut`."""
    options = api.Options(**options)
    whole = result_of(capture, options, "events").to_json()
    with cutting() as cut:
        parts = result_of(capture, replace(options, jobs=FINEST)).to_json()
    return [] if whole == parts else list(differences(json.loads(whole), json.loads(parts))), cut


def overview(result):
    """What an abridged result must still say, without the numbers of its messages."""
    return {
        "ues": [ue.address for ue in result.ues],
        "cases": [
            [c.id, c.ue, c.attempt, c.verdict, c.waived, c.first_problem and c.first_problem.frame]
            for c in result.cases
        ],
        "findings": [[f.code, f.severity, f.side, f.frame, f.ue, f.cause] for f in result.findings],
        "incidents": [[i.kind, i.frame, i.ues, i.count, i.recovered, i.findings, i.cases] for i in result.incidents],
        "calls": [[c.ues, c.outcome, c.talk_bursts, c.worst_access_ms, c.incidents] for c in result.calls],
        "departures": [[d.case, d.ue, d.at.step, d.at.frame] for d in result.departures],
        "timings": [[m.name, m.ue, m.milliseconds, m.frame] for m in result.timings.measures],
    }


def whole_against_overview(capture, **options):
    """With as few UEs in full as can be."""
    options = api.Options(**options)
    whole = result_of(capture, options, "events")
    with (
        patch.object(rounds, "MOST_UES", 0),
        patch.object(run, "MOST_UES", 0),
        patch("analyzer.parts.abridge.kept_in_full", lambda timelines, *_: [t for t in timelines if not t.services]),
        cutting(),
    ):
        abridged = result_of(capture, replace(options, jobs=FINEST), "overview")
    return list(differences(overview(whole), overview(abridged))), abridged
