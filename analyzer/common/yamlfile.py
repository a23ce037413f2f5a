"""YAML as plain text, lists and maps that remember their line. `no` and `0101` stay text."""

import re
from collections.abc import Callable
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import yaml

from analyzer.common.errors import InputError
from analyzer.common.patterns import rare_pattern
from analyzer.common.textfile import UNKNOWN_CHARACTER, read_text

MAX_DEPTH = 50
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# A first line that starts like `name:value` or `name = value` is a mistake, not a title.
_TITLE = re.compile(
    r"\A(\s*)(?![\w.-]+\s?[:=])([^\s#\-{\[%](?:(?!:\s)[^\n])*\n)(?=.*^[^\s#][^\n]*:(?:\s|\Z))", re.S | re.M
)
_ODD_SPACES = (
    "\u00a0\u2007\u202f"  # no-break spaces, which word processors and web pages put in; YAML takes them for letters
)
# One that stands where YAML needs a space: in the indentation, after the dash of an item, or about a key's colon.
_ODD_SPACING = rare_pattern(rf"^[ -]*[{_ODD_SPACES}]|(?:^[ -]*|[{{,] *)[\w.@/-]*(?::?[{_ODD_SPACES}])")
_ODD_KEY = rare_pattern(rf"(?:^-?|[:,])[{_ODD_SPACES}]|[{_ODD_SPACES}]$")
_ODD_ENTRY = rare_pattern(rf"(?:-?|[\w.-]+:)[{_ODD_SPACES}]")
_NO_BREAK = "a no-break space (U+00A0, as pasted from a document or web page); replace it with an ordinary space"


class Node(NamedTuple):
    value: "str | list[Node] | dict[str, Node]"
    file: str
    line: int  # for a map's value, the line of its key
    plain: tuple[int, int, int] | None = None  # of a value without quotes: its first line, last line and end column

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
        begun = error.context_mark.line + 1 if error.context_mark else line
        raise InputError(f"{file}:{_explained(text, line, begun, error)}") from None
    except yaml.YAMLError:
        raise InputError(f"{file}:1: not a text file, or it holds control characters") from None
    documents = [node for node in documents if node.value != ""]
    if any(space in text for space in _ODD_SPACES):
        for document in documents:
            _check_spaces(document, text.split("\n"))
    if len(documents) > 1:
        raise InputError(f"{documents[1].place}: a second YAML document; remove the '---' above it")
    return documents[0] if documents else Node({}, file, 1)


def _explained(text: str, line: int, begun: int, error: yaml.MarkedYAMLError) -> str:
    """The parser stops at the mistake, on the line after it, or at the end of the construct that began with it."""
    lines = text.split("\n")
    near = [(n, lines[n - 1]) for n in (line, line - 1, begun) if 0 < n <= len(lines)]
    near = [(n, content) for n, content in near if not content.lstrip(" ").startswith("#")]
    column = error.problem_mark.column if error.problem_mark else 0
    for number, content in near:
        if re.match(r"[ -]*\t", content) or (number == line and content[column : column + 1] == "\t"):
            return f"{number}: a tab, which YAML does not allow here; replace it with spaces"
        if content.startswith("```"):
            return f"{number}: a Markdown code fence; remove the lines that begin with ```"
        if _ODD_SPACING.search(content):
            return f"{number}: {_NO_BREAK}"
    problem = f"not valid YAML: {error.problem}"
    for number, content in near:
        before, comment, after = content.partition(" #")
        if comment and "}" in after and before.count("{") > before.count("}"):
            return f"{number}: not valid YAML: '#' begins a comment, which hides the brace; put the value in quotes"
    if lines[line - 1][column : column + 1] == ":" and lines[line - 1][:column].count(":"):
        return f"{line}: {problem}; put a value that holds a colon in quotes"
    return f"{line}: {problem}"


def _check_spaces(node: Node, lines: list[str], keyed: bool = False) -> None:
    """With a no-break space for a space, a line may still be YAML, and mean something else."""
    if isinstance(node.value, dict):
        for key, child in node.value.items():
            if _ODD_KEY.search(key):
                raise InputError(f"{child.place}: {_NO_BREAK}")
            _check_spaces(child, lines, keyed=True)
    elif isinstance(node.value, list):
        for child in node.value:
            _check_spaces(child, lines)
    elif node.plain and _ODD_ENTRY.match(node.value) and (not keyed or node.plain[0] > node.line):
        raise InputError(f"{node.file}:{node.plain[0]}: {_NO_BREAK}")


def with_comment(node: Node, text: str) -> Node:
    """For free text such as `reason: ticket #12`, whose end YAML takes for a comment. `text` is the file's."""
    if not (node.plain and isinstance(node.value, str)):
        return node
    _, last, column = node.plain
    lines = text.split("\n")
    rest, *later = [lines[last - 1][column:], *lines[last:]] if last <= len(lines) else [""]
    if rest.strip() and not rest.lstrip().startswith("#"):
        return node
    depth = len(lines[node.line - 1]) - len(lines[node.line - 1].lstrip(" -"))
    wrapped = takewhile(lambda line: line.startswith(" " * (depth + 1)) and line.lstrip().startswith("#"), later)
    return node._replace(value=" ".join(filter(None, map(str.strip, (node.value, rest, *wrapped)))))


def _line(event: yaml.Event) -> int:
    return int(event.start_mark.line) + 1 if event.start_mark else 1


def _node(
    loader: yaml.BaseLoader, event: yaml.Event, file: str, line: int, depth: int, mistake: Callable[[str], None]
) -> Node:
    if isinstance(event, yaml.ScalarEvent):
        if UNKNOWN_CHARACTER in event.value:
            raise InputError(f"{file}:{line}: a value is in a legacy code page; save the file as UTF-8")
        end = None if event.style else event.end_mark
        return Node(event.value, file, line, (_line(event), end.line + 1, end.column) if end else None)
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
