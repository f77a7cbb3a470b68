"""The tables of a job, as rows of cells in the units that are shown."""

from collections.abc import Iterator

import numpy as np

from xlcalc.cells.results import refusal
from xlcalc.cells.values import Cell, Grid
from xlcalc.errors import XlcalcError
from xlcalc.spans.roof import results
from xlcalc.spans.roof.checking import check_job
from xlcalc.spans.roof.findings import FASTENERS, JOB_CHECKS, Verdict
from xlcalc.spans.roof.job import ACTION, Job
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.units import SIZE

NOT_CHECKED = "not checked"
_M, _KN = SIZE["m"], SIZE["kN"]


def _check_row(
    verdict: Verdict, check: str, part: str | None, error: XlcalcError | None
) -> list[Cell]:
    blank: list[Cell] = [None] * 5
    if check in verdict.unchecked:
        return [check, NOT_CHECKED, *blank, None, None, verdict.unchecked[check]]
    if error:
        return [check, refusal(error), *blank, part, None, str(error)]
    if not (worst := verdict.worst(check, part)):
        return [check, 0.0, *blank, part, None, "does not arise"]
    values: list[Cell] = [v / SIZE[r.unit] for r in worst.ratios for v in (r.Ed, r.Rd)]
    first, second = values[:2], values[2:] or [None, None]
    unit = worst.ratios[0].unit
    return [check, worst.u, *first, unit, *second, worst.place, worst.x / _M, worst.combination]


def check_rows(sheets: RoofSheets, job: Job, every: bool) -> Iterator[list[Cell]]:
    """A row for each check at its worst place, or for `every` span and support that it has."""
    for error in sheets.refusals.get("g", ()):
        raise error
    verdict = check_job(sheets, job)
    for check in JOB_CHECKS:
        parts = verdict.parts(check)
        if every and parts:
            yield from (_check_row(verdict, check, part, error) for part, error in parts.items())
        else:
            yield _check_row(verdict, check, None, next(filter(None, parts.values()), None))


def reaction_rows(sheets: RoofSheets, job: Job) -> Iterator[list[Cell]]:
    """A row for each support, with its screws if the job has any."""
    found = results.reactions(sheets, job)
    verdict = check_job(sheets, job) if job.screws and job.screws.count else None
    parts = verdict.parts(FASTENERS) if verdict else {}
    for number, (x, largest, least, *combinations) in enumerate(found, 1):
        screws: list[Cell] = [None] * 3
        if job.screws:
            try:
                F_t_Rd, per_mm, per_rib = results.screws_needed(sheets, job, -least)
                screws = [F_t_Rd / _KN, per_mm * _M, per_rib]
            except XlcalcError as error:
                screws = [refusal(error)] * 3
        part = f"support {number}"
        u = _check_row(verdict, FASTENERS, part, parts[part])[1] if verdict else NOT_CHECKED
        yield [number, x / _M, largest, least, *screws, u, *combinations]


def diagram_rows(sheets: RoofSheets, job: Job, points: int) -> Grid:
    """The place, then the largest and the least moment, shear and deflection."""
    x, M, V, delta = results.diagrams(sheets, job, points)
    rows: Grid = np.column_stack([x / _M, *M / SIZE["kNm/m"], *V]).tolist()
    moved = [[refusal(delta)] * 2] * len(x) if isinstance(delta, XlcalcError) else delta.T.tolist()
    return [row + more for row, more in zip(rows, moved, strict=True)]


def load_rows(job: Job) -> Iterator[list[Cell]]:
    """The sheet's ends, its supports, and the outline of each load case."""
    for kind, places in (("sheet", (job.edges[0], job.edges[-1])), ("support", job.supports)):
        for x in places:
            yield [kind, "", x / _M, 0.0]
    for case in job.cases:
        for x, value, is_line in results.load_outline(job, case):
            yield [ACTION[case], case, x / _M, value / SIZE["kN/m" if is_line else "kN/m²"]]
