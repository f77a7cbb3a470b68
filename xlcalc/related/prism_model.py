"""Half a pitch of a sandwich panel as strips and prisms, and its answer along the span.

The model stands for any pitch of a panel that is several pitches wide. One side is a plane of
symmetry. The other stays plane, but each face may move sideways there, because the panel's edges
are free: holding them would stiffen a flat face by 1/(1 − ν²).
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlcalc import strips
from xlcalc.related.numerical import edge_stresses
from xlcalc.section import Profile
from xlcalc.section.memo import remember
from xlcalc.section.mesh import half_pitch_nodes
from xlcalc.section.midline import Midline
from xlcalc.strips import ACROSS, ALONG, TURN, UP, freedoms
from xlcalc.strips.prism import Prisms
from xlcalc.strips.triangles import fill, no_longer_than

PLACES = np.linspace(0.0, 1.0, 101) ** 2
"""Fractions of half the span, closest at the support, where the core's shear changes fastest."""
_RIGID = 1e5
"""A spring that is so many times Gc barely gives. A stiffer one adds rounding errors."""
_WAVES_IN_CORE = 16
"""The shortest half-wave is the core's thickness over this. A nearly flat face bends within a few
centimetres of a support, and longer waves miss that."""
_GAUSS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Section:
    """One panel's cross-section. `fineness` 2 halves the mesh and doubles the harmonics."""

    profile: Profile
    h_c: float
    t_1: float
    t_2: float
    G_c: float
    nu_c: float
    E: float
    fineness: int = 1


def _plane_side(nodes: np.ndarray, x: float, spring: float) -> strips.Elements:
    """Springs that keep the nodes at `x` in a straight line."""
    side = np.flatnonzero(nodes[:, 0] == x)
    side = side[np.argsort(nodes[side, 1])]
    threes = np.column_stack([side[:-2], side[1:-1], side[2:]])
    below, above = np.diff(nodes[threes, 1]).T
    kink = np.column_stack([above, -below - above, below]) / (below + above)[:, None]
    return strips.Elements(freedoms(threes, ACROSS), spring * kink[:, :, None] * kink[:, None])


class Model:
    """The mesh of a section. The flat face lies at z = 0, and x = 0 is the middle of a rib."""

    def __init__(self, s: Section) -> None:
        self.section = s
        formed = half_pitch_nodes(Midline(s.profile, s.t_1), s.fineness).nodes
        formed[:, 1] += s.h_c - formed[:, 1].min()
        self.width = float(formed[-1, 0])
        longest = min(s.h_c, self.width / 4) / s.fineness
        flat = no_longer_than(np.array([(0, 0), (self.width, 0)]), longest)
        core = fill(no_longer_than(formed, longest), flat, 1 / s.fineness, longest / 4)
        self.nodes, n, count = core.nodes, core.upper, core.upper + core.lower
        first = np.delete(np.arange(count - 1), n - 1)
        self.formed = first < n
        """Whether each strip belongs to face 1."""
        t, ends = np.where(self.formed, s.t_1, s.t_2), first[:, None] + (0, 1)
        self.faces = strips.Mesh(core.nodes[:count], t, ends, s.E)
        self.core = Prisms(core.nodes, core.triangles, s.G_c, s.nu_c)
        self.A_1, self.A_2 = (
            float(self.faces.b[own] @ t[own]) / self.width for own in (self.formed, ~self.formed)
        )
        on_axis = np.flatnonzero(core.nodes[:, 0] == 0)
        self._held = np.append(freedoms(on_axis, ACROSS), freedoms([0, n - 1, n, count - 1], TURN))
        self._troughs = np.flatnonzero(core.nodes[:n, 1] < s.h_c + 1e-6)
        self._side = _plane_side(core.nodes, self.width, _RIGID * s.G_c)

    def structure(self, a: float) -> strips.Structure:
        """Faces and core together at the half-wavelength `a`."""
        parts = [strips.stiffness(self.faces, a), self.core.stiffness(a), self._side]
        return strips.Structure(parts, self._held)

    def buckling_stress(self, span: float) -> float:
        """The stress, the same in both faces, at which the panel buckles in one half-wave."""
        loaded = strips.geometric_stiffness(self.faces, span, 1.0)
        return self.structure(span).buckling([loaded]).factor

    def harmonic(self, a: float) -> np.ndarray:
        """Amplitudes for a unit of load and for a unit of α·dT, in two rows.

        Each has the deflection of each node of the faces, the stress at each edge of each strip,
        and the core's shear stress under each of the lowest nodes of face 1.
        """
        faces, nu = self.faces, self.faces.nu[0]
        # The faces share the difference so that the panel as a whole keeps its length.
        strain = np.where(self.formed, self.A_2, -self.A_1) / (self.A_1 + self.A_2)
        # They expand freely across the panel, so only the expansion along it causes stress.
        both_ways, across = (strips.strain_load(faces, wave, strain) for wave in (a, math.inf))
        heat = (both_ways - (1 - nu) * across) / (1 + nu)
        load = strips.surface_load(faces, -faces.cos * self.formed)
        moved = self.structure(a).displacements(np.column_stack([load, heat]))
        rows = []
        for d, free in zip(moved.T, (0 * strain, strain), strict=True):
            sigma = edge_stresses(faces, a, d) - (faces.E * free / (1 - nu**2))[:, None]
            rows.append([-d[UP : faces.size : 4], sigma.ravel(), self._core_shear(a, d)])
        return np.array([np.concatenate(row) for row in rows])

    def _core_shear(self, a: float, d: np.ndarray) -> np.ndarray:
        """The mean of Gc·(∂v/∂z + ∂w/∂y) from the flat face up to each node of the troughs."""
        (nodes, shares), s = self._plumb_lines, self.section
        v, w = ((d[4 * nodes + f] * shares).sum(-1).reshape(-1, 13) for f in (ALONG, UP))
        slip = d[4 * self._troughs + ALONG] - v[:, 0]
        return np.asarray(s.G_c * (slip / s.h_c + np.pi / a * w[:, 1:] @ _GAUSS[1] / 2))

    @cached_property
    def _plumb_lines(self) -> tuple[np.ndarray, np.ndarray]:
        """Under each node of the troughs: the point on the flat face, then the Gauss points."""
        heights = np.append(0.0, (1 + _GAUSS[0]) / 2) * self.section.h_c
        points = np.stack(np.broadcast_arrays(self.nodes[self._troughs, :1], heights), axis=-1)
        return self.core.interpolation(points.reshape(-1, 2))


model_of = remember(4)(Model)


class Response(NamedTuple):
    """Each is (2, points across, `PLACES`): for a unit of load, and for a unit of α·dT."""

    w: np.ndarray
    sigma: np.ndarray
    """Tension is positive. Its points are the two edges of each strip."""
    tau: np.ndarray


def last_harmonic(section: Section, span: float) -> int:
    """The highest of the odd harmonics that are added up."""
    return 2 * math.ceil(_WAVES_IN_CORE * section.fineness * span / section.h_c / 2) + 1


@remember(8)
def response(section: Section, span: float) -> Response:
    """The sum of the harmonics of a load, and of a temperature, that are uniform along the span.

    The first four are solved. The amplitudes of the rest change smoothly, so they are interpolated
    between about one solution for each halving of the wavelength.
    """
    from scipy.interpolate import CubicSpline

    model, last = model_of(section), last_harmonic(section, span)
    count = math.ceil(section.fineness * math.log2(last / 7))
    solved = np.append([1, 3, 5], np.geomspace(7, last, count + 1))
    # Times m, the amplitudes level off or fall gently, which suits a spline.
    curve = CubicSpline(np.log(solved), np.eye(len(solved)))
    found = np.array([m * model.harmonic(span / m) for m in solved]).transpose(1, 2, 0)
    m = np.arange(1.0, last + 1, 2)[:, None]
    shares, angle = curve(np.log(m[:, 0])).T, np.pi / 2 * PLACES
    sines, cosines = (shares @ (4 / np.pi * wave(m * angle) / m**2) for wave in (np.sin, np.cos))
    # At a support the shear of a temperature converges only as 1/m², so the rest of that series is
    # added in closed form.
    cosines[-1] += np.pi / 2 * (1 - PLACES) - cosines.sum(0)
    nodes, edges = len(model.faces.nodes), 2 * len(model.faces.b)
    w, sigma, tau = np.split(found, [nodes, nodes + edges], axis=1)
    return Response(w @ sines, sigma @ sines, tau @ cosines)
