"""The options of one call of `mcx-analyze`."""

from pathlib import Path

from analyzer import api
from analyzer.common.classes import dataclass
from analyzer.parts.run import Need
from analyzer.result.model import Table


@dataclass(frozen=True, kw_only=True)
class Options(api.Options):
    captures: tuple[Path, ...]
    html: Path | None
    no_html: bool
    json: Path | None
    junit: Path | None
    csv: Path | None
    csv_table: Table | None
    export_pcap: Path | None
    export_rtp: bool
    export_media: Path | None
    embed_audio: bool
    call: str | None
    details: bool
    explain: bool
    flow: bool
    calls: bool
    compare: Path | None
    frame: int | None
    since: str | None
    until: str | None
    cross_check: bool
    out: Path | None
    baseline: Path | None

    @property
    def need(self) -> Need:
        if self.export_pcap or self.export_media or self.embed_audio:
            return "events"
        files = self.json or self.junit or self.csv
        views = self.details or self.explain or self.flow or self.compare or self.cross_check
        narrowed = any(option is not None for option in (self.frame, self.call, self.since, self.until))
        # Pseudonyms are learnt from the messages, so a finding on one that was not built could keep a name.
        return "result" if files or views or narrowed or self.anonymize else "overview"

    @property
    def only_looks(self) -> bool:
        """Such a command must not replace a report that was written with other options, such as --anonymize."""
        return self.frame is not None or self.flow or self.explain or self.details or not self.concludes

    @property
    def concludes(self) -> bool:
        """A frame, the calls and a comparison are shown by themselves."""
        return self.frame is None and (self.details or self.explain or not (self.calls or self.compare))
