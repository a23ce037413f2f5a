"""A capture file as it is stored: its octets by their places, its content decompressed, and its SHA-256."""

import hashlib
import io
import os
import sys
import threading
import zlib
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import repeat
from operator import sub
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from analyzer.common import limits
from analyzer.common.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

CHUNK = 1 << 18
NEAR = 2048  # octets between two frames that cost less to read than another system call
FILE_SPACING = 1 << 44  # between the places at which two files begin
_FILES_OPEN = 16  # a ring buffer can have thousands
_HASHED_AT_ONCE = 1 << 22  # after each piece, the thread waits for the interpreter's lock
# A zstd decompressor has no output limit, and 4 octets can stand for 128 KiB: only a small input bounds it.
_ZSTD_INPUT = 512


class CutError(Exception):
    """The file ends too early."""


class CorruptError(Exception):
    """The file cannot be followed any further. The text says why."""


class LimitError(Exception):
    """The text says which."""


class Extent(NamedTuple):
    """The octets that have the places from `base` on. A file that has grown since is read only up to `size`."""

    base: int
    size: int
    content: Path | bytes
    label: str  # for an error


class Reader:
    """A context manager that reads octets by their places."""

    def __init__(self, extents: Sequence[Extent]) -> None:
        self._extents, self._bases = extents, [extent.base for extent in extents]
        self._open: dict[int, io.FileIO] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        while self._open:
            self._open.popitem()[1].close()

    def read(self, place: int, size: int) -> bytes:
        base, _, content, label = self._extents[bisect_right(self._bases, place) - 1]
        if isinstance(content, bytes):
            return content[place - base : place - base + size]
        try:
            file = self._open.get(base) or self._opened(base, content)
            data = _read_at(file, size, place - base)
            while len(data) < size and (more := _read_at(file, size - len(data), place - base + len(data))):
                data += more
        except OSError as error:
            raise InputError(f"{label}: {error.strerror or 'cannot be read'}") from None
        if len(data) < size:
            raise InputError(f"{label}: became shorter while it was analysed; analyse a copy of it")
        return data

    def read_each(self, places: Sequence[int], sizes: Sequence[int]) -> list[bytes]:
        """As `read`. In the usual case, no Python runs between the system calls."""
        with suppress(OSError):
            pieces = list(self._read_quickly(places, sizes))
            if sum(map(len, pieces)) == sum(sizes):
                return pieces
        return list(map(self.read, places, sizes))

    def read_joined(self, places: Sequence[int], sizes: Sequence[int]) -> bytes:
        """Each piece is added while it is in the processor's cache, and leaves its memory to the next."""
        if len(places) == 1:
            return self.read(places[0], sizes[0])
        total = sum(sizes)
        with suppress(OSError), io.BytesIO(bytes(total)) as joined:
            joined.writelines(self._read_quickly(places, sizes))
            if joined.tell() == total:
                return joined.getvalue()
        return b"".join(map(self.read, places, sizes))

    def _read_quickly(self, places: Sequence[int], sizes: Sequence[int]) -> Iterator[bytes]:
        """May raise OSError, or give too few octets."""
        base, size, content, _ = self._extents[bisect_right(self._bases, min(places)) - 1]
        if sys.platform != "win32" and isinstance(content, Path) and max(places) <= base + size:
            file = self._open.get(base) or self._opened(base, content)
            return map(os.pread, repeat(file.fileno()), sizes, map(sub, places, repeat(base)))
        return map(self.read, places, sizes)

    def _opened(self, base: int, path: Path) -> io.FileIO:
        if len(self._open) >= _FILES_OPEN:
            self._open.pop(next(iter(self._open))).close()
        file = self._open[base] = io.FileIO(path)
        return file


def _read_at(file: io.FileIO, size: int, offset: int) -> bytes:
    if sys.platform != "win32":
        return os.pread(file.fileno(), size, offset)
    file.seek(offset)
    return file.read(size)


class Hashing:
    """The SHA-256 of each extent. In a thread it takes another core, since hashlib gives up the interpreter's lock."""

    def __init__(self, extents: Sequence[Extent]) -> None:
        self._extents = extents
        self._digests: list[str] = []
        self._thread: threading.Thread | None = None
        self._digest, self._hashed = hashlib.sha256(), 0  # of the extent in hand
        self._stopped = False

    def start(self) -> None:
        """Or goes on where it was stopped."""
        self._stopped = False
        if not self._thread:
            thread = threading.Thread(target=self._in_thread, daemon=True)
            with suppress(RuntimeError):  # the system allows no further thread
                thread.start()
                self._thread = thread

    def digests(self) -> list[str]:
        """Does what no thread has done, and so raises what has stopped one."""
        while self._thread and self._thread.is_alive():
            self._thread.join(0.1)  # on Windows, Ctrl-C does not end a wait
        self._stopped = False
        self._hash()
        return self._digests

    def stop(self) -> None:
        """Waits for one piece at most. Windows cannot remove a file that is open."""
        self._stopped = True
        if self._thread:
            self._thread.join(1.0)
            self._thread = self._thread if self._thread.is_alive() else None

    def _in_thread(self) -> None:
        with suppress(InputError, MemoryError):
            self._hash()

    def _hash(self) -> None:
        for extent in self._extents[len(self._digests) :]:
            with Reader([extent]) as reader:
                while left := extent.size - self._hashed:
                    if self._stopped:
                        return
                    self._digest.update(reader.read(extent.base + self._hashed, min(_HASHED_AT_ONCE, left)))
                    self._hashed += min(_HASHED_AT_ONCE, left)
            self._digests.append(self._digest.hexdigest())
            self._digest, self._hashed = hashlib.sha256(), 0


class StoredFile(io.RawIOBase):
    """The first `size` octets of a file, from its start. It is open only while a chunk is read."""

    def __init__(self, path: Path, size: int, on_read: Callable[[int], None] = lambda offset: None) -> None:
        self._path, self._size, self._on_read = path, size, on_read
        self._offset = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self._next(len(view))
        view[: len(data)] = data
        return len(data)

    def is_compressed(self) -> bool:
        magic = self._read_at(0, 6)
        return _is_zstd(magic) or magic.startswith((b"\x1f\x8b", b"BZh", b"\xfd7zXZ\0"))

    def chunks(self) -> Iterator[bytes]:
        """The content, decompressed."""
        if not self.is_compressed():
            return iter(lambda: self._next(CHUNK), b"")
        magic = self._read_at(0, 6)
        stored: io.BufferedReader = io.BufferedReader(self, CHUNK)
        return _unzstd(stored) if _is_zstd(magic) else _inflate(magic, stored)

    def _next(self, size: int) -> bytes:
        data = self._read_at(self._offset, min(size, self._size - self._offset))
        self._offset += len(data)
        self._on_read(self._offset)
        return data

    def _read_at(self, offset: int, size: int) -> bytes:
        try:
            with self._path.open("rb") as stream:
                stream.seek(offset)
                return stream.read(size)
        except OSError as error:
            raise InputError(f"{self._path}: {error.strerror or 'cannot be read'}") from None


def content_of(path: Path) -> Iterator[bytes]:
    """Decompressed."""
    return StoredFile(path, path.stat().st_size).chunks()


def room_to_unpack(size: int) -> int:
    """How many octets may be written to the temporary folder for so many that are stored."""
    return min(max(size * limits.INFLATION, limits.ARCHIVE_BYTES_ALWAYS), limits.ARCHIVE_BYTES)


def head_of_file(path: Path, size: int) -> bytes:
    """The first octets of the content, as far as they can be read."""
    head, chunks = b"", content_of(path)
    with suppress(CutError, CorruptError):
        while len(head) < size and (chunk := next(chunks, b"")):
            head += chunk
    return head[:size]


def is_archive(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06")) or head[257:263] in (b"ustar\0", b"ustar ")


def _is_zstd(magic: bytes) -> bool:
    return magic.startswith(b"\x28\xb5\x2f\xfd") or magic[1:4] == b"\x2a\x4d\x18"  # a frame, or a skippable one


def _inflate(magic: bytes, stored: io.BufferedReader) -> Iterator[bytes]:
    import bz2
    import gzip
    import lzma

    stream: io.BufferedIOBase
    if magic.startswith(b"\x1f\x8b"):
        stream = gzip.GzipFile(fileobj=stored)
    else:
        stream = bz2.BZ2File(stored) if magic.startswith(b"BZh") else lzma.LZMAFile(stored)  # noqa: SIM115
    try:
        # Unlike read, read1 hands over what precedes a cut before it raises.
        yield from iter(lambda: stream.read1(CHUNK), b"")
    except EOFError:
        raise CutError from None
    except (OSError, zlib.error, lzma.LZMAError):
        raise CorruptError("its compressed data is not valid") from None


def _unzstd(stored: io.BufferedReader) -> Iterator[bytes]:
    import zstandard

    decompressor = zstandard.ZstdDecompressor()
    frame = decompressor.decompressobj()
    try:
        while data := (frame.eof and frame.unused_data) or stored.read(_ZSTD_INPUT):
            if frame.eof:
                frame = decompressor.decompressobj()
            if chunk := frame.decompress(data):
                yield chunk
    except zstandard.ZstdError:
        raise CorruptError("its compressed data is not valid") from None
    if not frame.eof:
        raise CutError
