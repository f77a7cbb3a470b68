"""Local transverse resistance of the webs of sheeting (EN 1993-1-3 6.1.7.3 and 6.1.7.4)."""

import math
from functools import partial

import numpy as np

from xlcalc.errors import Cause, InputError, OutOfRange, Refusal
from xlcalc.plausible import at_least
from xlcalc.resistance import crippling_rules as rules
from xlcalc.section import Profile
from xlcalc.section.limits import checked_midline
from xlcalc.section.midline import DRAWN, Midline
from xlcalc.section.tested import completed, recorded
from xlcalc.section.thickness import check_thickness
from xlcalc.working import (
    Num,
    greatest,
    least,
    numbers,
    one_of,
    positive,
    require,
    silent,
    step,
    within,
)

CLAUSE, STIFFENED = rules.CLAUSE, rules.STIFFENED


def web_crippling(
    t: Num,
    fyb: Num,
    r: Num,
    phi: Num,
    pitch: Num,
    category: Num = 1,
    s_s: Num = None,
    beta_v: Num = 0.0,
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
) -> Num:
    """R_w,Rd in N per mm of width, with two unstiffened webs a pitch. Embossments are ignored.

    `r` is the internal radius at the loaded flange, or 0 if it is not known, and `phi` the web's
    slope in degrees. Category 1 is an end support. Category 2 is an internal one, of bearing
    width `s_s`, where `beta_v` is the difference of the shear forces each side over their sum.

    >>> print(f"{web_crippling(0.71, 320, 5, 72, 207):.2f}")
    6.89
    """
    t, fyb, r, phi, pitch, category = numbers(t, fyb, r, phi, pitch, category)
    beta_v, gamma_M1, E = numbers(beta_v, gamma_M1, E)
    positive(t=t, fyb=fyb, pitch=pitch, gamma_M1=gamma_M1, E=E)
    internal = category == 2
    message = "category is {got:g}; it must be 1 or 2"
    require(internal | (category == 1), message, Cause(Refusal.RANGE, "category"), got=category)
    missing = "s_s is missing: category 2 needs the bearing width"
    if s_s is None and internal.all():
        raise InputError(missing, cause=Cause(Refusal.INPUT, "s_s"))
    require(~internal | (s_s is not None), missing, Cause(Refusal.INPUT, "s_s"))
    (s_s,) = numbers(10.0 if s_s is None else s_s)
    positive(s_s=s_s)
    check_thickness(t)
    r = rules.our_unknown_radius(r, t)
    rules.check_crippling_radius(r, t)
    # The finest sheets have ribs 50 to 76 mm apart, and are thin.
    finest = greatest(least(65 * t, 76.0), 45.0)
    at_least("pitch", pitch, finest, "mm", "this thickness", "Is it in cm?")
    rules.check_crippling_slope(phi)
    if internal.any():
        within("beta_v", beta_v, 0.0, 1.0, rule=rules.bearing_length)
    R_w = recorded_web(t, fyb, r, phi, category, s_s, beta_v, gamma_M1, E, "N")
    note = "Two webs a pitch"
    return step(
        "R_w_Rd", 2 * R_w / pitch, "kN/m", note, formula="2*R_w/pitch", R_w=R_w, pitch=pitch
    )


def recorded_web(
    t: Num, fyb: Num, r: Num, phi: Num, category: Num, s_s: Num, beta_v: Num, gamma_M1: Num, E: Num,
    unit: str,
) -> Num:  # fmt: skip
    """The resistance of one web, with its working in `unit`. Its range is not checked here."""
    alpha, l_a = rules.crippling_alpha(category), rules.bearing_length(category, s_s, beta_v)
    how = "0.075 in category 1, 0.15 in category 2"
    step("alpha", alpha, "", "by category", rules.crippling_alpha, how=how)
    step(
        "l_a", l_a, "mm", "bearing length", rules.bearing_length,
        formula="10 if category == 1 else min(s_s, 200) if beta_v <= 0.2 else 10 if beta_v >= 0.3"
        " else min(s_s, 200) + (10 - min(s_s, 200))*(beta_v - 0.2)/0.1",
        category=category, s_s=s_s, beta_v=beta_v,
    )  # fmt: skip
    return step(
        "R_w", rules.crippling_of_one_web(alpha, t, fyb, E, r, l_a, phi, gamma_M1), unit,
        "one web, for h_w/t up to 200·sin φ", rules.crippling_of_one_web,
        formula="alpha*t^2*sqrt(f_yb*E)*(1 - 0.1*sqrt(r/t))*(0.5 + sqrt(0.02*l_a/t))"
        "*(2.4 + (phi/90)^2)/gamma_M1",
        alpha=alpha, t=t, f_yb=fyb, E=E, r=r, l_a=l_a, phi=phi, gamma_M1=gamma_M1,
    )  # fmt: skip


def loaded_radius(line: Midline, flange: str) -> Num:
    """The internal radius at the `flange` that bears, which is the top one of `line`."""
    r = line.inner_radius(line.shape.web.start)
    if np.any(r == 0):
        return rules.our_unknown_radius(r, line.t)
    return step("r", r, "mm", f"Bend radius at the {flange} flange", how=DRAWN)


def deck_crippling(
    profile: Profile,
    t: Num,
    fyb: Num,
    category: Num = 1,
    s_s: Num = None,
    beta_v: Num = 0.0,
    flange: str = "bottom",
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
) -> Num:
    """R_w,Rd of a profile whose `flange` bears on the support, with its web stiffeners.

    On the bottom flange, a tested R_end takes the place of category 1, and R_int of category 2.
    """
    one_of("flange", flange, "bottom", "top")
    tested: Num = np.nan
    if profile.tested and flange == "bottom":
        for name, number in (("R_end", 1), ("R_int", 2)):
            wanted = np.equal(category, number)
            tested = np.fmax(tested, recorded(profile.tested, name, t, fyb, wanted, s_s))
    calculate = partial(calculated_crippling, profile, flange)
    return completed(tested, calculate, t, fyb, category, s_s, beta_v, gamma_M1, E)


def calculated_crippling(
    profile: Profile, flange: str, t: Num, fyb: Num, category: Num, s_s: Num, beta_v: Num,
    gamma_M1: Num, E: Num,
) -> Num:  # fmt: skip
    """R_w,Rd by the standard. A web beyond the rule is refused, naming the test that would do."""
    # Turned so that the loaded flange comes first.
    line, _ = checked_midline(
        profile, t, fyb, E, 1.0, "hogging" if flange == "bottom" else "sagging"
    )
    try:
        rules.check_crippling_height(profile.height, line.t, profile.phi)
        r = loaded_radius(line, flange)
        with silent():
            rules.check_crippling_radius(r, line.t)
        kappa = _kappa(line) if len(line.shape.web_flats) > 1 else None
    except OutOfRange as error:
        if flange == "top":
            raise
        name = "R_int" if np.all(np.equal(category, 2)) else "R_end"
        remedy = f"a tested {name} in the profile would replace the calculation"
        raise error.but(f"{error}; {remedy}", cause=error.cause._replace(tested=name)) from None
    R = web_crippling(t, fyb, r, profile.phi, profile.pitch, category, s_s, beta_v, gamma_M1, E)
    if kappa is None:
        return R
    return step(
        "R_w_Rd_s", kappa * R, "kN/m", f"{STIFFENED}: κ times the plain web's",
        formula="kappa_a_s*R_w_Rd", kappa_a_s=kappa, R_w_Rd=R, rests_on=rules.kappa_a_s,
    )  # fmt: skip


def _kappa(line: Midline) -> Num:
    """κ_a,s of a stiffened web below a loaded top flange."""
    shape, t = line.shape, line.t
    start, slope = shape.points[shape.web.start], math.radians(shape.slope)
    offsets = [
        (p.x - start.x) * math.sin(slope) + (p.z - start.z) * math.cos(slope)
        for p in shape.points[shape.web.start + 1 : shape.web.stop]
    ]
    e_max, e_min = max(map(abs, offsets)), min(map(abs, offsets))
    note = f"{STIFFENED}: largest distance of a fold from the system line"
    step("e_max", e_max, "mm", note, how=DRAWN)
    step("e_min", e_min, "mm", f"{STIFFENED}: the smallest", how=DRAWN)
    rules.check_web_folds(offsets, t)
    widths, s_p = (
        [flat.b_p for flat in line.flats[: shape.web.start]],
        line.flats[shape.web.start].b_p,
    )
    note = f"{STIFFENED}: developed width of the loaded flange"
    b_d = step("b_d", 2 * sum(widths), "mm", note, formula="2*sum(b_p)", b_p=widths)
    drawn = line.between_midpoints(shape.web.start, shape.web.start + 1)
    step("s_p", s_p, "mm", f"{STIFFENED}: web flat next to it", **drawn)
    printed = rules.kappa_a_s(e_max, e_min, t, b_d, s_p)
    kappa = rules.our_kappa_cap(printed, e_max, t, stiffeners=len(shape.web_flats) - 1)
    terms = "1.45 - 0.05*e_max/t, 0.95 + 35000*t^2*e_min/(b_d^2*s_p)"
    return step(
        "kappa_a_s", kappa, "",
        "by our rule at most 1 with e_max/t up to 2, or with several stiffeners", rules.kappa_a_s,
        formula=f"min({terms}, 1) if capped else min({terms})", capped=kappa < printed,
        rests_on=rules.our_kappa_cap if np.any(kappa < printed) else None,
        e_max=e_max, e_min=e_min, t=t, b_d=b_d, s_p=s_p,
    )  # fmt: skip
