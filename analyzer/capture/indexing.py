"""Reads each file once, to learn where its frames lie."""

from array import array
from collections.abc import Callable, Iterator
from dataclasses import field
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from analyzer.capture import codes, formats
from analyzer.capture.clocks import Clock, clock_of
from analyzer.capture.model import CaptureFile
from analyzer.capture.rows import Rows
from analyzer.capture.storage import CorruptError, CutError, Extent, LimitError, Reader, StoredFile, room_to_unpack
from analyzer.capture.window import OnLeave, Window
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.health import Code

if TYPE_CHECKING:
    from analyzer.capture.hosts import HostFinder

BULK_BYTES = 8 * limits.MIB  # from which a capture repays the import of numpy

_UNKNOWN_FORMAT = "not a pcap or pcapng capture, a tar or ZIP archive, or a text log with whole SIP messages"
_OTHER_FORMATS = {
    b"Rar!": "a RAR archive; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"\x04\x22\x4d\x18": "compressed with LZ4; unpack it first with lz4 -d",
    b"snoo": "a snoop capture; convert it with editcap -F pcapng",
    b"GMBU": "a Network Monitor capture; convert it with editcap -F pcapng",
}


@dataclass(slots=True)
class IndexedFile:
    file: CaptureFile
    extent: Extent  # as stored, and then where its frames lie
    remarks: formats.Remarks
    rows: Rows = field(default_factory=Rows)
    octets: int = 0  # of its frames
    clock: Clock = field(default_factory=Clock)
    broken: tuple[Code, str] | None = None  # why its rest was not read
    hosts: "HostFinder | None" = None  # that has seen all its frames


class Indexer:
    def __init__(self, size: int, temporary_file: Callable[[], Path], with_hosts: bool) -> None:
        """`size` is that of all files. They share the room for what is decompressed."""
        self._size, self._temporary_file, self._with_hosts = size, temporary_file, with_hosts
        self._room = self._room_left = room_to_unpack(size)
        self._frames = self._frames_left = max(size, limits.FRAMES_ALWAYS)

    def index(self, state: IndexedFile, path: Path, on_read: Callable[[int], None]) -> None:
        """`on_read` is told how far the stored file has been read."""
        stored = StoredFile(path, state.file.size, on_read)
        chunks = stored.chunks()
        head = _capture_head(state.extent.label, chunks)
        if not formats.is_capture(head):
            _index_log(state, head, chunks)
        elif stored.is_compressed():
            self._spool(state, chain([head], chunks))
            self._index_capture(state, lambda offset: self._count_frames(state))
        else:
            self._index_capture(state, on_read)
        state.file.frames = len(state.rows)
        self._frames_left -= len(state.rows)
        state.octets = _total(state.rows.sizes, self._is_large(state))
        state.clock = clock_of(state.rows.times, self._is_large(state))

    def _count_frames(self, state: IndexedFile) -> None:
        """Empty records compress to almost nothing, and each takes a row in memory."""
        if len(state.rows) > self._frames_left:
            raise LimitError(f"the input unpacks to more than {self._frames:,} frames")

    def _is_large(self, state: IndexedFile) -> bool:
        return max(self._size, state.extent.size) >= BULK_BYTES

    def _index_capture(self, state: IndexedFile, on_read: Callable[[int], None]) -> None:
        with Reader([state.extent]) as reader:
            window = Window(reader, state.extent, self._is_large(state), on_read, self._find_hosts(state))
            try:
                formats.index_records(window, state.rows, state.remarks)
            except CutError as error:
                state.broken = state.broken or _broken(state, error)
            except (CorruptError, LimitError) as error:
                state.broken = _broken(state, error)
            window.leave()

    def _find_hosts(self, state: IndexedFile) -> OnLeave | None:
        if not (self._with_hosts and self._is_large(state)):
            return None
        from analyzer.capture.hosts import HostFinder

        state.hosts = HostFinder()
        return partial(state.hosts.add_new_rows, state.rows)

    def _spool(self, state: IndexedFile, chunks: Iterator[bytes]) -> None:
        """Decompresses to a temporary file. What precedes damage or the limit is kept."""
        try:
            path = self._temporary_file()
            with path.open("wb") as copy:
                self._copy(state, chunks, copy.write)
            state.extent = state.extent._replace(size=path.stat().st_size, content=path)
        except OSError as error:
            what = f"{state.extent.label}: cannot be decompressed to the temporary folder: {error.strerror}"
            raise InputError(f"{what}; free some space, or name another folder in TMPDIR") from None

    def _copy(self, state: IndexedFile, chunks: Iterator[bytes], write: Callable[[bytes], int]) -> None:
        try:
            for chunk in chunks:
                written = write(chunk[: self._room_left])
                self._room_left -= written
                if written < len(chunk):
                    raise LimitError(f"the input unpacks to more than {self._room // limits.MIB:,} MiB")
        except (CutError, CorruptError, LimitError) as error:
            state.broken = _broken(state, error)


def _total(sizes: "array[int]", in_bulk: bool) -> int:
    if not in_bulk:
        return sum(sizes)
    from analyzer.capture.columns import view

    return int(view(sizes).sum(dtype="i8"))


def _broken(state: IndexedFile, error: CutError | CorruptError | LimitError) -> tuple[Code, str]:
    if isinstance(error, LimitError):
        return limits.LIMIT_EXCEEDED, f"The rest of {state.file.name} was not read: {error}. Decompress it first."
    if isinstance(error, CutError):
        return codes.CUT_FILE, f"{state.file.name} ends in the middle of a record. It was read up to there."
    return codes.CORRUPT_FILE, f"{state.file.name} is damaged: {error}. It was read up to there."


def _capture_head(label: str, chunks: Iterator[bytes]) -> bytes:
    head = b""
    try:
        while len(head) < 4 and (chunk := next(chunks, b"")):
            head += chunk
    except (CutError, CorruptError):
        raise InputError(f"{label}: the compressed file is cut or damaged before its first packet") from None
    if not head:
        raise InputError(f"{label}: is empty")
    if head[:4] in _OTHER_FORMATS:
        raise InputError(f"{label}: is {_OTHER_FORMATS[head[:4]]}")
    return head


def _index_log(state: IndexedFile, head: bytes, chunks: Iterator[bytes]) -> None:
    """Its frames are made up, and stay in memory."""
    from analyzer.capture.sip_log.frames import log_frames, read_log

    entries, log = read_log(head, chunks)
    if not entries:
        raise InputError(f"{state.extent.label}: is {_UNKNOWN_FORMAT}")
    state.file.log = log
    if log.unread:
        state.broken = limits.LIMIT_EXCEEDED, f"The rest of {state.file.name} was not read: {log.unread}."
    content = bytearray()
    for _, time, link_type, data, length in log_frames(entries, log):
        state.rows.add(state.extent.base + len(content), len(data), min(length, 0xFFFFFFFF), time, link_type)
        content += data
    state.extent = state.extent._replace(size=len(content), content=bytes(content))
