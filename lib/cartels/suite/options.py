"""What several commands take."""

from pathlib import Path

import click

FOLDER = click.Path(path_type=Path, file_okay=False)
FILE = click.Path(path_type=Path, dir_okay=False, exists=True)
names_argument = click.argument("names", nargs=-1, metavar="[PAPER[/SECTION]]...")
parameter_option = click.option(
    "-p", "--parameter", "typed", nargs=2, multiple=True, metavar="NAME VALUE", help="Set one."
)
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    callback=lambda _context, _option, jobs: jobs or -1,
    help="How many to run at once.  [default: one per core]",
)
