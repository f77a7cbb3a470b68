"""The look of the tables: A4 portrait, filled from the top and broken between blocks."""

import math
import re
import textwrap
from itertools import accumulate, pairwise
from typing import Any

from xlcalc.catalogue import Catalogue
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, CellError, Grid
from xlcalc.pages.book import VERSION, WorkbookWriter, WorksheetWriter
from xlcalc.pages.style import GREY, INK, RED, RULE, STYLES
from xlcalc.tables.kinds import ALL_CHECKS
from xlcalc.tables.words import N_, Words

PAGE_PIXELS = 820
"""A sheet of this width prints at 90%, so type of 8 points is still over 7."""
ROW_PIXELS = 15
PAGE_ROWS = 75
"""The rows that fit a page, with a margin for the differences between programs."""
TITLE_ROWS = 2
GAP = 0.4
"""The space above a heading, in rows."""
NOT_CHECKED = N_("fasteners, foot traffic and fire")
SLAB_NOT_CHECKED = N_("fire, vibration and point loads")
_PIXELS_A_LETTER = 5.7
_SMALL = 8 / 9
_SHORT_LINE = 0.92  # In a narrow cell, wide letters are not evened out by narrow ones.
_SUBSCRIPT = re.compile(r"(?<=\b[A-Za-z])_([a-z0-9]+(?:,R[dk])?)\b")
_LONGEST_FOOTER = 250
_MOST_LINES = 36  # Excel's highest row is 409 points.
PROPPED = {"bold": True, "italic": True}

_LINE = {"bottom": 1, "bottom_color": RULE}
_HEAD = {**STYLES["group"], "align": "center", "shrink": True}
_VALUE = {**_LINE, "align": "right", "shrink": True, "num_format": "0.00"}
_LETTER = {**_LINE, "align": "left", "font_size": 8, "font_color": GREY, "shrink": True}
_LEGEND = {"font_size": 8, "align": "center", "shrink": True}
_STYLES = {
    **STYLES,
    "title": {**STYLES["title"], "shrink": True},
    "company": {**STYLES["version"], "bold": True, "font_size": 11, "shrink": True},
    "heading": {**STYLES["heading"], "shrink": True},
    "footnote": {**STYLES["caption"], "font_size": 8, "shrink": True},
    "small print": {"font_size": 8, "font_color": GREY, "text_wrap": True, "valign": "top"},
    "warning": {"bold": True, "font_color": RED},
    "head": _HEAD,
    "subscript": {**_HEAD, "font_script": 2, "font_size": 11},
    "subhead": {**_HEAD, "bold": False, "font_color": GREY, "font_size": 8},
    "key": {**_LINE, "align": "center", "shrink": True},
    "refused": {**_VALUE, "font_color": RED},
    "refused key": {**_LINE, "align": "center", "font_color": RED},
    "table note": {"font_size": 8, "bold": True, "text_wrap": True, "valign": "top"},
    "text": {**_LINE, "text_wrap": True, "valign": "top"},
    "setting": {**_LINE, "align": "right", "valign": "top"},
    "meaning": {**_LINE, "text_wrap": True, "valign": "top", "align": "left", "indent": 1},
    "load": _VALUE,
    "letter": _LETTER,
    **{f"legend {c.letter}": {**_LEGEND, "bg_color": c.colour} for c in ALL_CHECKS.values()},
    "link": {**_LINE, "font_color": INK, "underline": 1, "shrink": True},
    # These are added to another style, as in "load+M+first".
    **{check.letter: {"bg_color": check.colour} for check in ALL_CHECKS.values()},
    "low": {"font_script": 2, "font_size": 9},
    "propped": PROPPED,
    "beyond": {"italic": True},
    "step": {"left": 2, "left_color": "black"},
    "last": {"bottom_color": GREY},
    "bold": {"bold": True},
    "small": {"font_size": 8},
    "left": {"align": "left", "indent": 1},
    "open": {"bottom": 0},
}


class TableBook(WorkbookWriter):
    """The workbook of a catalogue. If it is `live`, formulas are written with their values."""

    styles = _STYLES

    def __init__(self, catalogue: Catalogue, functions: Functions, live: bool) -> None:
        self.words = _ = Words(catalogue.language)
        super().__init__(catalogue.title or _("Load-span tables"), functions, {}, {})
        self.catalogue, self.live = catalogue, live

    def format(self, style: str, number: str = "") -> Any:
        """One of the styles, or several joined by plus signs."""
        if style not in self.styles:
            looks = (self.styles[name] for name in style.split("+"))
            joined = {key: value for look in looks for key, value in look.items()}
            self.styles = {**self.styles, style: joined}
        return super().format(style, number)


class Paper(WorksheetWriter):
    """A printed sheet. Its first `top` rows are repeated on every page."""

    not_checked = NOT_CHECKED

    def __init__(self, book: TableBook, name: str, widths: tuple[int, ...], title: str) -> None:
        super().__init__(book, name, widths, ROW_PIXELS)
        self.live, self.columns = book.live, len(widths)
        self.catalogue = book.catalogue
        self.words, self._lines = book.words, dict[int, float]()
        self.cells.set_margins(left=0.3, right=0.3, top=0.35, bottom=0.6)
        self.cells.center_horizontally()
        self.cells.set_footer(self._footer(book.catalogue), {"margin": 0.25})
        self.height(0, TITLE_ROWS)
        self._title(title, book.catalogue.company)
        self.top = self.row = 1

    def _title(self, title: str, company: str) -> None:
        """The company stands in a cell, as a page's header would read codes in its name."""
        if not company or self.columns == 1:
            self.put(0, 0, " – ".join(filter(None, (title, company))), "title", self.columns)
            return
        edges = list(accumulate(self.widths, initial=0))
        wanted = edges[-1] * min(max(len(title) / (len(title) + len(company)), 0.4), 0.7)
        split = min(range(1, self.columns), key=lambda col: abs(edges[col] - wanted))
        self.put(0, 0, title, "title", split)
        self.put(0, split, company, "company", self.columns - split)

    def _footer(self, catalogue: Catalogue) -> str:
        _, day = self.words, catalogue.date
        origin = _("{version}, input {code}", version=VERSION, code=catalogue.fingerprint)
        unchecked = _("Not checked: {what}.", what=_(self.not_checked))
        page = _("Page {page} of {pages}", page="&P", pages="&N")
        parts = [_("Issue {issue}", issue=catalogue.issue)] if catalogue.issue else []
        parts += [day if isinstance(day, str) else _.date(day)] if day else []
        # Excel takes a footer of 255 characters at most.
        most = _LONGEST_FOOTER
        while True:
            issue = _as_footer(", ".join(_cut(part, most) for part in parts))
            footer = f"&L&9 \n{origin}&C&9{unchecked}\n{issue} &R&9 \n{page}"
            if len(footer) <= _LONGEST_FOOTER or most == 1:
                return footer
            most -= 1

    @property
    def pages(self) -> int:
        """The number of printed pages. It is exact, because every break is set here."""
        return len(self.breaks.rows) + 1

    @property
    def page_rows(self) -> int:
        """The height of a page below the rows that are repeated, in rows."""
        return math.floor(PAGE_ROWS - self.extent(0, self.top))

    def height(self, row: int, lines: float) -> None:
        """Make a row as high as several ordinary ones."""
        self._lines[row] = lines
        self.cells.set_row_pixels(row, round(lines * ROW_PIXELS))

    def extent(self, first: int, end: int) -> float:
        """The height from one row to the top of another, in ordinary rows."""
        return sum(self._lines.get(row, 1) for row in range(first, end))

    def lines(self, text: str, pixels: int = 0, small: bool = False) -> int:
        """The lines that a text needs in a cell of some width, or across the page."""
        letter = _PIXELS_A_LETTER * (_SMALL if small else 1)
        letters = max(1, int((pixels * _SHORT_LINE or sum(self.widths)) / letter))
        lines = sum(len(textwrap.wrap(part, letters)) or 1 for part in text.split("\n"))
        return min(lines, _MOST_LINES)

    def take(self, rows: int, following: float = 0) -> int:
        """The first of some rows that stay on one page, with room for those `following`."""
        self.breaks.place(self.row, rows, self.page_rows, following)
        self.row += rows
        return self.row - rows

    def tall(self, lines: float, following: float = 0) -> int:
        """One row, for several lines of text."""
        self.breaks.place(self.row, lines, self.page_rows, following)
        self.height(self.row, lines)
        self.row += 1
        return self.row - 1

    def heading(self, text: str, rows: float = 1) -> None:
        """Leave a gap and start a block, on a page with room for `rows` if any page has."""
        self.tall(GAP, 1 + (rows if GAP + 1 + rows <= self.page_rows else 3))
        self.put(self.take(1), 0, text, "heading", self.columns)

    def spread(self, most: float) -> None:
        """Heighten the rows of each page to fill it, by a factor of `most` at most."""
        for first, end in pairwise((self.top, *self.breaks.rows, self.row)):
            factor = min(max(self.page_rows / self.extent(first, end), 1), most)
            for row in range(first, end):
                pixels = math.floor(self.extent(row, row + 1) * factor * ROW_PIXELS + 1e-6)
                self.height(row, pixels / ROW_PIXELS)

    def write(
        self,
        row: int,
        col: int,
        value: Cell,
        style: str,
        formula: str = "",
        span: int = 1,
        number: str = "",
    ) -> None:
        """Write a value, with the formula that gives it if the book is live."""
        look = self._prepare(row, col, span, style, number)
        if self.live and formula:
            self.cells.write_formula(row, col, "=" + formula, look, _stored(value))
        else:
            self.constant(row, col, value, look)

    def symbol(self, row: int, col: int, text: str, span: int = 1) -> None:
        """A column's label. What follows an underscore is lowered, as far as a space."""
        self.put(row, col, text, "head", span)
        if match := re.fullmatch(r"(\w)_(\S+)( .+)?", text):
            head, low = self.book.format("head"), self.book.format("subscript")
            rest = (head, match[3]) if match[3] else ()
            self.cells.write_rich_string(row, col, head, match[1], low, match[2], *rest, head)

    def sentences(self, row: int, text: str, style: str) -> None:
        """Our own text across the page, with the subscripts of symbols such as M_c,Rd lowered."""
        self.put(row, 0, text, style, self.columns)
        if len(pieces := _SUBSCRIPT.split(text)) > 1:
            looks = self.book.format(style), self.book.format(style + "+low")
            rich = [x for k, piece in enumerate(pieces) if piece for x in (looks[k % 2], piece)]
            self.cells.write_rich_string(row, 0, *rich, looks[0])

    def write_array(self, row: int, col: int, values: Grid, formula: str) -> None:
        """Write an array formula with its values."""
        look, last = self.book.format("value"), (row + len(values) - 1, col + len(values[0]) - 1)
        self.cells.write_array_formula(row, col, *last, f"{{={formula}}}", look, values[0][0])
        for r, cells in enumerate(values, row):
            for c, value in enumerate(cells, col):
                if (r, c) != (row, col):
                    self.constant(r, c, value, look)

    def finish(self) -> None:
        """End the printed pages here."""
        self.cells.repeat_rows(0, self.top - 1)
        self.cells.print_area(0, 0, self.row - 1, self.columns - 1)


def _cut(text: str, most: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def _as_footer(text: str) -> str:
    """An ampersand is doubled. XlsxWriter takes even &&G for a picture, so a size code parts it."""
    return re.sub(r"&&(?=[G\[])", "&&&9", text.replace("&", "&&"))


def _stored(value: Cell) -> Cell:
    return value.code if isinstance(value, CellError) else "" if value is None else value
