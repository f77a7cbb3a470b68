"""A simply supported composite slab under a given load: each effect over its resistance."""

from functools import reduce

import numpy as np

from xlcalc.slab.allowable import CHECKS, SlabSpan, rate_span
from xlcalc.working import Num, greatest, is_recording, numbers, step, within


def slab_utilisation(span: SlabSpan, load: Num) -> Num:
    """The largest ratio of an effect to its resistance, under a characteristic imposed `load`.

    The working has each ratio, and then the imposed load that each check would allow.
    """
    (load,) = numbers(load)
    within("load", load, 0.0, None, "kN/m²")
    ratios = np.stack(np.broadcast_arrays(*_strength(span, load), _deflection(span, load)))
    if is_recording() and ratios.size:
        first = CHECKS[np.ravel(ratios.argmax(axis=0))[0]]
        step("governing", first, "", "The check with the largest ratio")
    u = step("u", ratios.max(axis=0), "", "1 is the limit", how="the largest of the ratios")
    if is_recording():
        rate_span(span, "limiting")
    return u


def _strength(span: SlabSpan, load: Num) -> tuple[Num, Num, Num]:
    """The ratios of span moment, longitudinal shear and vertical shear."""
    L = span.L
    q_d = step("q_d", span.g_d + span.gamma_Q * load, "kN/m²", "The whole design load",
               formula="g_d + gamma_Q*load",
               g_d=(span.g_d, "kN/m²"), gamma_Q=span.gamma_Q, load=(load, "kN/m²"))  # fmt: skip
    beam: dict[str, Num] = {"q_d": (q_d, "kN/m²"), "L": (L, "m")}
    M_Ed = step("M_Ed", q_d * L**2 / 8, "kNm/m", "At mid-span", formula="q_d*L^2/8", **beam)
    V_Ed = step("V_Ed", q_d * L / 2, "kN/m", "At a support", formula="q_d*L/2", **beam)
    moment = _ratio("u_moment", "Span moment", "kNm/m", M_Ed=M_Ed, M_pl_Rd=span.M_pl_Rd)
    bond = []
    if span.V_l_Rd is not None:
        bond.append(_ratio("u_mk", "Longitudinal shear", "kN/m", V_Ed=V_Ed, V_l_Rd=span.V_l_Rd))
    if (L_x := span.L_x) is not None:
        M_x = step("M_Ed_x", q_d * L_x * (L - L_x) / 2, "kNm/m", "At the critical section",
                   formula="q_d*L_x*(L - L_x)/2", L_x=(L_x, "m"), **beam)  # fmt: skip
        bond.append(_ratio("u_partial", "Partial connection", "kNm/m", M_Ed_x=M_x, M_Rd=span.M_Rd))
    vertical = _ratio("u_vertical", "Vertical shear", "kN/m", V_Ed=V_Ed, V_v_Rd=span.V_v_Rd)
    return moment, reduce(greatest, bond), vertical


def _deflection(span: SlabSpan, load: Num) -> Num:
    """The deflection over its limit."""
    q = step("q", load + span.finishes, "kN/m²", "Characteristic load on the hardened slab",
             formula="load + finishes",
             load=(load, "kN/m²"), finishes=(span.finishes, "kN/m²"))  # fmt: skip
    delta = span.elastic.deflection(q)
    most = step("delta_lim", span.L / span.limit, "mm", "The limit of deflection",
                formula="L/limit", L=span.L, limit=span.limit)  # fmt: skip
    return _ratio("u_deflection", "Deflection", "mm", delta=delta, delta_lim=most)


def _ratio(symbol: str, check: str, unit: str, **pair: Num) -> Num:
    """The first of the `pair`, an effect, over the second, its resistance."""
    effect, resistance = pair.values()
    shown: dict[str, Num] = {name: (value, unit) for name, value in pair.items()}
    return step(symbol, effect / resistance, "", check, formula="/".join(pair), **shown)
