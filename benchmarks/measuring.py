"""The time and the memory of a command, and the time that its report takes to open."""

import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

Command = Sequence[str | Path]

# PSS counts a page that several processes share once in their sum. RSS counts it for each.
MEMORY = "PSS" if sys.platform == "linux" else "RSS"
SAMPLE_SECONDS = 0.01


def seconds(command: Command, output: Path) -> float:
    with output.open("wb") as sink:
        start = time.perf_counter()
        status = subprocess.call(command, stdout=sink, stderr=subprocess.DEVNULL)
        taken = time.perf_counter() - start
    if status:
        sys.exit(f"{command[0]} ended with status {status}; see {output}")
    return taken


def peak_megabytes(command: Command) -> float:
    """Of the sum over the process and all below it. Sampling slows them, so this run is not timed."""
    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(map(_octets, [process, *process.children(recursive=True)])))
            time.sleep(SAMPLE_SECONDS)
    if process.returncode:
        sys.exit(f"{command[0]} ended with status {process.returncode}")
    return peak / 1e6


def _octets(process: psutil.Process) -> int:
    try:
        return int(process.memory_full_info().pss if MEMORY == "PSS" else process.memory_info().rss)
    except (psutil.NoSuchProcess, psutil.AccessDenied):  # it has just ended
        return 0


def opening_seconds(report: Path) -> tuple[float, float]:
    """In a new Chromium: until the summary is drawn, and from a click until the cases are, which unpacks the data."""
    from playwright.sync_api import sync_playwright

    from tests.report_html.conftest import QUIET

    drawn = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(120_000)
        start = time.perf_counter()
        page.goto(report.absolute().as_uri())
        page.wait_for_function("() => document.querySelector('.live #summary.current') !== null")
        page.evaluate(drawn)
        opened = time.perf_counter()
        page.evaluate("document.querySelector('nav a[href=\"#cases\"]').click()")
        page.wait_for_function("() => document.querySelector('#cases details.case') !== null")
        page.evaluate(drawn)
        return opened - start, time.perf_counter() - opened
