"""Which key opens an I_MESSAGE, and when a failure is the sender's."""

import pytest

from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import eccsi, kdf, sakke
from analyzer.protocols import mikey
from tests.flows.security.scene import (
    ALICE,
    BOB,
    CLEAR_INFO,
    HIDDEN,
    INFO,
    KEYS,
    KMS,
    KPAK,
    KSAK,
    NOW,
    OFFSET,
    PERIOD,
    RAND,
    SERVER,
    UE,
    Scene,
    Z,
    block,
    certificate,
    got,
    i_message,
    key,
    key_set,
    kms_response,
    master,
    part,
    protected_info,
    rsk,
    uid,
)

PCK = KEYS["PCK"][1]
LOST = Unreadable(Cause.BYTES_MISSING, "cut", "capture again")
FOR_CAROL = uid("sip:carol@example.org")


def outcomes(event):
    return got(event, "mikey.signature"), got(event, "mikey.key")


@pytest.mark.parametrize("opener", [master, lambda: rsk(BOB), lambda: rsk(BOB, named=False), lambda: key("PCK")])
def test_each_key_that_opens_it(opener):
    supplied = opener()
    with Scene(supplied) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message())
    assert outcomes(event) == (["valid"], ["valid"])
    assert [(each.id, each.value, each.rand) for each in scene.held("PCK")] == [("10000001", PCK, RAND)]
    assert "I_MESSAGE of PCK 10000001" in supplied.opened
    assert [got(event, f"mikey.{name}") for name in ("initiator", "responder", "key_type", "time")] == [
        [ALICE],
        [BOB],
        ["PCK"],
        [str(NOW)],
    ]
    assert PCK.hex() not in event.views[0].text
    assert not scene.ledger.closed and not scene.points and not scene.keyring.late


def test_no_key_names_what_to_supply():
    with Scene(rsk(ALICE)) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message())
    assert outcomes(event) == (["valid"], "no key")
    assert "PCK 10000001" in scene.ledger.closed[0].why.remedy
    assert not scene.held("RSK")[0].refused


@pytest.mark.parametrize("make", [lambda: master(5), lambda: rsk(BOB, z=5), lambda: key("PCK", bytes(16))])
def test_a_wrong_key_is_never_the_senders_fault(make):
    wrong = make()
    with Scene(wrong) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message())
    assert outcomes(event) == (["valid"], "wrong key")
    assert wrong.refused
    assert not [each for each in scene.held("PCK") if each is not wrong]


def test_a_wrong_supplied_key_stays_beside_the_right_one():
    with Scene(key("PCK", bytes(16)), master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message())
    assert got(event, "mikey.key") == ["valid"]
    assert [(each.value, bool(each.refused)) for each in scene.held("PCK")] == [(bytes(16), True), (PCK, False)]


@pytest.mark.parametrize("opener", [master, lambda: rsk(BOB)])
def test_a_key_for_someone_else_is_invalid(opener):
    with Scene(opener()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message(receiver=FOR_CAROL))
    assert outcomes(event) == (["valid"], ["invalid"])


def test_a_key_in_use_that_was_sent_to_someone_else_is_invalid():
    with Scene(key("CSK")) as scene:
        scene.init()
        event = scene.sip(part("application/mikey", i_message("CSK", receiver=FOR_CAROL)), protected_info())
    assert (got(event, "mikey.key"), got(event, "decryption")) == (["invalid"], ["valid"])


def test_a_supplied_key_does_not_hide_a_damaged_mask():
    data = sakke.encapsulate(PCK, uid(BOB), Z)[:-16] + bytes(16)
    with Scene(key("PCK")) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message(data=data))
    assert got(event, "mikey.key") == ["invalid"]


def test_data_off_the_curve_is_invalid_without_a_key():
    with Scene() as scene:
        event = scene.sip(key_mgmt=i_message(data=b"\4" + b"\1" * 272))
    assert got(event, "mikey.key") == ["invalid"]


def test_a_signature_by_someone_else_is_invalid_under_a_certificate_that_comes_later():
    with Scene() as scene:
        event = scene.sip(key_mgmt=i_message(signer=FOR_CAROL))
        scene.init()
    assert got(event, "mikey.signature") == ["invalid"]


def test_a_uid_beside_a_uri_does_not_sign_for_it():
    with Scene() as scene:
        scene.init()
        events = [
            scene.sip(key_mgmt=i_message(idrs={**HIDDEN, 1: ALICE.encode(), 8: signer}, signer=signer))
            for signer in (uid(ALICE), FOR_CAROL)
        ]
    assert [got(event, "mikey.signature") for event in events] == [["valid"], ["invalid"]]


def test_the_certificate_of_another_kms_proves_nothing():
    idrs = {1: ALICE.encode(), 2: BOB.encode(), 6: b"other", 7: b"other"}
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message(idrs=idrs, signer=FOR_CAROL, receiver=FOR_CAROL))
    assert outcomes(event) == ("no key", "no key")


def test_a_supplied_certificate_convicts_only_once_it_has_verified_something():
    with Scene(certificate()) as scene:
        alone = scene.sip(key_mgmt=i_message(signer=FOR_CAROL))
    with Scene(certificate()) as scene:
        first = scene.sip(key_mgmt=i_message(signer=FOR_CAROL))
        scene.sip(key_mgmt=i_message())
    assert (got(alone, "mikey.signature"), got(first, "mikey.signature")) == ("wrong key", ["invalid"])


def test_the_certificate_and_secret_of_another_lab_are_wrong_keys():
    with Scene(certificate(eccsi.public_key(5), sakke.public_key(5)), master(5)) as scene:
        event = scene.sip(key_mgmt=i_message())
    assert outcomes(event) == ("wrong key", "wrong key")
    assert scene.held("KMS-certificate")[0].refused


def test_the_captured_key_period_overrules_a_supplied_one():
    supplied = certificate(period=60)
    supplied.id = KMS
    with Scene(supplied, master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message())
    assert outcomes(event) == (["valid"], ["valid"])


def test_without_a_certificate():
    with Scene(master()) as scene:
        named = scene.sip(key_mgmt=i_message("CSK"))
        hidden = scene.sip(key_mgmt=i_message(idrs=HIDDEN))
    assert outcomes(named) == ("no key", "no key")
    assert outcomes(hidden) == ("no key", ["valid"])


def test_without_a_certificate_a_supplied_key_is_confirmed_by_what_it_opens():
    with Scene(key("CSK"), key("PCK")) as scene:
        upload = scene.sip(part("application/mikey", i_message("CSK")), protected_info())
        call = scene.sip(key_mgmt=i_message())
    assert (got(upload, "mikey.key"), got(call, "mikey.key")) == (["valid"], "no key")
    assert scene.held("PCK")[0].rand == RAND


def test_a_key_set_opens_an_earlier_message_without_a_second_pass():
    with Scene() as scene:
        event = scene.sip(key_mgmt=i_message(idrs=HIDDEN))
        scene.http(kms_response(key_set(BOB), BOB))
    assert got(event, "mikey.key") == ["valid"]
    assert scene.held("PCK")[0].parent is scene.held("RSK")[0]
    assert not scene.keyring.late


def test_hidden_identities_are_named_from_any_uri_of_the_capture():
    with Scene(master()) as scene:
        scene.init("sip:carol@example.org")
        event = scene.sip(key_mgmt=i_message(idrs=HIDDEN))
        scene.sip(part(INFO, CLEAR_INFO))
    assert outcomes(event) == (["valid"], ["valid"])
    assert (got(event, "mikey.initiator"), got(event, "mikey.responder")) == ("no key", [BOB])
    assert len(event.views) == 1


@pytest.mark.parametrize(("receiver", "outcome"), [(None, "valid"), (FOR_CAROL, "invalid")])
def test_sakke_to_self(receiver, outcome):
    own = b"\0\1\2" + block(sakke.encapsulate(PCK, uid(ALICE), Z))
    with Scene(rsk(ALICE)) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message(receiver=receiver, after=[(21, b"\6" + block(own))]))
    assert got(event, "mikey.key") == [outcome]
    assert scene.held("PCK")[0].value == PCK


@pytest.mark.parametrize("opener", [master, lambda: key("GMK")])
@pytest.mark.parametrize("idrs", [None, HIDDEN], ids=["named", "hidden"])
def test_a_gmk_is_kept_under_its_gmk_id(opener, idrs):
    body = f"<xcap-diff><element><GKTPs><GKTP>{i_message('GMK', idrs=idrs).hex()}</GKTP></GKTPs></element></xcap-diff>"
    with Scene(opener()) as scene:
        scene.init()
        event = scene.sip(part("application/xcap-diff+xml", body))
        scene.protection.know_user(UE, BOB)
    assert [got(event, name) for name in ("mikey", "mikey.key", "mikey.key_id")] == [["xml"], ["valid"], ["00000001"]]
    assert [(each.id, each.value, each.rand) for each in scene.held("GMK")] == [(*KEYS["GMK"], RAND)]


@pytest.mark.parametrize("kind", ["CSK", "MuSiK", "MSCCK"])
def test_pushed_keys(kind):
    with Scene(rsk(BOB)) as scene:
        scene.init()
        event = scene.sip(part("application/mikey", i_message(kind)), src=SERVER, dst=UE)
    assert got(event, "mikey.key_type") == [kind]
    assert [(each.id, each.value) for each in scene.held(kind)] == [KEYS[kind]]


def test_a_cut_message_is_a_defect_unless_the_capture_cut_it():
    with Scene() as scene:
        sent = scene.sip(key_mgmt=i_message()[:200])
        captured = scene.sip(key_mgmt=i_message()[:200], lost=LOST)
    assert (got(sent, "defect"), got(sent, "mikey.key")) == (
        ["a MIKEY message is malformed: its SAKKE payload is cut short"],
        [],
    )
    assert (got(captured, "defect"), got(captured, "mikey.key")) == ([], "bytes missing")


def test_other_mikey_modes_are_unsupported():
    with Scene() as scene:
        event = scene.sip(key_mgmt=b"\1\0\5\0" + bytes(40))
    assert [got(event, name) for name in ("mikey", "mikey.key", "defect")] == [["sdp"], "unsupported", []]


def test_the_identity_scheme_of_rfc_6509():
    alice, bob = (f"2027-01\0{user}\0".encode() for user in (ALICE, BOB))
    message = i_message(signer=alice, receiver=bob).replace(b"\1\2\1\x11", b"\1\1\1\x11")[: -mikey.ECCSI_SIZE]
    message += eccsi.sign(message, alice, KPAK, *eccsi.issue(KSAK, alice, 7), 9)
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=message)
    assert outcomes(event) == (["valid"], ["valid"])


def test_time_after_the_ntp_rollover():
    seconds = (1 << 32) + 1000
    number = (seconds - OFFSET) // PERIOD
    message = i_message(time=(1000).to_bytes(4) + bytes(4), signer=uid(ALICE, number), receiver=uid(BOB, number))
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=message)
    assert (*outcomes(event), got(event, "mikey.time")) == (["valid"], ["valid"], [str(seconds - kdf.NTP_TO_UNIX)])
