import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.capture.model import TCP, Datagram
from analyzer.common import limits
from analyzer.common.health import Health
from analyzer.transport.tcp import ACK, FIN, RST, SYN, TcpReassembler
from analyzer.transport.tcp_connection import CUT, LOST, UNSEEN
from tests.transport.recorder import Hole, Recorders


class Wire:
    """Segments are written with numbers relative to each side's first byte."""

    def __init__(self, handshake=True, isn=(1000, 900_000_000)):
        self.health, self.streams = Health(), Recorders()
        self.tcp = TcpReassembler(self.streams, self.health)
        self.frame, self.time, self.isn, self.port = 0, 0.0, isn, 40000
        if handshake:
            self.handshake()

    def handshake(self):
        self.send("c", -1, 0, flags=SYN)
        self.send("s", -1, 0, flags=SYN | ACK)
        self.send("c", 0, 0)

    def send(self, side, seq, ack, data=b"", flags=ACK, missing=0, after=0.001):
        self.frame += 1
        self.time += after
        order = 1 if side == "c" else -1
        (src, sport), (dst, dport) = [("10.0.0.1", self.port), ("10.0.0.2", 80)][::order]
        mine, theirs = self.isn[::order]
        numbers = (mine + 1 + seq) % 2**32, (theirs + 1 + ack) % 2**32
        header = struct.pack("!HHIIBB6x", sport, dport, *numbers, 0x50, flags)
        self.tcp.feed(Datagram(self.frame, self.time, src, dst, TCP, header + data, missing))

    def finish(self):
        self.tcp.finish()
        (stream,) = self.streams
        assert sorted(side for side, _ in stream.closes) == [False, True]
        return stream

    @property
    def codes(self):
        return [notice.code.name for notice in self.health.notices]


def test_a_whole_connection_and_its_late_retransmission():
    wire = Wire()
    wire.send("c", 0, 0, b"ask")
    wire.send("s", 0, 3, b"answer", ACK | FIN)
    wire.send("c", 3, 7, flags=ACK | FIN)
    wire.send("s", 0, 3, b"answer", ACK | FIN, after=5)
    stream = wire.finish()
    assert stream.story == [("c", b"ask", 4), ("s", b"answer", 5)]
    assert stream.closes == [(False, True), (True, True)]
    assert stream.connection.from_start and stream.connection.server.port == 80
    assert wire.codes == []


def test_reordered_bytes_belong_to_the_frame_that_completes_them():
    wire = Wire()
    wire.send("c", 2, 0, b"cd")
    wire.send("c", 0, 0, b"abc", after=3)
    assert wire.finish().story == [("c", b"abc", 5), ("c", b"d", 5)]


def test_a_gap_comes_before_the_answer_and_needs_no_finish():
    wire = Wire()
    wire.send("c", 0, 0, b"ab")
    wire.send("c", 5, 0, b"fg")
    wire.send("s", 0, 7, b"ok")
    wire.tcp.expire(7, wire.time + 1)
    assert wire.streams[0].story == [("c", b"ab", 4), ("c", 3, 6), ("c", b"fg", 5), ("s", b"ok", 6)]
    assert wire.streams[0].holes == [Hole(3, LOST, 4, 6)]
    assert wire.codes == ["tcp-segments-lost"]


def test_an_answer_captured_before_its_question_waits_for_it():
    wire = Wire()
    wire.send("s", 0, 3, b"ok")
    wire.send("c", 0, 0, b"ask")
    assert wire.finish().story == [("c", b"ask", 5), ("s", b"ok", 4)]
    assert wire.codes == []


def test_bytes_that_come_after_their_gap_are_still_read():
    wire = Wire()
    wire.send("s", 0, 3)
    wire.send("c", 0, 0, b"ask", after=2)
    assert wire.finish().story == [("c", 3, 4), ("c", None, 5), ("c", b"ask", 5)]


def test_a_retransmission_does_not_date_the_gap_behind_it():
    wire = Wire()
    wire.send("c", 4, 0, b"ef")
    wire.send("c", 0, 0, b"ab")
    assert wire.finish().holes == [Hole(2, LOST, 3, 4)]


@pytest.mark.parametrize("evidence", [("s", 0, 9), ("c", 9, 0), ("c", 9, 0, b"", ACK | FIN)])
def test_bytes_lost_at_the_end_are_a_gap(evidence):
    wire = Wire()
    wire.send("c", 0, 0, b"ab")
    wire.send(*evidence)
    assert wire.finish().holes == [Hole(7, LOST, 4, 5)]


def test_a_lost_fin_is_no_gap():
    wire = Wire()
    wire.send("s", 0, 0, b"bye")
    wire.send("c", 0, 4, flags=ACK | FIN)
    wire.send("s", 4, 1)
    stream = wire.finish()
    assert stream.story == [("s", b"bye", 4)]
    assert stream.closes == [(True, True), (False, True)]


def test_the_acknowledgement_of_a_fin_starts_no_wait():
    wire = Wire()
    wire.send("c", 0, 0, b"bye", flags=ACK | FIN)
    wire.send("s", 0, 4)
    assert wire.tcp.wait() is None


def test_nothing_follows_a_fin():
    wire = Wire()
    wire.send("c", 9, 0, b"stray")
    wire.send("c", 0, 0, b"bye", ACK | FIN)
    assert wire.finish().story == [("c", b"bye", 5)]


def test_a_snap_length_cut_is_a_gap_once():
    wire = Wire()
    for _ in range(2):
        wire.send("c", 0, 0, b"ab", missing=8)
    wire.send("c", 10, 0, b"k")
    stream = wire.finish()
    assert stream.story == [("c", b"ab", 4), ("c", 8, 4), ("c", b"k", 6)]
    assert stream.holes[0].why is CUT


def test_joined_in_mid_stream_and_out_of_order():
    wire = Wire(handshake=False)
    wire.send("s", 52, 70, b"cd")
    wire.send("s", 50, 70, b"ab")
    wire.send("c", 70, 54, b"next")
    stream = wire.finish()
    assert stream.story == [("s", b"ab", 2), ("s", b"cd", 2), ("c", b"next", 3)]
    assert not stream.connection.from_start and stream.connection.server.port == 80


@pytest.mark.parametrize("lost", range(3))
def test_any_one_frame_of_the_handshake_may_be_lost(lost):
    wire = Wire(handshake=False)
    for index, segment in enumerate([("c", -1, 0, b"", SYN), ("s", -1, 0, b"", SYN | ACK), ("c", 0, 0)]):
        if index != lost:
            wire.send(*segment)
    wire.send("c", 0, 0, b"ask")
    wire.send("s", 0, 3, b"ok")
    stream = wire.finish()
    assert stream.story == [("c", b"ask", 3), ("s", b"ok", 4)]
    assert stream.connection.from_start


@pytest.mark.parametrize("handshake", [True, False])
def test_keep_alive_probes_are_not_data(handshake):
    wire = Wire(handshake)
    wire.send("c", -1, 0, b"\0")
    wire.send("s", 0, 0)
    wire.send("c", 0, 0, b"ab")
    wire.send("c", 1, 0, b"\0")
    stream = wire.finish()
    assert (stream.read(True), stream.holes) == (b"ab", [])


def test_one_direction_only():
    wire = Wire(handshake=False)
    wire.send("c", -1, 0, flags=SYN)
    wire.send("c", 0, 0, b"one")
    wire.send("c", 3, 50, b"two")
    stream = wire.finish()
    assert stream.story == [("c", b"one", 2), ("s", 50, 3), ("c", b"two", 3)]
    assert stream.holes[0].why is UNSEEN
    assert wire.codes == ["tcp-one-direction"]


@pytest.mark.parametrize("handshake", [True, False])
@pytest.mark.parametrize("ending", [0, RST, FIN])
def test_a_reused_port_is_a_new_connection(ending, handshake):
    wire = Wire()
    wire.send("c", 0, 0, b"old")
    wire.send("c", 3, 0, flags=ACK | ending)
    wire.send("s", 0, 3, flags=ACK | ending)
    wire.isn, wire.time = (3_000_000_000, 77), 9.0
    if handshake:
        wire.handshake()
    wire.send("c", 0, 0, b"new")
    wire.tcp.finish()
    assert [(stream.read(True), stream.holes) for stream in wire.streams] == [(b"old", []), (b"new", [])]


def test_data_that_crosses_a_reset_is_read():
    wire = Wire()
    wire.send("c", 0, 0, flags=RST)
    wire.send("s", 0, 0, b"late")
    stream = wire.finish()
    assert (stream.read(False), stream.closes) == (b"late", [(True, True), (False, False)])


def test_a_syn_flood_is_bounded_and_spares_the_connection_being_read(monkeypatch):
    monkeypatch.setattr(limits, "TCP_CONNECTIONS", 10)
    wire = Wire()
    wire.send("c", 0, 0, b"a")
    for wire.port in range(2000, 2100):
        wire.send("c", -1, 0, flags=SYN)
    assert len(wire.tcp._sides) == 22
    wire.port = 40000
    wire.send("c", 1, 0, b"b")
    assert wire.finish().read(True) == b"ab"


@pytest.mark.parametrize("limit", ["SEGMENT_BYTES_PER_STREAM", "SEGMENT_BYTES"])
def test_held_bytes_are_bounded(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3000)
    wire = Wire()
    for index in range(1, 5):
        wire.send("c", index * 1000, 0, bytes(1000))
    assert len(wire.streams[0].read(True)) == 4000
    assert sorted(wire.codes) == ["limit-exceeded", "tcp-segments-lost"]


@pytest.mark.parametrize("header", [b"", bytes(13), bytes(20), bytes(12) + b"\xf0" + bytes(7)])
def test_a_broken_header_is_reported(header):
    wire = Wire(handshake=False)
    wire.tcp.feed(Datagram(1, 0.0, "10.0.0.1", "10.0.0.2", TCP, header))
    assert wire.codes == ["tcp-segment-unusable"]


@given(st.lists(st.tuples(st.integers(0, 199), st.integers(2, 60)), min_size=1), st.sampled_from([5, 2**32 - 100]))
def test_any_order_overlap_and_wrap_gives_each_byte_once_or_a_gap(pieces, isn):
    text, wire = bytes(range(200)), Wire(isn=(isn, 7))
    for start, length in pieces:
        wire.send("c", start, 0, text[start : start + length])
    wire.send("c", 200, 0, flags=ACK | FIN)
    seen = {index for start, length in pieces for index in range(start, start + length)}
    read = [byte for _, item, _ in wire.finish().story for byte in (item if isinstance(item, bytes) else [None] * item)]
    assert read == [index if index in seen else None for index in range(200)]


numbers = st.integers(-3, 30) | st.integers(0, 2**32)
segments = st.tuples(
    st.sampled_from("cs"), numbers, numbers, st.binary(max_size=9), st.sampled_from([ACK] * 20 + list(range(32))),
    st.sampled_from([0, 0, 0, 5]), st.sampled_from([0, 0.001, 1, -1]),
)  # fmt: skip


@given(st.booleans(), st.lists(segments, min_size=10))
def test_nonsense_closes_every_stream_once_and_leaves_nothing_held(handshake, nonsense):
    wire = Wire(handshake)
    for segment in nonsense:
        wire.send(*segment)
    wire.tcp.finish()
    assert all(sorted(side for side, _ in stream.closes) == [False, True] for stream in wire.streams)
    assert all(hole.length is None or hole.length > 0 for stream in wire.streams for hole in stream.holes)
    assert wire.tcp._held_bytes == 0
