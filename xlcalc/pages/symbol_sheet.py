"""A worksheet that prints the names in our own text as the standard's symbols."""

import re
from dataclasses import replace

from xlcalc.cells.values import Cell
from xlcalc.pages.book import WorkbookWriter, WorksheetWriter
from xlcalc.pages.inputs import Input
from xlcalc.symbols import in_symbols, in_words, label, plain

_LABELS = {"symbol", "result symbol", "centred", "head"}
_SENTENCES = {"heading", "group", "caption", "help", "note", "remark", "reason", "clause", "label",
              "column", "source"}  # fmt: skip
"""The styles of our own text. What a user types has other styles, and is never changed."""
_TEXT_IN_FORMULA = re.compile(r'"((?:[^"]|"")*)"')


class SymbolSheet(WorksheetWriter):
    """Write `M_c_Rd` or `gamma_M0` in any label, heading or note, and the symbol is printed."""

    def put(self, row: int, col: int, value: Cell, style: str = "plain", span: int = 1) -> None:
        """Write a constant. In our own text, symbols get their Greek letters and subscripts."""
        super().put(row, col, value, style, span)
        if isinstance(value, str) and value and style in _LABELS | _SENTENCES:
            self.symbols(row, col, in_words(value) if style in _LABELS else value, style)

    def symbols(self, row: int, col: int, text: str, style: str) -> None:
        """Write text with its symbols in any style, into a cell or the first of merged ones."""
        runs, look = in_symbols(text), self.book.format(style)
        if not runs[0].subscript:
            self.constant(row, col, runs[0].base, look)
            return
        low = self.book.subscript_format(style)
        pieces = [piece for run in runs for piece in zip((look, low), run, strict=True) if piece[1]]
        self.cells.write_rich_string(row, col, *(x for piece in pieces for x in piece), look)

    def formula(
        self, row: int, col: int, text: str, style: str = "plain", span: int = 1, number: str = ""
    ) -> str:
        """Write a formula. Its result can have no subscripts, so its symbols stand on one line.

        Only phrases are changed. Text without a space may be a name that the formula looks up.
        """
        if style in _LABELS | _SENTENCES:
            text = _TEXT_IN_FORMULA.sub(lambda m: f'"{plain(m[1])}"' if " " in m[1] else m[0], text)
        return super().formula(row, col, text, style, span, number)

    def validate(self, area: tuple[int, int, int, int], cell: Input) -> None:
        """Limit what red cells accept. The title of their prompt is their defined name."""
        shown = replace(cell, label=label(cell.label or cell.name), help=plain(cell.help))
        self.cells.data_validation(*area, shown.validation() | {"input_title": cell.name})


def unprinted_sheet(
    book: WorkbookWriter, name: str, widths: tuple[int, ...], caption: str
) -> WorksheetWriter:
    """A sheet of helping formulas. It is hidden, or it would be printed with the workbook."""
    sheet = WorksheetWriter(book, name, widths)
    sheet.put(0, 0, caption, "caption")
    sheet.cells.hide()
    return sheet
