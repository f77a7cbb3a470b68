"""A sheet over any spans under any loads."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import numpy as np

from udfs.functions.common import FYB, T
from udfs.functions.loads import VALUES
from udfs.functions.profile import PCB_60, PROFILE
from udfs.functions.roof_job import JOB
from xlcalc.cells.arguments import Choice, Flag, Number
from xlcalc.cells.declare import Example, function
from xlcalc.cells.examples import DECLARED_DECK
from xlcalc.cells.values import Cell, Grid, Outcome
from xlcalc.working import Num, among, is_recording

if TYPE_CHECKING:
    from xlcalc.section import Profile
    from xlcalc.spans import SpanSheet
    from xlcalc.spans.roof.findings import Verdict
    from xlcalc.spans.roof.job import Job
    from xlcalc.spans.roof.sheets import RoofSheets

_CATEGORY = "Roofs"
_CHECK = Choice(
    "check",
    "The check that is wanted. Left out, it is the one with the largest utilisation.",
    ("span moment", "support moment", "end reaction", "internal reaction", "shear",
     "moment with reaction", "moment with shear", "deflection", "fasteners"),
    aliases={"screws": "fasteners"},
    optional=True,
)  # fmt: skip
_EVERY = Flag("every", "TRUE gives each check a row for every span or support, not only its worst.")
_POINTS = Number(
    "points", "The number of rows. Each support and line load has two, one for each side.",
    10, 2000, whole=True, default=101.0,
)  # fmt: skip
_OF_PROFILE, _OF_VALUES = (PROFILE, T, FYB, JOB), (VALUES, JOB)

_JOB: Grid = [["spans", 2], ["snow", 4]]
_PROFILE, _DECLARED = (PCB_60, 0.71, 320, _JOB), (DECLARED_DECK, _JOB)
_REACTION = "R = 1.35·0.0786 + 1.5·4 on a span of 2 m"
_MANUAL = f"{_REACTION}, over the 6.89 kN/m of the GRISPE design manual for decks with embossments"
_MOMENT = "M = (1.35·0.1 + 1.5·4)·2²/8"

_UTILISATION = (
    "Utilisation of a sheet over any spans under any loads, from {}: the largest, or that of the "
    "named check (EN 1993-1-3, EN 1990). Fasteners count only if the job gives their number."
)
_GOVERNING = "The name of the check that gives {}."
_TABLE = (
    "The checks of a job, from {}: check, utilisation, Ed, Rd, their unit, Ed and Rd of the second "
    "force of an interaction (kN/m), place, x (m) and combination."
)
_REACTIONS = (
    "Each support of a job, from {}: number, x (m), largest and least design reaction (kN/m), one "
    "screw's resistance (kN), screws needed a metre and a rib, their utilisation, and the two "
    "reactions' combinations."
)
_DIAGRAM = (
    "The envelopes of a job, from {}: x (m), largest and least design moment (kNm/m, sagging "
    "positive), the same of the shear (kN/m) and of the characteristic deflection (mm, downward "
    "positive)."
)
_IN_TABLE: dict[str | int, Outcome] = {2: Outcome("", "lower")}


def _profile(profile: "Profile", t: Num, fyb: Num, job: "Job") -> "RoofSheets":
    from xlcalc.spans.roof.sheets import profile_sheets

    return profile_sheets(profile, t, fyb, job)


def _declared(values: "SpanSheet") -> "RoofSheets":
    from xlcalc.spans.roof.sheets import declared_sheet

    return declared_sheet(values)


def _judged(sheets: "RoofSheets", job: "Job", check: str | None = None) -> "Verdict":
    from xlcalc.spans.roof.checking import check_job

    verdict = check_job(sheets, job)
    if is_recording():
        from xlcalc.spans.roof.working import record

        record(verdict, job, check)
    return verdict


def _for_each(t: Num, fyb: Num, job: "Job", result: Callable[[Num, Num], np.ndarray]) -> Num:
    """A result for each thickness and grade, in batches."""
    from xlcalc.spans.roof.checking import batches

    t, fyb = np.broadcast_arrays(t, fyb)
    if not t.ndim:
        return result(t, fyb)[0]
    found = []
    for batch in batches(job, len(t)):
        chosen = np.zeros(len(t), dtype=bool)
        chosen[batch] = True
        with among(chosen):
            found.append(result(t[batch], fyb[batch]))
    return np.concatenate(found)


@function(
    "SHEET_CHECK", _CATEGORY, _UTILISATION.format("its profile"), "", *_OF_PROFILE, _CHECK,
    unsafe="lower", example=Example(_PROFILE, 0.886, _MANUAL),
)  # fmt: skip
def sheet_check(profile: "Profile", t: Num, fyb: Num, job: "Job", check: str | None) -> Num:
    def utilisation(t: Num, fyb: Num) -> np.ndarray:
        return _judged(_profile(profile, t, fyb, job), job, check).utilisation(check)

    return _for_each(t, fyb, job, utilisation)


@function(
    "SHEET_CHECK_DECLARED", _CATEGORY, _UTILISATION.format("declared values"), "",
    *_OF_VALUES, _CHECK,
    unsafe="lower", example=Example(_DECLARED, 0.682, f"{_MOMENT}, over 4.5"),
)  # fmt: skip
def sheet_check_declared(values: "SpanSheet", job: "Job", check: str | None) -> Num:
    return _judged(_declared(values), job, check).utilisation(check)[0]


@function(
    "SHEET_GOVERNING", _CATEGORY, _GOVERNING.format("SHEET_CHECK"), "", *_OF_PROFILE,
    unsafe="neither", example=Example(_PROFILE, "end reaction", _MANUAL), returns="word",
)  # fmt: skip
def sheet_governing(profile: "Profile", t: Num, fyb: Num, job: "Job") -> Num:
    def governing(t: Num, fyb: Num) -> np.ndarray:
        return _judged(_profile(profile, t, fyb, job), job).governing()

    return _for_each(t, fyb, job, governing)


@function(
    "SHEET_GOVERNING_DECLARED", _CATEGORY, _GOVERNING.format("SHEET_CHECK_DECLARED"), "",
    *_OF_VALUES,
    unsafe="neither", example=Example(_DECLARED, "span moment", _MOMENT), returns="word",
)  # fmt: skip
def sheet_governing_declared(values: "SpanSheet", job: "Job") -> Num:
    return _judged(_declared(values), job).governing()[0]


@function(
    "SHEET_CHECK_TABLE", _CATEGORY, _TABLE.format("a profile"), "", *_OF_PROFILE, _EVERY,
    unsafe="lower", example=Example(_PROFILE, 0.886, _MANUAL, at=(2, 1)), returns="table",
    outcomes=_IN_TABLE,
)  # fmt: skip
def sheet_check_table(
    profile: "Profile", t: float, fyb: float, job: "Job", every: bool
) -> Iterable[list[Cell]]:
    from udfs.functions.roof_tables import check_rows

    return check_rows(_profile(profile, t, fyb, job), job, every)


@function(
    "SHEET_CHECK_TABLE_DECLARED", _CATEGORY, _TABLE.format("declared values"), "",
    *_OF_VALUES, _EVERY,
    unsafe="lower", example=Example(_DECLARED, 0.682, f"{_MOMENT}, over 4.5", at=(0, 1)),
    returns="table", outcomes=_IN_TABLE,
)  # fmt: skip
def sheet_check_table_declared(
    values: "SpanSheet", job: "Job", every: bool
) -> Iterable[list[Cell]]:
    from udfs.functions.roof_tables import check_rows

    return check_rows(_declared(values), job, every)


@function(
    "SHEET_REACTIONS", _CATEGORY, _REACTIONS.format("a profile"), "", *_OF_PROFILE,
    unsafe="lower", example=Example(_PROFILE, 6.106, _REACTION, at=(0, 2)), returns="table",
)  # fmt: skip
def sheet_reactions(profile: "Profile", t: float, fyb: float, job: "Job") -> Iterable[list[Cell]]:
    from udfs.functions.roof_tables import reaction_rows

    return reaction_rows(_profile(profile, t, fyb, job), job)


@function(
    "SHEET_REACTIONS_DECLARED", _CATEGORY, _REACTIONS.format("declared values"), "", *_OF_VALUES,
    unsafe="lower", returns="table",
    example=Example(_DECLARED, 6.135, "R = 1.35·0.1 + 1.5·4 on a span of 2 m", at=(0, 2)),
)  # fmt: skip
def sheet_reactions_declared(values: "SpanSheet", job: "Job") -> Iterable[list[Cell]]:
    from udfs.functions.roof_tables import reaction_rows

    return reaction_rows(_declared(values), job)


@function(
    "SHEET_DIAGRAM", _CATEGORY, _DIAGRAM.format("a profile"), "", *_OF_PROFILE, _POINTS,
    unsafe="lower", returns="table",
    example=Example(_PROFILE, 3.053, "M = (1.35·0.0786 + 1.5·4)·2²/8", at=(50, 1)),
)  # fmt: skip
def sheet_diagram(profile: "Profile", t: float, fyb: float, job: "Job", points: float) -> Grid:
    from udfs.functions.roof_tables import diagram_rows

    return diagram_rows(_profile(profile, t, fyb, job), job, int(points))


@function(
    "SHEET_DIAGRAM_DECLARED", _CATEGORY, _DIAGRAM.format("declared values"), "",
    *_OF_VALUES, _POINTS,
    unsafe="lower", example=Example(_DECLARED, 3.068, _MOMENT, at=(50, 1)), returns="table",
)  # fmt: skip
def sheet_diagram_declared(values: "SpanSheet", job: "Job", points: float) -> Grid:
    from udfs.functions.roof_tables import diagram_rows

    return diagram_rows(_declared(values), job, int(points))


@function(
    "SHEET_LOADS", _CATEGORY,
    "The points of a drawing of a job: the ends of the sheet, its supports, then the outline of "
    "each load case. A row has the kind, the load case, x (m) and the load (kN/m², or kN/m at the "
    "tip of a line load's spike).",
    "", JOB,
    unsafe="neither", example=Example((_JOB,), 4, "the job's own snow load", at=(5, 3)),
    returns="table",
)  # fmt: skip
def sheet_loads(job: "Job") -> Iterable[list[Cell]]:
    from udfs.functions.roof_tables import load_rows

    return load_rows(job)
