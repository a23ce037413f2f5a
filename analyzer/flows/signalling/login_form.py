"""The form of an HTML login page."""

import re
from typing import NamedTuple

from lxml import etree

_FORM = re.compile(rb"<form[\s>]", re.I)


class LoginForm(NamedTuple):
    action: str  # as written; empty for the page's own URL
    inputs: list[tuple[str, str]]  # name and value
    passwords: list[str]  # the names of the inputs of type password


def find_form(html: bytes) -> LoginForm | None:
    """The form that asks for a password, else the first."""
    if not _FORM.search(html):
        return None
    try:
        root = etree.fromstring(html, etree.HTMLParser(no_network=True, encoding="utf-8"))
    except etree.XMLSyntaxError:
        return None
    forms: list[LoginForm] = []
    # In document order, since pages close their forms in the wrong places.
    for element in () if root is None else root.iter("form", "input"):
        if element.tag == "form":
            forms.append(LoginForm(element.get("action", "").strip(), [], []))
        elif forms and (name := element.get("name")):
            forms[-1].inputs.append((name, element.get("value", "")))
            if element.get("type", "").lower() == "password":
                forms[-1].passwords.append(name)
    return next((form for form in forms if form.passwords), forms[0] if forms else None)
