"""The layout of an XML document: all that follows from its names and their nesting, whatever its values.

A sender writes the same few layouts again and again, so each is worked out once. A document is then its layout and
a list of texts, with a slot for each node and each attribute.
"""

from array import array
from functools import lru_cache
from itertools import count
from sys import intern

from analyzer.common.values import EMPTY, Unreadable
from analyzer.protocols.xml import Element, Sealed, attributes, local, text
from analyzer.protocols.xml_structure import Structure, examine
from analyzer.protocols.xml_vocabularies import EXTENSIONS, Vocabulary

Path = tuple[str, ...]  # of local names; an attribute is a last step that starts with @
Texts = list[str | Unreadable]
_Slots = dict[tuple[Element, str], int]  # an element's own text is under the attribute name ""

_KEPT = 256
_LARGEST_KEPT = 16_384  # characters of a shape


class Layout:
    __slots__ = ("_last_child", "_previous", "_valued", "answers", "faults", "paths", "wrapped")

    def __init__(self, structure: Structure, size: int) -> None:
        self.faults = structure.faults
        # In these bodies an element marked type="Encrypted" holds only its own value.
        self.wrapped = structure.vocabulary.family in ("info", "location")
        self.paths: list[Path] = [()] * size  # by slot; empty for what is not read, such as vendors' extensions
        self.answers: dict[str, tuple[int, ...]] = {}  # the slots of each query so far
        self._valued = structure.vocabulary.valued
        # The children that the standard puts into each element, as linked slots. 0, the root's, ends a list.
        self._last_child, self._previous = array("I", [0]) * size, array("I", [0]) * size

    def add_child(self, parent: int, slot: int) -> None:
        self._previous[slot], self._last_child[parent] = self._last_child[parent], slot

    def value(self, slot: int, texts: Texts) -> str | Unreadable:
        """An element without text of its own has that of its only child."""
        value = texts[slot]
        if not value and (child := self._last_child[slot]) and not self._previous[child]:
            value = texts[child]
        return EMPTY if self.paths[slot][-1] in self._valued and self._is_bare(slot, texts) else value

    def _is_bare(self, slot: int, texts: Texts) -> bool:
        value = texts[slot]
        if isinstance(value, Unreadable) or value.strip():
            return False
        child = self._last_child[slot]
        while child and self._is_bare(child, texts):
            child = self._previous[child]
        return not child


_layouts: dict[tuple[object, ...], Layout] = {}


def flatten(root: Element, sealed: Sealed, vocabulary: Vocabulary) -> tuple[Layout, Texts]:
    shape: list[object] = []
    texts: Texts = []
    mixed = False
    for node in root.iter():
        shape += (node.tag, len(node))
        own, tail = node.text, node.tail
        texts.append(intern(own.strip()) if own else "")
        for name, value in node.items():
            shape.append(name)
            texts.append(intern(value))  # type: ignore[arg-type]
        if tail and not tail.isspace():
            mixed = True
    if mixed or sealed:
        for place, slot in slots(root).items():
            if place in sealed:
                texts[slot] = sealed[place]
                shape.append(slot)
            elif mixed and not place[1]:
                texts[slot] = text(place[0])
    key = vocabulary, tuple(shape)
    layout = _layouts.get(key)
    if layout is None:
        layout = _lay_out(root, sealed, vocabulary)
        if len(shape) <= _LARGEST_KEPT and sum(map(len, map(str, shape))) <= _LARGEST_KEPT:
            if len(_layouts) >= _KEPT:
                _layouts.clear()
            _layouts[key] = layout
    return layout, texts


def slots(root: Element) -> _Slots:
    places = ((node, name) for node in root.iter() for name in ("", *map(str, node.keys())))
    return dict(zip(places, count(), strict=False))


def _lay_out(root: Element, sealed: Sealed, labelled: Vocabulary) -> Layout:
    structure, slot_of = examine(root, labelled), slots(root)
    vocabulary, layout = structure.vocabulary, Layout(structure, len(slot_of))
    opened: dict[Element | None, Path] = {root.getparent(): ()}  # those whose children are read
    for element in root.iter("*"):
        parent = element.getparent()
        if parent not in opened or element in structure.ignored:
            continue
        slot = slot_of[element, ""]
        path = layout.paths[slot] = _extended(opened[parent], "", element.tag)
        if parent is not None and element is not root and path[-1] != EXTENSIONS:
            layout.add_child(slot_of[parent, ""], slot)
        if (element, "") not in sealed:
            opened[element] = path
        for name, _ in attributes(element):
            if name[0] != "{" or vocabulary.admits(name[1:].partition("}")[0]):
                layout.paths[slot_of[element, name]] = _extended(path, "@", name)
    return layout


@lru_cache(1024)
def _extended(path: Path, mark: str, name: str) -> Path:
    """Cached so that layouts share their paths."""
    return (*path, mark + local(name))
