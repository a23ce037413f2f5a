"""The one place where the outcome of a row becomes prose. Each value is masked before it stands in a sentence."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from analyzer.common.values import Empty, Unreadable
from analyzer.conformance.judge.truth import Resolved, Unknown, Values
from analyzer.conformance.language.model import Check, Demand, Operand, Ref, Row
from analyzer.conformance.language.wording import demand_text, operand_text
from analyzer.result.field_names import origin_name
from analyzer.result.masking import Masker
from analyzer.result.secret_places import kind_of_field

Pseudonym = Callable[[str, str], str]  # for a field and one of its values


class Words(NamedTuple):
    expected: str
    observed: str
    origin: str
    origin_name: str = ""


class CheckWording:
    def __init__(self, masker: Masker | None, secret_pixit: Mapping[str, str], pseudonym: Pseudonym | None) -> None:
        self._masker, self._secret_pixit, self._pseudonym = masker, secret_pixit, pseudonym
        self._said: dict[tuple[Check, Values, Resolved, Unknown | None], Words] = {}
        self._alike: dict[tuple[Row, str], Check] = {}  # by all that its words depend on
        self._firsts: dict[Check, Check] = {}

    def words(self, check: Check, values: Values, wanted: Resolved, cause: Unknown | None) -> Words:
        """Most rows meet the same values in every message, so they are worded once."""
        if (first := self._firsts.get(check)) is None:  # each part brings its own copy of a check
            first = self._firsts[check] = self._alike.setdefault((check.row, check.means), check)
        key = first, values, wanted, cause
        if (said := self._said.get(key)) is None:
            show = self._shower(check)
            observed = _observed(values, cause, show)
            origins = (_origins(check, wanted, name) for name in (_origin, _origin_name))
            said = self._said[key] = Words(self._expected(check, wanted, show), observed, *origins)
        return said

    def _shower(self, check: Check) -> Callable[[str], str]:
        field, masker, pseudonym = check.row.ref.text, self._masker, self._pseudonym
        secret = any(self._is_secret(operand) for demand in check.row.demands for operand in demand.operands)
        masked_as = field if kind_of_field(field) else "password" if secret else None

        def show(value: str) -> str:
            if masker and masked_as and (mask := masker.field(masked_as, value)) != value:
                return mask
            return pseudonym(field, value) if pseudonym else value

        return show

    def _is_secret(self, operand: Operand) -> bool:
        return any(isinstance(piece, Ref) and piece.text in self._secret_pixit for piece in operand)

    def _expected(self, check: Check, wanted: Resolved, show: Callable[[str], str]) -> str:
        if check.means:
            return check.means
        texts = (
            demand_text(demand) if demand.literals is not None else _demanded(demand, resolved, show)
            for demand, resolved in zip(check.row.demands, wanted, strict=True)
        )
        return ", and ".join(texts) + ", if present" * check.row.optional


def _demanded(demand: Demand, resolved: tuple[Values, ...], show: Callable[[str], str]) -> str:
    """Each operand's value with where it comes from, or the latter alone if no alternative has a value."""
    texts: dict[str, None] = {}
    for operand, values in zip(demand.operands, resolved, strict=True):
        if isinstance(values, tuple):
            origin = _origin_name(operand)
            shown = ", ".join(map(show, values)) or "nothing"
            texts[f"{shown} (from {origin})" if origin else operand_text(operand)] = None
    return demand.matcher.phrase.format(
        demand.matcher.joiner.join(texts or dict.fromkeys(map(_unresolved, demand.operands)))
    )


def _unresolved(operand: Operand) -> str:
    origin = _origin_name(operand)
    return f"a value built from {origin}" if origin and len(operand) > 1 else origin or operand_text(operand)


def _origin_name(operand: Operand) -> str:
    return " and ".join(dict.fromkeys(origin_name(piece) for piece in operand if isinstance(piece, Ref)))


def _origin(operand: Operand) -> str:
    refs = (piece for piece in operand if isinstance(piece, Ref))
    return ", ".join(dict.fromkeys(ref.text if len(operand) == 1 else ref.message or ref.text for ref in refs))


def _origins(check: Check, wanted: Resolved, name: Callable[[Operand], str]) -> str:
    pairs = zip(check.row.demands, wanted, strict=True)
    operands = (pair for demand, resolved in pairs for pair in zip(demand.operands, resolved, strict=False))
    return ", ".join(filter(None, dict.fromkeys(name(o) for o, values in operands if isinstance(values, tuple))))


def _observed(values: Values, cause: Unknown | None, show: Callable[[str], str]) -> str:
    if isinstance(values, tuple):
        text = (
            ", ".join([show(value) if value else "empty" if type(value) is Empty else "present" for value in values])
            or "absent"
        )
    else:
        text = f"unreadable ({values})" if isinstance(values, Unreadable) else values.reason
    return f"{text} ({cause.reason})" if cause and cause != values else text
