"""Real worker processes, which die or are interrupted at a chosen capture."""

import os
import signal
import time
from pathlib import Path

import pytest

from tests.campaign.support import call, contents, put, python, verdicts

IN_A_WORKER = """
import os, sys, time
def hook(event, arguments):
    if event == "open" and str(arguments[0]).endswith("b.pcapng") and sys.argv[0] == "-c":
        {action}
sys.addaudithook(hook)
"""


@pytest.fixture(autouse=True)
def _three_captures():
    for name in "abc":
        put("pass", f"build/{name}.pcapng")


def test_a_worker_that_dies_costs_only_its_capture_which_the_next_run_tries_again(analysed):
    hooks = IN_A_WORKER.format(action="os._exit(9)")
    process = python("-m", "analyzer", "build", "--out", "out", "--jobs", 2, hooks=hooks)
    _, errors = process.communicate(timeout=120)
    assert (process.returncode, verdicts()) == (2, {"a.pcapng": "PASS", "b.pcapng": "BROKEN", "c.pcapng": "PASS"})
    assert "b.pcapng: its worker died with status 9" in errors and errors.count("\n") == 1
    assert (call("build", "--out", "out").exit_code, analysed) == (0, ["b.pcapng"])


@pytest.mark.skipif(os.name != "posix", reason="sends Ctrl-C to a process group")
def test_ctrl_c_ends_the_workers_and_leaves_a_folder_that_resumes(analysed):
    hooks = IN_A_WORKER.format(action="open(f'stalled-{os.getpid()}', 'w').close(); time.sleep(120)")
    arguments = ("-m", "analyzer", "build", "--out", "out", "--jobs", 1)
    process = python(
        *arguments, hooks=hooks, process_group=0, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    # The worker begins the second capture while the first is being stored.
    while not (
        (stalled := list(Path().glob("stalled-*"))) and any(map(Path.read_text, Path().glob("out/.resume/*.json")))
    ):
        assert process.poll() is None
        time.sleep(0.02)
    time.sleep(0.2)
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate(timeout=60)
    assert process.returncode == 130
    assert errors.strip() == "mcx-analyze: interrupted after 1 of 3 captures; the same command resumes"
    with pytest.raises(ProcessLookupError):
        os.kill(int(stalled[0].name.removeprefix("stalled-")), 0)

    assert (call("build", "--out", "out").exit_code, analysed) == (0, ["b.pcapng", "c.pcapng"])
    call("build", "--out", "straight")
    assert contents("out") == contents("straight")
