"""Reads the nodes of rule files, and collects every mistake with its file and line instead of stopping."""

import re
from collections.abc import Collection, Mapping

from analyzer.common.patterns import rare_pattern
from analyzer.common.yamlfile import Node
from analyzer.conformance.language.matchers import number
from analyzer.conformance.language.syntax import FIRST_RELEASE

_SERVICES = ("mcptt", "mcvideo", "mcdata")
_PLACEHOLDER = rare_pattern(r"(?<!\?)(?<!\?P)<([A-Za-z_]+)>")


def suggestion(word: str, known: Collection[str]) -> str:
    import difflib

    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f"; did you mean '{close[0]}'?" if close else ""


class NodeReader:
    """After a mistake each method returns something harmless, so that the next mistake is found too."""

    def __init__(
        self, mistakes: dict[str, None], placeholders: Mapping[str, str] | None = None, release: int = FIRST_RELEASE
    ) -> None:
        self.mistakes = mistakes
        self.placeholders = placeholders or {}
        self.release = release

    def mistake(self, node: Node, text: str) -> None:
        self.mistakes[f"{node.place}: {text}"] = None

    def unknown(self, node: Node, what: str, word: str, known: Collection[str]) -> None:
        self.mistake(node, f"unknown {what} '{word}'{suggestion(word, known)}")

    def fill(self, text: str, node: Node | None = None) -> str:
        """Replace placeholders. With `node`, an unknown one is a mistake; prose may hold other <words>."""
        if "<" not in text:
            return text
        pieces = _PLACEHOLDER.split(text)
        for index in range(1, len(pieces), 2):
            name = pieces[index]
            if node and name not in self.placeholders:
                self.unknown(node, "placeholder", name, self.placeholders)
            pieces[index] = self.placeholders.get(name, f"<{name}>")
        return "".join(pieces)

    def text(self, node: Node | None, prose: bool = False) -> str:
        if node is None:
            return ""
        value = node.value
        if type(value) is not str:
            self.mistake(node, "expected one value here, not a list or a map")
            return ""
        if not value:
            self.mistake(node, "the value is missing")
        return self.fill(value, None if prose else node) if "<" in value else value

    def prose(self, node: Node | None) -> str:
        return self.text(node, True).strip() if node else ""

    def word(self, node: Node | None, known: Collection[str], default: str) -> str:
        if node is None:
            return default
        word = self.text(node).lower()
        if word and word not in known:
            self.mistake(node, f"'{word}' is not one of: {', '.join(known)}")
        return word if word in known else default

    def flag(self, node: Node | None) -> bool:
        return node is not None and self.word(node, ("true", "false"), "false") == "true"

    def later_release(self, node: Node | None) -> str:
        """Why a demand fails nothing, if its release is later than the device's; otherwise empty."""
        if node is None:
            return ""
        text = self.text(node)
        if not (re.fullmatch("[0-9]{2}", text) and int(text) >= FIRST_RELEASE):
            self.mistake(node, f"expected the number of a 3GPP release, from {FIRST_RELEASE}")
        elif int(text) > self.release:
            return f"Devices before Rel-{text} need not do this, so it fails only with --release {text} or later."
        return ""

    def stands(self, node: Node) -> bool:
        """False for a row whose `for` names only other services. Such a row may use their placeholders."""
        if not isinstance(node.value, dict) or "for" not in map(str.lower, node.value):
            return True
        named = next(child for key, child in node.value.items() if key.lower() == "for")
        services = [service.lower() for service in self.texts(named)]
        for service in services:
            if service not in _SERVICES:
                self.unknown(named, "service", service, _SERVICES)
        return self.placeholders.get("service") in services

    def seconds(self, node: Node | None) -> float | None:
        if node is None:
            return None
        amount = number(self.text(node))
        if amount is None or amount < 0:
            self.mistake(node, "expected a number of seconds")
        return amount

    def items(self, node: Node | None) -> list[Node]:
        """The items of a list; anything else is a list of one."""
        if node is None:
            return []
        if node.value == []:
            self.mistake(node, "the list is empty")
        return node.value if isinstance(node.value, list) else [node]

    def texts(self, node: Node | None) -> list[str]:
        return [self.text(item) for item in self.items(node)] if node else []

    def entries(self, node: Node | None) -> dict[str, Node]:
        """A map whose keys the author chooses."""
        if node is None:
            return {}
        if type(value := node.value) is dict:
            return value
        self.mistake(node, "expected a map of names here")
        return {}

    def keys(self, node: Node | None, known: Collection[str]) -> dict[str, Node]:
        """A map whose keys the language fixes, in any letter case."""
        entries = self.entries(node)
        if all(map(known.__contains__, entries)):  # nearly always
            return entries.copy()
        found: dict[str, Node] = {}
        for key, child in entries.items():
            if key.lower() not in known:
                self.unknown(child, "key", key, known)
            elif found.setdefault(key.lower(), child) is not child:
                self.mistake(child, f"'{key}' is given twice")
        return found

    def reasons(self, node: Node | None) -> tuple[tuple[str, str], ...]:
        return tuple((self.fill(what), self.prose(why)) for what, why in self.entries(node).items()) if node else ()
