"""`xlcalc eval`: one formula."""

import argparse
import difflib
import re
import sys
from typing import Any

from xlcalc.cells.declare import Function
from xlcalc.cells.values import CellError, Grid
from xlcalc.cli.console import printable, say, say_table, shown
from xlcalc.errors import InputError

_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "eval",
        help="evaluate one formula, or describe a function",
        description="Evaluate one formula, written as in English Excel: commas between arguments, "
        'decimal points, "text" in double quotes, and tables as {1,2;3,4}. '
        "A function's name alone prints its arguments and their units.",
        epilog="Exit status: 0 a result; 1 an error value; 2 the formula could not be evaluated.",
    )
    parser.add_argument("formula", metavar="FORMULA", help='such as "RHO_EMBOSS(0.71, 2.2)"')
    parser.set_defaults(run=run)


def _describe(function: Function) -> None:
    names = [arg.name if arg.required else f"[{arg.name}]" for arg in function.args]
    say(f"{function.name}({', '.join(names + ['...'] * function.variadic)})")
    say(function.help + (f" The result is in {function.unit}." if function.unit else ""))
    rows = []
    for arg in function.args:
        words = f" One of: {', '.join(map(str, arg.choices))}." if arg.choices else ""
        default = "" if arg.default is None else f" Default: {shown(arg.default)}."
        rows.append([arg.name, arg.unit, arg.help + words + default])
    say_table(rows, "  ")


def _typable(text: str) -> str:
    """With ^ for powers on a console that lacks raised digits, where 10⁴ would read 104."""
    if printable(_RAISED, sys.stdout) == _RAISED:
        return text
    lowered = str.maketrans(_RAISED, "-0123456789")
    return re.sub(f"[{_RAISED}]+", lambda power: "^" + power[0].translate(lowered), text)


def _say_working(rows: Grid) -> None:
    """XLCALC_WORKING with a step's formula and numbers below it, since its table is too wide."""
    for row in rows:
        symbol, formula, numbers, value, unit, clause, standing = map(shown, row)
        result = f"{symbol} = {value} {unit}".rstrip()
        say(f"{result:26}  {f'[{standing}] ' if standing else ''}{clause}".rstrip())
        for text in filter(None, (formula, numbers)):
            say(f"    {'= ' if numbers else ''}{_typable(text)}")


def run(args: argparse.Namespace) -> int:
    from udfs.registry import FUNCTIONS
    from xlcalc.recalc.workbook import evaluate

    name = args.formula.partition("(")[0].strip("= ").upper()
    if name in FUNCTIONS and "(" not in args.formula:
        _describe(FUNCTIONS[name])
        return 0
    try:
        grid = evaluate(args.formula, FUNCTIONS)
    except InputError as error:
        close = difflib.get_close_matches(name, FUNCTIONS, 1, 0.75)
        if close and name not in FUNCTIONS and name in str(error).upper():
            raise InputError(f"there is no function {name}; did you mean {close[0]}?") from None
        raise
    if name == "XLCALC_WORKING" and len(grid[0]) == 7:
        _say_working(grid)
    else:
        say_table(grid)
    errors = [cell for row in grid for cell in row if isinstance(cell, CellError)]
    sys.stdout.flush()
    for cause in dict.fromkeys(f"{error.code} {error.reason}" for error in errors if error.reason):
        say(cause, sys.stderr)
    if errors and re.search(r"(?<![\d.])0,\d", args.formula):
        say("A comma separates arguments here, so write 0.71 and not 0,71.", sys.stderr)
    return 1 if errors else 0
