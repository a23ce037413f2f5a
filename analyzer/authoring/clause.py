"""The parts of a 3GPP clause that a rule is made from: test purposes, step tables and contents tables."""

import re
from dataclasses import field, replace
from pathlib import Path

from analyzer.authoring.document import (
    CAPTION,
    CONTENTS_HEAD,
    EXCEPTION,
    HEADING,
    NOTE,
    STEP_HEAD,
    TABLE_NUMBER,
    Document,
    Table,
    direction,
    one_line,
)
from analyzer.authoring.docx import read_docx
from analyzer.authoring.layouts import read_layout
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.textfile import decode, read_bytes

_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an old or encrypted Word file", b"%PDF": "a PDF file", b"{\\rt": "an RTF file"}
_PART_OF_A_TEST = re.compile(r"(?i)test (?:description|procedure|purpose)|procedures?$|specific message|main behaviour")
_STEPS_NAMED = re.compile(r"(?i)\bsteps? +((?:[0-9][0-9a-z]*+|[ ,&-]|and\b|to\b|steps?\b)++)")


@dataclass(frozen=True)
class StepRow:
    label: str
    procedure: str
    arrow: str
    message: str
    purposes: str
    verdict: str
    cells: list[str]
    regular: bool  # it has the columns of the table's head


@dataclass(frozen=True)
class ContentsRow:
    element: str
    value: str
    comment: str
    condition: str
    cells: list[str]


@dataclass(eq=False)
class ContentsTable:
    number: str
    title: str
    steps: list[str]  # labels, with "-" between the ends of a range
    within: list[str]  # the tables that its caption names
    derivation: str
    rows: list[ContentsRow]
    inferred: bool


@dataclass(eq=False)
class StepTable:
    number: str
    clause: str
    title: str
    caption: str
    purposes: dict[str, str]
    rows: list[StepRow]
    contents: list[ContentsTable] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # the captions of other tables that follow it


@dataclass
class Clause:
    step_tables: list[StepTable] = field(default_factory=list)
    contents: list[ContentsTable] = field(default_factory=list)  # those before any step table


def read_clause(path: Path) -> Clause:
    data = read_bytes(path)
    if kind := _OTHER_FORMATS.get(data[:4]):
        raise InputError(f"{path}: this is {kind}; save the clause as .docx or as text")
    clause = _Reader().read(read_docx(data, str(path)) if data.startswith(b"PK") else read_layout(decode(data)))
    if not clause.step_tables and not clause.contents:
        raise InputError(f"{path}: no step table (St, Procedure, U - S, Message) or contents table was found")
    return clause


class _Reader:
    def __init__(self) -> None:
        self._clause = Clause()
        self._headings: dict[str, str] = {}
        self._untitled = ""  # a clause number whose title is in the next paragraph
        self._caption: tuple[str, str] | None = None
        self._in_purposes = False
        self._purposes: dict[str, list[str]] = {}
        self._listed: dict[str, str] = {}  # the steps that TS 34.229 gives in prose before its table

    def read(self, document: Document) -> Clause:
        for block in _joined(document):
            if isinstance(block, Table):
                self._table(block)
            elif block.strip():
                self._paragraph(one_line(block))
        return self._clause

    def _paragraph(self, text: str) -> None:
        heading = HEADING.fullmatch(f"{self._untitled} {text}" if self._untitled else text)
        self._untitled = ""
        if caption := CAPTION.match(text):
            self._caption, self._in_purposes = (caption[1], caption[2]), False
        elif heading and not heading[2]:
            self._untitled = heading[1]
        elif heading:
            self._headings[heading[1]] = heading[2]
            self._caption, self._in_purposes = None, heading[2].lower().startswith("test purpose")
            if self._in_purposes:
                self._purposes = {}
        elif not self._in_purposes and (item := re.fullmatch(r"([0-9]{1,3})\) (.+)", text)):
            self._listed[item[1]] = item[2]
        elif self._in_purposes and (label := re.match(r"\(([0-9]{1,3})\)", text)):
            self._purposes[label[1]] = [text[label.end() :]]
        elif self._in_purposes and self._purposes:
            next(reversed(self._purposes.values())).append(text)

    def _table(self, table: Table) -> None:
        rows = [row for row in table.rows if any(cell.strip() for cell in row)]
        (number, caption), self._caption = self._caption or ("", ""), None
        tables = self._clause.step_tables
        head = one_line(rows[0][0]) if rows else ""
        if STEP_HEAD.fullmatch(head):
            self._step_table(number, caption, rows)
        elif CONTENTS_HEAD.match(head):
            contents = _contents_table(number, caption, rows, table.inferred)
            owner = next((t for t in tables if t.number in contents.within), tables[-1] if tables else None)
            (owner.contents if owner else self._clause.contents).append(contents)
        elif tables and rows and head.lower() != "condition":
            tables[-1].unread.append(f"Table {number}: {caption}" if number else f"a table that begins '{head[:80]}'")

    def _step_table(self, number: str, caption: str, rows: list[list[str]]) -> None:
        above = [n for n in self._headings if f"{number.partition('-')[0]}.".startswith(f"{n}.") or not number]
        named = [n for n in above if not _PART_OF_A_TEST.match(self._headings[n])]
        clause = named[-1] if named else number.partition("-")[0]
        purposes = {label: _purpose(" ".join(lines)) for label, lines in self._purposes.items()}
        if steps := _step_rows(rows):
            if [step.label for step in steps] == list(self._listed):
                steps = [replace(step, procedure=f"{self._listed[step.label]} {step.procedure}") for step in steps]
            title = self._headings[clause] if named else caption or "Untitled"
            self._clause.step_tables.append(StepTable(number, clause, title, caption, purposes, steps))
        self._purposes, self._listed = {}, {}


def _joined(document: Document) -> Document:
    """Editors break a long table in two, with nothing between the halves."""
    joined: Document = []
    for block in document:
        if isinstance(block, Table) and joined and isinstance(joined[-1], Table):
            joined[-1].rows += block.rows
        elif isinstance(block, Table) or block.strip():
            joined.append(block)
    return joined


def _purpose(text: str) -> str:
    text = re.sub(r"\} ?(when|then)\b", r", \1", text.replace("ensure that {", ", ensure that"))
    text = one_line(text.replace("{", " ").replace("}", " ")).replace(" ,", ",")
    return f"{text[:1].upper()}{text[1:]}."


def _has_a_step(row: list[str]) -> bool:
    return not {cell.strip() for cell in row} <= {"", "UE", "SS"}


def _from_direction_columns(row: list[str]) -> list[str]:
    """TS 34.229 has Step, Direction, Message and Comment. Its arrow may stand under UE or under SS."""
    label, *cells = (row[0], *(cell for cell in row[1:] if cell.strip("- \n")))
    if cells and direction(cells[0]):
        arrow, message, *comment = (*cells, "")
        return [label, " ".join(comment), arrow, message]
    return [label, " ".join(cells), "", ""]


def _step_rows(rows: list[list[str]]) -> list[StepRow]:
    head = [one_line(cell).lower() for cell in rows[0]]
    if "direction" in head:
        rows = [rows[0], *(_from_direction_columns(row) for row in rows[1:] if _has_a_step(row))]
    extra = [name for name in ("tp", "verdict") if name in head]
    width = 4 + len(extra)
    merged: list[list[str]] = []
    for row in rows[1:]:
        if merged and len(merged[-1]) + len(row) == width and not NOTE.match(row[0].strip()):
            merged[-1] = merged[-1] + row  # in text, a cell that ends with an empty line looks like the end of a row
        else:
            merged.append(row)
    steps = []
    for row in merged:
        cells = [cell.strip() for cell in row]
        is_head = STEP_HEAD.fullmatch(cells[0]) or any("".join(cell.split()).upper() == "U-S" for cell in cells)
        if is_head or NOTE.match(cells[0]):
            continue
        padded = [*(["-"] if len(cells) == 1 or EXCEPTION.match(cells[0]) else []), *cells, *[""] * width]
        rest = dict(zip(extra, (cell.partition("\n")[0] for cell in padded[4:]), strict=False))
        label, procedure, arrow, message = padded[:4]
        regular = not any(cell.strip("-") for cell in cells[width:])
        steps.append(
            StepRow(
                one_line(label), procedure, arrow, message, rest.get("tp", ""), rest.get("verdict", ""), cells, regular
            )
        )
    return steps


def _contents_table(number: str, caption: str, rows: list[list[str]], inferred: bool) -> ContentsTable:
    # The caption ends with the steps or the table that it serves; steps after a semicolon are another table's.
    place = re.search(r"(?i)\( ?(?:steps?|table)\b[^;]*", caption)
    steps = _STEPS_NAMED.search(place[0]) if place else None
    table = ContentsTable(
        number=number,
        title=(caption[: place.start()] if place else caption).strip(),
        steps=re.findall(r"[0-9]\w*|-", steps[1].replace(" to ", "-")) if steps else [],
        within=re.findall(TABLE_NUMBER, place[0]) if place else [],
        derivation="",
        rows=[],
        inferred=inferred,
    )
    columns = ["information element", "value/remark", "comment", "reference", "condition"]
    for row in rows:
        first = one_line(row[0])
        if first.lower().startswith("derivation path"):
            table.derivation = one_line(" ".join(row))[len("derivation path") :].strip(": ")
        elif CONTENTS_HEAD.match(first):
            columns = [one_line(cell).lower() for cell in row]
        elif first.lower() == "condition":
            break  # what the conditions mean
        elif not NOTE.match(first):
            named = dict(zip(columns, map(one_line, row), strict=False))
            value = one_line(row[1]) if len(row) > 1 else ""
            table.rows.append(ContentsRow(first, value, named.get("comment", ""), named.get("condition", ""), row))
    return table
