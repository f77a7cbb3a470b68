"""Bending together with a support reaction or with shear (EN 1993-1-3 6.1.10 and 6.1.11).

The rules take arrays and record nothing. In them m = M/M_Rd, f = F/R_Rd and v = V/V_Rd.
"""

from typing import Any

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.sources import BACKGROUND, EMBOSSMENTS, HOESCH, SCIA, STRUCTURES_KIT
from xlcalc.working import Num, numbers, positive, step, within

_TINY = 1e-300
_IN_MANUAL = read_in(EMBOSSMENTS, at="6.3.4")
_CORNERS = "resistance/test_supports.py::test_moment_with_reaction_at_the_corners_of_its_limit"


@rule("EN 1993-1-3 (6.28a)", _IN_MANUAL, test=_CORNERS)
def moment_ratio(M_Ed: Num, M_Rd: Num) -> Num:
    """The moment at a support is within its resistance: M_Ed/M_c,Rd ≤ 1."""
    return abs(M_Ed) / M_Rd


@rule("EN 1993-1-3 (6.28b)", _IN_MANUAL, test=_CORNERS)
def reaction_ratio(F_Ed: Num, R_Rd: Num) -> Num:
    """The reaction is within the resistance to web crippling: F_Ed/R_w,Rd ≤ 1."""
    return abs(F_Ed) / R_Rd


@rule("EN 1993-1-3 (6.28c)", _IN_MANUAL, test=_CORNERS)
def moment_with_reaction(m: Num, f: Num) -> Num:
    """Moment with reaction: M_Ed/M_c,Rd + F_Ed/R_w,Rd ≤ 1.25. Gives the sum over 1.25."""
    return (m + f) / 1.25


@rule(
    "GRISPE background report D1.5",
    reproduced(BACKGROUND, at="section 3.3"),
    test="resistance/test_supports.py::test_the_background_reports_line",
)
def embossed_line(M_Rd: Num, R_Rd: Num, M_Rd_plain: Num) -> tuple[Num, Num]:
    """An embossed deck's limit for moment with reaction is the line from (0.25·R_Rd, M_Rd) to
    (R_Rd, 0.25·M_Rd,plain). Gives M_0 and R_0, where the line meets the axes."""
    slope = (M_Rd - 0.25 * M_Rd_plain) / (0.75 * R_Rd)
    M_0 = M_Rd + 0.25 * R_Rd * slope
    return M_0, M_0 / slope


@rule(
    "The declared limit",
    read_in(HOESCH, at="with ε = 1"),
    test="resistance/test_interaction.py::test_loads_over_the_utilisation_meet_the_declared_limit",
)
def declared_limit(m: Num, f: Num, epsilon: Num) -> Num:
    """A type approval's limit for moment with reaction: M/M0 + (F/R0)^ε ≤ 1.

    Here m = M/M0 and f = F/R0. Gives the utilisation u for which m/u + (f/u)^ε is 1, by Newton's
    method on 1/u, which is scaled to lie from 0.5 to 1.
    """
    size = np.maximum(m, f) + _TINY
    m, f, x = m / size, f / size, 1.0
    for _ in range(6 if np.any(epsilon != 1) else 1):
        power = (f * x) ** epsilon
        x = x * (1 + (epsilon - 1) * power) / np.maximum(m * x + epsilon * power, 0.5)
    return size / x


@rule(
    "EN 1993-1-3 (6.27)",
    read_in(STRUCTURES_KIT, HOESCH, at="Hoesch has it only above half of V_w,Rd"),
    test="resistance/test_supports.py::test_moment_with_shear",
)
def moment_with_shear(m: Num, v: Num, flanges: Num = 0.0) -> Num:
    """Moment with shear: M/M_Rd + (1 − M_f/M_pl)·(2·V/V_Rd − 1)² ≤ 1, where V is above 0.5·V_Rd.

    Gives the left side. `flanges` is M_f/M_pl.
    """
    return m + (1 - flanges) * np.maximum(2 * v - 1, 0.0) ** 2


@our_rule(
    "Leaving out the flanges' own resistance is on the safe side",
    SCIA,
    HOESCH,
    test="resistance/test_interaction.py::test_loads_over_the_utilisation_meet_moment_with_shear",
)
def our_shear_utilisation(m: Num, v: Num) -> Num:
    """Over supports, moment with shear is (6.27) with M_f = 0, also with declared values.

    Gives the utilisation in proportion to the load: divided by it, m and v just meet (6.27). It is
    0 where the moment alone would govern before V reaches 0.5·V_Rd.
    """
    return 4 * v * v / (np.maximum(4 * v - m, 2 * v) + _TINY) * (m < 2 * v)


def moment_reaction(M_Ed: Num, F_Ed: Num, M_Rd: Num, R_Rd: Num, M_Rd_plain: Num = None) -> Num:
    """The utilisation at an internal support, in proportion to the load. Signs are ignored.

    With `M_Rd_plain`, the resistance without embossments, the limit is the background report's
    line from (0.25·R_Rd, M_Rd) to (R_Rd, 0.25·M_Rd_plain).

    >>> print(f"{moment_reaction(3000, 15, 4000, 30):.2f}")
    1.00
    """
    M_Ed, F_Ed, M_Rd, R_Rd = numbers(M_Ed, F_Ed, M_Rd, R_Rd)
    positive(M_Rd=M_Rd, R_Rd=R_Rd)
    moments: dict[str, Any] = {"M_Ed": (M_Ed, "kNm/m"), "M_Rd": (M_Rd, "kNm/m")}
    m = moment_ratio(M_Ed, M_Rd)
    step("M/M_Rd", m, "", "", moment_ratio, formula="abs(M_Ed)/M_Rd", **moments)
    f = reaction_ratio(F_Ed, R_Rd)
    step("F/R_Rd", f, "", "", reaction_ratio, formula="abs(F_Ed)/R_Rd", F_Ed=F_Ed, R_Rd=R_Rd)
    if M_Rd_plain is None:
        both = step(
            "together", moment_with_reaction(m, f), "", "their sum over 1.25", moment_with_reaction,
            formula="(abs(M_Ed)/M_Rd + abs(F_Ed)/R_Rd)/1.25", F_Ed=F_Ed, R_Rd=R_Rd, **moments,
        )  # fmt: skip
    else:
        (M_Rd_plain,) = numbers(M_Rd_plain)
        within("M_Rd_plain/M_Rd", M_Rd_plain / M_Rd, 1.0, 2.0, "", "embossments only weaken")
        M_0, R_0 = embossed_line(M_Rd, R_Rd, M_Rd_plain)
        moments |= {"M_Rd_plain": (M_Rd_plain, "kNm/m"), "M_0": (M_0, "kNm/m")}
        formula = "M_Rd + (M_Rd - 0.25*M_Rd_plain)/3"
        step("M_0", M_0, "kNm/m", "the line at F = 0", embossed_line, formula=formula, **moments)
        step(
            "R_0", R_0, "kN/m", "the line at M = 0", embossed_line,
            formula="0.75*R_Rd*M_0/(M_Rd - 0.25*M_Rd_plain)", R_Rd=R_Rd, **moments,
        )  # fmt: skip
        both = step(
            "together", abs(M_Ed) / M_0 + abs(F_Ed) / R_0, "", "M/M_0 + F/R_0", embossed_line,
            formula="abs(M_Ed)/M_0 + abs(F_Ed)/R_0", F_Ed=F_Ed, R_0=R_0, **moments,
        )  # fmt: skip
    return np.maximum(np.maximum(m, f), both)


def moment_shear(
    M_Ed: Num, V_Ed: Num, M_Rd: Num, V_Rd: Num, M_f: Num = None, M_pl: Num = None
) -> Num:
    """The left side of (6.27), and at least V_Ed/V_Rd. Signs are ignored.

    `M_f`, the moment resistance of the flanges alone, needs the plastic moment `M_pl`.
    Leaving both out is on the safe side.
    """
    M_Ed, V_Ed, M_Rd, V_Rd = numbers(M_Ed, V_Ed, M_Rd, V_Rd)
    positive(M_Rd=M_Rd, V_Rd=V_Rd)
    flanges: Num = 0.0
    if M_f is not None:
        if M_pl is None:
            message = "M_pl is missing: M_f counts only as a part of it"
            raise InputError(message, cause=Cause(Refusal.INPUT, "M_pl"))
        M_f, M_pl = numbers(M_f, M_pl)
        positive(M_pl=M_pl)
        flanges = M_f / M_pl
        within("M_f/M_pl", flanges, 0.0, 1.0, "", "EN 1993-1-3 6.1.10")
    given: dict[str, Any] = {"M_Ed": (M_Ed, "kNm/m"), "M_Rd": (M_Rd, "kNm/m")}
    given |= {"V_Ed": V_Ed, "V_Rd": V_Rd}
    m, v = abs(M_Ed) / M_Rd, abs(V_Ed) / V_Rd
    step("M/M_Rd", m, "", "EN 1993-1-3 6.1.4", formula="abs(M_Ed)/M_Rd", **given)
    step("V/V_Rd", v, "", "EN 1993-1-3 6.1.5", formula="abs(V_Ed)/V_Rd", **given)
    shear = "(2*abs(V_Ed)/V_Rd - 1)^2"
    if M_f is not None:
        shear = f"(1 - M_f/M_pl)*{shear}"
        given |= {"M_f": (M_f, "kNm/m"), "M_pl": (M_pl, "kNm/m")}
    both = step(
        "together", moment_with_shear(m, v, flanges), "",
        "M/M_Rd + (1 − M_f/M_pl)·(2·V/V_Rd − 1)², above 0.5·V_Rd", moment_with_shear,
        formula=f"abs(M_Ed)/M_Rd + {shear} if abs(V_Ed) > 0.5*V_Rd else abs(M_Ed)/M_Rd", **given,
    )  # fmt: skip
    return np.maximum(both, v)
