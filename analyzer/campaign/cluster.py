"""The same work on a Dask cluster. This is the only network connection of the product, to the address given."""

import logging
import re
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from typing import Any

from analyzer.campaign.work import Outcome, Task, work
from analyzer.common.errors import InputError

CONNECT_SECONDS = 5
SILENT_SECONDS = WORKERLESS_SECONDS = 30
_POLL_SECONDS, _COUNT_SECONDS, _CLOSE_SECONDS = 0.02, 1.0, 2.0
_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[\da-fA-F:.]+\]):(\d{1,5})")
_DIED = "the workers that took it died; if memory ran out, give them more"


@contextmanager
def connect(address: str) -> Iterator["Cluster"]:
    match = _ADDRESS.fullmatch(address)
    if not match or not 0 < int(match[1]) < 65536:
        raise InputError(f"--scheduler {address}: write it as tcp://HOST:PORT or tls://HOST:PORT")
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'mcx-analyze[cluster]'") from None
    for name in ("distributed", "distributed.client", "tornado.application"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)  # what matters is said here, in one line
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="distributed")
        try:
            # Without `direct_to_workers`, results come through the scheduler, and no worker is connected to.
            settings = {"timeout": CONNECT_SECONDS, "set_as_default": False, "direct_to_workers": False}
            client = _within(CONNECT_SECONDS, lambda: Client(address, **settings))
        except OSError:
            raise InputError(f"--scheduler {address}: no Dask scheduler answered within {CONNECT_SECONDS} s") from None
        except Exception as error:  # TLS settings, or a release that speaks otherwise: Dask has no one class for them
            raise InputError(f"--scheduler {address}: cannot connect: {_brief(error)}") from None
        try:
            yield Cluster(client, address)
        finally:
            with suppress(OSError, CancelledError):
                _within(_CLOSE_SECONDS, client.close)


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._threads = 0
        self._counted = -_COUNT_SECONDS
        self._workerless_since: float | None = None

    def run(self, tasks: Iterator[Task], jobs: int | None) -> Generator[tuple[Task, Outcome], None, None]:
        """Outcomes as they come. The scheduler gives the task of a lost worker to another."""
        suspects = []
        for task, outcome in self._run(tasks, jobs):
            if outcome == _DIED:
                suspects.append(task)
            else:
                yield task, outcome
        # Dask blames a death on every task that the worker held. Alone, only the one at fault fails again.
        yield from self._run(iter(suspects), 1)

    def _run(self, tasks: Iterator[Task], jobs: int | None) -> Iterator[tuple[Task, Outcome]]:
        """No more is handed out than can run, so neither side holds many reports in memory."""
        running: dict[Any, Task] = {}
        while True:
            threads = max(1, self._count_threads())
            while len(running) < min(threads, jobs or threads) and (task := next(tasks, None)):
                running[self._submit(task)] = task
            if not running:
                return
            done = [future for future in running if future.done()]
            for future in done:
                yield running.pop(future), self._outcome(future)
            if not done:
                time.sleep(_POLL_SECONDS)

    def _submit(self, task: Task) -> Any:
        try:
            return self._client.submit(work, task, pure=False)
        except Exception:  # Dask raises a plain Exception once it has given up
            raise self._lost() from None

    def _outcome(self, future: Any) -> Outcome:
        from distributed import KilledWorker

        try:
            outcome: Outcome = future.result()
        except KilledWorker:
            return _DIED
        except (CancelledError, OSError):
            raise self._lost() from None
        except Exception as error:  # `work` raises nothing, so the cluster could not load it
            raise InputError(
                f"--scheduler {self._address}: install this release of mcx-analyze for the scheduler and every "
                f"worker: {_brief(error)}"
            ) from None
        return outcome

    def _count_threads(self) -> int:
        now = time.monotonic()
        if self._client.status != "running":
            raise self._lost()
        if now - self._counted >= _COUNT_SECONDS:
            try:
                self._threads, self._counted = sum(_within(SILENT_SECONDS, self._client.nthreads).values()), now
            except Exception:  # as in `_submit`
                raise self._lost() from None
        if self._threads:
            self._workerless_since = None
        elif self._workerless_since is None:
            self._workerless_since = now
        elif now - self._workerless_since > WORKERLESS_SECONDS:
            raise InputError(f"--scheduler {self._address}: it has had no worker for {WORKERLESS_SECONDS} s")
        return self._threads

    def _lost(self) -> InputError:
        return InputError(f"--scheduler {self._address}: the connection was lost; the same command resumes")


def _within(seconds: float, call: Callable[[], Any]) -> Any:
    """Dask's own timeouts do not cover a peer that accepts a connection and says nothing. Raises TimeoutError."""
    answer: Future[Any] = Future()

    def ask() -> None:
        try:
            answer.set_result(call())
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    return answer.result(seconds)


def _brief(error: Exception) -> str:
    return f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
