"""Finds the captures of a folder, and gives each a name for its reports that no other can have."""

import hashlib
import os
import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from analyzer.campaign.pairing import undated
from analyzer.capture.formats import is_capture
from analyzer.capture.sip_log.frames import is_log
from analyzer.capture.storage import CHUNK, CorruptError, CutError, StoredFile, head_of_file, is_archive
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.result.texts import printable

_CAPTURE_NAME = re.compile(r"\.(?:pcap|pcapng|cap)(?:\.(?:gz|bz2|xz|zstd?))?\Z", re.I)
_LONGEST_STEM = 80  # Windows allows a whole path 260 characters


@dataclass(frozen=True)
class Capture:
    path: Path
    name: str
    stem: str
    undated: str = ""  # see Entry


def find_captures(folder: Path, out: Path, anonymize: bool) -> list[Capture]:
    """What cannot be listed or opened is among them, so that it is named as broken."""
    paths = _walk(folder, {os.path.realpath(out)})
    return sorted((_named(path, folder, anonymize) for path in paths), key=lambda capture: capture.name)


def _walk(root: Path, seen: set[str]) -> Iterator[Path]:
    folders = [root]
    while folders:
        folder = folders.pop(0)
        if (real := os.path.realpath(folder)) in seen:  # a link may lead back
            continue
        seen.add(real)
        try:
            paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
        except OSError as error:
            if folder == root:
                raise InputError(f"{folder}: {error.strerror}") from None
            yield folder
            continue
        captures, others = [], []
        for path in paths:
            if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
                folders.append(path)
            elif _CAPTURE_NAME.search(path.name) or _holds_capture(path):
                captures.append(path)
            elif os.path.isfile(path):  # noqa: PTH113 - as above
                others.append(path)
        yield from captures
        # A log beside a capture shows its messages again, and less.
        yield from (path for path in others if _is_archive_or_log(path, logs=not captures))


def _is_archive_or_log(path: Path, logs: bool) -> bool:
    """An archive of other things, such as firmware, is passed over like any other file."""
    try:
        if not is_archive(head_of_file(path, 512)):
            return logs and is_log(head_of_file(path, limits.MIB))
        from analyzer.capture.archives import unpack

        with TemporaryDirectory() as folder:
            return bool(unpack(path, path.name, Path(folder)).captures)
    except (OSError, InputError):
        return False


def _holds_capture(path: Path) -> bool:
    try:
        if path.exists() and not path.is_file():  # reading a pipe would wait for ever
            return False
        return is_capture(next(StoredFile(path, CHUNK * 8).chunks(), b""))
    except (CutError, CorruptError):
        return False
    except (OSError, InputError):
        return not path.suffix


def _named(path: Path, folder: Path, anonymize: bool) -> Capture:
    """The tag depends on this path alone: a report keeps its name whichever other captures come and go."""
    relative = path.relative_to(folder).as_posix()
    tag = _tag(relative)
    if anonymize:
        return Capture(path, f"capture-{tag}", f"capture-{tag}", _tag(undated(relative)))
    words = re.sub(r"[^A-Za-z0-9_]+", "-", _CAPTURE_NAME.sub("", relative))[-_LONGEST_STEM:].strip("-")
    return Capture(path, printable(relative), f"{words or 'capture'}-{tag}")


def _tag(name: str) -> str:
    return hashlib.sha256(name.encode("utf-8", "surrogatepass")).hexdigest()[:12]
