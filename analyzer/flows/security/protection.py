"""Opens the bodies of SIP and HTTP messages, and states what their protection shows.

A message is examined as it arrives, so that its keys serve what follows. If anything in it stays in doubt, it is
examined once more at the end, when all keys, certificates and user IDs are known. Only then is a failure settled:
it is `invalid` if its key has proved right, and otherwise unreadable.

What needs SAKKE or ECCSI is imported where it is first used, because GMP is slow to load.
"""

from functools import partial

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Health
from analyzer.common.memory import shown_cost
from analyzer.common.values import Cause, Unreadable
from analyzer.flows.model import AS_SENT, DECRYPTED, Closed, Event, Ledger, View
from analyzer.flows.security import encrypted_xml, short_data
from analyzer.flows.security.exposure import sensitive_in_clear
from analyzer.flows.security.findings import Doubt, Findings
from analyzer.flows.security.key_transport import plain_secrets, unparsed_secrets
from analyzer.flows.security.knowledge import Knowledge
from analyzer.flows.security.signatures import Signatures
from analyzer.keys.keyring import Keyring, KmsCertificate, SakkeMaster
from analyzer.protocols import mikey, xml, xml_vocabularies
from analyzer.protocols.message import Body, Part, Sdp
from analyzer.protocols.xml import Element
from analyzer.protocols.xml_paths import PathIndex

_ROOT_FIELDS = ("xml", "info")
_IN_ANY_XML = ("signature", "signed", "unsigned", "encrypted", "unencrypted", "decryption")
_IN_HTTP = ("xml", "kms", "signature")
_IN_SIP = (*xml_vocabularies.FAMILIES, *_IN_ANY_XML, "mikey", "mcdata")
_BINARY_TYPES = frozenset(["application/mikey", *short_data.CONTENT_TYPES])
_URI_HEADERS = ("from", "to", "p-preferred-identity", "p-asserted-identity")
_SHOWN_UNPARSED = 64 * limits.KIB
_SHOWN_LATER = 100  # tags


@dataclass(slots=True)
class _Waiting:
    body: Body
    key_management: list[str]
    found: Findings


class Protection:
    def __init__(self, keyring: Keyring, health: Health, ledger: Ledger) -> None:
        self._known = Knowledge(keyring, health, ledger)
        self._waiting: dict[Event, _Waiting] = {}
        self._seen: list[tuple[Event, tuple[PathIndex, ...]]] = []  # searched for URIs if one is missing
        self._closed: set[tuple[str, Cause]] = set()

    def know_user(self, address: str, uri: str) -> None:
        """A token at this address names this MC service ID."""
        self._known.token_users[address][uri] = None
        self._known.directory.add(uri)

    def open_http(self, event: Event, body: Body) -> None:
        self._open(event, body, [])

    def open_msrp(self, event: Event, body: Body) -> None:
        self._open(event, body, [])

    def open_sip(self, event: Event, body: Body, sdp: Sdp | None) -> None:
        self._known.note_sip_address(event.src.address)
        self._open(event, body, _mikey_attributes(sdp) if sdp else [])

    def finish(self) -> None:
        known = self._known
        if self._waiting:
            self._gather_uris()
            known.fruitless.clear()
        for waiting in self._waiting.values():
            waiting.found = self._examine(waiting.found.event, waiting.body, waiting.key_management, final=True)
        known.finish_proofs()
        self._test_master_secrets()
        for waiting in self._waiting.values():
            self._conclude(waiting.found)
        for key, why in known.suspects.items():
            if not known.is_proved(key):
                key.refused = why
        self._waiting.clear()

    def _open(self, event: Event, body: Body, key_management: list[str]) -> None:
        self._waiting.pop(event, None)  # a whole copy of a message replaces one that was cut short
        lost = body.lost or (event.message and event.message.body_lost)
        if not (key_management or lost or _may_be_protected(event, body.parts)):
            self._seen.append((event, ()))
            return
        found = self._examine(event, body, key_management)
        self._seen.append((event, tuple(found.indexes.values())))
        if found.unsettled:
            found.state()
            self._known.ledger.budget.take(shown_cost(view.size for view in found.views))  # they return at the end
            found.views.clear()
            self._waiting[event] = _Waiting(body, key_management, found)
        else:
            self._conclude(found)

    def _examine(self, event: Event, body: Body, key_management: list[str], final: bool = False) -> Findings:
        """Keys first, because the request that uploads a CSK is already protected by it."""
        found = Findings(event, body.lost or (event.message.body_lost if event.message else None), final)
        if found.lost:
            event.fields.close(found.lost, *(_IN_HTTP if event.protocol == "http" else _IN_SIP))
            self._known.ledger.secrets |= unparsed_secrets(event.message.body if event.message else b"")
        uploads = False
        for part in body.parts:
            if part.content_type == "application/mikey" and part.body:
                self._open_mikey_part(found, part)
            elif part.content_type == "application/vnd.3gpp.mcdata-info+xml":
                uploads = True
        for text in key_management:
            self._open_i_message(found, "sdp", mikey.from_text(text))
        signatures = Signatures(self._known, found, body.parts)
        for part in body.parts:
            content_type, octets = part.content_type, part.body
            if not octets or (uploads and content_type == "application/octet-stream"):
                continue  # the user's file, whatever it looks like
            if content_type in short_data.CONTENT_TYPES:
                short_data.open_mcdata(self._known, found, octets)
            elif _is_xml(event, part):
                self._open_xml(found, content_type, octets, signatures)
        signatures.verify()
        return found

    def _open_mikey_part(self, found: Findings, part: Part) -> None:
        octets, encoded = part.body, _was_base64(part, found.event)
        if octets.isascii() and not octets.startswith(b"\x01"):
            decoded = mikey.from_text(octets.decode())
            self._open_i_message(found, "part", decoded)
            encoded = decoded is not None and decoded.startswith(b"\x01")
        else:
            self._open_i_message(found, "part", octets)
        if encoded:
            self._known.variants(found, {"D23": "sends the application/mikey body as text"})

    def _open_i_message(self, found: Findings, where: str, octets: bytes | None) -> None:
        from analyzer.flows.security.i_message import open_i_message

        if len(found.values.get("mikey", ())) < limits.I_MESSAGES:
            open_i_message(self._known, found, where, octets)
        else:
            why = self._known.over_limit(found, f"a message holds over {limits.I_MESSAGES} I_MESSAGEs")
            found.add("mikey.key", why)
            found.add("mikey.signature", why)

    def _open_xml(self, found: Findings, content_type: str, octets: bytes, signatures: Signatures) -> None:
        known = self._known
        is_http = found.event.protocol == "http"
        vocabulary = xml_vocabularies.OTHER_HTTP if is_http else xml_vocabularies.BY_MEDIA_TYPE.get(content_type)
        family = vocabulary.family if vocabulary else None
        root = self._parse(found, content_type, octets, family)
        if root is None:
            return
        to_kms = family == "xml" and bool(found.event.fields.first("kms.request"))
        whole = xml.local(root.tag) == "EncryptedData"
        if whole:
            opened_root = encrypted_xml.open_document(known, found, root, to_kms)
            if isinstance(opened_root, Unreadable):
                hidden = ("kms",) if to_kms else ("encrypted", "mikey") if family == "xcap-diff" else ("encrypted",)
                found.close(opened_root, *hidden, *filter(None, [family]), *(("signature",) if to_kms else ()))
                found.views.append(View((content_type or "XML") + AS_SENT, xml.indented(root)))
                return
            root = opened_root
        elif vocabulary:
            for exposed in sensitive_in_clear(root, vocabulary):
                found.add("unencrypted", exposed)
        name = xml.local(root.tag)
        if family in _ROOT_FIELDS:
            found.add(family, name)
        is_kms = to_kms or (family == "xml" and name in xml_vocabularies.KMS.roots)
        if content_type != xml_vocabularies.KMS_REDIRECT:  # signed under a certificate, not a key of TS 33.180 (D.4.2)
            signatures.collect(root, content_type, is_kms)
        sealed: xml.Sealed = {}
        encrypted = b"EncryptedData" in octets
        may_change = whole or encrypted or b"iv=" in octets or b"\x00" in octets
        if may_change:
            sealed = encrypted_xml.decrypt(known, found, root, is_kms)
        if is_kms:
            self._read_kms(found, root)
        if vocabulary:
            _index(found, root, sealed, xml_vocabularies.KMS if is_kms else vocabulary)
        for element in root.iter("{*}GKTP"):
            if (element, "") not in sealed:
                self._open_i_message(found, "xml", mikey.from_text(xml.text(element)))
        for (element, attribute), why in sealed.items():
            if not attribute and (is_kms or family == "xcap-diff" or "GKTP" in xml.local(element.tag)):
                found.close(Unreadable(why.cause, why.reason, why.remedy), "kms" if is_kms else "mikey")
        opened = encrypted and "valid" in found.values.get("decryption", ())
        title = (content_type or "XML") + (DECRYPTED if opened else "")
        found.views.append(_xml_view(title, root, None if may_change else octets.lstrip()))

    def _read_kms(self, found: Findings, root: Element) -> None:
        from analyzer.flows.security.kms import KmsReader

        self._known.ledger.secrets |= plain_secrets(root)
        KmsReader(self._known).read(found, root)

    def _parse(self, found: Findings, content_type: str, octets: bytes, family: str | None) -> Element | None:
        trimmed = octets.lstrip() if octets[:1].isspace() and b"\x00" not in octets[:2] else octets
        if not trimmed or (family == "xml" and "html" in content_type and not xml.looks_like_xml(octets)):
            return None
        root = xml.parse(trimmed)
        if trimmed is octets and isinstance(root, Element):
            return root
        label = f"the {content_type[:80] or 'XML'} body"
        families = _IN_HTTP if family == "xml" else (*_IN_ANY_XML, "mikey", *filter(None, [family]))
        if isinstance(root, Unreadable):
            over = root.cause is Cause.OVER_LIMIT
            found.close(self._known.over_limit(found, root.reason) if over else root, *families)
        elif isinstance(root, xml.Malformed):
            # Whatever else starts with < is no XML unless it says so.
            if "xml" in content_type or trimmed.startswith(b"<?xml") or found.event.fields.first("kms.request"):
                found.malformed(f"{label} is not well-formed XML: {root.text}", *families)
        elif trimmed is not octets and trimmed.startswith(b"<?xml "):
            found.malformed(f"{label} has white space before its XML declaration")
        if not isinstance(root, Element):
            self._known.ledger.secrets |= unparsed_secrets(octets)
            found.views.append(
                View((content_type or "XML") + AS_SENT, octets[:_SHOWN_UNPARSED].decode(errors="replace"))
            )
            return None
        return root

    def _gather_uris(self) -> None:
        """Hidden identities and the user IDs of derived keys may be any URI that the capture shows."""
        directory = self._known.directory
        for _, indexes in self._seen:
            for index in indexes:
                for value in index.values():
                    if isinstance(value, str) and value.startswith(("sip:", "sips:", "tel:")):
                        directory.add(value)
        for event, _ in self._seen:
            if event.protocol == "sip" and event.message:
                directory.add(event.message.target)
                for name in _URI_HEADERS:
                    value = event.message.headers.first(name) or ""
                    directory.add(value.partition("<")[2].partition(">")[0] or value.partition(";")[0].strip())
        self._seen.clear()

    def _test_master_secrets(self) -> None:
        keyring = self._known.keyring
        seen = [key for key in keyring.all(KmsCertificate) if key.frame is not None]
        if not seen:
            return
        from analyzer.crypto import sakke

        for master in keyring.all(SakkeMaster):
            public_key = sakke.public_key(int.from_bytes(master.value))
            match = next((key for key in seen if key.value == public_key), None)
            if match and match.frame is not None:
                master.use(f"KMS certificate of {match.id[:100]}", match.frame)
            else:
                self._known.suspects[master] = "it is not the secret of the PubEncKey of any KMS certificate"

    def _conclude(self, found: Findings) -> None:
        found.conclude()
        for outcomes in found.values.values() if found.unsettled else ():
            for doubt in outcomes:
                if isinstance(doubt, Doubt) and not doubt.proved():
                    for key in doubt.suspects:
                        self._known.suspects.setdefault(key, doubt.why.reason)
        for what, outcome in found.protected:
            why = found.settle(outcome)
            if not isinstance(why, Unreadable):
                continue
            subject = f"{what} {why.lack.id}" if why.lack else what  # each client has its own TrK and InK
            if (subject, why.cause) not in self._closed:
                self._closed.add((subject, why.cause))
                self._known.ledger.closed.append(
                    Closed(what, found.event.at.frame, why, found.addresses, subject=subject)
                )


def _is_xml(event: Event, part: Part) -> bool:
    return part.content_type.endswith(("+xml", "/xml")) or (event.protocol == "http" and xml.looks_like_xml(part.body))


def _may_be_protected(event: Event, parts: list[Part]) -> bool:
    return any(part.content_type in _BINARY_TYPES or _is_xml(event, part) for part in parts)


def _mikey_attributes(sdp: Sdp) -> list[str]:
    values: dict[str, None] = {}
    for section in (sdp.attributes, *[media.attributes for media in sdp.media]):
        for name, value in section:
            if name.lower() == "key-mgmt" and value.lower().split(None, 1)[:1] == ["mikey"]:
                values[value] = None
    return list(values)


def _was_base64(part: Part, event: Event) -> bool:
    """Some senders declare base64 and send the octets as they are."""
    declared = "base64" in (part.headers.first("content-transfer-encoding") or "").lower()
    return declared and event.message is not None and part.body not in event.message.body


def _index(found: Findings, root: Element, sealed: xml.Sealed, vocabulary: xml_vocabularies.Vocabulary) -> None:
    if vocabulary.family not in found.indexes:
        found.indexes[vocabulary.family] = PathIndex()
    faults = found.indexes[vocabulary.family].add(root, sealed, vocabulary)
    namespace, name = xml.split(root.tag)
    found.add("document.root", name)
    if namespace:
        found.add("document.namespace", namespace)
    for kind, texts in faults.items():
        for text in texts:
            found.add(f"document.{kind}", text)


def _xml_view(title: str, root: Element, octets: bytes | None) -> View:
    """`octets` parse to `root`, if decryption has left it as it was. Indentation can blow up only a large document."""
    if octets is None or octets.count(b"<") > _SHOWN_LATER:
        return View(title, xml.indented(root))
    return View(title, partial(xml.parse_and_indent, octets), len(octets))
