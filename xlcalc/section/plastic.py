"""The fully plastic gross section, which composite slabs and the moment-shear check refer to."""

from dataclasses import dataclass

from xlcalc.section.midline import Midline
from xlcalc.section.profile import Profile
from xlcalc.section.strips import strips_of
from xlcalc.solve import bisect
from xlcalc.working import Num, numbers, positive, step


@dataclass(frozen=True)
class PlasticSection:
    """The axis that halves the area, above the bottom flange, and W_pl per mm of width."""

    z: Num
    W: Num


def plastic_section(profile: Profile, t: Num) -> PlasticSection:
    """The plastic axis and modulus of the plain sheet, without buckling or embossments."""
    (t,) = numbers(t)
    positive(t=t)
    line = Midline(profile, t)
    strips = strips_of(line)
    low, high = strips.low.min(-1) - 1.0, strips.high.max(-1) + 1.0
    top = high
    length, about_top, _ = strips.below(top)
    low, high = bisect(lambda z: strips.below(z)[0] < length / 2, low, high, 44)
    z = (low + high) / 2
    # ∫|d|·ds is twice the part below the axis, less the signed whole.
    first = 2 * strips.below(z)[1] - (about_top - length * (top - z))
    note = "The axis that halves the gross area, above the bottom flange"
    step("z_pl", z, "mm", note, how="by bisection")
    W = step(
        "W_pl", first * t / (profile.pitch / 2), "cm³/m", "Plastic modulus, gross section",
        formula="S/(pitch/2)", how="with S the sum of area times distance from that axis",
        S=first * t, pitch=profile.pitch,
    )  # fmt: skip
    return PlasticSection(*numbers(z, W))
