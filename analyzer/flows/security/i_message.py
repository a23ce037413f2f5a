"""Opens one I_MESSAGE: states its fields, verifies its signature and learns its key."""

from dataclasses import replace
from functools import partial

from analyzer.common.values import Cause, Lack, Unreadable
from analyzer.crypto import eccsi, kdf, sakke
from analyzer.flows.model import View
from analyzer.flows.security import xpk
from analyzer.flows.security.decapsulation import Decapsulation, Opened
from analyzer.flows.security.findings import INVALID, VALID, Doubt, Findings, Outcome
from analyzer.flows.security.identities import CANDIDATES, spellings
from analyzer.flows.security.kms import no_certificate, unless_wrong_certificate
from analyzer.flows.security.knowledge import Knowledge
from analyzer.flows.security.mikey_view import describe
from analyzer.flows.security.parties import Named
from analyzer.keys.keyring import McKey
from analyzer.protocols import mikey, protected_payload
from analyzer.protocols.mikey import IMessage, Sakke
from analyzer.protocols.protected_payload import KeyParameters

_KEY_SIZES = (16, 32)
_REMEDY = "Only MIKEY-SAKKE as in TS 33.180 annex E is opened."
_SHORT_RANGE = "signs an I_MESSAGE without the type and length of its signature"
_HIDDEN = Unreadable(
    Cause.NO_KEY,
    "the identity is hidden, and its UID is that of no URI in the capture",
    "Capture the user's sign-in as well, and supply the KMS-certificate if the KMS init exchange is missing.",
    exists=True,
)
_UNDETERMINED = Unreadable(Cause.UNSUPPORTED, "the I_MESSAGE lacks the identity or the time to test it with", _REMEDY)


def open_i_message(known: Knowledge, found: Findings, where: str, octets: bytes | None) -> None:
    """`octets` is None for text that could not be decoded."""
    found.add("mikey", where)
    if octets is None:
        found.malformed("a MIKEY message is neither base64 nor hex", "mikey")
        return
    message = mikey.parse(octets)
    if message.defect:
        found.malformed(f"a MIKEY message is malformed: {message.defect}", "mikey")
    if message.unsupported:
        why = Unreadable(Cause.UNSUPPORTED, message.unsupported, _REMEDY)
        found.close(why, "mikey")
        found.protected.append(("MIKEY message", why))
    if message.csb_id:
        _Opening(known, found, message).run(len(octets))
    else:
        found.views.append(View("MIKEY", message.defect or message.unsupported))


class _Opening:
    def __init__(self, known: Knowledge, found: Findings, message: IMessage) -> None:
        self._known, self._found, self._message = known, found, message
        known.note_users(found, message.responder.uri, message.initiator.uri)
        self._initiator = Named(known, found, message, message.initiator)
        self._responder = Named(known, found, message, message.responder)
        known.note_users(found, self._responder.uri, self._initiator.uri)
        self._is_gmk = message.key_type == "GMK"
        self._kind = message.key_type if message.key_type in mikey.KEY_TYPES else "key"
        self._key_id = message.csb_id.hex()
        if self._is_gmk:  # the CSB ID is the receiver's GUK-ID. The SPI, if there is one, starts with the GMK-ID
            self._key_id = next((each.spi[:4].hex() for each in message.sessions if each.spi[4:] == message.csb_id), "")
        self._parameters: KeyParameters | None = None

    @property
    def _what(self) -> str:
        return f"I_MESSAGE of {self._kind} {self._key_id or 'with GUK-ID ' + self._message.csb_id.hex()}"

    def run(self, size: int) -> None:
        found, message = self._found, self._message
        self._known.variants(found, message.variants)
        found.add("mikey.key_type", message.key_type)
        for role, named in (("initiator", self._initiator), ("responder", self._responder)):
            if named.uri or named.party.uid:
                found.add(f"mikey.{role}", named.uri or _HIDDEN)
            if named.uri and message.key_type in ("CSK", "PCK"):
                found.add(f"mikey.{message.key_type.lower()}.{role}", named.uri)
            if named.party.kms:
                found.add(f"mikey.{role}_kms", named.party.kms)
        sender, receiver = self._initiator, self._responder
        if (sender.uri and sender.uri == receiver.uri) or (sender.party.uid and sender.party.uid == receiver.party.uid):
            found.add("mikey.to_initiator", message.key_type)
        if message.unix_time is not None:
            found.add("mikey.time", str(message.unix_time))
        if message.sakke:
            outcome = self._key(message.sakke)
            found.add("mikey.key", outcome, self._what)
        what = self._what
        if message.sign:
            found.add("mikey.signature", self._signature(message.sign), f"signature of the {what}")
        if self._key_id:
            found.add("mikey.key_id", self._key_id)
        else:
            reason = "the GMK-ID follows from the GUK-ID only with the GMK and the receiver's URI"
            found.add("mikey.key_id", Unreadable(Cause.NO_KEY, reason, "Supply the GMK with its ID.", exists=True))
        for name in message.missing:
            found.add("mikey.missing", name)
        if self._parameters and self._parameters.revoked and self._key_id:
            found.add("mikey.revoked", self._key_id)
        names = self._initiator.uri, self._responder.uri
        found.views.append(View(f"MIKEY {what}", partial(describe, message, names, self._parameters), 2 * size))

    def _signature(self, sign: mikey.Sign) -> Outcome:
        known, signer = self._known, self._initiator
        if sign.type != mikey.ECCSI:
            return Unreadable(Cause.UNSUPPORTED, f"MIKEY signature type {sign.type} is not ECCSI", _REMEDY)
        if len(sign.value) != mikey.ECCSI_SIZE or not eccsi.is_point(sign.value[64:]):
            return INVALID
        ranges = [(sign.covered, {}), (sign.covered[:-2], {"D4": _SHORT_RANGE})]
        if _SHORT_RANGE in known.habits[self._found.event.src.address]:
            ranges.reverse()
        for domain in signer.domains:
            for identity in signer.identities(domain):
                for covered, variants in ranges:
                    if eccsi.verify(covered, sign.value, identity.octets, domain.kpak) and domain.key:
                        known.domains.prove(domain, "signing")
                        known.fits_between.add((domain, self._found.addresses))
                        known.prove(self._found, domain.key, f"signature of the {self._what}")
                        known.variants(self._found, identity.variants | variants)
                        return VALID
        if signer.domains and not signer.is_determined:
            return _UNDETERMINED
        return unless_wrong_certificate(known, signer.certified, signer.party.kms, "signing")

    def _key(self, payload: Sakke) -> Outcome:
        known, found, message = self._known, self._found, self._message
        if payload.parameter_set != 1:
            return Unreadable(Cause.UNSUPPORTED, f"SAKKE parameter set {payload.parameter_set} is unknown", _REMEDY)
        held = self._held()
        if not _is_well_formed(payload):
            self._adopt_unconfirmed(held)
            return INVALID
        attempt = Decapsulation(known, found, self._responder, payload.data, held)
        if opened := attempt.open():
            self._learn(opened, held)
            known.unopened[found.addresses, self._key_id].discard(payload.data)
            return VALID if opened.sound else INVALID
        if message.sakke_to_self and _is_well_formed(message.sakke_to_self):
            own = Decapsulation(known, found, self._initiator, message.sakke_to_self.data, []).open()
            if own:
                # What the sender keeps for itself says nothing of what the receiver gets.
                key = self._learn(own, held)
                as_sent = Decapsulation(known, found, self._responder, payload.data, [key]).open()
                return (VALID if as_sent.sound else INVALID) if as_sent else self._not_for_the_responder()
        self._adopt_unconfirmed(held)
        known.unopened[found.addresses, self._key_id].add(payload.data)
        return self._with_lack(self._closed(attempt, held), held)

    def _with_lack(self, outcome: Outcome, held: list[McKey]) -> Outcome:
        """Says which key this closed message carries, and whose RSK would open it."""
        if isinstance(outcome, str):
            return outcome
        why = outcome.why if isinstance(outcome, Doubt) else outcome
        uncertified = why.lack is not None and why.lack.type == "KMS-certificate"
        if why.cause not in (Cause.NO_KEY, Cause.WRONG_KEY) or (uncertified and held and self._key_id):
            return outcome
        users = (self._responder.uri, *([self._initiator.uri] if self._message.sakke_to_self else []))
        why = replace(why, lack=Lack(self._kind, self._key_id, users, carried=True, certificate=uncertified))
        return replace(outcome, why=why) if isinstance(outcome, Doubt) else why

    def _held(self) -> list[McKey]:
        """The keys at hand that have this message's key ID."""
        keyring, csb_id = self._known.keyring, self._message.csb_id
        held = keyring.find(McKey, self._key_id or csb_id.hex())
        if self._is_gmk and not held and not self._key_id:
            held = self._known.group_keys()
            if self._responder.uri:
                held = [key for key in held if key.id in self._gmk_ids(key.value)]
                self._key_id = held[0].id if held else ""
        return held[:CANDIDATES] + held[CANDIDATES:][-CANDIDATES:]

    def _gmk_ids(self, gmk: bytes) -> list[str]:
        uri = self._responder.uri
        return [kdf.guk_id(gmk, self._message.csb_id, user).hex() for user in (spellings(uri) if uri else ())]

    def _learn(self, opened: Opened, held: list[McKey]) -> McKey:
        known, found = self._known, self._found
        same = next((key for key in held if key.value == opened.key), None)
        gmk_ids = self._gmk_ids(opened.key)[-1 if "D6" in opened.variants else 0 :] if self._is_gmk else []
        self._key_id = same.id if same else self._key_id or next(iter(gmk_ids), "")
        key = same or McKey(
            type=self._kind,
            id=self._key_id,
            value=opened.key,
            origin="I_MESSAGE",
            frame=found.event.at.frame,
            parent=opened.by,
        )
        if opened.by is not key:
            key.learnt_from(found.event.at.frame, "I_MESSAGE", opened.by)
        self._complete(key)
        if self._key_id or found.final:  # a GMK waits for its ID as long as its receiver may still be named
            key = known.learn(found, key)
        for other in known.keyring.find(McKey, self._key_id)[:CANDIDATES]:
            if other.value != opened.key and other.frame is None:
                known.suspects.setdefault(other, f"the {self._what} carries another key")
        self._read_parameters(opened.key)
        known.parties[key] = self._initiator.uri, self._responder.uri
        known.delivered.add(key)
        known.prove(found, key)
        if opened.by is not key or key.frame is None:
            known.prove(found, opened.by, self._what)
        known.domains.prove(opened.domain, "encryption")
        known.fits_between.add((opened.domain, found.addresses))
        known.variants(found, opened.variants | ({"D17": "sends keys of 256 bits"} if len(opened.key) == 32 else {}))
        return key

    def _adopt_unconfirmed(self, held: list[McKey]) -> None:
        """A supplied key needs its RAND whether or not the SAKKE payload could confirm it."""
        for key in held if self._key_id else ():
            if key not in self._known.delivered:
                self._complete(key)
                self._known.parties.setdefault(key, (self._initiator.uri, self._responder.uri))
                if self._read_parameters(key.value):
                    self._known.prove(self._found, key, f"key parameters of the {self._what}")

    def _complete(self, key: McKey) -> None:
        message = self._message
        key.prf, key.policy = message.prf, message.policy
        key.cs_ids = tuple([session.cs_id for session in message.sessions])
        if message.rand and key.rand != message.rand:
            key.rand = message.rand
            if key in self._known.keyring.find(McKey, key.id):
                self._known.keyring.completed(key)

    def _read_parameters(self, key: bytes) -> bool:
        """Whether the tag of the key parameters fits this key. Parameters that cannot be read spoil nothing."""
        data = self._message.key_parameters or b""
        for payload in protected_payload.layouts(data):
            if (plain := payload.open(key)) is not None:
                self._parameters = protected_payload.key_parameters(plain)
                return True
        self._parameters = protected_payload.key_parameters(data)
        if self._parameters:
            self._known.variants(self._found, {"D11": "sends the key parameters unencrypted"})
        return False

    def _not_for_the_responder(self) -> Outcome:
        responder = self._responder
        if not responder.is_determined:
            return _UNDETERMINED
        return unless_wrong_certificate(self._known, responder.certified, responder.party.kms, "encryption")

    def _closed(self, attempt: Decapsulation, held: list[McKey]) -> Outcome:
        known, responder, addresses = self._known, self._responder, self._found.addresses
        kms = responder.party.kms
        fresh = [key for key in held if key not in known.delivered] if self._key_id else []
        if failure := attempt.failure():
            return failure
        if not fresh:
            if (attempt.masters or attempt.rsks) and not responder.certified:
                return no_certificate(kms)
            label = f"{self._kind} {self._key_id}".strip()
            remedy = known.keyring.ways_to(f"the {label}", responder.uri[:100] or "its receiver")
            return Unreadable(Cause.NO_KEY, f"no key at hand opens the {self._what}", remedy)

        def opens_content() -> bool:
            return any(key not in known.delivered and known.is_right_for(key, addresses) for key in fresh)

        if not responder.is_determined or not responder.certified:
            return Doubt(no_certificate(kms), opens_content, VALID)
        trusted = any(known.domains.is_trusted(domain, kms, "encryption") for domain in responder.certified)
        why = xpk.wrong_key(fresh[0], "I_MESSAGE" if trusted else "I_MESSAGE under the supplied KMS-certificate")
        return Doubt(why, lambda: trusted and opens_content(), INVALID, tuple(fresh))


def _is_well_formed(payload: Sakke) -> bool:
    return len(payload.data) - sakke.POINT_SIZE in _KEY_SIZES and sakke.is_point(payload.data[: sakke.POINT_SIZE])
