"""Sagging resistance with full or partial shear connection (EN 1994-1-1 9.7.2 and 9.7.3)."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.slab.composite import EC4, Slab
from xlcalc.slab.sheeting import SUMMED, net_sheets, plastic_sheets, widest_compressed_part
from xlcalc.sources import DSTU_COMPOSITE, STARK
from xlcalc.working import (
    Num,
    StepCode,
    is_recording,
    least,
    numbers,
    positive,
    silent,
    step,
    within,
)

_TEST = "slab/test_eurocode.py::"
_PARTIAL = _TEST + "test_partial_connection_runs_from_the_sheet_to_the_whole_slab"
_STARK = read_in(STARK, at="Section 3")


@rule(
    f"{EC4} 6.2.1.2", recalled(STARK, remark="Stark has 0.8"),
    test=_TEST + "test_axis_above_the_sheet",
)  # fmt: skip
def concrete_block_stress(fck: Num, gamma_C: Num) -> Num:
    """The concrete's stress block has 0.85·fck/γC."""
    return step("0.85·f_cd", 0.85 * fck / gamma_C, "N/mm²", "stress block", concrete_block_stress,
                formula="0.85*f_ck/gamma_C", f_ck=fck, gamma_C=gamma_C)  # fmt: skip


@our_rule("On the safe side", test=_TEST + "test_the_block_stops_at_an_outward_stiffener")
def our_deepest_block(slab: Slab) -> Num:
    """The stress block stops at the top of the sheet, or at the crest of an outward stiffener."""
    note = "concrete above the sheet, and above any outward stiffener"
    h, h_crest = slab.depth, slab.ribs.h_crest
    return step("x_max", h - h_crest, "mm", note, our_deepest_block,
                formula="h - h_crest", h=h, h_crest=h_crest)  # fmt: skip


@rule(f"{EC4} (9.5), (9.9)", _STARK, test=_TEST + "test_axis_in_the_sheet")
def slab_lever_arm(h: Num, x_pl: Num, e: Num, e_p: Num, N_c: Num, N_p: Num) -> Num:
    """z = h − x_pl/2 − e_p + (e_p − e)·N_c/N_p, where N_p = A_pe·f_yp,d."""
    z = h - x_pl / 2 - e_p + (e_p - e) * (N_c / N_p)
    return step("z", z, "mm", "lever arm", slab_lever_arm,
                formula="h - x_pl/2 - e_p + (e_p - e)*N_c/N_p",
                h=h, x_pl=x_pl, e=e, e_p=e_p, N_c=N_c, N_p=N_p)  # fmt: skip


@rule(f"{EC4} (9.6)", _STARK, test=_TEST + "test_axis_in_the_sheet")
def reduced_plastic_moment(M_pa: Num, N_c: Num, N_p: Num) -> Num:
    """The sheet's own moment is M_pr = 1.25·M_pa·(1 − N_c/N_p), at most M_pa."""
    M_pr = M_pa * least(1.25 * (1 - N_c / N_p), 1.0)
    return step("M_pr", M_pr, "kNm/m", "the sheet's reduced plastic moment", reduced_plastic_moment,
                formula="M_pa*min(1.25*(1 - N_c/N_p), 1)",
                M_pa=(M_pa, "kNm/m"), N_c=N_c, N_p=N_p)  # fmt: skip


@rule(f"{EC4} 9.7.2", read_in(DSTU_COMPOSITE, STARK), test=_TEST + "test_axis_in_the_sheet")
def slab_plastic_moment(N_c: Num, z: Num, M_pr: Num) -> Num:
    """The sagging resistance is N_c·z + M_pr, by plastic theory with the sheet at f_yp,d."""
    return N_c * z + M_pr


@rule(f"{EC4} 9.7.3(8)", recalled(), test=_PARTIAL)
def design_bond(tau_u: Num, gamma_VS: Num) -> Num:
    """τ_u,Rd = τ_u,Rk/γVS."""
    tau_u, gamma_VS = numbers(tau_u, gamma_VS)
    positive(tau_u=tau_u, gamma_VS=gamma_VS)
    return step("tau_u_Rd", tau_u / gamma_VS, "N/mm²", "design shear strength", design_bond,
                formula="tau_u/gamma_VS", tau_u=tau_u, gamma_VS=gamma_VS)  # fmt: skip


@rule(f"{EC4} 9.7.3(8)", recalled(), test=_PARTIAL)
def partial_connection_force(tau_u_Rd: Num, L_x: Num, N_cf: Num) -> Num:
    """With partial connection the concrete's force is N_c = τ_u,Rd·b·L_x, at most N_cf."""
    return least(tau_u_Rd * L_x, N_cf)


@dataclass(frozen=True)
class StressBlocks:
    """One cross-section at failure: concrete at `f_c`, and a sheet that yields under `N_p`."""

    h: Num
    f_c: Num
    N_cf: Num
    N_p: Num
    e: Num
    e_p: Num
    M_pa: Num
    A_pe: Num
    W_pa: Num
    f_yd: Num
    x_max: Num

    def moment(self, N_c: Num, symbol: str = "M_Rd", note: str = "") -> Num:
        """The resistance when the force in the concrete is `N_c`, recorded as `symbol`."""
        x_pl = step("x_pl", N_c / self.f_c, "mm", "Depth of the concrete's stress block",
                    formula="N_c/(0.85*f_cd)", N_c=N_c, f_cd=self.f_c / 0.85)  # fmt: skip
        z = slab_lever_arm(self.h, x_pl, self.e, self.e_p, N_c, self.N_p)
        M_pr = reduced_plastic_moment(self.M_pa, N_c, self.N_p)
        return step(symbol, slab_plastic_moment(N_c, z, M_pr), "kNm/m", note, slab_plastic_moment,
                    formula="N_c*z + M_pr", N_c=N_c, z=(z, "m"), M_pr=(M_pr, "kNm/m"))  # fmt: skip

    def record(self) -> None:
        """Add the sheet's values and the force of full connection to the working."""
        step("A_pe", self.A_pe, "cm²/m", "the sheet without its embossed widths", net_sheets,
             how=SUMMED)  # fmt: skip
        step("N_p", self.N_p, "kN/m", "the force that yields the sheet", net_sheets,
             formula="A_pe*f_yp_d", A_pe=self.A_pe, f_yp_d=self.f_yd)  # fmt: skip
        step("e", self.e, "mm", "Centroid of A_pe above the underside", how=SUMMED)
        step("e_p", self.e_p, "mm", "Plastic axis of A_pe above the underside",
             how="the height that halves the area")  # fmt: skip
        note = "plastic moment of A_pe; compressed flats count up to 66·ε·t"
        step("M_pa", self.M_pa, "kNm/m", note, widest_compressed_part,
             formula="W_pa*f_yp_d", W_pa=self.W_pa, f_yp_d=self.f_yd)  # fmt: skip
        place = "in" if np.ravel(self.N_cf < self.N_p)[0] else "above"
        step("N_cf", self.N_cf, "kN/m", f"Full connection: the neutral axis is {place} the sheet",
             formula="min(N_p, 0.85*f_cd*x_max)",
             N_p=self.N_p, f_cd=self.f_c / 0.85, x_max=self.x_max)  # fmt: skip

    def critical_sections(self, tau: Num, span: Num) -> list[Num]:
        """Where a uniform load can first reach the resistance with N_c = τ·x.

        On each branch of M_pr the resistance is a + b·x + c·x², and its ratio to x·(L − x) is
        least where (b + c·L)·x² + 2·a·x = a·L. Where branches meet it has no minimum.
        """
        c = tau**2 * ((self.e_p - self.e) / self.N_p - 0.5 / self.f_c)
        b = tau * (self.h - self.e_p)
        branches = (self.M_pa, b), (1.25 * self.M_pa, b - 1.25 * self.M_pa * tau / self.N_p)
        return [
            span / (1 + np.sqrt(1 + np.maximum((b + c * span) * span / a, 0.0)))
            for a, b in branches
        ]


def stress_blocks(slab: Slab, fyb: Num, gamma_C: Num, gamma_M0: Num) -> list[StressBlocks]:
    """The stress blocks of each embossed cross-section of the sheet."""
    fyb, gamma_C, gamma_M0 = numbers(fyb, gamma_C, gamma_M0)
    positive(fyb=fyb, gamma_C=gamma_C, gamma_M0=gamma_M0)
    f_yd = step("f_yp_d", fyb / gamma_M0, "N/mm²", "Design yield strength of the sheet",
                formula="f_yb/gamma_M0", f_yb=fyb, gamma_M0=gamma_M0)  # fmt: skip
    if is_recording() and np.any(fyb > 420):
        note = "Above 420 the sheet may not yield before the concrete crushes: see SLAB_M_STARK"
        step("caution", fyb, "N/mm²", note, code=StepCode.WARNING)
    f_c = concrete_block_stress(slab.concrete.fck, gamma_C)
    x_max = our_deepest_block(slab)
    found = []
    sheets = plastic_sheets(slab.profile, np.asarray(slab.t), np.asarray(fyb))
    for net, plastic in zip(slab.nets, sheets, strict=True):
        N_p = net.A_pe * f_yd
        N_cf, M_pa = least(N_p, f_c * x_max), plastic.W_pa * f_yd
        found.append(StressBlocks(slab.depth, f_c, N_cf, N_p, net.e, plastic.e_p, M_pa,
                                  net.A_pe, plastic.W_pa, f_yd, x_max))  # fmt: skip
    return found


@our_rule(
    "On the safe side", test=_TEST + "test_embossed_widths_are_left_out_and_the_worst_cut_governs"
)
def our_weakest_cut(
    blocks: list[StressBlocks], tau_u_Rd: Num = np.inf, L_x: Num = 1.0, known: bool = False
) -> Num:
    """The weakest cut through the embossments governs, and never has more than full connection.

    Without `tau_u_Rd` the connection is full. If the working already has the blocks, they are
    `known`, and a single one is not recorded again.
    """
    options = [
        (cut, force)
        for cut in blocks
        for force in (partial_connection_force(tau_u_Rd, L_x, cut.N_cf), cut.N_cf)
    ]
    with silent():
        moments = [cut.moment(force) for cut, force in options]
    if is_recording() and np.size(moments[0]):
        cut, force = options[np.argmin([np.ravel(M)[0] for M in moments])]
        if not known or len(blocks) > 1:
            cut.record()
        is_full = np.all(np.isinf(tau_u_Rd))
        if is_full or np.any(force > tau_u_Rd * L_x):
            step("N_c", force, "kN/m", "Force in the concrete, with full connection",
                 formula="N_cf", N_cf=force)  # fmt: skip
        else:
            step("N_c", force, "kN/m", "force in the concrete", partial_connection_force,
                 formula="min(tau_u_Rd*L_x, N_cf)",
                 tau_u_Rd=tau_u_Rd, L_x=L_x, N_cf=cut.N_cf)  # fmt: skip
        if is_full:
            cut.moment(force, "M_pl_Rd", "sagging resistance with full connection")
        else:
            cut.moment(force, "M_Rd", "sagging resistance at L_x, with partial connection")
    return reduce(least, moments)


def sagging_resistance(slab: Slab, fyb: Num, gamma_C: Num = 1.5, gamma_M0: Num = 1.0) -> Num:
    """M_pl,Rd in Nmm per mm of width."""
    return our_weakest_cut(stress_blocks(slab, fyb, gamma_C, gamma_M0))


def partial_resistance(
    slab: Slab, fyb: Num, tau_u: Num, L_x: Num, gamma_VS: Num = 1.25, gamma_C: Num = 1.5,
    gamma_M0: Num = 1.0,
) -> Num:  # fmt: skip
    """M_Rd at `L_x` from the nearer support, without end anchorage or friction at the support."""
    (L_x,) = numbers(L_x)
    within("L_x", L_x, 0.0, None, "m")
    blocks = stress_blocks(slab, fyb, gamma_C, gamma_M0)
    return our_weakest_cut(blocks, design_bond(tau_u, gamma_VS), L_x)
