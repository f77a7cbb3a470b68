"""The gross section, with rounded corners and without embossments."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.section.midline import Midline, kept_midline
from xlcalc.section.parts import Parts, summed
from xlcalc.section.profile import Profile
from xlcalc.section.tested import tested_or
from xlcalc.sources import EMBOSSMENTS, OUTWARD
from xlcalc.working import Num, is_recording, numbers, positive, silent, step


@dataclass(frozen=True)
class GrossSection:
    """Per mm of width: area, centroid above the bottom flange, second moment of area."""

    A: Num
    z_G: Num
    I: Num  # noqa: E741
    _coated: Num = field(default=1.0, kw_only=True, repr=False)
    """The thickness that is weighed, over that of the core."""

    @property
    def i(self) -> Num:
        """Radius of gyration."""
        return (self.I / self.A) ** 0.5

    @property
    def weight(self) -> Num:
        """The weight at 78.5 kN/m³, in N/mm² of sheet: the core and any `coating_in_weight`."""
        return self.A * self._coated * 78.5e-6


@our_rule(
    "Zinc is a tenth lighter than steel, which is 0.5% of a usual sheet's weight",
    test="udfs/functions/test_coating_in_weight.py::test_the_weight_is_that_of_the_coated_thickness",
)
def our_coated_weight(t: Num, coating: float) -> Num:
    """A coating weighs as much as steel, so it raises the core's weight by (t + coating)/t."""
    return 1 + coating / t


def weight_note(profile: Profile) -> str:
    """What the working says of a calculated weight."""
    coating = f" and {profile.coating_in_weight:g} mm of coating" * bool(profile.coating_in_weight)
    return f"Weight of the steel core{coating}, at 78.5 kN/m³"


def weight_formula(profile: Profile, t: Num, A: Num) -> dict[str, Any]:
    """For `step`, the formula of the weight of a gross area `A` per mm of width."""
    coating = profile.coating_in_weight
    return {
        "formula": "78.5*A_g*(t + t_coat)/t/10^4" if coating else "78.5*A_g/10^4",
        "how": "with A_g in cm²/m", "rests_on": our_coated_weight if coating else None,
        "A_g": (A, "cm²/m"), "t": t, "t_coat": coating,
    }  # fmt: skip


def gross_section(profile: Profile, t: Num) -> GrossSection:
    """The gross properties at the core thickness `t` (EN 1993-1-3 5.1)."""
    (t,) = numbers(t)
    positive(t=t)
    return gross_of(kept_midline(profile, t, False))


def listed_gross_section(profile: Profile, t: Num) -> GrossSection:
    """`gross_section`, with a list of its parts in the working."""
    (t,) = numbers(t)
    positive(t=t)
    return gross_of(kept_midline(profile, t, False), listed=True)


def sheet_weight(profile: Profile, t: Num) -> Num:
    """The weight of the sheet in N/mm²: a declared g, or else the calculated one."""

    def of_core(t: Num, _: None) -> Num:
        with silent():
            gross = gross_section(profile, t)
        formula = weight_formula(profile, t, gross.A)
        return step("g_sheet", gross.weight, "kN/m²", weight_note(profile), **formula)

    return tested_or(profile.tested, "g", of_core, t, None)


@rule(
    "EN 1993-1-3 5.1",
    reproduced(EMBOSSMENTS, OUTWARD, at="Table 2.1"),
    test="validation/test_published_values.py::test_the_value_is_within_its_tolerance",
)
def gross_of(line: Midline, listed: bool = False) -> GrossSection:
    """The gross section follows the midline, with its rounded corners.

    The centroid is given the right way up, also for a midline that is turned over. The working
    has its parts only if they are to be `listed`.
    """
    z = line.shape.height - line.gross.z if line.turned else line.gross.z
    A, I_g = line.gross.L * line.t, line.gross.central * line.t
    if is_recording():
        parts = Parts.of_all(line) if listed and np.size(A) == 1 else None
        if parts:
            parts.record("Gross section of half a pitch", "", "z_G")
        step("A_g", A, "mm²", "gross area of half a pitch", gross_of, **summed(parts, "area"))
        step("z_G", z, "mm", "Gross centroid above the bottom flange", **summed(parts, "centroid"))
        step("I_g", I_g, "mm⁴", "Gross second moment of half a pitch", **summed(parts, "inertia"))
    half = line.profile.pitch / 2
    coated = our_coated_weight(line.t, line.profile.coating_in_weight)
    return GrossSection(A / half, z, I_g / half, _coated=coated)
