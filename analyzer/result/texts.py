"""Every text of a result, rewritten in one go. A field added to the model is covered without a word here."""

import re
from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from functools import cache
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
    groups = list(_groups([root], keep))
    texts: dict[str | None, None] = {}
    for records, name, shape in groups:
        values = [record[name] for record in records]
        if shape == "text":
            texts.update(dict.fromkeys(values))
        else:
            texts.update(dict.fromkeys(text for value in values for text in _inside(value)))
    old = [text for text in texts if text]
    new = {before: after for before, after in zip(old, change(old), strict=True) if before != after}
    if not new:
        return
    for records, name, shape in groups:
        for record in records:
            if shape != "text":
                record[name] = _changed(record[name], new)
            elif record[name] in new:
                record[name] = new[record[name]]


def _groups(objects: list[Any], keep: frozenset[str]) -> Iterator[tuple[list[dict[str, Any]], str, str]]:
    """Column by column, since a result has tens of thousands of checks and only a few kinds of record."""
    if not objects:
        return
    kind: type = type(objects[0])
    records = [vars(item) for item in objects]
    for name, shape in _shapes(kind):
        if name in keep or f"{kind.__name__}.{name}" in keep:
            continue
        if shape == "record":
            yield from _groups([record[name] for record in records if record[name] is not None], keep)
        elif shape == "records":
            yield from _groups([item for record in records for item in record[name]], keep)
        else:
            yield records, name, shape


@cache
def _shapes(kind: type) -> list[tuple[str, str]]:
    shapes = []
    for name, hint in get_type_hints(kind).items():
        inner, many = get_args(hint) or (hint,), get_origin(hint) in (list, dict)
        if is_dataclass(inner[0]):
            shapes.append((name, "records" if many else "record"))
        elif str in inner and int not in inner:
            shapes.append((name, "texts" if many else "text"))
    return shapes


def _inside(value: list[str] | dict[str, str] | dict[str, list[str]]) -> list[str]:
    if isinstance(value, list):
        return value
    texts = list(value)
    for member in value.values():
        texts += [member] if isinstance(member, str) else member
    return texts


def _changed(value: Any, new: dict[str, str]) -> Any:
    if isinstance(value, list):
        return [new.get(text, text) for text in value]
    if isinstance(value, dict):
        return {new.get(name, name): _changed(member, new) for name, member in value.items()}
    return new.get(value, value)
