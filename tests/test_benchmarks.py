"""The speed benchmark tells a right run from a wrong one, and counts the memory of every process."""

import sys
from dataclasses import replace

import pytest

from benchmarks import captures, checks, measuring
from tests.campaign.support import call


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("day")
    made = captures.one_ue(2, folder)
    printed = call(made.capture, "--html", folder / "report.html").stdout
    return made, printed, (folder / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("listed", "right"), [(80, True), (79, True), (62, False), (81, False)])
def test_tshark_may_pass_over_a_few_control_messages_only(run, listed, right):
    assert (checks.faults(*run, listed) == []) == right


def test_each_wrong_number_is_named(run):
    made, printed, report = run
    other = replace(made, passes={"mcptt-group-call-co": 3}, counts={"SIP": 41})
    printed = printed.replace("PASS)", "PASS, 1 INCONCLUSIVE)").replace("60 RTP", "61 RTP")
    assert [fault.partition(":")[0] for fault in checks.faults(other, printed, report, 80)] == [
        "the printed result",
        "UEs that pass mcptt-group-call-co 3 times",
        "the SIP count",
        "authenticated packets",
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="forks, and needs PSS")
def test_memory_is_summed_over_processes_and_a_shared_page_counts_once():
    program = "import os, time; shared = b'a' * 10**8; child = os.fork(); own = b'b' * 10**8; time.sleep(2)"
    assert 300 < measuring.peak_megabytes([sys.executable, "-c", f"{program}; child and os.wait()"]) < 350
