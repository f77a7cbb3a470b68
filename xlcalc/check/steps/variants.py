"""Sound rules that old sheets use and the engine does not. They serve only to judge a sheet."""

import math

from xlcalc.rules import recalled, rule
from xlcalc.section import buckling
from xlcalc.slab import shear as bond

_TEST = "check/test_steps.py::test_a_sound_rule_that_the_engine_lacks_agrees"


@rule("EN 1993-1-5 (4.2)", recalled(), test=_TEST)
def rho_under_varying_stress(lambda_p: float, psi: float) -> float:
    """A plate held at both edges has ρ = (λp − 0.055·(3 + ψ))/λp², at most 1."""
    if psi == 1:
        return float(buckling.rho_plate(lambda_p, 1.0))
    if lambda_p <= 0.5 + math.sqrt(0.085 - 0.055 * psi):
        return 1.0
    return min((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1.0)


@rule("EN 1993-1-5 (4.3)", recalled(), test=_TEST)
def rho_of_outstand(lambda_p: float, k_sigma: float) -> float:
    """A plate with one free edge has ρ = (λp − 0.188)/λp² above λp = 0.748.

    A buckling factor kσ below 4 shows that an edge is free.
    """
    if k_sigma >= 4:
        return math.nan
    return 1.0 if lambda_p <= 0.748 else min((lambda_p - 0.188) / lambda_p**2, 1.0)


@rule("EN 1993-1-3 5.5.3.4.3", recalled(), test=_TEST)
def s_eff_0_in_one_pass(t: float, E: float, gamma_M0: float, sigma_com: float) -> float:
    """Without iteration, the web's basic effective width is s_eff,0 = 0.76·t·√(E/(γM0·σ_com))."""
    return 0.76 * t * math.sqrt(E / (gamma_M0 * sigma_com))


@rule("EN 1993-1-3 Table 6.1", recalled(), test=_TEST)
def shear_strength_with_cleats(lambda_w: float, f_yb: float) -> float:
    """A web that is stiffened at the support has fbv = 0.48·fyb/λw, at most 0.58·fyb."""
    return min(0.58, 0.48 / lambda_w) * f_yb


@rule("EN 1994-1-1 9.7.3(6)", recalled(), test=_TEST)
def shear_span_of_continuous_slab(span: float, outer: bool) -> float:
    """A continuous slab counts as a simple one of 0.8 of an inner span, or 0.9 of an outer."""
    return float(bond.uniform_shear_span((0.9 if outer else 0.8) * span))
