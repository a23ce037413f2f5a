"""`dataclass`, cheaper to define.

The standard one compiles source text for each method of each class, and derives a docstring from the signature.
Every run pays that for some hundred classes. Here it makes only what needs compiling, and the rest is shared.

`frozen` makes a class hashable, and the type checker refuses assignments to it. Nothing guards it at run time, which
would make each instance twice as dear.
"""

import dataclasses
from collections.abc import Callable
from operator import attrgetter
from reprlib import recursive_repr
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def dataclass(cls: type[T], /) -> type[T]: ...
@overload
def dataclass(
    *, eq: bool = True, frozen: bool = False, kw_only: bool = False, slots: bool = False
) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(field_specifiers=(dataclasses.field,))
def dataclass(
    cls: Any = None, /, *, eq: bool = True, frozen: bool = False, kw_only: bool = False, slots: bool = False
) -> Any:
    def define(cls: Any) -> Any:
        own = {name for name, member in vars(cls).items() if member is not None}
        text, cls.__doc__ = cls.__doc__, "-"
        cls = dataclasses.dataclass(cls, repr=False, eq=False, kw_only=kw_only, slots=slots)
        cls.__doc__ = text
        for name, method in {"__repr__": _repr, **(_comparisons(cls, frozen) if eq else {})}.items():
            if name not in own:
                setattr(cls, name, method)
        return cls

    return define if cls is None else define(cls)


@recursive_repr()
def _repr(self: Any) -> str:
    shown = (f"{field.name}={getattr(self, field.name)!r}" for field in dataclasses.fields(self) if field.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _comparisons(cls: Any, frozen: bool) -> dict[str, object]:
    values = attrgetter(*[field.name for field in dataclasses.fields(cls) if field.compare] or ["__class__"])

    def equal(self: object, other: object) -> Any:
        return values(self) == values(other) if other.__class__ is self.__class__ else NotImplemented

    def hashed(self: object) -> int:
        return hash(values(self))

    return {"__eq__": equal, "__hash__": hashed if frozen else None}
