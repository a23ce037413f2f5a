"""Dataclasses to JSON and back."""

import json
from collections.abc import Mapping
from typing import Any, TypeVar

from analyzer.common.errors import InputError

T = TypeVar("T")

# Members that are spread over lines. Any other record takes one line, so that a diff of two results is worth
# reading and the work is left to the C encoder, which `indent` would turn off.
_SPREAD = frozenset({"cases", "steps", "timings"})
# ASCII only, so no control or bidirectional character of a capture reaches a screen as it is.
_one_line = json.JSONEncoder(default=vars, check_circular=False, allow_nan=False).encode


def dumps(members: dict[str, Any]) -> str:
    return _spread(members, "") + "\n"


def _spread(members: Mapping[str, Any], indent: str) -> str:
    inner = indent + "  "
    lines = (f'{inner}"{name}": {_member(name, value, inner)}' for name, value in members.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _member(name: str, value: Any, indent: str) -> str:
    if isinstance(value, list) and value and not isinstance(value[0], str | float):
        inner = indent + "  "
        items = (_spread(vars(item), inner) if name in _SPREAD else _one_line(item) for item in value)
        return f"[\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}]"
    if name in _SPREAD and not isinstance(value, list):
        return _spread(vars(value), indent)
    return _one_line(value)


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
