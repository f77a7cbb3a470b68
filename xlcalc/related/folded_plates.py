"""A simply supported sheet under wet concrete as folded plates, after Wright and Evans.

The plates are elastic, with their gross section. Deflections are at midspan and positive downward.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.related.folded_model import EDGES, FoldedSheet, Model, our_joints
from xlcalc.related.numerical import (
    Measured,
    each_case,
    edge_stresses,
    our_mesh,
    our_small_deflection,
    record_count,
    warn_of_embossments,
)
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.section import Profile, gross_section
from xlcalc.section.memo import remember
from xlcalc.sources import WRIGHT_EVANS
from xlcalc.strips import ACROSS, ALONG, TURN, UP
from xlcalc.working import Num, StepCode, one_of, positive, require, silent, step, within

PAPER = WRIGHT_EVANS.name
PLACES = ("centre", "edge", "greatest")
LOADINGS = ("vertical", "pressure", "liquid")
MOST_PITCHES = 50
_TESTS = "related/test_folded_plates.py::"
_HARMONICS = 6
_EULER = np.array([15, 11, 5, 1]) / 16
"""Weights of the last harmonics. At midspan they alternate in sign, and these average that out."""
_MOST_GROWTH = 0.9
_SETTLED = 1e-6
_SUM = "the sum of the harmonics"


@dataclass(frozen=True)
class Pour:
    """`load` on plan, in N/mm². `density` is the concrete's unit weight, in N/mm³.

    `loading` is "vertical", a uniform "pressure" on each plate, or that of a "liquid".
    """

    load: float
    loading: str = "vertical"
    ponding: bool = False
    density: float = 26e-6


class Ponded(NamedTuple):
    """What ponding adds to the displacements, and how the iteration went."""

    added: np.ndarray
    growth: float
    passes: int


class Deflected(NamedTuple):
    """A sheet at midspan. `w` is downward and `u` to the right, at each node."""

    model: Model
    w: np.ndarray
    u: np.ndarray
    sigma: float
    """The greatest stress along the span, of either sign, at the middle of the thickness."""
    turn: float
    """The greatest turn of a plate across the sheet, in degrees."""
    last_harmonic: int
    ponded: Ponded | None

    def at(self, where: str) -> float:
        """The deflection at one of `PLACES`."""
        if where == "greatest":
            return float(self.w.max())
        return float(self.w[self.model.centre if where == "centre" else self.model.edge])


@our_rule("The paper states no range", test=_TESTS + "test_refusals")
def our_folded_plate_range(sheet: FoldedSheet, span: float, pour: Pour) -> None:
    """Folded plates span at least 5 times their height, which is 5 to 500 times t. A flange is at
    most 500·t wide."""
    one_of("edge", sheet.edge, *EDGES)
    one_of("loading", pour.loading, *LOADINGS)
    positive(t=sheet.t, span=span, E_mod=sheet.E, density=pour.density)
    require(0 <= pour.load < math.inf, "load is {got:g}; it must be 0 or more", got=pour.load)
    cited, shape = our_folded_plate_range, sheet.profile._shape
    within("span/h_w", span / shape.height, 5.0, None, "", "", cited)
    within("h_w/t", shape.height / sheet.t, 5.0, 500.0, "", "thin plates", cited)
    widest = max(shape.top.width, shape.bottom.width)
    within("b/t", widest / sheet.t, None, 500.0, "", "the wider flange", cited)


@rule(f"{PAPER}, 5a", read_in(WRIGHT_EVANS), test=_TESTS + "test_against_the_exact_plate_solution")
def concrete_pressure(model: Model, pour: Pour) -> np.ndarray:
    """Wet concrete is a liquid: its pressure is normal to each plate, and grows with the depth.

    Gives the pressure at each node. Its mean on plan is the load.
    """
    depth = model.mean_level - model.mesh.z if pour.loading == "liquid" else 0 * model.mesh.z
    require(
        pour.load + pour.density * depth.min() >= 0,
        "load is {got:.4g} kN/m²; as a liquid it must be at least {least:.4g} kN/m² to cover the "
        "ribs",
        Cause(Refusal.RANGE, "load"),
        got=1e3 * pour.load,
        least=-1e3 * pour.density * depth.min(),
    )
    return np.asarray(pour.load + pour.density * depth)


@our_rule(
    "The paper iterates to an acceptable convergence, and gives no limit", WRIGHT_EVANS,
    test=_TESTS + "test_ponding_that_does_not_converge_is_refused",
)  # fmt: skip
def our_ponding_growth(one_pass: Callable[[np.ndarray], np.ndarray], x: np.ndarray) -> float:
    """Each pass of ponding may add at most 0.9 of what the one before added, in the worst shape of
    the cross-section. Gives that factor."""
    # The start is lopsided, since a narrow sheet may tip sideways under a load that is not.
    w, growth = 1 + x / x.max(), 0.0
    for _ in range(50):
        w = -one_pass(w / np.linalg.norm(w))[UP::4]
        growth = float(np.linalg.norm(w))
    verdict = "does not converge" if growth >= 1 else "barely converges"
    require(
        growth <= _MOST_GROWTH,
        f"ponding {verdict}: each pass adds {{got:.3g}} times what the one before added, and the "
        f"limit is {_MOST_GROWTH:g}. Shorten the span or prop the sheet",
        Cause(Refusal.RANGE, "ponding"),
        got=growth,
    )
    return growth


@rule(f"{PAPER}, 5b", read_in(WRIGHT_EVANS), test=_TESTS + "test_ponding_of_a_wide_sheet")
def first_harmonic_ponding(model: Model, span: float, pour: Pour, first: np.ndarray) -> Ponded:
    """The concrete that fills the deflection loads the first harmonic alone. The analysis is
    repeated with each further deflection until that has died away."""
    solve, load = model.solver(span), model.loader(pour.loading != "vertical")

    def one_pass(w: np.ndarray) -> np.ndarray:
        return solve(load(pour.density * w))

    growth = our_ponding_growth(one_pass, model.mesh.x)
    further, added, passes = first, 0 * first, 0
    while np.abs(further[UP::4]).max() > _SETTLED * np.abs(first[UP::4]).max():
        further = one_pass(-further[UP::4])
        added, passes = added + further, passes + 1
        require(passes < 500, "ponding does not converge", Cause(Refusal.RANGE, "ponding"))
    return Ponded(added, growth, passes)


@remember(8)
def on_one_mesh(sheet: FoldedSheet, span: float, pour: Pour, fineness: int) -> Deflected:
    """The sum of the harmonics. `fineness` 2 halves the strips and doubles the harmonics."""
    model = Model(sheet, fineness)
    load = model.load(concrete_pressure(model, pour), pour.loading != "vertical")
    m = np.arange(1, 2 * _HARMONICS * fineness, 2)
    moved = np.array([model.solver(span / each)(4 / (np.pi * each) * load) for each in m])
    ponded = first_harmonic_ponding(model, span, pour, moved[0]) if pour.ponding else None
    if ponded:
        moved[0] += ponded.added
    at_midspan = (-1.0) ** (m // 2) * np.append(np.ones(len(m) - len(_EULER)), _EULER)
    total = at_midspan @ moved
    # Harmonic m strains the span m times as much, so one half-wavelength can serve for them all.
    strained = total.copy()
    strained[ALONG::4] = (at_midspan * m) @ moved[:, ALONG::4]
    sigma = np.abs(edge_stresses(model.mesh, span, strained)).max()
    w, u = 0.0 - total[UP::4], total[ACROSS::4]  # with no load, −w would be −0
    turn = math.degrees(np.abs(total[TURN::4]).max())
    return Deflected(model, w, u, float(sigma), turn, int(m[-1]), ponded)


def _measure(found: Deflected) -> Measured:
    results = np.array([*map(found.at, PLACES), found.sigma])
    return Measured(results, 0.02 * found.at("greatest"))


@rule(f"{PAPER}, 4", read_in(WRIGHT_EVANS), test=_TESTS + "test_against_the_exact_plate_solution")
def solve_folded_plates(sheet: FoldedSheet, span: float, pour: Pour) -> Deflected:
    """Each plate bends and stretches, and is joined to the next along a fold. The load is a sum of
    sine harmonics along the span."""
    our_folded_plate_range(sheet, span, pour)
    found = our_mesh(lambda fineness: on_one_mesh(sheet, span, pour, fineness), _measure)
    step("joint", sheet.edge, "", our_joints(sheet.edge), our_joints)
    _record_loading(found.model, pour)
    record_count("n_strips", len(found.model.mesh.b), "Strips across the sheet")
    record_count("m_max", found.last_harmonic, "The highest harmonic of the span")
    _record_beam(sheet, span, pour.load)
    if ponded := found.ponded:
        note = "what a pass of ponding adds, over what the one before added"
        within("r_ponding", ponded.growth, None, _MOST_GROWTH, "", note, our_ponding_growth)
        record_count("n_passes", ponded.passes, "Passes until ponding adds under a millionth")
        added, note = -ponded.added[UP::4].min(), "the most that ponding adds"
        step(
            "delta_ponding", added, "mm", note, first_harmonic_ponding, how="the sum of the passes"
        )
    our_small_turn(found.turn)
    our_small_deflection(np.abs(found.w).max(), span)
    note = "the greatest stress along the span"
    step("sigma_max", found.sigma, "N/mm²", note, solve_folded_plates, how=_SUM)
    note = "Gross section: a flange that buckles or yields at this stress deflects more"
    step("buckling", "not checked", "", note, code=StepCode.WARNING)
    warn_of_embossments(sheet.profile)
    return found


@our_rule("The method is linear", test=_TESTS + "test_an_edge_that_turns_far")
def our_small_turn(turn: float) -> None:
    """No plate may turn by more than 45° across the sheet, and over 10° the result is rough."""
    require(
        turn <= 45,
        "a plate turns by {got:.3g}° across the sheet; it may turn by at most 45°. A loose edge "
        "usually folds first: rivet or crimp it",
        Cause(Refusal.RANGE, "theta_max"),
        got=turn,
    )
    within("theta_max", turn, None, 45.0, "°", "the greatest turn of a plate", our_small_turn)
    if turn > 10:
        note = "A plate turns by over 10°, so linear theory gives its deflection only roughly"
        step("edge", "distorted", "", note, code=StepCode.WARNING)


def _record_loading(model: Model, pour: Pour) -> None:
    if pour.loading == "vertical":
        note = 'Wet concrete also presses on the webs, which bends a loose edge more: try "liquid"'
        step("side pressure", "left out", "", note, code=StepCode.WARNING)
    elif pour.loading == "liquid":
        z_mean = step("z_mean", model.mean_level, "mm", "Mean height of the sheet", how="on plan")
        step("p_bottom", pour.load + pour.density * z_mean, "kN/m²",
             "pressure on the bottom flange", concrete_pressure, formula="load + density*z_mean",
             load=(pour.load, "kN/m²"), density=(pour.density, "kN/m³"),
             z_mean=(z_mean, "m"))  # fmt: skip


def _record_beam(sheet: FoldedSheet, span: float, load: float) -> None:
    with silent():
        I_g = gross_section(sheet.profile, sheet.t).I
    step("I_g", I_g, "cm⁴/m", "Gross second moment of area", how="from the profile")
    step("delta_beam", 5 * load * span**4 / (384 * sheet.E * I_g), "mm",
         "For comparison: beam theory, without ponding", formula="5*load*span^4/(384*E_mod*I_g)",
         load=load, span=span, E_mod=sheet.E, I_g=I_g)  # fmt: skip


def _record_at(found: Deflected, where: str) -> float:
    note = {
        "centre": "deflection in the middle of the sheet",
        "edge": "deflection in the middle of the outer bottom flange",
        "greatest": "the greatest deflection across the sheet",
    }[where]
    return float(step(f"delta_{where}", found.at(where), "mm", note, solve_folded_plates, how=_SUM))


def _sheet(profile: Profile, t: float, n_pitches: float, edge: str, E: float) -> FoldedSheet:
    require(
        1 <= n_pitches <= MOST_PITCHES and n_pitches == int(n_pitches),
        f"n_pitches is {n_pitches:g}; it must be a whole number from 1 to {MOST_PITCHES}",
        Cause(Refusal.RANGE, "n_pitches"),
    )
    return FoldedSheet(profile, t, int(n_pitches), edge, E)


def folded_plate_deflection(
    profile: Profile, t: Num, span: Num, load: Num, n_pitches: Num, where: str, edge: str = "free",
    loading: str = "vertical", ponding: bool = False, density: Num = 26e-6, E: Num = 210_000.0,
) -> Num:  # fmt: skip
    """The deflection at one of `PLACES`, in mm. `FoldedSheet` and `Pour` describe the arguments."""
    one_of("where", where, *PLACES)

    def one(t: float, span: float, load: float, n: float, density: float, E: float) -> float:
        pour = Pour(load, loading, ponding, density)
        return _record_at(solve_folded_plates(_sheet(profile, t, n, edge, E), span, pour), where)

    return each_case(one, t, span, load, n_pitches, density, E)


def folded_plate_shape(
    profile: Profile, t: float, span: float, load: float, n_pitches: float, edge: str = "free",
    loading: str = "vertical", ponding: bool = False, density: float = 26e-6, E: float = 210_000.0,
) -> np.ndarray:  # fmt: skip
    """Rows of x, z, w and u in mm, for each fold and the middle of each flange, left to right."""
    pour = Pour(load, loading, ponding, density)
    found = solve_folded_plates(_sheet(profile, t, n_pitches, edge, E), span, pour)
    _record_at(found, "centre")
    _record_at(found, "edge")
    return np.column_stack([found.model.mesh.nodes, found.w, found.u])[found.model.folds]
