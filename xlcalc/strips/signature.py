"""The signature curve: the lowest buckling factor at each half-wavelength, and its minima."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlcalc.strips.element import geometric_stiffness, stiffness_terms
from xlcalc.strips.mesh import Elements, Mesh
from xlcalc.strips.solver import Assembly, is_stable, lowest_factor

_CLOSE = 1e-3
"""A minimum's half-wavelength is found to about this part of itself."""
_LEVEL = 0.02
"""A curve that changes by less than this part from one point to the next may hide a dip."""


class Buckle(NamedTuple):
    """The lowest mode at the half-wavelength `a`."""

    a: float
    factor: float
    case: int
    """The number of the restraints under which it is found."""
    mode: np.ndarray
    """(nodes, 4), to an arbitrary scale."""


def longest_wave(mesh: Mesh, error: float) -> float:
    """The half-wavelength beyond which rounding may change a buckling factor by the part `error`.

    The section's stiffness as a beam, EI·(π/a)⁴, is what is left when the far larger stiffnesses
    of its strips cancel.
    """
    slender = mesh.t / mesh.b
    rounding = np.finfo(float).eps * 2 * (slender + slender**3).sum()
    return float(math.pi * (error * mesh.I / rounding) ** 0.25)


class Signature:
    """A mesh under one distribution of stress, with one or more `cases` of held freedoms.

    The curve is the lowest of all the cases. Their matrices are assembled once, as polynomials in
    π/a, and each solution starts from the last.
    """

    def __init__(self, mesh: Mesh, compression: ArrayLike, cases: Sequence[ArrayLike]) -> None:
        terms = [Elements(mesh.freedoms, term) for term in stiffness_terms(mesh)]
        geometric = geometric_stiffness(mesh, math.pi, compression)
        self._assemblies = [Assembly([geometric], held) for held in cases]
        self._K = [np.stack([each.band([term]) for term in terms], -1) for each in self._assemblies]
        self._G = [each.band([geometric]) for each in self._assemblies]
        self._last: Buckle | None = None

    def at(self, a: float) -> Buckle:
        """The lowest mode of any case."""
        k, last, lowest = math.pi / a, self._last, None
        for case in sorted(range(len(self._K)), key=lambda n: last is not None and n != last.case):
            assembly = self._assemblies[case]
            K, G = self._K[case] @ k ** np.arange(5), self._G[case] * k**2
            # One factorisation shows that a case is no lower, without solving it.
            if lowest and lowest.factor < math.inf and is_stable(K, G, lowest.factor * (1 - 1e-6)):
                continue
            start = lowest or last
            factor, x = lowest_factor(K, G, start.mode.ravel()[assembly.order] if start else None)
            if not lowest or factor < lowest.factor:
                lowest = Buckle(a, factor, case, assembly.spread(x).reshape(-1, 4))
        assert lowest is not None
        self._last = lowest
        return lowest

    def curve(self, lengths: Iterable[float]) -> list[Buckle]:
        """The lowest mode at each half-wavelength."""
        return [self.at(float(a)) for a in lengths]

    def minima(self, curve: Sequence[Buckle]) -> list[Buckle]:
        """The bottom of each dip in a curve. Neither end of the curve is one."""
        from scipy.optimize import brent

        points, found = list(curve[:1]), []
        for before, after in pairwise(curve):
            if abs(after.factor - before.factor) < _LEVEL * before.factor:
                self._last = before
                points += self.curve(np.geomspace(before.a, after.a, 5)[1:-1])
            points.append(after)
        for before, point, after in zip(points, points[1:], points[2:], strict=False):
            if before.factor > point.factor < after.factor:
                known = {each.a: each for each in (before, point, after)}

                def factor(a: float, known: dict[float, Buckle] = known) -> float:
                    if a not in known:
                        known[a] = self.at(float(a))
                    return known[a].factor

                self._last = point
                found.append(known[brent(factor, brack=tuple(known), tol=_CLOSE)])
        return found
