"""Each version, cipher and kind of key, against OpenSSL."""

import os
import shutil
import ssl
import subprocess

import pytest

from analyzer.common.health import Health
from analyzer.common.values import Stamp
from analyzer.crypto.tls_suites import suite
from analyzer.keys.keyring import RsaKey, TlsPsk, TlsSecret
from analyzer.transport.stream import Connection
from analyzer.transport.tls import reasons
from analyzer.transport.tls.stream import TlsStream, looks_like_tls
from tests.shared import needs_tool
from tests.transport.openssl import NO_ENCRYPT_THEN_MAC, NO_EXTENDED_MASTER_SECRET, SCRIPT
from tests.transport.recorder import Recorders
from tests.transport.replay import CLIENT, SERVER, assert_opens, keyring_of, play, replay, said

PSK = bytes(range(32))
PSK_OPTIONS = ["-psk", PSK.hex(), "-psk_identity", "radio"]
PINGS = [(True, b"ping1\n"), (False, b"pong1\n"), (True, b"ping2\n"), (False, b"pong2\n")]


def _openssl_mark():
    """Tests type into s_client through a pipe, which Windows' does not poll. macOS's LibreSSL lacks their options."""
    version = subprocess.run(["openssl", "version"], capture_output=True).stdout if shutil.which("openssl") else b""
    if os.name == "nt" or version.startswith(b"LibreSSL"):
        return pytest.mark.skip(reason="needs OpenSSL's own openssl on a POSIX system")
    return needs_tool("openssl")


needs_openssl = _openssl_mark()


def rsa_key(server):
    return RsaKey(value=server.der, origin="server.pem")


def psk(value=PSK, identity="radio"):
    return TlsPsk(id=identity, value=value, origin="keys.yaml:2")


def assert_closed(flights, keyring, why):
    session, inner = replay(flights, keyring)
    assert session.closed is why
    assert (said(inner), {hole.why for hole in inner.holes}) == ([], {why})
    return inner.holes


@pytest.mark.parametrize(
    ("version", "cipher", "options"),
    [
        *(("1.2", f"ECDHE-RSA-{name}", 0) for name in ("AES128-GCM-SHA256", "AES256-GCM-SHA384", "CHACHA20-POLY1305")),
        *(("1.2", name, 0) for name in ("AES128-CCM", "AES256-CCM8", "NULL-SHA256", "NULL-MD5", "CAMELLIA128-SHA256")),
        *(
            (version, name, options)
            for version, name in [("1", "AES128-SHA"), ("1.1", "AES256-SHA"), ("1.2", "ECDHE-RSA-AES256-SHA384")]
            for options in (0, NO_ENCRYPT_THEN_MAC)
        ),
    ],
)
def test_a_key_log_opens(server, version, cipher, options):
    talk, _ = server.converse(server.contexts(version, cipher, options))
    session = assert_opens(talk.flights, keyring_of(talk.key_log))
    assert session.version == f"TLS {float(version)}"
    assert (session.server_name, session.alpn, session.resumed) == ("kms.example", "http/1.1", False)
    assert [(alert.from_client, alert.description) for alert in session.alerts] == [
        (True, "close_notify"),
        (False, "close_notify"),
    ]


@pytest.mark.parametrize("retry", [False, True])
def test_tls13_its_hello_retry_and_its_resumption(server, retry):
    contexts = server.contexts("1.3")
    if retry:
        contexts[1].set_ecdh_curve("secp521r1")
    first, ticket = server.converse(contexts)
    second, _ = server.converse(contexts, session=ticket)
    assert (bytes.fromhex("cf21ad74e59a6111") in first.flights[1][1]) == retry
    keyring = keyring_of(first.key_log + second.key_log)
    sessions = [assert_opens(talk.flights, keyring) for talk in (first, second)]
    assert [(session.version, session.alpn, session.resumed) for session in sessions] == [
        ("TLS 1.3", "http/1.1", False),
        ("TLS 1.3", "http/1.1", True),
    ]
    assert all(list(key.opened) == ["TLS to kms.example"] for key in keyring.keys if "TRAFFIC" in key.label)


def test_tls13_needs_no_handshake_secrets(server):
    talk, _ = server.converse(server.contexts("1.3"))
    assert_opens(talk.flights, keyring_of("\n".join(line for line in talk.key_log.split("\n") if "SECRET_0" in line)))


@pytest.mark.parametrize("version", ["1", "1.2"])
@pytest.mark.parametrize("options", [0, ssl.OP_NO_TICKET, NO_EXTENDED_MASTER_SECRET])
def test_an_rsa_key_opens_a_session_and_its_resumption(server, other_server, version, options):
    contexts = server.contexts(version, "AES128-SHA", options)
    first, session = server.converse(contexts)
    second, _ = server.converse(contexts, session=session)
    key, other = rsa_key(server), rsa_key(other_server)
    keyring = keyring_of("", other, key)
    assert_closed(second.flights, keyring, reasons.UNKNOWN_SESSION)
    assert [assert_opens(talk.flights, keyring).resumed for talk in (first, second)] == [False, True]
    full, resumed = keyring.all(TlsSecret)
    assert (full.parent, resumed.parent) == (key, full) and full.value.hex() in first.key_log
    assert key.opened and not other.opened and not other.refused
    assert_opens(second.flights, keyring_of(first.key_log))


def test_the_premaster_line_of_a_key_log(server):
    talk, _ = server.converse(server.contexts("1.2", "AES128-GCM-SHA256"))
    assert_opens(talk.flights, keyring_of(next(line for line in talk.key_log.split("\n") if line.startswith("RSA"))))


def test_the_null_cipher_needs_no_key(server, other_server):
    contexts = server.contexts("1.2", "NULL-SHA256")
    first, session = server.converse(contexts)
    second, _ = server.converse(contexts, session=session)
    assert [assert_opens(talk.flights, keyring_of()).resumed for talk in (first, second)] == [False, True]
    wrong = rsa_key(other_server)
    assert_opens(first.flights, keyring_of("", wrong))
    assert wrong.refused and not wrong.opened


@needs_openssl
@pytest.mark.parametrize("cipher", ["PSK-AES128-GCM-SHA256", "PSK-AES128-CBC-SHA", "RSA-PSK-AES256-CBC-SHA384"])
def test_a_psk_opens_a_session_and_its_resumption(server, tmp_path, cipher):
    options = ["-tls1_2", "-cipher", cipher, *PSK_OPTIONS]
    with server.serve(options) as connect:
        talks = [connect([*options, flag, tmp_path / "session"]) for flag in ("-sess_out", "-sess_in")]
    keyring = keyring_of("", psk(), rsa_key(server))
    assert [assert_opens(talk.flights, keyring, PINGS).resumed for talk in talks] == [False, True]
    assert [bool(key.opened) for key in keyring.keys[:2]] == [True, cipher.startswith("RSA")]
    assert_opens(talks[0].flights, keyring_of("", psk(identity="misspelt"), rsa_key(server)), PINGS)
    assert_closed(talks[0].flights, keyring_of("", psk(bytes(32)), rsa_key(server)), reasons.WRONG_PSK)
    assert_closed(talks[0].flights, keyring_of("", psk(bytes(32), "another"), rsa_key(server)), reasons.NO_PSK)


@needs_openssl
def test_an_external_psk_opens_tls13_and_its_resumption(server, tmp_path):
    # With no group in common, OpenSSL does without Diffie-Hellman.
    options = ["-tls1_3", "-ciphersuites", "TLS_AES_128_GCM_SHA256", "-allow_no_dhe_kex"]
    with server.serve([*options, *PSK_OPTIONS, "-groups", "P-384"]) as connect:
        first = connect([*options, *PSK_OPTIONS, "-groups", "P-256", "-sess_out", tmp_path / "session"])
        second = connect([*options, "-groups", "P-256", "-sess_in", tmp_path / "session"])
    keyring = keyring_of("", psk())
    assert [assert_opens(talk.flights, keyring, PINGS).resumed for talk in (first, second)] == [False, True]
    assert_closed(first.flights, keyring_of("", psk(bytes(32))), reasons.WRONG_PSK)


@needs_openssl
@pytest.mark.parametrize(
    "version",
    [["-tls1_3", "-ciphersuites", "TLS_AES_128_GCM_SHA256"], ["-tls1_2", "-cipher", "ECDHE-PSK-CHACHA20-POLY1305"]],
)
def test_a_psk_cannot_open_diffie_hellman(server, version):
    with server.serve([*version, *PSK_OPTIONS]) as connect:
        talk = connect([*version, *PSK_OPTIONS])
    assert_closed(talk.flights, keyring_of("", psk()), reasons.PSK_AGAINST_DH)
    assert_opens(talk.flights, keyring_of(talk.key_log), PINGS)


@needs_openssl
@pytest.mark.parametrize("name", [suite(code).name for code in range(0x1301, 0x1306)])
def test_each_tls13_suite_across_a_key_update(server, name):
    options = ["-tls1_3", "-ciphersuites", name, "-cipher", "ALL:@SECLEVEL=0"]
    with server.serve(options) as connect:
        talk = connect(options, (b"K\n", b"KEYUPDATE"))
    assert assert_opens(talk.flights, keyring_of(talk.key_log), PINGS).suite == name


@needs_openssl
@pytest.mark.parametrize("cipher", ["AES128-GCM-SHA256", "NULL-SHA"])
def test_renegotiation(server, cipher):
    options = ["-tls1_2", "-cipher", f"{cipher}:@SECLEVEL=0"]
    with server.serve([*options, "-client_renegotiation"]) as connect:
        talk = connect(options, (b"R\n", b"RENEGOTIATING"))
    assert talk.key_log.count("CLIENT_RANDOM") == 2
    for keyring in (keyring_of(talk.key_log), keyring_of("", rsa_key(server)) if "AES" in cipher else keyring_of()):
        assert_opens(talk.flights, keyring, PINGS)


@needs_openssl
@pytest.mark.parametrize("accepted", [True, False])
def test_early_data_is_handed_on_only_if_the_server_takes_it(server, tmp_path, accepted):
    (tmp_path / "early").write_bytes(b"early\n")
    with server.serve(["-tls1_3", "-early_data"]) as connect:
        connect(["-sess_out", tmp_path / "session"])
        for _ in range(1 if accepted else 2):  # a ticket is good once
            talk = connect(["-sess_in", tmp_path / "session", "-early_data", tmp_path / "early"])
    session, inner = replay(talk.flights, keyring_of(talk.key_log))
    assert (said(inner), inner.holes) == ([(True, b"early\n")] * accepted + PINGS, [])
    assert session.plaintext_bytes == 30


@needs_openssl
def test_suites_have_the_names_that_openssl_gives_them():
    command = ["openssl", "ciphers", "-V", "-stdname", "ALL:eNULL:@SECLEVEL=0"]
    rows = [line.split() for line in subprocess.run(command, capture_output=True, text=True).stdout.splitlines()]
    names = {int(row[0].replace(",0x", ""), 16): row[2] for row in rows}
    assert len(names) > 50
    assert {code: suite(code).name for code in names} == names
    assert all((suite(code).cipher is None) == ("ARIA" in name) for code, name in names.items())


@pytest.mark.parametrize(("version", "cipher"), [("1.3", "ALL"), ("1.2", "ECDHE-RSA-AES128-GCM-SHA256")])
def test_each_reason_for_diffie_hellman_to_stay_closed(server, version, cipher):
    talk, other = (server.converse(server.contexts(version, cipher))[0] for _ in range(2))
    assert_closed(talk.flights, keyring_of(), reasons.NO_KEY_LOG)
    assert_closed(talk.flights, keyring_of("", rsa_key(server)), reasons.RSA_AGAINST_DH)

    keyring = keyring_of(other.key_log)
    holes = assert_closed(talk.flights, keyring, reasons.NOT_IN_LOG)
    if version == "1.2":
        assert [hole.length for hole in holes] == [len(text) for _, text in SCRIPT]
    assert not keyring.late
    keyring.add(keyring_of(talk.key_log).keys[0])
    assert keyring.late

    keyring = keyring_of(talk.key_log)
    for key in keyring.keys:
        key.value = key.value[::-1]
    assert_closed(talk.flights, keyring, reasons.WRONG_SECRET)
    assert any(key.refused for key in keyring.keys) and not any(key.opened for key in keyring.keys)


def test_a_missing_or_wrong_rsa_key(server, other_server):
    talk, _ = server.converse(server.contexts("1.2", "AES128-SHA"))
    assert_closed(talk.flights, keyring_of(), reasons.NO_RSA_KEY)
    wrong = rsa_key(other_server)
    assert_closed(talk.flights, keyring_of("", wrong), reasons.WRONG_RSA_KEY)
    assert wrong.refused


def test_an_unsupported_suite_is_named(server):
    talk, _ = server.converse(server.contexts("1.2", "ARIA128-GCM-SHA256"))
    session, inner = replay(talk.flights, keyring_of(talk.key_log))
    assert session.closed.cause == "unsupported" and "TLS_RSA_WITH_ARIA_128_GCM_SHA256" in session.closed.reason
    assert len(inner.holes) == len(SCRIPT)


@pytest.mark.parametrize("version", ["1.2", "1.3"])
def test_a_refused_certificate_is_an_alert_and_hides_nothing(server, version):
    contexts = server.contexts(version)
    contexts[0].verify_mode = ssl.CERT_REQUIRED
    talk, _ = server.converse(contexts, script=[])
    session, inner = replay(talk.flights, keyring_of(talk.key_log))
    assert [(alert.from_client, alert.fatal, alert.description) for alert in session.alerts] == [
        (True, True, "unknown_ca")
    ]
    assert (session.established, session.closed, inner.events) == (None, None, [])


def test_tls_inside_tls(server):
    inside, _ = server.converse(server.contexts("1.3"))
    outside, _ = server.converse(server.contexts("1.2"), script=inside.flights)
    keyring, health, inner = keyring_of(inside.key_log + outside.key_log), Health(), Recorders()
    tcp = Connection(CLIENT, SERVER, Stamp(0, 0), True)
    play(outside.flights, TlsStream(tcp, keyring, health, lambda tunnel: TlsStream(tunnel, keyring, health, inner)))
    connection = inner[0].connection
    assert said(inner[0]) == SCRIPT
    assert (connection.tls.version, connection.outer.tls.version, connection.outer.outer) == ("TLS 1.3", "TLS 1.2", tcp)


def test_what_looks_like_tls():
    assert all(map(looks_like_tls, [b"\x16\3\1\2\0\1", b"\x17\3\3\x40\x11", b"\x80\x67\1\3\0\0"]))
    assert not any(map(looks_like_tls, [b"", b"\x16\3\1", b"GET / ", b"\x17\3\3\xff\xff", b"\x16\xfe\xfd\0\0\0"]))
