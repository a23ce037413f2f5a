"""The file reader and TCP give the same result however their input is cut. The other layers test this themselves."""

from hypothesis import given
from hypothesis import strategies as st

from tests.capture.support import interface, packet, pcap, records, section
from tests.flows.streams.wire import Wire
from tests.protocols.conversation import CLIENT, SERVER, Lose, cuts, request, response

frames = st.lists(st.binary(min_size=1, max_size=70), min_size=1, max_size=6)
files = frames.map(lambda found: pcap([(0, 0, frame) for frame in found])) | frames.map(
    lambda found: section() + interface() + b"".join(map(packet, found))
)


@given(files, st.integers(0, 37), st.integers(1, 200))
def test_capture_files(data, lost, chunk):
    assert len(records(data).frames) > 0
    assert records(data[: len(data) - lost], chunk) == records(data[: len(data) - lost])


@given(st.lists(st.sampled_from([(CLIENT, request()), (SERVER, response()), (SERVER, Lose(40))]), max_size=8), cuts)
def test_tcp_segments(steps, sizes):
    def read(sizes):
        wire = Wire().tcp([(CLIENT, request()), *steps], sizes=sizes).finish()
        return wire.starts, [sighting.message.body for sighting in wire.sightings], wire.hidden

    assert read(sizes) == read(None)
