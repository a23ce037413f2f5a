"""The cheaper `dataclass` behaves as the standard one does, but that only mypy enforces `frozen`."""

import dataclasses
import itertools
import pickle

import pytest

from analyzer.common.classes import dataclass

FLAGS = ("eq", "frozen", "kw_only", "slots")


@dataclass(frozen=True, slots=True)
class Port:
    number: int

    def __repr__(self):
        return f":{self.number}"


def outcome(action):
    try:
        return action()
    except TypeError as error:
        return type(error)


def behaviour(decorator):
    @decorator
    class Key:
        name: str
        secret: bytes = dataclasses.field(default=b"hidden", repr=False)
        frame: int = dataclasses.field(default=0, compare=False)

    key, alike, other = Key(name="a"), Key(name="a", frame=1), Key(name="a", secret=b"")
    return (
        repr(key),
        (key == alike, key == other, key == ("a", b"hidden")),
        outcome(lambda: len({key, alike, other})),
        outcome(lambda: Key("a").name),
        hasattr(key, "__dict__"),
        dataclasses.asdict(dataclasses.replace(key, frame=2)),
    )


@pytest.mark.parametrize("values", list(itertools.product((False, True), repeat=len(FLAGS))), ids=str)
def test_every_choice_of_flags(values):
    flags = dict(zip(FLAGS, values, strict=True))
    assert behaviour(dataclass(**flags)) == behaviour(dataclasses.dataclass(**flags))


def test_a_class_keeps_its_own_methods_and_can_be_pickled():
    assert (repr(Port(5060)), Port.__doc__) == (":5060", None)
    assert pickle.loads(pickle.dumps(Port(5060))) == Port(5060) != Port(5061)
