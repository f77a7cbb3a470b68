"""`xlcalc functions`: list the worksheet functions, or search them."""

from __future__ import annotations

import argparse
import difflib
import re
import shutil
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from xlcalc.cli.console import say

if TYPE_CHECKING:
    from xlcalc.cells.declare import Function


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "functions",
        help="list the worksheet functions by category, or search them",
        description="List the worksheet functions by category. With words, list those whose name, "
        "category or description has them all. If none has, their arguments are searched too.",
        epilog="Exit status: 0 some were found; 1 none was.",
    )
    parser.add_argument("words", metavar="WORD", nargs="*", help="such as crippling, or RWRD")
    parser.set_defaults(run=run)


def _plain(text: str) -> str:
    """So that Mc,Rd finds MCRD_EFF, and chi finds χd."""
    from xlcalc.cells.label_text import GREEK

    return re.sub(r"[_,]", "", text.casefold().translate(str.maketrans(GREEK)))


def _found(functions: Iterable[Function], words: Sequence[str], deep: bool) -> list[Function]:
    def text(function: Function) -> str:
        arguments = [f"{arg.name} {arg.help}" for arg in function.args if deep]
        return _plain(" ".join([function.name, function.category, function.help, *arguments]))

    # Without its ending, "embossments" finds "embossed" too.
    stems = [re.sub(r"(?<=\w{4})(ments?|ing|ed|s)$", "", _plain(word)) for word in words]
    return [f for f in functions if all(stem in text(f) for stem in stems)]


def _say_list(functions: Sequence[Function]) -> None:
    indent = 4 + max(len(function.name) for function in functions)
    width = max(shutil.get_terminal_size((120, 24)).columns - 1 - indent, 40)
    for category in dict.fromkeys(function.category for function in functions):
        say(category)
        for function in (f for f in functions if f.category == category):
            first, *rest = textwrap.wrap(function.help, width)
            say(f"  {function.name}".ljust(indent) + first)
            for line in rest:
                say(" " * indent + line)
        say()


def run(args: argparse.Namespace) -> int:
    from udfs.registry import FUNCTIONS

    words = " ".join(args.words).split()
    found = _found(FUNCTIONS.values(), words, False) or _found(FUNCTIONS.values(), words, True)
    if not found:
        wanted = " ".join(words)
        close = difflib.get_close_matches(wanted.upper(), FUNCTIONS, 1, 0.7)
        hint = f"Did you mean {close[0]}?" if close else "`xlcalc functions` lists them all."
        say(f'No function matches "{wanted}". {hint}')
        return 1
    _say_list(found)
    say(f"For a function's arguments and units, run for example: xlcalc eval {found[0].name}")
    return 0
