"""Shear buckling of the webs (EN 1993-1-3 6.1.5)."""

import math
from collections.abc import Sequence
from functools import partial, reduce
from itertools import pairwise

import numpy as np

from xlcalc.rules import our_rule, read_in, recalled, reproduced, rule
from xlcalc.section import Profile
from xlcalc.section.buckling import Steel
from xlcalc.section.limits import checked_midline
from xlcalc.section.midline import DRAWN, Midline
from xlcalc.section.tested import tested_or
from xlcalc.section.web import our_fold_inertia
from xlcalc.section.web_rules import our_relative_stiffness
from xlcalc.sources import FISCHER, STRUCTURES_KIT
from xlcalc.working import Num, greatest, is_recording, least, pick, step

CLAUSE = "EN 1993-1-3 6.1.5"
_PLAIN = "resistance/test_supports.py::test_shear_of_a_plain_web"
_STIFFENED = "resistance/test_supports.py::test_shear_of_a_stiffened_web"


@rule("EN 1993-1-3 (6.8)", read_in(STRUCTURES_KIT), test=_PLAIN)
def web_shear(h_w: Num, sin_phi: Num, t: Num, f_bv: Num, gamma_M0: Num) -> Num:
    """One web resists V_b,Rd = (h_w/sin φ)·t·f_bv/γM0."""
    return h_w / sin_phi * t * f_bv / gamma_M0


@rule(
    CLAUSE,
    reproduced(FISCHER, at="35/207, within 3%"),
    test="validation/test_published_values.py::test_the_value_is_within_its_tolerance",
)
def vertical_shear(V_w: Num, sin_phi: Num) -> Num:
    """(6.8) is the force in the web's plane, so sin φ times it resists vertical shear."""
    return V_w * sin_phi


@rule("EN 1993-1-3 Table 6.1", read_in(STRUCTURES_KIT), test=_PLAIN)
def shear_buckling_strength(lambda_w: Num, fyb: Num) -> Num:
    """With no stiffening at the support, f_bv is 0.58·f_yb up to λw = 0.83, then 0.48·f_yb/λw, and
    0.67·f_yb/λw² from λw = 1.40."""
    slender = pick(lambda_w < 1.4, 0.48 / lambda_w, 0.67 / lambda_w**2)
    return pick(lambda_w <= 0.83, 0.58, slender) * fyb


@rule("EN 1993-1-3 (6.10a)", read_in(STRUCTURES_KIT), test=_PLAIN)
def lambda_w_plain(s_w: Num, t: Num, fyb: Num, E: Num) -> Num:
    """A plain web has λw = 0.346·(s_w/t)·√(f_yb/E)."""
    return 0.346 * s_w / t * (fyb / E) ** 0.5


@rule("EN 1993-1-3 (6.10b)", recalled(), test=_STIFFENED)
def lambda_w_stiffened(s_d: Num, s_p: Num, k_tau: Num, t: Num, fyb: Num, E: Num) -> Num:
    """A stiffened web has λw = 0.346·(s_d/t)·√(5.34·f_yb/(k_τ·E)), and at least that of its largest
    flat, 0.346·(s_p/t)·√(f_yb/E)."""
    return lambda_w_plain(greatest(s_d * (5.34 / k_tau) ** 0.5, s_p), t, fyb, E)


@rule(CLAUSE, recalled(), test=_STIFFENED)
def shear_buckling_factor(I_s: Num, s_d: Num, t: Num) -> Num:
    """A stiffened web has k_τ = 5.34 + (2.10/t)·(ΣI_s/s_d)^⅓."""
    return 5.34 + 2.10 / t * (I_s / s_d) ** (1 / 3)


@rule(CLAUSE, recalled(), test=_STIFFENED)
def shear_strip(t: Num, fyb: Num, E: Num) -> Num:
    """In shear, I_s of a fold counts a strip of 0.76·t·√(E/f_yb) each side."""
    return 0.76 * t * (E / fyb) ** 0.5


@our_rule("No part of a flat then counts for two folds", test=_STIFFENED)
def our_strip_limit(strip: Num, above: Num, below: Num) -> Num:
    """In shear, the strips beside a fold are at most half of the narrower flat beside it."""
    return least(strip, least(above, below) / 2)


@our_rule(
    "The cube root in k_τ would give a gain even to a fold that is softer than the sheet",
    test="section/test_vanishing_stiffeners.py::test_a_vanishing_stiffener_adds_nothing",
)
def our_small_fold_in_shear(I_s: Num, s_d: Num, t: Num) -> Num:
    """In shear, I_s of a fold with γ below 1 is multiplied by γ."""
    return I_s * least(our_relative_stiffness(I_s, s_d, t), 1.0)


@our_rule(
    "The standard stops at two. Not compared with tests",
    test="section/test_beyond_two_stiffeners.py::test_shear_counts_the_two_stiffest_folds",
)
def our_two_stiffest(inertias: Sequence[Num]) -> Num:
    """Of three or more web stiffeners, only the two stiffest count in ΣI_s."""
    first: Num = 0.0
    second: Num = 0.0
    for I_s in inertias:
        first, second = greatest(first, I_s), greatest(second, least(first, I_s))
    return first + second


def recorded_lambda_w(s_w: Num, t: Num, fyb: Num, E: Num) -> Num:
    """`lambda_w_plain`, with its line of working."""
    return step(
        "lambda_w", lambda_w_plain(s_w, t, fyb, E), "", "0.346·(s_w/t)·√(f_yb/E)", lambda_w_plain,
        formula="0.346*(s_w/t)*sqrt(f_yb/E)", s_w=s_w, t=t, f_yb=fyb, E=E,
    )  # fmt: skip


def recorded_strength(lambda_w: Num, fyb: Num, note: str) -> Num:
    """`shear_buckling_strength`, with its line of working."""
    return step(
        "f_bv", shear_buckling_strength(lambda_w, fyb), "N/mm²", note, shear_buckling_strength,
        formula="0.58*f_yb if lambda_w <= 0.83 else 0.48*f_yb/lambda_w if lambda_w < 1.4"
        " else 0.67*f_yb/lambda_w^2", lambda_w=lambda_w, f_yb=fyb,
    )  # fmt: skip


WEB_SHEAR = "h_w/sin(phi)*t*f_bv/gamma_M0"
"""The formula of `web_shear`."""


def shear_resistance(
    profile: Profile, t: Num, fyb: Num, gamma_M0: Num = 1.0, E: Num = 210000.0
) -> Num:
    """The resistance to vertical shear in N per mm of width, with no cleats at the support.

    Embossments are ignored. A tested V takes its place.
    """
    return tested_or(profile.tested, "V", partial(calculated_shear, profile), t, fyb, gamma_M0, E)


def calculated_shear(profile: Profile, t: Num, fyb: Num, gamma_M0: Num, E: Num) -> Num:
    """The resistance to vertical shear by the standard, whatever has been tested."""
    line, steel = checked_midline(profile, t, fyb, E, gamma_M0)
    note = "web without stiffening at the support"
    f_bv = recorded_strength(_slenderness(line, steel), steel.fyb, note)
    h_w, phi, pitch = profile.height, profile.phi, profile.pitch
    sin_phi = math.sin(math.radians(phi))
    V_w = step(
        "V_w", web_shear(h_w, sin_phi, line.t, f_bv, steel.gamma_M0), "N",
        "(h_w/sin φ)·t·f_bv/γM0, in one web's plane", web_shear,
        formula=WEB_SHEAR, h_w=h_w, phi=phi, t=line.t, f_bv=f_bv, gamma_M0=steel.gamma_M0,
    )  # fmt: skip
    vertical = step(
        "V_w_vertical", vertical_shear(V_w, sin_phi), "N", "its vertical component, V_w·sin φ",
        vertical_shear, formula="V_w*sin(phi)", V_w=V_w, phi=phi,
    )  # fmt: skip
    return step(
        "V_b_Rd", 2 * vertical / pitch, "kN/m", "Vertical, two webs a pitch",
        formula="2*V_w_vertical/pitch", V_w_vertical=vertical, pitch=pitch,
    )  # fmt: skip


def _slenderness(line: Midline, steel: Steel) -> Num:
    t, fyb, E, web = line.t, steel.fyb, steel.E, line.shape.web
    if len(line.shape.web_flats) == 1:
        drawn = line.between_midpoints(web.start, web.stop)
        s_w = step("s_w", line.s_w, "mm", f"{CLAUSE}: slant height of the web", **drawn)
        return recorded_lambda_w(s_w, t, fyb, E)
    widths = [line.flats[i].b_p for i in web]
    note = f"{CLAUSE}: developed slant height of the web"
    s_d = step("s_d", sum(widths), "mm", note, formula="sum(b_p)", b_p=widths)
    s_p = reduce(greatest, (line.flats[i].b_p for i in line.shape.web_flats))
    step("s_p", s_p, "mm", f"{CLAUSE}: its largest plane part", how=DRAWN)
    I_s = _inertia_of_folds(line, steel, s_d)
    k_tau = step(
        "k_tau", shear_buckling_factor(I_s, s_d, t), "", "5.34 + (2.10/t)·(ΣI_s/s_d)^⅓",
        shear_buckling_factor, formula="5.34 + 2.10/t*(I_s/s_d)^(1/3)", t=t, I_s=I_s, s_d=s_d,
    )  # fmt: skip
    return step(
        "lambda_w", lambda_w_stiffened(s_d, s_p, k_tau, t, fyb, E), "",
        "the whole web, at least s_p's", lambda_w_stiffened,
        formula="0.346*(max(s_d*sqrt(5.34/k_tau), s_p)/t)*sqrt(f_yb/E)",
        s_d=s_d, k_tau=k_tau, s_p=s_p, t=t, f_yb=fyb, E=E,
    )  # fmt: skip


def _inertia_of_folds(line: Midline, steel: Steel, s_d: Num) -> Num:
    """ΣI_s of a web's stiffeners."""
    inertias, is_soft = [], False
    for above, below in pairwise(line.shape.web_flats):
        strip = shear_strip(line.t, steel.fyb, steel.E)
        strip = our_strip_limit(strip, line.flats[above].b_p, line.flats[below].b_p)
        I_s = our_fold_inertia(line, range(above + 1, below), strip)
        inertias.append(our_small_fold_in_shear(I_s, s_d, line.t))
        is_soft = is_soft or (is_recording() and bool(np.any(inertias[-1] < I_s)))
    strips = "with 0.76·t·√(E/f_yb) each side"
    how = "each summed round its fold, by our rule without the sheet's own t³/12"
    how += ", and reduced where it is softer than the sheet" * is_soft
    if len(inertias) > 2:
        note = f"the two stiffest of three or more web stiffeners, on the safe side, {strips}"
        return step("I_s", our_two_stiffest(inertias), "mm⁴", note, our_two_stiffest, how=how)
    return step(
        "I_s", sum(inertias), "mm⁴", f"sum for the stiffeners, {strips}", shear_strip,
        formula="sum(I_si)", I_si=inertias, how=how, rests_on=our_fold_inertia,
    )  # fmt: skip
