"""From a URI to the octets that SAKKE and ECCSI take as an identity, and from a hidden UID back to a URI."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import field
from itertools import islice
from time import gmtime, strftime
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.crypto import kdf
from analyzer.keys.keyring import Keyring, KmsCertificate, Rsk
from analyzer.protocols.mikey import Party

Use = Literal["signing", "encryption", "uid"]  # of a certificate: its KPAK, its Z, its key period

CANDIDATES = 8  # of certificates, RSKs or keys with one ID, for one message
_USUAL_PERIOD = 2_592_000  # 30 days; tried when there is no certificate
_NAMING_TABLES = 32
_URIS_KEPT = 20_000
_KMS_URIS_KEPT = 64
_URI_LENGTH = 512

FROM_1970 = {"D3": "counts key periods from 1970"}
_PREVIOUS_PERIOD = {"D3": "uses the keys of the period before that of the T payload"}
_NEXT_PERIOD = {"D3": "uses the keys of the period after that of the T payload"}
_OTHER_PERIOD = {"D3": "uses the keys of a provisioned period that is not that of the T payload"}
_NO_SCHEME = {"D6": "leaves the scheme out of the URIs in IDR payloads"}
_BASE64 = {"D1": "takes the base64 text of the UID as the identity"}
_HEX = {"D1": "takes the hex text of the UID as the identity"}


@dataclass(frozen=True, slots=True)
class Domain:
    """The public values of a KMS."""

    uri: str
    period: int
    offset: int
    z_public: bytes = b""
    kpak: bytes = b""
    key: KmsCertificate | None = field(default=None, compare=False)

    def period_number(self, seconds: int) -> int:
        return (seconds - self.offset) // self.period


@dataclass(slots=True)
class Identity:
    octets: bytes
    uid: bytes
    variants: dict[str, str]


class Domains:
    """The certificates at hand. A supplied one may be wrong, so it is trusted only for what it has verified."""

    def __init__(self, keyring: Keyring) -> None:
        self._keyring = keyring
        self._seen: dict[str, dict[Domain, None]] = {}
        self._proved: set[tuple[Domain, Use]] = set()
        self._candidates: dict[str, list[Domain]] = {}  # by KMS, until another certificate comes
        self._held = 0  # the certificates in the keyring when those were listed

    def learn(self, domain: Domain) -> None:
        seen = self._seen.setdefault(domain.uri, {})
        if domain not in seen:
            seen[domain] = None
            self._candidates.clear()

    def prove(self, domain: Domain, use: Use) -> None:
        self._proved.add((domain, use))

    def is_trusted(self, domain: Domain, kms: str, use: Use) -> bool:
        """Is this known to be the certificate of the KMS that a message names, or of the home KMS if it names none?"""
        if domain.key is None or (kms and domain.uri != kms) or not domain.uri:
            return False
        if domain in self._seen.get(domain.uri, ()):
            return True
        return domain.uri not in self._seen and (domain, use) in self._proved

    def candidates(self, kms: str) -> list[Domain]:
        """The certificates of this KMS and those that name none; failing them, any."""
        held = len(self._keyring.all(KmsCertificate))
        if held != self._held or len(self._candidates) > _KMS_URIS_KEPT:
            self._held = held
            self._candidates.clear()
        if kms not in self._candidates:
            self._candidates[kms] = self._list_candidates(kms)
        return self._candidates[kms]

    def _list_candidates(self, kms: str) -> list[Domain]:
        keyring = self._keyring
        found = dict.fromkeys(islice(self._seen.get(kms, ()), CANDIDATES))
        held = keyring.find(KmsCertificate, kms)[:CANDIDATES] + keyring.find(KmsCertificate, "")[:CANDIDATES]
        if not kms or not (found or held):
            held += keyring.all(KmsCertificate)[:CANDIDATES]
        for key in held:
            period = key.key_period or _USUAL_PERIOD
            found.setdefault(Domain(key.id or kms, period, key.key_offset, key.value, key.pub_auth_key, key))
        return list(found)[:CANDIDATES]


def guessed_domain(kms: str) -> Domain:
    return Domain(kms, _USUAL_PERIOD, 0)


def forms(uid: bytes, variants: dict[str, str]) -> Iterator[Identity]:
    yield Identity(uid, uid, variants)
    yield Identity(b64encode(uid), uid, variants | _BASE64)
    yield Identity(uid.hex().encode(), uid, variants | _HEX)


def spellings(uri: str) -> tuple[str, ...]:
    return (uri,) if ":" in uri else (uri, "sip:" + uri)


def identities(party: Party, domain: Domain, seconds: int, key_sets: Iterable[Rsk]) -> Iterator[Identity]:
    """What a party's identity may be at a time since 1900, likeliest first."""
    if party.uid and not (party.uri and domain.key):  # a UID beside a URI must not stand in for that URI's own
        yield from forms(party.uid, {})
    if not party.uri:
        return
    uids: dict[bytes, dict[str, str]] = {}
    if (now := domain.period_number(seconds)) >= 0:  # the one that is due, before the cost of listing the others
        uid = kdf.uid(party.uri, domain.uri, domain.period, domain.offset, now)
        uids[uid] = {}
        yield from forms(uid, {})
    numbers = _period_numbers(domain, seconds, [key.period_number for key in key_sets])
    for kms in dict.fromkeys((domain.uri, party.kms or domain.uri)):
        for number, variants in numbers.items():
            for uri in spellings(party.uri):
                uid = kdf.uid(uri, kms, domain.period, domain.offset, number)
                if uid not in uids:
                    uids[uid] = variants if uri == party.uri else variants | _NO_SCHEME
                    yield from forms(uid, uids[uid])
    if domain.key is None:  # without the key period, only a key set tells the UID
        for key in key_sets:
            yield from forms(key.uid, {}) if key.uid and key.uid not in uids else ()


def monthly_identity(party: Party, seconds: int) -> Identity:
    """ID scheme 1 (RFC 6509 3.2), which MC systems do not use."""
    month = strftime("%Y-%m", gmtime(min(max(seconds - kdf.NTP_TO_UNIX, 0), 1 << 32)))
    return Identity(f"{month}\0{party.uri}\0".encode(), b"", {})


def _period_numbers(domain: Domain, seconds: int, provisioned: list[int | None]) -> dict[int, dict[str, str]]:
    now = domain.period_number(seconds)
    numbers: dict[int, dict[str, str]] = {now: {}}
    # A sender that counts from 1970 may also put Unix time into T, which then reads as a time after 2036.
    numbers.setdefault(domain.period_number(seconds - (1 << 32 if seconds >> 32 else kdf.NTP_TO_UNIX)), FROM_1970)
    numbers.setdefault(now - 1, _PREVIOUS_PERIOD)
    numbers.setdefault(now + 1, _NEXT_PERIOD)
    for number in provisioned:
        if number is not None:
            numbers.setdefault(number, _OTHER_PERIOD)
    return {number: variants for number, variants in numbers.items() if number >= 0}


class Directory:
    """The URIs that the capture shows. A hidden identity is named by hashing each of them."""

    def __init__(self, keyring: Keyring) -> None:
        self.uris: list[str] = []
        self._known: set[str] = set()
        self._names: dict[bytes, str] = {}
        self._hashed: dict[tuple[str, int, int, int], int] = {}  # how many URIs, for each KMS and key period
        self._unnamed = keyring.unnamed
        for uri in (*(key.id for key in keyring.all(Rsk)), *keyring.users):
            self.add(uri)
        keyring.users = self.uris

    def add(self, uri: str) -> None:
        if uri and uri not in self._known and len(uri) <= _URI_LENGTH and len(self.uris) < _URIS_KEPT:
            self._known.add(uri)
            self.uris.append(uri)

    def add_uid(self, uid: bytes, uri: str) -> None:
        self._names.setdefault(uid, uri)

    def name(self, uid: bytes, domains: Iterable[Domain], seconds: int) -> str:
        """The URI of a UID, or the empty string."""
        for domain in () if uid in self._names else domains:
            for number in _period_numbers(domain, seconds, []):
                if uid not in self._names:
                    self._hash_new_uris((domain.uri, domain.period, domain.offset, number))
        (self._unnamed.discard if uid in self._names else self._unnamed.add)(uid)
        return self._names.get(uid, "")

    def _hash_new_uris(self, table: tuple[str, int, int, int]) -> None:
        if table in self._hashed or len(self._hashed) < _NAMING_TABLES:
            for uri in self.uris[self._hashed.get(table, 0) :]:
                for spelling in (uri, uri.removeprefix("sip:")):
                    self._names.setdefault(kdf.uid(spelling, *table), spelling)
            self._hashed[table] = len(self.uris)
