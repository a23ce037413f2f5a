"""A rule judges one side. A breach of that side FAILs, and one of the other side is an excuse."""

from collections.abc import Sequence

from analyzer.common.errors import InputError
from analyzer.conformance.language.rulebook import Rulebook
from analyzer.flows.model import Sender

PARTY: dict[Sender, str] = {"ue": "UE", "network": "network"}
VENDOR: dict[Sender, str] = {"ue": "the UE's vendor", "network": "the server's vendor"}
OTHER: dict[Sender, Sender] = {"ue": "network", "network": "ue"}
# For a deviation of this side, in a rule that judges the other.
EXCUSED: dict[Sender, str] = {
    "network": "This proves nothing against the UE. Find out why the network did so, put that right and run again.",
    "ue": "This proves nothing against the server. Find out why the UE did so, put that right and run again.",
}
_CHOICES: dict[str, tuple[Sender, ...]] = {"ue": ("ue",), "server": ("network",), "both": ("ue", "network")}


def listed_sides(rulebook: Rulebook, judge: str, case_ids: Sequence[str]) -> dict[Sender, list[str]]:
    """The sides whose verdicts are listed, each with the cases named for it; none stands for all that are seen."""
    if judge not in _CHOICES:
        raise InputError(f"--judge {judge}: name one of {', '.join(_CHOICES)}")
    named: dict[Sender, list[str]] = {}
    for case in rulebook.select(case_ids):
        named.setdefault(case.judged, []).append(case.id)
    if judge == "server" and "ue" in named:
        raise InputError(f"--case {named['ue'][0]} judges the UE; use --judge both, or leave out --judge")
    sides = named if named and judge == "ue" else _CHOICES[judge]
    return {side: named.get(side, []) for side in _CHOICES["both"] if side in sides}
