"""What a SIP body shows in clear of the data that TS 24.379 4.8, TS 24.281 4.8 and TS 24.282 4.6 call sensitive."""

from functools import cache

from analyzer.flows.security.encrypted_xml import is_encrypted_uri
from analyzer.protocols import xml, xml_structure
from analyzer.protocols.xml import Element
from analyzer.protocols.xml_vocabularies import Vocabulary

_NOT_CLEAR = ("EncryptedData", "anyExt")


def sensitive_in_clear(root: Element, vocabulary: Vocabulary) -> list[str]:
    """Each such element of a document as it was sent, or element/@attribute. A vendor's own do not count."""
    sensitive = vocabulary.sensitive
    if not sensitive:
        return []
    clear, names = [], _names(vocabulary)
    for element in root.iter("*"):
        name = element.tag.rpartition("}")[2]
        if name not in names:
            continue
        if name in sensitive and _has_clear_text(element):
            clear.append((element, name))
        for attribute, value in xml.attributes(element):
            if f"{name}/@{attribute}" in sensitive and value.strip() and not is_encrypted_uri(value):
                clear.append((element, f"{name}/@{attribute}"))
    if not clear:
        return []
    ignored = xml_structure.examine(root, vocabulary).ignored
    shown = (name for element, name in clear if ignored.isdisjoint([element, *element.iterancestors()]))
    return list(dict.fromkeys(shown))


@cache
def _names(vocabulary: Vocabulary) -> set[str]:
    return {name.partition("/")[0] for name in vocabulary.sensitive}


def _has_clear_text(element: Element) -> bool:
    if xml.text(element):
        return True
    for child in element:
        if type(child.tag) is str and xml.local(child.tag) not in _NOT_CLEAR and _has_clear_text(child):
            return True
    return False
