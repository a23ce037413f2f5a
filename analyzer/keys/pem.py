"""Keys in PEM text (RFC 7468): TLS servers' private keys, and the IdM server's public key."""

import base64
import re
from collections.abc import Iterator

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey

from analyzer.keys.keyring import RsaKey
from analyzer.keys.syntax import EntryError, Problem

_BEGIN = re.compile(r"-----BEGIN ([A-Z0-9 ]{1,40})-----", re.I)


def read_private_keys(text: str, file: str) -> tuple[list[RsaKey], list[Problem]]:
    """Certificates beside a key are passed over. A key that is not RSA is a warning."""
    keys, problems = [], []
    for line, label, body in _blocks(text):
        if label.endswith("PRIVATE KEY"):
            try:
                if der := _rsa_key(label, body):
                    keys.append(RsaKey(value=der, origin=f"{file}:{line}"))
                else:
                    cause = "only an RSA key can open TLS, and this is none; supply a key log"
                    problems.append(Problem(file, line, cause, fatal=False))
            except EntryError as error:
                problems.append(Problem(file, line, str(error), fatal=body is not None or not keys))
    if not keys and not problems:
        cause = "no private key here; a certificate opens nothing, and a public key goes in a token-key entry"
        problems.append(Problem(file, next((line for line, _, _ in _blocks(text)), 1), cause))
    return keys, problems


def public_key_pem(text: str) -> bytes:
    """The public key of a PEM key or certificate, whatever YAML has done to its line breaks."""
    _, label, body = next(_blocks(text), (0, "", None))
    try:
        if label == "CERTIFICATE":
            from cryptography.x509 import load_der_x509_certificate

            key = load_der_x509_certificate(_der(body)).public_key()
        elif label.endswith("PUBLIC KEY"):
            key = serialization.load_der_public_key(_der(body))  # type: ignore[assignment]
        else:
            raise EntryError("pem must hold a PUBLIC KEY or a CERTIFICATE")
    except (ValueError, UnsupportedAlgorithm):
        raise EntryError("pem is damaged") from None
    return key.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo)


def _blocks(text: str) -> Iterator[tuple[int, str, str | None]]:
    """Line, label and body; no body if the END line is missing."""
    before, *rest = _BEGIN.split(text)
    line = 1 + before.count("\n")
    for label, following in zip(rest[::2], rest[1::2], strict=True):
        body, end, _ = following.partition("-----")
        yield line, label.upper(), body if end else None
        line += following.count("\n")


def _der(body: str | None) -> bytes:
    if body is None:
        raise EntryError("the PEM block has no END line")
    return base64.b64decode("".join(body.replace("\\n", " ").split()), validate=True)


def _rsa_key(label: str, body: str | None) -> bytes | None:
    if "ENCRYPTED" in f"{label} {body}":
        raise EntryError("the key has a passphrase; remove it with: openssl pkey -in FILE -out plain.pem")
    try:
        key = serialization.load_der_private_key(_der(body), None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise EntryError("the private key is damaged, or is neither PKCS #1 nor PKCS #8") from None
    if not isinstance(key, RSAPrivateKey):
        return None
    return key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
