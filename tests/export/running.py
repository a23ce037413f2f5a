"""The command and tshark, as a user runs them."""

import subprocess

from click.testing import CliRunner

from analyzer.cli.analyze import main


def call(*arguments, **options):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)


def given(folder, entry):
    """The arguments for an entry of a manifest."""
    return [folder / entry["file"], *(word for name in entry["keys"] for word in ("--keys", folder / name))]


def tshark(path, *names):
    """Each packet's values of these fields, with no key and no Decode As."""
    command = ["tshark", "-n", "-r", path, "-T", "fields", "-E", "aggregator=\x1f", *(f"-e{name}" for name in names)]
    lines = subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace").split("\n")[:-1]
    return [
        {
            name: text.split("\x1f") if text else []
            for name, text in zip(names, line.rstrip("\r").split("\t"), strict=True)
        }
        for line in lines
    ]
