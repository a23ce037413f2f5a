"""State tables: the loader's refusals, every fault of every shipped row, and the shared captures."""

from types import SimpleNamespace

import pytest

from analyzer.capture.source import Source
from analyzer.common.errors import InputError
from analyzer.common.health import Gap
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Setting
from analyzer.conformance.judge.outcome import Verdict, worst
from analyzer.conformance.judge.run import judge
from analyzer.conformance.judge.state_attempts import StateAttempt, state_attempts
from analyzer.conformance.judge.states import StateJudge
from analyzer.conformance.language.loader import load_rules
from analyzer.conformance.language.model import AllOf, AnyOf, Row
from analyzer.flows.model import Event, Timeline
from analyzer.keys.loader import load_keys
from tests.reading import read_source
from tests.shared import LAB, needs_shared

RULES = load_rules()
FLOOR = RULES.cases["mcptt-floor-control"]
LOST = Unreadable(Cause.BYTES_MISSING, "lost", "Capture again.")

TABLE = """
cases:
  door:
    title: Door
    source: none
    for: mcptt
    applies: {seen: floor-request}
    states:
      names: [shut, open, gone]
      final: gone
      replies: {ack: {ue: floor-ack}}
      rows:
        - {row: a, in: shut, network: floor-granted, to: open, owes: ack}
        - {row: b, in: shut, ue: ue-media, forbidden: Not now., grace: 1, since: a}
        - {row: c, ue: floor-release, to: gone}
"""
MISTAKES = [
    ("to: open", "to: opem", "unknown state 'opem'; did you mean 'open'"),
    ("b, in: shut", "b, in: shot", "unknown state"),
    ("open, gone]", "open, ajar, gone]", "the state 'ajar' cannot be reached"),
    ("in: shut, ue: ue-media", "in: shut, network: floor-granted", "row b can never fire: earlier rows take"),
    ("a, in: shut", "a, in: open", "row a can never fire: none of its states"),
    ("ue: floor-release", "ue: floor-granted", "a message of the other side"),
    ("since: a", "since: z", "unknown row 'z'"),
    (", since: a", "", "`grace` means nothing without `since`"),
    ("owes: ack", "owes: ak", "unknown reply 'ak'"),
    (", owes: ack", "", "no row owes the reply 'ack'"),
    ("row: c,", "row: a,", "row a is also at"),
    ("row: c,", "part_of: z,", "unknown row"),
    ("row: c,", "row: c, part_of: a,", "expected one of `row` and `part_of`"),
    ("to: gone", "in: [open, gone], to: shut", "no row leads out of a final state"),
    ("to: gone", "to: gone, repeats: many", "expected a whole number"),
    ("to: gone", "to: gone, owes: ack", "cannot be answered by its own side"),
    ("to: gone", "to: gone, outcome: note", "`outcome` means nothing"),
    ("final: gone", "final: gone\n      per: field.nobody", "unknown control field"),
    ("    applies: {seen: floor-request}\n", "", "needs `applies`"),
    ("for: mcptt", "for: mcptt\n    scope: sequence", "`scope` means nothing beside `states`"),
]


def test_every_mistake_of_a_state_table_is_reported_with_its_file(tmp_path):
    (tmp_path / "good.yaml").write_text(TABLE, encoding="utf-8")
    for number, (old, new, _) in enumerate(MISTAKES):
        assert TABLE.count(old) == 1
        (tmp_path / f"bad{number}.yaml").write_text(
            TABLE.replace(old, new).replace("door:", f"door{number}:"), encoding="utf-8"
        )

    with pytest.raises(InputError) as error:
        load_rules([tmp_path])

    lines = str(error.value).splitlines()
    assert not [line for line in lines if "good.yaml" in line]
    for number, (_, _, text) in enumerate(MISTAKES):
        assert any(f"bad{number}.yaml:" in line and text in line for line in lines), text


def satisfy(test, fields, source="this"):
    """State the fields that a test demands by literal values."""
    if isinstance(test, AllOf | AnyOf):
        for inner in test.tests[: 1 if isinstance(test, AnyOf) else None]:
            satisfy(inner, fields, source)
    elif isinstance(test, Row) and test.ref.source == source and not fields.get(test.ref.field):
        demand = test.demands[0]
        if not demand.matcher.allows_absent and demand.literals is not None:
            fields.set(test.ref.field, demand.literals[:1] or "x")


class Script:
    """A timeline made of the messages that rows name, 10 s apart."""

    def __init__(self, case):
        self.case, self.timeline = case, Timeline(address="ue", services={"mcptt"})
        self.rows = {row.step.label: row for row in case.machine.rows}

    def send(self, row, *conditions, dialog="call", after=10):
        row = self.rows[row] if isinstance(row, str) else row
        for test in (test for test in (row.condition, *conditions) if isinstance(test, Row)):
            if test.ref.source == "dialog":  # it asks of an earlier message
                message = self.case.messages[test.ref.message]
                earlier = self.send(SimpleNamespace(message=message, condition=None, sender=message.sender or "ue"))
                earlier.fields.set(test.ref.field, test.demands[0].literals[:1])
        events, end = self.timeline.events, Endpoint("host", 1)
        at = Stamp(10 * len(events) + 10, (events[-1].at.time if events else 0) + after)
        event = Event(protocol="control", name=row.message.title, at=at, src=end, dst=end, dialog=dialog)
        checks = (check.row for check in row.message.checks)
        for test in (*row.message.identify, row.condition, *conditions, *checks):
            satisfy(test, event.fields)
        request = Event(protocol="control", name="request", at=at, src=end, dst=end, dialog=dialog)
        satisfy(row.condition, request.fields, "request")
        event.answers = request if request.fields.stated() else None
        event.protocol, event.sender, event.index = event.fields.first("protocol"), row.sender, len(events)
        events.append(event)
        return event

    def lose(self, sender, start, end, protocol="control"):
        self.timeline.gaps[sender].append(Gap(start.at, end.at, None, None, frozenset({protocol}), LOST))

    def history(self):
        return History(self.timeline, Setting({}, RULES.pixit, self.timeline.events[-1].at.time + 60, str))

    def judge(self):
        history = self.history()
        evaluator = Evaluator(self.case, history, history.everything)
        return StateJudge(StateAttempt(evaluator, self.case.machine))

    def verdicts(self):
        return {step.label: step.verdict for step in self.judge().judge()}


def reach(case, row, *conditions):
    """A script whose last message the row takes, found breadth first."""
    paths, seen = [(case.machine.states[0], [])], {case.machine.states[0]}
    for state, path in paths:
        for other in (row, *case.machine.rows):
            if state in other.states and (other is row or (other.to and other.to not in seen)):
                script = Script(case)
                for earlier in path:
                    script.send(earlier)
                event = script.send(other, *(conditions if other is row else ()))
                judged = script.judge()
                judged.judge()
                if event in judged.taken[other]:
                    if other is row:
                        return script, event
                    seen.add(other.to)
                    paths.append((other.to, [*path, other]))
    pytest.fail(f"no script reaches row {row.step.label}")


def rows_with(key):
    rows = [(case, row) for case in RULES.cases.values() if case.machine for row in case.machine.rows]
    return [pytest.param(case, row, id=f"{case.id}-{row.step.label}") for case, row in rows if getattr(row, key)]


def outcomes(script, row, expected):
    step = next(step for step in script.judge().judge() if step.label == row.step.label)
    return {(check.verdict, check.side) for check in step.checks if check.expected.startswith(expected)}


def declared(case, rule):
    breach = Verdict.FAIL if rule.sender == case.judged else Verdict.INCONCLUSIVE
    return Verdict.NOTE if rule.note else breach, rule.sender


@pytest.mark.parametrize(("case", "row"), rows_with("forbidden"))
def test_every_forbidden_message_is_reported(case, row):
    script, _ = reach(case, row)

    assert outcomes(script, row, "no ") == {declared(case, row)}


@pytest.mark.parametrize(("case", "row"), rows_with("repeats"))
def test_every_repeat_too_many_is_reported(case, row):
    script, event = reach(case, row)

    event.repeats = [event.at] * row.repeats
    assert outcomes(script, row, "at most") == {(Verdict.PASS, None)}
    event.repeats.append(event.at)
    assert outcomes(script, row, "at most") - {(Verdict.PASS, None)} == {declared(case, row)}  # rows may share a label


@pytest.mark.parametrize(("case", "row"), rows_with("owes"))
def test_every_missing_reply_is_reported(case, row):
    for reply in row.owes:
        script, event = reach(case, row, reply.condition)
        expected = f"{reply.message.title} from"
        going_on = script.send(FLOOR.machine.rows[0])
        going_on.fields.set("method", "INFO")
        if case.judged == "network":  # a server's silence fails only if it is heard from after three copies
            going_on.sender, event.repeats = "network", [event.at] * 2
        assert declared(case, reply) in outcomes(script, row, expected)

        script.timeline.events.pop()
        answer = script.send(reply, after=0.1)
        answer.answers, event.replies = event, [answer]
        assert (Verdict.PASS, None) in outcomes(script, row, expected)


REQUEST, GRANTED, DENY, MEDIA, RELEASE = "2", "6", "9", "13", "18"
FORBIDDEN_MEDIA = "14"
TIMED = """
cases:
  timed:
    title: A table that follows the permission itself
    source: none
    for: mcptt
    applies: {seen: {protocol: control, rtcp_name: MCPT}}
    states:
      names: [idle, asking, talking]
      rows:
        - {row: "1", in: idle, ue: implicit-request, to: asking}
        - {row: "2", in: idle, ue: floor-request, to: asking}
        - {row: "6", network: floor-granted, to: talking}
        - {row: "9", network: floor-deny, to: idle}
        - {row: "13", in: talking, ue: ue-media}
        - {row: "14", ue: ue-media, forbidden: Not now., grace: 3, since: ["9", "18"]}
        - {row: "18", ue: floor-release, to: idle}
        - {row: "30", network: leave-refer-accepted, if: {not: {seen: on-demand-invite}}, to: idle}
"""


@pytest.fixture(scope="module")
def timed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    (folder / "timed.yaml").write_text(TIMED, encoding="utf-8")
    return load_rules([folder]).cases["timed"]


@pytest.mark.parametrize(("delay", "verdict"), [(3, Verdict.PASS), (3.001, Verdict.FAIL)])
def test_the_grace_ends_after_three_seconds(timed, delay, verdict):
    script = Script(timed)
    for row in (REQUEST, GRANTED, RELEASE):
        script.send(row)
    script.send(MEDIA, after=delay)

    assert script.verdicts()[FORBIDDEN_MEDIA] is verdict


@pytest.mark.parametrize(("sender", "verdict"), [("network", Verdict.INCONCLUSIVE), ("ue", Verdict.FAIL)])
def test_only_a_gap_that_could_hide_a_grant_excuses_media(timed, sender, verdict):
    script = Script(timed)
    script.lose(sender, script.send(REQUEST), script.send(REQUEST))
    script.send(MEDIA)

    assert script.verdicts()[FORBIDDEN_MEDIA] is verdict


def test_a_gap_that_could_hide_a_revoke_does_not_pass_media(timed):
    script = Script(timed)
    script.send(REQUEST)
    script.lose("network", script.send(GRANTED), script.send(MEDIA))

    assert script.verdicts()[FORBIDDEN_MEDIA] is Verdict.INCONCLUSIVE


def test_lost_signalling_is_not_taken_to_end_an_on_demand_call(timed):
    script = Script(timed)
    invite = script.send("1")
    invite.fields.set("initial", True)
    invite.fields.set("info.session-type", "prearranged")
    script.lose("network", script.send(GRANTED), script.send(MEDIA), "sip")

    assert script.verdicts()[FORBIDDEN_MEDIA] is Verdict.NOT_APPLICABLE


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        ((REQUEST, MEDIA), Verdict.INCONCLUSIVE),
        ((REQUEST, GRANTED, MEDIA), Verdict.PASS),
        ((REQUEST, DENY, MEDIA), Verdict.FAIL),
    ],
)
def test_a_call_without_its_signalling_is_judged_once_its_state_is_known(timed, rows, verdict):
    script = Script(timed)
    for row in rows:
        script.send(row, dialog=None).fields.set("rtcp_name", "MCPT")

    (attempt,) = state_attempts(timed, timed.machine, script.history())

    assert worst((step.verdict for step in StateJudge(attempt).judge()), Verdict.NOT_APPLICABLE) is verdict


def test_a_long_call_keeps_few_outcomes_and_its_earliest_fault(timed):
    script = Script(timed)
    for row in (REQUEST, GRANTED, MEDIA, RELEASE, MEDIA) * 400:
        script.send(row)
    judged = script.judge()

    assert sum(len(step.checks) for step in judged.judge()) < 40
    assert judged.first_problem(Verdict.FAIL)[1].event is script.timeline.events[4]


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("field-mcptt-clean", {"mcptt-floor-control": None}),
        ("field-mcptt-problems", {"mcptt-floor-control": (Verdict.FAIL, 275)}),
        ("field-mcvideo-clean", {"mcvideo-transmission-control": None, "mcvideo-reception-control": None}),
    ],
)
def test_the_field_captures(name, expected):
    captures = [LAB / f"{name}.pcapng"]
    with Source(captures) as source:
        reading = read_source(source, load_keys([], captures, {}))

    found = [case for case in judge(reading, RULES, (), {}, reading.timelines).cases if RULES.cases[case.id].machine]

    assert {c.id: c.first_problem and (c.verdict, c.first_problem[1].frame) for c in found} == expected
    assert all(case.verdict is Verdict.PASS for case in found if expected[case.id] is None)
