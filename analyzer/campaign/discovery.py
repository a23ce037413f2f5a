"""Finds the captures of a folder, and gives each a name for its reports that no other can have."""

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from analyzer.capture.formats import is_capture
from analyzer.capture.model import CaptureFile
from analyzer.capture.storage import CHUNK, CorruptError, CutError, StoredFile
from analyzer.common.errors import InputError
from analyzer.result.texts import printable

_CAPTURE_NAME = re.compile(r"\.(?:pcap|pcapng|cap)(?:\.(?:gz|bz2|xz|zstd?))?\Z", re.I)
_LONGEST_STEM = 80  # Windows allows a whole path 260 characters


@dataclass(frozen=True)
class Capture:
    path: Path
    name: str
    stem: str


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
        for path in paths:
            if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
                folders.append(path)
            elif _CAPTURE_NAME.search(path.name) or _holds_capture(path):
                yield path


def _holds_capture(path: Path) -> bool:
    try:
        if path.exists() and not path.is_file():  # reading a pipe would wait for ever
            return False
        return is_capture(next(StoredFile(path, CaptureFile(path.name, size=CHUNK * 8), lambda _: None).chunks(), b""))
    except (CutError, CorruptError):
        return False
    except (OSError, InputError):
        return not path.suffix


def _named(path: Path, folder: Path, anonymize: bool) -> Capture:
    """The tag depends on this path alone: a report keeps its name whichever other captures come and go."""
    relative = path.relative_to(folder).as_posix()
    tag = hashlib.sha256(relative.encode("utf-8", "surrogatepass")).hexdigest()[:12]
    if anonymize:
        return Capture(path, f"capture-{tag}", f"capture-{tag}")
    words = re.sub(r"[^A-Za-z0-9_]+", "-", _CAPTURE_NAME.sub("", relative))[-_LONGEST_STEM:].strip("-")
    return Capture(path, printable(relative), f"{words or 'capture'}-{tag}")
