"""The steps from an arch's buckling length to its axial resistance."""

from udfs.functions.common import E_MOD, FYB, GAMMA_M1
from udfs.functions.curved import A_EF, A_G, CATEGORY, I_EF, SOURCE, arch_interaction
from xlcalc.arch import interaction
from xlcalc.cells.arguments import Number
from xlcalc.cells.declare import Example, function
from xlcalc.working import Num

_ARGS = {arg.name: arg for arg in arch_interaction.args}
_DERIVED = f"the equation, with the inputs of {SOURCE}"


@function(
    "ARCH_SLENDERNESS", CATEGORY, "Slenderness α of an arch, not capped at 1 (GRISPE).", "",
    _ARGS["L_cr"], I_EF, FYB, E_MOD,
    unsafe="lower",
    example=Example((2.079, 1.66, 408.3), 1.758, _DERIVED),
)  # fmt: skip
def arch_slenderness(L_cr: Num, i_ef: Num, fyb: Num, E: Num) -> Num:
    return interaction.arch_slenderness(L_cr=L_cr, i_ef=i_ef, fyb=fyb, E=E)


@function(
    "ARCH_SIGMA_CD", CATEGORY, "Buckling stress σcd of an arch (GRISPE, DIN 18807).", "N/mm²",
    Number("alpha", "Slenderness α, as from ARCH_SLENDERNESS.", 0.01, 20), FYB,
    unsafe="higher",
    example=Example((1.758, 408.3), 159.0, _DERIVED),
)  # fmt: skip
def arch_sigma_cd(alpha: Num, fyb: Num) -> Num:
    return interaction.buckling_stress(interaction.arch_buckling_factor(alpha=alpha), fyb)


@function(
    "ARCH_NULT", CATEGORY, "Buckling force σcd·Aef of an arch's effective section (GRISPE).",
    "kN/m",
    Number("sigma_cd", "Buckling stress, as from ARCH_SIGMA_CD.", 1, 800, unit="N/mm²"), A_EF,
    unsafe="higher",
    example=Example((159.0, 1.89), 30.05, _DERIVED),
)  # fmt: skip
def arch_nult(sigma_cd: Num, A_ef: Num) -> Num:
    return interaction.arch_ultimate_force(sigma_cd=sigma_cd, A_ef=A_ef)


@function(
    "ARCH_NEULER", CATEGORY, "0.8 times the Euler force of an arch's gross section (GRISPE).",
    "kN/m",
    _ARGS["L_cr"], A_G, _ARGS["i_g"], E_MOD,
    unsafe="higher",
    example=Example((2.079, 6.58, 1.218), 37.45, _DERIVED),
)  # fmt: skip
def arch_neuler(L_cr: Num, A_g: Num, i_g: Num, E: Num) -> Num:
    return interaction.arch_euler_force(L_cr=L_cr, A_g=A_g, i_g=i_g, E=E)


@function(
    "ARCH_NRD", CATEGORY, "Design axial resistance of an arch (GRISPE).", "kN/m",
    Number("N_ult", "Buckling force, as from ARCH_NULT.", 0.1, 5000, unit="kN/m"),
    Number("N_euler", "0.8 times the Euler force, as from ARCH_NEULER.", 0.1, 1e6, unit="kN/m"),
    GAMMA_M1,
    unsafe="higher",
    example=Example((30.05, 37.45), 30.05, _DERIVED),
)  # fmt: skip
def arch_nrd(N_ult: Num, N_euler: Num, gamma_M1: Num) -> Num:
    return interaction.arch_axial_resistance(N_ult=N_ult, N_euler=N_euler, gamma_M1=gamma_M1)
