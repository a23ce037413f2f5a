"""Every transform by name, with the captures that it fits and what may change."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace

from tests.field import company, degraded, ipsec, paths, transports
from tests.field.recording import ESP, MS, TCP, UDP
from tests.shared import PUBLIC


@dataclass(frozen=True)
class Transform:
    apply: Callable  # takes the originals, a function that gives the first one's result, and a random generator
    fits: Callable = lambda recording: True
    others: int = 0  # further UEs
    foreign: bool = False  # it adds UEs of which nothing is expected
    health: tuple | None = None  # for a degraded capture: the codes or causes, of which one must be given


def _chain(*steps, **options):
    def apply(originals, result, rng):
        recording = originals[0].recording
        for step in steps:
            recording = step(recording, rng)
        return recording

    return Transform(apply, **options)


def _one(function, *arguments, **options):
    return _chain(partial(function, *arguments), **options)


def _no_esp(recording):
    return all(packet.protocol != ESP for packet in recording.packets)


def _udp_sip(recording):
    return _no_esp(recording) and any(packet.is_sip for packet in recording.packets)


def _registers(recording):
    return _udp_sip(recording) and any(packet.data.startswith(b"SIP/2.0 401") for packet in recording.packets)


def _authorises(recording):
    subscribes = any(packet.data.startswith(b"SUBSCRIBE") for packet in recording.packets)
    return subscribes and _has_key(".keylog")(recording)


def _has_key(text):
    return lambda recording: any(text in name + content for name, content in recording.keys.items())


def _public(*names, from_ue=False):
    return _one(company.with_public, names, from_ue, fits=lambda recording: PUBLIC.is_dir(), foreign=not from_ue)


def _ues(others, in_text):
    return Transform(lambda all_, _, rng: company.together([o.recording for o in all_], in_text, rng), others=others)


def _instead_of_master(entries, *arguments):
    def apply(originals, result, rng):
        recording = company.without_entries(("SAKKE-master",), originals[0].recording)
        return company.with_entries(entries(*arguments, result()), recording)

    return Transform(apply, fits=lambda recording: _has_key("SAKKE-master")(recording) and len(recording.packets) > 100)


def _mixed(recording, rng):
    """One transform of each layer."""
    layers = (
        ("tcp-coalesced", "tcp-reordered", "tcp-retransmitted", "sip-retransmitted", "keep-alives"),
        ("ipv6", "nat-ports", "one-server", "ids-random", "ids-shared", "ids-busy"),
        ("unchanged", "tunnel-gtp-fragmented", "tunnel-vxlan", "link-cooked"),
        ("unchanged", "twice-delayed", "twice-adjacent", "files-ring", "classic-pcap"),
    )
    for layer in layers:
        recording = TRANSFORMS[rng.choice(layer)].apply([SimpleNamespace(recording=recording)], None, rng)
    return recording


_LOSS = (
    "bytes missing",
    "fragment-lost",
    "esp-packets-lost",
    "message-missing",
    "tcp-segments-lost",
    "srtcp-index-skipped",
    "control-packet-lost",
    "sip-datagram-lost",
)
_FILTERED = (*_LOSS, "http-absent", "sip-absent", "capture-started-late", "probable-port-filter", "media-unannounced")

TRANSFORMS = {
    "unchanged": _chain(),
    **{f"link-{name}": _one(paths.on_link, name) for name in paths.LINKS},
    **{f"tunnel-{name}": _one(paths.tunnelled, name, 9000) for name in paths.TUNNELS},
    "tunnel-gtp-fragmented": _one(paths.tunnelled, "gtp", 1400),
    "fragments-reversed": _one(paths.fragments_reversed),
    "ipv6": _one(paths.ipv6),
    "ipv6-throughout": _one(paths.ipv6_throughout, fits=_udp_sip),
    **{f"ids-{kind}": _one(paths.identifications, kind) for kind in ("random", "zero", "shared", "busy")},
    "twice-adjacent": _one(paths.twice, 0, {}),
    "twice-delayed": _one(paths.twice, 8 * MS, {}),
    "twice-two-interfaces": _one(paths.twice, 30_000, {"interface": 1}),
    "twice-in-tunnel": _one(paths.inside_and_outside_tunnel),
    "tcp-coalesced": _one(transports.coalesced),
    "tcp-split": _one(transports.split, 0),
    "tcp-overlapping": _one(transports.split, 17),
    "tcp-reordered": _one(transports.reordered),
    "tcp-retransmitted": _one(transports.retransmitted),
    "tcp-acknowledged-early": _one(transports.acknowledged_early),
    "keep-alives": _one(transports.keep_alives),
    "sip-retransmitted": _one(transports.sip_retransmitted, fits=_udp_sip),
    "sip-trying": _one(transports.trying, fits=_udp_sip),
    "sip-large-over-tcp": _one(transports.sip_over_tcp, 1300, fits=_udp_sip),
    "sip-from-other-port": _one(transports.sip_from_other_port, fits=_udp_sip),
    "media-overtakes": _one(paths.media_overtakes, fits=_udp_sip),
    "loopback": _one(paths.on_loopback, fits=_udp_sip),
    "second-bearer": _one(paths.second_bearer, "10.46.0.2", fits=_authorises),
    "second-bearer-ipv6": _one(paths.second_bearer, "2001:db8::101", fits=_authorises),
    "nat-both-sides": _one(paths.both_sides_of_nat, fits=_udp_sip),
    "files-skewed-300ms": _one(paths.skewed_points, 300 * MS),
    "files-skewed-2s": _one(paths.skewed_points, 2000 * MS),
    "other-ports": _one(paths.other_ports, fits=_no_esp),
    "one-server": _one(paths.one_server),
    "nat-address": _one(paths.behind_nat, False),
    "nat-ports": _one(paths.behind_nat, True),
    "files-ring": _one(paths.ring_buffer),
    "files-directions": _one(paths.file_for_each_direction),
    "files-two-points": _one(paths.two_points),
    "clock-ahead": _one(paths.shifted, 20),
    "clock-behind": _one(paths.shifted, -20),
    "classic-pcap": _one(paths.classic_pcap),
    "public-tls-from-ue": _public("tls13-http2.pcap", "tls12-chacha.pcapng", from_ue=True),
    "public-http-from-ue": _public("http-chunked-gzip.pcap", "http-pipelined.pcap", from_ue=True),
    "public-others": _public("ims-call-esp.pcapng", "sip-b2bua-rtp.pcapng", "srtp-aes-cm-80.pcap", "tls13-http2.pcap"),
    "ues-two": _ues(1, in_text=True),
    "ues-four": _ues(3, in_text=True),
    "ues-same-sdp": _ues(1, in_text=False),
    "keys-embedded-late": _one(company.embedded_late, fits=_has_key(".keylog")),
    "keys-wrong-beside-right": _one(company.wrong_beside_right),
    "keys-csk-pck": _instead_of_master(company.session_keys),
    "keys-rsk": _instead_of_master(company.receiver_keys, True),
    "keys-rsk-unnamed": _instead_of_master(company.receiver_keys, False),
    "esp-null": _one(ipsec.in_esp, "null", "hmac-sha-1-96", "udp", fits=_registers),
    "esp-null-tcp": _one(ipsec.in_esp, "null", "hmac-md5-96", "tcp", fits=_registers),
    "esp-aes-tcp": _one(ipsec.in_esp, "aes-cbc", "hmac-sha-1-96", "tcp", fits=_registers),
    "esp-3des-in-udp": _one(ipsec.in_esp, "des-ede3-cbc", "hmac-md5-96", "nat", fits=_registers),
    "esp-twice-in-tunnel": _chain(
        partial(ipsec.in_esp, "aes-cbc", "hmac-md5-96", "udp"), paths.inside_and_outside_tunnel, fits=_registers
    ),
    "esp-ipv6": _chain(partial(ipsec.in_esp, "aes-cbc", "hmac-sha-1-96", "udp"), paths.ipv6, fits=_registers),
    "mixed": _one(_mixed),
    **{f"bad-snap-{n}": _one(degraded.snapped, n, health=("short-snap-length",)) for n in (96, 256, 1024, 1500)},
    "bad-uplink-only": _one(degraded.only, degraded.is_uplink, health=("one-direction-only",)),
    "bad-downlink-only": _one(degraded.only, lambda p: not degraded.is_uplink(p), health=("one-direction-only",)),
    "bad-late-start": _one(degraded.started_late, health=_FILTERED),
    "bad-filter-sip": _one(degraded.only, degraded.has_port(5060), health=_FILTERED, fits=_no_esp),
    "bad-filter-signalling": _one(degraded.only, degraded.has_port(5060, 443, 80), health=_FILTERED),
    "bad-filter-tcp": _one(degraded.only, lambda p: p.protocol == TCP, health=_FILTERED, fits=_has_key(".keylog")),
    "bad-filter-udp": _one(degraded.only, lambda p: p.protocol == UDP, health=_FILTERED),
    "bad-loss": _one(degraded.lossy, health=_LOSS),
    "bad-loss-ipv6": _chain(paths.ipv6, degraded.lossy, health=_LOSS),
    "bad-loss-in-tunnel": _chain(partial(paths.tunnelled, "gtp", 1400), degraded.lossy, health=_LOSS),
    "bad-snap-in-tunnel": _chain(
        partial(paths.tunnelled, "gtp", 9000), partial(degraded.snapped, 1514), health=("short-snap-length",)
    ),
    "bad-no-key-log": _one(company.without, ".keylog", health=("no key",)),
    "bad-no-mc-keys": _one(company.without, ".yaml", health=("no key",)),
    "bad-no-transport-keys": _one(company.without_entries, ("TrK", "InK"), health=("no key",)),
    "bad-no-master": _one(company.without_entries, ("SAKKE-master",), health=("no key",)),
    "bad-wrong-key-log": _one(company.wrong, ".keylog", health=("wrong key",)),
    "bad-wrong-mc-keys": _one(company.wrong, ".yaml", health=("wrong key",)),
}
