"""Workers on a Dask cluster. This is the only network connection of the product, to the address given.

Dask keeps a task in memory, but spills results to disk when a worker is short of it. So each result is encrypted,
under a key that only its task holds.
"""

import logging
import os
import re
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from analyzer.common.errors import InputError
from analyzer.workers import calls
from analyzer.workers.model import Lost, R, T

CONNECT_SECONDS = 5
SILENT_SECONDS = WORKERLESS_SECONDS = 30
_POLL_SECONDS, _COUNT_SECONDS, _CLOSE_SECONDS = 0.02, 1.0, 2.0
_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[\da-fA-F:.]+\]):(\d{1,5})")
_DIED = calls.lost("the workers that took it died; if memory ran out, give them more")
_BLOCK = 16


@contextmanager
def connect(address: str, jobs: int | None) -> Iterator["Cluster"]:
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
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            # Without `direct_to_workers`, results come through the scheduler, and no worker is connected to.
            settings = {"timeout": CONNECT_SECONDS, "set_as_default": False, "direct_to_workers": False}
            client = _within(CONNECT_SECONDS, lambda: Client(address, **settings))
        except OSError:
            raise InputError(f"--scheduler {address}: no Dask scheduler answered within {CONNECT_SECONDS} s") from None
        except Exception as error:  # TLS settings, or a release that speaks otherwise: Dask has no one class for them
            raise InputError(f"--scheduler {address}: cannot connect: {_brief(error)}") from None
        try:
            yield Cluster(client, address, jobs)
        finally:
            with suppress(OSError, CancelledError):
                _within(_CLOSE_SECONDS, client.close)


@dataclass(frozen=True, repr=False)  # Dask logs the arguments of a task that fails
class _Call:
    octets: bytes
    key: bytes = field(default_factory=lambda: os.urandom(32))


def _encrypted_answer(call: _Call) -> tuple[bytes, bytes]:
    """Runs on the cluster, perhaps more than once."""
    counter = os.urandom(_BLOCK)
    return counter, _aes_ctr(call.key, counter, calls.answer(call.octets))


def _aes_ctr(key: bytes, counter: bytes, data: bytes) -> bytes:
    return Cipher(algorithms.AES(key), modes.CTR(counter)).encryptor().update(data)


class Cluster:
    remote = True

    def __init__(self, client: Any, address: str, jobs: int | None) -> None:
        self._client, self._address, self._jobs = client, address, jobs
        self._threads = 0
        self._counted = -_COUNT_SECONDS
        self._workerless_since: float | None = None

    def run(self, function: Callable[[T], R], tasks: Iterator[T]) -> Iterator[tuple[T, R | Lost]]:
        """The scheduler itself gives the task of a lost worker to another, a few times."""
        failed: list[T] = []
        suspects: list[T] = []
        for task, answer in self._answers(function, tasks, self._jobs):
            if calls.is_lost(answer):
                (suspects if answer == _DIED else failed).append(task)
            else:
                yield task, calls.unpack(answer)
        # Dask blames a death on every task that the worker held. Alone, only the one at fault fails again.
        for again, jobs in ((failed, self._jobs), (suspects, 1)):
            for task, answer in self._answers(function, iter(again), jobs):
                yield task, calls.unpack(answer)

    def _answers(self, function: Callable[[T], R], tasks: Iterator[T], jobs: int | None) -> Iterator[tuple[T, bytes]]:
        """Each thread has one task and one to follow, so none idles, and neither side holds many results."""
        running: dict[Any, tuple[T, bytes]] = {}
        while True:
            most = 2 * max(1, self._count_threads())
            for task in islice(tasks, max(0, min(most, jobs or most) - len(running))):
                call = _Call(calls.pack(function, task))
                running[self._submit(call)] = task, call.key
            if not running:
                return
            if future := next((future for future in running if future.done()), None):
                task, key = running.pop(future)
                yield task, self._answer(future, key)
            else:
                time.sleep(_POLL_SECONDS)

    def _submit(self, call: _Call) -> Any:
        try:
            return self._client.submit(_encrypted_answer, call, key=f"mcx-analyze-{os.urandom(16).hex()}")
        except Exception:  # Dask raises a plain Exception once it has given up
            raise self._lost() from None

    def _answer(self, future: Any, key: bytes) -> bytes:
        from distributed import KilledWorker

        try:
            counter, encrypted = future.result()
        except KilledWorker:
            return _DIED
        except (CancelledError, OSError):
            raise self._lost() from None
        except Exception as error:  # the task raises nothing, so the cluster could not load it
            raise InputError(
                f"--scheduler {self._address}: install this release of mcx-analyze for the scheduler and every "
                f"worker: {_brief(error)}"
            ) from None
        finally:
            future.release()
        return _aes_ctr(key, counter, encrypted)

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
        return InputError(f"--scheduler {self._address}: the connection was lost; run the command again")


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
