"""How the captures are to be judged, and digests of everything that a result depends on."""

import hashlib
import os
import stat
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from analyzer import __version__
from analyzer.api import Options, check_disclosure, check_thresholds
from analyzer.campaign.discovery import Capture
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.conformance.judge.sides import listed_sides
from analyzer.conformance.judge.waivers import load_waivers
from analyzer.conformance.language.loader import load_rules
from analyzer.keys.loader import key_files_beside, load_keys
from analyzer.keys.pixit import load_pixit

Inputs = dict[str, str]


@dataclass(frozen=True, kw_only=True)
class Settings(Options):
    """What all captures of a campaign share. Paths are absolute, since a cluster's workers start elsewhere."""

    html: bool = True

    @property
    def options(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "html"}

    @property
    def choices(self) -> dict[str, Any]:
        """Those that are no file."""
        return {name: value for name, value in vars(self).items() if name not in ("keys", "pixit", "rules", "waivers")}


def check_settings(settings: Settings) -> str:
    """A mistake in what all captures share is said once, before any is read. Returns the digest of the rules."""
    check_disclosure(settings.show_secrets, settings.anonymize)
    check_thresholds(settings)
    for path in filter(None, (*settings.keys, settings.pixit, settings.waivers)):
        file_digest(path)  # refuses a pipe, which only one capture would get to read
    rulebook = load_rules(settings.rules, release=settings.release)
    listed_sides(rulebook, settings.judge, settings.cases)
    load_keys(settings.keys, [])
    if settings.pixit:
        load_pixit(settings.pixit, rulebook.pixit_names)
    if settings.waivers:
        load_waivers(settings.waivers)
    return rulebook.digest


def describe(capture: Capture, sha256: str, settings: Settings, rules: str) -> Inputs:
    """The inputs as this process sees them, under the names by which a difference is reported."""
    return {
        "release of mcx-analyze": __version__,
        "rules": rules,
        "options": repr((capture.name, settings.choices)),
        "capture": sha256,
        "key files": _digests([*settings.keys, *key_files_beside(capture.path)]),
        "SSLKEYLOGFILE": os.environ.get("SSLKEYLOGFILE", ""),
        "PIXIT": _digests([settings.pixit]),
        "waivers": _digests([settings.waivers]),
    }


def fingerprint(inputs: Inputs) -> str:
    """The content of SSLKEYLOGFILE counts only here: another program may add to it while a campaign runs."""
    try:
        ambient = file_digest(Path(inputs["SSLKEYLOGFILE"]))
    except InputError:
        ambient = ""
    return hashlib.sha256(ascii((inputs, ambient)).encode()).hexdigest()


def file_digest(path: Path) -> str:
    """By content: a copy may keep the size and the time of the file that it replaces."""
    try:
        mode = path.stat().st_mode
        if not stat.S_ISREG(mode) and not stat.S_ISDIR(mode):
            raise InputError(f"{path}: is a pipe or a device; a campaign reads files")
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or 'cannot be read'}") from None


def _digests(paths: Iterable[Path | None]) -> str:
    return repr([(path.name, file_digest(path)) for path in paths if path])
