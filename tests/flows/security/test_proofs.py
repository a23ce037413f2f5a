"""SAKKE tests that are put off to the end of a pass still decide as they would one by one."""

import pytest

from analyzer.crypto import sakke
from analyzer.crypto.pairing import CURVE
from analyzer.flows.security.protection import Protection
from tests.flows.security.scene import BOB, Scene, Z, got, i_message, key, key_set, kms_response, master, uid

VALUES = [bytes([n]) * 16 for n in range(1, 13)]


def read(scene, send):
    """As `read_capture` does. Returns what the last pass gives, and the number of passes."""
    while True:
        scene.keyring.start_pass()
        scene.protection = Protection(scene.keyring, scene.health, scene.ledger)
        with scene:
            scene.init()
            events = send()
        if not scene.keyring.late:
            return events, scene.keyring.passes


@pytest.mark.parametrize("wrong", [None, 0, 5, 11])
def test_one_wrong_rsk_among_many_key_sets(wrong):
    users = [f"sip:user{n}@example.org" for n in range(12)]
    bodies = [kms_response(key_set(u, receiver=uid(BOB) if n == wrong else None), u) for n, u in enumerate(users)]
    scene = Scene()
    events, passes = read(scene, lambda: [scene.http(body) for body in bodies])
    assert [got(event, "kms.key_set") for event in events] == [
        ["invalid" if n == wrong else "valid"] for n in range(12)
    ]
    assert passes == (2 if wrong else 1)


@pytest.mark.parametrize("wrong", [None, 0, 5, 11])
def test_one_wrong_point_among_many_i_messages(wrong):
    data = [sakke.encapsulate(value, uid(BOB), Z) for value in VALUES]
    if wrong is not None:
        data[wrong] = sakke.public_key(7) + data[wrong][sakke.POINT_SIZE :]
    messages = [i_message(value=value, data=octets) for value, octets in zip(VALUES, data, strict=True)]
    scene = Scene(master(), *(key("PCK", value) for value in VALUES))
    events, passes = read(scene, lambda: [scene.sip(key_mgmt=message) for message in messages])
    assert [got(event, "mikey.key") for event in events] == [["invalid" if n == wrong else "valid"] for n in range(12)]
    assert passes == (2 if wrong else 1)


def test_the_kms_secret_does_not_open_a_point_that_is_moved_by_one_of_order_two():
    data = sakke.encapsulate(VALUES[0], uid(BOB), Z)
    moved = CURVE.encode(CURVE.add(CURVE.decode(data[: sakke.POINT_SIZE]), (0, 0))) + data[sakke.POINT_SIZE :]
    scene = Scene(master())
    events, _ = read(scene, lambda: [scene.sip(key_mgmt=i_message(value=VALUES[0], data=d)) for d in (data, moved)])
    assert [got(event, "mikey.key") for event in events] == [["valid"], ["invalid"]]
