"""Verifies XML signatures: those of KMS messages (TS 33.180 D.2.2) and those over the parts of a SIP body (9.3.5).

References are checked on the documents as sent, and need no key. The HMAC is checked afterwards, once the keys
that the same message delivers are known.
"""

import hmac
from collections.abc import Iterable, Iterator
from dataclasses import field
from itertools import islice
from urllib.parse import unquote

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import kdf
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
_OTHER_METHOD = {"D20": "canonicalises by another method than its signature names"}


@dataclass(slots=True)
class Pending:
    """A signature whose references have been checked."""

    signature: Signature
    outcome: Outcome | None = None  # if that is known without a key
    kms_users: tuple[str, ...] | None = None  # None outside KMS messages
    variants: Variants = field(default_factory=dict)
    of_content: bool = False  # it has no digest, so its value can only be the HMAC of a body itself
    signed_info: list[bytes] = field(default_factory=list)  # by the method named, then by the other
    unmade: Iterable[bytes] = ()  # the second form is seldom needed

    def forms(self) -> Iterator[bytes]:
        yield from self.signed_info
        for octets in self.unmade:
            self.signed_info.append(octets)
            yield octets


class Signatures:
    """The signatures of one message."""

    def __init__(self, known: Knowledge, found: Findings, parts: list[Part]) -> None:
        self._known, self._found, self._parts = known, found, parts
        self._pending: list[Pending] = []
        self._signed: set[int] = set()  # places of the parts referred to
        self._size = sum([len(part.body) for part in parts])
        self._digested = 0
        self._untold = False  # a signature may cover any part

    def collect(self, root: Element, content_type: str, is_kms: bool) -> None:
        messages = list(root.iter(*_KMS_MESSAGES)) if is_kms else []
        # Deeper signatures are those of other KMSs on their certificates.
        for holder in dict.fromkeys([root, *messages[:1]]):
            for element in xml.children(holder, "Signature"):
                pending = Pending(xmldsig.read(element))
                if is_kms:
                    pending.kms_users = tuple(filter(None, (xml.text(node, "UserUri") for node in messages[:1])))
                if content_type.endswith("-signed+xml") and content_type != _USUAL_TYPE:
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
        missing = [kind for kind in sorted(unsigned) if _is_to_be_signed(kind)] if found.event.protocol == "sip" else []
        for kind in missing:
            found.add("unsigned", found.lost or (_UNTOLD if self._untold else kind))
        for place in sorted(self._signed):
            # Otherwise a signed part would vouch for an unsigned one of its type.
            if self._parts[place].content_type not in unsigned:
                found.add("signed", self._parts[place].content_type)

    def _check(self, pending: Pending, root: Element, messages: list[Element]) -> Outcome | None:
        signature = pending.signature
        # In SIP all but the value may be agreed by other means (TS 33.180 9.3.5). A KMS message follows its schema.
        told = signature.signed_info is not None and any(each.digest for each in signature.references)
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
        if not _has_sound_length(signature, xmldsig.HASHES[signature.hash]().digest_size):
            return INVALID
        pending.unmade = filter(None, xmldsig.canonical_forms(signature.signed_info, signature.method))
        pending.signed_info = list(islice(pending.unmade, 1))
        return None if pending.signed_info else _UNSUPPORTED

    def _check_reference(self, pending: Pending, reference: Reference, root: Element, covered: set[Element]) -> Outcome:
        uri = unquote(reference.uri or "")
        content_id = (uri[4:] if uri[:4].lower() == "cid:" else uri).strip("<>")
        places = [i for i, part in enumerate(self._parts) if part.content_id and unquote(part.content_id) == content_id]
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
            forms = _forms_of_part(self._parts[places[0]], reference)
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
                if hmac.digest(derived, part.body, signature.hash or "sha256") == signature.value:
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

        def test(key: bytes, key_id: bytes, user: str) -> int | None:
            derived = kdf.integrity_key(key, key_id, user)
            for place, octets in enumerate(pending.forms()):
                if hmac.digest(derived, octets, algorithm)[: len(value)] == value:
                    return place
            return None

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
        self._known.variants(self._found, pending.variants | (_OTHER_METHOD if fit.result else {}))
        return VALID


def _is_to_be_signed(content_type: str) -> bool:
    name = content_type.removeprefix("application/").removesuffix("+xml")
    is_mc = name.startswith("vnd.3gpp.mc") and not name.endswith("-signed")
    return content_type.endswith("+xml") and (is_mc or name in _ALSO_SIGNED)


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
    named = reference.method or Method()
    method = Method(named.exclusive, prefixes=named.prefixes)  # a same-document reference drops comments
    whole = {} if reference.uri else {"D20": "signs the whole document, with an empty reference URI"}
    yield from zip(xmldsig.canonical_forms(target, method, signature.element), (whole, _OTHER_METHOD), strict=False)


def _forms_of_part(part: Part, reference: Reference) -> Iterator[tuple[bytes | None, Variants]]:
    yield part.body, {}
    root = xml.parse(part.body)
    if isinstance(root, Element):
        for octets in xmldsig.canonical_forms(root, reference.method or Method()):
            yield octets, {"D20": "digests the canonical form of a part, not its octets"}
