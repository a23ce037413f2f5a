"""For each clause that says what a client shall do: whether the rules check it, and if not, why.

`rules/coverage/` has a file for each feature, with a line for each clause. A line may give a reason; `checked` is never
written there, since it follows from what the rules cite.
"""

from collections import defaultdict
from typing import Literal, cast

from analyzer.authoring.citations import Citation, cited_by, parse
from analyzer.common.classes import dataclass
from analyzer.conformance.language.files import shipped_rules
from analyzer.conformance.language.rulebook import Rulebook

Status = Literal["checked", "not observable", "not a client's", "to do"]
STATUSES: tuple[Status, ...] = ("checked", "not observable", "not a client's", "to do")


@dataclass(frozen=True)
class Clause:
    citation: Citation
    feature: str
    status: Status
    detail: str  # the rules, or the reason

    def line(self) -> str:
        return "\t".join((*self.citation, self.status, self.detail))


def listed_clauses() -> list[Clause]:
    clauses = []
    for path in sorted((shipped_rules() / "coverage").glob("*.tsv")):
        title, *lines = path.read_text(encoding="utf-8").splitlines()
        for line in lines:
            specification, number, status, reason = (*line.split("\t"), "", "")[:4]
            citation = Citation(specification, number)
            clauses.append(Clause(citation, title.removeprefix("# "), cast(Status, status or "to do"), reason))
    return clauses


def clause_coverage(rulebook: Rulebook) -> list[Clause]:
    rules: dict[Citation, dict[str, bool]] = defaultdict(dict)
    for case in (case for case in rulebook.cases.values() if case.judged == "ue"):
        for text, decides in set(cited_by(case)):
            for citation in parse(text):
                rules[citation][case.id] = decides or rules[citation].get(case.id, False)
    return sorted((_settled(clause, rules.get(clause.citation)) for clause in listed_clauses()), key=_in_text_order)


def _settled(clause: Clause, rules: dict[str, bool] | None) -> Clause:
    if rules:
        detail = ", ".join(sorted(rules)) + " (notes only)" * (not any(rules.values()))
        return Clause(clause.citation, clause.feature, "checked", detail)
    return Clause(clause.citation, clause.feature, clause.status, clause.detail or "no rule cites it")


def _in_text_order(clause: Clause) -> tuple[str, list[tuple[int, str]]]:
    parts = clause.citation.clause.split(".")
    return clause.citation.specification, [(int("".join(filter(str.isdigit, part)) or 99), part) for part in parts]
