"""JSON as field values and as text for people."""

import json

from analyzer.common import limits
from analyzer.common.values import Unreadable

Members = dict[str, object]

TOO_DEEP = limits.over_limit(f"JSON nested more than {limits.XML_DEPTH} deep")
_ENCODER = json.JSONEncoder(ensure_ascii=False)
_QUOTE = json.encoder.encode_basestring


def parse_object(data: bytes) -> Members | Unreadable | None:
    """None if it is no JSON object."""
    try:
        value = json.loads(data)
    except ValueError:
        return None
    except RecursionError:
        return TOO_DEEP
    if not isinstance(value, dict):
        return None
    few = data.count(b"{") + data.count(b"[") < limits.XML_DEPTH
    return value if few or _shallow(value) else TOO_DEEP


def _shallow(value: object) -> bool:
    level = [value]
    for _ in range(limits.XML_DEPTH):
        containers = [held for held in level if isinstance(held, dict | list)]
        level = [child for held in containers for child in (held.values() if isinstance(held, dict) else held)]
        if not level:
            return True
    return False


def member(members: Members, name: str) -> tuple[str, ...]:
    """An array gives one value for each item."""
    if name not in members:
        return ()
    value = members[name]
    if type(value) is str and value.isascii():
        return (value,)
    return tuple(map(_text, value if isinstance(value, list) else [value]))


def pretty(members: Members) -> str:
    return _printable(_indented(members, "\n"))


def _indented(value: object, margin: str) -> str:
    """As `json.dumps` with an indent of 2, which is several times slower."""
    inner = margin + "  "
    if value and type(value) is dict:
        lines = [f"{_QUOTE(name)}: {_QUOTE(v) if type(v) is str else _indented(v, inner)}" for name, v in value.items()]
        return f"{{{inner}{(',' + inner).join(lines)}{margin}}}"
    if value and type(value) is list:
        return f"[{inner}{(',' + inner).join([_indented(item, inner) for item in value])}{margin}]"
    return _compact(value)


def _text(value: object) -> str:
    return _printable(value if isinstance(value, str) else _compact(value))


def _compact(value: object) -> str:
    return str(value) if type(value) is int else _ENCODER.encode(value)


def _printable(text: str) -> str:
    # JSON can spell a lone surrogate, which no output encoding accepts.
    return text if text.isascii() else text.encode(errors="replace").decode()
