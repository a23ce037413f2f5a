"""The whole flows layer on recorded captures."""

import numpy as np
import pytest

from analyzer.capture.source import Source
from analyzer.flows.reading import read_capture
from analyzer.keys.loader import load_keys
from tests.shared import LAB, manifest, needs_shared


def read(name, without=None):
    with Source([LAB / name]) as source:
        keyring = load_keys([], [LAB / name], {})
        index = source.index(keyring)
        rows = np.array([row for row in range(len(index)) if row + 1 != without])
        return read_capture(index.frames(rows), index.recording, keyring)


@pytest.mark.parametrize("entry", manifest(LAB))
def test_a_lab_capture_is_one_whole_timeline(entry):
    reading = read(entry["file"])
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


@needs_shared
@pytest.mark.parametrize("name", ["mcptt-auth-plain.pcapng", "rig-ipsec-usim.pcap"])
def test_every_lost_sip_message_lies_in_a_gap(name):
    messages = [event for event in read(name).timelines[0].events if event.protocol == "sip"]
    assert len(messages) > 10
    for lost in messages:
        (timeline,) = read(name, without=lost.at.frame).timelines
        gaps = [gap for gap in timeline.gaps[lost.sender] if "sip" in gap.hides]
        assert any(gap.start.frame <= lost.at.frame <= gap.end.frame + 1 for gap in gaps), lost.at.frame
