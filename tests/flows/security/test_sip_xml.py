"""XML in SIP, encrypted by xmlsec."""

import pytest

from analyzer.common.values import Cause, Unreadable
from tests.flows.security.scene import (
    ALICE,
    BOB,
    CLEAR_INFO,
    HIDDEN,
    INFO,
    SERVER,
    UE,
    Scene,
    got,
    i_message,
    info,
    key,
    master,
    part,
    protected_info,
    sip_signed,
    xmlsec_encrypted,
)

OTHER = b"\7" * 16
LOST = Unreadable(Cause.BYTES_MISSING, "cut", "capture again")


def alice(*keys):
    scene = Scene(*keys)
    scene.protection.know_user(UE, ALICE)
    return scene


def test_the_upload_is_opened_by_the_key_that_it_carries():
    body = protected_info()
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(body, sip_signed(body.body), part("application/mikey", i_message("CSK")))
    assert {name: got(event, name) for name in ("info", "info.*-request-uri", "info.*-request-uri/@type")} == {
        "info": ["mcpttinfo"],
        "info.*-request-uri": [BOB],
        "info.*-request-uri/@type": ["Encrypted"],
    }
    assert [got(event, name) for name in ("encrypted", "encrypted.key_id", "decryption", "signature", "signed")] == [
        ["mcptt-request-uri"],
        ["20000001"],
        ["valid"],
        ["valid"],
        [INFO],
    ]
    assert any(f"<mcpttURI>{BOB}</mcpttURI>" in view.text for view in event.views)
    assert not scene.points and not scene.keyring.late


@pytest.mark.parametrize(("keys", "cause"), [([], "no key"), ([OTHER], "wrong key")])
def test_what_stays_encrypted_is_unreadable_and_the_rest_is_not(keys, cause):
    with alice(*(key("CSK", value) for value in keys)) as scene:
        body = protected_info()
        event = scene.sip(body, sip_signed(body.body))
    for name in ("decryption", "signature", "info.mcptt-request-uri", "info.mcptt-request-uri/mcpttURI", "info.*URI"):
        assert got(event, name) == cause
    assert event.fields.get("info.mcptt-request-uri").exists
    assert (got(event, "info.session-type"), got(event, "info.alert-ind")) == (["private"], [])
    assert all(each.refused for each in scene.keyring.keys)


@pytest.mark.parametrize(("element", "kind"), [("mcptt-Params", "Content"), ("mcptt-request-uri", "Element")])
def test_an_encrypted_container_may_hold_anything(element, kind):
    body = part(INFO, xmlsec_encrypted(CLEAR_INFO, element, kind=kind))
    with alice() as scene:
        closed = scene.sip(body)
    with alice(key("CSK")) as scene:
        opened = scene.sip(body)
    assert (got(closed, "info.mcptt-request-uri"), got(closed, "info.alert-ind")) == ("no key", "no key")
    assert (got(opened, "info.mcptt-Params/mcptt-request-uri"), got(opened, "info.alert-ind")) == ([BOB], [])


def test_plaintext_is_parsed_in_its_context():
    body = xmlsec_encrypted(info("<anyExt><p:a>1</p:a> <p:b>2</p:b></anyExt>"), "anyExt")
    with alice(key("CSK")) as scene:
        event = scene.sip(part(INFO, body))
    assert got(event, "info.anyExt/*") == ["1", "2"]


def test_failures_under_a_proved_key_are_invalid():
    with alice(key("CSK")) as scene:
        body = protected_info(OTHER)
        event = scene.sip(body, sip_signed(body.body, secret=OTHER))
        scene.sip(protected_info(), src=SERVER, dst=UE)
    assert (got(event, "decryption"), got(event, "signature")) == (["invalid"], ["invalid"])
    assert got(event, "info.mcptt-request-uri") == "wrong key"


def test_a_new_key_under_an_old_id_convicts_nobody():
    with alice(key("CSK")) as scene:
        scene.init()
        scene.sip(part("application/mikey", i_message("CSK")), protected_info())
        event = scene.sip(part("application/mikey", i_message("CSK", value=OTHER)), protected_info(OTHER))
    assert (got(event, "mikey.key"), got(event, "decryption")) == ("no key", "wrong key")


def test_nor_does_it_without_a_certificate():
    with alice(key("CSK")) as scene:
        event = scene.sip(part("application/mikey", i_message("CSK", value=OTHER)), protected_info(OTHER))
        scene.sip(part("application/mikey", i_message("CSK")), protected_info())
    assert got(event, "decryption") == "wrong key"


def test_the_right_key_without_the_user_id_convicts_nobody():
    with Scene(master()) as scene:
        scene.init("sip:carol@example.org")
        event = scene.sip(part("application/mikey", i_message("CSK", idrs=HIDDEN)), protected_info())
    assert (got(event, "mikey.key"), got(event, "decryption")) == (["valid"], "no key")


def test_a_user_id_learnt_late_opens_earlier_messages():
    with Scene(key("CSK")) as scene:
        event = scene.sip(protected_info())
        scene.protection.know_user("192.0.2.99", ALICE)
    assert got(event, "info.mcptt-request-uri") == [BOB]


def test_a_key_learnt_late_asks_for_another_pass():
    with Scene(master()) as scene:
        scene.init()
        scene.sip(protected_info())
        scene.sip(part("application/mikey", i_message("CSK")))
    assert scene.keyring.late


def test_one_bad_signature_is_not_hidden_by_an_unreadable_one():
    with alice() as scene:
        event = scene.sip(protected_info(), sip_signed(b"something else"), sip_signed(b"", uri="cid:gone"))
        body = protected_info()
        mixed = scene.sip(body, sip_signed(body.body), sip_signed(b"something else"))
    assert (got(event, "signature"), got(mixed, "signature")) == (["invalid"] * 2, ["invalid"])


def test_a_signed_part_does_not_vouch_for_its_twin():
    body = protected_info()
    with alice(key("CSK")) as scene:
        unsigned = scene.sip(part(INFO, CLEAR_INFO), body, sip_signed(body.body))
        same_id = scene.sip(body, part(INFO, CLEAR_INFO, "info"), sip_signed(body.body))
    assert (got(unsigned, "signed"), got(same_id, "signature")) == ([], ["invalid"])


def test_a_part_lost_by_the_capture_is_not_the_senders_fault():
    with alice(key("CSK")) as scene:
        event = scene.sip(sip_signed(b"lost"), lost=LOST)
    assert [got(event, name) for name in ("signature", "info.session-type", "mikey")] == ["bytes missing"] * 3


@pytest.mark.parametrize(
    ("body", "value", "defects"),
    [
        (CLEAR_INFO[:-1], [], 1),
        ('\r\n<?xml version="1.0"?>' + CLEAR_INFO, ["private"], 1),
        ('<!DOCTYPE a [<!ENTITY e "private">]>' + info("<session-type>&e;</session-type>"), "unsupported", 0),
        ("<a>" * 70 + "</a>" * 70, "over a limit", 0),
        ("<a>" * 7000 + "</a>" * 7000, "over a limit", 0),
        (CLEAR_INFO.encode("utf-16"), ["private"], 0),
    ],
    ids=["malformed", "late declaration", "DTD", "deep", "very deep", "UTF-16"],
)
def test_odd_xml(body, value, defects):
    with Scene() as scene:
        event = scene.sip(part(INFO, body))
    assert (got(event, "info.session-type"), len(got(event, "defect"))) == (value, defects)
    assert [notice.code.name for notice in scene.health.notices] == ["limit-exceeded"] * (value == "over a limit")


def test_a_login_page_is_no_xml():
    with Scene() as scene:
        events = [scene.http(page, "text/html") for page in ("<!DOCTYPE html><p>", "<html><br></html>", "<form><br>")]
    assert not any(got(event, "xml") or got(event, "defect") for event in events)


def test_too_many_keys_with_one_id_are_over_the_limit():
    with alice(*(key("CSK", number.to_bytes(16)) for number in range(1, 400))) as scene:
        event = scene.sip(protected_info())
    assert got(event, "decryption") == "over a limit"
