"""What a release offered or stored keeps working. Add to these files; never change or remove a line of them."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

import analyzer
from analyzer.cli.analyze import main
from analyzer.keys.loader import load_keys
from tests.compatibility.surface import surface
from tests.shared import ROOT

HERE = Path(__file__).parent
STORED = HERE / "format-1"
PASSING, FAILING = (str(ROOT / "sample_pcaps" / f"{name}.pcapng") for name in ("pass", "fail"))
CALL = "mcvideo-private-call-emergency-co"


def test_nothing_that_was_offered_is_gone():
    released = (HERE / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert released and sorted(set(released) - set(surface())) == []


def test_the_python_surface_is_four_names():
    assert sorted(analyzer.__all__) == ["InputError", "Result", "__version__", "analyze"]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [([PASSING], 0), ([FAILING], 1), (["no-such-file"], 2), ([PASSING, "--case", "mcptt-group-call-co"], 3)],
)
def test_the_exit_statuses(arguments, status):
    assert CliRunner().invoke(main, [*arguments, "--no-html"]).exit_code == status


def test_stored_key_files_open_whole():
    keyring = load_keys([STORED / name for name in ("keys.yaml", "keylog", "esp_sa")], [], {})
    assert " ".join(key.type for key in keyring.keys) == (
        "TrK InK CSK PCK GMK SAKKE-master RSK KMS-certificate SRTP TLS-PSK USIM USIM token-key "
        "TLS-secret TLS-secret ESP-SA"
    )
    assert (keyring.keys[2].id, keyring.keys[2].value, keyring.keys[2].rand) == ("20000001", b"\x1f" * 16, b"=" * 16)
    assert keyring.warnings == []


def test_a_stored_pixit_file_is_applied():
    case = analyzer.analyze(PASSING, cases="mcvideo-authorization", pixit=STORED / "pixit.yaml").cases[0]
    names = {
        check.verdict for step in case.steps for check in step.checks if "px_MCX_User_A_username" in check.expected
    }
    assert (case.verdict, names) == ("PASS", {"PASS"})


def test_stored_rules_judge():
    case = analyzer.analyze(PASSING, cases="lab-mcvideo-call", rules=STORED / "rules").cases[0]
    assert [(step.label, step.verdict) for step in case.steps] == [(label, "PASS") for label in "1234"]


def test_stored_waivers_waive():
    result = analyzer.analyze(FAILING, cases=CALL, waivers=STORED / "waivers.yaml")
    assert (result.cases[0].verdict, result.cases[0].waived, result.exit_status) == ("FAIL", True, 0)


def holds(new, old):
    """Whether `new` has all that `old` has."""
    if isinstance(old, dict):
        return all(name in new and holds(new[name], value) for name, value in old.items())
    return len(new) == len(old) and all(map(holds, new, old)) if isinstance(old, list) else new == old


def test_a_stored_result_opens_whole():
    text = (STORED / "result.json").read_text(encoding="utf-8")
    result = analyzer.Result.from_json(text)
    assert (result.exit_status, result.cases[0].first_problem.frame) == (1, 183)
    assert holds(result.to_dict(), json.loads(text))
