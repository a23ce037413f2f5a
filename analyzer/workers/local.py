"""Worker processes on this computer. Each has one task at a time, so a death is blamed on the right one.

The standard library's pools cannot do that: one of them hangs, and the other fails every waiting task.
A thread for each process hands it the next task, so that none waits while the caller is busy with a result.
"""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.workers import calls, process
from analyzer.workers.model import Lost, R, T


@contextmanager
def start(jobs: int, fork: bool) -> Iterator["Processes"]:
    workers = Processes(jobs)
    fork = fork and sys.platform == "linux" and threading.active_count() == 1
    thaw = fork and not gc.get_freeze_count()
    try:
        if fork:
            gc.freeze()  # a child that collected the parent's objects would copy their pages and run their finalizers
            workers.fork()
        yield workers
    finally:
        workers.close()
        if thaw:
            gc.unfreeze()


@dataclass(eq=False)
class _Job:
    task: Any
    call: bytes | None  # None once nobody waits for it
    done: "SimpleQueue[tuple[_Job, bytes | Exception]]"


class Processes:
    remote = False

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._waiting: SimpleQueue[_Job | None] = SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._processes: dict[int, process.Process] = {}  # by the number of their thread
        self._lock = threading.Lock()  # no process starts once `close` has begun
        self._closed = False

    def fork(self) -> None:
        try:
            for number in range(self._jobs):
                self._processes[number] = process.fork(self._processes.values())
        except OSError as error:
            raise _cannot_start(error) from None

    def run(self, function: Callable[[T], R], tasks: Iterator[T]) -> Iterator[tuple[T, R | Lost]]:
        done: SimpleQueue[tuple[_Job, bytes | Exception]] = SimpleQueue()
        unanswered: set[_Job] = set()
        try:
            while True:
                for task in islice(tasks, 2 * self._jobs - len(unanswered)):
                    unanswered.add(job := _Job(task, calls.pack(function, task), done))
                    self._waiting.put(job)
                    if len(self._threads) < min(self._jobs, len(unanswered)):
                        self._add_thread()
                if not unanswered:
                    return
                yield _next_result(done, unanswered)
        finally:
            for job in unanswered:
                job.call = None

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._processes.values():
                worker.kill()
        for _ in range(self._jobs):
            self._waiting.put(None)
        for thread in self._threads:
            thread.join()
        for worker in self._processes.values():
            worker.close()

    def _add_thread(self) -> None:
        thread = threading.Thread(target=self._feed, args=(len(self._threads),), daemon=True)
        try:
            thread.start()
        except RuntimeError as error:
            raise _cannot_start(error) from None
        self._threads.append(thread)

    def _feed(self, number: int) -> None:
        while job := self._waiting.get():
            try:
                if job.call:
                    job.done.put((job, self._answer(number, job.call)))
            except Exception as error:  # or the caller would wait for ever
                job.done.put((job, error))

    def _answer(self, number: int, call: bytes) -> bytes:
        for _ in range(calls.TRIES):
            answer = self._process(number).ask(call)
            if not calls.is_lost(answer):
                break
        return answer

    def _process(self, number: int) -> process.Process:
        """One is spawned only when there is a task for it. With threads about, none can be forked any more."""
        with self._lock:
            if self._closed:
                raise RuntimeError("the workers are closed")
            if number in self._processes and not self._processes[number].is_alive():
                self._processes.pop(number).close()
            if number not in self._processes:
                try:
                    self._processes[number] = process.spawn()
                except OSError as error:
                    raise _cannot_start(error) from None
            return self._processes[number]


def _next_result(done: SimpleQueue[tuple[_Job, bytes | Exception]], unanswered: set[_Job]) -> tuple[Any, Any]:
    while True:
        with suppress(Empty):
            job, answer = done.get(timeout=0.5)  # Ctrl-C may be seen only between two waits
            break
    unanswered.remove(job)
    if isinstance(answer, Exception):
        raise answer
    return job.task, calls.unpack(answer)


def _cannot_start(error: Exception) -> InputError:
    return InputError(f"a worker process cannot be started: {getattr(error, 'strerror', error)}; lower --jobs")
