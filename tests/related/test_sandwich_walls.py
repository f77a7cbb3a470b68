"""Höglund's walls, against his printed values, statics and a stiffness model of the panels."""

import numpy as np
import pytest
from pytest import approx

from udfs.registry import FUNCTIONS
from xlcalc.errors import OutOfRange
from xlcalc.related.horizontal_panels import horizontal_panel_forces
from xlcalc.related.sandwich_walls import torsional_stiffness
from xlcalc.related.vertical_panels import vertical_panel_forces

Q, B_S, T = 1e-3, 1083, 0.42


@pytest.mark.parametrize(("h", "printed"), [(55, 78), (85, 148)])
def test_printed_torsional_stiffness(h, printed):
    assert FUNCTIONS["SANDWICH_GKV"](B_S, h, T, 8) == approx(printed, rel=0.005)


@pytest.mark.parametrize("G_c", [0.1, 2, 8, 1000])
def test_torsional_stiffness_is_below_st_venants(G_c):
    u = B_S / 2 * np.sqrt(2 * G_c / (81_000 * T * 85))
    exact = 2 * 81_000 * T * 85**2 * B_S * (1 - np.tanh(u) / u)
    assert 2 / 3 < torsional_stiffness(B_S, 85, T, G_c) / exact < 8 / 9


def hinged_panels(L, G_c, edge_loads, held=False):
    """Beams that bend, shear and twist, hinged along their joints: a Fourier series of them.

    Gives the first panel's M and V per mm, and the deflection of its first edge.
    """
    n, EI, GA = len(edge_loads) - 1, 210_000 * B_S * T * 85**2 / 2, G_c * B_S * 85
    GK = torsional_stiffness(B_S, 85, T, G_c)
    M = V = v = 0
    for m in range(1, 2000, 2):
        k = m * np.pi / L
        bend, twist = 1 / (1 / (EI * k**4) + 1 / (GA * k**2)), GK * k**2 / B_S**2
        K, F = np.zeros((n + 1, n + 1)), np.array(edge_loads, dtype=float)
        for i in range(n):
            K[i : i + 2, i : i + 2] += bend / 4 + twist * np.array([[1, -1], [-1, 1]])
            F[i : i + 2] += Q * B_S / 2
        free = n if held else n + 1
        w = np.append(np.linalg.solve(K[:free, :free], F[:free] * 4 / (m * np.pi)), 0)
        load, torque, sine = bend * (w[0] + w[1]) / 2, twist * B_S * (w[0] - w[1]), (-1) ** (m // 2)
        M, V, v = M + load / k**2 * sine, V + (load + torque / (0.3 * B_S)) / k, v + w[0] * sine
    return M / B_S, V / B_S, v


@pytest.mark.parametrize(("L", "G_c"), [(2400, 3), (4000, 8), (6000, 3), (7000, 8)])
@pytest.mark.parametrize(("side", "n"), [("below", 1), ("above", 1), ("above", 2), ("above", 5)])
def test_horizontal_panels_against_hinged_beams(L, G_c, side, n):
    """The paper gives bending and twist one shape along the span, which overstates the forces."""
    got = horizontal_panel_forces(Q, L, B_S, 85, T, G_c, 1200, side, n)
    M, V, v = hinged_panels(L, G_c, [Q * 600] + [0] * n, held=side == "below")
    assert 1 - 1e-9 < got.M / M < 1.062
    assert 1 - 1e-9 < got.V / V < 1.032
    assert got.v == approx(v, rel=0.006)


def test_horizontal_panels_follow_the_printed_equations():
    L, EI, GA = 4000, 210_000 * B_S * T * 85**2 / 2, 8 * B_S * 85
    flexibility = 5 * L**4 / (384 * EI) + L**2 / (8 * GA)
    beta, q_w, q_s = 0.3, Q * 600, Q * B_S
    GK_v = (L * B_S) ** 2 / (32 * flexibility * beta / (1 - beta))
    wall = (Q, L, B_S, 85, T, 8, 1200)
    below = horizontal_panel_forces(*wall, "below", 1, GK_v)
    assert below.v == approx((2 * q_w + q_s) * flexibility * 2 * beta)
    assert approx((2 * q_w + q_s) * beta * L**2 / 8) == below.M * B_S
    assert approx(Q * L * (1 + 1200 / B_S) * (0.833 - 0.33 * beta), rel=0.002) == below.V
    for n, q_1 in ((1, 0), (2, q_w * 0.2), (3, q_w * 0.2 / (1 - 0.2**2))):
        above = horizontal_panel_forces(*wall, "above", n, GK_v)
        assert approx((q_s + q_w - q_1) * L**2 / 8) == above.M * B_S


def vertical(n, g=2000, h_w=1200, b_w=B_S, L=6000, t_s=85):
    return vertical_panel_forces(Q, L, B_S, t_s, b_w, h_w, g, n * B_S, n)


def test_vertical_panels_follow_the_printed_rules():
    M_0 = Q * 6000 * 2000 / 2 * (1 - 2000 / 6000)
    assert approx(2 * M_0) == vertical(1).M
    assert approx(M_0 * (1 + 0.58 * B_S / (B_S + 85))) == vertical(2).M
    assert approx(Q * 6000**2 / 8) == vertical(2, g=1000, h_w=600).M
    assert approx(5 * Q * B_S) == vertical(1).V
    assert approx(Q * (3000 - 1500 + 1200) * 2.2) == vertical(1, g=1500).V
    assert approx(Q * 6000 / 2) == vertical(2, b_w=400).V


@pytest.mark.parametrize("n", [3, 4, 8])
def test_kappa_belongs_on_the_windows_share(n):
    L, M_0 = 4000, Q * 4000**2 / 8
    beams = hinged_panels(L, 8, [Q * B_S / 2, *[0] * (n - 1), Q * B_S / 2])[0] / M_0
    printed = (1 + 0.58 * B_S / (B_S + 85)) * (0.6 + 1.6 / n**2)
    assert printed < 1 + 1 / n < beams
    assert approx(beams, rel=0.03) == vertical(n, g=2000, L=L).M / M_0


@pytest.mark.parametrize("g", [1500, 2800, 3600, 4500, 5800])
def test_one_panel_between_wide_windows_carries_what_statics_needs(g):
    x, b_w, sill = np.linspace(0, 6000, 6001), 1.2 * B_S, g - 1200
    moments = Q * x * (6000 - x) / 2
    window = Q * (x - sill) * (g - x) / 2
    pier = (moments + b_w / B_S * (moments - window))[sill : g + 1]
    got, mirrored = vertical(1, g, b_w=b_w), vertical(1, 6000 - sill, b_w=b_w)
    assert approx(pier.max()) == got.M
    assert abs(np.diff(pier)).max() <= got.V
    assert (got.M, got.V) == approx((mirrored.M, mirrored.V))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: vertical(2, b_w=1400), "b_w is 1.4 m; it must be at most 1.3 m"),
        (lambda: vertical(2, g=1200), "g is 1.2 m"),
        (lambda: vertical(2, g=6000), "g is 6 m"),
        (lambda: torsional_stiffness(200, 85, T, 8), "b_s/h"),
        (lambda: vertical(0), "whole number from 1"),
        (lambda: vertical(3, t_s=150), "Give n = 2"),
        (lambda: vertical_panel_forces(Q, 6000, B_S, 85, 900, 900, 2000, 2000, 2), "a is 2 m"),
        (lambda: horizontal_panel_forces(Q, 4000, B_S, 85, T, 8, 900, "below", 2), "one panel"),
        (lambda: horizontal_panel_forces(Q, 2000, B_S, 85, T, 8, 900, "above", 2), "span/b_s"),
        (lambda: horizontal_panel_forces(-Q, 4000, B_S, 85, T, 8, 900, "above", 2), "suction"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(OutOfRange, match=words):
        call()


def test_the_printed_16_of_eq_6_would_add_61_percent_below_the_windows():
    wall = (Q, 4000, B_S, 85, T, 8, 1200, "below", 1)
    ours = horizontal_panel_forces(*wall)
    printed = horizontal_panel_forces(*wall, torsional_stiffness(B_S, 85, T, 8) / 2)
    assert (printed.M / ours.M, printed.v / ours.v) == approx((2 / 1.242,) * 2, rel=0.001)
