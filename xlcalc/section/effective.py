"""The effective section in bending, iterated on its neutral axis (EN 1993-1-3 5.5.3.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from xlcalc.rules import RULES, our_rule, reproduced, rule
from xlcalc.section.buckling import Buckled, Steel
from xlcalc.section.flange import buckle_flange
from xlcalc.section.gross import gross_of
from xlcalc.section.limits import checked_midline
from xlcalc.section.memo import remembered
from xlcalc.section.midline import Midline, Piece
from xlcalc.section.parts import record_bends, summed
from xlcalc.section.profile import Profile
from xlcalc.section.reduction import Reduction, reduce_section
from xlcalc.section.shape import LEVEL
from xlcalc.section.web import buckle_web
from xlcalc.sources import OUTWARD
from xlcalc.working import Num, greatest, is_recording, least, numbers, pick, require, silent, step

_SETTLED = 1e-7
"""The axis has settled when a pass moves it by less than this part of the height."""
_MOST_PASSES = 300


@dataclass(frozen=True)
class EffectiveSection:
    """Per mm of width. `z_c` is the neutral axis above the bottom flange, also in hogging."""

    A: Num
    z_c: Num
    I: Num  # noqa: E741
    W: Num
    sigma_com: Num


def effective_section(
    profile: Profile,
    t: Num,
    fyb: Num,
    bending: str = "sagging",
    gamma_M0: Num = 1.0,
    E: Num = 210000.0,
) -> EffectiveSection:
    """The section when its extreme fibre reaches f_yb/γM0, at the cut with the lowest W."""
    kept = _at_yield(profile, bending, *numbers(t, fyb, gamma_M0, E))
    return EffectiveSection(*(value + 0.0 for value in vars(kept).values()))  # the caller's own


@remembered
def _at_yield(
    profile: Profile, bending: str, t: Num, fyb: Num, gamma_M0: Num, E: Num
) -> EffectiveSection:
    line, steel = checked_midline(profile, t, fyb, E, gamma_M0, bending)
    gross_of(line)
    return Bending(line, steel, steel.f_yd).governing()


def emboss_factor(line: Midline) -> Num:
    """ρ of the profile's embossments; 1 for a plain sheet."""
    embossments = line.profile.embossments
    return embossments.factor(line.t) if embossments else 1.0


@rule(
    "GRISPE outward stiffeners manual 6.3.1",
    reproduced(OUTWARD, at="13.3 kNm/m"),
    test="validation/test_published_values.py::test_the_value_is_within_its_tolerance",
)
def compressed_depth(h_w: float, z: Num) -> Num:
    """An outward stiffener in compression takes its flange's stress, so e_c ends at the flange."""
    return h_w - z


@our_rule(
    "No GRISPE test covers one in tension",
    test="section/test_shape.py::test_an_outward_stiffener_in_tension_is_measured_to_its_crest",
)
def our_tension_depth(crest: float, z: Num) -> Num:
    """The crest of an outward stiffener in tension is the extreme fibre, so e_t ends there."""
    return z - crest


_Cut = tuple[EffectiveSection, Num]
"""A section, and the number of its cut through the embossments."""


@our_rule(
    "The plain sheet can be the weaker, since thinning the web may move the axis for the better",
    test="section/test_bands.py::test_each_case_takes_its_own_worst_cut",
)
def our_worst_cut(cuts: Sequence[_Cut], by: str) -> _Cut:
    """Of several cuts through the embossments the worst governs, the plain sheet among them.

    It is the one where the property `by` is lowest.
    """

    def worse(a: _Cut, b: _Cut) -> _Cut:
        keep = getattr(a[0], by) <= getattr(b[0], by)
        values = zip(vars(a[0]).values(), vars(b[0]).values(), strict=True)
        return EffectiveSection(*(pick(keep, x, y) for x, y in values)), pick(keep, a[1], b[1])

    return reduce(worse, cuts)


class Bending:
    """A midline whose top is compressed, with the stress `sigma_max` in its extreme fibre."""

    def __init__(self, line: Midline, steel: Steel, sigma_max: Num) -> None:
        self.line, self.steel, self.sigma_max = line, steel, sigma_max
        self.rho = emboss_factor(line)
        self._flanges: dict[object, Buckled] = {}
        self.lowest = min(point.z for point in line.shape.points)

    def distances(self, z: Num) -> tuple[Num, Num]:
        """e_c and e_t for the axis at `z`."""
        return compressed_depth(self.line.shape.height, z), our_tension_depth(self.lowest, z)

    def stress(self, z: Num) -> Num:
        """σ_com for the axis at `z`."""
        e_c, e_t = self.distances(z)
        return self.sigma_max * least(e_c / e_t, 1.0)

    def one_pass(self, z: Num, bands: Sequence[Piece], sigma: Num = None) -> Reduction:
        """What is effective with the axis at `z`, and the flange at `sigma` if that is given."""
        line, steel = self.line, self.steel
        e_c = line.shape.height - z
        sigma = self.stress(z) if sigma is None else sigma
        recorded = is_recording()
        if recorded:
            self._record_stress(z, sigma)
        # In most passes the flange is at full stress, and so does not change.
        key = float(sigma) if isinstance(sigma, float) else (sigma.shape, sigma.tobytes())
        flange = None if recorded else self._flanges.get(key)
        if flange is None:
            if type(key) is tuple:  # Arrays are large, so only the last is kept.
                self._flanges.clear()
            flange = self._flanges[key] = buckle_flange(line, line.shape.top, steel, sigma)
        web = buckle_web(line, steel, sigma, e_c)
        return reduce_section(line, steel.E, [flange], web, bands, self.rho)

    def _record_stress(self, z: Num, sigma: Num) -> None:
        line, steel, (e_c, e_t) = self.line, self.steel, self.distances(z)
        how = "assumed, and corrected pass by pass until z_c gives it back. This is the last pass"
        step("e_c", e_c, "mm", "Neutral axis to the compressed flange", how=how)
        step(
            "e_t", e_t, "mm", "neutral axis to the extreme fibre in tension",
            our_tension_depth if self.lowest < -LEVEL else None,
            formula="h_w + d_s - e_c if crest else h_w - e_c",
            h_w=line.shape.height, e_c=e_c, d_s=-self.lowest, crest=self.lowest < 0,
        )  # fmt: skip
        step(
            "sigma_com", sigma, "N/mm²", f"Stress in the {line.shape.top.name} flange",
            formula="(f_yb/gamma_M0 if yields else sigma_max)*min(e_c/e_t, 1)",
            yields=self.sigma_max == steel.f_yd, f_yb=steel.fyb, gamma_M0=steel.gamma_M0,
            sigma_max=self.sigma_max, e_c=e_c, e_t=e_t,
            how=f"and in its outward stiffener, by the {RULES[compressed_depth].clause}"
            if line.shape.top.outward else "",
        )  # fmt: skip

    def settle(self, bands: Sequence[Piece]) -> tuple[Num, Reduction]:
        """The axis that a pass no longer moves, and that pass. Settled cases are left alone."""
        height, z = self.line.shape.height, self.line.gross.z
        stride: Num = np.inf
        last_move: Num = 0.0
        with silent():
            for _ in range(_MOST_PASSES):
                require(
                    (z > 0) & (z < height),
                    "the neutral axis leaves the web, so a stiffener outweighs its flange",
                )
                reduction = self.one_pass(z, bands)
                move = reduction.moments.z - z
                moving = np.logical_not(abs(move) < _SETTLED * height)
                if not moving.any():
                    return z, reduction
                # A secant step, at most twice the plain one, nearly halves the passes.
                slope = (last_move - move) / stride
                stride = pick(
                    moving, move / pick(slope > 0.5, slope, pick(slope > 0, 0.5, 1.0)), 1.0
                )
                z, last_move = z + stride * moving, move
        require(~moving, f"the neutral axis has not settled after {_MOST_PASSES} passes")
        return z, reduction

    def section(self, reduction: Reduction) -> EffectiveSection:
        """The properties of a settled pass."""
        line, z = self.line, reduction.moments.z
        A, I_eff = reduction.moments.L * line.t, reduction.moments.central * line.t
        z_c, half = line.shape.height - z if line.turned else z, line.profile.pitch / 2
        v = greatest(*self.distances(z))
        W = I_eff / v / half
        if is_recording():
            self._record_section(reduction, A, z_c, I_eff, v, W)
        return EffectiveSection(*numbers(A / half, z_c, I_eff / half, W, self.stress(z)))

    def _record_section(
        self, reduction: Reduction, A: Num, z_c: Num, I_eff: Num, v: Num, W: Num
    ) -> None:
        line, (e_c, e_t) = self.line, self.distances(reduction.moments.z)
        if parts := reduction.parts(line):
            record_bends(line)
            parts.record("Effective section of half a pitch", "", "z_c")
        step("A_eff", A, "mm²", "Effective area of half a pitch", **summed(parts, "area"))
        note = "Neutral axis above the bottom flange, iterated until it settles"
        step("z_c", z_c, "mm", note, **summed(parts, "centroid"))
        step(
            "e_c_new", e_c, "mm", "The same as the e_c assumed, so the iteration has settled",
            formula="z_c" if line.turned else "h_w - z_c", h_w=line.shape.height, z_c=z_c,
        )  # fmt: skip
        note = "Effective second moment of half a pitch"
        step("I_eff", I_eff, "mm⁴", note, **summed(parts, "inertia"))
        note = "Neutral axis to the extreme fibre"
        step("v", v, "mm", note, formula="max(e_c, e_t)", e_c=e_c, e_t=e_t)
        step(
            "W_eff", W, "cm³/m", "I_eff/v over half a pitch",
            formula="I_eff/(v*pitch/2)", I_eff=I_eff, v=v, pitch=line.profile.pitch,
        )  # fmt: skip

    def worst_cut(self, by: str = "W") -> tuple[EffectiveSection, Num]:
        """The section of the cut where the property `by` is lowest, and that cut's number."""
        with silent():
            found = [(self.section(self.settle(b)[1]), cut) for cut, b in self.line.cuts().items()]
        return our_worst_cut(found, by)

    def governing(self, by: str = "W") -> EffectiveSection:
        """The section of the worst cut. The working shows the last pass of that cut alone."""
        section, cut = self.worst_cut(by)
        if is_recording() and np.size(cut):
            cuts = self.line.cuts()
            if len(cuts) > 2 or (len(cuts) == 2 and np.any(cut == 0)):
                note = "The worst cut; 0 is the plain sheet between embossments"
                how = f"each cut is calculated, and by our rule the lowest {by} governs"
                step("cut", cut, "", note, how=how, rests_on=our_worst_cut)
            bands = cuts[int(np.ravel(cut)[0])]
            self.section(self.one_pass(self.settle(bands)[0], bands))
        return section
