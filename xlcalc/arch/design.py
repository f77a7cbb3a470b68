"""An arch from its geometry and load to its utilisation, and its largest load."""

from dataclasses import replace

import numpy as np

from xlcalc.arch.buckling import length_of
from xlcalc.arch.forces import AXIAL, MOMENT, POLYGON, ArchForces, at, polygon_forces, record_forces
from xlcalc.arch.interaction import (
    FREE_TO_SPREAD,
    MANUAL,
    ArchCheck,
    arch_interaction,
    our_rising_axial_term,
    plausible_section,
)
from xlcalc.arch.limits import MOST_DEFLECTION, MOST_SECOND_ORDER, downward, our_flattening_limit
from xlcalc.arch.model import LOAD_UNIT, Arch, Polygon, along, arch_in_range
from xlcalc.arch.sheet import ArchSheet
from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule
from xlcalc.section.limits import one_modulus
from xlcalc.solve import bisect
from xlcalc.units import SIZE
from xlcalc.working import Num, StepCode, is_recording, numbers, positive, require, silent, step


@our_rule(
    "The manual gives no boundary between an arch and a sheet that is free to spread",
    test="arch/test_design.py::test_sheet_that_is_nearly_free_to_spread_has_the_reduced_moment",
)
def our_curved_factor(share: Num) -> Num:
    """The factor 0.9 on the flat moments applies where the thrust carries under half of M_0."""
    factor = np.where(share < 0.5, FREE_TO_SPREAD, 1.0)[()]
    note = f"on the flat resistances, 1 in an arch ({MANUAL} 8.1.2) and 0.9 below a share of 0.5"
    formula = "0.9 if share < 0.5 else 1"
    return step("k_curved", factor, "", note, our_curved_factor, formula=formula, share=share)


def _second_order(forces: ArchForces) -> Num:
    return forces.R_h * forces.f_v / np.where(forces.M_0 > 0, forces.M_0, 1.0)


class _Design:
    """An arch and its resistances, ready to be checked under any load."""

    def __init__(
        self, sheet: ArchSheet, arch: Arch, pattern: str, beta: Num, gamma_G: Num, gamma_M1: Num
    ) -> None:
        M_span, M_support, gamma_G = numbers(sheet.M_span, sheet.M_support, gamma_G)
        positive(M_span=M_span, M_support=M_support, gamma_G=gamma_G)
        sheet.record()
        self.sheet, self.pattern, self.gamma_M1 = sheet, pattern, gamma_M1
        self.beta, self.gamma_G = beta, gamma_G
        self.arch = arch_in_range(arch, pattern)
        A_ef, i_ef, fyb = numbers(sheet.A_ef, sheet.i_ef, sheet.fyb)
        positive(A_ef=A_ef, i_ef=i_ef, fyb=fyb)
        self.section = self.arch.A_g, (self.arch.I_g / self.arch.A_g) ** 0.5, A_ef, i_ef, fyb
        plausible_section(*self.section, M_span=M_span, M_support=M_support)
        self.weight = gamma_G * downward(sheet.g, "self_weight")
        self.polygon = Polygon(self.arch)
        self.L_cr = length_of(self.arch, pattern, beta)
        self.unit = polygon_forces(self.polygon, 1.0, pattern)
        share, size = self.unit.R_h * self.arch.rise / self.unit.M_0, SIZE[LOAD_UNIT[pattern]]
        step(
            "arch_share", share, "", "R_h·rise/M_0: the part of the load that the thrust carries",
            formula="R_h*rise/M_0", how="under a unit load", rests_on=our_curved_factor,
            R_h=self.unit.R_h * size, rise=(self.arch.rise, "m"),
            M_0=(self.unit.M_0 * size, "kNm/m"),
        )  # fmt: skip
        self.factor = factor = our_curved_factor(share)
        self.sagging, self.hogging = factor * M_span, factor * M_support
        with silent():
            self.buckling = self._interaction(0.0, 0.0, self.sagging)

    def _interaction(self, N: Num, M: Num, M_Rd: Num) -> ArchCheck:
        return arch_interaction(N, M, M_Rd, self.L_cr, *self.section, self.gamma_M1, self.arch.E)

    def forces(self, load: Num) -> ArchForces:
        return polygon_forces(self.polygon, load, self.pattern, self.weight)

    def utilisations(self, forces: ArchForces) -> np.ndarray:
        """The utilisation at each node."""
        M, buckling = forces.moments, self.buckling
        m = np.maximum(M / along(self.sagging), -M / along(self.hogging))
        n = forces.axial / along(buckling.N_Rd)
        return our_rising_axial_term(n, along(buckling.alpha)) + m

    def passes(self, load: Num) -> Num:
        forces = self.forces(load)
        in_range = _second_order(forces) <= MOST_SECOND_ORDER
        in_range &= forces.f_v <= MOST_DEFLECTION * self.arch.rise
        return in_range & (self.utilisations(forces).max(-1) <= 1)

    def _warn_of_stiffer_supports(self, load: Num, utilisation: Num) -> None:
        """More thrust can be worse: it hogs a high arch, and buckles a flat one."""
        with silent():
            arch = replace(self.arch, spring=None)
            rigid = _Design(self.sheet, arch, self.pattern, self.beta, self.gamma_G, self.gamma_M1)
            u_rigid = rigid.utilisations(rigid.forces(load)).max(-1)
        if np.any(u_rigid > utilisation * (1 + 1e-9)):
            note = "Rigid supports would be worse, so try the highest likely spring as well"
            step(
                "u_rigid",
                u_rigid,
                "",
                note,
                code=StepCode.WARNING,
                how="the same check, no springs",
            )

    def check(self, load: Num) -> ArchCheck:
        """The governing section, with its working."""
        forces = self.forces(load)
        record_forces(self.arch, forces)
        each = self.utilisations(forces)
        if is_recording():
            self._warn_of_stiffer_supports(load, each.max(-1))
        node = each[..., : self.polygon.members // 2 + 1].argmax(-1)
        x, M, N = (
            at(np.broadcast_to(values, each.shape), node)
            for values in (forces.x, forces.moments, forces.axial)
        )
        note = "The governing one of the 17 sections, from a support"
        step("x", x, "m", note, how="where the utilisation is highest")
        step("M_Ed", M, "kNm/m", f"Moment there, sagging positive. {POLYGON}", how=MOMENT)
        step("N_Ed", N, "kN/m", "Axial force there, compression positive", how=AXIAL)
        M_Rd = step(
            "M_Rd", np.where(M < 0, self.hogging, self.sagging)[()], "kNm/m",
            "k_curved times the resistance for that moment's sign",
            formula="k_curved*M_support if M_Ed < 0 else k_curved*M_span", k_curved=self.factor,
            M_Ed=M, M_span=(self.sheet.M_span, "kNm/m"), M_support=(self.sheet.M_support, "kNm/m"),
        )  # fmt: skip
        result = self._interaction(N, M, M_Rd)
        our_flattening_limit(_second_order(forces), result.utilisation)
        return result


def arch_check(
    sheet: ArchSheet,
    span: Num,
    rise: Num,
    load: Num,
    spring: Num = None,
    pattern: str = "uniform",
    beta: Num = None,
    gamma_G: Num = 1.35,
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
) -> ArchCheck:
    """The governing section under the design `load` and γG times the sheet's weight.

    Each section is held to the resistance for its moment's sign. `load` is as in `arch_forces`.
    """
    arch = Arch(span, rise, sheet.A_g, sheet.I_g, spring, one_modulus(sheet._E, E))
    return _Design(sheet, arch, pattern, beta, gamma_G, gamma_M1).check(downward(load))


def arch_max_load(
    sheet: ArchSheet,
    span: Num,
    rise: Num,
    spring: Num = None,
    pattern: str = "uniform",
    beta: Num = None,
    gamma_G: Num = 1.35,
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
) -> Num:
    """The largest design load, on top of the sheet's weight, that `arch_check` passes.

    In a flat arch on soft supports, the limit of first-order theory may come before the strength.
    """
    arch = Arch(span, rise, sheet.A_g, sheet.I_g, spring, one_modulus(sheet._E, E))
    design = _Design(sheet, arch, pattern, beta, gamma_G, gamma_M1)
    message = "the arch fails, or flattens too much, under its own weight"
    require(design.passes(0.0), message, Cause(Refusal.NO_LOAD))
    high = design.buckling.N_Rd / design.unit.N_max
    low, _ = bisect(design.passes, 0 * high, high, halvings=40)
    utilisation = design.check(low[()]).utilisation
    if is_recording():
        strength = np.all(utilisation > 1 - 1e-6)
        step("governs", "strength" if strength else "flattening", "", "What limits the load")
    how = "by bisection: the largest that passes the check above"
    return step("max_load", low[()], LOAD_UNIT[pattern], "Design load, on top of γG·g", how=how)
