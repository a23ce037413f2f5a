"""Frames that are read in bulk are those that are read one by one, and so is what is said of the file."""

import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from analyzer.capture.rows import Rows
from tests.capture.support import T0, block, interface, packet, pcap, section
from tests.capture.support import records as read

ROOT = Path(__file__).parents[2]
SECONDS = st.sampled_from([0.001] * 20 + [0, -0.5, -1.9, -3, 5000, 90_000, -90_000, 2**33])
KINDS = st.sampled_from(["plain"] * 20 + ["second interface", "no such interface", "options", "other block", "empty"])
RECORDS = st.lists(st.tuples(SECONDS, st.integers(1, 70), KINDS, st.integers(0, 999)), min_size=5, max_size=40)
DAMAGE = st.none() | st.tuples(st.integers(0, 4000), st.binary(max_size=2))


def damaged(data, damage):
    at = 24 + damage[0] % (len(data) - 24) if damage else len(data)
    return data[:at] + damage[1] + data[at + len(damage[1]) :] if damage else data


def test_plain_records_are_read_in_bulk():
    blocks = section() + interface() + b"".join(packet(bytes(20), T0 * 10**6 + n) for n in range(200))
    for data in (blocks, pcap((n, 0, bytes(20)) for n in range(200))):
        with patch.object(Rows, "add", autospec=True, side_effect=Rows.add) as one_by_one:
            assert len(read(data, 900, in_bulk=True).frames) == 200
        assert 0 < one_by_one.call_count < 50


@settings(max_examples=300)
@given(RECORDS, st.sampled_from("<>"), st.sampled_from([6, 9, 0x8A, 30]), st.sampled_from([0, -100]), DAMAGE)
def test_pcapng(records, order, resolution, offset, damage):
    options = [(9, bytes([resolution])), (14, offset.to_bytes(8, "big" if order == ">" else "little", signed=True))]
    data, time = section(order) + interface(1, options, order) + interface(101, order=order), T0
    rate = 2**10 if resolution == 0x8A else 10 ** min(resolution, 9)
    for seconds, size, kind, fine in records:
        time += seconds
        ticks, content = (int(time * rate) + fine) % 2**64, bytes([size] * size * (kind != "empty"))
        index = {"second interface": 1, "no such interface": 2}.get(kind, 0)
        drops = [(4, bytes([0, 0, 0, 1, 1, 0, 0, 0]))] * (kind == "options")
        data += (
            block(0xBAD, content, order=order) if kind == "other block" else packet(content, ticks, index, drops, order)
        )
    data = damaged(data, damage)
    assert read(data, 900, in_bulk=True) == read(data)


@settings(max_examples=200)
@given(RECORDS, st.sampled_from("<>"), st.sampled_from([0xA1B2C3D4, 0xA1B23C4D, 0xA1B2CD34]), DAMAGE)
def test_pcap(records, order, magic, damage):
    packets, time = [], 0
    for seconds, size, kind, fine in records:
        time = -T0 if kind == "other block" else max(-T0, min(time + seconds, 2**31))
        packets.append((int(time), fine, bytes([size] * size * (kind != "empty"))))
    data = damaged(pcap(packets, order=order, magic=magic, extra=bytes(8 * (magic == 0xA1B2CD34))), damage)
    assert read(data, 900, in_bulk=True) == read(data)


def test_a_small_capture_does_not_pay_for_numpy():
    code = "import sys, analyzer; analyzer.analyze('sample_pcaps/pass.pcapng'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
