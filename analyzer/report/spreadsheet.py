"""CSV (RFC 4180) that a spreadsheet opens without running anything."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from analyzer.result.model import Result, Table
from analyzer.result.tables import COLUMNS, Cell, rows
from analyzer.result.texts import printable

# Where a cell starts, or would start for a spreadsheet that splits at semicolons or tabs.
_FORMULA = re.compile(r"""(\A|[;\t\n])(?=[ "]{0,64}+[=+\-@\uff1d\uff0b\uff0d\uff20]|[ "]{64})""")


def render_csv(result: Result, table: Table = "steps") -> str:
    return csv_text(COLUMNS[table], rows(result, table))


def csv_text(headings: Sequence[str], records: Iterable[Sequence[Cell]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    writer.writerows([_inert(cell) for cell in record] for record in records)
    return text.getvalue()


def _inert(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return "true" if cell else "false"
    return _FORMULA.sub(r"\1'", printable(cell)) if isinstance(cell, str) and cell != "-" else cell
