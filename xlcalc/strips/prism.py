"""The prism: a solid whose cross-section is a triangle of six nodes, for one sine harmonic.

Its nodes move across, up and along as a strip's do, and have no turn. Between them each
displacement is quadratic.
"""

import numpy as np

from xlcalc.strips.mesh import ACROSS, ALONG, UP, Elements, freedoms
from xlcalc.strips.triangles import SIDES

# Six points integrate the product of two quadratics over a triangle exactly.
_POINTS = np.concatenate(
    [a + (1 - 3 * a) * np.eye(3) for a in (0.445948490915965, 0.091576213509771)]
)
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
_FIRST, _SECOND = np.transpose(SIDES)
_MOVES = (ACROSS, UP, ALONG)


def _shapes(L: np.ndarray) -> np.ndarray:
    """The six shape functions at the area coordinates `L`, which run along the last axis."""
    return np.concatenate([L * (2 * L - 1), 4 * L[..., _FIRST] * L[..., _SECOND]], axis=-1)


class Prisms:
    """Prisms of one isotropic material. `triangles` are as `triangles.fill` gives them.

    Node n has the freedoms of a strip's node n, so the nodes shared with strips come first.
    """

    def __init__(self, nodes: np.ndarray, triangles: np.ndarray, G: float, nu: float) -> None:
        self.triangles = triangles
        self._freedoms = freedoms(triangles, _MOVES)
        corners = np.insert(nodes[triangles[:, :3]], 0, 1.0, axis=2)
        self._coordinates = np.linalg.inv(corners)
        """(1, x, z) times this gives a point's area coordinates in each triangle."""
        self.areas = np.linalg.det(corners) / 2
        plain, by_k = self._strains()
        elasticity = G * np.diag([2.0, 2, 2, 1, 1, 1])
        elasticity[:3, :3] += 2 * G * nu / (1 - 2 * nu)
        weights = (self.areas[:, None] * _WEIGHTS)[..., None, None]

        def energy(one: np.ndarray, other: np.ndarray) -> np.ndarray:
            stress = (weights * elasticity @ other).reshape(len(triangles), -1, 18)
            return np.asarray(one.reshape(stress.shape).transpose(0, 2, 1) @ stress)

        mixed = energy(plain, by_k)
        self._terms = energy(plain, plain), mixed + mixed.transpose(0, 2, 1), energy(by_k, by_k)

    def _strains(self) -> tuple[np.ndarray, np.ndarray]:
        """εx, εz, εy, γxz, γxy and γzy of each unit freedom: the part without π/a, and that with.

        Each is (triangles, points, 6, 18).
        """
        L, slopes = _POINTS, self._coordinates[:, 1:].transpose(1, 0, 2)[:, :, None]
        at_sides = L[:, _FIRST] * slopes[..., _SECOND] + L[:, _SECOND] * slopes[..., _FIRST]
        N, (N_x, N_z) = _shapes(L), np.concatenate([(4 * L - 1) * slopes, 4 * at_sides], axis=-1)
        plain, by_k = np.zeros((2, len(self.triangles), len(L), 6, 18))
        u, w, v = (slice(i, None, 3) for i in range(3))
        plain[..., 0, u], plain[..., 1, w], by_k[..., 2, v] = N_x, N_z, -N
        plain[..., 3, u], plain[..., 3, w] = N_z, N_x
        plain[..., 4, v], by_k[..., 4, u] = N_x, N
        plain[..., 5, v], by_k[..., 5, w] = N_z, N
        return plain, by_k

    def stiffness(self, a: float) -> Elements:
        """The prisms' stiffness at the half-wavelength `a`."""
        k, (plain, mixed, square) = np.pi / a, self._terms
        return Elements(self._freedoms, plain + k * (mixed + k * square))

    def interpolation(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each point (x, z), the six nodes around it and the weight of each."""
        L = np.einsum("pi,tij->ptj", np.insert(points, 0, 1.0, axis=1), self._coordinates)
        within = L.min(-1).argmax(1)
        return self.triangles[within], _shapes(L[np.arange(len(points)), within])
