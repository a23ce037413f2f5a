import pytest
from pylibsrtp import Policy, Session

from analyzer.crypto import srtp
from analyzer.protocols.rtp import header_length
from tests.shared import needs_shared, vectors

h = bytes.fromhex
RFC_7714 = srtp.GcmSession(h("000102030405060708090a0b0c0d0e0f"), h("517569642070726f2071756f"))
RTP = h("9160fffe000001402222222233333333bede000110aa0000") + b"one CSRC and an extension"
RTCP = h("80cc0003555555554d43563000020100")
PROFILES = {
    "AEAD_AES_128_GCM": Policy.SRTP_PROFILE_AEAD_AES_128_GCM,
    "AEAD_AES_256_GCM": Policy.SRTP_PROFILE_AEAD_AES_256_GCM,
    "AES_CM_128_HMAC_SHA1_80": Policy.SRTP_PROFILE_AES128_CM_SHA1_80,
    "AES_CM_128_HMAC_SHA1_32": Policy.SRTP_PROFILE_AES128_CM_SHA1_32,
}


def opened(session, case, extra=0):
    packet = h(case["protected"])
    if case["kind"] == "rtcp":
        plain, word = session.open_rtcp(packet, extra)
        assert word == case["index"] | (srtp.E_BIT if case.get("encrypted", True) else 0)
        return plain
    header = header_length(packet)
    return packet[:header] + session.open_rtp(packet, header, case["roc"] << 16 | int.from_bytes(packet[2:4]), extra)


def test_session_keys_of_rfc_3711_b3():
    master = h("e1f97a0d3e018be0d64fa32c06de4139"), h("0ec675ad498afeebb6960b3aabe6")
    assert srtp.session_keys(*master, {0: 16})[0] == h("c61e7a93744f39ee10734afe3ff7a087")
    assert srtp.session_keys(*master, {1: 20})[0] == h("cebe321f6ff7716b6fd4ab49af256a156d38baa4")
    assert srtp.session_keys(*master, {2: 14})[0] == h("30cbbc08863d8c85d49db34a9ae1")


def test_rtp_of_rfc_7714_16_1():
    packet = h(
        "8040f17b8041f8d35501a0b2f24de3a3fb34de6cacba861c9d7e4bcabe633bd50d294e6f42a5f47a"
        "51c7d19b36de3adf8833899d7f27beb16a9152cf765ee4390cce"
    )
    assert RFC_7714.open_rtp(packet, 12, 0xF17B) == b"Gallia est omnis divisa in partes tres"
    assert RFC_7714.open_rtp(packet, 12, 0x1F17B) is None


def test_rtcp_of_rfc_7714_17_1():
    packet = h(
        "81c8000d4d61727363e94885dcdab67ca727d7662f6b7e997ff5c0f76c06f32dc676a5f1730d6fda4ce09b4686303ded0bb9275b"
        "c84aa45896cf4d2fc5abf87245d9eade800005d4"
    )
    plain, word = RFC_7714.open_rtcp(packet)
    assert (plain[4:20], word) == (b"MarsNTP1NTP2RTP ", 0x800005D4)


@needs_shared
def test_shared_transform_vectors():
    found = vectors("srtp")
    for case in found["key_derivation"]:
        for label in range(3):
            expected = h(case[f"label_{label}"])
            keys = srtp.session_keys(h(case["master_key"]), h(case["master_salt"]), {label: len(expected)})
            assert keys == [expected]
    for case in found["aead_aes_128_gcm"]:
        if "session_key" in case:
            session = srtp.GcmSession(h(case["session_key"]), h(case["session_salt"]))
        else:
            master = h(case["master_key"]), h(case["master_salt"])
            session = srtp.derive_session(srtp.GCM_128, *master, rtcp=case["kind"] == "rtcp")
        assert opened(session, case) == h(case["plain"])


@needs_shared
def test_shared_master_key_vectors():
    found = vectors("key_derivation")
    for case in found["mikey_prf"]:
        assert srtp.mikey_prf(h(case["key"]), h(case["label"]), len(case["output"]) // 2) == h(case["output"])
    for case in found["srtp_master"] + found["srtp_master_other_constant"]:
        constant = h(case["key_constant"]) if "key_constant" in case else srtp.TEK_CONSTANT
        assert srtp.mikey_master(
            h(case["tgk"]), cs_id=case["cs_id"], csb_id=h(case["csb_id"]), rand=h(case["rand"]), constant=constant
        ) == (h(case["master_key"]), h(case["master_salt"]))


@needs_shared
def test_shared_vectors_from_i_message_to_packet():
    messages = {message["name"]: message for message in vectors("mikey_i_messages")["messages"]}
    for case in vectors("srtp_mki")["cases"]:
        message, mki = messages[case["message"]], h(case["mki"])
        master = srtp.mikey_master(h(message["key"]), cs_id=case["cs_id"], csb_id=mki[-4:], rand=h(message["rand"]))
        session = srtp.derive_session(srtp.GCM_128, *master, rtcp=case["kind"] == "rtcp")
        assert opened(session, case, len(mki) + 4 * case.get("roc_trailer", False)) == h(case["plain"])


@pytest.mark.parametrize("name", PROFILES)
def test_opens_what_libsrtp_protects_and_nothing_cut_or_changed(name):
    suite = srtp.SUITES[name]
    key, salt = bytes(range(suite.key_length)), bytes(range(100, 100 + suite.salt_length))
    sender = Session(Policy(key=key + salt, ssrc_type=Policy.SSRC_ANY_OUTBOUND, srtp_profile=PROFILES[name]))
    media, reports = (srtp.derive_session(suite, key, salt, rtcp=rtcp) for rtcp in (False, True))
    for index in range(0xFFFE, 0x10002):
        packet = sender.protect(RTP[:2] + (index & 0xFFFF).to_bytes(2) + RTP[4:])
        assert media.open_rtp(packet, 24, index) == RTP[24:]
    report = sender.protect_rtcp(RTCP)
    assert reports.open_rtcp(report) == (RTCP, srtp.E_BIT | 1)
    for whole, open_ in ((packet, lambda data: media.open_rtp(data, 24, index)), (report, reports.open_rtcp)):
        for at in range(len(whole)):
            assert open_(whole[:at]) is None
            assert open_(whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]) is None
