"""Plays datagrams to a dispatcher."""

import struct

from analyzer.capture.model import TCP, UDP, Datagram
from analyzer.common.health import Health
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.model import Ledger
from analyzer.keys.keyring import Keyring
from tests.protocols.conversation import Lose, pieces

UE, CORE = "192.0.2.1", "192.0.2.2"
SYN, PUSH, ACK = 0x02, 0x08, 0x10


class Wire:
    def __init__(self, keyring=None):
        self.health, self.ledger, self.sightings, self.packets = Health(), Ledger(), [], []
        self._dispatcher = Dispatcher(
            keyring or Keyring(), self.health, self.ledger, self.sightings.append, self.packets.append
        )
        self.frame, self.time = 0, 0.0

    def _send(self, from_ue, protocol, payload, **more):
        self.frame, self.time = self.frame + 1, self.time + 0.001
        addresses = (UE, CORE) if from_ue else (CORE, UE)
        self._dispatcher.feed(Datagram(self.frame, self.time, *addresses, protocol, payload, **more))

    def udp(self, data, ports=(40000, 7000), keep=None, ip_id=None):
        payload = struct.pack("!HHHH", *ports, len(data) + 8, 0) + data
        kept = payload[: None if keep is None else 8 + keep]
        self._send(True, UDP, kept, missing=len(payload) - len(kept), ip_id=ip_id)
        return self

    def tcp(self, script, handshake=True, sizes=None):
        """A step is a side and its bytes, or a `Lose` of so many; a number in its place is a pause in seconds."""
        sent = {True: 1000, False: 5000}

        def segment(side, flags, data=b""):
            ports = (40000, 7000) if side else (7000, 40000)
            self._send(side, TCP, struct.pack("!HHIIBB6x", *ports, sent[side], sent[not side], 0x50, flags) + data)
            sent[side] += len(data) + bool(flags & SYN)

        if handshake:
            segment(True, SYN)
            segment(False, SYN | ACK)
        for side, step in script:
            if isinstance(step, Lose):
                sent[side] += step.length
            elif isinstance(step, int):
                self.time += step
            else:
                for piece in pieces(step, sizes or [1400]):
                    segment(side, PUSH | ACK, piece)
            segment(not side, ACK)
        return self

    def finish(self):
        self.sessions = self._dispatcher.finish()
        return self

    @property
    def starts(self):
        return [sighting.message.method or sighting.message.status for sighting in self.sightings]

    @property
    def hidden(self):
        return [(gap.src.address, "+".join(sorted(gap.hides))) for gap in self.health.gaps]

    @property
    def codes(self):
        return {notice.code.name for notice in self.health.notices}
