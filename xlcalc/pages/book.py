"""A workbook being written: its sheets, styles, defined names and stored values."""

import io
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any, TypeAlias

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xlcalc import __version__
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, CellError, Grid
from xlcalc.errors import InputError
from xlcalc.pages.breaks import PageBreaks
from xlcalc.pages.style import FONT, ROW_PIXELS, STYLES, set_up_page

Stored: TypeAlias = Mapping[tuple[str, str], Cell]
VERSION = f"xlcalc {__version__}"


def at(row: int, col: int, rows: int = 1, cols: int = 1) -> str:
    """An absolute reference on the same sheet."""
    return str(xl_range_abs(row, col, row + rows - 1, col + cols - 1))


class WorkbookWriter:
    """What the worksheets of one workbook share."""

    styles: Mapping[str, Mapping[str, Any]] = STYLES
    is_example = True
    profile: Grid | None = None
    """Rows that replace the example's deck."""

    def __init__(
        self, title: str, functions: Functions, inputs: Mapping[str, Cell], stored: Stored
    ) -> None:
        self.title, self.functions, self.stored = title, functions, stored
        self._inputs = {name.lower(): (name, value) for name, value in inputs.items()}
        self._input_names: list[str] = []
        self.last_jobs: list[Callable[[], None]] = []
        """What can be written only when all else is."""
        self.amend: Callable[[bytes], bytes] = bytes
        """A change to the finished file, for what XlsxWriter cannot write."""
        self._file = io.BytesIO()
        # Arial 9.5 has the digit width that XlsxWriter assumes in placing a chart.
        font = {"font_name": FONT, "font_size": 9.5}
        options = {"in_memory": True, "default_format_properties": font}
        self.workbook = xlsxwriter.Workbook(self._file, options)
        # A fixed date, so that the same inputs give the same file.
        self.workbook.set_properties(
            {"title": title, "comments": VERSION, "created": datetime(2000, 1, 1)}
        )
        self._formats: dict[tuple[str, str], Any] = {}

    def format(self, style: str, number: str = "") -> Any:
        """One of `styles`, with another number format if one is given."""
        if (style, number) not in self._formats:
            properties = {"font_size": 9, "valign": "vcenter", **self.styles[style]}
            if number:
                properties["num_format"] = number
            self._formats[style, number] = self.workbook.add_format(properties)
        return self._formats[style, number]

    def subscript_format(self, style: str) -> Any:
        """The font of a style's subscripts. It is larger, since they are printed much reduced."""
        if (style, "subscript") not in self._formats:
            own = self.styles[style]
            low = {**own, "font_script": 2, "font_size": own.get("font_size", 9) + 2}
            self._formats[style, "subscript"] = self.workbook.add_format(low)
        return self._formats[style, "subscript"]

    def input_value(self, name: str, example: Cell) -> Cell:
        """The value that the caller gave for a red cell, or else the example's, if it is one."""
        self._input_names.append(name)
        return self._inputs.pop(name.lower(), (name, example if self.is_example else None))[1]

    def close(self) -> bytes:
        """The finished file."""
        for job in self.last_jobs:
            job()
        self.workbook.close()
        if self._inputs:
            unknown = ", ".join(name for name, _ in self._inputs.values())
            known = ", ".join(self._input_names)
            raise InputError(f"the template has no input {unknown}; its inputs are {known}")
        return self.amend(self._file.getvalue())


class WorksheetWriter:
    """One worksheet. Rows and columns count from 0; text and formulas are never confused."""

    def __init__(
        self, book: WorkbookWriter, name: str, widths: tuple[int, ...], row_pixels: int = ROW_PIXELS
    ) -> None:
        self.book, self.name, self.widths = book, name, widths
        self.cells = book.workbook.add_worksheet(name)
        self.cells.set_default_row(row_pixels * 0.75)
        self._row_pixels, self._heights = row_pixels, dict[int, int]()
        self.breaks = PageBreaks(self.cells)
        set_up_page(self.cells, widths, VERSION)

    def title_row(self, text: str, version_columns: int = 0) -> None:
        """Fill the first row with a title, and its last `version_columns` with the version."""
        columns = len(self.widths) - version_columns
        self.height(0, 1.8)
        self.put(0, 0, text, "title", columns)
        if version_columns:
            self.put(0, columns, VERSION, "version", version_columns)

    def ref(self, row: int, col: int, rows: int = 1, cols: int = 1) -> str:
        """An absolute reference that holds on any sheet."""
        return f"{quote_sheetname(self.name)}!{at(row, col, rows, cols)}"

    def define(self, name: str, row: int, col: int, rows: int = 1, cols: int = 1) -> None:
        """Give a cell or a block a name."""
        self.book.workbook.define_name(name, "=" + self.ref(row, col, rows, cols))

    def put(self, row: int, col: int, value: Cell, style: str = "plain", span: int = 1) -> None:
        """Write a constant, over `span` merged columns."""
        self.constant(row, col, value, self._prepare(row, col, span, style))

    def constant(self, row: int, col: int, value: Cell, look: Any) -> None:
        """Write a constant in one of the book's formats."""
        if value is None or value == "":
            self.cells.write_blank(row, col, None, look)
        elif isinstance(value, bool):
            self.cells.write_boolean(row, col, value, look)
        elif isinstance(value, CellError):
            self.cells.write_formula(row, col, f"={value}", look, value.code)
        elif isinstance(value, str) and value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter would take this for the XML of a rich string.
            self.cells.write_rich_string(row, col, value[0], value[1], value[2:], look)
        elif isinstance(value, str):
            self.cells.write_string(row, col, value, look)
        else:
            self.cells.write_number(row, col, value, look)

    def formula(
        self, row: int, col: int, text: str, style: str = "plain", span: int = 1, number: str = ""
    ) -> str:
        """Write a formula, given without its equals sign, and return a reference to it."""
        look = self._prepare(row, col, span, style, number)
        self.cells.write_formula(row, col, "=" + text, look, self._stored_number(row, col))
        return self.ref(row, col)

    def array(self, row: int, col: int, rows: int, styles: tuple[str, ...], text: str) -> None:
        """Write an array formula of fixed size, with one style for each of its columns."""
        looks = [self.book.format(style) for style in styles]
        last = (row + rows - 1, col + len(styles) - 1)
        first = self._stored_number(row, col)
        self.cells.write_array_formula(row, col, *last, f"{{={text}}}", looks[0], first)
        for r in range(row, row + rows):
            for c, look in enumerate(looks, col):
                if (r, c) != (row, col):
                    self.cells.write_number(r, c, self._stored_number(r, c), look)

    def highlight(self, area: tuple[int, int, int, int], when: str, **look: object) -> None:
        """Restyle the cells of (top, left, bottom, right) where a formula is true."""
        rule = {"type": "formula", "criteria": "=" + when}
        self.cells.conditional_format(
            *area, {**rule, "format": self.book.workbook.add_format(look)}
        )

    def height(self, row: int, lines: float) -> None:
        """Make a row as high as several ordinary ones."""
        self._heights[row] = round(lines * ROW_PIXELS)
        self.cells.set_row_pixels(row, self._heights[row])

    def pixels(self, rows: range) -> int:
        """The height of some rows."""
        return sum(self._heights.get(row, self._row_pixels) for row in rows)

    def _prepare(self, row: int, col: int, span: int, style: str, number: str = "") -> Any:
        look = self.book.format(style, number)
        if span > 1:
            self.cells.merge_range(row, col, row, col + span - 1, "", look)
        return look

    def _stored_number(self, row: int, col: int) -> float:
        """Only charts need a value now: recalculation stores all of them afterwards."""
        value = self.book.stored.get((self.name, xl_rowcol_to_cell(row, col)))
        return value if isinstance(value, int | float) else 0
