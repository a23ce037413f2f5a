"""Every frame is in exactly one row of the traffic."""

import json

import pytest

from analyzer.capture.source import Source
from analyzer.common.errors import InputError
from analyzer.keys.loader import load_keys
from tests.hostile import floods
from tests.reading import read_source
from tests.shared import PUBLIC, SHARED, needs_shared


def read(path, keys=()):
    with Source([path]) as source:
        reading = read_source(source, load_keys(list(keys), [], {}))
    traffic = reading.ledger.traffic
    assert min(traffic.values(), default=0) >= 0, path
    assert traffic.total() == reading.ledger.counts.frames, path
    return reading


def rows(reading):
    return {(content.what, content.read): frames for content, frames in reading.ledger.traffic.items() if frames}


@needs_shared
@pytest.mark.parametrize("name", ["field", "lab", "peers", "public", "verdicts"])
def test_the_rows_of_each_shared_capture_add_up(name):
    folder = SHARED / "captures" / name
    for entry in json.loads((folder / "manifest.json").read_text(encoding="utf-8")):
        try:
            read(folder / entry["file"], [folder / key for key in entry.get("keys", [])])
        except InputError:
            assert entry["file"].startswith("files/")


@pytest.mark.parametrize("packets", [50, 30_000], ids=["decoded", "in batches"])
def test_media_that_simply_follows_is_counted(packets, tmp_path):
    def frames(_, link):
        yield from floods.call(link, 0)
        for number in range(packets):
            yield from link.udp(floods.UE_AUDIO, floods.SERVER_AUDIO, floods.rtp(number))
        yield from link.udp(floods.host(1, 7), floods.host(2, 7), b"unknown")

    floods.flood(frames)(1, tmp_path / "media.pcap")
    expected = {("SIP over UDP", True): 3, ("RTP", True): packets, ("Other UDP", False): 1}
    assert rows(read(tmp_path / "media.pcap")) == expected


@pytest.mark.parametrize(
    ("flood", "what"),
    [
        (floods.fragments, ("Cut or damaged frames", False)),
        (floods.esp_associations, ("ESP that stayed closed", False)),
        (floods.tls_hellos, ("TLS that stayed closed", False)),
        (floods.half_open_connections, ("TCP without data", True)),
        (floods.sign_ins_of_one_ue, ("HTTP over TCP", True)),
    ],
)
def test_frames_count_as_what_they_carry(flood, what, tmp_path):
    flood(3, tmp_path / "flood.pcap")
    assert list(rows(read(tmp_path / "flood.pcap"))) == [what]


@pytest.mark.parametrize("malformed", [True, False])
def test_malformed_control_without_sip_is_a_finding(malformed, tmp_path):
    idle = b"\x85\xcc\0\3\0\0\0\1MCPT\x08" + bytes([9 if malformed else 2]) + b"\1\0"
    floods.flood(lambda _, link: link.udp(floods.SERVER_CONTROL, floods.UE_CONTROL, idle))(1, tmp_path / "a.pcap")
    reading = read(tmp_path / "a.pcap")
    assert [(n.code.name, n.code.side) for n in reading.notices] == [("control-malformed", "network")] * malformed
    assert rows(reading) == {("Floor and transmission control", True): 1}


@needs_shared
def test_a_real_server_s_malformed_messages_are_all_counted():
    notices = read(PUBLIC / "mcptt-cims-nonconformant.pcap").notices
    assert sum(notice.count for notice in notices if notice.code.name == "control-malformed") == 68
