"""Turns the rows of a contents table into fields. A row that is not understood becomes a mark."""

import re
from dataclasses import field
from typing import Any

from analyzer.authoring.clause import ContentsRow, ContentsTable
from analyzer.authoring.document import TABLE_NUMBER, quoted
from analyzer.authoring.kinds import Kind
from analyzer.authoring.loaded_rules import LoadedRules
from analyzer.common.classes import dataclass
from analyzer.protocols.control import FIELD_NAMES

Yaml = dict[str, Any]

_HEADER_NAMES = """accept accept-contact accept-encoding accept-language alert-info allow allow-events answer-mode
    authorization cache-control call-id call-info contact content-disposition content-encoding content-length
    content-type cseq date etag event expires feature-caps from geolocation host if-match if-none-match info-package
    location max-forwards min-expires min-se p-access-network-info p-answer-state p-asserted-identity p-asserted-service
    p-associated-uri p-preferred-identity p-preferred-service path pragma priv-answer-mode privacy proxy-require rack
    reason record-route recv-info refer-sub refer-to referred-by replaces require resource-priority retry-after route
    rseq security-client security-server security-verify server service-route session-expires sip-etag sip-if-match
    subscription-state supported target-dialog to user-agent via warning www-authenticate"""
_HEADERS = frozenset(_HEADER_NAMES.split())
_START_LINE = {
    "method": "method",
    "status-code": "status",
    "reason-phrase": "reason",
    "sip-version": "version",
    "http-version": "version",
}
# The names that the ABNF of a header field gives to its main value, and its usual parameters.
_MAIN_VALUE = re.compile(r"(?:.+-)?(?:value|directive|type|range)|delta-seconds|service-id|option-tag|addr-spec|ur[il]")
_PARAMETERS = ("tag", "branch", "expires", "refresher", "charset")
_BODIES = {
    r"mc(?:ptt|video|data)-?info": "info",
    "resource-?lists?": "resource-lists",
    "poc-?settings": "poc-settings",
    "xcap-?diff": "xcap-diff",
    "pidf": "pidf",
    "location-?info": "location",
}
_WRAPPER = re.compile(r"mc(?:ptt|video|data)(?:uri|string|boolean)")
_NOT_DEMANDED = re.compile(r"(?i)(?:any (?:allowed )?value,? )?if present|optional|not checked|not relevant")
_IF_PRESENT = re.compile(r"(?i)\(?(?:if (?:present|included)|optional(?:ly present)?|may be present)\)?\.?")
_IF_PRESENT_BESIDE = re.compile(r"(?i)^if present[,:]? |,? \(?if present\)?\.?$")
_HEDGED = re.compile(r"(?i)\b(?:if|when|unless|optional|may|not checked|e\.g)\b")


@dataclass
class Declarations:
    """What the draft must list under `names` and `pixit`."""

    loaded: LoadedRules
    names: list[str] = field(default_factory=list)
    pixit: dict[str, str] = field(default_factory=dict)


@dataclass
class Contents:
    fields: dict[str, list[Yaml]] = field(default_factory=dict)
    conditions: list[str] = field(default_factory=list)
    unchecked: dict[str, str] = field(default_factory=dict)
    marks: list[str] = field(default_factory=list)


class ContentsReader:
    """Reads the tables of one message. Without a service they are default contents, which keep their conditions."""

    def __init__(self, kind: Kind, service: str | None, vocabulary: set[str], declared: Declarations) -> None:
        self._kind = kind
        self._service = service
        self._vocabulary = vocabulary  # the fields of the shipped message for the same table
        self._declared = declared
        self.contents = Contents()

    def read(self, table: ContentsTable, bodies: set[str]) -> None:
        """`bodies` are the numbers of the tables that are read with this one."""
        family = next((f for name, f in _BODIES.items() if re.match(name, table.title.lower().replace(" ", "-"))), "")
        section, shared, element = "", "", ""
        may_lack = False  # the open header field, and so all its parts
        conditional: set[str] = set()
        marks = len(self.contents.marks)
        for row, following in zip(table.rows, [*table.rows[1:], None], strict=False):
            name = row.element.strip('"<> ').removesuffix("[1]") or element
            if not family and self._opens_section(row):
                section, shared = name.lower(), row.condition.strip("-")
                may_lack = any(_IF_PRESENT.fullmatch(text) for text in (row.value, row.comment))
                if shared:
                    conditional.add(section)
                elif section in conditional:
                    shared = "otherwise"
            if not _WRAPPER.fullmatch(name.lower()):
                element = name
            cited = re.search(TABLE_NUMBER, row.value)
            if cited and cited[0] in bodies:
                continue
            if row.value.strip("-"):
                path = f"{family}.{_xml_step(element)}" if family else self._field(section, element)
                conditions = [c for c in dict.fromkeys((shared, row.condition)) if c.strip("-")]
                self._row(row, path, conditions, table, may_lack)
            elif row.element.strip("{} ") and (following is None or self._opens_section(following) or row.comment):
                self.contents.marks.append(f"The row gives no value; say what it demands: {quoted(row.cells)}")
        if table.inferred and (self.contents.fields or len(self.contents.marks) > marks):
            self.contents.marks.append(f"The text has no empty cells, so compare these rows with Table {table.number}.")

    def _opens_section(self, row: ContentsRow) -> bool:
        name = row.element.lower()
        if self._kind.protocol not in ("sip", "http"):
            return False
        is_header = name in _HEADERS and row.element[0].isupper() and not row.cells[0].startswith(" ")
        return is_header or name in ("request-line", "status-line", "message-body")

    def _field(self, section: str, element: str) -> str:
        """The field that a row speaks of; empty if that cannot be told."""
        name = element.lower()
        if self._kind.control:
            name = re.sub(r"\W+", "_", name)
            return f"field.{name}" if name in FIELD_NAMES else ""
        if section in _HEADERS:
            return _header_field(section, name)
        if self._kind.protocol and section != "message-body":
            if name in ("request-uri", "uri"):
                return "request_uri" if self._kind.protocol == "sip" else "url"
            return _START_LINE.get(name, "")
        if name in ("message-body", "mime-content-type"):
            return "body" if name == "message-body" else "part"
        key = _letters(element.removesuffix(" attribute"))
        known = [path for path in self._vocabulary if _letters(re.split(r"[./]", path)[-1]) == key]
        return known[0] if len(known) == 1 else ""

    def _row(self, row: ContentsRow, path: str, conditions: list[str], table: ContentsTable, may_lack: bool) -> None:
        contents = self.contents
        if self._service:
            services = [c for c in conditions if c.lower() in self._declared.loaded.services]
            if any(c.lower() != self._service for c in services):
                return
            conditions = [c for c in conditions if c not in services]
        if may_lack and _IF_PRESENT.fullmatch(row.value) and self._opens_section(row):
            return  # it qualifies the rows below
        if _NOT_DEMANDED.fullmatch(row.value):
            contents.unchecked[row.element or path or row.value] = f"the table says: {row.value}"
            return
        value = _IF_PRESENT_BESIDE.sub("", row.value)
        only_if_present = bool(_IF_PRESENT.fullmatch(row.comment))
        demand = _demand(value, path) if re.fullmatch(r"[\w.@/+-]*[\w]", path, re.A) else None
        if demand and (may_lack or only_if_present or value != row.value) and "absent" not in demand:
            if "present" in demand:
                contents.unchecked[path] = f"the table says: {row.value}, if present"
                return
            demand["optional"] = True
        when = re.split(r" OR |, ?| ", conditions[0]) if conditions else []
        if demand is None:
            contents.marks.append(f"This row was not understood: {quoted(row.cells)}")
        elif conditions and (self._service or len(conditions) > 1 or not all(map(_is_condition, when))):
            contents.marks.append(f"Say when this row of {path} applies ({'; '.join(conditions)}): {quoted(row.cells)}")
        else:
            if _HEDGED.search(row.comment) and not only_if_present:
                contents.marks.append(f"The comment may limit the check of {path}: {quoted(row.cells)}")
            if "absent" in demand and path.startswith("value."):
                path = path.replace("value.", "header.", 1)
            self._declare(path, demand, table)
            contents.conditions += [condition for condition in when if condition not in contents.conditions]
            if self._kind.sender == "network":
                demand["outcome"] = "note"  # the network's values are examples
            contents.fields.setdefault(path, []).append(({"when": when} if when else {}) | demand)

    def _declare(self, path: str, demand: Yaml, table: ContentsTable) -> None:
        declared = self._declared
        if (pixit := demand.get("pixit")) and pixit not in declared.loaded.rulebook.pixit:
            declared.pixit.setdefault(pixit, f"named by Table {table.number}")
        family, _, rest = path.partition(".")
        if path in self._vocabulary or family in ("field", "cseq") or not rest:
            return
        for word in rest.split(".", 1) if family == "param" else [rest.lstrip("@")]:
            if word not in declared.loaded.names:
                if word not in declared.names:
                    declared.names.append(word)
                if word not in (*_HEADERS, *_PARAMETERS):
                    self.contents.marks.append(
                        f"No shipped rule names '{word}'; make sure that it is spelt so on the wire."
                    )


def _letters(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.lower())


def _is_condition(word: str) -> bool:
    return bool(re.fullmatch(r"[A-Z][A-Z0-9_-]+", word)) and word not in ("AND", "NOT")


def _xml_step(element: str) -> str:
    name = element.rpartition(":")[2]
    return f"@{name.removesuffix(' attribute')}" if name.endswith(" attribute") else name.replace("/", " ")


def _header_field(header: str, name: str) -> str:
    if name == "authentication-scheme":
        return "auth_scheme"
    if (header, name) == ("cseq", "method"):
        return "cseq.method"
    name = name.removeprefix("via-")
    if name in _PARAMETERS and name != header:
        return f"param.{header}.{name}"
    if name == header or _MAIN_VALUE.fullmatch(name):
        return {"content-type": "content_type", "cseq": "cseq"}.get(header, f"value.{header}")
    return ""


def _demand(value: str, path: str) -> Yaml | None:
    words = value.lower().rstrip(".")
    if words in ("not present", "not included", "absent"):
        return None if path == "part" else {"absent": True}
    if re.fullmatch(r"present|any(?: allowed)? value(?: as selected by the ue)?", words):
        return {"present": True}
    is_uri = (
        path == "request_uri" or path.lower().endswith(("uri", "-id", "_id")) or value.startswith(('"sip:', '"tel:'))
    )
    if re.fullmatch(r"(?:px|tsc)_\w+", value, re.A):
        as_uri = path.startswith(("value.", "request_uri")) or re.search("_ID_User|_Group_.*ID$|ServiceId", value)
        return {"pixit": value} | ({"as": "url"} if path == "url" else {"as": "uri"} if as_uri else {})
    if start := re.fullmatch(r"""(?i)(?:value )?start(?:s|ing) with ["']([\w.:-]+)["']""", value):
        return {"matches": f"{re.escape(start[1])}.*"}
    literal = re.fullmatch(r'"([^"<>]+)"|([0-9]+|true|false)', value)
    text = (literal[1] or literal[2]).strip() if literal else ""
    if (
        not text
        or path == "body"
        or (path.startswith("field.") and not re.fullmatch(r"[01]|[0-9]*[2-9][0-9]*", text[:20]))
    ):
        return None  # the tables write control fields in bits, so 10 may mean two
    if path.startswith(("value.", "content_type")) and re.search("[;,]", text):
        return None
    if text.lower() in ("true", "false"):
        return {"is": text.lower(), "as": "boolean"}
    if path.startswith("value.") or path == "part":
        return {"includes": text, "as": "uri" if is_uri and ":" in text else "number" if text.isdigit() else "token"}
    if path.endswith(".scope"):
        return {"includes": text.split(), "as": "words"}
    comparison = {"url": "url", "request_uri": "uri"} | dict.fromkeys(
        ("content_type", "auth_scheme", "reason"), "token"
    )
    return {"is": text} | ({"as": comparison[path]} if path in comparison else {})
