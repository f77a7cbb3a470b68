"""The plots of the lab template. A point that is not wanted lies outside the axes."""

from collections.abc import Sequence
from typing import Any

from xlcalc.pages.charts import CHART_FONT, OUTSIDE, series
from xlcalc.pages.style import GREY, INK, RED
from xlcalc.symbols import plain
from xlcalc.templates.lab_data import SERIES_ROWS, SLAB_ROWS
from xlcalc.templates.page import Panel
from xlcalc.templates.working import Working

_TOP = 5
_CURVE_POINTS = 150
_MEAN = {"line": {"color": GREY, "width": 1, "dash_type": "dash"}}
_RESULT = {"line": {"color": RED, "width": 1.5}}


def _dots(kind: str, colour: str) -> dict[str, Any]:
    look = {"type": kind, "size": 6, "fill": {"color": colour}, "border": {"color": colour}}
    return {"line": {"none": True}, "marker": look}


class _Plot:
    """A chart, and the sheet of its points, whose first four columns are free."""

    def __init__(self, panel: Panel, name: str, lines: int, idle_y: str = "") -> None:
        """With `idle_y`, the height of unwanted points, the y axis need not start at 0."""
        self.panel, self.lines, self._col, self._idle_y = panel, lines, 4, idle_y
        self.sheet = panel.plot_sheet(14, name)
        self.chart = panel.scatter(lines)

    def add(self, name: str, look: dict[str, Any], points: Sequence[tuple[str, str, str]]) -> None:
        """Each point is formulas for whether it is shown, for x and for y."""
        self.sheet.put(_TOP - 1, self._col, name, "heading", 2)
        for row, (shown, *place) in enumerate(points, _TOP):
            for i, idle in enumerate((OUTSIDE, self._idle_y or OUTSIDE)):
                self.sheet.formula(row, self._col + i, f"IF({shown},{place[i]},{idle})")
        self.chart.add_series(series(self.sheet, name, _TOP, self._col, len(points)) | look)
        self._col += 2

    def place(self, x: str, y: str, description: str, caption: str, **x_axis: Any) -> None:
        axis = {
            "min": 0, "name_font": CHART_FONT, "num_font": CHART_FONT, "num_format": "General",
            "line": {"color": GREY},
            "major_gridlines": {"visible": True, "line": {"color": "#E3E3E3", "width": 0.5}},
        }  # fmt: skip
        self.chart.set_x_axis(axis | {"name": plain(x)} | x_axis)
        self.chart.set_y_axis(axis | {"name": plain(y), "min": None if self._idle_y else 0})
        self.panel.chart(self.chart, self.lines, description, caption)


def mk_chart(panel: Panel, tests: str, lines: int) -> None:
    """The tests, and both lines over the range tested."""
    plot = _Plot(panel, "Plot_slabs", lines)
    table = f'IFERROR(XLCALC_FIT(TEST_MK_POINTS({tests}),{SLAB_ROWS}),"")'
    plot.sheet.array(_TOP, 0, SLAB_ROWS, ("plain",) * 3, table)
    rows = [[plot.sheet.ref(_TOP + i, col) for col in range(3)] for i in range(SLAB_ROWS)]
    for name, kind, look in (
        ("Ductile", "ductile", _dots("circle", INK)),
        ("Brittle, at 0.8", "brittle", _dots("triangle", "#F0A01E")),
    ):
        plot.add(name, look, [(f'{word}="{kind}"', x, y) for x, y, word in rows])
    ends = [f"{end}({plot.sheet.ref(_TOP, 0, SLAB_ROWS)})" for end in ("MIN", "MAX")]
    for name, look, m, k in (
        ("Mean", _MEAN, "m_mean", "k_mean"),
        ("Characteristic", _RESULT, "m", "k"),
    ):
        plot.add(name, look, [(f"ISNUMBER({m})", x, f"{m}*{x}+{k}") for x in ends])
    caption = (
        'IF(ISNUMBER(m),"m and k hold only for shear spans like those tested: "&'
        'ROUND(1000*MIN(L_s),0)&" to "&ROUND(1000*MAX(L_s),0)&" mm.",'
        '"The characteristic line is not drawn: see above.")'
    )
    plot.place("A_p/(b·L_s)", "V_t/(b·d_p) (N/mm²)", "Slab tests and their m-k lines", caption)


def series_chart(panel: Panel, working: Working, lines: int) -> None:
    """Each result as measured and as adjusted, against the mean and R_k."""
    plot = _Plot(panel, "Plot_series", lines, "IFERROR(AVERAGE(R_obs),0)")
    plot.chart.set_legend({"none": True})
    for name, look, column in (
        ("Measured", _dots("square", "#A6A6A6"), "R_obs"),
        ("Adjusted", _dots("circle", INK), "R_adj"),
    ):
        values = {i: f"INDEX({column},{i})" for i in range(1, SERIES_ROWS + 1)}
        plot.add(name, look, [(f"ISNUMBER({y})", str(i), y) for i, y in values.items()])
    ends = ("0.5", "COUNTA(R_obs)+0.5")
    for name, look, y in (("Mean", _MEAN, working.value("R_m")), ("R_k", _RESULT, "R_k")):
        plot.add(name, look, [("ISNUMBER(R_k)", x, y) for x in ends])
    key = "Squares: measured. Dots: adjusted. Dashes: their mean. Red: R_k."
    caption = f'IF(ISNUMBER(R_k),"{key}","R_k is not drawn: see above.")'
    plot.place("Test", "Resistance", "The series and its characteristic value", caption,
               major_unit=1)  # fmt: skip


def curve_chart(panel: Panel, working: Working, lines: int) -> None:
    """The start of the curve in percent, with its elastic line and its offset line."""
    plot = _Plot(panel, "Plot_curve", lines)
    plot.chart.set_legend({"none": True})
    sheet, found = plot.sheet, "ISNUMBER(R_p)"
    E, start, offset = (working.value(symbol) for symbol in ("E", "strain_0", "offset"))
    for row, label in enumerate(("To percent", "Points shown"), 2):
        sheet.put(row, 0, label, "label")
    unit = "LOWER(TRIM(strain_unit))"
    size = sheet.formula(2, 1, f'IF({unit}="ratio",100,IF({unit}="microstrain",0.0001,1))')
    reach = f"({start}+{offset}+0.8)/{size}"
    count = sheet.formula(3, 1, f'IF({found},COUNTIF(strain,"<="&{reach}),COUNT(strain))')
    points = []
    for i in range(_CURVE_POINTS):
        index = sheet.formula(_TOP + i, 0, f"1+INT(MAX({count}-1,0)*{i}/{_CURVE_POINTS - 1})")
        x, y = (f"INDEX({column},{index})" for column in ("strain", "stress"))
        points.append((f"AND(ISNUMBER({x}),ISNUMBER({y}))", f"{size}*{x}", y))
    plot.add("Curve", {"line": {"color": INK, "width": 1.25}}, points)
    for name, look, foot in (("Elastic", _MEAN, start), ("Offset", _RESULT, f"{start}+{offset}")):
        ends = [(found, f"{foot}+100*{y}/{E}", y) for y in ("0", "1.1*R_p")]
        plot.add(name, look, ends)
    plot.add("R_p", _dots("diamond", RED), [(found, f"{start}+{offset}+100*R_p/{E}", "R_p")])
    key = "The start of the curve. Dashes: elastic line. Red: offset line."
    caption = f'IF({found},"{key}","The offset line is not drawn: see above.")'
    plot.place("Strain (%)", "Stress (N/mm²)", "The curve and its offset line", caption)
