from email.message import EmailMessage
from email.policy import SMTP

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common import limits
from analyzer.common.values import Cause
from analyzer.protocols.headers import parse_fields
from analyzer.protocols.mime import parse_body
from tests.protocols.conversation import LOST

TWO = b"--b\r\nContent-Type: A/B; x=1\r\nContent-ID: <one@x>\r\n\r\nfirst\r\n\r\n--b\r\n\r\nsecond\r\n--b--\r\n"


def parse(body, content_type='multipart/mixed;boundary="b"', lost=None):
    return parse_body(parse_fields([f"Content-Type: {content_type}"], []), body, lost)


def leaves(body):
    return [(part.content_type, part.content_id, part.body) for part in body.parts]


def test_parts_keep_their_octets():
    body = parse(b"preamble\r\n" + TWO + b"epilogue")
    assert leaves(body) == [("a/b", "one@x", b"first\r\n"), ("text/plain", None, b"second")]
    assert (body.defects, body.lost) == ([], None)


@given(st.binary(max_size=60))
def test_any_content_survives(content):
    content += b"\r\n--bb\r\nx--b\r\n"
    assert leaves(parse(b"--b \r\n\r\n" + content + b"\r\n--b--")) == [("text/plain", None, content)]


def test_nested_body_of_the_standard_library():
    message = EmailMessage(policy=SMTP)
    message.set_content("plain")
    message.add_alternative("<p/>", subtype="html")
    message.add_attachment("third")
    content = message.as_bytes().partition(b"\r\n\r\n")[2]
    found = [(part.content_type, part.body) for part in parse(content, message["Content-Type"]).parts]
    assert found == [("text/plain", b"plain\r\n"), ("text/html", b"<p/>\r\n"), ("text/plain", b"third\r\n")]


def test_lone_and_empty_bodies():
    assert leaves(parse(b"v=0", "application/sdp")) == [("application/sdp", None, b"v=0")]
    assert parse(b"").parts == []


def test_bare_line_feeds():
    assert [part.body for part in parse(TWO.replace(b"\r\n", b"\n")).parts] == [b"first\n", b"second"]


@pytest.mark.parametrize(
    ("body", "content_type", "defect", "parts"),
    [
        (TWO.removesuffix(b"--b--\r\n"), "multipart/mixed;boundary=b", "no closing boundary", 2),
        (TWO, "multipart/mixed", "no boundary parameter", 1),
        (TWO, "multipart/mixed;boundary=c", "does not use the boundary", 1),
        (b"--b\r\nContent-Type: a/b\r\n<xml/>\r\n--b--", "multipart/mixed;boundary=b", "no empty line", 1),
    ],
)
def test_defects(body, content_type, defect, parts):
    parsed = parse(body, content_type)
    assert [defect in text for text in parsed.defects] == [True]
    assert len(parsed.parts) == parts


def test_a_cut_body_has_no_defect_and_no_cut_part():
    for end in range(len(TWO)):
        body = parse(TWO[:end], lost=LOST)
        assert (body.defects, body.lost) == ([], LOST)
        assert leaves(body) == leaves(parse(TWO))[: len(body.parts)]
    assert len(parse(TWO[:-12], lost=LOST).parts) == 1


def test_limits():
    many = parse(b"--b\r\n\r\nx\r\n" * (limits.MIME_PARTS + 5) + b"--b--")
    assert (len(many.parts), many.lost.cause, many.defects) == (limits.MIME_PARTS, Cause.OVER_LIMIT, [])
    deep = b"x"
    for level in range(limits.MIME_DEPTH + 1, 0, -1):
        deep = b"--%d\r\nContent-Type: multipart/mixed;boundary=%d\r\n\r\n%s\r\n--%d--" % (
            level,
            level + 1,
            deep,
            level,
        )
    assert parse(deep, "multipart/mixed;boundary=1").lost.cause is Cause.OVER_LIMIT
