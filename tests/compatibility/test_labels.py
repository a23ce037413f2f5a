"""A waiver names a case and a label, so a released label keeps naming the row that reports its fault."""

import pytest

from analyzer.conformance.language import library, loader
from analyzer.conformance.language.loader import load_rules
from tests.compatibility.digests import RELEASES

# Today's name for each released state. Left out are those that the text does not have, and those never reported.
STATES = {
    "mcptt-floor-control": {
        "no permission": "U: has no permission",
        "pending request": "U: pending Request",
        "queued": "U: queued",
        "has permission": "U: has permission",
        "revoked": "U: pending Release",
        "pending release": "U: pending Release",
        "releasing": "Releasing",
    },
    "mcvideo-transmission-control": {
        "no permission": "U: has no permission to transmit",
        "pending request": "U: pending request to transmit",
        "queued": "U: queued transmission",
        "has permission": "U: has permission to transmit",
        "pending end": "U: pending end of transmission",
        "releasing": "Call releasing",
    },
    "mcvideo-reception-control": {
        "offered": "U: reception controller",
        "pending request": "U: pending request to receive",
        "receiving": "U: has permission to receive",
        "pending end": "U: pending reception release",
    },
    "pre-established-session": {
        "start-stop": "Start-stop",
        "setting up": "Start-stop",
        "not in use": "U: Pre-established session not in use",
        "offered": "U: Pre-established session not in use",
        "in use": "U: Pre-established session in use",
        "released": "Released",
    },
}
# The text makes no such demand, or has no such state. These labels are not used again.
RETIRED = {
    ("mcptt-floor-control", "3"),  # a request in the state 'late grant'
    ("mcvideo-transmission-control", "3"),  # the same
    ("mcvideo-transmission-control", "24"),  # the Ack of a Transmission Idle
    ("mcvideo-reception-control", "5"),  # a request in the state 'no transmission'
}


@pytest.fixture(scope="module", params=RELEASES, ids=lambda path: path.parent.name)
def pairs(request):
    today = load_rules([]).cases
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(library, "is_released", lambda *definition: False)
        patch.setattr(loader, "_latest", {})  # which may hold these files, loaded the usual way
        released = load_rules([request.param])
    return [(case, today[name]) for name, case in released.cases.items() if str(request.param) in case.place]


def same_kind(old, new):
    if old is None or new is None:
        return old is new
    facts = [[message.literal(name) for name in ("protocol", "method", "message")] for message in (old, new)]
    return old.name in new.lineage or (facts[0] == facts[1] and (any(facts[0][1:]) or old.title == new.title))


def can_fail(row):
    if row.sender == "ue" and (row.message.checks or (row.forbidden and not row.note)):
        return True
    return any(reply.sender == "ue" and not reply.note for reply in row.owes)


def takers(machine, state):
    """The rows that no earlier one keeps from their message in this state."""
    taken = set()
    for row in machine.rows:
        if state in row.states and (row.sender, row.message) not in taken:
            yield row
            if row.condition is None:
                taken.add((row.sender, row.message))


def labelled(case):
    steps = [row.step for row in case.machine.rows if not row.part] if case.machine else case.steps
    return {step.label: step for step in steps if not step.part_of}


def test_a_released_label_names_the_same_message(pairs):
    assert len(pairs) > 30
    changed = [
        (old.id, label)
        for old, new in pairs
        for label, step in labelled(old).items()
        if (now := labelled(new).get(label))
        and not (now.sender == step.sender and same_kind(step.message, now.message))
    ]
    assert changed == []


def test_every_label_at_which_the_ue_could_fail_is_kept(pairs):
    gone = set()
    for old, new in pairs:
        rows = [row.step for row in old.machine.rows if can_fail(row)] if old.machine else []
        failing = rows or [step for step in old.steps if step.sender == "ue"]
        gone |= {(old.id, step.label) for step in failing} - {(old.id, step.label) for step in new.steps}
    assert gone == RETIRED


def test_a_message_is_reported_at_its_released_label_in_each_state(pairs):
    moved = []
    for old, new in (pair for pair in pairs if pair[0].machine):
        names = next(states for name, states in STATES.items() if old.id.endswith(name))
        for state in set(names.values()):
            before = [row for row in old.machine.rows if state in map(names.get, row.states) and can_fail(row)]
            for row in filter(can_fail, takers(new.machine, state)):
                alike = [one for one in before if (one.sender, not one.forbidden) == (row.sender, not row.forbidden)]
                labels = {other.step.label for other in alike if same_kind(other.message, row.message)}
                if labels and row.step.label not in labels:
                    moved.append((old.id, state, row.message.name, row.step.label, labels))
    assert not moved, moved
