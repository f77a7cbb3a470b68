"""Reading the catalogue that a command is given."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

from xlcalc.cells.declare import Functions
from xlcalc.cli.console import say
from xlcalc.cli.files import check_source
from xlcalc.cli.progress import Progress

if TYPE_CHECKING:
    from xlcalc.catalogue.model import Catalogue


def read_or_report(source: Path, functions: Functions) -> "Catalogue | None":
    """The catalogue, or None once all its faults have been printed."""
    from xlcalc.catalogue import CatalogueError, read_catalogue

    check_source(source)
    try:
        with Progress() as progress, progress.during(f"Reading and checking {source}"):
            return read_catalogue(source, functions)
    except CatalogueError as error:
        for fault in error.faults:
            say(f"xlcalc: {source}: {fault}", sys.stderr)
        return None
