"""A result as flat tables, for pandas and CSV."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from analyzer.result.records import Step, Table, Tabled
from analyzer.result.ue_totals import ue_totals

if TYPE_CHECKING:
    from pandas import DataFrame

Cell = str | int | float | bool | None

_HEADINGS: dict[Table, str] = {
    "messages": "id frame file time ue sender protocol name summary peer_role src dst dialog answers",
    "steps": "case ue attempt case_verdict step direction message verdict waived frame file message_id "
    "side field expected observed clause remedy",
    "findings": "id code severity side frame file time ue count text remedy message_id field cause",
    "timings": "name ue dialog milliseconds note time frame file message_id",
    "calls": "call service kind urgency caller target ues dialogs outcome status frame file start seconds "
    "talk_bursts worst_access_ms incidents first_incident",
    "ues": "ue identity services verdict messages calls talk_bursts worst_access_ms incidents first_incident",
}
COLUMNS = {table: headings.split() for table, headings in _HEADINGS.items()}
# Whole numbers that may be missing, which pandas would otherwise make floats.
_INTEGERS = ("frame", "answers", "message_id", "cause", "status")


def rows(result: Tabled, table: Table) -> Iterator[list[Cell]]:
    if table not in COLUMNS:
        raise ValueError(f"no table {table!r}; there are {', '.join(COLUMNS)}")
    if table == "steps":
        return _steps(result)
    if table == "calls":
        return _calls(result)
    if table == "ues":
        return _ues(result)
    records = result.timings.measures if table == "timings" else getattr(result, table)
    return ([getattr(record, name) for name in COLUMNS[table]] for record in records)


def _calls(result: Tabled) -> Iterator[list[Cell]]:
    for number, call in enumerate(result.calls, 1):
        yield [
            *(number, call.service, call.kind, call.urgency, call.caller, call.target),
            *(" ".join(call.ues), " ".join(call.dialogs), call.outcome, call.status),
            *(call.frame, call.file, call.start, call.seconds, call.talk_bursts, call.worst_access_ms),
            *_incidents(result, call.incidents),
        ]


def _ues(result: Tabled) -> Iterator[list[Cell]]:
    for ue in ue_totals(result):
        yield [
            *(ue.address, ue.identity, " ".join(ue.services), ue.verdict),
            *(ue.messages, len(ue.calls), ue.talk_bursts, ue.worst_access_ms),
            *_incidents(result, ue.incidents),
        ]


def _incidents(result: Tabled, indexes: list[int]) -> list[Cell]:
    return [len(indexes), result.incidents[indexes[0]].title if indexes else ""]


def _steps(result: Tabled) -> Iterator[list[Cell]]:
    for case in result.cases:
        for step in case.steps:
            yield [
                *(case.id, case.ue, case.attempt, case.verdict),
                *(step.label, step.direction, step.message, step.verdict, step.waived),
                *_deciding_check(step),
            ]


def _deciding_check(step: Step) -> list[Cell]:
    check = next((c for c in step.checks if c.verdict == step.verdict != "PASS"), None)
    if check is None:
        return [step.frame, step.file, step.message_id, None, "", "", "", "", ""]
    return [
        *(check.frame, check.file, check.message_id),
        *(check.side, check.field, check.expected, check.observed, check.clause, check.remedy),
    ]


def dataframe(result: Tabled, table: Table) -> "DataFrame":
    import pandas

    frame = pandas.DataFrame(list(rows(result, table)), columns=COLUMNS[table])
    return frame.astype({name: "Int64" for name in _INTEGERS if name in COLUMNS[table]})
