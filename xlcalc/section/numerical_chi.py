"""The profile option `numerical_buckling`: χd from finite strips (EN 1993-1-3 5.5.1)."""

from collections.abc import Sequence

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.section.buckling import USUAL_E
from xlcalc.section.midline import Midline
from xlcalc.section.numerical import Critical, minima, warn_of_shoulder
from xlcalc.sources import BACKGROUND, Source
from xlcalc.working import Num, StepCode, greatest, is_recording, pick, require, step

SCIA_SHAPE = Source(
    "SCIA effective shape",
    "SCIA Engineer help, *Advanced Procedure for Effective Shape Calculation*, <http://kc.scia.net/"
    "Help/steel/code_checks__inc._fire_resistance_/tb_steel_uls/en/advanced_procedure.htm>",
)
_TESTS = "strips/test_numerical_option.py::"


@rule(
    "EN 1993-1-3 5.5.1(7)",
    read_in(SCIA_SHAPE, at="step 3, at second hand. Effective widths keep their formulas"),
    test=_TESTS + "test_chi_d_takes_the_numerical_stress",
)
def numerical_stresses(
    line: Midline, E: Num, compression: bool, formulas: Sequence[Num]
) -> list[Num]:
    """With `numerical_buckling`, each χd is for the lowest distortional stress of the gross
    section, in place of σ_cr,s, σ_cr,sa or σ_cr,mod.

    `formulas` has those stresses: for each compressed flange with stiffeners, then for the web's.
    """
    shape = line.shape
    flanges = [f for f in (shape.top, shape.bottom)[: 1 + compression] if f.count]
    kept = [our_whole_flange(flange.count) for flange in flanges]
    kept += [False] * (len(formulas) - len(kept))
    if any(kept):
        note = "three or more stiffeners have no χd, so their flange keeps its formula"
        step("numerical_buckling", "not in the flange", "", note, our_whole_flange)
    if all(kept):
        return list(formulas)
    our_formulas_for_grispe(bool(line.profile.embossments), any(f.outward for f in flanges))
    bending = "compression" if compression else "hogging" if line.turned else "sagging"
    own, rib = (minima(line.profile, line.t, kind, bending) for kind in ("distortional", "rib"))
    a, stress = our_lower_minimum(own, rib)
    stress = stress * E / USUAL_E
    share = None if compression or flanges else our_stress_at_web_stiffener(line)
    used = stress if share is None else stress * share
    if is_recording() and np.size(used):
        _record(line, bending, E, a, stress, share, bool(np.any(rib.stress < own.stress)))
    return [
        formula if keep else our_formula_without_minimum(used, formula)
        for formula, keep in zip(formulas, kept, strict=True)
    ]


@our_rule(
    "Swaying ribs distort the section too, and no other check covers them",
    test=_TESTS + "test_a_lower_minimum_of_swaying_ribs_holds",
)
def our_lower_minimum(distortional: Critical, rib: Critical) -> Critical:
    """Where whole ribs sway at a lower minimum than the distortional one, χd takes that."""
    lower = rib.stress < distortional.stress
    return Critical(
        *(pick(lower, one, other) for one, other in zip(rib, distortional, strict=True))
    )


@our_rule(
    "Its formula gives under half of the elastic stress, and goes with ρ, not with χd",
    test=_TESTS + "test_a_flange_with_three_stiffeners_keeps_its_formula",
)
def our_whole_flange(count: int) -> bool:
    """A flange with three or more stiffeners keeps its formula, also with `numerical_buckling`."""
    return count > 2


@our_rule(
    "Their rules were calibrated with the formulas, and an embossed deck would pass its tests",
    BACKGROUND,
    test=_TESTS + "test_it_is_refused_where_the_method_was_calibrated_with_the_formulas",
)
def our_formulas_for_grispe(embossed: bool, outward: bool) -> None:
    """`numerical_buckling` is refused with embossments, and with an outward stiffener in
    compression."""
    require(
        not (embossed or outward),
        "numerical buckling stresses can't be used with embossments or an outward stiffener in "
        "compression: their rules were calibrated with the standard's formulas",
        Cause(Refusal.RANGE, "numerical_buckling"),
    )


@our_rule(
    "Like σ_cr,sa, it is then the stress in the stiffener. σ_cr,s and σ_cr,mod are the flange's",
    test=_TESTS + "test_web_stiffeners_alone_take_the_stress_at_the_highest",
)
def our_stress_at_web_stiffener(line: Midline) -> Num:
    """Where only the web has stiffeners in bending, the numerical stress is taken at the most
    compressed of them, on the gross section.

    Gives that stress as a part of the flange's, or 0 if it is tension.
    """
    shape, (above, below) = line.shape, line.shape.web_flats[:2]
    z = (shape.points[above + 1].z + shape.points[below].z) / 2
    return greatest((z - line.gross.z) / (shape.height - line.gross.z), 0.0)


@our_rule(
    "The formula is a method of the standard in its own right, and a shoulder of the curve has no "
    "one value",
    test=_TESTS + "test_without_a_minimum_the_formula_holds_and_the_working_says_so",
)
def our_formula_without_minimum(numerical: Num, formula: Num) -> Num:
    """Where finite strips find no distortional minimum, a stiffener keeps its formula's σ_cr."""
    return pick(numerical > 0, numerical, formula)


def _record(
    line: Midline, bending: str, E: Num, a: Num, stress: Num, share: Num, sways: bool
) -> None:
    """Warnings reach the working of a whole member, so the user sees there which stress held."""
    symbol, found = "numerical_buckling", stress * (1.0 if share is None else share) > 0
    if not np.all(found):
        note = f"no compressed stiffener has a distortional minimum in {bending}; the formulas hold"
        step(symbol, "not used", "", note, our_formula_without_minimum, StepCode.WARNING)
        return
    note = f"χd in {bending} is from finite strips, which can give more than a test would"
    step(symbol, "used", "", note, numerical_stresses, StepCode.WARNING)
    kind = "minimum of swaying ribs" if sways else "distortional minimum"
    how = f"by finite strips, the lowest {kind}, at {np.ravel(a)[0]:.0f} mm"
    taken = "critical stress in place of the formulas"
    note = taken if share is None else "critical stress at the compressed flange"
    cited = our_lower_minimum if sways else numerical_stresses
    step("sigma_cr_num", stress, "N/mm²", note, cited, how=how)
    if share is not None:
        rule, how = our_stress_at_web_stiffener, "on the gross section"
        step("beta_g", share, "", "stress at the web stiffener over the flange's", rule, how=how)
        step(
            "sigma_cr_num_w", stress * share, "N/mm²", taken, rule,
            formula="beta_g*sigma_cr_num", beta_g=share, sigma_cr_num=stress,
        )  # fmt: skip
    warn_of_shoulder(line.profile, line.t, "distortional", bending, E)
