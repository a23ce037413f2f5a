"""Compiles a step table: flattens its branches and stages, and links its steps."""

from analyzer.common.yamlfile import Node
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_findings import compile_harm
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.model import Block, Step
from analyzer.conformance.language.nodes import NodeReader

Lanes = tuple[tuple[Block, int], ...]
_STEP = frozenset(syntax.STEP)
_PART = _STEP - {"step", "with", "tp"}
_WITHOUT_MESSAGE = {"step", "text", "tp", "todo", "for"}


class StepCompiler:
    def __init__(self, reader: NodeReader, messages: MessageCompiler, procedures: dict[str, Node]) -> None:
        self._reader = reader
        self._messages = messages
        self._procedures = procedures
        self._using: list[str] = []
        self._contents: dict[str, Node] = {}
        self._named: set[str] = set()
        self._keys: dict[Step, dict[str, Node]] = {}
        self.by_label: dict[str, Step] = {}

    def compile(self, node: Node | None, contents: Node | None) -> tuple[Step, ...]:
        self._contents = self._reader.entries(contents)
        self._list(node, ())
        for name, specific in self._contents.items():
            if name not in self._named:
                self._reader.unknown(specific, "message of a step", name, self._named)
        steps = tuple(self._keys)
        for position, step in enumerate(steps):
            step.earlier = [other for other in steps[:position] if not step.lanes or _in_line(other, step)]
            for other in step.earlier:
                other.later.append(step)
        for step in steps:
            self._link(step, self._keys[step])
        return steps

    def procedure(self, node: Node) -> dict[str, Node]:
        name = self._reader.text(node)
        if name not in self._procedures:
            self._reader.unknown(node, "procedure", name, self._procedures)
        return self._reader.keys(self._procedures.get(name), syntax.CASE.keys() - {"use", "for"})

    def _list(self, node: Node | None, lanes: Lanes) -> None:
        for item in filter(self._reader.stands, self._reader.items(node)):
            entries = self._reader.entries(item)
            if "use" in entries:
                self._use(self._reader.keys(item, ("use", "for"))["use"], lanes)
            elif "either" in entries or "any_order" in entries:
                self._block(item, lanes)
            else:
                self._step(item, lanes, None)

    def _use(self, node: Node, lanes: Lanes) -> None:
        name = self._reader.text(node)
        if name in self._using:
            self._reader.mistake(node, f"the procedures form a cycle: {' > '.join([*self._using, name])}")
            return
        self._using.append(name)
        self._list(self.procedure(node).get("steps"), lanes)
        self._using.pop()

    def _block(self, node: Node, lanes: Lanes) -> None:
        reader = self._reader
        either = "either" in reader.entries(node)
        keys = reader.keys(node, ("either",) if either else ("any_order", "left_after", "omitted_after"))
        block = Block(
            "either" if either else "any_order",
            reader.seconds(keys.get("left_after")),
            reader.seconds(keys.get("omitted_after")),
        )
        openers: list[Step] = []
        for index, lane in enumerate(reader.items(keys[block.kind])):
            self._list(lane, (*lanes, (block, index)))
            if either:
                self._check_branch(lane, (block, index), openers)

    def _check_branch(self, node: Node, lane: tuple[Block, int], openers: list[Step]) -> None:
        first = next(
            (s for s, keys in self._keys.items() if lane in s.lanes and s.message and "about" not in keys), None
        )
        if first is None or first.message is None:
            if not any(lane in step.lanes and step.todo for step in self._keys):
                self._reader.mistake(node, "this branch cannot be reached: it has no message to be known by")
            return
        for other in openers:
            if other.message and other.sender == first.sender and other.message.identify == first.message.identify:
                text = f"this branch cannot be reached: step {other.label} takes every message that {first.label} would"
                self._reader.mistake(node, text)
        openers.append(first)

    def _step(self, node: Node, lanes: Lanes, part_of: Step | None) -> None:
        reader, tests = self._reader, self._messages.tests
        keys = reader.keys(node, _PART if part_of else _STEP)
        named = keys.get("ue") or keys.get("network")
        if named and isinstance(named.value, str):
            self._named.add(named.value)
            named = self._contents.get(named.value, named)
        step = Step(
            label=part_of.label if part_of else reader.text(keys.get("step")),
            text=reader.prose(keys.get("text")),
            place=node.place,
            sender="ue" if "ue" in keys else "network" if named else None,
            message=self._messages.named(named) if named else None,
            purposes=tuple(reader.texts(keys.get("tp"))),
            lanes=lanes,
            part_of=part_of,
            each=reader.flag(keys.get("each")),
            quiet=reader.seconds(keys.get("quiet")),
            within=reader.seconds(keys.get("within")),
            optional=reader.flag(keys.get("optional")) or bool(reader.later_release(keys.get("release"))),
            clause=reader.prose(keys.get("clause")),
            test_only=reader.flag(keys.get("test_only")),
            repeatable=reader.flag(keys.get("repeatable")),
            only_if=tests.test(keys.get("only_if")),
            required_if=tests.test(keys.get("required_if")),
            provable_if=tests.test(keys.get("provable_if")),
            harm=compile_harm(keys.get("finding"), reader, self._messages),
            todo=reader.prose(keys.get("todo")),
        )
        self._check_step(step, node, keys)
        self._keys[step] = keys
        for item in filter(reader.stands, reader.items(keys.get("with"))):
            self._step(item, lanes, step)

    def _check_step(self, step: Step, node: Node, keys: dict[str, Node]) -> None:
        mistake = self._reader.mistake
        if "ue" in keys and "network" in keys:
            mistake(node, "a step has `ue` or `network`, not both")
        if step.sender is None and not step.todo and (extra := keys.keys() - _WITHOUT_MESSAGE):
            mistake(node, f"`{min(extra)}` means nothing on a step without a `ue` or `network` message")
        if step.message and not step.message.identify and not step.message.todo and "about" not in keys:
            mistake(node, f"'{step.message.name}' has no `identify`, so any message would be taken for it")
        if step.part_of:
            return
        if not step.label:
            mistake(node, "the step has no label: add `step`")
        elif self.by_label.setdefault(step.label, step) is not step:
            mistake(node, f"step {step.label} is also at {self.by_label[step.label].place}")

    def _link(self, step: Step, keys: dict[str, Node]) -> None:
        def one(key: str, among: list[Step]) -> Step | None:
            return self._target(keys[key], among) if key in keys else None

        targets = (self._target(item, step.earlier) for item in self._reader.items(keys.get("answers")))
        step.answers = tuple(target for target in targets if target)
        step.outside = self._reader.flag(keys.get("outside")) or any(target.outside for target in step.answers)
        step.about = one("about", step.earlier + step.later)
        step.dialog = one("dialog", step.earlier)
        step.after = one("after", step.earlier)
        step.before = one("before", step.later)
        if any(target.sender == step.sender for target in step.answers):
            self._reader.mistake(keys["answers"], "a step cannot answer a message of its own side")

    def _target(self, node: Node, among: list[Step]) -> Step | None:
        label = self._reader.text(node)
        target = self.by_label.get(label)
        if target is None:
            self._reader.unknown(node, "step", label, self.by_label)
        elif target not in among:
            self._reader.mistake(node, f"step {label} is on the wrong side of this one, or in another branch or stage")
        elif target.sender is None and not target.todo:
            self._reader.mistake(node, f"step {label} has no message")
        else:
            return target
        return None


def _in_line(a: Step, b: Step) -> bool:
    lanes = dict(a.lanes)
    return all(lanes.get(block, index) == index for block, index in b.lanes)
