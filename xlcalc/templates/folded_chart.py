"""The chart of a sheet's cross-section at midspan, before and after it deflects."""

from xlcalc.pages.charts import OUTSIDE, fix_axes, scatter, series
from xlcalc.pages.style import GREY, RED
from xlcalc.templates.page import Panel

CHART_LINES = 8
_POINTS = 200
_TOP, _MARGIN = 8, 6
_PLOT_SHARE = 0.84
_LINES = {"Unloaded": {"color": GREY, "width": 0.75}, "Deflected": {"color": RED, "width": 1.5}}


def folded_chart(panel: Panel, shape: str) -> None:
    """Draw the table that the formula `shape` gives. The axes count pixels, to keep the scale."""
    width, height = panel.size(CHART_LINES)
    chart = scatter(panel.sheet, width, height, to_scale=True)
    height = round(height * _PLOT_SHARE)
    plot = panel.plot_sheet(11)
    headings = ("x (mm)", "z (mm)", "Deflection", "Along x", "Moved x", "Moved z")
    for col, heading in enumerate(headings):
        plot.put(_TOP - 1, col, heading, "heading")
    # The spare row says if the table is too long.
    plot.array(
        _TOP, 0, _POINTS + 1, ("value",) * 4, f'IFERROR(XLCALC_FIT({shape},{_POINTS + 1}),"")'
    )
    for row in range(_TOP, _TOP + _POINTS):
        x, z, w, u = (plot.ref(row, col) for col in range(4))
        for col, moved in ((4, f"{x}+{u}"), (5, f"{z}-{w}")):
            plot.formula(row, col, f'IF(ISNUMBER({w}),{moved},"")', "value")
    x, z, w, _, moved_x, moved_z = (plot.ref(_TOP, col, _POINTS) for col in range(6))

    for row, label in enumerate(("Points", "Scale", "Offset x", "Offset z"), 2):
        plot.put(row, 0, label, "label")
    count = plot.formula(2, 1, f'IF({plot.ref(_TOP + _POINTS, 0)}="",COUNT({w}),0)')
    extents = ((f"{x},{moved_x}", width), (f"{z},{moved_z}", height))
    scales = ",".join(f"{size - 2 * _MARGIN}/(MAX({v})-MIN({v}))" for v, size in extents)
    scale = plot.formula(3, 1, f"IF({count}>0,MIN({scales}),0)", "value")
    offsets = [
        plot.formula(row, 1, f"({size}-{scale}*(MAX({v})+MIN({v})))/2", "value")
        for row, (v, size) in enumerate(extents, 4)
    ]
    for k, column in enumerate((x, z, moved_x, moved_z)):
        for i in range(_POINTS):
            place = f"{offsets[k % 2]}+{scale}*INDEX({column},MIN({i + 1},{count}))"
            plot.formula(_TOP + i, 7 + k, f"IF({count}>0,{place},{OUTSIDE})", "value")
    for col, (name, line) in zip((7, 9), _LINES.items(), strict=True):
        plot.put(_TOP - 1, col, name, "heading", 2)
        chart.add_series(series(plot, name, _TOP, col, _POINTS) | {"line": line})
    fix_axes(chart, width, height, _PLOT_SHARE)

    told = (
        f'"The cross-section at midspan, to scale. It deflects by "&ROUND(MIN({w}),1)&" to "'
        f'&ROUND(MAX({w}),1)&" mm at its folds and the middles of its flanges."'
    )
    missing = (
        f'IF(COUNT({w})=0,"The cross-section is not drawn: see the refusal above.",'
        '"The cross-section is not drawn: it has more folds than the chart has room for.")'
    )
    description = "The cross-section at midspan, unloaded and deflected"
    panel.chart(chart, CHART_LINES, description, f"IF({count}>0,{told},{missing})")
