"""The initiator or the responder of an I_MESSAGE, with all that the capture tells of it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from analyzer.crypto.kdf import NTP_TO_UNIX
from analyzer.flows.security.findings import Findings
from analyzer.flows.security.identities import (
    CANDIDATES,
    Domain,
    Identity,
    guessed_domain,
    identities,
    monthly_identity,
    spellings,
)
from analyzer.flows.security.knowledge import Knowledge
from analyzer.keys.keyring import Rsk
from analyzer.protocols.mikey import IMessage, Party

_MONTHLY = 1  # the ID scheme of RFC 6509
_FORMS = 3  # of one UID


class Named:
    def __init__(self, known: Knowledge, found: Findings, message: IMessage, party: Party) -> None:
        self.party = party
        self.domains = known.domains.candidates(party.kms)
        own = [domain for domain in self.domains if party.kms in ("", domain.uri)]
        self.certified = known.in_use(found, own)  # by its own KMS
        self._seconds = message.ntp_seconds or int(found.event.at.time) + NTP_TO_UNIX
        self._monthly = message.sakke is not None and message.sakke.id_scheme == _MONTHLY
        self._habits = known.habits[found.event.src.address]
        self.uri = party.uri
        if party.uid and not party.uri:
            self.uri = known.directory.name(party.uid, self.domains or [guessed_domain(party.kms)], self._seconds)
        # A failure proves something only if the message says whose identity it is, and for which time.
        self.is_determined = bool(party.uid or (party.uri and message.ntp_seconds))
        self._guesses = [] if party.uid or party.uri else list(islice(known.users_between[found.addresses], CANDIDATES))
        self.rsks: list[Rsk] = []
        for uri in spellings(self.uri) if self.uri else self._guesses:
            self.rsks += known.keyring.find(Rsk, uri)[-CANDIDATES:]

    def identities(self, domain: Domain) -> Iterable[Identity]:
        """Likeliest first, which is what this sender has done before."""
        candidates = self._identities(domain)
        if not self._habits:
            return candidates

        def rank(identity: Identity) -> tuple[int, int]:
            texts = set(identity.variants.values())
            return len(texts - self._habits), -len(texts)

        return sorted(candidates, key=rank)

    def due_identities(self, domain: Domain) -> list[Identity]:
        """The forms of the one UID that the message calls for."""
        return list(islice(self._identities(domain), _FORMS))

    def _identities(self, domain: Domain) -> Iterator[Identity]:
        if self._guesses or self._monthly:
            return self._unusual_identities(domain)
        return identities(self.party, domain, self._seconds, self.rsks)

    def _unusual_identities(self, domain: Domain) -> Iterator[Identity]:
        for party in [replace(self.party, uri=uri) for uri in self._guesses] or [self.party]:
            if self._monthly and party.uri:
                yield monthly_identity(party, self._seconds)
            yield from identities(party, domain, self._seconds, self.rsks)
