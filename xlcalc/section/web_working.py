"""The working of a web and its stiffeners, from the values that `web` found."""

import math
from string import ascii_lowercase
from typing import Any

import numpy as np

from xlcalc.rules import RuleFunction
from xlcalc.section import web_rules as rules
from xlcalc.section.buckling import Steel
from xlcalc.section.midline import Midline
from xlcalc.working import Num, least, step

_GAMMA = (
    "stiffness of the fold over the web's own; below 1 it holds only that share of what a plain "
    "web would lose"
)


def basic_width(s_0: Num, t: Num, steel: Steel, sigma: Num) -> None:
    """s_eff,0."""
    step(
        "s_eff_0", s_0, "mm", "0.95·t·√(E/(γM0·σ_com))", rules.s_eff_0,
        formula="0.95*t*sqrt(E/(gamma_M0*sigma_com))",
        t=t, E=steel.E, gamma_M0=steel.gamma_M0, sigma_com=sigma,
    )  # fmt: skip


def flat_in_bending(
    line: Midline, k: int, e_c: Num, s_0: Num, s_n: Num, upper: Num, lower: Num
) -> None:
    """The compressed width of the web's flat k, and the effective widths at its ends."""
    shape, flats = line.shape, line.shape.web_flats
    i, last = flats[k], k == len(flats) - 1
    s, number = ("s_n", "n") if last else (f"s_{ascii_lowercase[k]}", 2 * k + 2)
    h_1, h_2 = (shape.height - point.z for point in shape.points[i : i + 2])
    slant = ("(e_c - h)" if k else "e_c") + "/sin(phi)" + " - g_r" * (i in line.arcs)
    whole, none = s_n >= line.flats[i].b_p, s_n <= 0
    how = "where the flat begins at the depth h" if k else ""
    if np.all(whole | none):
        how = f"since {'all' if np.all(whole) else 'none'} of this flat is compressed"
    step(
        s, s_n, "mm", "compressed width of web", rules.s_eff_scaled,
        formula=f"b_p if whole else 0 if none else {slant}",
        how=how, whole=whole, none=none, b_p=line.flats[i].b_p, e_c=e_c, h=h_1,
        phi=math.degrees(math.asin(-line.flats[i].sin)), g_r=line.g_r[i],
    )  # fmt: skip
    values: dict[str, Any] = {"s_eff_0": s_0, s: s_n}
    formulas = ["min(s_eff_0, 0.4*s_n)", "min(1.5*s_eff_0, 0.6*s_n)"]
    if len(flats) > 1:
        fitted = f"min(s_eff_0, {s}/(2 + 0.5*(h_1 + h_2)/e_c))"
        formulas = [f"(1 + 0.5*{h}/e_c)*{fitted}" for h in ("h_1", "h_2")]
        how = "with h_1 and h_2 the depths of the flat's ends, at most e_c"
        values |= {"h_1": least(h_1, e_c), "h_2": least(h_2, e_c), "e_c": e_c, "how": how}
    ends = ((2 * k + 1, upper, "upper"), (number, lower, "lower"))
    for (name, width, end), formula in zip(ends, formulas, strict=True):
        note = f"effective at its {end} end"
        step(f"s_eff_{name}", width, "mm", note, rules.s_eff_at_depth, formula=formula, **values)


def alone(k: int, rule: RuleFunction, s_1: Num, s_2: Num, delta: Num, **widths: Num) -> None:
    """s_1, s_2 and δ of stiffener k. The `widths` are s_d, s_r, s_m and t."""
    tag, of_two = "_sb" * k, rule is rules.s_1_two_stiffeners
    step(
        f"s_1{tag}", s_1, "mm", "width of the web that buckles with the stiffener", rule,
        formula="s_d - 0.5*s_r" if of_two else "0.9*s_d", **widths,
        how="with s_d the web's developed width" + " and s_r = s_sb + s_c" * of_two,
    )  # fmt: skip
    step(
        f"s_2{tag}", s_2, "mm", "its part below the middle of the fold", rules.web_flexibility,
        formula="t if beyond else s_1 - s_m", beyond=s_2 <= widths["t"], s_1=s_1, **widths,
        how="with s_m the developed width down to that middle",
    )  # fmt: skip
    step(
        f"delta_s{ascii_lowercase[k]}", delta, "mm³", "the widths in σ_cr,sa, taken together",
        rules.web_flexibility, formula="(s_2*s_m)^2/(s_2 + s_m)", s_2=s_2, **widths,
    )  # fmt: skip


def area(
    k: int, A_s: Num, t: Num, above: Num, below: Num, s_sa: Num, ours: RuleFunction | None
) -> None:
    """The area of stiffener k. `ours` is the rule that has cut a slender fold's own width."""
    name = "s" + ascii_lowercase[k]
    widths = {f"s_eff_{2 * k + 2}": above, f"s_eff_{2 * k + 3}": below, f"s_{name}": s_sa}
    step(
        f"A_{name}", A_s, "mm²", "web stiffener and the effective widths beside it",
        rules.web_stiffener_area, formula=f"t*({' + '.join(widths)})", t=t, **widths,
        how="by our rule with only the effective width of the fold" * bool(ours), rests_on=ours,
    )  # fmt: skip


def stiffness(
    name: str, t: Num, E: Num, A_s: Num, I_s: Num, delta: Num, sigma_cr: Num, ours: RuleFunction
) -> None:
    """A stiffener's second moment, which is found by the rule `ours`, and its critical stress."""
    rule = rules.sigma_cr_web_stiffener
    how = "summed round the fold and a strip each side, by our rule without the sheet's own t³/12"
    step(f"I_{name}", I_s, "mm⁴", "web stiffener", rule, how=how, rests_on=ours)
    step(
        f"sigma_cr_{name}", sigma_cr, "N/mm²", "critical stress, k_f = 1", rule,
        formula="1.05*E*sqrt(I_s*t^3/delta)/A_s", E=E, I_s=I_s, t=t, delta=delta, A_s=A_s,
    )  # fmt: skip


def share(name: str, beta: Num, beta_from: dict[str, Any], gamma: Num, **values: Num) -> None:
    """A stiffener's share of the stress, and of the stiffness. The `values` are I_s, s_d and t."""
    note = "its stress as a part of the flange's"
    step(f"beta_{name}", beta, "", note, rules.web_stiffener_stress, **beta_from)
    formula = "10.92*I_s/(s_d*t^3)"
    step(
        f"gamma_{name}", gamma, "", _GAMMA, rules.our_relative_stiffness, formula=formula, **values
    )


def thinning(name: str, ratio: Num, t: Num, A_s: Num, chi_d: Num, beta: Num) -> None:
    """The area and the thickness that a stiffener keeps."""
    rule, A_red = rules.web_stiffener_thinning, ratio * A_s
    step(
        f"A_{name}_red", A_red, "mm²", "χd·A_s/β, at most A_s", rule,
        formula="chi_d*A_s/beta if beta > chi_d else A_s", chi_d=chi_d, A_s=A_s, beta=beta,
    )  # fmt: skip
    step(
        f"t_red_{name}", ratio * t, "mm", "thickness of all that A_s counts", rule,
        formula="t*A_s_red/A_s if has_area else t", has_area=A_s > 0, t=t, A_s_red=A_red, A_s=A_s,
    )  # fmt: skip
