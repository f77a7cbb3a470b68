"""The elastic buckling modes of a sheet of many pitches, by finite strips."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlcalc.rules import our_rule
from xlcalc.section.mesh import HalfPitch, Spacing, half_pitch_nodes
from xlcalc.section.midline import Midline
from xlcalc.section.profile import Profile
from xlcalc.section.shape import Shape
from xlcalc.strips import ACROSS, ANTISYMMETRIC, SYMMETRIC, TURN, UP, Mesh, freedoms
from xlcalc.strips.signature import Buckle, Signature, longest_wave
from xlcalc.working import require

LENGTHS = np.geomspace(5.0, 10_000.0, 67)
"""The half-wavelengths of a curve, in mm: 20 to each power of ten."""
MOST_STRIPS = 600
"""In half a pitch. A deck with three web stiffeners and rounded bends needs about 190."""
SHAPE_POINTS = 201
_ROUNDING = 0.01
"""The most that rounding errors may change a stress by, on an estimate that errs high."""
_SPACING = Spacing(chord=6.0, widest=12, fewest=6, narrow=4)
"""A large bend is part of the buckle, and chords of 15° would make it 2% too stiff."""
_EDGES = [(top, foot) for top in (SYMMETRIC, ANTISYMMETRIC) for foot in (SYMMETRIC, ANTISYMMETRIC)]
"""What is held in the middle of the compressed flange, and in that of the other."""
_TESTS = "strips/test_modes.py::"


class Mode(NamedTuple):
    """A point of the curve. `stress` is that of the compressed flange, for E = 210000 N/mm²."""

    a: float
    stress: float
    kind: str
    """ "local", "distortional" or "rib"."""


@our_rule(
    "Patterns that repeat over more pitches were lower only where whole ribs sway",
    test=_TESTS + "test_no_pattern_of_a_wide_sheet_is_lower",
)
def our_wide_sheet(last_node: int) -> list[np.ndarray]:
    """In finite strips, a sheet of many pitches takes the lowest of four patterns: symmetric or
    antisymmetric about the middle of each flange.

    Gives the freedoms of half a pitch that each pattern holds.
    """
    return [np.append(freedoms(0, top), freedoms(last_node, foot)) for top, foot in _EDGES]


@our_rule(
    "The standard names the modes by sketches. The order of the minima can't tell them apart, "
    "since either may be missing",
    test=_TESTS + "test_a_lone_minimum_is_named_by_its_shape",
)
def our_kind_of_mode(stiffener: float, corner: float) -> str:
    """A mode is local if the movements of a stiffener and of a web's corner add up to under half
    the largest displacement. Otherwise it is distortional if the corner moves by less than half of
    that, and less than the stiffener.

    The arguments are these two movements, as parts of the largest displacement. In any other mode
    the whole rib sways.
    """
    if stiffener + corner < 0.5:
        return "local"
    return "distortional" if corner < min(stiffener, 0.5) else "rib"


class WideSheet:
    """Half a pitch of the plain gross section, turned so that its top is compressed.

    `bending` is "sagging", "hogging" or "compression". `fineness` 2 halves every strip.
    """

    def __init__(self, profile: Profile, t: float, bending: str, fineness: int = 1) -> None:
        self.line = line = Midline(profile, t, bending == "hogging")
        self.half = half_pitch_nodes(line, fineness, _SPACING)
        self.mesh = mesh = Mesh(self.half.nodes, t)
        require(
            len(mesh.b) <= MOST_STRIPS * fineness,
            f"half a pitch needs {len(mesh.b)} finite strips; the limit is {MOST_STRIPS}",
        )
        self.compression = np.ones(len(mesh.z))
        """The stress at each node, as a part of the compressed flange's."""
        if bending != "compression":
            require(
                0 < mesh.z_G < line.shape.height,
                "the neutral axis leaves the web, so a stiffener outweighs its flange",
            )
            self.compression = (mesh.z - mesh.z_G) / (line.shape.height - mesh.z_G)
        signature = Signature(mesh, self.compression, our_wide_sheet(len(mesh.b)))
        self._curve = signature.curve(LENGTHS[LENGTHS <= longest_wave(mesh, _ROUNDING)])
        self._minima = {self._named(each): each for each in signature.minima(self._curve)}

    def _named(self, buckle: Buckle) -> Mode:
        kind = our_kind_of_mode(*_movements(self.line.shape, self.half, buckle))
        return Mode(float(buckle.a), buckle.factor, kind)

    def curve(self) -> list[Mode]:
        """The lowest mode at each of `LENGTHS`. A nearly flat sheet has none at the longest."""
        return [self._named(buckle) for buckle in self._curve]

    def lowest(self, kind: str) -> Mode | None:
        """The lowest minimum of the curve that has this kind of shape, if there is one."""
        found = [mode for mode in self._minima if mode.kind == kind]
        return min(found, key=lambda mode: mode.stress, default=None)

    def picture(self, mode: Mode) -> np.ndarray:
        """One pitch as it is laid, with the top flange in the middle, and a minimum's shape.

        Gives `SHAPE_POINTS` rows of x, z and their displacements, of which the largest is 1.
        """
        buckle = self._minima[mode]
        at, moved = _sampled(self.mesh, self.half.corners, buckle.mode, SHAPE_POINTS // 2 + 1)
        width, middle = self.mesh.x[-1], _EDGES[buckle.case][self.line.turned]
        if self.line.turned:
            at, moved = (width + 1j * self.line.shape.height - at)[::-1], -moved[::-1]
        mirrored = -moved.conj() if middle is SYMMETRIC else moved.conj()
        at = np.append(-at.conj()[:0:-1], at) + width
        largest = moved[abs(moved).argmax()]
        # A mode has no sign of its own, so the one drawn is always the same.
        scale = abs(largest) * (1 if largest.real + largest.imag > 0 else -1)
        moved = np.append(mirrored[:0:-1], moved) / scale
        return np.column_stack([at.real, at.imag, moved.real, moved.imag])


wide_sheet = lru_cache(maxsize=32)(WideSheet)
"""A WideSheet that may be shared. It records no working, so it is kept while that is recorded."""


def _movements(shape: Shape, half: HalfPitch, buckle: Buckle) -> tuple[float, float]:
    """How far any stiffener, and either end of the web, moves, over the largest displacement.

    A stiffener moves by the mean of its corners, square to its flange or web and measured from
    the web's ends. So one that only turns does not move. Positions are x + iz.
    """
    everywhere = buckle.mode[:, ACROSS] + 1j * buckle.mode[:, UP]
    moved, at = everywhere[half.corners], half.nodes[half.corners] @ np.array([1, 1j])
    head, foot = shape.web.start, shape.web.stop
    found = [0.0]
    flanges = zip((shape.top, shape.bottom), (head, foot), _EDGES[buckle.case], strict=True)
    for flange, end, middle in flanges:
        only_turns = flange.central and middle is ANTISYMMETRIC
        for run in flange.stiffeners[: len(flange.stiffeners) - only_turns]:
            found.append(abs((moved[min(run) : max(run) + 2].mean() - moved[end]).imag))
    web = at[foot] - at[head]
    for above, below in pairwise(shape.web_flats):
        fold = slice(above + 1, below + 1)
        part = ((at[fold].mean() - at[head]) / web).real
        own = moved[fold].mean() - (1 - part) * moved[head] - part * moved[foot]
        found.append(abs((own / web * abs(web)).imag))
    largest = abs(everywhere).max()
    return max(found) / largest, abs(moved[[head, foot]]).max() / largest


def _sampled(
    mesh: Mesh, corners: np.ndarray, mode: np.ndarray, count: int
) -> tuple[np.ndarray, np.ndarray]:
    """Positions and displacements as x + iz, at about equal steps that take in the corners."""
    developed = np.append(0.0, np.cumsum(mesh.b))
    s = np.linspace(0.0, developed[-1], count)
    nearest = np.rint(developed[corners[1:-1]] / s[1]).astype(int)
    s[nearest.clip(1, count - 2)] = developed[corners[1:-1]]
    i = (np.searchsorted(developed, s, "right") - 1).clip(0, len(mesh.b) - 1)
    part, at = (s - developed[i]) / mesh.b[i], mesh.x + 1j * mesh.z
    run, moved = at[i + 1] - at[i], mode[:, ACROSS] + 1j * mode[:, UP]
    # The strip's cubic is its chord and a bow, from the turns of its edges against that chord.
    chord = ((moved[i + 1] - moved[i]) / run).imag
    first, second = mode[i, TURN] - chord, mode[i + 1, TURN] - chord
    bow = 1j * run * part * (1 - part) * ((1 - part) * first - part * second)
    return at[i] + part * run, moved[i] + part * (moved[i + 1] - moved[i]) + bow
