"""Headings, paragraphs and tables: what is said about rules, before it is laid out for a terminal or as Markdown."""

import re
from collections.abc import Iterable, Sequence

from analyzer.common.classes import dataclass


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Grid:
    head: Sequence[str]
    rows: Sequence[Sequence[str]]


TextBlocks = list[Heading | Grid | str]


def code(*names: str) -> str:
    return ", ".join(f"`{name}`" for name in names)


def grid(head: Sequence[str], rows: Iterable[Sequence[str]]) -> TextBlocks:
    """A table without its empty columns; nothing if it has no rows."""
    held = list(rows)
    kept = [column for column in range(len(head)) if any(row[column] for row in held)]
    return [Grid([head[i] for i in kept], [[row[i] for i in kept] for row in held])] if kept else []


def markdown(blocks: TextBlocks) -> str:
    texts = []
    for part in blocks:
        if isinstance(part, Grid):
            rows = [
                "| " + " | ".join(_escaped(cell).replace("|", "\\|") for cell in row) + " |"
                for row in (part.head, *part.rows)
            ]
            texts.append("\n".join([rows[0], "|---" * len(part.head) + "|", *rows[1:]]))
        else:
            texts.append(f"{'#' * part.level} {_escaped(part.text)}" if isinstance(part, Heading) else part)
    return "\n\n".join(texts) + "\n"


def _escaped(text: str) -> str:
    """Outside code, <service> would be read as a tag and * as emphasis."""
    pieces = " ".join(text.split()).split("`")
    return "`".join(piece if index % 2 else re.sub(r"([<*])", r"\\\1", piece) for index, piece in enumerate(pieces))
