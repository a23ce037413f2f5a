"""JSON as field values and as text for people."""

import json

from analyzer.common import limits
from analyzer.common.values import Unreadable

Members = dict[str, object]

TOO_DEEP = limits.over_limit(f"JSON nested more than {limits.XML_DEPTH} deep")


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
    return value if _shallow(value) else TOO_DEEP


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


def member(members: Members, name: str) -> tuple[str, ...]:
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
