"""The YAML key file: a list of entries, each with a type and that type's fields."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from analyzer.common.yamlfile import Node
from analyzer.crypto.aka import derive_opc
from analyzer.crypto.srtp import SUITES
from analyzer.keys import keyring
from analyzer.keys.keyring import Key
from analyzer.keys.syntax import HALF_WRITTEN, EntryError, Problem, octets, open_line, parse_yaml, suggestion

TRANSPORT_KEY_LENGTHS = (16, 32)
_SAKKE_POINT, _ECCSI_POINT = 257, 65  # uncompressed, with the parameters of RFC 6509
_ANY_LENGTH = ("SAKKE-master", "TLS-PSK")


class _Entry:
    """The fields of one entry. `line` follows the field being read, and is None for one that is missing."""

    def __init__(self, node: Node, file: str) -> None:
        self.origin = f"{file}:{node.line}"
        self.line: int | None = node.line
        self.type = ""
        self._node = node
        self._fields: dict[str, Node] = {}

    def key(self) -> Key:
        if not isinstance(self._node.value, dict):
            raise EntryError("an entry must be a map, such as {type: TrK, id: ..., key: ...}")
        for name, node in self._node.value.items():
            self.line = node.line
            if self._fields.setdefault(name.strip().lower().replace("-", "_"), node) is not node:
                raise EntryError("a field is given twice")
        if "type" not in self._fields:
            self._check_names(sorted({name for kind in _TYPES.values() for name in kind.fields.split()}))
        self.type = self.choice("type", list(_TYPES))
        self._check_names(_TYPES[self.type].fields.split())
        return _TYPES[self.type].build(self)

    def has(self, name: str) -> bool:
        return name in self._fields and self._fields[name].value != ""

    def text(self, name: str, default: str | None = None) -> str:
        if not self.has(name):
            if default is not None:
                return default
            self.line = None
            raise EntryError(f"{self.type or 'the entry'} needs '{name}'")
        node = self._fields[name]
        self.line = node.line
        if not isinstance(node.value, str):
            raise EntryError(f"'{name}' must be a single value")
        return node.value.strip()

    def hex(self, name: str, lengths: tuple[int, ...] | range) -> bytes:
        return octets(self.text(name), f"'{name}' of {self.type}", lengths)

    def point(self, name: str, length: int) -> bytes:
        value = self.hex(name, (length,))
        if value[0] != 4:
            raise EntryError(f"'{name}' of {self.type} must be an uncompressed point, which starts with 04")
        return value

    def seconds(self, name: str, least: int, default: str | None = None) -> int:
        text = self.text(name, default)
        if not re.fullmatch(r"[0-9]{1,18}", text) or int(text) < least:
            raise EntryError(f"'{name}' must be a whole number of seconds, at least {least}, in digits only")
        return int(text)

    def choice(self, name: str, names: list[str]) -> str:
        given = self.text(name)
        for known in names:
            if _plain(known) == _plain(given):
                return known
        raise EntryError(f"unknown {name}{_quoted(given)}; {suggestion(given, names)}")

    def _check_names(self, allowed: list[str]) -> None:
        for name, node in self._fields.items():
            if name not in ("type", *allowed):
                self.line = node.line
                hint = "put a space after the colon" if ":" in name else suggestion(name, ["type", *allowed])
                raise EntryError(f"unknown field{_quoted(name)} in {self.type or 'the entry'}; {hint}")


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())


def _quoted(word: str) -> str:
    """The word for a message, unless it could be key material in the wrong place."""
    return f" '{word}'" if re.fullmatch(r"[\w -]{1,24}", word) and not re.search(r"(?i)[0-9a-f]{6}|\d\d", word) else ""


def transport_key(kind: str, key_id: str, value: bytes, origin: str) -> Key:
    with suppress(EntryError):  # a KMS may name its keys with any text
        key_id = octets(key_id, "id").hex()
    return keyring.TransportKey(type=kind, id=key_id, value=value, origin=origin)


def _transport_key(entry: _Entry) -> Key:
    return transport_key(entry.type, entry.text("id", ""), entry.hex("key", TRANSPORT_KEY_LENGTHS), entry.origin)


def _mc_key(entry: _Entry) -> Key:
    key_id, value = entry.hex("id", (4,)).hex(), entry.hex("key", (16,))
    rand = entry.hex("rand", range(16, 256)) if entry.has("rand") else b""  # RFC 3830 6.11
    return keyring.McKey(type=entry.type, id=key_id, value=value, rand=rand, origin=entry.origin)


def _sakke_master(entry: _Entry) -> Key:
    digits = re.sub(r"0x|[\s:-]", "", entry.text("key").lower())  # a number, so it may lack a leading zero
    value = octets("0" * (len(digits) % 2) + digits, "'key' of SAKKE-master", range(1, 129))
    if int.from_bytes(value) < 2:
        raise EntryError("'key' of SAKKE-master must be at least 2")
    return keyring.SakkeMaster(value=value, origin=entry.origin)


def _rsk(entry: _Entry) -> Key:
    return keyring.Rsk(id=entry.text("uri", ""), value=entry.point("key", _SAKKE_POINT), origin=entry.origin)


def _certificate(entry: _Entry) -> Key:
    return keyring.KmsCertificate(
        id=entry.text("uri", ""),
        value=entry.point("pub_enc_key", _SAKKE_POINT),
        pub_auth_key=entry.point("pub_auth_key", _ECCSI_POINT),
        key_period=entry.seconds("key_period", 1),
        key_offset=entry.seconds("key_offset", 0, "0"),
        origin=entry.origin,
    )


def _srtp(entry: _Entry) -> Key:
    suite = entry.choice("suite", list(SUITES)) if entry.has("suite") else ""
    fitting = [(each.key_length, each.salt_length) for name, each in SUITES.items() if suite in (name, "")]
    value = entry.hex("key", tuple(sorted({key for key, _ in fitting})))
    salt = entry.hex("salt", tuple(sorted({salt for key, salt in fitting if key == len(value)})))
    return keyring.SrtpKey(value=value, salt=salt, suite=suite, origin=entry.origin)


def _psk(entry: _Entry) -> Key:
    return keyring.TlsPsk(id=entry.text("identity", ""), value=entry.hex("key", range(1, 513)), origin=entry.origin)


def _usim(entry: _Entry) -> Key:
    algorithm, k, opc = entry.choice("algorithm", ["milenage", "xor"]), entry.hex("k", (16,)), b""
    if algorithm == "xor":
        if entry.has("opc") or entry.has("op"):
            raise EntryError("the xor algorithm takes no 'opc' or 'op'; remove it, or write milenage")
    elif entry.has("op") and not entry.has("opc"):
        opc = derive_opc(k=k, op=entry.hex("op", (16,)))
    else:
        opc = entry.hex("opc", (16,))
    return keyring.Usim(algorithm=algorithm, value=k, opc=opc, origin=entry.origin)


def _token_key(entry: _Entry) -> Key:
    from analyzer.keys.pem import public_key_pem

    return keyring.TokenKey(value=public_key_pem(entry.text("pem")), origin=entry.origin)


class _Type(NamedTuple):
    fields: str
    build: Callable[[_Entry], Key]


_TYPES = {
    **dict.fromkeys(("TrK", "InK"), _Type("id key", _transport_key)),
    **dict.fromkeys(("CSK", "PCK", "GMK", "SPK", "MKFC", "MSCCK", "MuSiK"), _Type("id key rand", _mc_key)),
    "SAKKE-master": _Type("key", _sakke_master),
    "RSK": _Type("key uri", _rsk),
    "KMS-certificate": _Type("pub_enc_key pub_auth_key key_period key_offset uri", _certificate),
    "SRTP": _Type("key salt suite", _srtp),
    "TLS-PSK": _Type("key identity", _psk),
    "USIM": _Type("algorithm k opc op", _usim),
    "token-key": _Type("pem", _token_key),
}


def read_entries(text: str, file: str, path: str) -> tuple[list[Key], list[Problem]]:
    """`file` is the name in the keys' origins. Raises InputError, naming `path`, if the text is not YAML."""
    root, cut = parse_yaml(text, path)
    last_line, last_text = open_line(text), text.rpartition("\n")[2].rstrip()
    may_be_cut = last_line is not None and not last_text.endswith(("}", "]"))
    problems = [Problem(file, last_line or 1, HALF_WRITTEN, fatal=False)] if cut else []
    nodes = _entry_nodes(root, file, problems)
    keys = []
    for node in nodes:
        entry = _Entry(node, file)
        at_end = may_be_cut and node is nodes[-1]
        try:
            keys.append(entry.key())
        except EntryError as error:
            if at_end and keys and entry.line in (None, last_line):
                cause = f"the last entry is half written, and was passed over: {error}"
                problems.append(Problem(file, entry.line or node.line, cause, fatal=False))
            else:
                problems.append(Problem(file, entry.line or node.line, str(error)))
            continue
        if at_end and entry.type in _ANY_LENGTH and entry.line == last_line and last_text[-1] not in "\"'":
            cause = f"the file ends without a line end, so check that the {entry.type} key is whole"
            problems.append(Problem(file, node.line, cause, fatal=False))
    return keys, problems


def _entry_nodes(root: Node, file: str, problems: list[Problem]) -> list[Node]:
    if isinstance(root.value, list):
        return root.value
    sections = root.value if isinstance(root.value, dict) else {}
    lists = [node for name, node in sections.items() if name.lower() == "keys"]
    if len(lists) != 1:
        problems.append(Problem(file, lists[1].line if lists else root.line, "the file must have one list, 'keys:'"))
        return []
    for node in sections.values():
        if node is not lists[0]:  # a title with a colon in it reads as an entry
            title = node.line < lists[0].line and isinstance(node.value, str)
            problems.append(Problem(file, node.line, "this line is outside 'keys:', and is not read", fatal=not title))
    if isinstance(lists[0].value, list):
        return lists[0].value
    if lists[0].value:
        problems.append(Problem(file, lists[0].line, "'keys:' must be a list: start each entry with '- '"))
    return []
