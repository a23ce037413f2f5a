"""A test is true, false or unknown."""

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable


@dataclass(frozen=True, slots=True)
class Unset:
    """There is nothing to compare with, and no fault of the capture: the check is not made."""

    reason: str
    remedy: str = ""


Unknown = Unreadable | Unset
Truth = bool | Unknown
Values = tuple[str, ...] | Unknown
Resolved = tuple[tuple[Values, ...], ...]  # for each demand of a row, its operands; none if they are literals

MAYBE = Unreadable(
    Cause.NO_KEY,
    "it depends on a message that could not be read",
    "Supply the keys that the key chain names as missing.",
)
