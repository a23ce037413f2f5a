"""Decrypts XML elements and URI attributes in place (TS 33.180 9.3.4)."""

from dataclasses import replace

from analyzer.common.limits import KEY_TRIALS
from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import kdf
from analyzer.crypto.content import TAG_SIZE, open_gcm, open_gcm_without_tag
from analyzer.flows.security import xpk
from analyzer.flows.security.findings import INVALID, VALID, Doubt, Findings
from analyzer.flows.security.key_transport import is_wrapped_key
from analyzer.flows.security.knowledge import Knowledge, Variants
from analyzer.protocols import xml, xmldsig
from analyzer.protocols.encodings import from_base64, is_plain_base64, key_id, key_name
from analyzer.protocols.xml import Element

_IV_SIZE = 12
_AES_128 = 16
_GCM = ("", "aes128-gcm", "aes256-gcm", "128-aes-gcm", "256-aes-gcm")
_REMEDY = "Have the sender use AES-GCM as TS 33.180 9.3.4 says."
_CIPHER = Unreadable(Cause.UNSUPPORTED, "XML is encrypted with another cipher than AES-GCM", _REMEDY)
_NO_CIPHERTEXT = Unreadable(Cause.UNSUPPORTED, "encrypted XML holds no IV, ciphertext and tag in base64", _REMEDY)
_NOT_XML = Unreadable(Cause.UNSUPPORTED, "the decrypted content is not well-formed XML", _REMEDY)


def open_document(known: Knowledge, found: Findings, data: Element, is_kms: bool) -> Element | Unreadable:
    """A document that is encrypted as a whole (TS 33.180 9.3.2)."""
    plain = _open_element(known, found, data, () if is_kms else None)
    root = plain if isinstance(plain, Unreadable) else xml.parse(plain.lstrip())
    if isinstance(root, xml.Malformed):
        found.malformed("a decrypted document is not well-formed XML")
        return _NOT_XML
    if isinstance(root, Element):
        for element in root.iter("*"):
            for name in (xml.local(element.tag), *(_attribute(element, name) for name, _ in xml.attributes(element))):
                found.add("encrypted", name)
    return root


def is_encrypted_uri(value: str) -> bool:
    """The headers of a URI may hold a body with encrypted URIs of its own."""
    uri = value.partition("?")[0]
    return ";iv=" in uri and (";key-id=" in uri or ";alg=" in uri)


def _attribute(element: Element, name: str) -> str:
    return f"{xml.local(element.tag)}/@{xml.local(name)}"


def decrypt(known: Knowledge, found: Findings, root: Element, is_kms: bool) -> xml.Sealed:
    """Returns what stays encrypted."""
    sealed: dict[tuple[Element, str], Unreadable] = {}
    waiting = list(root.iterdescendants("{*}EncryptedData"))
    kms_users = (xml.text(next(root.iter("{*}UserUri"), None)),) if is_kms else None
    siblings: dict[Element, int] = {}
    for data in waiting:
        holder = data.getparent()
        if holder is None or (is_kms and is_wrapped_key(data)):
            continue
        found.add("encrypted", xml.local(holder.tag))
        siblings[holder] = siblings.get(holder, 0) + 1
        plain: bytes | Unreadable
        if siblings[holder] > KEY_TRIALS:
            plain = known.over_limit(found, f"an XML element has over {KEY_TRIALS} encrypted children")
            found.add("decryption", plain)
        else:
            plain = _open_element(known, found, data, kms_users)
        content = plain if isinstance(plain, Unreadable) else _parse_content(known, found, plain, holder)
        if isinstance(content, Unreadable):
            # Beside other children, it is only the EncryptedData that stands for something unknown.
            alone = data.getnext() is None and data.getprevious() is None
            sealed[holder if alone or holder.get("type") == "Encrypted" else data, ""] = replace(content, exists=True)
        else:
            waiting += content.iter("{*}EncryptedData")
            if holder.get("type") != "Encrypted":  # a container: what it holds was encrypted too
                for inner in content.iterdescendants("*"):
                    found.add("encrypted", xml.local(inner.tag))
            xml.replace(data, content.text or "", list(content))
    for element in root.iter("*"):
        for name, value in xml.attributes(element):
            if ";iv=" in value and is_encrypted_uri(value):
                found.add("encrypted", _attribute(element, name))
                uri = _open_uri(known, found, value)
                if isinstance(uri, Unreadable):
                    sealed[element, name] = replace(uri, exists=True)
                else:
                    element.set(name, _printable(uri.decode(errors="replace")) + "".join(value.partition("?")[1:]))
    return sealed


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else "\ufffd" for c in text)


def _open_element(
    known: Knowledge, found: Findings, data: Element, kms_users: tuple[str, ...] | None
) -> bytes | Unreadable:
    """`kms_users` is None outside KMS messages."""
    children = xml.first_children(data)
    method = children.get("EncryptionMethod")
    algorithm = "" if method is None else method.get("Algorithm", "").rpartition("#")[2]
    text = xml.text(children.get("CipherData"), "CipherValue")
    octets = from_base64(text) or b""
    name = xmldsig.key_name(children)
    iv, sealed = octets[:_IV_SIZE], octets[_IV_SIZE:]
    variants = {} if is_plain_base64(text) else {"D21": "writes URL-safe, unpadded or percent-encoded base64"}
    return _open(known, found, algorithm, name, iv, sealed if len(sealed) >= TAG_SIZE else b"", variants, kms_users)


def _open_uri(known: Knowledge, found: Findings, uri: str) -> bytes | Unreadable:
    text, *rest = uri.partition(":")[2].partition("@")[0].split(";")
    parameters = dict([item.partition("=")[::2] for item in rest])
    iv, name = (
        parameters.get("iv", ""),
        parameters.get("key-id") or parameters.get("xpk-id", ""),
    )  # both in TS 24.379 4.8
    octets = from_base64(iv) or b"", from_base64(text) or b""
    return _open(known, found, parameters.get("alg", ""), name, *octets, {}, is_uri=True)


def _open(
    known: Knowledge,
    found: Findings,
    algorithm: str,
    name: str,
    iv: bytes,
    sealed: bytes,
    variants: Variants,
    kms_users: tuple[str, ...] | None = None,
    is_uri: bool = False,
) -> bytes | Unreadable:
    named = key_id(name)
    if named and named not in found.values.get("encrypted.key_id", ())[:16]:
        found.add("encrypted.key_id", named)
    if algorithm.lower() not in _GCM:
        found.add("decryption", _CIPHER, _what(named))
        return _CIPHER
    if not iv or not sealed:
        found.add("decryption", INVALID)
        return _NO_CIPHERTEXT

    def test(key: bytes, identifier: bytes, user: str) -> tuple[bytes, Variants] | None:
        derived = kdf.confidentiality_key(key, identifier, user)
        plain = open_gcm(derived, iv, sealed)
        if plain is None and len(derived) > _AES_128:  # D.3.1 names AES-128-GCM with a TrK of 256 bits
            plain = open_gcm(derived[-_AES_128:], iv, sealed)
        if plain is not None:
            return plain, {}
        plain = open_gcm_without_tag(derived, iv, sealed) if is_uri else None
        return (plain, {"D21": "sends encrypted URIs without the GCM tag"}) if plain and _is_uri(plain) else None

    if kms_users is None:
        wanted = xpk.Wanted(f"XML in {found.event.protocol.upper()}", named, test)
    else:
        wanted = xpk.Wanted("KMS message", named, test, "TrK", tuple(filter(None, kms_users)))
    fit = xpk.search(known, found, wanted)
    if not isinstance(fit, xpk.Fit):
        found.add("decryption", fit, _what(named))
        return fit.why if isinstance(fit, Doubt) else fit
    found.add("decryption", VALID)
    plain: bytes = fit.result[0]
    if variants or fit.result[1]:
        known.variants(found, variants | fit.result[1])
    return plain


def _what(named: str | None) -> str:
    return f"XML encrypted with key {key_name(named)[:64]}" if named else "encrypted XML"


def _is_uri(plain: bytes) -> bool:
    """Stands in for a missing tag. A tag that is there but wrong leaves 16 octets of noise, which fail this."""
    return plain.startswith((b"sip:", b"sips:", b"tel:", b"urn:")) and all(0x20 < octet < 0x7F for octet in plain)


def _parse_content(known: Knowledge, found: Findings, plain: bytes, holder: Element) -> Element | Unreadable:
    """An element whose content is the plaintext."""
    if plain.startswith(b"<?xml "):
        plain = plain.partition(b"?>")[2]
    content = xml.parse(b"<content>" + plain + b"</content>")
    if isinstance(content, xml.Malformed):  # it may use the prefixes of its context
        from html import escape

        context = "".join(f' xmlns:{prefix}="{escape(uri)}"' for prefix, uri in holder.nsmap.items() if prefix)
        text = plain if b"<" in plain else plain.replace(b"&", b"&amp;")  # or be text that was never escaped
        content = xml.parse(f"<content{context}>".encode() + text + b"</content>")
    if isinstance(content, xml.Malformed):
        found.malformed(f"the decrypted content of {xml.local(holder.tag)[:64]} is not well-formed XML")
        return _NOT_XML
    if isinstance(content, Unreadable):
        return known.over_limit(found, content.reason) if content.cause is Cause.OVER_LIMIT else content
    if not len(content) and plain and holder.get("type") == "Encrypted":
        known.variants(found, {"D21": "encrypts bare text, without its wrapper element"})
    elif len(content) == 1 and (inner := xml.child(content, xml.local(holder.tag))) is not None:
        known.variants(found, {"D21": "encrypts the whole element, not its content"})
        return inner
    return content
