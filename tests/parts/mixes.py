"""Plays the scripts of several regression cases at once, each as another UE, and compares whole and cut.

python -m tests.parts.mixes [--mixes N] [--seed N] [--field]

With --field, each mix is of three captures, rewritten by one of the transforms of tests/field.
"""

import argparse
import random
import sys
import tempfile
from functools import cache
from pathlib import Path
from types import SimpleNamespace

from tests.field import company, survey
from tests.field.recording import ESP
from tests.field.transforms import TRANSFORMS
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
# Not those that add UEs themselves, that need a result, or that know of only one UE's registration.
_REWRITES = [name for name in TRANSFORMS if not name.startswith(("ues-", "keys-rsk", "keys-csk", "esp-"))]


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


def of_scripts(seed, folder):
    """The differences, the `Cut`, and what the mix is made of."""
    case, names = mix(seed)
    capture = build(case, folder).capture
    found, cut = whole_against_parts(capture, judge="both")
    return found or whole_against_overview(capture)[0], cut, f"{names}, keys {case['keys']}"


def in_the_field(seed, folder, name=None):
    chance, pool = random.Random(seed), [*survey.samples(), *survey.lab()]
    name = name or _REWRITES[seed % len(_REWRITES)]
    transform = TRANSFORMS[name]
    first = chance.choice([original for original in pool if transform.fits(original.recording)])
    others = [original for original in pool if original != first and company_fits(original)]
    originals = [first, *chance.sample(others, min(2, len(others)))]
    crowd = SimpleNamespace(recording=company.together([o.recording for o in originals], True, chance))
    files, keys, _ = transform.apply([crowd], None, chance).write(Path(folder))
    found, cut = whole_against_parts(files, keys=tuple(keys), judge="both")
    return found, cut, f"{name} of {[original.path.name for original in originals]}"


def company_fits(original):
    """A changed address would break the integrity check of ESP."""
    return all(packet.protocol != ESP for packet in original.recording.packets)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--mixes", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0, help="of the first")
    parser.add_argument("--field", action="store_true")
    options, wrong, cut_up = parser.parse_args(), 0, 0
    for seed in range(options.seed, options.seed + options.mixes):
        with tempfile.TemporaryDirectory() as folder:
            found, cut, what = (in_the_field if options.field else of_scripts)(seed, folder)
        wrong, cut_up = wrong + bool(found), cut_up + (cut.merged > 1)
        if found:
            print(f"seed {seed}, {what}:", *found[:4], sep="\n  ", flush=True)
    print(f"{options.mixes} mixes, {cut_up} in several parts, {wrong} differ")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
