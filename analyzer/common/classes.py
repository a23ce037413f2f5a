"""`dataclass`, cheaper to define.

The standard one compiles source text for each method of each class, and derives a docstring from the signature.
Every run pays that for some hundred classes. Here all classes share their methods, and those with as many fields the
compiled code of `__init__`. Neither `__post_init__` nor `init=False` is supported.

`frozen` makes a class hashable, and the type checker refuses assignments to it. Nothing guards it at run time, which
would make each instance twice as dear.
"""

import dataclasses
from collections.abc import Callable
from dataclasses import MISSING, Field
from functools import cache
from operator import attrgetter
from reprlib import recursive_repr
from types import CodeType, FunctionType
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
        cls = dataclasses.dataclass(cls, init=False, repr=False, eq=False, kw_only=kw_only, slots=slots)
        cls.__doc__ = text
        fields = sorted(dataclasses.fields(cls), key=attrgetter("kw_only"))
        initialise = _initialiser(cls, fields)
        methods = {"__init__": initialise, "__repr__": _repr, **(_comparisons(cls, frozen) if eq else {})}
        methods |= _pickling(initialise, fields) if slots and len(fields) > 1 and not cls.__dictoffset__ else {}
        for name, method in methods.items():
            if name not in own:
                setattr(cls, name, method)
        return cls

    return define if cls is None else define(cls)


def _initialiser(cls: Any, fields: list[Field[Any]]) -> FunctionType:
    if hasattr(cls, "__post_init__") or not all(field.init for field in fields):
        raise TypeError(f"{cls.__name__} needs the standard dataclass")
    names = [field.name for field in fields]
    factories = [field.default_factory for field in fields]
    defaults = {f.name: f.default for f in fields if f.default is not MISSING or f.default_factory is not MISSING}
    positional = [field.name for field in fields if not field.kw_only]
    if sorted(positional, key=defaults.__contains__) != positional:
        raise TypeError(f"in {cls.__name__}, a field without a default follows one that has it")
    template = _template(len(fields), any(factory is not MISSING for factory in factories))
    real = {f"field{place}": name for place, name in enumerate(names)}
    code = template.replace(
        co_varnames=("self", *names),
        co_names=tuple(map(real.get, template.co_names, template.co_names)),
        co_argcount=1 + len(positional),
        co_kwonlyargcount=len(fields) - len(positional),
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    method = FunctionType(code, {"MISSING": MISSING, "FACTORIES": factories, "__name__": cls.__module__})
    method.__defaults__ = tuple([defaults.pop(name) for name in positional if name in defaults])
    method.__kwdefaults__ = defaults
    return method


@cache
def _template(count: int, with_factories: bool) -> CodeType:
    """The code of `__init__`, with names that are yet to be replaced."""
    value = "FACTORIES[{0}]() if field{0} is MISSING else field{0}" if with_factories else "field{0}"
    names = "".join(f", field{place}" for place in range(count))
    body = "".join(f"self.field{place} = {value.format(place)}; " for place in range(count))
    module = compile(f"def __init__(self{names}): {body}pass", "<dataclass>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))


def _pickling(initialise: FunctionType, fields: list[Field[Any]]) -> dict[str, object]:
    """As a tuple. Slots would else go as a dictionary, which takes twice as long."""
    values = attrgetter(*[field.name for field in fields])
    code = initialise.__code__.replace(co_argcount=1 + len(fields), co_kwonlyargcount=0)
    fill = FunctionType(code, initialise.__globals__)
    return {"__getstate__": lambda self: values(self), "__setstate__": lambda self, state: fill(self, *state)}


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
