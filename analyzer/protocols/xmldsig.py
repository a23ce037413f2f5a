"""XML Signature as TS 33.180 uses it: an HMAC over references to elements (annex D) or to MIME parts (9.3.5)."""

import hashlib
from collections.abc import Iterator

from lxml import etree

from analyzer.common.classes import dataclass
from analyzer.protocols import xml
from analyzer.protocols.encodings import from_base64, key_id
from analyzer.protocols.xml import Element

HASHES = {name: getattr(hashlib, name) for name in ("sha1", "sha224", "sha256", "sha384", "sha512")}
_XML_NAMESPACE = "{http://www.w3.org/XML/1998/namespace}"
_INCLUSIVE = ("http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "http://www.w3.org/2006/12/xml-c14n11")
_EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n"
_ENVELOPED = "http://www.w3.org/2000/09/xmldsig#enveloped-signature"


@dataclass(frozen=True, slots=True)
class Method:
    """A canonicalisation."""

    exclusive: bool = False
    comments: bool = False
    prefixes: tuple[str, ...] = ()

    @property
    def other(self) -> "Method":
        return Method(not self.exclusive)


USUAL_METHOD = Method()


@dataclass(slots=True)
class Reference:
    uri: str | None
    hash: str | None  # by hashlib's name; None if unknown
    digest: bytes | None
    method: Method | None  # of its transforms, if one names a canonicalisation
    unknown_transform: bool


@dataclass(slots=True)
class Signature:
    element: Element
    signed_info: Element | None
    method: Method | None  # None if unknown
    hash: str | None  # of the HMAC; None for any other algorithm
    declared_bits: int | None  # HMACOutputLength
    value: bytes | None
    key_id: str | None
    references: list[Reference]


def key_name(children: dict[str, Element]) -> str:
    """Of a signature or of encrypted data. TS 33.180 9.3.4.2 also writes <KeyData><KeyInfo> with the ID in it."""
    info = children.get("KeyInfo")
    if info is None:
        info = xml.child(children.get("KeyData"), "KeyInfo")
    return xml.text(info, "KeyName") or xml.text(info)


def read(element: Element) -> Signature:
    """An algorithm that is not named is the one that all must support (TS 24.379 F.6.3)."""
    children = xml.first_children(element)
    info = children.get("SignedInfo")
    holder = element if info is None else info  # TS 33.180 9.3.5 lists them as children of the signature
    held = xml.first_children(holder)
    algorithm, method = held.get("SignatureMethod"), held.get("CanonicalizationMethod")
    references = []
    if (first := held.get("Reference")) is not None:
        references = (
            [_reference(first)] if first.getnext() is None else [*map(_reference, xml.children(holder, "Reference"))]
        )
    bits = xml.text(algorithm, "HMACOutputLength")
    return Signature(
        element,
        info,
        USUAL_METHOD if method is None else _method(method),
        _hash(algorithm, "hmac-"),
        int(bits) if bits.isdecimal() and len(bits) < 5 else None,
        from_base64(xml.text(children.get("SignatureValue"))),
        key_id(key_name(children)),
        references,
    )


def canonical_forms(element: Element, method: Method, without: Element | None = None) -> Iterator[bytes | None]:
    """The canonical forms of an element by a method and by its other, less the signature `without` if that is inside.

    The element is copied: in place, lxml can add xmlns="" to a subtree, which breaks valid signatures.
    Once the first form is made, changes to the element do not reach the second.
    """
    copy = xml.detached(element)
    if copy is None:
        yield None
        return
    inherited: dict[str, str] = {}
    ancestor = element.getparent()
    while ancestor is not None:
        for name, value in xml.attributes(ancestor):
            if name.startswith(_XML_NAMESPACE) and copy.get(name) is None:
                inherited.setdefault(name, value)
        ancestor = ancestor.getparent()
    if without is not None and element in without.iterancestors():
        twin = next(node for old, node in zip(element.iter(), copy.iter(), strict=True) if old is without)
        xml.replace(twin, "", [])
    yield _canonical(copy, method, inherited)
    yield _canonical(copy, method.other, inherited)


def _canonical(root: Element, method: Method, inherited: dict[str, str]) -> bytes | None:
    for name, value in inherited.items():
        if method.exclusive:
            root.attrib.pop(name, "")
        else:
            root.set(name, value)
    if "#default" in method.prefixes:
        # lxml passes on only the prefixes that its parsers' dictionary holds. This puts the token there.
        xml.parse(b'<a xmlns:a="#default"/>')
    try:
        return etree.tostring(
            root,
            method="c14n",
            exclusive=method.exclusive,
            with_comments=method.comments,
            inclusive_ns_prefixes=list(method.prefixes) or None,
        )
    except etree.LxmlError:  # a relative namespace URI
        return None


def _reference(element: Element) -> Reference:
    children = xml.first_children(element)
    methods = []
    if (holder := children.get("Transforms")) is not None:
        methods = [_method(each) for each in xml.children(holder, "Transform") if each.get("Algorithm") != _ENVELOPED]
    return Reference(
        element.get("URI"),
        _hash(children.get("DigestMethod"), ""),
        from_base64(xml.text(children.get("DigestValue"))),
        methods[-1] if methods else None,
        None in methods,
    )


def _hash(element: Element | None, prefix: str) -> str | None:
    if element is None:
        return "sha256"
    name = element.get("Algorithm", "").strip().rpartition("#")[2]
    bare = name.removeprefix(prefix)
    return bare if bare in HASHES and name.startswith(prefix) else None


def _method(element: Element) -> Method | None:
    algorithm = element.get("Algorithm", "")
    if algorithm in _INCLUSIVE and not len(element):
        return USUAL_METHOD
    name, _, option = algorithm.strip().partition("#")
    if name != _EXCLUSIVE and name not in _INCLUSIVE:
        return None
    namespaces = xml.child(element, "InclusiveNamespaces")
    prefixes = "" if namespaces is None else namespaces.get("PrefixList", "")
    return Method(name == _EXCLUSIVE, option == "WithComments", tuple(prefixes.split()))
