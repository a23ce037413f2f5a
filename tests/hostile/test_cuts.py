"""The file reader and TCP give the same result however their input is cut. The other layers test this themselves."""

from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from analyzer.capture import formats
from analyzer.capture.storage import CorruptError, CutError
from tests.capture.support import interface, packet, pcap, section
from tests.flows.streams.wire import Wire
from tests.protocols.conversation import CLIENT, SERVER, Lose, cuts, pieces, request, response

frames = st.lists(st.binary(min_size=1, max_size=70), min_size=1, max_size=6)
files = frames.map(lambda found: pcap([(0, 0, frame) for frame in found])) | frames.map(
    lambda found: section() + interface() + b"".join(map(packet, found))
)


def records(data, sizes):
    found = []
    with suppress(CorruptError, CutError):
        found.extend(formats.records(data[:4], pieces(data[4:], sizes), formats.Remarks()))
        found.append("a clean end")
    return found


@given(files, st.integers(0, 37), cuts)
def test_capture_files(data, lost, sizes):
    assert len(records(data, None)) > 1
    assert records(data[: len(data) - lost], sizes) == records(data[: len(data) - lost], None)


@given(st.lists(st.sampled_from([(CLIENT, request()), (SERVER, response()), (SERVER, Lose(40))]), max_size=8), cuts)
def test_tcp_segments(steps, sizes):
    def read(sizes):
        wire = Wire().tcp([(CLIENT, request()), *steps], sizes=sizes).finish()
        return wire.starts, [sighting.message.body for sighting in wire.sightings], wire.hidden

    assert read(sizes) == read(None)
