"""The chain's verdict is that of OpenSSL on each packet."""

import random
from itertools import accumulate

import numpy as np
import pytest
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

from analyzer.crypto.gcm_chain import GcmChain

SALT = int.from_bytes(bytes(range(200, 212)))
INDEX = (1 << 32) - 2  # it carries into the nonce's upper half


def sealed(key, header, sizes):
    octets = random.Random(header).randbytes
    heads = [octets(header) for _ in sizes]
    nonces = [(SALT ^ INDEX + number).to_bytes(12) for number in range(len(sizes))]
    return [h + AESGCM(key).encrypt(n, octets(size), h) for h, n, size in zip(heads, nonces, sizes, strict=True)]


def authentic(key, header, packets, index=INDEX):
    places = np.array(list(accumulate(map(len, packets), initial=0)))
    return GcmChain(key).authenticates(b"".join(packets), places[:-1], header, places[1:], SALT, index)


def flipped(packet, bit):
    return (int.from_bytes(packet) ^ 1 << bit).to_bytes(len(packet))


@pytest.mark.parametrize("key", [bytes(range(16)), bytes(range(32))], ids=["128", "256"])
@pytest.mark.parametrize("header", [12, 16, 20, 32, 76])
def test_packets_of_every_length_pass_under_their_own_key_and_numbers(key, header):
    packets = sealed(key, header, [*range(50), 1200])
    assert authentic(key, header, packets)
    assert not authentic(key, header, packets, INDEX + 1)
    assert not authentic(key[::-1], header, packets)


def test_no_bit_of_any_packet_can_change():
    packets = sealed(bytes(16), 12, [5, 16, 0, 33])
    for place, packet in enumerate(packets):
        for bit in range(8 * len(packet)):
            assert not authentic(bytes(16), 12, [*packets[:place], flipped(packet, bit), *packets[place + 1 :]])


@pytest.mark.parametrize("count", [2, 3, 256])
@pytest.mark.parametrize("bit", [0, 127, 130])
def test_equal_faults_do_not_cancel(bit, count):
    assert not authentic(bytes(16), 12, [flipped(packet, bit) for packet in sealed(bytes(16), 12, [20] * count)])


def test_a_packet_without_room_for_a_tag_fails():
    assert not authentic(bytes(16), 12, [*sealed(bytes(16), 12, [20]), bytes(27)])


@pytest.mark.parametrize("sizes", [[0, 0], [1200, 3, 0, 17], [1200, 31, 700, 0, 1199] * 120, [65_000, 64_000, 1]])
def test_a_long_packet_leaves_nothing_behind_in_the_short_ones(sizes):
    packets = sealed(bytes(16), 12, sizes)
    assert authentic(bytes(16), 12, packets)
    for place in (0, len(packets) // 2, len(packets) - 1):
        assert not authentic(bytes(16), 12, [*packets[:place], flipped(packets[place], 130), *packets[place + 1 :]])


def test_one_huge_packet_among_tiny_ones_is_left_to_single_tests():
    assert not authentic(bytes(16), 12, sealed(bytes(16), 12, [60_000] + [1] * 500))
