"""Elastic critical stresses by finite strips: for arrays of cases, with their working."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, OutOfRange, Refusal
from xlcalc.section.buckling import USUAL_E
from xlcalc.section.memo import remember
from xlcalc.section.midline import Midline
from xlcalc.section.modes import LENGTHS, MOST_STRIPS, Mode, WideSheet, our_wide_sheet, wide_sheet
from xlcalc.section.profile import Profile
from xlcalc.working import (
    Num,
    StepCode,
    is_recording,
    numbers,
    one_of,
    positive,
    require,
    step,
    within,
)

KINDS = ("local", "distortional")
BENDINGS = ("sagging", "hogging", "compression")
_NONE = Mode(np.nan, np.nan, "")


class Critical(NamedTuple):
    """A minimum of the curve: its half-wavelength, and the stress in the compressed flange."""

    a: Num
    stress: Num


def buckling_minimum(
    profile: Profile, t: Num, mode: str, bending: str = "sagging", E: Num = USUAL_E
) -> Critical:
    """The lowest "local" or "distortional" minimum of a sheet of many pitches.

    `bending` may also be "compression". A mode that has no minimum is refused.

    >>> deck = Profile([(0, 50), (50, 50), (75, 0), (100, 0)])
    >>> round(buckling_minimum(deck, 0.71, "local").stress)
    53
    """
    one_of("mode", mode, *KINDS)
    t, E = _checked(profile, t, bending, E)
    a, stress = minima(profile, t, mode, bending)
    _record_sheet(profile, t, bending)
    require(
        np.isfinite(stress),
        f"the buckling curve has no {mode} minimum in {bending} at t = {{t:.4g}} mm, "
        + _why_none(profile, mode, bending),
        Cause(Refusal.RANGE, "mode"),
        t=t,
    )
    step("a_cr", a, "mm", f"Half-wavelength of the {mode} minimum", how="by finite strips")
    place = "on the gross section" if bending == "compression" else "at the compressed flange"
    note, how = f"Elastic critical stress {place}", f"by finite strips, the lowest {mode} minimum"
    stress = step("sigma_cr", stress * E / USUAL_E, "N/mm²", note, how=how)
    warn_of_shoulder(profile, t, mode, bending, E)
    _warn_of_sway(profile, t, mode, bending, E)
    return Critical(a, stress)


def buckling_curve(profile: Profile, t: float, bending: str, E: float = USUAL_E) -> list[Mode]:
    """The lowest mode at each of a fixed set of half-wavelengths, for one thickness."""
    t, E = _checked(profile, t, bending, E)
    curve = wide_sheet(profile, float(t), bending).curve()
    _record_sheet(profile, t, bending)
    return [mode._replace(stress=mode.stress * E / USUAL_E) for mode in curve]


def buckled_shape(profile: Profile, t: float, mode: str, bending: str) -> np.ndarray:
    """One pitch at a minimum, as rows of x, z and their displacements, the largest being 1."""
    buckling_minimum(profile, t, mode, bending)
    sheet = wide_sheet(profile, float(t), bending)
    return sheet.picture(sheet.lowest(mode) or _NONE)


def _checked(profile: Profile, t: Num, bending: str, E: Num) -> tuple[Num, Num]:
    one_of("bending", bending, *BENDINGS)
    t, E = numbers(t, E)
    positive(t=t, E=E)
    Midline(profile, t)  # refuses the thicknesses at which the bends don't fit
    return t, E


@lru_cache(maxsize=4096)
def _each_minimum(profile: Profile, t: float, bending: str) -> dict[str, Mode]:
    """Kept longer than the sheets, which are large, since an iteration asks in every pass."""
    sheet = wide_sheet(profile, t, bending)
    return {kind: sheet.lowest(kind) or _NONE for kind in (*KINDS, "rib")}


@remember(8, fewest=1)
def minima(profile: Profile, t: Num, mode: str, bending: str) -> Critical:
    """For E = 210000 N/mm², and NaN where there is no minimum. Each thickness is solved once."""
    distinct, places = np.unique(t, return_inverse=True)
    found = np.empty((len(distinct), 2))
    for row, each in zip(found, distinct.tolist(), strict=True):
        try:
            row[:] = _each_minimum(profile, each, bending)[mode][:2]
        except OutOfRange as error:
            raise error.but(where=np.equal(t, each)) from None
    return Critical(*numbers(*found.T[:, places.reshape(np.shape(t))]))


def _why_none(profile: Profile, mode: str, bending: str) -> str:
    shape = profile._shape
    flanges = {"sagging": [shape.top], "hogging": [shape.bottom]}.get(bending)
    stiffeners = sum(flange.count for flange in flanges or (shape.top, shape.bottom))
    if mode == "distortional" and not stiffeners and len(shape.web_flats) == 1:
        return "since no stiffener is compressed"
    return "since another mode is lower at its half-wavelengths; BUCKLING_CURVE shows which"


def _first_sheet(profile: Profile, t: Num, bending: str) -> WideSheet | None:
    """The sheet that the working describes, if anybody is recording."""
    if is_recording() and np.size(t):
        return wide_sheet(profile, float(np.ravel(t)[0]), bending)
    return None


def _record_sheet(profile: Profile, t: Num, bending: str) -> None:
    if sheet := _first_sheet(profile, t, bending):
        if profile.position == "negative":
            step("position", "negative", "", "Laid the other way up: top and bottom are as laid")
        within("n_strips", len(sheet.mesh.b), None, MOST_STRIPS, clause="strips in half a pitch")
        note = f"the curve runs from {LENGTHS[0]:g} to {sheet.curve()[-1].a:.0f} mm, with ν = 0.3"
        step("sheet", "many pitches", "", note, our_wide_sheet)
        if profile.embossments:
            note = "The finite strips are those of the plain sheet: embossments are left out"
            step("embossments", "left out", "", note, code=StepCode.WARNING)


def warn_of_shoulder(profile: Profile, t: Num, mode: str, bending: str, E: Num) -> None:
    """A mode of the same kind may show as a shoulder of the curve, below the minimum."""
    sheet = _first_sheet(profile, t, bending)
    if sheet and (minimum := sheet.lowest(mode)):
        alike = [each for each in sheet.curve() if each.kind == mode]
        lowest = min([minimum, *alike], key=lambda each: each.stress)
        if lowest.stress < 0.98 * minimum.stress:
            note = f"At {lowest.a:.0f} mm the curve is lower and also {mode}, but has no minimum"
            stress = lowest.stress * E / USUAL_E
            step("sigma_shoulder", stress, "N/mm²", note, code=StepCode.WARNING)


def _warn_of_sway(profile: Profile, t: Num, mode: str, bending: str, E: Num) -> None:
    sheet = _first_sheet(profile, t, bending)
    minimum, rib = (sheet.lowest(kind) if sheet else None for kind in (mode, "rib"))
    if minimum and rib and rib.stress < minimum.stress:
        note = f"At {rib.a:.0f} mm the curve has a lower minimum, in which whole ribs sway"
        step("sigma_rib", rib.stress * E / USUAL_E, "N/mm²", note, code=StepCode.WARNING)
