"""The options of `mcx-analyze`. Only click is imported up here, so that `--help` is quick."""

import atexit
import gc
import os
from pathlib import Path
from typing import Any

import click

from analyzer import __version__
from analyzer.cli.console import Command
from analyzer.cli.leaving import as_process

_PATH = click.Path(path_type=Path, readable=False)  # whoever opens it says what is wrong with it
_TABLES = click.Choice(["steps", "findings", "messages", "timings", "calls", "ues"])
_SIDES = click.Choice(["ue", "server", "both"])
_LEVELS = click.Choice(["error", "warning"])
_EPILOG = """\b
Exit status: 0 all PASS; 1 any FAIL, or a finding under --fail-on; 3 no FAIL
but some INCONCLUSIVE, or nothing to judge; 2 wrong call or unusable input."""


def _print_schema(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from analyzer.report.schema import render_schema

        click.echo(render_schema(), nl=False)
        context.exit()


@click.command("mcx-analyze", cls=Command, epilog=_EPILOG, context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("captures", metavar="CAPTURE...", nargs=-1, required=True, type=_PATH)
@click.option("--keys", metavar="FILE", multiple=True, type=_PATH, help="A key log, PEM key, esp_sa or YAML key file.")
@click.option("--case", "cases", metavar="ID", multiple=True, help="Judge the capture as a run of this case only.")
@click.option("--pixit", metavar="FILE", type=_PATH, help="The lab's px_, tsc_ and pc_ values.")
@click.option("--rules", metavar="DIR", multiple=True, type=_PATH, help="Add or override rules.")
@click.option("--waivers", metavar="FILE", type=_PATH, help="Accepted deviations.")
@click.option("--ue", metavar="ADDRESS_OR_ID", help="Keep only this UE. Part of an identity or a number will do.")
@click.option("--judge", type=_SIDES, default="ue", help="Whose verdicts are listed and count.  [default: ue]")
@click.option("--release", metavar="N", type=int, help="The device's 3GPP release. Later demands are only notes.")
@click.option("--fail-on", type=_LEVELS, help="Also exit with 1 for a finding of this severity or worse.")
@click.option("--access-time-limit", metavar="MS", default=300.0, help="A later grant is slow.  [default: 300]")
@click.option("--html", metavar="PATH", type=_PATH, help="The report.  [default: reports/<capture>.html]")
@click.option("--no-html", is_flag=True, help="Write no report.")
@click.option("--json", metavar="PATH", type=_PATH, help="Write the whole result as JSON.")
@click.option("--junit", metavar="PATH", type=_PATH, help="Write incidents, verdicts and findings as JUnit XML.")
@click.option("--csv", metavar="PATH", type=_PATH, help="Write a table as CSV.")
@click.option("--csv-table", type=_TABLES, help="Which table.  [default: steps]")
@click.option("--export-pcap", metavar="PATH", type=_PATH, help="Write a decrypted pcapng, with findings as comments.")
@click.option("--export-rtp", is_flag=True, help="Put decrypted RTP in it too.")
@click.option("--export-media", metavar="DIR", type=_PATH, help="Write each talk burst, decrypted, as WAV or MP4.")
@click.option("--embed-audio", is_flag=True, help="Put the speech in the report, to be played there.")
@click.option("--call", metavar="CALL", help="Show or export only this call: its number in --calls, or a Call-ID.")
@click.option("--details", is_flag=True, help="Print every verdict, the evidence, the key chain, timings and media.")
@click.option("--explain", is_flag=True, help="Print every step, and why a message was taken for it.")
@click.option("--calls", is_flag=True, help="Print a table of the calls and of the UEs.")
@click.option("--compare", metavar="GOOD", type=_PATH, help="Print where this run differs from that good one.")
@click.option("--flow", is_flag=True, help="Print the ladder of messages.")
@click.option("--frame", metavar="N", type=click.IntRange(min=1), help="Print this frame's message, decrypted.")
@click.option("--from", "since", metavar="TIME", help="Narrow the view: seconds from the start, or 14:02[:30][Z|+01].")
@click.option("--to", "until", metavar="TIME", help="Likewise. A time without a zone is in this computer's.")
@click.option("--show-secrets", is_flag=True, help="Do not mask passwords, tokens and keys.")
@click.option("--anonymize", is_flag=True, help="Replace identities, addresses and locations by pseudonyms.")
@click.option("--cross-check", is_flag=True, help="Compare the messages found with Wireshark's (needs tshark).")
@click.option(
    "--jobs", metavar="N", type=click.IntRange(min=1), help="Worker processes.  [default: the cores, if it pays]"
)
@click.option("--out", metavar="DIR", type=_PATH, help="For a folder: where to write.  [default: reports/<folder>]")
@click.option("--baseline", metavar="DIR", type=_PATH, help="For a folder: compare with this earlier --out.")
@click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
@click.option(
    "--json-schema",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_schema,
    help="Print the JSON Schema of --json and exit.",
)
@click.version_option(__version__, prog_name="mcx-analyze", message="%(prog)s %(version)s")
def main(**options: Any) -> int:
    """Judge a packet capture of MCPTT, MCVideo or MCData against the 3GPP step tables, and say what went wrong.

    Several files are read as one capture. Key files beside a capture (trace.keylog, trace.keys.yaml, trace.esp_sa,
    trace.pem) are used without being named. '-' is standard input or output. A result that --json saved can
    be looked at in place of its capture.

    A folder is a campaign: each capture below it is judged by itself, and an index page lists them all.
    """
    gc.set_threshold(200_000, 50)  # what a run makes it mostly keeps, so frequent collections only walk it again
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or numpy starts a thread for each core, which spins unused
    atexit.register(gc.freeze)  # nor is it worth a last walk on the way out
    from analyzer.cli.options import Options
    from analyzer.cli.run import run

    return run(Options(**options))


def program() -> None:
    """The installed command. `python -m analyzer` ends the ordinary way, for the sake of profilers."""
    as_process(main)
