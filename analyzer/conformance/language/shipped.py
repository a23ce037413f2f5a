"""The shipped rules alone. They are compiled once and stored, since that takes longer than to read a small capture.

The cases of each service are stored apart, and loaded when one is first asked for. Their places name the rule files
from the rule folder on.
"""

import hashlib
import pickle
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from analyzer.common.errors import InputError
from analyzer.common.textfile import read_bytes
from analyzer.conformance.language import files
from analyzer.conformance.language.model import Case
from analyzer.conformance.language.rulebook import Entry, Rulebook
from analyzer.conformance.language.store import Store

_PROTOCOL = 5  # which every supported Python reads
_HERE = Path(__file__).parent
# Beside this package, what has a say in a compiled rule.
_CODE = ("conformance/codes.py", "protocols/control_tables.py", "common/*.py")


def shipped_rulebook(release: int, store: Store) -> Rulebook:
    stamp = _stamp()

    def stored(name: str, make: Callable[[], object]) -> Any:
        data: bytes | memoryview | None = next(store.read(f"{name}-{release}", stamp), None)
        if data is None:
            data = pickle.dumps(make(), _PROTOCOL)
            if _stamp() != stamp:
                raise InputError("the shipped rule files changed during the run")
            store.write(f"{name}-{release}", stamp, data)
        return pickle.loads(data)

    def cases_of(service: str) -> Any:
        return stored(f"cases-{service or 'any'}", partial(_compile_cases, service, release, store))

    rulebook: Rulebook = stored("rulebook", partial(_compile_all, release, store))
    rulebook.cases = _Cases(rulebook.entries, cases_of)
    return rulebook


def _compile_all(release: int, store: Store) -> Rulebook:
    from analyzer.conformance.language.compile_rules import compile_rules

    return replace(compile_rules(release=release, store=store), cases={})


def _compile_cases(service: str, release: int, store: Store) -> dict[str, Case]:
    from analyzer.conformance.language.compile_rules import RuleCompiler
    from analyzer.conformance.language.library import Library

    rules = Library(root=files.shipped_rules())
    rules.add_shipped(store)
    return RuleCompiler(rules, release).cases_for(service)


def _stamp() -> bytes:
    """It changes with the rule files, and with the code that compiles them."""
    folder, digest = files.shipped_rules(), hashlib.sha256()
    code = [*_HERE.glob("*.py"), *(path for pattern in _CODE for path in _HERE.parents[1].glob(pattern))]
    for path in [*files.rule_files(folder), *sorted(code, key=str)]:
        digest.update(f"\0{path.name}\0".encode() + read_bytes(path))
    return digest.digest()


class _Cases(Mapping[str, Case]):
    def __init__(self, entries: dict[str, Entry], load: Callable[[str], dict[str, Case]]) -> None:
        self._entries, self._load = entries, load
        self._by_service: dict[str, dict[str, Case]] = {}

    def __getitem__(self, name: str) -> Case:
        service = self._entries[name].service
        return (self._by_service.get(service) or self._by_service.setdefault(service, self._load(service)))[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)
