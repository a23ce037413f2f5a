"""What sets a run apart from a good one, UE by UE."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.result.comparison.alignment import align
from analyzer.result.comparison.content import content
from analyzer.result.comparison.likeness import alike
from analyzer.result.model import Check, Finding, Message, Result, Ue

Problem = Check | Finding

_SHORTEST_NAME = 3
_PATH = ("Via", "Route", "Record-Route", "Path", "Service-Route", "Contact", "request_uri", "tls.suite")
_NEARBY = 50  # rows


@dataclass(frozen=True)
class Change:
    """A field that differs. A side without values lacks it."""

    field: str
    ours: tuple[str, ...]
    good: tuple[str, ...]

    @property
    def is_of_path(self) -> bool:
        """It follows from the transport and the route, which seldom are the fault."""
        return self.field in _PATH


@dataclass
class Row:
    """A message of this run beside the good run's. One of them may be missing."""

    ours: Message | None
    good: Message | None
    changes: list[Change] = field(default_factory=list)
    # Of this run only. They also show what no value can, such as a verifier that fits no challenge.
    problems: list[Problem] = field(default_factory=list)

    @property
    def differs(self) -> bool:
        return bool(self.changes or self.problems) or self.ours is None or self.good is None


@dataclass
class Pairing:
    ours: Ue
    good: Ue
    rows: list[Row]


def compare(result: Result, good: Result, chosen: Sequence[Message] | None = None) -> list[Pairing]:
    """Empty if either has no UE. Both must be masked, or every secret would differ. `chosen` narrows it to a call."""
    wanted = None if chosen is None else {message.id for message in chosen}
    our_messages, good_messages = _by_ue(result), _by_ue(good)
    our_problems, good_problems = _problems(result), _problems(good)
    our_omissions, good_omissions = _omissions(result), _omissions(good)
    pairings = []
    for ue, twin in _twins(result.ues, good.ues):
        users = _user_names(ue, twin)
        rows = [Row(*pair) for pair in align(our_messages[ue.address], good_messages[twin.address])]
        if wanted is not None:
            rows = _of_call(rows, wanted)
        for row in rows:
            if row.ours and row.good:
                row.changes = list(_changes(row.ours, row.good, users))
            if row.ours:
                known = good_problems[row.good.id] if row.good else {}
                row.problems = [problem for key, problem in our_problems[row.ours.id].items() if key not in known]
        shared = {step for step, _, _ in good_omissions[twin.address]}
        _place_omissions(rows, ((at, check) for step, at, check in our_omissions[ue.address] if step not in shared))
        pairings.append(Pairing(ue, twin, rows))
    return pairings


def _of_call(rows: list[Row], wanted: set[int]) -> list[Row]:
    own = [row for row in rows if row.ours and row.ours.id in wanted]
    dialogs = {row.good.dialog for row in own if row.good}
    return [row for row in rows if (row.ours.id in wanted if row.ours else row.good and row.good.dialog in dialogs)]


def _by_ue(result: Result) -> dict[str | None, list[Message]]:
    messages = defaultdict(list)
    for message in result.messages:
        messages[message.ue].append(message)
    return messages


def _problems(result: Result) -> dict[int | None, dict[str, Problem]]:
    """By the id of their message, and by what makes them the same in another run."""
    found: dict[int | None, dict[str, Problem]] = defaultdict(dict)
    for check in (check for case in result.cases for step in case.steps for check in step.checks):
        if check.verdict == "FAIL" and check.message_id is not None:
            found[check.message_id].setdefault(check.field, check)
    for finding in result.findings:
        if finding.severity != "info" and finding.side != "capture":
            found[finding.message_id].setdefault(finding.code, finding)
    return found


def _omissions(result: Result) -> dict[str | None, list[tuple[str, int, Check]]]:
    """For each UE, the steps that failed for want of a message, each with the id of the message before."""
    found = defaultdict(list)
    for case in result.cases:
        before = -1
        for step in case.steps:
            for check in step.checks:
                if check.verdict == "FAIL" and check.message_id is None:
                    found[case.ue].append((f"{case.id} {step.label}", before, check))
            before = before if step.message_id is None else step.message_id
    return found


def _place_omissions(rows: list[Row], omissions: Iterable[tuple[int, Check]]) -> None:
    """Each on the next message that only the good run has."""
    places = {row.ours.id: at for at, row in enumerate(rows) if row.ours}
    for before, check in omissions:
        at = places.get(before, 0)
        if row := next((row for row in rows[at : at + _NEARBY] if row.ours is None), None):
            row.problems = row.problems or [check]


def _twins(ours: list[Ue], good: list[Ue]) -> Iterator[tuple[Ue, Ue]]:
    """By identity, else by address, else in order. The good run's first UE stands in where it has too few."""
    ours, good = ([ue for ue in ues if ue.services] or ues for ues in (ours, good))
    named = {name: ue for ue in reversed(good) for name in (ue.address, *ue.identities[:1])}
    both = {(ue.address, *ue.identities[:1]): ue for ue in good}
    known = [
        both.get((ue.address, *ue.identities[:1]))
        or next((named[name] for name in (*ue.identities[:1], ue.address) if name in named), None)
        for ue in ours
    ]
    taken = {twin.address for twin in known if twin}
    spare = (ue for ue in good if ue.address not in taken)
    for ue, twin in zip(ours if good else [], known, strict=False):
        yield ue, twin or next(spare, good[0])


def _user_names(*ues: Ue) -> tuple[str, ...]:
    """So that the good run may be another user's."""
    ours, good = ({re.sub(r"\A\w+:|[@;].*", "", name) for name in ue.identities} for ue in ues)
    names = (name for name in ours ^ good if len(name) >= _SHORTEST_NAME)
    return tuple(sorted(names, key=lambda name: (-len(name), name)))


def _changes(ours: Message, good: Message, users: tuple[str, ...]) -> Iterator[Change]:
    left, right = content(ours), content(good)
    for name in left | right:
        values = left.get(name, []), right.get(name, [])
        lacking = ours if not values[0] else good if not values[1] else None
        if not (lacking and _may_hide(lacking, name)) and not alike(name, *values, users):
            yield Change(name, tuple(values[0]), tuple(values[1]))


def _may_hide(message: Message, name: str) -> bool:
    """Unreadable is not absent."""
    if name in message.unreadable:
        return True
    if "message" in message.unreadable or "[the body is not whole" in message.raw or "are unreadable;" in message.raw:
        return True
    return "/" in name and "decryption" in message.unreadable
