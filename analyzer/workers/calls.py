"""A call and its answer as octets. Each is pickled once, and passed on unopened until it arrives."""

import pickle
from collections.abc import Callable
from typing import Any

from analyzer.common.errors import InputError
from analyzer.workers.model import Lost

TRIES = 2
_LOST = b"lost: "  # no pickle starts so


def pack(function: Callable[[Any], Any], task: object) -> bytes:
    return pickle.dumps((function, task), pickle.HIGHEST_PROTOCOL)


def answer(call: bytes) -> bytes:
    """Runs in the worker, and raises nothing."""
    try:
        function, task = pickle.loads(call)
        return pickle.dumps(function(task), pickle.HIGHEST_PROTOCOL)
    except InputError as error:
        return pickle.dumps(InputError(str(error)), pickle.HIGHEST_PROTOCOL)
    except MemoryError:
        return lost("its worker ran out of memory")
    except Exception as error:  # its own text may quote a secret
        return lost(f"mcx-analyze failed on it with {type(error).__name__} {_place(error)}")


def lost(reason: str) -> bytes:
    return _LOST + reason.encode()


def is_lost(answer: bytes) -> bool:
    return answer.startswith(_LOST)


def unpack(answer: bytes) -> Any:
    if is_lost(answer):
        return Lost(answer.removeprefix(_LOST).decode())
    result = pickle.loads(answer)
    if isinstance(result, InputError):
        raise result
    return result


def _place(error: Exception) -> str:
    trace = error.__traceback__
    assert trace is not None
    while trace.tb_next:
        trace = trace.tb_next
    return f"in {trace.tb_frame.f_globals.get('__name__')}, line {trace.tb_lineno}"
