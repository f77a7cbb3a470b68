"""A labelled range from a user's file: a named range of a workbook, or a whole CSV file."""

from pathlib import Path

from xlcalc.cells.blocks import Block
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Grid
from xlcalc.cli.files import check_source
from xlcalc.errors import InputError, XlcalcError
from xlcalc.files.address import Area, Position, one_cell
from xlcalc.files.book import Workbook
from xlcalc.files.package import read_file
from xlcalc.files.reading import read_workbook_or_csv
from xlcalc.files.reading.default_key import unlocked_xlsx

_MOST_CELLS = 20_000


def block_of(functions: Functions, name: str) -> Block:
    """The declaration of a "profile" or a "job"."""
    block = next(arg for arg in functions["SHEET_CHECK"].args if arg.name == name)
    assert isinstance(block, Block)
    return block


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


def _values(path: Path, book: Workbook, area: Area, functions: Functions) -> dict[Position, object]:
    """A formula in the range is calculated afresh if that can be done, and else needs its result."""
    sheet = book.sheets[area.sheet]
    formulas = [at for f in sheet.formulas.values() for at in f.area.positions() if _in(at, area)]
    if formulas and sheet.part:
        from xlcalc.recalc.workbook import recalculate

        return dict(recalculate(unlocked_xlsx(read_file(path)), functions).cells[area.sheet])
    if missing := [at for at in formulas if at not in sheet.values]:
        cell = one_cell(area.sheet, missing[0])
        raise InputError(f"the formula in {cell} has no stored result; calculate and save it")
    return dict(sheet.values)


def _in(at: Position, area: Area) -> bool:
    return area.top <= at[0] <= area.bottom and area.left <= at[1] <= area.right


def read_rows(path: Path, block: Block, functions: Functions) -> Grid:
    """The cells of the range that has the block's name. They are refused unless it can read them."""
    check_source(path)
    try:
        book = read_workbook_or_csv(path, lambda text: block.label_in(text)[0] is not None)
        area = _area(book, block.name)
        values = _values(path, book, area, functions)
        filled = [at for at in values if _in(at, area)] or [area.corner]
        rows, columns = (
            range(first, max(own) + 1)
            for first, own in zip(area.corner, zip(*filled, strict=True), strict=True)
        )
        if len(rows) * len(columns) > _MOST_CELLS:
            raise InputError(f"it has too many cells for a {block.name}")
        grid: Grid = [[values.get((row, col)) for col in columns] for row in rows]  # type: ignore[misc]
        block.read(grid)
    except XlcalcError as error:
        raise InputError(f"{path}: {error}") from None
    return grid
