"""The page that says what the rules cover, and what they do not."""

from collections import Counter

from analyzer.authoring.clause_coverage import STATUSES, clause_coverage
from analyzer.authoring.text_blocks import Heading, TextBlocks, code, grid
from analyzer.conformance.language.rulebook import Rulebook

_CLAUSES = """\
These are the on-network clauses of the Rel-18 texts that say what a client shall do. `mcx-rules coverage --clauses`
prints a line for each, with the rules that check it or the reason why none does.

A clause counts as *checked* when a row of a rule cites it, so some of its demands may still be unchecked:
`mcx-rules show ID` prints each row of a rule, and what it leaves out. *Not observable* means that nothing of the clause
can be judged from an IP capture."""
_NOT_COVERED = """\
- **Every other test case.** TS 36.579, now TS 37.579, has some 200 client tests in its parts 2 (MCPTT), 6 (MCVideo) and
  7 (MCData). A PASS of a procedure rule is no PASS of a test case on the same subject. A lab that holds a table
  can [add it](rules.md).
- **The default SIP, SDP, XML and control contents** of TS 36.579-1 5.5. The rules follow only its HTTP tables
  (5.5.4); other messages are held to the core specifications.
- **A call whose INVITE is not in the capture.** No call rule lists it; only its floor or transmission control may be.
- **Service continuity, off-network operation and the radio layers**, and whatever shows only at the user interface."""


def coverage(rulebook: Rulebook) -> TextBlocks:
    cases = rulebook.cases.values()
    kinds = Counter(case.kind for case in cases)
    tests = ((code(case.id), case.title, case.source) for case in cases if case.kind == "test")
    return [
        Heading("What the rules cover", 1),
        "Written by `mcx-rules docs docs`; do not edit.",
        Heading("Test cases"),
        "These follow step tables of drafts of TS 36.579, and differ in places from the published tables.",
        *grid(("Id", "Title", "Source"), tests),
        Heading("Clauses of the core specifications"),
        f"{kinds['procedure']} procedure rules and {kinds['requirement']} requirements follow the core "
        "specifications and the RFCs. `mcx-rules list` names them.",
        _CLAUSES,
        *grid(("Feature", "Clauses", *(status.capitalize() for status in STATUSES)), _totals(rulebook)),
        Heading("Not covered"),
        _NOT_COVERED,
    ]


def _totals(rulebook: Rulebook) -> list[tuple[str, ...]]:
    tallies: dict[str, Counter[str]] = {}
    for clause in clause_coverage(rulebook):
        tallies.setdefault(clause.feature, Counter())[clause.status] += 1
    rows = [*sorted(tallies.items()), ("All", sum(tallies.values(), Counter[str]()))]
    return [(name, str(tally.total()), *(str(tally[status]) for status in STATUSES)) for name, tally in rows]
