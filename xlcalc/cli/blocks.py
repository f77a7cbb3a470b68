"""A labelled range from a user's file: a named range of a workbook, or a whole CSV file."""

from collections.abc import Mapping
from pathlib import Path

from xlcalc.cells.blocks import block_of
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, Grid
from xlcalc.cli.files import check_source
from xlcalc.errors import InputError, XlcalcError
from xlcalc.files.address import Area, Position, one_cell
from xlcalc.files.book import Workbook
from xlcalc.files.package import read_file
from xlcalc.files.reading import read_workbook_or_csv
from xlcalc.files.reading.default_key import unlocked_xlsx

_MOST_CELLS = 20_000


def _area(book: Workbook, name: str) -> Area:
    """A CSV file is the range itself."""
    if "" in book.sheets:
        filled = book.sheets[""].values or [(1, 1)]
        rows, columns = zip(*filled, strict=True)
        return one_cell("", (1, min(columns)))._replace(bottom=max(rows), right=max(columns))
    named = [found for (_, key), found in book.names.items() if key == name]
    if len({found.text for found in named}) > 1:
        raise InputError(f"it has several ranges named {name}; keep one in each workbook")
    if not named or (area := book.area_of(named[0].text)) is None:
        raise InputError(f"it has no range named {name}, as a workbook of xlcalc new roof has")
    return area


def _values(path: Path, book: Workbook, area: Area, functions: Functions) -> dict[Position, Cell]:
    """The range's cells. Its formulas are calculated afresh, or else need a stored result."""
    sheet = book.sheets[area.sheet]
    values: Mapping[Position, Cell] = sheet.values
    formulas = [at for f in sheet.formulas.values() for at in f.area.positions() if _in(at, area)]
    if formulas and sheet.part:
        from xlcalc.recalc.workbook import recalculate

        values = recalculate(unlocked_xlsx(read_file(path)), functions).cells[area.sheet]
    elif missing := [at for at in formulas if at not in values]:
        cell = one_cell(area.sheet, missing[0])
        raise InputError(f"the formula in {cell} has no stored result; calculate and save it")
    return {at: value for at, value in values.items() if _in(at, area)}


def _in(at: Position, area: Area) -> bool:
    return area.top <= at[0] <= area.bottom and area.left <= at[1] <= area.right


def read_rows(path: Path, name: str, functions: Functions) -> Grid:
    """The cells of a file's "job" or "profile". They are refused unless they can be read."""
    block = block_of(functions["SHEET_CHECK"].args, name)
    check_source(path)
    try:
        book = read_workbook_or_csv(path, lambda text: block.label_in(text)[0] is not None)
        area = _area(book, name)
        values = _values(path, book, area, functions)
        bottom, right = map(max, zip(area.corner, *values, strict=True))
        rows, columns = range(area.top, bottom + 1), range(area.left, right + 1)
        if len(rows) * len(columns) > _MOST_CELLS:
            raise InputError(f"it has too many cells for a {name}")
        grid: Grid = [[values.get((row, col)) for col in columns] for row in rows]
        block.read(grid)
    except XlcalcError as error:
        raise InputError(f"{path}: {error}") from None
    return grid
