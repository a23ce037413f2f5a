"""--rules and --waivers, through the real command."""

import pytest

from tests.authoring.support import mcx_analyze, saved
from tests.lab.build import build

CASE = "mcvideo-private-call-emergency-co"
BYE = "messages: {bye: {title: SIP BYE, derives: later-request, identify: {method: BYE}, fields: {%s}}}"


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    """Step 2 has two faults."""
    alter = {"invite": {"headers": {"Answer-Mode": "Manual", "P-Preferred-Service": None}}}
    case = {"script": ["authorization", "private-emergency-call"], "alter": alter, "with": {"service": "mcvideo"}}
    return build(case, tmp_path_factory.mktemp("capture")).capture


def failed(result):
    return {step["label"]: step["waived"] for step in result["cases"][0]["steps"] if step["verdict"] == "FAIL"}


def with_waivers(capture, folder, *entries):
    text = "waivers:\n" + "".join(f"  - {{reason: Agreed., {entry}}}\n" for entry in entries)
    return mcx_analyze(capture, "--case", CASE, "--waivers", saved(folder / "waivers.yaml", text))


@pytest.mark.parametrize(
    ("entries", "waived", "idle"),
    [
        ([f"case: {CASE}, step: 2"], True, False),
        (["case: mcvideo-*, step: 2, field: value.answer-mode"], False, False),
        (
            [f"case: {CASE}, step: 2, field: value.{name}" for name in ("answer-mode", "p-preferred-service")],
            True,
            False,
        ),
        ([f"case: {CASE}, step: 8"], False, True),
        (["case: mcptt-*, step: 2"], False, True),
        ([f"case: {CASE}, step: 2, ue: 192.0.2.250"], False, True),
    ],
)
def test_a_step_is_waived_only_if_each_of_its_faults_is(entries, waived, idle, capture, tmp_path):
    done, result = with_waivers(capture, tmp_path, *entries)
    assert result["cases"][0]["verdict"] == "FAIL" and failed(result) == {"2": waived}
    assert done.exit_code == (0 if waived else 1)
    assert ("Agreed." in done.stderr, "covers no failure" in done.stderr) == (waived, idle)


@pytest.mark.parametrize(
    ("entry", "says"),
    [(f"case: {CASE}", "has no `step`"), (f"case: {CASE}, step: 2, feild: x", "did you mean 'field'")],
)
def test_a_faulty_waiver_is_refused(entry, says, capture, tmp_path):
    done, _ = with_waivers(capture, tmp_path, entry)
    assert done.exit_code == 2 and "waivers.yaml:2: " in done.stderr and says in done.stderr


def test_a_folder_overrides_the_shipped_rules_and_a_later_one_overrides_it(capture, tmp_path):
    strict = saved(tmp_path / "strict" / "bye.yaml", BYE % "body: present").parent
    lenient = saved(tmp_path / "lenient" / "bye.yaml", BYE % "body: absent").parent

    done, result = mcx_analyze(capture, "--case", CASE, "--rules", lenient, "--rules", strict)
    assert list(failed(result)) == ["2", "21"]
    assert "message bye" in result["rules"]["overridden"] and "message bye" in done.stderr

    _, other = mcx_analyze(capture, "--case", CASE, "--rules", strict, "--rules", lenient)
    assert list(failed(other)) == ["2"] and other["rules"]["digest"] != result["rules"]["digest"]


def test_a_mistake_in_a_rule_stops_the_run(capture, tmp_path):
    done, _ = mcx_analyze(capture, "--rules", saved(tmp_path / "bye.yaml", BYE % "bdy: absent"))
    assert done.exit_code == 2 and "bye.yaml:1: unknown field or message 'bdy'" in done.stderr
