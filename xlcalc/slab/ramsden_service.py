"""First crack and short-term deflection under two line loads (Ramsden and Segerlind, 4.4 to 4.6).

The slab is a solid rectangle, simply supported, with a load P at L_s from each support. All is per
mm of width, and without partial factors.
"""

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.plausible import at_most
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.slab.ramsden import NO_RANGE, PAPER, RAMSDEN, REFUSALS
from xlcalc.working import Num, numbers, one_of, positive, require, step, within

_READ = read_in(RAMSDEN, at="Sections 4.4 to 4.6")
_TEST = "slab/test_ramsden.py::test_deflections_and_first_crack_from_the_transformed_section"


@rule(f"{PAPER} (4.16)", _READ, test=_TEST)
def ramsden_uncracked_axis(A_s: Num, d: Num, H: Num, alpha: Num) -> Num:
    """x = ((α − 1)·A_s·d + b·H²/2)/((α − 1)·A_s + b·H), with α = E_s/E_c."""
    added = (alpha - 1) * A_s
    x = (added * d + H**2 / 2) / (added + H)
    return step("x", x, "mm", "uncracked axis", ramsden_uncracked_axis,
                formula="((alpha - 1)*A_s*d + H^2/2)/((alpha - 1)*A_s + H)",
                alpha=alpha, A_s=A_s, d=d, H=H)  # fmt: skip


@rule(f"{PAPER} (4.17)", _READ, test=_TEST)
def ramsden_uncracked_inertia(A_s: Num, I_s: Num, d: Num, H: Num, alpha: Num, x: Num) -> Num:
    """I_id = b·H³/12 + b·H·(x − H/2)² + (α − 1)·A_s·(d − x)² + α·I_s."""
    I_id = H**3 / 12 + H * (x - H / 2) ** 2 + (alpha - 1) * A_s * (d - x) ** 2 + alpha * I_s
    return step("I_id", I_id, "cm⁴/m", "uncracked, in concrete", ramsden_uncracked_inertia,
                formula="H^3/12 + H*(x - H/2)^2 + (alpha - 1)*A_s*(d - x)^2 + alpha*I_s",
                H=H, x=x, alpha=alpha, A_s=A_s, d=d, I_s=I_s)  # fmt: skip


@rule(f"{PAPER} (4.18)", _READ, test=REFUSALS)
def ramsden_soffit_stress(M: Num, I_id: Num, H: Num, x: Num) -> Num:
    """σ_cb = M·(H − x)/I_id."""
    return M * (H - x) / I_id


@rule(f"{PAPER} (4.21)", _READ, test=_TEST)
def ramsden_cracking_moment(f_cb: Num, I_id: Num, H: Num, x: Num) -> Num:
    """M_cr = σ_cb·I_id/(H − x), with σ_cb at the concrete's strength in bending."""
    M_cr = f_cb * I_id / (H - x)
    return step("M_cr", M_cr, "kNm/m", "cracking moment", ramsden_cracking_moment,
                formula="f_cb*I_id/(H - x)", f_cb=f_cb, I_id=I_id, H=H, x=x)  # fmt: skip


@rule(f"{PAPER} (4.12)", _READ, test=_TEST)
def ramsden_load_moment(P: Num, L_s: Num) -> Num:
    """Between the two loads, M = P·L_s."""
    return step("M", P * L_s, "kNm/m", "between the loads", ramsden_load_moment,
                formula="P*L_s", P=P, L_s=(L_s, "m"))  # fmt: skip


@our_rule("The paper does not say how to find x and σ_s in (4.15)", test=_TEST)
def our_ramsden_cracked_section(M: Num, A_s: Num, d: Num, alpha: Num) -> tuple[Num, Num]:
    """x and σ_s are those of the elastic cracked section, with the steel at its centroid."""
    x = alpha * A_s * (np.sqrt(1 + 2 * d / (alpha * A_s)) - 1)
    note = "elastic cracked section, with the steel at its centroid"
    step("x_cracked", x, "mm", note, our_ramsden_cracked_section,
         formula="alpha*A_s*(sqrt(1 + 2*d/(alpha*A_s)) - 1)",
         alpha=alpha, A_s=A_s, d=d)  # fmt: skip
    return x, M / (A_s * (d - x / 3))


@rule(f"{PAPER} (4.15)", _READ, test=_TEST)
def ramsden_cracked_curvature(sigma_s: Num, E_s: Num, d: Num, x: Num) -> Num:
    """A cracked slab has κ = σ_s/(E_s·(d − x))."""
    kappa = sigma_s / (E_s * (d - x))
    return step("kappa", kappa, "1/m", "cracked curvature", ramsden_cracked_curvature,
                formula="sigma_s/(E_s*(d - x))", sigma_s=sigma_s, E_s=E_s, d=d, x=x)  # fmt: skip


@our_rule("Equation (4.19) divides the concrete's stress by the steel's modulus", test=_TEST)
def our_ramsden_uncracked_curvature(M: Num, E_c: Num, I_id: Num) -> Num:
    """An uncracked slab has κ = M/(E_c·I_id), which is (4.13), in place of (4.19)."""
    note = f"{PAPER} (4.13), for the misprinted (4.19)"
    return step("kappa", M / (E_c * I_id), "1/m", note, our_ramsden_uncracked_curvature,
                formula="M/(E_c*I_id)", M=M, E_c=E_c, I_id=I_id)  # fmt: skip


@rule(f"{PAPER} (4.14)", _READ, test=_TEST)
def ramsden_midspan_deflection(kappa: Num, span: Num, L_s: Num) -> Num:
    """y = κ·(3·L² − 4·L_s²)/24."""
    y = kappa * (3 * span**2 - 4 * L_s**2) / 24
    return step("y", y, "mm", "at mid-span, without creep or slip", ramsden_midspan_deflection,
                formula="kappa*(3*L^2 - 4*L_s^2)/24", kappa=kappa, L=span, L_s=L_s)  # fmt: skip


@rule(f"{PAPER} (4.22)", _READ, test=_TEST)
def ramsden_cracking_load(
    span: Num, L_s: Num, A_s: Num, I_s: Num, d: Num, depth: Num, E_c: Num, f_cb: Num, q: Num,
    E_s: Num = 210_000.0,
) -> Num:  # fmt: skip
    """At the first crack each line load is (M_cr − q·L²/8)/L_s.

    It is in N/mm. The soffit cracks at `f_cb`, and `q` is the uniform load.
    """
    span, L_s, A_s, I_s, d, depth, E_c, f_cb, q, E_s = numbers(
        span, L_s, A_s, I_s, d, depth, E_c, f_cb, q, E_s
    )
    positive(f_cb=f_cb)
    within("q", q, 0.0, None, "kN/m²")
    our_ramsden_service_range(span, L_s, A_s, I_s, d, depth, E_c, E_s)
    alpha = E_s / E_c
    x = ramsden_uncracked_axis(A_s, d, depth, alpha)
    I_id = ramsden_uncracked_inertia(A_s, I_s, d, depth, alpha, x)
    M_cr = ramsden_cracking_moment(f_cb, I_id, depth, x)
    M_q = q * span**2 / 8
    within("M_q", M_q, None, M_cr, "kNm/m", "q·L²/8 alone must not crack the slab")
    return step("P_crack", (M_cr - M_q) / L_s, "kN/m", "each line load", ramsden_cracking_load,
                formula="(M_cr - q*L^2/8)/L_s",
                M_cr=(M_cr, "kNm/m"), q=(q, "kN/m²"), L=(span, "m"), L_s=(L_s, "m"))  # fmt: skip


def ramsden_deflection(
    P: Num, span: Num, L_s: Num, A_s: Num, I_s: Num, d: Num, depth: Num, E_c: Num,
    section: str = "cracked", E_s: Num = 210_000.0,
) -> Num:  # fmt: skip
    """The midspan deflection in mm from the two loads alone, "cracked" or "uncracked" all over."""
    one_of("section", section, "cracked", "uncracked")
    P, span, L_s, A_s, I_s, d, depth, E_c, E_s = numbers(P, span, L_s, A_s, I_s, d, depth, E_c, E_s)
    within("P", P, 0.0, None, "kN/m")
    our_ramsden_service_range(span, L_s, A_s, I_s, d, depth, E_c, E_s)
    alpha = E_s / E_c
    M = ramsden_load_moment(P, L_s)
    x, sigma_s = our_ramsden_cracked_section(M, A_s, d, alpha)
    within("sigma_s", sigma_s, None, 350.0, "N/mm²", "cracked, the paper's steel must not yield")
    if section == "cracked":
        kappa = ramsden_cracked_curvature(sigma_s, E_s, d, x)
    else:
        x = ramsden_uncracked_axis(A_s, d, depth, alpha)
        I_id = ramsden_uncracked_inertia(A_s, I_s, d, depth, alpha, x)
        note = f"{PAPER} (4.18); ordinary concrete has cracked by then, and most of it sooner"
        within("sigma_cb", ramsden_soffit_stress(M, I_id, depth, x), None, 6.0, "N/mm²", note)
        kappa = our_ramsden_uncracked_curvature(M, E_c, I_id)
    return ramsden_midspan_deflection(kappa, span, L_s)


@our_rule(NO_RANGE, test=REFUSALS)
def our_ramsden_service_range(
    span: Num, L_s: Num, A_s: Num, I_s: Num, d: Num, depth: Num, E_c: Num, E_s: Num
) -> None:
    """Cracking and deflection are for slabs 130 to 300 mm deep, with L_s at most half the span."""
    positive(span=span, L_s=L_s, A_s=A_s, d=d, E_c=E_c, E_s=E_s)
    within("I_s", I_s, 0.0, None, "cm⁴/m")
    within("depth", depth, 130.0, 300.0, "mm", f"the slabs tested by {PAPER}")
    message = "d is {d:g} mm; it must be less than the depth, {H:g} mm"
    require(d < depth, message, Cause(Refusal.RANGE, "d"), d=d, H=depth)
    # No shape that lies within the slab has more.
    at_most("I_s", I_s, A_s * d * (depth - d), "cm⁴/m", "this A_s, d and depth", "Is it in mm⁴/mm?")
    within("L_s", L_s, None, span / 2, "m", "half the span")
    within("alpha", E_s / E_c, 1.0, None, "", "Es/Ec")
