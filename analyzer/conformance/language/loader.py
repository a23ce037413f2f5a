"""Rule files in, a rulebook out. Every mistake is reported at once, before any capture is read."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from threading import RLock
from typing import NamedTuple

from analyzer.common.errors import InputError
from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_cases import check_step_references, compile_case
from analyzer.conformance.language.compile_findings import judged_side, may_raise_findings
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.compile_refs import PIXIT_PREFIXES
from analyzer.conformance.language.compile_requirements import compile_requirement
from analyzer.conformance.language.library import Library, rule_files
from analyzer.conformance.language.model import Case, Pixit, listing_order
from analyzer.conformance.language.nodes import NodeReader, suggestion
from analyzer.flows.model import Sender


class _Entry(NamedTuple):
    """A case for one service, not yet compiled."""

    name: str
    node: Node
    keys: dict[str, Node]
    service: str
    for_any: bool
    section: str
    judged: Sender

    def binds(self, services: Collection[str], judged: Sender) -> bool:
        return self.judged == judged and bool(services) and (self.for_any or self.service in services)


class Rulebook:
    """Cases are compiled when first asked for, since a capture seldom needs those of every service.

    Where all rules are shipped ones, so are a message's rows. `cases` compiles and checks everything.
    """

    def __init__(self, groups: Sequence[Sequence[Path]], release: int) -> None:
        library = self._library = Library()
        library.add_shipped()
        for group in groups:
            library.add([file for folder in group for file in rule_files(folder)])
        plain = NodeReader(library.mistakes)
        # In a fixed order, since a case for any service is compiled for the first.
        services = sorted(library.sections["services"].items(), key=lambda item: item[0] != "mcptt")
        texts = {name: {key: plain.text(text) for key, text in plain.entries(node).items()} for name, node in services}
        self.services = texts  # the placeholders of each
        self._readers = {name: NodeReader(library.mistakes, texts[name], release) for name in texts}
        self._reviews: list[Callable[[], None]] = []
        for reader in self._readers.values():
            reader.put_off = None if groups else self._reviews
        self.pixit = _pixit(library, list(self._readers.values()))
        self.pixit_names = frozenset(self.pixit)
        names = {reader.fill(name) for name in library.names for reader in self._readers.values()}
        self._lock = RLock()  # the shipped rulebook is shared by all threads
        lock = None if groups else self._lock
        self._compilers = {s: MessageCompiler(library, r, self.pixit, names, lock) for s, r in self._readers.items()}
        self._entries = _entries(library, self._readers)
        self._compiled: dict[str, Case] = {}
        self._raising: dict[str, bool] = {}
        self.files, self.digest = library.files, library.digest
        self.added, self.overridden = library.added, library.overridden

    @cached_property
    def cases(self) -> dict[str, Case]:
        return {case.id: case for case in self._compile(self._entries, whole=True)}

    def select(self, ids: Sequence[str], services: Collection[str] = (), judged: Sender = "ue") -> list[Case]:
        """The cases named; with none named, those that judge this side for a client of these services."""
        for name in ids:
            if name not in self._entries:
                hint = suggestion(name, self._entries) or "."
                raise InputError(f"unknown case '{name}'{hint} `mcx-rules list` names all.")
        return self._compile(set(ids) or [n for n, entry in self._entries.items() if entry.binds(services, judged)])

    def requirements(self, services: Collection[str], judged: Sender = "ue") -> list[Case]:
        """Those that bind a client of these services, or its servers."""
        entries = [(name, entry) for name, entry in self._entries.items() if entry.section == "requirements"]
        return self._compile([name for name, entry in entries if entry.binds(services, judged)])

    def raising_findings(self, services: Collection[str]) -> list[Case]:
        """The server rules that are needed even where only the UE is judged."""
        names = [name for name, entry in self._entries.items() if entry.binds(services, "network")]
        for name in set(names) - self._raising.keys():
            self._raising[name] = may_raise_findings(self._entries[name].node)
        return self._compile([name for name in names if self._raising[name]])

    def _compile(self, ids: Collection[str], whole: bool = False) -> list[Case]:
        library, procedures = self._library, self._library.sections["procedures"]
        with self._lock:
            for case_id in sorted(set(ids) - self._compiled.keys()):
                name, node, keys, service, for_any, section, _ = self._entries[case_id]
                reader, messages = self._readers[service], self._compilers[service]
                if section == "cases":
                    case = compile_case(name, node, keys, reader, messages, procedures)
                else:
                    case = compile_requirement(name, node, keys, reader, messages)
                case.service = "" if for_any else service
                self._compiled[case_id] = case
            for compiler in self._compilers.values():
                compiler.compile_referenced()
            if whole:
                self._check_all()
        if library.mistakes:
            raise InputError("\n".join(sorted(library.mistakes, key=_file_and_line)))
        cases = (self._compiled[name] for name in ids)
        return sorted(cases, key=lambda case: listing_order(case.judged, case.kind, case.id))

    def _check_all(self) -> None:
        compilers = list(self._compilers.values())
        for compiler in compilers:
            compiler.compile_rows()
        for case_id, case in self._compiled.items():
            check_step_references(case, self._readers[self._entries[case_id].service], self._library)
        _compile_unused(self._library, compilers)
        while self._reviews:
            self._reviews.pop()()


_latest: dict[object, Rulebook] = {}  # the last with a user's files, by the call and what the files held


def load_rules(folders: Sequence[Path] = (), *, together: bool = False, release: int | None = None) -> Rulebook:
    """The shipped rules, with those of each folder or file laid over them: in turn, or `together` as one group.

    Demands of a later 3GPP release than `release` become notes.
    """
    if release is not None and not syntax.FIRST_RELEASE <= release < 100:
        raise InputError(f"--release {release}: name the device's 3GPP release, {syntax.FIRST_RELEASE} or later")
    release = release or syntax.FIRST_RELEASE
    if not folders:
        return _shipped(release)
    contents = _contents(folders)
    call = (tuple(folders), together, release, contents)
    if (rulebook := _latest.get(call)) is None:
        rulebook = Rulebook([folders] if together else [[folder] for folder in folders], release)
        _ = rulebook.cases  # a user's mistakes are told now, and all at once
        _latest.clear()
        if contents and contents == _contents(folders):  # no file changed while it was read
            _latest[call] = rulebook
    return rulebook


def _contents(folders: Sequence[Path]) -> tuple[tuple[Path, Path, bytes], ...]:
    """Empty if a file cannot be read, or only once, as a pipe can."""
    files = [file for folder in folders for file in rule_files(folder)]
    with suppress(OSError):
        if all(file.is_file() for file in files):
            return tuple((file, file.resolve(), file.read_bytes()) for file in files)
    return ()


@cache
def _shipped(release: int) -> Rulebook:
    """A campaign, or a program, analyses many captures in one process."""
    return Rulebook([], release)


def _pixit(library: Library, readers: list[NodeReader]) -> dict[str, Pixit]:
    pixit = {}
    for name, node in library.sections["pixit"].items():
        for reader in readers:
            if not name.startswith(PIXIT_PREFIXES):
                reader.mistake(node, "a PIXIT name starts with px_, tsc_ or pc_")
            keys = reader.keys(node, syntax.PIXIT) if isinstance(node.value, dict) else {"text": node}
            pixit[reader.fill(name, node)] = Pixit(reader.prose(keys.get("text")), reader.flag(keys.get("secret")))
    return pixit


def _entries(library: Library, readers: dict[str, NodeReader]) -> dict[str, _Entry]:
    plain = NodeReader(library.mistakes)
    entries: dict[str, _Entry] = {}
    nodes = [(s, name, node) for s in ("cases", "requirements") for name, node in library.sections[s].items()]
    # A lab's `mcptt-x` overrides one service of a shipped `<service>-x`, so later files go last.
    for section, name, node in sorted(nodes, key=lambda entry: library.ranks[entry[2].file]):
        keys = plain.keys(node, syntax.CASE if section == "cases" else syntax.REQUIREMENT)
        services = [service.lower() for service in plain.texts(keys.get("for"))]
        if not services:
            plain.mistake(node, f"the case has no `for`: name one or more of {', '.join(readers)}")
        if len(services) > 1 and "<" not in name:
            plain.mistake(node, "the id of a case for several services must hold <service>")
        for_any, judged = services == ["any"], judged_side(keys.get("judges"), plain)
        for service in list(readers)[:1] if for_any else services:
            if service not in readers:
                plain.unknown(keys["for"], "service", service, readers)
                continue
            case_id = readers[service].fill(name, node)
            if case_id in entries:
                _note_override(library, f"{section[:-1]} {name}", case_id, entries[case_id].node, node)
            entries[case_id] = _Entry(name, node, keys, service, for_any, section, judged)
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
            compilers[0].compile_rows()


def _file_and_line(mistake: str) -> tuple[str, int]:
    file, _, line = mistake.partition(": ")[0].rpartition(":")
    return (file, int(line)) if line.isdigit() else (mistake, 0)
