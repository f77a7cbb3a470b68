"""A continuous elastic beam of one stiffness on point supports: any spans, overhangs and loads.

Places are measured from the left end of the beam, with its overhang. Loads and deflections are
positive downward, reactions upward, and a moment is positive when it sags. Any length, place or
load may be an array of cases. A result has a row for each support, span or place, then the cases.

>>> forces = analyse([4000, 4000], [LineLoad(0.002)])
>>> print(forces.reactions.round(3), forces.support_moments[1].round())
[ 3. 10.  3.] -4000.0
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.rules import our_rule
from xlcalc.solve import bisect
from xlcalc.working import Num, numbers, positive, require

ANALYSED = "from the beam's analysis"
"""What the working says of a force or a deflection."""
_SAME_PLACE = 1e-9
"""A place within this part of the beam's length of a support or an end is taken to be there."""
_HALVINGS = 16
"""The place of an extreme is found to 2⁻¹⁶ of a span, and so its value to about 10⁻⁹."""


class LineLoad(NamedTuple):
    """A load of `w` at `start` that changes linearly to `w_end` at `end`.

    By default it is uniform, and covers the whole beam.
    """

    w: Num
    start: Num = 0.0
    end: Num = None
    w_end: Num = None


class PointLoad(NamedTuple):
    """A force at one place. On a sheet it is a line load across the ribs."""

    force: Num
    at: Num


class Extremes(NamedTuple):
    """The least and the largest value of a diagram, each with its place."""

    least: Num
    least_at: Num
    largest: Num
    largest_at: Num


@dataclass(frozen=True)
class Diagram:
    """An effect along the beam, as one polynomial for each piece between two `edges`."""

    edges: np.ndarray
    terms: tuple[np.ndarray, ...]
    """The coefficients of 1, s, s² and so on, where s is the distance into the piece."""

    def __call__(self, x: Num, side: str = "right") -> np.ndarray:
        """The values at the places `x`, a row for each. At a jump, the value on that `side`."""
        x = self._rows(x)
        if self.edges.size == len(self.edges) and x.size == len(x):  # All cases share the places.
            piece = self._shared_pieces(x.ravel(), side)
            return _polynomial([term[piece] for term in self.terms], x - self.edges[piece])
        inner = self.edges[1:-1, None]
        # At an end of the beam there is only one side.
        right = x < self.edges[-1] if side == "right" else x <= 0
        piece = ((inner < x) | ((inner == x) & right)).sum(axis=0)
        own = [np.take_along_axis(term, piece, axis=0) for term in self.terms]
        return _polynomial(own, x - np.take_along_axis(self.edges, piece, axis=0))

    def _shared_pieces(self, x: np.ndarray, side: str) -> np.ndarray:
        edges = self.edges.ravel()
        before, after = (edges[1:-1].searchsorted(x, way) for way in ("left", "right"))
        return np.where(x < edges[-1] if side == "right" else x <= 0, after, before)

    def extremes(self, start: Num, end: Num) -> Extremes:
        """The extremes of each stretch from `start` to `end`, a row for each stretch."""
        first, last = self.edges[:-1], self.edges[1:]
        ends = 0 * first, last - first
        turns = np.array(np.broadcast_arrays(*ends, *_turning_points(self.terms, ends[1])))
        start, end = self._rows(start), self._rows(end)
        found = []
        for a, b in zip(*np.broadcast_arrays(start, end), strict=True):
            overlaps = (np.minimum(last, b) > np.maximum(first, a)) | (
                (a == b) & (first <= a) & (a <= last) & (first < last)
            )
            some = overlaps.reshape(len(first), -1).any(axis=1)
            s = np.clip(turns[:, some], a - first[some], b - first[some])
            values = _polynomial([term[some] for term in self.terms], s)
            values = np.where(overlaps[some], values, np.nan).reshape(-1, *values.shape[2:])
            places = (first[some] + s).reshape(-1, *s.shape[2:])
            rows = np.nanargmin(values, axis=0)[None], np.nanargmax(values, axis=0)[None]
            found.append([np.take_along_axis(v, r, 0)[0] for r in rows for v in (values, places)])
        return Extremes(*np.swapaxes(found, 0, 1))

    def _rows(self, x: Num) -> np.ndarray:
        """Places on the beam, with their own cases or without, as rows that suit its cases."""
        x = np.atleast_1d(np.asarray(x, dtype=float))
        x = x.reshape(len(x), *[1] * (self.edges.ndim - x.ndim), *x.shape[1:])
        return _on_beam("a place", x, self.edges[-1])

    def integral(self, jumps: Num = 0.0) -> "Diagram":
        """The integral from the left end, with any `jumps` at the start of each piece."""
        terms = [term / (power + 1) for power, term in enumerate(self.terms)]
        lengths = np.diff(self.edges, axis=0)
        gains = _polynomial(terms, lengths) * lengths
        return Diagram(self.edges, (np.cumsum(gains + jumps, axis=0) - gains, *terms))

    def __neg__(self) -> "Diagram":
        return Diagram(self.edges, tuple(-term for term in self.terms))


@dataclass(frozen=True)
class BeamForces:
    """What `analyse` finds. The end supports have rows too."""

    supports: np.ndarray
    """Their places."""
    reactions: np.ndarray
    shear: Diagram
    """The slope of the moment: positive just after a support that bears."""
    moment: Diagram
    deflection: Diagram
    """Times EI."""

    @property
    def support_moments(self) -> np.ndarray:
        """The moment at each support."""
        return self.moment(self.supports)

    @property
    def support_shears(self) -> tuple[np.ndarray, np.ndarray]:
        """What the left and the right side bring to each reaction, without a load right on it."""
        x = self.supports
        left = np.where(x > 0, -self.shear(x, "left"), 0.0)
        return left, np.where(x < self.shear.edges[-1], self.shear(x), 0.0)

    def in_spans(self, diagram: Diagram) -> Extremes:
        """The extremes of one of the diagrams between each two supports."""
        return diagram.extremes(self.supports[:-1], self.supports[1:])


@our_rule(
    "On the safe side for the support moment, and it needs no tests of the sheet",
    test="spans/test_beam.py::test_seeded_beams_agree_with_pycba",
)
def our_elastic_supports(spans: np.ndarray) -> np.ndarray:
    """The beam is elastic, on point supports. No support moment is reduced or redistributed.

    This is the matrix of the three-moment equations, with the cases first:
    L₁·M₀ + 2·(L₁ + L₂)·M₁ + L₂·M₂ is 6·EI times the kink that the moments close at support 1.
    """
    L, inner = np.moveaxis(spans, 0, -1)[..., None], len(spans) - 1
    before, after = L[..., :-1, :], L[..., 1:, :]
    beside = before * np.eye(inner, k=-1) + after * np.eye(inner, k=1)
    return 2 * (before + after) * np.eye(inner) + beside


def analyse(
    spans: Sequence[Num], loads: Sequence[LineLoad | PointLoad], overhangs: Sequence[Num] = (0, 0)
) -> BeamForces:
    """The forces and deflections of a beam over `spans`, with `overhangs` left and right.

    Cases that share their lengths and places, such as combinations, share most of the work.
    """
    if not len(spans):
        raise InputError("spans is empty; a beam needs at least one span")
    given = [value for load in loads for value in load if value is not None]
    axes = max(map(np.ndim, (*spans, *overhangs, *given)))
    left, right = numbers(*overhangs)
    for span in numbers(*spans):
        positive(span=span)
    for overhang in (left, right):
        message = "an overhang is {got:g}; it must be 0 or more"
        cause = Cause(Refusal.IMPLAUSIBLE, "overhang")
        require((overhang >= 0) & (overhang < np.inf), message, cause, got=overhang)
    fixed = np.cumsum(_stack([0.0, left, *spans, right], axes), axis=0)
    supports = fixed[1:-1]

    lines = [_placed(load, fixed) for load in loads if isinstance(load, LineLoad)]
    points = [load for load in loads if isinstance(load, PointLoad)]
    for value in numbers(*given):
        require(np.isfinite(value), "a load has {got:g}; it must be a finite number", got=value)
    places = [*fixed, *(_snapped(load.at, fixed) for load in points)]
    edges = np.sort(_stack([*places, *(x for w in lines for x in (w.start, w.end))], axes), axis=0)

    def jumps(forces: Sequence[Num], at: Sequence[Num]) -> Num:
        """Upward forces, each at the start of the piece that begins at its place."""
        first, last = edges[:-1], edges[1:]
        return sum(F * ((first == x) & (last > x)) for F, x in zip(forces, at, strict=True))

    point_forces, point_places = [-np.asarray(p.force) for p in points], places[len(fixed) :]
    upward, point_jumps = -_intensity(lines, edges), jumps(point_forces, point_places)
    # A force at the very end starts no piece, but the supports must still carry it.
    at_end = sum(F * (x == fixed[-1]) for F, x in zip(point_forces, point_places, strict=True))
    reactions = _reactions(upward.integral(point_jumps), at_end, supports)
    shear = upward.integral(point_jumps + jumps(list(reactions), list(supports)))
    moment = shear.integral()
    return BeamForces(supports, reactions, shear, moment, _deflection(moment, supports))


def _reactions(shear: Diagram, at_end: Num, supports: np.ndarray) -> np.ndarray:
    """From the shear of the loads alone, as if the beam were built in at its right end.

    The reactions add a moment that is linear in each span. It must bring all supports into line,
    and leave no moment or shear at the end.
    """
    moment, end, L = shear.integral(), shear.edges[-1:], np.diff(supports, axis=0)
    total = -shear(end, "left") - at_end
    last = -moment(end) - total * (end - supports[-1:])
    kinks = -6 * np.diff(np.diff(moment.integral().integral()(supports), axis=0) / L, axis=0)
    kinks[-1:] -= L[-1] * last
    inner = np.linalg.inv(our_elastic_supports(L)) @ np.moveaxis(kinks, 0, -1)[..., None]
    added = np.concatenate([0 * last, np.moveaxis(inner[..., 0], -1, 0), last])
    return np.diff(np.concatenate([0 * total, np.diff(added, axis=0) / L, total]), axis=0)


def _deflection(moment: Diagram, supports: np.ndarray) -> Diagram:
    """EI·δ, which is zero at the first and the last support, and so at all."""
    bent = -moment.integral().integral()
    first, last = bent(supports[[0, -1]])
    tilt = (last - first) / (supports[-1] - supports[0])
    value, slope, *rest = bent.terms
    value = value - first - tilt * (bent.edges[:-1] - supports[0])
    return Diagram(bent.edges, (value, slope - tilt, *rest))


def _intensity(lines: Sequence[LineLoad], edges: np.ndarray) -> Diagram:
    x = edges[:-1]
    w, slope = 0 * x, 0 * x
    for load in lines:
        covers = (load.start <= x) & (edges[1:] <= load.end)
        w = w + covers * load.w
        if load.w_end is not None:
            length = np.where(load.end > load.start, load.end - load.start, np.inf)
            own = covers * ((load.w_end - load.w) / length)
            w, slope = w + own * (x - load.start), slope + own
    return Diagram(edges, (w, slope) if slope.any() else (w + slope,))


def _placed(load: LineLoad, fixed: np.ndarray) -> LineLoad:
    start = _snapped(load.start, fixed)
    end = fixed[-1] if load.end is None else _snapped(load.end, fixed)
    message = "a load ends at {end:.5g} mm, before its start at {start:.5g} mm"
    require(end >= start, message, Cause(Refusal.IMPLAUSIBLE, "load"), start=start, end=end)
    w_end = None if load.w_end is None else numbers(load.w_end)[0]
    return LineLoad(numbers(load.w)[0], start, end, w_end)


def _snapped(x: Num, fixed: np.ndarray) -> Num:
    """A load's place. One that misses a support or an end only by rounding is moved onto it."""
    x = _on_beam("a load", numbers(x)[0], fixed[-1])
    nearest = np.where(abs(x - fixed) <= _SAME_PLACE * fixed[-1], fixed, -1.0).max(axis=0)
    return np.where(nearest < 0, x, nearest)


def _on_beam(what: str, x: Num, length: Num) -> Num:
    ok = (x >= -_SAME_PLACE * length) & (x <= (1 + _SAME_PLACE) * length)
    message = what + " at {x:.5g} mm is off the beam, which runs from 0 to {length:.5g} mm"
    require(ok, message, Cause(Refusal.IMPLAUSIBLE, "place"), x=x, length=length)
    return np.minimum(np.maximum(x, 0.0), length)  # np.clip is slow for short arrays.


def _stack(values: Sequence[Num], axes: int) -> np.ndarray:
    """A row for each value, followed by so many axes of cases."""
    rows = np.array(np.broadcast_arrays(*values), dtype=float)
    return rows.reshape(len(rows), *[1] * (axes + 1 - rows.ndim), *rows.shape[1:])


def _polynomial(terms: Sequence[np.ndarray], s: Num) -> np.ndarray:
    value = terms[-1] + 0 * s
    for term in terms[-2::-1]:
        value = value * s + term
    return value


def _turning_points(terms: Sequence[np.ndarray], length: np.ndarray) -> np.ndarray:
    """Rising places in each piece, among which are all those where the polynomial turns."""
    slope = [power * term for power, term in enumerate(terms)][1:]
    zero = 0 * (length + sum(terms))[None]
    if len(slope) < 2:
        return zero[:0]
    if len(slope) == 2:
        return np.clip(zero - slope[0] / np.where(slope[1] == 0, np.inf, slope[1]), 0, length)
    # Between its own turning points the slope passes zero at most once.
    bounds = np.concatenate([zero, _turning_points(slope, length), zero + length])
    low, high = bounds[:-1], bounds[1:]
    rises = _polynomial(slope, high) > _polynomial(slope, low)
    low, high = bisect(lambda s: (_polynomial(slope, s) < 0) == rises, low, high, _HALVINGS)
    return (low + high) / 2
