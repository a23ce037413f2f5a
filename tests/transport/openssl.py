"""Conversations between two OpenSSL peers: lists of (from_client, bytes), with the client's key log."""

import datetime
import select
import socket
import ssl
import subprocess
import threading
import warnings
from contextlib import contextmanager, suppress
from typing import NamedTuple

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa

NO_EXTENDED_MASTER_SECRET, NO_ENCRYPT_THEN_MAC = 1 << 0, 1 << 19
SCRIPT = [
    (True, b"first question"), (False, b"first answer " * 200), (True, b"second question"), (False, b"second answer"),
    (True, b"third question"), (False, b"third answer"),
]  # fmt: skip
PATIENCE = 20  # seconds, so that a broken peer fails the test and does not hang it


class Conversation(NamedTuple):
    flights: list
    key_log: str


class Server:
    """A certificate and its key, in a folder."""

    def __init__(self, folder):
        key = rsa.generate_private_key(65537, 2048)
        name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "kms.example")])
        start = datetime.datetime(2020, 1, 1)
        builder = x509.CertificateBuilder(name, name, key.public_key(), 1, start, start.replace(year=2099))
        form = serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        self.der = key.private_bytes(serialization.Encoding.DER, *form)
        self.pem, self.log = folder / "server.pem", folder / "secrets.keylog"
        certificate = builder.sign(key, hashes.SHA256()).public_bytes(serialization.Encoding.PEM)
        self.pem.write_bytes(key.private_bytes(serialization.Encoding.PEM, *form) + certificate)
        self.log.touch()

    def _logged(self):
        return self.log.read_text(encoding="ascii")

    def contexts(self, version, ciphers="ALL", options=0):
        client, server = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        client.check_hostname, client.verify_mode, client.keylog_filename = False, ssl.CERT_NONE, self.log
        server.load_cert_chain(self.pem)
        for context in (client, server):
            context.set_ciphers(f"{ciphers}:@SECLEVEL=0")
            context.set_alpn_protocols(["http/1.1"])
            context.options |= options
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                context.minimum_version = context.maximum_version = ssl.TLSVersion[f"TLSv{version}".replace(".", "_")]
        return client, server

    def converse(self, contexts, script=SCRIPT, session=None):
        """In memory, through Python's ssl. Gives the conversation and the session to resume."""
        logged, flights = len(self._logged()), []
        pipes = {side: (ssl.MemoryBIO(), ssl.MemoryBIO()) for side in (True, False)}
        peers = {
            True: contexts[0].wrap_bio(*pipes[True], server_hostname="kms.example", session=session),
            False: contexts[1].wrap_bio(*pipes[False], server_side=True),
        }

        def step(side, action, *arguments):
            with suppress(ssl.SSLWantReadError, ssl.SSLCertVerificationError):
                action(*arguments)
            if data := pipes[side][1].read():
                flights.append((side, data))
                pipes[not side][0].write(data)

        for side in (True, False) * 3 if script else (True, False, True):
            step(side, peers[side].do_handshake)
        for side, text in script:
            step(side, peers[side].write, text)
            step(not side, peers[not side].read, 1 << 20)
        for side in (True, False) if script else ():
            step(side, peers[side].unwrap)
        return Conversation(flights, self._logged()[logged:]), peers[True].session if script else None

    @contextmanager
    def serve(self, options):
        """The openssl command on loopback, for what Python's ssl cannot do. Gives a function that connects to it."""
        with _openssl("s_server", "-accept", "127.0.0.1:0", "-cert", self.pem, *options) as server:
            port = int(_expect(server, b"ACCEPT").rpartition(b":")[2])
            yield lambda options, command=None: self._connect(server, port, options, command)

    def _connect(self, server, port, options, command):
        logged, flights = len(self._logged()), []
        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.settimeout(PATIENCE)
            address = f"127.0.0.1:{listener.getsockname()[1]}"
            with _openssl("s_client", "-connect", address, "-keylogfile", self.log, *options) as client:
                near, far = listener.accept()[0], socket.create_connection(("127.0.0.1", port))
                relay = threading.Thread(target=_relay, args=(near, far, flights))
                relay.start()
                for turn in (b"1", b"2"):
                    for sender, receiver, word in ((client, server, b"ping"), (server, client, b"pong")):
                        sender.stdin.write(word + turn + b"\n")
                        _expect(receiver, word + turn)
                    if command and turn == b"1":
                        client.stdin.write(command[0])
                        _expect(client, command[1])
                client.stdin.close()
                relay.join()
                _expect(server, b"DONE")
        return Conversation(flights, self._logged()[logged:])


@contextmanager
def _openssl(*arguments):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(["openssl", *map(str, arguments)], bufsize=0, **pipes) as process:
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def _expect(process, text):
    lines = []
    while line := process.stdout.readline():
        if text in line:
            return line
        lines.append(line)
    raise AssertionError(f"openssl ended without {text}: {b''.join(lines[-9:])}")


def _relay(near, far, flights):
    with near, far, suppress(ConnectionError):
        for end in (near, far):
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while ready := select.select([near, far], [], [], PATIENCE)[0]:
            data = ready[0].recv(1 << 16)
            if not data:
                return
            flights.append((ready[0] is near, data))
            (far if ready[0] is near else near).sendall(data)
