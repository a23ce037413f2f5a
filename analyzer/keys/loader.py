"""Finds the key files, tells the kind of each from its content, and fills a keyring."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from analyzer.common.errors import InputError
from analyzer.common.patterns import rare_pattern
from analyzer.common.textfile import decode, read_text
from analyzer.keys.entries import read_entries
from analyzer.keys.esp_sa import is_esp_sa_line, read_esp_sa
from analyzer.keys.keylog import is_key_log_line, read_key_log, unused_secrets, what_it_lacks
from analyzer.keys.keyring import Key, Keyring
from analyzer.keys.syntax import HALF_WRITTEN, Problem, open_line
from analyzer.keys.xfrm import is_xfrm_state, read_xfrm_state

SUFFIXES = (".keylog", ".keys.yaml", ".keys.yml", ".esp_sa", ".pem")
WARNINGS_PER_FILE = 10
COMPRESSED = (".gz", ".zst", ".zstd", ".xz", ".bz2")
_YAML_LINE = rare_pattern(r"""(?:[-{\[ "']{0,8}(?:keys|type)["']? ?:(?:\s|$|[\["]))|- \{""", re.I)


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
        _load(keyring, read_text(path), path, path.name, strict=True)
    # The variable is often set for another program's sake, so nothing about it may stop the run.
    ambient = environ.get("SSLKEYLOGFILE", "")
    if ambient and is_new(path := Path(ambient)):
        try:
            if not os.path.isfile(path):  # noqa: PTH113 - unlike Path.is_file, it never raises
                raise InputError(f"{path}: no such file")
            _load(keyring, read_text(path), path, f"{path.name} (SSLKEYLOGFILE)", strict=False)
        except InputError as error:
            keyring.warnings.append(f"SSLKEYLOGFILE is not used: {error}")
    return keyring


def add_packed_keys(keyring: Keyring, packed: Sequence[tuple[str, Path]]) -> None:
    """Key files from an archive, each with its name there. Nobody named them, so none may stop the run."""
    known = set(keyring.files)
    for name, copy in packed:
        try:
            if name not in known:
                _load(keyring, read_text(copy), Path(name), name, strict=False)
        except InputError as error:
            if (warning := f"not used: {error}") not in keyring.warnings:
                keyring.warnings.append(warning)


def key_files_beside(capture: Path) -> Iterator[Path]:
    """For trace.pcap or trace.pcap.gz: trace.keylog, trace.pcap.keylog and so on."""
    if str(capture) == "-" or not capture.name:
        return
    plain = capture.with_suffix("") if capture.suffix.lower() in COMPRESSED else capture
    plain = plain.with_suffix("") if plain.suffix.lower() in (".tar", ".tgz", ".zip") and "." in plain.stem else plain
    for stem in dict.fromkeys((plain.stem, plain.name, capture.name)):
        yield from filter(os.path.isfile, (capture.with_name(stem + suffix) for suffix in SUFFIXES))


def is_key_file(name: str, head: bytes) -> bool:
    """For a file that nobody named, such as a member of an archive."""
    text = decode(head)
    if name.lower().endswith(SUFFIXES) or "PRIVATE KEY-----" in text or is_xfrm_state(text):
        return True
    lines = text.split("\n", 200)[:200]
    return any(is_key_log_line(line) or is_esp_sa_line(line) or line.startswith("keys:") for line in lines)


def _load(keyring: Keyring, text: str, path: Path, label: str, strict: bool) -> None:
    keys, problems = _read(text, path)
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
    if lack := what_it_lacks(text, keys):
        for secret in unused_secrets(text, path.name):  # so that no output says that there was no key log
            keyring.add(secret)
        keyring.warnings.append(f"{path}: {lack}")
    elif not keys and not problems:
        keyring.warnings.append(f"{path}: holds no keys")


def _read(text: str, path: Path) -> tuple[Sequence[Key], list[Problem]]:
    lines = [line for line in map(str.strip, text.split("\n")) if line and not line.startswith("#")]
    if not lines:
        return [], []
    if "\0" in text[:512]:
        raise InputError(f"{path}:1: not a text file; convert a DER or PKCS #12 key to PEM with openssl")
    if any(map(is_key_log_line, lines)):
        return _forgive_torn_lines(text, *read_key_log(text, path.name))
    if is_xfrm_state(text):
        return read_xfrm_state(text, path.name)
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
    if "tmpl src " in text:
        raise InputError(f"{path}:{line}: `ip xfrm policy` prints no keys; supply the output of `ip xfrm state`")
    kinds = "a TLS key log, a PEM private key, an esp_sa table, the output of `ip xfrm state` or a YAML list of 'keys:'"
    raise InputError(f"{path}:{line}: not {kinds}")


def _forgive_torn_lines(text: str, keys: Sequence[Key], problems: list[Problem]) -> tuple[Sequence[Key], list[Problem]]:
    """Programs that share a key log write over each other. A log with no sound line at all is an error."""
    keys, problems = _forgive_last_line(text, keys, problems)
    return keys, [
        replace(problem, cause=f"the line was passed over: {problem.cause}", fatal=False)
        if keys and problem.fatal
        else problem
        for problem in problems
    ]


def _forgive_last_line(text: str, keys: Sequence[Key], problems: list[Problem]) -> tuple[Sequence[Key], list[Problem]]:
    if keys and problems and problems[-1].line == open_line(text):
        problems[-1] = replace(problems[-1], cause=f"{HALF_WRITTEN}: {problems[-1].cause}", fatal=False)
    return keys, problems
