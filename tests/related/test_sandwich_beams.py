"""Chong's sandwich beam, against a boundary-value solution and its two limits."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from udfs.registry import FUNCTIONS
from xlcalc.errors import InputError, OutOfRange
from xlcalc.related.sandwich_beams import (
    sandwich_buckling_load,
    sandwich_core_shear,
    sandwich_deflection,
    sandwich_face_stress,
)
from xlcalc.related.sandwich_panel import SandwichPanel

E, L, Q = 210_000, 4000.0, 1e-3
ROOF = SandwichPanel(D=88, G_c=3.5, A_1=0.58, I_1=110, A_2=0.45, I_2=0)
BOTH = SandwichPanel(D=60, G_c=1.5, A_1=0.7, I_1=150, A_2=0.6, I_2=40, d_c=54)
FIBRES = {1: (31, 9), 2: (12, 8)}


def layered_beam(p, q, dT, N=None):
    """Two beams joined by a shear layer, in slip and curvature, over the whole span.

    With `N`, a first guess at the buckling load, that load is the unknown.
    """
    EI = E * (p.I_1 + p.I_2)

    def parts(x, y, *load):
        w, slope, slip, force = y
        M = load[0][0] * w if load else q * x * (L - x) / 2
        return slope, (M - force * p.D) / EI, p.G_c * slip / (p.d_c or p.D), force

    def rates(x, y, *load):
        slope, kappa, tau, force = parts(x, y, *load)
        stretch = force / E * (1 / p.A_1 + 1 / p.A_2) - p.alpha * dT
        return np.array([slope, -kappa, stretch - kappa * p.D, tau])

    def ends(a, b, *load):
        return np.array([a[0], b[0], a[3], b[3], *([a[1] - np.pi / L] if load else [])])

    x = np.linspace(0, L, 200)
    wave = np.array([np.sin(np.pi * x / L), np.pi / L * np.cos(np.pi * x / L), 0 * x, 0 * x])
    found = solve_bvp(rates, ends, x, wave, p=N and [N], tol=1e-8, max_nodes=20_000)
    assert found.success
    if N:
        return found.p[0]
    x = np.linspace(0, L, 4001)
    return found.sol(x)[0], *parts(x, found.sol(x))[1:]


@pytest.mark.parametrize("panel", [ROOF, BOTH])
@pytest.mark.parametrize(("q", "dT"), [(Q, 0), (0, 40), (Q, -40), (Q, 55), (-Q, 30), (Q / 4, -60)])
def test_against_the_boundary_value_solver(panel, q, dT):
    w, kappa, tau, force = layered_beam(panel, q, dT)
    assert sandwich_deflection(panel, q, dT, L) == approx(abs(w).max(), rel=1e-4)
    assert sandwich_core_shear(panel, q, dT, L) == approx(abs(tau).max(), rel=1e-4)
    tension = {
        1: [-force / panel.A_1 + E * kappa * z for z in (-31, 9)],
        2: [force / panel.A_2 + E * kappa * z for z in (12, -8)],
    }
    for face, stress in tension.items():
        for kind, expected in (("tension", np.max(stress)), ("compression", -np.min(stress))):
            got = sandwich_face_stress(panel, q, dT, L, face, *FIBRES[face], kind)
            assert got == approx(expected, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("panel", [ROOF, BOTH])
def test_buckling_load_is_the_solvers_eigenvalue(panel):
    assert sandwich_buckling_load(panel, L) == approx(layered_beam(panel, 0, 0, N=60), rel=1e-6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("I_own", [0, 1e-300, 1e-9])
def test_flat_faces_give_the_shear_beam_without_overflow(I_own):
    flat = SandwichPanel(100, 4, 0.5, I_own, 0.5, I_own)
    EI, GA = E * 0.5 * 100**2 / 2, 400
    assert sandwich_deflection(flat, Q, 0, L) == approx(Q * (5 * L**4 / 384 / EI + L**2 / 8 / GA))
    assert sandwich_face_stress(flat, Q, 0, L, 1, 0, 0) == approx(Q * L**2 / 8 / 50)
    assert sandwich_core_shear(flat, Q, 0, L) == approx(Q * L / 200, rel=1e-5)
    assert sandwich_deflection(flat, 0, 40, L) == approx(1.2e-5 * 40 / 100 * L**2 / 8)
    assert sandwich_face_stress(flat, 0, 40, L, 1, 0, 0) == approx(0, abs=1e-6)
    assert sandwich_buckling_load(flat, L) == approx(1 / (L**2 / np.pi**2 / EI + 1 / GA))


def test_with_no_core_the_faces_act_alone():
    loose, EI = replace(BOTH, G_c=1e-5), E * 190
    assert sandwich_deflection(loose, Q, 0, L) == approx(5 * Q * L**4 / 384 / EI, rel=1e-4)
    stress = sandwich_face_stress(loose, Q, 0, L, 1, 31, 9)
    assert stress == approx(Q * L**2 / 8 * 31 / 190, rel=1e-4)
    assert sandwich_core_shear(loose, Q, 0, L) == approx(0, abs=1e-5)
    assert sandwich_deflection(loose, 0, 40, L) == approx(0, abs=1e-3)
    assert sandwich_buckling_load(loose, L) == approx(np.pi**2 * EI / L**2, rel=1e-4)


def test_examples_are_the_solvers_values():
    w, kappa, tau, force = layered_beam(ROOF, Q, -40)
    for name, value in {
        "SANDWICH_DEFLECTION": w.max(),
        "SANDWICH_FACE_STRESS": (force / 0.58 + E * kappa * 31).max(),
        "SANDWICH_CORE_SHEAR": tau.max(),
        "SANDWICH_NCR": layered_beam(ROOF, 0, 0, N=60),
    }.items():
        f = FUNCTIONS[name]
        assert f.example.expected == approx(value, rel=5e-4)
        assert f(*f.example.args) == approx(value, rel=1e-4)


def test_refusals():
    with pytest.raises(OutOfRange, match="span/D"):
        sandwich_buckling_load(ROOF, 400)
    with pytest.raises(OutOfRange, match="d_c/D"):
        sandwich_deflection(replace(ROOF, d_c=20), Q, 0, L)
    with pytest.raises(OutOfRange, match="too shallow a face for its I_1"):
        sandwich_face_stress(ROOF, Q, 0, L, 1, 0, 0)
    with pytest.raises(InputError, match="face"):
        sandwich_face_stress(ROOF, Q, 0, L, 3, 31, 9)
