"""The working of a stiffened flange's critical stress, from the values that `flange` found."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlcalc.rules import RuleFunction
from xlcalc.section import flange_rules as rules
from xlcalc.section.buckling import Steel, recorded_rho
from xlcalc.section.midline import Midline
from xlcalc.working import Num, step

_RESTRAINT = "rotational restraint by the webs"


class Lines:
    """Steps whose formulas may use the values given, and every earlier step. `tag` ends symbols."""

    def __init__(self, tag: str, **values: Num) -> None:
        self.tag, self.values = tag, values

    def add(
        self, symbol: str, value: Num, unit: str, note: str, rule: RuleFunction | None,
        formula: str = "", **more: Any,
    ) -> None:  # fmt: skip
        """Record a step. `more` is passed to `step`."""
        step(symbol + self.tag, value, unit, note, rule, formula=formula, **self.values | more)
        self.values[symbol] = value

    def one_stiffener(
        self, line: Midline, restrained: bool, l_b: Num, k_wo: Num, k_w: Num, sigma_cr: Num
    ) -> None:
        """From the half-wave to σ_cr,s, with one central stiffener."""
        if restrained:
            formula = "3.07*(I_s*b_p^2*(2*b_p + 3*b_s)/t^3)^0.25"
            self.add("l_b", l_b, "mm", "half-wave", rules.l_b_one_stiffener, formula)
            self._slant_height(line)
            formula = "sqrt((s_w + 2*(2*b_p + b_s))/(s_w + 0.5*(2*b_p + b_s)))"
            self.add("k_wo", k_wo, "", "for a long half-wave", rules.k_wo_one_stiffener, formula)
        self._restraint(restrained, k_w)
        self.add(
            "sigma_cr_s", sigma_cr, "N/mm²", "critical stress, one stiffener",
            rules.sigma_cr_one_stiffener, "4.2*k_w*E/A_s*sqrt(I_s*t^3/(4*b_p^2*(2*b_p + 3*b_s)))",
        )  # fmt: skip

    def widths_of_two(
        self, b_p1: Num, b_p2: Num, b_e: Num, b_1: Num, taken_as_narrow: bool
    ) -> None:
        """b_e and b_1. A pair of V-shaped grooves is `taken_as_narrow`, however wide."""
        self.values |= {"b_p_1": b_p1, "b_p_2": b_p2}
        ours: dict[str, Any] = {}
        if taken_as_narrow and np.any(self.values["b_r"] > np.minimum(b_p1, b_p2)):
            how = "by our rule with no increase of b_p beside a wide V-shaped groove"
            ours = {"how": how, "rests_on": rules.our_narrow_grooves}
        rule, note = rules.widths_two_stiffeners, "developed width of the flange"
        self.add("b_e", b_e, "mm", note, rule, "2*b_p_1 + b_p_2 + 2*b_s", **ours)
        note = "from the web to the middle of the stiffener, which is b_r wide in plan"
        self.add("b_1", b_1, "mm", note, rule, "b_p_1 + 0.5*b_r")

    def two_stiffeners(
        self, line: Midline, restrained: bool, l_b: Num, k_wo: Num, k_w: Num, sigma_cr: Num
    ) -> None:
        """From the half-wave to σ_cr,s, with a pair of stiffeners."""
        if restrained:
            formula = "3.65*(I_s*b_1^2*(3*b_e - 4*b_1)/t^3)^0.25"
            self.add("l_b", l_b, "mm", "half-wave", rules.l_b_two_stiffeners, formula)
            self._slant_height(line)
            formula = (
                "sqrt((2*b_e + s_w)*(3*b_e - 4*b_1)/(b_1*(4*b_e - 6*b_1) + s_w*(3*b_e - 4*b_1)))"
            )
            self.add("k_wo", k_wo, "", "for a long half-wave", rules.k_wo_two_stiffeners, formula)
        self._restraint(restrained, k_w)
        self.add(
            "sigma_cr_s", sigma_cr, "N/mm²", "critical stress, two stiffeners",
            rules.sigma_cr_two_stiffeners, "4.2*k_w*E/A_s*sqrt(I_s*t^3/(8*b_1^2*(3*b_e - 4*b_1)))",
        )  # fmt: skip

    def _slant_height(self, line: Midline) -> None:
        drawn = line.between_midpoints(line.shape.web.start, line.shape.web.stop)
        self.add("s_w", line.s_w, "mm", "Slant height of the web", None, **drawn)

    def _restraint(self, restrained: bool, k_w: Num) -> None:
        if not restrained:
            self.add(
                "k_w", k_w, "", _RESTRAINT, rules.k_w_in_compression, how="none in compression"
            )
            return
        formula = "k_wo if l_b/s_w >= 2 else min(k_wo - (k_wo - 1)*(2*l_b/s_w - (l_b/s_w)^2), k_wo)"
        self.add("k_w", k_w, "", _RESTRAINT, rules.k_w_in_bending, formula)

    def many_stiffeners(self, inertias: Sequence[Num], b_e: Num, sigma_cr: Num) -> None:
        """σ_cr,s of a flange with three or more stiffeners, whose I_s are the `inertias`."""
        rule = rules.sigma_cr_many_stiffeners
        self.add(
            "I_s", sum(inertias), "mm⁴", f"sum for the {len(inertias)} stiffeners", rule,
            "sum(I_si)", I_si=list(inertias), rests_on=rules.our_midline_inertia,
            how="each with 15·t each side, and by our rule without the sheet's own t³/12",
        )  # fmt: skip
        how = "the sum of its notional widths"
        self.add("b_e", b_e, "mm", "developed width of the flange", rule, how=how)
        formula = "1.8*E*sqrt(I_s*t/(b_0^2*b_e^3)) + 3.6*E*t^2/b_0^2"
        self.add("sigma_cr_s", sigma_cr, "N/mm²", "critical stress of the flange", rule, formula)

    def whole_flange(
        self, steel: Steel, sigma: Num, sigma_cr: Num, lambda_p: Num, rho: Num
    ) -> None:
        """The thickness that such a flange keeps."""
        rule = rules.sigma_cr_many_stiffeners
        self.add(
            "lambda_p_f", lambda_p, "", "slenderness of the whole flange", rule,
            "sqrt(f_yb/sigma_cr)", f_yb=steel.fyb, sigma_cr=sigma_cr,
        )  # fmt: skip
        whole = recorded_rho(lambda_p, steel, sigma, f"_f{self.tag}")
        self.add(
            "rho_flange", rho, "", "A_eff/(b_e·t), at most what local buckling of the flats leaves",
            rule, "min(rho_f, 1 - b_lost/b_e)", rho_f=whole,
            rests_on=rules.our_local_limit if np.any(rho < whole) else None,
        )  # fmt: skip
        note = "thickness of the whole flange"
        self.add("t_red", rho * self.values["t"], "mm", note, rule, "rho_flange*t")
