"""One or more capture files, archives or pipes, opened and indexed as a single capture."""

import os
import shutil
import stat
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import BinaryIO, Self

from analyzer.capture import codes, formats
from analyzer.capture.file_health import hide_all_but_sip, report_files
from analyzer.capture.frames import Frames
from analyzer.capture.index import Index, Recording, Runs
from analyzer.capture.indexing import IndexedFile, Indexer
from analyzer.capture.merge import merge_files
from analyzer.capture.model import CaptureFile, Progress
from analyzer.capture.storage import FILE_SPACING, Extent, Hashing, head_of_file, is_archive
from analyzer.common.errors import InputError
from analyzer.common.health import Health
from analyzer.common.textfile import decode
from analyzer.keys.keylog import read_key_log
from analyzer.keys.keyring import Keyring
from analyzer.keys.loader import add_packed_keys


class Source:
    """A context manager. "-" is standard input. Temporary files last until it is left."""

    def __init__(self, paths: Sequence[str | os.PathLike[str]]) -> None:
        self.files: list[CaptureFile] = []
        self._given = [os.fspath(path) for path in paths]
        self._key_files: list[tuple[str, Path]] = []  # inside archives: the name to show, and a copy
        self._warnings: list[str] = []
        self._stored: list[Extent] = []
        self._hashing = Hashing(self._stored)
        self._paths: list[Path] = []
        self._unread_archives: list[str] = []
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if not self._given:
            raise InputError("no capture file was given")
        names = Counter(Path(given).name for given in self._given)
        with ExitStack() as self._cleanup:
            for given in self._given:
                path = self._rereadable(given)
                name = "stdin" if given == "-" else Path(given).name if names[Path(given).name] == 1 else given
                label = "standard input" if given == "-" else given
                head = head_of_file(path, 512)
                if is_archive(head) and not formats.is_capture(head):
                    self._add_archive(path, name, label)
                else:
                    self._add(path, name, label)
            kept = self._cleanup.pop_all()
        self._cleanup = kept
        return self

    def __exit__(self, *_: object) -> None:
        self._hashing.stop()
        self._cleanup.close()

    def index(self, keyring: Keyring, progress: Progress | None = None, with_hosts: bool = False) -> Index:
        """Reads the files once. The keys in them, and those packed with them, go to `keyring`.

        `with_hosts` says that `Index.hosts` will be called. One large file is then not read again for it.
        """
        add_packed_keys(keyring, self._key_files)
        keyring.warnings += [warning for warning in self._warnings if warning not in keyring.warnings]
        health = Health()
        states = self._index_files(keyring, health, progress, with_hosts and len(self.files) == 1)
        rows, runs = (states[0].rows, Runs()) if len(states) == 1 else merge_files(states, health)
        start = min((state.clock.first.time for state in states if state.clock.first), default=None)
        end = max(
            (max(state.clock.latest, state.remarks.end or 0) for state in states if state.clock.last), default=None
        )
        report_files(states, health)
        for text in self._unread_archives:
            health.notice(codes.ARCHIVE_UNREAD, None, f"T{text[1:]}.")
        if all(file.log for file in self.files) and start and end:
            hide_all_but_sip(len(rows), end, health)
        size = sum(state.octets for state in states)
        frames = Frames(range(1, len(rows) + 1), rows, [state.extent for state in states], size)
        return Index(Recording(self.files, start, end, health.notices, health.gaps, runs), frames, states[0].hosts)

    def start_hashing(self) -> None:
        """In a thread."""
        self._hashing.start()

    def pause_hashing(self) -> None:
        """For a fork, which no other thread may outlive."""
        self._hashing.stop()

    def finish(self) -> None:
        """Gives each file its SHA-256."""
        for file, digest in zip(self.files, self._hashing.digests(), strict=True):
            file.sha256 = digest

    def _index_files(
        self, keyring: Keyring, health: Health, progress: Progress | None, with_hosts: bool
    ) -> list[IndexedFile]:
        total, done, states = sum(file.size for file in self.files), 0, []

        def on_read(offset: int) -> None:
            if progress:
                progress(done + offset, total)

        indexer = Indexer(total, self._temporary_file, with_hosts)
        for file, path, extent in zip(self.files, self._paths, self._stored, strict=True):
            remarks = formats.Remarks(partial(_take_secrets, f"{file.name} (embedded)", keyring, health))
            states.append(IndexedFile(file, extent, remarks))
            indexer.index(states[-1], path, on_read)
            done += file.size
        return states

    def _add(self, path: Path, name: str, label: str) -> None:
        size = path.stat().st_size
        self._paths.append(path)
        self._stored.append(Extent(len(self.files) * FILE_SPACING, size, path.absolute(), label))
        self.files.append(CaptureFile(name, size=size))

    def _add_archive(self, path: Path, name: str, label: str) -> None:
        from analyzer.capture import archives

        try:
            contents = archives.unpack(path, label, self._temporary_folder())
        except OSError as error:
            raise InputError(f"{label}: cannot be unpacked to a temporary folder: {error.strerror}") from None
        for member, copy in contents.captures:
            self._add(copy, f"{name}/{member}", f"{label}/{member}")
        self._key_files += [(f"{name}/{member}", copy) for member, copy in contents.key_files]
        if contents.passed_over:
            self._warnings.append(f"{name}: not used: {archives.named(contents.passed_over)}")
        if contents.unread:
            self._unread_archives.append(f"the rest of {name} was not read: {contents.unread}")

    def _temporary_folder(self) -> Path:
        import tempfile

        return Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="mcx-analyze-")))

    def _temporary_file(self) -> Path:
        return self._temporary_folder() / "capture"

    def _rereadable(self, given: str) -> Path:
        if given == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise InputError("standard input: nothing is piped in")
            return self._spool(sys.stdin.buffer)
        path = Path(given)
        try:
            mode = path.stat().st_mode
            if stat.S_ISREG(mode):
                return path
            if not stat.S_ISFIFO(mode):
                raise InputError(f"{given}: is {'a folder' if stat.S_ISDIR(mode) else 'a device'}, not a capture file")
            with path.open("rb") as pipe:
                return self._spool(pipe)
        except OSError as error:
            raise InputError(f"{given}: {error.strerror or 'cannot be read'}") from None

    def _spool(self, pipe: BinaryIO) -> Path:
        try:
            path = self._temporary_file()
            with path.open("wb") as copy:
                shutil.copyfileobj(pipe, copy)
        except OSError as error:
            raise InputError(f"piped input cannot be kept in a temporary file: {error.strerror}") from None
        return path


def _take_secrets(origin: str, keyring: Keyring, health: Health, key_log: bytes) -> None:
    secrets, problems = read_key_log(decode(key_log), origin)
    for secret in secrets:
        keyring.add(secret)
    for problem in problems:
        health.notice(codes.SECRETS_UNREAD, None, str(problem))
    if origin not in keyring.files:
        keyring.files.append(origin)
