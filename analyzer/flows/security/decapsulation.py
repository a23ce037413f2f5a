"""Gets the key out of a SAKKE payload, by whichever is at hand: the key itself, the KMS secret z, or an RSK."""

from collections.abc import Iterator

from analyzer.common.classes import dataclass
from analyzer.common.limits import KEY_TRIALS
from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import sakke
from analyzer.flows.security.findings import INVALID, Doubt, Findings, Outcome
from analyzer.flows.security.identities import CANDIDATES, Domain, Identity, guessed_domain
from analyzer.flows.security.kms import unless_wrong_certificate
from analyzer.flows.security.knowledge import Knowledge, Variants
from analyzer.flows.security.parties import Named
from analyzer.keys.keyring import Key, McKey, Rsk, SakkeMaster

_SHORT_W = {"D25": "drops the leading zero octets of w before hashing it"}


@dataclass(slots=True)
class Opened:
    key: bytes
    by: Key  # z, an RSK, or the key itself
    domain: Domain
    variants: Variants
    sound: bool = True  # false if R was made from this key, but H does not give it back


class Decapsulation:
    def __init__(self, known: Knowledge, found: Findings, receiver: Named, data: bytes, held: list[McKey]) -> None:
        self._known, self._found, self._receiver, self._data = known, found, receiver, data
        self.masters = known.keyring.all(SakkeMaster)[:CANDIDATES]
        self.rsks = receiver.rsks + known.keyring.find(Rsk, "")[:CANDIDATES]
        self._held = held
        self._exhausted = False

    def open(self) -> Opened | None:
        """Supplied keys come first, being the cheapest to test. A learnt one is found again the way it was before."""
        supplied: list[Key] = []
        learnt: list[Key] = []
        for held in self._held:
            (supplied if held.frame is None else learnt).append(held)
        trials = 0
        for domain, masters in self._domains():
            keys: list[Key] = [*supplied, *masters, *(() if masters and domain.key else self.rsks), *learnt]
            for identity in self._receiver.identities(domain) if keys else ():
                for key in keys:
                    trials += 1
                    if trials > KEY_TRIALS:
                        self._exhausted = True
                        return None
                    if opened := self._try(key, identity, domain):
                        return opened
        return None

    def failure(self) -> Outcome | None:
        """Why `open` failed; None if neither z nor the receiver's RSK is at hand."""
        known, receiver = self._known, self._receiver
        if self._exhausted:
            return known.over_limit(self._found, f"over {KEY_TRIALS} keys and identities might open one I_MESSAGE")
        able = [d for d, masters in self._domains() if d.key and (masters or self._has_valid_rsk(d))]
        if able and receiver.is_determined:
            return unless_wrong_certificate(known, known.in_use(self._found, able), receiver.party.kms, "encryption")
        suspects = [key for key in (*self.masters, *receiver.rsks) if key.frame is None and not known.is_proved(key)]
        if able or not receiver.certified or not suspects:
            return None
        label = f"{suspects[0].type} {suspects[0].id}".strip()
        why = Unreadable(Cause.WRONG_KEY, f"the {label} does not fit the KMS certificate", f"Check the {label}.")
        return Doubt(why, lambda: False, INVALID, tuple(suspects))

    def _has_valid_rsk(self, domain: Domain) -> bool:
        """Is an RSK at hand that is valid for the identity which the message should have been made for?"""
        due = self._receiver.due_identities(domain)
        return any(sakke.validate_rsk(rsk.value, each.octets, domain.z_public) for rsk in self.rsks for each in due)

    def _domains(self) -> Iterator[tuple[Domain, list[SakkeMaster]]]:
        """Each certificate with the master secrets that fit it; then, without its KMS's, the usual key period."""
        receiver = self._receiver
        for domain in receiver.domains:
            yield domain, [z for z in self.masters if sakke.public_key(int.from_bytes(z.value)) == domain.z_public]
        if not any(self._known.domains.is_trusted(d, receiver.party.kms, "encryption") for d in receiver.certified):
            yield guessed_domain(receiver.party.kms), self.masters

    def _try(self, key: Key, identity: Identity, domain: Domain) -> Opened | None:
        data, octets = self._data, identity.octets
        made_from, public_key = self._known.proofs.made_from, domain.z_public
        recovered = None
        if isinstance(key, SakkeMaster):
            recovered = _confirmed(sakke.candidates_by_master(data, octets, int.from_bytes(key.value)), data, octets)
            if recovered and not sakke.has_sound_point(data):
                return None
        elif isinstance(key, Rsk):
            recovered = _confirmed(sakke.candidates(data, key.value), data, octets)
            if recovered and public_key and not made_from(recovered.key, data, octets, public_key):
                return None
        elif not public_key or made_from(key.value, data, octets, public_key):
            recovered = sakke.masked_in(key.value, data, octets)
            if recovered is None and public_key:
                return Opened(key.value, key, domain, identity.variants, sound=False)
        if recovered is None:
            return None
        return Opened(recovered.key, key, domain, identity.variants | (_SHORT_W if recovered.short_w else {}))


def _confirmed(candidates: tuple[sakke.Recovered, ...], data: bytes, identity: bytes) -> sakke.Recovered | None:
    """w = g^r rules out noise cheaply, and without Z stands in for step 4."""
    for each in candidates:
        if recovered := sakke.masked_in(each.key, data, identity):
            return recovered
    return None
