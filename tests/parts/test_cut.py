"""The result of a capture does not tell how it was cut. Each test has one thing that parts must share."""

import pytest

from analyzer import InputError, api
from analyzer.capture import decoder
from analyzer.common import limits
from analyzer.conformance.language.loader import load_rules
from analyzer.parts.part import examine_part
from tests.hostile import floods
from tests.lab.build import build
from tests.parts import mixes
from tests.parts.compare import FINEST, cutting, result_of, whole_against_overview, whole_against_parts
from tests.shared import needs_shared
from tests.test_cases import CASES

CALL = ["authorization", "private-emergency-call"]
WRONG = {"script": CALL, "alter": {"upgrade": {"headers": {"Resource-Priority": None}}}}


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    case = {"ues": [{"script": CALL}, WRONG, {"script": ["authorization"]}]}
    return build(case, tmp_path_factory.mktemp("lab"))


def test_unrelated_ues_are_each_read_once(three):
    found, cut = whole_against_parts(three.capture, judge="both")
    assert (found, cut.read, cut.merged) == ([], 3, 3)


@pytest.mark.parametrize(
    "options",
    [
        {"cases": ("mcvideo-private-call-emergency-co",)},  # which the third UE does not begin
        {"cases": ("mcptt-registration",), "judge": "both"},
        {"ue": "user2"},
        {"ue": "user3", "cases": ("mcvideo-private-call-emergency-co",)},
        {"anonymize": True},
        {"show_secrets": True},
    ],
    ids=str,
)
def test_an_option_means_the_same_in_parts(options, three):
    assert whole_against_parts(three.capture, **options)[0] == []


def test_a_name_that_fits_ues_of_several_parts_is_refused(three):
    with cutting(), pytest.raises(InputError, match="fits several UEs"):
        result_of(three.capture, api.Options(ue="user", jobs=FINEST))


def test_a_group_call_is_joined_without_reading_a_part_again(tmp_path):
    capture = build(CASES / "server/floor-granted-in-turn.yaml", tmp_path).capture
    found, cut = whole_against_parts(capture)
    assert found == [] and cut.read == cut.merged > 1
    assert max(len(call.ues) for call in result_of(capture, api.Options()).calls) > 1


@pytest.mark.parametrize("name", ["server/floor-granted-twice", "findings/talker-not-announced"])
def test_a_fault_that_only_two_ues_show_together_is_found(name, tmp_path):
    capture = build(CASES / f"{name}.yaml", tmp_path).capture
    found, cut = whole_against_parts(capture, judge="both")
    assert found == [] and cut.read > cut.merged > 1
    assert whole_against_overview(capture)[0] == []


def test_a_certificate_that_one_ue_was_sent_serves_another(tmp_path):
    capture = build({"ues": [{"script": CALL}, {"script": ["private-call"]}]}, tmp_path).capture
    found, cut = whole_against_parts(capture)
    assert found == [] and cut.merged > 1
    assert [key.type for task in cut.workers.tasks for key in task.shared.keys][:1] == ["KMS-certificate"]


def test_other_rules_on_a_worker_are_refused(three, monkeypatch):
    with cutting() as cut:
        result_of(three.capture, api.Options(jobs=FINEST))
    monkeypatch.setattr(load_rules(), "digest", "another")
    with pytest.raises(InputError, match="not the same on a worker"):
        list(cut.workers.run(examine_part, iter(cut.workers.tasks[:1])))


def test_parts_cannot_together_take_many_times_the_memory_of_the_whole(three, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", 500_000)
    monkeypatch.setattr(limits, "KEPT_PER_CAPTURE_BYTE", 0)
    found, cut = whole_against_parts(three.capture)
    assert (found, cut.merged) == ([], 0) and cut.read > 1


@pytest.mark.parametrize(("flood", "count", "jobs"), [(floods.nested_tunnels, 40, FINEST), (floods.fragments, 700, 2)])
def test_a_flood_from_many_hosts_is_soon_read_as_one(flood, count, jobs, tmp_path, monkeypatch):
    monkeypatch.setattr(decoder, "HEADS_KEPT", 8)
    flood(count, tmp_path / "flood.pcap")
    with cutting() as cut:
        result_of(tmp_path / "flood.pcap", api.Options(jobs=jobs))
    assert cut.merged == 0 and 0 < cut.read <= 2


@pytest.mark.parametrize("seed", [1, 6, 30, 31])
def test_scripts_played_at_once(seed, tmp_path):
    assert mixes.of_scripts(seed, tmp_path)[0] == []


@needs_shared
@pytest.mark.parametrize(
    ("seed", "name"),
    [
        (0, "second-bearer"),
        (0, "nat-both-sides"),
        (0, "bad-loss-in-tunnel"),
        (0, "ids-shared"),
        (0, "public-others"),
        (22, "twice-delayed"),  # a hidden identity that only another UE's traffic names
    ],
)
def test_rewritten_captures_of_three_ues(seed, name, tmp_path):
    assert mixes.in_the_field(seed, tmp_path, name)[0] == []
