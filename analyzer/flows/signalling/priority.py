"""Resource-Priority values (RFC 4412): those of a SIP request, and those that a service configuration gives."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields

_MC_NAMESPACES = ("mcpttp", "mcpttq")  # RFC 8101
_LEVELS = ("emergency", "imminent-peril", "normal")  # TS 24.379 6.2.8.1.15


def describe_priority(fields: Fields) -> None:
    values = fields.get("value.resource-priority")
    if isinstance(values, Unreadable):
        fields.close(values, "priority")
    elif values:
        fields.update(_priorities(values))


@lru_cache(64)
def _priorities(values: tuple[str, ...]) -> Mapping[str, Value]:
    namespaces = [value.partition(".")[0].lower() for value in values]
    own = [value for value, namespace in zip(values, namespaces, strict=True) if namespace in _MC_NAMESPACES]
    repeated = [name for name, count in Counter(namespaces).items() if count > 1]
    return {name: tuple(texts) for name, texts in (("priority.mc", own), ("priority.repeated", repeated)) if texts}


def describe_configured_priorities(fields: Fields) -> None:
    fields.derive(_FAMILIES)


def _configured(fields: Fields, level: str) -> Value:
    if level not in _LEVELS:
        return ()
    namespaces = fields.get(f"xml.{level}-resource-priority/resource-priority-namespace")
    priorities = fields.get(f"xml.{level}-resource-priority/resource-priority-priority")
    if isinstance(namespaces, Unreadable):
        return namespaces
    if isinstance(priorities, Unreadable):
        return priorities
    return (f"{namespaces[0]}.{priorities[0]}",) if namespaces and priorities else ()


_FAMILIES = {"priority": _configured}
