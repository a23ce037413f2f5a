"""Compiles a state table, and refuses states that cannot be reached and rows that cannot fire."""

from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_findings import compile_harm
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.model import Machine, Message, Ref, Reply, Step, Transition
from analyzer.conformance.language.nodes import NodeReader
from analyzer.flows.model import Sender

REPLY_WITHIN_S = 0.5  # T1 of RFC 3261

_FOR_STEP_TABLES = ("steps", "scope", "contents", "ends_with", "interrupted_by")
_NEEDS = {"grace": "since", "since": "grace"}


def compile_states(case: dict[str, Node], judged: Sender, reader: NodeReader, messages: MessageCompiler) -> Machine:
    for key in _FOR_STEP_TABLES:
        if key in case:
            reader.mistake(case[key], f"`{key}` means nothing beside `states`")
    if "applies" not in case:
        reader.mistake(case["states"], "a state table needs `applies`, to tell which dialogs it judges")
    return _StateCompiler(reader, messages, reader.prose(case.get("source")), judged).compile(case["states"])


class _StateCompiler:
    def __init__(self, reader: NodeReader, messages: MessageCompiler, source: str, judged: Sender) -> None:
        self._judged = judged
        self._reader, self._messages, self._source = reader, messages, source
        self._states: tuple[str, ...] = ()
        self._final: frozenset[str] = frozenset()
        self._replies: dict[str, Reply | None] = {}

    def compile(self, node: Node) -> Machine:
        reader = self._reader
        keys = reader.keys(node, syntax.STATES)
        for key in ("names", "rows"):
            if key not in keys:
                reader.mistake(node, f"the state table has no `{key}`")
        self._states = tuple(dict.fromkeys(reader.texts(keys.get("names"))))
        self._final = frozenset(self._known(keys.get("final"), "state", self._states))
        replies = reader.entries(keys.get("replies"))
        self._replies = {name: self._reply(name, item) for name, item in replies.items()}
        items = list(filter(reader.stands, reader.items(keys.get("rows"))))
        rows = {row: item for item in items if (row := self._row(item))}
        if len(rows) == len(items):  # a row that was refused would make others look wrong
            self._check_labels(rows)
            self._check_reach(rows, keys.get("names", node))
            for name in replies.keys() - {reply.name for row in rows for reply in row.owes}:
                if self._replies[name]:
                    reader.mistake(replies[name], f"no row owes the reply '{name}'")
        return Machine(
            states=self._states,
            final=self._final,
            rows=tuple(rows),
            per=self._field(keys.get("per")),
            joined_by=self._field(keys.get("joined_by")),
        )

    def _field(self, node: Node | None) -> Ref | None:
        ref = self._messages.tests.ref(node) if node else None
        if node and ref and ref.source != "this":
            self._reader.mistake(node, "expected a field of the message itself")
        return ref

    def _sent(self, node: Node, keys: dict[str, Node]) -> tuple[Sender, Message] | None:
        if ("ue" in keys) == ("network" in keys):
            self._reader.mistake(node, "expected one of `ue` and `network`, with its message")
            return None
        sender: Sender = "ue" if "ue" in keys else "network"
        message = self._messages.named(keys[sender])
        if message is None:
            return None
        if not message.identify:
            self._reader.mistake(node, f"'{message.name}' has no `identify`, so any message would be taken for it")
        elif message.sender not in (None, sender):
            self._reader.mistake(node, f"this can never fire: '{message.name}' is a message of the other side")
        return sender, message

    def _note(self, keys: dict[str, Node]) -> bool:
        later = self._reader.later_release(keys.get("release"))
        return self._reader.word(keys.get("outcome"), ("note",), "") == "note" or bool(later)

    def _reply(self, name: str, node: Node) -> Reply | None:
        reader = self._reader
        keys = reader.keys(node, syntax.REPLY)
        sent, within = self._sent(node, keys), reader.seconds(keys.get("within"))
        return sent and Reply(
            name=name,
            sender=sent[0],
            message=sent[1],
            condition=self._messages.tests.test(keys.get("if")),
            within=REPLY_WITHIN_S if within is None else within,
            note=self._note(keys) or sent[0] != self._judged,
            harm=compile_harm(keys.get("finding"), reader, self._messages),
            clause=reader.prose(keys.get("clause")),
        )

    def _known(self, node: Node | None, what: str, known: tuple[str, ...]) -> list[str]:
        names = self._reader.texts(node)
        for name in names:
            if node and name not in known:
                self._reader.unknown(node, what, name, known)
        return [name for name in names if name in known]

    def _row(self, node: Node) -> Transition | None:
        reader = self._reader
        keys = reader.keys(node, syntax.TRANSITION)
        self._check_keys(node, keys)
        states = self._known(keys.get("in"), "state", self._states) if "in" in keys else {*self._states} - self._final
        to = self._known(keys.get("to"), "state", self._states)
        or_to = frozenset(self._known(keys.get("or_to"), "state", self._states))
        owed = (self._replies[name] for name in self._known(keys.get("owes"), "reply", tuple(self._replies)))
        owes = tuple(filter(None, owed))
        sent = self._sent(node, keys)
        if sent is None or not states or ("to" in keys and not to):
            return None
        sender, message = sent
        if len(to) > 1:
            reader.mistake(keys["to"], "expected one next state")
        if (to or or_to) and self._final.intersection(states) - {*to}:
            reader.mistake(keys["to" if to else "or_to"], "no row leads out of a final state")
        if any(reply.sender == sender and reply.condition is None for reply in owes):  # else it may be a timer's duty
            reader.mistake(keys["owes"], "a message cannot be answered by its own side")
        repeats = reader.text(keys.get("repeats"))
        counted = repeats.isascii() and repeats.isdecimal() and len(repeats) < 10
        if repeats and not counted:
            reader.mistake(keys["repeats"], "expected a whole number")
        step = Step(
            label=reader.text(keys.get("row", keys.get("part_of"))),
            text=reader.prose(keys.get("text")),
            place=node.place,
            sender=sender,
            message=message,
            purposes=tuple(reader.texts(keys.get("tp"))),
            each=True,
            harm=compile_harm(keys.get("finding"), reader, self._messages),
        )
        return Transition(
            step=step,
            sender=sender,
            message=message,
            states=frozenset(states),
            condition=self._messages.tests.test(keys.get("if")),
            to=to[0] if to else None,
            or_to=or_to,
            forbidden=reader.prose(keys.get("forbidden")),
            grace=reader.seconds(keys.get("grace")) or 0.0,
            since=tuple(reader.texts(keys.get("since"))),
            owes=owes,
            repeats=int(repeats) if counted else None,
            note=self._note(keys),
            clause=reader.prose(keys.get("clause")) or self._source,
            part="row" not in keys,
        )

    def _check_keys(self, node: Node, keys: dict[str, Node]) -> None:
        mistake = self._reader.mistake
        if not {"row", "part_of"} & keys.keys():
            mistake(node, "the row has no label: add `row`")
        elif {"row", "part_of"} <= keys.keys():
            mistake(keys["part_of"], "expected one of `row` and `part_of`")
        for key, other in _NEEDS.items():
            if key in keys and not {other, "forbidden"} <= keys.keys():
                mistake(keys[key], f"`{key}` means nothing without `{other}` and `forbidden`")
        if "outcome" in keys and not {"forbidden", "repeats"} & keys.keys():
            mistake(keys["outcome"], "`outcome` means nothing without `forbidden` or `repeats`")

    def _check_labels(self, rows: dict[Transition, Node]) -> None:
        labels: dict[str, Transition] = {}
        for row, node in rows.items():
            if not row.part and (first := labels.setdefault(row.step.label, row)) is not row:
                self._reader.mistake(node, f"row {row.step.label} is also at {first.step.place}")
        for row, node in rows.items():
            if row.part and row.step.label and row.step.label not in labels:
                self._reader.unknown(node, "row", row.step.label, labels)
            elif row.part and row.step.label and labels[row.step.label].sender != row.sender:
                self._reader.mistake(node, f"row {row.step.label} takes a message of the other side")
            for label in row.since:
                if label not in labels:
                    self._reader.unknown(node, "row", label, labels)

    def _check_reach(self, rows: dict[Transition, Node], names: Node) -> None:
        live: dict[Transition, frozenset[str]] = {}  # the states in which no earlier row takes all its messages
        for row in rows:
            live[row] = row.states.difference(*(other.states for other in live if _covers(other, row)))
        reached = set(self._states[:1])
        while more := {to for row, states in live.items() if states & reached for to in row.next_states} - reached:
            reached |= more
        for state in self._states:
            if state not in reached:
                self._reader.mistake(names, f"the state '{state}' cannot be reached")
        for row, states in live.items():
            if not states & reached:
                why = "none of its states can be reached" if states else "earlier rows take every message that it would"
                self._reader.mistake(rows[row], f"row {row.step.label} can never fire: {why}")


def _covers(earlier: Transition, row: Transition) -> bool:
    return (
        earlier.sender == row.sender
        and earlier.condition in (None, row.condition)
        and all(test in row.message.identify for test in earlier.message.identify)
    )
