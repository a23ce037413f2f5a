"""A file for each talk burst and medium, and the same audio for the report."""

import io
import re
from base64 import b64encode
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import BinaryIO

from analyzer.capture.model import Progress
from analyzer.flows.model import MediaStream
from analyzer.report.files import write_whole
from analyzer.report.media import audio, video
from analyzer.report.media.formats import Format
from analyzer.report.media.outcome import Outcome
from analyzer.report.media.pictures import SYNTAXES, ParameterSets, Picture, pictures
from analyzer.report.media.spool import Spool
from analyzer.report.media.tracks import Dialogs, Track, Tracks
from analyzer.report.wording import counted
from analyzer.result.analysis import Analysis

EMBEDDED_OCTETS = 48 << 20  # 26 minutes of AMR-WB
_NO_MEDIA = ("TELEPHONE-EVENT", "CN", "RTX", "ULPFEC", "FLEXFEC")
_STORED_BARE = ("G722", "G723", "G729", "GSM")  # their files are frames in a row
_NAME_LENGTH = 40


class MediaExport:
    def __init__(
        self, analysis: Analysis, spool: Spool, dialogs: Dialogs, progress: Progress | None, *, with_video: bool
    ) -> None:
        self._spool = spool
        tracks = Tracks(analysis, spool, dialogs, video=with_video)
        self._tracks = tracks.read(progress)
        self._users = {ue.address: ue.identities[0] for ue in analysis.result.ues if ue.identities}
        self._sets: dict[tuple[MediaStream, str, str], ParameterSets] = {}
        self._names: Counter[str] = Counter()
        self._left_out: Counter[tuple[str, str]] = Counter()  # by what is counted, and why
        for stream in tracks.streams:
            if stream.closed:
                self._left_out["stream", f"in whole or part, not decrypted: {stream.closed.remedy}"] += 1
            if stream.clear and (missed := stream.authenticated + stream.clear - tracks.taken[stream]) > 0:
                self._left_out["packet", "sent in clear amid protected ones"] += missed
            if stream.failed:
                self._left_out["packet", "not authentic"] += stream.failed
        for track in self._tracks:
            self._left_out["packet", "cut short by the capture's snap length"] += track.cut
        self._usable = [item for track in self._tracks for item in self._formats(track)]

    @property
    def notes(self) -> list[str]:
        notes = [f"Left out {counted(n, noun)}, {why}" for (noun, why), n in self._left_out.items() if n]
        return notes or ([] if self._usable else ["There is no speech or video to export"])

    def _formats(self, track: Track) -> list[tuple[Track, int, Format]]:
        carried = [
            (track, number, form)
            for number, form in track.formats.items()
            if form.codec not in _NO_MEDIA and any(self._spool.packets(track.id, number))
        ]
        named = [item for item in carried if item[2].codec]  # beside a codec, an unnamed type is a keep-alive
        for _, _, form in named or carried:
            if why := _unsupported(form):
                self._left_out["burst", f"{why}; --export-pcap with --export-rtp saves the packets"] += 1
        return [item for item in named if not _unsupported(item[2])]

    def write(self, folder: Path, check: Callable[[Path], None]) -> Iterator[str]:
        """Yields a line for each file, once it is written."""
        for track, number, form in self._usable:
            outcome, stem = Outcome(lost=self._spool.lost(track.id)), self._stem(track)
            suffix, write = self._writer(track, number, form, outcome)
            try:
                check(path := self._path(folder, stem, suffix))
                write_whole(path, write)
            except video.UndecodableError as error:
                outcome = Outcome(lost=outcome.lost, notes=[f"saved as a byte stream, since {error}"])
                check(path := self._path(folder, stem, form.codec.lower()))
                write_whole(path, partial(_write_pictures, self._pictures(track, number, form, outcome)))
            yield f"{path.name} ({form.codec}, {outcome})"

    def _writer(
        self, track: Track, number: int, form: Format, outcome: Outcome
    ) -> tuple[str, Callable[[BinaryIO], None]]:
        if form.codec in SYNTAXES:
            coded = self._pictures(track, number, form, outcome)
            return "mp4", lambda file: video.write_mp4(file, SYNTAXES[form.codec].name, coded, outcome)
        packets = self._spool.packets(track.id, number)
        if form.codec in audio.DECODERS:
            return "wav", lambda file: audio.write_wav(file, form, packets, outcome)
        outcome.notes.append("no decoder: saved in its storage format")
        if form.codec == "EVS":
            return "evs", lambda file: audio.write_evs(file, form, packets, outcome)
        return form.codec.lower(), lambda file: file.writelines(packet.payload for packet in packets)

    def _pictures(self, track: Track, number: int, form: Format, outcome: Outcome) -> Iterator[Picture]:
        sets = self._sets.setdefault((track.stream, form.codec, str(form.parameters)), ParameterSets(form))
        return pictures(form, self._spool.packets(track.id, number), sets, outcome)

    def _stem(self, track: Track) -> str:
        stem, talk = f"{_moment(track.start)}_{_plain(track.talker)}", track.talk
        if talk and talk.own:
            return stem
        return f"{stem}_to_{_plain(self._users.get(talk.ue, talk.ue) if talk else track.stream.dst.address)}"

    def _path(self, folder: Path, stem: str, suffix: str) -> Path:
        key = f"{stem}.{suffix}".lower()  # some file systems ignore case
        self._names[key] += 1
        return folder / (f"{stem}.{suffix}" if self._names[key] == 1 else f"{stem}_{self._names[key]}.{suffix}")

    def clips(self) -> Iterator[dict[str, object]]:
        """For assets/player.js. Each names its talk as the result does."""
        room = EMBEDDED_OCTETS
        for track, number, form in self._usable:
            if form.codec in SYNTAXES:
                continue
            if track.talk is None:
                self._left_out["stream", "from the report: it is of no UE's call; use --export-media"] += 1
                continue
            if form.codec not in audio.DECODERS:
                self._left_out["burst", f"from the report: there is no decoder for {form.codec}"] += 1
                continue
            if room <= 0:
                self._left_out["burst", "from the report, which is full: use --ue, or --export-media"] += 1
                continue
            file, outcome, talk = io.BytesIO(), Outcome(lost=self._spool.lost(track.id)), track.talk
            audio.write_wav(file, form, self._spool.packets(track.id, number), outcome, room)
            room -= len(wav := file.getvalue())
            about = f"{form.codec}, {outcome}"
            yield {"ue": talk.ue, "own": talk.own, "start": talk.start, "about": about, "wav": b64encode(wav).decode()}


def _write_pictures(coded: Iterator[Picture], file: BinaryIO) -> None:
    file.writelines(picture.data for picture in coded)


def _unsupported(form: Format) -> str | None:
    name, parameters = _plain(form.codec), form.parameters
    if not form.codec:
        return "in a codec that no captured SDP names"
    if form.codec not in (*audio.DECODERS, *SYNTAXES, "EVS", *_STORED_BARE):
        return f"in {name}, which is not supported"
    if form.channels != "1":
        return f"in {name} with several channels"
    if "interleaving" in parameters or parameters.get("robust-sorting") == "1":
        return f"in {name} with interleaving or robust sorting"
    return f"in interleaved {name}" if parameters.get("packetization-mode") == "2" else None


def _plain(identity: str) -> str:
    """The user part, in characters that mean nothing to a file system or a shell."""
    user = re.sub(r"(?i)^(sips?|tel):", "", identity).partition("@")[0]
    return "-".join(re.findall(r"[A-Za-z0-9]+", user))[:_NAME_LENGTH] or "unknown"


def _moment(time: float) -> str:
    try:
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=time)
    except OverflowError:
        return "undated"
    return f"{moment:%Y%m%dT%H%M%S}.{moment.microsecond // 1000:03}Z"
