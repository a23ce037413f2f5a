"""Takes the secrets out of a result: by their place, and by their value wherever else they turn up.

Equal secrets get equal masks, such as "[token 1]", so that expected beside observed still tells.
"""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from functools import lru_cache
from itertools import accumulate

from analyzer.common.patterns import rare_pattern
from analyzer.keys.keyring import Key, KmsCertificate, TlsSecret, TokenKey
from analyzer.result import secret_places
from analyzer.result.secret_places import in_value, is_user_name, kind_of, kind_of_field
from analyzer.result.secret_values import SHORTEST, Needles

Span = tuple[int, int, str]  # start, end, secret

_BATCH = 512  # texts searched for places at a time
_KEY = rare_pattern(r"(?i)(?:key|_k|_opc?|_trk|_ink|_csk|_pck|_gmk|_psk|_rsk|_ssk)\Z")
MASK = re.compile(r"\[[a-z]+ \d+\]")
_HEX = re.compile(r"[\dA-F]{16,}")
_AS_ASCII = bytes(min(octet, 127) for octet in range(256))
# Cookies hold languages and host names too, so their values are not looked for elsewhere.
_ONLY_IN_PLACE = ("cookie",)


def secret_pixit(values: Mapping[str, str], declared: Container[str]) -> list[tuple[str, str]]:
    """Those that a rule file declares secret, and those whose name says so."""
    return [(n, value) for n, value in values.items() if value and (n in declared or kind_of(n) or _KEY.search(n))]


@lru_cache(maxsize=4096)
def may_be_secret(field: str) -> bool:
    """By its name, or as a parameter of a login form, which may be called anything."""
    return kind_of_field(field) is not None or (field.startswith(("form.", "params.")) and not is_user_name(field))


class Masker:
    def __init__(self, keys: Iterable[Key] = (), secrets: Iterable[str] = (), pixit: Iterable[tuple[str, str]] = ()):
        """`pixit` holds the names and values that `secret_pixit` picks."""
        self._kinds: dict[str, str] = {}
        self._masks: dict[str, str] = {}
        self._numbers: Counter[str] = Counter()
        self._needles = Needles()
        self._passwords: set[str] = set()
        self._pixit = dict(pixit)
        for name, value in self._pixit.items():
            self._learn(kind_of(name) or "secret", value)
        for key in keys:
            self._learn_key(key)
        for secret in sorted(secrets):
            self._learn("secret", secret)

    def field(self, name: str, value: str) -> str:
        """A value of a message's field: masked now if the field's name says that it is secret."""
        kind = kind_of_field(name)
        if kind is None and value in self._passwords and may_be_secret(name):
            kind = "password"
        found = in_value(kind, value) if kind else None
        if found is None:
            return value
        self._learn(found.kind, found.value)
        return value[: found.start] + self._mask(found.value)

    def alone(self, text: str) -> str:
        """A body part that is nothing but a password is masked, however weak that is."""
        return self._mask(text) if text in self._passwords else text

    def holds_secret(self, octets: bytes) -> bool:
        """Whether binary data has text in it, UTF-16 included, that a hex dump would carry past the masks."""
        data = b"\n" + octets.replace(b"\0", b"").decode("ascii", "replace").encode()
        return any(secret_places.find(data, self._passwords)) or any(self._needles.find(data))

    def blanked(self, octets: bytes) -> bytes:
        """Binary data with each secret in it overwritten, so that its length fields stay right."""
        spans = [(start // 2, (end + 1) // 2) for start, end, _ in self._needles.find(octets.hex().encode())]
        for first, step in ((0, 1), (0, 2), (1, 2)):  # also UTF-16, in either order
            text = b"\n" + octets[first::step]
            found = [
                (place.start, place.end) for place in secret_places.find(text.translate(_AS_ASCII), self._passwords)
            ]
            found += [(start, end) for start, end, _ in self._needles.find(text)]
            spans += [(first + (start - 1) * step, first + (end - 2) * step + 1) for start, end in found]
        blank = bytearray(octets)
        for start, end in spans:
            blank[start:end] = b"*" * (end - start)
        return bytes(blank)

    def texts(self, texts: list[str]) -> list[str]:
        """Mask printable texts. A secret that one of them shows by its place is found in all by its value."""
        spans: dict[int, list[Span]] = {}
        for first in range(0, len(texts), _BATCH):
            batch = [text.encode() for text in texts[first : first + _BATCH]]
            starts = list(accumulate((len(data) + 1 for data in batch), initial=1))
            for start, end, kind, value in secret_places.find(b"\0" + b"\0".join(batch), self._passwords):
                if not MASK.match(value):
                    index = bisect_right(starts, start) - 1
                    spans.setdefault(first + index, []).append((start - starts[index], end - starts[index], value))
                    self._learn(kind, value)
        masked = list(texts)
        for index, data in enumerate(map(str.encode, texts)):
            found = self._needles.find(data) if len(data) >= SHORTEST else []
            if found or index in spans:
                masked[index] = self._apply(data, spans.get(index, []) + found)
        return masked

    def _learn(self, kind: str, value: str) -> None:
        known = self._kinds.get(value)
        if known in (None, "secret") and value:
            self._kinds[value] = kind
            if kind in ("password", "secret"):
                self._passwords.add(value)
            if known is None and kind not in _ONLY_IN_PLACE:
                self._needles.add_text(value)

    def _learn_key(self, key: Key) -> None:
        if isinstance(key, TokenKey | KmsCertificate):
            return
        for octets in (key.value, *(getattr(key, part, b"") for part in ("integrity_key", "opc", "salt"))):
            if octets and (secret := octets.hex()) not in self._kinds:
                self._kinds[secret] = "key"
                # A browser's key log has lines by the hundred thousand, and no protocol sends them in base64.
                (self._needles.add_hex if isinstance(key, TlsSecret) else self._needles.add_octets)(octets, secret)

    def _mask(self, secret: str) -> str:
        kind = self._kinds.get(secret, "secret")
        if _HEX.fullmatch(secret):
            secret = secret.lower()
        if secret not in self._masks:
            self._numbers[kind] += 1
            self._masks[secret] = f"[{kind} {self._numbers[kind]}]"
        return self._masks[secret]

    def _apply(self, data: bytes, spans: list[Span]) -> str:
        pieces, done = [], 0
        for start, end, secret in sorted(spans, key=lambda span: (span[0], -span[1])):
            if start >= done:
                pieces += [data[done:start].decode(errors="ignore"), self._mask(secret)]
            done = max(done, end)
        return "".join(pieces) + data[done:].decode(errors="ignore")
