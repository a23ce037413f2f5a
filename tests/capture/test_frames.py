"""Frames are read by their places: all or some, one by one or in batches, here or in another process."""

import errno
import gzip
import os
import pickle
import random
import sys
import tempfile
from pathlib import Path

import numpy as np
import pytest

from analyzer.capture import batches, columns, indexing, window
from analyzer.capture.source import Source
from analyzer.common import limits
from analyzer.common.errors import InputError
from analyzer.keys.keyring import Keyring
from tests.capture.support import SIP, T0, pcap, read

LOG = b"".join(b"2023-11-14 22:13:2%d.500 UDP 192.0.2.1:5060 -> 192.0.2.2:5060\n" % n + SIP for n in range(3))


def capture(seed, count=600):
    rng = random.Random(seed)
    return pcap((n // 100, n % 100 * 9000 + seed, rng.randbytes(rng.choice([0, 60, 1500, 9000]))) for n in range(count))


def saved(folder, *contents):
    for number, data in enumerate(contents):
        (folder / f"trace{number}").write_bytes(data)
    return [folder / f"trace{number}" for number in range(len(contents))]


def in_batches(frames):
    return [frame for batch in frames.batches() for frame in batch.frames()]


INPUTS = {
    "one file": lambda: [capture(1)],
    "compressed": lambda: [gzip.compress(capture(1), 1)],
    "more files than stay open": lambda: [capture(seed, 30) for seed in range(40)],
    "with a log": lambda: [capture(1), LOG, pcap([])],
}


@pytest.mark.parametrize("given", INPUTS)
@pytest.mark.parametrize("share", [0, 0.02, 0.5, 1])
@pytest.mark.parametrize("platform", [sys.platform, "win32"])
def test_any_rows_read_alike_in_every_way(tmp_path, monkeypatch, given, share, platform):
    monkeypatch.setattr(batches, "OCTETS", 100_000)
    with Source(saved(tmp_path, *INPUTS[given]())) as source, monkeypatch.context() as patched:
        index = source.index(Keyring())
        patched.setattr(sys, "platform", platform)
        whole, rng = list(index.frames()), random.Random(1)
        rows = [row for row in range(len(index)) if rng.random() < share]
        part = pickle.loads(pickle.dumps(index.frames(np.array(rows, int))))
        expected, packed = [whole[row] for row in rows], pickle.dumps(part.packed())
        assert list(part) == in_batches(part) == expected
        assert (len(part), part.size) == (len(rows), sum(len(frame[3]) for frame in expected))
        assert in_batches(index.frames()) == whole
        assert [frame[0] for frame in whole] == list(range(1, len(index) + 1))
    for path in tmp_path.iterdir():
        path.unlink()
    assert list(pickle.loads(packed)) == in_batches(pickle.loads(packed)) == expected


def test_a_part_holds_only_its_own_rows(tmp_path):
    with Source(saved(tmp_path, capture(1))) as source:
        index = source.index(Keyring())
    assert len(pickle.dumps(index.frames(np.arange(10)))) < 1500
    assert pickle.loads(pickle.dumps(index.recording)) == index.recording


@pytest.mark.parametrize("reading", [list, in_batches])
def test_a_file_that_shrinks_or_goes(tmp_path, reading):
    (path,) = saved(tmp_path, capture(1))
    with Source([path]) as source:
        frames = source.index(Keyring()).frames()
        os.truncate(path, 100_000)
        with pytest.raises(InputError, match="trace0: became shorter"):
            reading(frames)
        source.start_hashing()
        with pytest.raises(InputError, match="trace0: became shorter"):
            source.finish()
        path.unlink()
        with pytest.raises(InputError, match="trace0: "):
            reading(frames)


def test_what_is_decompressed_is_bounded_for_all_files_and_removed(tmp_path, monkeypatch):
    (spool := tmp_path / "spool").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(spool))
    monkeypatch.setattr(limits, "ARCHIVE_BYTES_ALWAYS", 3 * limits.MIB)
    bomb = gzip.compress(pcap([(0, 0, bytes(1 << 16))] * 32))
    result = read(*saved(tmp_path, bomb, bomb, bomb))
    assert [file.frames for file in result.source.files] == [32, 15, 0]
    assert result.codes == {"limit-exceeded"}
    assert "trace1 was not read: the input unpacks to more than 3 MiB" in result.notices[0].text
    assert not list(spool.iterdir())


def test_so_is_the_number_of_its_frames(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FRAMES_ALWAYS", 1000)
    monkeypatch.setattr(window, "CHUNK", 1600)
    result = read(*saved(tmp_path, gzip.compress(pcap([(0, 0, b"")] * 5000))))
    assert 1000 <= len(result.frames) <= 1100
    assert "the input unpacks to more than 1,000 frames" in result.notices[0].text


def test_a_full_disk_is_one_line(tmp_path, monkeypatch):
    def refuse(path, mode):
        if mode == "wb":
            raise OSError(errno.ENOSPC, "No space left on device")
        return opened(path, mode)

    paths, opened = saved(tmp_path, gzip.compress(capture(1, 5))), Path.open
    monkeypatch.setattr(Path, "open", refuse)
    with pytest.raises(InputError, match=r"trace0: cannot be decompressed .* No space left on device; free some"):
        read(*paths)


@pytest.mark.parametrize("bulk_bytes", [0, 1 << 30])
def test_merged_files_keep_their_order_and_their_jumps(tmp_path, monkeypatch, bulk_bytes):
    monkeypatch.setattr(indexing, "BULK_BYTES", bulk_bytes)
    one = pcap([(0, 0, b"a"), (2, 0, b"c"), (10**6, 0, b"d"), (3, 0, b"f"), (9, 0, b"h"), (8, 0, b"i")])
    result = read(*saved(tmp_path, one, pcap([(0, 0, b"b"), (2, 0, b"e"), (8, 5, b"g"), (9, 0, b"j")])))
    assert b"".join(frame[3] for frame in result.frames) == b"abcdefghij"
    assert ([notice.frames for notice in result.notices], result.source.end) == ([[4], [6]], T0 + 9)


@pytest.mark.parametrize("slot_bits", [1, 16])
def test_equal_rows_are_grouped_whatever_collides(monkeypatch, slot_bits):
    monkeypatch.setattr(columns, "_SLOT_BITS", slot_bits)
    rows = np.random.default_rng(1).integers(0, 4, (500, 3), np.uint64).view(np.uint8)
    examples, groups = columns.group(rows)
    assert len(examples) == 64
    assert (rows[examples[groups]] == rows).all()
