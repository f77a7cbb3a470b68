"""Bending resistance (EN 1993-1-3 6.1.4)."""

from functools import partial

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import recalled, reproduced, rule
from xlcalc.section import Profile, effective_section
from xlcalc.section.curling import flange_curling, negligible_curling
from xlcalc.section.effective import Bending
from xlcalc.section.limits import checked_midline
from xlcalc.section.strips import strips_of
from xlcalc.section.tested import tested_or
from xlcalc.solve import bisect
from xlcalc.sources import BACKGROUND, EMBOSSMENTS, OUTWARD
from xlcalc.working import Num, StepCode, is_recording, numbers, one_of, pick, require, silent, step


@rule(
    "EN 1993-1-3 (6.4)",
    reproduced(EMBOSSMENTS, OUTWARD, BACKGROUND, at="hogging in section 3.3 of the report"),
    test="validation/test_published_values.py::test_the_value_is_within_its_tolerance",
)
def elastic_moment(W_eff: Num, fyb: Num, gamma_M0: Num) -> Num:
    """The moment resistance, sagging or hogging, is M_c,Rd = W_eff·f_yb/γM0."""
    return W_eff * fyb / gamma_M0


def recorded_moment(
    W_eff: Num, fyb: Num, gamma_M0: Num, symbol: str = "M_c_Rd", remark: str = ""
) -> Num:
    """`elastic_moment`, with its line of working."""
    return step(
        symbol, elastic_moment(W_eff, fyb, gamma_M0), "kNm/m", "W_eff·f_yb/γM0" + remark,
        elastic_moment, formula="W_eff*f_yb/gamma_M0", W_eff=W_eff, f_yb=fyb, gamma_M0=gamma_M0,
    )  # fmt: skip


def moment_resistance(
    profile: Profile,
    t: Num,
    fyb: Num,
    bending: str = "sagging",
    gamma_M0: Num = 1.0,
    E: Num = 210000.0,
    plastic: bool = False,
) -> Num:
    """M_c,Rd in Nmm per mm of width, positive in "sagging" and in "hogging".

    With `plastic`, a tension flange that yields first goes on yielding until the compressed
    flange reaches f_yb/γM0 (6.1.4.2); the profile may ask for that too. A tested M_span takes
    the place of the sagging resistance, and M_support of the hogging one.
    """
    one_of("bending", bending, "sagging", "hogging")
    name = "M_span" if bending == "sagging" else "M_support"
    calculate = partial(calculated_moment, profile, bending, plastic or profile.plastic)
    return tested_or(profile.tested, name, calculate, t, fyb, gamma_M0, E)


def calculated_moment(
    profile: Profile, bending: str, plastic: bool, t: Num, fyb: Num, gamma_M0: Num, E: Num
) -> Num:
    """M_c,Rd by the standard, whatever has been tested."""
    t, fyb, gamma_M0, E = numbers(t, fyb, gamma_M0, E)
    section = effective_section(profile, t, fyb, bending, gamma_M0, E)
    if is_recording():
        with silent():
            u = flange_curling(profile, t, fyb, bending, None, gamma_M0, E)
        if np.any(u > negligible_curling(profile.height)):
            note = "flange curling is over 5% of the depth, and is not allowed for"
            step("u", u, "mm", note, negligible_curling, StepCode.WARNING)
    if not plastic:
        return recorded_moment(section.W, fyb, gamma_M0)
    M = recorded_moment(section.W, fyb, gamma_M0, "M_el_Rd", ", at first yield")
    with silent():
        line, steel = checked_midline(profile, t, fyb, E, gamma_M0, bending)
    require(
        profile.embossments is None and not line.shape.top.outward,
        "plastic can't be used with embossments or an outward stiffener in compression: "
        "their rules were calibrated elastically",
        Cause(Refusal.RANGE, "plastic"),
    )
    z_c = profile.height - section.z_c if line.turned else section.z_c
    M_pp = partly_plastic_moment(Bending(line, steel, steel.f_yd), z_c)
    M = pick(section.sigma_com < steel.f_yd, M_pp, M)
    note = "plastic where tension yields first"
    how = "the stresses' moment about the plastic axis, or M_el_Rd if compression yields first"
    return step("M_c_Rd", M, "kNm/m", note, partly_plastic_moment, how=how)


@rule(
    "EN 1993-1-3 6.1.4.2",
    recalled(),
    test="resistance/test_plastic.py::test_a_stocky_section_against_fibres",
)
def partly_plastic_moment(analysis: Bending, z_elastic: Num) -> Num:
    """With `plastic`, a tension flange that yields first goes on yielding until the compressed
    flange reaches f_yb/γM0. The stress is linear in compression and capped in tension."""
    line, f_yd = analysis.line, analysis.steel.f_yd
    strips, height = strips_of(line), line.shape.height

    def resultants(z: Num) -> tuple[Num, Num]:
        """Force and moment about the axis at `z`, over t·f_yd/e_c."""
        L, S, J = analysis.one_pass(z, (), f_yd).moments
        e_c = height - z
        _, first, second = strips.below(z - e_c)  # the yielded part, where nothing buckles
        return S - L * z + first, J - 2 * S * z + L * z * z - second - e_c * first

    low, high = np.full_like(z_elastic, 1e-3 * height), np.full_like(z_elastic, 0.999 * height)
    with silent():
        low, high = bisect(lambda z: resultants(z)[0] > 0, low, high, 39)
        z = (low + high) / 2
        moment = resultants(z)[1] * line.t * f_yd / (height - z)
    note = "plastic neutral axis to the compressed flange"
    how = "by bisection, until compression and tension balance"
    step("e_c_pl", height - z, "mm", note, partly_plastic_moment, how=how)
    return moment / (line.profile.pitch / 2)
