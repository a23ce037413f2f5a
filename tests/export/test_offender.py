import re

import pytest

from tests.export.running import call
from tests.lab.build import build
from tests.shared import ROOT


@pytest.mark.parametrize(
    ("case", "told"),
    [
        ("fail-media-in-clear", r"\), RTP \w+ in frame \d+"),
        ("fail-sip-ack-target", r"\), SIP ACK in frame \d+"),
        ("fail-upgrade-without-priority", r"\), frame \d+"),
    ],
)
def test_a_problem_names_its_message_if_that_is_not_the_one_of_the_step(case, told, tmp_path):
    built = build(ROOT / "tests" / "cases" / "private-call" / f"{case}.yaml", tmp_path)
    assert re.search(rf"FAIL step .*{told}", call(*built.arguments, "--no-html").stdout)
