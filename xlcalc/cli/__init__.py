"""The `xlcalc` command.

Each command is a module with `add_parser(subparsers)` and `run(args)`. All are imported at
start-up, so each imports what is slow inside `run`.
"""

import argparse
import atexit
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from xlcalc import XlcalcError, __version__
from xlcalc.cli.console import say
from xlcalc.files.interrupts import run_or_undo

COMMANDS = [
    "new",
    "import_drawing",
    "recalc",
    "evaluate",
    "functions",
    "table",
    "choose",
    "check",
    "install",
    "doctor",
]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise XlcalcError(f"{message} (see {self.prog} --help)")

    def print_help(self, file: object = None) -> None:
        for line in self.format_help().splitlines():
            say(line)


def _left_over(command: str | None, words: Sequence[str]) -> str:
    """The likely slip behind words that a command has no place for."""
    text = " ".join(words)
    if command == "eval":
        advice = '; put the whole formula in "double quotes"'
    elif words[0].startswith("-"):
        advice = ""
    elif command == "recalc" and "=" in text:
        advice = "; give each input its own --set NAME=VALUE, with no space beside the ="
    elif command in ("new", "import", "recalc", "table"):
        advice = '; the output follows -o, and a name with spaces needs "double quotes"'
    else:
        advice = ""
    return f"did not expect {text}{advice}"


def _run(argv: Sequence[str] | None) -> int:
    parser = _Parser(
        prog="xlcalc",
        description="Profiled steel sheeting to EN 1993-1-3 and the GRISPE methods, in workbooks.",
        epilog="To begin, try `xlcalc new embossed`; `xlcalc COMMAND --help` tells more. "
        "Exit status: 0 all is well; 1 done, with errors or findings; 2 not done.",
    )
    parser.add_argument("--version", action="version", version=f"xlcalc {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", dest="command")
    for command in COMMANDS:
        import_module(f"{__name__}.{command}").add_parser(subparsers)
    try:
        args, rest = parser.parse_known_args(argv)
        if rest:
            subparsers.choices.get(args.command, parser).error(_left_over(args.command, rest))
        if "run" not in args:
            parser.print_help()
            return 2
        status = args.run(args)
        sys.stdout.flush()
        return status
    except SystemExit as done:  # --help and --version
        return int(done.code or 0)


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return the exit status."""
    if argv is None:  # Ctrl-C while Python shuts down would make finished work look interrupted.
        atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
    try:
        return run_or_undo(lambda: _run(argv))
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except KeyboardInterrupt as interrupt:
        cause = f"interrupted, {interrupt}" if str(interrupt) else "interrupted"
    except XlcalcError as error:
        cause = str(error)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    say(f"xlcalc: {cause}", sys.stderr)
    return 2
