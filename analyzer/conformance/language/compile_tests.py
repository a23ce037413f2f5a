"""Compiles rows and tests."""

import re
from collections.abc import Callable, Collection

from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compare import COMPARISONS
from analyzer.conformance.language.compile_refs import RefCompiler
from analyzer.conformance.language.matchers import MATCHERS, Matcher, number
from analyzer.conformance.language.model import AllOf, AnyOf, Demand, Message, Not, Operand, Ref, Row, Seen, Test
from analyzer.conformance.language.nodes import NodeReader
from analyzer.protocols.control import MESSAGE_NAMES
from analyzer.protocols.control_tables import FAMILIES, INDICATOR_BITS

ROW_KEYS, CHECK_KEYS = MATCHERS | syntax.ROW, MATCHERS | syntax.CHECK
_TRUTH = ("true", "false")
_SIP_METHODS = "INVITE ACK BYE CANCEL REGISTER OPTIONS PRACK SUBSCRIBE NOTIFY PUBLISH INFO REFER MESSAGE UPDATE"
_MSRP_METHODS = "SEND REPORT AUTH"
_HTTP_METHODS = "GET HEAD POST PUT DELETE CONNECT PATCH TRACE"
_KEY_TYPES = ("GMK", "PCK", "CSK", "SPK", "MKFC", "MSCCK", "MuSiK", "SRTP")
_PROOF = ("valid", "invalid")
# Fields with a closed set of values: a misspelt value would match nothing, and so pass an `excludes` or an `if`.
_VALUES = {
    "protocol": ("http", "sip", "msrp", "control", "mbms", "media", "tls"),
    "mbms.report": ("listening", "suspension", "mbs-listening", "de-announcement", "join"),
    "sender": ("ue", "network"),
    "kind": ("request", "response", "handshake", "alert"),
    "service": ("mcptt", "mcvideo", "mcdata"),
    "message": tuple(MESSAGE_NAMES),
    "method": (*_SIP_METHODS.split(), *_HTTP_METHODS.split(), *_MSRP_METHODS.split()),
    "msrp.continuation": ("end", "more", "abort"),
    "msrp.role": ("active", "passive"),
    "indicator": tuple(INDICATOR_BITS.values()),
    "rtcp_name": tuple(name.decode() for name in FAMILIES),
    "mikey": ("sdp", "part", "xml"),
    **dict.fromkeys(("media", "sdp.media"), ("audio", "video", "application", "message", "text", "image")),
    **dict.fromkeys(("mikey.key_type", "srtp.key_type", "mcdata.key_type"), _KEY_TYPES),
    **dict.fromkeys(("initial", "esp", "proxied", "ack_required", "protected", "token.expired"), _TRUTH),
    **dict.fromkeys(("signature", "decryption", "srtp", "mikey.signature", "mikey.key", "aka"), _PROOF),
    **dict.fromkeys(("kms.key_set", "kms.uid", "kms.certificate", "mcdata.protection"), _PROOF),
}


class TestCompiler:
    def __init__(
        self, reader: NodeReader, refs: RefCompiler, message: Callable[[Node], Message | None], rows: dict[Row, Row]
    ) -> None:
        self._rows = rows
        self._reader = reader
        self._refs = refs
        self._message = message
        self._plain: dict[tuple[str, str], Row] = {}  # the rows written as `field: value`, which recur

    def test(self, node: Node | None) -> Test | None:
        if node is None:
            return None
        tests = self.conjuncts(node)
        return tests[0] if len(tests) == 1 else AllOf(tests)

    def conjuncts(self, node: Node | None) -> tuple[Test, ...]:
        if node is not None and node.value == {}:
            self._reader.mistake(node, "the test is empty")
        tests: list[Test] = []
        for key, child in self._reader.entries(node).items():
            if key in syntax.TEST:
                tests.append(self._compound(key, child))
            else:
                tests += [self.row(key, item, ROW_KEYS)[0] for item in self.row_nodes(child)]
        return tuple(tests)

    def _compound(self, key: str, node: Node) -> Test:
        if key in ("any", "all"):
            tests = tuple(self.test(item) or AllOf(()) for item in self._reader.items(node))
            return AnyOf(tests) if key == "any" else AllOf(tests)
        if key == "message_is" or (key == "seen" and isinstance(node.value, str)):
            message = self._message(node)
            if message and not message.identify and not message.todo:
                self._reader.mistake(node, f"'{message.name}' has no `identify`, so any message would pass")
            inner: Test = AllOf(message.identify if message else ())
        else:
            inner = self.test(node) or AllOf(())
        return Not(inner) if key == "not" else Seen(inner) if key == "seen" else inner

    def ref(self, node: Node) -> Ref:
        return self._refs.ref(self._reader.text(node), node)

    def row_nodes(self, node: Node) -> list[Node]:
        items = self._reader.items(node)
        if len(items) > 1 and sum(isinstance(item.value, str) and item.value != "present" for item in items) > 1:
            self._reader.mistake(node, "a list here holds rows that must all hold; for a choice write {one_of: [...]}")
        return items

    def row(self, name: str, node: Node, known: Collection[str]) -> tuple[Row, dict[str, Node]]:
        """The row, and its keys, among which are those that are no matcher."""
        reader, value = self._reader, node.value
        if not isinstance(value, str):
            keys = reader.keys(node, known)
            return self._row(name, node, keys), keys
        if (row := self._plain.get((name, value))) is None:
            word = value.lower()
            bare = word in MATCHERS and MATCHERS[word].takes == "nothing"
            row = self._row(name, node, {word: Node("true", node.file, node.line)} if bare else {"is": node})
            if not reader.mistakes:  # or the same one would not be told again
                self._plain[name, value] = row
        return row, {}

    def _row(self, name: str, node: Node, keys: dict[str, Node]) -> Row:
        reader = self._reader
        ref = self._refs.ref(reader.fill(name, node), node)
        demands = tuple([self._demand(MATCHERS[key], child, ref) for key, child in keys.items() if key in MATCHERS])
        optional = reader.flag(keys.get("optional"))
        if not demands:
            if len(keys) == len(reader.entries(node)):
                reader.mistake(node, f"'{name}' has no matcher, so it checks nothing")
            demands = (Demand(MATCHERS["present"], (), ()),)
        elif optional and all(demand.matcher.name == "present" for demand in demands):
            reader.mistake(node, "'present' with 'optional' checks nothing")
        comparison = COMPARISONS[reader.word(keys.get("as"), COMPARISONS, "text")]
        referring = {demand.matcher.takes for demand in demands if demand.literals is None}
        steady, literal = referring <= {"pixit"}, not referring
        row = Row(ref, demands, comparison, optional, steady, ((),) * len(demands) if literal else ())
        # A message's name means another message in each service.
        return self._rows.setdefault(row, row) if steady and not ref.message else row

    def _demand(self, matcher: Matcher, node: Node, subject: Ref) -> Demand:
        reader = self._reader
        if matcher.takes == "nothing":
            reader.word(node, ("true",), "true")
            return Demand(matcher, (), ())
        if matcher.takes in ("references", "pixit"):
            refs = [self._refs.ref(text, node) for text in reader.texts(node)]
            if matcher.takes == "pixit" and any(ref.source != "pixit" for ref in refs):
                reader.mistake(node, "a PIXIT name starts with px_, tsc_ or pc_")
            if subject in refs:
                reader.mistake(node, "the field is compared with itself")
            return Demand(matcher, tuple((ref,) for ref in refs), None)
        if matcher.takes == "template":
            return Demand(matcher, tuple(self._template(text, node) for text in reader.texts(node)), None)
        literals = self._literals(matcher, node, subject)
        return Demand(matcher, tuple(zip(literals)), tuple(literals))

    def _template(self, text: str, node: Node) -> Operand:
        pieces = re.split(r"\{([^{}]*)\}", text)
        return tuple(self._refs.ref(piece, node) if i % 2 else piece for i, piece in enumerate(pieces) if piece)

    def _literals(self, matcher: Matcher, node: Node, subject: Ref) -> list[str]:
        reader = self._reader
        texts = [reader.text(node)] if matcher.takes in ("value", "pattern") else reader.texts(node)
        if matcher.takes == "pattern":
            self._check_pattern(texts[0], node)
        elif matcher.takes == "bounds":
            texts = texts * 2 if len(texts) == 1 else texts
            if len(texts) != 2 or any(number(text) is None for text in texts) or float(texts[0]) > float(texts[1]):
                reader.mistake(node, "expected a number, or [lowest, highest]")
        elif matcher.name != "contains" and (known := _VALUES.get(subject.field)) and set(texts).difference(known):
            spellings = {value.lower(): value for value in known}
            texts = [spellings.get(text.lower(), text) for text in texts]
            for text in texts:
                if text not in known:
                    reader.unknown(node, f"value of {subject.field}", text, known)
        return texts

    def _check_pattern(self, pattern: str, node: Node) -> None:
        try:
            re.compile(pattern)
        except (re.error, OverflowError, RecursionError) as error:
            self._reader.mistake(node, f"not a regular expression: {error}")
