"""The key chain: what opened what, what stayed closed and which key would open it, and keys that opened nothing."""

from analyzer.report.terminal.page import Page, dim, shortened
from analyzer.report.wording import counted, listed
from analyzer.result.model import Closed, Key, Result, Variant, cite

_ONE_BY_ONE = 3  # keys of one type under one parent, past which they share a line
_DEEPEST = 8
_CLOSED_SHOWN = 12
_VERIFYING = ("InK", "KMS-certificate", "token-key")
_KEY_LOG = "TLS-secret"


def key_chain(page: Page, result: Result) -> None:
    if not (result.keys or result.closed or result.variants):
        return
    page.heading("Key chain")
    children: dict[int | None, list[Key]] = {}
    for key in result.keys:
        if not (key.supplied and key.unused):
            children.setdefault(key.parent, []).append(key)
    _tree(page, children.pop(None, []), children, 0)
    _idle(page, [key for key in result.keys if key.supplied and key.unused])
    _closed(page, result.closed)
    _variants(page, result.variants)


def _alike(keys: list[Key]) -> list[list[Key]]:
    by_type: dict[tuple[str, bool], list[Key]] = {}
    for key in keys:
        by_type.setdefault((key.type, bool(key.refused)), []).append(key)
    groups: list[list[Key]] = []
    for (kind, _), group in by_type.items():
        groups += [group] if len(group) > _ONE_BY_ONE or kind == _KEY_LOG else [[key] for key in group]
    return groups


def _name(keys: list[Key]) -> str:
    first = keys[0]
    if first.type == _KEY_LOG:
        return f"TLS key log, {counted(sum(key.count for key in keys), 'line')}"
    return f"{first.type} x{len(keys):,}" if len(keys) > 1 else f"{first.type} {shortened(first.id, 60)}".rstrip()


def _origin(keys: list[Key]) -> str:
    first = keys[0]
    if first.frame is not None:
        return f"{first.origin}, {cite(first.frame, first.file)}" + (", ..." if len(keys) > 1 else "")
    if len(keys) == 1 and first.count == 1:
        return first.origin
    return listed(list(dict.fromkeys(key.source for key in keys)), 2)


def _tree(page: Page, level: list[Key], children: dict[int | None, list[Key]], depth: int) -> None:
    for keys in _alike(level):
        margin = "  " + "   " * depth
        page.line(dim(margin[:-3] + "-> " if depth else margin), (_name(keys), "bold"), "  ", dim(_origin(keys)))
        margin += "   "
        if opened := list(dict.fromkeys(item.what for key in keys for item in key.opened)):
            verb = "verified " if keys[0].type in _VERIFYING else "opened "
            page.line(margin, dim(verb), listed([shortened(what, 100) for what in opened], 2))
        if keys[0].refused:
            page.line(margin, ("did not fit ", "yellow"), keys[0].refused)
        if len(keys) == 1 and keys[0].key and keys[0].type != _KEY_LOG:
            page.line(margin, dim("key "), shortened(keys[0].key, 600))
        below = [child for key in keys for child in children.pop(key.index, [])]
        if below and depth < _DEEPEST:
            _tree(page, below, children, depth + 1)


def _idle(page: Page, keys: list[Key]) -> None:
    spare = []
    for group in _alike(keys):
        if group[0].refused:
            page.line("  ", ("wrong key", "bold yellow"), " ", f"{_name(group)} ({_origin(group)}): {group[0].refused}")
        else:
            spare.append(f"{_name(group)} ({_origin(group)})")
    if spare:
        page.line("  ", dim("opened nothing: "), "; ".join(spare))


def _closed(page: Page, closed: list[Closed]) -> None:
    groups: dict[tuple[str, str], list[Closed]] = {}
    for item in closed:
        groups.setdefault((item.cause, item.remedy), []).append(item)
    for (cause, remedy), items in list(groups.items())[:_CLOSED_SHOWN]:
        names = [f"{shortened(item.what, 100)} ({cite(item.frame, item.file)})" for item in items]
        page.line("  ", ("closed", "bold yellow"), " ", listed(names, 2))
        page.line("     ", f"{cause}: {items[0].reason}")
        if remedy:
            page.line("     ", dim("to open: "), remedy)
    if rest := sum(len(items) for items in list(groups.values())[_CLOSED_SHOWN:]):
        page.line("  ", f"{rest:,} more stayed closed: see the report, or name one --ue.")


def _variants(page: Page, variants: list[Variant]) -> None:
    groups: dict[tuple[str, str], list[Variant]] = {}
    for variant in variants:
        groups.setdefault((variant.point, variant.text), []).append(variant)
    for (point, text), found in groups.items():
        senders = listed([f"{variant.sender} ({cite(variant.frame, variant.file)})" for variant in found], 2)
        page.line("  ", (f"variant {point}", "cyan"), " ", f"{senders}: {text}")
