"""The shared captures, scored by the tool that comes with them, and run as a user would: without --case."""

import json
import shlex
import subprocess
import sys

import pytest

import analyzer
from tests.shared import LAB, PUBLIC, SHARED, manifest, needs_shared


@needs_shared
@pytest.mark.parametrize("folder", [LAB, PUBLIC], ids=lambda folder: folder.name)
def test_the_manifest_scores_without_error(folder):
    command = shlex.join([sys.executable, "-m", "analyzer"])
    score = [sys.executable, SHARED / "tools" / "score.py", folder / "manifest.json", "--secrets", "--command", command]
    run = subprocess.run(score, capture_output=True, text=True, check=False)
    entries = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    assert run.stdout.splitlines() == [f"{len(entries)} passed, 0 failed"], run.stderr


@pytest.mark.parametrize("entry", manifest(LAB))
def test_each_case_is_recognised_without_being_named(entry):
    result = analyzer.analyze(LAB / entry["file"], keys=[LAB / name for name in entry["keys"]])
    verdicts = {case.id: case.verdict for case in result.cases}
    assert {case["case"]: verdicts.get(case["case"]) for case in entry["cases"]} == {
        case["case"]: case["verdict"] for case in entry["cases"]
    }
    if not entry.get("findings") and all(case["verdict"] != "FAIL" for case in entry["cases"]):
        assert "FAIL" not in verdicts.values()
