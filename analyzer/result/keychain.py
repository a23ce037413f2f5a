"""The keyring as the keys of a result."""

from analyzer.keys import keyring
from analyzer.result.messages import Locate
from analyzer.result.model import Key, Opened


def key_entries(keys: list[keyring.Key], locate: Locate, show_secrets: bool) -> list[Key]:
    """One entry for each key, but one for all key-log lines of a connection, and one for all that opened nothing."""
    groups: dict[object, list[keyring.Key]] = {}
    for key in keys:
        groups.setdefault(key.id if isinstance(key, keyring.TlsSecret) else key, []).append(key)
    parents = {key.parent for key in keys}
    spare: list[keyring.Key] = []
    kept = []
    for name, group in groups.items():
        if isinstance(name, str) and not any(key.opened or key.refused or key in parents for key in group):
            spare += group
        else:
            kept.append(group)
    indexes: dict[keyring.Key | None, int] = {key: index for index, group in enumerate(kept) for key in group}
    entries = []
    for index, group in enumerate(kept):
        key = next((key for key in group if key.opened), group[0])
        file, frame = locate(key.frame) if key.frame is not None else (None, None)
        opened = {what: at for member in reversed(group) for what, at in member.opened.items()}
        entries.append(
            Key(
                index=index,
                type=key.type,
                id=key.id,
                origin=key.origin,
                supplied=key.frame is None and key.parent is None,
                frame=frame,
                file=file,
                parent=indexes.get(key.parent),
                opened=[_opened(what, at, locate) for what, at in sorted(opened.items(), key=lambda item: item[1])],
                refused=next((member.refused for member in group if member.refused), ""),
                unused=not opened and parents.isdisjoint(group),
                count=len(group),
                key=key.value.hex() if show_secrets else None,
            )
        )
    if spare:
        origins = dict.fromkeys(Key(type=key.type, origin=key.origin).source for key in spare)
        origin = ", ".join(list(origins)[:5])
        entries.append(Key(index=len(entries), type=spare[0].type, origin=origin, unused=True, count=len(spare)))
    return entries


def _opened(what: str, frame: int, locate: Locate) -> Opened:
    file, number = locate(frame)
    return Opened(what=what, frame=number, file=file)
