"""XML bodies: parsed without entities, DTDs or the network, and read by local names."""

from collections.abc import Iterator, Mapping
from copy import copy as copy_of
from itertools import accumulate, islice
from typing import TypeAlias, cast

from lxml import etree

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable

Element: TypeAlias = etree._Element
# What stays encrypted: an element's content, under the attribute name "", or one of its attributes.
Sealed: TypeAlias = Mapping[tuple[Element, str], Unreadable]

TOO_LARGE = limits.over_limit(f"XML has over {limits.XML_DEPTH} levels or {limits.XML_ELEMENTS} elements")
TOO_WIDE = limits.over_limit(
    f"an XML element has over {limits.XML_ATTRIBUTES} attributes or {limits.XML_NAMESPACES} namespaces"
)
_HAS_DTD = Unreadable(Cause.UNSUPPORTED, "the XML has a DTD, which is never loaded", "Read the raw body.")
_ENCODING = Unreadable(Cause.UNSUPPORTED, "the XML is in an unknown character encoding", "Read the raw body.")
_BOMS = (b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")
_PARSER = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True, collect_ids=False)
_TOO_DEEP = etree.XPath("boolean(" + "/*" * (limits.XML_DEPTH + 1) + ")")
_TOO_MANY_ATTRIBUTES = etree.XPath(f"boolean(/descendant::*/@*[{limits.XML_ATTRIBUTES + 1}])")
_ERROR_NAMES = {code: name for name, code in vars(etree.ErrorTypes).items() if isinstance(code, int)}


@dataclass(frozen=True, slots=True)
class Malformed:
    """The parser's own message can quote the document, so only its kind and line are kept."""

    text: str


def looks_like_xml(body: bytes) -> bool:
    start = body[:256].replace(b"\x00", b"")
    for bom in _BOMS:
        start = start.removeprefix(bom)
    start = start.lstrip().lower()
    return start.startswith(b"<") and b"<html" not in start and b"<!doctype html" not in start


def parse(body: bytes) -> Element | Malformed | Unreadable:
    marks = body.count(b"<")
    if marks > 3 * limits.XML_ELEMENTS:
        return TOO_LARGE
    try:
        root = etree.fromstring(body, _PARSER)
    except etree.XMLSyntaxError as error:
        return _HAS_DTD if b"<!DOCTYPE" in body else _refusal(error)
    if root.getroottree().docinfo.internalDTD is not None:
        return _HAS_DTD
    if marks > limits.XML_DEPTH and _TOO_DEEP(root):
        return TOO_LARGE
    if marks > limits.XML_ELEMENTS and any(True for _ in islice(root.iter("*"), limits.XML_ELEMENTS, None)):
        return TOO_LARGE
    return TOO_WIDE if body.count(b"=") > limits.XML_NAMESPACES and _is_too_wide(root) else root


def _is_too_wide(root: Element) -> bool:
    """Reading attributes and canonicalising namespaces take more than linear time in their number."""
    steps = (1 if event == "start-ns" else -1 for event, _ in etree.iterwalk(root, events=("start-ns", "end-ns")))
    return bool(_TOO_MANY_ATTRIBUTES(root)) or max(accumulate(steps), default=0) > limits.XML_NAMESPACES


def _refusal(error: etree.XMLSyntaxError) -> Malformed | Unreadable:
    kind = _ERROR_NAMES.get(getattr(error, "code", 0), "ERR_SYNTAX")
    if kind in ("ERR_RESOURCE_LIMIT", "ERR_NAME_TOO_LONG", "ERR_NO_MEMORY") or "Excessive depth" in str(error):
        return TOO_LARGE
    if kind in ("ERR_UNSUPPORTED_ENCODING", "ERR_UNKNOWN_ENCODING"):
        return _ENCODING
    return Malformed(f"{kind.partition('ERR_')[2].replace('_', ' ').lower() or 'syntax'} in line {error.lineno}")


def local(name: str) -> str:
    return name.rpartition("}")[2]


def split(tag: str) -> tuple[str, str]:
    """The namespace, empty if there is none, and the local name."""
    namespace, _, name = tag.rpartition("}")
    return namespace[1:], name


def attributes(element: Element) -> list[tuple[str, str]]:
    return cast("list[tuple[str, str]]", element.items())


def children(element: Element, name: str) -> Iterator[Element]:
    return element.iterchildren("{*}" + name)


def first_children(element: Element | None) -> dict[str, Element]:
    """The first child of each local name: for several names, cheaper than `child`."""
    found = {}
    for node in () if element is None else reversed(list(element)):
        if type(tag := node.tag) is str:
            found[tag.rpartition("}")[2]] = node
    return found


def child(element: Element | None, *names: str) -> Element | None:
    """The first element along a path of local names."""
    for name in names:
        if element is None or not len(element):
            return None
        first = element[0]  # most often the one, and a search costs more to set up than to run
        is_first = type(tag := first.tag) is str and tag.rpartition("}")[2] == name
        element = first if is_first else next(element.iterchildren("{*}" + name), None)
    return element


def text(element: Element | None, name: str = "") -> str:
    """The trimmed text of an element or of its child, without that of children and comments; empty if there is none."""
    if name:
        element = child(element, name)
    if element is None:
        return ""
    if len(element):
        return "".join([element.text or "", *[node.tail or "" for node in element]]).strip()
    return (element.text or "").strip()


def detached(element: Element) -> Element | None:
    """A copy as a document of its own, with all namespaces that are in scope. It is within the limits of `parse`."""
    copy = copy_of(element)  # with all that it holds, but only the namespaces that it uses
    if copy.nsmap == element.nsmap:
        copy.tail = None
        return copy
    try:
        return etree.fromstring(etree.tostring(element, with_tail=False), _PARSER)
    except etree.XMLSyntaxError:
        return None


def replace(element: Element, lead: str, nodes: list[Element]) -> None:
    """Put text and then nodes in the place of an element that is not the root."""
    parent, previous = element.getparent(), element.getprevious()
    assert parent is not None
    if nodes:
        nodes[-1].tail = (nodes[-1].tail or "") + (element.tail or "")
    else:
        lead += element.tail or ""
    if previous is None:
        parent.text = (parent.text or "") + lead
    else:
        previous.tail = (previous.tail or "") + lead
    for node in nodes:
        element.addprevious(node)
    parent.remove(element)


def indented(root: Element) -> str:
    """Changes the tree's white space."""
    etree.indent(root)
    return etree.tostring(root, encoding="unicode")


def parse_and_indent(body: bytes) -> str:
    """For a body that `parse` has accepted."""
    return indented(etree.fromstring(body, _PARSER))
