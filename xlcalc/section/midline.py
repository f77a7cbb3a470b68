"""The midline of half a pitch at a given thickness: flats, arcs and their integrals."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlcalc.section.bends import NOISE
from xlcalc.section.memo import remembered
from xlcalc.section.profile import Profile
from xlcalc.working import Num, greatest, require

DRAWN = "from the drawing"
"""What the working says in place of a formula, of a dimension that is measured."""


class Moments(NamedTuple):
    """∫ds, ∫z·ds and ∫z²·ds along part of the midline. Times t, they are A, S and I about z = 0."""

    L: Num = 0.0
    S: Num = 0.0
    J: Num = 0.0

    def plus(self, other: "Moments", weight: Num = 1.0) -> "Moments":
        """These and `weight` times the other."""
        L, S, J = other
        if type(weight) is float and weight == 1.0:
            return Moments(self.L + L, self.S + S, self.J + J)
        return Moments(self.L + weight * L, self.S + weight * S, self.J + weight * J)

    @property
    def z(self) -> Num:
        """Height of the centroid."""
        return self.S / self.L

    @property
    def central(self) -> Num:
        """J about the centroid."""
        return self.J - self.S * self.S / self.L


class Piece(NamedTuple):
    """Part of flat number `flat`, from `a` to `b` along its notional width."""

    flat: int
    a: Num
    b: Num


@dataclass(slots=True)
class Flat:
    """A plane element. Positions run from 0 to b_p between the midpoints of its two corners."""

    x0: Num
    z0: Num
    cos: float
    sin: float
    b_p: Num
    g_r: Num
    """From the first sharp corner to position 0."""
    lo: Num
    hi: Num
    """The straight part lies between `lo` and `hi`."""
    own: Num
    """The thickness's share of J: as in the GRISPE manuals, a flat is at least t deep."""


@dataclass(slots=True)
class Arc:
    """A bend about (x, z), from one direction to another; `r` is negative for a clockwise one."""

    x: Num
    z: Num
    r: Num
    start: float
    end: float

    def moments(self) -> Moments:
        """Of the whole arc."""
        turn = self.end - self.start
        cos = math.sin(self.end) - math.sin(self.start)
        cos2 = turn / 2 + (math.sin(2 * self.end) - math.sin(2 * self.start)) / 4
        z, r = self.z, self.r
        J = r * (z * z * turn - 2 * z * r * cos + r * r * cos2)
        return Moments(r * turn, r * (z * turn - r * cos), J)

    def points(self, chords: int) -> list[tuple[Num, Num]]:
        """The ends of that many equal chords."""
        angles = (self.start + (self.end - self.start) * i / chords for i in range(chords + 1))
        return [(self.x + self.r * math.sin(a), self.z - self.r * math.cos(a)) for a in angles]


class Midline:
    """A profile at thickness `t`, upside down if `turned`. Arc i lies before flat i."""

    def __init__(self, profile: Profile, t: Num, turned: bool = False) -> None:
        self.profile, self.t, self.turned = profile, t, turned
        self.shape = shape = profile._shape.turned if turned else profile._shape
        self.arcs: dict[int, Arc] = {}
        # Beyond each end the mirror image goes on, and it has half of any bend there.
        angles = (-shape.angles[0], *shape.angles, -shape.angles[-1])
        tangents: list[Num] = [0.0] * len(shape.points)
        g_r: list[Num] = [0.0] * len(shape.points)
        for i, (x, z, r) in enumerate(shape.points):
            before, after = angles[i], angles[i + 1]
            if r == 0 or before == after:
                continue
            r_m = r if profile._table_pitch or i in shape.fitted else r + t / 2
            half = abs(math.remainder(after - before, math.tau)) / 2
            tangents[i] = r_m * math.tan(half)
            g_r[i] = tangents[i] - r_m * math.sin(half)
            turn = math.remainder(after - before, math.tau)
            signed = math.copysign(1.0, turn) * r_m
            self.arcs[i] = Arc(
                x + tangents[i] * math.cos(after) - signed * math.sin(after),
                z + tangents[i] * math.sin(after) + signed * math.cos(after),
                signed,
                0.0 if i == 0 else after - turn,
                0.0 if i == len(shape.lengths) else after,
            )
        self.flats: list[Flat] = []
        for i, (length, angle) in enumerate(zip(shape.lengths, shape.angles, strict=True)):
            require(
                tangents[i] + tangents[i + 1] <= length + NOISE,
                "the bends at the ends of a flat {length:.4g} mm long take {need:.4g} mm of it; "
                f"their radii are too large, at {shape.labels[i]} and {shape.labels[i + 1]}",
                length=length,
                need=tangents[i] + tangents[i + 1],
            )
            cos, sin, g = math.cos(angle), math.sin(angle), g_r[i]
            x, z, _ = shape.points[i]
            spare = t * t - (length * sin) ** 2
            lo, hi = tangents[i] - g, length - g - tangents[i + 1]
            b_p, own = length - g - g_r[i + 1], spare * (spare > 0) / 12
            self.flats.append(Flat(x + g * cos, z + g * sin, cos, sin, b_p, g, lo, hi, own))
        self.g_r = g_r
        self._bends = {i: arc.moments() for i, arc in self.arcs.items()}
        self.gross = self.moments(map(self.whole, range(len(self.flats))), self.arcs)

    def inner_radius(self, corner: int) -> Num:
        """The internal radius of the bend at a corner; 0 where the profile gives none."""
        r = self.shape.points[corner].r
        return greatest(r - self.t / 2, 0.0) if corner in self.shape.fitted else r

    def whole(self, flat: int) -> Piece:
        """The straight part of a flat."""
        return Piece(flat, self.flats[flat].lo, self.flats[flat].hi)

    def moments(self, pieces: Iterable[Piece], corners: Iterable[int] = ()) -> Moments:
        """Of the pieces and of those corners that have a bend."""
        L = S = J = 0.0
        for i, a, b in pieces:
            flat, length = self.flats[i], b - a
            z, own = flat.z0, flat.own
            if flat.sin:
                z, own = z + 0.5 * flat.sin * (a + b), own + flat.sin**2 / 12 * length * length
            L, S, J = L + length, S + length * z, J + length * (z * z + own)
        total = Moments(L, S, J)
        for i in corners:
            if i in self.arcs:
                total = total.plus(self._bends[i])
        return total

    def between_midpoints(self, first: int, last: int) -> dict[str, Any]:
        """For `step`, the formula of a straight width between the midpoints of two corners."""
        b = math.dist(self.shape.points[first][:2], self.shape.points[last][:2])
        g_r = {f"g_r{n}": self.g_r[i] for n, i in enumerate((first, last), 1) if i in self.arcs}
        if not g_r:
            return {"how": DRAWN}
        g_r = g_r if len(g_r) == 2 else {"g_r": next(iter(g_r.values()))}
        how = "with b between sharp corners"
        return {"formula": " - ".join(["b", *g_r]), "how": how, "b": b, **g_r}

    @property
    def s_w(self) -> Num:
        """Slant height of the web, between the midpoints of its corners."""
        web = self.shape.web
        chord = math.dist(self.shape.points[web.start][:2], self.shape.points[web.stop][:2])
        return chord - self.g_r[web.start] - self.g_r[web.stop]

    def cuts(self) -> dict[int, list[Piece]]:
        """The embossed pieces of each cut. Cut 0 is the plain sheet between the embossments.

        That one can be the weaker, since thinning the web may move the axis for the better.
        """
        embossments = self.profile.embossments
        cuts: dict[int, list[Piece]] = {0: []}
        for band in embossments.bands if embossments else ():
            pieces = cuts.setdefault(band.cut, [])
            for i, a, b in self.profile._locate(band):
                if self.turned:
                    i = len(self.flats) - 1 - i
                    a, b = self.shape.lengths[i] - b, self.shape.lengths[i] - a
                pieces.append(Piece(i, a - self.flats[i].g_r, b - self.flats[i].g_r))
        return cuts


kept_midline = remembered(Midline)
"""A Midline that may be shared, since the values of one table ask for the same many times."""
