import json

import jwt as pyjwt
import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common.values import Cause, Unreadable
from analyzer.flows.signalling.jsontext import pretty
from analyzer.flows.signalling.urls import kms_request, split_url, xcap_fields
from analyzer.keys.keyring import TokenKey
from analyzer.transport.stream import TlsAlert
from tests.flows.exchange import CUT, START, Exchange, jwt


def exchanged(start, *lines, body="", answer=(), answer_body="", keys=(), **options):
    exchange = Exchange(*keys)
    connection = exchange.connect()
    exchange.answer(
        connection, exchange.ask(connection, start, *lines, body=body, **options), *answer, body=answer_body
    )
    asked, answered = exchange.events()
    return asked.fields, answered.fields, exchange


def test_url_query_and_form():
    asked, answered, _ = exchanged(
        "POST /a%20b?scope=openid+3gpp%3Amc%3Avideo_service&x=1",
        "Content-Type: text/plain",
        body="x=2&empty=",
        host="H:8",
    )
    assert [asked.get(name) for name in ("url", "host", "path")] == [("https://H:8/a b",), ("h",), ("/a b",)]
    assert [asked.get(f"{family}.x") for family in ("query", "form", "params")] == [("1",), ("2",), ("1", "2")]
    assert (asked.get("form.empty"), asked.get("form.absent"), asked.get("proxied")) == (("",), (), ("false",))
    assert [answered.get(name) for name in ("method", "url", "service")] == [("POST",), asked.get("url"), ("mcvideo",)]


def test_the_last_parameter_of_a_cut_form_is_unreadable():
    asked, _, exchange = exchanged("POST /token", body="grant_type=x&code_verifier=the-start-of", lost=CUT)
    assert (asked.get("params.grant_type"), asked.get("params.code_verifier")) == (("x",), CUT)
    assert "the-start-of" in exchange.ledger.secrets


def test_a_response_whose_request_is_lost():
    exchange = Exchange()
    exchange.answer(exchange.connect(), None, "Location: app:/cb?code=the-code&state=s#f", status=302)
    fields = exchange.events()[0].fields
    assert all(isinstance(fields.get(name), Unreadable) for name in ("method", "url", "xcap.auid", "kms.request"))
    assert (fields.get("redirect.uri"), fields.get("redirect.query.state")) == (("app:/cb",), ("s",))


def test_proxies():
    exchange = Exchange()
    connection = exchange.connect(tls=False)
    exchange.ask(connection, "GET https://kms.example.com/keymanagement/identity/v1/init", host="proxy")
    exchange.answer(connection, exchange.ask(connection, "CONNECT cms.example.com:80"))
    exchange.ask(connection, "GET /x", host="cms.example.com")
    assert [(event.fields.first("host"), event.fields.first("proxied")) for event in exchange.events()] == [
        ("kms.example.com", "true"),
        *[("cms.example.com", "true")] * 3,
    ]


@pytest.mark.parametrize(
    ("action", "path"),
    [('action="/login"', "/login"), ("action='next?a=1&amp;b'", "/idms/next"), ("action=../up", "/up"),
     ("", "/idms/auth"), ('action="https://other/there"', "/there")],
)  # fmt: skip
def test_login_form(action, path):
    page = f"<form action=/search><input name=q></form><FORM {action}><input name=u><input type=Password name=geheim>"
    exchange = Exchange()
    connection = exchange.connect()
    asked = exchange.ask(connection, "GET /idms/auth")
    exchange.answer(connection, asked, "Content-Type: text/html", body=" " * 50_000 + page)
    exchange.ask(connection, "POST /login", body="u=alice&geheim=a+%26b")
    fields = exchange.events()[1].fields
    assert (fields.get("login_form.action"), fields.get("login_form.input")) == ((path,), ("u", "geheim"))
    assert exchange.ledger.secrets == {"a+%26b", "a &b"}


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("/r/org.3gpp.mcptt.ue-config/users/sip:sip:a%40b/d.xml", ("/r", "users", "sip:a@b", "d.xml")),
        ("/org.openmobilealliance.groups/global/byGroupID/sip%3Ag@b", ("", "global", None, "sip:g@b")),
        ("/r/org.3gpp.mcptt.x/global/d.xml/~~/a/b", ("/r", "global", None, "d.xml")),
        ("/r/wrong/users/sip:a@b/d.xml", ("/r", "users", "sip:a@b", "d.xml")),
        ("/xcap/wrong/global/d.xml", ("/xcap", "global", None, "d.xml")),
        ("/r/org.3gpp.mcptt.ue-config/user/sip:a@b/d.xml", ("/r", None, None, "d.xml")),
        ("/api/users/17/avatar.png", (None, None, None, None)),
    ],
)
def test_xcap(path, expected):
    found = xcap_fields(split_url(path))
    assert tuple(found.get(f"xcap.{name}") for name in ("root", "tree", "xui", "document")) == expected


def test_kms_request():
    paths = ("/keymanagement/identity/v1/init", "/p/keymanagement/identity/v2/keyprov/sip%3Aa", "/v1/keyprov", "/init")
    assert [kms_request(path) for path in paths] == ["init", "keyprov", "keyprov", None]


def test_token_response():
    token = jwt(aud=["a", "b"], exp=5, scope="3gpp:mc:data_service")
    members = {"access_token": token, "id_token": "opaque-id", "refresh_token": "refresh-me", "expires_in": 7199}
    _, fields, exchange = exchanged("POST /token", answer_body=json.dumps(members))
    assert (fields.get("json.expires_in"), fields.get("access_token.claim.aud")) == (("7199",), ("a", "b"))
    assert (fields.get("access_token.header.alg"), fields.get("service")) == (("RS256",), ("mcdata",))
    assert fields.get("id_token.claim.sub") == fields.get("access_token.signature") == ()
    assert exchange.ledger.secrets == {token, "opaque-id", "refresh-me"}


@pytest.mark.parametrize(("exp", "expired"), [(START + 60, ("false",)), (START - 1, ("true",)), ("soon", ())])
def test_presented_token(exp, expired):
    token = jwt(exp=exp, client_id="c")
    fields, _, _ = exchanged("GET /", f"Authorization: bearer {token}")
    assert (fields.get("token"), fields.get("token.claim.client_id")) == ((token,), ("c",))
    assert (fields.get("token.expired"), fields.get("auth_scheme")) == (expired, ("bearer",))


def test_an_opaque_token_expires_as_its_response_said():
    exchange = Exchange()
    exchange.sign_in(access_token="opaque-token", expires_in=60)
    for pause in (1, 60):
        exchange.tick(pause)
        exchange.ask(exchange.connect(), "GET /", "Authorization: Bearer opaque-token")
    assert [event.fields.first("token.expired") for event in exchange.events()[2:]] == ["false", "true"]


def test_token_signatures():
    signer, stranger = (ec.derive_private_key(secret, ec.SECP256R1()) for secret in (11, 12))
    tokens = {"access_token": pyjwt.encode({"a": 1}, signer, "ES256"), "id_token": pyjwt.encode({}, stranger, "ES256")}

    def outcomes(private):
        pem = private.public_key().public_bytes(
            serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo
        )
        key = TokenKey(value=pem, origin="test")
        fields = exchanged("POST /token", answer_body=json.dumps(tokens), keys=[key])[1]
        return [fields.get(f"{name}.signature") for name in tokens], key

    found, key = outcomes(signer)
    assert (found, bool(key.opened), key.refused) == ([("valid",), ("invalid",)], True, "")
    found, key = outcomes(ec.derive_private_key(13, ec.SECP256R1()))
    assert [outcome.cause for outcome in found] == [Cause.WRONG_KEY] * 2
    assert key.refused


def test_credentials_are_secrets_and_short_values_are_not():
    lines = ("Authorization: Basic Y2xpZW50OnMzY3JldA==", "Cookie: lang=en; session=abcdef123")
    _, _, exchange = exchanged(
        "GET /?code=1&state=abcdefgh", *lines, answer=["Set-Cookie: id=0123456789; Path=/longer"]
    )
    assert exchange.ledger.secrets == {"Y2xpZW50OnMzY3JldA==", "s3cret", "abcdef123", "0123456789"}


def test_a_large_unrelated_body_is_not_kept():
    exchange = Exchange()
    connection = exchange.connect()
    for path in ("/video.bin", "/org.3gpp.mcptt.ue-config/global/a.xml"):
        exchange.answer(connection, exchange.ask(connection, f"GET {path}"), body="x" * 100_000)
    answers = exchange.events()[1::2]
    assert [(len(event.message.body), event.fields.first("body")) for event in answers] == [
        (0, "100000"),
        (100_000, "100000"),
    ]


def test_tls_events():
    exchange = Exchange()
    connection = exchange.connect()
    connection.tls.alerts += [TlsAlert(exchange.tick(), False, True, "unknown_ca")]
    connection.tls.alerts += [TlsAlert(exchange.tick(), True, False, "close_notify")]
    handshake, alert = exchange.finish()
    assert (handshake.src, handshake.fields.get("tls")) == (connection.client, ("TLS 1.3",))
    assert (alert.src, alert.fields.get("tls.alert")) == (connection.server, ("unknown_ca",))


PIECES = [
    "/",
    "//",
    "[",
    "?",
    "%",
    "=",
    "&",
    ":",
    ".",
    "users",
    "org.3gpp.",
    "~~",
    "e30",
    "{",
    '"',
    "\\ud800",
    "é",
    ">",
]
HOSTILE = st.lists(st.sampled_from([*PIECES, "<form action=", '{"access_token":', "}"]), min_size=1).map("".join)


@given(target=HOSTILE, text=HOSTILE)
def test_hostile_text_raises_nothing(target, text):
    lines = [f"{name} {text}" for name in ("Authorization: Bearer", "Authorization: Basic", "Location:", "Cookie:")]
    asked, answered, _ = exchanged(f"POST {target}", *lines, body=text, answer=lines, answer_body=text, host=text)
    assert answered.get("url") == asked.get("url") != ()


def test_deep_json_is_refused():
    _, fields, _ = exchanged("GET /?response_type=code", answer_body='{"a":' * 900 + "1" + "}" * 900)
    assert fields.get("json.a").cause is Cause.OVER_LIMIT


def test_a_password_is_found_without_its_login_page():
    _, _, exchange = exchanged("POST /login", body="username=alice&kennwort=x%21", answer=["Location: app:/?code=c"])
    assert exchange.ledger.secrets == {"x%21", "x!"}
    body = '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\nhunter2\r\n--b--\r\n'
    _, _, exchange = exchanged("POST /?showPassword=true", "Content-Type: multipart/form-data;boundary=b", body=body)
    assert exchange.ledger.secrets == {"hunter2"}


SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text()
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=8)


@given(st.dictionaries(st.text(), VALUES, max_size=3))
def test_json_is_laid_out_as_by_the_standard_library(members):
    assert pretty(members) == json.dumps(members, indent=2, ensure_ascii=False)


def test_a_response_inherits_what_is_unreadable_of_its_request():
    exchange = Exchange()
    connection = exchange.connect()
    exchange.answer(connection, exchange.ask(connection, "POST /a", body="<", lost=CUT))
    asked, answered = (event.fields.get("kms.request") for event in exchange.finish() if event.protocol == "http")
    assert isinstance(asked, Unreadable) and answered == asked
