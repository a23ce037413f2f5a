"""The shipped rule files, parsed once: when the wheel is built, or by a first run, beside the package's bytecode.

What is kept is plain text, lists and maps, found by a digest of the file's text. It is trusted as far as the bytecode
is. If it is missing, damaged or cannot be written, the files are parsed.
"""

import marshal
import os
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from importlib.util import cache_from_source
from pathlib import Path
from threading import get_ident
from typing import Any

from analyzer.common import yamlfile
from analyzer.common.version import __version__
from analyzer.common.yamlfile import Node

BUILT = Path(__file__).with_suffix(".rules")  # only a wheel has it
_MARSHAL_VERSION = 4  # which every supported Python reads
_LAYOUT = 2  # raise it when a file is parsed or packed in another way
_CHECKSUM = 4
# A definition and each of its members, such as `steps` or `fields`, are unpacked only when they are read.
_SEALED_DEPTHS = (2, 3)
_WORTH_SEALING = 100  # bytes
_Packed = tuple[Any, int]  # a value and its line


def location() -> Path:
    return Path(cache_from_source(__file__)).with_suffix(".rules")


class ParsedFiles:
    def __init__(self, paths: Sequence[Path] = ()) -> None:
        """All the paths are read, and the last is written."""
        self._paths = paths or (BUILT, location())
        self._stamp = f"{__version__} {_LAYOUT}".encode()
        self._found = {digest: root for path in self._paths for digest, root in self._load(path).items()}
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
        if not self._new:
            return
        path = self._paths[-1]
        unfinished = path.with_suffix(f".{os.getpid()}-{get_ident()}")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished.touch(0o644, exist_ok=False)
            roots = self._used | {digest: _pack(root, 0) for digest, root in self._new.items()}
            data = marshal.dumps(roots, _MARSHAL_VERSION)
            unfinished.write_bytes(self._checksum(data) + data)
            unfinished.replace(path)
        except OSError:
            with suppress(OSError):
                unfinished.unlink()

    def _load(self, path: Path) -> dict[str, _Packed]:
        with suppress(OSError):
            stored = path.read_bytes()
            data = stored[_CHECKSUM:]
            if data and stored[:_CHECKSUM] == self._checksum(data):
                return dict(marshal.loads(data))
        return {}

    def _checksum(self, data: bytes) -> bytes:
        return zlib.crc32(data, zlib.crc32(self._stamp)).to_bytes(_CHECKSUM)


class _Sealed(Node):
    """A node that holds its value as marshalled bytes."""

    @cached_property
    def value(self) -> list[Node] | dict[str, Node]:
        sealed: Any = self[0]
        return _unpack(marshal.loads(sealed), self.file)


def _pack(node: Node, depth: int) -> _Packed:
    value = node.value
    if isinstance(value, str):
        return value, node.line
    items = [_pack(item, depth + 1) for item in (value.values() if isinstance(value, dict) else value)]
    packed = dict(zip(value, items, strict=True)) if isinstance(value, dict) else items
    sealed = marshal.dumps(packed, _MARSHAL_VERSION) if depth in _SEALED_DEPTHS else b""
    return sealed if len(sealed) > _WORTH_SEALING else packed, node.line


def _unpack(value: Any, file: str) -> list[Node] | dict[str, Node]:
    if type(value) is list:
        return _nodes(value, file)
    return dict(zip(value, _nodes(value.values(), file), strict=True))


def _nodes(items: list[_Packed], file: str) -> list[Node]:
    new = tuple.__new__  # a third of the cost of the constructor
    return [
        new(Node, (value, file, line, None))
        if type(value) is str
        else new(_Sealed, (value, file, line, None))
        if type(value) is bytes
        else new(Node, (_unpack(value, file), file, line, None))
        for value, line in items
    ]
