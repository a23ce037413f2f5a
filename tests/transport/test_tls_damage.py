"""TLS in a capture that lost, cut or corrupted something: what can be read is, and the rest is a gap."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common import limits
from analyzer.crypto.tls_records import Tls13Protection
from analyzer.keys.keyring import RsaKey
from analyzer.transport.tls import opener, reasons
from tests.transport.openssl import NO_ENCRYPT_THEN_MAC, NO_EXTENDED_MASTER_SECRET, SCRIPT
from tests.transport.replay import CLIENT, SERVER, assert_opens, keyring_of, records, replay, said

MODES = {
    "tls13": ("1.3",),
    "gcm": ("1.2", "ECDHE-RSA-AES128-GCM-SHA256"),
    "cbc": ("1.2", "AES128-SHA", NO_ENCRYPT_THEN_MAC),
    "encrypt-then-mac": ("1.2", "AES128-SHA256"),
    "null": ("1.2", "NULL-SHA256"),
}
FIRST_DATA = -len(SCRIPT) - 2  # counted from the end, where the two close_notify alerts are


@pytest.fixture(scope="module", params=MODES)
def talk(request, server):
    """One record in each flight, and a key log that starts with another connection's secrets."""
    other, talk = (server.converse(server.contexts(*MODES[request.param]))[0] for _ in range(2))
    return talk._replace(flights=records(talk.flights), key_log=other.key_log + talk.key_log)


def is_tls13(talk):
    return "TRAFFIC" in talk.key_log


def without(flights, index, start=0, end=None):
    side, data = flights[index]
    end = len(data) if end is None else end
    pieces = [(side, piece) for piece in (data[:start], end - start, data[end:]) if piece]
    return [*flights[:index], *pieces, *flights[index:][1:]]


def cut(flights, sizes):
    for side, data in flights:
        while isinstance(data, bytes) and len(data) > (size := sizes()):
            yield side, data[:size]
            data = data[size:]
        yield side, data


def test_a_byte_at_a_time(talk):
    assert_opens(list(cut(talk.flights, lambda: 1)), keyring_of(talk.key_log))


@given(seed=st.integers(0, 1 << 30))
def test_the_result_does_not_depend_on_how_input_is_cut(talk, seed):
    chance = random.Random(seed)
    index = chance.randrange(len(talk.flights))
    flights = without(talk.flights, index, *sorted(chance.sample(range(len(talk.flights[index][1]) + 1), 2)))
    results = []
    for pieces in (flights, list(cut(flights, lambda: chance.choice([1, 2, 5, 30, 700])))):
        session, inner = replay(pieces, keyring_of(talk.key_log))
        results.append((session.closed, session.suite, [event[:2] for event in inner.story]))
    assert results[0] == results[1]


@pytest.mark.parametrize(("start", "end"), [(0, None), (0, 3), (2, 20), (9, 20), (9, None)])
def test_losing_a_data_record_costs_only_that_record(talk, start, end):
    for turn in range(len(SCRIPT)):
        session, inner = replay(without(talk.flights, FIRST_DATA + turn, start, end), keyring_of(talk.key_log))
        assert [(side, item if isinstance(item, bytes) else None) for side, item, _ in inner.events] == [
            (side, None if index == turn else text) for index, (side, text) in enumerate(SCRIPT)
        ]
        assert inner.holes[0].length in (None, len(SCRIPT[turn][1]))
        assert session.closed.cause == "bytes missing"


def test_losing_a_handshake_record_costs_nothing_but_for_the_server_random(talk):
    for index in range(len(talk.flights) + FIRST_DATA):
        session, inner = replay(without(talk.flights, index), keyring_of(talk.key_log))
        if index == 1 and not is_tls13(talk):
            assert (said(inner), session.closed) == ([], reasons.NO_HANDSHAKE)
            continue
        is_ticket = is_tls13(talk) and index >= len(talk.flights) + FIRST_DATA - 2
        assert (said(inner), len(inner.holes)) == (SCRIPT, is_ticket), index
        assert session.suite and session.established


def test_losing_a_whole_flight_of_the_client(talk):
    clients = [index for index, (side, _) in enumerate(talk.flights[:FIRST_DATA]) if side]
    flights = talk.flights
    for index in clients[1:]:
        flights = without(flights, index)
    assert_opens(flights, keyring_of(talk.key_log))
    _, inner = replay(without(flights, FIRST_DATA), keyring_of(talk.key_log))
    assert [event[:2] for event in inner.story[:2]] == [("c", None), ("s", SCRIPT[1][1])]


@pytest.mark.parametrize("hello", [0, 1])
def test_the_start_of_a_hello_is_enough(talk, hello):
    flights = without(talk.flights, hello, min(80, len(talk.flights[hello][1]) - 20))
    assert_opens(flights, keyring_of(talk.key_log))


def test_joined_in_mid_stream_with_the_roles_wrong(talk):
    flights = [(not side, data) for side, data in talk.flights[FIRST_DATA + 2 :]]
    session, inner = replay(flights, keyring_of(talk.key_log), from_start=False, roles=(SERVER, CLIENT))
    assert not inner.connection.from_start
    if is_tls13(talk):
        assert (said(inner), session.closed, inner.connection.client) == (SCRIPT[2:], None, CLIENT)
    else:
        assert (said(inner), session.closed) == ([], reasons.NO_HANDSHAKE)


def test_the_hello_puts_the_roles_right(talk):
    flights = [(not side, data) for side, data in talk.flights]
    _, inner = replay(flights, keyring_of(talk.key_log), from_start=False, roles=(SERVER, CLIENT))
    assert (said(inner), inner.connection.client, inner.connection.from_start) == (SCRIPT, CLIENT, True)


def test_trials_are_bounded(talk, monkeypatch):
    monkeypatch.setattr(limits, "KEY_TRIALS", 1)
    session, _ = replay(without(talk.flights, 0), keyring_of(talk.key_log))
    assert session.closed is (None if "NULL" in session.suite else reasons.NO_HANDSHAKE)


def test_a_corrupted_record_is_missing_bytes_and_no_wrong_key(talk):
    for turn in range(len(SCRIPT)):
        flights, keyring = list(talk.flights), keyring_of(talk.key_log)
        side, data = flights[FIRST_DATA + turn]
        flights[FIRST_DATA + turn] = side, data[:10] + bytes([data[10] ^ 1]) + data[11:]
        session, inner = replay(flights, keyring)
        assert said(inner) == SCRIPT[:turn] + SCRIPT[turn + 1 :]
        (hole,) = inner.holes
        assert session.closed is reasons.DAMAGED
        assert hole.why is reasons.DAMAGED or (is_tls13(talk) and turn == 0)  # that key had yet to open anything
        assert not any(key.refused for key in keyring.keys)


def test_a_capture_that_stops_inside_a_record(talk):
    side, data = talk.flights[FIRST_DATA + 1]
    _, inner = replay([*talk.flights[: FIRST_DATA + 1], (side, data[:99])], keyring_of(talk.key_log))
    assert (said(inner), [hole.why for hole in inner.holes]) == (SCRIPT[:1], [reasons.ENDS_IN_RECORD])
    assert inner.closes == [(True, False), (False, False)]


@pytest.mark.parametrize("claimed", [30, 9000])
def test_ciphertext_that_looks_like_a_header_hides_no_record(talk, claimed):
    flights = list(talk.flights)
    flights[FIRST_DATA : FIRST_DATA + 1] = [(True, 20), (True, b"..\x17\3\3" + claimed.to_bytes(2) + b"..")]
    _, inner = replay(flights, keyring_of(talk.key_log))
    assert inner.read(True) == b"second questionthird question"


def test_the_sequence_number_is_found_after_many_lost_records(server):
    script = [(True, b"%d" % number) for number in range(500)]
    talk, _ = server.converse(server.contexts("1.3"), script)
    flights = [*talk.flights[:-500], (True, sum(len(data) for _, data in talk.flights[-500:-4])), *talk.flights[-4:]]
    assert said(replay(flights, keyring_of(talk.key_log))[1]) == script[:2] + script[-2:]


@pytest.mark.parametrize("options", [0, NO_EXTENDED_MASTER_SECRET])
def test_an_rsa_key_is_not_blamed_for_a_lost_certificate(server, options):
    talk, _ = server.converse(server.contexts("1.2", "AES128-SHA", options))
    key = RsaKey(value=server.der, origin="server.pem")
    session, inner = replay(without(records(talk.flights), 2), keyring_of("", key))
    assert (said(inner), session.closed) == ((SCRIPT, None) if options else ([], reasons.NO_HANDSHAKE))
    assert not key.refused


def corrupt(flights, chance):
    flights = list(flights)
    for _ in range(chance.randint(1, 5)):
        index = chance.randrange(len(flights))
        side, data = flights[index]
        if isinstance(data, bytes) and data:
            place = chance.randrange(min(len(data), chance.choice([10, 130, 9999])))
            changed = data[:place] + chance.choice([b"\0", b"\3", b"\x13", chance.randbytes(1)]) + data[place + 1 :]
            flights[index : index + 1] = chance.choice(
                [[(side, changed)]] * 4
                + [
                    [],
                    [(side, None)],
                    [(not side, data)],
                    [(side, data[:place])],
                    [chance.choice(flights), (side, data)],
                ]
            )
    return flights


@given(seed=st.integers(0, 1 << 30))
def test_corruption_never_raises_and_never_gives_noise(talk, server, seed):
    keyring = keyring_of(talk.key_log, RsaKey(value=server.der, origin="server.pem"))
    session, inner = replay(corrupt(talk.flights, random.Random(seed)), keyring)
    assert "NULL" in session.suite or {text for _, text in said(inner)} <= {text for _, text in SCRIPT}


def test_a_flood_of_false_records_costs_a_bounded_number_of_trials(server, monkeypatch):
    talk, _ = server.converse(server.contexts("1.3"))
    trials, real = [], Tls13Protection.open
    monkeypatch.setattr(Tls13Protection, "open", lambda *arguments: trials.append(0) or real(*arguments))
    monkeypatch.setattr(opener, "SEARCH_DECRYPTIONS", 40)
    replay(
        [*talk.flights[:-2], *[(True, None), (True, b"\x17\3\3\0\x20" + bytes(32))] * 1000], keyring_of(talk.key_log)
    )
    assert 1000 < len(trials) < 1100 + opener.FRESH_STARTS * 40
