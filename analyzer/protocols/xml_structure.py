"""Holds a document against its vocabulary: which elements are the standard's, and what is out of place.

A body with a wrong root, or with its only <session-type> in the wrong parent, is still read. That is how its message
is matched to a step, where the fault that is recorded here then fails it.
"""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.protocols import xml
from analyzer.protocols.xml import Element
from analyzer.protocols.xml_vocabularies import EXTENSIONS, Vocabulary, meant

_SHOWN = 100  # characters of a name
_LISTED = 8  # faults of one kind


@dataclass(slots=True)
class Structure:
    vocabulary: Vocabulary
    ignored: set[Element] = field(default_factory=set)  # extensions; so is all that they hold
    faults: dict[str, list[str]] = field(default_factory=dict)  # by their names among the document fields

    def fault(self, kind: str, text: str) -> None:
        listed = self.faults.setdefault(kind, [])
        if len(listed) < _LISTED and text not in listed:
            listed.append(text)


def examine(root: Element, labelled: Vocabulary) -> Structure:
    namespace, name = xml.split(root.tag)
    structure = Structure(meant(labelled, name, namespace))
    if labelled.roots and name != "EncryptedData":
        if name not in labelled.roots:
            structure.fault("wrong_root", f"<{name[:_SHOWN]}> in place of <{labelled.roots[0]}>")
        # The examples of TS 24.379 4.8 have no namespace.
        elif namespace not in ("", labelled.namespace):
            structure.fault("wrong_namespace", _in_namespace(name, namespace, labelled.namespace))
    _sort(structure, root, namespace)
    return structure


def _sort(structure: Structure, root: Element, home: str) -> None:
    vocabulary = structure.vocabulary
    placed: set[str] = set()
    # Elements that count only if the document has none of their name where it belongs. Those without a fault first.
    extended: list[Element] = []
    astray: list[tuple[Element, str, str]] = []
    todo = [(root, xml.local(root.tag), "", False)]
    while todo:
        parent, above, further, in_extension = todo.pop()
        for element in parent.iterchildren("*"):
            namespace, name = xml.split(element.tag)
            due, parents = vocabulary.essential.get(name), vocabulary.parents.get(name)
            fits = not parents or above in parents or (parent is root and _is_top(vocabulary, above, parents))
            if name in vocabulary.quoting:
                structure.ignored.add(element)
                continue
            if due and fits and namespace and namespace not in due and (namespace != home or _is_root_right(structure)):
                astray.append((element, "wrong_namespace", _in_namespace(name, namespace, due[0])))
            elif namespace not in ("", home) and not vocabulary.admits(namespace):
                structure.ignored.add(element)
                continue
            elif fits or not parents:
                placed.add(name)
                if name in vocabulary.mistaken and above in vocabulary.parents:
                    structure.fault("wrong_wrapper", f"<{name}> in place of <{vocabulary.mistaken[name]}>")
            elif above == EXTENSIONS and further in parents:  # the services differ on what goes into anyExt
                extended.append(element)
            elif in_extension and above not in vocabulary.parents and above != EXTENSIONS:
                structure.ignored.add(element)
                continue
            else:
                astray.append((element, "misplaced", f"<{name}> in <{above[:_SHOWN]}>, not in <{parents[0]}>"))
            if len(element):
                todo.append((element, name, above, in_extension or name == EXTENSIONS))
    structure.ignored.update(element for element in extended if xml.local(element.tag) in placed)
    placed.update(xml.local(element.tag) for element in extended)
    for element, kind, text in astray:
        if xml.local(element.tag) in placed:
            structure.ignored.add(element)
        elif structure.ignored.isdisjoint(element.iterancestors()):
            structure.fault(kind, text)


def _is_top(vocabulary: Vocabulary, root: str, parents: tuple[str, ...]) -> bool:
    """A wrong root is one fault, and does not misplace its children as well."""
    return root not in vocabulary.roots and parents[0] in vocabulary.roots


def _is_root_right(structure: Structure) -> bool:
    return not structure.faults


def _in_namespace(name: str, namespace: str, due: str) -> str:
    return f"<{name}> in {namespace[:_SHOWN]}, not in {due}"
