"""The front page of a calculation: job header, results, inputs, range checks and notes.

The page is filled from the top. A `Panel` is its left or right half, for blocks side by side.
Names such as M_c_Rd, in labels and in text, are printed as symbols: see `SymbolSheet`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import Any

from xlcalc.cells.values import Grid
from xlcalc.pages.book import WorkbookWriter, WorksheetWriter
from xlcalc.pages.charts import kept_to_scale, scatter
from xlcalc.pages.inputs import Input
from xlcalc.pages.style import GREEN, PAGE_SHAPE, RED, ROW_PIXELS
from xlcalc.pages.symbol_sheet import SymbolSheet, unprinted_sheet
from xlcalc.recalc.notices import NEEDS_ADD_IN
from xlcalc.symbols import in_words
from xlcalc.templates.working import Working, standing_line

_WIDTHS = (96, 76, 58, 188, 12, 74, 62, 58, 168, 28)
_HEADER_ROWS, _PAGE_ROWS = 7, 61
_MOST_MARGIN = 0.25
"""The part by which the print area may be widened. A longer page runs on to another."""
_JOB = (
    (("project", "Project"), ("item", "Item"), ("job_number", "Job no."),
     ("revision", "Revision")),
    (("made_by", "Made by"), ("made_on", "Made on"), ("checked_by", "Checked by"),
     ("checked_on", "Checked on")),
)  # fmt: skip


@dataclass
class Panel:
    """Half of the page: columns of symbol, value, unit and text, filled from `row` down."""

    sheet: "Page"
    row: int
    col: int
    span: int

    def heading(self, text: str) -> None:
        """Start a block."""
        self.sheet.put(self.row + 1, self.col, text, "heading", self.span)
        self.row += 2

    def inputs(self, heading: str, inputs: Sequence[Input], block: str = "") -> None:
        """Red cells. `block` names them with their labels, as a function takes a profile."""
        self.heading(heading)
        sheet, col = self.sheet, self.col
        if block:
            sheet.define(block, self.row, col, len(inputs), 2)
        for row, cell in enumerate(inputs, self.row):
            sheet.put(row, col, cell.label or cell.name, "symbol")
            sheet.red_cell(row, col + 1, cell)
            sheet.put(row, col + 2, cell.unit, "unit")
            sheet.put(row, col + 3, cell.help, "help", self.span - 3)
        self.row += len(inputs)

    def block(
        self, heading: str, name: str, example: Grid, rows: int, help: str,
        columns: Sequence[str] = (),
    ) -> None:  # fmt: skip
        """Red cells under one name, labels included, with spare rows below the example.

        `columns` are the headings of its columns, if it is to have any.
        """
        self.heading(heading)
        for col, text in enumerate(columns, self.col):
            self.sheet.put(self.row, col, text, "label" if col == self.col else "column")
        self.row += bool(columns)
        sheet, top, left = self.sheet, self.row, self.col
        for row, cells in zip_longest(range(top, top + rows), example):
            for col, cell in zip_longest(range(left, left + self.span), cells or ()):
                sheet.put(row, col, cell, "input label" if col == left else "input")
                if col == left and isinstance(cell, str) and cell:
                    sheet.symbols(row, col, in_words(cell), "input label")
        sheet.define(name, top, left, rows, self.span)
        rule = {"validate": "any", "input_title": name, "input_message": help}
        sheet.cells.data_validation(top, left, top + rows - 1, left + self.span - 1, rule)
        self.row += rows

    def value(self, name: str, formula: str, unit: str, help: str, label: str = "") -> None:
        """A calculated value with a defined name, which is its label unless one is given."""
        sheet, row, col = self.sheet, self.row, self.col
        sheet.put(row, col, label or name, "symbol")
        sheet.formula(row, col + 1, formula, "value")
        sheet.put(row, col + 2, unit, "unit")
        sheet.put(row, col + 3, help, "help", self.span - 3)
        sheet.define(name, row, col + 1)
        self.row += 1

    def size(self, lines: int) -> tuple[int, int]:
        """The pixels of a chart as wide as the panel and `lines` rows high."""
        return sum(self.sheet.widths[self.col : self.col + self.span]) - 2, lines * ROW_PIXELS

    def scatter(self, lines: int) -> Any:
        """An empty chart of straight lines, as wide as the panel and `lines` rows high."""
        return scatter(self.sheet, *self.size(lines), to_scale=True)

    def plot_sheet(self, columns: int, name: str = "Plot") -> WorksheetWriter:
        """A new sheet for the points of a chart."""
        caption = "The points of a chart. Nothing here needs changing or printing."
        return unprinted_sheet(self.sheet.book, name, (84,) * columns, caption)

    def chart(self, chart: Any, lines: int, description: str, caption: str) -> None:
        """Place a chart of `size(lines)`, above the text that the formula `caption` gives."""
        options = {"object_position": 2, "description": description}
        self.sheet.cells.insert_chart(self.row, self.col, chart, options)
        self.sheet.formula(self.row + lines, self.col, caption, "caption", self.span)
        self.row += lines + 1

    def notes(self, heading: str, rows: int, *notes: str) -> None:
        """Paragraphs of text in a box `rows` high."""
        self.heading(heading)
        box = (self.row, self.col, self.row + rows - 1, self.col + self.span - 1)
        self.sheet.cells.merge_range(*box, "", self.sheet.book.format("note"))
        self.sheet.symbols(self.row, self.col, "\n\n".join(notes), "note")
        self.row += rows


class Page(SymbolSheet):
    """The sheet called Calculation. Its right half starts at the column `right`, after a gap."""

    def __init__(
        self, book: WorkbookWriter, item: str, widths: tuple[int, ...] = _WIDTHS, right: int = 5
    ) -> None:
        super().__init__(book, "Calculation", widths)
        book.amend = kept_to_scale
        self.right, self.columns = right, len(widths)
        self._names: dict[tuple[int, bool], list[str]] = {}
        self.title_row(book.title, version_columns=2)
        self.height(1, 0.9)
        self.put(1, 0, NEEDS_ADD_IN, "notice", self.columns)
        examples = {"project": "Worked example", "item": item}
        self.row = _HEADER_ROWS
        self._panels: tuple[Panel, ...] = ()
        for half, cells in zip(self.panels(), _JOB, strict=True):
            for row, (name, label) in enumerate(cells, 2):
                self.height(row, 0.84)
                self.put(row, half.col, label, "label")
                value = book.input_value(name, examples.get(name))
                self.put(row, half.col + 1, value, "job", half.span - 1)
                self.define(name, row, half.col + 1)

    def define(self, name: str, row: int, col: int, rows: int = 1, cols: int = 1) -> None:
        """Give a cell or a block a name, which is also listed beside the page."""
        super().define(name, row, col, rows, cols)
        listed = name if rows == 1 else f"{name} ({rows} rows)"
        self._names.setdefault((row, col >= self.right), []).append(listed)

    def red_cell(self, row: int, col: int, cell: Input, style: str = "input") -> None:
        """An input, with its name and its validation."""
        self.put(row, col, self.book.input_value(cell.name, cell.example), style)
        self.define(cell.name, row, col)
        self.validate((row, col, row, col), cell)

    def panels(self) -> tuple[Panel, Panel]:
        """Split the page. The next heading goes below the longer half."""
        self.row = self._bottom()
        left = Panel(self, self.row, 0, self.right - 1)
        right = Panel(self, self.row, self.right, self.columns - self.right)
        self._panels = (left, right)
        return left, right

    def heading(self, text: str) -> None:
        """Start a block as wide as the page."""
        row = self._bottom()
        self.put(row + 1, 0, text, "heading", self.columns)
        self.row = row + 2

    def new_page(self) -> None:
        """Print what follows on another page."""
        self.breaks.new_page(self._bottom())

    def keep_together(self, height: float) -> None:
        """Start another page unless this one has room for a block of so many ordinary rows."""
        self.breaks.place(self._bottom(), height, _PAGE_ROWS)

    def result(self, name: str, help: str, working: Working, number: str = "0.00") -> None:
        """A named result, with the reason beside it when it is refused."""
        call = working.call
        self.named(name, call.formula, self.book.functions[call.function].unit, help, number)
        self.refusal(name, working.reason)

    def refusal(self, name: str, reason: str) -> None:
        """Beside the last result, the formula `reason` while that result is an error."""
        text = f'IF(ISERROR({name}),"Refused: "&{reason},"")'
        self.formula(self.row - 1, self.right, text, "reason", self.columns - self.right)

    def verdict(self, utilisation: str, hopeless: str = "") -> None:
        """Whether the named utilisation is at most 1, judged before rounding.

        Where the formula `hopeless` is true, it fails without a utilisation.
        """
        judged = f'IF({utilisation}<=1,"OK","FAILS")'
        text = f'IF(ISNUMBER({utilisation}),{judged},IF(ISERROR({utilisation}),"none",""))'
        text = f'IF({hopeless},"FAILS",{text})' if hopeless else text
        self.named("verdict", text, "", "The utilisation may not exceed 1", "")
        row = self.row - 1
        self.highlight((row, 1, row, 1), f'$B${row + 1}="OK"', font_color=GREEN)
        self.highlight((row, 1, row, 1), f'$B${row + 1}<>"OK"', font_color=RED)

    def whole(self) -> Panel:
        """A panel as wide as the page. The next heading goes below it."""
        self._panels = (Panel(self, self._bottom(), 0, self.columns),)
        return self._panels[0]

    def caption(self, formula: str) -> None:
        """A line of text from a formula."""
        self.formula(self.row, 0, formula, "caption", self.columns)
        self.row += 1

    def checks(self, caption: str, working: Working, count: int) -> None:
        """The first `count` range checks of a calculation, or word that it was refused."""
        self.caption(f'"{caption}"&IF({working.accepted},"",": refused, see Results")')
        for number in range(1, count + 1):
            self.check(working.check(number))

    def check(self, formulas: Sequence[str]) -> None:
        """One limit that is met: formulas for its symbol, value, unit and text, or for blanks."""
        cells = (("symbol", 1), ("value", 1), ("unit", 1), ("help", self.columns - 4))
        for col, (formula, (style, span)) in enumerate(zip(formulas, cells, strict=True)):
            self.formula(self.row, col, formula, style, span)
        self.formula(self.row, self.columns - 1, f'IF(ISNUMBER(B{self.row + 1}),"OK","")', "ok")
        value = f"N($B${self.row + 1})"
        self.highlight((self.row, 1, self.row, 1), f"{value}=INT({value})", num_format="0")
        self.row += 1

    def finish(self) -> None:
        """End the printed pages here. Each has the job header, and the count of marked steps."""
        if self.breaks.rows:
            self.cells.repeat_rows(0, _HEADER_ROWS - 1)
        else:
            self.cells.fit_to_pages(1, 1)
        self.height(_HEADER_ROWS - 1, 0.84)
        margin = self._margin()
        self.cells.set_column_pixels(self.columns, self.columns, margin or 24)
        self.cells.print_area(0, 0, self._bottom() - 1, self.columns - (not margin))
        self._list_names()
        if self.book.workbook.get_worksheet_by_name("Working"):
            self.formula(_HEADER_ROWS - 1, 0, standing_line(), "standing", self.columns)

    def _margin(self) -> int:
        """The pixels of blank column with which the longest page fits on its paper.

        Pages are scaled to the paper's width, so a wider print area makes them all shorter.
        """
        ends = pairwise([_HEADER_ROWS, *self.breaks.rows, self._bottom()])
        longest = max(self.pixels(range(*rows)) for rows in ends) + self.pixels(range(_HEADER_ROWS))
        margin = round(longest / PAGE_SHAPE) - sum(self.widths)
        return margin if self.breaks.rows and 0 < margin < _MOST_MARGIN * sum(self.widths) else 0

    def _list_names(self) -> None:
        """Outside the print area, the names of each row: a column for each half of the page."""
        first = self.columns + 1
        self.cells.set_column_pixels(first, first + 1, 170)
        self.put(1, first, "Names, for formulas and for --set. They are not printed.", "name")
        for (row, is_right), names in self._names.items():
            self.put(row, first + is_right, ", ".join(names), "name")

    def _bottom(self) -> int:
        return max([self.row, *(panel.row for panel in self._panels)])

    def named(
        self, name: str, formula: str, unit: str, help: str, number: str = "0.00", label: str = ""
    ) -> None:
        """A result in a box. Its name is its label, unless one is given."""
        row = self.row
        self.height(row, 1.7)
        self.put(row, 0, label or name, "result symbol")
        self.formula(row, 1, formula, "result", number=number)
        self.put(row, 2, unit, "unit")
        self.put(row, 3, help, "help")
        self.define(name, row, 1)
        self.row += 1
