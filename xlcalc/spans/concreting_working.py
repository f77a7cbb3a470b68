"""The working of the concreting checks: each force and deflection as a factor on each load.

A checker can compare the factors with beam tables. Nothing here runs unless a working is asked for.
"""

import numpy as np

from xlcalc.resistance.interaction import declared_limit, our_shear_utilisation
from xlcalc.rules import RuleFunction
from xlcalc.spans.checks import ROW, Check, Utilisation
from xlcalc.spans.concreting_deck import Deck
from xlcalc.spans.concreting_loads import (
    construction_load,
    our_added_working_load,
    ponding_depth,
    standard_working_load,
    wet_design_load,
    working_area,
)
from xlcalc.spans.deflection import beam_stiffness
from xlcalc.spans.pour import (
    MOST_BAYS,
    Arrangement,
    Pour,
    arrangement_of,
    end_bay_factors,
    our_pour,
)
from xlcalc.spans.sheet import Curve
from xlcalc.working import Num, step

_M, _F, _V = "M_Ed/M_Rd_hogging", "F_Ed/R_Rd", "V_Ed/V_b_Rd"
_CHECKS = {
    Check.SPAN_MOMENT: ("6.1.4", "M_Ed/M_Rd_sagging"),
    Check.SUPPORT_MOMENT: ("6.1.4", _M),
    Check.END_REACTION: ("6.1.7.3", "F_Ed/R_Rd_end"),
    Check.INTERNAL_REACTION: ("6.1.7.3", _F),
    Check.SHEAR: ("6.1.5", _V),
    Check.MOMENT_WITH_REACTION: ("6.1.11", f"max({_M}, {_F}, ({_M} + {_F})/1.25)"),
    Check.MOMENT_WITH_SHEAR: ("6.1.10", f"max({_M} + max(2*{_V} - 1, 0)^2, {_V})"),
}
"""Each check's clause in EN 1993-1-3, and its formula."""
_ON_ALL_SUPPORTS = Check.END_REACTION, Check.SHEAR
"""These count their places from the end support, and the other checks from the next."""
_LOADS = "(k_g*g_d + k_q*q_d + k_w*q_working_d)"


def _poured(note: str, n: Num) -> tuple[str, RuleFunction | None]:
    """The note and the rule of a force or a deflection. One bay has no order of pouring."""
    return (note, our_pour) if np.any(n > 1) else (note[0].upper() + note[1:], None)


def record_ponding(
    deck: Deck, n: Num, L: Num, I_fic: Num, delta_0: Num, extra: Num, concrete: Num
) -> None:
    """Record the deflection under the nominal depth, and the concrete that it adds."""
    note = "with only the end bay concreted, and I_fic before any ponding"
    _record_sag("delta_0", delta_0, note, deck, n, L, I_fic, "g_concrete", deck.concrete)
    step("h_ponding", extra, "mm", "concrete that the deflection adds", ponding_depth,
         formula="0.7*delta_0 if delta_0 > depth/10 else 0",
         delta_0=delta_0, depth=deck.depth)  # fmt: skip
    step("q_concrete", concrete, "kN/m²", "Fresh concrete with any ponding: a variable action",
         formula="g_concrete + density*h_ponding", g_concrete=(deck.concrete, "kN/m²"),
         density=(deck.density, "kN/m³"), h_ponding=(extra, "m"))  # fmt: skip


def record_deflection(
    deck: Deck, n: Num, L: Num, concrete: Num, M: Num, I_fic: Num, delta: Num
) -> None:
    """Record the end bay's moment in service, the stiffness at that moment, and its deflection."""
    k_g, k_q, *_ = end_bay_factors(n, deck.g, concrete)
    step("M_ser", M, "kNm/m", *_poured("span moment under sheet and concrete", n),
         formula="(g_sheet + q_concrete)*L^2/8 if single else "
         "(k_g*g_sheet + k_q*q_concrete)^2*L^2/(2*(g_sheet + q_concrete))",
         how="" if np.all(n == 1) else "with k for the end reaction of the elastic beam",
         single=n == 1, k_g=k_g, k_q=k_q, g_sheet=(deck.g, "kN/m²"),
         q_concrete=(concrete, "kN/m²"), L=(L, "m"))  # fmt: skip
    if isinstance(deck.sheet.I_pos, Curve):
        step("I_fic", I_fic, "cm⁴/m", "stiffness at that moment", beam_stiffness,
             how="as I_SERVICE, interpolated")  # fmt: skip
    else:
        step("I_fic", I_fic, "cm⁴/m", "The tested stiffness", how="given")
    _record_sag(
        "delta", delta, "deflection with any ponding", deck, n, L, I_fic, "q_concrete", concrete
    )


def _record_sag(
    symbol: str, delta: Num, note: str, deck: Deck, n: Num, L: Num, I_fic: Num, load: str, q: Num
) -> None:
    """Record the end bay's deflection under the sheet and the concrete `q`, named `load`."""
    *_, c_g, c_q = end_bay_factors(n, deck.g, q)
    concrete: dict[str, Num] = {load: q}
    step(symbol, delta, "mm", *_poured(note, n),
         formula=f"5*(g_sheet + {load})*L^4/(384*E*I_fic) if single else "
         f"(c_g*g_sheet + c_q*{load})*L^4/(E*I_fic)",
         how="" if np.all(n == 1) else "with c from the elastic beam",
         single=n == 1, c_g=c_g, c_q=c_q, g_sheet=deck.g, L=L, E=deck.section.E, I_fic=I_fic,
         **concrete)  # fmt: skip


def record_loads(
    deck: Deck, span: Num, concrete: Num, working: Num, length: Num, design: tuple[Num, Num, Num]
) -> None:
    """Record the construction loads, and the `design` loads of sheet, concrete and working area."""
    general, (g_d, q_d, q_working_d) = construction_load(), design
    loads = {"g_sheet": deck.g, "q_concrete": concrete, "q_general": general, "q_working": working}
    values: dict[str, Num] = {name: (load, "kN/m²") for name, load in loads.items()}
    values |= {"gamma_G": deck.gamma_G, "gamma_Q": deck.gamma_Q}
    step("q_general", general, "kN/m²", "on every concreted bay", construction_load,
         how="from the clause")  # fmt: skip
    step("q_working", working, "kN/m²", "in the working area", working_area,
         formula="min(max(0.1*q_concrete, 0.75), 1.5)", **values)  # fmt: skip
    step("L_working", length, "m", "length of the working area", working_area,
         formula="min(span, 3)", span=(span, "m"))  # fmt: skip
    step("g_d", g_d, "kN/m²", "On every bay", formula="gamma_G*g_sheet", **values)
    step("q_d", q_d, "kN/m²", "on what is concreted", wet_design_load,
         formula="gamma_Q*(q_concrete + q_general)", **values)  # fmt: skip
    if deck.working_load == "added":
        step("q_working_d", q_working_d, "kN/m²", "added to q_general, to allow for heaping",
             our_added_working_load, formula="gamma_Q*q_working", **values)  # fmt: skip
    else:
        step("q_working_d", q_working_d, "kN/m²", "in place of q_general, so only the excess",
             standard_working_load,
             formula="gamma_Q*(q_working - q_general)", **values)  # fmt: skip


def record_checks(
    found: list[Utilisation], deck: Deck, pour: Pour, n: int, L: Num, length: Num,
    design: tuple[Num, Num, Num],
) -> None:  # fmt: skip
    """Record each check in its worst arrangement, for the first case."""
    sheet = deck.sheet
    known = {"M_Rd_sagging": (sheet.M_span, "kNm/m"), "M_Rd_hogging": (sheet.M_support, "kNm/m"),
             "R_Rd_end": (sheet.R_end, "kN/m"), "V_b_Rd": (sheet.V, "kN/m"), "L": (L, "m"),
             "M0": (sheet.M0, "kNm/m"), "R0": (sheet.R0, "kN/m"),
             "epsilon": (sheet.epsilon, "")}  # fmt: skip
    known |= {k: (v, "kN/m²") for k, v in zip(("g_d", "q_d", "q_working_d"), design, strict=True)}
    values = {k: (np.ravel(v)[0], unit) for k, (v, unit) in known.items() if v is not None}
    loads = np.array([load[0] for load in design])
    for one in sorted(found, key=lambda u: ROW[u.check]):
        u = one.u[..., 0]
        index, place = map(int, np.unravel_index(u.argmax(), u.shape))
        laid = arrangement_of(pour, n, index, L[0], length[0])
        support = place + (one.check not in _ON_ALL_SUPPORTS)
        for symbol, everywhere in one.values.items():
            value = everywhere[index, place, 0]
            # A row is not repeated where the last one of its symbol serves this check too.
            if symbol not in values or values[symbol][0] != value:
                unit = _record_value(symbol, value, one.check, laid, support, loads, values)
                values[symbol] = value, unit
        _record_utilisation(one, u.max(), laid, values)


def _record_value(
    symbol: str, value: float, check: Check, laid: Arrangement, number: int, loads: np.ndarray,
    values: dict[str, Num],
) -> str:  # fmt: skip
    """Record one value behind a check, and give its unit. `number` is that of its support, from 0
    at the end, or of its bay, from 1."""
    if symbol == "R_Rd":
        step(symbol, value, "kN/m", f"For {check}", how="as DECK_RWRD, category 2, at this beta_v")
        return "kN/m"
    if check == Check.SPAN_MOMENT:
        factors, place = laid.in_bay(number - 1, loads), f"in bay {number}"
    else:
        M, left, right = laid.at_support(number)
        V_left, V_right = (side @ loads * values["L"][0] for side in (left, right))
        place = f"at internal support {number}" if 0 < number < laid.n else "at the end support"
        if symbol == "beta_v":
            step(symbol, value, "", f"For {check}: imbalance of shear",
                 formula="(V_1 - V_2)/(V_1 + V_2)",
                 how="with V_1 and V_2 the larger and the smaller shear beside the support",
                 V_1=max(abs(V_left), abs(V_right)),
                 V_2=min(abs(V_left), abs(V_right)))  # fmt: skip
            return ""
        shear = left * np.sign(V_left) if abs(V_left) > abs(V_right) else right * np.sign(V_right)
        factors = {"M_Ed": M, "F_Ed": left + right, "V_Ed": shear}[symbol]
    unit, formula = ("kNm/m", f"{_LOADS}*L^2") if symbol == "M_Ed" else ("kN/m", f"{_LOADS}*L")
    k_g, k_q, k_w = factors
    bays = f"{laid.n} bay{'s' * (laid.n > 1)}{' or more' * (laid.n == MOST_BAYS)}"
    step(symbol, value, unit, *_poured(f"for {check}, {place}", laid.n),
         formula=formula if value else f"max({formula}, 0)",
         how=f"with k from the elastic beam of {bays}",
         k_g=k_g, k_q=k_q, k_w=k_w, **values)  # fmt: skip
    return unit


def _record_utilisation(
    one: Utilisation, u: float, laid: Arrangement, values: dict[str, Num]
) -> None:
    (clause, formula), how, rests_on = _CHECKS[one.check], "", None
    if one.check == Check.MOMENT_WITH_SHEAR and 2 * values["V_Ed"][0] > values["V_b_Rd"][0]:
        how, rests_on = "with M_f = 0", our_shear_utilisation
    if one.rule is declared_limit and np.isfinite(values["M0"][0]):
        formula, how = f"max({_M}, {_F}, M_Ed/M0 + F_Ed/R0)", "by the declared limit"
        if values.get("epsilon", (1,))[0] != 1:
            formula = ""
            how = f"max({_M}; {_F}; u), where u solves M_Ed/(u·M0) + (F_Ed/(u·R0))^ε = 1"
    start, end = (values["L"][0] * x / 1000 for x in (laid.start, laid.end))
    note = (
        f"EN 1993-1-3 {clause}: {one.check}, with {laid.filled:.3g} bay{'s' * (laid.filled > 1)} "
        f"concreted and the working length from {start:.2f} m to {end:.2f} m"
    )
    step("u_" + one.check.replace(" ", "_"), u, "", note,
         formula=formula, how=how, rests_on=rests_on, **values)  # fmt: skip
