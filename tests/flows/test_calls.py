"""The call with all its UEs."""

import pickle

import pytest

from analyzer.api import Options, examine
from analyzer.flows.calls.facts import call_facts
from analyzer.flows.calls.joining import join_calls
from analyzer.flows.model import Outline
from analyzer.result.calls import add_calls
from analyzer.triage.calls import check_calls
from analyzer.triage.run import observe
from tests.lab.build import build
from tests.result.made import result_of

GROUP = "sip:patrol@mc.example.org"
TALKS = ["idle-call", {"play": "talk", "with": {"talk_seconds": 3, "acks": False}}, {"wait": 1}, "hang-up"]
TAKEN = {"network": "Floor Taken", "delay": 0.6, "with": {"peer": "sip:user1@mc.example.org"}}
LISTENS = ["idle-call", TAKEN, {"network": "rtp", "seconds": 3, "delay": 0.2}, {"network": "Floor Idle"}, "hang-up"]


@pytest.fixture
def read(tmp_path):
    def read(*scripts, keys=("CSK", "GMK"), **values):
        values = {"service": "mcptt", "xml_protection": False, **values}
        built = build({"with": values, "keys": list(keys), "ues": [{"script": s} for s in scripts]}, tmp_path)
        with examine([built.capture], Options()) as analysis:
            return analysis.reading

    return read


@pytest.fixture
def calls(read):
    return lambda *scripts, **values: read(*scripts, **values).calls


def fields_of(burst):
    return burst.timeline.event(burst.event.index).fields


def test_a_group_call_is_one_call(calls):
    (call,) = calls(TALKS, LISTENS, ["idle-call", {"wait": 5}, "hang-up"], group=GROUP)
    assert (call.service, call.kind, call.target, call.outcome) == ("mcptt", "prearranged", GROUP, "completed")
    (burst,) = call.bursts
    served, left_out = burst.receptions
    assert burst.leg is call.legs[0]
    assert (served.told, served.got_media, left_out.told, left_out.got_media) == ("yes", "yes", "no", "no")
    assert served.delay_ms == pytest.approx(1000 * (served.media.at.time - burst.media.at.time), abs=0.01)
    assert fields_of(burst).get("call.not_told") == (left_out.leg.user,)


def test_calls_of_other_groups_or_times_are_apart(calls):
    assert len(calls(TALKS, LISTENS)) == 2


def test_two_calls_of_one_group_in_a_row(calls):
    assert [len(call.legs) for call in calls([*TALKS, {"wait": 1}, *TALKS])] == [1, 1]


def test_a_second_grant_names_the_first_holder(calls):
    (call,) = calls(TALKS, ["idle-call", {"wait": 1}, "talk", "hang-up"], group=GROUP)
    first, second = call.bursts
    assert (fields_of(first).get("call.other_holders"), fields_of(first).first("call.ues")) == ((), "2")
    assert fields_of(second).get("call.other_holders") == (first.talker,)


def test_a_talker_outside_the_capture_is_one_burst(calls):
    (call,) = calls(LISTENS, LISTENS, group=GROUP, user="sip:other@mc.example.org")
    assert [(burst.leg, len(burst.receptions)) for burst in call.bursts] == [(None, 2)]


def test_a_closed_group_is_not_readable(calls):
    assert [call.target for call in calls(TALKS, keys=["GMK"], xml_protection=True)] == ["not readable"]


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [([{"network": "ok", "status": "403 Forbidden"}], "rejected"), ([{"wait": 40}], "unanswered")],
)
def test_a_call_that_fails(calls, answer, outcome):
    assert [call.outcome for call in calls([{"ue": "group-invite"}, *answer])] == [outcome]


def test_a_pre_established_session_carries_several_calls(calls):
    script = ["session-setup", "call-by-refer", "leave-by-refer", "call-by-connect", "disconnect"]
    assert [(c.legs[0].originating, c.outcome) for c in calls(script)] == [(True, "completed"), (False, "completed")]


def test_both_ends_of_a_private_call_are_one_call(calls):
    one, other = (f"sip:user{n}@mc.example.org" for n in (1, 2))
    caller = ["authorization", {"play": "private-call", "with": {"peer": other}}]
    callee = ["authorization", {"wait": 0.2}, {"play": "incoming-private-call", "with": {"peer": one}}]
    (call,) = calls(caller, callee, keys=["keylog", "TrK", "InK", "SAKKE-master"])
    assert (call.kind, call.target, [leg.user for leg in call.legs]) == ("private", other, [one, other])


def test_joining_leaves_a_leg_as_it_is_that_the_next_call_cuts_short(read):
    reading = read(["idle-call", {"wait": 1}, "idle-call", "hang-up"])
    cut, following = (call.legs[0] for call in reading.calls)
    assert cut.end == following.start < reading.legs[0].end


def test_legs_are_joined_without_their_events(read):
    reading = read(TALKS, LISTENS, ["idle-call", {"wait": 5}, "hang-up"], group=GROUP)
    timings = observe(reading, [], {}).timings

    def told():
        result = result_of()
        add_calls(result, reading.calls, timings, reading.timelines, reading.locate, {})
        facts = {timeline.address: own for timeline, own in call_facts(reading.calls).items()}
        return result.calls, facts, [(finding.text, finding.frames) for finding in check_calls(reading, [])]

    whole = told()
    assert all(whole) and whole[0][0].worst_access_ms
    for timeline in reading.timelines:
        timeline.outline = Outline(timeline.key[0], len(timeline.events), timeline.flows())
        timeline.events, timeline.floors = [], []
    assert b"Fields" not in pickle.dumps(reading.legs)
    reading.calls = join_calls(reading.legs)
    assert told() == whole
