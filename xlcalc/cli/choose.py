"""`xlcalc choose`: the sheets of a catalogue that pass a roof's job, lightest first."""

import argparse
import math
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlcalc.cells.values import Cell
from xlcalc.cli.catalogues import read_or_report
from xlcalc.cli.console import say, say_table
from xlcalc.cli.progress import Progress
from xlcalc.units import SIZE

if TYPE_CHECKING:
    from xlcalc.catalogue.choosing import Trial

_HEADINGS = ["Profile", "t_nom", "t", "fyb", "kN/m²", "Utilisation", "Governing check"]
_NAMED = 10
"""So many of the sheets that could not be judged are named, unless all are asked for."""


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "choose",
        help="list the sheets of a catalogue that pass a roof's job, lightest first",
        description="Try every profile, thickness and grade of a catalogue on the job of a roof, "
        "with the job's own factors and supports. `xlcalc new roof` and `xlcalc new catalogue` "
        "write files to start from. Neither file is changed.",
        epilog="Exit status: 0 some sheet passes; 1 none does; 2 a file could not be read.",
    )
    about = "a workbook with a range named job, or a CSV file with the rows of a job"
    parser.add_argument("roof", metavar="ROOF", type=Path, help=about)
    parser.add_argument("catalogue", metavar="CATALOGUE", type=Path, help="a workbook or CSV file")
    about = "also list those that fail, and every one that could not be judged"
    parser.add_argument("--all", action="store_true", help=about)
    parser.set_defaults(run=run)


def _utilisation(trial: "Trial") -> str:
    """One that fails never reads as 1.00."""
    u = trial.utilisation
    return f"{max(u, 1.01) if u > 1 else u:.2f}"


def _row(trial: "Trial") -> list[Cell]:
    variant, weight = trial.variant, f"{trial.g / SIZE['kN/m²']:.3f}"
    t_nom, t = (_mm(value) for value in (variant.t_nom, variant.t))
    return [
        trial.product.title,
        t_nom,
        t,
        variant.fyb,
        weight,
        _utilisation(trial),
        trial.governing,
    ]


def _mm(t: float | None) -> str:
    return "-" if t is None else f"{t:.2f}" if math.isclose(t, round(t, 2)) else f"{t:.3f}"


def _name(trial: "Trial") -> str:
    variant = trial.variant
    return f"{trial.product.title}, {_mm(variant.t_nom or variant.t)} mm, fyb {variant.fyb:g}"


def _report(trials: Sequence["Trial"], passing: Sequence["Trial"], everything: bool) -> None:
    unknown = [trial for trial in trials if trial.refusal]
    failing = [trial for trial in trials if not trial.refusal and not trial.passes]
    failing.sort(key=lambda trial: trial.utilisation)
    if passing:
        say_table([list(_HEADINGS), *map(_row, passing)])
        say()
    if failing and (everything or not passing):
        say("These fail:" if everything else "No sheet passes. The nearest is:")
        say_table([list(_HEADINGS), *map(_row, failing if everything else failing[:1])])
        say()
    say(
        f"Of {len(trials)} sheet{'s' * (len(trials) != 1)}: {len(passing)} pass, "
        f"{len(failing)} fail, {len(unknown)} could not be judged."
    )
    for trial in unknown if everything else unknown[:_NAMED]:
        anyway = f". It fails {trial.governing} anyway" * (trial.utilisation > 1)
        say(f"  {_name(trial)}: {trial.refusal}{anyway}")
    if len(unknown) > _NAMED and not everything:
        say(f"  and {len(unknown) - _NAMED} more, which --all lists")


def run(args: argparse.Namespace) -> int:
    """Print the list. The status is 1 if no sheet passes."""
    from udfs.registry import FUNCTIONS
    from xlcalc.catalogue.choosing import lightest_first, try_product
    from xlcalc.cells.blocks import block_of
    from xlcalc.cli.blocks import read_rows
    from xlcalc.spans.roof.checking import cautions

    block = block_of(FUNCTIONS["SHEET_CHECK"].args, "job")
    job = block.read(read_rows(args.roof, "job", FUNCTIONS))
    if (catalogue := read_or_report(args.catalogue, FUNCTIONS)) is None:
        return 2
    with Progress() as progress:
        products = progress.over("Trying profile", catalogue.products)
        trials = [trial for product in products for trial in try_product(product, job, FUNCTIONS)]

    for line in catalogue.passed_over:
        say(line, sys.stderr)
    spans = " + ".join(f"{span / SIZE['m']:g}" for span in job.spans)
    overhangs = sum(overhang > 0 for overhang in job.overhangs)
    beside = ("", " with an overhang", " with two overhangs")[overhangs]
    say(f"Spans of {spans} m{beside}, under {', '.join(job.cases)}. Thicknesses are in mm.")
    say()
    passing = lightest_first(trials)
    _report(trials, passing, args.all)
    for caution in cautions(job):
        say(f"{caution}.")
    return 0 if passing else 1
