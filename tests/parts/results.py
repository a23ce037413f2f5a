"""Writes each shared capture's result to a folder: python -m tests.parts.results HOW...

HOW is a number of jobs, whose folder has that name, or a scheduler's address, whose folder is `cluster`. It prints
how many processes it forked. A process of its own has no thread of another test, which would keep it from forking.
"""

import gc
import json
import sys
from pathlib import Path

from analyzer import InputError, analyze
from tests.shared import SHARED


def shared_captures():
    for manifest in sorted((SHARED / "captures").glob("*/manifest.json")):
        for number, entry in enumerate(json.loads(manifest.read_text(encoding="utf-8"))):
            files = [manifest.parent / name for name in entry.get("files") or [entry["file"]]]
            keys = [manifest.parent / name for name in entry.get("keys", [])]
            yield f"{manifest.parent.name}-{number}-{files[0].name}", files, keys


def main(ways):
    gc.set_threshold(200_000)
    forks = []
    sys.addaudithook(lambda event, _: event == "os.fork" and forks.append(event))
    for name, files, keys in shared_captures():
        for how in ways:
            folder, options = (
                (Path(how), {"jobs": int(how)}) if how.isdigit() else (Path("cluster"), {"scheduler": how})
            )
            try:
                text = analyze(files, keys=keys, **options).to_json()
            except InputError as error:
                text = str(error)
            folder.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    print(len(forks))


if __name__ == "__main__":
    main(sys.argv[1:])
