import hashlib

import pytest
import xmlsec
from lxml import etree

from analyzer.common.values import Empty
from analyzer.protocols import xml, xmldsig
from analyzer.protocols.xml_paths import PathIndex
from analyzer.protocols.xml_vocabularies import BY_MEDIA_TYPE

INFO = "application/vnd.3gpp.mcptt-info+xml"
PRIVATE, CHAT = "<session-type>private</session-type>", "<session-type>chat</session-type>"


def read(body, media_type=INFO):
    root = xml.parse(body.encode())
    index = PathIndex()
    return index, list(index.add(root, {}, BY_MEDIA_TYPE[media_type]))


def info(params, beside="", namespace="urn:3gpp:ns:mcpttInfo:1.0"):
    return f'<mcpttinfo xmlns="{namespace}" xmlns:v="urn:v">{beside}<mcptt-Params>{params}</mcptt-Params></mcpttinfo>'


@pytest.mark.parametrize(
    ("body", "values", "faults"),
    [
        (info(PRIVATE), ("private",), []),
        (info(PRIVATE, namespace=""), ("private",), []),
        (info(PRIVATE, namespace="urn:v"), ("private",), ["wrong_namespace"]),
        (info(PRIVATE, namespace="urn:3gpp:ns:mcvideoInfo:1.0"), ("private",), ["wrong_namespace"]),
        (info(PRIVATE).replace("mcpttinfo", "info"), ("private",), ["wrong_root"]),
        (info(PRIVATE).replace("mcptt", "mcvideo"), ("private",), ["wrong_root"]),
        (info(PRIVATE).replace("mcptt-Params", "v:mcptt-Params"), ("private",), ["wrong_namespace"]),
        (info(PRIVATE).replace("mcptt-Params", "mcvideo-Params"), ("private",), ["misplaced"]),
        (info("", PRIVATE), ("private",), ["misplaced"]),
        (info(PRIVATE, CHAT), ("private",), []),
        (info(f"<anyExt>{PRIVATE}</anyExt>"), ("private",), []),
        (info(f"{PRIVATE}<anyExt>{CHAT}</anyExt>"), ("private",), []),
        (info(f"<anyExt><own>{CHAT}</own></anyExt>"), (), []),
        (info(f"<v:own>{CHAT}</v:own>"), (), []),
        (info("<v:session-type>chat</v:session-type>"), (), []),
    ],
)
def test_which_element_is_the_standards(body, values, faults):
    index, found = read(body)
    assert (index.find("session-type"), found) == (values, faults)


@pytest.mark.parametrize(
    ("content", "value"),
    [
        ("", None),
        (" <mcpttString/> ", None),
        ("<v:id>7</v:id>", None),
        ("<mcpttString>7</mcpttString><anyExt/><v:id>8</v:id>", "7"),
    ],
)
def test_an_empty_value(content, value):
    index, _ = read(info(f"<mcptt-client-id>{content}</mcptt-client-id>"))
    (found,) = index.find("mcptt-client-id")
    assert (None if isinstance(found, Empty) else found) == value
    assert not isinstance(index.find("mcptt-Params")[0], Empty)


def test_an_affiliation_in_the_namespace_of_pidf_is_a_fault():
    body = '<presence xmlns="urn:ietf:params:xml:ns:pidf"><tuple><status><affiliation/></status></tuple></presence>'
    assert read(body, "application/pidf+xml")[1] == ["wrong_namespace"]


@pytest.mark.parametrize("prefixes", ["#default", "#default q", "q"])
def test_exclusive_canonicalisation_agrees_with_xmlsec(prefixes):
    root = xml.parse(b'<p:a xmlns:p="urn:p" xmlns="urn:d" xmlns:q="urn:q"><p:b Id="b"><p:c xmlns="urn:e"/></p:b></p:a>')
    constants = xmlsec.constants
    xmlsec.tree.add_ids(root, ["Id"])
    node = xmlsec.template.create(root, constants.TransformExclC14N, constants.TransformHmacSha256)
    root.append(node)
    reference = xmlsec.template.add_reference(node, constants.TransformSha256, uri="#b")
    transform = xmlsec.template.add_transform(reference, constants.TransformExclC14N)
    etree.SubElement(transform, "{http://www.w3.org/2001/10/xml-exc-c14n#}InclusiveNamespaces", PrefixList=prefixes)
    context = xmlsec.SignatureContext()
    context.key = xmlsec.Key.from_binary_data(constants.KeyDataHmac, bytes(32))
    context.sign(node)
    root = xml.parse(etree.tostring(root))
    (signed,) = xmldsig.read(root[1]).references
    assert hashlib.sha256(next(xmldsig.canonical_forms(root[0], signed.method))).digest() == signed.digest
