"""Tar and ZIP archives. Members are copied to numbered files: no name, link or mode of the archive is ever used."""

import io
import lzma
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import field
from pathlib import Path
from typing import IO, TYPE_CHECKING

from analyzer.capture.formats import is_capture
from analyzer.capture.sip_log.frames import is_log
from analyzer.capture.storage import (
    CHUNK,
    CorruptError,
    CutError,
    LimitError,
    content_of,
    head_of_file,
    is_archive,
    room_to_unpack,
)
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.keys.loader import is_key_file

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_HEADER_BYTES = limits.MIB  # of one tar member, with its long name and extended attributes
_NAME_LENGTH = 200
_NAMES_SHOWN = 5
_DAMAGE = (
    *(CutError, CorruptError, tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error),
    *(EOFError, ValueError, IndexError, OverflowError, NotImplementedError, RecursionError),
)

Member = tuple[str, Path]  # its name in the archive, and our copy


@dataclass(slots=True)
class Contents:
    captures: list[Member] = field(default_factory=list)  # or else text logs
    key_files: list[Member] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    unread: str = ""  # why the rest of the archive was not read


def unpack(path: Path, label: str, folder: Path) -> Contents:
    """Raises InputError if it holds nothing to analyse."""
    contents, logs = Contents(), []
    for name, copy in _copies(path, folder, contents):
        head = head_of_file(copy, limits.MIB)
        if is_capture(head):
            contents.captures.append((name, copy))
        elif is_archive(head):
            contents.passed_over.append(f"{name} (an archive inside the archive)")
        elif is_log(head):
            logs.append((name, copy))
        elif copy.stat().st_size <= limits.LOG_BYTES and is_key_file(name, head):
            contents.key_files.append((name, copy))
        else:
            contents.passed_over.append(name)
            copy.unlink()
    if contents.captures:  # a log would show their messages again, by another clock
        contents.passed_over[:0] = [f"{name} (a SIP text log beside a capture)" for name, _ in logs]
    contents.captures = sorted(contents.captures or logs)
    if not contents.captures:
        reasons = [contents.unread, contents.passed_over and f"it holds {named(contents.passed_over)}"]
        why = "".join(f"; {reason}" for reason in reasons if reason)
        raise InputError(f"{label}: no capture or SIP text log was found in the archive{why}")
    return contents


def named(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")


def _copies(path: Path, folder: Path, contents: Contents) -> list[Member]:
    """What precedes damage or a limit is kept, also of the member in hand."""
    room = room_to_unpack(path.stat().st_size)
    too_large = f"it unpacks to more than {room // limits.MIB:,} MiB"
    copies: list[Member] = []
    members = _of_zip(path, contents) if zipfile.is_zipfile(path) and _begins_as_zip(path) else _of_tar(path)
    try:
        for count, (name, stream) in enumerate(members):
            if count >= limits.ARCHIVE_MEMBERS:
                raise LimitError(f"it has more than {limits.ARCHIVE_MEMBERS:,} members")
            if stream is None:
                continue
            copy = folder / str(count)
            with copy.open("wb") as out:
                if not name.rpartition("/")[2].startswith("._"):  # macOS adds one for each file
                    copies.append((_shown(name), copy))
                while chunk := stream.read(io.DEFAULT_BUFFER_SIZE):
                    if (room := room - len(chunk)) < 0:
                        raise LimitError(too_large)
                    out.write(chunk)
    except LimitError as error:
        contents.unread = str(error)
    except _DAMAGE:
        contents.unread = "it is cut or damaged"
    except OSError as error:
        contents.unread = f"it cannot be unpacked to the temporary folder ({error.strerror})"
    return copies


def _shown(name: str) -> str:
    return "".join(c if c.isprintable() else "?" for c in name.removeprefix("./")[-_NAME_LENGTH:])


def _begins_as_zip(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(2) == b"PK"


def _of_zip(path: Path, contents: Contents) -> Iterator[tuple[str, IO[bytes] | None]]:
    with zipfile.ZipFile(path) as archive:
        for info in archive.infolist():
            # zipfile bounds the output of no other method.
            unread = "encrypted" if info.flag_bits & 1 else "not deflated" if info.compress_type not in (0, 8) else ""
            if unread:
                contents.passed_over.append(f"{_shown(info.filename)} ({unread}: unpack it first)")
            if unread or info.filename.endswith("/"):
                yield info.filename, None
            else:
                with archive.open(info) as stream:
                    yield info.filename, stream


def _of_tar(path: Path) -> Iterator[tuple[str, IO[bytes] | None]]:
    stream = _Stream(content_of(path))
    with tarfile.open(fileobj=stream, mode="r|") as archive:
        while info := archive.next():
            stream.allowed = info.size + CHUNK if info.isreg() and not info.issparse() else CHUNK
            yield info.name, archive.extractfile(info) if info.isreg() else None
            stream.allowed = _HEADER_BYTES


class _Stream(io.RawIOBase):
    """tarfile reads a header whole, whatever size it claims. So it gets only as much as is `allowed`."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.allowed = _HEADER_BYTES
        self._chunks, self._rest = chunks, memoryview(b"")

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(view), len(self._rest))
        self.allowed -= size
        if self.allowed < 0:
            raise LimitError("a member is larger than its kind allows")
        view[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
