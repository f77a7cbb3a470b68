"""`xlcalc recalc`: recalculate a workbook and print its results."""

import argparse
import re
from pathlib import Path
from typing import Any

from xlcalc.cells.values import Cell
from xlcalc.cli.console import say, shown
from xlcalc.cli.copies import Copy, check_output, fixed_copy, unlinked_copy
from xlcalc.cli.files import check_source, save
from xlcalc.cli.recalc_lines import say_faults, say_kept, say_results
from xlcalc.errors import InputError

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "recalc",
        help="recalculate a workbook and print its results",
        description="Recalculate an .xlsx or .xlsm workbook with no spreadsheet program, and print "
        "its results. The workbook itself is never changed.",
        epilog="Exit status: 0 all is well; 1 a formula gave an error value or was not evaluated; "
        "2 not done. A design that fails is a result like any other, with status 0.",
    )
    parser.add_argument("input", metavar="IN", type=Path, help="the workbook")
    about = (
        "write a copy with the new values, or print one to OUT.pdf; no other work is overwritten"
    )
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help=about)
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help="change an input first, as in t=0.96 or Sheet1!C5=0,96; may be repeated",
    )
    parser.add_argument(
        "--values",
        action="store_true",
        help="for people without the add-in: in the copy, each formula that calls xlcalc becomes "
        "its value, so the results no longer follow the inputs",
    )
    parser.add_argument(
        "--unlink",
        action="store_true",
        help="in the copy, write plain names such as RWRD for [1]!RWRD, and remove the link to "
        "the add-in's file",
    )
    parser.add_argument(
        "-v",
        "--verbose",
        action="store_true",
        help="also print blank results, the cells behind plots, and where the array formulas are",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from udfs.registry import FUNCTIONS
    from xlcalc.files.package import read_file
    from xlcalc.files.reading.default_key import unlocked_xlsx
    from xlcalc.recalc.workbook import recalculate

    settings = _settings(args.set)
    source, target = args.input, args.output
    check_source(source)
    if target:
        check_output(source, target, args.values)
    elif args.values or args.unlink:
        option = "--values" if args.values else "--unlink"
        raise InputError(f"{option} writes a copy: name it, as in -o copy{source.suffix}")
    try:
        result = recalculate(unlocked_xlsx(read_file(source)), FUNCTIONS, settings)
        if target and (args.values or target.suffix.lower() == ".pdf"):
            copy = fixed_copy(result, FUNCTIONS, source, target)
        else:
            copy = unlinked_copy(result, FUNCTIONS) if args.unlink else Copy(result.data)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    written = "No file written (-o writes one)."
    if target:
        written = f"{'Replaced' if target.exists() else 'Wrote'} {target}"
        save(target, copy.data, ("recalc", source))

    for cell, value in result.settings.items():
        old = result.book.sheets[cell.sheet].values.get(cell.corner)
        say(f"Set {cell} to {_quoted(value)} (was {_quoted(old)})")
    say_results(result, args.verbose)
    faults = say_faults(result)
    kept = say_kept(result)
    for line in (*copy.losses, *copy.notes):
        say(line)
    notable = result.outcomes.notable.values()
    done = len(result.outcomes) - kept - sum(bool(outcome.unevaluated) for outcome in notable)
    say(f"Recalculated {done} of {len(result.outcomes)} formulas. {written}")
    return 1 if faults or copy.losses else 0


def _settings(pairs: list[str]) -> dict[str, Cell]:
    settings: dict[str, Cell] = {}
    for pair in pairs:
        match = re.fullmatch(r"((?:'[^']*')*[^=]+)=(.*)", pair, re.DOTALL)
        if not match:
            raise InputError(f"--set {pair}: write NAME=VALUE, as in t=0.96")
        if match[1] in settings:
            raise InputError(f"{match[1]} is set twice")
        settings[match[1]] = _typed(match[2])
    return settings


def _typed(text: str) -> Cell:
    """What a cell holds once `text` is typed into it, except that nothing becomes a formula.

    >>> [_typed(text) for text in ("0,96", "true", "", "'12", "007", "=A1")]
    [0.96, True, None, '12', '007', '=A1']
    """
    word = text.strip().replace("−", "-")
    if text.startswith("'"):
        return text[1:]
    if word.upper() in ("TRUE", "FALSE"):
        return word.upper() == "TRUE"
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", word):
        readings = f"{word.replace(',', '.')} or {word.replace(',', '')}"
        raise InputError(f"--set: {word} can be read in two ways; write {readings}")
    if _NUMBER.fullmatch(word) and not re.fullmatch(r"0[0-9]+|[0-9]{16,}", word):
        return float(word.replace(",", "."))
    return text if word else None


def _quoted(value: Cell) -> str:
    return f'"{value}"' if isinstance(value, str) else shown(value, 15) or "blank"
