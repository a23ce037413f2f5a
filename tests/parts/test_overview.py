"""What the command builds of a capture with many UEs, when only the summary and the report are wanted."""

import json

import pytest
from click.testing import CliRunner

from analyzer import api
from analyzer.cli.analyze import main
from analyzer.parts import rounds, run
from analyzer.result.records import AbridgedUe
from tests.lab.build import build
from tests.parts.compare import FINEST, cutting, overview, result_of, whole_against_overview
from tests.parts.test_cut import CALL, WRONG
from tests.report_html.unpacking import unpacked


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build({"ues": [*[{"script": CALL}] * 4, WRONG, {"script": CALL}]}, tmp_path_factory.mktemp("lab"))


@pytest.fixture
def _five_are_many(monkeypatch):
    for module in (rounds, run):
        monkeypatch.setattr(module, "MOST_UES", 5)
        monkeypatch.setattr(module, "SAMPLES", 1)


def in_full(result):
    return [ue.address for ue in result.ues if not isinstance(ue, AbridgedUe)]


@pytest.mark.usefixtures("_five_are_many")
@pytest.mark.parametrize("jobs", [1, FINEST])
def test_the_ue_with_a_problem_and_a_sample_are_kept_in_full(jobs, built):
    whole = result_of(built.capture, api.Options())
    with cutting():
        abridged = result_of(built.capture, api.Options(jobs=jobs), "overview")

    assert overview(abridged) == overview(whole)
    assert len(in_full(abridged)) == 2 and built.addresses[4] in in_full(abridged)
    assert {message.ue for message in abridged.messages} == set(in_full(abridged))
    steps = [[len(s.checks) for c in r.cases if c.ue in in_full(abridged) for s in c.steps] for r in (abridged, whole)]
    assert steps[0] == steps[1]


def test_few_ues_are_all_kept_in_full(built):
    with cutting():
        assert in_full(result_of(built.capture, api.Options(jobs=FINEST), "overview")) == built.addresses


def test_a_problem_keeps_its_message_without_the_rest_of_its_ue(built):
    found, abridged = whole_against_overview(built.capture)
    (incident,) = abridged.incidents
    assert found == [] and in_full(abridged) == []
    assert abridged.messages[incident.message_id].raw.startswith("INVITE ")


@pytest.mark.usefixtures("_five_are_many")
def test_the_report_says_what_it_leaves_out_and_json_has_all(built, tmp_path):
    report, saved = tmp_path / "report.html", tmp_path / "result.json"
    CliRunner().invoke(main, [*built.arguments, "--no-html", "--json", str(saved)], catch_exceptions=False)
    assert CliRunner().invoke(main, [*built.arguments, "--html", str(report)]).exit_code == 1

    messages = json.loads(saved.read_text(encoding="utf-8"))["messages"]
    page = unpacked(report.read_text(encoding="utf-8"))
    assert {message["ue"] for message in messages} == set(built.addresses)
    assert "step tables of 2 of its 6 UEs" in page and f"{len(messages)} messages" in page

    CliRunner().invoke(main, [*built.arguments, "--html", str(report), "--anonymize"], catch_exceptions=False)
    assert 'id="sampled"' in page and 'id="sampled"' not in report.read_text(encoding="utf-8")
