"""A 3GPP clause as paragraphs and tables, whatever kind of file it came in."""

import re
import unicodedata
from dataclasses import field

from analyzer.common.classes import dataclass

NUMBER = r"(?:[0-9]{1,3}|[A-Z])[A-Za-z]?(?:\.[0-9]{1,3}[A-Za-z]{0,2}){1,9}"
_SPECIFICATION = r"[0-9]{2}\.[0-9]{3}-"  # 36.579-1 is no table
TABLE_NUMBER = rf"(?<![0-9.])(?!{_SPECIFICATION}){NUMBER}-[0-9]{{1,3}}[A-Za-z]{{0,2}}"
CAPTION = re.compile(rf"Table +({TABLE_NUMBER}|[0-9]{{1,3}}) *:\s*(.*)", re.S)
HEADING = re.compile(rf"({NUMBER})(?:\s+([A-Za-z].*))?")
NOTE = re.compile(r"NOTE ?[0-9]{0,2}[A-Za-z]? ?:", re.I)
EXCEPTION = re.compile(r"EXCEPTION ?:|EXCEPTION$")
STEP_HEAD = re.compile(r"(?:St|Step)\.?", re.I)
CONTENTS_HEAD = re.compile(r"Derivation Path|Information Elements?$", re.I)

_PLAIN = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2018\u2019", "'")
    | dict.fromkeys("\uf0e0\u2192\u21d2\u27f6\u2794\U0001f86a", "-->")
    | dict.fromkeys("\uf0df\u2190\u21d0\u27f5\U0001f868", "<--")
    | {"\ufffd": "?"}
)


@dataclass
class Table:
    rows: list[list[str]] = field(default_factory=list)
    inferred: bool = False  # the file had no empty cells, so columns were told by their content


Document = list[str | Table]


def plain(text: str) -> str:
    """Typographic spaces, dashes, quotes and arrows as they are typed; invisible characters are dropped."""
    text = text.translate(_PLAIN)
    if text.isascii() and text.isprintable():
        return text
    return "".join(
        c if c in "\t\n" else " " if c.isspace() else c if unicodedata.category(c)[0] != "C" else "" for c in text
    )


def one_line(text: str) -> str:
    return " ".join(text.split())


def quoted(cells: list[str], width: int = 300) -> str:
    """A source row, for a mark."""
    texts = (one_line(cell) for cell in cells)
    return f"[{' | '.join(text if len(text) <= width else text[:width] + '...' for text in texts if text)}]"


def direction(cell: str) -> str | None:
    """The sender that an arrow of the U - S column shows; empty for no message, None if it is no arrow."""
    arrow = "".join(cell.split())
    if not arrow.strip("-"):
        return ""
    return "ue" if arrow.lstrip("-=") == ">" else "network" if arrow.rstrip("-=") == "<" else None
