"""A deck profile: its drawing and embossments, the way it is laid, and any tested values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from xlcalc.errors import InputError, XlcalcError
from xlcalc.rules import our_rule
from xlcalc.section.embossments import Band, Embossments
from xlcalc.section.shape import Point, Shape, classify
from xlcalc.section.tested import TestedValues
from xlcalc.working import one_of


@our_rule(
    "The standard's φ stops at 90°",
    test="section/test_dimensions.py::test_a_reentrant_web_has_its_acute_angle",
)
def our_acute_angle(slope: float) -> float:
    """A re-entrant web takes its acute angle as φ."""
    return min(slope, 180 - slope)


@dataclass(frozen=True)
class Profile:
    """The midline from the middle of the top flange to the middle of the bottom one, in mm.

    Each point is (x, z) of a sharp corner, or (x, z, r) with the internal radius of its bend.
    It may also run the other way, cover whole pitches, or give its bends as chords.
    A drawing that is no trapezoidal deck is refused here, with the reason.

    `position` "negative" lays the sheet the other way up. Points and embossments stay as drawn;
    "top", "bottom", "sagging" and the `tested` values then refer to the sheet as it is laid.
    With `plastic`, its moment resistance uses the plastic reserve. `coating_in_weight` is the
    metal coating of both faces, which its calculated weight includes and nothing else does.
    With `numerical_buckling`, its stiffeners take their critical stress from finite strips.

    >>> deck = Profile([(0, 40), (50, 40, 4), (75, 0, 4), (100, 0)])
    >>> deck.pitch, deck.height, round(deck.phi)
    (200.0, 40.0, 58)
    """

    points: Sequence[Sequence[float]]
    embossments: Embossments | None = None
    position: str = "positive"
    plastic: bool = False
    tested: TestedValues | None = None
    coating_in_weight: float = 0.0
    numerical_buckling: bool = False
    _table_pitch: float | None = field(default=None, kw_only=True, repr=False)
    """Set for a GRISPE table, which states its pitch and takes its radii on the midline."""
    _levels: tuple[float, float] | None = field(default=None, kw_only=True, repr=False)
    """The heights of the two flanges, where dimensions state them."""
    _fault: XlcalcError | None = field(default=None, kw_only=True, repr=False)
    """Why a profile with tested values has no shape. Only what needs the shape is refused."""
    _drawn: Shape = field(init=False, repr=False, compare=False)
    _laid: Shape = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        one_of("position", self.position, "positive", "negative")
        if not 0 <= self.coating_in_weight < math.inf:
            raise InputError(
                f"coating_in_weight is {self.coating_in_weight:g}; it must be 0 or more"
            )
        if self._fault:
            return
        if any(len(point) not in (2, 3) for point in self.points):
            raise InputError("a point is x and z, then the bend radius if there is one")
        points = tuple(Point(*map(float, point)) for point in self.points)
        object.__setattr__(self, "points", points)
        drawn = classify(points, self._levels)
        laid = drawn if self.position == "positive" else replace(drawn.turned, names=drawn.names)
        object.__setattr__(self, "_drawn", drawn)
        object.__setattr__(self, "_laid", laid)
        for a, b in combinations(self.embossments.bands if self.embossments else (), 2):
            apart = abs(self._along(a) - self._along(b))
            if (a.cut, a.part) == (b.cut, b.part) and apart < (a.length + b.length) / 2 - 1e-6:
                raise InputError(
                    f"the embossments at {a.centre:g} and {b.centre:g} mm overlap; if they lie in "
                    "different cross-sections, give each its own cut number"
                )
        for band in self.embossments.bands if self.embossments else ():
            self._locate(band)

    @property
    def _shape(self) -> Shape:
        """The classified drawing, the way up that the sheet is laid."""
        if self._fault:
            why = f"a value that is not tested needs the profile's shape, but {self._fault}"
            raise self._fault.but(why)
        return self._laid

    @property
    def pitch(self) -> float:
        """From one rib to the next."""
        return self._table_pitch or 2 * self._shape.points[-1].x

    @property
    def height(self) -> float:
        """h_w, between the midlines of the flanges."""
        return self._shape.height

    @property
    def phi(self) -> float:
        """The acute angle between web and flanges, in degrees."""
        return our_acute_angle(self._shape.slope)

    @property
    def r_top(self) -> float:
        """The radius between the web and the top flange; on the midline if drawn as chords."""
        return self._shape.points[self._shape.web.start].r

    @property
    def r_bottom(self) -> float:
        """The radius between the web and the bottom flange; on the midline if drawn as chords."""
        return self._shape.points[self._shape.web.stop].r

    def without_embossments(self) -> "Profile":
        """The same drawing as a plain sheet."""
        return replace(self, embossments=None)

    def _along(self, band: Band) -> float:
        """The band's centre, as a developed length from the start of the drawing."""
        shape = self._drawn
        if band.part == "web":
            axis, target, segments = 1, band.centre, tuple(shape.web)
        elif band.part == "top":
            axis, target, segments = 0, band.centre, shape.top.flats
        else:
            axis, target, segments = 0, shape.points[-1].x - band.centre, shape.bottom.flats
        for i in segments:
            a, b = shape.points[i][axis], shape.points[i + 1][axis]
            if a != b and min(a, b) <= target <= max(a, b):
                return sum(shape.lengths[:i]) + shape.lengths[i] * (target - a) / (b - a)
        raise InputError(f"the embossment at {band.centre:g} mm is not in {_place(band)}")

    def _locate(self, band: Band) -> list[tuple[int, float, float]]:
        """The band as (segment, from, to), measured from each segment's first sharp corner."""
        if band.length == 0:
            return []
        shape, centre = self._drawn, self._along(band)
        allowed = {"web": shape.web, "top": shape.top.flats, "bottom": shape.bottom.flats}
        pieces, start = [], 0.0
        for i, length in enumerate(shape.lengths):
            a = max(centre - band.length / 2 - start, 0.0)
            b = min(centre + band.length / 2 - start, length)
            if b > a + 1e-9:
                pieces.append((i, a, b))
            start += length
        # A band centred on a flange's middle is halved by it; any other must be whole.
        halved = band.part != "web" and band.centre == 0
        short = sum(b - a for _, a, b in pieces) < band.length / (1 + halved) - 1e-6
        if short or any(i not in allowed[band.part] for i, _, _ in pieces):
            raise InputError(
                f"the embossment at {band.centre:g} mm, {band.length:g} mm long, "
                f"reaches beyond {_place(band)}"
            )
        if self.position == "negative":
            lengths = shape.lengths
            return [(len(lengths) - 1 - i, lengths[i] - b, lengths[i] - a) for i, a, b in pieces]
        return pieces


def _place(band: Band) -> str:
    return "the web" if band.part == "web" else f"a flat of the {band.part} flange"
