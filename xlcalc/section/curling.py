"""Flange curling: wide flanges bow towards the neutral axis (EN 1993-1-3 5.4)."""

import numpy as np

from xlcalc.rules import our_rule, recalled, rule
from xlcalc.section.buckling import Buckled
from xlcalc.section.effective import Bending
from xlcalc.section.flange import buckle_flange
from xlcalc.section.limits import checked_midline
from xlcalc.section.profile import Profile
from xlcalc.section.reduction import reduce_section
from xlcalc.working import Num, greatest, numbers, positive, silent, step

CLAUSE = "EN 1993-1-3 5.4"
_TEST = "section/test_properties.py::test_curling_of_a_wide_tension_flange"


@rule(CLAUSE, recalled(), test=_TEST)
def curling_when_straight(sigma_a: Num, b_s: Num, E: Num, t: Num, z: Num) -> Num:
    """A flange of a straight sheet curls by u = 2·σa²·bs⁴/(E²·t²·z), with bs half of its width."""
    return 2 * sigma_a**2 * b_s**4 / (E**2 * t**2 * z)


@rule(CLAUSE, recalled(), test=_TEST)
def curling_when_curved(sigma_a: Num, b_s: Num, E: Num, t: Num, R: Num) -> Num:
    """A flange of a sheet curved to the radius R curls by u = 2·σa·bs⁴/(E·t²·R)."""
    return 2 * sigma_a * b_s**4 / (E * t**2 * R)


@our_rule("The formula for a curved sheet tends to 0 as the sheet gets flatter", test=_TEST)
def our_least_curling(curved: Num, straight: Num) -> Num:
    """A curved sheet never curls less than a straight one."""
    return greatest(straight, curved)


@rule(
    CLAUSE,
    recalled(),
    test="section/test_properties.py::test_the_working_of_a_moment_reports_large_curling",
)
def negligible_curling(depth: Num) -> Num:
    """Curling up to 5% of the depth may be ignored."""
    return 0.05 * depth


def flange_curling(
    profile: Profile,
    t: Num,
    fyb: Num,
    bending: str = "sagging",
    radius: Num = None,
    gamma_M0: Num = 1.0,
    E: Num = 210000.0,
) -> Num:
    """The larger curling u of the two flanges at M_c,Rd. `radius` is that of a curved sheet."""
    line, steel = checked_midline(profile, t, fyb, E, gamma_M0, bending)
    shape, analysis = line.shape, Bending(line, steel, steel.f_yd)
    if radius is not None:
        (radius,) = numbers(radius)
        positive(radius=radius)
    with silent():
        section = analysis.worst_cut()[0]
        buckled = buckle_flange(line, shape.top, steel, section.sigma_com)
        reduced = reduce_section(line, steel.E, [buckled], Buckled(), (), 1.0)
        lost = line.gross.L - reduced.moments.L
    z = shape.height - section.z_c if line.turned else section.z_c
    developed = sum(flat.b_p for flat in line.flats[: shape.web.start])
    largest: Num = 0.0
    for flange, arm, share in (
        (shape.top, shape.height - z, 1 - lost / developed),
        (shape.bottom, z, 1.0),
    ):
        name, b_s = flange.name, flange.width / 2
        sigma_a = share * section.sigma_com * arm / (shape.height - z)
        step(
            f"sigma_a_{name}", sigma_a, "N/mm²", f"{CLAUSE}: mean stress on the gross flange",
            formula="rho*sigma_com" if flange is shape.top else "sigma_com*z/e_c",
            how="with ρ the effective part of its area" * (flange is shape.top),
            rho=share, sigma_com=section.sigma_com, z=arm, e_c=shape.height - z,
        )  # fmt: skip
        note = f"{CLAUSE}: from the flange to the neutral axis"
        step(f"z_{name}", arm, "mm", note, how="from the effective section at M_c_Rd")
        u = straight = curling_when_straight(sigma_a, b_s, steel.E, line.t, arm)
        values = {"sigma_a": sigma_a, "b_s": b_s, "E": steel.E, "t": line.t, "z": arm}
        note, formula = "2·σa²·bs⁴/(E²·t²·z)", "2*sigma_a^2*b_s^4/(E^2*t^2*z)"
        if radius is None:
            step(f"u_{name}", u, "mm", note, curling_when_straight, formula=formula, **values)
        else:
            curved = curling_when_curved(sigma_a, b_s, steel.E, line.t, radius)
            u = our_least_curling(curved, straight)
            step(
                f"u_{name}", u, "mm", f"2·σa·bs⁴/(E·t²·R), at least {note}", curling_when_curved,
                formula=f"max(2*sigma_a*b_s^4/(E*t^2*R), {formula})", R=radius, **values,
                rests_on=our_least_curling if np.any(straight > curved) else None,
            )  # fmt: skip
        largest = greatest(u, largest)
    note = "negligible up to 5% of the depth"
    limit = negligible_curling(shape.height)
    step("u_limit", limit, "mm", note, negligible_curling, formula="0.05*h_w", h_w=shape.height)
    return largest
