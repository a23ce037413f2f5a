"""What all key files share: hex as people write it, and problems that never show key material."""

import re

from analyzer.common import yamlfile
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError

HALF_WRITTEN = "the last line is half written, and was passed over"

_SEPARATORS = re.compile(r"[\s:\-]+")
_HEX_DIGITS = re.compile(r"[0-9a-f]*")


class EntryError(Exception):
    """One entry of a key file cannot be used. The text gives the cause, and never the value."""


@dataclass(frozen=True, slots=True)
class Problem:
    file: str
    line: int
    cause: str
    fatal: bool = True  # else it is a warning

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}"


def octets(text: str, what: str, lengths: tuple[int, ...] | range | None = None) -> bytes:
    """Hex in either case, with or without 0x, and with colons, hyphens or spaces between whole octets."""
    groups = [group.removeprefix("0x") for group in _SEPARATORS.split(text.strip().lower())]
    digits = "".join(groups)
    if not digits:
        raise EntryError(f"{what} is empty")
    if not _HEX_DIGITS.fullmatch(digits):
        raise EntryError(f"{what} is not hexadecimal")
    if len(digits) % 2:
        raise EntryError(f"{what} has an odd number of hex digits ({len(digits)})")
    value = bytes.fromhex(digits)
    check_length(value, what, lengths)
    return value


def check_length(value: bytes, what: str, lengths: tuple[int, ...] | range | None) -> None:
    if lengths is not None and len(value) not in lengths:
        wanted = f"{lengths[0]} to {lengths[-1]}" if isinstance(lengths, range) else " or ".join(map(str, lengths))
        raise EntryError(f"{what} has {len(value)} octets, and must have {wanted}")


def suggestion(word: str, known: list[str]) -> str:
    """The known name that was probably meant, as the end of a sentence."""
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in known}
    close = get_close_matches(word.lower(), by_lower, n=1)
    return f"did you mean {by_lower[close[0]]}?" if close else f"use one of {', '.join(known)}"


def open_line(text: str) -> int | None:
    """The number of the last line if it has no line end, and so may still have been in the writing."""
    return text.count("\n") + 1 if text.rpartition("\n")[2].strip() else None


def parse_yaml(text: str, file: str) -> tuple[yamlfile.Node, bool]:
    """The document, and whether a half-written last line had to be left out to get it."""
    try:
        return yamlfile.parse(text, file), False
    except InputError as error:
        whole_lines, _, last = text.rpartition("\n")
        if not last.strip() or "not valid YAML" not in str(error) or last.rstrip().endswith("}"):
            raise
        try:
            root = yamlfile.parse(whole_lines + "\n", file)
        except InputError:
            raise error from None
        if not root.value or isinstance(root.value, str):
            raise
        return root, True
