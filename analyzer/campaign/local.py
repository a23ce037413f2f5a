"""Worker processes on this computer. Each has one capture at a time, so a death is blamed on the right one.

The standard library's pools cannot do that: one of them hangs, and the other fails every waiting task.
"""

import gc
import multiprocessing
import signal
import threading
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait

from analyzer.campaign.work import Outcome, Task, work
from analyzer.common.errors import InputError

_SPAWN = multiprocessing.get_context("spawn")  # the one start method that every system has


def run_locally(tasks: Iterator[Task], jobs: int) -> Generator[tuple[Task, Outcome], None, None]:
    """Outcomes as they come. A process is started only when there is a task for it."""
    workers: list[_Worker] = []
    busy: dict[_Worker, Task] = {}
    try:
        while True:
            while len(busy) < jobs and (task := next(tasks, None)):
                worker = next((one for one in workers if one not in busy and one.process.is_alive()), None)
                if worker is None:
                    workers.append(worker := _Worker())
                busy[worker] = task
                with suppress(OSError):  # if it has just died, `outcome` says so
                    worker.pipe.send(task)
            if not busy:
                return
            ready = wait([worker.pipe for worker in busy], timeout=1)  # Windows sees no Ctrl-C while it waits
            for worker in [worker for worker in busy if worker.pipe in ready]:
                yield busy.pop(worker), worker.outcome()
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self) -> None:
        try:
            self.pipe, theirs = _SPAWN.Pipe()
            self.process = _SPAWN.Process(target=_serve, args=(theirs,))
            with theirs, _deaf_to_ctrl_c():
                self.process.start()
        except OSError as error:
            raise InputError(f"a worker process cannot be started: {error.strerror}; lower --jobs") from None

    def outcome(self) -> Outcome:
        try:
            outcome: Outcome = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(5)
            status = self.process.exitcode or 0
            self.stop()
            how = f"signal {-status}" if status < 0 else f"status {status}"
            return f"its worker died with {how}; if memory ran out, lower --jobs"
        return outcome

    def stop(self) -> None:
        self.process.kill()  # it writes no file, so nothing is left half done
        self.process.join()
        self.pipe.close()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A child inherits this, and so prints no traceback if Ctrl-C comes while it is still importing."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    gc.set_threshold(200_000)  # what an analysis makes it mostly keeps, so collect between captures
    with suppress(EOFError, OSError):  # the parent is gone
        while True:
            pipe.send(work(pipe.recv()))
            gc.collect()
