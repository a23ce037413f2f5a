"""Wireshark's `esp_sa` table: protocol, source, destination, SPI, cipher, key, integrity algorithm, key."""

import csv
import re
from ipaddress import ip_address, ip_network

from analyzer.crypto.esp import CIPHERS, INTEGRITY
from analyzer.keys.keyring import EspSa
from analyzer.keys.syntax import EntryError, Problem, check_length, octets, suggestion

# Wireshark's names, less the reference in brackets. The last three are named in the report, and not opened.
_CIPHERS = {
    "NULL": "null",
    "TripleDES-CBC": "3des-cbc",
    "DES-CBC": "des-cbc",
    "AES-CBC": "aes-cbc",
    "AES-CTR": "aes-ctr",
    "AES-GCM": "aes-gcm-16",
    "AES-GCM with 8 octet ICV": "aes-gcm-8",
    "AES-GCM with 12 octet ICV": "aes-gcm-12",
    "AES-GCM with 16 octet ICV": "aes-gcm-16",
    "ChaCha20 with Poly1305": "chacha20-poly1305",
    "CAST5-CBC": "CAST5-CBC",
    "BLOWFISH-CBC": "BLOWFISH-CBC",
    "TWOFISH-CBC": "TWOFISH-CBC",
}
_INTEGRITY = {
    **{name.upper(): name for name in INTEGRITY if not name.startswith("unchecked")},
    "MAC-RIPEMD-160-96": "unchecked-96",
    **{f"ANY {bits} bit authentication": f"unchecked-{bits}" for bits in (64, 96, 128, 192, 256)},
}
_ROW = re.compile(r"""\s*"?(?:ipv4|ipv6|any)"?[ ]*([,;\t])""", re.I)
_ESCAPE = re.compile(rb"\\x([0-9a-fA-F]{2})")


def is_esp_sa_line(line: str) -> bool:
    return bool(_ROW.match(line))


def read_esp_sa(text: str, file: str) -> tuple[list[EspSa], list[Problem]]:
    keys, problems = [], []
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip(" ")
        try:
            if row := _ROW.match(line):
                keys.append(_association(_columns(line, row[1]), f"{file}:{number}"))
            elif not line.startswith("#") and (keys or "0x" in line.lower()) and line.strip('",; \t'):
                raise EntryError('a row must start with "IPv4", "IPv6" or "Any"')
        except EntryError as error:
            problems.append(Problem(file, number, str(error)))
    return keys, problems


def address_matches(pattern: str, address: str) -> bool:
    """`pattern` is "*", an address, or a network."""
    return pattern in ("*", address) or ("/" in pattern and ip_address(address) in ip_network(pattern))


def _columns(line: str, delimiter: str) -> list[str]:
    try:
        columns = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise EntryError("the row cannot be split into columns") from None
    if line.count('"') % 2:
        raise EntryError("a quotation mark is not closed")
    if line.endswith(f'"{delimiter}'):  # even an empty column has its quotation marks
        columns.pop()
    if len(columns) < 8:
        raise EntryError(f"the row has {len(columns)} columns, and must have 8")
    if len(columns) > 8 and columns[8].strip().lower().startswith("64"):
        raise EntryError("extended (64-bit) sequence numbers are not supported")
    return [column.strip() for column in columns]


def _association(columns: list[str], origin: str) -> EspSa:
    cipher = _algorithm(columns[4], _CIPHERS, "encryption")
    integrity = _algorithm(columns[6], _INTEGRITY, "authentication")
    digest, icv_length = INTEGRITY[integrity]
    if cipher in CIPHERS and CIPHERS[cipher].tag:
        # Older versions of Wireshark give the length of a GCM tag as an unchecked ICV.
        if cipher == "aes-gcm-16" and "octet" not in columns[4].lower() and icv_length in (8, 12):
            cipher = f"aes-gcm-{icv_length}"
        integrity, digest = "null", None
    key = b"" if cipher == "null" else _key(columns[5], "the encryption key")
    if cipher in CIPHERS:
        check_length(key, f"the encryption key for {cipher}", CIPHERS[cipher].key_lengths)
    integrity_key = _key(columns[7], "the authentication key") if digest else b""
    if digest and not integrity_key:
        integrity = f"unchecked-{icv_length * 8}"
    return EspSa(
        id=_spi(columns[3]),
        value=key,
        origin=origin,
        src=_address(columns[1], "source"),
        dst=_address(columns[2], "destination"),
        cipher=cipher,
        integrity=integrity,
        integrity_key=integrity_key,
    )


def _algorithm(text: str, names: dict[str, str], what: str) -> str:
    given = " ".join(text.partition("[")[0].split()) or "NULL"
    for name, ours in names.items():
        if given.lower() in (name.lower(), ours):
            return ours
    raise EntryError(f"unknown {what} algorithm; {suggestion(given, list(names))}")


def _key(text: str, what: str) -> bytes:
    """Wireshark takes a key without 0x as text. One of 32 or more hex digits is hex whose prefix was left out."""
    digits = re.sub(r"[\s:]", "", text)
    if text.lower() in ("", "0x"):
        return b""
    if text.lower().startswith("0x") or re.fullmatch(r"[0-9a-fA-F]{32,}", digits):
        return octets(text, what)
    return _ESCAPE.sub(lambda escape: bytes.fromhex(escape[1].decode()), text.encode())


def _spi(text: str) -> str:
    text = re.sub(r"[\s:]", "", text.lower())
    if text in ("*", ""):
        return ""
    if re.fullmatch(r"[1-9][0-9]{0,9}", text) and int(text) < 1 << 32:
        return f"{int(text):08x}"
    if re.fullmatch(r"0x[0-9a-f]{1,8}|[0-9a-f]{8}", text):
        return f"{int(text, 16):08x}"
    raise EntryError('the SPI must be "*", a decimal number, or 0x and up to 8 hex digits')


def _address(text: str, what: str) -> str:
    if not text.strip("*.:"):
        return "*"
    if text.endswith(".*"):  # 10.1.*.*
        fixed = text.rstrip(".*").split(".")
        text = f"{'.'.join([*fixed, '0', '0', '0'][:4])}/{8 * len(fixed)}"
    try:
        return str(ip_network(text, strict=False) if "/" in text else ip_address(text))
    except ValueError:
        raise EntryError(f'the {what} must be an IP address, a network or "*"') from None
