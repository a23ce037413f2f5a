"""What a SIP body shows in clear of the data that TS 24.379 4.8, TS 24.281 4.8 and TS 24.282 4.6 call sensitive."""

from collections.abc import Iterator
from functools import cache

from analyzer.flows.security.encrypted_xml import is_encrypted_uri
from analyzer.protocols import xml, xml_structure
from analyzer.protocols.xml import Element
from analyzer.protocols.xml_vocabularies import Vocabulary

_NOT_CLEAR = ("EncryptedData", "anyExt")


def sensitive_in_clear(root: Element, vocabulary: Vocabulary) -> Iterator[str]:
    """Each such element of a document as it was sent, or element/@attribute. A vendor's own do not count."""
    if not vocabulary.sensitive:
        return
    clear = [(element, name) for element in root.iter(*_tags(vocabulary)) for name in _exposed(element, vocabulary)]
    if clear:
        ignored = xml_structure.examine(root, vocabulary).ignored
        shown = (name for element, name in clear if ignored.isdisjoint([element, *element.iterancestors()]))
        yield from dict.fromkeys(shown)


@cache
def _tags(vocabulary: Vocabulary) -> set[str]:
    return {"{*}" + name.partition("/")[0] for name in vocabulary.sensitive}


def _exposed(element: Element, vocabulary: Vocabulary) -> Iterator[str]:
    name = xml.local(element.tag)
    if name in vocabulary.sensitive and _has_clear_text(element):
        yield name
    for attribute, value in xml.attributes(element):
        if f"{name}/@{attribute}" in vocabulary.sensitive and value.strip() and not is_encrypted_uri(value):
            yield f"{name}/@{attribute}"


def _has_clear_text(element: Element) -> bool:
    if xml.text(element):
        return True
    for child in element:
        if type(child.tag) is str and xml.local(child.tag) not in _NOT_CLEAR and _has_clear_text(child):
            return True
    return False
