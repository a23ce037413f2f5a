"""No secret appears in any output, in any encoding, without --show-secrets."""

import json
from base64 import b64encode, urlsafe_b64encode
from hashlib import sha256
from html import escape
from urllib.parse import quote, quote_plus

import pytest

from tests.export.outputs import every_output, leaks
from tests.export.running import call, given, tshark
from tests.lab.build import build
from tests.shared import LAB, manifest, needs_tool

FORM, JSON = "application/x-www-form-urlencoded", "application/json"
PASSWORDS = ["my pass phrase 9", "q\"uo'te<&>d-1", "100%25&x=y+z%", "pässwörd-ßü€", "back\\slash\\n-7", "Summer2026"]


def made(name, length=32):
    """A secret of its own for each place, so that none is masked only because another place gave it away."""
    return urlsafe_b64encode(sha256(name.encode()).digest()).decode()[:length]


def key(name):
    return sha256(name.encode()).hexdigest()[:32]


def body(kind, content):
    return {
        "bodies": [
            {"type": kind, "hex": content.hex()} if isinstance(content, bytes) else {"type": kind, "content": content}
        ]
    }


def http(target, request=None, response=None):
    return [
        {"ue": {"http": target.replace("/", "${idms}/", 1), **(request or {})}},
        {"network": "http-ok", **(response or {})},
    ]


def sip(**request):
    return [{"ue": {"sip": "MESSAGE ${psi}", **request}}, {"network": "ok"}]


def assert_hidden(case, secrets, folder):
    arguments = build(case, folder).arguments
    assert set(leaks(every_output(folder, *arguments, "--show-secrets"), secrets)) == set(secrets)
    outputs = every_output(folder, *arguments)
    assert leaks(outputs, secrets) == {}
    return outputs


@pytest.mark.parametrize("entry", manifest(LAB))
def test_the_secrets_of_the_lab_captures(entry, tmp_path):
    assert leaks(every_output(tmp_path, *given(LAB, entry)), entry.get("secrets", ())) == {}


@pytest.mark.parametrize("password", PASSWORDS)
def test_an_awkward_password_that_is_wrong_and_is_echoed(password, tmp_path):
    right = password[::-1] + "!"
    echoes = [
        body("text/html", f"<p>No such password: {escape(password)}</p>"),
        body(JSON, json.dumps({"error": "access_denied", "error_description": f"{password} is wrong"})),
        body(
            "text/plain",
            f"dump {password.encode().hex(' ').upper()} or {b64encode(b'u:' + password.encode()).decode()}",
        ),
        {"headers": {"Location": f"/again?tried={quote(password)}&next={quote(quote(f'/login?p={password}'))}"}},
        body("text/plain", json.dumps(json.dumps({"was": password})) + escape(escape(password))),
    ]
    script = ["authorization", *(line for echo in echoes for line in http("GET /echo", response=echo))]
    case = {"script": script, "with": {"password": password}, "pixit": {"px_MCX_User_A_password": right}}
    outputs = assert_hidden(case, [password], tmp_path)
    assert leaks(outputs, [right]) == {} and "(from px_MCX_User_A_password)" in outputs["terminal"]


def test_tokens_that_are_opaque_wrong_or_refreshed(tmp_path):
    secrets = {name: made(name) for name in ("access", "refresh", "other", "in-xml", "code", "verifier", "stale")}
    issued = {"access_token": secrets["access"], "refresh_token": secrets["refresh"]}
    alter = {
        "token-response": {"remember": issued},
        "token-request": {"with": {"code": secrets["code"], "code_verifier": secrets["verifier"]}},
        "kms-init": {"with": {"access_token": secrets["other"]}},
        "configuration-subscribe": {"with": {"access_token": secrets["in-xml"]}},
        "refresh-request": {"with": {"refresh_token": secrets["stale"]}},
    }
    assert_hidden({"script": ["authorization", "token-refresh"], "alter": alter}, list(secrets.values()), tmp_path)


@pytest.mark.parametrize(
    "change",
    [{}, {"lose": [2]}, {"replace": {"</KmsKeySet>": "<"}, "signature": "none"}],
    ids=["whole", "cut", "malformed"],
)
def test_plain_kms_keys(change, tmp_path):
    rsk, ssk = "04" + key("rsk") * 16, key("ssk") + key("ssk2")
    wrapped = "\n".join(rsk[at : at + 64].upper() for at in range(0, len(rsk), 64))
    change = change | {"pattern": {r"(?<=>)\w+(?=</UserDecryptKey)": wrapped, r"(?<=>)\w+(?=</UserSigningKeySSK)": ssk}}
    case = {
        "script": ["authorization"],
        "with": {"wrapped_keys": False, "kms_url": "http://${kms_uri}/keymanagement/identity/v1/${kms_resource}"},
        "alter": {"kms-key-set": change},
    }
    assert_hidden(case, [rsk] if "lose" in change else [rsk, ssk], tmp_path)


def places():
    """Each secret, and the lines that carry it."""
    info = "application/vnd.3gpp.mcvideo-info+xml"
    element = '<mcvideoinfo><mcvideo-access-token type="Normal"><mcvideoString>{}'
    closed = element + "</mcvideoString></mcvideo-access-token></mcvideoinfo>"
    sdp = "v=0\nm=audio 9 RTP/SAVP 0\na=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:{}|2^20\n"
    form_data = '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n{}\r\n--b--\r\n'
    challenge = 'Digest realm="r", nonce="n", {}'
    carriers = {
        "query": lambda s: http(f"GET /a?access_token={s}"),
        "fragment": lambda s: http("GET /a", response={"headers": {"Location": f"/b#id_token={s}&state=1"}}),
        "nested-url": lambda s: http("GET /a?next=" + quote_plus(f"https://a.example/cb?access_token={s}&x=1")),
        "referer": lambda s: http("GET /a", {"headers": {"Referer": f"https://a.example/cb?code={s}"}}),
        "error-body": lambda s: http(
            "GET /a", {"headers": {"Authorization": f"Bearer {s}"}}, body("text/html", f"bad {s}")
        ),
        "error-header": lambda s: http(
            "GET /a",
            {"headers": {"Authorization": s}},
            {"status": f"401 {s} expired", "headers": {"WWW-Authenticate": f'Bearer error_description="{s}"'}},
        ),
        "basic": lambda s: http(
            "GET /a", {"headers": {"Authorization": "Basic " + b64encode(f"u:{s}".encode()).decode()}}
        ),
        "cookie": lambda s: http("GET /a", {"headers": {"Cookie": f"lang=en; SID={s}"}}),
        "token-header": lambda s: http("GET /a", {"headers": {"X-Auth-Token": s}}),
        "client-secret": lambda s: http("POST /a", body(FORM, f"client_id=a&client_secret={s}")),
        "form-data": lambda s: http("POST /a", body("multipart/form-data; boundary=b", form_data.format(s).encode())),
        "cut-json": lambda s: http("GET /a", response=body(JSON, f'{{"refresh_token": "{s}')),
        "json-in-json": lambda s: http(
            "GET /a", response=body(JSON, json.dumps({"data": json.dumps({"access_token": s})}))
        ),
        "json-list": lambda s: http("GET /a", response=body(JSON, json.dumps({"access_token": [s]}))),
        "script": lambda s: http(
            "GET /a", response=body("text/html", f"<script>done({{access_token: '{s}'}})</script>")
        ),
        "input": lambda s: http("GET /a", response=body("text/html", f'<input value="{s}" name="code">')),
        "binary-http": lambda s: http("GET /a", response=body("application/octet-stream", f"\x01&token={s}".encode())),
        "cut-xml": lambda s: sip(**body(info, element.format(s))),
        "utf-16": lambda s: sip(**body(info, closed.format(s).encode("utf-16"))),
        "xml-attribute": lambda s: sip(**body("application/xml", f'<proxy user="a" password="{s}"/>')),
        "binary-sip": lambda s: sip(**body("application/octet-stream", f"\x01\x02&password={s}&\x03".encode())),
        "crypto": lambda s: sip(**body("application/sdp", sdp.format(s.replace("-", "+").replace("_", "/")))),
        "sip-bearer": lambda s: sip(headers={"Authorization": f"Bearer {s}"}),
        "uri-password": lambda s: sip(headers={"Contact": f"<sip:user:{s}@ims.example.org>"}),
        "uri-parameter": lambda s: sip(headers={"Contact": f"<sip:ims.example.org;access_token={s}>"}),
        "control": lambda s: [
            *http(f"GET /a?access_token={s}"),
            "private-call-setup",
            {"network": "Transmission Rejected", "fields": {99: s.encode().hex()}},
        ],
    }
    found = {made(name): carry(made(name)) for name, carry in carriers.items()}
    for name in ("ck", "ik"):
        headers = {"WWW-Authenticate": challenge.format(f'{name}="{key(name)}"')}
        found[key(name)] = [sip()[0], {"network": "ok", "status": "401 Unauthorized", "headers": headers}]
    found[key("response")] = sip(headers={"Authorization": challenge.format(f'response="{key("response")}"')})
    found[key("auts")] = sip(headers={"Authorization": challenge.format(f'auts="{key("auts")}"')})
    found[key("raw")] = [*http(f"GET /a?api_key={key('raw')}"), *sip(**body("a/b", b"\1" + bytes.fromhex(key("raw"))))]
    long = "".join(made(str(number)) for number in range(150))
    found[long] = carriers["error-body"](long)
    found["sesame"] = carriers["form-data"]("sesame")
    return found


def test_a_secret_in_each_kind_of_place(tmp_path):
    found = places()
    script = ["authorization", *(line for lines in found.values() for line in lines)]
    assert_hidden({"script": script, "with": {"xml_protection": False}}, list(found), tmp_path)


@needs_tool("tshark")
def test_masks_leave_the_export_well_formed(tmp_path):
    script = ["authorization", *(line for lines in places().values() for line in lines)]
    arguments = build({"script": script, "with": {"xml_protection": False}}, tmp_path).arguments
    listed = []
    for options in ((), ("--show-secrets",)):
        call(*arguments, "--no-html", "--export-pcap", tmp_path / "out.pcapng", *options)
        names = ("sip.Method", "sip.Status-Code", "http.request.version", "http.response.code", "rtcp.app.name")
        listed.append(tshark(tmp_path / "out.pcapng", *names, "_ws.malformed"))
    assert listed[0] == listed[1]


@pytest.mark.parametrize(
    ("option", "text"),
    [
        ("--pixit", "px_MCX_User_A_password: [{}\npx_b: 1\n"),
        ("--pixit", "px_MCX_User_A_password={}\n"),
        ("--pixit", "px_MCX_User_A_password {}: a\n"),
        ("--pixit", "px_b: 1\npx_MCX_User_A_password:{}\n"),
        ("--pixit", "px_MCX_User_A_password: *{}\n"),
        ("--pixit", "px_MCX_TrK: {}00\n"),
        ("--keys", "keys:\n  - {{type: TrK, key: {}0}}\n"),
        ("--keys", "keys:\n  - {{type: TrK, key {}}}\n"),
        ("--keys", "keys:\n  - {{type: {}}}\n"),
        ("--keys", "CLIENT_RANDOM {}\n"),
        ("--keys", '"IPv4","*","*","1","{0}","0x{0}","NULL",""\n'),
        ("--keys", "{}\n"),
        ("--waivers", "keys:\n  - {{type: TrK, key: {}}}\n"),
    ],
)
def test_an_error_message_does_not_quote_a_secret(option, text, tmp_path):
    (tmp_path / "given").write_text(text.format(key("given")), "utf-8")
    done = call(build({"script": ["registration"]}, tmp_path).capture, "--no-html", option, tmp_path / "given")
    assert "given" in done.output and leaks({"terminal": done.output}, [key("given")]) == {}
