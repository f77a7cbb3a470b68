"""`xlcalc table`: load-span tables from a catalogue."""

import argparse
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlcalc.cli.catalogues import read_or_report
from xlcalc.cli.console import say
from xlcalc.cli.files import check_source, check_target, save
from xlcalc.cli.progress import Progress
from xlcalc.errors import InputError

_FOOTER = re.compile(rb"xlcalc \S+, [^&<]+ [0-9a-f]{12}")
_WITHOUT_LIBREOFFICE = "write an .xlsx and print that from Excel"


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "table",
        help="write load-span tables for a catalogue of profiles",
        description="Write load-span tables for every profile of a catalogue, ready to print on "
        "A4. `xlcalc new catalogue` writes a catalogue to start from.",
        epilog="Exit status: 0 every value was calculated; 1 some values were refused; "
        "2 nothing was written.",
    )
    parser.add_argument("catalogue", metavar="CATALOGUE", type=Path, help="a workbook or CSV file")
    about = (
        "an .xlsx to print, a .pdf of the same pages (needs LibreOffice), or a .csv with one row "
        "a case; no other work is overwritten"
    )
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, required=True, help=about)
    about = "write formulas, which need the add-in; OUT may then be an .xlsm with its own macros"
    parser.add_argument("--live", action="store_true", help=about)
    parser.set_defaults(run=run)


def _is_tables(path: Path) -> bool:
    from xlcalc.files.package import Package, read_file
    from xlcalc.files.pdf import is_marked

    if path.suffix.lower() == ".pdf":
        return is_marked(read_file(path))
    if path.suffix.lower() == ".csv":
        with path.open("rb") as file:
            heading = file.readline(1000)
        return b"governing check" in heading and b"fingerprint" in heading
    try:
        book = Package(read_file(path))
        sheets = book.related(book.workbook_part, "worksheet")
        return bool(sheets) and all(_FOOTER.search(book.xml(sheet)) for sheet in sheets)
    except InputError:
        return False


def _check_target(source: Path, target: Path, live: bool) -> None:
    """Refuse a bad name before the long work."""
    check_source(source)
    suffixes = (".xlsx", ".xlsm") if live else (".xlsx", ".pdf", ".csv")
    if target.suffix.lower() not in suffixes:
        why = ", since --live writes formulas" if live else ""
        endings = f"{', '.join(suffixes[:-1])} or {suffixes[-1]}"
        raise InputError(f"the name {target} must end in {endings}{why}")
    check_target(source, target, "a file of xlcalc's tables", _is_tables, ("table", source))
    if target.suffix.lower() == ".pdf":
        from udfs.calc.office import check_printer

        check_printer(_WITHOUT_LIBREOFFICE)


def _as_pdf(workbook: bytes, language: str) -> bytes:
    from udfs.calc.office import to_pdf
    from xlcalc.files.pdf import marked
    from xlcalc.tables.words import Words

    return marked(to_pdf(workbook, Words(language).locale, _WITHOUT_LIBREOFFICE))


def run(args: argparse.Namespace) -> int:
    """Write the tables. The status is 1 if any value was refused."""
    from udfs.registry import FUNCTIONS
    from xlcalc.catalogue.schema import DEFAULT_TITLE
    from xlcalc.tables import as_csv, as_workbook, calculate
    from xlcalc.tables.summary import remarks, totals

    source, target = args.catalogue, args.output
    _check_target(source, target, args.live)
    if (catalogue := read_or_report(source, FUNCTIONS)) is None:
        return 2
    if catalogue.title == DEFAULT_TITLE:
        # With no title, the pages print their own, in the catalogue's language.
        catalogue = replace(catalogue, title="")

    with Progress() as progress:
        results = [
            calculate(product, product.settings, FUNCTIONS)
            for product in progress.over("Calculating profile", catalogue.products)
        ]
        writing = progress.over("Writing profile", results)
        if target.suffix.lower() == ".csv":
            data = as_csv(catalogue, writing)
        else:
            data = as_workbook(catalogue, writing, FUNCTIONS, args.live)
        if target.suffix.lower() == ".xlsm":
            from udfs.excel.build import with_wrappers

            data = with_wrappers(data, FUNCTIONS)
    if target.suffix.lower() == ".pdf":
        with Progress() as progress, progress.during("Printing with LibreOffice"):
            data = _as_pdf(data, catalogue.language)
    save(target, data, ("table", source))

    for line in (*catalogue.passed_over, *remarks(results)):
        say(line, sys.stderr)
    say(f"Wrote {target}: {totals(results)}")
    return 1 if any(result.refusals for result in results) else 0
