"""Dimension lines and live text on a chart whose axes count pixels.

Each text is a series of one unmarked point, labelled with its own name, and that name is a cell.
Of the ways to tie a label to a cell, only this one works in both LibreOffice and Excel.
"""

import math
from typing import Any, TypeAlias

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.pages.book import WorksheetWriter
from xlcalc.pages.charts import CHART_FONT, OUTSIDE, series
from xlcalc.pages.style import GREY

Pixels: TypeAlias = float | str
"""A number, or a formula for one."""
Point: TypeAlias = tuple[Pixels, Pixels]

_TOP = 2
_TICK, _GAP = 3, 4
_THIN = {"color": GREY, "width": 0.5}


def plus(place: Pixels, more: float) -> Pixels:
    """A place moved by so many pixels."""
    return f"{place}{more:+g}" if isinstance(place, str) else place + more


def _middle(a: Pixels, b: Pixels) -> Pixels:
    return f"({a}+{b})/2" if isinstance(a, str) or isinstance(b, str) else (a + b) / 2


def measured(symbol: str, value: str, unit: str = "", places: int = 1) -> str:
    """The formula of a text such as "h = 130"."""
    return f'"{symbol} = "&ROUND({value},{places})' + (f'&"{unit}"' if unit else "")


def _keep_texts_on_one_line(chart: Any) -> None:
    """Spreadsheets wrap a label at a part of the chart's size. XlsxWriter has no option for it."""
    chart._write_a_body_pr = lambda *_: chart._xml_empty_tag("a:bodyPr", [("wrap", "none")])


class Dimensions:
    """The marks of one chart, kept in five columns of its sheet of points from `col` on.

    They vanish where the formula `shown` is false. Call `finish` after the chart's own series.
    """

    def __init__(self, plot: WorksheetWriter, col: int, shown: str = "") -> None:
        self._plot, self._col, self._shown = plot, col, shown
        self._row = _TOP
        self._texts: list[str] = []
        plot.put(_TOP - 1, col, "Dimension lines", "heading", 2)
        plot.put(_TOP - 1, col + 2, "Texts", "heading", 3)

    def line(self, *points: Point, shown: str = "") -> None:
        """A thin line. With `shown`, that formula decides whether it is drawn."""
        for point in points:
            self._point(self._row, self._col, point, shown or self._shown)
            self._row += 1
        self._row += 1  # An empty row lifts the pen.

    def text(self, formula: str, at: Point, side: str = "above") -> None:
        """The text of a formula, above, below, left or right of a point, or at its center."""
        row = _TOP + len(self._texts)
        self._point(row, self._col + 2, at, self._shown)
        text = f'IF({self._shown},{formula}," ")' if self._shown else formula
        self._plot.formula(row, self._col + 4, text)
        self._texts.append(side)

    def across(self, formula: str, x1: Pixels, x2: Pixels, y: Pixels, side: str = "above") -> None:
        """A level dimension line, with its text."""
        self.ticked((x1, y), (x2, y))
        self.text(formula, (_middle(x1, x2), plus(y, -2 if side == "above" else 2)), side)

    def upright(self, formula: str, x: Pixels, y1: Pixels, y2: Pixels, side: str = "left") -> None:
        """An upright dimension line, with its text."""
        self.ticked((x, y1), (x, y2))
        self.text(formula, (plus(x, -1 if side == "left" else 2), _middle(y1, y2)), side)

    def level(self, y: Pixels, start: Pixels, end: Pixels, way: int) -> None:
        """An extension line from the drawing at `start`, to the left (`way` −1) or right (1)."""
        self.line((plus(start, way * _GAP), y), (plus(end, way * _GAP), y))

    def plumb(self, x: Pixels, start: Pixels, end: Pixels, way: int) -> None:
        """An extension line from the drawing at `start`, downward (`way` −1) or upward (1)."""
        self.line((x, plus(start, way * _GAP)), (x, plus(end, way * _GAP)))

    def arrow(self, tail: tuple[float, float], tip: tuple[float, float], shown: str = "") -> None:
        """An arrow between two fixed points."""
        back = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
        one, other = (
            (tip[0] + 7 * math.cos(back + turn), tip[1] + 7 * math.sin(back + turn))
            for turn in (-0.35, 0.35)
        )
        self.line(tail, tip, one, other, tip, shown=shown)

    def finish(self, chart: Any, legend: bool = True) -> None:
        """Add the marks to a chart. Its legend, if it is to have one, leaves them out."""
        plot, col, own = self._plot, self._col, len(chart.series)
        lines = series(plot, "Dimensions", _TOP, col, self._row - _TOP - 1)
        chart.add_series(lines | {"line": _THIN})
        for row, side in enumerate(self._texts, _TOP):
            stored = plot.book.stored.get((plot.name, xl_rowcol_to_cell(row, col + 4)))
            chart.add_series(
                series(plot, f"={plot.ref(row, col + 4)}", row, col + 2, 1)
                | {
                    "name_data": [stored if isinstance(stored, str) else " "],
                    "line": {"none": True},
                    "data_labels": {"series_name": True, "position": side, "font": CHART_FONT},
                }
            )
        _keep_texts_on_one_line(chart)
        marks = list(range(own, len(chart.series)))
        shown = {"position": "bottom", "font": CHART_FONT, "delete_series": marks}
        chart.set_legend(shown if legend else {"none": True})

    def ticked(self, *ends: Point) -> None:
        """A dimension line without a text."""
        self.line(*ends)
        for x, y in ends:
            self.line((plus(x, -_TICK), plus(y, -_TICK)), (plus(x, _TICK), plus(y, _TICK)))

    def _point(self, row: int, col: int, point: Point, shown: str) -> None:
        for c, exact in enumerate(point, col):
            place = exact if isinstance(exact, str) else round(exact, 2)
            if shown:
                self._plot.formula(row, c, f"IF({shown},{place},{OUTSIDE})", "value")
            elif isinstance(place, str):
                self._plot.formula(row, c, place, "value")
            else:
                self._plot.put(row, c, place, "value")
