"""Longitudinal shear by the m-k method, and vertical shear (EN 1994-1-1 9.7.3 and 9.7.5)."""

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.slab.composite import EC4, Slab, concrete_rib_width
from xlcalc.slab.concrete import Concrete
from xlcalc.sources import TNO
from xlcalc.working import Num, greatest, least, numbers, pick, positive, require, step

_B = 1000.0
"""The width b, in mm, for which the working gives A_p."""
_TEST = "slab/test_eurocode.py::"
_VERTICAL = _TEST + "test_vertical_shear"


@rule(f"{EC4} 9.7.3(5)", recalled(), test="slab/test_rules.py::test_each_step_of_m_k")
def uniform_shear_span(span: Num) -> Num:
    """Under a uniform load the shear span is L_s = L/4."""
    (span,) = numbers(span)
    positive(span=span)
    return step("L_s", span / 4, "m", "shear span under a uniform load", uniform_shear_span,
                formula="L/4", L=(span, "m"))  # fmt: skip


@rule(f"{EC4} (9.7)", recalled(), test="slab/test_rules.py::test_each_step_of_m_k")
def m_k_stress(m: Num, k: Num, A_p: Num, L_s: Num) -> Num:
    """The shear stress on b·d_p at which the bond fails is v_l = m·A_p/(b·L_s) + k."""
    m, k, A_p, L_s = numbers(m, k, A_p, L_s)
    positive(m=m, A_p=A_p, L_s=L_s)
    v = step("v_l", m * A_p / L_s + k, "N/mm²", "shear stress at which the bond fails", m_k_stress,
             formula="m*A_p/(b*L_s) + k", m=m, A_p=A_p * _B, b=_B, L_s=L_s, k=k)  # fmt: skip
    message = "m·A_p/(b·L_s) + k is {v:.3g} N/mm²; it must be above 0, so L_s is too long for k"
    require((v > 0) & np.isfinite(v), message, Cause(Refusal.RANGE, "L_s"), v=v)
    return v


@rule(f"{EC4} (9.7)", recalled(), test=_TEST + "test_m_k")
def longitudinal_shear(m: Num, k: Num, A_p: Num, d_p: Num, L_s: Num, gamma_VS: Num = 1.25) -> Num:
    """V_l,Rd = b·d_p·(m·A_p/(b·L_s) + k)/γVS, with γVS = 1.25 recommended.

    It is per mm of width, from `m` and `k` in N/mm² and `A_p` in mm² per mm.

    >>> print(f"{longitudinal_shear(150, 0.05, 1.0, 100, 1000):.1f}")
    16.0
    """
    d_p, gamma_VS = numbers(d_p, gamma_VS)
    positive(d_p=d_p, gamma_VS=gamma_VS)
    v_l = m_k_stress(m, k, A_p, L_s)
    note = "longitudinal shear resistance"
    return step("V_l_Rd", d_p * v_l / gamma_VS, "kN/m", note, longitudinal_shear,
                formula="d_p*v_l/gamma_VS", d_p=d_p, v_l=v_l, gamma_VS=gamma_VS)  # fmt: skip


@rule("EN 1992-1-1 6.2.2", read_in(TNO), test=_VERTICAL)
def shear_size_factor(d_p: Num) -> Num:
    """k = 1 + √(200/d), at most 2."""
    k = least(1 + np.sqrt(200 / d_p), 2.0)
    return step("k_d", k, "", "size factor", shear_size_factor,
                formula="min(1 + sqrt(200/d_p), 2)", d_p=d_p)  # fmt: skip


@rule("EN 1992-1-1 6.2.2", read_in(TNO), test=_VERTICAL)
def tension_steel_ratio(A_sl: Num, area: Num) -> Num:
    """ρ_l is the anchored tension steel over b_w·d, at most 0.02."""
    return least(A_sl / area, 0.02)


@our_rule(
    "A sheet that ends on its support may not reach an anchorage length beyond the section",
    test=_TEST + "test_vertical_shear_has_a_least_value",
)
def our_anchored_steel(A_pe: Num, anchored: bool) -> Num:
    """A_pe counts as tension steel in vertical shear only if the user says that it is anchored."""
    return A_pe if anchored else 0.0


@rule("EN 1992-1-1 (6.2a), (11.6.2)", recalled(), test=_VERTICAL)
def concrete_shear_stress(concrete: Concrete, k: Num, rho_l: Num, gamma_C: Num) -> Num:
    """v_Rd,c = 0.18/γC·k·∛(100·ρ_l·fck). Lightweight concrete has 0.15·η_1 for the 0.18."""
    C_Rd_c = pick(concrete.lightweight, 0.15, 0.18) / gamma_C
    v = C_Rd_c * concrete.eta_1 * k * np.cbrt(100 * rho_l * concrete.fck)
    return step("v_Rd_c", v, "N/mm²", "shear strength with tension steel", concrete_shear_stress,
                formula="(0.15*eta_1 if light else 0.18)/gamma_C*k_d*(100*rho_l*f_ck)^(1/3)",
                light=concrete.lightweight, eta_1=concrete.eta_1, gamma_C=gamma_C, k_d=k,
                rho_l=rho_l, f_ck=concrete.fck)  # fmt: skip


@rule("EN 1992-1-1 (6.3N)", read_in(TNO), test=_TEST + "test_vertical_shear_has_a_least_value")
def least_shear_stress(k: Num, fck: Num) -> Num:
    """v_min = 0.035·k^1.5·√fck."""
    return 0.035 * k**1.5 * np.sqrt(fck)


@rule("EN 1992-1-1 11.6.1", recalled(), test="slab/test_rules.py::test_concrete")
def least_lightweight_shear_stress(k: Num, fck: Num, eta_1: Num) -> Num:
    """Lightweight concrete has v_min = 0.028·η_1·k^1.5·√fck."""
    return 0.028 * eta_1 * k**1.5 * np.sqrt(fck)


@rule(f"{EC4} 9.7.5", recalled(), test=_VERTICAL)
def rib_shear_resistance(v_Rd_c: Num, v_min: Num, b_0: Num, d_p: Num, b_s: Num) -> Num:
    """V_v,Rd is the greater of v_Rd,c and v_min, on the area b_0·d_p in each pitch b_s."""
    V = greatest(v_Rd_c, v_min) * (b_0 / b_s * d_p)
    return step("V_v_Rd", V, "kN/m", "vertical shear resistance", rib_shear_resistance,
                formula="max(v_Rd_c, v_min)*b_0*d_p/b_s",
                v_Rd_c=v_Rd_c, v_min=v_min, b_0=b_0, d_p=d_p, b_s=b_s)  # fmt: skip


def vertical_shear(slab: Slab, gamma_C: Num = 1.5, anchored: bool = False) -> Num:
    """V_v,Rd of the concrete ribs per mm of width. An `anchored` sheet is their tension steel."""
    (gamma_C,) = numbers(gamma_C)
    positive(gamma_C=gamma_C)
    concrete = slab.concrete
    note = "mean width of a concrete rib; the least if re-entrant"
    b_0 = step("b_0", slab.b_0, "mm", note, concrete_rib_width, how="from the profile")
    b_s, d_p, A_pe = slab.profile.pitch, slab.d_p, slab.net.A_pe
    k = shear_size_factor(d_p)
    rho_l = tension_steel_ratio(our_anchored_steel(A_pe, anchored), b_0 / b_s * d_p)
    if anchored:
        step("rho_l", rho_l, "", "the anchored sheet as tension steel", tension_steel_ratio,
             formula="min(A_pe*b_s/(b_0*d_p), 0.02)",
             A_pe=A_pe, b_s=b_s, b_0=b_0, d_p=d_p)  # fmt: skip
    else:
        step("rho_l", 0.0, "", "the sheet is not anchored", our_anchored_steel, how="taken as 0")
    v = concrete_shear_stress(concrete, k, rho_l, gamma_C)
    light = least_lightweight_shear_stress(k, concrete.fck, concrete.eta_1)
    v_min = pick(concrete.lightweight, light, least_shear_stress(k, concrete.fck))
    cited = least_lightweight_shear_stress if np.all(concrete.lightweight) else least_shear_stress
    step("v_min", v_min, "N/mm²", "with no anchored steel", cited,
         formula="(0.028*eta_1 if light else 0.035)*k_d^1.5*sqrt(f_ck)",
         light=concrete.lightweight, eta_1=concrete.eta_1, k_d=k, f_ck=concrete.fck)  # fmt: skip
    return rib_shear_resistance(v, v_min, b_0, d_p, b_s)
