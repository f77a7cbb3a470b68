"""The charts of a deck's elastic buckling: its curve, and the shapes of its two modes."""

from xlcalc.pages.charts import CHART_FONT, OUTSIDE, fix_axes, series
from xlcalc.pages.style import GREY, INK, RED
from xlcalc.section.modes import LENGTHS, SHAPE_POINTS
from xlcalc.templates.page import Page, Panel

_COLOURS = {"local": "#2B8CBE", "distortional": RED}
_TOP = 8
_MARGIN = 6
_LENGTH_AXIS, _STRESS_AXIS = (10, 10_000), (10, 10_000)
_OFF_AXES = 1
"""A logarithmic axis has no place for OUTSIDE, so a point that is not needed is drawn here."""


def buckling_charts(page: Page, bending: str) -> None:
    """The curve and both modes of `profile` at the thickness `t`, in the `bending` of a formula."""
    page.heading("Elastic buckling by finite strips")
    _curve_chart(page.whole(), bending, 18)
    for panel, mode in zip(page.panels(), _COLOURS, strict=True):
        panel.heading(f"{mode.capitalize()} mode")
        _mode_chart(panel, mode, bending, 11)


def _curve_chart(panel: Panel, bending: str, lines: int) -> None:
    plot, rows = panel.plot_sheet(8, "Plot_buckling"), len(LENGTHS)
    for col, label in enumerate(("a (mm)", "σ (N/mm²)", "Mode")):
        plot.put(_TOP - 1, col, label, "heading")
    curve = f"IFERROR(BUCKLING_CURVE(profile,t,{bending},E_mod),{_OFF_AXES})"
    plot.array(_TOP, 0, rows, ("value", "value", "plain"), curve)
    chart = panel.scatter(lines)
    line = {"line": {"color": INK, "width": 1.5}}
    chart.add_series(series(plot, "Lowest mode", _TOP, 0, rows) | line)
    plot.put(_TOP - 1, 4, "Minima", "heading", 3)
    for row, (mode, colour) in enumerate(_COLOURS.items(), _TOP):
        plot.put(row, 4, mode, "label")
        arguments = f'profile,t,"{mode}",{bending}'
        calls = f"BUCKLING_HALF_WAVE({arguments})", f"BUCKLING_STRESS({arguments},E_mod)"
        for col, call in enumerate(calls, 5):
            plot.formula(row, col, f"IFERROR(N({call}),{_OFF_AXES})", "value")
        marker = {
            "type": "circle",
            "size": 8,
            "fill": {"color": colour},
            "border": {"color": colour},
        }
        point = series(plot, f"{mode.capitalize()} minimum", row, 5, 1)
        chart.add_series(point | {"line": {"none": True}, "marker": marker})

    axis = {"log_base": 10, "name_font": CHART_FONT, "num_font": CHART_FONT, "num_format": "0"}
    axis |= {"line": {"color": GREY}, "crossing": "min"}
    for grid, colour in (("major_gridlines", "#C4C4C4"), ("minor_gridlines", "#ECECEC")):
        axis[grid] = {"visible": True, "line": {"color": colour, "width": 0.5}}
    for set_axis, name, (low, high) in (
        (chart.set_x_axis, "Half-wavelength (mm)", _LENGTH_AXIS),
        (chart.set_y_axis, "Critical stress (N/mm²)", _STRESS_AXIS),
    ):
        set_axis(axis | {"name": name, "min": low, "max": high})
    told = (
        f'"In "&{bending}&", t = "&ROUND(t,3)&" mm: many pitches of the gross section, "'
        '&"without any embossments. These stresses are no resistances."'
    )
    missing = '"The curve is not drawn: see Results."'
    caption = f"IF(N({plot.ref(_TOP, 0)})>{_OFF_AXES},{told},{missing})"
    panel.chart(chart, lines, "The critical stress against the half-wavelength", caption)


def _mode_chart(panel: Panel, mode: str, bending: str, lines: int) -> None:
    """To scale. Array formulas place the points, to keep the workbook quick."""
    width, height = panel.size(lines)
    plot, arguments = panel.plot_sheet(9, f"Plot_{mode}"), f'profile,t,"{mode}",{bending}'
    for col, label in enumerate(("x (mm)", "z (mm)", "Buckled x", "Buckled z")):
        plot.put(_TOP - 1, col, label, "heading")
    plot.array(_TOP, 0, SHAPE_POINTS, ("value",) * 4, f'IFERROR(BUCKLING_SHAPE({arguments}),"")')
    columns = [plot.ref(_TOP, col, SHAPE_POINTS) for col in range(4)]
    for row, label in enumerate(("Drawn", "Scale", "Offset x", "Offset z"), 2):
        plot.put(row, 0, label, "label")
    drawn = plot.formula(2, 1, f"COUNT({columns[3]})={SHAPE_POINTS}")
    extents = [(",".join(columns[k::2]), size) for k, size in enumerate((width, height))]
    scales = ",".join(f"{size - 2 * _MARGIN}/(MAX({v})-MIN({v}))" for v, size in extents)
    scale = plot.formula(3, 1, f"IF({drawn},MIN({scales}),0)", "value")
    offsets = [
        plot.formula(row, 1, f"({size}-{scale}*(MAX({v})+MIN({v})))/2", "value")
        for row, (v, size) in enumerate(extents, 4)
    ]
    for k, column in enumerate(columns):
        place = f"IF({drawn},{offsets[k % 2]}+{scale}*{column},{OUTSIDE})"
        plot.array(_TOP, 5 + k, SHAPE_POINTS, ("value",), place)

    chart = panel.scatter(lines)
    for name, col, colour, thickness in (
        ("Midline", 5, GREY, 0.5),
        ("Mode", 7, _COLOURS[mode], 1.5),
    ):
        plot.put(_TOP - 1, col, name, "heading", 2)
        line = {"line": {"color": colour, "width": thickness}}
        chart.add_series(series(plot, name, _TOP, col, SHAPE_POINTS) | line)
    fix_axes(chart, width, height, 0.99)
    chart.set_legend({"none": True})
    told = (
        f'ROUND(BUCKLING_STRESS({arguments},E_mod),1)&" N/mm², in half-waves of "'
        f'&ROUND(BUCKLING_HALF_WAVE({arguments}),0)&" mm."'
    )
    solved = f"ISNUMBER(INDEX(BUCKLING_CURVE(profile,t,{bending}),1,1))"
    missing = f'IF({solved},"The curve has no {mode} minimum.","The mode is not drawn.")'
    plot.put(2, 3, "Caption", "label")
    caption = plot.formula(2, 4, f"IF({drawn},{told},{missing})")
    panel.chart(chart, lines, f"The {mode} buckling mode", caption)
