"""Which UE `--ue` means."""

import re
from ipaddress import ip_address

from analyzer.common.errors import InputError
from analyzer.flows.model import Timeline
from analyzer.result.texts import printable

_LISTED = 10


def select_timelines(timelines: list[Timeline], ue: str, anonymize: bool = False) -> list[Timeline]:
    """Those with this address or identity: one user may sign in on several devices."""
    wanted = _canonical(ue)
    found = [t for t in timelines if wanted in map(_canonical, (t.address, *t.addresses, *t.identities))]
    if found:
        return found
    names = [f"{t.address} ({t.identities[0]})" if t.identities else t.address for t in timelines[:_LISTED]]
    if len(timelines) > _LISTED:
        names.append(f"and {len(timelines) - _LISTED} more")
    listed = f"{len(timelines)}, not listed with --anonymize" if anonymize else ", ".join(names) or "none"
    raise InputError(printable(f"--ue {ue}: no such UE in the capture; it has {listed}").replace("\n", " "))


def _canonical(name: str) -> str:
    name = name.strip().strip("<>[]").lower()
    try:
        return str(ip_address(name))
    except ValueError:
        return re.sub(r"\A(?:sips?|tel):", "", name)
