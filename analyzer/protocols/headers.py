"""Header fields, which SIP, HTTP and MIME share: blocks of lines, lists, parameters and credentials."""

import re
from collections.abc import Mapping
from functools import lru_cache
from sys import intern

from analyzer.protocols.message import Headers

TOKEN = r"[A-Za-z0-9!#$%&'*+.^_`|~-]+"  # RFC 9110 5.6.2, which includes the token of RFC 3261 25.1
_NAME = re.compile(TOKEN)
# A quoted string and an address in angle brackets may lack their ends, so no match is ever undone.
_QUOTED = r'"(?:[^"\\]++|\\.?)*+"?'
_PIECES = {mark: re.compile(rf'{mark}((?:[^{mark}"<]++|{_QUOTED}|<[^>]*+>?)*+)', re.S).findall for mark in ",;"}
_ADDRESS = re.compile(rf'(?:[^"<]++|{_QUOTED})*+<([^>]*+)', re.S)
_ESCAPE = re.compile(r"\\(.)", re.S)
_AUTH_PARAM = re.compile(rf"({TOKEN})\s*+=\s*+([^=].*)", re.S)
_SHARED_LINES, _SHARED_LENGTH, _SHARED_NAME_LENGTH = 2048, 2048, 64
_USUAL_LINES = 100  # with more, growing a tuple for each line of one name would be slow

NOT_A_FIELD = "a header line is not of the form 'name: value'"

_Field = tuple[tuple[str, str], str, tuple[str]]  # a line as a name and a value; and as an entry of `Headers.named`
_shared_fields: dict[str, _Field] = {}  # most lines come again, and then cost neither time nor memory


def decode_text(data: bytes | bytearray) -> str:
    """UTF-8 as SIP demands, else the ISO 8859-1 that HTTP still allows."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def parse_fields(lines: list[str], defects: list[str], compact: Mapping[str, str] | None = None) -> Headers:
    """`lines` may still end in CR. `compact` maps short names, in lower case, to long ones."""
    if len(lines) > _USUAL_LINES:
        return _parse_irregular(lines, defects, compact)
    headers = Headers()
    pairs, named, known = headers.lines, headers.named, _shared_fields.get
    for line in lines:
        field = known(line) or _learn(line)
        if field is None:
            return _parse_irregular(lines, defects, compact)
        pair, name, values = field
        if name in named:
            named[name] += values
        else:
            named[name] = values
        pairs.append(pair)
    return _grouped(pairs, compact) if compact and not compact.keys().isdisjoint(named) else headers


def _parse_irregular(lines: list[str], defects: list[str], compact: Mapping[str, str] | None) -> Headers:
    """The lines may be many, folded, empty or no field."""
    pairs = []
    for line in _unfold(lines):
        if field := _field(line):
            pairs.append(field[0])
        elif line.strip() and NOT_A_FIELD not in defects:
            defects.append(NOT_A_FIELD)
    return _grouped(pairs, compact)


def _grouped(pairs: list[tuple[str, str]], compact: Mapping[str, str] | None) -> Headers:
    names = [intern(name.lower()) for name, _ in pairs]
    return Headers.of(pairs, map(compact.get, names, names) if compact else names)


def _learn(line: str) -> _Field | None:
    field = _field(line)
    if field and len(line) < _SHARED_LENGTH:
        if len(_shared_fields) >= _SHARED_LINES:
            _shared_fields.clear()
        _shared_fields[line] = field
    return field


def _field(line: str) -> _Field | None:
    name, colon, value = line.partition(":")
    names = _shared_names(name) if len(name) < _SHARED_NAME_LENGTH else _names(name)
    if not colon or names is None:
        return None
    value = value.strip(" \t\r")
    return (names[0], value), names[1], (value,)


def _names(text: str) -> tuple[str, str] | None:
    """What precedes the colon, as sent and in lower case."""
    name = text.rstrip(" \t")
    return (intern(name), intern(name.lower())) if _NAME.fullmatch(name) else None


_shared_names = lru_cache(256)(_names)


def _unfold(lines: list[str]) -> list[str]:
    if {line[:1] for line in lines}.isdisjoint(" \t"):
        return lines
    fields: list[list[str]] = []
    for line in lines:
        if not (fields and line.startswith((" ", "\t"))):
            fields.append([])
        fields[-1].append(line.strip(" \t\r"))
    return [" ".join(pieces) for pieces in fields]


def _split(value: str, separator: str) -> list[str]:
    if separator not in value or ('"' not in value and "<" not in value):
        return value.split(separator)
    return _PIECES[separator](separator + value)


def unquote(text: str) -> str:
    if len(text) < 2 or text[0] != '"' or text[-1] != '"':
        return text
    return _ESCAPE.sub(r"\1", text[1:-1]) if "\\" in text else text[1:-1]


def split_items(value: str) -> list[str]:
    """The items of a list, cut at the commas outside quotes and angle brackets."""
    if "," not in value:
        return [item] if (item := value.strip()) else []
    return [item for piece in _split(value, ",") if (item := piece.strip())]


def parse_item(item: str) -> tuple[str, list[tuple[str, str]]]:
    """The value without display name and angle brackets, and its header parameters; a flag has the value ""."""
    value, *pieces = _split(item, ";")
    if "<" in value and (address := _ADDRESS.match(value)):
        value = address[1]
    parameters = []
    for piece in pieces:
        name, equals, text = piece.partition("=")
        name = name.strip()
        if name or equals:
            text = text.strip()
            parameters.append((name.lower(), unquote(text) if '"' in text else text))
    return value.strip(), parameters


def parse_credentials(value: str) -> tuple[str, dict[str, str]]:
    """The scheme as sent and the parameters (RFC 9110 11.4). A token68, such as a bearer token, is no parameter."""
    scheme, *rest = value.split(None, 1) or [""]
    parameters: dict[str, str] = {}
    for item in split_items(rest[0]) if rest and "=" in rest[0] else ():
        if match := _AUTH_PARAM.fullmatch(item):
            parameters.setdefault(match[1].lower(), unquote(match[2]))
    return scheme, parameters


@lru_cache(64)
def media_type(value: str | None) -> str:
    """Type and subtype of a Content-Type in lower case. RFC 3261 25.1 allows space around the slash."""
    return "".join(value.partition(";")[0].split()).lower() if value else ""
