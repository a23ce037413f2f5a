import random

import pytest

from tests.damage.mutilate import damages, dishonesties
from tests.shared import LAB, manifest

SAMPLE = 8


@pytest.mark.parametrize("entry", manifest(LAB))
def test_a_lost_frame_or_a_cut_gives_no_wrong_verdict(entry):
    sample = random.Random(entry["file"]).sample(damages(entry), SAMPLE)
    assert [problem for damage in sample for problem in dishonesties(entry, *damage)] == []
