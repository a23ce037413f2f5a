"""Compiles message contents for one service, resolving derivations as TS 36.579-1 5.5 does."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import PurePath

from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_refs import FAMILIES, RefCompiler
from analyzer.conformance.language.compile_tests import CHECK_KEYS, TestCompiler
from analyzer.conformance.language.library import Library
from analyzer.conformance.language.model import Check, Message
from analyzer.conformance.language.nodes import NodeReader


class MessageCompiler:
    def __init__(self, library: Library, reader: NodeReader, pixit: Collection[str], names: Collection[str]) -> None:
        self._reader = reader
        self.library = library
        self._nodes = library.sections["messages"]
        self._refs = RefCompiler(reader, self._nodes, pixit, names)
        self._open: list[str] = []
        self._declared: dict[str, list[str]] = {}
        self._own_sources: dict[str, str] = {}  # of a lab's messages: the source that the lab itself gave
        self._conditional: dict[str, list[tuple[Check, list[str]]]] = {}  # each check with its `when`
        self.tests = TestCompiler(reader, self._refs, self.named, library.rows)
        self.messages: dict[str, Message] = {}

    def named(self, node: Node) -> Message | None:
        return self.get(self._reader.text(node), node)

    def get(self, name: str, node: Node) -> Message | None:
        if name in self._open:
            cycle = " > ".join([*self._open[self._open.index(name) :], name])
            self._reader.mistake(node, f"the messages form a cycle: {cycle}")
        elif name not in self._nodes:
            self._reader.unknown(node, "message", name, self._nodes)
        elif name not in self.messages:
            self._open.append(name)
            self.messages[name] = self._compile(name, self._nodes[name])
            self._open.pop()
        return self.messages.get(name)

    def compile_referenced(self) -> None:
        """Messages may refer to each other's fields in a circle, so those are compiled afterwards."""
        while waiting := self._refs.named_messages - self.messages.keys():
            for name in sorted(waiting):
                self.get(name, self._nodes[name])

    def _compile(self, name: str, node: Node) -> Message:
        reader = self._reader
        if name in FAMILIES or "." in name or ":" in name:
            reader.mistake(node, f"'{name}' cannot name a message: it reads as a field")
        keys = reader.keys(node, syntax.MESSAGE)
        parents = self._parents(keys.get("derives"))
        source = reader.prose(keys.get("source")) or next((p.source for p, _ in parents if p.source), "")
        self._declared[name] = reader.texts(keys.get("conditions"))
        rows = self._conditional[name] = self._compile_rows(name, node, keys, parents, source)
        inherited = tuple({id(test): test for parent, _ in parents for test in parent.identify}.values())
        looser = keys.get("else_identify")
        return Message(
            name=name,
            title=reader.prose(keys.get("title")) or next((p.title for p, _ in parents), name),
            source=source,
            lineage=tuple(dict.fromkeys([name, *(each for parent, _ in parents for each in parent.lineage)])),
            identify=inherited + self.tests.conjuncts(keys.get("identify")),
            else_identify=inherited + self.tests.conjuncts(looser) if looser else None,
            prefer=self.tests.test(keys.get("prefer")) or next((p.prefer for p, _ in parents if p.prefer), None),
            checks=tuple(check for check, when in rows if not when),
            unchecked=tuple(dict.fromkeys(row for parent, _ in parents for row in parent.unchecked))
            + reader.reasons(keys.get("unchecked")),
            todo=tuple(text for parent, _ in parents for text in parent.todo)
            + tuple(map(reader.prose, reader.items(keys.get("todo")))),
            place=node.place,
        )

    def _compile_rows(
        self, name: str, node: Node, keys: dict[str, Node], parents: list[tuple[Message, list[str]]], source: str
    ) -> list[tuple[Check, list[str]]]:
        # Between releases, a row may have left the message that another one derives from.
        lineage = (self._nodes[name].place for parent, _ in parents for name in parent.lineage)
        strict = not self.library.is_mixed(node.place, *lineage)
        checks = self._inherited(parents, keys.get("except"), strict)
        checks = self._restated(checks, keys.get("restates"), source, strict)
        return checks + self._own(name, self._own_source(name, node, keys, parents), keys.get("fields"))

    def _own_source(
        self, name: str, node: Node, keys: dict[str, Node], parents: list[tuple[Message, list[str]]]
    ) -> str | None:
        """What a message's own rows cite. None for a lab's with only a shipped source, which says nothing of them."""
        source = self._reader.prose(keys.get("source"))
        inherited = next((p.source for p, _ in parents if p.source), "")
        if node.file in self.library.shipped:
            return source or inherited
        source = source or next(filter(None, (self._own_sources.get(p.name) for p, _ in parents)), "")
        self._own_sources[name] = source
        return source or (None if inherited else "")

    def _parents(self, node: Node | None) -> list[tuple[Message, list[str]]]:
        parents: list[tuple[Message, list[str]]] = []
        for item in self._reader.items(node):
            named: dict[str, Node | None] = {}
            named |= item.value if isinstance(item.value, dict) else {self._reader.text(item): None}
            for name, conditions in named.items():
                parent = self.get(self._reader.fill(name), item)
                if parent and conditions is None:
                    parents.append((parent, []))
                elif parent:
                    declared = [each for ancestor in parent.lineage for each in self._declared[ancestor]]
                    if item.file in self.library.shipped and self.library.is_mixed(item.place, parent.place):
                        declared += self._reader.texts(conditions)
                    parents.append((parent, self._conditions(conditions, declared)))
        return parents

    def _conditions(self, node: Node | None, declared: list[str]) -> list[str]:
        conditions = self._reader.texts(node)
        for condition in conditions:
            if node and condition not in declared:
                self._reader.unknown(node, "table condition", condition, declared)
        return conditions

    def _inherited(
        self, parents: list[tuple[Message, list[str]]], dropped: Node | None, strict: bool
    ) -> list[tuple[Check, list[str]]]:
        checks: dict[Check, list[str]] = {}
        for parent, conditions in parents:
            for check, when in self._conditional[parent.name]:
                applies = not when or any(condition in when for condition in conditions)
                checks[check] = [] if applies else checks.get(check, when)
        if dropped is None:
            return list(checks.items())
        fields = {check.row.ref.text for check in checks}
        nodes = (self._nodes[name] for parent, _ in parents for name in parent.lineage)
        tables = (self._reader.keys(node, syntax.MESSAGE).get("fields") for node in nodes)
        written = {
            self._reader.fill(name) for table in tables for name in self._reader.entries(table)
        }  # for any service
        names = self._reader.texts(dropped)
        for name in names:
            if name not in fields and ((strict and name not in written) or not self._refs.is_field(name)):
                self._reader.unknown(dropped, "inherited field", name, fields)
        return [(check, when) for check, when in checks.items() if check.row.ref.text not in names]

    def _restated(
        self, checks: list[tuple[Check, list[str]]], node: Node | None, source: str, strict: bool
    ) -> list[tuple[Check, list[str]]]:
        """A row with a `clause` of its own keeps it."""
        if node is None:
            return checks
        owners, names = {check.owner for check, _ in checks}, self._reader.texts(node)
        for name in names:
            if name not in owners and (strict or name not in self._nodes):
                self._reader.unknown(node, "inherited message with rows", name, owners)
        cited = {(name, self.messages[name].source) for name in names if name in owners}
        return [(replace(c, clause=source) if (c.owner, c.clause) in cited else c, when) for c, when in checks]

    def _own(self, name: str, source: str | None, node: Node | None) -> list[tuple[Check, list[str]]]:
        reader, checks = self._reader, []
        for field, rows in reader.entries(node).items():
            for item in filter(reader.stands, self.tests.row_nodes(rows)):
                row, keys = self.tests.row(field, item, CHECK_KEYS)
                later = reader.later_release(keys.get("release"))
                cited = f"{PurePath(item.file).name}:{item.line}" if source is None else source
                outcome = reader.word(keys.get("outcome"), ("note", "undecided"), "")
                check = Check(
                    row=row,
                    condition=self.tests.test(keys.get("if")),
                    note=outcome == "note" or bool(later),
                    undecided=outcome == "undecided",
                    test_only=reader.flag(keys.get("test_only")),
                    needs=reader.prose(keys.get("needs")),
                    clause=reader.prose(keys.get("clause")) or cited,
                    why=f"{reader.prose(keys.get('why'))} {later}".strip(),
                    means=reader.prose(keys.get("means")),
                    release=reader.text(keys.get("release")),
                    owner=name,
                    place=item.place,
                )
                if not check.clause:
                    reader.mistake(item, "the check cites nothing: give the message a `source` or the row a `clause`")
                checks.append((check, self._conditions(keys.get("when"), self._declared[name])))
        return checks
