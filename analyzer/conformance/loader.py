"""Rule files in, a rulebook out. Every mistake is reported at once, before any capture is read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from analyzer.common.errors import InputError
from analyzer.common.yamlfile import Node
from analyzer.conformance import syntax
from analyzer.conformance.compile_cases import compile_case
from analyzer.conformance.compile_messages import MessageCompiler
from analyzer.conformance.compile_refs import PIXIT_PREFIXES
from analyzer.conformance.library import Library, rule_files, shipped_rules
from analyzer.conformance.model import Case, Pixit
from analyzer.conformance.nodes import NodeReader, suggestion


@dataclass(frozen=True)
class Rulebook:
    cases: dict[str, Case]
    pixit: dict[str, Pixit]
    files: list[Path]
    digest: str
    added: list[str]
    overridden: list[str]

    @property
    def pixit_names(self) -> frozenset[str]:
        return frozenset(self.pixit)

    def select(self, ids: Sequence[str]) -> list[Case]:
        """The cases named, or all."""
        for name in ids:
            if name not in self.cases:
                raise InputError(
                    f"unknown case '{name}'{suggestion(name, self.cases) or '.'} `mcx-rules list` names all."
                )
        return [case for case in self.cases.values() if not ids or case.id in ids]


def load_rules(folders: Sequence[Path] = (), *, together: bool = False) -> Rulebook:
    """The shipped rules, with those of each folder or file laid over them: in turn, or `together` as one group."""
    if not folders:
        return _shipped()
    return _load([folders] if together else [[folder] for folder in folders])


@cache
def _shipped() -> Rulebook:
    """A campaign, or a program, analyses many captures in one process."""
    return _load([])


def _load(groups: list[Sequence[Path]]) -> Rulebook:
    library = Library()
    library.add(rule_files(shipped_rules()), shipped=True)
    for group in groups:
        library.add([file for folder in group for file in rule_files(folder)])
    plain = NodeReader(library.mistakes)
    readers = {
        service: NodeReader(library.mistakes, {key: plain.text(text) for key, text in plain.entries(node).items()})
        for service, node in library.sections["services"].items()
    }
    pixit = _pixit(library, list(readers.values()))
    names = {reader.fill(name) for name in library.names for reader in readers.values()}
    compilers = {service: MessageCompiler(library, reader, pixit, names) for service, reader in readers.items()}
    cases = _cases(library, readers, compilers)
    for compiler in compilers.values():
        compiler.compile_referenced()
    _compile_unused(library, list(compilers.values()))
    if library.mistakes:
        raise InputError("\n".join(sorted(library.mistakes, key=_file_and_line)))
    ordered = dict(sorted(cases.items(), key=lambda entry: (entry[1].kind != "test", entry[0])))
    return Rulebook(ordered, pixit, library.files, library.digest, library.added, library.overridden)


def _pixit(library: Library, readers: list[NodeReader]) -> dict[str, Pixit]:
    pixit = {}
    for name, node in library.sections["pixit"].items():
        for reader in readers:
            if not name.startswith(PIXIT_PREFIXES):
                reader.mistake(node, "a PIXIT name starts with px_, tsc_ or pc_")
            keys = reader.keys(node, syntax.PIXIT) if isinstance(node.value, dict) else {"text": node}
            pixit[reader.fill(name, node)] = Pixit(reader.prose(keys.get("text")), reader.flag(keys.get("secret")))
    return pixit


def _cases(library: Library, readers: dict[str, NodeReader], compilers: dict[str, MessageCompiler]) -> dict[str, Case]:
    plain = NodeReader(library.mistakes)
    cases: dict[str, Case] = {}
    rank = {str(path): position for position, path in enumerate(library.files)}
    nodes = library.sections["cases"]
    # A lab's `mcptt-x` overrides one service of a shipped `<service>-x`, so later files go last.
    for name, node in sorted(nodes.items(), key=lambda entry: rank.get(str(Path(entry[1].file).resolve()), 0)):
        keys = plain.keys(node, syntax.CASE)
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
            case = compile_case(name, node, keys, readers[service], compilers[service], library.sections["procedures"])
            if for_any:
                case.service = ""
            if case.id in cases:
                _note_override(library, name, case, cases[case.id], node)
            cases[case.id] = case
    return cases


def _note_override(library: Library, name: str, case: Case, earlier: Case, node: Node) -> None:
    if f"case {name}" in library.added:
        library.added.remove(f"case {name}")
        library.overridden.append(f"case {name}")
    elif f"case {name}" not in library.overridden:
        NodeReader(library.mistakes).mistake(node, f"'{case.id}' is also defined at {earlier.place}")


def _compile_unused(library: Library, compilers: list[MessageCompiler]) -> None:
    """A message that no case uses yet is checked all the same."""
    for name, node in library.sections["messages"].items():
        if compilers and not any(name in compiler.messages for compiler in compilers):
            compilers[0].get(name, node)


def _file_and_line(mistake: str) -> tuple[str, int]:
    file, _, line = mistake.partition(": ")[0].rpartition(":")
    return (file, int(line)) if line.isdigit() else (mistake, 0)
