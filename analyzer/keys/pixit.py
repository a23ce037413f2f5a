"""The PIXIT file: a flat YAML map of the px_, tsc_ and pc_ names of the test specifications."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from analyzer.common.errors import InputError
from analyzer.common.patterns import rare_pattern
from analyzer.common.textfile import read_text
from analyzer.common.yamlfile import Node
from analyzer.keys.entries import TRANSPORT_KEY_LENGTHS, transport_key
from analyzer.keys.keyring import Keyring
from analyzer.keys.syntax import HALF_WRITTEN, EntryError, octets, open_line, parse_yaml

NEAR_MISS = 0.9
_NAME = re.compile(r"(?:px|tsc|pc)_[\w-]+", re.I | re.A)
_SHOWN = re.compile(r"[\w-]{1,80}|[A-Za-z -]{1,80}")  # a name and then a space may be followed by a password
# What tells sibling names apart: the service, the server, and the letter or number of a user or group.
_SIBLING_PARTS = rare_pattern(
    r"mc(?:ptt|video|data|x)|(?<=_)(?:idms|[kgcl]ms)|(?:(?<=_)|(?<=user)|(?<=group))[a-z](?=_|$)|\d+"
)
_OPTIONS = {
    **dict.fromkeys(("true", "yes", "y", "on", "1"), "true"),
    **dict.fromkeys(("false", "no", "n", "off", "0"), "false"),
}


def load_pixit(path: Path, known: Collection[str], warnings: list[str] | None = None) -> dict[str, str]:
    """The values that are set. Names in `known` get its spelling; others are kept, as labs hold many more."""
    text = read_text(path)
    root, cut = parse_yaml(text, str(path))
    if not isinstance(root.value, dict):
        raise InputError(f"{root.place}: a PIXIT file must be a map, with one 'px_Name: value' on each line")
    if cut and warnings is not None:
        warnings.append(f"{path}:{open_line(text)}: {HALF_WRITTEN}")
    if not root.value and warnings is not None:
        warnings.append(f"{path}: holds no PIXIT value")
    spellings = {name.lower(): name for name in known}
    lines: dict[str, int] = {}
    values = {}
    for given, node in root.value.items():
        if node.line == root.line and " " in given and "_" not in given and len(root.value) > 1:
            continue  # a title with a colon in it
        name = spellings.get(given.lower()) or _other_name(given, spellings, node)
        if name.lower() in lines:
            raise InputError(f"{node.place}: '{name}' is given twice (also on line {lines[name.lower()]})")
        lines[name.lower()] = node.line
        if value := _value(name, node):
            values[name] = value
    return values


def add_pixit_keys(keyring: Keyring, values: Mapping[str, str], path: Path) -> None:
    """The test system's TrK and InK are PIXIT values. `values` are those of `load_pixit`."""
    for kind in ("TrK", "InK"):
        name = f"px_MCX_{kind}"
        if name in values:
            try:
                value = octets(values[name], name, TRANSPORT_KEY_LENGTHS)
            except EntryError as error:
                raise InputError(f"{path}: {error}") from None
            keyring.add(transport_key(kind, values.get(f"{name}_ID", ""), value, path.name))
            if path.name not in keyring.files:
                keyring.files.append(path.name)


def _other_name(name: str, spellings: dict[str, str], node: Node) -> str:
    from difflib import get_close_matches

    lower = name.lower()
    if not _NAME.fullmatch(name):
        close = get_close_matches(lower, spellings, n=1, cutoff=0.7)
        hint = f"did you mean {spellings[close[0]]}?" if close else "it must start with px_, tsc_ or pc_"
        shown = f"'{name}'" if _SHOWN.fullmatch(name) else "this"
        raise InputError(f"{node.place}: {shown} is not a PIXIT name; {hint}")
    families = {_SIBLING_PARTS.sub("*", known) for known in spellings}
    other_prefix = [known for known in spellings if known.partition("_")[2] == lower.partition("_")[2]]
    close = other_prefix or get_close_matches(lower, spellings, n=1, cutoff=NEAR_MISS)
    if close and _SIBLING_PARTS.sub("*", lower) not in families and not _other_words(lower, close[0]):
        raise InputError(f"{node.place}: unknown name '{name}'; did you mean {spellings[close[0]]}?")
    return name


def _other_words(name: str, known: str) -> bool:
    """Whether the name has a whole word more than the known one, which no slip of the finger adds."""
    words, known_words = name.split("_"), known.split("_")
    return set(words) > set(known_words) and all(len(word) > 1 for word in set(words) - set(known_words))


def _value(name: str, node: Node) -> str:
    if not isinstance(node.value, str):
        raise InputError(f"{node.place}: {name} must be a single value; quote it if it starts with '[' or '{{'")
    value = node.value.strip()
    if value in ("", "~", "null"):
        return ""
    if not name.lower().startswith("pc_"):
        return value
    if value.lower() not in _OPTIONS:
        raise InputError(f"{node.place}: {name} must be true or false")
    return _OPTIONS[value.lower()]
