"""XML documents flattened into paths of local names, which rules query."""

from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import lru_cache
from itertools import compress, count, repeat
from sys import intern

from analyzer.common.values import Unreadable, Value
from analyzer.protocols.xml import Element, Sealed, local, text

Path = tuple[str, ...]  # an attribute is a last step that starts with @

_WRAPPERS = tuple(s + kind for s in ("mcptt", "mcvideo", "mcdata") for kind in ("URI", "String", "Boolean"))


@dataclass(slots=True)
class PathIndex:
    """The values of some documents by path. It is much smaller than their trees."""

    values: list[str | Unreadable] = field(default_factory=list)
    hidden: Unreadable | None = None  # encrypted content that could hold any element
    _paths: list[Path] = field(default_factory=list)  # one for each value
    _names: list[str] = field(default_factory=list)  # the last step of each
    _sealed: list[tuple[Path, Unreadable]] = field(default_factory=list)

    def add(self, root: Element, sealed: Sealed, wrapped: bool = False) -> None:
        """With `wrapped`, an element marked type="Encrypted" holds only a wrapper, as in the info bodies."""
        paths, values = self._paths, self.values
        seen: dict[Element | None, Path] = {root.getparent(): ()}  # those whose children are read
        for element in root.iter("*"):
            above = seen.get(element.getparent())
            if above is None:
                continue
            path = _extended(above, "", element.tag)
            paths.append(path)
            if sealed and (why := sealed.get((element, ""))):
                values.append(why)
                self._sealed.append((path, Unreadable(why.cause, why.reason, why.remedy)))
                if not (wrapped and element.get("type") == "Encrypted"):
                    self.hidden = self._sealed[-1][1]
            elif len(element):
                seen[element] = path
                values.append(_wrapping(element, sealed))
            else:
                values.append(intern((element.text or "").strip()))
            for name, given in element.items():
                paths.append(_extended(path, "@", name))
                values.append((sealed and sealed.get((element, str(name)))) or intern(str(given)))
        self._names += [path[-1] for path in paths[len(self._names) :]]

    def find(self, query: str) -> Value:
        """Each value whose path ends with the query's steps, in which `*` stands for any characters."""
        steps = tuple(query.split("/"))
        last = steps[-1]
        named = map(_fits, self._names, repeat(last)) if "*" in last else map(last.__eq__, self._names)
        found = []
        for at in compress(count(), named):
            if len(steps) == 1 or _ends_with(self._paths[at], steps):
                value = self.values[at]
                if isinstance(value, Unreadable):
                    return value
                found.append(value)
        return tuple(found) or self._beneath_sealed(steps) or ()

    def _beneath_sealed(self, steps: Path) -> Unreadable | None:
        for path, why in self._sealed:
            if any(_ends_with((*path, wrapper), steps) for wrapper in _WRAPPERS):
                return why
            if any(_ends_with(path, steps[:cut]) for cut in range(1, len(steps)) if not steps[cut].startswith("@")):
                return why
        return self.hidden


def _wrapping(element: Element, sealed: Sealed) -> str | Unreadable:
    """The value of an element with children: its own text, or else that of its only child."""
    value = text(element)
    if not value and len(below := list(element.iterchildren("*"))) == 1:
        return sealed.get((below[0], "")) or intern(text(below[0]))
    return intern(value)


@lru_cache(1024)
def _extended(path: Path, mark: str, name: str) -> Path:
    """Cached so that the many documents of one kind share their paths."""
    return (*path, mark + local(name))


@lru_cache(1024)
def _ends_with(path: Path, steps: Path) -> bool:
    tail = path[-len(steps) :]
    return tail == steps or (len(tail) == len(steps) and all(map(_fits, tail, steps)))


@lru_cache(4096)
def _fits(name: str, step: str) -> bool:
    return name.startswith("@") == step.startswith("@") and fnmatchcase(name, step)
