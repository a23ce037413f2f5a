"""python -m tests.lab CASE.yaml FOLDER"""

from pathlib import Path

import click

from tests.lab.build import build
from tests.lab.script import ScriptError


@click.command()
@click.argument("case", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def main(case, folder):
    """Writes the capture and key files of CASE into FOLDER, and prints the command that analyses them."""
    try:
        built = build(case, folder, name=case.stem)
    except ScriptError as error:
        raise click.ClickException(f"{case}: {error}") from error
    click.echo(" ".join(["mcx-analyze", *built.arguments]))


main()
