"""Turns the name of a field into a reference, and refuses one that no message can have."""

import re
from collections.abc import Collection
from fnmatch import fnmatchcase
from typing import cast

from analyzer.common.yamlfile import Node
from analyzer.conformance.language.model import AGE, Ref, Source
from analyzer.conformance.language.nodes import NodeReader, suggestion
from analyzer.flows.catalogue import GROUPS, XML_FAMILIES
from analyzer.protocols.control import FIELD_NAMES

PIXIT_PREFIXES = ("px_", "tsc_", "pc_")

_FIELDS = [name for group in GROUPS.values() for name in group]
_FIXED = frozenset(name for name in _FIELDS if "*" not in name)
_OPEN = re.compile(
    "|".join(re.escape(name).replace(r"\*\.", r"([^.]+)\.").replace(r"\*", "(.+)") for name in _FIELDS if "*" in name)
)
FAMILIES = frozenset(name.partition(".")[0] for name in _FIELDS) | {"request", "reply"}


class RefCompiler:
    def __init__(
        self, reader: NodeReader, messages: Collection[str], pixit: Collection[str], names: Collection[str]
    ) -> None:
        self._reader = reader
        self._messages = messages
        self._pixit = pixit
        self._names = names
        self._good: dict[str, Ref] = {}
        self.named_messages: set[str] = set()

    def ref(self, text: str, node: Node) -> Ref:
        if text not in self._good:
            ref, problem = self._parse(text)
            if problem:
                self._reader.mistake(node, problem)
                return ref
            self._good[text] = ref
            if ref.message:
                self.named_messages.add(ref.message)
        return self._good[text]

    def is_field(self, text: str) -> bool:
        return not self._parse(text)[1]

    def _parse(self, text: str) -> tuple[Ref, str]:
        if text.startswith(PIXIT_PREFIXES):
            if text in self._pixit:
                return Ref(text, "pixit", text), ""
            return Ref(text, "pixit", text), f"'{text}' is not listed under `pixit`{suggestion(text, self._pixit)}"
        head, _, field = text.partition(".")
        source, _, name = head.rpartition(":")
        if head in ("request", "reply"):
            ref = Ref(text, cast(Source, head), field)
        elif name in self._messages and source in ("", "last", "all", "dialog"):
            ref = Ref(text, cast(Source, source or "step"), field, name)
        elif source or head not in FAMILIES:
            hint = suggestion(name, [*self._messages, *FAMILIES])
            return Ref(text, "this", text), f"unknown field or message '{head}'{hint}"
        else:
            return Ref(text, "this", text), self._field_problem(text)
        return ref, "" if field in ("", AGE) else self._field_problem(field)

    def _field_problem(self, field: str) -> str:
        if field in _FIXED:
            return ""
        match = _OPEN.fullmatch(field)
        if not match:
            return f"unknown field '{field}'{suggestion(field, _FIELDS)}"
        family = field.partition(".")[0]
        words = [group for group in match.groups() if group]
        if family == "field":
            return (
                ""
                if words[0] in FIELD_NAMES
                else f"unknown control field '{words[0]}'{suggestion(words[0], FIELD_NAMES)}"
            )
        if family in XML_FAMILIES:
            words = [step.removeprefix("@") for step in words[0].removeprefix("/").split("/")]
        elif family in ("header", "value", "param", "beside") and field != field.lower():
            return f"write '{field}' in lower case"
        for word in words:
            if word not in self._names and not (family in XML_FAMILIES and self._globs(word)):
                return (
                    f"'{word}' is not listed under `names`{suggestion(word, self._names) or '; add it if it is right'}"
                )
        return ""

    def _globs(self, word: str) -> bool:
        return "*" in word and any(fnmatchcase(name, word) for name in self._names)
