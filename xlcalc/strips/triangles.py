"""Fills the space between two faces with triangles of six nodes, for prisms."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

SIDES = ((0, 1), (1, 2), (2, 0))
"""The corners between which a triangle's fourth, fifth and sixth nodes lie."""
_MOST_SPLITS = 12


class Filled(NamedTuple):
    """The first nodes are those of the upper face in their order, and the next those of the lower.

    A triangle has its corners anticlockwise, and then the middles of its `SIDES`.
    """

    nodes: np.ndarray
    triangles: np.ndarray
    upper: int
    lower: int
    """How many nodes each face has."""


def fill(upper: np.ndarray, lower: np.ndarray, growth: float, smallest: float) -> Filled:
    """Mesh the space between two lines of points (x, z) that both run from one side to the other.

    The lines may overhang. Beside them a triangle is as large as their segments, or `smallest`,
    and further in it is larger by `growth` times its distance.
    """
    starts = np.concatenate([upper[:-1], lower[:-1]])
    ends = np.concatenate([upper[1:], lower[1:]])
    sizes = np.maximum(np.hypot(*(ends - starts).T), smallest)

    def size(points: np.ndarray) -> np.ndarray:
        return np.asarray((sizes + growth * _distances(points, starts, ends)).min(1))

    lines = [upper[::-1], np.array([upper[0], lower[0]]), lower, np.array([lower[-1], upper[-1]])]
    for side in (1, 3):
        while (long := _lengths(lines[side]) > size(_middles(lines[side]))).any():
            lines[side] = _split(lines[side], long)
    outline = np.concatenate([line[:-1] for line in lines])
    inner = _graded_points(outline, size)
    # Delaunay's triangles follow the outline once its segments are short enough.
    for _ in range(_MOST_SPLITS):
        outline = np.concatenate([line[:-1] for line in lines])
        points = np.concatenate([outline, inner])
        corners = _delaunay(points, outline)
        sides = set(map(tuple, corners[:, SIDES].reshape(-1, 2).tolist()))
        lost = np.array([(i, (i + 1) % len(outline)) not in sides for i in range(len(outline))])
        if not lost.any():
            return _with_middles(points, corners, *(len(line) - 1 for line in lines[:3]))
        parts = np.split(lost, np.cumsum([len(line) - 1 for line in lines[:3]]))
        lines = [_split(line, part) for line, part in zip(lines, parts, strict=True)]
    raise ArithmeticError("the triangles do not follow the faces")


def _lengths(line: np.ndarray) -> np.ndarray:
    return np.asarray(np.hypot(*np.diff(line, axis=0).T))


def _middles(line: np.ndarray) -> np.ndarray:
    return np.asarray((line[:-1] + line[1:]) / 2)


def _split(line: np.ndarray, which: np.ndarray) -> np.ndarray:
    return np.insert(line, np.flatnonzero(which) + 1, _middles(line)[which], axis=0)


def no_longer_than(line: np.ndarray, longest: float) -> np.ndarray:
    """A line of points with each longer segment cut into equal parts."""
    counts = np.ceil(_lengths(line) / longest - 1e-9).astype(int)
    parts = map(np.linspace, line[:-1], line[1:], counts + 1)
    return np.concatenate([*(part[:-1] for part in parts), line[-1:]])


def _distances(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """From each point to each segment."""
    run, offset = ends - starts, points[:, None] - starts
    along = np.clip((offset * run).sum(-1) / (run * run).sum(-1), 0, 1)
    return np.asarray(np.linalg.norm(offset - along[..., None] * run, axis=-1))


def _inside(points: np.ndarray, outline: np.ndarray) -> np.ndarray:
    """Whether a level ray from each point crosses the closed outline an odd number of times."""
    (x, z), (x1, z1), (x2, z2) = points.T[..., None], outline.T, np.roll(outline, -1, 0).T
    beyond = ((x2 - x1) * (z - z1) - (z2 - z1) * (x - x1)) * (z2 - z1) > 0
    return np.asarray((((z1 > z) != (z2 > z)) & beyond).sum(1) % 2 == 1)


def _graded_points(outline: np.ndarray, size: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """The centres of squares that are quartered until small enough, where clear of the outline."""
    side = float(np.ptp(outline, axis=0).max())
    centres, found = outline.min(0)[None] + side / 2, []
    quarters = np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]) / 4
    while len(centres):
        wanted = size(centres)
        small = side <= 1.4 * wanted
        clear = _distances(centres, outline, np.roll(outline, -1, 0)).min(1) > 0.45 * wanted
        found.append(centres[small & clear & _inside(centres, outline)])
        centres, side = (centres[~small, None] + side * quarters).reshape(-1, 2), side / 2
    return np.concatenate(found)


def _delaunay(points: np.ndarray, outline: np.ndarray) -> np.ndarray:
    """The corners of the triangles inside the outline."""
    from scipy.spatial import Delaunay

    # Far points keep the outline off the hull, where points in line would give flat triangles.
    reach = 3 * np.ptp(outline, axis=0).max()
    far = outline.mean(0) + reach * np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)])
    corners = Delaunay(np.concatenate([points, far])).simplices
    corners = corners[(corners < len(points)).all(1)]
    return np.asarray(corners[_inside(points[corners].mean(1), outline)])


def _with_middles(
    points: np.ndarray, corners: np.ndarray, upper: int, side: int, lower: int
) -> Filled:
    """Add a node to each side. The outline starts with so many segments of each of its parts."""
    sides, own = np.unique(np.sort(corners[:, SIDES].reshape(-1, 2)), axis=0, return_inverse=True)
    middle = {(a, b): number for number, (a, b) in enumerate(sides.tolist(), len(points))}

    def chain(start: int, count: int) -> list[int]:
        pairs = ((i, middle[i, i + 1]) for i in range(start, start + count))
        return [*(node for pair in pairs for node in pair), start + count]

    nodes = np.concatenate([points, points[sides].mean(1)])
    faces = chain(0, upper)[::-1] + chain(upper + side, lower)
    order = np.concatenate([faces, np.setdiff1d(np.arange(len(nodes)), faces)])
    triangles = np.hstack([corners, len(points) + own.reshape(-1, 3)])
    return Filled(nodes[order], np.argsort(order)[triangles], 2 * upper + 1, 2 * lower + 1)
