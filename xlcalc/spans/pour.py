"""Equal bays that are concreted one after another: the beam's fast path for a pour.

A search for a span asks for a hundred arrangements at each step, so the beam's three-moment
equations are solved here in closed form. A test holds the results to `beam.analyse`.
Results have the axes (case, arrangement of load, bay or support). While they are calculated the
cases come last, as numpy is quickest along a long last axis.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from xlcalc.rules import our_rule
from xlcalc.spans.beam import our_elastic_supports
from xlcalc.working import Num

MOST_BAYS = 6
"""Further bays change the forces near the end by under 0.01%."""
_STAGES = 3
"""Concrete beyond the third bay makes nothing worse."""
_PLACES, _PLACES_ON_ONE_SPAN = 25, 3
"""Of the working length. On a single span only an end or the middle can be the worst."""
_UNEVEN = 0.3
"""The β_v from which a bearing counts as 10 mm wide (EN 1993-1-3 6.1.7.3)."""
_FRONTS = np.linspace(1, 2, 513)
_PLACES_BEHIND = np.linspace(0, 1, 9)
_ALONG = np.linspace(0.35, 0.5, 16)
"""An end bay sags most within this part of its length."""


@dataclass(frozen=True)
class Pour:
    """In every arrangement: each bay's largest moment, and the forces at each support."""

    filled: Num
    """The number of concreted bays, with the fraction of any in which the pour has stopped."""
    start: Num
    """From the end support to the working length."""
    M_span: Num
    M_support: Num
    """Hogging is positive."""
    V_left: Num
    V_right: Num
    """Their sum is the reaction."""


@cache
def _influence(n: int) -> np.ndarray:
    """The inverse of the three-moment equations, with zeros for the two end supports."""
    inverse = np.zeros((n + 1, n + 1))
    inverse[1:n, 1:n] = np.linalg.inv(our_elastic_supports(np.ones(n)))
    return inverse


def _hogging(n: int, left: Num, right: Num) -> Num:
    """Support moments, from 6·EI times the free end rotations of the first of n unit bays."""
    loaded = left.shape[-2]
    return _influence(n)[:, :loaded] @ left + _influence(n)[:, 1 : loaded + 1] @ right


@cache
def _uniform(n: int, loaded: int) -> np.ndarray:
    """A column of support moments, with a unit load on the first `loaded` of n unit bays."""
    rotations = np.full((loaded, 1), 0.25)
    return _hogging(n, rotations, rotations)


@our_rule(
    "The standard names no order of pouring. Pours in alternate bays are not covered",
    test="spans/test_concreting_peer.py::test_the_longest_span_is_fully_used",
)
def our_pour(n: int, L: Num, g: Num, w: Num, q: Num, length: Num) -> Pour:
    """The pour advances from one end, and may stop at a support or within a bay.

    `g` is on all `n` bays, `w` on what is concreted, and `q` over `length` anywhere on that.
    """
    pours = [_whole_bays(n, L, g, w, q, length)]
    if n > 1:
        pours.append(_part_bay(n, L, g, w, q, length))
    values = zip(*(vars(pour).values() for pour in pours), strict=True)
    return Pour(*(np.concatenate(parts).transpose(2, 0, 1) for parts in values))


def _whole_bays(n: int, L: Num, g: Num, w: Num, q: Num, length: Num) -> Pour:
    """The pour stops at each support in turn."""
    stages, places = min(n, _STAGES), _PLACES if n > 1 else _PLACES_ON_ONE_SPAN
    filled = np.repeat(np.arange(1, stages + 1), places)[:, None, None]
    place = np.tile(np.linspace(0, 1, places), stages)[:, None, None]
    reach = np.minimum(length / L, filled)
    start = place * (filled - reach)
    bay = np.arange(min(n, stages + 1))[:, None]
    a, b = np.clip(start - bay, 0, 1), np.clip(start + reach - bay, 0, 1)
    wet = w * (bay < filled)
    a2, b2 = a * a, b * b
    square, cube, fourth = b2 - a2, b2 * b - a2 * a, b2 * b2 - a2 * a2
    left = wet / 4 + q * (square - cube + fourth / 4)
    right = wet / 4 + q * (square / 2 - fourth / 4)
    M = _hogging(n, left, right) + g * _uniform(n, n)
    M_a, M_b = M[:, : len(bay)], M[:, 1 : len(bay) + 1]
    u, patch = g + wet, q * (b - a)
    V_a = u / 2 + patch * (1 - (a + b) / 2) + M_a - M_b
    # The shear is zero before the working length, within it or beyond it.
    x = np.clip(np.clip((V_a + q * a) / (u + q), (V_a - patch) / u, V_a / u), 0, 1)
    end = np.clip(x, a, b)
    M_span = V_a * x - u * x * x / 2 - q * (end - a) * (x - (a + end) / 2) - M_a
    none = np.zeros_like(V_a[:, :1])
    V_left = np.concatenate([none, u + patch - V_a], axis=1)[:, : stages + 1]
    V_right = np.concatenate([V_a, none], axis=1)[:, : stages + 1]
    M_support = M[:, : stages + 1] * L * L
    return Pour(filled + 0 * L, start * L, M_span * L * L, M_support, V_left * L, V_right * L)


def _first_support(n: int, x: Num) -> np.ndarray:
    """M, V_left and V_right there, under a unit load from the end up to `x`, at most two bays."""
    a, b = np.minimum(x, 1.0), np.maximum(x - 1, 0.0)
    a2, b2 = a * a, b * b
    near, far = a2 / 2 - a2 * a2 / 4 + b2 - b2 * b + b2 * b2 / 4, b2 / 2 - b2 * b2 / 4
    M, M_next = (near * _influence(n)[1, i] + far * _influence(n)[2, i] for i in (1, 2))
    return np.array([M, a2 / 2 + M, b - b2 / 2 + M - M_next])


def _excess(forces: np.ndarray) -> Num:
    """Above zero while β_v is above _UNEVEN."""
    return (1 - _UNEVEN) * forces[1] - (1 + _UNEVEN) * forces[2]


def _part_bay(n: int, L: Num, g: Num, w: Num, q: Num, length: Num) -> Pour:
    """The pour stops in the second bay, just before the first internal bearing's width counts.

    Up to there the forces grow and the resistance does not. The working length is then worst on
    the end bay. All else is worse with whole bays, and is left at zero.
    """
    reach = np.minimum(length / L, 1.0)
    start = _PLACES_BEHIND[:, None, None] * (1 - reach)
    _, M, M_next = _uniform(n, n)[:3, 0]
    sheet = np.array([M, 0.5 + M, 0.5 + M - M_next])[:, None, None, None] * g
    fixed = sheet + q * (_first_support(n, start + reach) - _first_support(n, start))
    filled = np.interp(_excess(fixed) / w, -_excess(_first_support(n, _FRONTS)), _FRONTS)
    forces = (fixed + w * _first_support(n, filled)) * L
    M, V_left, V_right = forces * (np.arange(min(n, _STAGES) + 1)[:, None] == 1)
    M_span = np.zeros((len(filled), min(n, _STAGES + 1), len(L)))
    return Pour(filled, start * L, M_span, M * L, V_left, V_right)


def _end_bay_hogging(n: Num) -> Num:
    """The first internal support's moment under a unit load: on all `n` unit bays, and on one."""
    counts = range(1, np.max(n, initial=1) + 1)
    return np.array([(_uniform(k, k)[1, 0], _uniform(k, 1)[1, 0]) for k in counts])[n - 1].T


def _sag(u: Num, M_b: Num) -> np.ndarray:
    """EI·δ at _ALONG a unit end bay, under the load `u` and the hogging moment `M_b`."""
    x = _ALONG
    return np.outer(u, x - 2 * x**3 + x**4) / 24 - np.outer(M_b, x - x**3) / 6


def end_bay(n: Num, L: Num, g: Num, w: Num) -> tuple[Num, Num]:
    """The largest moment and EI·δ, with `g` on all `n` bays and `w` on the end one alone."""
    every, one = _end_bay_hogging(n)
    u, M_b = g + w, g * every + w * one
    return (u / 2 - M_b) ** 2 / (2 * u) * L**2, _sag(u, M_b).max(axis=1) * L**4


def end_bay_factors(n: Num, g: Num, w: Num) -> tuple[Num, Num, Num, Num]:
    """For the working of `end_bay`: the factors on g·L and w·L for the end reaction, and those on
    g·L⁴ and w·L⁴ for EI·δ."""
    every, one = _end_bay_hogging(n)
    worst = np.arange(len(g)), _sag(g + w, g * every + w * one).argmax(axis=1)
    return 0.5 - every, 0.5 - one, _sag(1.0, every)[worst], _sag(1.0, one)[worst]


class Arrangement(NamedTuple):
    """One arrangement of a pour on `n` unit bays, whose forces the working gives load by load.

    Each result has a factor for the sheet, for the concrete and for the working load.
    """

    n: int
    filled: float
    start: float
    end: float

    def _bays(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """By bay and by load: where the load begins and ends, M at the left, and V there."""
        bay = np.arange(self.n)[:, None]
        a = np.clip(np.array([0, 0, self.start]) - bay, 0, 1)
        b = np.clip(np.array([self.n, self.filled, self.end]) - bay, 0, 1)
        square, cube, fourth = (b**power - a**power for power in (2, 3, 4))
        M = _hogging(self.n, square - cube + fourth / 4, square / 2 - fourth / 4)
        return a, b, M, (b - a) * (1 - (a + b) / 2) + M[:-1] - M[1:]

    def at_support(self, i: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The factors for M, V_left and V_right at a support, counted from 0."""
        a, b, M, V = self._bays()
        none = np.zeros(3)
        return M[i], (b - a - V)[i - 1] if i else none, V[i] if i < self.n else none

    def in_bay(self, i: int, loads: np.ndarray) -> np.ndarray:
        """The factors for the sagging moment in a bay, where it is largest under these loads."""
        a, b, M, V = (values[i] for values in self._bays())
        kinks = np.unique([0, 1, *a, *b])
        shear = (V - (np.clip(kinks[:, None], a, b) - a)) @ loads
        x = np.interp(0, -shear, kinks)
        end = np.clip(x, a, b)
        return V * x - (end - a) * (x - (a + end) / 2) - M


def arrangement_of(pour: Pour, n: int, index: int, L: float, length: float) -> Arrangement:
    """One arrangement of the first case of `our_pour`."""
    filled, start = float(pour.filled[0, index, 0]), float(pour.start[0, index, 0] / L)
    within_a_bay = index >= min(n, _STAGES) * _PLACES
    return Arrangement(n, filled, start, start + min(length / L, 1.0 if within_a_bay else filled))
