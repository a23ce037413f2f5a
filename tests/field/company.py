"""Other traffic, other UEs and other keys beside those of a capture."""

import re
from dataclasses import replace

from analyzer.crypto.sakke import issue_rsk
from tests.field.paths import readdressed, shifted
from tests.field.recording import MS, SECOND, UE, read
from tests.lab.kms import Kms
from tests.shared import PUBLIC


def with_public(names, from_ue, recording, rng):
    """Each public capture is squeezed into the run. With `from_ue`, its first sender is given the UE's address."""
    start, end = recording.packets[0].time, recording.packets[-1].time
    packets = list(recording.packets)
    for name in names:
        other = read(PUBLIC / name)
        other = other.of(other.packets[:400])
        first, last = other.packets[0], other.packets[-1]
        if from_ue:
            ue = next(p for p in other.packets if p.ports and ":" not in p.src and p.ports[0] > p.ports[1])
            for packet in other.packets:
                if packet.ports and ":" not in packet.src and ue.src in (packet.src, packet.dst):
                    out = packet.src == ue.src and (packet.src != packet.dst or packet.ports[0] > packet.ports[1])
                    ends = (UE, "198.51.100.9")[:: 1 if out else -1]
                    packets.append(replace(_squeezed(packet, first, last, start, end), src=ends[0], dst=ends[1]))
        else:
            packets += [_squeezed(packet, first, last, start, end) for packet in other.packets]
    return recording.of(packets)


def _squeezed(packet, first, last, start, end):
    return packet.again(start - packet.time + (packet.time - first.time) * (end - start) // (last.time - first.time))


def together(recordings, in_text, rng):
    """Several runs at once, each at its own address. With `in_text`, clear SIP and SDP name that address too."""
    merged = recordings[0]
    for number, other in enumerate(recordings[1:], 2):
        address = f"192.0.2.10{number}"
        other = readdressed(other, lambda old, new=address: new if old == UE else old)
        if in_text:
            other = other.each(lambda p, new=address: replace(p, payload=p.payload.replace(UE.encode(), new.encode())))
        lead = merged.packets[0].time - other.packets[0].time + rng.randrange(300 * MS)
        other = shifted(lead / SECOND, other)
        merged = merged.of(
            merged.packets + other.packets,
            keys=merged.keys | other.keys,
            ues=merged.ues | other.ues,
            end=max(merged.end or 0, other.end or 0),
            secrets=merged.secrets + other.secrets,
        )
    return merged


def key_files(recording, suffix):
    return {name: text for name, text in recording.keys.items() if name.endswith(suffix)}


def without(suffix, recording, rng=None):
    return replace(recording, keys={name: text for name, text in recording.keys.items() if not name.endswith(suffix)})


def embedded_late(recording, rng):
    return replace(without(".keylog", recording), embedded="".join(key_files(recording, ".keylog").values()).encode())


def _spoilt(text):
    """Changes the last octet of each secret, and no identifier."""
    return re.sub(r'(?m)(?<=[0-9a-f]{30})[0-9a-f]{2}(?="|$)', lambda match: f"{int(match[0], 16) ^ 0x5A:02x}", text)


def wrong(suffix, recording, rng):
    return replace(recording, keys=recording.keys | {n: _spoilt(t) for n, t in key_files(recording, suffix).items()})


def wrong_beside_right(recording, rng):
    """Stale keys under the same identifiers, named first."""
    return replace(recording, keys={f"old-{n}": _spoilt(t) for n, t in recording.keys.items()} | recording.keys)


def without_entries(types, recording, rng=None):
    def kept(text):
        lines = [line for line in text.splitlines() if not any(f"type: {name}," in line for name in types)]
        return "\n".join(lines) + "\n" if lines[1:] else ""

    return replace(recording, keys=recording.keys | {n: kept(t) for n, t in key_files(recording, ".yaml").items()})


def with_entries(entries, recording):
    return replace(
        recording, keys=recording.keys | {"more.keys.yaml": "keys:\n" + "".join(f"  - {e}\n" for e in entries)}
    )


def session_keys(result):
    """The keys that the master secret opened in the original."""
    return [f'{{type: {k.type}, id: "{k.id}", key: "{k.key}"}}' for k in result.keys if k.type in ("CSK", "PCK")]


def receiver_keys(named, result):
    """The RSK of each receiver of an I_MESSAGE, as the KMS would issue it."""
    z = next(int(key.key, 16) for key in result.keys if key.type == "SAKKE-master")
    text = "".join(view.text for message in result.messages for view in message.views)
    name, period, offset = (
        re.search(f"<{tag}>([^<]*)", text)[1] for tag in ("KmsUri", "UserKeyPeriod", "UserKeyOffset")
    )
    kms = Kms(name, int(period), int(offset))
    uris = sorted({uri for message in result.messages for uri in message.fields.get("mikey.responder", ())})
    rsks = {uri: issue_rsk(z, kms.uid(uri, result.start)).hex() for uri in uris}
    return [f'{{type: RSK, key: "{rsk}"' + f', uri: "{uri}"' * named + "}" for uri, rsk in rsks.items()]
