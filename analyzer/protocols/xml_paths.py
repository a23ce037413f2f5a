"""XML documents flattened into paths of local names, which rules query. Vendors' extensions are left out."""

from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from functools import lru_cache

from analyzer.common.values import Unreadable, Value
from analyzer.protocols.xml import Element, Sealed
from analyzer.protocols.xml_layout import Layout, Path, Texts, flatten, slots
from analyzer.protocols.xml_vocabularies import Vocabulary

_WRAPPERS = tuple(s + kind for s in ("mcptt", "mcvideo", "mcdata") for kind in ("URI", "String", "Boolean"))


class PathIndex:
    """The values of some documents by path. It is much smaller than their trees."""

    __slots__ = ("_documents", "_hidden", "_sealed")

    def __init__(self) -> None:
        self._documents: list[tuple[Layout, Texts]] = []
        self._sealed: list[tuple[Path, Unreadable]] = []
        self._hidden: Unreadable | None = None  # encrypted content that could hold any element

    def add(self, root: Element, sealed: Sealed, vocabulary: Vocabulary) -> Mapping[str, list[str]]:
        """Returns the faults of the document's structure, by their names among the document fields."""
        layout, texts = flatten(root, sealed, vocabulary)
        self._documents.append((layout, texts))
        for (element, attribute), slot in slots(root).items() if sealed else ():
            if not attribute and layout.paths[slot] and (why := sealed.get((element, ""))):
                self._sealed.append((layout.paths[slot], Unreadable(why.cause, why.reason, why.remedy)))
                if not (layout.wrapped and element.get("type") == "Encrypted"):
                    self._hidden = self._sealed[-1][1]
        return layout.faults

    def values(self) -> Iterator[str | Unreadable]:
        for layout, texts in self._documents:
            yield from (layout.value(slot, texts) for slot, path in enumerate(layout.paths) if path)

    def find(self, query: str) -> Value:
        """Each value whose path ends with the query's steps, in which `*` stands for any characters.

        A query that starts with / gives the whole path, from the root.
        """
        found = []
        for layout, texts in self._documents:
            places = layout.answers.get(query)
            if places is None:
                places = layout.answers[query] = _places(layout, tuple(query.split("/")))
            for slot in places:
                value = layout.value(slot, texts)
                if isinstance(value, Unreadable):
                    return value
                found.append(value)
        if found or not self._sealed:
            return tuple(found)
        return self._beneath_sealed(tuple(query.split("/"))) or ()

    def _beneath_sealed(self, steps: Path) -> Unreadable | None:
        for path, why in self._sealed:
            if any(_ends_with((*path, wrapper), steps) for wrapper in _WRAPPERS):
                return why
            if any(_ends_with(path, steps[:cut]) for cut in range(1, len(steps)) if not steps[cut].startswith("@")):
                return why
        return self._hidden


def _places(layout: Layout, steps: Path) -> tuple[int, ...]:
    last, paths = steps[-1], layout.paths
    if "*" in last:
        named = [slot for slot, path in enumerate(paths) if path and _fits(path[-1], last)]
    else:
        named = [slot for slot, path in enumerate(paths) if path and path[-1] == last]
    return tuple(named if len(steps) == 1 else [slot for slot in named if _ends_with(paths[slot], steps)])


@lru_cache(1024)
def _ends_with(path: Path, steps: Path) -> bool:
    if not steps[0]:
        return len(path) == len(steps) - 1 and all(map(_fits, path, steps[1:]))
    tail = path[-len(steps) :]
    return tail == steps or (len(tail) == len(steps) and all(map(_fits, tail, steps)))


@lru_cache(4096)
def _fits(name: str, step: str) -> bool:
    return name.startswith("@") == step.startswith("@") and fnmatchcase(name, step)
