"""Each variant of docs/variants.md that signalling can show is opened and reported."""

from base64 import b64encode, urlsafe_b64encode
from urllib.parse import quote

import pytest
from cryptography.hazmat.primitives.keywrap import aes_key_wrap_with_padding
from lxml import etree

from analyzer.crypto import kdf, sakke
from analyzer.crypto.pairing import power
from analyzer.crypto.sakke_parameters import ORDER, G
from analyzer.protocols.headers import parse_fields
from analyzer.protocols.message import SipMessage
from analyzer.protocols.mime import decode_parts, parse_body
from tests.flows.security.scene import (
    ALICE,
    BOB,
    CLEAR_INFO,
    DSIG,
    INCLUSIVE,
    INFO,
    KEYS,
    KMS,
    NOW,
    NOW_TEXT,
    NUMBER,
    OFFSET,
    PERIOD,
    RAND,
    UE,
    Scene,
    Z,
    b64,
    block,
    encrypted_data,
    got,
    i_message,
    info,
    key,
    key_name,
    key_set,
    kms_response,
    kms_signed,
    master,
    padded,
    part,
    protected,
    sealed,
    sip_signed,
    uid,
    wrapped,
)

PCK_ID, PCK = bytes.fromhex(KEYS["PCK"][0]), KEYS["PCK"][1]
NTP = NOW + kdf.NTP_TO_UNIX
SINCE_1970 = (NOW - OFFSET) // PERIOD
PARAMETERS = b"\1" + (1).to_bytes(4) + bytes(10) + block(b"hello")
KMS_IDRS = {6: KMS.encode(), 7: KMS.encode()}


def in_period(number, **more):
    return {"signer": uid(ALICE, number), "receiver": uid(BOB, number), **more}


def parameters(data):
    return {"after": [(21, b"\7" + block(data))]}


def with_short_w():
    """The first key whose w starts with a zero octet, masked as if that octet were not there."""
    for number in range(1, 2000):
        value = number.to_bytes(16)
        w = int(power(G, sakke.hash_to_range(value + uid(BOB), ORDER))).to_bytes(128)
        if not w[0]:
            masked = number ^ sakke.hash_to_range(w.lstrip(b"\0"), 1 << 128)
            return {"value": value, "data": sakke.encapsulate(value, uid(BOB), Z)[:-16] + masked.to_bytes(16)}
    raise AssertionError


MIKEY = {
    "D1 base64": lambda: {"signer": b64encode(uid(ALICE)), "receiver": b64encode(uid(BOB))},
    "D1 hex in the signature alone": lambda: {"signer": uid(ALICE).hex().encode()},
    "D3 previous period": lambda: in_period(NUMBER - 1),
    "D3 from 1970": lambda: in_period(SINCE_1970),
    "D3 Unix time in T": lambda: in_period(SINCE_1970, time=NOW.to_bytes(4) + bytes(4)),
    "D4": lambda: {"signs_header": False},
    "text: length 32": lambda: {"sign_header": b"\x20\x20"},
    "D6 binary UID": lambda: {"idrs": {1: uid(ALICE), 2: uid(BOB), **KMS_IDRS}},
    "D6 NUL": lambda: {"idrs": {1: ALICE.encode(), 2: BOB.encode(), 6: KMS.encode() + b"\0", 7: KMS.encode() + b"\0"}},
    "D6 no scheme": lambda: {"idrs": {1: ALICE[4:].encode(), 2: BOB[4:].encode(), **KMS_IDRS}},
    "D7 SRTP-ID": lambda: {"cs_map": b"\2\0" + bytes(18)},
    "D7 no session": lambda: {"cs_map": b"\0\2"},
    "D7 V bit": lambda: {"header": b"\x81"},
    "D9": lambda: {"before": parameters(protected(PARAMETERS, PCK, PCK_ID))["after"]},
    "D10": lambda: {"time": NTP.to_bytes(8)},
    "D11 unencrypted": lambda: parameters(PARAMETERS),
    "text: signalling algorithm": lambda: parameters(protected(PARAMETERS, PCK, PCK_ID, algorithm=b"\1\1")),
    "text: IEI and length": lambda: parameters(protected(b"\x79" + block(PARAMETERS), PCK, PCK_ID, first=0x0A)),
    "D17": lambda: {"value": bytes(range(32))},
    "D25": with_short_w,
}


def points(name):
    """A form that the text itself allows is no variant."""
    return set() if name.startswith("text") else {name.split()[0]}


@pytest.mark.parametrize("name", MIKEY)
def test_mikey(name):
    made = MIKEY[name]()
    message, value = i_message(**made), made.get("value", PCK)
    for opener in (master(), key("PCK", value)):
        with Scene(opener) as scene:
            scene.init()
            events = [scene.sip(key_mgmt=message) for _ in range(2)]
        assert [(got(each, "mikey.signature"), got(each, "mikey.key")) for each in events] == [(["valid"],) * 2] * 2
        assert [each.value for each in scene.held("PCK")] == [value]
        assert [(each.point, each.sender, each.frame) for each in scene.ledger.variants] == [
            (point, UE, 2) for point in points(name)
        ]
        assert ("text hello" in events[0].views[0].text) == ("after" in made or "before" in made)


def test_the_announced_prf_and_policy_are_handed_to_srtp():
    with Scene(master()) as scene:
        scene.init()
        scene.sip(key_mgmt=i_message(header=b"\0", before=[(10, b"\1\0" + block(b"\4\1\x0e"))]))
    assert [(each.prf, each.policy) for each in scene.held("PCK")] == [(0, {4: 14})]


def test_the_period_of_a_key_set():
    with Scene() as scene:
        scene.init()
        scene.http(kms_response(key_set(BOB, number=7) + key_set(BOB), BOB))
        event = scene.sip(key_mgmt=i_message(receiver=uid(BOB, 7)))
    assert (got(event, "mikey.key"), scene.points) == (["valid"], {"D3"})


def test_unreadable_key_parameters_keep_the_key():
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(key_mgmt=i_message(**parameters(bytes(range(70)))))
    assert got(event, "mikey.key") == ["valid"]
    assert "Key parameters: not opened" in event.views[0].text


def test_a_variant_is_searched_for_once(monkeypatch):
    messages = [i_message(value=bytes([n]) * 16, receiver=uid(BOB, NUMBER + 1).hex().encode()) for n in (1, 2)]
    tried, real = [], sakke.candidates_by_master
    with Scene(master()) as scene:
        scene.init()
        scene.sip(key_mgmt=messages[0])
        monkeypatch.setattr(sakke, "candidates_by_master", lambda *given: tried.append(given) or real(*given))
        event = scene.sip(key_mgmt=messages[1])
    assert (got(event, "mikey.key"), len(tried)) == (["valid"], 1)


@pytest.mark.parametrize("prefix", ["", "mikey "])
def test_mikey_part_as_text(prefix):
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip(part("application/mikey", prefix + b64(i_message("CSK")) + "\r\n"))
    assert (got(event, "mikey.key"), scene.points) == (["valid"], {"D23"})


@pytest.mark.parametrize("encoded", [True, False])
def test_mikey_part_that_declares_base64(encoded):
    octets = i_message("CSK")
    headers = parse_fields(["Content-Type: application/mikey", "Content-Transfer-Encoding: base64"], [])
    message = SipMessage(version="SIP/2.0", headers=headers, body=b64(octets).encode() if encoded else octets)
    with Scene(master()) as scene:
        scene.init()
        event = scene.sip()
        event.message = message
        scene.protection.open_sip(event, decode_parts(parse_body(headers, message.body)), None)
    assert (got(event, "mikey.key"), scene.points) == (["valid"], {"D23"} if encoded else set())


def wrapped_as(**options):
    return kms_response(key_set(write=lambda value: wrapped(value, **options)))


ENVELOPED = f'<Transforms><Transform Algorithm="{DSIG}enveloped-signature"/></Transforms>'
RESPONSES = {
    "D1": lambda: kms_signed(kms_response(key_set(identity=uid(ALICE).hex().encode()))),
    "D2": lambda: kms_signed(kms_response(key_set(user_id=uid(ALICE).hex()))),
    "D3": lambda: kms_signed(kms_response(key_set(number=SINCE_1970))),
    "text: the TrK itself": lambda: kms_signed(wrapped_as(kek=KEYS["TrK"][1])),
    "D18 the response's user": lambda: kms_signed(kms_response(key_set(BOB, write=wrapped))),
    "D19 none": lambda: kms_signed(wrapped_as(pad=lambda value: value if len(value) == 32 else padded(value))),
    "D19 zeros": lambda: kms_signed(wrapped_as(pad=lambda value: padded(value)[:-1] + b"\0")),
    "D19 RFC 5649": lambda: kms_signed(wrapped_as(pad=bytes, wrap=aes_key_wrap_with_padding)),
    "D20 enveloped": lambda: kms_signed(kms_response(key_set()), uri="", transforms=ENVELOPED),
    "text: no zone": lambda: kms_signed(kms_response(key_set(), time=NOW_TEXT[:-1])),
}


@pytest.mark.parametrize("name", RESPONSES)
def test_kms(name):
    with Scene(key("TrK"), key("InK")) as scene:
        scene.init()
        event = scene.http(RESPONSES[name]())
    assert [got(event, each) for each in ("signature", "kms.key_set", "kms.uid")] == [["valid"]] * 3
    assert (got(event, "kms.period"), scene.points) == (["current"], points(name))


WRAPPER = f"<mcpttURI>{BOB}</mcpttURI>"
BODY = f"<?xml version='1.0'?>\n{CLEAR_INFO}\n".encode()


def element(value, name=None):
    content = f'<mcptt-request-uri type="Encrypted">{encrypted_data(value, name)}</mcptt-request-uri>'
    return [part(INFO, info(content))]


def entry(ciphertext):
    uri = f"sip:{b64(ciphertext)};iv={b64(RAND[:12])};key-id={key_name('CSK')};alg=128-aes-gcm@example.org"
    return [part("application/resource-lists+xml", f'<resource-lists><entry uri="{uri}"/></resource-lists>')]


def signed(octets=BODY, **options):
    return [part(INFO, BODY, "info"), sip_signed(octets, **options)]


BODIES = {
    "D20 other method": lambda: signed(named=INCLUSIVE),
    "D20 canonical part": lambda: signed(etree.tostring(etree.fromstring(BODY), method="c14n")),
    "D21 bare text": lambda: element(b64(sealed(BOB))),
    "D21 whole element": lambda: element(b64(sealed(f"<mcptt-request-uri>{WRAPPER}</mcptt-request-uri>"))),
    "text: no KeyName": lambda: element(b64(sealed(WRAPPER)), name=""),
    "D21 URL-safe": lambda: element(urlsafe_b64encode(sealed(WRAPPER, b"\xff" * 12)).decode().rstrip("=")),
    "D21 percent-encoded": lambda: element(quote(b64(sealed(WRAPPER, b"\xff" * 12)), safe="")),
    "D21 no tag": lambda: entry(sealed(BOB)[12:-16]),
    "D22 media type": lambda: signed(content_type="application/vnd.3gpp.mcvideo-signed+xml"),
    "D22 bare reference": lambda: signed(uri="info"),
}


@pytest.mark.parametrize("name", BODIES)
def test_xml_in_sip(name):
    with Scene(key("CSK")) as scene:
        scene.protection.know_user(UE, ALICE)
        event = scene.sip(*BODIES[name]())
    assert got(event, "signature") + got(event, "decryption") == ["valid"]
    assert got(event, "info.mcptt-request-uri") + got(event, "resource-lists.entry/@uri") == [BOB]
    assert scene.points == points(name)


def test_a_wrong_tag_does_not_pass_for_a_missing_one():
    with Scene(key("CSK")) as scene:
        scene.protection.know_user(UE, ALICE)
        good, bad = scene.sip(*entry(sealed(BOB)[12:])), scene.sip(*entry(sealed(BOB)[12:-1] + b"\0"))
    assert (got(good, "encrypted"), got(bad, "decryption")) == (["entry/@uri"], ["invalid"])
