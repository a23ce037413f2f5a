"""The layout of an XML document: all that follows from its names and their nesting, whatever its values.

A sender writes the same few layouts again and again, so each is worked out once. A document is then its layout and
a list of texts, with a slot for each node and each attribute.
"""

from dataclasses import dataclass, field
from functools import lru_cache
from sys import intern

from analyzer.common.values import EMPTY, Unreadable
from analyzer.protocols.xml import Element, Sealed, attributes, local, text
from analyzer.protocols.xml_structure import examine
from analyzer.protocols.xml_vocabularies import EXTENSIONS, Vocabulary

Path = tuple[str, ...]  # of local names; an attribute is a last step that starts with @
Texts = list[str | Unreadable]
_Slots = dict[tuple[Element, str], int]  # an element's own text is under the attribute name ""

_KEPT = 512
_LARGEST_KEPT = 32_768  # characters of a shape


@dataclass(slots=True, eq=False)
class Layout:
    faults: dict[str, list[str]]
    wrapped: bool  # an element marked type="Encrypted" holds only its own value
    paths: dict[int, Path] = field(default_factory=dict)  # by slot, without vendors' extensions
    content: dict[int, list[int]] = field(default_factory=dict)  # the children that the standard puts into an element
    valued: set[int] = field(default_factory=set)  # those that say nothing when they are empty
    answers: dict[str, tuple[int, ...]] = field(default_factory=dict)  # the slots of each query so far

    def value(self, slot: int, texts: Texts) -> str | Unreadable:
        """An element without text of its own has that of its only child."""
        value = texts[slot]
        if not value and len(below := self.content.get(slot, [])) == 1:
            value = texts[below[0]]
        return EMPTY if slot in self.valued and self._is_bare(slot, texts) else value

    def _is_bare(self, slot: int, texts: Texts) -> bool:
        value = texts[slot]
        if isinstance(value, Unreadable) or value.strip():
            return False
        return all(self._is_bare(child, texts) for child in self.content.get(slot, ()))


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
        if sum(len(str(item)) for item in shape) <= _LARGEST_KEPT:
            if len(_layouts) >= _KEPT:
                _layouts.clear()
            _layouts[key] = layout
    return layout, texts


def slots(root: Element) -> _Slots:
    places = [(node, name) for node in root.iter() for name in ("", *map(str, node.keys()))]
    return {place: slot for slot, place in enumerate(places)}


def _lay_out(root: Element, sealed: Sealed, labelled: Vocabulary) -> Layout:
    structure, slot_of = examine(root, labelled), slots(root)
    vocabulary = structure.vocabulary
    layout = Layout(structure.faults, vocabulary.family in ("info", "location"))
    opened: dict[Element | None, Path] = {root.getparent(): ()}  # those whose children are read
    for element in root.iter("*"):
        parent = element.getparent()
        if parent not in opened or element in structure.ignored:
            continue
        slot = slot_of[element, ""]
        path = layout.paths[slot] = _extended(opened[parent], "", element.tag)
        if parent is not None and element is not root and path[-1] != EXTENSIONS:
            layout.content.setdefault(slot_of[parent, ""], []).append(slot)
        if (element, "") not in sealed:
            opened[element] = path
        for name, _ in attributes(element):
            if name[0] != "{" or vocabulary.admits(name[1:].partition("}")[0]):
                layout.paths[slot_of[element, name]] = _extended(path, "@", name)
    layout.valued = {slot for slot, path in layout.paths.items() if path[-1] in vocabulary.valued}
    return layout


@lru_cache(1024)
def _extended(path: Path, mark: str, name: str) -> Path:
    """Cached so that layouts share their paths."""
    return (*path, mark + local(name))
