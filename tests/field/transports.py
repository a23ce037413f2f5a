"""The same messages from other TCP and SIP stacks."""

import struct
from dataclasses import replace

from tests.field.paths import numbered_by_socket
from tests.field.recording import ACK, FIN, MS, PSH, SYN, TCP, UE


def _has_data(packet):
    return packet.protocol == TCP and bool(packet.data) and not packet.payload[13] & (SYN | FIN)


def _bursts(packets):
    """Each packet alone, but for data segments that one sender wrote at once."""
    bursts, open_bursts = [], {}
    for packet in packets:
        burst = open_bursts.get(packet.flow)
        if _has_data(packet) and burst and packet.time - burst[-1].time < MS and _follows(burst[-1], packet):
            burst.append(packet)
            continue
        bursts.append([packet])
        if packet.protocol == TCP and packet.data:
            open_bursts.pop((packet.dst, packet.src, TCP, packet.ports[::-1]), None)
            open_bursts[packet.flow] = bursts[-1] if _has_data(packet) else None
    return bursts


def _follows(earlier, later):
    return earlier.carrying(b"", len(earlier.data)).payload[4:8] == later.payload[4:8]


def _origins(packets):
    return frozenset().union(*(packet.origins for packet in packets))


def coalesced(recording, rng):
    return recording.of(
        replace(burst[0].carrying(b"".join(p.data for p in burst)), origins=_origins(burst)) if burst[1:] else burst[0]
        for burst in _bursts(recording.packets)
    )


def _pieces(packet, rng, overlap=0):
    if not _has_data(packet):
        return [packet]
    pieces, at = [], 0
    while at < len(packet.data):
        start, at = max(0, at - overlap), at + rng.choice((1, 3, 40, 200, 536))
        pieces.append(packet.carrying(packet.data[start:at], start))
    return pieces


def split(overlap, recording, rng):
    return recording.of(piece for packet in recording.packets for piece in _pieces(packet, rng, overlap))


def reordered(recording, rng):
    packets = []
    for packet in recording.packets:
        pieces = _pieces(packet, rng)
        packets += rng.sample(pieces, len(pieces))
    return recording.of(packets)


def retransmitted(recording, rng):
    """Any segment may come again, also after its connection has closed."""
    again = [p.again(rng.choice((1, 200, 1000)) * MS) for p in recording.packets if p.protocol == TCP]
    return recording.of(recording.packets + rng.sample(again, len(again) // 3))


def acknowledged_early(recording, rng):
    """A mirror port that merges two directions may deliver an ACK before the data that it acknowledges."""
    packets = list(recording.packets)
    for at in range(1, len(packets)):
        data, ack = packets[at - 1 : at + 1]
        if _has_data(data) and ack.protocol == TCP and ack.src == data.dst and ack.payload[13] == ACK and not ack.data:
            packets[at - 1 : at + 1] = replace(ack, time=data.time), data
    return recording.of(packets)


def keep_alives(recording, rng):
    """TCP probes of one old octet; and CRLF and STUN on the SIP and media ports (RFC 5626 4.4, RFC 6263)."""
    extra = []
    for packet in rng.sample(recording.packets, len(recording.packets) // 4):
        if _has_data(packet):
            extra.append(packet.carrying(b"\0", len(packet.data) - 1).again(300 * MS))
        elif packet.ports and packet.protocol != TCP and 53 not in packet.ports:
            stun = bytes.fromhex("001100002112a442") + rng.randbytes(12)
            extra.append(packet.carrying(rng.choice((stun, b"\r\n\r\n" if packet.is_sip else b""))).again(MS))
    return recording.of(recording.packets + extra)


def sip_retransmitted(recording, rng):
    """Every message again after T1, as when the answers are slow to arrive."""
    again = [p.again(500 * MS, ident=p.ident ^ 0x8000) for p in recording.packets if p.is_sip]
    return recording.of(recording.packets + again)


def sip_over_tcp(least, recording, rng):
    """SIP requests of at least this size go over TCP, as do their responses (RFC 3261 18.1.1)."""
    packets, sent, moved = [], {}, set()

    def segment(packet, flags, data=b""):
        out, back = (packet.src, packet.ports), (packet.dst, packet.ports[::-1])
        seq = sent.setdefault(out, 2**32 - 3000)
        sent[out] += len(data) + bool(flags & SYN)
        head = struct.pack(">HHIIBBHI", *packet.ports, seq % 2**32, sent.get(back, 0) % 2**32, 0x50, flags, 65535, 0)
        return replace(packet, protocol=TCP, payload=head + data)

    seen = set()
    for packet in recording.packets:
        branch = packet.data.partition(b"branch=")[2][:21]
        is_request = not packet.data.startswith(b"SIP/")
        if not packet.is_sip or not (branch in moved or (is_request and len(packet.data) >= least)):
            packets.append(packet)
            continue
        moved.add(branch)
        if packet.data in seen:
            continue
        seen.add(packet.data)
        if (packet.src, packet.ports) not in sent:
            answer = replace(packet, src=packet.dst, dst=packet.src).between(*packet.ports[::-1])
            packets += [segment(*step).again() for step in ((packet, SYN), (answer, SYN | ACK), (packet, ACK))]
        data = packet.data.replace(b"SIP/2.0/UDP", b"SIP/2.0/TCP")
        packets += [segment(packet, PSH | ACK, data[at : at + 1300]) for at in range(0, len(data), 1300)]
    return numbered_by_socket(recording.of(packets))


def sip_from_other_port(recording, rng):
    """Each side sends from an ephemeral port, and listens on the one that its Via names."""
    return recording.each(lambda p: p.between(41000 + (p.src == UE), p.ports[1]) if p.is_sip else p)


def trying(recording, rng):
    """A 100 (Trying) for each request of the UE, which RFC 4320 4.1 tolerates."""
    extra = []
    for packet in recording.packets:
        if packet.is_sip and packet.src == UE and not packet.data.startswith((b"SIP/", b"ACK")):
            lines = packet.data.partition(b"\r\n\r\n")[0].split(b"\r\n")
            kept = [line for line in lines if line.startswith((b"Via:", b"From:", b"To:", b"Call-ID:", b"CSeq:"))]
            text = b"\r\n".join([b"SIP/2.0 100 Trying", *kept, b"Content-Length: 0", b"", b""])
            answer = packet.carrying(text).between(*packet.ports[::-1])
            if not packet.data.startswith(b"INVITE"):
                extra.append(answer.again(1000, src=packet.dst, dst=packet.src))
    return recording.of(recording.packets + extra)
