"""What the summary says beside the incidents: the headline, and the verdicts with their repeats gathered."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from analyzer.report.grouping import ONE_BY_ONE, gathered
from analyzer.report.ordinary import no_mc_client
from analyzer.report.wording import counted
from analyzer.result.model import Case, Result

_ROWS_SHOWN = 5
_RANK = {"FAIL": 0, "INCONCLUSIVE": 1}
_OUTCOMES = {"FAIL": "failed", "INCONCLUSIVE": "undecided", "waived": "failed only in waived steps", "PASS": "passed"}


class Row(NamedTuple):
    """Attempts at one case that have one verdict. `number` is the place of the first in `Result.cases`."""

    number: int
    case: Case
    attempts: int
    ues: int


class Verdicts(NamedTuple):
    shown: list[Row]
    folded: list[Row]  # procedures that passed, and whatever would not fit the first screen

    @property
    def rest(self) -> str:
        return _outcomes(row.case for row in self.folded for _ in range(row.attempts))


def _outcomes(cases: Iterable[Case]) -> str:
    tally = Counter("waived" if case.waived else case.verdict for case in cases)
    return ", ".join(f"{tally[verdict]:,} {word}" for verdict, word in _OUTCOMES.items() if tally[verdict])


def headline(result: Result) -> str:
    if first := no_mc_client(result):
        return first
    return f"{counted(len(result.cases), 'case')}: {_outcomes(result.cases)}." if result.cases else "Nothing to judge."


def beside_pass(result: Result) -> str:
    """A PASS is about the steps that were judged, and must not hide what else went wrong."""
    tally = Counter(incident.severity for incident in result.incidents if not incident.waived)
    found = [counted(tally[severity], severity) for severity in ("error", "warning") if tally[severity]]
    return f"but with {' and '.join(found)}" if found and result.verdict == "PASS" else ""


def check_tally(result: Result, left_out: set[str]) -> Counter[str]:
    cases = (case for case in result.cases if case.ue not in left_out)
    return Counter(check.verdict for case in cases for step in case.steps for check in step.checks)


def verdicts(result: Result) -> Verdicts:
    ranked = sorted(enumerate(result.cases), key=lambda item: (_RANK.get(item[1].counts_as, 2), item[1].kind != "test"))
    found = Verdicts([], [])
    for group in gathered(ranked, lambda item: (item[1].id, item[1].verdict, item[1].waived)):
        for alike in [group] if len(group) > ONE_BY_ONE else [[item] for item in group]:
            number, case = alike[0]
            routine = case.kind != "test" and case.verdict == "PASS"
            rows = found.folded if routine or len(found.shown) == _ROWS_SHOWN else found.shown
            rows.append(Row(number, case, len(alike), len({other.ue for _, other in alike})))
    return found if found.shown else Verdicts(found.folded[:_ROWS_SHOWN], found.folded[_ROWS_SHOWN:])


def unmeasured(result: Result) -> list[tuple[tuple[str, str], int]]:
    """How often each figure could not be measured, by name and reason."""
    return Counter((m.name, m.note) for m in result.timings.measures if m.milliseconds is None).most_common()
