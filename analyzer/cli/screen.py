"""A page of text, and the stream that it is for."""

import os
from typing import TextIO

from analyzer.cli.console import console_for, writing_to
from analyzer.report.terminal.page import Page

_FORCING = ("FORCE_COLOR", "TTY_COMPATIBLE")  # by which rich takes a pipe for a terminal


class Screen:
    """Piped output is plain, and does not wait for rich to load."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._console = console_for(stream) if stream.isatty() or any(map(os.environ.get, _FORCING)) else None
        self.page = Page(self._console.width if self._console and self._console.is_terminal else None)

    def show(self) -> None:
        with writing_to(self._stream):
            if self._console:
                self.page.show(self._console)
            else:
                self._stream.write(self.page.text())
