"""The protected payload of TS 33.180 8.5.4, and the key parameters (E.6) that an I_MESSAGE carries in one."""

from dataclasses import dataclass, field

from analyzer.crypto import kdf
from analyzer.crypto.content import TAG_SIZE, open_gcm
from analyzer.protocols.octets import CutShort, Octets

AES_GCM = (1, 2)  # with 128- and 256-bit keys
_GROUP_ID = 0x7B


@dataclass(slots=True)
class ProtectedPayload:
    algorithm: int
    iv: bytes
    key_id: bytes
    header: bytes  # the associated data
    sealed: bytes
    trailer: bytes  # a signature or an I_MESSAGE may follow
    extra_octet: bool

    def open(self, dppk: bytes) -> bytes | None:
        return open_gcm(kdf.dpck(dppk, self.key_id), self.iv, self.sealed, self.header)


@dataclass(slots=True)
class KeyParameters:
    key_type: int
    status: int
    activation: int
    expiry: int
    text: str
    groups: list[str] = field(default_factory=list)
    prefixed: bool = False  # with an IEI and a length


def layouts(octets: bytes) -> list[ProtectedPayload]:
    """The ways in which these octets are a protected payload, those that use them up exactly first."""
    found = []
    for extra_octet in (False, True):
        reader = Octets(octets)
        try:
            reader.take(11)  # message type, time, payload ID, sequence number
            algorithm = reader.take(1 + extra_octet)[-1]
            iv, key_id, header = reader.take(16), reader.take(4), reader.taken()
            reader.take(1)  # the IEI, on which senders differ
            sealed = reader.block(2)
        except CutShort:
            continue
        if len(sealed) >= TAG_SIZE:
            found.append(ProtectedPayload(algorithm, iv, key_id, header, sealed, reader.rest(), extra_octet))
    return sorted(found, key=lambda payload: bool(payload.trailer))


def key_parameters(plain: bytes) -> KeyParameters | None:
    prefixed = len(plain) > 3 and int.from_bytes(plain[1:3]) == len(plain) - 3
    reader = Octets(plain[3:] if prefixed else plain)
    try:
        numbers = reader.number(1), reader.number(4), reader.number(5), reader.number(5)
        parameters = KeyParameters(*numbers, reader.block(2).decode(errors="replace"), prefixed=prefixed)
        groups = Octets(reader.block(2)[1:] if reader.left else b"")  # without their count
        while groups.left and groups.number(1) == _GROUP_ID:
            parameters.groups.append(groups.block(2).decode(errors="replace"))
    except CutShort:
        return None
    return None if reader.left else parameters
