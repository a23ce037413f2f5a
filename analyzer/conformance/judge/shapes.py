"""A few short fields tell most messages apart. What they decide of a test is worked out once for all captures."""

from collections.abc import Callable
from typing import Generic, TypeVar

from analyzer.common.values import Value
from analyzer.flows.fields import Fields, Names

T = TypeVar("T")
Outline = tuple[Value | None, ...]

FIELDS = (
    *("protocol", "sender", "kind", "method", "status", "initial", "service", "message", "subtype", "rtcp_name"),
    *("mc_traffic", "mc_server", "xml", "mikey", "protected", "srtp"),
)
SHAPES_KEPT = 1024
LONGEST_VALUE = 64


class Shape:
    """What some messages have in common: the values of `FIELDS`, and which other fields they may have."""

    __slots__ = ("_families", "_names", "_values")

    def __init__(self, values: Outline, names: Names | None) -> None:
        self._values = dict(zip(FIELDS, values, strict=True))
        self._names = None if names is None else frozenset(names[0])
        self._families = () if names is None else names[1]

    def values(self, field: str) -> Value | None:
        """None if only the message can tell."""
        names = self._names
        if field in self._values or names is None or field in names:
            return self._values.get(field)
        family, _, rest = field.partition(".")
        return None if rest and family in self._families else ()


_SHAPES: dict[tuple[Outline, Names | None], Shape] = {}


def shape_of(fields: Fields) -> Shape:
    key = fields.outline(FIELDS), fields.names()
    return _SHAPES.get(key) or _new_shape(*key)


def _new_shape(values: tuple[Value, ...], names: Names | None) -> Shape:
    """A value that is unreadable, empty or long is no part of the shape."""
    usual = tuple([v if isinstance(v, tuple) and all(v) and len("".join(v)) <= LONGEST_VALUE else None for v in values])
    if shape := _SHAPES.get((usual, names)):
        return shape
    if len(_SHAPES) >= SHAPES_KEPT:
        _SHAPES.clear()
    return _SHAPES.setdefault((usual, names), Shape(usual, names))


class ByShape(dict[Shape, T], Generic[T]):
    """The results of a function, each worked out when it is first asked for."""

    __slots__ = ("_work_out",)

    def __init__(self, work_out: Callable[[Shape], T]) -> None:
        self._work_out = work_out

    def __missing__(self, shape: Shape) -> T:
        if len(self) >= SHAPES_KEPT:
            self.clear()
        result = self[shape] = self._work_out(shape)
        return result
