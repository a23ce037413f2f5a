"""Verifies XML signatures: those of KMS messages (TS 33.180 D.2.2) and those over the parts of a SIP body (9.3.5).

References are checked on the documents as sent, and need no key. The HMAC is checked afterwards, once the keys
that the same message delivers are known.
"""

from collections.abc import Iterator
from dataclasses import field
from functools import cache, lru_cache
from operator import attrgetter
from urllib.parse import unquote

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import kdf
from analyzer.crypto.content import hmac_of
from analyzer.flows.security import xpk
from analyzer.flows.security.findings import INVALID, VALID, Findings, Outcome
from analyzer.flows.security.knowledge import Knowledge, Variants
from analyzer.protocols import encodings, xml, xmldsig
from analyzer.protocols.message import Part
from analyzer.protocols.xml import Element
from analyzer.protocols.xmldsig import Method, Reference, Signature

_KMS_MESSAGES = ("{*}KmsRequest", "{*}KmsResponse")
_USUAL_TYPE = "application/vnd.3gpp.mcptt-signed+xml"
_UNSUPPORTED = Unreadable(
    Cause.UNSUPPORTED,
    "an XML signature uses an algorithm or a transform other than those of TS 33.180",
    "Have the sender use HMAC-SHA-256 over canonical XML.",
)
_UNTOLD = Unreadable(
    Cause.UNSUPPORTED,
    "an XML signature does not say what it signs, and is the HMAC of no body of its message under a key at hand",
    "Supply the CSK, or have the sender include SignedInfo with a Reference and its digest.",
)
_ALSO_SIGNED = ("poc-settings", "resource-lists", "conference-info", "pidf", "xcap-diff")  # TS 24.379 6.6.3.1
_DIGEST = attrgetter("digest")
_OTHER_METHOD = {"D20": "canonicalises by another method than its signature names"}


@dataclass(slots=True)
class Pending:
    """A signature whose references have been checked."""

    signature: Signature
    outcome: Outcome | None = None  # if that is known without a key
    kms_users: tuple[str, ...] | None = None  # None outside KMS messages
    variants: Variants = field(default_factory=dict)
    of_content: bool = False  # it has no digest, so its value can only be the HMAC of a body itself
    signed_info: bytes = b""  # by the method named
    other_form: bytes | None = None  # by the other, once that is needed
    unmade: Iterator[bytes | None] | None = None

    def other(self) -> bytes | None:
        if self.unmade:
            self.other_form, self.unmade = next(self.unmade, None), None
        return self.other_form


class Signatures:
    """The signatures of one message."""

    def __init__(self, known: Knowledge, found: Findings, parts: list[Part]) -> None:
        self._known, self._found, self._parts = known, found, parts
        self._pending: list[Pending] = []
        self._signed: set[int] = set()  # places of the parts referred to
        self._size = 0
        self._places: dict[str, list[int]] = {}  # by Content-ID
        for place, part in enumerate(parts):
            self._size += len(part.body)
            if content_id := part.content_id:
                self._places.setdefault(unquote(content_id), []).append(place)
        self._digested = 0
        self._untold = False  # a signature may cover any part

    def collect(self, root: Element, content_type: str, is_kms: bool) -> None:
        messages = list(root.iter(*_KMS_MESSAGES)) if is_kms else []
        # Deeper signatures are those of other KMSs on their certificates.
        for holder in (root, messages[0]) if messages and messages[0] is not root else (root,):
            for element in xml.children(holder, "Signature"):
                pending = Pending(xmldsig.read(element))
                if is_kms:
                    pending.kms_users = (user,) if messages and (user := xml.text(messages[0], "UserUri")) else ()
                if content_type != _USUAL_TYPE and content_type.endswith("-signed+xml"):
                    pending.variants["D22"] = "sends signatures under the media type of its own service"
                pending.outcome = self._check(pending, root, messages)
                self._pending.append(pending)

    def verify(self) -> None:
        found = self._found
        if not self._pending and found.event.protocol != "sip":
            return
        for pending in self._pending:
            key_id = pending.signature.key_id
            if key_id:
                found.add("signature.key_id", key_id)
            outcome = pending.outcome or (self._check_content if pending.of_content else self._check_hmac)(pending)
            found.add(
                "signature",
                outcome,
                f"XML signatures by key {encodings.key_name(key_id)[:64]}" if key_id else "XML signatures",
            )
        unsigned = {part.content_type for place, part in enumerate(self._parts) if place not in self._signed}
        if self._untold:
            found.add("signed", _UNTOLD)
        for kind in sorted(unsigned) if found.event.protocol == "sip" else ():
            if _is_to_be_signed(kind):
                found.add("unsigned", found.lost or (_UNTOLD if self._untold else kind))
        for place in sorted(self._signed):
            # Otherwise a signed part would vouch for an unsigned one of its type.
            if (kind := self._parts[place].content_type) not in unsigned:
                found.add("signed", kind)

    def _check(self, pending: Pending, root: Element, messages: list[Element]) -> Outcome | None:
        signature = pending.signature
        # In SIP all but the value may be agreed by other means (TS 33.180 9.3.5). A KMS message follows its schema.
        told = signature.signed_info is not None and any(map(_DIGEST, signature.references))
        if not signature.value or (not told and self._found.event.protocol != "sip"):
            return INVALID
        self._digested += max(len(signature.references), 1) * self._size
        if self._digested > limits.SIGNED_BYTES:
            return self._known.over_limit(self._found, "XML signatures refer to too much content")
        if not told or signature.signed_info is None:
            pending.of_content = True
            return None
        covered: set[Element] = set()
        outcomes = [self._check_reference(pending, reference, root, covered) for reference in signature.references]
        # A second KmsRequest, or one beside what is signed, is how a signature is wrapped.
        if INVALID in outcomes or len(messages) > 1:
            return INVALID
        if messages and (
            covered.isdisjoint([messages[0], *messages[0].iterancestors()])
            or signature.element in messages[0].iterancestors()
        ):
            return INVALID
        if signature.hash is None or signature.method is None or _UNSUPPORTED in outcomes:
            return _UNSUPPORTED
        if not _has_sound_length(signature, _digest_size(signature.hash)):
            return INVALID
        pending.unmade = xmldsig.canonical_forms(signature.signed_info, signature.method)
        pending.signed_info = next(pending.unmade) or next(pending.unmade, None) or b""
        return None if pending.signed_info else _UNSUPPORTED

    def _check_reference(self, pending: Pending, reference: Reference, root: Element, covered: set[Element]) -> Outcome:
        uri = unquote(reference.uri or "")
        content_id = (uri[4:] if uri[:4].lower() == "cid:" else uri).strip("<>")
        places = self._places.get(content_id, [])
        if reference.uri is None and pending.kms_users is None and reference.hash:  # optional in TS 24.379 F.6.3
            digests = [xmldsig.HASHES[reference.hash](part.body).digest() for part in self._parts]
            places = [place for place, digest in enumerate(digests) if digest == reference.digest][:1]
        self._signed.update(places)
        targets = [] if places else _elements_named(root, uri)
        if len(places) + len(targets) != 1:
            return INVALID
        covered.update(targets)
        if places and uri and not uri.lower().startswith("cid:"):
            pending.variants["D22"] = "refers to a signed part by its bare Content-ID, without cid:"
        if reference.hash is None:
            return _UNSUPPORTED
        if places:
            part = self._parts[places[0]]
            if xmldsig.HASHES[reference.hash](part.body).digest() == reference.digest:
                return VALID
            forms = _forms_of_part(part, reference)
        else:
            forms = _forms_of_element(targets[0], reference, pending.signature)
        outcome: Outcome = _UNSUPPORTED if reference.unknown_transform else INVALID
        for octets, variants in forms:
            if octets is None:
                outcome = _UNSUPPORTED
            elif xmldsig.HASHES[reference.hash](octets).digest() == reference.digest:
                pending.variants |= variants
                return VALID
        return outcome

    def _check_content(self, pending: Pending) -> Outcome:
        """A value that fits no body proves nothing, since the two ends may have agreed on what else it covers."""
        signature, found = pending.signature, self._found
        bodies = [(place, part) for place, part in enumerate(self._parts) if _is_to_be_signed(part.content_type)]

        def test(key: bytes, key_id: bytes, user: str) -> int | None:
            derived = kdf.integrity_key(key, key_id, user)
            for place, part in bodies:
                self._digested += len(part.body)
                if self._digested > limits.SIGNED_BYTES:
                    return None
                if hmac_of(derived, part.body, signature.hash or "sha256") == signature.value:
                    return place
            return None

        fit = xpk.search(self._known, found, xpk.Wanted("XML signature in SIP", signature.key_id, test))
        if not isinstance(fit, xpk.Fit):
            self._untold = True
            return _UNTOLD
        self._signed.add(fit.result)
        found.add("signature.verified_by", fit.key.id)
        return VALID

    def _check_hmac(self, pending: Pending) -> Outcome:
        signature = pending.signature
        value, algorithm = signature.value or b"", signature.hash or ""

        def test(key: bytes, key_id: bytes, user: str) -> Variants | None:
            derived = kdf.integrity_key(key, key_id, user)
            if hmac_of(derived, pending.signed_info, algorithm).startswith(value):
                return {}
            other = pending.other()
            return _OTHER_METHOD if other and hmac_of(derived, other, algorithm).startswith(value) else None

        if pending.kms_users is None:
            wanted = xpk.Wanted(f"XML signature in {self._found.event.protocol.upper()}", signature.key_id, test)
        else:
            wanted = xpk.Wanted("KMS signature", signature.key_id, test, "InK", pending.kms_users)
        fit = xpk.search(self._known, self._found, wanted)
        if not isinstance(fit, xpk.Fit):
            return fit
        # A key that was supplied under its number may go by a name on the wire (TS 33.180 D.3.4).
        named = signature.key_id or ""
        by_name = pending.kms_users is not None and encodings.key_name(named) != named
        own = fit.key.id if encodings.from_hex(fit.key.id) else encodings.key_id(fit.key.id)
        self._found.add("signature.verified_by", named if by_name and own == fit.key.id else own or named)
        if pending.variants or fit.result:
            self._known.variants(self._found, pending.variants | fit.result)
        return VALID


@lru_cache(64)
def _is_to_be_signed(content_type: str) -> bool:
    name = content_type.removeprefix("application/").removesuffix("+xml")
    is_mc = name.startswith("vnd.3gpp.mc") and not name.endswith("-signed")
    return content_type.endswith("+xml") and (is_mc or name in _ALSO_SIGNED)


@cache
def _digest_size(hash_name: str) -> int:
    return int(xmldsig.HASHES[hash_name]().digest_size)


def _has_sound_length(signature: Signature, full: int) -> bool:
    """An HMAC may be cut only to its declared length, and to no less than half (XML Signature 1.1, 4.4.2)."""
    size = len(signature.value or b"")
    return size == full or (size * 8 == signature.declared_bits and full // 2 <= size < full)


def _elements_named(root: Element, uri: str) -> list[Element]:
    if not uri:
        return [root]
    if not uri.startswith("#"):
        return []
    wanted = uri[1:]
    return [node for node in root.iter("*") if wanted in node.values() and wanted in map(node.get, ("Id", "ID", "id"))]


def _forms_of_element(
    target: Element, reference: Reference, signature: Signature
) -> Iterator[tuple[bytes | None, Variants]]:
    method = reference.method or xmldsig.USUAL_METHOD
    if method.comments:  # a same-document reference drops them
        method = Method(method.exclusive, prefixes=method.prefixes)
    whole = {} if reference.uri else {"D20": "signs the whole document, with an empty reference URI"}
    return zip(xmldsig.canonical_forms(target, method, signature.element), (whole, _OTHER_METHOD), strict=False)


def _forms_of_part(part: Part, reference: Reference) -> Iterator[tuple[bytes | None, Variants]]:
    root = xml.parse(part.body)
    if isinstance(root, Element):
        for octets in xmldsig.canonical_forms(root, reference.method or xmldsig.USUAL_METHOD):
            yield octets, {"D20": "digests the canonical form of a part, not its octets"}
