"""Times the whole command, report included, beside tshark on captures that it generates.

    python -m benchmarks.speed [--rows 1,4,load,load-gtp] [--runs N] [--folder DIR]

Needs the `test` extra, tshark, Chromium and 5 GB of disk. It fails if a verdict or a count is wrong, or a target is
missed. The load rows need ../shared/tools/load/make_load.py and libsrtp2, and are skipped without the former.
"""

import argparse
import compileall
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks import checks, measuring
from benchmarks.captures import MAKE_LOAD, MASTER, ROOT, SUPPLIED, Made, crowd, load, one_ue, sample, video_calls

INSTALLED = "from analyzer.cli.analyze import program; program()"  # what the `mcx-analyze` script runs
PEER_FILTER = ("-Y", "sip or http or rtcp", "-T", "fields", "-e", "frame.number", "-e", "_ws.col.Info")
REPORT_MB, OPENING_SECONDS = 20, 2


@dataclass(frozen=True)
class Row:
    name: str
    title: str
    target: float | None  # our speed against tshark's
    make: Callable[[Path], Made]
    bounded: bool = False  # memory stays under tshark's, and the report within REPORT_MB and OPENING_SECONDS
    runs: int = 3  # more of a short one, whose time varies more
    usual: bool = True  # it runs without being named


ROWS = (
    Row("supplied", "200 MB, CSKs and PCKs supplied", 2, partial(video_calls, 100, 510, SUPPLIED)),
    Row("master", "200 MB, KMS master secret", 1, partial(video_calls, 100, 510, MASTER)),
    Row("supplied-2gb", "2 GB, CSKs and PCKs supplied", 3, partial(video_calls, 100, 5300, SUPPLIED)),
    Row("sample", "one small sample", 0.5, sample, runs=31),
    Row("tenth", "20 MB, a tenth of the UEs", None, partial(video_calls, 10, 510, SUPPLIED)),
    Row("load", "200 MB of load, 106 UEs", 1.25, partial(load, 200, ()), runs=41),
    Row("load-gtp", "The same in GTP-U", 1.25, partial(load, 200, ("--gtp",)), runs=11),
    Row("load-2gb", "2 GB of load, 1,063 UEs", 1.5, partial(load, 2000, ()), bounded=True),
    Row("load-crowd", "10,000 UEs, little media", None, partial(crowd, 10_000), usual=False),
    Row("day", "One UE for 24 hours", None, partial(one_ue, 24 * 60), usual=False),
)


def cached(capture: Path) -> None:
    """Or the program that runs second would find the file in memory, and the first would not."""
    with capture.open("rb", buffering=0) as file:
        while file.read(1 << 20):
            pass


def report(row: Row, folder: Path, runs: int) -> list[str]:
    """Prints the row of the table. Returns what is wrong or missed."""
    if row.name.startswith("load") and not MAKE_LOAD.exists():
        print(f"Skipped {row.name} ({row.title}): there is no {MAKE_LOAD}", file=sys.stderr)
        return []
    folder.mkdir(parents=True, exist_ok=True)
    made, page = row.make(folder), folder / "report.html"
    capture = made.capture
    ours: measuring.Command = [sys.executable, "-c", INSTALLED, capture, "--html", page]
    keylog = f"tls.keylog_file:{capture.with_suffix('.keylog')}"
    peer: measuring.Command = ["tshark", "-n", "-r", capture, "-o", keylog, *PEER_FILTER]

    def timed(command: measuring.Command, name: str) -> float:
        cached(capture)
        return measuring.seconds(command, folder / name)

    pairs = [(timed(ours, "ours.txt"), timed(peer, "peer.txt")) for _ in range(runs)]
    our_time, peer_time = map(statistics.median, zip(*pairs, strict=True))
    printed, listed = (folder / "ours.txt").read_text("utf-8"), (folder / "peer.txt").read_bytes().count(b"\n")
    faults = checks.faults(made, printed, page.read_text("utf-8"), listed)
    our_peak, peer_peak = measuring.peak_megabytes(ours), measuring.peak_megabytes(peer)
    ratio, page_mb = peer_time / our_time, page.stat().st_size / 1e6
    missed = {"speed": ratio < (row.target or 0)}
    opening = ""
    if row.bounded:
        times = [measuring.opening_seconds(page) for _ in range(runs)]
        summary, cases = map(statistics.median, zip(*times, strict=True))
        opening = f"{summary:.2f}; {cases:.2f}"
        missed |= {
            "memory": our_peak >= peer_peak,
            "the report's size": page_mb > REPORT_MB,
            "the report's opening": summary > OPENING_SECONDS,
        }
    print(
        f"| {row.title} | {capture.stat().st_size / 1e6:,.1f} | {checks.printed_counts(printed)['frames']:,} "
        f"| {our_time:.2f} | {peer_time:.2f} | {ratio:.2f} | {row.target or ''} | {our_peak:,.0f} | {peer_peak:,.0f} "
        f"| {page_mb:.1f} | {opening} |",
        flush=True,
    )
    return [*faults, *(f"misses the target for {what}" for what, so in missed.items() if so)]


def numbers(text: str) -> list[int]:
    known = {word: number for number, row in enumerate(ROWS, 1) for word in (row.name, str(number))}
    if unknown := [word for word in text.split(",") if word not in known]:
        raise argparse.ArgumentTypeError(f"there is no row '{unknown[0]}'")
    return [known[word] for word in text.split(",")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    usual, others = (",".join(row.name for row in ROWS if row.usual == which) for which in (True, False))
    parser.add_argument("--rows", type=numbers, default=usual, help=f"by number or name: {usual}; if named, {others}")
    parser.add_argument(
        "--runs", type=int, help="alternating runs of each program, whose median counts; 3 to 41 by row"
    )
    parser.add_argument("--folder", type=Path, help="keep the captures here, and use them again")
    options = parser.parse_args()
    for tool in ("tshark", "chromium") if any(ROWS[n - 1].bounded for n in options.rows) else ("tshark",):
        if not shutil.which(tool):
            sys.exit(f"{tool} is not installed")
    compileall.compile_dir(ROOT / "analyzer", quiet=1)  # as pip does when it installs
    print(subprocess.run(["tshark", "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0])
    print(f"Memory is {measuring.MEMORY}, summed over a program's processes and sampled in a run of its own.")
    print(
        "| Capture | MB | Frames | Ours, s | tshark, s | Speed ratio | Target | Our peak, MB | tshark's, MB "
        "| Report, MB | Opens, s; then its cases |"
    )
    print("|---" * 11 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        base = options.folder or Path(scratch)
        faults = [
            f"{ROWS[n - 1].name}: {fault}"
            for n in options.rows
            for fault in report(ROWS[n - 1], base / f"row-{n}", options.runs or ROWS[n - 1].runs)
        ]
    print(*faults, sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
