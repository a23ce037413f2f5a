"""Sends each datagram to what can read it. Content decides, never the port."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from analyzer.capture.hep import is_hep
from analyzer.capture.model import TCP, UDP, Datagram
from analyzer.common.health import Health
from analyzer.common.values import Stamp
from analyzer.flows.model import Ledger, Sighting
from analyzer.flows.streams.mirror import Mirror
from analyzer.flows.streams.outlet import Outlet
from analyzer.flows.streams.recogniser import Context, Recogniser
from analyzer.flows.streams.sessions import account_for
from analyzer.flows.streams.udp import UDP_HEADER, UdpSignalling
from analyzer.keys.keyring import Keyring
from analyzer.transport.stream import Connection
from analyzer.transport.tcp import TcpReassembler


class Dispatcher:
    def __init__(
        self,
        keyring: Keyring,
        health: Health,
        ledger: Ledger,
        take: Callable[[Sighting], None],
        packet: Callable[[Datagram], None],
    ) -> None:
        """`take` gets each copy of a SIP or HTTP message, and `packet` each datagram that may be RTP or RTCP."""
        self._health, self._ledger, self._packet = health, ledger, packet
        outlet = Outlet(health, ledger.counts, take)
        self.mirror = Mirror(health)
        self._context = Context(keyring, outlet, ledger.budget, self.mirror)
        # Apart, since the capture may also hold the connections themselves, with their true numbers.
        self._mirrored_tcp = TcpReassembler(partial(Recogniser, replace(self._context, mirror=None)), health)
        self._tcp = TcpReassembler(partial(Recogniser, self._context), health)
        self._udp = UdpSignalling(outlet)
        self.wait = self._tcp.wait  # for a lost segment. `expire` must be given the frame that ends it

    def expire(self, frame: int, time: float) -> None:
        """For a datagram that is not fed."""
        self._tcp.expire(frame, time)
        if self.mirror.waiting:
            self._take_mirrored()

    def feed(self, datagram: Datagram) -> None:
        if datagram.protocol == TCP:
            self._tcp.feed(datagram)
        elif datagram.protocol == UDP:
            # SIP that waits behind a lost segment must not be overtaken by the media that it announces.
            self._tcp.expire(datagram.frame, datagram.time)
            payload = datagram.payload
            if len(payload) > UDP_HEADER and 0x80 <= payload[UDP_HEADER] <= 0xBF:  # RFC 7983 7
                self._packet(datagram)
            elif not is_hep(data := payload[UDP_HEADER:]):
                self._ledger.traffic[self._udp.feed(datagram)] += 1
            elif content := self.mirror.datagram(
                data, datagram.missing, datagram.src, Stamp(datagram.frame, datagram.time)
            ):
                self._ledger.traffic[content] += 1
        if self.mirror.waiting:
            self._take_mirrored()

    def _take_mirrored(self) -> None:
        """Their frames are counted as HEP."""
        while self.mirror.waiting:
            datagram = self.mirror.waiting.popleft()
            if datagram.protocol == TCP:
                self._mirrored_tcp.feed(datagram)
                self._mirrored_tcp.stop_waiting()  # they come in order
            elif 0x80 <= datagram.payload[UDP_HEADER] <= 0xBF:
                self._packet(datagram)
            else:
                self._udp.feed(datagram)

    def finish(self) -> list[Connection]:
        """The inner connection of each TLS session, whether it was opened or not."""
        self._tcp.finish()
        self._take_mirrored()
        self._mirrored_tcp.finish()
        self._ledger.traffic.update(self._tcp.traffic)
        for recogniser in list(self._context.undecided):
            recogniser.give_up()
        self._udp.finish()
        for connection in self._context.sessions:
            account_for(connection, self._health, self._ledger)
        return self._context.sessions
