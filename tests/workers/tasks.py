"""What the workers of these tests do."""

import os
import signal
import time
from pathlib import Path

from analyzer.common.errors import InputError

SECRET = "0123-secret-4567"
inherited = False


def act(task):
    """A task is what to do, and a file that gets a line for each try."""
    action, log = task
    with Path(log).open("a") as file:
        file.write(f"{os.getpid()}\n")
    first = len(tries(log)) == 1
    if action == "die" or (action == "die once" and first):
        os.kill(os.getpid(), signal.SIGKILL)
    if action == "raise" or (action == "raise once" and first):
        raise KeyError(SECRET)
    if action == "refuse":
        raise InputError("a.pcap: is no capture")
    if action == "stall":
        time.sleep(600)
    print("from a worker", flush=True)
    return action.upper()


def tries(log):
    return [int(line) for line in Path(log).read_text().split()] if Path(log).exists() else []


def whoami(_):
    return os.getpid(), inherited


def twice(data):
    return data * 2


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def is_gone(pid):
    """An orphan that has ended may wait long for someone to reap it."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True
