"""The definitions of all rule files, gathered by name. A later folder overrides an earlier one."""

import hashlib
from dataclasses import field
from pathlib import Path

from analyzer.common import yamlfile
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.textfile import read_text
from analyzer.common.yamlfile import Node
from analyzer.conformance.language import files, syntax
from analyzer.conformance.language.model import Row
from analyzer.conformance.language.nodes import NodeReader
from analyzer.conformance.language.parsed import ParsedFiles
from analyzer.conformance.language.released import is_released
from analyzer.conformance.language.store import Store

SECTIONS = ("services", "pixit", "messages", "procedures", "cases", "requirements")


@dataclass
class Library:
    root: Path | None = None  # from which nodes name their files
    sections: dict[str, dict[str, Node]] = field(default_factory=lambda: {name: {} for name in SECTIONS})
    names: set[str] = field(default_factory=set)
    mistakes: dict[str, None] = field(default_factory=dict)
    files: list[Path] = field(default_factory=list)
    ranks: dict[str, int] = field(default_factory=dict)  # the place of each among them, as nodes name it
    added: list[str] = field(default_factory=list)
    overridden: list[str] = field(default_factory=list)
    digest: str = ""
    shipped: set[str] = field(default_factory=set)  # those files, as nodes name them
    rows: dict[Row, Row] = field(default_factory=dict)  # equal rows are one object, so that their results are shared

    def add_shipped(self, store: Store | None = None) -> None:
        parsed = ParsedFiles(store or Store())
        self.add(files.rule_files(files.shipped_rules()), shipped=True, parsed=parsed)
        parsed.save()

    def add(self, paths: list[Path], shipped: bool = False, parsed: ParsedFiles | None = None) -> None:
        """Add files that belong together: within them a name may be defined only once."""
        reader = NodeReader(self.mistakes)
        defined: dict[tuple[str, str], Node] = {}
        self.shipped.update(map(self._name, paths) if shipped else ())
        for path in paths:
            for section, node in self._read(path, reader, parsed).items():
                for name, definition in reader.entries(node).items():
                    if section == "services":
                        self._add_placeholders(name, definition, defined, reader, shipped)
                        continue
                    first = defined.setdefault((section, name), definition)
                    if first is not definition:
                        reader.mistake(definition, f"'{name}' is also defined at {first.place}")
                    elif not shipped and name in self.sections[section] and is_released(section, name, definition):
                        continue
                    elif not shipped and section != "pixit":
                        self._note(section, name)
                    self.sections[section][name] = definition

    def _note(self, section: str, name: str) -> None:
        changes = self.overridden if name in self.sections[section] else self.added
        changes.append(f"{section.removesuffix('s')} {name}")

    def _add_placeholders(
        self, service: str, node: Node, defined: dict[tuple[str, str], Node], reader: NodeReader, shipped: bool
    ) -> None:
        """A service keeps the placeholders that a file leaves out."""
        known = reader.entries(self.sections["services"].get(service))
        texts = reader.entries(node)
        own = {key: text for key, text in texts.items() if shipped or not is_released(service, key, text)}
        for key, text in own.items():
            if (first := defined.setdefault((service, key), text)) is not text:
                reader.mistake(text, f"<{key}> is also defined at {first.place}")
        if not shipped and (not known or own.keys() & known.keys()):
            self._note("services", service)
        self.sections["services"][service] = Node(known | own, node.file, node.line)

    def is_mixed(self, *places: str) -> bool:
        """Some are in shipped files and some in a lab's, which may have been written against another release."""
        return len({place.rpartition(":")[0] in self.shipped for place in places}) > 1

    def _name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix() if self.root else str(path)

    def _tell(self, mistake: str) -> None:
        self.mistakes[mistake] = None

    def _read(self, path: Path, reader: NodeReader, parsed: ParsedFiles | None) -> dict[str, Node]:
        file, resolved = self._name(path), path if parsed else path.resolve()  # the shipped folder is resolved already
        if not parsed and resolved in self.files:
            return {}
        self.ranks[file] = len(self.files)
        self.files.append(resolved)
        try:
            text = read_text(path)
            digest = hashlib.sha256((self.digest + text).encode()).hexdigest()
            root = parsed.parse(text, digest, file, self._tell) if parsed else yamlfile.parse(text, file, self._tell)
        except InputError as error:
            self.mistakes[str(error)] = None
            return {}
        self.digest = digest
        keys = reader.keys(root, syntax.FILE)
        if not keys:
            reader.mistake(root, "this file holds no rules")
        version = keys.pop("format", None)
        if version and version.value != syntax.FORMAT:
            reader.mistake(version, f"this release reads format {syntax.FORMAT}; upgrade mcx-analyze")
        self.names.update(reader.prose(name) for name in reader.items(keys.pop("names", None)))
        return keys
