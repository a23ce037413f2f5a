"""A value has three states: present, absent and unreadable. Unreadable is never treated as absent."""

from dataclasses import field
from enum import StrEnum
from typing import NamedTuple

from analyzer.common.classes import dataclass


class Cause(StrEnum):
    NO_KEY = "no key"
    WRONG_KEY = "wrong key"
    UNSUPPORTED = "unsupported"
    BYTES_MISSING = "bytes missing"
    OVER_LIMIT = "over a limit"


class Lack(NamedTuple):
    """The key for want of which something stayed closed."""

    type: str  # as in a key file
    id: str = ""
    users: tuple[str, ...] = ()  # whose RSK opens its I_MESSAGE; for a TrK, whose RSK it unwraps
    carried: bool = False  # what stayed closed is the I_MESSAGE that carries it
    certificate: bool = False  # a SAKKE secret is at hand, and the KMS certificate to use it with is not
    rand: bool = False  # SRTP needs its RAND too


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Why something cannot be read. The texts hold no secret and no frame number."""

    cause: Cause
    reason: str
    remedy: str
    exists: bool = False  # the thing is known to be there, as an encrypted element is
    consequent: bool = False  # only because an earlier step of a rule was not seen
    lack: Lack | None = field(default=None, compare=False)

    def __str__(self) -> str:
        return f"{self.cause}: {self.reason}"


class Empty(str):
    """The text of an XML element or attribute that should hold a value and holds none. A flag's is plain ""."""

    __slots__ = ()


EMPTY = Empty()

# Every occurrence of a field as text; the empty tuple means absent.
Value = tuple[str, ...] | Unreadable


class Endpoint(NamedTuple):
    address: str
    port: int

    def __str__(self) -> str:
        return f"[{self.address}]:{self.port}" if ":" in self.address else f"{self.address}:{self.port}"


class Stamp(NamedTuple):
    """A place in the capture. With several files, `frame` counts through all of them in time order."""

    frame: int
    time: float  # Unix seconds
