"""A sandwich panel's stiffnesses, and the solution of Chong's equation along a simple span.

`sandwich_beams` has the conventions, and takes its results from here.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.related.sources import CHONG
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.working import (
    Num,
    greatest,
    numbers,
    positive,
    require,
    step,
    within,
)

PAPER = CHONG.name
_TESTS = "related/test_sandwich_beams.py::"
_SOLVER = _TESTS + "test_against_the_boundary_value_solver"
PLACES = np.linspace(0.0, 1.0, 201) ** 2
"""Fractions of half the span, closest at the support, where the hyperbolic terms change fastest."""


@dataclass(frozen=True)
class SandwichPanel:
    """Two faces of one material whose centroids are `D` apart, on a core of mean depth `d_c`.

    `I_1` and `I_2` are about each face's own centroid, and may be 0. `d_c` defaults to `D`.
    """

    D: Num
    G_c: Num
    A_1: Num
    I_1: Num
    A_2: Num
    I_2: Num
    d_c: Num = None
    E_mod: Num = 210_000.0
    alpha: Num = 1.2e-5


def panel_stiffnesses(p: SandwichPanel, span: Num) -> tuple[Num, Num, Num]:
    """Bc, Bo and S of a panel that is within the range."""
    D, G_c, A_1, I_1, A_2, I_2, d_c, E, span = numbers(
        p.D, p.G_c, p.A_1, p.I_1, p.A_2, p.I_2, p.D if p.d_c is None else p.d_c, p.E_mod, span
    )
    positive(D=D, G_c=G_c, A_1=A_1, A_2=A_2, d_c=d_c, E_mod=E)
    within("I_1", I_1, 0.0, None, "cm⁴/m")
    within("I_2", I_2, 0.0, None, "cm⁴/m")
    our_sandwich_range(span, D, d_c)
    return *sandwich_bending_stiffnesses(E, D, A_1, I_1, A_2, I_2), our_core_stiffness(G_c, D, d_c)


@our_rule("The paper states no range", test=_TESTS + "test_refusals")
def our_sandwich_range(span: Num, D: Num, d_c: Num) -> None:
    """A sandwich beam spans at least 5·D, and its core is 0.5·D to 1.5·D thick."""
    within("span/D", span / D, 5.0, None, "", "beam theory")
    within("d_c/D", d_c / D, 0.5, 1.5, "", "the core fills the space between the faces")


@rule(f"{PAPER} (1)", read_in(CHONG), test=_SOLVER)
def sandwich_bending_stiffnesses(
    E: Num, D: Num, A_1: Num, I_1: Num, A_2: Num, I_2: Num
) -> tuple[Num, Num]:
    """The faces together have Bc = E·D²·A1·A2/(A1 + A2), and on their own Bo = E·(I1 + I2)."""
    B_c = E * D**2 * A_1 * A_2 / (A_1 + A_2)
    cited = sandwich_bending_stiffnesses
    step("B_c", B_c, "kNm²/m", "the faces acting together, with areas per mm of width", cited,
         formula="E*D^2*A_1*A_2/(A_1 + A_2)", E=E, D=D, A_1=A_1, A_2=A_2)  # fmt: skip
    return B_c, step("B_o", E * (I_1 + I_2), "kNm²/m", "the faces on their own", cited,
                     formula="E*(I_1 + I_2)", E=E, I_1=I_1, I_2=I_2)  # fmt: skip


@our_rule("The paper gives Cy only by reference", CHONG, test=_SOLVER)
def our_core_stiffness(G_c: Num, D: Num, d_c: Num) -> Num:
    """The core's shear stiffness is S = Gc·D²/dc."""
    return step("S", G_c * D**2 / d_c, "kN/m", "shear stiffness of the core", our_core_stiffness,
                formula="G_c*D^2/d_c", G_c=G_c, D=D, d_c=d_c)  # fmt: skip


@our_rule("The paper gives Cy only by reference", CHONG, test=_SOLVER)
def our_decay_length(B_c: Num, B_o: Num, S: Num, span: Num) -> Num:
    """The constant of Chong's eq. 1 is Cy = S·(Bo + Bc)/(Bo·Bc). The length is 1/√Cy."""
    # The floor stands in for faces with no stiffness of their own, where Cy is infinite.
    decay = greatest(np.sqrt(B_o * B_c / ((B_c + B_o) * S)), 1e-12 * span)
    step("1/√C_y", decay, "mm", f"the length l_d, from the C_y of {PAPER} (1)", our_decay_length,
         formula="1e-12*span if B_o == 0 else sqrt(B_o*B_c/((B_c + B_o)*S))",
         B_o=B_o, B_c=B_c, S=S, span=span)  # fmt: skip
    within("span·√C_y", span / decay, 0.01, None, "", "below it the core does nothing")
    return decay


@our_rule("The paper gives its thermal solution only by reference", CHONG, test=_SOLVER)
def our_thermal_curvature(alpha: Num, dT: Num, D: Num) -> Num:
    """A difference of temperature gives the two faces a free curvature of −α·dT/D."""
    note = "free thermal curvature, sagging +"
    return step("theta", -alpha * dT / D, "1/m", note, our_thermal_curvature,
                formula="-alpha*dT/D", alpha=alpha, dT=dT, D=D)  # fmt: skip


@dataclass(frozen=True)
class Solution:
    """The solution at `PLACES`, along the last axis. Sagging and the way of the load are +."""

    w: np.ndarray
    kappa: np.ndarray
    M_c: np.ndarray
    V_c: np.ndarray
    rise: np.ndarray
    """The hyperbolic term, η in the working: 0 at a support, and near 1 a few l_d from it."""
    slope: np.ndarray
    constants: dict[str, Num]
    """What the formulas of the working need, by their names there."""


def along(value: Num) -> np.ndarray:
    """A value with a last axis for the places along the span."""
    return np.asarray(value, dtype=float)[..., None]


@rule(f"{PAPER} (1)", read_in(CHONG), test=_SOLVER)
def solve_sandwich(panel: SandwichPanel, q: Num, dT: Num, span: Num) -> Solution:
    """Two faces bend on their own, and act together through a core that carries only shear.

    The solution is written with decaying exponentials: those of eq. 5 overflow for thin faces.
    """
    q, dT, span, D, alpha = numbers(q, dT, span, panel.D, panel.alpha)
    require(np.isfinite(q) & np.isfinite(dT), "q and dT must be finite")
    positive(alpha=alpha)
    B_c, B_o, S = panel_stiffnesses(panel, span)
    B = step("B", B_c + B_o, "kNm²/m", "the whole section", solve_sandwich,
             formula="B_c + B_o", B_c=(B_c, "kNm²/m"), B_o=(B_o, "kNm²/m"))  # fmt: skip
    decay, theta = our_decay_length(B_c, B_o, S, span), our_thermal_curvature(alpha, dT, D)
    a = B_c / B
    kappa_0 = a * (a * q / S + theta)
    step("kappa_0", kappa_0, "1/m", "curvature from shear and temperature", solve_sandwich,
         formula="B_c/B*(B_c/B*q/S + theta)", rests_on=our_thermal_curvature,
         B_c=B_c, B=B, q=q, S=S, theta=theta)  # fmt: skip
    constants = {"q": q, "span": span, "B": B, "B_c": B_c, "B_o": B_o, "l_d": decay,
                 "kappa_0": kappa_0}  # fmt: skip
    q, L, B, B_o, a, decay, kappa_0 = map(along, (q, span, B, B_o, a, decay, kappa_0))
    x = L / 2 * PLACES
    near, far = np.expm1(-x / decay), np.expm1((x - L) / decay)
    scale = 1 + np.exp(-L / decay)
    rise, slope = near * far / scale, (near - far) / (scale * decay)  # 1 − cosh/cosh; its slope
    parabola = x * (L - x) / 2
    w = q * parabola * (L**2 + 2 * parabola) / (12 * B) + kappa_0 * (parabola - decay**2 * rise)
    return Solution(
        w=w,
        kappa=q * parabola / B + kappa_0 * rise,
        M_c=a * q * parabola - B_o * kappa_0 * rise,
        V_c=a * q * (L / 2 - x) - B_o * kappa_0 * slope,
        rise=rise,
        slope=slope,
        constants=constants,
    )
