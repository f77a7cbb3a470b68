"""The imposed load that a simply supported composite slab can carry, and what limits it."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.rules import our_rule, recalled, rule
from xlcalc.slab.bending import StressBlocks, design_bond, our_weakest_cut, stress_blocks
from xlcalc.slab.composite import EC4, Slab
from xlcalc.slab.shear import longitudinal_shear, uniform_shear_span, vertical_shear
from xlcalc.slab.stiffness import ElasticSpan, elastic_span
from xlcalc.working import Num, is_recording, least, numbers, pick, positive, silent, step, within

CHECKS = "span moment", "longitudinal shear", "vertical shear", "deflection"
NO_LOAD = "no load is allowed: the slab's weight and finishes already fail the check of {check}"
_TEST = "slab/test_eurocode.py::"


@dataclass(frozen=True)
class SlabRating:
    """The characteristic imposed load, NaN where none is allowed, and an index into CHECKS."""

    load: Num
    check: Num

    @property
    def governing(self) -> Num:
        """The name of the check that limits the load, or that fails where none is allowed."""
        return np.array(CHECKS, dtype=object)[self.check]


def require_bond(m: Num, k: Num, tau_u: Num) -> None:
    """Refuse a slab that has no complete set of values for longitudinal shear."""
    if (m is None) != (k is None):
        blank = "m" if m is None else "k"
        message = f"{blank} is blank; m and k must be given together"
        raise InputError(message, cause=Cause(Refusal.INPUT, blank))
    if m is None and tau_u is None:
        raise InputError("longitudinal shear needs m and k, or tau_u, from the maker's slab tests")


@our_rule("On the safe side", test=_TEST + "test_each_check_can_govern")
def our_slab_dead_load(weight: Num, finishes: Num, gamma_G: Num) -> Num:
    """The whole weight and the finishes act on the composite slab, propped or not."""
    note = "design permanent load, all on the composite slab, propped or not"
    return step("g_d", gamma_G * (weight + finishes), "kN/m²", note, our_slab_dead_load,
                formula="gamma_G*(g_slab + finishes)", gamma_G=gamma_G,
                g_slab=(weight, "kN/m²"), finishes=(finishes, "kN/m²"))  # fmt: skip


@our_rule("On the safe side", test=_TEST + "test_with_both_methods_the_lower_load_holds")
def our_lower_bond_load(q_m_k: Num, q_partial: Num) -> Num:
    """Given both m-k and partial connection, the lower load holds."""
    note = "both methods were given, and the lower holds"
    return step("q_longitudinal", least(q_m_k, q_partial), "kN/m²", note, our_lower_bond_load,
                formula="min(q_m_k, q_partial)",
                q_m_k=(q_m_k, "kN/m²"), q_partial=(q_partial, "kN/m²"))  # fmt: skip


@dataclass(frozen=True)
class SlabSpan:
    """A simple span: its permanent loads, and what resists them in each check.

    The values of a method for longitudinal shear that is not used are None.
    """

    L: Num
    finishes: Num
    g_d: Num
    gamma_Q: Num
    M_pl_Rd: Num
    V_l_Rd: Num
    L_x: Num
    M_Rd: Num
    """With partial connection, at the critical section `L_x`."""
    V_v_Rd: Num
    elastic: ElasticSpan
    limit: Num


def slab_span(
    slab: Slab, fyb: Num, span: Num, m: Num, k: Num, tau_u: Num, props: Num, limit: Num,
    finishes: Num, gamma_G: Num, gamma_Q: Num, gamma_C: Num, gamma_VS: Num, gamma_M0: Num, E: Num,
    anchored: bool,
) -> SlabSpan:  # fmt: skip
    """The resistances of a simple span, none of which depends on its imposed load."""
    require_bond(m, k, tau_u)
    span, limit, finishes, gamma_G, gamma_Q, E = numbers(span, limit, finishes, gamma_G, gamma_Q, E)
    positive(span=span, limit=limit, gamma_G=gamma_G, gamma_Q=gamma_Q)
    within("finishes", finishes, 0.0, None, "kN/m²")
    g_d = our_slab_dead_load(slab.weight, finishes, gamma_G)
    blocks = stress_blocks(slab, fyb, gamma_C, gamma_M0)
    M_pl_Rd = our_weakest_cut(blocks)
    V_l_Rd = L_x = M_Rd = None
    if m is not None:
        V_l_Rd = longitudinal_shear(m, k, slab.A_p, slab.d_p, uniform_shear_span(span), gamma_VS)
    if tau_u is not None:
        L_x, M_Rd = partial_connection_load(blocks, design_bond(tau_u, gamma_VS), span)
    V_v_Rd = vertical_shear(slab, gamma_C, anchored)
    elastic = elastic_span(slab, span, props, E)
    return SlabSpan(
        span, finishes, g_d, gamma_Q, M_pl_Rd, V_l_Rd, L_x, M_Rd, V_v_Rd, elastic, limit
    )


def allowed_loads(span: SlabSpan) -> np.ndarray:
    """The imposed load that each of CHECKS allows, along the first axis."""
    L, elastic = span.L, span.elastic

    def imposed(name: str, check: str, w: Num, formula: str, **values: Num) -> Num:
        return step(f"q_{name}", (w - span.g_d) / span.gamma_Q, "kN/m²", f"Allowed by {check}",
                    formula=f"({formula} - g_d)/gamma_Q", L=(L, "m"), g_d=(span.g_d, "kN/m²"),
                    gamma_Q=span.gamma_Q, **values)  # fmt: skip

    w = _uniform(span.M_pl_Rd, L / 2, L)
    moment = imposed("moment", "span moment", w, "8*M_pl_Rd/L^2", M_pl_Rd=(span.M_pl_Rd, "kNm/m"))
    bond = []
    if (V := span.V_l_Rd) is not None:
        bond.append(imposed("m_k", "longitudinal shear, m-k", 2 * V / L, "2*V_l_Rd/L", V_l_Rd=V))
    if (M := span.M_Rd) is not None:
        bond.append(imposed("partial", "partial connection", _uniform(M, span.L_x, L),
                            "2*M_Rd/(L_x*(L - L_x))",
                            M_Rd=(M, "kNm/m"), L_x=(span.L_x, "m")))  # fmt: skip
    longitudinal = reduce(our_lower_bond_load, bond)
    V = span.V_v_Rd
    vertical = imposed("vertical", "vertical shear", 2 * V / L, "2*V_v_Rd/L", V_v_Rd=V)
    q = L / span.limit / elastic.flexibility - elastic.g_props - span.finishes
    step("q_deflection", q, "kN/m²", "Allowed by deflection",
         formula="384*E*I_mean/(5*L^3*limit) - g_props - finishes", E=elastic.E, L=L,
         I_mean=elastic.I_mean, limit=span.limit, g_props=elastic.g_props,
         finishes=span.finishes)  # fmt: skip
    return np.stack(np.broadcast_arrays(moment, longitudinal, vertical, q))


def rate_slab(
    slab: Slab, fyb: Num, span: Num, m: Num = None, k: Num = None, tau_u: Num = None,
    props: Num = 0, limit: Num = 250.0, finishes: Num = 0.0, gamma_G: Num = 1.35,
    gamma_Q: Num = 1.5, gamma_C: Num = 1.5, gamma_VS: Num = 1.25, gamma_M0: Num = 1.0,
    E: Num = 210000.0, anchored: bool = False,
) -> SlabRating:  # fmt: skip
    """The imposed load that a simple span allows, and the check that limits it.

    Longitudinal shear is by `m` and `k` or by `tau_u`; given both, the lower load holds.
    """
    found = slab_span(
        slab, fyb, span, m, k, tau_u, props, limit, finishes, gamma_G, gamma_Q, gamma_C, gamma_VS,
        gamma_M0, E, anchored,
    )  # fmt: skip
    return rate_span(found)


def rate_span(span: SlabSpan, word: str = "governing") -> SlabRating:
    """The least of the allowed loads. The working names its check in a step called `word`."""
    loads = allowed_loads(span)
    load = loads.min(axis=0)
    rating = SlabRating(pick(load > 0, load, np.nan), loads.argmin(axis=0))
    if is_recording() and load.size:
        first = str(np.ravel(rating.governing)[0])
        step(word, first, "", "The check that allows the least load")
    step("q_k", load, "kN/m²", "Largest characteristic imposed load, on top of weight and finishes",
         how="the least of the allowed loads")  # fmt: skip
    return rating


def _uniform(M: Num, x: Num, span: Num) -> Num:
    """The uniform load whose moment at `x` is `M`."""
    return 2 * M / (x * (span - x))


@rule(f"{EC4} 9.7.3(7)", recalled(), test=_TEST + "test_partial_connection_finds_the_worst_section")
def partial_connection_load(blocks: list[StressBlocks], tau: Num, span: Num) -> tuple[Num, Num]:
    """With partial connection, the design load's moment is at no section above M_Rd there.

    Gives the section L_x that any uniform load uses most, and M_Rd there.
    """
    L_x, w = span / 2, np.inf
    with silent():
        for cut in blocks:
            for x in cut.critical_sections(tau, span):
                own = _uniform(our_weakest_cut([cut], tau, x), x, span)
                L_x, w = pick(own < w, x, L_x), least(own, w)
    step("L_x", L_x, "m", "the critical section, from the support", partial_connection_load,
         how="where the moment over its resistance is largest")  # fmt: skip
    return L_x, our_weakest_cut(blocks, tau, L_x, known=True)
