"""The buckling length of an arch in its plane."""

from functools import lru_cache

import numpy as np

from xlcalc.arch.forces import polygon_forces
from xlcalc.arch.interaction import IN_MM, MANUAL
from xlcalc.arch.limits import NO_THRUST
from xlcalc.arch.model import Arch, MemberForces, Polygon, arch_in_range, radius
from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.sources import CURVED
from xlcalc.working import Num, numbers, require, step, within

# Only the members' rigid rotations do second-order work here, which takes a finer polygon than the
# forces do: 48 members leave the buckling length under 0.1% short.
_MEMBERS = 48
_TEST = "arch/test_buckling.py::test_each_of_the_three_rules_governs_somewhere"


@lru_cache(maxsize=1024)
def critical_force(arch: Arch, pattern: str) -> float:
    """The largest axial force when one arch buckles, under loads that stay vertical."""
    polygon = Polygon(arch, _MEMBERS)
    H, loaded = polygon.restrained(polygon.free(polygon.loads(1.0, pattern)[0]))
    if H <= 0:
        return np.nan
    # A unit couple on each member in turn gives the flexibility of the members' rotations.
    free = polygon.free(np.eye(_MEMBERS) / polygon.dx - 1 / arch.span)
    couples = MemberForces(free.M, np.tile(-polygon.sin / arch.span, (_MEMBERS, 1)))
    flexibility = polygon.work_between(couples, polygon.restrained(couples)[1])
    root = np.sqrt(loaded.N * polygon.length)
    largest = np.linalg.eigvalsh(root[:, None] * flexibility * root)[-1]
    return float(polygon_forces(polygon, 1.0, pattern).N_max / largest)


@rule(
    f"{MANUAL} 6.3.2", reproduced(CURVED, at="Section 8.1.2: 2.079 m"),
    test="arch/test_design.py::test_the_manuals_example_from_its_geometry",
)  # fmt: skip
def length_from_beta(beta: Num, s: Num) -> Num:
    """L_cr = β·s, where s is half the arc. The example has β = 1.02 at a rise of 0.085·span."""
    beta, s = numbers(beta, s)
    return step(
        "L_cr", beta * s, "m", "β·s", length_from_beta, formula="beta*s", beta=beta, s=(s, "m")
    )


@our_rule(
    "A flat arch on soft supports buckles sooner than the manual's chart can show",
    test="arch/test_buckling.py::test_shallow_arch_on_soft_springs_buckles_in_one",
)
def our_beta_on_springs(arch: Arch, pattern: str, s: Num) -> Num:
    """β = π·√(E·I_g/N_cr)/s, with N_cr from a linear buckling analysis on the springs."""
    each = np.vectorize(lambda *case: critical_force(Arch(*case), pattern), otypes=[float])
    N_cr = each(arch.span, arch.rise, arch.A_g, arch.I_g, arch.spring, arch.E)[()]
    require(N_cr > 0, *NO_THRUST)
    note = "N_max at which the arch buckles on its springs: linear analysis"
    how = f"the lowest eigenvalue of a polygon of {_MEMBERS} members"
    step("N_cr", N_cr, "kN/m", note, how=how, rests_on=our_beta_on_springs)
    return step(
        "beta_springs", np.pi * (arch.E * arch.I_g / N_cr) ** 0.5 / s, "", "π·√(E·I_g/N_cr)/s",
        our_beta_on_springs, formula="pi*sqrt(E*I_g/N_cr)/s",
        E=arch.E, I_g=arch.I_g, N_cr=N_cr, s=s, how=IN_MM,
    )  # fmt: skip


@our_rule("The classical solution for a hinged arc under radial pressure", test=_TEST)
def our_beta_of_ring(half_angle: Num) -> Num:
    """β = 1/√(1 − (θ/180°)²), where θ is the slope at the supports."""
    beta = (1 - (half_angle / 180) ** 2) ** -0.5
    note = "1/√(1 − (half_angle/180°)²), a hinged arc under radial pressure"
    formula = "1/sqrt(1 - (theta/180)^2)"
    return step("beta_ring", beta, "", note, our_beta_of_ring, formula=formula, theta=half_angle)


@our_rule("The manual reads β from a chart of DIN 18800-2, which was not available", test=_TEST)
def our_arch_beta(on_springs: Num, of_ring: Num) -> Num:
    """β is the largest of the analysis's, the hinged arc's and the manual's 1.02."""
    beta = np.maximum(np.maximum(on_springs, of_ring), 1.02)
    note = "the largest of these two and the 1.02 of the manual's example"
    return step(
        "beta", beta, "", note, our_arch_beta, formula="max(beta_springs, beta_ring, 1.02)",
        beta_springs=on_springs, beta_ring=of_ring,
    )  # fmt: skip


def length_of(arch: Arch, pattern: str, beta: Num) -> Num:
    """The buckling length of an arch that is known to be in range."""
    angle = np.degrees(2 * np.arctan(2 * arch.rise / arch.span))
    step(
        "half_angle", angle, "°", "Slope at the supports", formula="2*atan(2*rise/span)",
        how="called θ below", rise=(arch.rise, "m"), span=(arch.span, "m"),
    )  # fmt: skip
    R = radius(arch.span, arch.rise)
    s = R * np.radians(angle)
    step("s", s, "m", "Half the arc", formula="R*theta*pi/180", R=(R, "m"), theta=angle)
    if beta is None:
        beta = our_arch_beta(our_beta_on_springs(arch, pattern, s), our_beta_of_ring(angle))
    else:
        (beta,) = numbers(beta)
        within("beta", beta, 1.0, None, "", "given; a two-hinged arch has no less")
    return length_from_beta(beta, s)


def arch_buckling_length(arch: Arch, pattern: str = "uniform", beta: Num = None) -> Num:
    """β times half the arc. Unless it is given, β allows for the springs and is at least 1.02."""
    return length_of(arch_in_range(arch, pattern), pattern, beta)
