"""The chart of a deck's gross or effective section."""

from typing import Any, NamedTuple

from xlcalc.pages.book import WorksheetWriter
from xlcalc.pages.charts import OUTSIDE, fix_axes, series
from xlcalc.pages.style import INK, RED
from xlcalc.templates import deck
from xlcalc.templates.dimensions import Dimensions, measured, plus
from xlcalc.templates.page import Panel

# Kind of stroke: its name in the legend, the strokes there is room for, and its line. Excel draws
# the last series on top and LibreOffice the first, so the widths make either order readable.
_STROKES: dict[str, tuple[str, int, dict[str, Any]]] = {
    "gross": ("Midline", 120, {"color": INK, "width": 1.25}),
    "reduced": ("Reduced t", 60, {"color": "#56B4E9", "width": 4.5}),
    "embossment": ("Embossment", 12, {"color": "#F0A01E", "width": 4.5}),
    "ineffective": ("Ineffective", 16, {"color": "#C4C4C4", "width": 7}),
    "axis": ("Neutral axis", 1, {"color": RED, "width": 0.75, "dash_type": "long_dash_dot"}),
}
_TOP = 8
_MARGINS = ((76, 84), (38, 26))
"""Pixels for the dimensions: to the left and right, then below and above."""
_CAPTION = (
    '"One pitch in "&{bending}&", to scale, in mm. Unmarked parts are fully effective. "'
    '&"The neutral axis is "&{z_c}&" mm above the bottom flange."'
)


class Outline(NamedTuple):
    """The cells that hold the values of SECTION_DIMENSIONS, in its order."""

    height: str
    pitch: str
    top_width: str
    bottom_width: str
    phi: str


def outline(plot: WorksheetWriter, col: int) -> Outline:
    """Write the profile's main dimensions into two columns of a sheet of points."""
    count = len(Outline._fields)
    plot.put(1, col, "Dimensions", "heading", 2)
    plot.array(2, col, count, ("plain", "value"), 'IFERROR(SECTION_DIMENSIONS(profile),"")')
    return Outline._make(plot.ref(2 + i, col + 1) for i in range(count))


def _dimension(marks: Dimensions, size: Outline, scale: str, box: list[str], base: str) -> None:
    """The outline's dimensions round a `box` of left, right, lowest and highest pixel.

    `base` is the level of the bottom flange.
    """
    left, right, low, high = box
    top, middle = f"{base}+{scale}*{size.height}", f"({left}+{right})/2"
    corners = [f"{middle}{sign}{scale}*{size.top_width}/2" for sign in "-+"]
    foot = f"{right}-{scale}*{size.bottom_width}/2"
    marks.across(f'ROUND({size.top_width},1)&""', corners[0], corners[1], plus(high, 9))
    for x in corners:
        marks.plumb(x, top, plus(high, 9), 1)
    below = plus(low, -13)
    marks.ticked((foot, below), (right, below))
    marks.text(f'"half of "&ROUND({size.bottom_width},1)', (plus(right, 3), below), "right")
    marks.plumb(foot, base, below, -1)
    marks.across(measured("pitch", size.pitch), left, right, plus(low, -31))
    for x in (left, right):
        marks.plumb(x, base, plus(low, -31), -1)
    marks.upright(measured("hw", size.height), plus(left, -10), base, top)
    marks.level(base, left, plus(left, -10), -1)
    marks.level(top, corners[0], plus(left, -10), -1)
    beside = (
        f"MAX({corners[1]},0.8*({corners[1]})+0.2*({foot}))+4",
        f"{top}-{scale}*{size.height}/5",
    )
    marks.text(measured("φ", size.phi, "°"), beside, "right")


def section_chart(
    panel: Panel,
    bending: str,
    lines: int,
    without: tuple[str, ...] = (),
    caption: str = _CAPTION,
    sheet: str = "Plot",
    spare: int = 1,
) -> None:
    """One pitch of the effective section, in the `bending` that a formula gives.

    The kinds of stroke in `without` are left out, and `spare` multiplies the room for the rest.
    The formula `caption` may hold {bending} and {z_c}.

    The axes are fixed and count the plot's pixels, and the formulas scale x and z alike to fit
    them. So the section stays to scale whatever the inputs are.
    """
    arguments = deck.bending(bending).arguments
    width, height = panel.size(lines)
    wanted = [kind for kind in _STROKES if kind not in without]
    # A narrow chart wraps its legend.
    share = 0.99 if len(wanted) == 1 else 0.86 if width > 600 else 0.74
    height = round(height * share)
    rooms = {k: room * (1 if k == "axis" else spare) for k, (_, room, _) in _STROKES.items()}
    strokes = sum(rooms.values())
    plot = panel.plot_sheet(6 + 2 * len(_STROKES), sheet)
    for col, label in enumerate(("Stroke", "x1 (mm)", "z1 (mm)", "x2 (mm)", "z2 (mm)")):
        plot.put(_TOP - 1, col, label, "heading")
    table = f'IFERROR(XLCALC_FIT(SECTION_DRAWING({arguments}),{strokes}),"")'
    plot.array(_TOP, 0, strokes, ("plain",) + ("value",) * 4, table)
    kinds, x1, z1, x2, z2 = (plot.ref(_TOP, col, strokes) for col in range(5))

    for row, label in enumerate(("Drawn", "Scale", "Offset x", "Offset z"), 2):
        plot.put(row, 0, label, "label")
    fits = ",".join(f'COUNTIF({kinds},"{k}")<={room}' for k, room in rooms.items())
    drawn = plot.formula(2, 1, f'AND(COUNTIF({kinds},"axis")=1,{fits})')
    extents = ((f"{x1},{x2}", width), (f"{z1},{z2}", height))
    scales = ",".join(
        f"{size - sum(margins)}/(MAX({v})-MIN({v}))"
        for (v, size), margins in zip(extents, _MARGINS, strict=True)
    )
    scale = plot.formula(3, 1, f"IF({drawn},MIN({scales}),0)", "value")
    offsets = [
        plot.formula(row, 1, f"({size + a - b}-{scale}*(MAX({v})+MIN({v})))/2", "value")
        for row, (v, size), (a, b) in zip((4, 5), extents, _MARGINS, strict=True)
    ]

    def point(row: int, col: int, x: str, z: str, stroke: str, shown: str) -> None:
        for c, (values, offset) in enumerate(zip((x, z), offsets, strict=True), col):
            place = f"{offset}+{scale}*INDEX({values},{stroke})"
            plot.formula(row, c, f"IF({shown},{place},{OUTSIDE})", "value")

    chart = panel.scatter(lines)
    for number, kind in enumerate(wanted):
        (name, _, line), room = _STROKES[kind], rooms[kind]
        col = 6 + 2 * number
        plot.put(_TOP - 1, col, name, "heading", 2)
        plot.put(2, col, "Strokes", "label")
        plot.put(3, col, "First", "label")
        count = plot.formula(2, col + 1, f'IF({drawn},COUNTIF({kinds},"{kind}"),0)')
        first = plot.formula(3, col + 1, f'IF({count}>0,MATCH("{kind}",{kinds},0),0)')
        if kind == "gross":
            point(_TOP, col, x1, z1, first, drawn)
            for i in range(1, room + 1):
                point(_TOP + i, col, x2, z2, f"{first}+MIN({i},{count})-1", drawn)
            rows = room + 1
        else:
            # A truly empty row after each stroke lifts the pen in every spreadsheet program.
            # Strokes run backwards, as LibreOffice drops a point that repeats the one before.
            for i in range(room):
                point(_TOP + 3 * i, col, x2, z2, f"{first}+{i}", f"{count}>{i}")
                point(_TOP + 3 * i + 1, col, x1, z1, f"{first}+{i}", f"{count}>{i}")
            rows = 3 * room - 1
        chart.add_series(series(plot, name, _TOP, col, rows) | {"line": line})

    fix_axes(chart, width, height, share)
    col = 6 + 2 * len(_STROKES)
    box = [
        plot.formula(row, col, f"{offset}+{scale}*{end}({v})", "value")
        for top, offset, (v, _) in zip((9, 11), offsets, extents, strict=True)
        for row, end in enumerate(("MIN", "MAX"), top)
    ]
    plot.put(8, col, "Box", "heading")
    marks = Dimensions(plot, col + 3, drawn)
    _dimension(marks, outline(plot, col), scale, box, offsets[1])
    z_c = f'INDEX({z1},MATCH("axis",{kinds},0))'
    if "axis" in wanted:
        beside, axis = plus(box[1], 10), f"{offsets[1]}+{scale}*{z_c}"
        marks.upright(measured("zc", z_c), beside, offsets[1], axis, "right")
        for level in (offsets[1], axis):
            marks.level(level, box[1], beside, 1)
    marks.finish(chart, legend=len(wanted) > 1)
    told = caption.format(bending=bending, z_c=f"ROUND({z_c},1)")
    missing = (
        f'IF({plot.ref(_TOP, 0)}="","The section is not drawn: see Results.",'
        '"The section is not drawn: it has more corners than the chart has room for.")'
    )
    panel.chart(chart, lines, "One pitch of the section, to scale", f"IF({drawn},{told},{missing})")
