"""Whole results are the same with and without batches, and however many messages are pending."""

import json

import pytest
from click.testing import CliRunner

from analyzer.cli.analyze import main
from analyzer.flows.pending import ROOM
from tests.flows.media.batching import batched
from tests.lab.build import build
from tests.lab.script import load
from tests.shared import LAB, ROOT, manifest

CASES = ROOT / "tests" / "cases"
NAMES = ("media-loss", "media-jitter", "uplink-loss", "media-authentication-failed", "media-in-clear", "lost-fragment")
NAMES += ("damaged-address", "damaged-length", "damaged-port", "media-without-permission-past-the-grace")


def assert_same(arguments, folder):
    results = []
    for frames, room in ((None, 0), (5, ROOM), (1000, ROOM)):
        output = folder / f"{frames}.json"
        with batched(frames, room=room):
            CliRunner().invoke(main, [*map(str, arguments), "--no-html", "--json", str(output)], catch_exceptions=False)
        results.append(json.loads(output.read_text(encoding="utf-8")))
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize("entry", manifest(LAB))
def test_lab_captures(entry, tmp_path):
    assert_same([LAB / entry["file"], *(f"--keys={LAB / name}" for name in entry["keys"])], tmp_path)


@pytest.mark.parametrize("name", NAMES)
def test_regression_cases(name, tmp_path, monkeypatch):
    (path,) = CASES.rglob(f"{name}.yaml")
    arguments = build(load(path), tmp_path).arguments
    monkeypatch.chdir(path.parent)
    assert_same(arguments, tmp_path)
