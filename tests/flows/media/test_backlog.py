"""Reading in batches, and letting packets wait as a backlog, changes nothing but the time."""

import struct
from dataclasses import astuple
from ipaddress import ip_address
from unittest.mock import Mock, patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzer.capture.decoder import Decoder
from analyzer.capture.frames import Frames
from analyzer.capture.model import Wait
from analyzer.capture.rows import Rows
from analyzer.capture.storage import Extent
from analyzer.crypto import srtp
from analyzer.flows.feed import Feed
from analyzer.flows.media.stream import Stream
from analyzer.flows.pending import ROOM, Pending
from tests.flows.media.batching import batched
from tests.flows.media.scene import AUDIO, DOWN, Scene, Sender, app, mc_key, rtp
from tests.flows.media.tunnels import GTP, in_gtp

PCK, NEXT_PCK = mc_key("PCK"), mc_key("PCK", id="1e1e1e1e", value=b"another PCK, 16.")
KINDS = ("gcm", "cm", "no key", "unnamed", "clear")
LINKS = ("bare ethernet", "vlan", "vxlan", *GTP)
WAITS = {"wait for time": (0.2, 1000), "wait for frames": (9, 14)}
SIGNALS = ("re-invite", "other call", *WAITS)
DAMAGE = ("bad header", "bad checksum")
STEPS = (
    *("lost", "again", "late", "reused", "flipped", "cut", "padded", "pause", "back", "other source", "other type"),
    *("bare", "marker", "keep-alive", "extension", "rekey", "report", "revoke", "foreign", *SIGNALS),
)
V6 = {"192.0.2.101": "2001:db8::101", "192.0.2.6": "2001:db8::6"}
FOREIGN = bytes(12) + b"\x08\x06" + bytes(28)


def checksum(data, right=True):
    return (0xFFFF - (int.from_bytes(data + bytes(len(data) % 2)) + (not right)) % 0xFFFF).to_bytes(2)


def framed(ends, payload, ipv6=False, link=LINKS[0], damage=None):
    pair = b"".join(ip_address(V6[end.address] if ipv6 else end.address).packed for end in ends)
    head = struct.pack("!3H", ends[0].port, ends[1].port, 8 + len(payload))
    udp = head + checksum(pair + b"\0\x11" + head[4:] + head + payload, damage != "bad checksum") + payload
    if ipv6:
        packet = b"\x86\xdd" + struct.pack("!B3xHBB", 0x60, len(udp), 17, 64) + pair + udp
    else:
        head = struct.pack("!BxH4xBB", 0x45, 20 + len(udp), 64, 17)
        packet = b"\x08\x00" + head + checksum(head + pair, damage != "bad header") + pair + udp
    if link == "vxlan":
        outer = [end._replace(port=4789) for end in AUDIO]
        return framed(outer, b"\x08\0\0\0\0\0\1\0" + bytes(12) + packet)
    return bytes(12) + (in_gtp(packet[2:], link) if link in GTP else b"\x81\0\0\7" * (link == "vlan") + packet)


def script_frames(script, kind, ipv6, link):
    """Two streams in turn, of which the script disturbs one."""
    options = {"suite": srtp.CM_128 if kind == "cm" else srtp.GCM_128, "mki": b"" if kind == "unnamed" else None}
    sender, other = Sender.of(PCK, 2, **options), Sender.of(PCK, 2, **options)
    time, late, earlier = 1001.0, [], None
    for seq, step in enumerate(["next"] * 3 + script + ["next"] * 2, 65520):
        time += {"pause": 1.5, "back": -0.03}.get(step, 0.02 + seq % 3 / 1000)
        payload = bytes(40) if kind == "clear" else None
        plain = bytearray(rtp(seq, payload, ssrc=8 if step == "other source" else 7, marker=step == "marker"))
        plain[1] += step == "other type"
        if step == "extension":
            plain[0] |= 0x11
            plain[12:12] = b"CSRC\xbe\xde\0\1\x10\1\0\0"
        elif step == "rekey":
            sender = Sender.of(NEXT_PCK, 2, **options).wind(seq)
        sent = bytes(plain) if step == "bare" or kind == "clear" else sender.protect(bytes(plain))
        flipped = sent[:20] + bytes([sent[20] ^ 1]) + sent[21:]
        sent = {"flipped": flipped, "keep-alive": sent[:12]}.get(step, sent)
        data = framed(AUDIO, sent, ipv6, link, step)
        copies = {"lost": [], "late": [], "again": [data] * 2, "cut": [data[:-2]], "padded": [data + bytes(4)]}
        extras = {
            "reused": framed(AUDIO, earlier or flipped, ipv6, link),
            "report": framed(AUDIO, b"\x80\xc9\0\1" + bytes(4) + (7).to_bytes(4) + bytes(20), ipv6, link),
            "revoke": framed(DOWN, app(b"MCV1", 4)),
            "foreign": FOREIGN,
            **{signal: framed(DOWN, signal.encode()) for signal in SIGNALS if signal == step},
        }
        answer = rtp(seq, payload, ssrc=9) if kind == "clear" else other.rtp(seq, ssrc=9)
        frames = [*copies.get(step, [data]), *late, *[extras.get(step)] * (step in extras)]
        for frame in (*frames, framed(AUDIO[::-1], answer, ipv6, link)):
            yield time, frame, len(data) if step == "cut" and frame == data[:-2] else len(frame)
        late, earlier = [data] * (step == "late"), flipped


class Signalling:
    """In the place of the dispatcher: a datagram of text names what happens."""

    def __init__(self, scene, pending):
        self._scene, self._pending, self._wait = scene, pending, None

    def wait(self):
        return self._wait

    def expire(self, frame, time):
        if (wait := self._wait) and (abs(time - wait.since) > wait.seconds or frame > wait.last_frame):
            self._wait = None
            self._pending.add(self._call, (frame, time, True))  # the SIP that was held up

    def feed(self, datagram):
        self.expire(datagram.frame, datagram.time)
        text = datagram.payload[8:].decode("latin-1")
        if text in WAITS:
            seconds, count = WAITS[text]
            self._wait = self._wait or Wait(datagram.time, seconds, datagram.frame + count)
        elif text in SIGNALS:
            self._pending.add(self._call, (datagram.frame, datagram.time, text == "other call"))
        else:
            self._pending.add(self._scene.plane.packet, datagram)

    def _call(self, signal):
        frame, time, new = signal
        self._scene.frame, self._scene.time = frame, time
        self._scene.call(key_id=PCK.id, initial=new, dialog=str(frame) if new else "call")


def play(script, kind="gcm", ipv6=False, link=LINKS[0], **batches):
    rows, data = Rows(), b""
    for time, frame, length in script_frames(script, kind, ipv6, link):
        rows.add(len(data), len(frame), length, time, 1)
        data += frame
    frames = Frames(range(3, 3 + len(rows)), rows, [Extent(0, len(data), data, "")], len(data))
    keys = () if kind in ("no key", "unnamed") else (mc_key("PCK"), mc_key("PCK", id=NEXT_PCK.id, value=NEXT_PCK.value))
    damage = {}
    while True:  # as `read_capture` does
        scene, pending = Scene(*keys).call(key_id=PCK.id), Pending()
        decoder = scene.decoder = Decoder(scene.keyring, scene.health, damage)
        feed = Feed(decoder, Mock(), Signalling(scene, pending), pending, scene.plane, scene.plane.packet)
        with batched(**batches), patch.object(decoder, "unwrap", wraps=decoder.unwrap) as unwrap:
            feed.read(frames, None, in_batches=bool(batches.get("frames")))
        scene.decoded = unwrap.call_count
        decoder.finish()
        if not decoder.damage.misjudged:
            return scene.finish()


def seen(scene):
    events = [(event.at, event.until, event.dialog, dict(event.fields.stated())) for event in scene.events]
    notices, gaps = (sorted(found, key=repr) for found in (scene.health.notices, scene.health.gaps))
    return events, [astuple(stream) for stream in scene.streams], scene.ledger, notices, gaps


def same(one, other):
    """The ledger's budget is an object of its own."""
    one.ledger.budget = other.ledger.budget
    assert seen(one) == seen(other)


@pytest.mark.parametrize("ipv6", [False, True])
@pytest.mark.parametrize("link", LINKS)
def test_few_packets_are_decoded_in_any_tunnel(link, ipv6):
    scene = play(["next"] * 195, ipv6=ipv6, link=link, frames=200)
    assert (scene.ledger.counts.srtp_authenticated, scene.decoded) == (400, 4)


@pytest.mark.parametrize("kind", KINDS)
def test_few_packets_are_decoded_whatever_lies_between_them(kind):
    scene = play(["next", "foreign", "extension", "marker", "padded"] * 99, kind, frames=2000)
    assert [stream.packets for stream in scene.streams] == [500, 500]
    assert scene.ledger.counts.srtp_authenticated == (1000 if kind in ("gcm", "cm") else 0)
    assert scene.decoded - 99 <= (2 if kind in ("gcm", "cm") else 80)


def test_a_short_burst_costs_one_decoding():
    assert play((["pause"] + ["next"] * 4) * 20, frames=1000).decoded == 2 * 21


@pytest.mark.parametrize("kind", ["gcm", "cm"])
@pytest.mark.parametrize("place", [0, 60, 95, 96, 97, 98, 120])
def test_a_packet_that_was_changed_is_not_authentic_wherever_it_is(place, kind):
    counts = play(["next"] * place + ["flipped"] + ["next"] * (120 - place), kind, frames=200).ledger.counts
    assert counts.rtp - 1 == counts.srtp_authenticated == 251


def test_a_call_that_takes_the_ports_gets_only_the_packets_after_it():
    scene = play(["next"] * 70 + ["other call"] + ["next"] * 20, frames=1000)
    assert sorted(stream.packets for stream in scene.streams) == [22, 23, 73, 74]


@pytest.mark.parametrize(("wait", "later"), [("wait for time", 20), ("wait for frames", 15)])
def test_the_frame_that_ends_a_wait_is_decoded(wait, later):
    scene = play(["next"] * 70 + [wait] + ["next"] * 40, frames=1000)
    assert {stream.dialog for stream in scene.streams} == {"call", str(2 + 2 * 74 + later)}


def test_a_run_stops_where_the_grace_after_a_control_message_ends():
    scene = play(["next"] * 70 + ["revoke"] + ["next"] * 200, frames=1000)
    assert sum(event.protocol == "media" for event in scene.events) == 2 * 3


@pytest.mark.parametrize("frames", [None, 1000])
@pytest.mark.parametrize(("step", "packets"), [("again", 86), ("reused", 87)])
@pytest.mark.parametrize("kind", ["no key", "clear"])
def test_other_content_under_a_used_number_and_timestamp_is_no_copy(kind, step, packets, frames):
    scene = play(["next"] * 50 + [step] + ["next"] * 30, kind, frames=frames)
    assert [stream.packets for stream in scene.streams] == [packets, 86]


@pytest.mark.parametrize("frames", [None, 1000])
@pytest.mark.parametrize(("step", "packets"), [("bad header", 55), ("bad checksum", 56)])
def test_a_right_tag_stands_in_for_the_udp_checksum_only(step, packets, frames):
    scene = play(["next"] * 25 + [step] + ["next"] * 25, frames=frames)
    assert (scene.streams[0].authenticated, "frame-damaged" in scene.codes) == (packets, packets == 55)


def scripts(steps):
    pairs = st.lists(st.tuples(st.integers(0, 12), st.sampled_from(steps)), min_size=1, max_size=10)
    return pairs.map(lambda pairs: [step for quiet, last in pairs for step in ["next"] * quiet + [last]])


@settings(max_examples=100)
@given(
    scripts(STEPS + DAMAGE),
    st.sampled_from(KINDS),
    st.booleans(),
    st.sampled_from(LINKS),
    st.sampled_from([1, 7, 30, 1000]),
    st.sampled_from([3, 1000]),
    st.sampled_from([0, 500, ROOM]),
)
def test_the_result_is_that_without_batches(script, kind, ipv6, link, frames, longest, room):
    script = ["next"] * (35 if kind == "unnamed" else 5) + script
    one = play(script, kind, ipv6, link, room=0)
    other = play(script, kind, ipv6, link, frames=frames, longest=longest, room=room)
    same(one, other)
    assert one.decoder.damage._tallies == other.decoder.damage._tallies


@settings(max_examples=50)
@given(scripts(STEPS), st.sampled_from(KINDS))
def test_the_result_is_that_of_examining_each_packet(script, kind):
    script = ["next"] * (35 if kind == "unnamed" else 5) + script
    with patch.object(Stream, "_prepare"):
        examined = play(script, kind)
    same(play(script, kind, frames=1000), examined)
