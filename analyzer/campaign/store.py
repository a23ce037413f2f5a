"""The output folder. A capture's record is completed last, so one that has it needs no more work."""

import os
from collections.abc import Iterable
from dataclasses import field
from pathlib import Path

from analyzer.campaign.model import SCHEMA, Campaign, Entry
from analyzer.campaign.work import Product
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.textfile import read_bytes
from analyzer.report.files import write_whole
from analyzer.result import storage

INDEX, JUNIT, CSV, SUMMARY = "index.html", "junit.xml", "campaign.csv", "campaign.json"
_REPORTS, _RECORDS = "reports", ".resume"
_SUFFIXES = (".html", ".json")


@dataclass(kw_only=True)
class _Record:
    schema: int = SCHEMA
    fingerprint: str
    entry: Entry
    junit: str
    sizes: dict[str, int] = field(default_factory=dict)  # of the reports, by suffix


class Store:
    """It removes only files that it wrote: each report has a record before it exists."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.reports, self._records = folder / _REPORTS, folder / _RECORDS

    def check(self) -> None:
        if not os.path.isdir(self._records):  # noqa: PTH112 - unlike Path.is_dir, it never raises
            for name in (INDEX, JUNIT, CSV, SUMMARY):
                if os.path.lexists(self.folder / name):
                    raise InputError(f"{self.folder}: holds {name}, but no campaign to resume; name another --out")

    def open(self, stems: Iterable[str]) -> None:
        """Keep only these captures. The overviews go too: those of an earlier run must not pass for this one's."""
        try:
            for folder in (self._records, self.reports):
                folder.mkdir(parents=True, exist_ok=True)
            recorded = {path.stem for path in self._records.glob("*.json")}
            partial = [path for folder in (self._records, self.reports) for path in folder.glob(".*.partial")]
        except OSError as error:
            raise InputError(f"{self.folder}: cannot be made: {error.strerror}; name another --out") from None
        _remove([*partial, *(self.folder / name for name in (INDEX, JUNIT, CSV))])
        for stem in recorded.difference(stems):
            self.discard(stem)

    def finished(self, stem: str, fingerprint: str) -> Entry | None:
        try:
            record = self._read(stem)
            whole = all(self.report(stem, suffix).stat().st_size == size for suffix, size in record.sizes.items())
        except (InputError, OSError):
            return None
        return record.entry if whole and record.fingerprint == fingerprint else None

    def discard(self, stem: str) -> None:
        _remove([*(self.report(stem, suffix) for suffix in _SUFFIXES), self._record(stem)])

    def save(self, product: Product, fingerprint: str) -> None:
        stem = product.entry.stem
        record = _Record(fingerprint=fingerprint, entry=product.entry, junit=product.junit)
        write_whole(self._record(stem), "")
        for suffix, text in product.reports.items():
            write_whole(self.report(stem, suffix), octets := text.encode("utf-8", "backslashreplace"))
            record.sizes[suffix] = len(octets)
        write_whole(self._record(stem), storage.dumps(vars(record)))

    def junit(self, stem: str) -> str:
        return self._read(stem).junit

    def report(self, stem: str, suffix: str) -> Path:
        return self.reports / f"{stem}{suffix}"

    def _record(self, stem: str) -> Path:
        return self._records / f"{stem}.json"

    def _read(self, stem: str) -> _Record:
        return storage.restore(_Record, read_bytes(self._record(stem)), SCHEMA)


def load_campaign(path: Path) -> Campaign:
    """From an output folder, or from its summary alone."""
    file = path / SUMMARY if os.path.isdir(path) else path  # noqa: PTH112 - as above
    if file != path and not os.path.lexists(file):
        raise InputError(f"{path}: holds no {SUMMARY}; name the --out folder of a finished campaign")
    text = read_bytes(file)
    try:
        return Campaign.from_json(text)
    except InputError as error:
        raise InputError(f"{file}: cannot be opened as a campaign ({error})") from None


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"{path}: cannot be removed: {error.strerror}") from None
