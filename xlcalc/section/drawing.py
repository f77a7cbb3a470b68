"""The effective section as straight strokes, for charts."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from xlcalc.section.effective import Bending
from xlcalc.section.limits import checked_midline
from xlcalc.section.midline import Midline, Piece
from xlcalc.section.profile import Profile
from xlcalc.working import silent


class Stroke(NamedTuple):
    """A line in mm. Its kind is "gross", "reduced", "ineffective", "embossment" or "axis"."""

    kind: str
    x1: float
    z1: float
    x2: float
    z2: float


def draw_section(
    profile: Profile,
    t: float,
    fyb: float,
    bending: str = "sagging",
    gamma_M0: float = 1.0,
    E: float = 210000.0,
) -> list[Stroke]:
    """One pitch with the top flange in the middle: the gross midline, then what lies over it."""
    line, steel = checked_midline(profile, t, fyb, E, gamma_M0, bending)
    analysis = Bending(line, steel, steel.f_yd)
    cuts = [(analysis.settle(bands)[1], bands) for bands in line.cuts().values()]
    with silent():
        reduction, bands = min(cuts, key=lambda cut: analysis.section(cut[0]).W)
        section = analysis.section(reduction)
    strokes = _strokes(line, "gross", map(line.whole, range(len(line.flats))), line.arcs)
    for pieces, corners, factor in reduction.thinned:
        if factor < 1:
            strokes += _strokes(line, "reduced", pieces, corners)
    strokes += _strokes(line, "ineffective", reduction.lost) + _strokes(line, "embossment", bands)
    z_c = float(section.z_c)
    return [*strokes, Stroke("axis", 0.0, z_c, 2 * line.shape.points[-1].x, z_c)]


def main_dimensions(profile: Profile) -> dict[str, float]:
    """What a drawing states of the sheet as it is laid, in mm and degrees."""
    shape = profile._shape
    return {
        "height": profile.height,
        "pitch": profile.pitch,
        "top_width": shape.top.width,
        "bottom_width": shape.bottom.width,
        "phi": profile.phi,
    }


def _strokes(
    line: Midline, kind: str, pieces: Iterable[Piece], corners: Iterable[int] = ()
) -> list[Stroke]:
    """The pieces and corners and their mirror image, the right way up, from left to right."""
    spans: list[Piece] = []
    for piece in sorted(piece for piece in pieces if piece.b - piece.a > 1e-6):
        if spans and spans[-1].flat == piece.flat and piece.a - spans[-1].b < 1e-6:
            piece = piece._replace(a=spans.pop().a)
        spans.append(piece)
    arcs = {i: line.arcs[i] for i in corners if i in line.arcs}
    runs = [((i, 0), arc.points(3 if abs(arc.r) < 8 else 6)) for i, arc in arcs.items()]
    for i, a, b in spans:
        flat = line.flats[i]
        runs.append(((i, 1), [(flat.x0 + s * flat.cos, flat.z0 + s * flat.sin) for s in (a, b)]))
    half = [pair for _, run in sorted(runs, key=lambda run: run[0]) for pair in pairwise(run)]
    width, height = line.shape.points[-1].x, line.shape.height
    if line.turned:
        half = [
            ((width - b[0], height - b[1]), (width - a[0], height - a[1])) for a, b in half[::-1]
        ]
    left = [(width - b[0], b[1], width - a[0], a[1]) for a, b in half[::-1]]
    right = [(width + a[0], a[1], width + b[0], b[1]) for a, b in half]
    return [Stroke(kind, *map(float, ends)) for ends in left + right]
