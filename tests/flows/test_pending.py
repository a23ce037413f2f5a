"""Messages wait for one another, but only so many, and none that a later frame needs."""

import pytest

from analyzer.flows.pending import ITEMS, ROOM, Pending
from tests.flows.exchange import Exchange
from tests.flows.test_reading import read
from tests.shared import needs_shared


def test_items_are_handed_on_in_order_each_after_its_frame_is_reached():
    pending, done = Pending(), []
    with pending.collecting(done.append):
        for pending.frame, item in ((3, "a"), (5, "b")):
            pending.add(done.append, item)
        assert done == []
    pending.add(done.append, "c")
    assert done == [3, "a", 5, "b", "c"]


@pytest.mark.parametrize(("octets", "most"), [(ROOM // 2, 2), (0, ITEMS)])
def test_no_more_waits_than_there_is_room_for(octets, most):
    pending, done = Pending(), []
    with pending.collecting():
        for number in range(2 * most + 1):
            pending.add(done.append, number, octets)
        assert done == list(range(2 * most))


@needs_shared
def test_esp_keys_from_a_registration_serve_the_very_next_frame():
    reading = read("rig-ipsec-usim.pcap")
    assert reading.ledger.counts.esp_decoded and reading.keyring.passes == 1


def test_a_message_states_its_connection_as_it_was_when_the_message_came():
    exchange = Exchange()
    connection = exchange.connect()
    with exchange.pending.collecting():
        message = exchange.ask(connection, "GET /")
        connection.tls.suite = "renegotiated"
    (event,) = [event for event in exchange.events() if event.message is message]
    assert event.fields.first("tls.suite") == "TLS_AES_128_GCM_SHA256"
