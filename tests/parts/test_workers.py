"""One capture on real worker processes and a real cluster, which die or are interrupted."""

import gzip
import json
import os
import shutil
import signal
import sys
import threading
from filecmp import cmp
from pathlib import Path

import pytest

from analyzer import analyze
from analyzer.cli import console
from tests.lab.build import build
from tests.parts.results import shared_captures
from tests.shared import needs_shared
from tests.workers.cluster import address_of, node, start
from tests.workers.tasks import is_gone, tries, until

__all__ = ["node", "start"]

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and reads /proc")

# Notes each process that works on a part, and acts in the one that has this UE.
AT_A_UE = """
import os, signal, time
from analyzer.parts import part
examine = part.examine_reading
def hooked(reading, *others):
    print(os.getpid(), file=open("workers", "a"), flush=True)
    if "{ue}" in [timeline.address for timeline in reading.timelines]:
        first = not os.path.exists("tries")
        print(os.getpid(), file=open("tries", "a"), flush=True)
        {action}
    return examine(reading, *others)
part.examine_reading = hooked
"""
DIE = "os.kill(os.getpid(), signal.SIGKILL)"


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build({"ues": 4, "script": ["authorization", "private-emergency-call"]}, tmp_path_factory.mktemp("lab"))


@pytest.fixture(scope="module")
def whole(built):
    return json.loads(analyze(built.capture).to_json())


@needs_shared
def test_every_shared_capture_gives_the_same_json_whole_in_parts_and_on_a_cluster_that_loses_a_worker(node, start):
    local = start("-m", "tests.parts.results", 1, 2)
    address = address_of(node("scheduler"))
    worker, victim = node("worker", address), node("victim", address)
    assert address_of(worker) != address_of(victim)
    client = start("-m", "tests.parts.results", address)
    assert victim.stdout.readline() == "begun\n"
    victim.kill()

    forks, errors = local.communicate(timeout=1200)
    assert (errors, client.communicate(timeout=1200)[1]) == ("", "")
    assert int(forks) > 0
    names = [name for name, *_ in shared_captures()]
    others = [Path(folder, name) for folder in ("2", "cluster") for name in names]
    assert names and [str(path) for path in others if not cmp(path, Path("1", path.name), shallow=False)] == []


def test_a_part_whose_worker_is_killed_is_tried_again(built, whole, start):
    hooks = AT_A_UE.format(ue=built.addresses[1], action=f"first and {DIE}")
    process = start("-m", "analyzer", built.capture, "--jobs", 2, "--no-html", "--json", "out.json", hooks=hooks)
    assert (process.communicate(timeout=120)[1], process.returncode) == ("", 0)
    assert len(set(tries("tries"))) > 1
    assert json.loads(Path("out.json").read_bytes()) == whole


@pytest.mark.parametrize(("action", "reason"), [(DIE, "died with signal 9"), ("{}['a secret']", "with KeyError")])
def test_a_part_that_always_fails_is_named_with_its_ue_and_costs_no_other(action, reason, built, whole, start):
    ue = built.addresses[1]
    arguments = (built.capture, "--jobs", 2, "--html", "out.html", "--json", "out.json")
    process = start("-m", "analyzer", *arguments, hooks=AT_A_UE.format(ue=ue, action=action))
    printed, errors = process.communicate(timeout=120)
    result = json.loads(Path("out.json").read_bytes())

    def verdicts(result):
        return {(case["ue"], case["id"], case["attempt"], case["verdict"]) for case in result["cases"]}

    assert (errors, result["verdict"], process.returncode) == ("", "INCONCLUSIVE", result["exit_status"])
    assert [one["address"] for one in result["ues"]] == built.addresses
    others = {verdict for verdict in verdicts(whole) if verdict[0] != ue}
    assert verdicts(result) == others | {(ue, "mcx-analysis", 1, "INCONCLUSIVE")}
    assert result["counts"]["frames"] == built.frame_count
    (finding,) = result["findings"]
    assert (
        ue in finding["text"]
        and reason in finding["text"]
        and finding["code"] == "part-failed"
        and "part-failed" in printed
    )
    assert "a secret" not in printed + Path("out.json").read_text(encoding="utf-8")


def test_a_user_whose_part_failed_is_not_said_to_be_absent(built, whole, start):
    ue = whole["ues"][1]
    arguments = (built.capture, "--jobs", 2, "--no-html", "--ue", ue["identities"][0])
    process = start("-m", "analyzer", *arguments, hooks=AT_A_UE.format(ue=ue["address"], action=DIE))
    assert "a part of the capture could not be" in process.communicate(timeout=120)[1]
    assert process.returncode == 2


@pytest.mark.parametrize(("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGTERM")])
def test_an_interrupted_run_leaves_no_process_spool_or_file(send, name, built, start, monkeypatch):
    for folder in ("in", "out", "temporary"):
        Path(folder).mkdir()
    Path("in/trace.pcapng.gz").write_bytes(gzip.compress(built.capture.read_bytes()))
    keys = [word for path in (built.keys, built.keylog) for word in ("--keys", shutil.copy(path, "in"))]
    monkeypatch.setenv("TMPDIR", str(Path("temporary").absolute()))
    process = start(
        *("-m", "analyzer", "in/trace.pcapng.gz", *keys, "--jobs", 2, "--html", "out/a.html", "--json", "out/a.json"),
        hooks=AT_A_UE.format(ue=built.addresses[1], action="time.sleep(600)"),
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    until(lambda: tries("tries") or process.poll() is not None)
    assert list(Path("temporary").iterdir()) and process.pid not in tries("workers")
    getattr(os, send)(process.pid, signal.Signals[name])
    assert (process.communicate(timeout=60)[1].strip(), process.returncode) == ("", 128 + signal.Signals[name])
    assert all(map(is_gone, tries("workers")))
    assert [*Path("temporary").iterdir(), *Path("out").iterdir()] == []


def test_the_progress_bar_starts_no_thread_that_would_keep_workers_from_being_forked(monkeypatch, capsys):
    monkeypatch.setattr(console, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    before = set(threading.enumerate())
    with console.progress_bar("Reading") as progress:
        progress(1, 2)
        assert set(threading.enumerate()) <= before
        assert "50%" in capsys.readouterr().err
