from random import Random

import pytest
from lxml import etree

from analyzer.common import limits
from analyzer.common.values import Cause
from analyzer.protocols import xml
from analyzer.protocols.xml_paths import PathIndex
from analyzer.protocols.xml_vocabularies import OTHER_HTTP

DOCUMENT = b"""<a xmlns="urn:a" xmlns:n="urn:3gpp:n" n:id="7">
  <n:mcptt-token type="Normal"><wrapper> t<!-- split -->ok </wrapper></n:mcptt-token>
  <list><entry uri="one"/><entry uri="two"/></list>
</a>"""


@pytest.mark.parametrize(
    ("path", "values"),
    [
        ("*-token", ("tok",)),
        ("a/mcptt-token/wrapper", ("tok",)),
        ("entry/@uri", ("one", "two")),
        ("a/@id", ("7",)),
        ("list/*", ("", "")),
        ("entry/*", ()),
        ("a/entry", ()),
        ("token", ()),
        ("/a/list/entry/@uri", ("one", "two")),
        ("/list/entry/@uri", ()),
    ],
)
def test_paths(path, values):
    index = PathIndex()
    root = xml.parse(DOCUMENT)
    index.add(root, {}, OTHER_HTTP)
    assert index.find(path) == values


def test_documents_of_one_layout_keep_their_own_values_and_seals():
    def found(first, sealed=False):
        root, index = xml.parse(f'<a><b n="{first}">{first}</b><b><c>2</c></b></a>'.encode()), PathIndex()
        index.add(root, {(root[1], ""): xml.TOO_WIDE} if sealed else {}, OTHER_HTTP)
        return index.find("@n"), index.find("b"), index.find("c")

    assert found("0") == (("0",), ("0", "2"), ("2",))
    assert found("1", sealed=True) == (("1",), xml.TOO_WIDE, xml.TOO_WIDE)
    assert found("1") == (("1",), ("1", "2"), ("2",))


def test_no_entity_is_loaded(tmp_path):
    file = tmp_path / "entity"
    file.write_text("content", encoding="utf-8")
    for encoding in ("utf-8", "utf-16"):
        body = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{file.as_uri()}">]><a>&e;</a>'.encode(encoding)
        assert xml.parse(body).cause is Cause.UNSUPPORTED


def test_limits():
    def nested(depth):
        return b"<a>" * depth + b"</a>" * depth

    assert isinstance(xml.parse(nested(limits.XML_DEPTH)), xml.Element)
    assert xml.parse(nested(limits.XML_DEPTH + 1)) is xml.TOO_LARGE
    assert xml.parse(b"<a>" + b"<b/>" * limits.XML_ELEMENTS + b"</a>") is xml.TOO_LARGE


@pytest.mark.parametrize(("name", "limit"), [("a", limits.XML_ATTRIBUTES), ("xmlns:a", limits.XML_NAMESPACES)])
def test_width(name, limit):
    def twice(count):
        element = "<b " + " ".join(f'{name}{number}="urn:x"' for number in range(count)) + "/>"
        return f"<a>{element * 2}</a>".encode()

    assert isinstance(xml.parse(twice(limit)), xml.Element)
    assert xml.parse(twice(limit + 1)) is xml.TOO_WIDE


def test_a_malformation_quotes_nothing():
    assert xml.parse(b"<a>\n<secret></a>") == xml.Malformed("tag name mismatch in line 2")


def _random_document(random, depth=0):
    names = random.sample(["xmlns", "xmlns:p", "xmlns:q"], random.choice([0, 0, 0, 1, 2]))
    uris = {name: random.choice(["urn:a", "urn:b", *([""] if name == "xmlns" else [])]) for name in names}
    if not depth:
        uris = {"xmlns:p": "urn:a"} | uris
    attributes = uris | dict.fromkeys(random.sample(["p:x", "y", "xml:lang"], random.randrange(3)), "&#10;v")
    tag = random.choice(["e", "e", "p:e"])
    inside = [_random_document(random, depth + 1) for _ in range(random.randrange(3) if depth < 4 else 0)]
    written = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(inside)}</{tag}>" + random.choice(["", " ", "<!--c-->"])


@pytest.mark.parametrize("exclusive", [False, True])
def test_a_detached_element_has_the_canonical_form_of_its_text_parsed_afresh(exclusive):
    random = Random(1)
    for _ in range(300):
        for element in xml.parse(_random_document(random).encode()).iter("*"):
            afresh = etree.fromstring(etree.tostring(element, with_tail=False))
            got, due = (etree.tostring(e, method="c14n", exclusive=exclusive) for e in (xml.detached(element), afresh))
            assert got == due
