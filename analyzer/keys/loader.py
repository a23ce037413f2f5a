"""Finds the key files, tells the kind of each from its content, and fills a keyring."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from analyzer.common.errors import InputError
from analyzer.common.textfile import read_text
from analyzer.keys.entries import read_entries
from analyzer.keys.esp_sa import is_esp_sa_line, read_esp_sa
from analyzer.keys.keylog import is_key_log_line, read_key_log
from analyzer.keys.keyring import Key, Keyring
from analyzer.keys.syntax import HALF_WRITTEN, Problem, open_line

SUFFIXES = (".keylog", ".keys.yaml", ".keys.yml", ".esp_sa", ".pem")
WARNINGS_PER_FILE = 10
COMPRESSED = (".gz", ".zst", ".zstd", ".xz", ".bz2")
_YAML_LINE = re.compile(r"""(?:[-{\[ "']{0,8}(?:keys|type)["']? ?:(?:\s|$|[\["]))|- \{""", re.I)


def load_keys(named: Sequence[Path], captures: Sequence[Path], environ: Mapping[str, str] = os.environ) -> Keyring:
    """The keys of the named files, of those beside the captures, and of SSLKEYLOGFILE."""
    keyring = Keyring()
    seen: set[str] = set()

    def is_new(path: Path) -> bool:
        real = os.path.normcase(os.path.realpath(path))
        new = real not in seen
        seen.add(real)
        return new

    for path in filter(is_new, [*named, *(path for capture in captures for path in key_files_beside(capture))]):
        _load(keyring, path, path.name, strict=True)
    # The variable is often set for another program's sake, so nothing about it may stop the run.
    ambient = environ.get("SSLKEYLOGFILE", "")
    if ambient and is_new(path := Path(ambient)):
        try:
            if not os.path.isfile(path):  # noqa: PTH113 - unlike Path.is_file, it never raises
                raise InputError(f"{path}: no such file")
            _load(keyring, path, f"{path.name} (SSLKEYLOGFILE)", strict=False)
        except InputError as error:
            keyring.warnings.append(f"SSLKEYLOGFILE is not used: {error}")
    return keyring


def key_files_beside(capture: Path) -> Iterator[Path]:
    """For trace.pcap or trace.pcap.gz: trace.keylog, trace.pcap.keylog and so on."""
    if str(capture) == "-" or not capture.name:
        return
    plain = capture.with_suffix("") if capture.suffix.lower() in COMPRESSED else capture
    for stem in dict.fromkeys((plain.stem, plain.name, capture.name)):
        yield from filter(os.path.isfile, (capture.with_name(stem + suffix) for suffix in SUFFIXES))


def _load(keyring: Keyring, path: Path, label: str, strict: bool) -> None:
    keys, problems = _read(read_text(path), path)
    problems = [replace(problem, file=str(path)) for problem in problems]
    errors = [problem for problem in problems if problem.fatal]
    if errors and (strict or not keys):
        others = f" ({len(errors) - 1} more below it)" if len(errors) > 1 else ""
        raise InputError(f"{errors[0]}{others}")
    for key in keys:
        keyring.add(key)
    keyring.files.append(label)
    keyring.warnings += map(str, problems[:WARNINGS_PER_FILE])
    if len(problems) > WARNINGS_PER_FILE:
        keyring.warnings.append(f"{path}: {len(problems) - WARNINGS_PER_FILE} more lines were passed over")
    if not keys and not problems:
        keyring.warnings.append(f"{path}: holds no keys")


def _read(text: str, path: Path) -> tuple[Sequence[Key], list[Problem]]:
    lines = [line for line in map(str.strip, text.split("\n")) if line and not line.startswith("#")]
    if not lines:
        return [], []
    if "\0" in text[:512]:
        raise InputError(f"{path}:1: not a text file; convert a DER or PKCS #12 key to PEM with openssl")
    if any(map(is_key_log_line, lines)):
        return _forgive_last_line(text, *read_key_log(text, path.name))
    if any(map(is_esp_sa_line, lines)):
        return _forgive_last_line(text, *read_esp_sa(text, path.name))
    if any(map(_YAML_LINE.match, lines)):
        return read_entries(text, path.name, str(path))
    if "-----BEGIN " in text.upper():
        from analyzer.keys.pem import read_private_keys

        return read_private_keys(text, path.name)
    if lines[0].upper().startswith(("CLIENT_", "SERVER_")):  # a key log in which no line is right
        return read_key_log(text, path.name)
    line = text[: text.index(lines[0])].count("\n") + 1
    raise InputError(f"{path}:{line}: not a TLS key log, a PEM private key, an esp_sa table or a YAML list of 'keys:'")


def _forgive_last_line(text: str, keys: Sequence[Key], problems: list[Problem]) -> tuple[Sequence[Key], list[Problem]]:
    if keys and problems and problems[-1].line == open_line(text):
        problems[-1] = replace(problems[-1], cause=f"{HALF_WRITTEN}: {problems[-1].cause}", fatal=False)
    return keys, problems
