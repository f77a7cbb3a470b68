"""The chart of a composite slab's cross-section."""

from typing import Any

from xlcalc.pages.charts import OUTSIDE, fix_axes, series
from xlcalc.pages.style import INK, RED
from xlcalc.templates.dimensions import Dimensions, measured, plus
from xlcalc.templates.page import Panel
from xlcalc.templates.section_chart import outline
from xlcalc.templates.working import FormulaCall

_TOP = 15
_STROKES, _POINTS = 300, 160
_WORKING, _STEPS = 26, 50
_PITCHES = 3
_HATCHES = 90
_SIDE, _BELOW, _ABOVE, _OVERHANG = 90, 28, 6, 10
_PLOT_HEIGHT = 0.86


def slab_chart(panel: Panel, bending: FormulaCall, x_cracked: str, lines: int) -> None:
    """Three pitches to scale, from a call of SLAB_MRD and a formula for the cracked axis.

    Heights are from the midline of the bottom flange, as SECTION_DRAWING gives them.
    """
    width, height = panel.size(lines)
    height = round(height * _PLOT_HEIGHT)
    plot = panel.plot_sheet(16)
    for col, label in enumerate(("Stroke", "x1 (mm)", "z1 (mm)", "x2 (mm)", "z2 (mm)")):
        plot.put(_TOP - 1, col, label, "heading")
    table = f'IFERROR(XLCALC_FIT(SECTION_DRAWING(profile,t,fyb),{_STROKES}),"")'
    plot.array(_TOP, 0, _STROKES, ("plain",) + ("value",) * 4, table)
    kinds, x1, z1, x2, z2 = (plot.ref(_TOP, col, _STROKES) for col in range(5))
    plot.put(1, 0, "Strokes", "label")
    count = plot.formula(1, 1, f'COUNTIF({kinds},"gross")')
    plot.array(_TOP, _WORKING, _STEPS, ("plain",) * 2, bending.table("XLCALC_EXPLAIN", _STEPS))
    symbols, values = (plot.ref(_TOP, col, _STEPS) for col in (_WORKING, _WORKING + 1))

    def value(symbol: str) -> str:
        return f'INDEX({values},MATCH("{symbol}",{symbols},0))'

    known = f"ISNUMBER({plot.ref(_TOP, _WORKING + 1)}),ISNUMBER({x_cracked})"
    plot.put(2, 0, "Drawn", "label")
    drawn = plot.formula(2, 1, f"AND({known},{count}>0,{count}<={_POINTS})")
    rows = iter(range(3, _TOP - 1))

    def measure(label: str, formula: str) -> str:
        plot.put(row := next(rows), 0, label, "label")
        return plot.formula(row, 1, f"IF({drawn},{formula},0)", "value")

    first = measure("First", f'MATCH("gross",{kinds},0)')
    start = measure("Start", f"INDEX({x1},{first})")
    pitch = measure("Pitch", f"INDEX({x2},{first}+{count}-1)-{start}")
    top = measure("Top", f"{value('depth')}-{value('t')}/2")
    room = width - 2 * _SIDE, height - _BELOW - _ABOVE
    scale = measure("Scale", f"MIN({room[0]}/({_PITCHES}*{pitch}),{room[1]}/{top})")
    block = measure("Block", value("x_pl"))
    cracked = measure("Cracked", x_cracked)
    in_sheet = measure("In the sheet", f"IF({value('N_cf')}<{value('N_p')},1,0)")

    def across(pitches: str | float, beyond: int = 0) -> str:
        return f"{width / 2 + beyond}+{scale}*{pitch}*({pitches}-{_PITCHES / 2})"

    def up(z: str) -> str:
        return f"{(height + _BELOW - _ABOVE) / 2}+{scale}*({z}-{top}/2)"

    def point(
        row: int, col: int, pitches: str, z: str, beyond: int = 0, shown: str = drawn
    ) -> None:
        for c, place in enumerate((across(pitches, beyond), up(z)), col):
            plot.formula(_TOP + row, c, f"IF({shown},{place},{OUTSIDE})", "value")

    edge = f"INDEX({z1},{first})"
    point(0, 6, "0", edge)
    for row in range(_PITCHES * _POINTS):
        rib, i = divmod(row, _POINTS)
        stroke = f"{first}+MIN({i + 1},{count})-1"
        point(row + 1, 6, f"{rib}+(INDEX({x2},{stroke})-{start})/{pitch}", f"INDEX({z2},{stroke})")
    for row, (pitches, z) in enumerate(((0, edge), (0, top), (_PITCHES, top), (_PITCHES, edge))):
        point(row, 8, f"{pitches}", z)
    for row in range(_HATCHES + 1):
        point(row, 10, f"{_PITCHES}*{row}/{_HATCHES}", f"{top}-{block}*{row % 2}")
    for row, (pitches, beyond) in enumerate(((0, -_OVERHANG), (_PITCHES, _OVERHANG))):
        point(row, 12, f"{pitches}", f"{top}-{block}", beyond, f"AND({drawn},{in_sheet}=0)")
        point(row, 14, f"{pitches}", f"{top}-{cracked}", beyond)

    chart = panel.scatter(lines)
    curves: tuple[tuple[str, int, dict[str, Any]], ...] = (
        ("Deck", _PITCHES * _POINTS + 1, {"color": INK, "width": 2}),
        ("Concrete", 4, {"color": "#7F7F7F", "width": 1.5}),
        ("Stress block", _HATCHES + 1, {"color": "#A6A6A6", "width": 0.5}),
        ("Plastic axis", 2, {"color": RED, "width": 1, "dash_type": "long_dash_dot"}),
        ("Cracked axis", 2, {"color": "#2B8CBE", "width": 1, "dash_type": "dash"}),
    )
    for number, (name, points, line) in enumerate(curves):
        plot.put(_TOP - 1, 6 + 2 * number, name, "heading", 2)
        chart.add_series(series(plot, name, _TOP, 6 + 2 * number, points) | {"line": line})
    fix_axes(chart, width, height, _PLOT_HEIGHT)
    size, marks = outline(plot, 17), Dimensions(plot, 20, drawn)
    depth, t = value("depth"), value("t")
    underside, base, flange = up(f"-{t}/2"), up("0"), up(size.height)
    left, right = across(0, -20), across(_PITCHES, 20)
    marks.upright(measured("h", depth), left, underside, up(top))
    marks.upright(measured("hw", size.height), right, base, flange, "right")
    marks.upright(measured("hc", f"{depth}-{size.height}-{t}"), right, flange, up(top), "right")
    for level in (underside, up(top)):
        marks.level(level, across(0), left, -1)
    for level in (base, flange, up(top)):
        marks.level(level, across(_PITCHES), right, 1)
    crest = [across(f"{_PITCHES - 0.5}{sign}{size.top_width}/2/{pitch}") for sign in "-+"]
    below = plus(base, -20)
    for text, ends, level in (
        (measured("bs", size.pitch), [across(0), across(1)], base),
        (measured("br", size.top_width), crest, flange),
    ):
        marks.across(text, ends[0], ends[1], below)
        for x in ends:
            marks.plumb(x, level, below, -1)
    marks.finish(chart)
    plastic = f'IF({in_sheet}=1,"in the sheet (not drawn)",ROUND({block},1)&" mm below the top")'
    told = (
        f'"To scale, in mm. The plastic neutral axis, with full connection, is "&{plastic}'
        f'&"; the cracked elastic one is "&ROUND({cracked},1)&" mm below the top."'
    )
    missing = (
        f'"The slab is not drawn: "&IF({count}>{_POINTS},'
        '"its deck has more corners than the chart has room for.","see Results.")'
    )
    panel.chart(chart, lines, "The slab's cross-section, to scale", f"IF({drawn},{told},{missing})")
