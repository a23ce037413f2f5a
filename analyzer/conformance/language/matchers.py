"""The fixed vocabulary of matchers."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Literal
from urllib.parse import unquote

from analyzer.common.classes import dataclass
from analyzer.common.values import Empty
from analyzer.protocols.encodings import code_challenge

Equal = Callable[[str, str], bool]
Values = Sequence[str]
Takes = Literal["nothing", "value", "values", "pattern", "bounds", "references", "pixit", "template"]

# Patterns come from rule files, the text from hostile captures.
PATTERN_TEXT_LIMIT = 8192


@dataclass(frozen=True, slots=True, eq=False)
class Matcher:
    name: str
    takes: Takes
    phrase: str  # what is expected; {} stands for the operands
    meaning: str
    holds: Callable[[Values, Values, Equal], bool]
    allows_absent: bool = False
    joiner: str = " or "

    @property
    def is_met_by_equals(self) -> bool:
        """It holds wherever the values are the very ones that are wanted."""
        return self.holds in (_among, _covers, _same)

    def __reduce__(self) -> tuple[Callable[[str], "Matcher"], tuple[str]]:
        """A check goes to another process with its outcome, and functions cannot."""
        return _named, (self.name,)


def _named(name: str) -> Matcher:
    return MATCHERS[name]


def _filled(values: Values, *_: object) -> bool:
    return Empty not in map(type, values)


def _among(values: Values, wanted: Values, equal: Equal) -> bool:
    if values == wanted or (len(values) == 1 and values[0] in wanted):  # nearly always
        return True
    return all(value in wanted or any(equal(value, other) for other in wanted) for value in values)


def _covers(values: Values, wanted: Values, equal: Equal) -> bool:
    return _among(wanted, values, equal)


def _same(values: Values, wanted: Values, equal: Equal) -> bool:
    return values == wanted or (_among(values, wanted, equal) and _among(wanted, values, equal))


def _same_order(values: Values, wanted: Values, equal: Equal) -> bool:
    return len(values) == len(wanted) and all(map(equal, values, wanted))


def _meets(values: Values, wanted: Values, equal: Equal) -> bool:
    return any(equal(value, other) for value in values for other in wanted)


def _avoids(values: Values, wanted: Values, equal: Equal) -> bool:
    return not _meets(values, wanted, equal)


def _contains(values: Values, wanted: Values, _: Equal) -> bool:
    return all(any(piece in unquote(value) for value in values) for piece in wanted)


def _matches(values: Values, wanted: Values, _: Equal) -> bool:
    return all(_pattern(wanted[0], re.S).fullmatch(value[:PATTERN_TEXT_LIMIT]) for value in values)


def _mentions(values: Values, wanted: Values, _: Equal) -> bool:
    return any(_pattern(wanted[0], re.NOFLAG).search(value[:PATTERN_TEXT_LIMIT]) for value in values)


@lru_cache(maxsize=1024)
def _pattern(text: str, flags: int) -> re.Pattern[str]:
    """Rules are stored with the text of their patterns, most of which no run needs."""
    return re.compile(text, flags)


def number(text: str) -> float | None:
    return float(text) if re.fullmatch(r"-?[0-9]{1,20}(\.[0-9]+)?", text) else None


def _inside(amount: float | None, bounds: Values) -> bool:
    return amount is not None and float(bounds[0]) <= amount <= float(bounds[1])


def _sha256(values: Values, wanted: Values, _: Equal) -> bool:
    return all(code_challenge(value) in wanted for value in values)


def _steps(values: Values, wanted: Values) -> list[float]:
    pairs = [(number(value), number(other)) for value in values for other in wanted]
    return [0 if a is None or b is None else a - b for a, b in pairs]


MATCHERS = {
    matcher.name: matcher
    for matcher in (
        Matcher("present", "nothing", "present", "the field is there, with a value if it takes one", _filled),
        Matcher("absent", "nothing", "absent", "the field is not there", lambda v, w, e: not v, allows_absent=True),
        Matcher("is", "value", "{}", "every occurrence equals the value", _among),
        Matcher("one_of", "values", "{}", "every occurrence equals one of the values", _among),
        Matcher("includes", "values", "includes {}", "each of the values occurs", _covers, joiner=" and "),
        Matcher("includes_any", "values", "includes {}", "one of the values occurs", _meets),
        Matcher("excludes", "values", "not {}", "none of the values occurs", _avoids, allows_absent=True),
        Matcher("contains", "values", "contains {}", "each text is part of an occurrence", _contains, joiner=" and "),
        Matcher("matches", "pattern", "of the form {}", "the pattern matches every occurrence whole", _matches),
        Matcher("mentions", "pattern", "mentions {}", "the pattern is found in some occurrence", _mentions),
        Matcher(
            "length",
            "bounds",
            "{} characters long",
            "every occurrence has a length within the bounds",
            lambda v, w, e: all(_inside(len(value), w) for value in v),
            joiner=" to ",
        ),
        Matcher(
            "range",
            "bounds",
            "a number from {}",
            "every occurrence is a number within the bounds",
            lambda v, w, e: all(_inside(number(value), w) for value in v),
            joiner=" to ",
        ),
        Matcher(
            "count",
            "bounds",
            "{} of them",
            "the number of occurrences is within the bounds",
            lambda v, w, e: _inside(len(v), w),
            allows_absent=True,
            joiner=" to ",
        ),
        Matcher("pixit", "pixit", "{}", "every occurrence equals the PIXIT value; not checked if it is unset", _among),
        Matcher("same_as", "references", "{}", "the field has the same values as another", _same),
        Matcher("same_order_as", "references", "{}", "it has the same values in the same order", _same_order),
        Matcher("among", "references", "{}", "every occurrence is one of the values of other fields", _among),
        Matcher("covers", "references", "includes {}", "every value of another field occurs", _covers),
        Matcher("differs_from", "references", "not {}", "no value of another field occurs", _avoids),
        Matcher("built_from", "template", "{}", "it equals a text with {references} in it", _among),
        Matcher("sha256_is", "references", "its SHA-256 is {}", "its base64url SHA-256 is another field", _sha256),
        Matcher(
            "follows",
            "references",
            "one more than {}",
            "it is a number one above another field",
            lambda v, w, e: all(step == 1 for step in _steps(v, w)),
        ),
        Matcher(
            "exceeds",
            "references",
            "more than {}",
            "it is a number above another field",
            lambda v, w, e: all(step > 0 for step in _steps(v, w)),
        ),
        Matcher(
            "at_most",
            "references",
            "at most {}",
            "it is a number that is not above another field",
            lambda v, w, e: all(step <= 0 for step in _steps(v, w)),
        ),
    )
}
