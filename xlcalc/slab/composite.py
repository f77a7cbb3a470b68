"""The cross-section of a composite slab, within the limits of EN 1994-1-1 section 9."""

from dataclasses import dataclass

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.section import Profile
from xlcalc.section.gross import gross_of, sheet_weight
from xlcalc.section.midline import Midline
from xlcalc.section.ribs import Ribs, ribs
from xlcalc.slab.concrete import HARDENED, Concrete, concrete_of
from xlcalc.slab.sheeting import SUMMED, NetSheet, net_sheets
from xlcalc.sources import DSTU_COMPOSITE
from xlcalc.working import Num, numbers, require, silent, step, within

EC4 = "EN 1994-1-1"
_TEST = "slab/test_rules.py::test_limits"


@rule(f"{EC4} 3.5", recalled(), test=_TEST)
def least_deck_thickness(t: Num) -> None:
    """The sheet is at least 0.70 mm thick, which is a core of 0.66 mm."""
    within("t", t, 0.66, None, "mm", "the core of a 0.70 mm sheet", least_deck_thickness)


@rule(f"{EC4} 9.1.1", recalled(), test=_TEST)
def narrowly_spaced_webs(b_r: float, b_s: float) -> None:
    """The top flange b_r is at most 0.6 of the pitch b_s."""
    within("b_r/b_s", b_r / b_s, None, 0.6, "", "top flange over pitch", narrowly_spaced_webs)


@rule(f"{EC4} 9.2.1", recalled(), test=_TEST)
def least_slab_depth(depth: Num, h_p: float) -> None:
    """The slab is at least 80 mm deep, with at least 40 mm above the ribs."""
    note = "80 mm in all and 40 mm above the deck's height"
    within("depth", depth, max(80.0, h_p + 40), None, "mm", note, least_slab_depth)


@our_rule("So a 60 mm deck needs a slab of 100 mm, whatever its thickness", test=_TEST)
def our_deck_height(profile: Profile) -> float:
    """The 40 mm of concrete lie above the deck's height between midlines, with nothing for t."""
    return profile.height


@rule(
    f"{EC4} 9.2.2", read_in(DSTU_COMPOSITE),
    test="slab/test_eurocode.py::test_a_re_entrant_rib_has_its_least_width",
)  # fmt: skip
def concrete_rib_width(rib: Ribs, re_entrant: bool) -> float:
    """b_0 is a concrete rib's mean width, or the least width of a re-entrant one."""
    return rib.b_min if re_entrant else rib.b_mean


@dataclass(frozen=True)
class Slab:
    """A slab, per mm of width. `A_p` and `d_p` are of the gross sheet; `weight` is in N/mm²."""

    profile: Profile
    t: Num
    depth: Num
    concrete: Concrete
    ribs: Ribs
    nets: list[NetSheet]
    A_p: Num
    d_p: Num
    weight: Num

    @property
    def h_c(self) -> Num:
        """The concrete above the top flange."""
        return self.depth - self.ribs.h_p

    @property
    def h_mean(self) -> Num:
        """The concrete per unit of plan area."""
        return self.depth - self.ribs.void

    @property
    def net(self) -> NetSheet:
        """The most embossed cross-section of the sheet."""
        return self.nets[0]

    @property
    def b_0(self) -> float:
        """A concrete rib's mean width, or the least of a re-entrant one (Figure 9.2)."""
        return concrete_rib_width(self.ribs, self.profile._shape.slope > 90)


def composite_slab(
    profile: Profile, t: Num, depth: Num, fck: Num, density: Num = HARDENED, normal: Num = False
) -> Slab:
    """The slab of overall `depth` on a sheet of core thickness `t`.

    Its concrete is lightweight if the density says so, unless it is known to be `normal`.
    """
    t, depth = numbers(t, depth)
    least_deck_thickness(t)
    narrowly_spaced_webs(profile._shape.top.width, profile.pitch)
    least_slab_depth(depth, our_deck_height(profile))
    concrete, rib, line = concrete_of(fck, density, normal), ribs(profile, t), Midline(profile, t)
    message = "depth is {got:g} mm, which does not cover stiffeners {crest:.4g} mm high"
    require(
        depth > rib.h_crest, message, Cause(Refusal.RANGE, "depth"), got=depth, crest=rib.h_crest
    )
    with silent():
        gross = gross_of(line)
    A_p = step("A_p", gross.A, "cm²/m", "Gross area of the sheet", how=SUMMED)
    d_p = step("d_p", depth - gross.z_G - t / 2, "mm", "From the top to the gross sheet's centroid",
               formula="h - z_G - t/2", h=depth, z_G=gross.z_G, t=t)  # fmt: skip
    sheet = sheet_weight(profile, t) if profile.tested else gross.weight
    h_mean = step("h_mean", depth - rib.void, "mm", "Mean depth of the concrete, with its ribs",
                  formula="h - h_void", h=depth, h_void=rib.void)  # fmt: skip
    weight = sheet + concrete.density * h_mean
    step("g_slab", weight, "kN/m²", "Sheet and hardened concrete, without ponding",
         formula="g_sheet + density*h_mean", g_sheet=(sheet, "kN/m²"),
         density=(concrete.density, "kN/m³"), h_mean=(h_mean, "m"))  # fmt: skip
    return Slab(profile, t, depth, concrete, rib, net_sheets(line), A_p, d_p, weight)
