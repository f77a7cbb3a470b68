"""Sketches of the two ways to support a curved sheet: as an arch, and free to spread."""

import math

from xlcalc.templates.page import Panel
from xlcalc.templates.sketch import STEEL, Sketch, Spot, dots, quoted

_SUPPORT = {"line": {"color": "#595959", "width": 1}}
_FOUR_POINTS = 'ISNUMBER(SEARCH("point",pattern))'


def _curve(left: float, right: float, base: float, rise: float, part: float) -> Spot:
    """A point of the sheet, at a part of its span."""
    return left + part * (right - left), base + 4 * rise * part * (1 - part)


def _bearing(x: float, y: float, slides: bool) -> list[list[Spot]]:
    """A triangle on the ground, with a gap between them if it slides."""
    ground = y - 12 - 4 * slides
    return [
        [(x, y), (x - 7, y - 12), (x + 7, y - 12), (x - 0.1, y)],
        [(x - 12, ground), (x + 12, ground)],
    ]


def _spring(x: float, y: float, way: int) -> list[list[Spot]]:
    """A spring from a support to a wall, which is on its left (`way` −1) or its right (1)."""
    coils = [(x + way * (10 + 3 * i), y + 4 * (-1) ** i) for i in range(6)]
    wall = x + way * 34
    return [
        [(x, y), (x + way * 8, y), *coils, (x + way * 27, y), (wall, y)],
        [(wall, y - 9), (wall, y + 9)],
    ]


def arch_sketch(panel: Panel, lines: int) -> None:
    """The arch on its springs, under the pattern of load that is chosen."""
    sketch = Sketch(panel, lines)
    marks, left, right, base, rise = sketch.marks, 48, sketch.width - 48, 44, 44
    shape = left, right, base, rise
    sketch.draw("Sheet", STEEL, [_curve(*shape, i / 16) for i in range(17)])
    sketch.draw("Supports", dots(6), [(left, base), (right, base)])
    held = [*_spring(left, base, -1), *_spring(right, base, 1)]
    sketch.draw(
        "Springs", _SUPPORT, *held, *_bearing(left, base, True), *_bearing(right, base, True)
    )
    marks.across(quoted("span", unit="m"), left, right, 10)
    for end in (left, right):
        marks.plumb(end, base - 16, 10, -1)
    middle, above = sketch.width / 2, base + rise + 26
    marks.level(base, left, middle, 1)
    marks.upright(quoted("rise", unit="m"), middle, base, base + rise, "right")
    marks.text('"spring"', (left - 22, base + 8))
    marks.text('"spring"', (right + 22, base + 8))
    for eighth in (1, 3, 5, 7):
        x, y = _curve(*shape, eighth / 8)
        marks.arrow((x, above), (x, y + 3), _FOUR_POINTS)
    spread = f"NOT({_FOUR_POINTS})"
    marks.line((left, above), (right, above), shown=spread)
    for i in range(11):
        x = left + i * (right - left) / 10
        marks.arrow((x, above), (x, above - 20), spread)
    told = f'IF({_FOUR_POINTS}," kN/m in all, at 1/8, 3/8, 5/8 and 7/8"," kN/m² on plan")'
    marks.text(f'{quoted("load")}&IF(ISNUMBER(load),{told},"")', (middle, above))
    sketch.place("The arch, with the place of each input", "Not to scale.")


def free_sketch(panel: Panel, lines: int) -> None:
    """The sheet on one fixed and one sliding support, with its moment."""
    sketch = Sketch(panel, lines, "Plot_free")
    marks, left, right, base, rise = sketch.marks, 190, sketch.width - 190, 40, 56
    shape = left, right, base, rise
    sketch.draw("Sheet", STEEL, [_curve(*shape, i / 16) for i in range(17)])
    sketch.draw("Supports", dots(6), [(left, base), (right, base)])
    sketch.draw("Bearings", _SUPPORT, *_bearing(left, base, False), *_bearing(right, base, True))
    above, middle = base + rise + 26, sketch.width / 2
    marks.line((left, above), (right, above))
    for i in range(13):
        x = left + i * (right - left) / 12
        marks.arrow((x, above), (x, above - 20))
    marks.text('"A symmetric load"', (middle, above))
    marks.arrow((right + 14, base - 4), (right + 50, base - 4))
    marks.text('"Slides: no thrust"', (right + 52, base - 4), "right")
    turn = [
        (middle + 26 * math.sin(a / 4), base + rise - 26 * math.cos(a / 4)) for a in range(-4, 5)
    ]
    marks.line(*turn[1:-1])
    marks.arrow(turn[1], turn[0])
    marks.arrow(turn[-2], turn[-1])
    marks.text(quoted("M_Ed_free", unit="kNm/m"), turn[4], "below")
    caption = "Not to scale. The sheet bends as a simple beam, so take its moment from one."
    sketch.place("A curved sheet on a sliding support", caption)
