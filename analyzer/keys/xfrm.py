"""Security associations as Linux prints them: `ip xfrm state`, also with -s or -o, and the commands that add them."""

import re
from ipaddress import ip_address

from analyzer.common.patterns import rare_pattern
from analyzer.crypto.esp import CIPHERS, INTEGRITY
from analyzer.keys.keyring import EspSa
from analyzer.keys.syntax import EntryError, Problem, check_length, octets

_CIPHERS = {
    "ecb(cipher_null)": "null",
    "cipher_null": "null",
    "null": "null",
    "cbc(des)": "des-cbc",
    "des": "des-cbc",
    "cbc(des3_ede)": "3des-cbc",
    "des3_ede": "3des-cbc",
    "cbc(aes)": "aes-cbc",
    "aes": "aes-cbc",
    "rfc3686(ctr(aes))": "aes-ctr",
    "rfc4106(gcm(aes))": "aes-gcm",
    "rfc4543(gcm(aes))": "aes-gmac",
    "rfc7539esp(chacha20,poly1305)": "chacha20-poly1305",
}
# Our name, and the bits that the kernel keeps unless it is told otherwise.
_HASHES = {
    "md5": ("md5", 96),
    "sha1": ("sha-1", 96),
    "sha256": ("sha-256", 96),
    "sha384": ("sha-384", 192),
    "sha512": ("sha-512", 256),
}
_STATE = re.compile(r"\bsrc (\S{1,60}) dst ([^\s\\]{1,60})[\s\\]{1,40}proto (\w+) spi (0x[0-9a-fA-F]{1,8}|\d{1,10})\b")
_ALGORITHM = rare_pattern(
    r"""\b(auth-trunc|auth|enc|aead) ["']?([\w(),-]+)["']?"""
    r"""(?: +(0x\w*|<<Keys hidden>>|""|''))?(?: \(\d+ bits\))?(?: +(\d{1,3})\b)?"""
)


def is_xfrm_state(text: str) -> bool:
    return bool(_STATE.search(text))


def read_xfrm_state(text: str, file: str) -> tuple[list[EspSa], list[Problem]]:
    """A state that cannot be used is passed over: the dump is a host's, and may hold anybody's."""
    keys, problems = [], []
    states = list(_STATE.finditer(text))
    line, counted = 1, 0
    for state, end in zip(states, [*(state.start() for state in states[1:]), len(text)], strict=True):
        line, counted = line + text.count("\n", counted, state.start()), state.start()
        try:
            if state[3] == "esp":
                keys.append(_association(state, text[state.end() : end], f"{file}:{line}"))
        except EntryError as error:
            problems.append(Problem(file, line, f"the state was passed over: {error}", fatal=False))
    return keys, problems


def _association(state: re.Match[str], text: str, origin: str) -> EspSa:
    found = {kind.partition("-")[0]: rest for kind, *rest in _ALGORITHM.findall(text)}
    if not found:
        raise EntryError("it has no keys; `ip xfrm state` prints them, as root, and `ip xfrm policy` does not")
    if "<<Keys hidden>>" in text:
        raise EntryError("its keys are hidden; run `ip xfrm state` without nokeys")
    if re.search(r"\bflag [\w -]{0,80}\besn\b", text):
        raise EntryError("extended (64-bit) sequence numbers are not supported")
    name, digits, bits = found.get("aead") or found.get("enc") or ("null", "", "")
    if name not in _CIPHERS:
        raise EntryError("its encryption algorithm is not supported")
    cipher = f"aes-gcm-{int(bits or 128) // 8}" if _CIPHERS[name] == "aes-gcm" else _CIPHERS[name]
    if cipher not in CIPHERS:
        raise EntryError("the length of its tag is not supported")
    key = b"" if cipher == "null" else octets(digits, "the encryption key")
    check_length(key, f"the encryption key for {cipher}", CIPHERS[cipher].key_lengths)
    if cipher != "null" and not any(key):
        raise EntryError("its keys are all zeros, as a kernel in lockdown prints them; take them from the P-CSCF's log")
    integrity, integrity_key = _integrity(*found["auth"]) if "auth" in found else ("null", b"")
    try:
        src, dst = ("*" if (address := ip_address(text)).is_unspecified else str(address) for text in state.group(1, 2))
    except ValueError:
        raise EntryError("src and dst must be IP addresses") from None
    return EspSa(
        id=f"{int(state[4], 16 if 'x' in state[4] else 10):08x}",
        value=key,
        origin=origin,
        src=src,
        dst=dst,
        cipher=cipher,
        integrity=integrity,
        integrity_key=integrity_key,
    )


def _integrity(name: str, digits: str, bits: str) -> tuple[str, bytes]:
    if "null" in name:
        return "null", b""
    digest, usual = _HASHES.get(name.removeprefix("hmac(").removesuffix(")"), ("", 96))
    if (ours := f"hmac-{digest}-{bits or usual}") in INTEGRITY:
        return ours, octets(digits, "the authentication key")
    if (ours := f"unchecked-{bits or usual}") in INTEGRITY:
        return ours, b""
    raise EntryError("the length of its ICV is not supported")
