"""The charts of an arch: its shape with its moments, and its limit in M and N."""

from xlcalc.pages.charts import CHART_FONT, OUTSIDE, fix_axes, series
from xlcalc.pages.style import GREY, INK, RED
from xlcalc.templates.dimensions import Dimensions, measured, plus
from xlcalc.templates.page import Panel

_NODES, _CURVE_ROWS = 17, 41
_TOP = 9
_PLOT_HEIGHT = 0.86
_ORDINATE = 26  # Pixels of the largest moment.
_MARGIN = _ORDINATE + 6
_SIDE = 124  # Room for the rise's dimension.
_MOMENT = "#2B8CBE"


def _marker(kind: str, colour: str) -> dict[str, object]:
    marker = {"type": kind, "size": 9, "fill": {"color": colour}, "border": {"color": colour}}
    return {"line": {"none": True}, "marker": marker}


def moment_chart(panel: Panel, arguments: str, drawn: str, x: str, why: str, lines: int) -> None:
    """The arch of ARCH_DIAGRAM(arguments) to scale, with its moments square to the arc.

    These are formulas: `drawn` says whether to draw it, `x` is the place of the governing
    section, and `why` is the caption when it is not drawn.
    """
    width, height = panel.size(lines)
    height = round(height * _PLOT_HEIGHT)
    plot = panel.plot_sheet(13, "Plot_arch")
    for col, label in enumerate(("x (m)", "z (m)", "M (kNm/m)", "N (kN/m)")):
        plot.put(_TOP - 1, col, label, "heading")
    plot.array(_TOP, 0, _NODES, ("value",) * 4, f'IF({drawn},ARCH_DIAGRAM({arguments}),"")')
    xs, zs, moments = (plot.ref(_TOP, col, _NODES) for col in range(3))
    for row, label in enumerate(("Drawn", "Span", "Rise", "Radius", "Scale", "Scale of M"), 2):
        plot.put(row, 0, label, "label")
    shown = plot.formula(2, 1, f"COUNT({moments})={_NODES}")

    def measure(row: int, formula: str) -> str:
        return plot.formula(row, 1, f"IF({shown},{formula},0)", "value")

    span, rise = measure(3, f"MAX({xs})"), measure(4, f"MAX({zs})")
    radius = measure(5, f"{span}^2/(8*{rise})+{rise}/2")
    scale = measure(6, f"MIN({width - 2 * _SIDE}/{span},{height - 2 * _MARGIN}/{rise})")
    lever = measure(7, f"{_ORDINATE}/MAX(MAX({moments}),-MIN({moments}),0.001)")

    def point(row: int, col: int, node: str, moment: bool = False) -> None:
        across, up, M = (f"INDEX({column},{node})" for column in (xs, zs, moments))
        outward = f"-{lever}*{M}/{radius}" if moment else "+0"
        places = (
            f"{width / 2}+({scale}{outward})*({across}-{span}/2)",
            f"{height / 2}+{scale}*({up}-{rise}/2){outward}*({up}+{radius}-{rise})",
        )
        for c, place in enumerate(places, col):
            plot.formula(row, c, f"IF({shown},{place},{OUTSIDE})", "value")

    for col, label in ((5, "Arch"), (7, "Moment"), (9, "Ordinates"), (11, "Marks")):
        plot.put(_TOP - 1, col, label, "heading", 2)
    for i in range(_NODES):
        point(_TOP + i, 5, f"{i + 1}")
        point(_TOP + i, 7, f"{i + 1}", moment=True)
        point(_TOP + 3 * i, 9, f"{i + 1}")
        point(_TOP + 3 * i + 1, 9, f"{i + 1}", moment=True)
    for row, node in enumerate(("1", f"{_NODES}", f"1+ROUND({_NODES - 1}*{x}/{span},0)"), _TOP):
        point(row, 11, node)

    chart = panel.scatter(lines)
    for name, row, col, rows, look in (
        ("Arch", 0, 5, _NODES, {"line": {"color": INK, "width": 2}}),
        ("Moment", 0, 7, _NODES, {"line": {"color": _MOMENT, "width": 1}}),
        ("Sections", 0, 9, 3 * _NODES - 1, {"line": {"color": GREY, "width": 0.25}}),
        ("Hinges", 0, 11, 2, _marker("circle", INK)),
        ("Governs", 2, 11, 1, _marker("diamond", RED)),
    ):
        chart.add_series(series(plot, name, _TOP + row, col, rows) | look)
    fix_axes(chart, width, height, _PLOT_HEIGHT)
    marks = Dimensions(plot, 14, shown)
    left, right = (f"{width / 2}{sign}{scale}*{span}/2" for sign in "-+")
    base, crown = (f"{height / 2}{sign}{scale}*{rise}/2" for sign in "-+")
    below, beside = plus(base, 1 - _ORDINATE), plus(right, 22)
    marks.across(measured("span", span, " m", 3), left, right, below)
    marks.upright(measured("rise", rise, " m", 3), beside, base, crown, "right")
    for end in (left, right):
        marks.plumb(end, base, below, -1)
    marks.level(base, right, beside, 1)
    marks.level(crown, width / 2, beside, 1)
    marks.finish(chart)
    told = (
        f'"To scale, with a radius of "&ROUND({radius},2)&" m. Moments are on the side in "'
        '&"tension. The largest: sagging "'
        f'&ROUND(MAX({moments}),2)&" kNm/m, hogging "&ROUND(-MIN({moments}),2)&" kNm/m."'
    )
    panel.chart(chart, lines, "The arch and its bending moments", f"IF({shown},{told},{why})")


def limit_chart(panel: Panel, arguments: str, drawn: str, M: str, N: str, lines: int) -> None:
    """The limit from ARCH_CURVE(arguments) and the design point, where `drawn` is true."""
    plot = panel.plot_sheet(5)
    for col in (0, 3):
        plot.put(2, col, "M (kNm/m)", "heading")
        plot.put(2, col + 1, "N (kN/m)", "heading")
    curve = f"IF({drawn},ARCH_CURVE({arguments}),{OUTSIDE})"
    plot.array(3, 0, _CURVE_ROWS, ("value", "value"), curve)
    for col, force in enumerate((M, N), 3):
        plot.formula(3, col, f"IF({drawn},ABS({force}),{OUTSIDE})", "value")

    chart = panel.scatter(lines)
    limit = series(plot, "Limit: utilisation 1", 3, 0, _CURVE_ROWS)
    chart.add_series(limit | {"line": {"color": INK, "width": 2}})
    chart.add_series(series(plot, "Design point", 3, 3, 1) | _marker("diamond", RED))
    chart.set_legend({"none": True})
    grid = {"visible": True, "line": {"color": "#E3E3E3", "width": 0.5}}
    axis = {"min": 0, "name_font": CHART_FONT, "num_font": CHART_FONT, "num_format": "General"}
    axis |= {"major_gridlines": grid, "line": {"color": GREY}}
    chart.set_x_axis(axis | {"name": "Bending moment M (kNm/m)"})
    chart.set_y_axis(axis | {"name": "Compression N (kN/m)"})
    told = '"The arch passes if the red point is on or below the curve."'
    caption = f'IF({drawn},{told},"The curve is not drawn: see Results.")'
    panel.chart(chart, lines, "The limit in bending and compression, and the design point", caption)
