"""Ethernet frames for UDP, TCP and TLS, and the capture files that hold them."""

import socket
import ssl
import struct
from collections import defaultdict
from contextlib import suppress
from functools import cache
from itertools import count

MTU = 1500
MSS = MTU - 40
SYN, PSH, ACK = 0x02, 0x08, 0x10
IPV4 = struct.Struct("!HHHHBBH8s")


def _checksum(data):
    # 2^16 is 1 modulo 65535, so the remainder is the ones' complement sum of RFC 1071.
    return -int.from_bytes(data + bytes(len(data) % 2)) % 0xFFFF


@cache
def _path(source, destination):
    source, destination = socket.inet_aton(source), socket.inet_aton(destination)
    return b"\x02\x00" + destination + b"\x02\x00" + source + b"\x08\x00", source + destination


class Link:
    """One UE's IP layer. An endpoint is (address, port)."""

    def __init__(self):
        self._identifications = defaultdict(count)

    def ip(self, source, destination, protocol, payload):
        ethernet, addresses = _path(source[0], destination[0])
        identification = next(self._identifications[addresses]) & 0xFFFF
        frames = []
        for offset in range(0, len(payload), MTU - 20):
            piece = payload[offset : offset + MTU - 20]
            fragment = offset // 8 | (offset + len(piece) < len(payload)) << 13
            head = (0x4500, 20 + len(piece), identification, fragment, 64, protocol)
            frames.append(ethernet + IPV4.pack(*head, _checksum(IPV4.pack(*head, 0, addresses)), addresses) + piece)
        return frames

    def udp(self, source, destination, payload):
        header = struct.pack("!HHH", source[1], destination[1], 8 + len(payload))
        pseudo = _path(source[0], destination[0])[1] + struct.pack("!HH", 17, 8 + len(payload))
        checksum = _checksum(pseudo + header + payload) or 0xFFFF
        return self.ip(source, destination, 17, header + checksum.to_bytes(2) + payload)


class Tcp:
    """A connection between ends 0 (the client) and 1."""

    def __init__(self, link, client, server, rng):
        self._link, self._ends = link, (client, server)
        self._next = [rng.getrandbits(32), rng.getrandbits(32)]

    def _segment(self, end, flags, data=b""):
        source, destination = self._ends[end], self._ends[1 - end]
        numbers = self._next[end] % 2**32, self._next[1 - end] % 2**32 if flags & ACK else 0
        head = struct.pack("!HHIIBBH", source[1], destination[1], *numbers, 5 << 4, flags, 65535)
        pseudo = _path(source[0], destination[0])[1] + struct.pack("!HH", 6, 20 + len(data))
        self._next[end] += len(data) + bool(flags & SYN)
        checksum = struct.pack("!HH", _checksum(pseudo + head + data), 0)
        return self._link.ip(source, destination, 6, head + checksum + data)[0]

    def open(self):
        return [self._segment(0, SYN), self._segment(1, SYN | ACK), self._segment(0, ACK)]

    def send(self, end, data):
        return [self._segment(end, PSH | ACK, data[at : at + MSS]) for at in range(0, len(data), MSS)]

    def acknowledge(self, end):
        return [self._segment(end, ACK)]


class Tls:
    """OpenSSL at both ends of a `Tcp`."""

    def __init__(self, tcp, client_context, server_context, host):
        self._tcp, self.acknowledge = tcp, tcp.acknowledge
        self._in, self._out = (ssl.MemoryBIO(), ssl.MemoryBIO()), (ssl.MemoryBIO(), ssl.MemoryBIO())
        self._ends = (
            client_context.wrap_bio(self._in[0], self._out[0], server_hostname=host),
            server_context.wrap_bio(self._in[1], self._out[1], server_side=True),
        )

    def open(self, flights=5):
        frames = self._tcp.open()
        for end in (0, 1, 0, 1, 0)[:flights]:
            with suppress(ssl.SSLWantReadError):
                self._ends[end].do_handshake()
            flight = self._out[end].read()
            self._in[1 - end].write(flight)
            frames += self._tcp.send(end, flight)
        return frames

    def send(self, end, data):
        self._ends[end].write(data)
        return self._tcp.send(end, self._out[end].read())


class Pcap:
    """Times are microseconds since 1970."""

    def __init__(self, file):
        self._write = file.write
        file.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 262144, 1))

    def frame(self, time, data):
        self._write(struct.pack("<IIII", *divmod(time, 10**6), len(data), len(data)) + data)

    def end(self, time):
        """The format has no place for it."""


class Pcapng:
    def __init__(self, file):
        self._write = file.write
        self._block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))
        self._block(1, struct.pack("<HHI", 1, 0, 262144))

    def _block(self, kind, body):
        padding = -len(body) % 4
        length = struct.pack("<I", 12 + len(body) + padding)
        self._write(b"".join((struct.pack("<I", kind), length, body, bytes(padding), length)))

    def frame(self, time, data):
        self._block(6, struct.pack("<IIIII", 0, *divmod(time, 2**32), len(data), len(data)) + data)

    def end(self, time):
        """An Interface Statistics Block with isb_endtime."""
        stamp = struct.pack("<II", *divmod(time, 2**32))
        self._block(5, bytes(4) + stamp + struct.pack("<HH", 3, 8) + stamp + bytes(4))
