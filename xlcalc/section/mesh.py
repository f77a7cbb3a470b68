"""The gross midline of a profile as a mesh of finite strips."""

import math
from typing import NamedTuple

import numpy as np

from xlcalc.section.midline import Midline
from xlcalc.section.profile import Profile
from xlcalc.strips import Mesh

_NARROWEST = 1 / 3
"""Times t. A strip's stiffness grows as (t/b)³, so rounding in a narrower one would swamp the
stiffness of a long span. A bend with no room for its strips is taken as sharp."""


class Spacing(NamedTuple):
    """How closely nodes are set. A narrower flat has strips no wider than those of the widest."""

    chord: float = 15.0
    """The largest angle of a chord in a bend, in degrees."""
    widest: int = 8
    """The strips in the widest flat."""
    fewest: int = 2
    """The fewest strips in a flat."""
    narrow: int = 1
    """The fewest in a flat that is under 4·t wide."""


_USUAL = Spacing()


class HalfPitch(NamedTuple):
    """Nodes (x, z) from the middle of the top flange, at x = 0, to that of the bottom one."""

    nodes: np.ndarray
    corners: np.ndarray
    """The node at each point of the profile's shape, in the middle of any bend there."""


def half_pitch_nodes(line: Midline, fineness: int = 1, spacing: Spacing = _USUAL) -> HalfPitch:
    """The nodes of half a pitch. `fineness` 2 halves every strip."""
    shape, narrowest = line.shape, _NARROWEST * line.t
    widest = max(flat.hi - flat.lo for flat in line.flats)
    nodes: list[tuple[float, float]] = []
    corners = []
    for i, point in enumerate(shape.points):
        arc, inner = line.arcs.get(i), 0 < i < len(line.flats)
        bend = [(point.x, point.z)]
        if arc and (room := int(arc.moments().L / (1 + inner) / narrowest)):
            turn = math.degrees(abs(arc.end - arc.start))
            chords = math.ceil(turn / spacing.chord / (1 + inner) - 1e-9)
            bend = arc.points(min(max(chords, 1), room) * (1 + inner) * fineness)
        if nodes:
            length = line.flats[i - 1].hi - line.flats[i - 1].lo
            count = math.ceil(spacing.widest * length / widest - 1e-9)
            count = max(count, spacing.fewest if length > 4 * line.t else spacing.narrow)
            start = nodes.pop()
            if count := min(count, int(math.dist(start, bend[0]) / narrowest)) * fineness:
                nodes += map(tuple, np.linspace(start, bend[0], count, endpoint=False))
            elif len(bend) == 1 and inner:
                bend = [start]
        corners.append(len(nodes) + (len(bend) // 2 if inner else len(bend) - 1 if i else 0))
        nodes += bend
    placed = np.array(nodes, float)
    placed[[0, -1], 0] = 0.0, shape.points[-1].x
    return HalfPitch(placed, np.array(corners))


def sheet_mesh(
    profile: Profile, t: float, halves: int, fineness: int = 1, start: str = "bottom"
) -> Mesh:
    """`halves` half pitches of the sheet as it is laid, at the core thickness `t`.

    The nodes run from x = 0 in the middle of the `start` flange, "bottom" or "top", and z = 0 is
    the midline of the bottom flange. Each half has the same number n of strips, so node k·n is the
    middle of a flange. Bends are rounded. Embossments are left out: the caller must allow for
    them or refuse them. `fineness` 2 halves every strip.

    >>> mesh = sheet_mesh(Profile([(0, 40), (50, 40), (80, 0), (100, 0)]), 1.0, halves=2)
    >>> mesh.nodes[[0, len(mesh.b) // 2, -1]].tolist(), round(mesh.A)
    ([[0.0, 0.0], [100.0, 40.0], [200.0, 0.0]], 240)
    """
    down = half_pitch_nodes(Midline(profile, float(t)), fineness).nodes
    width = down[-1, 0]
    up = (down * (-1, 1) + (width, 0))[::-1]
    pair = {"top": (down, up), "bottom": (up, down)}[start]
    parts = [pair[k % 2][bool(k) :] + np.array([k * width, 0]) for k in range(halves)]
    return Mesh(np.concatenate(parts), t)
