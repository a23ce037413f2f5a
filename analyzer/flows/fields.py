"""The facts of one message, by name. `catalogue.py` lists the names."""

from collections.abc import Callable, ItemsView, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import repeat
from typing import Any, TypeVar

from analyzer.common.values import Unreadable, Value

T = TypeVar("T")

_NONE: Mapping[str, Any] = {}
_TRUTH = ("false",), ("true",)
_SHARED_KEPT = 2048
_SHARED: dict[str, tuple[str]] = {}  # messages share the many values that they have in common

Names = tuple[tuple[str, ...], tuple[str, ...]]


def _share(text: str) -> tuple[str]:
    if len(_SHARED) >= _SHARED_KEPT:
        _SHARED.clear()
    value = _SHARED[text] = (text,)
    return value


@lru_cache(4096)
def _split(name: str) -> tuple[str, str, str]:
    """Cached so that the pieces need not be hashed again wherever they are looked up."""
    return name.partition(".")


class Fields:
    """A name that was never set is absent, unless its family, or the whole message, is marked unreadable.

    The family of a name is what precedes its first dot. Open families, such as headers and XML paths,
    are answered on demand by a resolver, so that nothing is computed that no rule asks for.
    """

    __slots__ = ("_closed", "_common", "_derived", "_resolvers", "_subject", "_values")

    def __init__(self) -> None:
        self._values: dict[str, Value] = {}
        self._resolvers: dict[str, Callable[[str], Value]] = {}
        self._common: Mapping[str, Callable[[Any, str], Value]] = _NONE
        self._derived: Mapping[str, Callable[[Fields, str], Value]] = _NONE
        self._subject: object = None
        self._closed: Mapping[str, Unreadable] = _NONE

    def set(self, name: str, value: str | int | bool | Iterable[str] | Unreadable | None) -> None:
        if type(value) is str:
            self._values[name] = _SHARED.get(value) or _share(value)
        elif value is None:
            return
        elif type(value) is bool:
            self._values[name] = _TRUTH[value]
        elif isinstance(value, (int, str)):
            text = str(value)
            self._values[name] = _SHARED.get(text) or _share(text)
        elif isinstance(value, Unreadable):
            self._values[name] = value
        else:
            texts = tuple(value)
            if len(texts) == 1:
                texts = _SHARED.get(texts[0]) or _share(str(texts[0]))
            self._values[name] = texts

    def copy(self) -> "Fields":
        """What is set in the copy leaves these as they are."""
        other = Fields()
        other._values, other._resolvers, other._closed = dict(self._values), self._resolvers, self._closed
        other._subject, other._common, other._derived = self._subject, self._common, self._derived
        return other

    def only(self, endings: tuple[str, ...] | None = None) -> "Fields":
        """Those that were set, and whose names end so. Without the resolvers, they can be pickled."""
        other = Fields()
        if endings is None:
            other._values = self._values.copy()
        else:
            other._values = {name: value for name, value in self._values.items() if name.endswith(endings)}
        other._closed = self._closed
        return other

    def snapshot(self) -> dict[str, Value]:
        """A copy of those that were set."""
        return self._values.copy()

    def update(self, values: Mapping[str, Value]) -> None:
        self._values.update(values)

    def add(self, name: str, value: str | Unreadable) -> None:
        """One more occurrence. One that is unreadable makes the field so."""
        held = self._values.get(name, ())
        if not isinstance(held, Unreadable):
            self._values[name] = value if isinstance(value, Unreadable) else (*held, value)

    def resolve(self, family: str, resolver: Callable[[str], Value]) -> None:
        """`resolver` is given what follows the family's dot."""
        self._resolvers[family] = resolver

    def resolves(self, family: str) -> bool:
        """Whether `resolve` was called for the family."""
        return family in self._resolvers

    def resolve_from(self, subject: T, resolvers: Mapping[str, Callable[[T, str], Value]]) -> None:
        """The same for a table of families that many messages share. Each resolver is given `subject` first."""
        self._subject, self._common = subject, resolvers

    def derive(self, resolvers: Mapping[str, Callable[["Fields", str], Value]]) -> None:
        """Families that follow from the other fields. Each resolver is given these, so it need not refer to them."""
        self._derived = {**self._derived, **resolvers} if self._derived else resolvers

    def close(self, why: Unreadable, *families: str) -> None:
        """What is not found in these families is unreadable; with none named, in any family."""
        why = replace(why, exists=False) if why.exists else why
        self._closed = {**self._closed, **dict.fromkeys(families or ("",), why)}

    def get(self, name: str) -> Value:
        value = self._values.get(name)
        if value is not None:
            return value
        family, _, rest = _split(name)
        if rest:
            if family in self._resolvers:
                value = self._resolvers[family](rest)
            elif family in self._common:
                value = self._common[family](self._subject, rest)
            elif family in self._derived:
                value = self._derived[family](self, rest)
        if value or not self._closed:
            return value or ()
        return self._closed.get(family) or self._closed.get("") or ()

    def outline(self, names: tuple[str, ...]) -> tuple[Value, ...]:
        """What `get` gives for each of some names without a dot."""
        return tuple(map(self.get, names) if self._closed else map(self._values.get, names, repeat(())))

    def names(self) -> Names | None:
        """The names that were set and the families that are resolved. All else is absent; None if it may not be."""
        return None if self._closed else (tuple(self._values), (*self._resolvers, *self._common, *self._derived))

    def texts(self, name: str) -> tuple[str, ...]:
        """The readable occurrences. For callers to whom unreadable and absent both mean "nothing to say"."""
        value = self._values.get(name)
        if value is None and "." in name:
            value = self.get(name)
        return value if type(value) is tuple else ()

    def first(self, name: str) -> str | None:
        value = self._values.get(name)
        if value is None and "." in name:
            value = self.get(name)
        return value[0] if value and type(value) is tuple else None

    def stated(self) -> ItemsView[str, Value]:
        """The fields that were set, for display."""
        return self._values.items()
