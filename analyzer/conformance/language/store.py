"""What is made of the shipped rules once: when the wheel is built, or by a first run, beside the package's bytecode.

It is trusted as far as the bytecode is. If it is missing, damaged, stale or cannot be written, it is made again.
"""

import os
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path
from threading import get_ident

BUILT = Path(__file__).with_name("built")  # only a wheel has it
_CHECKSUM = 4


def location() -> Path:
    return Path(cache_from_source(__file__)).parent


class Store:
    def __init__(self, folders: Sequence[Path] = ()) -> None:
        """All the folders are read, and the last is written."""
        self._folders = folders or (BUILT, location())

    def read(self, name: str, stamp: bytes) -> Iterator[memoryview]:
        """What was written under this name with this stamp, from each folder that has it."""
        for folder in self._folders:
            try:
                stored = memoryview((folder / f"{name}.rules").read_bytes())
            except OSError:
                continue
            head, data = stored[: len(stamp) + _CHECKSUM], stored[len(stamp) + _CHECKSUM :]
            if data and head == _head(stamp, data):
                yield data

    def write(self, name: str, stamp: bytes, data: bytes) -> None:
        path = self._folders[-1] / f"{name}.rules"
        unfinished = path.with_suffix(f".{os.getpid()}-{get_ident()}")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished.touch(0o644, exist_ok=False)
            unfinished.write_bytes(_head(stamp, data) + data)
            unfinished.replace(path)
        except OSError:
            with suppress(OSError):
                unfinished.unlink()


def _head(stamp: bytes, data: bytes | memoryview) -> bytes:
    return stamp + zlib.crc32(data).to_bytes(_CHECKSUM)
