"""The screws that hold a sheet down: what one resists, how many are needed, and their check."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal, XlcalcError
from xlcalc.resistance.screws import pull_out, pull_through, tensile_strength
from xlcalc.rules import our_rule
from xlcalc.spans.roof.at_supports import support_names
from xlcalc.spans.roof.findings import FASTENERS, Finding, Ratio
from xlcalc.spans.roof.forces import JobForces
from xlcalc.spans.roof.job import Job, Screws
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.working import Num, require, silent, step

_TESTS = "spans/test_roof_screws.py::"
_SAME = 0.005
"""A thickness within this part of a declared one is that one, rounded."""


@our_rule(
    "A thicker sheet holds a screw no worse, but an approval says nothing of a thinner one",
    test=_TESTS + "test_a_declared_resistance_holds_from_its_thickness_up",
)
def our_declared_screw(screws: Screws, t: Num) -> Num:
    """Of a screw's resistances that are declared by thickness, that of the thickest sheet not
    above t holds."""
    if not screws.for_t:
        return screws.declared[0]
    for_t, declared = np.array(sorted(zip(screws.for_t, screws.declared, strict=True))).T
    column = for_t.searchsorted(t * (1 + _SAME), "right") - 1
    message = f"screw_Rd holds for sheets of at least {for_t[0]:g} mm, and t is {{t:.4g}} mm"
    require(column >= 0, message, Cause(Refusal.NOT_TESTED, "t", "screw_Rd"), t=t)
    return declared[column]


@our_rule(
    "Two screws cannot both stand in the middle of a flange",
    test=_TESTS + "test_two_screws_to_a_rib_resist_less_each",
)
def our_screw_position(screws: Screws, several: bool) -> str:
    """Unless the job gives their position, one screw to a rib stands in the middle of the flange,
    and more than one at its quarter points. A sheet of unknown pitch counts as having more."""
    return screws.position or ("both quarters" if several else "centre")


def share_a_rib(per_mm: Num, pitch: float | None) -> Num:
    """Whether so many screws are, or may be, more than one to a rib."""
    return pitch is None or per_mm * pitch > 1 + 1e-9


def screw_resistance(job: Job, t: Num, fyb: Num, several: bool) -> Num:
    """F_t,Rd of one screw, where a rib has one or `several`."""
    screws, gamma_M2, found = job.screws, job.factors.gamma_M2, {}
    assert screws is not None
    if t is None and (screws.d_w or screws.for_t):
        raise InputError(
            "declared values have no thickness, which the screws need; give one screw_Rd, or put "
            "the values in a profile with for_t",
            cause=Cause(Refusal.INPUT, "t"),
        )
    if screws.declared:
        found["F_Rd"] = step(
            "F_Rd", our_declared_screw(screws, t), "kN", "The declared screw_Rd", how="given"
        )
    if screws.d_w:
        fu = screws.fu
        if fu is None:
            fu = step(
                "f_u",
                tensile_strength(fyb),
                "N/mm²",
                "of the sheet's grade",
                tensile_strength,
                how="from the table",
            )
        position = our_screw_position(screws, several)
        found["F_p_Rd"] = pull_through(t, fu, screws.d_w, "wind", position, gamma_M2)
    if screws.t_sup:
        found["F_o_Rd"] = pull_out(
            screws.t_sup, screws.fu_sup, screws.d, screws.thread_pitch, gamma_M2
        )
    least = np.minimum.reduce(np.broadcast_arrays(*found.values()))
    formula = f"min({', '.join(found)})" if len(found) > 1 else next(iter(found))
    return step(
        "F_t_Rd", least, "kN", "Resistance of one screw to uplift", formula=formula, **found
    )


def _where_known(
    resistance: Callable[[np.ndarray], Num], count: int
) -> tuple[np.ndarray, list[XlcalcError]]:
    """A value for each sheet, which is infinite where it is refused, and those refusals."""
    values, chosen, refusals = np.full(count, np.inf), np.ones(count, dtype=bool), []
    while chosen.any():
        try:
            values[chosen] = resistance(chosen)
            break
        except XlcalcError as error:
            where = np.zeros(count, dtype=bool)
            where[chosen] = error.where
            refusals.append(error.but(where=where))
            chosen &= ~where
    return values, refusals


class Fixing(NamedTuple):
    """The resistance of one screw in each sheet, alone in its rib and as one of several."""

    alone: np.ndarray
    several: np.ndarray
    refusals: list[XlcalcError]

    def each(self, per_mm: Num, pitch: float | None) -> Num:
        """The resistance of each of so many screws."""
        return np.where(share_a_rib(per_mm, pitch), self.several, self.alone)

    def needed(self, uplift: Num, pitch: float | None) -> Num:
        """The screws to a mm that just carry an uplift."""
        return uplift / self.each(uplift / self.alone, pitch)


def fixing(sheets: RoofSheets, job: Job) -> Fixing:
    """The screws of a job that has any."""

    def resistances(several: bool) -> tuple[np.ndarray, list[XlcalcError]]:
        def of(chosen: np.ndarray) -> Num:
            t, fyb = (v if v is None else v[chosen] for v in (sheets.t, sheets.fyb))
            return screw_resistance(job, t, fyb, several)

        return _where_known(of, sheets.count)

    with silent():
        alone, refusals = resistances(False)
        return Fixing(alone, resistances(True)[0], refusals)


def screws_given(sheets: RoofSheets, screws: Screws) -> np.ndarray:
    """The screws to a mm of each support."""
    if not screws.per_rib:
        return np.array(screws.count)
    if sheets.pitch is None:
        message = "screws_per_rib needs the pitch, which only a shape gives; give screws_per_m"
        raise InputError(message, cause=Cause(Refusal.INPUT, "pitch"))
    return np.array(screws.count) / sheets.pitch


def screw_check(sheets: RoofSheets, forces: JobForces, screws: Screws) -> Finding:
    """The uplift at each support against its screws. A support that never lifts needs none."""
    job, own = forces.job, fixing(sheets, forces.job)
    least, rows = forces.least_reactions
    uplift, refusals = np.maximum(-least.under(sheets.g), 0.0), own.refusals
    try:
        per_mm = screws_given(sheets, screws)[:, None]
    except InputError as error:
        per_mm, refusals = np.array([[np.inf]]), [*refusals, error]
    each, lifts = own.each(per_mm, sheets.pitch), uplift.any(axis=0)
    return Finding(
        FASTENERS, uplift / (per_mm * each), (Ratio(uplift, per_mm * each, "kN/m"),),
        np.array(job.supports), np.arange(len(job.supports)), support_names(forces),
        lambda row, support: forces.text_at_support(rows[row, support], support),
        [error.but(where=error.where & lifts) for error in refusals if (error.where & lifts).any()],
        {"n": per_mm, "F_t_Rd": each},
    )  # fmt: skip
