"""YAML as plain text, lists and maps that remember their line. `no` and `0101` stay text."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import yaml

from analyzer.common.errors import InputError
from analyzer.common.textfile import UNKNOWN_CHARACTER, read_text

MAX_DEPTH = 50
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# A first line that starts like `name:value` or `name = value` is a mistake, not a title.
_TITLE = re.compile(
    r"\A(\s*)(?![\w.-]+\s?[:=])([^\s#\-{\[%](?:(?!:\s)[^\n])*\n)(?=.*^[^\s#][^\n]*:(?:\s|\Z))", re.S | re.M
)


class Node(NamedTuple):
    value: "str | list[Node] | dict[str, Node]"
    file: str
    line: int  # for a map's value, the line of its key

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"


def _refuse(text: str) -> None:
    raise InputError(text)


def load(path: Path) -> Node:
    return parse(read_text(path), str(path))


def parse(text: str, file: str, mistake: Callable[[str], None] = _refuse) -> Node:
    """The file's one document; an empty map if it has none. A bare title on the first line is passed over.

    `mistake` is told of each key that is given twice.
    """
    text = _TITLE.sub(r"\1#\2", text, count=1)
    loader = _LOADER(text)
    try:
        documents = []
        while (event := loader.get_event()) is not None:
            if isinstance(event, yaml.NodeEvent):
                documents.append(_node(loader, event, file, _line(event), 0, mistake))
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = min(mark.line + 1 if mark else 1, text.rstrip("\n").count("\n") + 1)
        raise InputError(f"{file}:{line}: not valid YAML: {error.problem}") from None
    except yaml.YAMLError:
        raise InputError(f"{file}:1: not a text file, or it holds control characters") from None
    documents = [node for node in documents if node.value != ""]
    if len(documents) > 1:
        raise InputError(f"{documents[1].place}: a second YAML document; remove the '---' above it")
    return documents[0] if documents else Node({}, file, 1)


def _line(event: yaml.Event) -> int:
    return int(event.start_mark.line) + 1 if event.start_mark else 1


def _node(
    loader: yaml.BaseLoader, event: yaml.Event, file: str, line: int, depth: int, mistake: Callable[[str], None]
) -> Node:
    if isinstance(event, yaml.ScalarEvent):
        if UNKNOWN_CHARACTER in event.value:
            raise InputError(f"{file}:{line}: a value is in a legacy code page; save the file as UTF-8")
        return Node(event.value, file, line)
    if isinstance(event, yaml.AliasEvent):
        raise InputError(f"{file}:{line}: a value that starts with '*' must be quoted")
    if depth > MAX_DEPTH:
        raise InputError(f"{file}:{line}: nested more than {MAX_DEPTH} deep")
    children = iter(loader.get_event, None)
    if isinstance(event, yaml.SequenceStartEvent):
        items = []
        while not isinstance(child := next(children), yaml.CollectionEndEvent):
            items.append(_node(loader, child, file, _line(child), depth + 1, mistake))
        return Node(items, file, line)
    entries: dict[str, Node] = {}
    while not isinstance(key := next(children), yaml.CollectionEndEvent):
        if not isinstance(key, yaml.ScalarEvent):
            raise InputError(f"{file}:{_line(key)}: a key must be plain text")
        if key.value in entries:
            mistake(f"{file}:{_line(key)}: '{key.value}' is given twice (also on line {entries[key.value].line})")
        entries[key.value] = _node(loader, next(children), file, _line(key), depth + 1, mistake)
    return Node(entries, file, line)
