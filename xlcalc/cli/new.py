"""`xlcalc new`: write a live workbook, filled with a worked example."""

import argparse
from pathlib import Path
from typing import Any

from xlcalc.cells.arguments import is_blank
from xlcalc.cells.declare import Functions
from xlcalc.cells.number_text import readings
from xlcalc.cells.values import Cell
from xlcalc.cli.console import say
from xlcalc.cli.files import save
from xlcalc.errors import InputError
from xlcalc.files.output import write_whole
from xlcalc.templates import TEMPLATES, WITH_PROFILE, build_template

_CHOICES = TEMPLATES | {"catalogue": "A range of profiles, for xlcalc table; also as .csv"}
_PROFILE_COLUMNS = 7


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    listing = "\n".join(f"  {name:10}{about}" for name, about in _CHOICES.items())
    parser = subparsers.add_parser(
        "new",
        help="write a live workbook from a template",
        description="Write a live workbook, filled with an example. To change its inputs you need\n"
        "the add-in (xlcalc install), or xlcalc recalc --set.",
        epilog=f"templates:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("template", metavar="TEMPLATE", type=str.lower, help="one of those below")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="default: TEMPLATE.xlsx; an .xlsm carries its own macros for Excel on Windows",
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    about = "for roof and profile: the deck of a CSV file from xlcalc import, or of a workbook"
    parser.add_argument("--profile", metavar="FILE", type=Path, help=about)
    about = "for roof: the job of a CSV file, or of another roof workbook"
    parser.add_argument("--job", metavar="FILE", type=Path, help=about)
    parser.set_defaults(run=run)


def _as_typed(cell: Cell) -> Cell:
    """A CSV file's text as the number that it plainly is."""
    numbers, rest = readings(cell) if isinstance(cell, str) else ([], "")
    return numbers[0].value if len(numbers) == 1 and not rest else cell


def _filled(args: argparse.Namespace, functions: Functions) -> bytes:
    """The template, with the user's own deck and job in place of the example's."""
    from xlcalc.cli.blocks import read_rows
    from xlcalc.templates.roof_job import job_inputs

    inputs: dict[str, Cell] = {}
    profile = None
    if args.profile:
        rows = read_rows(args.profile, "profile", functions)
        profile = [[_as_typed(cell) for cell in row] for row in rows if not all(map(is_blank, row))]
        if any(not is_blank(cell) for row in profile for cell in row[_PROFILE_COLUMNS:]):
            raise InputError(
                f"{args.profile}: the sheet has room for {_PROFILE_COLUMNS - 1} values in a row of "
                "the profile; keep the thicknesses that you need"
            )
        profile = [row[:_PROFILE_COLUMNS] for row in profile]
    if args.job:
        rows = read_rows(args.job, "job", functions)
        inputs = job_inputs(rows, functions)
    if args.profile or args.job:
        inputs |= {"project": None, "item": None}
    return build_template(args.template, functions, inputs, profile=profile)


def run(args: argparse.Namespace) -> int:
    """Write the file and say where it is."""
    from udfs.registry import FUNCTIONS
    from xlcalc.templates import catalogue

    if args.template not in _CHOICES:
        choices = ", ".join(_CHOICES)
        raise InputError(f"there is no template {args.template!r}; choose from {choices}")
    if args.profile and args.template not in WITH_PROFILE:
        raise InputError(f"--profile is for the templates {' and '.join(WITH_PROFILE)}")
    if args.job and args.template != "roof":
        raise InputError("--job is for the template roof")
    path = Path(args.output or f"{args.template}.xlsx")
    suffix, is_catalogue = path.suffix.lower(), args.template == "catalogue"
    endings = [".xlsx", ".xlsm", *[".csv"] * is_catalogue]
    if suffix not in endings:
        either = " or ".join(endings)
        raise InputError(f"the name {path} must end in {either}, or Excel will not open it")
    if path.exists() and not args.force:
        raise InputError(f"{path} already exists; give another name with -o, or add --force")
    if any(
        given and path.exists() and given.exists() and path.samefile(given)
        for given in (args.profile, args.job)
    ):
        raise InputError(f"{path} is an input, which is never changed: give -o another name")
    if is_catalogue:
        data = (catalogue.as_csv if suffix == ".csv" else catalogue.as_workbook)(FUNCTIONS)
    else:
        data = _filled(args, FUNCTIONS)
    if suffix == ".xlsm":
        from udfs.excel.build import with_wrappers

        data = with_wrappers(data, FUNCTIONS)
    if args.force:
        write_whole(path, data)
    else:
        save(path, data, ("new", args.template))
    say(f"Wrote {path}")
    return 0
