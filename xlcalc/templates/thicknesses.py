"""A table with a row for each property and a column for each thickness."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.pages.inputs import Input
from xlcalc.pages.symbol_sheet import unprinted_sheet
from xlcalc.symbols import label as symbol_of
from xlcalc.symbols import symbol
from xlcalc.templates.page import Page


@dataclass(frozen=True)
class Row:
    """A call of one function. In `arguments`, {name} is the same column's cell of an earlier row.

    `name` is the defined name of the row, and its label too unless `label` is given.
    """

    name: str
    help: str
    unit: str
    function: str
    arguments: str
    number: str = ""
    label: str = ""

    @property
    def symbol(self) -> str:
        """Its label on one line, as a formula can quote it. Rows may share a word as a label."""
        return symbol_of(self.label if symbol(self.label) else self.name)

    def working(self, table: str, cells: dict[str, str]) -> str:
        """The formula of its XLCALC_WORKING or XLCALC_CODES, given the cells of one column."""
        return f'{table}("{self.function}",{self.arguments.format(**cells)})'


class Search(NamedTuple):
    """A word to look for in the XLCALC_CODES of some rows: a code in column 1, or a rule in 2.

    The formula `possible` is false where no row can have the word, which saves the search.
    """

    word: str
    column: int
    rows: Sequence[Row]
    possible: str = "TRUE"


class ThicknessTable:
    """Fills the right half of a page. A column stays blank while its red cell is blank."""

    def __init__(self, page: Page, name: str, heads: Sequence[Input]) -> None:
        self.page, self.columns = page, range(page.right, page.columns)
        self._head = name
        self._rows = {name: page.row}
        self._calls: list[Row] = []
        for col, cell in zip(self.columns, heads, strict=True):
            page.red_cell(page.row, col, cell, "input thickness")
        self._describe(name, name, heads[0].help, heads[0].unit)

    def cell(self, name: str, col: int) -> str:
        """The address of a row's value, on the page."""
        return xl_rowcol_to_cell(self._rows[name], col)

    def area(self, name: str, col: int) -> tuple[int, int, int, int]:
        """The same cell, as `highlight` takes it."""
        return self._rows[name], col, self._rows[name], col

    def group(self, heading: str) -> None:
        """Start a group of rows."""
        self.page.put(self.page.row, 0, heading, "group", self.page.columns)
        self.page.row += 1

    def add(self, row: Row) -> None:
        """Write a row."""
        page = self.page
        for col in self.columns:
            cells = {name: self.cell(name, col) for name in self._rows}
            call = f"{row.function}({row.arguments.format(**cells)})"
            formula = f'IF(TRIM({cells[self._head]})="","",{call})'
            page.formula(page.row, col, formula, "value", number=row.number)
        self._rows[row.name] = page.row
        self._calls.append(row)
        self._describe(row.name, row.label or row.name, row.help, row.unit)

    def reasons(self) -> list[str]:
        """For each column, a cell that gives every distinct reason for its refusals, or ""."""
        page, count = self.page, len(self.columns)
        caption = "Why values are refused. Nothing here needs printing."
        sheet = unprinted_sheet(page.book, "Reasons", (120,) * (1 + 2 * count), caption)
        found = []
        for number, col in enumerate(self.columns):
            cells = {name: page.ref(row, col) for name, row in self._rows.items()}
            so_far = '""'
            for line, row in enumerate(self._calls, 2):
                sheet.put(line, 0, row.symbol, "label")
                # An error that a row inherits has its reason in the row that it came from.
                read = [cells[r.name] for r in self._calls if f"{{{r.name}}}" in row.arguments]
                own = ",".join([f"ISERROR({cells[row.name]})", *(f"ISNUMBER({c})" for c in read)])
                explain = row.working("XLCALC_WORKING", cells)
                why = sheet.formula(line, 1 + 2 * number, f'IF(AND({own}),INDEX({explain},1,6),"")')
                told = f'OR({why}="",ISNUMBER(FIND({why},{so_far})))'
                added = f'{so_far}&IF({told},"","{row.symbol}: "&{why}&". ")'
                so_far = sheet.formula(line, 2 + 2 * number, added)
            found.append(so_far)
        return found

    def search(self, name: str, searches: Sequence[Search]) -> list[str]:
        """For each search, a cell on a new sheet `name` that lists the rows found, or ""."""
        page = self.page
        caption = "What the working says of each value. Nothing here needs printing."
        sheet = unprinted_sheet(page.book, name, (120,) * (2 + len(self.columns)), caption)
        found, line = [], 2
        for word, column, rows, possible in searches:
            sheet.put(line, 0, word, "symbol")
            search, so_far = sheet.formula(line, 1, possible), '""'
            for row in rows:
                line += 1
                sheet.put(line, 0, row.symbol, "label")
                for number, col in enumerate(self.columns, 1):
                    cells = {name: page.ref(r, col) for name, r in self._rows.items()}
                    codes = row.working("XLCALC_CODES", cells)
                    match = f'MATCH("{word}",INDEX({codes},0,{column}),0)'
                    wanted = f"AND({search},ISNUMBER({cells[row.name]}))"
                    sheet.formula(line, number, f"IF({wanted},IF(ISNUMBER({match}),1,0),0)")
                count = f"SUM({sheet.ref(line, 1, 1, len(self.columns))})"
                added = f'{so_far}&IF({count}>0,IF({so_far}="","","; ")&"{row.symbol}","")'
                so_far = sheet.formula(line, 1 + len(self.columns), added)
            found.append(so_far)
            line += 2
        return found

    def _describe(self, name: str, label: str, help: str, unit: str) -> None:
        page, row = self.page, self.page.row
        page.put(row, 0, label, "symbol")
        page.put(row, 1, help, "help", page.right - 3)
        page.put(row, page.right - 2, unit, "unit", 2)
        page.define(name, row, page.right, 1, len(self.columns))
        page.row += 1
