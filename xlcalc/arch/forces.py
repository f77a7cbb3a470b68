"""First-order forces and displacements of an arch under symmetric load."""

from dataclasses import dataclass

import numpy as np

from xlcalc.arch.interaction import MANUAL
from xlcalc.arch.limits import NO_THRUST, downward, our_crown_limit
from xlcalc.arch.model import BY_WORK, Arch, Polygon, along, arch_in_range
from xlcalc.rules import reproduced, rule
from xlcalc.sources import CURVED
from xlcalc.working import Num, is_recording, require, step

POLYGON = "A smooth arch's largest can be 8% above the 16 members'"
MOMENT = "a simple span's moment, less R_h times the section's height"
AXIAL = "R_h and the vertical shear, resolved along the member"


@dataclass(frozen=True)
class ArchForces:
    """Results per mm of width. Sagging and compression are positive.

    `f_h` is the outward movement of each support and `f_v` the crown's deflection. `M` and `N` act
    at the load nearest the crown under "four-point", and otherwise at the moment of largest
    magnitude. `M_0` is the crown's moment without thrust. `x`, `z`, `moments` and `axial` have a
    last axis for the 17 nodes; where the axial force steps at a node, `axial` has the larger.
    """

    f_h: Num
    f_v: Num
    R_h: Num
    R_v: Num
    M: Num
    N: Num
    N_max: Num
    M_0: Num
    x: np.ndarray
    z: np.ndarray
    moments: np.ndarray
    axial: np.ndarray


def at(values: np.ndarray, node: Num) -> Num:
    """Each case's value at its own node."""
    if values.ndim == 1:
        return values[node]
    return np.take_along_axis(values, along(node), -1)[..., 0]


@rule(f"{MANUAL} 8.1.2", reproduced(CURVED, at="Table 3"), test="arch/test_forces.py::test_table_3")
def polygon_forces(polygon: Polygon, load: Num, pattern: str, self_weight: Num = 0.0) -> ArchForces:
    """The forces are those of 16 straight members on horizontal springs, to first order.

    Their range is not checked here, and no working is recorded.
    """
    shear, spread = polygon.loads(load, pattern, self_weight)
    free = polygon.free(shear)
    H, state = polygon.restrained(free)
    change = spread / 2 * polygon.sin
    starts, ends = state.N + change, state.N - change
    inner = np.maximum(starts[..., 1:], ends[..., :-1])
    axial = np.concatenate([starts[..., :1], inner, ends[..., -1:]], -1)
    if pattern == "four-point":
        node = np.full(np.shape(H), 3 * polygon.members // 8)[()]
    else:
        node = abs(state.M).argmax(-1)
    return ArchForces(
        f_h=H / polygon.arch.spring,
        f_v=polygon.work(polygon.crown(), state),
        R_h=H,
        R_v=shear[..., 0] + spread[..., 0] / 2,
        M=at(state.M, node),
        N=at(axial, node),
        N_max=axial.max(-1),
        M_0=free.M[..., polygon.members // 2][()],
        x=polygon.x,
        z=polygon.z,
        moments=state.M,
        axial=axial,
    )


def record_forces(arch: Arch, forces: ArchForces) -> None:
    """Record the reactions and displacements, and refuse those beyond the theory."""
    if is_recording():
        note = "Moment at the crown if the supports were free to spread"
        step("M_0", forces.M_0, "kNm/m", note, how="that of a simple span under all the load")
        how = f"{BY_WORK} and the springs"
        step("R_h", forces.R_h, "kN/m", "thrust, 16 members, first order", polygon_forces, how=how)
        how = "the load and the weight, summed over half the members"
        step("R_v", forces.R_v, "kN/m", "Vertical reaction: half of all the load", how=how)
        step(
            "f_h", forces.f_h, "mm", "Outward movement of each support: R_h/spring",
            formula="0 if rigid else 10*R_h/spring", rigid=np.isinf(arch.spring),
            R_h=forces.R_h, spring=(arch.spring, "kN/m/cm"),
        )  # fmt: skip
        note = "Deflection of the crown, from bending and axial strain"
        step("f_v", forces.f_v, "mm", note, how=BY_WORK)
        step("N_max", forces.N_max, "kN/m", "Largest axial force", how="of the 17 sections")
    require(forces.R_h >= 0, *NO_THRUST)
    our_crown_limit(forces.f_v, arch.rise)


def arch_forces(
    arch: Arch, load: Num, pattern: str = "uniform", self_weight: Num = 0.0
) -> ArchForces:
    """The forces under a "uniform" load on plan, in N/mm², or a "four-point" one, in N/mm in all.

    The four loads act at 1/8, 3/8, 5/8 and 7/8 of the span. `self_weight` is in N/mm² of sheet.
    """
    arch = arch_in_range(arch, pattern)
    load, self_weight = downward(load), downward(self_weight, "self_weight")
    forces = polygon_forces(Polygon(arch), load, pattern, self_weight)
    record_forces(arch, forces)
    place = "at the load nearest the crown" if pattern == "four-point" else "of largest magnitude"
    note = f"Moment {place}, sagging positive. {POLYGON}"
    step("M", forces.M, "kNm/m", note, how=MOMENT)
    step("N", forces.N, "kN/m", "Axial force at the same section, compression positive", how=AXIAL)
    return forces
