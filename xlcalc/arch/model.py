"""A two-hinged circular arch on horizontal springs, as a polygon, solved by the force method.

The thrust is the one redundant. The last axis of an array runs along the arch.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.arch.limits import our_radius_limit, our_rise_limit
from xlcalc.working import Num, numbers, one_of, positive, step

MEMBERS = 16
BY_WORK = f"by virtual work on the {MEMBERS} members"
LOAD_UNIT = {"uniform": "kN/m²", "four-point": "kN/m"}
"""The patterns of load: spread on plan, or in four equal line loads, of which it is the total."""


@dataclass(frozen=True)
class Arch:
    """Span and rise in mm; gross properties and the spring at each support per mm of width.

    No `spring` means rigid supports.
    """

    span: Num
    rise: Num
    A_g: Num
    I_g: Num
    spring: Num = None
    E: Num = 210000.0


def arch_in_range(arch: Arch, pattern: str) -> Arch:
    """The arch with its numbers in one shape, once it is seen to be in the method's range."""
    one_of("pattern", pattern, *LOAD_UNIT)
    span, rise, A_g, I_g, E = numbers(arch.span, arch.rise, arch.A_g, arch.I_g, arch.E)
    positive(span=span, rise=rise, A_g=A_g, I_g=I_g, E=E)
    (spring,) = numbers(np.inf if arch.spring is None else arch.spring)
    if arch.spring is not None:
        positive(spring=spring)
    our_rise_limit(span, rise)
    R = step(
        "R", radius(span, rise), "m", "Radius of the circle through the supports and crown",
        formula="span^2/(8*rise) + rise/2", span=(span, "m"), rise=(rise, "m"),
    )  # fmt: skip
    our_radius_limit(R, (I_g / A_g) ** 0.5)
    return Arch(*numbers(*np.broadcast_arrays(span, rise, A_g, I_g, spring, E)))


def radius(span: Num, rise: Num) -> Num:
    """The radius of the circle through the supports and the crown."""
    return span * span / (8 * rise) + rise / 2


def along(value: Num) -> np.ndarray:
    """A value for each case, with an axis added for the nodes."""
    return np.asarray(value)[..., None]


@dataclass(frozen=True)
class MemberForces:
    """Moments at the nodes, sagging positive, and the members' forces, compression positive."""

    M: np.ndarray
    N: np.ndarray


class Polygon:
    """Straight members at equal horizontal spacing, with their nodes on the circle."""

    def __init__(self, arch: Arch, members: int = MEMBERS) -> None:
        self.arch, self.members = arch, members
        span, R = along(arch.span), along(radius(arch.span, arch.rise))
        self.dx = span / members
        self.x = self.dx * np.arange(members + 1)
        angle = np.arcsin((self.x - span / 2) / R)
        self.z = R * (np.cos(angle) - np.cos(angle[..., :1]))
        self.arc = R * (angle[..., 1:] - angle[..., :-1])
        dz = self.z[..., 1:] - self.z[..., :-1]
        self.length = np.hypot(self.dx, dz)
        self.sin, self.cos = dz / self.length, self.dx / self.length
        self._bending = self.length / along(6 * arch.E * arch.I_g)
        self._axial = self.length / along(arch.E * arch.A_g)
        self.thrust = MemberForces(-self.z, self.cos)
        self.flexibility = self.work(self.thrust, self.thrust) + 2 / arch.spring

    def work(self, a: MemberForces, b: MemberForces) -> Num:
        """The virtual work of one set of forces on the strains of another."""
        left, right = b.M[..., :-1], b.M[..., 1:]
        bending = a.M[..., :-1] * (2 * left + right) + a.M[..., 1:] * (left + 2 * right)
        return (bending * self._bending + a.N * b.N * self._axial).sum(-1)

    def work_between(self, a: MemberForces, b: MemberForces) -> np.ndarray:
        """`work` for every pair from two stacks of forces of a single arch."""
        left, right = b.M[:, :-1] * self._bending, b.M[:, 1:] * self._bending
        bending = a.M[:, :-1] @ (2 * left + right).T + a.M[:, 1:] @ (left + 2 * right).T
        return bending + a.N @ (b.N * self._axial).T

    def free(self, shear: np.ndarray) -> MemberForces:
        """The forces without thrust, from the vertical shear in each member."""
        moments = (shear * self.dx).cumsum(-1)
        return MemberForces(np.concatenate([0 * moments[..., :1], moments], -1), shear * self.sin)

    def loads(self, load: Num, pattern: str, weight: Num = 0.0) -> tuple[np.ndarray, np.ndarray]:
        """The vertical shear at the middle of each member, and the load spread along it.

        A spread load acts at the nodes, since the curved sheet has no chords for it to bend.
        """
        spread = along(weight) * self.arc
        if pattern == "uniform":
            spread = spread + along(load) * self.dx
        passed = spread.cumsum(-1)
        shear = passed[..., -1:] / 2 - passed + spread / 2
        if pattern == "four-point":
            loads_passed = (8 * np.arange(self.members) // self.members + 1) // 2
            shear = shear + along(load) * (2 - loads_passed) / 4
        return shear, spread

    def crown(self) -> MemberForces:
        """The forces without thrust under a unit load at the crown."""
        return self.free(np.repeat([0.5, -0.5], self.members // 2))

    def restrained(self, free: MemberForces) -> tuple[Num, MemberForces]:
        """The thrust that the supports give to a free arch, and the forces with it."""
        H = -self.work(self.thrust, free) / self.flexibility
        return H, MemberForces(free.M - along(H) * self.z, free.N + along(H) * self.cos)
