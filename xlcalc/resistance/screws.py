"""Self-tapping screws in steel (EN 1993-1-3 Table 8.2). Resistances are in N a screw."""

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.sources import DSTU, METKU, PRESTANDARD_SCREWS
from xlcalc.working import Num, StepCode, numbers, one_of, pick, positive, require, step, within

CLAUSE = "EN 1993-1-3 Table 8.2"
POSITIONS = {"centre": 1.0, "quarter": 0.9, "both quarters": 0.7}
"""Where screws stand across the flange, and the factor on each one's pull-through."""
_TESTS = "resistance/test_screws.py::"
_RANGES = _TESTS + "test_a_screw_beyond_the_table_is_refused"
_GRADES = {220: 300, 250: 330, 280: 360, 320: 390, 350: 420, 390: 460, 420: 480, 450: 510, 550: 560}


@rule(CLAUSE, read_in(PRESTANDARD_SCREWS, DSTU, at="γM2 is on page 16 of DSTU"),
      test=_TESTS + "test_pull_through")  # fmt: skip
def pull_through_under_wind(d_w: Num, t: Num, fu: Num, gamma_M2: Num) -> Num:
    """Under repeated wind load, a screw's head pulls through at F_p,Rd = 0.5·d_w·t·f_u/γM2."""
    return 0.5 * d_w * t * fu / gamma_M2


@rule(CLAUSE, recalled(), test=_TESTS + "test_pull_through")
def static_pull_through(d_w: Num, t: Num, fu: Num, gamma_M2: Num) -> Num:
    """Under static load, a screw's head pulls through at F_p,Rd = d_w·t·f_u/γM2."""
    return d_w * t * fu / gamma_M2


@rule("EN 1993-1-3 8.3", read_in(DSTU, at="page 16, where the scan is unclear"),
      test=_TESTS + "test_pull_through")  # fmt: skip
def screw_position_factor(position: str) -> float:
    """Pull-through takes 0.9 for a screw at a quarter point of the flange, and 0.7 for each of two
    at both quarter points."""
    return POSITIONS[position]


@rule(CLAUSE, read_in(PRESTANDARD_SCREWS), test=_TESTS + "test_pull_out")
def pull_out_of_support(k: Num, d: Num, t_sup: Num, fu_sup: Num, gamma_M2: Num) -> Num:
    """A screw pulls out of its support at F_o,Rd = k·d·t_sup·f_u,sup/γM2, with k = 0.65."""
    return k * d * t_sup * fu_sup / gamma_M2


@rule(CLAUSE, recalled(), test=_TESTS + "test_pull_out")
def pull_out_factor(t_sup: Num, s: Num) -> Num:
    """For pull-out, k is 0.45 in place of 0.65 where the support is thinner than the pitch s of
    the thread."""
    return pick(t_sup < s, 0.45, 0.65)


@our_rule("That is the lower of the table's two factors", test=_TESTS + "test_pull_out")
def our_unknown_thread() -> float:
    """A screw whose thread pitch is not given takes k = 0.45 for pull-out."""
    return 0.45


@rule(CLAUSE, read_in(METKU), test=_TESTS + "test_bearing")
def screw_bearing_alpha(t: Num, t_1: Num, d: Num) -> Num:
    """In bearing, α = 3.2·√(t/d), at most 2.1. With t ≥ 1 mm it rises in a straight line to 2.1
    as t_1 goes from t to 2.5·t."""
    alpha = np.minimum(3.2 * (t / d) ** 0.5, 2.1)
    return alpha + (t >= 1) * (2.1 - alpha) * np.minimum((t_1 / t - 1) / 1.5, 1.0)


@rule(CLAUSE, read_in(METKU), test=_TESTS + "test_bearing")
def bearing_on_screw(alpha: Num, fu: Num, d: Num, t: Num, gamma_M2: Num) -> Num:
    """The thinner sheet bears on a screw with F_b,Rd = α·f_u·d·t/γM2."""
    return alpha * fu * d * t / gamma_M2


@rule(CLAUSE, read_in(PRESTANDARD_SCREWS, METKU), test=_RANGES)
def check_screw_diameter(d: Num) -> None:
    """The table holds for screws of 3 to 8 mm."""
    within("d", d, 3.0, 8.0, "mm", rule=check_screw_diameter)


@rule(CLAUSE, read_in(PRESTANDARD_SCREWS), test=_RANGES)
def check_pulled_sheet(t: Num) -> None:
    """For a screw in tension, the sheet is 0.5 to 1.5 mm thick."""
    within("t", t, 0.5, 1.5, "mm", rule=check_pulled_sheet)


@rule(CLAUSE, read_in(PRESTANDARD_SCREWS), test=_RANGES)
def check_pulled_support(t_sup: Num) -> None:
    """For a screw in tension, the support is at least 0.9 mm thick."""
    within("t_sup", t_sup, 0.9, None, "mm", rule=check_pulled_support)


@rule(CLAUSE, recalled(), test=_RANGES)
def check_screwed_steel(symbol: str, fu: Num) -> None:
    """The table holds for steel with f_u up to 550 N/mm²."""
    within(symbol, fu, None, 550.0, "N/mm²", rule=check_screwed_steel)


@rule("EN 1993-1-3 Table 3.1b", recalled(remark="S390GD to S550GD are those of EN 10346"),
      test=_TESTS + "test_the_tensile_strength_of_a_grade")  # fmt: skip
def tensile_strength(fyb: Num) -> Num:
    """A coated sheet has the f_u of its grade: 300, 330, 360, 390, 420, 460, 480, 510 and 560 N/mm²
    for S220GD, S250GD, S280GD, S320GD, S350GD, S390GD, S420GD, S450GD and S550GD.

    A yield strength between two grades takes the lower grade.
    """
    message = "fyb is {got:g} N/mm², below every grade whose tensile strength is known; give fu"
    require(fyb >= min(_GRADES), message, Cause(Refusal.RANGE, "fu"), got=fyb)
    grade = np.searchsorted(list(_GRADES), fyb, "right") - 1
    return np.array(list(_GRADES.values()), dtype=float)[grade]


def pull_through(
    t: Num, fu: Num, d_w: Num, loading: str = "wind", position: str = "centre",
    gamma_M2: Num = 1.25,
) -> Num:  # fmt: skip
    """F_p,Rd of a head or washer of diameter `d_w`, under "wind" or "static" loading.

    >>> print(f"{pull_through(0.71, 390, 16):.0f}")
    1772
    """
    t, fu, d_w, gamma_M2 = numbers(t, fu, d_w, gamma_M2)
    one_of("loading", loading, "wind", "static")
    one_of("position", position, *POSITIONS)
    positive(fu=fu, d_w=d_w, gamma_M2=gamma_M2)
    check_pulled_sheet(t)
    check_screwed_steel("f_u", fu)
    k_p = screw_position_factor(position)
    note = f"place in the flange: {position}"
    step("k_p", k_p, "", note, screw_position_factor, how="by the screw's place")
    static = loading == "static"
    equation = static_pull_through if static else pull_through_under_wind
    return step(
        "F_p_Rd", k_p * equation(d_w, t, fu, gamma_M2), "kN",
        "pull-through, static" if static else "pull-through under repeated wind", equation,
        formula=f"k_p*{'' if static else '0.5*'}d_w*t*f_u/gamma_M2",
        k_p=k_p, d_w=d_w, t=t, f_u=fu, gamma_M2=gamma_M2,
    )  # fmt: skip


def pull_out(
    t_sup: Num, fu_sup: Num, d: Num, thread_pitch: Num = None, gamma_M2: Num = 1.25
) -> Num:
    """F_o,Rd of a screw of diameter `d` in a steel support."""
    t_sup, fu_sup, d, gamma_M2 = numbers(t_sup, fu_sup, d, gamma_M2)
    positive(fu_sup=fu_sup, gamma_M2=gamma_M2)
    check_screw_diameter(d)
    check_pulled_support(t_sup)
    check_screwed_steel("f_u_sup", fu_sup)
    if thread_pitch is None:
        note = "no thread pitch is given, so the lower pull-out is taken"
        k = step("k_o", our_unknown_thread(), "", note, our_unknown_thread, StepCode.ASSUMED,
                 how="assumed")  # fmt: skip
    else:
        (s,) = numbers(thread_pitch)
        positive(thread_pitch=s)
        k = step("k_o", pull_out_factor(t_sup, s), "", "by the thread's pitch s", pull_out_factor,
                 formula="0.45 if t_sup < s else 0.65", t_sup=t_sup, s=s)  # fmt: skip
    return step(
        "F_o_Rd", pull_out_of_support(k, d, t_sup, fu_sup, gamma_M2), "kN", "pull-out",
        pull_out_of_support, formula="k_o*d*t_sup*f_u_sup/gamma_M2",
        k_o=k, d=d, t_sup=t_sup, f_u_sup=fu_sup, gamma_M2=gamma_M2,
    )  # fmt: skip


def bearing(t: Num, fu: Num, d: Num, t_1: Num, gamma_M2: Num = 1.25) -> Num:
    """F_b,Rd of a screw in shear, between a sheet `t` and a part `t_1` that is no thinner."""
    t, fu, d, t_1, gamma_M2 = numbers(t, fu, d, t_1, gamma_M2)
    positive(t=t, fu=fu, gamma_M2=gamma_M2)
    check_screw_diameter(d)
    check_screwed_steel("f_u", fu)
    within("t_1", t_1, t, None, "mm", f"t is the thinner part, {CLAUSE}")
    thin = "min(3.2*sqrt(t/d), 2.1)"
    alpha = step(
        "alpha", screw_bearing_alpha(t, t_1, d), "", "by the two thicknesses", screw_bearing_alpha,
        formula=f"{thin} if t < 1 else 2.1 if t_1 >= 2.5*t "
        f"else {thin} + (2.1 - {thin})*(t_1/t - 1)/1.5",
        t=t, t_1=t_1, d=d,
    )  # fmt: skip
    return step(
        "F_b_Rd", bearing_on_screw(alpha, fu, d, t, gamma_M2), "kN", "bearing", bearing_on_screw,
        formula="alpha*f_u*d*t/gamma_M2", alpha=alpha, f_u=fu, d=d, t=t, gamma_M2=gamma_M2,
    )  # fmt: skip
