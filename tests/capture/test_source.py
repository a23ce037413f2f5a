import bz2
import gzip
import hashlib
import io
import lzma
import os
import random
import struct
import sys
import tempfile
import threading

import pytest
import zstandard

from analyzer.capture import storage, window
from analyzer.capture.source import Source
from analyzer.common.errors import InputError
from analyzer.keys.keyring import Keyring, TlsSecret
from tests.capture.support import T0, block, decode_frames, interface, packet, pcap, read, section, spans

PAYLOADS = [random.Random(n).randbytes(40 + n) for n in range(5)]
PCAP = pcap((n, 0, data) for n, data in enumerate(PAYLOADS))
PCAPNG = section() + interface() + b"".join(packet(data, (T0 + n) * 10**6) for n, data in enumerate(PAYLOADS))
COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstandard.compress]


@pytest.fixture
def save(tmp_path):
    def write(data, name="trace"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return write


def contents(result):
    return [frame[3] for frame in result.frames]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("magic", "ticks", "extra"),
    [(0xA1B2C3D4, 500_000, b""), (0xA1B23C4D, 500_000_000, b""), (0xA1B2CD34, 500_000, bytes(8))],
)
def test_pcap_magics(save, order, magic, ticks, extra):
    result = read(save(pcap([(1, ticks, b"abc")], 0x2400_0000 | 113, order, magic, extra)))
    assert result.frames == [(1, T0 + 1.5, 113, b"abc", 3)]
    assert not result.notices


def test_each_section_and_interface_has_its_own_order_link_and_clock(save):
    data = (
        section()
        + interface(1)
        + interface(113, [(9, b"\x09"), (14, struct.pack("<q", T0))])
        + packet(b"a")
        + packet(b"b", 250_000_000, 1)
        + block(0xBAD, b"custom")
        + section(">")
        + interface(101, [(9, b"\x81")], ">")
        + packet(b"c", 2 * T0 + 1, order=">")
        + block(3, struct.pack(">I", 1) + b"d", order=">")
        + block(2, struct.pack(">HHIIII", 0, 0, 0, 2 * T0 + 2, 1, 9) + b"e", order=">")
    )
    result = read(save(data))
    assert [frame for frame in result.frames if frame[3]] == [
        (1, T0, 1, b"a", 1),
        (2, T0 + 0.25, 113, b"b", 1),
        (4, T0 + 0.5, 101, b"c", 1),
        (5, T0 + 0.5, 101, b"d", 1),
        (6, T0 + 1, 101, b"e", 9),
    ]
    assert (result.source.start, result.source.end, result.source.files[0].frames) == (T0, T0 + 1, 6)


@pytest.mark.parametrize("data", [PCAP, PCAPNG])
@pytest.mark.parametrize("chunk", [1, 7, 64])
def test_the_size_of_a_chunk_makes_no_difference(save, monkeypatch, data, chunk):
    monkeypatch.setattr(storage, "CHUNK", chunk)
    monkeypatch.setattr(window, "CHUNK", chunk)
    assert contents(read(save(data))) == PAYLOADS


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compressed_files_are_hashed_as_stored(save, compress):
    stored = compress(PCAP[:100]) + compress(PCAP[100:])
    result = read(save(stored))
    assert contents(result) == PAYLOADS
    assert not result.notices
    assert (result.source.files[0].sha256, result.source.files[0].size) == (
        hashlib.sha256(stored).hexdigest(),
        len(stored),
    )


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress, zstandard.compress])
def test_a_cut_compressed_stream_gives_what_precedes_the_cut(save, compress):
    payloads = [random.Random(n).randbytes(1000) for n in range(300)]
    stored = compress(pcap((0, 0, data) for data in payloads))
    result = read(save(stored[:-20_000]))
    assert 200 < len(result.frames) < 300
    assert contents(result) == payloads[: len(result.frames)]
    assert result.codes == {"capture-cut"}


@pytest.mark.parametrize("data", [PCAP, PCAPNG])
def test_a_cut_at_any_point_gives_the_whole_frames_and_a_notice(save, data):
    quiet = 0
    for size in range(4, len(data)):
        result = read(save(data[:size]))
        assert contents(result) == PAYLOADS[: len(result.frames)]
        assert result.codes <= {"capture-cut"}
        quiet += not result.codes
    assert quiet == len(PAYLOADS) + (data is PCAPNG)  # only a cut between records leaves no trace


@pytest.mark.parametrize(
    "data", [PCAP + bytes(4096), PCAP + b"\xff" * 64, PCAPNG + bytes(64), PCAPNG + packet(b"x")[:-1] + b"\1"]
)
def test_damage_ends_the_file_but_not_its_hash(save, data):
    result = read(save(data))
    assert (contents(result), result.codes) == (PAYLOADS, {"capture-corrupt"})
    assert result.source.files[0].sha256 == hashlib.sha256(data).hexdigest()


def test_a_bad_packet_block_hides_only_itself(save):
    frames = read(save(section() + interface(101) + packet(b"x", index=7) + packet(b"y"))).frames
    assert frames[1][::3] == (2, b"y")
    result = decode_frames(frames[:1], Keyring())
    assert (result.codes, spans(result)) == ({"bad-packet-header"}, [(1, 1)])


@pytest.mark.parametrize("data", [PCAP, PCAPNG, *(compress(PCAPNG) for compress in COMPRESSORS)], ids=range(6))
def test_corruption_is_a_notice_or_one_line(save, data):
    rng = random.Random(1)
    for _ in range(100):
        damaged = bytearray(data)
        damaged[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
        try:
            assert len(read(save(damaged)).frames) < 50
        except InputError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"hello", "not a pcap"),
        (b"PK\x03\x04..", "archive; it is cut"),
        (gzip.compress(b"text", mtime=0), "not a pcap"),
        (b"\x1f\x8b\x08", "cut"),
    ],
)
def test_what_is_no_capture_is_refused(save, data, cause):
    with pytest.raises(InputError, match=f"trace: .*{cause}"):
        read(save(data))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="absent: "):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match="is a folder"):
        read(tmp_path)


def test_standard_input_can_be_read_twice_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(PCAP))))
    with Source(["-"]) as source:
        frames = source.index(Keyring()).frames()
        for _ in range(2):
            assert [frame[3] for frame in frames] == PAYLOADS
        assert list(tmp_path.iterdir())
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_named_pipe(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=(tmp_path / "pipe").write_bytes, args=[PCAP], daemon=True).start()
    assert contents(read(tmp_path / "pipe")) == PAYLOADS


def test_a_growing_file_is_read_to_the_size_that_it_first_had(save):
    seen = []
    with Source([save(PCAP)]) as source:
        save(PCAP + PCAP[24:])
        index = source.index(Keyring(), lambda done, total: seen.append((done, total)))
        source.finish()
        assert [frame[3] for frame in index.frames()] == PAYLOADS
    assert source.files[0].sha256 == hashlib.sha256(PCAP).hexdigest()
    assert seen[-1] == (len(PCAP), len(PCAP))


def test_files_merge_by_time_and_frames_keep_their_own_numbers(save):
    one = save(pcap([(0, 0, b"a"), (1, 0, b"b"), (4, 0, b"e")]), "one")
    two = save(pcap([(2, 0, b"c"), (3, 0, b"d"), (5, 0, b"f")]), "two")
    result = read(two, one)
    assert [frame[::3] for frame in result.frames] == [(n, bytes([96 + n])) for n in range(1, 7)]
    places = [("one", 1), ("one", 2), ("two", 1), ("two", 2), ("one", 3), ("two", 3)]
    assert [result.source.locate(n) for n in range(1, 7)] == places
    assert (result.source.start, result.source.end) == (T0, T0 + 5)
    assert read(one).source.locate(2) == (None, 2)


def test_the_cut_end_of_a_ring_file_is_a_gap_up_to_the_next(save):
    one = save(pcap([(0, 0, b"a"), (1, 0, b"b"), (2, 0, b"lost")])[:-1], "one")
    result = read(one, save(pcap([(3, 0, b"c"), (4, 0, b"d")]), "two"))
    assert spans(result) == [(2, 3)]


def test_embedded_secrets_reach_the_keyring(save):
    log = f"CLIENT_RANDOM {'ab' * 32} {'cd' * 48}\nCLIENT_RANDOM 12\n".encode()
    keyring = Keyring()
    result = read(save(PCAPNG + block(10, struct.pack("<II", 0x544C534B, len(log)) + log)), keyring=keyring)
    assert [key.value for key in keyring.find(TlsSecret, "ab" * 32)] == [b"\xcd" * 48]
    assert (keyring.files, result.codes) == (["trace (embedded)"], {"embedded-secrets-unread"})


def test_recorded_end_drops_and_filter(save):
    def statistics(dropped):
        end = struct.pack("<II", *divmod((T0 + 60) * 10**6, 1 << 32))
        return block(5, bytes(12), [(3, end), (5, struct.pack("<Q", dropped))])

    quiet = read(save(PCAPNG + statistics(0)))
    assert (quiet.source.end, quiet.notices, quiet.gaps) == (T0 + 60, [], [])
    result = read(save(PCAPNG + interface(1, [(11, b"\0port 5060")]) + statistics(2) + statistics(3)))
    assert "'port 5060'" in result.notices[0].text
    assert "dropped 3 packets" in result.notices[1].text
    assert (spans(result), result.gaps[0].src, result.gaps[0].end.time) == ([(1, 5)], None, T0 + 60)


def test_clock_steps_are_named_and_a_stray_time_does_not_extend_the_capture(save):
    result = read(save(pcap([(0, 0, b"a"), (10**6, 0, b"b"), (1, 0, b"c"), (3600, 0, b"d"), (3599, 0, b"e")])))
    assert [(notice.code.name, notice.frames) for notice in result.notices] == [
        ("clock-step", [2]),
        ("clock-step", [3]),
    ]
    assert result.source.end == T0 + 3600


@pytest.mark.parametrize("threads", [True, False])
def test_a_large_file_is_hashed_with_or_without_threads(save, monkeypatch, threads):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    if not threads:
        monkeypatch.setattr(threading.Thread, "start", refuse)
    data = section() + interface() + b"".join(packet(bytes([n]) * 30_000) for n in range(200))
    with Source([save(data)]) as source:
        source.start_hashing()
        source.finish()
    assert source.files[0].sha256 == hashlib.sha256(data).hexdigest()
