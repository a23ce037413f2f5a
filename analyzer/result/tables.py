"""A result as flat tables, for pandas and CSV."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from analyzer.result.model import Result, Step, Table

if TYPE_CHECKING:
    from pandas import DataFrame

Cell = str | int | float | bool | None

_HEADINGS: dict[Table, str] = {
    "messages": "id frame file time ue sender protocol name summary peer_role src dst dialog answers",
    "steps": "case ue attempt case_verdict step direction message verdict waived frame file message_id "
    "side field expected observed clause remedy",
    "findings": "id code severity side frame file time ue count text remedy message_id field cause",
    "timings": "name ue dialog milliseconds note time frame file message_id",
}
COLUMNS = {table: headings.split() for table, headings in _HEADINGS.items()}
# Whole numbers that may be missing, which pandas would otherwise make floats.
_INTEGERS = ("frame", "answers", "message_id", "cause")


def rows(result: Result, table: Table) -> Iterator[list[Cell]]:
    if table not in COLUMNS:
        raise ValueError(f"no table {table!r}; there are {', '.join(COLUMNS)}")
    if table == "steps":
        return _steps(result)
    records = result.timings.measures if table == "timings" else getattr(result, table)
    return ([getattr(record, name) for name in COLUMNS[table]] for record in records)


def _steps(result: Result) -> Iterator[list[Cell]]:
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


def dataframe(result: Result, table: Table) -> "DataFrame":
    import pandas

    frame = pandas.DataFrame(list(rows(result, table)), columns=COLUMNS[table])
    return frame.astype({name: "Int64" for name in _INTEGERS if name in COLUMNS[table]})
