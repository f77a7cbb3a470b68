"""The charts of a roof: its loads on the beam, its moments and its deflections."""

from typing import Any

from xlcalc.pages.book import WorksheetWriter
from xlcalc.pages.charts import CHART_FONT, series
from xlcalc.pages.style import GREY, INK, RED
from xlcalc.spans.roof.job import MOST_SPANS
from xlcalc.templates.page import Page, Panel

_TOP, _POINTS, _LOAD_POINTS = 5, 201, 110
_BLUE = "#2B8CBE"
_SUPPORT = {"type": "triangle", "size": 9, "fill": {"color": INK}, "border": {"color": INK}}
_KINDS: dict[str, tuple[int, dict[str, Any]]] = {
    "sheet": (2, {"line": {"color": INK, "width": 2}}),
    "support": (MOST_SPANS + 1, {"line": {"none": True}, "marker": _SUPPORT}),
    "dead": (56, {"line": {"color": GREY, "width": 1.25}}),
    "imposed": (56, {"line": {"color": "#F0A01E", "width": 1.25, "dash_type": "long_dash_dot"}}),
    "snow": (56, {"line": {"color": _BLUE, "width": 1.75}}),
    "wind": (56, {"line": {"color": RED, "width": 1.25, "dash_type": "dash"}}),
}
"""Each kind of row in SHEET_LOADS: the points there is room for, and how it is drawn."""
_FIRST_KIND, _DIAGRAM = 5, 18
_NOT_DRAWN = '"This is not drawn: see Results."'


def _points_of_loads(plot: WorksheetWriter) -> str:
    """Two columns for each kind. Gives a formula that is true if the job could be read."""
    for col, label in enumerate(("Kind", "Case", "x (m)", "Load")):
        plot.put(_TOP - 1, col, label, "heading")
    table = f'IFERROR(XLCALC_FIT(SHEET_LOADS(job),{_LOAD_POINTS}),"")'
    plot.array(_TOP, 0, _LOAD_POINTS, ("plain", "plain", "value", "value"), table)
    kinds, _, *values = (plot.ref(_TOP, col, _LOAD_POINTS) for col in range(4))
    for number, (kind, (room, _)) in enumerate(_KINDS.items()):
        col = _FIRST_KIND + 2 * number
        plot.put(_TOP - 1, col, kind.capitalize(), "heading", 2)
        count = plot.formula(2, col, f'COUNTIF({kinds},"{kind}")')
        first = plot.formula(2, col + 1, f'IF({count}>0,MATCH("{kind}",{kinds},0),0)')
        # Spare points repeat the last one.
        for i in range(room):
            for c, column in enumerate(values, col):
                point = f"INDEX({column},{first}+MIN({i},{count}-1))"
                plot.formula(_TOP + i, c, f"IF({count}>0,{point},0)", "value")
    return f"{plot.ref(2, _FIRST_KIND)}>0"


def _chart(panel: Panel, plot: WorksheetWriter, lines: int, unit: str, downward: bool) -> Any:
    """The sheet on its supports. All the charts have the same plot area, so that they line up."""
    chart = panel.scatter(lines)
    for kind in ("sheet", "support"):
        chart.add_series(_series(plot, kind))
    grid = {"visible": True, "line": {"color": "#E3E3E3", "width": 0.5}}
    axis = {"name_font": CHART_FONT, "num_font": CHART_FONT, "num_format": "General"}
    axis |= {"major_gridlines": grid, "line": {"none": True}, "major_tick_mark": "none"}
    place = "high" if downward else "low"
    chart.set_x_axis(axis | {"label_position": place, "num_format": 'General" m"'})
    chart.set_y_axis(axis | {"name": unit, "reverse": downward, "label_position": "low"})
    chart.set_plotarea({"layout": {"x": 0.07, "y": 0.05, "width": 0.8, "height": 0.8}})
    chart.set_legend({"position": "right", "font": CHART_FONT, "delete_series": [0, 1]})
    return chart


def _series(plot: WorksheetWriter, kind: str) -> dict[str, Any]:
    room, look = _KINDS[kind]
    col = _FIRST_KIND + 2 * list(_KINDS).index(kind)
    return series(plot, kind.capitalize(), _TOP, col, room) | look


def _envelope(
    panel: Panel, plot: WorksheetWriter, lines: int, col: int, unit: str, names: tuple[str, str]
) -> Any:
    """The chart of two columns of SHEET_DIAGRAM, with positive values below the sheet."""
    chart = _chart(panel, plot, lines, unit, downward=True)
    looks = {"color": _BLUE, "width": 1.5}, {"color": RED, "width": 1.25, "dash_type": "dash"}
    for c, (name, line) in enumerate(zip(names, looks, strict=True), _DIAGRAM + col):
        own = {"values": f"={plot.ref(_TOP, c, _POINTS)}", "line": line}
        chart.add_series(series(plot, name, _TOP, _DIAGRAM, _POINTS) | own)
    return chart


def roof_charts(page: Page, arguments: str, lines: int) -> None:
    """The three charts, each `lines` high, for the `arguments` of SHEET_CHECK."""
    panel = page.whole()
    plot = panel.plot_sheet(_DIAGRAM + 7)
    is_read = _points_of_loads(plot)
    heads = "x (m)", "M max", "M min", "V max", "V min", "δ max", "δ min"
    for col, label in enumerate(heads, _DIAGRAM):
        plot.put(_TOP - 1, col, label, "heading")
    table = f"IFERROR(SHEET_DIAGRAM({arguments},{_POINTS}),0)"
    plot.array(_TOP, _DIAGRAM, _POINTS, ("value",) * len(heads), table)

    def told(col: int, caption: str) -> str:
        values = plot.ref(_TOP, _DIAGRAM + col, _POINTS, 2)
        return f'IF(MAX({values})>MIN({values}),"{caption}",{_NOT_DRAWN})'

    panel.heading("Loads, moments and deflections")
    chart = _chart(panel, plot, lines, "Load (kN/m²)", downward=False)
    for kind in list(_KINDS)[2:]:
        chart.add_series(_series(plot, kind))
    caption = (
        '"Characteristic loads, with a line for each case: downward ones above the sheet, suction '
        'below it. A spike is a line load, in kN/m."'
    )
    panel.chart(chart, lines, "The loads on the sheet", f"IF({is_read},{caption},{_NOT_DRAWN})")
    chart = _envelope(panel, plot, lines, 1, "M (kNm/m)", ("Largest", "Least"))
    caption = "Design moments over all combinations, on the side in tension. Sagging is positive."
    panel.chart(chart, lines, "The envelope of the design moments", told(1, caption))
    chart = _envelope(panel, plot, lines, 5, "δ (mm)", ("Largest", "Least"))
    caption = "Deflections over all characteristic combinations. Downward is positive."
    panel.chart(chart, lines, "The envelope of the deflections", told(5, caption))
