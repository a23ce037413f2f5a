"""The installed command ends without freeing its memory, and loses nothing by that."""

import subprocess
import sys
import tomllib

import pytest

from tests.shared import ROOT

TIDY = """
import atexit, sys
from analyzer.cli import leaving
class Built:
    def __del__(self): print("freed")
def command():
    atexit.register(print, "handler")
    leaving.keep(Built())
    print("unflushed")
    sys.exit(3)
"""


def python(script, *arguments):
    call = [sys.executable, "-c", script, *arguments]
    return subprocess.run(call, cwd=ROOT, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("start", "said"),
    [("leaving.as_process(command)", "unflushed handler"), ("command()", "freed unflushed handler")],
)
def test_only_a_whole_process_skips_the_freeing(start, said):
    done = python(TIDY + start)
    assert (done.returncode, done.stdout.split()) == (3, said.split())


@pytest.mark.parametrize(("capture", "status", "said"), [("fail.pcapng", 1, "FAIL"), ("none.pcap", 2, "none.pcap")])
def test_the_installed_command_keeps_its_status_and_output(capture, status, said):
    entry = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["scripts"]["mcx-analyze"]
    module, function = entry.split(":")
    done = python(f"from {module} import {function}; {function}()", f"sample_pcaps/{capture}", "--no-html")
    assert done.returncode == status and said in done.stdout + done.stderr
