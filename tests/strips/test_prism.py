import numpy as np
import pytest
from scipy.linalg import expm

from tests.support.profiles import outward_example, random_deck
from xlcalc.section import Profile
from xlcalc.section.mesh import half_pitch_nodes
from xlcalc.section.midline import Midline
from xlcalc.strips import (
    ACROSS,
    ANTISYMMETRIC,
    UP,
    Mesh,
    Structure,
    freedoms,
    geometric_stiffness,
    stiffness,
)
from xlcalc.strips.prism import Prisms
from xlcalc.strips.triangles import fill, no_longer_than

G, NU = 4.0, 0.25


def slab(width=40.0, depth=100.0, size=5.0):
    upper, lower = (no_longer_than(np.array([(0, z), (width, z)]), size) for z in (depth, 0))
    return fill(upper, lower, 0.5, size)


@pytest.mark.parametrize("a", [100, 400, 2000])
def test_a_thick_slab_has_the_elastic_solution(a):
    """A sine load on top, in plane strain. The exact state (v, w, τ, σz) is integrated upward."""
    k, lame = np.pi / a, 2 * G * NU / (1 - 2 * NU)
    M, r = lame + 2 * G, lame / (lame + 2 * G)
    A = [
        [0, -k, 1 / G, 0],
        [r * k, 0, 0, 1 / M],
        [(M - lame * r) * k * k, 0, 0, -r * k],
        [0, 0, k, 0],
    ]
    T = expm(100 * np.array(A))
    at_bottom = np.linalg.solve(T[2:, :2], [0, 1])

    core = slab()
    sides = np.flatnonzero(np.isin(core.nodes[:, 0], (0, 40)))
    prisms = Prisms(core.nodes, core.triangles, G, NU)
    load = np.zeros(4 * core.upper)
    load[UP::4] = np.array([1, *[4, 2] * 7, 4, 1]) * 5 / 6
    d = Structure([prisms.stiffness(a)], freedoms(sides, ACROSS)).displacements(load)
    assert d[UP] == pytest.approx(T[1, :2] @ at_bottom, rel=1e-3)
    assert d[4 * core.upper + UP] == pytest.approx(at_bottom[1], rel=1e-3)


def test_chongs_square_sandwich_plate():
    """Section 3.3 of the paper prints 1.31 kN, which we read as for an inch and one half-wave."""
    core = slab(510, 12.7, 17)
    count = core.upper + core.lower
    ends = np.delete(np.arange(count - 1), core.upper - 1)[:, None] + (0, 1)
    faces = Mesh(core.nodes[:count], 0.508, ends, E=207_000)
    prisms = Prisms(core.nodes, core.triangles, 5.175 / 2.5, 0.25)
    held = freedoms(np.flatnonzero(np.isin(core.nodes[:, 0], (0, 510))), ANTISYMMETRIC)
    plate = Structure([stiffness(faces, 510), prisms.stiffness(510)], held)
    sigma = plate.buckling([geometric_stiffness(faces, 510, 1.0)]).factor
    assert sigma * 2 * 0.508 * 25.4 == pytest.approx(1310, abs=5)


def test_any_uniform_gradient_has_its_exact_energy():
    core = slab()
    prisms = Prisms(core.nodes, core.triangles, G, NU)
    (ux, uz), (wx, wz), (vx, vz) = gradient = np.array([(1.0, 2), (-5, 3), (0.5, 4)])
    d = np.column_stack([core.nodes @ gradient.T, 0 * core.nodes[:, 0]]).ravel()
    numbers, matrices = prisms.stiffness(np.inf)
    normal = 2 * G * (ux**2 + wz**2 + NU / (1 - 2 * NU) * (ux + wz) ** 2)
    exact = 4000 * (normal + G * ((uz + wx) ** 2 + vx**2 + vz**2))
    assert np.einsum("ei,eij,ej", d[numbers], matrices, d[numbers]) == pytest.approx(exact)


def test_a_quadratic_is_interpolated_exactly():
    core, points = slab(), np.array([(0, 0), (13.0, 27.0), (40, 55.5)])
    nodes, shares = Prisms(core.nodes, core.triangles, G, NU).interpolation(points)
    assert (core.nodes.prod(1)[nodes] * shares).sum(1) == pytest.approx(points.prod(1))


@pytest.mark.parametrize(
    "profile",
    [
        Profile([(0, 51), (19, 51), (1, 0), (76, 0)]),
        Profile([(0, 51), (19, 51, 3), (6, 0, 3), (76, 0)]),
        outward_example(),
        *(random_deck(seed).profile for seed in range(12)),
    ],
)
def test_triangles_fill_the_core_and_follow_its_faces(profile):
    upper = half_pitch_nodes(Midline(profile, 0.7)).nodes + np.array([0, 20])
    core = fill(upper, no_longer_than(upper[[0, -1]] * (1, 0), 20), 1, 5)
    areas = Prisms(core.nodes, core.triangles, G, NU).areas
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(np.trapezoid(upper[:, 1], upper[:, 0]))
    face = core.nodes[: core.upper]
    assert np.hypot(*np.diff(face, axis=0).T).sum() == pytest.approx(
        np.hypot(*np.diff(upper, axis=0).T).sum()
    )
    assert not core.nodes[core.upper : core.upper + core.lower, 1].any()
