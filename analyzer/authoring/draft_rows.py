"""Reads the rows of a step table one by one: what each says, and what of it was not understood."""

import re
from dataclasses import field, replace

from analyzer.authoring.clause import StepRow, StepTable
from analyzer.authoring.contents import Yaml
from analyzer.authoring.document import NOTE, TABLE_NUMBER, direction, one_line, quoted
from analyzer.authoring.kinds import Kind, is_radio, kind_of
from analyzer.common.classes import dataclass

_LABEL = re.compile(r"[0-9]+[A-Z]{0,3}(?:[a-z][0-9]+[A-Z]{0,3})*")
_RADIO_ACTIONS = re.compile(r"E-?UTRA|\bEPC\b|\bRRC\b|\b5GC\b|\bNR\b|\bradio\b")
_OFF_THE_WIRE = re.compile(
    r"(?i)void|make |power|.*\bswitch(?:ed)?[ -]o(?:n|ff)\b"
    r"|.*\b(?:notif|indicat|inform|alert|display)\w* .{0,40}\buser\b"
    r"|(?:the )?(?:\w+ )?user (?:asks|requests|presses|selects|enters|accepts|answers|ends|releases)\b"
)
_CITES_STEPS = re.compile(rf"(?i)\bprocedure\b|\bsteps? [0-9]|Table {TABLE_NUMBER}")
_CONDITIONAL = re.compile(r"\bIF\b|\bELSE\b|(?i:^if\b|\boptional|\bmay\b|\bunless\b|\brepeat)")
_FREE_CHOICE = re.compile(r"(?i)depends? on (?:the )?(?:UE |client )?implementation")
_AGAIN = re.compile(r"(?i)\bre-?INVITE\b")
_ONLY_RADIO = re.compile(r"(?i)\b(?:E-?UTRA|EPC|NR|5GC)(?:/\w+)? (?:actions|signalling)\b")
_SECONDS = re.compile(r"(?i)\b([0-9]{1,5}(?:\.[0-9]{1,3})?) ?(?:s|secs?|seconds?)\b")


@dataclass(eq=False)
class DraftStep:
    label: str
    text: str
    source: str  # the row, quoted
    kind: Kind | None = None
    purposes: list[str] = field(default_factory=list)
    keys: Yaml = field(default_factory=dict)
    marks: list[str] = field(default_factory=list)
    lanes: tuple[tuple[str, str], ...] = ()  # for each `either` that it is in, the labels' common start and its letter
    explained: bool = False  # an EXCEPTION row says why its branch is taken


@dataclass
class DraftRows:
    steps: list[DraftStep] = field(default_factory=list)
    unchecked: dict[str, str] = field(default_factory=dict)
    marks: list[str] = field(default_factory=list)  # of no one step


def read_rows(table: StepTable, procedures: dict[str, str]) -> DraftRows:
    """`procedures` gives the shipped procedure for a table's number."""
    rows, labels = DraftRows(), set[str]()
    exceptions: list[StepRow] = []
    in_call = False
    for row in table.rows:
        if not row.label.strip("-") and direction(row.arrow) == "" and not row.message.strip("-"):
            exceptions.append(row)
            continue
        step = _step(row, procedures)
        if not _LABEL.fullmatch(step.label) or step.label in labels:
            step.marks.append("The row has no label of its own, or stands for several steps.")
            step.label = re.sub(r"[^\w-]", "", step.label)[:20].strip("-")
            if not step.label or step.label in labels:
                step.label = f"{step.label or 'row'}_{len(rows.steps) + 1}"
        labels.add(step.label)
        if step.kind and step.kind.method == "INVITE" and not step.kind.initial and not in_call:
            # A generic procedure may serve both to set a call up and to change it.
            initial = "false" if _AGAIN.search(step.text) else "" if "modif" in step.text.lower() else "true"
            step.kind = replace(step.kind, initial=initial)
        in_call = in_call or bool(step.kind and step.kind.method == "INVITE")
        for exception in exceptions:
            step.explained = True
            step.marks += _exception(exception, rows)
        exceptions = []
        rows.steps.append(step)
    for exception in exceptions:
        rows.marks += _exception(exception, rows)
    return rows


def _without_notes(text: str) -> str:
    lines = [line.strip() for line in text.split("\n")]
    end = next((i for i, line in enumerate(lines) if i and NOTE.match(line)), len(lines))
    return one_line(" ".join(line for line in lines[:end] if not re.fullmatch(r"\(?NOTE[ 0-9A-Z,]*\)?", line)))


def _exception(row: StepRow, rows: DraftRows) -> list[str]:
    text = _without_notes(row.procedure)
    if not text.strip("-") or (_FREE_CHOICE.search(text) and re.search(r"[0-9][a-z][0-9]", text)):
        return []
    if _RADIO_ACTIONS.search(text) and not re.search(r"(?i)parallel|order|repeat|\bif\b", text):
        rows.unchecked["The radio actions of the EXCEPTION rows"] = "they are not in an IP capture"
        return []
    return [f"This exception is not expressed; see only_if, optional and any_order: {quoted([text])}"]


def _step(row: StepRow, procedures: dict[str, str]) -> DraftStep:
    text, name, sender = _without_notes(row.procedure), one_line(row.message), direction(row.arrow)
    step = DraftStep(
        row.label, text, quoted(row.cells, 80), purposes=list(dict.fromkeys(re.findall(r"[0-9]+", row.purposes)))
    )
    if not row.regular or row.verdict.strip("- ") not in ("", "P", "F") or row.purposes.strip("-0123456789, "):
        step.marks.append("The row's cells do not fit the table's columns.")
    if name.count("(") != name.count(")"):
        step.marks.append("The name of the message is cut short; compare it with the table.")
    if is_radio(name):
        step.text = f"{text} ({name}, a radio message)"
    elif sender and name.strip("-"):
        step.kind = kind_of(name, sender)
        if _CONDITIONAL.search(text) and not step.kind.is_control_ack:
            step.marks.append("The text has a condition; express it with only_if, required_if or optional.")
        _timing(step, row)
    elif sender != "" or name.strip("-"):
        step.marks.append("The arrow or the message was not understood; add `ue` or `network`.")
    elif cited := [procedures[number] for number in re.findall(TABLE_NUMBER, text) if number in procedures]:
        step.marks.append(f"The step runs a shipped procedure, or part of it; see `use: {cited[0]}`.")
    elif _ONLY_RADIO.search(text):
        step.text = f"{text} (radio actions)"
    elif _CITES_STEPS.search(text) or not _OFF_THE_WIRE.match(text):
        step.marks.append("The step has no message. If it shows on the wire, say how; if not, remove this mark.")
    return step


def _timing(step: DraftStep, row: StepRow) -> None:
    seconds = _SECONDS.search(step.text)
    if row.verdict.strip() == "F":
        step.keys["quiet"] = seconds[1] if seconds else "5"
        step.marks.append("The verdict F forbids this message; confirm the seconds of `quiet`.")
    elif seconds:
        step.marks.append(f"The text names a time ({seconds[0]}); if it is a limit, add `within`.")
