import pytest
import yaml

import analyzer
from tests.export.running import call
from tests.lab.build import build


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A capture whose TrK and InK are in no key file, and their PIXIT lines."""
    built = build({"script": ["authorization"]}, tmp_path_factory.mktemp("pixit"))
    entries = yaml.safe_load(built.keys.read_text(encoding="utf-8"))["keys"]
    moved = [entry for entry in entries if entry["type"] in ("TrK", "InK")]
    built.keys.write_text(yaml.safe_dump({"keys": [e for e in entries if e not in moved]}), encoding="utf-8")
    return built.capture, {
        f"px_MCX_{e['type']}{end}": e[part] for e in moved for end, part in (("", "key"), ("_ID", "id"))
    }


@pytest.mark.parametrize("with_trk_id", [True, False])
def test_a_pixit_supplies_the_trk_and_the_ink(lab, tmp_path, with_trk_id):
    capture, values = lab
    pixit = tmp_path / "lab.yaml"
    pixit.write_text(
        yaml.safe_dump({n: v.upper() for n, v in values.items() if with_trk_id or "TrK_ID" not in n}), "utf-8"
    )
    result = analyzer.analyze(capture, pixit=pixit)
    assert (analyzer.analyze(capture).verdict, result.verdict) == ("INCONCLUSIVE", "PASS")
    assert {key.type: bool(key.opened) for key in result.keys if key.origin == "lab.yaml"} == {"TrK": True, "InK": True}
    assert "lab.yaml" in result.key_sources
    assert values["px_MCX_TrK"] not in result.to_json().lower()


@pytest.mark.parametrize(("value", "told"), [("c0ffee" * 5, "has 15 octets"), ("c0ffeez", "is not hexadecimal")])
def test_a_malformed_key_ends_the_run_and_is_not_shown(lab, tmp_path, value, told):
    (tmp_path / "lab.yaml").write_text(f"px_MCX_InK: {value}\n", "utf-8")
    done = call(lab[0], "--no-html", "--pixit", tmp_path / "lab.yaml")
    assert done.exit_code == 2 and f"lab.yaml: px_MCX_InK {told}" in done.stderr and "c0ffee" not in done.stderr


def test_a_half_written_line_is_told(lab, tmp_path):
    (tmp_path / "lab.yaml").write_text('px_MCX_User_A_username: user1\npx_MCX_User_A_password: "hunt', "utf-8")
    printed = call(lab[0], "--no-html", "--pixit", tmp_path / "lab.yaml").stdout
    assert "lab.yaml:2: the last line is half written" in printed and "hunt" not in printed
