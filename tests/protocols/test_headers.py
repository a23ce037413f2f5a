import pytest

from analyzer.protocols.headers import media_type, parse_credentials, parse_item, split_items


def test_lists_are_cut_only_outside_quotes_and_brackets():
    value = r'"Doe, \"J,\"" <sip:a@x;p=1,2>;q=1 , , *;+g.3gpp.icsi-ref="a,b",tel:1'
    assert split_items(value) == [r'"Doe, \"J,\"" <sip:a@x;p=1,2>;q=1', '*;+g.3gpp.icsi-ref="a,b"', "tel:1"]


@pytest.mark.parametrize(
    ("item", "parsed"),
    [
        ('"A <b>; c" <sip:a@x;lr>;Tag = 7;flag', ("sip:a@x;lr", [("tag", "7"), ("flag", "")])),
        ("sip:a@x;tag=7", ("sip:a@x", [("tag", "7")])),
        ('*;+sip.instance="<urn:x;y>";explicit', ("*", [("+sip.instance", "<urn:x;y>"), ("explicit", "")])),
        (r'multipart/mixed; boundary="a\"=b"', ("multipart/mixed", [("boundary", 'a"=b')])),
        ('399 host "a <b>; c"', ('399 host "a <b>; c"', [])),
        ("<sip:a@x", ("sip:a@x", [])),
        ("", ("", [])),
    ],
)
def test_item(item, parsed):
    assert parse_item(item) == parsed


@pytest.mark.parametrize(
    ("value", "parsed"),
    [
        (
            'Digest Realm="a,b", nonce="bm8=",nc=01, uri=""',
            ("Digest", {"realm": "a,b", "nonce": "bm8=", "nc": "01", "uri": ""}),
        ),
        ("Basic YWxpY2U6cA==", ("Basic", {})),
        ("Bearer a.b.c=", ("Bearer", {})),
        ("", ("", {})),
    ],
)
def test_credentials(value, parsed):
    assert parse_credentials(value) == parsed


def test_media_type():
    assert media_type(" Application / SDP ; charset=x") == "application/sdp"
    assert media_type(None) == ""
