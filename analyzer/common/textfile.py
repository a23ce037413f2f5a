"""Text files as people save them: the one place that decodes key, PIXIT, rule and waiver files."""

import codecs
from pathlib import Path

from analyzer.common.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Stands for a byte of a legacy code page. Which page cannot be told, so it may appear in comments only.
UNKNOWN_CHARACTER = "\ufffd"


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or 'cannot be read'}") from None


def decode(data: bytes) -> str:
    """Text with LF line ends, from UTF-8, UTF-16 or UTF-32 with or without a mark, or a legacy code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data[:512])
    text = data.decode(encoding, errors="replace").replace("\ufeff", "").rstrip("\x1a\0")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked(head: bytes) -> str:
    for zeros, name in ((head[1::2], "utf-16-le"), (head[0::2], "utf-16-be")):
        if zeros.count(0) * 2 > len(zeros):
            return name
    return "utf-8"


def read_text(path: Path) -> str:
    return decode(read_bytes(path))
