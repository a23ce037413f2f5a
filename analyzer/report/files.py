"""Output files: whole or not at all, and never over an input."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from analyzer.common.errors import InputError

Content = str | bytes | Callable[[BinaryIO], None]  # or what writes it, if it is too large to hold


def write_to(file: BinaryIO, data: Content) -> None:
    if callable(data):
        data(file)
    else:
        file.write(data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data)


def write_whole(path: Path, data: Content) -> None:
    """Text is written as UTF-8. A reader sees the old file or the new one, also if the run is interrupted."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe, which must not be replaced
            with path.open("wb") as file:
                write_to(file, data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def _replace(path: Path, data: Content) -> None:
    partial = path.with_name(f".{os.urandom(6).hex()}.partial")
    try:
        with partial.open("xb") as file:
            with suppress(OSError):  # a report that was made private stays so
                partial.chmod(path.stat().st_mode & 0o777)
            write_to(file, data)
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


def check_output(path: Path, inputs: Iterable[Path]) -> None:
    """Refuse what is sure to fail or to do harm, before the analysis is waited for."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder; name a file to write")
        if not path.parent.is_dir():
            raise InputError(f"{path}: cannot be written: there is no folder {path.parent}")
        if path.is_file() and any(same_file(path, source) for source in inputs):
            raise InputError(f"{path}: is an input, and will not be overwritten")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return os.path.realpath(one) == os.path.realpath(other)
