"""Past each limit, the item is refused with a finding, and a request that follows it is still read."""

import gzip
import random
import re
import struct
from base64 import b64encode

import pytest

from analyzer import analyze
from analyzer.capture.source import Source
from analyzer.common import limits
from analyzer.keys.keyring import Keyring, McKey
from analyzer.protocols import dns
from analyzer.report.html.render import render_html
from benchmarks.captures import one_ue
from tests.flows.security import scene
from tests.hostile import floods
from tests.hostile.floods import CORE, INFO, UE, connection, exchange, message, sip
from tests.reading import read_source
from tests.shared import ROOT

NAMES = [name for name, value in vars(limits).items() if isinstance(value, int) and name not in ("KIB", "MIB")]


def flooded(flood, count):
    return lambda link: flood.__wrapped__(count, link)


def xml(document):
    return lambda link: message(link, 0, document, INFO)


def download(body, extra=""):
    def frames(link):
        tcp = connection(link)
        return [*tcp.open(), *exchange(tcp, body, "application/xml", extra)]

    return frames


def behind_a_hole(link):
    tcp = connection(link, server=CORE)
    opening, _lost = tcp.open(), tcp.send(0, b"lost")
    return opening + tcp.send(0, bytes(9000))


def many_parts(link):
    return message(link, 0, b"--b\r\n\r\nx\r\n" * (limits.MIME_PARTS + 1) + b"--b--", "multipart/mixed;boundary=b")


def i_messages(link):
    lines = "".join(f"a=key-mgmt:mikey {b64encode(bytes([1, number, 0])).decode()}\r\n" for number in range(3))
    return link.udp(UE, CORE, sip("INVITE", 0, body=floods.sdp(*floods.UE_AUDIO, lines)))


def wide(name, count):
    return xml(b"<a %s/>" % b" ".join(b'%s%d="urn:x"' % (name, number) for number in range(count + 1)))


# For each limit: a lower value to test it at, or None for its own, and the frames that pass it.
PAST = {
    "TUNNEL_DEPTH": (None, flooded(floods.nested_tunnels, 1)),
    "FRAGMENTED_DATAGRAMS": (2, flooded(floods.fragments, 3)),
    "FRAGMENT_BYTES": (3000, flooded(floods.fragments, 3)),
    "FRAGMENTS_PER_DATAGRAM": (2, lambda link: link.udp(UE, CORE, bytes(6000))),
    "ESP_ASSOCIATIONS": (2, flooded(floods.esp_associations, 3)),
    "TCP_CONNECTIONS": (2, flooded(floods.open_connections, 3)),
    "SEGMENT_BYTES_PER_STREAM": (5000, behind_a_hole),
    "SEGMENT_BYTES": (5000, behind_a_hole),
    "HEADER_BYTES": (None, download(b"", "X: y\r\n" * (limits.HEADER_BYTES // 6))),
    "BODY_BYTES": (5000, download(bytes(5001))),
    "INFLATION": (None, download(gzip.compress(bytes(limits.MIB)), "Content-Encoding: gzip\r\n")),
    "MIME_DEPTH": (None, flooded(floods.nested_mime, 1)),
    "MIME_PARTS": (None, many_parts),
    "XML_DEPTH": (None, flooded(floods.nested_xml, 1)),
    "XML_ELEMENTS": (5, xml(b"<a>" + b"<b/>" * 5 + b"</a>")),
    "XML_ATTRIBUTES": (None, wide(b"a", limits.XML_ATTRIBUTES)),
    "XML_NAMESPACES": (None, wide(b"xmlns:a", limits.XML_NAMESPACES)),
    "MSRP_WAITING_BYTES": (2000, flooded(floods.msrp_chunks, 3)),
    "MEDIA_FLOWS": (2, flooded(floods.media_streams, 3)),
    "MESSAGES": (5, flooded(floods.talks_in_one_call, 2)),
    "I_MESSAGES": (2, i_messages),
    "DNS_NAMES": (2, flooded(floods.unresolved_names, 3)),
    "FAILED_TRIES": (2, flooded(floods.refused_connections, 3)),
}
BELOW = ["FRAME_BYTES", "KEPT_BYTES", "KEPT_PER_CAPTURE_BYTE", "VERDICT_BYTES"]
BELOW += ["KEY_TRIALS", "SIGNED_BYTES", "KEYS_WITH_ONE_ID"]
# Tested with their readers, in tests/capture.
BELOW += ["ARCHIVE_MEMBERS", "ARCHIVE_BYTES", "ARCHIVE_BYTES_ALWAYS", "LOG_BYTES", "LOG_MESSAGE_BYTES"]
BELOW += ["FRAMES_ALWAYS", "DNS_BYTES"]


@pytest.fixture
def capture(tmp_path):
    return tmp_path / "flood.pcap"


def refusals(findings):
    return " ".join(finding.text for finding in findings if finding.code == "limit-exceeded")


def test_each_limit_is_tested():
    assert sorted([*PAST, *BELOW]) == sorted(NAMES)


@pytest.mark.parametrize("name", PAST)
def test_the_item_is_refused_and_the_run_goes_on(name, capture, monkeypatch):
    lower, frames = PAST[name]
    floods.flood(lambda _, link: [*frames(link), *message(link, "last", b"", "")])(1, capture)
    if lower:
        assert not refusals(analyze(capture).findings)
        monkeypatch.setattr(limits, name, lower)
    result = analyze(capture)
    assert refusals(result.findings)
    assert result.messages[-1].dialog == "last"


def test_a_large_capture_may_have_more_messages(capture, monkeypatch):
    floods.talks_in_one_call(2, capture)
    monkeypatch.setattr(limits, "MESSAGES", 5)
    assert refusals(analyze(capture).findings)
    monkeypatch.setattr(limits, "KEPT_PER_CAPTURE_BYTE", 10 * limits.KEPT_BYTES // capture.stat().st_size)
    assert not refusals(analyze(capture).findings)


def test_a_datagram_too_long_for_dns_is_not_parsed():
    query = bytes.fromhex("0001 0100 0001 0000 0000 0000") + b"\x03idm\x00\x00\x01\x00\x01"
    assert (dns.parse_dns(query).name, dns.parse_dns(query + bytes(limits.DNS_BYTES))) == ("idm", None)


def test_deep_json_is_refused(capture):
    floods.nested_json(1, capture)
    assert "JSON nested" in refusals(analyze(capture).findings)


def test_a_huge_frame_ends_its_file_and_no_other(capture):
    floods.dialogs_of_one_ue(1, capture)
    other = capture.with_name("other.pcap")
    other.write_bytes(capture.read_bytes()[:24] + struct.pack("<IIII", floods.START, 0, limits.FRAME_BYTES + 1, 0))
    result = analyze([other, capture])
    assert any(f"claims {limits.FRAME_BYTES + 1} bytes" in finding.text for finding in result.findings)
    assert result.counts["sip"] == 3


@pytest.mark.parametrize(
    "flood", [floods.dialogs_of_one_ue, floods.talks_in_one_call, floods.media_streams, floods.tls_hellos]
)
def test_events_past_the_room_are_a_gap_to_the_end(flood, capture, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", 200_000)
    monkeypatch.setattr(limits, "KEPT_PER_CAPTURE_BYTE", 0)
    flood(100, capture)
    with Source([capture]) as source:
        reading = read_source(source, Keyring())
    assert 5 < len(reading.strays) + sum(len(timeline.events) for timeline in reading.timelines) < 30
    assert limits.LIMIT_EXCEEDED in [notice.code for notice in reading.notices]
    last = max(gap.end.frame for gap in reading.gaps if gap.why.cause == "over a limit")
    assert last >= reading.ledger.counts.frames - 2


def test_a_body_that_would_fill_the_room_is_dropped_alone(capture, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", limits.MIB)
    floods.inflated_xml(3, capture)
    result = analyze(capture)
    assert "a body would take more memory" in refusals(result.findings)
    assert len(result.messages) == 6


def test_real_traffic_earns_its_room_by_its_size(capture, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", 0)
    monkeypatch.setattr(limits, "VERDICT_BYTES", 0)
    floods.real_traffic(2, capture)
    result = analyze(capture)
    assert not refusals(result.findings)
    assert [case.verdict for case in result.cases if case.id == "mcvideo-authorization"] == ["PASS", "PASS"]


def test_one_ue_that_calls_all_day_earns_its_room_too(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", 1)
    monkeypatch.setattr(limits, "VERDICT_BYTES", 0)
    result = analyze(one_ue(30, tmp_path).capture)
    assert not refusals(result.findings)
    assert [case.verdict for case in result.cases if case.id == "mcptt-floor-control"] == ["PASS"] * 30


def test_attempts_past_the_room_keep_the_run_from_passing(capture, monkeypatch):
    floods.real_traffic(2, capture)
    monkeypatch.setattr("analyzer.conformance.judge.run.STEP", limits.KEPT_BYTES)
    result = analyze(capture, cases="mcvideo-authorization")
    assert [(case.ue, case.verdict) for case in result.cases] == [(UE[0], "PASS"), (None, "INCONCLUSIVE")]
    assert "were not judged" in refusals(result.findings)
    assert "more attempts than are kept" in render_html(result)


def test_too_many_keys_to_try():
    dice = random.Random(1)
    keys = [scene.key("CSK", dice.randbytes(16)) for _ in range(limits.KEY_TRIALS + 1)]
    with scene.Scene(*keys) as played:
        played.protection.know_user(scene.UE, scene.ALICE)
        event = played.sip(scene.protected_info())
    assert scene.got(event, "decryption") == "over a limit"
    assert [notice.code for notice in played.health.notices] == [limits.LIMIT_EXCEEDED]


def test_too_much_signed_content(monkeypatch):
    monkeypatch.setattr(limits, "SIGNED_BYTES", 100)
    with scene.Scene(scene.key("InK")) as played:
        event = played.http(scene.kms_signed(scene.kms_response(scene.CERTIFICATE)))
    assert scene.got(event, "signature") == "over a limit"
    assert [notice.code for notice in played.health.notices] == [limits.LIMIT_EXCEEDED]


def test_too_many_keys_with_one_id(monkeypatch):
    monkeypatch.setattr(limits, "KEYS_WITH_ONE_ID", 1)
    with scene.Scene(scene.certificate(), scene.master()) as played:
        for value in (b"1" * 16, b"2" * 16):
            played.sip(key_mgmt=scene.i_message(value=value))
    assert len(played.keyring.all(McKey)) == 1
    assert [notice.code for notice in played.health.notices] == [limits.LIMIT_EXCEEDED]


def test_the_page_states_the_limits_of_the_code():
    page = (ROOT / "docs" / "contributing" / "limits.md").read_text(encoding="utf-8")
    units = {"": 1, "KiB": limits.KIB, "MiB": limits.MIB}
    rows = re.findall(r"(?m)^\| `([A-Z_]+)` \| ([\d,]+) ?(\w*) \|", page)
    stated = {name: int(number.replace(",", "")) * units[unit] for name, number, unit in rows}
    assert stated == {name: getattr(limits, name) for name in NAMES}
