"""A key in a KMS response: hex text, or wrapped under the TrK (TS 33.180 D.3.1)."""

from typing import NamedTuple

from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import kdf
from analyzer.crypto.content import unwrap, unwrap_padded
from analyzer.flows.security import xpk
from analyzer.flows.security.findings import INVALID, Findings, Outcome
from analyzer.flows.security.knowledge import Knowledge, Variants
from analyzer.keys.keyring import Key
from analyzer.protocols import xml, xmldsig
from analyzer.protocols.encodings import from_base64, from_hex, key_id
from analyzer.protocols.xml import Element

_SECRETS = ("{*}UserDecryptKey", "{*}UserSigningKeySSK", "{*}NewTransportKey", "{*}NewIntegrityKey")
_SHORTEST_SECRET = 16
_SECRET_TEXT = rare_pattern(
    rb"(?:UserDecryptKey|UserSigningKeySSK|NewTransportKey|NewIntegrityKey)[^<>]{0,400}>([^<]*)"
)
_ALGORITHM = Unreadable(
    Cause.UNSUPPORTED, "a KMS key is protected by something other than AES key wrap", "Have the KMS use kw-aes256."
)


class Content(NamedTuple):
    value: bytes
    parent: Key | None = None


def plain_secrets(root: Element) -> set[str]:
    """The text of each secret key that is not wrapped, whole and line by line."""
    texts = [xml.text(node) for element in root.iter(*_SECRETS) if not _wrapping(element) for node in element.iter("*")]
    return _pieces(texts)


def unparsed_secrets(body: bytes) -> set[str]:
    """The same for a body that is cut short or malformed, since that is shown as it is."""
    return _pieces([text.decode(errors="replace").strip() for text in _SECRET_TEXT.findall(body)])


def _pieces(texts: list[str]) -> set[str]:
    return {piece for text in texts for piece in (text, *text.split()) if len(piece) >= _SHORTEST_SECRET}


def key_content(
    known: Knowledge, found: Findings, element: Element | None, size: int | None, what: str, users: tuple[str, ...]
) -> Content | Outcome:
    """`size` is None for a TrK or an InK, which has 16 or 32 octets."""
    if element is None:
        return INVALID
    wrapping = _wrapping(element)
    if not wrapping:
        text = "".join(xml.text(element).split())
        value = from_hex(text.zfill(2 * size) if size and text else text)  # the SSK is a number
        return Content(value) if value and len(value) in ((size,) if size else (16, 32)) else INVALID
    children = xml.first_children(wrapping[0])
    method = children.get("EncryptionMethod")
    algorithm = "" if method is None else method.get("Algorithm", "").rpartition("#")[2].lower()
    wrapped = from_base64(xml.text(children.get("CipherData"), "CipherValue"))
    if not wrapped:
        return INVALID

    def test(trk: bytes, trk_id: bytes, user: str) -> tuple[bytes, Variants] | None:
        kek = kdf.confidentiality_key(trk, trk_id, user)
        if (plain := unwrap(kek, wrapped)) is not None:
            return plain, {}
        if (plain := unwrap_padded(kek, wrapped)) is not None:
            return plain, {"D19": "wraps keys with the padding of RFC 5649"}
        return None

    name = key_id(xmldsig.key_name(children))
    fit = xpk.search(known, found, xpk.Wanted(what, name, test, "TrK", tuple(filter(None, users))))
    if not isinstance(fit, xpk.Fit):
        return fit if algorithm.startswith("kw-aes") or algorithm in ("", "aes256") else _ALGORITHM
    plain, variants = fit.result
    size = size or (32 if len(plain) >= 32 else 16)
    if fit.user not in ("", users[0]):
        variants.setdefault("D18", "derives the wrapping key from another user ID than that of the key set")
    padding = plain[size:]
    if len(padding) != 8 - size % 8 or padding[-1] != len(padding):
        variants.setdefault("D19", "pads a key with zeros before wrapping it" if padding else "wraps a key unpadded")
    known.variants(found, variants)
    return Content(plain[:size], fit.key) if len(plain) >= size else INVALID


def is_wrapped_key(data: Element) -> bool:
    """Whether an EncryptedData holds a wrapped key (TS 33.180 9.3.4.2), and not encrypted XML."""
    method = xml.child(data, "EncryptionMethod")
    if method is not None:
        return "gcm" not in method.get("Algorithm", "").lower() and _is_in_key(data)
    return not data.get("Type", "").endswith("#Content") and _is_in_key(data)


def _is_in_key(element: Element) -> bool:
    return any(True for _ in element.iterancestors(*_SECRETS, "{*}UserPubTokenPVT"))


def _wrapping(element: Element) -> list[Element]:
    return list(element.iter("{*}EncryptedKey", "{*}EncryptedData"))[:1]
