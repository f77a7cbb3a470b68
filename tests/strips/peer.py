"""CUFSM's analysis of a whole pitch, on a mesh that shares no code with ours."""

import cmath
import math
from itertools import pairwise

import cufsm_rs
import numpy as np

# CUFSM's flags for x, z, along and turn; 1 is free.
SYMMETRIC, ANTISYMMETRIC, FREE = (0, 1, 1, 0), (1, 0, 0, 1), (1, 1, 1, 1)


def model(nodes, t, stress, first, last):
    """Strips from node to node, with the ends held as `first` and `last` say."""
    flags = [first, *[FREE] * (len(nodes) - 2), last]
    return cufsm_rs.Model(
        prop=[[1, 210_000, 210_000, 0.3, 0.3, 210_000 / 2.6]],
        node=[[i + 1, *nodes[i], *flags[i], stress[i]] for i in range(len(nodes))],
        elem=[[i, i, i + 1, t, 1] for i in range(1, len(nodes))],
    )


def whole_pitch(points, t):
    """Nodes x + iz from one bottom flange's middle to the next, from the points of half a pitch."""
    half = [(complex(x, z), r) for x, z, r in points]
    corners = [*((-p.conjugate(), r) for p, r in half[:0:-1]), *half]
    runs = [[corners[0][0]]]
    for (before, _), (corner, r), (after, _) in zip(
        corners, corners[1:], corners[2:], strict=False
    ):
        turn, way = cmath.phase((after - corner) / (corner - before)), corner - before
        if not r or abs(turn) < 1e-9:
            runs.append([corner])
            continue
        r, way = r + t / 2, way / abs(way)
        start = corner - way * r * math.tan(abs(turn) / 2)
        centre = start + 1j * way * math.copysign(r, turn)
        turns = np.linspace(0, turn, math.ceil(abs(turn) / 0.16) + 1)
        runs.append(list(centre + (start - centre) * np.exp(1j * turns)))
    nodes = runs[0]
    for run in [*runs[1:], [corners[-1][0]]]:
        gap = abs(run[0] - nodes[-1])
        count = 1 if gap < 2 else max(math.ceil(gap / 12), 2 if gap < 12 else 4)
        nodes += [*np.linspace(nodes[-1], run[0], count + 1)[1:-1], *run[int(gap < 0.05) :]]
    return np.array(nodes)


def curve(profile, t, bending, lengths):
    """The lowest stress of the compressed flange, with both edges symmetric or antisymmetric."""
    nodes = whole_pitch(profile._shape.points, t)
    stress = np.ones(len(nodes))
    if bending != "compression":
        widths = [abs(b - a) for a, b in pairwise(nodes)]
        z_G = np.average((nodes.imag[1:] + nodes.imag[:-1]) / 2, weights=widths)
        stress = (nodes.imag - z_G) / (profile.height * (bending == "sagging") - z_G)
    xz = np.column_stack([nodes.real, nodes.imag])
    models = [model(xz, t, stress, edge, edge) for edge in (SYMMETRIC, ANTISYMMETRIC)]
    return np.min([cufsm_rs.strip(each, list(lengths), neigs=1).curve for each in models], axis=0)
