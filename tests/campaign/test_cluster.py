"""A real scheduler and real workers, each a process on 127.0.0.1."""

import socket
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from analyzer.campaign.discovery import find_captures
from analyzer.campaign.inputs import Settings, check_settings, describe, file_digest
from analyzer.campaign.work import Task, work
from analyzer.workers import cluster
from tests.campaign.support import call, contents, put, verdicts
from tests.shared import LAB, needs_shared
from tests.workers.cluster import address_of

ONLY_TO_THE_SCHEDULER = """
import sys
def hook(event, arguments):
    if event == "socket.connect" and "--scheduler" in sys.argv and "tcp://%s:%d" % arguments[1][:2] not in sys.argv:
        print("connects to", arguments[1], file=sys.stderr)
        raise RuntimeError
sys.addaudithook(hook)
"""


def small_folder():
    for name, sample in {"a/t": "pass", "b/t": "fail", "c/t": "pass"}.items():
        put(sample, f"build/{name}.pcapng", keys=name != "c/t")
    Path("build/junk.pcap").write_bytes(b"junk")
    return "build"


@pytest.mark.parametrize("folder", [small_folder, pytest.param(lambda: LAB, id="lab", marks=needs_shared)])
def test_a_cluster_that_loses_a_worker_writes_the_same_files_as_a_local_run(folder, node, start):
    folder = folder()
    local = start("-m", "analyzer", folder, "--out", "local", "--jobs", 2)
    address = address_of(node("scheduler"))
    worker, victim = node("worker", address), node("victim", address)
    assert address_of(worker) != address_of(victim)

    client = start("-m", "analyzer", folder, "--out", "out", "--scheduler", address, hooks=ONLY_TO_THE_SCHEDULER)
    assert victim.stdout.readline() == "begun\n"
    victim.kill()

    assert client.communicate(timeout=300)[1] == local.communicate(timeout=300)[1]
    assert client.returncode == local.returncode == 1
    assert {"PASS", "FAIL", "INCONCLUSIVE"} <= set(verdicts().values())
    assert contents("out") == contents("local")


def test_a_capture_that_kills_its_worker_also_when_alone_is_broken(node, start, monkeypatch):
    put("pass", "build/a.pcapng")
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "0")
    address = address_of(node("scheduler"))
    client = start("-m", "analyzer", "build", "--out", "out", "--no-html", "--scheduler", address)
    for _ in range(2):
        address_of(victim := node("victim", address))
        assert victim.stdout.readline() == "begun\n"
        victim.kill()
    assert "a.pcapng: the workers that took it died" in client.communicate(timeout=60)[1]
    assert (client.returncode, verdicts()) == (2, {"a.pcapng": "BROKEN"})


def test_a_scheduler_that_has_no_worker_or_goes_away_is_one_line(node, start, monkeypatch):
    put("pass", "build/a.pcapng")
    scheduler = node("scheduler")
    address = address_of(scheduler)
    victim = node("victim", address)
    client = start("-m", "analyzer", "build", "--scheduler", address)
    address_of(victim)
    assert victim.stdout.readline() == "begun\n"
    victim.kill()

    monkeypatch.setattr(cluster, "WORKERLESS_SECONDS", 0)
    done = call("build", "--out", "out", "--scheduler", address)
    assert (done.exit_code, done.stderr) == (2, f"mcx-analyze: --scheduler {address}: it has had no worker for 0 s\n")

    scheduler.kill()
    _, errors = client.communicate(timeout=60)
    assert errors == f"mcx-analyze: --scheduler {address}: the connection was lost; run the command again\n"
    assert client.returncode == 2


@pytest.mark.parametrize("listens", [False, True])
def test_a_port_that_refuses_or_stays_silent_is_one_line(listens, monkeypatch):
    put("pass", "build/a.pcapng")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        if listens:
            ours.listen()
        done = call("build", "--scheduler", f"127.0.0.1:{ours.getsockname()[1]}")
    assert (done.exit_code, done.stderr.count("\n"), Path("reports").exists()) == (2, 1, False)
    assert "no Dask scheduler answered" in done.stderr


def test_without_dask_the_extra_is_named(monkeypatch):
    put("pass", "build/a.pcapng")
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        done = call("build", "--scheduler", f"127.0.0.1:{ours.getsockname()[1]}")
    assert (done.exit_code, "mcx-analyze[cluster]" in done.stderr) == (2, True)


def test_a_worker_that_sees_other_inputs_gives_no_verdict():
    put("pass", "build/a.pcapng")
    (capture,), settings = find_captures(Path("build"), Path("out"), False), Settings()
    task = Task(capture, settings, describe(capture, file_digest(capture.path), settings, check_settings(settings)))
    Path("build/a.keylog").unlink()
    outcome = work(replace(task, inputs=task.inputs | {"release of mcx-analyze": "99"}))
    assert outcome.endswith("not the same on the worker: release of mcx-analyze, key files")
