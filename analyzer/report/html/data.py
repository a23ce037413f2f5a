"""The part of a result from which the browser builds step tables, the ladder and plots. assets/data.js unpacks it."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import fields
from itertools import count
from operator import attrgetter
from typing import Any

from analyzer.result.model import Case, Finding, Measure, Message, Result, Step, Stream, Talk

_CHECK_WORDS = ("verdict", "field", "expected", "observed", "clause", "remedy", "side")
_STEP_WORDS = ("label", "text", "direction", "message")
_STEP_FACTS = ("purposes", "verdict", "waiver", "frame", "file", "message_id", "explanation")
_check_words = attrgetter(*_CHECK_WORDS)
_step_words, _step_facts = attrgetter(*_STEP_WORDS), attrgetter(*_STEP_FACTS)
_place = attrgetter("frame", "file", "message_id")

_Pool = defaultdict[tuple[Any, ...], int]  # numbers each distinct row, since most rows repeat from UE to UE


def embedded(result: Result) -> str:
    """JSON that is safe inside a script element: ASCII, and without `<`."""
    checks: _Pool = defaultdict(count().__next__)
    steps: _Pool = defaultdict(count().__next__)
    names: _Pool = defaultdict(count().__next__)
    data = {
        "start": result.start,
        "files": [capture.name for capture in result.captures],
        "access_time_limit": 300,
        "ues": result.ues,
        "cases": _table(Case, result.cases, "steps"),
        "steps": [[_step(step, steps, checks) for step in case.steps] for case in result.cases],
        "step_words": {"columns": _STEP_WORDS, "rows": list(steps)},
        "step_facts": _STEP_FACTS,
        "check_words": {"columns": _CHECK_WORDS, "rows": list(checks)},
        "messages": _table(Message, result.messages, "fields"),
        "fields": [(names[tuple(message.fields)], *message.fields.values()) for message in result.messages],
        "field_names": list(names),
        "findings": _table(Finding, result.findings),
        "measures": _table(Measure, result.timings.measures),
        "streams": _table(Stream, result.timings.streams),
        "talks": _table(Talk, result.talks),
    }
    return json.dumps(data, default=vars, check_circular=False, separators=(",", ":")).replace("<", "\\u003c")


def _table(kind: type, records: Iterable[object], without: str = "") -> dict[str, object]:
    columns = [column.name for column in fields(kind) if column.name != without]
    return {"columns": columns, "rows": list(map(attrgetter(*columns), records))}


def _step(step: Step, steps: _Pool, checks: _Pool) -> tuple[object, ...]:
    """A check is the number of its words, followed by its place if that is not the step's."""
    here = _place(step)
    rows = [
        checks[_check_words(check)] if _place(check) == here else (checks[_check_words(check)], *_place(check))
        for check in step.checks
    ]
    return steps[_step_words(step)], rows, *_step_facts(step)
