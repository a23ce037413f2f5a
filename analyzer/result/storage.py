"""Dataclasses to JSON and back."""

import json
from collections.abc import Mapping
from typing import Any, TypeVar

from analyzer.common.errors import InputError

T = TypeVar("T")

# ASCII only, so no control or bidirectional character of a capture reaches a screen as it is.
_encode = json.JSONEncoder(default=vars, check_circular=False, allow_nan=False).encode
# The records that start a line, by their first field, where a member is more than a plain list of records.
_NESTED = {"cases": ("id", "label", "verdict"), "timings": ("name", "ue")}


def dumps(members: Mapping[str, Any]) -> str:
    """A line for each record, so that a diff of two results is worth reading. `indent` would cost the C encoder."""
    return "{\n" + ",\n".join(f'  "{name}": {_lines(name, value)}' for name, value in members.items()) + "\n}\n"


def _lines(name: str, value: object) -> str:
    text = _encode(value)
    firsts = _NESTED.get(name) or ([text[3 : text.index('"', 3)]] if text.startswith('[{"') else [])
    for depth, first in enumerate(firsts):
        opening = f'{{"{first}": '  # cannot stand in a string, where quotes are escaped
        margin = "\n    " + "  " * (depth if name == "cases" else 0)
        text = text.replace(f" {opening}", margin + opening).replace(f"[{opening}", f"[{margin}{opening}")
    return text


def loads(text: str | bytes) -> dict[str, Any]:
    try:
        members = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("not a result: it is not JSON") from None
    if not isinstance(members, dict) or not isinstance(members.get("schema"), int):
        raise InputError("not a result: it has no 'schema'")
    return members


def restore(kind: type[T], text: str | bytes, schema: int) -> T:
    from pydantic import TypeAdapter, ValidationError

    members = loads(text)
    if members["schema"] > schema:
        raise InputError(f"the result has schema {members['schema']}; this release reads up to {schema}")
    try:
        return TypeAdapter(kind).validate_python(members)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"not a result: {'.'.join(map(str, first['loc']))}: {first['msg']}") from None
