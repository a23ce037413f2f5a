"""Which workers a run gets, and how many."""

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from analyzer.workers.model import Workers

_OWN_GROUPS, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


@contextmanager
def open_workers(jobs: int | None, scheduler: str | None, *, fork: bool = False) -> Iterator[Workers]:
    """Without `jobs`, there is one for each usable core, or for each thread of the cluster.

    With `fork`, on Linux and if Python runs no other thread, the processes start now, as copies of this one.
    """
    if scheduler is None:
        from analyzer.workers.local import start

        with start(jobs or usable_cores(), fork) as processes:
            yield processes
    else:
        from analyzer.workers.cluster import connect

        with connect(scheduler, jobs) as cluster:
            yield cluster


def usable_cores() -> int:
    """Those that this process may run on, or fewer if a container's quota allows less."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([cores, *_quotas()])


def _quotas() -> Iterator[int]:
    """In cores, of this process's control group and of each above it."""
    try:
        lines = os.fsdecode(_OWN_GROUPS.read_bytes()).splitlines()
    except OSError:
        return
    for line in lines:
        controllers, _, group = line.partition(":")[2].partition(":")
        if not controllers:  # cgroup v2
            root, files = _GROUPS, ["cpu.max"]
        elif "cpu" in controllers.split(","):
            root, files = _GROUPS / "cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        own = Path(group.lstrip("/"))
        for folder in (own, *own.parents):
            with suppress(OSError, ValueError):  # no quota is "max", or -1
                quota, period = map(int, b" ".join((root / folder / name).read_bytes() for name in files).split())
                if quota > 0 and period > 0:
                    yield math.ceil(quota / period)
