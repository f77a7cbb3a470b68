"""Adds up the elements' matrices as bands, and solves for displacements or for buckling."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlcalc.strips.mesh import Elements

_TOLERANCE = 1e-7
"""The relative width to which a buckling factor is bracketed."""


class Mechanism(ArithmeticError):
    """The elastic stiffness is not positive definite: something can move without resistance."""


class Assembly:
    """The order of the equations, which keeps the band narrow.

    It leaves out the `held` freedoms and those that no element has, such as the turn of a node
    that belongs to prisms alone. It serves any matrices of the same elements.
    """

    def __init__(self, elements: Sequence[Elements], held: ArrayLike = ()) -> None:
        numbers = [each.freedoms for each in elements]
        self.size = 1 + max(int(each.max()) for each in numbers)
        used = np.zeros(self.size, bool)
        for each in numbers:
            used[each] = True
        held = np.asarray(held, int).ravel()
        used[held[held < self.size]] = False
        self.order = np.flatnonzero(used)
        """The freedom that each equation stands for."""
        if self._width(numbers, self.order) > 16:
            other = _narrow_order(numbers, self.size)
            self.order = min(self.order, other[used[other]], key=lambda o: self._width(numbers, o))
        self.width = self._width(numbers, self.order)

    def _equations(self, order: np.ndarray) -> np.ndarray:
        equations = np.full(self.size, -1)
        equations[order] = np.arange(len(order))
        return equations

    def _width(self, numbers: list[np.ndarray], order: np.ndarray) -> int:
        rows = [self._equations(order)[each] for each in numbers]
        return 1 + max(int((r.max(1) - np.where(r < 0, self.size, r).min(1)).max()) for r in rows)

    def band(self, elements: Sequence[Elements]) -> np.ndarray:
        """The sum of the matrices, as LAPACK stores the lower half of a band."""
        n, equations = len(self.order), self._equations(self.order)
        total = np.zeros(n * self.width)
        for numbers, matrices in elements:
            row, column = equations[numbers][:, :, None], equations[numbers][:, None, :]
            kept = (row >= column) & (column >= 0)
            places = (column * self.width + row - column)[kept]
            total += np.bincount(places, matrices[kept], len(total))
        return total.reshape(n, self.width).T

    def spread(self, values: np.ndarray, size: int = 0) -> np.ndarray:
        """A value for each freedom from one for each equation, with 0 where there is none."""
        full = np.zeros((max(size, self.size), *values.shape[1:]))
        full[self.order] = values
        return full


def _narrow_order(numbers: list[np.ndarray], size: int) -> np.ndarray:
    """The freedoms in reverse Cuthill-McKee order."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    rows = np.concatenate([np.repeat(each, each.shape[1], 1).ravel() for each in numbers])
    columns = np.concatenate([np.tile(each, each.shape[1]).ravel() for each in numbers])
    graph = csr_matrix((np.ones(len(rows), bool), (rows, columns)), (size, size))
    return np.asarray(reverse_cuthill_mckee(graph, symmetric_mode=True))


class Structure:
    """Elements and restraints at one half-wavelength, factorised once for any number of loads."""

    def __init__(self, elements: Sequence[Elements], held: ArrayLike = ()) -> None:
        from scipy.linalg.lapack import dpbtrf

        self._assembly = Assembly(elements, held)
        self._K = self._assembly.band(elements)
        self._factor, failed = dpbtrf(self._K, lower=1)
        if failed:
            raise Mechanism("the strips and their restraints form a mechanism")

    def displacements(self, loads: np.ndarray) -> np.ndarray:
        """The amplitude of each freedom under a load vector, or under each column of several.

        A vector may stop short: the freedoms beyond it have no load.
        """
        from scipy.linalg.lapack import dpbtrs

        full = np.zeros((max(len(loads), self._assembly.size), *loads.shape[1:]))
        full[: len(loads)] = loads
        solved, _ = dpbtrs(self._factor, full[self._assembly.order], lower=1)
        return self._assembly.spread(solved, len(full))

    def buckling(self, geometric: Sequence[Elements]) -> "Buckling":
        """The lowest positive factor on the stresses of `geometric`, and its mode."""
        factor, mode = lowest_factor(self._K, self._assembly.band(geometric))
        return Buckling(factor, self._assembly.spread(mode))


class Buckling(NamedTuple):
    """The factor is infinite if nothing is compressed. The mode has an arbitrary scale."""

    factor: float
    mode: np.ndarray


def is_stable(K: np.ndarray, G: np.ndarray, factor: float) -> bool:
    """Whether every positive buckling factor of two bands is above `factor`."""
    from scipy.linalg.lapack import dpbtrf

    return not dpbtrf(K - factor * G, lower=1, overwrite_ab=1)[1]


def lowest_factor(K: np.ndarray, G: np.ndarray, start: np.ndarray | None = None) -> Buckling:
    """The lowest positive λ with K·x = λ·G·x, for two bands. `start` is a guess at x.

    K − λ·G has a Cholesky factor exactly when λ is below the lowest, so no mode can be missed.
    Each factor that exists gives a lower bound, and serves for inverse iteration, whose Rayleigh
    quotient is an upper bound. A few of them close the bracket.
    """
    from scipy.linalg.blas import dsbmv
    from scipy.linalg.lapack import dpbtrf, dpbtrs

    below, n = len(K) - 1, K.shape[1]
    scale = abs(G[0] / K[0]).max()
    if not scale > 0:
        return Buckling(math.inf, np.zeros(n))
    # A little of every mode is mixed in, since the guess may be of another kind than the lowest.
    x = np.cos(np.arange(n) ** 2.0) / np.sqrt(K[0])
    low, high, share = 0.0, math.inf, 0.5
    if start is not None:
        work, energy = (start @ dsbmv(below, 1.0, M, start, lower=1) for M in (G, K))
        if work > 0:
            x, high, share = start + 1e-4 * math.sqrt(energy / n) * x, energy / work, 0.9
    Gx = dsbmv(below, 1.0, G, x, lower=1)
    trial = share * high if high < math.inf else 0.0
    for _ in range(200):
        factor, failed = dpbtrf(K - trial * G, lower=1, overwrite_ab=1)
        if failed and not trial:
            raise Mechanism("the strips and their restraints form a mechanism")
        if failed:
            high, share = trial, 0.5
        else:
            low, bounds = trial, [math.inf, math.inf]
            for _ in range(3):
                x, _ = dpbtrs(factor, Gx, lower=1)
                energy, Gx = x @ Gx, dsbmv(below, 1.0, G, x, lower=1)
                work = x @ Gx
                bounds.append(low + energy / work if work > 0 else math.inf)
                Gx /= math.sqrt(energy)
            high = min(high, bounds[-1])
            if high - low <= _TOLERANCE * low:
                return Buckling(float(high), x / abs(x).max())
            # The quotient is about as far above the factor as it fell in its last step.
            fall = bounds[-2] - bounds[-1] if bounds[-1] == high < math.inf else math.inf
            gap = max(4 * fall, _TOLERANCE * high / 2)
            share = max(1 - gap / (high - low), 0.5) if gap < math.inf else 0.5
        trial = low + share * (high - low) if high < math.inf else max(8 * low, 1 / scale)
        if trial * scale > 1e12:
            return Buckling(math.inf, np.zeros(n))
    raise ArithmeticError("the search for the buckling factor did not end")
