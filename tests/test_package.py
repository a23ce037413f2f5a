"""What is shipped: the wheel, and the samples."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

import analyzer
from tests.shared import ROOT

SAMPLES = ROOT / "sample_pcaps"


def test_the_wheel_finds_its_rules_and_templates_from_any_folder(tmp_path):
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    (tmp_path / "work").mkdir()

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        call = [sys.executable, *arguments]
        return subprocess.run(call, cwd=tmp_path / "work", env=environment, capture_output=True, text=True, check=False)

    rules = run("-c", "from analyzer.conformance.library import shipped_rules; print(shipped_rules())").stdout
    assert Path(rules.strip()) == (tmp_path / "site" / "analyzer" / "rules").resolve()
    assert run("-m", "analyzer", str(SAMPLES / "pass.pcapng")).returncode == 0
    assert "mcvideo-authorization" in (tmp_path / "work" / "reports" / "pass.html").read_text(encoding="utf-8")


def test_the_failing_sample_fails_where_its_readme_says():
    result = analyzer.analyze(SAMPLES / "fail.pcapng", cases="mcvideo-private-call-emergency-co")
    problem = result.cases[0].first_problem
    assert (result.exit_status, problem.step, problem.frame) == (1, "8", 183)
