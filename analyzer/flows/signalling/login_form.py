"""The forms and links of an HTML login page."""

import re
from typing import NamedTuple

from lxml import etree

from analyzer.common.patterns import rare_pattern

_FORM = re.compile(rb"<form[\s>]", re.I)
_TYPED = ("text", "email", "tel", "number")
_LINKS = {"a": "href", "iframe": "src", "frame": "src"}
_REFRESH = rare_pattern(r"""url\s*+=\s*+['"]?([^'"]++)""", re.I)
_PARSER = etree.HTMLParser(no_network=True, encoding="utf-8")


class LoginForm(NamedTuple):
    actions: list[str]  # as written: its own, then those of its buttons; empty for the page's own URL
    inputs: list[tuple[str, str]]  # name and value
    passwords: list[str]  # the names of the inputs of type password
    typed: list[str]  # the names of the other inputs that the user fills in


class Page(NamedTuple):
    forms: list[LoginForm]
    links: list[str]  # as written: anchors, frames and a refresh
    base: str  # the base element's URL
    scripted: bool

    @property
    def login_form(self) -> LoginForm | None:
        """The form that asks for the password that the user has, else for any password, else the first."""
        return min(self.forms, key=_rank, default=None)


def _rank(form: LoginForm) -> tuple[bool, bool]:
    return not form.passwords, len(form.passwords) > 1 or any("new" in name.lower() for name in form.passwords)


def has_form(html: bytes) -> bool:
    return bool(_FORM.search(html))


def read_page(html: bytes) -> Page:
    try:
        root = etree.fromstring(html, _PARSER)
    except etree.XMLSyntaxError:
        root = None
    forms: list[LoginForm] = []
    links: list[str] = []
    base, scripted = "", False
    # In document order, since pages close their forms in the wrong places.
    for element in () if root is None else root.iter(etree.Element):
        tag = str(element.tag)
        scripted = scripted or tag == "script"
        for name in element.keys():  # noqa: SIM118 (an element is no mapping)
            scripted = scripted or name[:2] == "on"
        if tag == "form":
            forms.append(LoginForm([element.get("action", "").strip()], [], [], []))
        elif tag == "base":
            base = base or element.get("href", "").strip()
        elif tag in _LINKS:
            links.append(element.get(_LINKS[tag], "").strip())
        elif tag == "meta" and element.get("http-equiv", "").lower() == "refresh":
            links += _REFRESH.findall(element.get("content", ""))
        elif tag in ("input", "button") and forms:
            _add_control(forms[-1], element)
    return Page(forms, links, base, scripted)


def _add_control(form: LoginForm, element: etree._Element) -> None:
    if action := element.get("formaction"):
        form.actions.append(action.strip())
    name, kind = element.get("name"), element.get("type", "text").lower()
    if name and element.tag == "input":
        form.inputs.append((name, element.get("value", "")))
        if kind == "password":
            form.passwords.append(name)
        elif kind in _TYPED and element.get("disabled") is None:
            form.typed.append(name)
