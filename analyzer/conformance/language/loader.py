"""The rulebook for a run. A campaign, or a program, analyses many captures in one process, so it is kept."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from analyzer.common.errors import InputError
from analyzer.conformance.language.files import rule_files
from analyzer.conformance.language.rulebook import Rulebook
from analyzer.conformance.language.shipped import shipped_rulebook
from analyzer.conformance.language.store import Store
from analyzer.conformance.language.syntax import FIRST_RELEASE

_latest: dict[object, Rulebook] = {}  # the last with a user's files, by the call and what the files held


def load_rules(folders: Sequence[Path] = (), *, release: int | None = None) -> Rulebook:
    """The shipped rules, with those of each folder or file laid over them in turn.

    Demands of a later 3GPP release than `release` become notes.
    """
    if release is not None and not FIRST_RELEASE <= release < 100:
        raise InputError(f"--release {release}: name the device's 3GPP release, {FIRST_RELEASE} or later")
    release = release or FIRST_RELEASE
    if not folders:
        return _shipped(release)
    from analyzer.conformance.language.compile_rules import compile_rules

    contents = _contents(folders)
    call = (tuple(folders), release, contents)
    if (rulebook := _latest.get(call)) is None:
        rulebook = compile_rules([[folder] for folder in folders], release)
        _latest.clear()
        if contents and contents == _contents(folders):  # no file changed while it was read
            _latest[call] = rulebook
    return rulebook


def _contents(folders: Sequence[Path]) -> tuple[tuple[Path, Path, bytes], ...]:
    """Empty if a file cannot be read, or only once, as a pipe can."""
    files = [file for folder in folders for file in rule_files(folder)]
    with suppress(OSError):
        if all(file.is_file() for file in files):
            return tuple((file, file.resolve(), file.read_bytes()) for file in files)
    return ()


@cache
def _shipped(release: int) -> Rulebook:
    return shipped_rulebook(release, Store())
