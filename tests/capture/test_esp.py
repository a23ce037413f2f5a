"""ESP as scapy protects it."""

import random

import pytest
from scapy.layers.inet import IP, TCP, UDP
from scapy.layers.inet6 import IPv6
from scapy.layers.ipsec import ESP, SecurityAssociation

from analyzer.common.values import Cause, Endpoint
from analyzer.keys.keyring import EspSa
from tests.capture.support import CORE, SIP, UE, decode, spans

pytestmark = pytest.mark.filterwarnings("ignore:.*(DES|key)")

SPI = 0x1234ABCD
KEY, AUTH = random.Random(1).randbytes(36), random.Random(2).randbytes(64)
PLAIN = IP(src=UE, dst=CORE) / UDP(sport=5062, dport=5064) / SIP
CIPHERS = {
    "null": ("NULL", 0),
    "aes-cbc": ("AES-CBC", 16),
    "aes-ctr": ("AES-CTR", 20),
    "3des-cbc": ("3DES", 24),
    "des-cbc": ("DES", 8),
    "aes-gcm-16": ("AES-GCM", 36),
    "aes-gmac": ("AES-NULL-GMAC", 20),
    "chacha20-poly1305": ("CHACHA20-POLY1305", 36),
}
INTEGRITY = {
    "null": "NULL",
    "hmac-md5-96": "HMAC-MD5-96",
    "hmac-sha-1-96": "HMAC-SHA1-96",
    "hmac-sha-256-128": "SHA2-256-128",
    "hmac-sha-384-192": "SHA2-384-192",
    "hmac-sha-512-256": "SHA2-512-256",
}
PAIRS = [(cipher, "null") for cipher in CIPHERS] + [("aes-cbc", name) for name in list(INTEGRITY)[1:]]


def protect(cipher="aes-cbc", integrity="hmac-sha-1-96", numbers=(1,), plain=PLAIN, secret=KEY, spi=SPI, **options):
    name, length = CIPHERS[cipher]
    association = SecurityAssociation(
        ESP, spi, crypt_algo=name, crypt_key=secret[:length], auth_algo=INTEGRITY[integrity], auth_key=AUTH, **options
    )
    return [bytes(association.encrypt(plain, seq_num=number)) for number in numbers]


def key(cipher="aes-cbc", integrity="hmac-sha-1-96", secret=KEY, **changes):
    fields = {"id": f"{SPI:08x}", "value": secret[: CIPHERS[cipher][1]], "integrity_key": AUTH, "origin": "test"}
    return EspSa(cipher=cipher, integrity=integrity, **fields | changes)


def in_udp(packet, port):
    return IP(src=UE, dst=CORE) / UDP(sport=port, dport=port) / packet[20:]


def texts(result):
    return [datagram.payload[-len(SIP) :] for datagram in result.datagrams]


@pytest.mark.parametrize(("cipher", "integrity"), PAIRS)
def test_each_transform(cipher, integrity):
    sa = key(cipher, integrity)
    result = decode(protect(cipher, integrity, (1, 2)), keys=[sa])
    assert (texts(result), result.decoder.esp.decoded, result.notices, result.gaps) == ([SIP, SIP], 2, [], [])
    assert result.datagrams[0].esp
    assert list(sa.opened.values()) == [1]


@pytest.mark.parametrize("length", [8, 12])
def test_short_gcm_tags(length):
    sa = key("aes-gcm-16", "null")
    sa.cipher = f"aes-gcm-{length}"
    packet = protect("aes-gcm-16", "null")[0][: length - 16]  # a short tag is the start of the long one
    assert texts(decode([packet[:2] + len(packet).to_bytes(2) + packet[4:]], keys=[sa])) == [SIP]


@pytest.mark.parametrize(("cipher", "integrity"), [pair for pair in PAIRS if pair[0] not in ("null", "aes-gmac")])
def test_a_wrong_key_is_named_and_gives_no_noise(cipher, integrity):
    sa = key(cipher, integrity, secret=KEY[::-1])
    result = decode(protect(cipher, integrity, range(1, 13)), keys=[sa])
    assert (result.datagrams, result.decoder.esp.decoded, spans(result)) == ([], 0, [(1, 12)])
    assert result.gaps[0].why.cause is Cause.WRONG_KEY
    assert sa.refused and not sa.opened


def test_a_wrong_integrity_key_is_told_from_a_wrong_cipher_key():
    sa = key(integrity_key=b"wrong")
    assert not decode(protect(), keys=[sa]).datagrams
    assert "integrity key" in sa.refused


@pytest.mark.parametrize(("cipher", "integrity"), [*(("null", name) for name in INTEGRITY), ("aes-gmac", "null")])
def test_null_encryption_needs_no_key(cipher, integrity):
    plain = IPv6(src="2001:db8::1", dst="2001:db8::2") / TCP(flags="PA") / SIP
    assert texts(decode(protect(cipher, integrity, (1, 2), plain))) == [SIP, SIP]


def test_the_end_of_an_icv_is_not_taken_for_a_trailer():
    (packet,) = protect("null", "hmac-sha-256-128", plain=IP(src=UE, dst=CORE) / TCP(flags="PA") / SIP)
    assert texts(decode([packet[:-14] + b"\3\6" + packet[-12:]])) == [SIP]


def test_random_packets_never_open():
    rng, head = random.Random(3), protect()[0][:20]
    packets = [head + n.to_bytes(4) + b"\0\0\0\1" + rng.randbytes(140) for n in range(1, 2000)]
    result = decode([p[:2] + len(p).to_bytes(2) + p[4:] for p in packets], keys=[key("aes-ctr", "null", id="")])
    assert (result.decoder.esp.decoded, len(result.decoder.esp.closed)) == (0, 1999)


@pytest.mark.parametrize(("port", "keys"), [(4500, []), (4500, [key("null")]), (31000, [key("null")])])
def test_tunnel_mode_in_udp(port, keys):
    inner = IP(src="10.1.1.1", dst="10.2.2.2") / UDP(sport=1, dport=2) / SIP
    (packet,) = protect("null", plain=inner, tunnel_header=IP(src=UE, dst=CORE))
    assert [datagram.src for datagram in decode([in_udp(packet, port)], keys=keys).datagrams] == ["10.1.1.1"]


@pytest.mark.parametrize(
    "payload", [b"\xff", bytes(4) + KEY, SIP + b" " * (-len(SIP) % 4)], ids=["keep-alive", "IKE", "SIP"]
)
def test_other_traffic_on_port_4500_is_not_esp(payload):
    result = decode([in_udp(bytes(20) + payload, 4500)])
    assert (len(result.datagrams), result.gaps) == (1, [])


def test_an_spi_that_looks_like_rtp_is_still_closed_esp():
    result = decode([in_udp(packet, 4500) for packet in protect(numbers=(1, 2, 3), spi=0x80601234)])
    assert (spans(result)[0], "esp-closed" in result.codes) == ((2, 3), True)


def test_closed_esp_is_named_by_spi_and_a_late_key_asks_for_another_pass():
    result = decode(protect(numbers=(1, 2, 3)), keys=[key(src="10.0.0.0/8")])
    (gap,) = result.gaps
    assert (gap.src, gap.why.cause, spans(result)) == (Endpoint(UE, 0), Cause.NO_KEY, [(1, 3)])
    assert "0x1234abcd" in result.notices[0].text
    result.keyring.add(key())
    assert result.keyring.late


def test_a_cipher_that_is_not_implemented_is_unsupported():
    sa = key()
    sa.cipher = "TWOFISH-CBC"
    assert decode(protect(), keys=[sa]).gaps[0].why.cause is Cause.UNSUPPORTED


@pytest.mark.parametrize(
    ("numbers", "gaps", "codes"),
    [
        ((1, 2, 4, 5), [(2, 3)], {"esp-packets-lost"}),
        ((1, 4, 3, 2, 5), [], set()),
        ((1, 1, 2, 2), [], set()),
        ((40, 41), [(1, 1)], set()),
    ],
)
def test_sequence_numbers_show_loss(numbers, gaps, codes):
    result = decode(protect("null", numbers=numbers))
    assert (len(result.datagrams), spans(result), result.codes) == (len(numbers), gaps, codes)


@pytest.mark.parametrize("cipher", ["null", "aes-cbc"])
def test_a_packet_that_fails_its_icv_is_a_gap(cipher):
    packets = protect(cipher, numbers=(1, 2, 3))
    packets[1] = packets[1][:70] + bytes([packets[1][70] ^ 1]) + packets[1][71:]
    result = decode(packets, keys=[key(cipher)])
    assert (texts(result), spans(result), result.codes) == ([SIP, SIP], [(2, 2)], {"esp-packet-damaged"})


def test_a_cut_packet_is_bytes_missing():
    sa = key()
    assert decode(protect(), keys=[sa], snap=60).gaps[0].why.cause is Cause.BYTES_MISSING
    assert not sa.refused


def test_an_spi_used_again_with_new_keys():
    packets = protect(numbers=(1, 2, 3)) + protect(numbers=(1, 3), secret=KEY[::-1])
    result = decode(packets, keys=[key(), key(secret=KEY[::-1])])
    assert (texts(result), spans(result)) == ([SIP] * 5, [(4, 5)])
    assert decode(packets, keys=[key()]).gaps[0].why.cause is Cause.NO_KEY
