"""Calls every function with its declared example, to show whether the add-in works."""

import math
from typing import Any

from xlcalc.cells.declare import Function
from xlcalc.cells.values import Cell, Value
from xlcalc.pages.book import WorkbookWriter, WorksheetWriter
from xlcalc.pages.style import GREEN, RED
from xlcalc.pages.symbol_sheet import SymbolSheet
from xlcalc.recalc.notices import NEEDS_ADD_IN

TITLE = "Self-test of the worksheet functions"
STORES_VALUES = False
"""Stored results would show a pass in a spreadsheet that has calculated nothing."""

MARK = "xlcalc_selftest"
"""A defined name by which `xlcalc check` knows that the lists of arguments are no calculation."""

_WIDTHS = (215, 90, 90, 62, 52, 380)
_FIRST = 8
_SOURCE_LINE = 72
"""The characters in a line of a source."""
_PAGE_ROWS = 66
_BLANK, _TRUE, _TEXT = "Data!$B$2", "Data!$B$3", "Data!$B$4"
# What a host could get wrong on the way in or out. ERROR.TYPE is 3 for #VALUE!, 6 for #NUM!.
# The numbers are those of the GRISPE manual on embossments.
_RULES: tuple[tuple[str, str, float, str], ...] = (
    ("Skipped argument", "RWRD(0.71,320,5,72,207,1,,,1)", 6.89, "takes its default"),
    ("Blank optional cell", f"RWRD(0.71,320,5,72,207,{_BLANK})", 6.89, "takes its default"),
    ("Number as text", f"RHO_EMBOSS({_TEXT},2.2)", 0.1216, "is read"),
    ("Blank required cell", f"ERROR.TYPE(RHO_EMBOSS(0.71,{_BLANK}))", 3, "gives #VALUE!, type 3"),
    ("TRUE for a number", f"ERROR.TYPE(RHO_EMBOSS({_TRUE},2.2))", 3, "gives #VALUE!, type 3"),
    ("Out of range", "ERROR.TYPE(RHO_EMBOSS(0.5,2.2))", 6, "gives #NUM!, type 6"),
    # Calc stops such a call before it reaches us, and ERROR.TYPE can't read what it leaves.
    ("Error in an argument", "IF(ISERROR(RHO_EMBOSS(0.71,NA())),1,0)", 1, "gives an error"),
    ("Array, good element", "INDEX(RHO_EMBOSS(Data!$B$5:$C$5,2.2),1,1)", 0.1216, "is calculated"),
    (
        "Array, bad element",
        "ERROR.TYPE(INDEX(RHO_EMBOSS(Data!$B$5:$C$5,2.2),1,2))",
        6,
        "alone gives #NUM!, type 6",
    ),
)


class _Report(SymbolSheet):
    def _stored_number(self, row: int, col: int) -> Any:
        return "not run"


class _Data(WorksheetWriter):
    """The arguments of the examples, each in cells of its own."""

    def __init__(self, book: WorkbookWriter) -> None:
        super().__init__(book, "Data", (230, *[100] * 6))
        self.row = 0
        self.heading("The arguments of the checks. Nothing here needs printing.")
        self.cells.hide()
        self.add("blank", None)
        self.add("TRUE", True)
        self.add("text", "0,71")
        self.add("two thicknesses", [[0.71, 0.5]])

    def heading(self, text: str) -> None:
        self.put(self.row, 0, text, "heading", len(self.widths))
        self.row += 1

    def add(self, label: str, value: Value) -> str:
        """Write a value or a range, and return a reference to it."""
        grid = value if isinstance(value, list) else [[value]]
        self.put(self.row, 0, label, "label")
        for row, cells in enumerate(grid, self.row):
            for col, cell in enumerate(cells, 1):
                self.put(row, col, cell)
        reference = self.ref(self.row, 1, len(grid), len(grid[0]))
        self.row += len(grid)
        return reference

    def call(self, function: Function) -> str:
        """The formula of the one value that a function's example states."""
        self.heading(function.name)
        names = [arg.name for arg in function.args]
        references = [
            self.add(names[i] if i < len(names) else "further argument", value)
            for i, value in enumerate(function.example.args)
        ]
        formula = f"{function.name}({','.join(references)})"
        result = function(*function.example.args)
        if not isinstance(result, list):
            return formula
        row, col = function.example.at
        return f"INDEX({formula},{row % len(result) + 1},{col % len(result[0]) + 1})"


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    book.styles = {**book.styles, "number heading": {**book.styles["heading"], "align": "right"}}
    sheet, data = _Report(book, "Selftest", _WIDTHS), _Data(book)
    checks: list[tuple[str, str, Cell, float, str, str]] = [
        (f.name, data.call(f), f.example.expected, f.example.tolerance, f.unit, f.example.source)
        for f in book.functions.values()
    ]
    checks += [(name, formula, value, 0.005, "", note) for name, formula, value, note in _RULES]

    sheet.define(MARK, 0, 0)
    sheet.title_row(TITLE, version_columns=1)
    sheet.put(1, 0, NEEDS_ADD_IN, "notice", len(_WIDTHS))
    outcomes = sheet.ref(_FIRST, 4, len(checks))
    for row, name, formula, about in (
        (2, "verdict", 'IF(failures=0,"ALL PASS","FAILS")', "If it fails, run: xlcalc doctor"),
        (3, "failures", f'{len(checks)}-COUNTIF({outcomes},"pass")', f"of {len(checks)} checks"),
    ):
        sheet.height(row, 1.7)
        sheet.put(row, 0, name, "result symbol")
        sheet.formula(row, 1, formula, "result")
        sheet.put(row, 2, about, "unit", 4)
        sheet.define(name, row, 1)
    hint = 'While it says "not run", enable editing and press Ctrl+Alt+F9 (Calc: Ctrl+Shift+F9).'
    sheet.put(5, 0, hint, "caption", len(_WIDTHS))
    for col, heading in enumerate(("Check", "Result", "Expected", "  Unit", "", "  Source")):
        sheet.put(_FIRST - 1, col, heading, "number heading" if col in (1, 2) else "heading")
    sheet.cells.repeat_rows(_FIRST - 1)
    heights = [max(1, 0.2 + 0.65 * math.ceil(len(c[-1]) / _SOURCE_LINE)) for c in checks]
    # The pages are filled evenly, so that the last is not nearly empty.
    sheet.breaks.used = _FIRST + 2
    total = sheet.breaks.used + sum(heights)
    room = total / math.ceil(total / _PAGE_ROWS) + max(heights)
    for row, (name, formula, expected, tolerance, unit, source) in enumerate(checks, _FIRST):
        got, wanted = f"B{row + 1}", f"C{row + 1}"
        close = f"IF(ISNUMBER({got}),ABS({got}-{wanted})<={tolerance!r}*ABS({wanted}),FALSE)"
        agrees = f"EXACT({got},{wanted})" if isinstance(expected, str) else close
        sheet.height(row, heights[row - _FIRST])
        sheet.breaks.place(row, heights[row - _FIRST], room)
        sheet.put(row, 0, name, "symbol")
        sheet.formula(row, 1, formula, "value")
        sheet.put(row, 2, expected, "value")
        sheet.put(row, 3, unit, "unit")
        sheet.formula(row, 4, f'IF(ISERROR({got}),"FAIL",IF({agrees},"pass","FAIL"))', "centred")
        sheet.put(row, 5, source, "source")
    for area, cell, good in (
        ((2, 1, 2, 1), "$B$3", "ALL PASS"),
        ((_FIRST, 4, _FIRST + len(checks) - 1, 4), f"$E{_FIRST + 1}", "pass"),
    ):
        sheet.highlight(area, f'{cell}="{good}"', font_color="white", bg_color=GREEN)
        sheet.highlight(area, f'LEFT({cell},4)="FAIL"', font_color="white", bg_color=RED)
