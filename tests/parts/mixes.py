"""Plays the scripts of several regression cases at once, each as another UE, and compares whole and cut.

python -m tests.parts.mixes [--mixes N] [--seed N]
"""

import argparse
import random
import sys
import tempfile
from functools import cache

from tests.lab.build import build
from tests.lab.script import load
from tests.parts.compare import whole_against_overview, whole_against_parts
from tests.test_cases import case_files

_PLAIN = {"shows", "expect", "script", "alter", "with", "unvaried", "options", "keys"}
_KEYS = (
    ["keylog", "TrK", "InK", "SAKKE-master"],
    ["keylog", "TrK", "InK", "SAKKE-master", "token-key"],
    ["keylog", "TrK", "InK"],
    ["keylog", "TrK", "InK", "CSK", "PCK", "GMK"],
    ["keylog", "wrong TrK", "InK", "wrong CSK"],
    ["SAKKE-master", "KMS-certificate"],
    ["keylog", "RSK"],
    [],
)


@cache
def _script(path):
    case = load(path)
    return {name: case[name] for name in ("script", "alter", "with") if name in case} if set(case) <= _PLAIN else None


def mix(seed):
    """A case, and the names of those that it is made of."""
    chance, files = random.Random(seed), case_files()
    chance.shuffle(files)
    usable = (path for path in files if _script(path))
    chosen = [next(usable) for _ in range(chance.randint(3, 5))]
    case = {"ues": [_script(path) for path in chosen], "keys": chance.choice(_KEYS)}
    return case, [f"{path.parent.name}/{path.stem}" for path in chosen]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--mixes", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0, help="of the first")
    options, wrong, cut_up = parser.parse_args(), 0, 0
    for seed in range(options.seed, options.seed + options.mixes):
        case, names = mix(seed)
        with tempfile.TemporaryDirectory() as folder:
            capture = build(case, folder).capture
            found, cut = whole_against_parts(capture, judge="both")
            found = found or whole_against_overview(capture)[0]
        wrong, cut_up = wrong + bool(found), cut_up + (cut.merged > 1)
        if found:
            print(f"seed {seed}, {names}, keys {case['keys']}:", *found[:4], sep="\n  ", flush=True)
    print(f"{options.mixes} mixes, {cut_up} in several parts, {wrong} differ")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
