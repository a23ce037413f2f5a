"""What a recorded capture filter (pcap-filter) may have kept out of the file."""

import re

from analyzer.common.patterns import rare_pattern

_LONGEST = 2000
_EXCLUSION = rare_pattern(r"(?:\bnot\b|!(?!=))\s*(?:\([^()]*\)|(?:(?!\band\b|\bor\b|&&|\|\|)[^()])*)")
_BY_PORT = re.compile(r"\b(?:port|portrange|tcp|udp|sctp|esp|proto)\b")
_MC_TRAFFIC = rare_pattern(
    r"\b(?:(?:tcp|udp|ip6?)\b(?!\s+(?:(?:src|dst)\s+)?(?:port|host|net)\b)|(?:esp|portrange|sips?|https?)\b"
    r"|(?<![.:])(?:506[01]|443|80|4500)\b(?![.:]))"
)


def limits_ports(expression: str) -> bool:
    """Whether it keeps only some ports or protocols, or excludes one that MC traffic uses."""
    expression = expression[:_LONGEST]
    excluded = " ; ".join(_EXCLUSION.findall(expression))
    return bool(_BY_PORT.search(_EXCLUSION.sub("", expression)) or _MC_TRAFFIC.search(excluded))


def is_harmless(expression: str) -> bool:
    """It only excludes other applications' ports, as `not port 22` does."""
    rest = re.sub(r"\b(?:and|or)\b|[&|()\s]", "", _EXCLUSION.sub("", expression[:_LONGEST]))
    return not (rest or limits_ports(expression) or re.search(r"\b(?:host|net)\b", expression))
