"""Whose verdicts are listed and count."""

import json

import pytest
from click.testing import CliRunner

from analyzer import InputError, analyze
from analyzer.cli.analyze import main
from analyzer.conformance.language.loader import load_rules
from analyzer.report.junit import render_junit
from tests.lab.build import build
from tests.lab.script import load
from tests.shared import ROOT

SERVER, UE = "mcptt-server-floor-messages", "mcptt-floor-control"

STEP_TABLE = """
messages:
  lab-invite:
    source: Lab 1
    identify: {protocol: sip, sender: ue, kind: request, method: INVITE}
    fields: {header.max-forwards: %s}
  lab-answer:
    source: Lab 2
    identify: {protocol: sip, sender: network, status: {range: [200, 699]}}
    fields: {status: 486}
cases:
  lab-busy:
    title: The server says that it is busy
    source: Lab
    for: mcptt
    judges: server
    scope: dialog
    steps:
      - {step: "1", ue: lab-invite}
      - {step: "2", network: lab-answer, answers: "1"}
"""


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    """The UE is right, and the server's grant has no Duration."""
    return build(load(ROOT / "tests/cases/server/grant-without-duration.yaml"), tmp_path_factory.mktemp("lab")).capture


@pytest.mark.parametrize(
    ("judge", "sides", "status"), [("ue", {"ue"}, 0), ("server", {"server"}, 1), ("both", {"ue", "server"}, 1)]
)
def test_only_the_sides_named_count(capture, judge, sides, status):
    result = analyze(capture, judge=judge)
    assert ({case.judged for case in result.cases}, result.exit_status) == (sides, status)


def test_the_verdicts_of_the_ue_do_not_depend_on_the_option(capture):
    def verdicts(judge):
        return [(c.id, c.verdict) for c in analyze(capture, judge=judge).cases if c.judged == "ue"]

    assert verdicts("ue") == verdicts("both")


def test_a_named_case_brings_its_side(capture):
    assert [(c.id, c.verdict) for c in analyze(capture, cases=SERVER).cases] == [(SERVER, "FAIL")]
    both = analyze(capture, cases=UE, judge="both").cases
    assert [case.id for case in both if case.judged == "ue"] == [UE]
    assert SERVER in [case.id for case in both]


@pytest.mark.parametrize("arguments", [{"judge": "network"}, {"judge": "server", "cases": UE}])
def test_a_wrong_call_is_refused(capture, arguments):
    with pytest.raises(InputError, match="--judge"):
        analyze(capture, **arguments)


def test_junit_says_whom_a_test_judges(capture):
    assert f"{SERVER} [server, towards " in render_junit([analyze(capture, judge="server")])


def test_a_campaign_judges_the_server(capture, tmp_path):
    arguments = [str(capture.parent), "--out", str(tmp_path), "--jobs", "1", "--no-html"]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    assert CliRunner().invoke(main, [*arguments, "--judge", "server"]).exit_code == 1
    stored = json.loads(next(tmp_path.glob(f"reports/{capture.stem}*.json")).read_text(encoding="utf-8"))
    assert {case["judged"] for case in stored["cases"]} == {"server"}


def test_by_default_only_server_rules_with_findings_are_needed():
    rulebook = load_rules()
    needed = {case.id for case in rulebook.raising_findings({"mcptt"})}
    assert SERVER in needed
    assert needed.isdisjoint({"mcx-server-kms", "mcx-server-response", UE})


@pytest.mark.parametrize(("hops", "verdict", "side"), [("present", "FAIL", "network"), ("1", "INCONCLUSIVE", "ue")])
def test_a_deviation_of_the_ue_excuses_the_answer(capture, tmp_path, hops, verdict, side):
    (tmp_path / "lab.yaml").write_text(STEP_TABLE % hops, encoding="utf-8")
    (case,) = analyze(capture, rules=tmp_path, cases="lab-busy").cases
    (check,) = case.steps[1].checks
    assert (case.verdict, check.verdict, check.side) == (verdict, verdict, side)


@pytest.mark.parametrize(
    ("judges", "finding", "mistake"),
    [
        (
            "ue",
            "{code: release-unanswered, text: It is silent}",
            "needs a message of the network, and `judges: server`",
        ),
        ("server", "{code: unheard-of, text: It is silent}", "unknown finding code"),
        ("server", "{code: release-unanswered}", "has no `text`"),
        ("server", '{code: release-unanswered, text: "It is {silnet}"}', "silnet"),
    ],
)
def test_a_wrong_finding_is_a_mistake(tmp_path, judges, finding, mistake):
    text = (STEP_TABLE % "present").replace("judges: server", f"judges: {judges}")
    (tmp_path / "lab.yaml").write_text(
        text.replace('answers: "1"', f'answers: "1", finding: {finding}'), encoding="utf-8"
    )
    with pytest.raises(InputError, match=mistake):
        load_rules([tmp_path])
