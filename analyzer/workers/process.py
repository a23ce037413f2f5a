"""One worker process, from both ends of its two pipes.

`multiprocessing` would run the caller's main script again in each worker that it spawns, and one process more.
"""

import gc
import os
import signal
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, NoReturn, Protocol

from analyzer.workers import calls

_LENGTH_OCTETS = 8
_PIPE_OCTETS = 1 << 20
_TASKS_PER_FULL_COLLECTION = 32
_READY = b"mcx-analyze worker\n"
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from analyzer.workers.process import serve; serve(0, 1)"


class _Handle(Protocol):
    def poll(self) -> int | None: ...
    def wait(self) -> int: ...
    def kill(self) -> None: ...


class Process:
    def __init__(self, handle: _Handle, to_it: IO[bytes], from_it: IO[bytes]) -> None:
        self._handle, self.pipes = handle, (to_it, from_it)
        self._ready = False
        if sys.platform == "linux":
            import fcntl

            for pipe in self.pipes:  # each pipeful waits for the interpreter's lock, so make them few
                with suppress(OSError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_OCTETS)

    def is_alive(self) -> bool:
        return self._handle.poll() is None

    def ask(self, call: bytes) -> bytes:
        to_it, from_it = self.pipes
        try:
            # A site's start-up code may have printed something first.
            self._ready = self._ready or any(line.endswith(_READY) for line in from_it)
            _send(to_it, call)
            return _receive(from_it)
        except (EOFError, OSError):
            status = self._handle.wait()
            how = f"signal {-status}" if status < 0 else f"status {status}"
            return calls.lost(f"its worker died with {how}; if memory ran out, lower --jobs")

    def kill(self) -> None:
        self._handle.kill()  # it writes no file, so nothing is left half done

    def close(self) -> None:
        self.kill()
        self._handle.wait()
        for pipe in self.pipes:
            with suppress(OSError):
                pipe.close()


def spawn() -> Process:
    """A new interpreter. It is out of reach of the terminal's Ctrl-C: the parent decides."""
    import subprocess

    child = subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    assert child.stdin and child.stdout
    return Process(child, child.stdin, child.stdout)


def fork(others: Iterable[Process]) -> Process:
    """A copy of this process, which must have no other thread."""
    (its_calls, to_it), (from_it, its_answers) = os.pipe(), os.pipe()
    ours = [to_it, from_it, *(pipe.fileno() for other in others for pipe in other.pipes)]
    # No handler of the parent may run in the child.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    try:
        if (pid := os.fork()) == 0:
            _serve_as_fork(its_calls, its_answers, ours)
        return Process(_Fork(pid), os.fdopen(to_it, "wb"), os.fdopen(from_it, "rb"))
    except OSError:
        os.close(to_it)
        os.close(from_it)
        raise
    finally:
        os.close(its_calls)
        os.close(its_answers)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


class _Fork:
    """What `subprocess.Popen` is to a spawned child."""

    def __init__(self, pid: int) -> None:
        self._pid = pid
        self._status: int | None = None

    def poll(self) -> int | None:
        return self._reap(os.WNOHANG)

    def wait(self) -> int:
        return self._reap(0) or 0

    def kill(self) -> None:
        if self._status is None:
            with suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGKILL)

    def _reap(self, options: int) -> int | None:
        if self._status is None:
            try:
                pid, status = os.waitpid(self._pid, options)
            except ChildProcessError:  # SIGCHLD is ignored, so the system has kept no status
                pid, status = self._pid, 0
            if pid:
                self._status = os.waitstatus_to_exitcode(status)
        return self._status


def _serve_as_fork(calls_from: int, answers_to: int, parents_pipes: list[int]) -> NoReturn:
    try:
        for pipe in parents_pipes:  # or a worker would not see its pipe end with the parent
            os.close(pipe)
        signal.set_wakeup_fd(-1)
        for number in signal.valid_signals():
            if callable(signal.getsignal(number)):
                signal.signal(number, signal.SIG_DFL)
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
        serve(calls_from, answers_to)
    finally:
        os._exit(1)  # never into the parent's code, its clean-up or its buffers


def serve(calls_from: int, answers_to: int) -> NoReturn:
    source, sink = os.fdopen(os.dup(calls_from), "rb"), os.fdopen(os.dup(answers_to), "wb")
    _inherited = sys.stdout, sys.stderr  # kept, since dropping them would flush them
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in {0, 1, 2} - {source.fileno(), sink.fileno()}:
        os.dup2(nowhere, standard)
    sys.stdout = sys.stderr = os.fdopen(nowhere, "w", encoding="utf-8")
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(source, waiting), daemon=True).start()
    # What a task makes it mostly keeps, so collect between tasks. None of it reaches the oldest generation before.
    gc.set_threshold(1_000_000, 1_000_000)
    sink.write(_READY)
    sink.flush()
    done = 0
    while True:
        _send(sink, calls.answer(waiting.get()))
        done += 1
        if done == 1:
            gc.freeze()  # most of what the first task leaves is modules, rules and caches, which take long to walk
        gc.collect(1 if done % _TASKS_PER_FULL_COLLECTION else 2)


def _listen(source: IO[bytes], waiting: SimpleQueue[bytes]) -> NoReturn:
    """Ends the process, also in the middle of a task, once the parent is gone."""
    try:
        while True:
            waiting.put(_receive(source))
    finally:
        os._exit(1)


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_OCTETS))
    pipe.write(message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    return _exactly(pipe, int.from_bytes(_exactly(pipe, _LENGTH_OCTETS)))


def _exactly(pipe: IO[bytes], size: int) -> bytes:
    data = pipe.read(size)
    if len(data) < size:
        raise EOFError
    return data
