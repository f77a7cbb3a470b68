"""The proportions within which EN 1993-1-3 allows a sheet to be designed by calculation."""

import math

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import read_in, rule
from xlcalc.section.buckling import USUAL_E, Steel
from xlcalc.section.memo import remembered
from xlcalc.section.midline import DRAWN, Midline, kept_midline
from xlcalc.section.profile import Profile
from xlcalc.section.shape import Flange
from xlcalc.section.thickness import check_thickness
from xlcalc.sources import EMBOSSMENTS
from xlcalc.working import Num, is_recording, numbers, one_of, pick, positive, require, step, within

_TEST = "section/test_shape.py::test_the_limits_of_the_standard"


@rule("EN 1993-1-3 Table 5.1", read_in(EMBOSSMENTS, at="Table 2.2.2.1"), test=_TEST)
def check_proportions(b: float, h: float, t: Num, phi: float, reentrant: bool) -> None:
    """A sheet is calculated only with b/t ≤ 500, 45° ≤ φ ≤ 90° and h/t ≤ 500·sin φ."""
    within("b/t", b / t, None, 500.0, rule=check_proportions)
    note = "re-entrant web, acute angle taken" if reentrant else ""
    within("phi", phi, 45.0, 90.0, "°", note, check_proportions)
    limit = 500 * math.sin(math.radians(phi))
    within("h/t", h / t, None, limit, "", "500·sin φ", check_proportions)


@rule("EN 1993-1-3 5.1", read_in(EMBOSSMENTS, at="Table 1.2.3"), test=_TEST)
def check_radius(r: float, t: Num, fyb: Num, E: Num) -> None:
    """A sheet is calculated only with r ≤ 0.04·t·E/f_yb."""
    within("r", r, None, 0.04 * t * E / fyb, "mm", "0.04·t·E/f_yb", check_radius)


def checked_midline(
    profile: Profile, t: Num, fyb: Num, E: Num, gamma_M0: Num = 1.0, bending: str = "sagging"
) -> tuple[Midline, Steel]:
    """The midline, turned over for hogging, and the steel, once all limits are seen to hold."""
    one_of("bending", bending, "sagging", "hogging")
    return _checked(profile, bending, *numbers(t, fyb, E, gamma_M0))


@remembered
def _checked(
    profile: Profile, bending: str, t: Num, fyb: Num, E: Num, gamma_M0: Num
) -> tuple[Midline, Steel]:
    positive(t=t, fyb=fyb, E=E, gamma_M0=gamma_M0)
    # One case iterates much faster on Python's own floats.
    t, fyb, E, gamma_M0 = (v if v.ndim else float(v) for v in (t, fyb, E, gamma_M0))
    shape = profile._shape
    if is_recording():
        if profile.position == "negative":
            step("position", "negative", "", "Laid the other way up: top and bottom are as laid")
        note = f"Web height; web: {_count(len(shape.web_flats) - 1)}"
        step("h_w", shape.height, "mm", note, how=DRAWN)
        for flange in (shape.top, shape.bottom):
            step(f"b_{flange.name}", flange.width, "mm", _describe(flange), how=DRAWN)
    check_thickness(t)
    widest = max(shape.top.width, shape.bottom.width)
    check_proportions(widest, shape.height, t, profile.phi, reentrant=shape.slope > 90 + 1e-6)
    check_radius(max(point.r for point in shape.points), t, fyb, E)
    return kept_midline(profile, t, bending == "hogging"), Steel(fyb, E, gamma_M0)


def one_modulus(of_sheet: Num, given: Num) -> Num:
    """The E to use, where a sheet and its check each have one: whichever is not the default."""
    if of_sheet is None or np.all(np.equal(of_sheet, USUAL_E)):
        return given
    of_sheet, given = numbers(of_sheet, given)
    require(
        (given == of_sheet) | (given == USUAL_E) | (of_sheet == USUAL_E),
        "E is {sheet:g} for the sheet and {given:g} for its check; give one",
        Cause(Refusal.RANGE, "E"),
        sheet=of_sheet,
        given=given,
    )
    return pick(given == USUAL_E, of_sheet, given)


def _count(n: int, kind: str = "") -> str:
    return f"{n or 'no'} {kind}stiffener{'' if n == 1 else 's'}"


def _describe(flange: Flange) -> str:
    kind = "outward " if flange.outward else "inward " if flange.count else ""
    return f"Width of the {flange.name} flange: {_count(flange.count, kind)}"
