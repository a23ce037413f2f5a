"""The shortcut from the frame to a known stream changes nothing but the time."""

import struct
from dataclasses import astuple
from ipaddress import ip_address
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from analyzer.capture.decoder import Decoder
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.media.stream import Stream
from tests.flows.media.scene import AUDIO, Scene, Sender, mc_key

PCK = mc_key("PCK")
STEPS = ("lost", "again", "flipped", "cut", "padded", "pause", "other source", "re-invite", "other call")


class FramedScene(Scene):
    def __init__(self):
        super().__init__(mc_key("PCK"))
        self.decoder, self.handed_on = Decoder(self.keyring, self.health), 0
        self.plane = MediaPlane(self.keyring, self.health, self.ledger, shortcuts=self.decoder.shortcuts)

    def put(self, packet, *, after=0.02, cut=0, padding=b""):
        src, dst = AUDIO
        addresses = ip_address(src.address).packed + ip_address(dst.address).packed
        ip = struct.pack("!BxH4xBB2x8s", 0x45, 28 + len(packet), 64, 17, addresses)
        data = bytes(12) + b"\x08\x00" + ip + struct.pack("!4H", src.port, dst.port, 8 + len(packet), 0) + packet
        if datagram := self.decoder.decode((*self._next(after), 1, data[: len(data) - cut] + padding, len(data))):
            self.handed_on += 1
            self.plane.packet(datagram)


def play(script):
    scene, sender = FramedScene().call(key_id=PCK.id), Sender.of(PCK, 2)
    for seq, step in enumerate(["next"] * 3 + script, 65530):
        packet = sender.rtp(seq, ssrc=8 if step == "other source" else 7)
        if step in ("re-invite", "other call"):
            scene.call(key_id=PCK.id, initial=step == "other call", dialog=str(seq) if step == "other call" else "call")
        if step == "flipped":
            packet = packet[:20] + bytes([packet[20] ^ 1]) + packet[21:]
        for _ in range({"lost": 0, "again": 2}.get(step, 1)):
            after, padding = 1.5 if step == "pause" else 0.02 + seq % 3 / 1000, bytes(4 * (step == "padded"))
            scene.put(packet, after=after, cut=9 * (step == "cut"), padding=padding)
    return scene.finish()


def seen(scene):
    events = [(event.at, event.until, event.dialog, dict(event.fields.stated())) for event in scene.events]
    return events, [astuple(stream) for stream in scene.streams], scene.ledger.counts, scene.codes


def test_a_known_stream_takes_the_shortcut_and_is_authenticated():
    scene = play(["next"] * 47)
    assert (scene.handed_on, scene.ledger.counts.srtp_authenticated) == (2, 50)


def test_the_stream_goes_to_a_call_that_takes_its_ports():
    scene = play(["next", "other call", "next"])
    assert [(stream.dialog, stream.packets) for stream in scene.streams] == [("call", 4), ("65534", 2)]


@given(st.lists(st.just("next") | st.sampled_from(STEPS), max_size=30))
def test_the_result_is_that_of_examining_each_packet(script):
    with patch.object(Stream, "follow", return_value=False):
        examined = seen(play(script))
    assert seen(play(script)) == examined
