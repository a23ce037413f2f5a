"""The shipped rule files, parsed once, for a run that lays a lab's rules over them.

What is kept is plain text, lists and maps, found by a digest of the file's text.
"""

import marshal
from collections.abc import Callable, Iterable
from typing import Any

from analyzer.common import yamlfile
from analyzer.common.version import __version__
from analyzer.common.yamlfile import Node
from analyzer.conformance.language.store import Store

_NAME = "parsed"
_MARSHAL_VERSION = 4  # which every supported Python reads
_LAYOUT = 3  # raise it when a file is parsed or packed in another way
_Packed = tuple[Any, int]  # a value and its line


class ParsedFiles:
    def __init__(self, store: Store) -> None:
        self._store, self._stamp = store, f"{__version__} {_LAYOUT}".encode()
        self._found: dict[str, _Packed] = {}
        for data in store.read(_NAME, self._stamp):
            self._found |= marshal.loads(data)
        self._used: dict[str, _Packed] = {}
        self._new: dict[str, Node] = {}

    def parse(self, text: str, digest: str, file: str, mistake: Callable[[str], None]) -> Node:
        """As `yamlfile.parse`, though a node may lack its `plain`. `digest` must change with the text."""
        if digest in self._found:
            self._used[digest] = self._found[digest]
            return _nodes([self._found[digest]], file)[0]
        mistakes: list[str] = []
        root = yamlfile.parse(text, file, mistakes.append)
        for each in mistakes:
            mistake(each)
        if not mistakes:
            self._new[digest] = root
        return root

    def save(self) -> None:
        if self._new:
            roots = self._used | {digest: _pack(root) for digest, root in self._new.items()}
            self._store.write(_NAME, self._stamp, marshal.dumps(roots, _MARSHAL_VERSION))


def _pack(node: Node) -> _Packed:
    value = node.value
    if isinstance(value, dict):
        return {key: _pack(item) for key, item in value.items()}, node.line
    return value if isinstance(value, str) else list(map(_pack, value)), node.line


def _unpack(value: Any, file: str) -> list[Node] | dict[str, Node]:
    if type(value) is list:
        return _nodes(value, file)
    return dict(zip(value, _nodes(value.values(), file), strict=True))


def _nodes(items: Iterable[_Packed], file: str) -> list[Node]:
    new = tuple.__new__  # a third of the cost of the constructor
    return [new(Node, (v if type(v) is str else _unpack(v, file), file, line, None)) for v, line in items]
