"""The procedure rules, recognised without --case, on captures from other implementations."""

import pytest

from analyzer.capture.source import Source
from analyzer.conformance.judge.run import judge
from analyzer.conformance.language.loader import load_rules
from analyzer.keys.loader import load_keys
from tests.reading import read_source
from tests.shared import LAB, PUBLIC, manifest

RULES = load_rules()


def verdicts(folder, entry):
    captures = [folder / entry["file"]]
    with Source(captures) as source:
        reading = read_source(source, load_keys([folder / name for name in entry["keys"]], captures, {}))
    return [(case.id, case.verdict, case.kind) for case in judge(reading, RULES, (), {}, reading.timelines).cases]


def is_conformant(entry):
    if entry is None:
        return True
    return "problems" not in entry["file"] and all(case["verdict"] != "FAIL" for case in entry["cases"])


@pytest.mark.parametrize("entry", [param for param in manifest(LAB) if is_conformant(*param.values)])
def test_no_procedure_fails_a_conformant_ue(entry):
    name, labels = entry["file"], {case["verdict"] for case in entry["cases"]}
    found = verdicts(LAB, entry)

    assert found
    assert not [case for case in found if case[1] == "FAIL"]
    if labels == {"PASS"} or "clean" in name:
        assert not [case for case in found if case[1] != "PASS"]
    if "clean" in name:
        assert (f"{name.split('-')[1]}-group-call-co", "PASS", "procedure") in found


@pytest.mark.parametrize("entry", manifest(PUBLIC))
def test_no_public_capture_is_taken_for_an_mc_procedure(entry):
    assert not [case for case in verdicts(PUBLIC, entry) if case[2] == "procedure"]
