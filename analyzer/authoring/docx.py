"""Reads the body of a Word document (ECMA-376), with its tracked changes accepted."""

import io
import zipfile
import zlib
from collections.abc import Iterator

from lxml import etree

from analyzer.authoring.document import Document, Table, plain
from analyzer.common.errors import InputError
from analyzer.common.limits import MIB
from analyzer.protocols.xml import Element, attributes, child, local

DOCUMENT_BYTES = 64 * MIB
_PART = "word/document.xml"
_NOT_SHOWN = {"del", "moveFrom", "pPr", "rPr", "Fallback", "drawing", "pict", "object"}
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Word's autocorrection turns a typed arrow into a character of Wingdings or Symbol, in the private use area.
_ARROWS = dict.fromkeys((0xF0E0, 0xF0E8, 0xF0AE, 0xF0DE), "-->") | dict.fromkeys(
    (0xF0DF, 0xF0E7, 0xF0AC, 0xF0DC), "<--"
)


def read_docx(data: bytes, file: str) -> Document:
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True, collect_ids=False)
    try:
        root = etree.fromstring(_main_part(data, file), parser)
    except etree.XMLSyntaxError:
        raise InputError(f"{file}: the Word document is damaged: {_PART} is not well-formed XML") from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise InputError(f"{file}: {_PART} has a DTD, which Word never writes")
    blocks = _within(root, ("p", "tbl"))
    document = [_text(block) if local(block.tag) == "p" else _table(block) for block in blocks]
    # A cell that spans rows is repeated in each, so a small file could stand for a vast text.
    tables = (block for block in document if isinstance(block, Table))
    if sum(len(cell) for table in tables for row in table.rows for cell in row) > DOCUMENT_BYTES:
        raise _too_large(file)
    return document


def _too_large(file: str) -> InputError:
    return InputError(f"{file}: over {DOCUMENT_BYTES // MIB} MiB of text; copy the clause into a new document")


def _main_part(data: bytes, file: str) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _PART not in archive.namelist():
                raise InputError(f"{file}: this archive is no Word document; if it holds one, unpack it first")
            if archive.getinfo(_PART).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{file}: the archive is compressed in a way that Word never uses")
            with archive.open(_PART) as part:
                xml = part.read(DOCUMENT_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError):
        raise InputError(f"{file}: the Word document is damaged, cut short or encrypted") from None
    if len(xml) > DOCUMENT_BYTES:
        raise _too_large(file)
    return xml


def _within(element: Element, names: tuple[str, ...]) -> Iterator[Element]:
    """The outermost shown descendants of these names, through content controls, insertions and links."""
    for node in element.iterchildren("*"):
        if local(node.tag) in names:
            yield node
        elif local(node.tag) not in _NOT_SHOWN:
            yield from _within(node, names)


def _setting(element: Element | None, name: str = "val") -> str | None:
    """None if there is no such element, and empty if it lacks the attribute."""
    return None if element is None else next((value for key, value in attributes(element) if local(key) == name), "")


def _text(paragraph: Element) -> str:
    pieces = []
    for run in _within(paragraph, ("r",)):
        if _setting(child(run, "rPr", "vanish")) not in (None, "0", "false"):
            continue
        for node in run.iterchildren("*"):
            name = local(node.tag)
            pieces.append(
                node.text or "" if name == "t" else _symbol(node) if name == "sym" else _CHARACTERS.get(name, "")
            )
    return plain("".join(pieces).translate(_ARROWS))


def _symbol(node: Element) -> str:
    code = (_setting(node, "char") or "").upper()[-2:]
    return next((arrow for point, arrow in _ARROWS.items() if f"{point:X}"[2:] == code), "?")


def _columns(element: Element | None, default: int) -> int:
    text = _setting(element) or ""
    return int(text) if text.isdecimal() and len(text) < 4 else default


def _table(table: Element) -> Table:
    """Cells as they are seen: one that spans columns counts once, and one that spans rows is in each of them."""
    rows = []
    above: dict[int, str] = {}
    for row in _within(table, ("tr",)):
        if child(row, "trPr", "del") is not None:
            continue
        column, cells = _columns(child(row, "trPr", "gridBefore"), 0), []
        for cell in _within(row, ("tc",)):
            if _setting(child(cell, "tcPr", "vMerge")) in (None, "restart"):
                above[column] = "\n".join(map(_text, _within(cell, ("p",))))
            if _setting(child(cell, "tcPr", "hMerge")) in (None, "restart") and child(cell, "tcPr", "cellDel") is None:
                cells.append(above.get(column, ""))
            column += _columns(child(cell, "tcPr", "gridSpan"), 1)
        rows.append(cells)
    return Table(rows)
