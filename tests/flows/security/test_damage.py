"""Damaged bodies never raise, and a damaged I_MESSAGE is never taken for a sound one."""

import random

import pytest

from analyzer.protocols import mikey
from tests.flows.security.scene import (
    CERTIFICATE,
    Scene,
    block,
    got,
    i_message,
    key,
    key_set,
    kms_response,
    kms_signed,
    wrapped,
)

MESSAGE = i_message("CSK", cs_map=b"\1\2\6\0\1\0\0\0" + block(b"spi!", 1), before=[(10, b"\0\0" + block(b"\0\1\6"))])


def damaged(octets, count):
    dice = random.Random(len(octets))
    for _ in range(count):
        at = dice.randrange(len(octets))
        yield octets[:at] + dice.choice([b"", bytes([octets[at] ^ 1 << dice.randrange(8)])]) + octets[at + 1 :]


def test_every_cut_of_an_i_message_is_a_defect():
    assert not mikey.parse(MESSAGE).defect
    assert all(mikey.parse(MESSAGE[:size]).defect for size in range(len(MESSAGE)))


def test_no_damaged_i_message_has_a_valid_signature():
    with Scene() as scene:
        scene.init()
        events = [scene.sip(key_mgmt=message) for message in damaged(MESSAGE, 60)]
    assert ["valid"] not in [got(event, "mikey.signature") for event in events]


@pytest.mark.parametrize("field", ["Z", "key set"])
def test_no_damaged_kms_response_has_a_valid_signature(field):
    text = kms_signed(kms_response(CERTIFICATE if field == "Z" else key_set(write=wrapped))).encode()
    start, end = text.index(b"<UserUri>"), text.index(b"</KmsMessage>")
    with Scene(key("TrK"), key("InK")) as scene:
        events = [scene.http(text[:start] + middle + text[end:]) for middle in damaged(text[start:end], 200)]
    assert ["valid"] not in [got(event, "signature") for event in events]
