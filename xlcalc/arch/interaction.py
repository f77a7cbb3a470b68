"""The resistance of a curved sheet, by the GRISPE design manual for curved profiles.

Each step can be called by itself. Forces and areas are per mm of width.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.arch.limits import blaming
from xlcalc.errors import Cause, Refusal
from xlcalc.plausible import at_least, at_most
from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.sources import CURVED
from xlcalc.working import Num, least, numbers, pick, positive, require, step, within

MANUAL = "GRISPE curved profiles manual"
FREE_TO_SPREAD = 0.9
IN_MM = "in N and mm, per mm of width"
"""What the working says where a formula's numbers are not in the units of the rows above it."""
_EXAMPLE = reproduced(CURVED, at="Section 8.1.2")
_TEST = "arch/test_steps.py::test_each_step_of_the_manuals_example"


@dataclass(frozen=True)
class ArchCheck:
    """The utilisation, the slenderness α, σ_cd/f_yb, and the forces per mm of width."""

    utilisation: Num
    alpha: Num
    chi: Num
    N_euler: Num
    N_ult: Num
    N_Rd: Num


@rule(
    f"{MANUAL} 6(1)", reproduced(CURVED, at="Section 8.1.1"),
    test="arch/test_steps.py::test_a_sheet_free_to_spread",
)  # fmt: skip
def curved_moment_resistance(M_flat: Num) -> Num:
    """A factory-curved sheet whose supports are free to spread has 0.9 of the flat moment."""
    (M_flat,) = numbers(M_flat)
    positive(M_flat=M_flat)
    return step(
        "M_curved", FREE_TO_SPREAD * M_flat, "kNm/m", "0.9 of the flat sheet's",
        curved_moment_resistance, formula="0.9*M_flat", M_flat=(M_flat, "kNm/m"),
    )  # fmt: skip


@rule(f"{MANUAL} 6(3)", _EXAMPLE, test=_TEST)
def arch_slenderness(L_cr: Num, i_ef: Num, fyb: Num, E: Num = 210000.0) -> Num:
    """α = L_cr/(π·i_ef)·√(f_yb/E). It is not capped at 1."""
    L_cr, i_ef, fyb, E = numbers(L_cr, i_ef, fyb, E)
    positive(L_cr=L_cr, i_ef=i_ef, fyb=fyb, E=E)
    alpha = L_cr / (np.pi * i_ef) * (fyb / E) ** 0.5
    return step(
        "alpha", alpha, "", "L_cr/(π·i_ef)·√(f_yb/E), not capped at 1", arch_slenderness,
        formula="L_cr/(pi*i_ef)*sqrt(f_yb/E)", L_cr=L_cr, i_ef=i_ef, f_yb=fyb, E=E,
        how=IN_MM,
    )  # fmt: skip


@rule(
    f"{MANUAL} 8.1.2",
    reproduced(CURVED, at="Section 8.1.2, for α from 0.30 to 1.85. The rest was read in its table"),
    test="arch/test_steps.py::test_the_three_branches_of_the_buckling_curve",
)
def arch_buckling_factor(alpha: Num) -> Num:
    """σ_cd/f_yb is 1 up to α = 0.30, then 1.126 − 0.419·α up to 1.85, then 1.2/α² (DIN 18807)."""
    (alpha,) = numbers(alpha)
    positive(alpha=alpha)
    chi = pick(alpha <= 1.85, least(1.126 - 0.419 * alpha, 1.0), 1.2 / alpha**2)
    return step(
        "chi", chi, "", "σ_cd/f_yb, the curve of DIN 18807", arch_buckling_factor,
        formula="min(1.126 - 0.419*alpha, 1) if alpha <= 1.85 else 1.2/alpha^2", alpha=alpha,
    )  # fmt: skip


@rule(f"{MANUAL} 6(7)", _EXAMPLE, test=_TEST)
def arch_ultimate_force(sigma_cd: Num, A_ef: Num) -> Num:
    """N_ult = σ_cd·A_ef."""
    sigma_cd, A_ef = numbers(sigma_cd, A_ef)
    positive(sigma_cd=sigma_cd, A_ef=A_ef)
    return step(
        "N_ult", sigma_cd * A_ef, "kN/m", "σ_cd·A_ef", arch_ultimate_force,
        formula="sigma_cd*A_ef", sigma_cd=sigma_cd, A_ef=A_ef, how=IN_MM,
    )  # fmt: skip


@rule(f"{MANUAL} 6(7)", _EXAMPLE, test=_TEST)
def arch_euler_force(L_cr: Num, A_g: Num, i_g: Num, E: Num = 210000.0) -> Num:
    """N_euler = 0.8·π²·E·A_g·i_g²/L_cr²."""
    L_cr, A_g, i_g, E = numbers(L_cr, A_g, i_g, E)
    positive(L_cr=L_cr, A_g=A_g, i_g=i_g, E=E)
    N = 0.8 * np.pi**2 * E * A_g * i_g**2 / L_cr**2
    return step(
        "N_euler", N, "kN/m", "0.8·π²·E·A_g·i_g²/L_cr²", arch_euler_force,
        formula="0.8*pi^2*E*A_g*i_g^2/L_cr^2", E=E, A_g=A_g, i_g=i_g, L_cr=L_cr, how=IN_MM,
    )  # fmt: skip


@rule(f"{MANUAL} 6(7)", _EXAMPLE, test=_TEST)
def arch_axial_resistance(N_ult: Num, N_euler: Num, gamma_M1: Num = 1.0) -> Num:
    """N_Rd is the lower of N_ult and N_euler, over γM1."""
    N_ult, N_euler, gamma_M1 = numbers(N_ult, N_euler, gamma_M1)
    positive(N_ult=N_ult, N_euler=N_euler, gamma_M1=gamma_M1)
    N_Rd = least(N_ult, N_euler) / gamma_M1
    return step(
        "N_Rd", N_Rd, "kN/m", "the lower, over γM1", arch_axial_resistance,
        formula="min(N_ult, N_euler)/gamma_M1", N_ult=N_ult, N_euler=N_euler, gamma_M1=gamma_M1,
    )  # fmt: skip


@rule(f"{MANUAL} 6(8)", _EXAMPLE, test=_TEST)
def printed_axial_term(n: Num, alpha: Num) -> Num:
    """The axial force counts as n·(1 + 0.5·α·(1 − n)), with n = N_Ed/N_Rd.

    This falls again under overload, so a check uses `our_rising_axial_term`.
    """
    n, alpha = numbers(n, alpha)
    return n * (1 + 0.5 * alpha * (1 - n))


@our_rule(
    "The printed parabola falls again under overload. This is its value wherever an arch passes",
    test="arch/test_random_arches.py::test_utilisation_never_falls_as_a_load_grows",
)
def our_rising_axial_term(n: Num, alpha: Num) -> Num:
    """The axial term is taken at the least of n, 1 and 0.5 + 1/α, plus what n exceeds 1 by."""
    n, alpha = numbers(n, alpha)
    held = least(least(n, 1.0), 0.5 + 1 / alpha)
    return printed_axial_term(held, alpha) + np.maximum(n - 1, 0.0)


@rule(f"{MANUAL} 6(8)", reproduced(CURVED, at="Section 8.1.2: 1.20"), test=_TEST)
def arch_utilisation(n_term: Num, m: Num) -> Num:
    """The axial term and m = |M_Ed|/M_Rd add up to at most 1."""
    n_term, m = numbers(n_term, m)
    return step(
        "utilisation", n_term + m, "", "at most 1", arch_utilisation,
        formula="n_term + m", n_term=n_term, m=m,
    )  # fmt: skip


def buckling_stress(chi: Num, fyb: Num) -> Num:
    """σ_cd = χ·f_yb."""
    return step("sigma_cd", chi * fyb, "N/mm²", "χ·f_yb", formula="chi*f_yb", chi=chi, f_yb=fyb)


def plausible_section(A_g: Num, i_g: Num, A_ef: Num, i_ef: Num, fyb: Num, **moments: Num) -> None:
    """Refuse properties that no one sheet can have together.

    No shape's plastic moment exceeds A_g·i_g·fyb. Half as much again allows for tested steel.
    """
    at_least("A_ef", A_ef, 0.04 * A_g, "cm²/m", "this A_g", "Are both in cm²/m?")
    gross, units = "this gross section", "Are i_ef and i_g in cm, or I_g in cm⁴/m?"
    at_least("i_ef", i_ef, 0.5 * i_g, "cm", gross, units)
    at_most("i_ef", i_ef, 2.5 * i_g, "cm", gross, units)
    for name, M in moments.items():
        at_most(name, M, 1.5 * A_g * i_g * fyb, "kNm/m", f"{gross} and fyb", "Is it in kNcm/m?")


def arch_interaction(
    N_Ed: Num,
    M_Ed: Num,
    M_Rd: Num,
    L_cr: Num,
    A_g: Num,
    i_g: Num,
    A_ef: Num,
    i_ef: Num,
    fyb: Num,
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
) -> ArchCheck:
    """A factory-curved sheet as an arch under symmetric load; forces and areas per mm of width.

    Compression is positive and tension is refused. The sign of M_Ed is ignored, so M_Rd must be
    the resistance for that sign.
    """
    N_Ed, M_Ed, M_Rd, L_cr, A_g, i_g = numbers(N_Ed, M_Ed, M_Rd, L_cr, A_g, i_g)
    A_ef, i_ef, fyb, gamma_M1, E = numbers(A_ef, i_ef, fyb, gamma_M1, E)
    positive(M_Rd=M_Rd, L_cr=L_cr, A_g=A_g, i_g=i_g, A_ef=A_ef, i_ef=i_ef, fyb=fyb)
    positive(gamma_M1=gamma_M1, E=E)
    require(np.isfinite(M_Ed), "M_Ed is not a finite number", Cause(Refusal.INPUT, "M_Ed"))
    within("N_Ed", N_Ed, 0.0, None, "kN/m", "compression is positive; tension is not covered")
    with blaming("A_ef"):
        within("A_ef/A_g", A_ef / A_g, None, 1.0, "", "the effective area is part of the gross")
    plausible_section(A_g, i_g, A_ef, i_ef, fyb, M_Rd=M_Rd)
    alpha = arch_slenderness(L_cr, i_ef, fyb, E)
    chi = arch_buckling_factor(alpha)
    N_ult = arch_ultimate_force(buckling_stress(chi, fyb), A_ef)
    N_euler = arch_euler_force(L_cr, A_g, i_g, E)
    N_Rd = arch_axial_resistance(N_ult, N_euler, gamma_M1)
    n = step("n", N_Ed / N_Rd, "", "N_Ed/N_Rd", formula="N_Ed/N_Rd", N_Ed=N_Ed, N_Rd=N_Rd)
    m = step(
        "m", abs(M_Ed) / M_Rd, "", "|M_Ed|/M_Rd",
        formula="abs(M_Ed)/M_Rd", M_Ed=(M_Ed, "kNm/m"), M_Rd=(M_Rd, "kNm/m"),
    )  # fmt: skip
    n_1 = least(0.5 + 1 / alpha, 1.0)
    n_term = step(
        "n_term", our_rising_axial_term(n, alpha), "", "n·(1 + 0.5·α·(1 − n)), kept from falling",
        our_rising_axial_term, n=n, alpha=alpha, n_1=n_1,
        formula="n*(1 + 0.5*alpha*(1 - n)) if n <= n_1"
        " else n_1*(1 + 0.5*alpha*(1 - n_1)) + max(n - 1, 0)",
        how="with n_1 = min(0.5 + 1/α; 1)",
    )  # fmt: skip
    return ArchCheck(arch_utilisation(n_term, m), alpha, chi, N_euler, N_ult, N_Rd)
