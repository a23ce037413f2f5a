"""Which UE `--ue` means, and which call `--call`."""

import re
from collections.abc import Sequence
from ipaddress import ip_address
from typing import Protocol, TypeVar

from analyzer.common.errors import InputError
from analyzer.common.patterns import rare_pattern
from analyzer.result.model import Message, Result, cite
from analyzer.result.texts import printable

_LISTED = 10
_NUMBER = rare_pattern(r"\+?\d[\d ()-]*")


class _Named(Protocol):
    address: str
    identities: list[str]

    @property
    def addresses(self) -> set[str] | list[str]: ...


Device = TypeVar("Device", bound=_Named)


def matching_timelines(timelines: list[Device], ue: str) -> list[Device]:
    """Those with this address or identity; failing that, with this user part; or with an identity that holds it."""
    wanted = _canonical(ue)
    found = [t for t in timelines if _is_named(t, wanted)]
    if not found and wanted and not _is_address(wanted):
        found = [t for t in timelines if wanted in map(_user_part, t.identities)]
        found = found or [t for t in timelines if any(_holds(_canonical(name), wanted) for name in t.identities)]
    return found


def select_timelines(timelines: list[Device], ue: str, anonymize: bool = False) -> list[Device]:
    """The matching ones, if they are named in full or are of one user, who may have several devices."""
    found = matching_timelines(timelines, ue)
    if found and (_is_named(found[0], _canonical(ue)) or len({_canonical(t.identities[0]) for t in found}) == 1):
        return found
    problem = "it fits several UEs:" if found else "no such UE in the capture; it has"
    candidates = found or timelines
    names = [f"{t.address} ({t.identities[0]})" if t.identities else t.address for t in candidates]
    listed = f"{len(candidates)}, not listed with --anonymize" if anonymize else _some(names, "more")
    raise InputError(printable(f"--ue {ue}: {problem} {listed}").replace("\n", " "))


def select_call(result: Result, call: str) -> list[Message]:
    """The messages of the dialog with this Call-ID, or else of the call with this number."""
    found = [message for message in result.messages if message.dialog == call]
    found = found or [message for message in result.messages if message.call and str(message.call) == call]
    if found:
        return found
    names = [
        f"{number} ({', '.join([*entry.dialogs[:1], cite(entry.frame, entry.file)])})"
        for number, entry in enumerate(result.calls, 1)
    ]
    whose = "the capture" if result.only_ue is None else "this UE"
    listed = _some(names, "more, which --calls lists")
    raise InputError(f"--call {call}: no such call; {whose} has {listed}".replace("\n", " "))


def _is_named(device: _Named, wanted: str) -> bool:
    return wanted in map(_canonical, (device.address, *device.addresses, *device.identities))


def _some(names: Sequence[str], rest: str) -> str:
    more = [f"and {len(names) - _LISTED} {rest}"] if len(names) > _LISTED else []
    return ", ".join([*names[:_LISTED], *more]) or "none"


def _holds(identity: str, part: str) -> bool:
    """A number may be written with separators, and with the trunk or international prefix in place of +."""
    if not _NUMBER.fullmatch(part):
        return part in identity
    digits, user = re.sub(r"\D", "", part), re.sub(r"[().-]", "", _user_part(identity))
    national = digits.lstrip("0")
    return digits in user or (len(national) > 5 and user.startswith("+") and user.endswith(national))


def _user_part(identity: str) -> str:
    return re.split("[@;]", _canonical(identity))[0]


def _is_address(name: str) -> bool:
    try:
        ip_address(name)
    except ValueError:
        return False
    return True


def _canonical(name: str) -> str:
    name = name.strip().strip("<>[]").lower()
    return str(ip_address(name)) if _is_address(name) else re.sub(r"\A(?:sips?|tel):", "", name)
