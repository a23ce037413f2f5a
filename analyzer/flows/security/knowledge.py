"""What one pass has learnt about keys, users and senders, shared by everything that opens a message."""

from collections import defaultdict
from typing import TYPE_CHECKING

from analyzer.common import limits
from analyzer.common.health import Health
from analyzer.common.values import Unreadable
from analyzer.flows.model import Ledger, Variant
from analyzer.flows.security.findings import Findings
from analyzer.flows.security.identities import Directory, Domain, Domains
from analyzer.keys.keyring import K, Key, Keyring, McKey

if TYPE_CHECKING:
    from analyzer.flows.security.proofs import Proofs

_KEYS_SCANNED = 1024

Addresses = tuple[str, str]
Variants = dict[str, str]  # the text for each point of docs/variants.md


class Knowledge:
    """Dictionaries with values of None are sets that keep their order."""

    def __init__(self, keyring: Keyring, health: Health, ledger: Ledger) -> None:
        self.keyring, self.ledger = keyring, ledger
        self.domains = Domains(keyring)
        self.directory = Directory(keyring)
        self.token_users: defaultdict[str, dict[str, None]] = defaultdict(dict)  # by address
        self.users_between: defaultdict[Addresses, dict[str, None]] = defaultdict(dict)
        self.keys_between: defaultdict[Addresses, dict[Key, None]] = defaultdict(dict)  # those proved right there
        self.fitting_users: defaultdict[Key, dict[str, None]] = defaultdict(dict)  # whose derived keys have fitted
        self.parties: dict[Key, tuple[str, str]] = {}  # of its I_MESSAGE; an empty URI is hidden
        self.delivered: set[Key] = set()  # those that an I_MESSAGE was shown to carry
        self.suspects: dict[Key, str] = {}  # named, and did not fit; refused unless they fit something else
        # By ends and key ID: the SAKKE data or wrapped keys whose content was not confirmed.
        self.unopened: defaultdict[tuple[Addresses, str], set[bytes]] = defaultdict(set)
        self.fruitless: defaultdict[tuple[Addresses, str | None], int] = defaultdict(int)  # searches for a key ID
        self.habits: defaultdict[str, set[str]] = defaultdict(set)  # the texts of each sender's variants
        self.fits_between: set[tuple[Domain, Addresses]] = set()  # it verified or opened an I_MESSAGE there
        self._health = health
        self._proofs: Proofs | None = None
        self._reported: set[tuple[str, str]] = set()
        self._proved: set[Key] = set()
        self._sip_addresses: set[str] = set()
        self._issued_to: dict[str, set[Domain]] = {}  # the certificates that a KMS sent to each address
        self._of_clients: set[Domain] = set()  # those sent to an address that speaks SIP
        self._group_keys: tuple[int, list[McKey]] = 0, []  # as they were when so many keys were held

    @property
    def proofs(self) -> "Proofs":
        if self._proofs is None:
            from analyzer.flows.security.proofs import Proofs  # loads GMP

            self._proofs = Proofs(self.keyring)
        return self._proofs

    def finish_proofs(self) -> None:
        if self._proofs:
            self._proofs.finish()

    def variants(self, found: Findings, variants: Variants) -> None:
        sender = found.event.src.address
        for point, text in variants.items():
            self.habits[sender].add(text)
            if (point, sender) not in self._reported:
                self._reported.add((point, sender))
                self.ledger.variants.append(Variant(point, sender, text, found.event.at.frame))

    def note_users(self, found: Findings, *uris: str) -> None:
        for uri in uris:
            if uri and uri not in (users := self.users_between[found.addresses]):
                users[uri] = None
                self.directory.add(uri)

    def note_sip_address(self, address: str) -> None:
        if address not in self._sip_addresses:
            self._sip_addresses.add(address)
            self._of_clients.update(self._issued_to.get(address, ()))

    def note_issued(self, domain: Domain, address: str) -> None:
        self._issued_to.setdefault(address, set()).add(domain)
        if address in self._sip_addresses:
            self._of_clients.add(domain)

    def learn(self, found: Findings, key: K) -> K:
        """Add a key to the keyring, and return it or the same one if that is held already."""
        if len(self.keyring.find(type(key), key.id)) < limits.KEYS_WITH_ONE_ID:
            return self.keyring.add(key)
        self.over_limit(found, f"over {limits.KEYS_WITH_ONE_ID} keys have one ID")
        return key

    def group_keys(self) -> list[McKey]:
        """The GMKs that were supplied or learnt lately, for a GUK-ID that does not tell its GMK-ID."""
        keys = self.keyring.all(McKey)
        if self._group_keys[0] != len(keys):
            ends = dict.fromkeys(keys[-_KEYS_SCANNED:][::-1] + keys[:_KEYS_SCANNED])
            self._group_keys = len(keys), [key for key in ends if key.type == "GMK"][: limits.KEY_TRIALS]
        return self._group_keys[1]

    def prove(self, found: Findings, key: Key, what: str = "") -> None:
        """The key is the one in use between these two ends. With `what`, it also opened or verified that."""
        self._proved.add(key)
        self.keys_between[found.addresses][key] = None
        key.refused = ""
        if what:
            key.use(what, found.event.at.frame)

    def in_use(self, found: Findings, domains: list[Domain]) -> list[Domain]:
        """Without the certificates that only other clients got: two rigs, or one over time, may share a KMS URI."""
        first, second = found.addresses
        return [
            domain
            for domain in domains
            if domain in self._issued_to.get(first, ())
            or domain in self._issued_to.get(second, ())
            or domain not in self._of_clients
            or (domain, found.addresses) in self.fits_between
        ]

    def is_proved(self, key: Key) -> bool:
        return key in self._proved or bool(key.opened)

    def is_right_for(self, key: Key, addresses: Addresses) -> bool:
        """Proof from other ends is not enough: two clients may well use one key ID for different keys."""
        # A supplied key that no I_MESSAGE has confirmed may be the content of one that stayed closed, but not of two.
        if len(self.unopened.get((addresses, key.id), ())) > (isinstance(key, McKey) and key not in self.delivered):
            return False
        if key not in self._proved:
            return bool(key.opened)  # by SRTP
        users = self.fitting_users[key]
        return key in self.keys_between[addresses] or any(u in users for a in addresses for u in self.token_users[a])

    def over_limit(self, found: Findings, what: str) -> Unreadable:
        if not found.final:
            self._health.notice(limits.LIMIT_EXCEEDED, found.event.at.frame, f"Not read: {what}.")
        return limits.over_limit(what)
