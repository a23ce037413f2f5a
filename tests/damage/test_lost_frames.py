import json
import random

import pytest

from tests.damage.mutilate import damages, dishonesties
from tests.shared import LAB, manifest, needs_shared

SAMPLE = 8


@pytest.mark.parametrize("entry", manifest(LAB))
def test_a_lost_frame_or_a_cut_gives_no_wrong_verdict(entry):
    sample = random.Random(entry["file"]).sample(damages(entry), SAMPLE)
    assert [problem for damage in sample for problem in dishonesties(entry, *damage)] == []


@needs_shared
@pytest.mark.parametrize(
    ("file", "how", "frame"),
    [
        pytest.param("call-plain.pcapng", "drop", 234, id="an optional BYE"),
        pytest.param("call-protected.pcapng", "drop", 164, id="the SDP that announces the control port"),
    ],
)
def test_a_loss_that_is_easily_taken_for_a_fault(file, how, frame):
    entries = json.loads((LAB / "manifest.json").read_text(encoding="utf-8"))
    assert dishonesties(next(entry for entry in entries if entry["file"] == file), how, frame) == []
