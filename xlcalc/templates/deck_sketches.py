"""Sketches of the two GRISPE element tables: half a pitch, with every input in its place."""

import math
from collections.abc import Collection, Sequence

from xlcalc.symbols import label
from xlcalc.templates.page import Panel
from xlcalc.templates.sketch import STEEL, Sketch, Spot, arc, between, dots, quoted

_LINES = 18
_BOTTOM, _PITCH_LINE = 62, 12
_BEND = 20  # Pixels from a sharp corner to each end of its bend.
_AXIS = {"line": {"color": "#7F7F7F", "width": 0.5, "dash_type": "long_dash_dot"}}
_BAND = {"line": {"color": "#F0A01E", "width": 4.5}}
_CAPTION = "Half a pitch, not to scale. Lengths are in mm. Each width b_p runs from dot to dot."


def _bend(before: Spot, corner: Spot, after: Spot) -> list[Spot]:
    """Seven points round a corner."""
    start, end = (between(corner, p, _BEND / math.dist(corner, p)) for p in (before, after))
    parts = (i / 6 for i in range(7))
    return [between(between(start, corner, s), between(corner, end, s), s) for s in parts]


def _half_pitch(
    panel: Panel, corners: Sequence[Spot], bent: Collection[int], widths: Sequence[tuple[Spot, str]]
) -> tuple[Sketch, list[Spot]]:
    """The midline with its widths and its pitch; and the dot at the midpoint of each corner.

    For each width, `widths` has its text's shift from the middle of the element, and its side.
    """
    sketch = Sketch(panel, _LINES)
    runs = [_bend(*corners[i - 1 : i + 2]) if i in bent else [p] for i, p in enumerate(corners)]
    midpoints = [run[len(run) // 2] for run in runs]
    sketch.draw("Sheet", STEEL, [point for run in runs for point in run])
    sketch.draw("Corners", dots(6), midpoints)
    (left, top), (right, bottom) = corners[0], corners[-1]
    axes = ([(x, _PITCH_LINE - 4), (x, y + 25)] for x, y in ((left, top), (right, bottom)))
    sketch.draw("Axes of symmetry", _AXIS, *axes)
    half = '"pitch/2"&IF(ISNUMBER(pitch)," = "&ROUND(pitch/2,3),"")'
    sketch.marks.across(half, left, right, _PITCH_LINE)
    for i, ((dx, dy), side) in enumerate(widths, 1):
        x, y = between(corners[i - 1], corners[i])
        sketch.marks.text(quoted(f"bp_{i}"), (x + dx, y + dy), side)
    return sketch, midpoints


def _angle(name: str) -> str:
    degrees = f'" = "&ROUND(DEGREES({name}),1)&"°"'
    return f'"{label(name)}"&IF(ISNUMBER({name}),{degrees},"")'


def _slope(sketch: Sketch, name: str, foot: Spot, head: Spot, radius: float) -> None:
    """The angle at the foot of a part, from the level on its left."""
    turn = math.atan2(head[1] - foot[1], head[0] - foot[0])
    points = arc(foot, radius, turn, math.pi)
    sketch.marks.line(*points)
    sketch.marks.text(_angle(name), (points[5][0] - 1, points[5][1] + 2), "left")


def _radius(sketch: Sketch, name: str, bend: Spot, dx: float, dy: float) -> None:
    tail = bend[0] + dx, bend[1] + dy
    sketch.marks.arrow(tail, between(bend, tail, 5 / math.hypot(dx, dy)))
    sketch.marks.text(quoted(name), tail, "right" if dx > 0 else "left")


def _heights(sketch: Sketch, top: Spot, foot: Spot, crest: Spot) -> None:
    """h_w up to the flange at `top`, from the web's `foot`; and d_i up to a stiffener's `crest`."""
    marks = sketch.marks
    marks.level(_BOTTOM, foot[0], 72, -1)
    marks.level(top[1], top[0], 72, -1)
    marks.upright(quoted("hw"), 72, _BOTTOM, top[1])
    marks.level(crest[1], crest[0], 756, 1)
    marks.upright(quoted("di"), 756, _BOTTOM, crest[1], "right")


def embossed_sketch(panel: Panel) -> None:
    """The deck with two V stiffeners in its top flange, and embossments in its web."""
    top = 272
    corners: list[Spot] = [
        (96, top), (176, top), (256, top - 46), (336, top), (440, top), (516, _BOTTOM),
        (630, _BOTTOM), (662, _BOTTOM + 30), (736, _BOTTOM + 30),
    ]  # fmt: skip
    widths = [
        ((0, 0), "above"), ((-4, -9), "left"), ((4, -9), "right"), ((0, 0), "above"),
        ((-7, 0), "left"), ((0, 0), "below"), ((2, -6), "right"), ((0, 0), "above"),
    ]  # fmt: skip
    sketch, dot = _half_pitch(panel, corners, (2, 4, 5), widths)
    marks, web = sketch.marks, (corners[4], corners[5])
    _heights(sketch, corners[0], corners[5], corners[8])
    marks.level(_BOTTOM, corners[6][0], 756, 1)
    for x, _ in (corners[1], corners[3]):
        marks.plumb(x, top, top + 28, 1)
    marks.across(quoted("lrs"), corners[1][0], corners[3][0], top + 28)
    marks.level(top - 46, corners[2][0], 416, 1)
    marks.ticked((416, top - 46), (416, top))
    marks.text(quoted("ds"), (414, top - 16), "left")
    marks.line(corners[1], (corners[1][0] + 52, top))
    marks.line(*arc(corners[1], 42, -math.atan2(46, 80), 0, 4))
    marks.text(_angle("theta_1"), (corners[1][0] + 42, top - 10), "right")
    _slope(sketch, "theta_2", web[1], web[0], 44)
    _radius(sketch, "R_1", dot[2], -20, -34)
    _radius(sketch, "R_2sup", dot[4], 30, 28)
    _radius(sketch, "R_2inf", dot[5], -26, -24)

    places = {"S": (0.3, 622), "I": (0.66, 548)}
    bands = ([between(*web, part + s) for s in (-0.09, 0.09)] for part, _ in places.values())
    detail: list[Spot] = [(120, 104), (145, 104), (170, 128), (210, 128), (235, 104), (268, 104)]
    sketch.draw("Embossments", _BAND, *bands, detail[1:5])
    for k, (part, x) in places.items():
        centre = between(*web, part)
        marks.text(quoted(f"L_{k}"), (centre[0] + 2, centre[1] + 12), "right")
        marks.level(centre[1], centre[0], x, 1)
        marks.ticked((x, _BOTTOM), (x, centre[1]))
        marks.text(quoted(f"z_{k}"), (x + 2, centre[1] - 26), "right")

    sketch.draw("One embossment", STEEL, detail)
    marks.level(128, 210, 264, 1)
    marks.upright(quoted("emboss_height"), 264, 104, 128, "right")
    along = f'"One embossment: {label("L_S")} or {label("L_I")} is measured along it"'
    marks.text(along, (240, 134))
    sketch.place("Half a pitch, with the place of each input", _CAPTION)


def outward_sketch(panel: Panel) -> None:
    """The deck with an outward stiffener on top, and two inward ones in its bottom flange."""
    top, crest = 222, 288
    corners: list[Spot] = [
        (96, crest), (246, crest), (220, top), (396, top), (444, _BOTTOM), (540, _BOTTOM),
        (570, _BOTTOM + 36), (634, _BOTTOM + 36), (664, _BOTTOM), (736, _BOTTOM),
    ]  # fmt: skip
    widths = [
        ((0, 0), "above"), ((4, 0), "right"), ((0, 0), "below"), ((4, 10), "right"),
        ((0, 0), "below"), ((-3, 5), "left"), ((0, 0), "above"), ((3, 2), "right"),
        ((0, 0), "below"),
    ]  # fmt: skip
    sketch, dot = _half_pitch(panel, corners, (1, 2, 3, 4), widths)
    marks = sketch.marks
    _heights(sketch, corners[2], corners[4], corners[7])
    marks.level(_BOTTOM, corners[9][0], 756, 1)
    marks.level(crest, corners[0][0], 72, -1)
    marks.upright(quoted("ds"), 72, top, crest)
    _slope(sketch, "theta_1", corners[2], corners[1], 32)
    _slope(sketch, "theta_2", corners[4], corners[3], 44)
    _radius(sketch, "R_1", dot[1], 30, 22)
    _radius(sketch, "R_1", dot[2], -26, -30)
    _radius(sketch, "R_2sup", dot[3], 30, 28)
    _radius(sketch, "R_2inf", dot[4], -26, -24)
    sketch.place("Half a pitch, with the place of each input", _CAPTION)
