"""The stiffness of the supports, from load tests of an arch."""

from dataclasses import replace

import numpy as np

from xlcalc.arch.interaction import MANUAL
from xlcalc.arch.limits import NO_THRUST, our_crown_limit
from xlcalc.arch.model import BY_WORK, Arch, Polygon, arch_in_range
from xlcalc.errors import Cause, InputError, Refusal
from xlcalc.plausible import at_least, at_most
from xlcalc.rules import reproduced, rule
from xlcalc.sources import CURVED
from xlcalc.working import Num, numbers, positive, require, step

_TABLE_2 = reproduced(CURVED, at="Table 2")
_TEST = "arch/test_forces.py::test_table_2"


@rule(f"{MANUAL} 6(4)", _TABLE_2, test=_TEST)
def specimen_stiffness(F_u: float, f_max: float) -> float:
    """A test's stiffness is its failure load over its deflection at failure: F_u/f_max."""
    positive(F_u=F_u, f_max=f_max)
    return F_u / f_max


@rule(f"{MANUAL} 6(5)", _TABLE_2, test=_TEST)
def series_stiffness(F_u: Num, f_max: Num) -> Num:
    """C_f, in N/mm, is the mean of the tests' stiffnesses."""
    F_u, f_max = numbers(np.ravel(F_u), np.ravel(f_max))
    if F_u.size != f_max.size or not F_u.size:
        raise InputError(f"F_u has {F_u.size} values and f_max {f_max.size}; give one each a test")
    stiffnesses = list(map(specimen_stiffness, F_u, f_max))
    for i, (C_f, F, f) in enumerate(zip(stiffnesses, F_u, f_max, strict=True), 1):
        step(
            f"C_f,{i}", C_f, "kN/mm", "F_u/f_max", specimen_stiffness,
            formula="F_u/f_max", F_u=(F, "kN"), f_max=f,
        )  # fmt: skip
    return step(
        "C_f", np.mean(stiffnesses), "kN/mm", "their mean", series_stiffness,
        formula="sum(C_f_i)/n", C_f_i=(stiffnesses, "kN/mm"), n=len(stiffnesses),
    )  # fmt: skip


@rule(f"{MANUAL} 6(6)", _TABLE_2, test=_TEST)
def series_deflection(F_u: Num, f_max: Num, F_uk: Num, b_v: Num) -> Num:
    """f_eq = F_uk/C_f·b_v is the deflection at the characteristic failure load.

    The specimens are `b_v` wide, and `F_uk` is per mm of width.
    """
    F_uk, b_v = numbers(F_uk, b_v)
    positive(F_uk=F_uk, b_v=b_v)
    C_f = series_stiffness(F_u, f_max)
    mean, tests, units = np.mean(F_u) / b_v, "these F_u and b_v", "Is F_u in kN, and F_uk in kN/m?"
    at_least("F_uk", F_uk, 0.25 * mean, "kN/m", tests, units)
    at_most("F_uk", F_uk, 2.5 * mean, "kN/m", tests, units)
    return step(
        "f_eq", F_uk / C_f * b_v, "mm", "F_uk/C_f·b_v", series_deflection,
        formula="F_uk/C_f*b_v", F_uk=F_uk, C_f=(C_f, "kN/mm"), b_v=(b_v, "m"),
    )  # fmt: skip


@rule(
    f"{MANUAL} 6.3.2", reproduced(CURVED, at="Table 3: 62 kN/m/cm"),
    test="arch/test_forces.py::test_spring_of_the_manuals_tests",
)  # fmt: skip
def arch_spring(arch: Arch, load: Num, f_v: Num, pattern: str = "uniform") -> Num:
    """Each support's spring is the R_h/f_h at which the load deflects the crown by f_v, as tested.

    The arch's own `spring` is not used. The deflection is linear in the thrust, so this is exact.
    """
    arch = arch_in_range(replace(arch, spring=None), pattern)
    load, f_v = numbers(load, f_v)
    positive(load=load, f_v=f_v)
    polygon = Polygon(arch)
    free, crown = polygon.free(polygon.loads(load, pattern)[0]), polygon.crown()
    H_rigid, rigid = polygon.restrained(free)
    require(H_rigid > 0, *NO_THRUST)
    f_rigid, f_free = polygon.work(crown, rigid), polygon.work(crown, free)
    step("f_rigid", f_rigid, "mm", "Deflection on rigid supports", how=BY_WORK)
    step("f_free", f_free, "mm", "Deflection if free to spread", how=BY_WORK)
    require(
        (f_v > f_rigid) & (f_v < f_free),
        "f_v is {got:.4g} mm, which no spring gives; it must lie between {low:.4g} mm, on rigid "
        "supports, and {high:.4g} mm, free to spread",
        Cause(Refusal.RANGE, "f_v"), got=f_v, low=f_rigid, high=f_free,
    )  # fmt: skip
    our_crown_limit(f_v, arch.rise, "f_v")
    H = H_rigid * (f_free - f_v) / (f_free - f_rigid)
    step(
        "R_h", H, "kN/m", "The thrust that gives f_v, linear between those two",
        formula="R_h_rigid*(f_free - f_v)/(f_free - f_rigid)",
        R_h_rigid=H_rigid, f_free=f_free, f_v=f_v, f_rigid=f_rigid,
    )  # fmt: skip
    f_h = step(
        "f_h", (H_rigid - H) * polygon.flexibility / 2, "mm", "Movement of each support",
        formula="(R_h_rigid - R_h)*delta/2", how="with δ the arch's spread under 1 kN/m of thrust",
        R_h_rigid=H_rigid, R_h=H, delta=polygon.flexibility,
    )  # fmt: skip
    return step(
        "spring", H / f_h, "kN/m/cm", "R_h/f_h", arch_spring, formula="R_h/f_h", R_h=H, f_h=f_h
    )
