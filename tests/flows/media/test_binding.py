import random

import pytest

from analyzer.common import limits
from analyzer.common.values import Endpoint
from tests.flows.media.scene import AUDIO, DOWN, SERVER, UE, UP, Scene, app, rtp

IDLE, REQUEST = app(b"MCV1", 15), app(b"MCV0", 0)


def dialogs(scene):
    return [event.dialog for event in scene.finish().events]


def test_late_packets_belong_to_the_ended_call_until_a_new_offer_takes_the_port():
    scene = Scene().call(dialog="old")
    scene.send(AUDIO, rtp(1))
    scene.sip("BYE", dialog="old", initial=False)
    scene.send(AUDIO, rtp(2))
    scene.offer(dialog="new")
    scene.send(DOWN, IDLE).send(AUDIO, rtp(3))  # these overtake the 200
    assert dialogs(scene) == ["old", "old", "new", "new"]


def test_a_refused_offer_gives_the_port_back():
    scene = Scene().call(dialog="live")
    scene.offer(dialog="refused")
    scene.sip("INVITE", 403, dialog="refused")
    assert dialogs(scene.send(DOWN, IDLE)) == ["live"]


@pytest.mark.parametrize("behind_nat", [False, True])
def test_ues_that_share_a_server_port_keep_their_calls(behind_nat):
    scene, ues = Scene(), ("192.0.2.101", "192.0.2.102", "192.0.2.103")
    for ue in ues:
        scene.call(dialog=ue, ue=ue, address="10.0.0.2" if behind_nat else ue)
    for ue in ues:
        ends = Endpoint(ue, 61000 if behind_nat else 40004), UP[1]
        scene.send(ends, REQUEST).send(ends[::-1], IDLE)
    assert dialogs(scene) == [ue for ue in ues for _ in range(2)]


def test_two_ues_of_one_call_are_two_conversations():
    other = Endpoint("192.0.2.102", 40004)
    scene = Scene().call().call(ue=other.address)
    assert dialogs(scene.send(DOWN, IDLE).send((DOWN[0], other), IDLE)) == ["call", "call"]


def test_control_without_sdp_is_decoded_by_content():
    scene = Scene().send(UP, app(b"MCPT", 0), app(b"PoC1", 0)).finish()
    assert scene.facts("message", "service", "protected") == [("Floor Request", "mcptt", "false")]
    assert scene.ledger.counts.media_control == 1


def test_unannounced_rtp_is_a_stream_but_no_event_and_no_count():
    scene = Scene().send(AUDIO, *map(rtp, range(20))).finish()
    assert (scene.events, scene.ledger.counts.rtp, scene.codes) == ([], 0, {"media-unannounced"})
    assert [(stream.packets, stream.dialog) for stream in scene.streams] == [(20, None)]


def test_noise_leaves_no_trace():
    scene, noise = Scene(), random.Random(1)
    for _ in range(5000):
        scene.send(AUDIO, bytes([0x80 | noise.randrange(64)]) + noise.randbytes(noise.randrange(60)))
    scene.finish()
    assert (scene.events, scene.streams, scene.codes, scene.health.gaps) == ([], [], set(), [])


def test_too_many_streams_are_refused_with_a_gap(monkeypatch):
    monkeypatch.setattr(limits, "MEDIA_FLOWS", 4)
    scene = Scene().call().send(AUDIO, *(rtp(1, ssrc=ssrc) for ssrc in range(9))).finish()
    assert len(scene.streams) == 4
    assert "limit-exceeded" in scene.codes
    assert [(gap.start.frame, gap.end.frame) for gap in scene.losses] == [(7, 11)]


@pytest.mark.parametrize(
    ("sent", "hidden"),
    [([], {"control", "media"}), ([(AUDIO, rtp(1))], {"control"}), ([(DOWN, IDLE)], None)],
)
def test_silent_ports_are_a_probable_filter(sent, hidden):
    scene = Scene().call()
    for ends, packet in sent:
        scene.send(ends, packet)
    scene.finish()
    assert [gap.hides for gap in scene.health.gaps] == ([hidden, hidden] if hidden else [])
    assert all(gap.start.frame == 1 and UE in (gap.src.address, gap.dst.address) for gap in scene.health.gaps)
    assert ("probable-port-filter" in scene.codes) == bool(hidden)


def test_an_unanswered_call_owes_no_packet():
    scene = Scene()
    scene.offer()
    assert scene.finish().health.gaps == []


def test_rtp_to_another_port_of_the_server_is_not_announced():
    scene = Scene().call().send((Endpoint(UE, 5), Endpoint(SERVER, 6)), rtp(1), rtp(2)).finish()
    assert scene.ledger.counts.rtp == 0
