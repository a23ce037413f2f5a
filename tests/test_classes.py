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
        uses: list = dataclasses.field(default_factory=list, compare=False)

    key, alike, other = Key(name="a"), Key(name="a", frame=1), Key(name="a", secret=b"")
    return (
        repr(key),
        (key == alike, key == other, key == ("a", b"hidden")),
        outcome(lambda: len({key, alike, other})),
        outcome(lambda: Key("a").name),
        outcome(Key),
        outcome(lambda: Key(name="a", salt=b"")),
        (key.uses is alike.uses, Key(name="a", uses=None).uses),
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


def test_fields_by_keyword_may_follow_inherited_ones_by_position():
    @dataclass
    class Message:
        name: str
        parts: list = dataclasses.field(default_factory=list)

    @dataclass(kw_only=True)
    class Request(Message):
        method: str

    assert vars(Request("SIP", method="BYE")) == {"name": "SIP", "parts": [], "method": "BYE"}
    with pytest.raises(TypeError, match=r"Request.__init__\(\) takes from 2 to 3 positional"):
        Request("SIP", [], "BYE")


@pytest.mark.parametrize(
    "members",
    [{"__post_init__": print}, {"first": dataclasses.field(init=False)}, {"first": 0}],
    ids=["__post_init__", "init=False", "a default too early"],
)
def test_what_is_not_supported_is_refused(members):
    with pytest.raises(TypeError, match="Odd"):
        dataclass(type("Odd", (), {"__annotations__": {"first": int, "second": int}, **members}))
