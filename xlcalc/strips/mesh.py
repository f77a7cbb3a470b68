"""A cross-section as nodes with flat strips between them, and the numbers of its freedoms."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

ACROSS, UP, ALONG, TURN = range(4)
"""A node's freedoms: along x, along z, along the span, and its turn from x towards z."""

SYMMETRIC = (ACROSS, TURN)
"""What is held at a node that lies on a vertical plane of symmetry."""

ANTISYMMETRIC = (UP, ALONG)
"""What is held at a node that lies on a vertical plane of antisymmetry."""


def freedoms(nodes: ArrayLike, which: ArrayLike = (ACROSS, UP, ALONG, TURN)) -> np.ndarray:
    """The numbers of some freedoms of some nodes, node by node along the last axis.

    >>> freedoms([0, 2], SYMMETRIC).tolist()
    [0, 3, 8, 11]
    """
    nodes = np.atleast_1d(nodes)
    numbers = 4 * nodes[..., None] + np.atleast_1d(which)
    return numbers.reshape(*nodes.shape[:-1], -1).astype(int)


class Elements(NamedTuple):
    """The matrices of any number of elements of one kind, to be added up by the solver."""

    freedoms: np.ndarray
    """(elements, n): the number of the freedom that each row and column stands for."""
    matrices: np.ndarray
    """(elements, n, n), symmetric."""


class Mesh:
    """Nodes at (x, z), with z upward, and strips of an isotropic material between them.

    `t`, `E` and `nu` are one value, or one for each strip. `ends` gives each strip's two nodes;
    without it each node is joined to the next.
    """

    def __init__(
        self,
        nodes: ArrayLike,
        t: ArrayLike,
        ends: ArrayLike | None = None,
        E: ArrayLike = 210_000.0,
        nu: ArrayLike = 0.3,
    ) -> None:
        self.nodes = np.array(nodes, float)
        self.x, self.z = self.nodes.T
        chain = np.arange(len(self.nodes) - 1)[:, None] + (0, 1)
        self.ends = chain if ends is None else np.array(ends, int)
        self.t, self.E, self.nu = (np.full(len(self.ends), v, float) for v in (t, E, nu))
        run = self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]
        self.b = np.hypot(*run.T)
        """The width of each strip."""
        if not (self.b > 0).all():
            raise ValueError("a strip has both its nodes in one place")
        self.cos, self.sin = run.T / self.b
        self.freedoms = freedoms(self.ends)
        """(strips, 8): those of each strip's first node, then those of its second."""
        self.size = 4 * len(self.nodes)
        """The number of freedoms. Other elements number their own from here on."""

    @property
    def A(self) -> float:
        """The area of the strips."""
        return float(self.b @ self.t)

    @property
    def z_G(self) -> float:
        """The height of their centroid."""
        return float((self.b * self.t) @ self.z[self.ends].mean(1)) / self.A

    @property
    def I(self) -> float:  # noqa: E743
        """Their second moment of area about the level axis through the centroid."""
        own = ((self.b * self.sin) ** 2 + (self.t * self.cos) ** 2) / 12
        return float((self.b * self.t) @ ((self.z[self.ends].mean(1) - self.z_G) ** 2 + own))
