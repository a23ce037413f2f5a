"""A rule laid out as its 3GPP tables, with derivations resolved."""

from collections.abc import Iterable, Iterator

from analyzer.authoring.loaded_rules import LoadedRules
from analyzer.authoring.text_blocks import Heading, TextBlocks, grid
from analyzer.common.errors import InputError
from analyzer.conformance.judge.outcome import ARROWS
from analyzer.conformance.language.model import (
    AllOf,
    Block,
    Case,
    Check,
    Harm,
    Machine,
    Message,
    Reply,
    Step,
    Test,
    Transition,
)
from analyzer.conformance.language.nodes import suggestion
from analyzer.conformance.language.rulebook import Rulebook
from analyzer.conformance.language.wording import condition_text, row_text

_SCOPES = {
    "sequence": "all up to the next first step",
    "dialog": "one SIP dialog with its media",
    "transaction": "one request with its retries, their responses and the ACK",
    "ue": "all that one UE sent and received",
}


def list_cases(rulebook: Rulebook) -> TextBlocks:
    blocks = grid(
        ("Id", "Kind", "Title", "Source"), ((c.id, c.kind, c.title, c.source) for c in rulebook.cases.values())
    )
    changes = {"Added": rulebook.added, "Overridden": rulebook.overridden}
    return blocks + [f"{word}: {', '.join(names)}" for word, names in changes.items() if names]


def show(name: str, loaded: LoadedRules, service: str | None = None) -> TextBlocks:
    """A case or a message. A message is shown for the service given, else for that of a case which has it."""
    cases = loaded.rulebook.cases
    if service and service not in loaded.services:
        raise InputError(f"unknown service '{service}'; name one of {', '.join(loaded.services)}")
    if name in cases:
        return _case(cases[name])
    if name not in loaded.message_names:
        hint = suggestion(name, [*cases, *loaded.message_names]) or "."
        raise InputError(f"no case or message is named '{name}'{hint} `mcx-rules list` names the cases.")
    users = [case for case in cases.values() if any(name in message.lineage for message in messages_of(case))]
    service = service or next((s for case in users for s in loaded.services if case.id.startswith(s)), None)
    service = service or next(iter(loaded.services))
    message = loaded.message(name, service)
    under: dict[Check, list[str]] = {}
    for condition in loaded.conditions(message):
        for check in loaded.message(name, service, [condition]).checks:
            if check not in message.checks:
                under.setdefault(check, []).append(condition)
    return _message(message, f"for {service}", under, users[0].judged if users else "ue")


def messages_of(case: Case) -> dict[Message, list[str]]:
    """Each message that the case judges, with where it does."""
    places: dict[Message, list[str]] = {}
    uses = [(step.message, f"{'row' if case.machine else 'step'} {step.label}") for step in case.steps]
    uses += [(reply.message, f"reply {reply.name}") for reply in _replies(case.machine)] if case.machine else []
    for message, place in uses:
        if message and place not in places.setdefault(message, []):
            places[message].append(place)
    return places


def _case(case: Case) -> TextBlocks:
    facts = {
        "Source": case.source,
        "Kind": case.kind,
        "Judges": "the server" if case.judged == "network" else "",
        "Defined at": case.place,
        "An attempt is": _SCOPES.get(case.scope, case.scope),
        "Applies if": _words(case.applies),
        "Listed without --case if": _words(case.recognise),
        "Ends with": ", ".join(message.name for message in case.ends_with),
        "Interrupted by": ", ".join(message.name for message in case.interrupted_by),
    }
    blocks: TextBlocks = [Heading(f"{case.id}: {case.title}", 1), *_facts(facts)]
    if case.purposes:
        blocks += [Heading("Test purposes"), *grid(("TP", "Purpose"), ((p.label, p.text) for p in case.purposes))]
    if case.machine:
        blocks += _state_table(case.machine, case.judged)
    else:
        blocks += [Heading("Steps"), *grid(("St", "Procedure", "U - S", "Message", "TP"), _step_rows(case.steps))]
    if case.readings:
        blocks += [Heading("Readings"), *(f"- {reading}" for reading in case.readings)]
    if case.unchecked:
        blocks += [Heading("Not checked"), *grid(("Demand", "Reason"), case.unchecked)]
    for message, places in messages_of(case).items():
        blocks += _message(message, ", ".join(places), {}, case.judged)
    return blocks


def _step_rows(steps: tuple[Step, ...]) -> Iterator[tuple[str, ...]]:
    lanes: tuple[tuple[Block, int], ...] = ()
    for step in steps:
        for text in _turns(lanes, step.lanes):
            yield "-", text, "", "", ""
        lanes = step.lanes
        sent = step.message is not None and step.about is None
        message = _named(step.message) if step.message else "-"
        text = _remarked(step.text, _remarks(step))
        label = f"with {step.label}" if step.part_of else step.label
        yield label, text, ARROWS[step.sender if sent else None], message, ", ".join(step.purposes)
    for text in _turns(lanes, ()):
        yield "-", text, "", "", ""


def _turns(before: tuple[tuple[Block, int], ...], after: tuple[tuple[Block, int], ...]) -> Iterator[str]:
    """The rows that stand for the table's EXCEPTION rows, between two steps."""
    for block, _ in reversed(before):
        if block not in dict(after):
            yield "END of the branches" if block.kind == "either" else "END of the stages"
    for block, lane in after:
        if (block, lane) in before:
            continue
        if block.kind == "either":
            yield "OR" if lane else "EITHER"
        elif lane:
            yield f"AND stage {lane + 1}"
        else:
            limits = {"left half done": block.left_after, "never begun": block.omitted_after}
            texts = (
                f"; a stage {what} fails after {seconds:g} s" for what, seconds in limits.items() if seconds is not None
            )
            yield "IN ANY ORDER: stage 1" + "".join(texts)


def _remarks(step: Step) -> Iterator[str]:
    if step.message is None and not step.todo:
        yield "not observable"
    if step.answers:
        yield f"answers {' or '.join(target.label for target in step.answers)}"
    links = {
        "judges the message of": step.about,
        "in the dialog of": step.dialog,
        "after": step.after,
        "before": step.before,
    }
    yield from (f"{words} {target.label}" for words, target in links.items() if target)
    flags = {
        "optional": step.optional,
        "only under --case": step.test_only,
        "may also come earlier": step.repeatable,
        "each such message, if any": step.each,
        "outside the dialog": step.outside,
    }
    yield from (words for words, is_set in flags.items() if is_set)
    times = {"within": step.within, "none may come for": step.quiet}
    yield from (f"{words} {seconds:g} s" for words, seconds in times.items() if seconds is not None)
    tests = {"only if": step.only_if, "required if": step.required_if, "its absence fails only if": step.provable_if}
    yield from (f"{words} {_words(test)}" for words, test in tests.items() if test)
    if step.harm:
        yield _finding(step.harm)
    if step.todo:
        yield f"TODO: {step.todo}"


def _state_table(machine: Machine, judged: str) -> TextBlocks:
    facts = {
        "States": f"{', '.join(machine.states)} (it starts in {machine.states[0]})",
        "The attempt ends in": ", ".join(state for state in machine.states if state in machine.final),
        "One machine runs for each": machine.per.text if machine.per else "",
        "Another dialog joins by": machine.joined_by.text if machine.joined_by else "",
    }
    head = ("Row", "In state", "U - S", "Message", "If", "Next state", "Procedure", "Clause", "TP")
    replies = (
        (
            r.name,
            ARROWS[r.sender],
            _named(r.message),
            _words(r.condition),
            f"{r.within:g} s",
            _outcome(r.note, r.sender, judged) + _finding(r.harm, "; "),
            _reply_clause(r, machine),
        )
        for r in _replies(machine)
    )
    return [
        Heading("State table"),
        *_facts(facts),
        *grid(head, (_transition(row, machine, judged) for row in machine.rows)),
        *grid(("Reply", "U - S", "Message", "Due if", "Within", "Absence", "Clause"), replies),
    ]


def _reply_clause(reply: Reply, machine: Machine) -> str:
    clauses = {reply.clause or row.clause for row in machine.rows if reply in row.owes}
    return clauses.pop() if len(clauses) == 1 else "that of its row"


def _replies(machine: Machine) -> list[Reply]:
    return list(dict.fromkeys(reply for row in machine.rows for reply in row.owes))


def _transition(row: Transition, machine: Machine, judged: str) -> tuple[str, ...]:
    outcome = _outcome(row.note, row.sender, judged)
    remarks = (
        row.forbidden and f"forbidden, {outcome}: {row.forbidden}",
        f"allowed for {row.grace:g} s after row {' or '.join(row.since)}" if row.since else "",
        f"owes {', '.join(reply.name for reply in row.owes)}" if row.owes else "",
        "" if row.repeats is None else f"more than {row.repeats} repeats: {outcome}",
        _finding(row.step.harm),
    )
    everywhere = row.states == frozenset(machine.states) - machine.final
    return (
        row.step.label,
        "any" if everywhere else ", ".join(state for state in machine.states if state in row.states),
        ARROWS[row.sender],
        _named(row.message),
        _words(row.condition),
        " or ".join([row.to or "the same", *sorted(row.or_to)]) if row.or_to else row.to or "",
        _remarked(row.step.text, remarks),
        row.clause,
        ", ".join(row.step.purposes),
    )


def _message(message: Message, where: str, under: dict[Check, list[str]], judged: str) -> TextBlocks:
    facts = {
        "Source": message.source,
        "Derives from": ", ".join(message.lineage[1:]),
        "Identified by": _words(AllOf(message.identify)),
        "Or else by": _words(AllOf(message.else_identify or ())),
        "Preferred if": _words(message.prefer),
    }
    rows = (_check_row(check, under.get(check, []), message.sender, judged) for check in (*message.checks, *under))
    return [
        Heading(f"{_named(message)} ({where})"),
        *_facts(facts),
        *(f"TODO: {mark}" for mark in message.todo),
        *grid(("Field", "Expected", "Condition", "Breach", "Clause"), rows),
        *grid(("Not checked", "Reason"), message.unchecked),
    ]


def _check_row(check: Check, conditions: list[str], sender: str | None, judged: str) -> tuple[str, ...]:
    comparison = check.row.comparison.name
    expected = row_text(check.row) + ("" if comparison == "text" else f" (as {comparison})")
    limits = (", ".join(conditions), _words(check.condition), check.needs and f"needs {check.needs}")
    return (
        check.row.ref.text,
        f"{expected}. {check.why}" if check.why else expected,
        "; ".join(filter(None, limits)),
        ("INCONCLUSIVE" if check.undecided and not check.note else _outcome(check.note, sender, judged))
        + " under --case" * (check.test_only and not check.note)
        + (check.release and f" from Rel-{check.release}"),
        check.clause,
    )


def _outcome(note: bool, sender: str | None, judged: str) -> str:
    if sender is None and not note:
        return "FAIL if the UE's" if judged == "ue" else "FAIL if the server's"
    return "note" if note else "FAIL" if sender == judged else "INCONCLUSIVE"


def _finding(harm: Harm | None, lead: str = "") -> str:
    return f"{lead}a FAIL is the finding {harm.code.name}" if harm else ""


def _remarked(text: str, remarks: Iterable[str]) -> str:
    joined = "; ".join(filter(None, remarks))
    return f"{text} ({joined})".strip() if joined else text


def _named(message: Message) -> str:
    return f"{message.title} [{message.name}]"


def _words(test: Test | None) -> str:
    return condition_text(test) if test else ""


def _facts(facts: dict[str, str]) -> list[str]:
    return [f"{name}: {text}" for name, text in facts.items() if text]
