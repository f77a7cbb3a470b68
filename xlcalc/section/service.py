"""Stiffness in service (EN 1993-1-3 7.1)."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from xlcalc.rules import our_rule, recalled, rule
from xlcalc.section.effective import Bending
from xlcalc.section.limits import checked_midline
from xlcalc.section.midline import Moments, Piece
from xlcalc.section.profile import Profile
from xlcalc.section.tested import tested_or
from xlcalc.working import Num, is_recording, numbers, one_of, pick, silent, step, within

CLAUSE = "EN 1993-1-3 7.1"
_LOWEST_STRESS = 1e-3
"""N/mm². Nothing buckles here, and the effective widths are still finite."""
_STRESSES = np.linspace(0.1, 1.0, 256) ** 2
"""Parts of f_yb at which a stiffness curve is calculated: closest where buckling sets in."""
_CURVE = np.linspace(0.0, 1.0, 513)


@rule("EN 1993-1-3 (7.1)", recalled(), test="section/test_properties.py::test_stiffness_in_service")
def fictitious_inertia(I_gr: Num, I_eff: Num, sigma_gr: Num, sigma: Num) -> Num:
    """In service, I_fic = I_gr − (σ_gr/σ)·(I_gr − I_eff), and at least I_eff."""
    return I_gr - np.minimum(sigma_gr / sigma, 1.0) * (I_gr - I_eff)


@our_rule(
    "Embossments soften the sheet at any stress. Thinning the stiffeners is on the safe side",
    test="section/test_properties.py::test_embossments_soften_the_gross_section_too",
)
def our_gross_in_service(gross: Moments, bands: Moments, rho: Num) -> Moments:
    """In service, embossments reduce I_gr too, and stiffeners thin as at the ultimate state."""
    return gross.plus(bands, rho - 1)


def service_inertia(
    profile: Profile, t: Num, fyb: Num, M: Num, bending: str = "sagging", E: Num = 210000.0
) -> Num:
    """I_fic per mm of width, in a span whose largest service moment has the magnitude of `M`.

    Of several cuts through the embossments, the least stiff is taken for the whole span. A
    tested I_pos or I_neg takes its place.
    """
    one_of("bending", bending, "sagging", "hogging")
    name = "I_pos" if bending == "sagging" else "I_neg"
    return tested_or(profile.tested, name, partial(_inertia, profile, bending), t, fyb, M, E)


def _inertia(profile: Profile, bending: str, t: Num, fyb: Num, M: Num, E: Num) -> Num:
    line, steel = checked_midline(profile, t, fyb, E, 1.0, bending)
    M = abs(numbers(M)[0])
    analysis, cuts = Bending(line, steel, steel.fyb), line.cuts()
    with silent():
        M_el = analysis.worst_cut()[0].W * steel.fyb
    within("M_ser", M, None, M_el, "kNm/m", f"first yield, {CLAUSE}")
    lowest: Num = np.inf
    worst: Num = 0
    with silent():
        stresses = {cut: _stress_under(analysis, bands, M) for cut, bands in cuts.items()}
        for cut, bands in cuts.items():
            analysis.sigma_max = stresses[cut]
            I_fic = moment_and_inertia(analysis, bands)[1]
            worst, lowest = pick(I_fic < lowest, cut, worst), np.minimum(I_fic, lowest)
    if is_recording() and np.size(worst):
        cut = int(np.ravel(worst)[0])
        if len(cuts) > 2:
            step("cut", cut, "", "The least stiff cut", how="each cut is calculated")
        how = "corrected pass by pass until W_eff·sigma_max = M_ser"
        analysis.sigma_max = step("sigma_max", stresses[cut], "N/mm²", "Extreme fibre", how=how)
        moment_and_inertia(analysis, cuts[cut])
    return lowest


def stiffness_curve(
    profile: Profile, t: Num, fyb: Num, bending: str, E: Num
) -> tuple[Num, Num, Num]:
    """How the stiffness falls as the moment grows, up to first yield.

    Gives the moment at first yield, M/I_fic then, and I_fic at equal steps of M/I_fic up to that.
    `t`, `fyb` and `E` are columns, and each result has a row for each of their sections.
    """
    line, steel = checked_midline(profile, t, fyb, E, 1.0, bending)
    analysis = Bending(line, steel, steel.fyb * _STRESSES)
    with silent():
        cuts = [moment_and_inertia(analysis, bands) for bands in line.cuts().values()]
    M, I_fic = np.moveaxis(np.array(cuts), 0, 2)  # by result, section, cut, stress
    ratio = np.maximum.accumulate(M / I_fic, axis=-1)
    reach = ratio[..., -1].max(axis=1, keepdims=True)
    curves = [
        np.min([np.interp(top * _CURVE, x, y) for x, y in zip(xs, ys, strict=True)], axis=0)
        for top, xs, ys in zip(reach, ratio, I_fic, strict=True)
    ]
    return M[..., -1].min(axis=1, keepdims=True), reach, np.array(curves)


def moment_and_inertia(analysis: Bending, bands: Sequence[Piece]) -> tuple[Num, Num]:
    """The moment that brings one cut's extreme fibre to the analysis' stress, and I_fic then."""
    line, half = analysis.line, analysis.line.profile.pitch / 2
    z, reduction = analysis.settle(bands)
    section = analysis.section(analysis.one_pass(z, bands) if is_recording() else reduction)
    M = section.W * analysis.sigma_max
    gross = our_gross_in_service(line.gross, line.moments(bands), analysis.rho)
    I_gr = gross.central * line.t / half
    e_gr = line.shape.height - gross.z
    sigma_gr = M * e_gr / I_gr
    I_fic = fictitious_inertia(I_gr, section.I, sigma_gr, section.sigma_com)
    if is_recording():
        step(
            "I_gr", I_gr, "cm⁴/m", f"{CLAUSE}: gross section, less any embossments",
            how="summed along the midline" + ", by our rule with ρ·t where embossed" * bool(bands),
            rests_on=our_gross_in_service if bands else None,
        )  # fmt: skip
        step(
            "sigma_gr", sigma_gr, "N/mm²",
            f"{CLAUSE}: stress in the compressed flange, gross section",
            formula="M_ser*e_gr/I_gr*100", how="with e_gr from the gross centroid to that flange",
            M_ser=(M, "kNm/m"), e_gr=e_gr, I_gr=(I_gr, "cm⁴/m"),
        )  # fmt: skip
        step(
            "I_fic", I_fic, "cm⁴/m", "I_gr − σ_gr/σ_com·(I_gr − I_eff)", fictitious_inertia,
            formula="I_gr - min(sigma_gr/sigma_com, 1)*(I_gr - I_eff)", how="with I_eff per metre",
            I_gr=(I_gr, "cm⁴/m"), I_eff=(section.I, "cm⁴/m"), sigma_gr=sigma_gr,
            sigma_com=section.sigma_com,
        )  # fmt: skip
    return M, I_fic


def _stress_under(analysis: Bending, bands: Sequence[Piece], M: Num) -> Num:
    """The extreme fibre's stress under `M`, approached from above, which is the safe side."""
    sigma = analysis.steel.fyb + 0 * M
    for _ in range(80):
        analysis.sigma_max = sigma
        W = analysis.section(analysis.settle(bands)[1]).W
        lower = np.maximum(M / W, _LOWEST_STRESS)
        moving = abs(lower - sigma) > 1e-7 * sigma
        if not moving.any():
            break
        sigma = pick(moving, lower, sigma)
    return sigma
