"""Short columns of concrete between lipped channels, after Abdel-Sayed and Chung.

A lipped channel lies on each of two opposite faces of a concrete rectangle, with its lips turned
inward. The section stays plane, and fails when either channel first yields. Depths y are from the
more compressed face, and compression is positive.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.related.sources import ABDEL_SAYED_CHUNG
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.solve import bisect
from xlcalc.working import (
    Num,
    appendix,
    greatest,
    is_recording,
    least,
    numbers,
    positive,
    step,
    within,
)

PAPER = ABDEL_SAYED_CHUNG.name
_TESTS = "related/test_channel_columns.py::"
_TESTED = f"near the columns tested by {PAPER}"
_HALVINGS = 48


def _block(top: Num, bottom: Num, sigma_top: Num, sigma_bottom: Num) -> Num:
    """The force of a linear stress on a unit width, and its moment about y = 0."""
    moment = sigma_top * (2 * top + bottom) + sigma_bottom * (top + 2 * bottom)
    return (bottom - top) * np.array([(sigma_top + sigma_bottom) / 2, moment / 6])


@dataclass(frozen=True)
class _Section:
    b: Num
    h: Num
    steel: tuple[tuple[Num, Num, Num], ...]
    """The width, top and bottom of each rectangle of steel."""
    eps_y: Num
    E: Num
    E_c: Num
    sigma_c: Num

    def forces(self, x: Num) -> tuple[Num, Num]:
        """The steel's and the concrete's (force, moment about y = 0), with the axis at depth x."""
        kappa = channel_yield_curvature(self.eps_y, self.h, x)
        level = x - self.sigma_c / (self.E_c * kappa)

        def elastic(E: Num, top: Num, bottom: Num) -> Num:
            return _block(top, bottom, E * kappa * (x - top), E * kappa * (x - bottom))

        def trapezoid(top: Num, bottom: Num) -> Num:
            knee, end = (least(greatest(y, top), bottom) for y in (level, x))
            return _block(top, knee, self.sigma_c, self.sigma_c) + elastic(self.E_c, knee, end)

        steel = sum(width * elastic(self.E, *edges) for width, *edges in self.steel)
        displaced = sum(width * trapezoid(*edges) for width, *edges in self.steel)
        return steel, self.b * trapezoid(0.0, self.h) - displaced

    def neutral_axis(self, e: Num) -> Num:
        """The depth x that puts the resultant at `e`. Halving x/(x + h) reaches every x above 0."""

        def too_shallow(share: Num) -> Num:
            steel, concrete = self.forces(self.h * share / (1 - share))
            N, moment = steel + concrete
            return N * (self.h / 2 - e) > moment

        low, high = bisect(too_shallow, 0 * e, 1.0, _HALVINGS)
        share = (low + high) / 2
        return self.h * share / (1 - share)


def channel_column_load(
    b: Num, h: Num, flange: Num, lip: Num, t: Num, fy: Num, fc: Num, e: Num,
    E_c: Num = None, E: Num = 210_000.0,
) -> Num:  # fmt: skip
    """The unfactored load in N at which the section fails, at `e` from its centre along `h`.

    `b`, `flange` and `lip` are a channel's outside dimensions; its corners are taken as sharp.
    """
    b, h, flange, lip, t, fy, fc, e, E = numbers(b, h, flange, lip, t, fy, fc, e, E)
    positive(t=t, fy=fy, E=E)
    eps_y = fy / E
    our_channel_column_range(b, h, flange, lip, t, fc, e, eps_y)
    (E_c,) = numbers(aci_concrete_modulus(fc) if E_c is None else E_c)
    positive(E_c=E_c)
    sigma_c = our_channel_stress_block(fc)

    b, h, flange, lip, t, e, eps_y, E, E_c, sigma_c = numbers(
        *np.broadcast_arrays(b, h, flange, lip, t, e, eps_y, E, E_c, sigma_c)
    )
    channel = ((b, 0 * t, t), (2 * t, t, flange - t), (2 * lip, flange - t, flange))
    both = (*channel, *((width, h - bottom, h - top) for width, top, bottom in channel))
    section = _Section(b, h, both, eps_y, E, E_c, sigma_c)
    x = section.neutral_axis(e)
    steel, concrete = section.forces(x)
    N_s, N_c = steel[0], concrete[0]
    if is_recording():
        A_s = sum(width * (bottom - top) for width, top, bottom in both)
        step("A_s", A_s, "mm²", "Both channels, with sharp corners",
             formula="2*t*(b + 2*(flange - 2*t) + 2*lip)",
             t=t, b=b, flange=flange, lip=lip)  # fmt: skip
        _record_forces(section, A_s, x, N_s, N_c)
        with appendix():
            _record_equilibrium(section, x, steel, concrete)
        step("M_u", (N_s + N_c) * e, "kNm", "About the centre of the section",
             formula="(N_s + N_c)*e", N_s=(N_s, "kN"), N_c=(N_c, "kN"), e=(e, "m"))  # fmt: skip
    return step("N_u", N_s + N_c, "kN", f"{PAPER}: unfactored, without column buckling",
                formula="N_s + N_c", N_s=(N_s, "kN"), N_c=(N_c, "kN"))  # fmt: skip


def _record_forces(s: _Section, A_s: Num, x: Num, N_s: Num, N_c: Num) -> None:
    """Put the strains and the forces at failure into the working."""
    plane, block = channel_yield_curvature, our_channel_stress_block
    step("x", x, "mm", "depth of the neutral axis; under a central load it is without limit", plane,
         how="by bisection, until the resultant acts at e")  # fmt: skip
    kappa = channel_yield_curvature(s.eps_y, s.h, x)
    near, far = kappa * x, kappa * (x - s.h)
    step("eps_near", near, "‰", "at the face nearer the load; one face is at yield", plane,
         formula="eps_y*x/max(x, h - x)", eps_y=(s.eps_y, "‰"), x=x, h=s.h)  # fmt: skip
    step("eps_far", far, "‰", "at the other face; tension is negative", plane,
         formula="eps_near*(x - h)/x", eps_near=(near, "‰"), x=x, h=s.h)  # fmt: skip
    step("N_s", N_s, "kN", "the net compression in the two channels", plane,
         formula="E*A_s*(eps_near + eps_far)/2",
         E=s.E, A_s=A_s, eps_near=near, eps_far=far)  # fmt: skip
    y_1, y_2 = np.clip(x - s.sigma_c / (s.E_c * kappa), 0.0, s.h), least(x, s.h)
    step("y_1", y_1, "mm", "depth of the level part of the block", block,
         formula="min(max(x*(1 - sigma_c/(E_c*eps_near)), 0), h)",
         x=x, sigma_c=s.sigma_c, E_c=s.E_c, eps_near=near, h=s.h)  # fmt: skip
    whole = s.b * (s.sigma_c * y_1 + s.E_c * near * (y_2 - y_1) * (1 - (y_1 + y_2) / (2 * x)))
    step("N_block", whole, "kN", "the trapezoidal block over the whole width", block,
         formula="b*(sigma_c*y_1 + E_c*eps_near*(y_2 - y_1)*(1 - (y_1 + y_2)/(2*x)))",
         how="with y_2 = min(x; h)",
         b=s.b, sigma_c=s.sigma_c, y_1=y_1, E_c=s.E_c, eps_near=near, y_2=y_2, x=x)  # fmt: skip
    taken = step("N_displaced", whole - N_c, "kN", "the part of it where there is steel", block,
                 how="summed over the webs, flanges and lips")  # fmt: skip
    step("N_c", N_c, "kN", "the compression in the concrete", block,
         formula="N_block - N_displaced",
         N_block=(whole, "kN"), N_displaced=(taken, "kN"))  # fmt: skip


def _record_equilibrium(s: _Section, x: Num, steel: Num, concrete: Num) -> None:
    """Put the proof of the search into the working: the resultant acts where the load does."""
    centre = s.h / 2
    I_s = sum(b * ((bottom - centre) ** 3 - (top - centre) ** 3) / 3 for b, top, bottom in s.steel)
    step("I_s", I_s, "mm⁴", "To check x: both channels, about the centre of the section",
         how="summed over the webs, flanges and lips")  # fmt: skip
    kappa = channel_yield_curvature(s.eps_y, s.h, x)
    M_s = step("M_s", s.E * I_s * kappa, "kNm", "their moment", channel_yield_curvature,
               formula="E*I_s*eps_near/x", E=s.E, I_s=I_s, eps_near=kappa * x, x=x)  # fmt: skip
    M_c = step("M_c", concrete[0] * centre - concrete[1], "kNm", "the concrete's moment",
               our_channel_stress_block,
               how="the block's about the centre, less its part where there is steel")  # fmt: skip
    N = steel[0] + concrete[0]
    step("e_found", (M_s + M_c) / N, "mm", "Where the resultant acts, which must be at e",
         formula="(M_s + M_c)/N_u", M_s=M_s, M_c=M_c, N_u=N)  # fmt: skip


@rule(
    PAPER, read_in(ABDEL_SAYED_CHUNG, at="in words; Table 1 lacks the column's depth"),
    test=_TESTS + "test_either_channel_may_yield_first",
)  # fmt: skip
def channel_yield_curvature(eps_y: Num, h: Num, x: Num) -> Num:
    """The section stays plane, and fails when either channel first yields: κ = εy/max(x, h − x)."""
    return eps_y / greatest(x, h - x)


@rule("ACI 318", recalled(), test=_TESTS + "test_fibre_sum")
def aci_concrete_modulus(fc: Num) -> Num:
    """Normal-weight concrete has Ec = 4700·√fc, in N/mm²."""
    return step("E_c", 4700 * np.sqrt(fc), "N/mm²", "for normal weight", aci_concrete_modulus,
                formula="4700*sqrt(fc)", fc=fc)  # fmt: skip


@our_rule(
    "The paper names a trapezoidal block but gives no equation. 0.85 fits its Table 1",
    ABDEL_SAYED_CHUNG, test=_TESTS + "test_table_1_with_a_square_section",
)  # fmt: skip
def our_channel_stress_block(fc: Num) -> Num:
    """The concrete takes no tension, is linear with Ec, and is then level at 0.85·fc."""
    note = "the level part of the stress block"
    return step("sigma_c", 0.85 * fc, "N/mm²", note, our_channel_stress_block,
                formula="0.85*fc", fc=fc)  # fmt: skip


@our_rule("The paper states no range, and tests one size", test=_TESTS + "test_refusals")
def our_channel_column_range(
    b: Num, h: Num, flange: Num, lip: Num, t: Num, fc: Num, e: Num, eps_y: Num
) -> None:
    """A channel column's proportions, materials and eccentricity are near those tested."""
    within("b", b, 150.0, None, "mm", "room for a vibrator, as in the tests")
    within("h/b", h / b, 1.0, 2.0, "", _TESTED)
    within("b/t", b / t, 40.0, 85.0, "", f"{_TESTED}; a thinner web may buckle before it yields")
    within("flange/b", flange / b, 0.25, 0.5, "", _TESTED)
    within("lip/t", lip / t, 6.0, None, "", f"{_TESTED}; the lips hold the channel in")
    within("lip/b", lip / b, None, 0.25, "", _TESTED)
    within("fc", fc, 20.0, 55.0, "N/mm²", _TESTED)
    within("e/h", e / h, 0.0, 1.35, "", _TESTED)
    within("eps_y", eps_y, None, 0.002, "‰", f"fy/E, the strain at failure in {PAPER}")
