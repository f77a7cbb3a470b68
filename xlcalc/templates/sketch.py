"""A sketch that says what each input is. Its lines are fixed, and its texts quote the red cells.

It is not to scale, so the smallest part can be seen, and it stays when the inputs are refused.
"""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from xlcalc.pages.charts import fix_axes, series
from xlcalc.pages.style import INK
from xlcalc.symbols import label
from xlcalc.templates.dimensions import Dimensions
from xlcalc.templates.page import Panel

Spot: TypeAlias = tuple[float, float]

STEEL = {"line": {"color": INK, "width": 2}}
_TOP, _MARK_COLUMNS = 2, 6
_SHARE = 0.99


def quoted(name: str, symbol: str = "", unit: str = "") -> str:
    """The formula of a red cell's symbol, and of its value if it has a number."""
    value = f'" = "&ROUND({name},3)' + (f'&" {unit}"' if unit else "")
    return f'"{label(symbol or name)}"&IF(ISNUMBER({name}),{value},"")'


def arc(centre: Spot, radius: float, start: float, end: float, chords: int = 8) -> list[Spot]:
    """Points of a circle between two directions, in radians."""
    turns = (start + (end - start) * i / chords for i in range(chords + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in turns]


def between(a: Spot, b: Spot, part: float = 0.5) -> Spot:
    """The point at a part of the way from `a` to `b`."""
    return a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1])


def dots(size: int) -> dict[str, Any]:
    """The look of points without a line."""
    marker = {"type": "circle", "size": size, "fill": {"color": INK}, "border": {"color": INK}}
    return {"line": {"none": True}, "marker": marker}


class Sketch:
    """A drawing `lines` rows high in a panel. Places are pixels from its lower left corner."""

    def __init__(self, panel: Panel, lines: int, sheet: str = "Plot_sketch") -> None:
        self._panel, self._lines = panel, lines
        self.width, height = panel.size(lines)
        self.height = round(height * _SHARE)
        self._plot = panel.plot_sheet(_MARK_COLUMNS, sheet)
        self._chart = panel.scatter(lines)
        self.marks = Dimensions(self._plot, 0)

    def draw(self, name: str, look: dict[str, Any], *runs: Sequence[Spot]) -> None:
        """Lines through each run of points."""
        row, col = _TOP, _MARK_COLUMNS + 2 * len(self._chart.series)
        self._plot.put(_TOP - 1, col, name, "heading", 2)
        for run in runs:
            for x, y in run:
                self._plot.put(row, col, round(x, 2), "value")
                self._plot.put(row, col + 1, round(y, 2), "value")
                row += 1
            row += 1
        self._chart.add_series(series(self._plot, name, _TOP, col, row - _TOP - 1) | look)

    def place(self, description: str, caption: str) -> None:
        """Put the sketch on the page, above a line of text."""
        self.marks.finish(self._chart, legend=False)
        fix_axes(self._chart, self.width, self.height, _SHARE)
        self._panel.chart(self._chart, self._lines, description, f'"{caption}"')
