"""Learns the certificates, key sets and transport keys of a KMS response (TS 33.180 annex D), and tests them."""

from datetime import UTC, datetime

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Lack, Unreadable
from analyzer.crypto import eccsi, kdf, sakke
from analyzer.flows.security.findings import INVALID, VALID, Doubt, Findings, Outcome
from analyzer.flows.security.identities import FROM_1970, Domain, Use, forms
from analyzer.flows.security.key_transport import Content, key_content
from analyzer.flows.security.knowledge import Knowledge
from analyzer.keys.keyring import Key, KmsCertificate, Rsk, TransportKey
from analyzer.protocols import xml
from analyzer.protocols.encodings import from_base64, from_hex, key_id, key_name
from analyzer.protocols.xml import Element

_KEY_SIZES = {"UserDecryptKey": sakke.POINT_SIZE, "UserSigningKeySSK": 32, "UserPubTokenPVT": eccsi.POINT_SIZE}
_NEW_KEYS = {"NewTransportKey": "TrK", "NewIntegrityKey": "InK"}
_PARAMETER_SET = Unreadable(Cause.UNSUPPORTED, "the KMS uses another SAKKE parameter set than 1", "Use set 1.")
_NO_TIME = Unreadable(Cause.UNSUPPORTED, "the KMS response has no Time that can be read", "Have the KMS send its Time.")


def no_certificate(kms: str) -> Unreadable:
    whose = f"KMS {kms[:100]}" if kms else "the KMS"
    lack = Lack("KMS-certificate", kms[:100])
    remedy = "Supply the KMS-certificate, or capture the KMS init exchange with its TLS secrets."
    return Unreadable(Cause.NO_KEY, f"the certificate of {whose} is not at hand", remedy, lack=lack)


def unless_wrong_certificate(known: Knowledge, domains: list[Domain], kms: str, use: Use) -> Unreadable | Doubt:
    """A failure under these certificates, which is the sender's only if one is known to be that of its KMS."""
    held = [domain for domain in domains if domain.key and domain.uri and kms in ("", domain.uri)]
    if not held:
        return no_certificate(kms)
    why = Unreadable(
        Cause.WRONG_KEY,
        "the KMS-certificate fits nothing in the capture",
        "Check the KMS-certificate.",
        lack=Lack("KMS-certificate", kms[:100]),
    )
    return Doubt(
        why,
        lambda: any(known.domains.is_trusted(each, kms, use) for each in held),
        suspects=tuple(domain.key for domain in held if domain.key and domain.key.frame is None),
    )


@dataclass(slots=True)
class _KeySet:
    user: str
    kms: str
    uid: bytes
    period_number: int | None


class KmsReader:
    def __init__(self, known: Knowledge) -> None:
        self._known = known

    def read(self, found: Findings, root: Element) -> None:
        response = next(root.iter("{*}KmsResponse"), root)
        user = xml.text(response, "UserUri")
        self._known.note_users(found, user)
        for certificate in root.iter("{*}KmsCertificate"):
            found.add("kms.certificate", self._certificate(found, certificate))
        for name, kind in _NEW_KEYS.items():
            for element in root.iter("{*}" + name):
                self._new_key(found, element, kind, user)
        for key_set in root.iter("{*}KmsKeySet"):
            self._key_set(found, key_set, response)

    def _certificate(self, found: Findings, element: Element) -> Outcome:
        children = xml.first_children(element)
        if xml.text(children.get("ParameterSet")) not in ("", "1"):
            return _PARAMETER_SET
        z_public, kpak = (from_hex(xml.text(children.get(name))) or b"" for name in ("PubEncKey", "PubAuthKey"))
        if not sakke.is_point(z_public) or not eccsi.is_point(kpak):
            return INVALID
        uri, period = xml.text(children.get("KmsUri")), _number(children.get("UserKeyPeriod"))
        offset = _number(children.get("UserKeyOffset")) or 0
        if period:
            key = KmsCertificate(
                id=uri,
                value=z_public,
                pub_auth_key=kpak,
                key_period=period,
                key_offset=offset,
                origin="KMS response",
                frame=found.event.at.frame,
            )
            domain = Domain(uri, period, offset, z_public, kpak, self._known.learn(found, key))
            self._known.domains.learn(domain)
            self._known.note_issued(domain, found.event.dst.address)
        return VALID

    def _new_key(self, found: Findings, element: Element, kind: str, user: str) -> None:
        carried = next(element.iter("{*}CarriedKeyName"), None)
        new_id = key_id(xml.text(carried)) or ""
        what = f"new {kind} {key_name(new_id)[:64]}".strip()
        content = key_content(self._known, found, element, None, what, (user,))
        if isinstance(content, Content):
            frame = found.event.at.frame
            key = TransportKey(
                type=kind, id=new_id, value=content.value, origin="KMS response", frame=frame, parent=content.parent
            )
            self._known.learn(found, key)
        elif not isinstance(content, str):
            self._known.unopened[found.addresses, new_id].add(kind.encode())
            found.protected.append((what, content))
            found.unsettled = True

    def _key_set(self, found: Findings, element: Element, response: Element) -> None:
        children = xml.first_children(element)
        known, text = self._known, xml.text(children.get("UserID"))
        in_hex = from_hex(text) if len(text) == 64 else None
        key_set = _KeySet(
            xml.text(children.get("UserUri")),
            xml.text(children.get("KmsUri")) or xml.text(response, "KmsUri"),
            in_hex or from_base64(text) or b"",
            _number(children.get("KeyPeriodNo")),
        )
        known.note_users(found, key_set.user)
        known.directory.add_uid(key_set.uid, key_set.user)
        domains = known.domains.candidates(key_set.kms)
        uids = [_uid(key_set, domain) for domain in domains]
        if key_set.uid and key_set.uid in uids:
            found.add("kms.uid", VALID)
            known.domains.prove(domains[uids.index(key_set.uid)], "uid")
            known.variants(found, {"D2": "writes the UserID of a key set in hex"} if in_hex else {})
        else:
            found.add("kms.uid", unless_wrong_certificate(known, known.in_use(found, domains), key_set.kms, "uid"))
        found.add("kms.period", self._period(found, key_set, xml.text(response, "Time"), domains))

        what = f"KMS key set of {key_set.user[:100]}"
        users = (key_set.user, xml.text(response, "UserUri"))
        rsk, ssk, pvt = contents = [
            key_content(known, found, children.get(name), size, what, users) for name, size in _KEY_SIZES.items()
        ]
        self._keep(found, key_set, rsk, ssk)
        if isinstance(rsk, Content) and isinstance(ssk, Content) and isinstance(pvt, Content):
            found.add("kms.key_set", self._test(found, key_set, domains, rsk.value, ssk.value, pvt.value))
        else:
            failures = [content for content in contents if not isinstance(content, Content)]
            found.add("kms.key_set", INVALID if INVALID in failures else failures[0], what)

    def _keep(self, found: Findings, key_set: _KeySet, rsk: Content | Outcome, ssk: Content | Outcome) -> None:
        known, user, frame = self._known, key_set.user, found.event.at.frame
        if isinstance(rsk, Content):
            held = known.learn(
                found, Rsk(id=user, value=rsk.value, origin="KMS key set", frame=frame, parent=rsk.parent)
            )
            held.uid, held.period_number = key_set.uid, key_set.period_number
        if isinstance(ssk, Content):
            known.learn(
                found, Key(type="SSK", id=user, value=ssk.value, origin="KMS key set", frame=frame, parent=ssk.parent)
            )

    def _test(
        self, found: Findings, key_set: _KeySet, domains: list[Domain], rsk: bytes, ssk: bytes, pvt: bytes
    ) -> Outcome:
        known = self._known
        failed: Use = "signing"
        if not sakke.is_point(rsk) or not eccsi.is_point(pvt):
            return INVALID
        for domain in domains:
            uids = dict.fromkeys(filter(None, (key_set.uid, _uid(key_set, domain))))
            candidates = [identity for uid in uids for identity in forms(uid, {})]
            signer = next((each for each in candidates if eccsi.validate(ssk, pvt, each.octets, domain.kpak)), None)
            if signer is None:
                continue
            known.domains.prove(domain, "signing")
            known.note_issued(domain, found.event.dst.address)
            if domain.key:
                known.prove(found, domain.key, f"KMS key set of {key_set.user[:100]}")
            for receiver in (signer, *candidates):
                if known.proofs.is_valid_rsk(rsk, receiver.octets, domain.z_public):
                    known.variants(found, signer.variants | receiver.variants)
                    return VALID
            failed = "encryption"
        return unless_wrong_certificate(known, known.in_use(found, domains), key_set.kms, failed)

    def _period(self, found: Findings, key_set: _KeySet, time: str, domains: list[Domain]) -> Outcome:
        domains = [domain for domain in domains if domain.uri == key_set.kms or not key_set.kms]
        if not domains:
            return no_certificate(key_set.kms)
        try:
            moment = datetime.fromisoformat(time)
        except ValueError:
            return _NO_TIME
        if moment.tzinfo is None:
            moment = moment.replace(tzinfo=UTC)  # as in the examples of D.3.4
        seconds = int(moment.timestamp())
        for epoch, variants in ((kdf.NTP_TO_UNIX, {}), (0, FROM_1970)):
            if any(key_set.period_number == domain.period_number(seconds + epoch) for domain in domains):
                self._known.variants(found, variants)
                return "current"
        trusted = any(self._known.domains.is_trusted(domain, key_set.kms, "uid") for domain in domains)
        return "other" if trusted else no_certificate(key_set.kms)


def _uid(key_set: _KeySet, domain: Domain) -> bytes:
    if key_set.period_number is None:
        return b""
    return kdf.uid(key_set.user, domain.uri, domain.period, domain.offset, key_set.period_number)


def _number(element: Element | None) -> int | None:
    text = xml.text(element)
    return int(text) if text.isdecimal() and len(text) <= 20 else None
