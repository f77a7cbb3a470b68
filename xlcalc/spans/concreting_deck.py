"""A deck under fresh concrete: its weights, resistances and stiffness, which no span changes."""

from dataclasses import dataclass, replace

import numpy as np

from xlcalc.resistance import deck_crippling
from xlcalc.section import Profile
from xlcalc.section.gross import sheet_weight
from xlcalc.section.ribs import concrete_depth
from xlcalc.section.tested import AT_SUPPORT, UNITS
from xlcalc.spans.calculated import sheet_of
from xlcalc.spans.concreting_loads import fresh_concrete_weight
from xlcalc.spans.deflection import beam_stiffness
from xlcalc.spans.sections import Section
from xlcalc.spans.sheet import Curve, SpanSheet
from xlcalc.working import Num, numbers, one_of, positive, step

_VALUES = "M_span", "M_support", "R_end", "V", "I_pos", "M0", "R0", "epsilon"
_PASSES = 16


def weights(profile: Profile, t: Num, depth: Num, density: Num) -> tuple[Num, Num]:
    """The weights of the sheet and of the concrete on it, in N/mm²."""
    t, depth, density = numbers(t, depth, density)
    positive(density=density)
    h_mean = concrete_depth(profile, t, depth)
    concrete, sheet = fresh_concrete_weight(h_mean, density), sheet_weight(profile, t)
    step("g_concrete", concrete, "kN/m²", "The concrete, without ponding",
         formula="density*h_mean", density=(density, "kN/m³"), h_mean=(h_mean, "m"))  # fmt: skip
    return sheet, concrete


@dataclass(frozen=True)
class Deck:
    """A deck with its concrete and factors. Each number is a flat array of cases."""

    profile: Profile
    section: Section
    sheet: SpanSheet
    depth: Num
    density: Num
    limit: Num
    gamma_G: Num
    gamma_Q: Num
    g: Num
    concrete: Num
    working_load: str

    def take(self, cases: np.ndarray) -> "Deck":
        """The deck of the cases with these indices."""
        own = {name: v[cases] for name, v in vars(self).items() if isinstance(v, np.ndarray)}
        section = Section._make(value[cases] for value in self.section)
        return replace(self, section=section, sheet=self.sheet.take(cases, self.g.shape), **own)

    def inertia(self, M: Num) -> Num:
        """I_fic under a sagging service moment, approached from its value at first yield."""
        I_pos = self.sheet.I_pos
        return beam_stiffness(I_pos, M, _PASSES, np.inf) if isinstance(I_pos, Curve) else I_pos

    def R_int(self, beta_v: Num) -> Num:
        """The resistance of an internal bearing. A pour stops at a kink in it, so it is exact."""
        t, fyb, s_s, _, gamma_M1, E = self.section
        if tests := self.profile.tested:
            for name in AT_SUPPORT:
                tests.require_width(name, t, fyb, s_s)
        return deck_crippling(self.profile, t, fyb, 2, s_s, beta_v, "bottom", gamma_M1, E)


def loaded_deck(
    profile: Profile, section: Section, *, depth: Num, density: Num, limit: Num, gamma_G: Num,
    gamma_Q: Num, working_load: str,
) -> Deck:  # fmt: skip
    """The deck of flat arrays of cases, refusing any that is outside a method's range."""
    one_of("working_load", working_load, "added", "standard")
    positive(s_s=section.s_s, limit=limit, gamma_G=gamma_G, gamma_Q=gamma_Q)
    sheet = sheet_of(profile, section, _VALUES, any_width=True)  # Deck.R_int checks the width.
    g, concrete = weights(profile, section.t, depth, density)
    for name, symbol, calculated in (
        ("M_span", "M_Rd_sagging", "As MCRD_EFF, with any embossments"),
        ("M_support", "M_Rd_hogging", "As MCRD_EFF, with any embossments"),
        ("R_end", "R_Rd_end", "As DECK_RWRD, category 1"),
        ("V", "V_b_Rd", "As VBRD: vertical shear"),
    ):
        sheet.record_value(name, symbol, getattr(sheet, name), UNITS[name], calculated)
    for name in ("I_pos", "M0", "R0", "epsilon"):
        if name in sheet._notes:
            sheet.record_value(name, name, getattr(sheet, name), UNITS[name], "")
    return Deck(
        profile, section, sheet, depth, density, limit, gamma_G, gamma_Q, g, concrete, working_load
    )
