"""Regular expressions that most runs never use. Compiling one takes as long as importing a module."""

import re
from typing import Any, AnyStr, cast


def rare_pattern(text: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """It is compiled when first used. Call its methods: the functions of `re` do not take it."""
    return cast("re.Pattern[AnyStr]", RarePattern(text, flags))


class RarePattern:
    def __init__(self, text: str | bytes, flags: int) -> None:
        self._text, self._flags = text, flags

    def __getattr__(self, name: str) -> Any:
        member = vars(self)[name] = getattr(re.compile(self._text, self._flags), name)
        return member
