"""What the judge remembers from one capture to the next is bounded, and changes no answer."""

import gc
import weakref

import pytest

from analyzer.common.values import EMPTY, Cause, Endpoint, Stamp, Unreadable
from analyzer.conformance.judge import predicates, rows, shapes
from analyzer.conformance.judge.compiled import compiled_rules
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Setting
from analyzer.conformance.language.compile_rules import compile_rules
from analyzer.flows.model import Event, Timeline

RULE = """
messages:
  success:
    source: clause 1
    identify: {protocol: sip, status: {range: [200, 299]}, value.event: present}
    fields:
      value.event: present
      value.contact: {present: true, count: 1}
cases:
  one: {for: mcptt, title: A table, source: clause 1, steps: [{step: "1", network: success}]}
"""
LOST = Unreadable(Cause.BYTES_MISSING, "cut", "Capture again.")


def load(folder):
    (folder / "rule.yaml").write_text(RULE, encoding="utf-8")
    return compile_rules([[folder / "rule.yaml"]], 13)


@pytest.fixture(scope="module")
def rulebook(tmp_path_factory):
    return load(tmp_path_factory.mktemp("rules"))


def response(status, subject="presence"):
    event = Event(protocol="sip", name="SIP", at=Stamp(1, 0), src=Endpoint("a", 1), dst=Endpoint("b", 1))
    for name, value in {"protocol": "sip", "status": status, "value.event": subject}.items():
        event.fields.set(name, value)
    return event


def successes(rulebook, events):
    for index, event in enumerate(events):
        event.index = index
    history = History(Timeline(address="b", events=events), Setting({}, {}, 0, str, rules=compiled_rules(rulebook)))
    case = rulebook.cases["one"]
    return list(Evaluator(case, history, history.everything).select(case.steps[0].message.identify, None).items())


def test_messages_are_found_in_order_while_old_shapes_are_forgotten(rulebook, monkeypatch):
    for module in (shapes, predicates):
        monkeypatch.setattr(module, "SHAPES_KEPT", 8)

    for first in (190, 290, 195, 190):
        events = [response(first + n % 20) for n in range(40)]
        wanted = [(event, True) for event in events if event.fields.first("status").startswith("2")]
        assert successes(rulebook, events) == wanted
        assert len(shapes._SHAPES) <= 8


def test_a_field_that_is_not_stated_may_be_resolved_or_unreadable(rulebook):
    absent, resolved, closed = (response(200, None) for _ in range(3))
    resolved.fields.resolve("value", lambda name: ("presence",))
    closed.fields.close(LOST, "value")
    cut = response(LOST)

    assert successes(rulebook, [absent, resolved, closed, cut]) == [(resolved, True), (closed, False), (cut, False)]


def test_a_shape_tells_a_field_from_the_family_of_the_same_name():
    stated, resolved = response(200), response(200)
    stated.fields.set("token", "present")
    resolved.fields.resolve("token", lambda name: ("60",))

    found = [[shapes.shape_of(e.fields).values(name) for name in ("token", "token.x")] for e in (stated, resolved)]

    assert found == [[None, ()], [(), None]]


def test_an_empty_value_is_not_taken_for_a_flag_and_values_do_not_pile_up(rulebook):
    for compiled in compiled_rules(rulebook).table(rulebook.cases["one"].steps[0].message):
        decide = compiled.row.decide
        assert [decide(("",)), decide((EMPTY,)), decide(("",))] == [True, False, True]
        assert all(decide((str(n),)) for n in range(3 * rows.VALUES_KEPT))
        assert len(compiled.row.truths) <= rows.VALUES_KEPT


def test_compiled_rules_keep_no_message_and_go_with_their_rulebook(tmp_path):
    rulebook, event = load(tmp_path), response(200)
    event.fields.resolve("value", resolver := lambda name: ())
    assert successes(rulebook, [event])
    of_message, of_rules = weakref.ref(resolver), weakref.ref(compiled_rules(rulebook))

    del event, resolver
    assert of_message() is None
    del rulebook
    gc.collect()  # the rulebook
    gc.collect()  # and then what it held
    assert of_rules() is None
