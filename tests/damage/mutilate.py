"""Drops one frame of a capture, or cuts it short, and says whether the verdicts are still honest.

python -m tests.damage.mutilate                                # every frame and cut of every lab capture
python -m tests.damage.mutilate --share 0.02 --seed 1 call-    # a share, of the captures with this in their name
"""

import argparse
import functools
import json
import random
import struct
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from analyzer.capture.source import Source
from analyzer.conformance.judge.run import judge
from analyzer.conformance.language.loader import load_rules
from analyzer.keys.loader import load_keys
from tests.reading import read_source
from tests.shared import LAB

PCAPNG, ENHANCED_PACKET = b"\x0a\x0d\x0d\x0a", 6
rules = functools.cache(load_rules)


def frame_spans(data):
    """Where each frame's record starts and ends, in a little-endian pcap or pcapng."""
    spans, at = [], 0 if data.startswith(PCAPNG) else 24
    while at + 16 <= len(data):
        if data.startswith(PCAPNG):
            kind, length = struct.unpack_from("<II", data, at)
        else:
            kind, length = ENHANCED_PACKET, 16 + struct.unpack_from("<I", data, at + 8)[0]
        if kind == ENHANCED_PACKET:
            spans.append((at, at + length))
        at += length
    return spans


def damages(entry):
    frames = range(1, len(frame_spans((LAB / entry["file"]).read_bytes())) + 1)
    return [(how, frame) for frame in frames for how in ("drop", "cut after", "cut inside")]


def damaged(data, how, frame):
    start, end = frame_spans(data)[frame - 1]
    return {"drop": data[:start] + data[end:], "cut after": data[:end], "cut inside": data[: (start + end) // 2]}[how]


def read(entry, data):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "damaged"
        path.write_bytes(data)
        with Source([path]) as source:
            return read_source(source, load_keys([LAB / name for name in entry["keys"]], [], {}))


@functools.cache
def traceless(file, keys):
    """The frames whose loss leaves no evidence, as docs/verdicts.md lists them."""
    frames = set()
    for timeline in read({"keys": keys}, (LAB / file).read_bytes()).timelines:
        sent = [event for event in timeline.events if event.sender == "ue" and event.protocol == "control"]
        frames.update(event.at.frame for event in sent[-1:] if event.answers)
        frames.update(event.at.frame for event in sent if event.fields.first("protected") == "false")
    return frames


def is_conformant(entry):
    return all(case["verdict"] != "FAIL" for case in entry["cases"]) and not entry.get("findings")


def named_cases(entry, reading):
    return judge(reading, rules(), sorted({case["case"] for case in entry["cases"]}), {}, reading.timelines).cases


def failures(reading, named):
    for case in named + judge(reading, rules(), [], {}, reading.timelines).cases:
        if case.verdict == "FAIL":
            step, check = case.first_problem
            yield f"{case.id} fails at step {step.label}: {check.field} {check.observed}"


def dishonesties(entry, how, frame):
    reading = read(entry, damaged((LAB / entry["file"]).read_bytes(), how, frame))
    named = named_cases(entry, reading)
    problems = []
    for wanted in entry["cases"]:
        found = [case.verdict for case in named if case.id == wanted["case"]]
        if len(found) != 1:
            problems.append(f"{wanted['case']} is listed {len(found)} times")
        elif wanted["verdict"] == "FAIL" and found == ["PASS"]:
            problems.append(f"{wanted['case']} passes")
    if is_conformant(entry) and not (how == "drop" and frame in traceless(entry["file"], tuple(entry["keys"]))):
        problems += failures(reading, named)
    return [f"{entry['file']}, {how} frame {frame}: {problem}" for problem in dict.fromkeys(problems)]


def sweep(description, damages_of, problems_of):
    """The command line of a sweep: `problems_of(entry, *damage)` for each of `damages_of(entry)`."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="only the captures with one of these in their file name")
    parser.add_argument("--share", type=float, default=1.0, help="of all damages, above 0 and up to 1")
    parser.add_argument("--seed", type=int, default=0, help="chooses the share")
    parser.add_argument("--jobs", type=int, help="processes; default: one for each core")
    options = parser.parse_args()
    if not 0 < options.share <= 1:
        parser.error("--share is above 0 and up to 1")
    entries = json.loads((LAB / "manifest.json").read_text(encoding="utf-8"))
    entries = [entry for entry in entries if any(word in entry["file"] for word in options.names or [""])]
    runs = [(entry, *damage) for entry in entries for damage in damages_of(entry)]
    if not runs:
        parser.error("no lab capture has such a name")
    chosen = random.Random(options.seed).sample(range(len(runs)), max(1, round(len(runs) * options.share)))
    wrong = 0
    with ProcessPoolExecutor(options.jobs) as pool:
        for problems in pool.map(problems_of, *zip(*(runs[at] for at in sorted(chosen)), strict=True), chunksize=8):
            wrong += bool(problems)
            print(*problems, sep="\n", end="\n" if problems else "", flush=True)
    print(f"{len(chosen)} damaged captures, {wrong} with a wrong verdict")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    sweep(__doc__, damages, dishonesties)
