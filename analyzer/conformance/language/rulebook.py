"""The compiled rules of a run, and which of them bind a client."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.conformance.language.model import Case, Pixit
from analyzer.conformance.language.nodes import suggestion
from analyzer.flows.model import Sender


class Entry(NamedTuple):
    """What tells whether a case is needed."""

    service: str  # empty for any
    judged: Sender
    kind: str
    raises_findings: bool

    def binds(self, services: Collection[str], judged: Sender) -> bool:
        return self.judged == judged and bool(services) and (not self.service or self.service in services)


@dataclass(kw_only=True, eq=False)
class Rulebook:
    entries: dict[str, Entry]  # in the order of listing
    cases: Mapping[str, Case]  # likewise
    services: dict[str, dict[str, str]]  # the placeholders of each
    pixit: dict[str, Pixit]
    digest: str
    added: list[str]
    overridden: list[str]

    @property
    def pixit_names(self) -> frozenset[str]:
        return frozenset(self.pixit)

    def select(self, ids: Sequence[str], services: Collection[str] = (), judged: Sender = "ue") -> list[Case]:
        """The cases named; with none named, those that judge this side for a client of these services."""
        for name in ids:
            if name not in self.entries:
                hint = suggestion(name, self.entries) or "."
                raise InputError(f"unknown case '{name}'{hint} `mcx-rules list` names all.")
        if ids:
            return [self.cases[name] for name in self.entries if name in ids]
        return [self.cases[name] for name, _ in self._binding(services, judged)]

    def requirements(self, services: Collection[str], judged: Sender = "ue") -> list[Case]:
        """Those that bind a client of these services, or its servers."""
        return [self.cases[name] for name, entry in self._binding(services, judged) if entry.kind == "requirement"]

    def raising_findings(self, services: Collection[str]) -> list[Case]:
        """The server rules that are needed even where only the UE is judged."""
        return [self.cases[name] for name, entry in self._binding(services, "network") if entry.raises_findings]

    def _binding(self, services: Collection[str], judged: Sender) -> Iterable[tuple[str, Entry]]:
        return [(name, entry) for name, entry in self.entries.items() if entry.binds(services, judged)]
