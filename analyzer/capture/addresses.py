"""IP addresses as text."""

from functools import lru_cache
from ipaddress import ip_address


@lru_cache(maxsize=1 << 14)
def address_pair(pair: bytes) -> tuple[str, str]:
    """A source and a destination as an IP header has them."""
    half = len(pair) // 2
    return _text(pair[:half]), _text(pair[half:])


@lru_cache(maxsize=1 << 14)
def _text(address: bytes) -> str:
    return "{}.{}.{}.{}".format(*address) if len(address) == 4 else str(ip_address(address))
