"""What the layers report about the capture itself, as opposed to the devices in it."""

from bisect import insort
from dataclasses import field
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.common.ties import Ties
from analyzer.common.values import Endpoint, Stamp, Unreadable

Severity = Literal["error", "warning", "info"]
Side = Literal["ue", "network", "capture"]
Protocol = Literal["http", "sip", "msrp", "control", "mbms", "media", "tls"]

ANY_PROTOCOL: frozenset[Protocol] = frozenset({"http", "sip", "msrp", "control", "media", "tls"})
FRAMES_KEPT = 20
SUBJECTS_PER_CODE = 200


@dataclass(frozen=True, slots=True)
class Code:
    """A kind of finding. Its name is stable; each package lists its own in `codes.py`."""

    name: str
    severity: Severity
    meaning: str
    remedy: str
    side: Side = "capture"


@dataclass(slots=True)
class Notice:
    """All occurrences of one code with one text."""

    code: Code
    text: str
    addresses: tuple[str, ...]
    remedy: str
    frames: list[int] = field(default_factory=list)  # the first few
    count: int = 0


@dataclass(slots=True)
class Gap:
    """A stretch in which a message could have been sent without our reading it."""

    start: Stamp  # the last frame known to precede what is hidden, or the first closed frame
    end: Stamp
    src: Endpoint | None  # sender of what is hidden; None for anyone, port 0 for any port
    dst: Endpoint | None
    hides: frozenset[Protocol]
    why: Unreadable
    server_name: str | None = None  # of a closed TLS connection


class Health:
    """Collects notices and gaps during one pass over the capture."""

    def __init__(self) -> None:
        self.gaps: list[Gap] = []
        self.ties = Ties()
        # By source and destination address: first and last frame of each stretch that provably lacks no SIP datagram.
        self.unbroken: dict[tuple[str, str], list[tuple[int, int]]] = {}
        self._notices: dict[str, dict[tuple[str, tuple[str, ...]], Notice]] = {}

    def notice(
        self, code: Code, frame: int | None, text: str = "", addresses: tuple[str, ...] = (), remedy: str = ""
    ) -> None:
        """Repeats fold into one notice, so a flood costs no memory. `text` and `remedy` default to the code's."""
        notice = self._subject(code, text, addresses, remedy)
        notice.count += 1
        if frame is not None:
            _keep(notice.frames, frame)

    def repeat(self, other: Notice) -> None:
        """Takes over what was noticed elsewhere."""
        notice = self._subject(other.code, other.text, other.addresses, other.remedy)
        notice.count += other.count
        for frame in other.frames:
            _keep(notice.frames, frame)

    @property
    def notices(self) -> list[Notice]:
        return [notice for subjects in self._notices.values() for notice in subjects.values()]

    def _subject(self, code: Code, text: str, addresses: tuple[str, ...], remedy: str) -> Notice:
        subjects, text = self._notices.setdefault(code.name, {}), text or code.meaning
        if (text, addresses) not in subjects and len(subjects) >= SUBJECTS_PER_CODE:
            text, addresses, remedy = code.meaning, (), ""
        notice = subjects.get((text, addresses))
        if notice is None:
            notice = subjects[text, addresses] = Notice(code, text, addresses, remedy or code.remedy)
        return notice


def _keep(frames: list[int], frame: int) -> None:
    """The lowest, in whatever order they come."""
    if (len(frames) < FRAMES_KEPT or frame < frames[-1]) and frame not in frames:
        insort(frames, frame)
        del frames[FRAMES_KEPT:]
