"""Runs each flood through the whole command at one and ten times its size: python -m benchmarks.floods [NAME]...

It fails unless CPU time grows in line with the size and memory stays under the bound. It needs Linux or macOS.
"""

import argparse
import io
import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import NamedTuple

SPAWN = multiprocessing.get_context("spawn")
MOST_MB = 500
MOST_RATIO = 20  # 10 is linear and 100 quadratic; the small run is short, so its time is noisy

# The smaller size of each flood of tests/hostile/floods.py.
SIZES = {
    "half_open_connections": 10_000,
    "open_connections": 1_000,
    "fragments": 4_000,
    "gaps": 300,
    "dialogs_of_one_ue": 150,
    "dialogs_of_many_ues": 150,
    "offers_in_one_call": 150,
    "talks_in_one_call": 200,
    "talks_in_a_judged_call": 50,
    "judged_calls_of_one_ue": 5,
    "media_streams": 800,
    "mikey_messages": 10,
    "body_bombs": 5,
    "inflated_xml": 4,
    "file_bomb": 100,
    "nested_tunnels": 4_000,
    "nested_mime": 200,
    "nested_xml": 300,
    "nested_json": 200,
    "header_fields": 10,
    "deep_xml": 10,
    "items_in_one_message": 1_500,
    "sign_ins_of_one_ue": 40,
    "sign_ins_of_many_ues": 40,
    "tls_hellos": 1_000,
    "esp_associations": 3_000,
    "msrp_chunks": 300,
    "unresolved_names": 2_000,
    "refused_connections": 3_000,
    "icmp_errors": 3_000,
    "archive_members": 300,
    "log_messages": 300,
    "hep_bombs": 1_000,
    "false_ip_headers": 18_000,  # so that both sizes are searched for their hosts
    "made_up_tcp_numbers": 3_000,
    "real_traffic": 2,
}


class Cost(NamedTuple):
    seconds: float  # of CPU, user and system
    megabytes: float  # peak resident
    capture_megabytes: float


def write(name: str, count: int, path: Path) -> None:
    from tests.hostile import floods

    getattr(floods, name)(count, path)
    floods.dialogs_of_one_ue(1, path.with_name("call.pcap"))


def command(capture: Path) -> float:
    from analyzer.cli.analyze import main

    start = time.process_time()
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")), suppress(SystemExit):
        main(
            [str(capture), f"--json={capture}.json", f"--html={capture}.html", "--jobs=1"]
        )  # so that it is all counted
    if not Path(f"{capture}.html").exists():
        raise RuntimeError("no report was written")
    return time.process_time() - start


def run(capture: Path) -> Cost:
    """In a new process. A capture of one call comes first: once to import everything, once to time the start-up."""
    command(capture.with_name("call.pcap"))
    start_up = command(capture.with_name("call.pcap"))
    seconds = max(command(capture) - start_up, 0.01)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(seconds, peak / 1e6, capture.stat().st_size / 1e6)


def measure(writer: Executor, name: str, count: int) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        capture = Path(folder, "flood.pcap")
        writer.submit(write, name, count, capture).result()
        with ProcessPoolExecutor(1, SPAWN) as pool:
            return pool.submit(run, capture).result()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(SIZES))
    parser.add_argument("--times", type=int, default=1, help="so many times the usual sizes, to reach the limits")
    options = parser.parse_args()
    if unknown := set(options.names) - set(SIZES):
        parser.error(f"no such flood: {', '.join(sorted(unknown))}")
    print("| Flood | Count | Capture MB | CPU s | CPU s for a tenth | Ratio | Peak MB |\n|---|" + "--:|" * 6)
    failed = []
    # A child's peak memory starts at its parent's, so another process than this writes the captures.
    with ProcessPoolExecutor(1, SPAWN) as writer:
        for name in options.names or SIZES:
            count = SIZES[name] * options.times
            small, large = measure(writer, name, count), measure(writer, name, 10 * count)
            ratio = large.seconds / small.seconds
            times = f"{large.seconds:.2f} | {small.seconds:.2f} | {ratio:.1f}"
            sizes = f"{10 * count:,} | {large.capture_megabytes:.2f}"
            print(f"| `{name}` | {sizes} | {times} | {large.megabytes:.0f} |", flush=True)
            if ratio > MOST_RATIO or large.megabytes >= MOST_MB:
                failed.append(name)
    if failed:
        print(f"\nOver a ratio of {MOST_RATIO}, or {MOST_MB} MB: {', '.join(failed)}")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
