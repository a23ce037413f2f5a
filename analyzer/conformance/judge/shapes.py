"""A few short fields tell most messages apart. What they decide of a test is worked out once for all captures."""

from collections.abc import Callable
from typing import Generic, TypeVar

from analyzer.common.values import Value
from analyzer.flows.fields import Fields

T = TypeVar("T")

FIELDS = ("protocol", "sender", "kind", "method", "status", "initial", "service", "message", "subtype", "rtcp_name")
SHAPES_KEPT = 512
LONGEST_VALUE = 64


class Shape:
    """The values of `FIELDS` that some messages have in common."""

    __slots__ = ("values",)

    def __init__(self, values: dict[str, tuple[str, ...]]) -> None:
        self.values = values


_SHAPES: dict[tuple[Value | None, ...], Shape] = {}


def shape_of(fields: Fields) -> Shape:
    values = fields.outline(FIELDS)
    return _SHAPES.get(values) or _new_shape(values)


def _new_shape(values: tuple[Value, ...]) -> Shape:
    """A field that is unreadable, empty or long is no part of the shape: tests read it from the message."""
    usual = tuple([v if isinstance(v, tuple) and all(v) and len("".join(v)) <= LONGEST_VALUE else None for v in values])
    if len(_SHAPES) >= SHAPES_KEPT:
        _SHAPES.clear()
    return _SHAPES.setdefault(usual, Shape({name: v for name, v in zip(FIELDS, usual, strict=True) if v is not None}))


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
