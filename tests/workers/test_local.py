"""Real processes, forked and spawned."""

import os
import signal
import sys
import threading
from pathlib import Path

import pytest

from analyzer.common.errors import InputError
from analyzer.workers import pool
from analyzer.workers.model import InProcess, Lost
from analyzer.workers.pool import open_workers, usable_cores
from tests.campaign.support import python
from tests.workers import tasks
from tests.workers.tasks import SECRET, act, is_gone, tries, twice, until, whoami

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and reads /proc")
both_ways = pytest.mark.parametrize("fork", [False, True])

PROGRAM = """
import atexit, gc, signal, sys, tempfile
from analyzer.workers.pool import open_workers
from tests.workers import tasks
signal.signal(signal.SIGINT, signal.default_int_handler)
atexit.register(lambda: open("exits", "a").write("x"))
folder = tempfile.TemporaryDirectory(dir=".")
print("buffered", end="")
tasks.inherited = True
try:
    with open_workers(2, None, fork=sys.argv[1] == "True") as workers:
        print("", [result[1] for _, result in workers.run(tasks.whoami, iter("ab"))], end="")
        list(workers.run(tasks.act, iter([(sys.argv[2], "a"), (sys.argv[2], "b")])))
except KeyboardInterrupt:
    sys.exit(130)
open(folder.name + "/still-there", "w").close()
folder.cleanup()
"""


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@both_ways
def test_only_the_task_at_fault_is_tried_again_and_then_lost(fork):
    actions = ["a", "die", "b", "die once", "c", "raise", "raise once", "d"]
    with open_workers(2, None, fork=fork) as workers:
        results = {task[0]: result for task, result in workers.run(act, ((name, name) for name in actions))}
    assert [len(tries(name)) for name in actions] == [1, 2, 1, 2, 1, 2, 2, 1]
    assert results.pop("die") == Lost("its worker died with signal 9; if memory ran out, lower --jobs")
    reason = results.pop("raise").reason
    assert "KeyError in tests.workers.tasks, line" in reason and SECRET not in reason
    assert results == {name: name.upper() for name in actions if name not in ("die", "raise")}
    assert all(is_gone(pid) for name in actions for pid in tries(name))


@both_ways
def test_the_same_process_serves_the_next_run_also_after_an_input_error(fork):
    with open_workers(1, None, fork=fork) as workers:
        with pytest.raises(InputError, match=r"^a\.pcap: is no capture$"):
            list(workers.run(act, iter([("refuse", "log"), ("a", "other")])))
        assert [(task, pid) for task, (pid, _) in workers.run(whoami, iter([None]))] == [(None, *tries("log"))]


def test_a_death_between_tasks_is_blamed_on_none():
    with open_workers(1, None) as workers:
        ((_, (pid, _)),) = workers.run(whoami, iter("a"))
        os.kill(pid, signal.SIGKILL)
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        assert [result for _, result in workers.run(act, iter([("die once", "log")]))] == ["DIE ONCE"]


def test_few_tasks_are_taken_ahead_and_are_worked_on_while_the_caller_is_busy():
    left = iter([("a", "log")] * 20)
    with open_workers(2, None) as workers:
        results = workers.run(act, left)
        next(results)
        until(lambda: len(tries("log")) == 4)
        assert len(list(left)) == 16
        assert len(list(results)) == 3


def test_tasks_and_results_may_be_larger_than_a_pipe():
    large = [bytes([number]) * 3_000_000 for number in range(3)]
    with open_workers(2, None) as workers:
        assert dict(workers.run(twice, iter(large))) == {data: data * 2 for data in large}


def test_nothing_is_forked_beside_another_thread(monkeypatch):
    monkeypatch.setattr(tasks, "inherited", True)
    threading.Thread(target=(stop := threading.Event()).wait, daemon=True).start()
    with open_workers(1, None, fork=True) as workers:
        stop.set()
        assert [result[1] for _, result in workers.run(whoami, iter("a"))] == [False]


def test_a_process_that_cannot_start_is_an_input_error(monkeypatch):
    monkeypatch.setattr(sys, "executable", "./missing")
    with open_workers(1, None) as workers, pytest.raises(InputError, match="cannot be started: No such file"):
        list(workers.run(whoami, iter("a")))


@both_ways
def test_a_worker_runs_nothing_of_its_parent_and_a_fork_inherits(fork):
    Path("program.py").write_text(PROGRAM)
    process = python("program.py", fork, "a", hooks="print('site', flush=True)")
    assert process.communicate(timeout=120) == (f"site\nbuffered [{fork}, {fork}]", "")
    assert (process.returncode, Path("exits").read_text()) == (0, "x")


@both_ways
@pytest.mark.parametrize(("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGTERM"), ("kill", "SIGKILL")])
def test_busy_workers_end_with_their_parent_in_silence(fork, send, name):
    process = python("-c", PROGRAM, fork, "stall", process_group=0)
    until(lambda: tries("a") and tries("b"))
    getattr(os, send)(process.pid, signal.Signals[name])
    assert process.communicate(timeout=60)[1] == ""
    assert process.returncode == (130 if name == "SIGINT" else -signal.Signals[name])
    until(lambda: all(map(is_gone, tries("a") + tries("b"))))
    assert len(tries("a") + tries("b")) == 2


def test_in_process_lets_exceptions_through():
    results = InProcess().run(act, iter([("a", "log"), ("raise", "log")]))
    assert next(results) == (("a", "log"), "A")
    with pytest.raises(KeyError):
        next(results)


@pytest.mark.parametrize(
    ("own", "files", "cores"),
    [
        ("0::/", {"cpu.max": "max 100000"}, 8),
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "6400000 100000"}, 8),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, 3),
        ("4:cpu,cpuacct:/docker/1", {"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
        ("4:cpu,cpuacct:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 8),
        ("nonsense", {"cpu.max": ""}, 8),
    ],
)
def test_a_quota_lowers_the_number_of_cores(own, files, cores, monkeypatch):
    for name, text in (files | {"own": own}).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text + "\n")
    monkeypatch.setattr(pool, "_OWN_GROUPS", Path("own"))
    monkeypatch.setattr(pool, "_GROUPS", Path())
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8))
    assert usable_cores() == cores
