"""The keys at hand, supplied or learnt, and what each has opened."""

from dataclasses import field
from typing import TypeVar, cast

from analyzer.common.classes import dataclass


@dataclass(eq=False, kw_only=True)
class Key:
    type: str  # as users write it: TrK, CSK, SAKKE-master...
    id: str = ""  # hex is lower case
    value: bytes = field(repr=False)
    origin: str  # "trace.keys.yaml:3", or the message that it came in
    frame: int | None = None  # where it was learnt; None if it was supplied
    parent: "Key | None" = None  # the key that opened it
    opened: dict[str, int] = field(default_factory=dict)  # what it opened or verified, and in which frame first
    refused: str = ""  # set when it was the key named, and did not fit

    def use(self, what: str, frame: int) -> None:
        """Record a success that only the right key can have: a tag, a signature, a key-wrap check."""
        if frame < self.opened.setdefault(what, frame):
            self.opened[what] = frame

    def learnt_from(self, frame: int | None, origin: str, parent: "Key | None") -> None:
        """Of the messages that carry a key, the earliest counts, whichever was opened first."""
        if self.frame is not None and frame is not None and frame < self.frame and parent is not self:
            self.frame, self.origin, self.parent = frame, origin, parent


@dataclass(eq=False, kw_only=True)
class TlsSecret(Key):
    """A line of an NSS key log. `id` is its second column, usually the client random."""

    type: str = "TLS-secret"
    label: str


@dataclass(eq=False, kw_only=True)
class RsaKey(Key):
    """A TLS server's private key; `value` is PKCS #8 DER."""

    type: str = "TLS-RSA"


@dataclass(eq=False, kw_only=True)
class TlsPsk(Key):
    """`id` is the PSK identity, or empty."""

    type: str = "TLS-PSK"


@dataclass(eq=False, kw_only=True)
class EspSa(Key):
    """`id` is the SPI as 8 hex digits, or empty for any; `value` is the cipher key."""

    type: str = "ESP-SA"
    src: str = "*"
    dst: str = "*"
    cipher: str
    integrity: str
    integrity_key: bytes = field(default=b"", repr=False)


@dataclass(eq=False, kw_only=True)
class Usim(Key):
    """`value` is K."""

    type: str = "USIM"
    algorithm: str  # milenage or xor
    opc: bytes = field(default=b"", repr=False)


@dataclass(eq=False, kw_only=True)
class TokenKey(Key):
    """The IdM server's public signing key; `value` is PEM."""

    type: str = "token-key"


@dataclass(eq=False, kw_only=True)
class TransportKey(Key):
    """A TrK or an InK (TS 33.180 5.3.3)."""


@dataclass(eq=False, kw_only=True)
class SakkeMaster(Key):
    """The KMS secret z."""

    type: str = "SAKKE-master"


@dataclass(eq=False, kw_only=True)
class Rsk(Key):
    """A receiver secret key. `id` is its user's URI, or empty."""

    type: str = "RSK"
    uid: bytes = b""
    period_number: int | None = None


@dataclass(eq=False, kw_only=True)
class KmsCertificate(Key):
    """`id` is the KMS URI, or empty; `value` is the public key Z."""

    type: str = "KMS-certificate"
    pub_auth_key: bytes
    key_period: int
    key_offset: int


@dataclass(eq=False, kw_only=True)
class McKey(Key):
    """A GMK, PCK, CSK, SPK, MKFC, MSCCK or MuSiK. `id` is the key ID (for a GMK the GMK-ID) as 8 hex digits."""

    rand: bytes = b""
    prf: int = 1  # of its I_MESSAGE header, as are the next two
    cs_ids: tuple[int, ...] = ()
    policy: dict[int, int] = field(default_factory=dict)


@dataclass(eq=False, kw_only=True)
class SrtpKey(Key):
    """An SRTP master key. `suite` is an RFC 4568 name, or empty for any that fits the lengths."""

    type: str = "SRTP"
    salt: bytes = field(repr=False)
    suite: str = ""


K = TypeVar("K", bound=Key)
_IDENTIFYING = ("label", "src", "dst", "cipher", "integrity", "integrity_key", "salt", "suite", "opc", "pub_auth_key")


class Keyring:
    """A key learnt late opens what came before it: a stage that lacks a key calls `miss`, and if that key
    turns up later in the pass, `late` tells the reader to go over the capture again."""

    def __init__(self) -> None:
        self.keys: list[Key] = []
        self.files: list[str] = []  # the sources that were read
        self.warnings: list[str] = []  # what was passed over in them, with file and line
        self.late = False
        self.passes = 0  # begun so far
        self.tested: dict[tuple[bytes, ...], bool] = {}  # outcomes of SAKKE tests, by their arguments
        self.tls_sessions: dict[bytes, TlsSecret] = {}  # what resumes a session, by its id or ticket
        self.users: list[str] = []  # the URIs that the capture shows, for telling whose a hidden UID is
        self.unnamed: set[bytes] = set()  # the hidden UIDs that are no known user's
        self._by_class: dict[type[Key], list[Key]] = {}
        self._by_id: dict[tuple[type[Key], str], list[Key]] = {}
        self.missed: set[tuple[type[Key], str | None]] = set()

    def add(self, key: K) -> K:
        """Add a key, and return it or the same one if that is held already."""
        if held := self.same_as(key):
            held.learnt_from(key.frame, key.origin, key.parent)
            return held
        self._by_id.setdefault((type(key), key.id), []).append(key)
        self._by_class.setdefault(type(key), []).append(key)
        self.keys.append(key)
        self.completed(key)
        return key

    def same_as(self, key: K) -> K | None:
        for held in self._by_id.get((type(key), key.id), ()):
            if held.value == key.value and _identity(held) == _identity(key):
                return cast(K, held)
        return None

    def find(self, kind: type[K], key_id: str) -> list[K]:
        return cast("list[K]", self._by_id.get((kind, key_id), []))

    def all(self, kind: type[K]) -> list[K]:
        return cast("list[K]", self._by_class.get(kind, []))

    def holds(self, kind: type[Key]) -> bool:
        return kind in self._by_class

    def ways_to(self, label: str, receiver: str = "its receiver") -> str:
        """The remedy for want of a key that a captured I_MESSAGE may carry. It names nothing that is at hand."""
        if not self.all(SakkeMaster):
            rsk = "" if any(key.frame is None for key in self.all(Rsk)) else f", or the RSK of {receiver}"
            return f"Supply {label}{rsk}, or the SAKKE-master."
        if not self.all(KmsCertificate):
            return f"Supply {label}, or the KMS-certificate, which the secret at hand needs to open its I_MESSAGE."
        return f"Supply {label}."

    def miss(self, kind: type[Key], key_id: str | None = None) -> None:
        """Something stayed closed for want of this key; without an id, any key of the kind might open it."""
        self.missed.add((kind, key_id))

    def completed(self, key: Key) -> None:
        """The key is new, or has gained a part that it lacked, such as its RAND."""
        if (type(key), key.id) in self.missed or (type(key), None) in self.missed:
            self.late = True

    def start_pass(self) -> None:
        self.late = False
        self.passes += 1
        self.missed.clear()
        self.unnamed.clear()


def _identity(key: Key) -> tuple[object, ...]:
    return (key.type, *map(vars(key).get, _IDENTIFYING))
