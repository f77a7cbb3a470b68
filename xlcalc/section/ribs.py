"""The concrete that a profile holds when it is the soffit of a slab."""

from dataclasses import dataclass
from itertools import pairwise

from xlcalc.section.midline import Midline
from xlcalc.section.profile import Profile
from xlcalc.working import Num, numbers, positive, require, step

_CHORDS = 12


@dataclass(frozen=True)
class Ribs:
    """The concrete ribs of a profile, one to a pitch. Heights are above the sheet's underside."""

    h_p: Num
    """To the upper face of the top flange."""
    h_crest: Num
    """To the highest point, which is above `h_p` with an outward stiffener."""
    void: Num
    """The mean height of the sheet's upper face: a slab holds its depth less this of concrete."""
    b_mean: float
    b_min: float
    """The mean and least widths of a rib, between the midlines of its webs."""

    @property
    def volume(self) -> Num:
        """The concrete up to the level `h_p`, per unit of plan area."""
        return self.h_p - self.void


def ribs(profile: Profile, t: Num) -> Ribs:
    """The ribs of a profile at the core thickness `t`. Embossments are ignored.

    >>> found = ribs(Profile([(0, 40), (50, 40), (75, 0), (100, 0)]), 1.0)
    >>> found.b_mean, found.b_min
    (75.0, 50.0)
    """
    (t,) = numbers(t)
    positive(t=t)
    line = Midline(profile, t)
    shape = line.shape
    half = shape.points[-1].x
    outline: list[tuple[Num, Num]] = []
    for i, point in enumerate(shape.points):
        outline += line.arcs[i].points(_CHORDS) if i in line.arcs else [point[:2]]
    # Signed, so that a re-entrant web gives back what it overhangs.
    below = sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(outline))
    void = t / 2 + (below + line.gross.L * t / 2) / half
    web = shape.points[shape.web.start : shape.web.stop + 1]
    x_mean = sum((a.z - b.z) * (a.x + b.x) / 2 for a, b in pairwise(web)) / shape.height
    h_crest = max(point.z for point in shape.points) + t
    return Ribs(
        shape.height + t, h_crest, void, 2 * (half - x_mean), 2 * (half - max(p.x for p in web))
    )


def concrete_depth(profile: Profile, t: Num, depth: Num) -> Num:
    """The concrete per unit of plan area in a slab whose overall depth is `depth`."""
    found, (depth,) = ribs(profile, t), numbers(depth)
    positive(depth=depth)
    require(
        depth > found.h_crest,
        "depth is {got:g} mm; it must be over {deck:.4g} mm to cover the deck, since it is "
        "measured from the underside of the sheet",
        got=depth,
        deck=found.h_crest,
    )
    note = "Concrete above the top flange; EN 1994-1-1 9.2.1 asks for at least 40 mm"
    step("h_c", depth - found.h_p, "mm", note, formula="h - h_p", h=depth, h_p=found.h_p)
    return step(
        "h_mean", depth - found.void, "mm", "Mean depth of the concrete, with its ribs",
        formula="h - h_void", how="with h_void the mean height of the sheet's upper face",
        h=depth, h_void=found.void,
    )  # fmt: skip
