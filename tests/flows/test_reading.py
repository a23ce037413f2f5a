"""The whole flows layer on recorded captures."""

import pytest

from analyzer.capture.source import Source
from analyzer.flows.reading import read_capture
from analyzer.keys.loader import load_keys
from tests.shared import LAB, manifest


@pytest.mark.parametrize("entry", manifest(LAB))
def test_a_lab_capture_is_one_whole_timeline(entry):
    with Source([LAB / entry["file"]]) as source:
        reading = read_capture(source, load_keys([LAB / name for name in entry["keys"]], [], {}))
    (timeline,) = reading.timelines
    assert {case["ue"] for case in entry["cases"]} <= {timeline.address}
    assert (reading.strays, reading.stray_streams, len(timeline.services)) == ([], [], 1)
    assert {name: getattr(reading.ledger.counts, name) for name in entry["expect"]} == entry["expect"]
    messages = [event for event in timeline.events if event.message]
    assert sum(1 + len(event.repeats) for event in messages) == sum(
        entry["expect"][name] for name in ("sip", "http_requests", "http_responses")
    )
    assert all(event.answers for event in messages if event.message.status or event.message.method == "ACK")
    assert not any(event.fields.get("defect") for event in messages)
    if any(event.peer_role == "IdM server" for event in messages):
        assert timeline.gaps == {"ue": [], "network": []}
