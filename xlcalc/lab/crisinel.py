"""Crisinel, Fidler and Daniels, "Behaviour of Steel Deck Reinforced Composite Floors".

None of the constants here is the m or the k of EN 1994-1-1.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.lab.samples import columns, each, enough_slabs, our_least_spread, within_a_tenth
from xlcalc.lab.shear_bond import LEAST_SPREAD, Ductility, exceeds
from xlcalc.plausible import at_most
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.sources import CRISINEL
from xlcalc.working import Num, numbers, pick, positive, require, step

PAPER = "Crisinel et al."
EQUATIONS = {
    1: "V_u/(b·d) = m_eq1·ρ·d/l_v + k_eq1·√f_c",
    2: "V_u/(b·d) = m_eq2/l_v + k_eq2",
    3: "V_u/(b·d) = k1_eq3·t/l_v + k2_eq3/l_v + k3_eq3·t + k4_eq3",
}
UNITS = {
    "m_eq1": "N/mm²", "k_eq1": "√(N/mm²)", "m_eq2": "N/mm", "k_eq2": "N/mm²",
    "k1_eq3": "N/mm²", "k2_eq3": "N/mm", "k3_eq3": "N/mm³", "k4_eq3": "N/mm²",
}  # fmt: skip
_FITTED = {
    1: "by least squares of v/√f_c on A_p/(b·l_v·√f_c): m is the slope and k the intercept",
    2: "by least squares of v on 1/l_v: m is the slope and k the intercept",
    3: "by least squares, in v = k1·t/l_v + k2/l_v + k3·t + k4",
}
_LEAST_THICKNESS_SPREAD = 1.1
_SAME_THICKNESS = 0.04
_TEST = "lab/test_slabs.py::"
_DUCTILE = "lab/test_lists.py::test_crisinels_ductile_slab"


@dataclass(frozen=True)
class CrisinelFit:
    """The mean constants of one equation, in N and mm, and the largest deviation of a test."""

    constants: dict[str, float]
    deviation: float


@rule(f"{PAPER} 4", reproduced(CRISINEL, at="Section 4"), test=_DUCTILE)
def crisinel_factor(ductile: Num) -> Num:
    """A mean result is divided by γ = 2.0 if the slab is ductile, and by 2.5 if it is brittle."""
    note = "safety factor, with 1.4 for the load in it"
    how = "2.0 if ductile, 2.5 if brittle"
    return step("gamma", pick(ductile, 2.0, 2.5), "", note, crisinel_factor, how=how)


@rule(f"{PAPER} 3.3", reproduced(CRISINEL, at="1.63 and 5.7 are ductile"), test=_DUCTILE)
def crisinel_ductility(P_max: Num, P_slip: Num, delta_max: Num, delta_slip: Num) -> Ductility:
    """A slab is ductile if P_max/P_slip is over 1.5 and δ_max/δ_slip is over 4."""
    P_max, P_slip, delta_max, delta_slip = numbers(P_max, P_slip, delta_max, delta_slip)
    positive(P_max=P_max, P_slip=P_slip, delta_max=delta_max, delta_slip=delta_slip)
    require(
        P_slip <= P_max, "P_slip is above the largest load, P_max", Cause(Refusal.RANGE, "P_slip")
    )
    at_most("P_max", P_max, 9 * P_slip, "kN", "this P_slip", "Are both in kN?")
    load = step("P_max/P_slip", P_max / P_slip, "", "ductile above 1.5", crisinel_ductility,
                formula="P_max/P_slip", P_max=(P_max, "kN"), P_slip=(P_slip, "kN"))  # fmt: skip
    sag = step("δ_max/δ_slip", delta_max / delta_slip, "", "and this above 4", crisinel_ductility,
               formula="delta_max/delta_slip",
               delta_max=delta_max, delta_slip=delta_slip)  # fmt: skip
    ductile = exceeds(load, 1.5) & exceeds(sag, 4)
    return Ductility(ductile, crisinel_factor(ductile))


@our_rule(
    "Equation 3 is a line for each thickness, so two thicknesses must each fix their own",
    test=_TEST + "test_equation_3_takes_the_least_spreads",
)
def our_two_by_two(t: np.ndarray, l_v: np.ndarray) -> None:
    """Crisinel's equation 3 needs two thicknesses, each at a short and a long shear span."""
    our_least_spread("t", t, _LEAST_THICKNESS_SPREAD)
    alike = [l_v[np.abs(t / one - 1) <= _SAME_THICKNESS] for one in t]
    fixed = t[[not exceeds(LEAST_SPREAD, spans.max() / spans.min()) for spans in alike]]
    require(
        fixed.size > 0 and not exceeds(_LEAST_THICKNESS_SPREAD, fixed.max() / fixed.min()),
        "the regression is degenerate: test two thicknesses, each at a short and a long shear span",
    )


@rule(
    PAPER,
    read_in(CRISINEL, at="Sections 1, 3.2 and 4. The figures with its results were missing"),
    test=_TEST + "test_crisinels_forms_are_scipys_and_are_marked",
)
def crisinel_fit(
    equation: int,
    V_u: Num,
    b: Num,
    d: Num,
    l_v: Num,
    A_p: Num = None,
    f_c: Num = None,
    t: Num = None,
) -> CrisinelFit:
    """Equation 1, 2 or 3 is fitted by least squares to six tests or more, all within 10% of it.

    The equations are in EQUATIONS. `A_p` is per mm of width, and the spacing s is 1.
    """
    if equation not in EQUATIONS:
        raise InputError(f"equation is {equation!r}; it must be 1, 2 or 3")
    needed: dict[str, Num] = {1: {"A_p": A_p, "f_c": f_c}, 2: {}, 3: {"t": t}}[equation]
    if missing := [name for name, value in needed.items() if value is None]:
        raise InputError(f"equation {equation} needs {' and '.join(missing)}")
    V_u, b, d, l_v, *others = columns(V_u=V_u, b=b, d=d, l_v=l_v, **needed)
    enough_slabs(V_u.size, f"{PAPER} 3.2")
    y = each("v", V_u / (b * d), "N/mm²", f"the left side of eq. {equation}", crisinel_fit,
             "V_u/(b*d)", V_u=V_u, b=b, d=d)  # fmt: skip
    one = np.ones_like(y)
    if equation == 1:
        # The axes of the paper's Figure 5, on which the equation is a straight line.
        A_p, root = others[0], np.sqrt(others[1])
        y, terms = y / root, [A_p / l_v / root, one]
        our_least_spread("A_p/(l_v·√f_c)", terms[0], LEAST_SPREAD)
    else:
        our_least_spread("l_v", l_v, LEAST_SPREAD)
        terms = [1 / l_v, one]
    if equation == 3:
        (t,) = others
        our_two_by_two(t, l_v)
        terms = [t / l_v, 1 / l_v, t, one]
    lengths = np.linalg.norm(terms, axis=1)
    matrix = np.transpose(terms) / lengths
    solution = np.linalg.lstsq(matrix, y, rcond=None)[0]
    deviation = within_a_tenth(y, matrix @ solution, "the regression", f"{PAPER} 4")
    names = [name for name in UNITS if name.endswith(f"eq{equation}")]
    constants = dict(zip(names, map(float, solution / lengths), strict=True))
    note = f"a mean value of eq. {equation}, not the m or k of EN 1994-1-1"
    for name, value in constants.items():
        step(name, value, UNITS[name], note, crisinel_fit, how=_FITTED[equation])
    return CrisinelFit(constants, deviation)
