"""Every text of a result, rewritten in one go. A field added to the model is covered without a word here."""

import re
from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from functools import cache
from itertools import chain, filterfalse
from operator import attrgetter
from typing import Any, get_args, get_origin, get_type_hints

# Controls, bidirectional and invisible formatting, surrogates and non-characters: all but tab and line feed.
_UNSAFE = re.compile(
    "[\0-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ud800-\udfff\ufeff\ufff9-\ufffb"
    "\ufffe\uffff]"
)
_SAFE_ASCII = bytes([9, 10, *range(32, 127)])


def printable(text: str) -> str:
    """The text with whatever a terminal, a browser or an XML parser would act on spelt out, as in \\x1b."""
    if text.isascii() and not text.encode().translate(None, _SAFE_ASCII):
        return text
    return _UNSAFE.sub(_spell, text.replace("\r\n", "\n"))


def _spell(match: re.Match[str]) -> str:
    code = ord(match[0])
    if 0xDC80 <= code <= 0xDCFF:  # an octet that was not UTF-8
        code -= 0xDC00
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def rewrite(root: object, change: Callable[[list[str]], list[str]], keep: frozenset[str] = frozenset()) -> None:
    """Give `change` each distinct text under `root` once, and put its answers in their places.

    Fields named in `keep`, as `name` or `Class.name`, stay as they are; so do those of a fixed vocabulary.
    """
    columns: list[tuple[list[Any], str]] = []
    lists: list[list[str]] = []
    maps: list[dict[str, Any]] = []
    for records, name, shape in _groups([root], keep):
        if shape == "text":
            columns.append((records, name))
        else:
            (lists if shape == "list" else maps).extend(filter(None, map(attrgetter(name), records)))
    members = list(chain.from_iterable(map(dict.values, maps)))
    lists += [member for member in members if isinstance(member, list)]
    texts = chain(
        *(map(attrgetter(name), records) for records, name in columns),
        chain.from_iterable(lists),
        chain.from_iterable(maps),
        (member for member in members if isinstance(member, str)),
    )
    old = list(filter(None, dict.fromkeys(texts)))
    new = {before: after for before, after in zip(old, change(old), strict=True) if before != after}
    changed = set(new)
    for records, name in columns:
        for record in records if not changed.isdisjoint(map(attrgetter(name), records)) else ():
            if (text := getattr(record, name)) in changed:
                setattr(record, name, new[text])
    for items in filterfalse(changed.isdisjoint, lists):
        items[:] = [new.get(text, text) for text in items]
    for mapping in maps:
        if not changed.isdisjoint(mapping) or isinstance(next(iter(mapping.values())), str):
            pairs = [(new.get(k, k), new.get(v, v) if isinstance(v, str) else v) for k, v in mapping.items()]
            mapping.clear()
            mapping.update(pairs)


def _groups(objects: list[Any], keep: frozenset[str]) -> Iterator[tuple[list[Any], str, str]]:
    """Column by column, since a result has tens of thousands of checks and only a few kinds of record."""
    if not objects:
        return
    kind: type = type(objects[0])
    for name, shape in _shapes(kind):
        if name in keep or f"{kind.__name__}.{name}" in keep:
            continue
        if shape == "record":
            yield from _groups(list(filter(None, map(attrgetter(name), objects))), keep)
        elif shape == "records":
            yield from _groups(list(chain.from_iterable(map(attrgetter(name), objects))), keep)
        else:
            yield objects, name, shape


@cache
def _shapes(kind: type) -> list[tuple[str, str]]:
    shapes = []
    for name, hint in get_type_hints(kind).items():
        inner, many = get_args(hint) or (hint,), get_origin(hint) in (list, dict)
        if is_dataclass(inner[0]):
            shapes.append((name, "records" if many else "record"))
        elif str in inner and int not in inner:
            shapes.append((name, get_origin(hint).__name__ if many else "text"))
    return shapes
