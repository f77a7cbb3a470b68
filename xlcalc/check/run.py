"""Checking one file, from reading it to its findings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from xlcalc.cells.declare import Functions
from xlcalc.check.coverage import uncompared
from xlcalc.check.joining import is_settled, joined, overridden
from xlcalc.check.load_tables import check_load_tables
from xlcalc.check.model import Calculation, Checked, Finding, Quantity
from xlcalc.check.outcome import REPORT_MARK, UPGRADE_MARK, is_judged
from xlcalc.check.recognise import check_contents
from xlcalc.check.stale import stale_values, with_computed
from xlcalc.check.steps import check_steps
from xlcalc.errors import XlcalcError
from xlcalc.files.book import Workbook
from xlcalc.files.collector import collector_paused
from xlcalc.files.reading import read_workbook
from xlcalc.templates import selftest

Mapped = Callable[[Workbook], Sequence[Calculation]]
"""Checks the cells that a mapping file names."""
_VERSION = re.compile(r"xlcalc \d\S*")
_TEMPLATE_SHEET = re.compile(r"Calculation|Working|Plot(_\w+)?|Reasons|Sources|Data|Curve|Tables")
_OWN_SHEETS = {
    REPORT_MARK: "Summary|Findings|Values",
    UPGRADE_MARK: r"Calculation|Working|Plot(_(arch|sketch|free))?",
    selftest.MARK: "Selftest|Data",
}


def own_mark(contents: Workbook) -> str:
    """The mark of a report, upgrade or self-test, unless other sheets have been added since."""
    names = {name for _, name in contents.names}
    for mark, own in _OWN_SHEETS.items():
        if mark in names and all(re.fullmatch(own, sheet) for sheet in contents.sheets):
            return mark
    return ""


@collector_paused()
def check_file(path: str, functions: Functions, mapped: Mapped | None = None) -> Checked | None:
    """None for a file with a mark of ours. Whatever goes wrong becomes the file's fault."""
    try:
        contents = read_workbook(Path(path))
        return None if own_mark(contents) else _check(path, contents, functions, mapped)
    except Exception as error:  # one file must not cost the verdicts on the others
        return Checked(path, fault=cause_of(error))


def cause_of(error: Exception) -> str:
    """One line for the user."""
    if isinstance(error, XlcalcError):
        return str(error)
    if isinstance(error, OSError):
        return error.strerror or str(error)
    return f"xlcalc failed on it, which is a fault in xlcalc ({type(error).__name__}: {error})"


def _home_made(book: Workbook) -> Workbook:
    """The workbook without the sheets of our templates, whose first row has our version."""
    titles = (
        sheet.values.get((1, column))
        for name, sheet in book.sheets.items()
        if name == "Calculation"
        for column in range(1, 20)
    )
    if not any(isinstance(title, str) and _VERSION.fullmatch(title) for title in titles):
        return book
    sheets = {name: s for name, s in book.sheets.items() if not _TEMPLATE_SHEET.fullmatch(name)}
    return replace(book, sheets=sheets)


def _judge(
    contents: Workbook, functions: Functions, mapped: Sequence[Calculation]
) -> tuple[list[Calculation], list[Quantity]]:
    """The calculations, with one reading of each cell, and the results that they leave out."""
    wholes, book = check_contents(contents, functions), _home_made(contents)
    covered = bool(wholes) and not uncompared(book, wholes, functions)
    recognised = wholes
    # Where whole calculations leave no result out, the steps only serve to test their reading.
    if not (covered and all(map(is_settled, wholes))):
        found = joined(wholes, check_steps(book, functions), check_load_tables(book, functions))
        if not (covered and all(is_judged(whole) and whole in found for whole in wholes)):
            recognised = found
    if covered and recognised is wholes and not mapped:
        return wholes, []
    calculations = [*mapped, *overridden(recognised, mapped)]
    judged = any(map(is_judged, calculations))
    return calculations, uncompared(book, calculations, functions) if judged else []


def _check(path: str, stored: Workbook, functions: Functions, mapped: Mapped | None) -> Checked:
    contents = with_computed(stored, functions)
    calculations, left = _judge(contents, functions, mapped(contents) if mapped else [])
    stale = {(f.sheet, f.cell): f for f in stale_values(stored, functions)}

    def merged(finding: Finding) -> Finding:
        if also := stale.pop((finding.sheet, finding.cell), None):
            return replace(finding, message=f"{finding.message} {also.message}")
        return finding

    calculations = [replace(c, findings=list(map(merged, c.findings))) for c in calculations]
    return Checked(path, calculations, list(stale.values()), uncompared=left)
