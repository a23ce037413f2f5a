"""The loaded rules together with the text that they were compiled from."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from analyzer.common.yamlfile import Node
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.compile_rules import compile_rules
from analyzer.conformance.language.files import rule_files, shipped_rules
from analyzer.conformance.language.library import Library
from analyzer.conformance.language.model import Message
from analyzer.conformance.language.nodes import NodeReader
from analyzer.conformance.language.syntax import LATEST_RELEASE


class LoadedRules:
    """Gives any message for any service under any table conditions; a rulebook holds only what its cases need."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self.rulebook = compile_rules([[folder] for folder in folders], LATEST_RELEASE)
        self.library = Library()
        for folder in (shipped_rules(), *folders):
            self.library.add(rule_files(folder), shipped=folder == shipped_rules())
        self.message_names = list(self.library.sections["messages"])
        self._plain = NodeReader({})
        self.services = self.rulebook.services
        readers = {service: NodeReader({}, texts, LATEST_RELEASE) for service, texts in self.services.items()}
        self.names = {reader.fill(name) for name in self.library.names for reader in readers.values()}
        self._compilers = {
            service: MessageCompiler(self.library, reader, self.rulebook.pixit, self.names)
            for service, reader in readers.items()
        }

    def message(self, name: str, service: str, conditions: Sequence[str] = ()) -> Message:
        nodes = self.library.sections["messages"]
        node = nodes[name]
        if conditions:
            named = Node([Node(condition, node.file, node.line) for condition in conditions], node.file, node.line)
            node = Node({"derives": Node({name: named}, node.file, node.line)}, node.file, node.line)
            name = " ".join([name, *conditions])
            nodes[name] = node
        self._compilers[service].get(name, node)
        return self._compilers[service].messages[name]

    def conditions(self, message: Message) -> list[str]:
        """The table conditions that the message and its ancestors declare."""
        nodes = (self.library.sections["messages"][name] for name in message.lineage)
        declared = (self._plain.keys(node, ("conditions",)).get("conditions") for node in nodes)
        return list(dict.fromkeys(condition for node in declared for condition in self._plain.texts(node)))


def values_of(key: str, node: Node) -> Iterator[Node]:
    """The value of a key wherever it occurs, the items of a list singly."""
    if isinstance(node.value, list):
        for item in node.value:
            yield from values_of(key, item)
    elif isinstance(node.value, dict):
        for name, child in node.value.items():
            if name.lower() == key:
                yield from child.value if isinstance(child.value, list) else [child]
            else:
                yield from values_of(key, child)
