"""Rule files in, a rulebook out. Every mistake is reported at once, before any capture is read."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from analyzer.common.errors import InputError
from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_cases import check_step_references, compile_case
from analyzer.conformance.language.compile_findings import harmful_rows
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.compile_refs import PIXIT_PREFIXES
from analyzer.conformance.language.compile_requirements import compile_requirement
from analyzer.conformance.language.files import rule_files
from analyzer.conformance.language.library import Library
from analyzer.conformance.language.model import Case, Pixit, listing_order
from analyzer.conformance.language.nodes import NodeReader
from analyzer.conformance.language.rulebook import Entry, Rulebook
from analyzer.conformance.language.store import Store


class _Written(NamedTuple):
    """A case for one service, not yet compiled."""

    name: str
    node: Node
    keys: dict[str, Node]
    service: str
    for_any: bool
    section: str


def compile_rules(
    groups: Sequence[Sequence[Path]] = (), release: int = syntax.FIRST_RELEASE, store: Store | None = None
) -> Rulebook:
    """The shipped rules, with each group of folders and files laid over them."""
    library = Library()
    library.add_shipped(store)
    for group in groups:
        library.add([file for folder in group for file in rule_files(folder)])
    return RuleCompiler(library, release).rulebook()


class RuleCompiler:
    def __init__(self, library: Library, release: int) -> None:
        self._library = library
        plain = NodeReader(library.mistakes)
        # In a fixed order, since a case for any service is compiled for the first.
        services = sorted(library.sections["services"].items(), key=lambda item: item[0] != "mcptt")
        texts = {name: {key: plain.text(text) for key, text in plain.entries(node).items()} for name, node in services}
        self._services = texts
        self._readers = {name: NodeReader(library.mistakes, texts[name], release) for name in texts}
        self._pixit = _pixit(library, list(self._readers.values()))
        names = {reader.fill(name) for name in library.names for reader in self._readers.values()}
        self._compilers = {s: MessageCompiler(library, r, self._pixit, names) for s, r in self._readers.items()}
        self._written = _written(library, self._readers)

    def rulebook(self) -> Rulebook:
        library, cases = self._library, self._compile(self._written)
        for case_id, case in cases.items():
            check_step_references(case, self._readers[self._written[case_id].service], library)
        _compile_unused(library, list(self._compilers.values()))
        if library.mistakes:
            raise InputError("\n".join(sorted(library.mistakes, key=_file_and_line)))
        listed = sorted(cases.values(), key=lambda case: listing_order(case.judged, case.kind, case.id))
        return Rulebook(
            entries={case.id: Entry(case.service, case.judged, case.kind, bool(harmful_rows(case))) for case in listed},
            cases={case.id: case for case in listed},
            services=self._services,
            pixit=self._pixit,
            digest=library.digest,
            added=library.added,
            overridden=library.overridden,
        )

    def cases_for(self, service: str) -> dict[str, Case]:
        """Of rules that are known to be right, with only the messages that they need. Without a service, for any."""
        return self._compile(
            n for n, case in self._written.items() if service == ("" if case.for_any else case.service)
        )

    def _compile(self, ids: Iterable[str]) -> dict[str, Case]:
        cases = {}
        for case_id in sorted(ids):
            name, node, keys, service, for_any, section = self._written[case_id]
            reader, messages = self._readers[service], self._compilers[service]
            if section == "cases":
                case = compile_case(name, node, keys, reader, messages, self._library.sections["procedures"])
            else:
                case = compile_requirement(name, node, keys, reader, messages)
            case.service = "" if for_any else service
            cases[case_id] = case
        for compiler in self._compilers.values():
            compiler.compile_referenced()
        return cases


def _pixit(library: Library, readers: list[NodeReader]) -> dict[str, Pixit]:
    pixit = {}
    for name, node in library.sections["pixit"].items():
        for reader in readers:
            if not name.startswith(PIXIT_PREFIXES):
                reader.mistake(node, "a PIXIT name starts with px_, tsc_ or pc_")
            keys = reader.keys(node, syntax.PIXIT) if isinstance(node.value, dict) else {"text": node}
            pixit[reader.fill(name, node)] = Pixit(reader.prose(keys.get("text")), reader.flag(keys.get("secret")))
    return pixit


def _written(library: Library, readers: dict[str, NodeReader]) -> dict[str, _Written]:
    plain = NodeReader(library.mistakes)
    entries: dict[str, _Written] = {}
    nodes = [(s, name, node) for s in ("cases", "requirements") for name, node in library.sections[s].items()]
    # A lab's `mcptt-x` overrides one service of a shipped `<service>-x`, so later files go last.
    for section, name, node in sorted(nodes, key=lambda entry: library.ranks[entry[2].file]):
        keys = plain.keys(node, syntax.CASE if section == "cases" else syntax.REQUIREMENT)
        services = [service.lower() for service in plain.texts(keys.get("for"))]
        if not services:
            plain.mistake(node, f"the case has no `for`: name one or more of {', '.join(readers)}")
        if len(services) > 1 and "<" not in name:
            plain.mistake(node, "the id of a case for several services must hold <service>")
        for_any = services == ["any"]
        for service in list(readers)[:1] if for_any else services:
            if service not in readers:
                plain.unknown(keys["for"], "service", service, readers)
                continue
            case_id = readers[service].fill(name, node)
            if case_id in entries:
                _note_override(library, f"{section[:-1]} {name}", case_id, entries[case_id].node, node)
            entries[case_id] = _Written(name, node, keys, service, for_any, section)
    return entries


def _note_override(library: Library, what: str, case_id: str, earlier: Node, node: Node) -> None:
    if what in library.added:
        library.added.remove(what)
        library.overridden.append(what)
    elif what not in library.overridden:
        NodeReader(library.mistakes).mistake(node, f"'{case_id}' is also defined at {earlier.place}")


def _compile_unused(library: Library, compilers: list[MessageCompiler]) -> None:
    """A message that no case uses yet is checked all the same."""
    for name, node in library.sections["messages"].items():
        if compilers and not any(name in compiler.messages for compiler in compilers):
            compilers[0].get(name, node)


def _file_and_line(mistake: str) -> tuple[str, int]:
    file, _, line = mistake.partition(": ")[0].rpartition(":")
    return (file, int(line)) if line.isdigit() else (mistake, 0)
