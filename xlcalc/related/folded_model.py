"""A sheet of several pitches as strips, with the joints to its neighbours and its loads.

The neighbours are the same sheet under the same load. So a crimped joint is a plane of symmetry,
and in a lapped joint the sheet's right edge can be tied to its own left.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlcalc import strips
from xlcalc.rules import our_rule
from xlcalc.section import Profile
from xlcalc.section.mesh import half_pitch_nodes, sheet_mesh
from xlcalc.section.midline import Midline
from xlcalc.sources import WRIGHT_EVANS
from xlcalc.strips import ACROSS, TURN, UP, freedoms

_TIED = {"lapped": (UP,), "riveted": (UP, ACROSS)}
_HELD = {"crimped": (ACROSS, TURN), "hinged": (ACROSS,)}
EDGES = ("free", *_TIED, *_HELD)


@dataclass(frozen=True)
class FoldedSheet:
    """`n_pitches` of a profile between the middles of two bottom flanges. See `our_joints`."""

    profile: Profile
    t: float
    n_pitches: int
    edge: str = "free"
    E: float = 210_000.0


@our_rule(
    "The paper gives what each joint connects, but its drawings are missing from the scan",
    WRIGHT_EVANS,
    test="related/test_folded_plates.py::test_against_the_exact_plate_solution",
)
def our_joints(edge: str) -> str:
    """In a lap both sheets have the whole bottom flange, and the upper one's edge bears on the
    lower one's fold. A crimped joint lies in the middle of the flange, and its upstand is left out.

    Gives the words for the working.
    """
    return {
        "free": "nothing holds the edges",
        "lapped": "the edge bears on the next sheet's fold, and may slide and turn",
        "riveted": "the edge bears on the next sheet's fold, and cannot slide sideways",
        "crimped": "the edge is fully joined to the next sheet",
        "hinged": "the edge is joined to the next sheet, but may turn",
    }[edge]


class Model:
    """The strips of a sheet. x = 0 is the middle of its first bottom flange."""

    def __init__(self, sheet: FoldedSheet, fineness: int) -> None:
        profile, n = sheet.profile, sheet.n_pitches
        half = half_pitch_nodes(Midline(profile, sheet.t), fineness)
        per_half = len(half.nodes) - 1
        lap = per_half - half.corners[profile._shape.web.stop] if sheet.edge in _TIED else 0
        wider = sheet_mesh(profile, sheet.t, 2 * n + 2, fineness, start="top").nodes
        start = per_half - lap
        nodes = wider[start : len(wider) - start] - (wider[per_half, 0], 0)
        self.mesh = mesh = strips.Mesh(nodes, sheet.t, E=sheet.E)
        last = len(nodes) - 1
        self.centre, self.edge = last // 2, last - lap
        tops = 2 * per_half * np.arange(n + 2)[:, None] - start
        folds = np.unique([tops - half.corners, tops + half.corners])
        self.folds = folds[(folds >= 0) & (folds <= last)]
        """The nodes at the profile's corners and at the middles of its flanges."""
        self.loaded = np.arange(last) >= 2 * lap
        """Whether the concrete lies on a strip. It does not on the lower sheet of a lap."""
        self._held = freedoms([0, last], _HELD[sheet.edge]) if sheet.edge in _HELD else ()
        self._numbers = np.arange(mesh.size)
        if tied := _TIED.get(sheet.edge):
            self._numbers[freedoms(last, tied)] = freedoms(2 * lap, tied)

    def solver(self, a: float) -> Callable[[np.ndarray], np.ndarray]:
        """What gives the displacements under a load vector, at the half-wavelength `a`."""
        own, numbers = strips.stiffness(self.mesh, a), self._numbers
        joined = strips.Structure([own._replace(freedoms=numbers[own.freedoms])], self._held)
        return lambda load: joined.displacements(np.bincount(numbers, load, len(load)))[numbers]

    def load(self, pressure: np.ndarray, normal: bool) -> np.ndarray:
        """The load vector of a pressure at each node: `normal` to the plates, or vertical on plan.

        The vertical part is the same in both, and so it lifts a web that overhangs.
        """
        mesh = self.mesh
        edges = pressure[mesh.ends] * self.loaded[:, None]
        across = edges * mesh.sin[:, None] * normal
        return strips.surface_load(mesh, -edges * mesh.cos[:, None], across)

    def loader(self, normal: bool) -> Callable[[np.ndarray], np.ndarray]:
        """As `load`, but quick for many pressures.

        A node's pressure loads only it and its two neighbours, so three vectors give them all.
        """
        node = np.arange(len(self.mesh.nodes))
        units = np.array([self.load(1.0 * (node % 3 == i), normal) for i in range(3)])
        nearest = np.clip([node - 1 + (i - node + 1) % 3 for i in range(3)], 0, node[-1])
        source = np.repeat(nearest, 4, axis=1)
        return lambda pressure: (units * pressure[source]).sum(0)

    @property
    def mean_level(self) -> float:
        """The height of the loaded surface, as a mean on plan."""
        plan = self.mesh.b * self.mesh.cos * self.loaded
        return float(plan @ self.mesh.z[self.mesh.ends].mean(1) / plan.sum())
