"""Puts clear SIP into ESP with scapy, after an IMS AKA registration with Milenage (TS 33.203 7.2)."""

import base64
import hashlib
import re
from dataclasses import replace

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from tests.field.paths import rewrite_sip
from tests.field.recording import ESP, UDP, UE, udp
from tests.field.transports import sip_over_tcp

UE_CLIENT, UE_SERVER, PROXY_CLIENT, PROXY_SERVER = 6101, 6100, 7101, 7100
SPI = 0x1000_0000  # plus the receiver's port
CIPHERS = {"null": "NULL", "aes-cbc": "AES-CBC", "des-ede3-cbc": "3DES"}
HASHES = {"hmac-sha-1-96": "HMAC-SHA1-96", "hmac-md5-96": "HMAC-MD5-96"}


def _xor(one, other):
    return bytes(a ^ b for a, b in zip(one, other, strict=False))


def milenage(k, opc, rand, sqn, amf):
    """AUTN, RES, CK and IK (TS 35.206 4.1)."""
    encrypt = Cipher(algorithms.AES(k), modes.ECB()).encryptor().update
    temp = encrypt(_xor(rand, opc))

    def out(block, octets, constant, mask=bytes(16)):
        block = _xor(block, opc)
        return _xor(encrypt(_xor(_xor(block[octets:] + block[:octets], constant.to_bytes(16)), mask)), opc)

    second = out(temp, 0, 1)
    autn = _xor(sqn, second) + amf + out((sqn + amf) * 2, 8, 0, temp)[:8]
    return autn, second[8:], out(temp, 4, 2), out(temp, 8, 4)


def _md5(*parts):
    return hashlib.md5(b":".join(parts)).hexdigest().encode()


def _with_aka(text, nonce, res, algorithms_named):
    def offer(name, client, server):
        ends = f"spi-c={SPI + client};spi-s={SPI + server};port-c={client};port-s={server}"
        return f"{name}: ipsec-3gpp;{algorithms_named};prot=esp;mod=trans;{ends}\r\n".encode()

    if not re.search(rb"CSeq: \d+ REGISTER", text):
        return text
    text = re.sub(rb'\bnonce="[^"]+"', b'nonce="%s"' % nonce, text).replace(b"algorithm=MD5", b"algorithm=AKAv1-MD5")
    added = offer("Security-Server", PROXY_CLIENT, PROXY_SERVER) if text.startswith(b"SIP/2.0 401") else b""
    if text.startswith(b"REGISTER"):
        added = offer("Security-Client", UE_CLIENT, UE_SERVER) + b"Require: sec-agree\r\nProxy-Require: sec-agree\r\n"
        if nonce in text:
            added += offer("Security-Verify", PROXY_CLIENT, PROXY_SERVER)
            given = dict(re.findall(rb'(\w+)="?([^",\r]*)', re.search(rb"Authorization: .*", text)[0]))
            secret = _md5(given[b"username"], given[b"realm"], res)
            response = _md5(secret, nonce, given[b"nc"], given[b"cnonce"], b"auth", _md5(b"REGISTER", given[b"uri"]))
            text = text.replace(given[b"response"], response)
    return text.replace(b"Content-Length:", added + b"Content-Length:", 1)


def in_esp(cipher, integrity, carriage, recording, rng):
    """`carriage` is udp, tcp, or nat for UDP inside ESP inside UDP."""
    from scapy.layers.inet import IP
    from scapy.layers.ipsec import ESP as Header
    from scapy.layers.ipsec import SecurityAssociation

    k, opc, rand = (rng.randbytes(16) for _ in range(3))
    autn, res, ck, ik = milenage(k, opc, rand, (32).to_bytes(6), b"\x80\x00")
    nonce = base64.b64encode(rand + autn)
    packets, challenged = [], False
    for packet in recording.packets:
        packet = rewrite_sip(packet, lambda text: _with_aka(text, nonce, res, f"alg={integrity};ealg={cipher}"))
        if packet.is_sip and challenged:
            from_ue, is_answer = packet.src == UE, packet.data.startswith(b"SIP/") and carriage == "tcp"
            ports = (UE_CLIENT, PROXY_SERVER) if from_ue != is_answer else (PROXY_CLIENT, UE_SERVER)
            packet = packet.between(*ports[:: -1 if is_answer else 1])
        challenged = challenged or (packet.is_sip and packet.data.startswith(b"SIP/2.0 401"))
        packets.append(packet)
    recording = recording.of(packets)
    if carriage == "tcp":
        recording = sip_over_tcp(0, recording, rng)
    associations = {
        port: SecurityAssociation(
            Header,
            spi=SPI + port,
            crypt_algo=CIPHERS[cipher],
            crypt_key={"null": None, "aes-cbc": ck, "des-ede3-cbc": ck + ck[:8]}[cipher],
            auth_algo=HASHES[integrity],
            auth_key=ik + bytes(4) if "sha" in integrity else ik,
        )
        for port in (UE_CLIENT, UE_SERVER, PROXY_CLIENT, PROXY_SERVER)
    }

    def protect(packet):
        if not packet.ports or not set(packet.ports) <= associations.keys():
            return packet
        plain = IP(src=packet.src, dst=packet.dst, proto=packet.protocol) / packet.payload
        sealed = bytes(associations[packet.ports[1]].encrypt(plain))[20:]
        if carriage == "nat":
            return replace(packet, protocol=UDP, payload=udp(4500, 4500, sealed))
        return replace(packet, protocol=ESP, payload=sealed)

    usim = f'keys:\n  - {{type: USIM, algorithm: milenage, k: "{k.hex()}", opc: "{opc.hex()}"}}\n'
    keys = recording.keys if cipher == "null" else recording.keys | {"usim.keys.yaml": usim}
    return recording.each(protect, keys=keys, secrets=recording.secrets + [s.hex() for s in (k, opc, ck, ik)])
