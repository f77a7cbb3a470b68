"""The effective section in axial compression (EN 1993-1-3 5.5.3.4 and 6.1.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlcalc.rules import recalled, rule
from xlcalc.section.buckling import Steel
from xlcalc.section.effective import emboss_factor
from xlcalc.section.flange import buckle_flange
from xlcalc.section.gross import gross_of
from xlcalc.section.limits import checked_midline
from xlcalc.section.midline import Midline, Moments, Piece
from xlcalc.section.parts import record_bends, summed
from xlcalc.section.profile import Profile
from xlcalc.section.reduction import Reduction, reduce_section
from xlcalc.section.web import compress_web
from xlcalc.working import Num, is_recording, numbers, pick, silent, step


@dataclass(frozen=True)
class CompressedSection:
    """Per mm of width: effective area, its centroid above the bottom flange, its second moment."""

    A: Num
    z: Num
    I: Num  # noqa: E741

    @property
    def i(self) -> Num:
        """Radius of gyration."""
        return (self.I / self.A) ** 0.5


@rule(
    "EN 1993-1-3 6.1.3",
    recalled(),
    test="section/test_properties.py::test_compression_of_a_plain_deck",
)
def compressed_section(
    profile: Profile, t: Num, fyb: Num, gamma_M0: Num = 1.0, E: Num = 210000.0
) -> CompressedSection:
    """The effective section in axial compression has every flat at f_yb/γM0.

    Of several cuts through the embossments, the one with the least area is given.
    """
    line, steel = checked_midline(profile, t, fyb, E, gamma_M0)
    gross_of(line)
    rho, cuts = emboss_factor(line), line.cuts()
    with silent():
        worst, number = _effective(line, steel, (), rho).moments, 0
        for cut, bands in list(cuts.items())[1:]:
            other = _effective(line, steel, bands, rho).moments
            weaker = other.L < worst.L
            worst = Moments(*(pick(weaker, a, b) for a, b in zip(other, worst, strict=True)))
            number = pick(weaker, cut, number)
    A, I_eff = worst.L * line.t, worst.central * line.t
    if is_recording() and np.size(number):
        if len(cuts) > 2:
            step("cut", number, "", "The cut with the least area", how="each cut is calculated")
        parts = _effective(line, steel, cuts[int(np.ravel(number)[0])], rho).parts(line)
        if parts:
            record_bends(line)
            parts.record("Effective section of half a pitch, in compression", "", "z_eff")
        note = "Effective area of half a pitch, in compression"
        step("A_eff", A, "mm²", note, rests_on=compressed_section, **summed(parts, "area"))
        note = "Its centroid above the bottom flange"
        step("z_eff", worst.z, "mm", note, **summed(parts, "centroid"))
        step("I_eff", I_eff, "mm⁴", "Its second moment", **summed(parts, "inertia"))
    half = profile.pitch / 2
    return CompressedSection(*numbers(A / half, worst.z, I_eff / half))


def _effective(line: Midline, steel: Steel, bands: Sequence[Piece], rho: Num) -> Reduction:
    flanges = [
        buckle_flange(line, flange, steel, steel.f_yd, restrained=False, tag=f"_{flange.name}")
        for flange in (line.shape.top, line.shape.bottom)
    ]
    return reduce_section(line, steel.E, flanges, compress_web(line, steel), bands, rho)
