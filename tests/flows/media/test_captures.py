import pytest

from analyzer.capture.source import Source
from analyzer.keys.keyring import SrtpKey
from analyzer.keys.loader import load_keys
from tests.reading import read_source
from tests.shared import LAB, PUBLIC, manifest

COUNTS = ("rtp", "media_control", "srtp_authenticated", "srtcp_authenticated")


def expected_counts(entry):
    expected = entry["expect"] | entry.get("also", {})
    return {name: expected[name] for name in COUNTS if name in expected}


def with_media(folder):
    return [
        pytest.param(folder, *param.values, id=param.id, marks=param.marks)
        for param in manifest(folder)
        if param.values[0] is None or any(expected_counts(*param.values).values())
    ]


@pytest.mark.parametrize(("folder", "entry"), with_media(LAB) + with_media(PUBLIC))
def test_counts_of_the_manifests(folder, entry):
    keyring = load_keys([folder / name for name in entry["keys"]], [])
    if master := bytes.fromhex(entry.get("srtp", "")):
        keyring.add(SrtpKey(value=master[:16], salt=master[16:], origin="manifest"))
    with Source([folder / entry["file"]]) as source:
        reading = read_source(source, keyring)
    expected = expected_counts(entry)
    assert {name: getattr(reading.ledger.counts, name) for name in expected} == expected
    if folder == LAB:
        assert [
            variant for variant in reading.ledger.variants if "SRT" in variant.text or "CS ID" in variant.text
        ] == []
        assert [gap for gap in reading.gaps if "control" in gap.hides] == []
