import json
import random

import pytest

from tests.damage.garble import damages, dishonesties
from tests.shared import LAB, manifest, needs_shared, needs_tool

SAMPLE = 2


@needs_tool("editcap")
@pytest.mark.parametrize("entry", manifest(LAB))
def test_changed_octets_give_no_wrong_verdict(entry):
    sample = random.Random(entry["file"]).sample(damages(entry), SAMPLE)
    assert [problem for damage in sample for problem in dishonesties(entry, *damage)] == []


@needs_shared
@needs_tool("editcap")
@pytest.mark.parametrize(
    ("file", "seed"), [("field-mcptt-clean", 7), ("call-without-https", 23), ("field-mcvideo-clean", 15)]
)
def test_changes_that_cancel_in_the_checksum_fail_nobody(file, seed):
    entries = json.loads((LAB / "manifest.json").read_text(encoding="utf-8"))
    assert dishonesties(next(entry for entry in entries if entry["file"] == f"{file}.pcapng"), "0.001", seed) == []


@needs_shared
@needs_tool("editcap")
def test_another_subscription_does_not_fail_in_place_of_a_damaged_one():
    entries = json.loads((LAB / "manifest.json").read_text(encoding="utf-8"))
    (entry,) = [entry for entry in entries if entry["file"] == "field-mcvideo-clean.pcapng"]
    assert dishonesties(entry, "0.0001", 2) == []
