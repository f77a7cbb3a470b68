"""A midline as a list of parts, each of one thickness, for a checker to add up.

The engine takes what is lost from the gross section. This cuts the same section into what is left.
It runs only while a working is recorded, and for one case.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from xlcalc.section.buckling import notional_width
from xlcalc.section.midline import Midline, Moments, Piece
from xlcalc.working import Num, appendix, step

_SHORTEST = 1e-7
_KEY = (
    ("l", "A part's length", "its end less its start; a bend through θ takes r_m·sin(θ/2) off b_p"),
    ("z", "Its level", "that of a flat's middle; a bend lies r_m·(1 − sin θ/θ) off its flange"),
    ("h", "A flat's depth", "l·sin(slope), or the full t if it is level"),
    ("i", "A bend's radius of gyration", "r_m·√(½ + sin 2θ/(4·θ) − (sin θ/θ)²) beside a flange"),
)
"""How a checker gets the numbers in the list of parts. θ is in radians there."""


class Thinning(NamedTuple):
    """Pieces and corners that keep the thickness `factor`·t, which the working calls `symbol`."""

    pieces: Sequence[Piece]
    corners: Sequence[int]
    factor: Num
    symbol: str = "t_red"


class Part(NamedTuple):
    """A length of one thickness. `z` is its centroid's level, the right way up."""

    place: str
    area: str
    values: Mapping[str, Any]
    """The formula of the area, and the values in it."""
    A: float
    z: float
    gyration: float
    """The square of its own radius of gyration."""
    is_bend: bool = False


def _one(value: Num) -> float:
    return float(np.ravel(value)[0])


def _holds(piece: Piece, flat: int, position: float) -> int:
    """1 inside the piece. Bends that overlap by a trifle leave one of negative length: -1."""
    a, b = _one(piece.a), _one(piece.b)
    return ((a < position < b) - (b < position < a)) * (piece.flat == flat)


def _level(line: Midline, z: Num) -> float:
    return _one(line.shape.height - z if line.turned else z)


def _place(line: Midline, flat: int) -> str:
    shape = line.shape
    if flat in shape.web:
        return "web" if flat in shape.web_flats else "web stiffener"
    flange = shape.top if flat < shape.web.start else shape.bottom
    if flat in flange.flats:
        return f"{flange.name} flange, flat {flange.flats.index(flat) + 1} from the web"
    return f"{flange.name} flange, stiffener"


def _bend_place(line: Midline, corner: int) -> str:
    beside = (_place(line, i) for i in (corner - 1, corner) if 0 <= i < len(line.flats))
    names = list(dict.fromkeys(place.partition(",")[0] for place in beside))
    return "bend, " + " to ".join(names[::-1] if line.turned else names)


class Parts:
    """The `pieces` and `corners` of a midline, less what is thinned or embossed.

    The flats that are `bare` lie on their midline, and so count no t²/12 of their own.
    """

    def __init__(
        self, line: Midline, pieces: Sequence[Piece], corners: Iterable[int],
        thinned: Sequence[Thinning] = (), bands: Sequence[Piece] = (), rho: Num = 1.0,
        bare: Sequence[int] = (),
    ) -> None:  # fmt: skip
        self.line, self.pieces, self.bands, self.bare = line, pieces, bands, bare
        self.thinned = [thinning for thinning in thinned if _one(thinning.factor) != 1]
        self.t, self.rho, corners = _one(line.t), _one(rho), set(corners) & set(line.arcs)
        parts: list[Part] = []
        for i in range(len(line.flats) + 1):
            parts += [self._bend(i)] if i in corners else []
            parts += self._flat(i) if i < len(line.flats) else []
        self.parts = parts[::-1] if line.turned else parts
        self.areas = [part.A for part in self.parts if part.A]
        self.first_moments = [part.A * part.z for part in self.parts if part.A]
        self.z = sum(self.first_moments) / sum(self.areas)
        self.inertias = [p.A * ((p.z - self.z) ** 2 + p.gyration) for p in self.parts if p.A]

    @classmethod
    def of_all(
        cls, line: Midline, thinned: Sequence[Thinning] = (), bands: Sequence[Piece] = (),
        rho: Num = 1.0,
    ) -> "Parts":  # fmt: skip
        """The parts of the whole half pitch."""
        pieces = [line.whole(i) for i in range(len(line.flats))]
        return cls(line, pieces, line.arcs, thinned, bands, rho)

    def _thickness(self, thinned: Sequence[Thinning]) -> tuple[str, float]:
        """The symbol and the size of the thickness that these leave."""
        symbol = "t" if not thinned else thinned[0].symbol if len(thinned) == 1 else "t_red"
        return symbol, self.t * (1 + sum(_one(thinning.factor) - 1 for thinning in thinned))

    def _bend(self, corner: int) -> Part:
        line, arc = self.line, self.line.arcs[corner]
        symbol, t = self._thickness([thin for thin in self.thinned if corner in thin.corners])
        moments = Moments(*map(_one, arc.moments()))
        values = {"r_m": abs(_one(arc.r)), "theta": math.degrees(abs(arc.end - arc.start))}
        place = _bend_place(line, corner)
        area, z = f"r_m*theta*pi/180*{symbol}", _level(line, moments.z)
        gyration = max(moments.central / moments.L, 0.0) if moments.L else 0.0
        return Part(place, area, values | {symbol: t}, moments.L * t, z, gyration, is_bend=True)

    def _flat(self, i: int) -> Iterator[Part]:
        marked = [*self.pieces, *self.bands, *(p for thin in self.thinned for p in thin.pieces)]
        ends = sorted({_one(end) for piece in marked if piece.flat == i for end in piece[1:]})
        spans = [(a, b) for a, b in pairwise(ends) if b - a > _SHORTEST]
        for (kind, area, values, t), run in groupby(spans, lambda s: self._at(i, sum(s) / 2)):
            if not area:
                continue
            points = [end for span in run for end in span]
            a, b, flat = points[0], points[-1], self.line.flats[i]
            z = _level(self.line, flat.z0 + flat.sin * (a + b) / 2)
            gyration = ((b - a) * flat.sin) ** 2 / 12 + (i not in self.bare) * _one(flat.own)
            if self.line.turned:
                a, b = _one(flat.b_p) - b, _one(flat.b_p) - a
            along = f"{round(a, 2) + 0.0:g} to {round(b, 2):g} mm along its b_p"
            place = f"{_place(self.line, i)}{kind}, {along}"
            yield Part(place, area, values | {"l": b - a}, (b - a) * t, z, gyration)

    def _at(self, i: int, position: float) -> tuple[str, str, dict[str, float], float]:
        """What is at a place on flat i: in words, its area's formula and values, its thickness."""

        def count(pieces: Iterable[Piece]) -> int:
            return sum(_holds(piece, i, position) for piece in pieces)

        steel, bands = count(self.pieces), count(self.bands)
        symbol, t = self._thickness([thin for thin in self.thinned if count(thin.pieces)])
        if steel < 0:
            return ", where its bends overlap", "-l*t", {"t": self.t}, -self.t
        if not steel and not bands and symbol == "t":
            return "", "", {}, 0.0
        if steel and not t:
            return ", ineffective", "l", {}, 0.0
        values = {"t": self.t, symbol: t, "rho_emboss": self.rho}
        kept = ("", "rho_emboss*")[bands] if bands < 2 else f"(1 - {bands}*(1 - rho_emboss))*"
        kind, t = ", embossed" * bool(bands), t * (1 - bands * (1 - self.rho))
        if steel:
            return kind, f"l*{kept}{symbol}", values, t
        # The bend itself is listed at its full thickness.
        return f"{kind}, taken off the bend", f"l*({kept}{symbol} - t)", values, t - self.t

    def record(self, title: str, prefix: str, axis: str) -> None:
        """List the parts as A, S and I, numbered after `prefix`. `axis` is their centroid."""
        with appendix():
            note = (
                f"{title}. Each has an area A, a first moment S about the bottom flange, and a "
                "second moment I"
            )
            step("parts", len(self.areas), "", note, how="listed below, from the top")
            for symbol, meaning, how in () if prefix else _KEY:
                step(symbol, "", "", meaning, how=how)
            inertias = iter(self.inertias)
            number = 0
            for part in self.parts:
                if not part.A:
                    if "l" in part.values:
                        step("l", part.values["l"], "mm", part.place, how="left out")
                    continue
                number += 1
                A, z, own = f"A_{prefix}{number}", f"z_{prefix}{number}", part.gyration
                known: Any = {
                    A: part.A,
                    z: part.z,
                    axis: self.z,
                    "i": own**0.5,
                    "h": (12 * own) ** 0.5,
                }
                step(A, part.A, "mm²", part.place, formula=part.area, **part.values)
                step(f"S{A[1:]}", part.A * part.z, "mm³", "", formula=f"{A}*{z}", **known)
                note = "i is the bend's own radius of gyration" * part.is_bend
                formula = f"{A}*(({z} - {axis})^2 + {'i^2' if part.is_bend else 'h^2/12'})"
                step(f"I{A[1:]}", next(inertias), "mm⁴", note, formula=formula, **known)


def summed(parts: Parts | None, what: str) -> dict[str, Any]:
    """The formula of a step that is the parts' "area", "centroid" or "inertia", for `step`."""
    if parts is None:
        return {"how": "summed along the midline"}
    values = {"A_i": parts.areas, "S_i": parts.first_moments, "I_i": parts.inertias}
    formula = {"area": "sum(A_i)", "centroid": "sum(S_i)/A", "inertia": "sum(I_i)"}[what]
    used = {name: terms for name, terms in values.items() if name in formula}
    return {"formula": formula, "how": "of the parts listed below", "A": sum(parts.areas), **used}


def record_bends(line: Midline) -> None:
    """List how far each bend's midpoint lies from its sharp corner, along the flats."""
    with appendix():
        for corner in sorted(line.arcs, reverse=line.turned):
            arc = line.arcs[corner]
            at_end = corner in (0, len(line.flats))  # the drawing has half of that bend
            step(
                "g_r", line.g_r[corner], "mm", f"{_bend_place(line, corner)}; r_m on the midline",
                notional_width, formula="r_m*(tan(theta/2) - sin(theta/2))",
                r_m=abs(arc.r), theta=math.degrees(abs(arc.end - arc.start)) * (1 + at_end),
            )  # fmt: skip
