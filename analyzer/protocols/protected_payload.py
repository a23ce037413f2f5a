"""The protected payload of TS 33.180 8.5.4, and the key parameters (E.6) that an I_MESSAGE carries in one."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.crypto import kdf
from analyzer.crypto.content import TAG_SIZE, open_gcm
from analyzer.protocols.octets import CutShort, Octets

AES_GCM = (1, 2)  # with 128- and 256-bit keys
_KEY_SIZES = {1: 16, 2: 32}
_WITH_GROUPS = (0, 4, 6)  # GMK, MKFC and MuSiK (E.6.3)
_GROUP_ID = 0x7B


@dataclass(slots=True)
class ProtectedPayload:
    algorithm: int
    iv: bytes
    key_id: bytes
    header: bytes  # the associated data
    sealed: bytes
    trailer: bytes  # a signature or an I_MESSAGE may follow
    extra_octet: bool  # the optional signalling algorithm

    def open(self, dppk: bytes) -> bytes | None:
        """Under a CSK the algorithm gives the length of the cipher key, and otherwise the DPPK does (F.1.5)."""
        for size in dict.fromkeys([_KEY_SIZES.get(octet, len(dppk)) for octet in (*self.header[11:-20], 0)]):
            if (plain := open_gcm(kdf.dpck(dppk, self.key_id, size), self.iv, self.sealed, self.header)) is not None:
                return plain
        return None


@dataclass(slots=True)
class KeyParameters:
    key_type: int
    status: int
    activation: int
    expiry: int
    text: str
    groups: list[str] = field(default_factory=list)

    @property
    def revoked(self) -> bool:
        return not self.status & 1  # E.6.9


def layouts(octets: bytes) -> list[ProtectedPayload]:
    """The ways in which these octets are a protected payload, those that use them up exactly first."""
    found = []
    for extra_octet in (False, True):
        # Message type, time, payload ID and sequence number take 11 octets. Then come the algorithm, the IV, the key
        # ID, an IEI on which senders differ, and the length.
        iv = 12 + extra_octet
        key_id, iei, start = iv + 16, iv + 20, iv + 23
        end = start + int.from_bytes(octets[iei + 1 : start])
        if start + TAG_SIZE <= end <= len(octets):
            header = octets[:iei]
            found.append(
                ProtectedPayload(
                    header[iv - 1],
                    header[iv:key_id],
                    header[key_id:],
                    header,
                    octets[start:end],
                    octets[end:],
                    extra_octet,
                )
            )
    return sorted(found, key=lambda payload: bool(payload.trailer)) if len(found) > 1 else found


def key_parameters(plain: bytes) -> KeyParameters | None:
    """With the IEI and the length of E.6.1, or without if the payload element of the wrapper stands for them."""
    prefixed = len(plain) > 3 and int.from_bytes(plain[1:3]) == len(plain) - 3
    reader = Octets(plain[3:] if prefixed else plain)
    try:
        numbers = reader.number(1), reader.number(4), reader.number(5), reader.number(5)
        parameters = KeyParameters(*numbers, reader.block(2).decode(errors="replace"))
        groups = Octets(
            reader.block(2)[1:] if reader.left and parameters.key_type in _WITH_GROUPS else b""
        )  # without their count
        while groups.left and groups.number(1) == _GROUP_ID:
            parameters.groups.append(groups.block(2).decode(errors="replace"))
        if parameters.key_type not in _WITH_GROUPS and reader.left in (2, 3):
            reader.rest()  # an empty list of groups
        while reader.left:  # reserved elements (E.6.6)
            reader.take(1)
            reader.block(2)
    except CutShort:
        return None
    return parameters
