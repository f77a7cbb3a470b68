"""Resistances from Ramsden and Segerlind, Light Gauge Structural Panel for Composite Flooring.

These are rules of 1986 for the BLK 300/80 panel, which has a flat soffit. Areas, forces and
moments are per mm of width, so the paper's b is 1.
"""

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.sources import Source
from xlcalc.working import Num, least, numbers, pick, positive, require, step, within

PAPER = "Ramsden and Segerlind"
RAMSDEN = Source(
    PAPER, "*Light Gauge Structural Panel for Composite Flooring*, IABSE Reports, volume 49 (1986)"
)
NO_RANGE = "The paper states no range"
REFUSALS = "slab/test_ramsden.py::test_refusals"
_TESTED = f"the slabs tested by {PAPER}"
_ES_EPS_CU = 700.0
"""E_s·ε_cu in N/mm², as eq. 4.10 has it."""
_MOMENT = "slab/test_ramsden.py::test_moment_is_strain_compatibility_with_steel_that_yields"
_SECTION_4_3 = read_in(RAMSDEN, at="Section 4.3. The M_d of Table 2 is from another model")


@our_rule(NO_RANGE, test=REFUSALS)
def our_ramsden_shear_range(A_s: Num, d: Num, L_s: Num, f_ct: Num) -> None:
    """The shear formula holds only for the A_s, d, L_s and f_ct that the paper's tests cover."""
    within("A_s", A_s, 2.1, 2.6, "cm²/m", "m and k belong to one panel, tested with 23.3 cm²/m")
    within("d", d, 107.0, 277.0, "mm", _TESTED)
    within("L_s", L_s, 390.0, 1800.0, "m", _TESTED)
    within("L_s/d", L_s / d, 3.2, 11.0, "", _TESTED)
    within("f_ct", f_ct, None, 2.3, "N/mm²", _TESTED)
    note = f"in mm²/N; the line through {_TESTED}"
    within("A_s/(b·L_s·f_ct)", A_s / (L_s * f_ct), 0.6e-3, 2.8e-3, "", note)


@rule(
    f"{PAPER} (4.6)", reproduced(RAMSDEN, at="Table 2, with an inferred A_s"),
    test="slab/test_ramsden.py::test_table_2_shear_within_the_rounding_of_the_print",
)  # fmt: skip
def ramsden_shear(A_s: Num, d: Num, L_s: Num, f_ct: Num, gamma_n: Num = 1.0) -> Num:
    """V_d = (0.8·d/γn)·(m·A_s/L_s + k·b·f_ct), with m = 229 N/mm² and k = 0.093.

    >>> print(f"{ramsden_shear(2100 / 900, 177, 600, 2.26) * 900 / 1e3:.1f} kN")
    140.3 kN
    """
    A_s, d, L_s, f_ct, gamma_n = numbers(A_s, d, L_s, f_ct, gamma_n)
    positive(f_ct=f_ct)
    our_ramsden_shear_range(A_s, d, L_s, f_ct)
    within("gamma_n", gamma_n, 1.0, None)
    note, how = "90% of the mean of 21 tests", "given in the paper"
    m = step("m", 229.0, "N/mm²", f"from (4.5), {note}", ramsden_shear, how=how)
    k = step("k", 0.093, "", f"from (4.4), {note}", ramsden_shear, how=how)
    V_d = 0.8 * d / gamma_n * (m * A_s / L_s + k * f_ct)
    return step("V_d", V_d, "kN/m", "shear resistance", ramsden_shear,
                formula="0.8*d/gamma_n*(m*A_s/L_s + k*f_ct)",
                d=d, gamma_n=gamma_n, m=m, A_s=A_s, L_s=L_s, k=k, f_ct=f_ct)  # fmt: skip


@rule(f"{PAPER} (4.10)", _SECTION_4_3, test=_MOMENT)
def ramsden_balanced_ratio(d: Num, h_s: Num, f_ty: Num, f_cc: Num) -> Num:
    """A slab is over-reinforced if A_s/(b·d) is above ρ_b = (h_s/d)·(f_cc/f_ty)/(1 + f_ty/700).

    The paper does not define h_s. We read it as the depth of concrete above the sheet.
    """
    rho_b = h_s / d * f_cc / f_ty / (1 + f_ty / _ES_EPS_CU)
    note = "the slab is over-reinforced if ρ is above this"
    return step("rho_b", rho_b, "", note, ramsden_balanced_ratio,
                formula="h_s/d*(f_cc/f_ty)/(1 + f_ty/700)",
                h_s=h_s, d=d, f_cc=f_cc, f_ty=f_ty)  # fmt: skip


@rule(f"{PAPER} (4.9)", _SECTION_4_3, test=_MOMENT)
def ramsden_elastic_block(rho: Num, f_cc: Num) -> Num:
    """η = (√(4·β + β²) − β)/2, with β = E_s·ε_cu·ρ/f_cc. We take E_s·ε_cu = 700 from (4.10)."""
    beta = _ES_EPS_CU * rho / f_cc
    step("beta", beta, "", "with Es·εcu = 700 N/mm²", ramsden_elastic_block,
         formula="700*rho/f_cc", rho=rho, f_cc=f_cc)  # fmt: skip
    return step("eta", (np.sqrt(4 * beta + beta**2) - beta) / 2, "", "", ramsden_elastic_block,
                formula="(sqrt(4*beta + beta^2) - beta)/2", beta=beta)  # fmt: skip


@rule(f"{PAPER} (4.7), (4.8)", _SECTION_4_3, test=_MOMENT)
def ramsden_block_moment(block: Num, d: Num, f_cc: Num) -> Num:
    """M_d = f_cc·b·d²·η·(1 − η/2). Up to ρ_b, ω = ρ·f_ty/f_cc takes the place of η."""
    note = "η_d is ω up to ρ_b, and above it the lesser of η and ω"
    return step("M_d", f_cc * d**2 * block * (1 - block / 2), "kNm/m", note, ramsden_block_moment,
                formula="f_cc*d^2*eta_d*(1 - eta_d/2)", f_cc=f_cc, d=d, eta_d=block)  # fmt: skip


@our_rule("Just past ρ_b, (4.8) would stress the steel beyond f_ty", test=_MOMENT)
def our_ramsden_block(eta: Num, omega: Num) -> Num:
    """Equation (4.7) caps (4.8): the block η is no deeper than the ω of steel that yields."""
    return least(eta, omega)


@our_rule(NO_RANGE, test=REFUSALS)
def our_ramsden_moment_range(x: Num, h_s: Num) -> None:
    """The stress block lies above the sheet."""
    within("x", x, None, h_s, "mm", "the compressed concrete must lie above the sheet")


def ramsden_moment(A_s: Num, d: Num, h_s: Num, f_ty: Num, f_cc: Num) -> Num:
    """The sagging resistance M_d of eqs. 4.7 to 4.10, in Nmm/mm, from design strengths.

    `h_s` is the depth of concrete above the sheet.
    """
    A_s, d, h_s, f_ty, f_cc = numbers(A_s, d, h_s, f_ty, f_cc)
    positive(A_s=A_s, d=d, h_s=h_s, f_ty=f_ty, f_cc=f_cc)
    require(
        h_s <= d,
        "h_s is {h_s:g} mm; the top of the sheet cannot lie below its centroid, at d = {d:g} mm",
        Cause(Refusal.RANGE, "h_s"), h_s=h_s, d=d,
    )  # fmt: skip
    within("f_cc", f_cc, None, 50.0, "N/mm²", "stronger concrete crushes before 3.5‰")
    rho = step("rho", A_s / d, "", "steel ratio", ramsden_balanced_ratio,
               formula="A_s/d", A_s=A_s, d=d)  # fmt: skip
    rho_b = ramsden_balanced_ratio(d, h_s, f_ty, f_cc)
    eta = ramsden_elastic_block(rho, f_cc)
    omega = step("omega", rho * f_ty / f_cc, "", "η of steel that yields, as in (4.7)",
                 formula="rho*f_ty/f_cc", rho=rho, f_ty=f_ty, f_cc=f_cc)  # fmt: skip
    block = pick(rho <= rho_b, omega, our_ramsden_block(eta, omega))
    our_ramsden_moment_range(block * d, h_s)
    return ramsden_block_moment(block, d, f_cc)
