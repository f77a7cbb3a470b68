"""Embossments as bands of reduced thickness ρ·t (GRISPE design manual for embossed decks)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.rules import RuleFunction, our_rule, read_in, reproduced, rule
from xlcalc.sources import BACKGROUND, EMBOSSMENTS
from xlcalc.working import Num, is_recording, least, numbers, one_of, pick, step, within

MANUAL = "GRISPE embossments manual"
_PUBLISHED = "validation/test_published_values.py::test_the_value_is_within_its_tolerance"
_RULES = "section/test_equations.py::"

# Table 6.3.1 of the manual: (A, B) by core thickness, then by range of height.
_CORES = (0.71, 0.96, 1.21)
_HEIGHTS = ((0.0, 1.5), (1.5, 2.75), (2.75, 4.0))
_LINES = {
    "indentation": (
        ((-0.533, 1.0), (-0.112, 0.368), (-0.025, 0.128)),
        ((-0.467, 1.0), (-0.186, 0.580), (-0.020, 0.122)),
        ((-0.401, 1.0), (-0.260, 0.792), (-0.015, 0.116)),
    ),
    "conical": (
        ((-0.267, 1.0), (-0.056, 0.684), (-0.013, 0.564)),
        ((-0.234, 1.0), (-0.093, 0.790), (-0.010, 0.561)),
        ((-0.201, 1.0), (-0.130, 0.896), (-0.008, 0.558)),
    ),
}
# Tables 2.2.2.5 and 2.2.2.6 of the background report, for the first two core thicknesses.
_COUPON_HEIGHTS = (0.0, 1.5, 2.0, 2.5, 2.75, 3.0, 3.5, 4.0)
_COUPONS = (
    (1.0, 0.221, 0.150, 0.080, 0.060, 0.053, 0.041, 0.029),
    (1.0, 0.280, 0.181, 0.084, 0.067, 0.062, 0.052, 0.042),
)


def rho_emboss(t: Num, h: Num, kind: str = "indentation", basis: str = "manual") -> Num:
    """Thickness factor ρ of an embossment of height `h` in a sheet of core thickness `t` (mm).

    `kind` is "indentation" or "conical". `basis` is "manual" (Table 6.3.1 of the design manual)
    or "coupon" (the background report's tables). A sheet thicker than a table's last row takes
    that row.

    >>> print(f"{rho_emboss(0.71, 2.2):.3f}")
    0.122
    """
    one_of("kind", kind, *_LINES)
    one_of("basis", basis, "manual", "coupon")
    t, h = numbers(t, h)
    check_embossments(t, h)
    table: RuleFunction = rho_from_manual if basis == "manual" else rho_from_coupons
    note = f"A·h + B, {kind}" if basis == "manual" else kind
    rho = our_rho_between_rows(table(h, kind), t)
    if is_recording():
        step("rho_emboss", rho, "", f"{note}, linear in t", table, **_looked_up(t, h, kind, basis))
    return rho


def _looked_up(t: Num, h: Num, kind: str, basis: str) -> dict[str, Any]:
    """For `step`, the formula of ρ: from one row of its table, or between two."""
    if np.size(t) != 1 or np.size(h) != 1:
        return {"how": "from the table"}
    t, h = np.ravel(t)[0], np.ravel(h)[0]
    rows = rho_from_manual(h, kind) if basis == "manual" else rho_from_coupons(h, kind)
    row = max([0] + [i for i in range(len(rows)) if t > _CORES[i] - 1e-9])
    terms, values = [], {"h": h, "t": t}
    for n, i in enumerate(range(row, min(row + 2, len(rows))), 1):
        terms.append(f"rho_{n}")
        values |= {f"rho_{n}": rows[i], f"t_{n}": _CORES[i]}
        if basis == "manual":
            A, B = min(_LINES[kind][i], key=lambda line: abs(line[0] * h + line[1] - rows[i]))
            terms[-1] = f"(A_{n}*h + B_{n})"
            values |= {f"A_{n}": A, f"B_{n}": B}
    on_row = abs(t - _CORES[row]) < 1e-9
    if on_row or len(terms) == 1:
        how = f"from the table's row for t = {_CORES[row]} mm"
        how += "" if on_row else ", which by our rule holds for thicker sheets"
        one = {"formula": "A*h + B", "A": values.get("A_1"), "B": values.get("B_1"), "h": h}
        found = (one if basis == "manual" else {}) | {"how": how}
    else:
        formula = f"({terms[0]}*(t_2 - t) + {terms[1]}*(t - t_1))/(t_2 - t_1)"
        found = {"formula": formula, "how": "by our rule between the table's rows", **values}
    return found | {"rests_on": None if on_row else our_rho_between_rows}


@rule(f"{MANUAL} 6.2", read_in(EMBOSSMENTS), test=_RULES + "test_embossments_beyond_the_manual")
def check_embossments(t: Num, h: Num) -> None:
    """The tables of ρ hold for a core of at least 0.71 mm and embossments up to 4 mm high."""
    within("t", t, _CORES[0], None, "mm", "embossed sheet", check_embossments)
    within("h_emboss", h, 0.0, 4.0, "mm", rule=check_embossments)


@rule(f"{MANUAL} 6.2", read_in(EMBOSSMENTS), test=_RULES + "test_embossments_beyond_the_manual")
def check_emboss_angle(angle: float) -> None:
    """The tables of ρ hold for embossments whose flanks slope at 30° to 60°."""
    within("emboss_angle", angle, 30.0, 60.0, "°", rule=check_emboss_angle)


@rule(f"{MANUAL} Table 6.3.1", reproduced(EMBOSSMENTS), test=_PUBLISHED)
def rho_from_manual(h: Num, kind: str) -> list[Num]:
    """An embossment of height h has ρ = A·h + B, with A and B by kind, height and core thickness.

    Gives ρ for each core thickness of the table.
    """
    return [our_lower_line(h, lines) for lines in _LINES[kind]]


@rule(
    "GRISPE background report D1.5 Tables 2.2.2.5-6",
    reproduced(BACKGROUND, at="for indentations"),
    test=_PUBLISHED,
)
def rho_from_coupons(h: Num, kind: str) -> list[Num]:
    """The coupon tests give ρ of an indentation by its height. A conical one has (1 + ρ)/2.

    Gives ρ for each core thickness of the tables.
    """
    rows = [np.interp(h, _COUPON_HEIGHTS, row) for row in _COUPONS]
    return [(1 + rho) / 2 for rho in rows] if kind == "conical" else rows


@our_rule(
    "The printed lines miss each other there", test=_RULES + "test_rho_where_the_table_is_silent"
)
def our_lower_line(h: Num, lines: Sequence[tuple[float, float]]) -> Num:
    """Where two of the manual's ranges of height meet, the lower ρ holds."""
    rho: Num = 1.0
    for (low, high), (A, B) in zip(_HEIGHTS, lines, strict=True):
        rho = pick((h < low - 1e-8) | (h > high + 1e-8), rho, least(rho, A * h + B))
    return rho


@our_rule("Nothing is extrapolated", test=_RULES + "test_rho_where_the_table_is_silent")
def our_rho_between_rows(rows: Sequence[Num], t: Num) -> Num:
    """ρ is linear in t between a table's rows, and a sheet thicker than the last takes that row."""
    rho = rows[0]
    for i in range(1, len(rows)):
        rho = rho + (rows[i] - rows[i - 1]) * np.interp(t, _CORES[i - 1 : i + 1], (0.0, 1.0))
    return rho


@our_rule(
    "The manual covers only the web, and no test of such a deck was found",
    test="section/test_bands.py::"
    "test_the_working_names_the_cut_and_says_that_flanges_are_beyond_the_manual",
)
def our_flange_bands(count: int) -> None:
    """Embossments in a flange take the web's ρ. No band lowers a stiffener's I_s or its critical
    stress. The working says how many lie in a flange."""
    note = f"thinned like those in a web, which alone the {MANUAL} covers"
    step("flange_bands", count, "", note, our_flange_bands, how="counted in half a pitch")


@dataclass(frozen=True)
class Band:
    """An embossment in the cross-section, with its developed `length` in mm.

    In the web, `centre` is the height above the bottom flange. In the "top" or "bottom" flange
    it is the distance from that flange's middle: 0 is one central band, any other a pair. Bands
    with the same `cut` lie in one cross-section; of several cuts, the worst governs.
    """

    centre: float
    length: float
    cut: int = 1
    part: str = "web"

    def __post_init__(self) -> None:
        one_of("part", self.part, "web", "top", "bottom")
        if self.cut < 1:
            raise InputError(f"an embossment's cut is {self.cut}; cuts are numbered from 1")
        if not (np.isfinite(self.centre) and 0 <= self.length < np.inf):
            raise InputError(f"an embossment at {self.centre:g} mm has the length {self.length:g}")


@dataclass(frozen=True)
class Embossments:
    """The embossments of half a pitch. A measured `rho` takes the place of the `height`."""

    bands: Sequence[Band]
    height: float | None = None
    kind: str = "indentation"
    angle: float | None = None
    rho: float | None = None
    basis: str = "manual"

    def __post_init__(self) -> None:
        if not self.bands:
            raise InputError("the embossments have no position: give a centre and a length")
        if self.height is None and self.rho is None:
            raise InputError("the embossments need emboss_height or a measured emboss_rho")
        one_of("emboss_kind", self.kind, *_LINES)
        one_of("emboss_basis", self.basis, "manual", "coupon")
        object.__setattr__(self, "bands", tuple(self.bands))

    def factor(self, t: Num) -> Num:
        """ρ for the core thickness `t`."""
        if in_flanges := sum(band.part != "web" for band in self.bands):
            our_flange_bands(in_flanges)
        if self.rho is not None:
            within("emboss_rho", self.rho, 0.0, 1.0)
            note = "Measured value, in place of the tables"
            return step("rho_emboss", self.rho, "", note, how="given")
        if self.angle is not None:
            check_emboss_angle(self.angle)
        return rho_emboss(t, self.height, self.kind, self.basis)
