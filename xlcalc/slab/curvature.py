"""Moment and curvature of a sagging slab from plane sections (Stark, Long Span Composite Slabs).

There is no slip and no concrete in tension. The steel is elastic, then perfectly plastic, and does
not buckle. The concrete is bilinear. Nothing here shares a formula with the plastic resistance.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlcalc.rules import our_rule, read_in, rule
from xlcalc.section.midline import Midline, Piece
from xlcalc.section.profile import Profile
from xlcalc.section.ribs import concrete_depth
from xlcalc.solve import bisect
from xlcalc.sources import STARK
from xlcalc.working import Num, numbers, positive, silent, step, within

POINTS = 41
EPS_C = 1.75e-3
"""Where the concrete reaches its strength (EN 1992-1-1 3.1.7)."""
EPS_CU = 3.5e-3

_TEST = "slab/test_curvature.py::"
_FIBRE_RISE = 1.0
_CHORDS = 6
_HALVINGS = 39
_SUMMED = "summed over the fibres"
# What the working shows of a StrainState: its name, unit, meaning and how it is found.
_AT_CRUSHING = (
    ("x", "mm", "Depth of the neutral axis when the concrete crushes",
     "by bisection, until the forces balance"),
    ("N_c", "kN/m", "Force in the concrete, with any in its ribs", _SUMMED),
    ("yielded", "", "Share of the sheet that yields in tension", _SUMMED),
    ("eps_p", "‰", "Largest strain in the sheet. It is not limited: the steel must be ductile",
     "from the curvature, at the lowest fibre"),
    ("kappa", "1/m", "Curvature when the concrete crushes",
     "3.5‰/x, and any curvature of the sheet alone"),
)  # fmt: skip


@dataclass(frozen=True)
class Fibres:
    """The sheet in small pieces, per mm of the slab's width. The last axis counts them."""

    y: Num
    """Depth below the top of the slab."""
    area: Num
    plan: Num
    """The share of the width where concrete comes down to `y`; negative under an overhang."""


@dataclass(frozen=True)
class StrainState:
    """A slab in equilibrium, per mm of width."""

    kappa: Num
    """The sheet's curvature, with what it took alone."""
    M: Num
    x: Num
    """Depth of the concrete in compression."""
    N_c: Num
    eps_p: Num
    """The sheet's largest tensile strain."""
    yielded: Num
    """The share of the sheet's area that yields in tension."""


@our_rule("As in the plastic formula", test=_TEST + "test_embossed_width_carries_nothing")
def our_net_fibres(line: Midline, depth: Num, holes: list[Piece]) -> Fibres:
    """Embossed widths carry nothing in the strain analysis.

    Gives the fibres of half a pitch, without the steel of `holes`.
    """
    count = [1 + math.ceil(abs(a.z - b.z) / _FIBRE_RISE) for a, b in pairwise(line.shape.points)]
    rows = []
    whole = map(line.whole, range(len(line.flats)))
    for sign, pieces in ((1, whole), (-1, holes)):
        for i, a, b in pieces:
            flat, ds = line.flats[i], (b - a) / count[i]
            dx = ds * flat.cos * (sign > 0)
            heights = (flat.z0 + flat.sin * (a + (j + 0.5) * ds) for j in range(count[i]))
            rows += [(z, sign * ds, dx) for z in heights]
    for arc in line.arcs.values():
        ds = arc.moments().L / _CHORDS
        rows += [((a[1] + b[1]) / 2, ds, b[0] - a[0]) for a, b in pairwise(arc.points(_CHORDS))]
    z, ds, dx = (np.stack(np.broadcast_arrays(*c), axis=-1) for c in zip(*rows, strict=True))
    t, depth = _across(line.t, depth)
    return Fibres(depth - t / 2 - z, ds * t / (line.profile.pitch / 2), dx / _sum(dx))


@our_rule(
    "The paper's figure of the material laws was not available", STARK,
    test=_TEST + "test_over_reinforced_rectangle",
)  # fmt: skip
def our_stark_strengths(fyb: Num, fck: Num, gamma_M0: Num, gamma_C: Num) -> tuple[Num, Num]:
    """The steel is level at fyb/γM0, without hardening, and the concrete at fck/γC from 1.75‰."""
    f_y = step("f_y", fyb / gamma_M0, "N/mm²", "the sheet's yield stress", our_stark_strengths,
               formula="f_yb/gamma_M0", f_yb=fyb, gamma_M0=gamma_M0)  # fmt: skip
    note = "fck/γC from 1.75‰ to 3.5‰, and linear below; there is no factor 0.85"
    return f_y, step("f_c", fck / gamma_C, "N/mm²", note, our_stark_strengths,
                     formula="f_ck/gamma_C", f_ck=fck, gamma_C=gamma_C)  # fmt: skip


@rule("Stark, section 2", read_in(STARK), test=_TEST + "test_under_reinforced_rectangle")
def strain_state(
    sheet: Fibres, eps_top: Num, f_y: Num, f_c: Num, E: Num, M_sheet: Num = 0.0
) -> StrainState:
    """Sections stay plane, without slip. The concrete takes no tension, and is bilinear to 3.5‰.

    Gives the state in which the top of the concrete is shortened by `eps_top`, which is above 0.
    The sheet carried `M_sheet` elastically before the concrete hardened.
    """
    eps_top, f_y, f_c, E, M_sheet = _across(eps_top, f_y, f_c, E, M_sheet)
    below_centroid, inertia = _elastic(sheet)
    kappa_0 = M_sheet / (E * inertia)

    def forces(x: Num) -> tuple[Num, Num, Num]:
        kappa = eps_top / x
        strain = kappa * (sheet.y - x) + kappa_0 * below_centroid
        foot = np.maximum(kappa * (x - sheet.y), 0.0)
        N_c = f_c * _sum(sheet.plan * (_force(eps_top) - _force(foot))) / kappa
        return N_c, strain, sheet.area * np.clip(E * strain, -f_y, f_y)

    def too_shallow(x: Num) -> Num:
        N_c, _, tension = forces(x)
        return N_c <= _sum(tension)

    deepest = sheet.y.max(-1, keepdims=True)
    low, high = bisect(too_shallow, 0 * deepest, deepest, _HALVINGS)
    x = (low + high) / 2
    N_c, strain, tension = forces(x)
    kappa = eps_top / x
    foot = np.maximum(kappa * (x - sheet.y), 0.0)
    M_c = f_c * _sum(sheet.plan * (_moment(eps_top) - _moment(foot))) / kappa**2
    M = M_c + _sum(tension * (sheet.y - x))
    yielded = _sum(sheet.area * (E * strain >= f_y)) / _sum(sheet.area)
    found = (kappa + kappa_0, M, x, N_c, strain.max(-1, keepdims=True), np.clip(yielded, 0, 1))
    return StrainState(*numbers(*(value[..., 0] for value in found)))


def ultimate_moment(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, gamma_C: Num = 1.5,
    gamma_M0: Num = 1.0, M_sheet: Num = 0.0, E: Num = 210_000.0,
) -> Num:  # fmt: skip
    """The sagging moment at which normal-weight concrete crushes, in Nmm/mm.

    Neither material softens, so no earlier moment is greater.
    """
    return _ultimate(profile, t, fyb, depth, fck, gamma_C, gamma_M0, M_sheet, E)[0]


def moment_curvature(
    profile: Profile, t: float, fyb: float, depth: float, fck: float, gamma_C: float = 1.5,
    gamma_M0: float = 1.0, M_sheet: float = 0.0, E: float = 210_000.0,
) -> tuple[Num, Num]:  # fmt: skip
    """Curvatures (1/mm) and moments (Nmm/mm) of one slab, from no load to the ultimate moment."""
    _, sheets, moments = _ultimate(profile, t, fyb, depth, fck, gamma_C, gamma_M0, M_sheet, E)
    # Squares crowd the points where the sheet starts to yield.
    eps_top = EPS_CU * np.linspace(0, 1, POINTS)[1:] ** 2
    sheet = sheets[int(np.argmin(moments))]
    found = strain_state(sheet, eps_top, fyb / gamma_M0, fck / gamma_C, E, M_sheet)
    return np.append(0.0, found.kappa), np.append(0.0, found.M)


def _ultimate(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, gamma_C: Num, gamma_M0: Num,
    M_sheet: Num, E: Num,
) -> tuple[Num, list[Fibres], Num]:  # fmt: skip
    """The ultimate moment, then the fibres and the moment of each cut through the embossments."""
    t, fyb, depth, fck = numbers(t, fyb, depth, fck)
    gamma_C, gamma_M0, M_sheet, E = numbers(gamma_C, gamma_M0, M_sheet, E)
    positive(fyb=fyb, gamma_C=gamma_C, gamma_M0=gamma_M0, E=E)
    with silent():
        concrete_depth(profile, t, depth)
    within("fck", fck, 12.0, 50.0, "N/mm²", "the concrete's strains, EN 1992-1-1 Table 3.1")
    f_y, f_c = our_stark_strengths(fyb, fck, gamma_M0, gamma_C)
    line = Midline(profile, t)
    sheets = [our_net_fibres(line, depth, holes) for holes in line.cuts().values()]
    W = np.min([I_p[..., 0] / abs(y).max(-1) for y, I_p in map(_elastic, sheets)], axis=0)
    within("M_sheet", M_sheet, 0.0, W * f_y, "kNm/m", "the sheet alone must stay elastic")
    states = [strain_state(sheet, EPS_CU, f_y, f_c, E, M_sheet) for sheet in sheets]
    moments = np.array([state.M for state in states])
    worst = moments.argmin(0)

    def of_worst(each: list[Num]) -> Num:
        options = [np.broadcast_to(value, np.shape(worst)) for value in each]
        return np.take_along_axis(np.array(options), worst[None], 0)[0][()]

    A_pe = of_worst([sheet.area.sum(-1) for sheet in sheets])
    step("A_pe", A_pe, "cm²/m", "the sheet without embossed widths", our_net_fibres, how=_SUMMED)
    for name, unit, clause, how in _AT_CRUSHING:
        step(name, of_worst([getattr(state, name) for state in states]), unit, clause, how=how)
    note = "plane sections, no slip, no buckling"
    M_u = step("M_u", of_worst(list(moments)), "kNm/m", note, strain_state, how=_SUMMED)
    return M_u, sheets, moments


def _across(*values: Num) -> list[Num]:
    """Each value with an axis for the fibres."""
    return [np.asarray(value, dtype=float)[..., None] for value in values]


def _sum(values: Num) -> Num:
    return values.sum(-1, keepdims=True)


def _elastic(sheet: Fibres) -> tuple[Num, Num]:
    """Each fibre's depth below the sheet's centroid, and the sheet's second moment of area."""
    below = sheet.y - _sum(sheet.area * sheet.y) / _sum(sheet.area)
    return below, np.maximum(_sum(sheet.area * below**2), np.finfo(float).tiny)


def _force(eps: Num) -> Num:
    """∫(σ/f_c)·dε of the concrete, from 0 to `eps`."""
    return np.where(eps < EPS_C, eps**2 / (2 * EPS_C), eps - EPS_C / 2)


def _moment(eps: Num) -> Num:
    """∫(σ/f_c)·ε·dε of the concrete, from 0 to `eps`."""
    return np.where(eps < EPS_C, eps**3 / (3 * EPS_C), eps**2 / 2 - EPS_C**2 / 6)
