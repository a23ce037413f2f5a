"""JSON as field values and as text for people."""

import json

from analyzer.common import limits
from analyzer.common.values import Value

Members = dict[str, object]


def parse_object(data: bytes) -> Members | None:
    """None unless it is a JSON object of bounded depth."""
    try:
        value = json.loads(data)
    except (ValueError, RecursionError):
        return None
    return value if isinstance(value, dict) and _shallow(value) else None


def _shallow(value: object) -> bool:
    level = [value]
    for _ in range(limits.XML_DEPTH):
        containers = (
            held.values() if isinstance(held, dict) else held for held in level if isinstance(held, dict | list)
        )
        level = [child for container in containers for child in container]
        if not level:
            return True
    return False


def member(members: Members, name: str) -> Value:
    """An array gives one value for each item."""
    if name not in members:
        return ()
    value = members[name]
    return tuple(map(_text, value if isinstance(value, list) else [value]))


def pretty(members: Members) -> str:
    return _printable(json.dumps(members, indent=2, ensure_ascii=False))


def _text(value: object) -> str:
    return _printable(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))


def _printable(text: str) -> str:
    # JSON can spell a lone surrogate, which no output encoding accepts.
    return text.encode(errors="replace").decode()
