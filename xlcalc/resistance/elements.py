"""One flat, stiffener or web, from its own dimensions and with no profile around it."""

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.plausible import at_least, at_most
from xlcalc.resistance import crippling_rules, shear
from xlcalc.resistance.bending import recorded_moment
from xlcalc.resistance.crippling import recorded_web
from xlcalc.section import buckling
from xlcalc.section.limits import check_proportions
from xlcalc.section.thickness import check_thickness
from xlcalc.working import Num, numbers, positive, require, step, within


def flat_slenderness(b_p: Num, t: Num, fyb: Num, E: Num) -> Num:
    """λp of a flat that is held along both edges, in uniform compression."""
    b_p, t, fyb, E = numbers(b_p, t, fyb, E)
    positive(b_p=b_p, t=t, fyb=fyb, E=E)
    check_thickness(t)
    within("b_p/t", b_p / t, None, 500.0, rule=check_proportions)
    return buckling.recorded_slenderness(b_p, t, fyb, E)


def effective_width(b_p: Num, t: Num, fyb: Num, sigma_com: Num, gamma_M0: Num, E: Num) -> Num:
    """b_eff of such a flat, both halves together. With no `sigma_com` it is at f_yb/γM0."""
    lambda_p = flat_slenderness(b_p, t, fyb, E)
    b_p, fyb, gamma_M0 = numbers(b_p, fyb, gamma_M0)
    (sigma_com,) = numbers(fyb / gamma_M0 if sigma_com is None else sigma_com)
    positive(gamma_M0=gamma_M0, sigma_com=sigma_com)
    # A thousandth more lets f_yb/γM0 be typed as a rounded number.
    within("sigma_com", sigma_com, None, 1.001 * fyb / gamma_M0, "N/mm²", "f_yb/γM0, rounded")
    steel = buckling.Steel(fyb, E, gamma_M0)
    rho = buckling.recorded_rho(lambda_p, steel, np.minimum(sigma_com, steel.f_yd))
    note = "ρ·b_p, half of it at each edge"
    return step("b_eff", rho * b_p, "mm", note, formula="rho*b_p", rho=rho, b_p=b_p)


def stiffener_factor(sigma_cr: Num, fyb: Num) -> Num:
    """χd of a stiffener whose elastic critical stress is known."""
    sigma_cr, fyb = numbers(sigma_cr, fyb)
    positive(sigma_cr=sigma_cr, fyb=fyb)
    return buckling.chi_distortional(fyb, sigma_cr)


def moment_from_modulus(W_eff: Num, fyb: Num, gamma_M0: Num) -> Num:
    """M_c,Rd from a known effective section modulus, both per mm of width."""
    W_eff, fyb, gamma_M0 = numbers(W_eff, fyb, gamma_M0)
    positive(W_eff=W_eff, fyb=fyb, gamma_M0=gamma_M0)
    return recorded_moment(W_eff, fyb, gamma_M0)


def one_web_crippling(
    t: Num, fyb: Num, r: Num, phi: Num, category: int, s_s: Num, beta_v: Num, gamma_M1: Num, E: Num
) -> Num:
    """R_w,Rd in N of one unstiffened web. The arguments are those of `web_crippling`."""
    rules = crippling_rules
    if s_s is None:
        missing = "s_s is missing: category 2 needs the bearing width"
        if np.all(np.equal(category, 2)):
            raise InputError(missing, cause=Cause(Refusal.INPUT, "s_s"))
        require(np.not_equal(category, 2), missing, Cause(Refusal.INPUT, "s_s"))
    t, fyb, r, phi, s_s = numbers(t, fyb, r, phi, 10.0 if s_s is None else s_s)
    check_thickness(t)
    r = rules.our_unknown_radius(r, t)
    rules.check_crippling_radius(r, t)
    rules.check_crippling_slope(phi)
    return recorded_web(t, fyb, r, phi, category, s_s, beta_v, gamma_M1, E, "kN")


def one_web_shear(h_w: Num, t: Num, fyb: Num, phi: Num, s_w: Num, gamma_M0: Num, E: Num) -> Num:
    """V_b,Rd in N, in the plane of one unstiffened web. With no `s_w` it is h_w/sin φ."""
    h_w, t, fyb, phi, gamma_M0, E = numbers(h_w, t, fyb, phi, gamma_M0, E)
    positive(h_w=h_w, t=t, fyb=fyb, gamma_M0=gamma_M0, E=E)
    check_thickness(t)
    within("phi", phi, 45.0, 90.0, "°", rule=check_proportions)
    sin_phi = np.sin(np.radians(phi))
    slant = h_w / sin_phi
    within("h_w/t", h_w / t, None, 500 * sin_phi, "", "500·sin φ", check_proportions)
    if s_w is None:
        note = "slant height, taken as h_w/sin φ"
        s_w = step("s_w", slant, "mm", note, formula="h_w/sin(phi)", h_w=h_w, phi=phi)
    else:
        (s_w,) = numbers(s_w)
        at_least("s_w", s_w, 0.7 * slant, "mm", "this h_w and phi", "Are both in mm?")
        at_most("s_w", s_w, 1.3 * slant, "mm", "this h_w and phi", "Are both in mm?")
    lambda_w = shear.recorded_lambda_w(s_w, t, fyb, E)
    f_bv = shear.recorded_strength(lambda_w, fyb, "no stiffening at the support")
    return step(
        "V_w", shear.web_shear(h_w, sin_phi, t, f_bv, gamma_M0), "kN",
        "(h_w/sin φ)·t·f_bv/γM0, in the web's plane", shear.web_shear,
        formula=shear.WEB_SHEAR, h_w=h_w, phi=phi, t=t, f_bv=f_bv, gamma_M0=gamma_M0,
    )  # fmt: skip
