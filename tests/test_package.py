"""What is shipped: the wheel, and the samples as a newcomer would use them."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

import analyzer
from tests.shared import ROOT

SAMPLES = ROOT / "sample_pcaps"
NOTHING_TO_PREPARE = """
import jinja2, yaml
del yaml.NodeEvent, jinja2.Environment.compile
from analyzer.conformance.language.loader import load_rules
from analyzer.report.html.document import TEMPLATES, environment_for
from analyzer.conformance.language import compile_rules
compile_rules.compile_rules()
del compile_rules.RuleCompiler
list(load_rules().cases.values()), environment_for(TEMPLATES).get_template("report.html")
"""


def test_the_wheel_finds_its_rules_and_templates_from_any_folder(tmp_path):
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    (tmp_path / "work").mkdir()

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        call = [sys.executable, *arguments]
        return subprocess.run(call, cwd=tmp_path / "work", env=environment, capture_output=True, text=True, check=False)

    rules = run("-c", "from analyzer.conformance.language.files import shipped_rules; print(shipped_rules())").stdout
    assert Path(rules.strip()) == (tmp_path / "site" / "analyzer" / "rules").resolve()
    assert run("-c", NOTHING_TO_PREPARE).stderr == ""
    assert run("-m", "analyzer", str(SAMPLES / "pass.pcapng")).returncode == 0
    assert "mcvideo-authorization" in (tmp_path / "work" / "reports" / "pass.html").read_text(encoding="utf-8")


def test_the_build_imports_only_what_it_declares():
    """An isolated build has nothing else, and would leave the rules uncompiled."""
    modules = "analyzer.conformance.language.compile_rules, analyzer.conformance.language.shipped"
    script = f"import sys, {modules}, analyzer.report.html.document; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert not {"lxml", "cryptography", "numpy", "gmpy2", "click", "rich", "zstandard", "hpack"} & set(loaded)


def test_the_failing_sample_fails_where_its_readme_says():
    result = analyzer.analyze(SAMPLES / "fail.pcapng", cases="mcvideo-private-call-emergency-co")
    problem = result.cases[0].first_problem
    assert (result.exit_status, problem.step, problem.frame) == (1, "8", 183)


def test_an_integrity_key_without_its_id_fails_nobody(tmp_path):
    keys = re.sub(r'(InK), id: "\w+"', r"\1", (SAMPLES / "pass.keys.yaml").read_text(encoding="utf-8"))
    (tmp_path / "trace.keys.yaml").write_text(keys, encoding="utf-8")
    capture = shutil.copy(SAMPLES / "pass.pcapng", tmp_path / "trace.pcapng")
    result = analyzer.analyze(capture, keys=SAMPLES / "pass.keylog", cases="mcvideo-authorization")
    assert "InK, key" in keys and result.verdict == "PASS"


@pytest.mark.parametrize("line", ["px_MCX_OAuth_ClientId_A:client", "px_MCX_OAuth_ClientId_A = client"])
def test_a_mistyped_first_line_is_not_taken_for_a_title(tmp_path, line):
    (tmp_path / "pixit.yaml").write_text(f"{line}\npx_MCX_User_A_username: alice\n", encoding="utf-8")
    with pytest.raises(analyzer.InputError, match=r"pixit\.yaml:[12]: "):
        analyzer.analyze(SAMPLES / "pass.pcapng", pixit=tmp_path / "pixit.yaml")


def test_an_empty_pixit_file_gives_a_warning(tmp_path):
    (tmp_path / "pixit.yaml").touch()
    result = analyzer.analyze(SAMPLES / "pass.pcapng", pixit=tmp_path / "pixit.yaml")
    assert result.warnings == [f"{tmp_path / 'pixit.yaml'}: holds no PIXIT value"]
