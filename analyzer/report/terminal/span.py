"""The time span of `--from` and `--to`."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from math import inf

from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.patterns import rare_pattern

_SECONDS = rare_pattern(r"\+?(\d{1,9}(?:\.\d*)?|\.\d+)s?")
_CLOCK = rare_pattern(r"(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?:\d\d)(:\d\d)?([.,]\d+)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?", re.I)
_DAY = 86_400


@dataclass(frozen=True)
class Clock:
    """A time of day as the user wrote it. 14:02 stands for that whole minute."""

    time: time
    day: date | None
    lasts: float


Moment = float | Clock  # a float is seconds from the first frame


@dataclass(frozen=True)
class Span:
    start: float = -inf
    end: float = inf
    zone: tzinfo | None = None  # None for this computer's

    @property
    def narrowed(self) -> bool:
        return self.start > -inf or self.end < inf

    def holds(self, start: float | None, end: float | None = None) -> bool:
        """What has no time of its own is always in view."""
        return start is None or (start <= self.end and (end or start) >= self.start)

    def clock(self, moment: float, pattern: str = "%Y-%m-%d %H:%M:%S") -> str:
        """With the zone named."""
        local = _local(moment, self.zone)
        if local is None:
            return f"{moment:.3f} s after 1970"
        offset = local.strftime("%z")
        return f"{local.strftime(pattern)} UTC" + ("" if offset == "+0000" else f"{offset[:3]}:{offset[3:5]}")


def parse_moment(option: str, text: str) -> Moment:
    if seconds := _SECONDS.fullmatch(text.strip()):
        return float(seconds[1])
    if clock := _CLOCK.fullmatch(text.strip()):
        day, minute, second, fraction, zone = clock.groups("")
        try:
            at = time.fromisoformat(minute.zfill(5) + second + fraction + zone.upper().replace("UTC", "Z"))
            if second or not fraction:
                return Clock(at, date.fromisoformat(day) if day else None, 0 if fraction else 1 if second else 60)
        except ValueError:
            pass
    raise InputError(f"{option} {text!r}: give seconds from the start, or a time such as 14:02, 14:02:30Z or 14:02+01")


def resolve(first: Moment | None, last: Moment | None, start: float | None, end: float | None) -> Span:
    """`start` and `end` are the capture's. A time of day is taken on the day that puts it nearest to the capture."""
    if start is None:
        return Span()
    zone = next((m.time.tzinfo for m in (first, last) if isinstance(m, Clock) and m.time.tzinfo), None)
    since = -inf if first is None else _unix(first, zone, start, start, end or start)
    until = inf
    if last is not None:
        until = _unix(last, zone, start, max(start, since), max(end or start, since))
        until += max(0, last.lasts - 1e-6) if isinstance(last, Clock) else 0
    if until < since:
        raise InputError("--to is earlier than --from")
    return Span(since - 5e-7, until + 5e-7, zone)  # times are rounded to microseconds


def _unix(moment: Moment, zone: tzinfo | None, start: float, low: float, high: float) -> float:
    if not isinstance(moment, Clock):
        return start + moment
    zone = moment.time.tzinfo or zone
    today = (_local(low, zone) or datetime.fromtimestamp(2 * _DAY, UTC)).date()
    try:
        days = [moment.day] if moment.day else [today + timedelta(shift) for shift in (-1, 0, 1)]
        times = [datetime.combine(day, moment.time, zone).timestamp() for day in days]
    except (OverflowError, OSError, ValueError):
        raise InputError("--from and --to: that date is out of range; give seconds from the start") from None
    return min(times, key=lambda at: max(low - at - moment.lasts, at - high, 0))


def _local(moment: float, zone: tzinfo | None) -> datetime | None:
    try:
        return (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=moment)).astimezone(zone)
    except (OverflowError, OSError, ValueError):  # a damaged capture's clock may say anything
        return None
