"""The facts of one message, by name. `catalogue.py` lists the names."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from analyzer.common.values import Unreadable, Value


class Fields:
    """A name that was never set is absent, unless its family, or the whole message, is marked unreadable.

    The family of a name is what precedes its first dot. Open families, such as headers and XML paths,
    are answered on demand by a resolver, so that nothing is computed that no rule asks for.
    """

    __slots__ = ("_closed", "_resolvers", "_values")

    def __init__(self) -> None:
        self._values: dict[str, Value] = {}
        self._resolvers: dict[str, Callable[[str], Value]] = {}
        self._closed: dict[str, Unreadable] = {}

    def set(self, name: str, value: str | int | bool | Iterable[str] | Unreadable | None) -> None:
        if isinstance(value, bool):
            self._values[name] = ("true",) if value else ("false",)
        elif isinstance(value, str | int):
            self._values[name] = (str(value),)
        elif value is not None:
            self._values[name] = value if isinstance(value, Unreadable) else tuple(value)

    def add(self, name: str, value: str | Unreadable) -> None:
        """One more occurrence. One that is unreadable makes the field so."""
        held = self._values.get(name, ())
        if not isinstance(held, Unreadable):
            self._values[name] = value if isinstance(value, Unreadable) else (*held, value)

    def resolve(self, family: str, resolver: Callable[[str], Value]) -> None:
        """`resolver` is given what follows the family's dot."""
        self._resolvers[family] = resolver

    def close(self, why: Unreadable, *families: str) -> None:
        """What is not found in these families is unreadable; with none named, in any family."""
        for family in families or ("",):
            self._closed[family] = replace(why, exists=False) if why.exists else why

    def get(self, name: str) -> Value:
        value = self._values.get(name)
        if value is not None:
            return value
        family, _, rest = name.partition(".")
        resolver = self._resolvers.get(family)
        if rest and resolver and (value := resolver(rest)):
            return value
        return self._closed.get(family) or self._closed.get("") or ()

    def texts(self, name: str) -> tuple[str, ...]:
        """The readable occurrences. For callers to whom unreadable and absent both mean "nothing to say"."""
        value = self.get(name)
        return () if isinstance(value, Unreadable) else value

    def first(self, name: str) -> str | None:
        values = self.texts(name)
        return values[0] if values else None

    def stated(self) -> Iterator[tuple[str, Value]]:
        """The fields that were set, for display."""
        return iter(self._values.items())
