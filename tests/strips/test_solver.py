"""The strips against plate and beam theory, and the banded solver against a dense one."""

import numpy as np
import pytest
from scipy.linalg import eigh

from xlcalc import strips
from xlcalc.strips import ACROSS, SYMMETRIC, TURN, UP, Elements, Mesh, Structure, freedoms

E, NU = 210_000.0, 0.3
D = E / (12 * (1 - NU**2))
PLATE = Mesh(np.linspace((0, 0), (100, 0), 13), 1.0)
CHANNEL = Mesh([(40, 100), (20, 100), *np.linspace((0, 100), (0, 0), 9), (20, 0), (40, 0)], 1.5)


def dense(elements, size):
    total = np.zeros((size, size))
    for numbers, matrix in zip(*elements, strict=True):
        total[np.ix_(numbers, numbers)] += matrix
    return total


@pytest.mark.parametrize(
    ("held", "a", "psi", "k"),
    [
        (freedoms([0, 12], UP), 100, 1, 4.0),
        (freedoms([0, 12], (UP, TURN)), 66, 1, 6.97),
        (freedoms([0, 12], UP), 67, -1, 23.9),
        (freedoms([0, 12], UP), 98, 0, 7.81),
        (freedoms(0, (UP, TURN)), 164, 1, 1.28),
    ],
)
def test_a_flat_plate_has_its_classical_buckling_factor(held, a, psi, k):
    stress = np.linspace(1, psi, 13)
    plate = Structure([strips.stiffness(PLATE, a)], held)
    sigma = plate.buckling([strips.geometric_stiffness(PLATE, a, stress)]).factor
    assert sigma / (np.pi**2 * D / 100**2) == pytest.approx(k, rel=2e-3)


def test_a_square_plate_under_a_uniform_load_has_naviers_deflection_and_moment():
    w = moment = 0.0
    for m in range(1, 30, 2):
        a, sign = 100 / m, (-1) ** (m // 2)
        plate = Structure([strips.stiffness(PLATE, a)], freedoms([0, 12], UP))
        d = plate.displacements(strips.surface_load(PLATE, -4 / (m * np.pi)))
        w += sign * d[4 * 6 + UP]
        moment += sign * strips.stresses(PLATE, a, d).bending_along[6, 0] / 6
    assert w == pytest.approx(-0.004062 * 100**4 / D, rel=1e-3)
    assert moment == pytest.approx(-0.0479 * 100**2, rel=5e-3)


def test_a_long_inclined_plate_bends_in_its_plane_as_a_beam():
    mesh, a = Mesh(np.linspace((0, 0), (60, 80), 17), 1.0), 5000.0
    load = strips.surface_load(mesh, up=0.8, across=0.6)
    d = Structure([strips.stiffness(mesh, a)]).displacements(load)
    k, inertia = np.pi / a, 100**3 / 12
    assert d[freedoms(8, (ACROSS, UP))] @ (0.6, 0.8) == pytest.approx(
        100 / (E * inertia * k**4), rel=3e-3
    )
    stress = strips.stresses(mesh, a, d)
    assert stress.along[-1, 1] == pytest.approx(100 / k**2 * 50 / inertia, rel=1e-2)
    assert stress.shear.mean(1) @ mesh.b == pytest.approx(100 / k, rel=1e-3)


def test_a_long_plate_expands_without_stress():
    a = 1e4
    plate = Structure([strips.stiffness(PLATE, a)], [*freedoms(6, SYMMETRIC), *freedoms(0, UP)])
    d = plate.displacements(strips.strain_load(PLATE, a, 1e-3))
    assert d[4 * 12 + ACROSS] == pytest.approx(0.05, rel=1e-3)
    assert abs(strips.stresses(PLATE, a, d, 1e-3).along).max() < 1e-3 * E * 1e-3


@pytest.mark.parametrize("a", [20, 90, 400, 3000])
@pytest.mark.parametrize("neutral", [-1e6, 50, 90])
def test_the_lowest_factor_is_that_of_a_dense_solver_however_much_is_in_tension(a, neutral):
    K = strips.stiffness(CHANNEL, a)
    G = strips.geometric_stiffness(CHANNEL, a, (CHANNEL.z - neutral) / (100 - neutral))
    k, g = dense(K, CHANNEL.size), dense(G, CHANNEL.size)
    factor, mode = Structure([K]).buckling([G])
    assert factor == pytest.approx(1 / eigh(g, k, eigvals_only=True)[-1], rel=1e-6)
    assert mode @ k @ mode / (mode @ g @ mode) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("stress", [0.0, -1.0])
def test_nothing_buckles_without_compression(stress):
    channel = Structure([strips.stiffness(CHANNEL, 100)])
    assert channel.buckling([strips.geometric_stiffness(CHANNEL, 100, stress)]).factor == np.inf


def test_other_elements_share_nodes_and_bring_their_own():
    """Springs in series tie the first node to the last, through a node with one freedom."""
    own = CHANNEL.size + 9
    springs = Elements(np.array([[UP, own], [own, 48 + UP]]), np.array([[[5, -5], [-5, 5.0]]] * 2))
    K = strips.stiffness(CHANNEL, 300)
    load = np.zeros(own + 1)
    load[own] = 1.0
    used = [*range(CHANNEL.size), own]
    whole = (dense(K, own + 1) + dense(springs, own + 1))[np.ix_(used, used)]
    d = Structure([K, springs]).displacements(load)
    assert d[used] == pytest.approx(np.linalg.solve(whole, load[used]), abs=1e-9)


def test_a_mechanism_is_refused():
    with pytest.raises(strips.Mechanism):
        Structure([Elements(np.array([[0, 1]]), np.array([[[1.0, -1], [-1, 1]]]))])
