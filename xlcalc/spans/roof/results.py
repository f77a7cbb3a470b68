"""What is drawn and listed of a job, for one sheet: its reactions, diagrams and loads."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.spans.roof.fasteners import fixing
from xlcalc.spans.roof.findings import needing
from xlcalc.spans.roof.forces import Envelope, JobForces, forces_of
from xlcalc.spans.roof.in_bays import movements
from xlcalc.spans.roof.job import Job
from xlcalc.spans.roof.sheets import RoofSheets


class Reaction(NamedTuple):
    """The design reactions of a support, positive when they bear, with their combinations."""

    x: float
    largest: float
    least: float
    largest_under: str
    least_under: str


def _weight(sheets: RoofSheets) -> np.ndarray:
    for error in sheets.refusals.get("g", ()):
        raise error
    return sheets.g


def reactions(sheets: RoofSheets, job: Job) -> list[Reaction]:
    """From the left."""
    forces = forces_of(job)
    F, found = forces.supports.F.under(_weight(sheets))[..., 0], []
    for i, x in enumerate(job.supports):
        rows = int(F[:, i].argmax()), int(F[:, i].argmin())
        largest, least = (forces.text_at_support(row, i) for row in rows)
        found.append(Reaction(x, F[rows[0], i], F[rows[1], i], largest, least))
    return found


class ScrewsNeeded(NamedTuple):
    """The resistance of each screw, the screws to a mm, and the whole screws to a rib."""

    F_t_Rd: float
    per_mm: float
    per_rib: float | None


def screws_needed(sheets: RoofSheets, job: Job, uplift: float) -> ScrewsNeeded:
    """For one support of a job that has screws. Raises their refusal."""
    own, pitch = fixing(sheets, job), sheets.pitch
    for error in own.refusals:
        raise error
    (per_mm,) = own.needed(max(uplift, 0.0), pitch)
    per_rib = None if pitch is None else np.ceil(per_mm * pitch - 1e-9) + 0.0
    return ScrewsNeeded(own.each(per_mm, pitch)[0], per_mm, per_rib)


class Diagrams(NamedTuple):
    """Each effect has its largest values, then its least. A refused one is its refusal."""

    x: np.ndarray
    M: np.ndarray
    V: np.ndarray
    delta: np.ndarray | XlcalcError


def _places(forces: JobForces, points: int) -> tuple[np.ndarray, np.ndarray]:
    """Rising places, with each jump of the shear twice, and whether each is on its left side."""
    job = forces.job
    keys = np.unique([*job.edges, *(load.x for load in job.cross_loads)])
    # The spare points are shared among the stretches by their lengths.
    spare = max(points - 2 * (len(keys) - 1), 0)
    counts = np.diff(np.round(spare * (keys - keys[0]) / (keys[-1] - keys[0]))).astype(int) + 2
    x = [np.linspace(a, b, count) for (a, b), count in zip(pairwise(keys), counts, strict=True)]
    return np.concatenate(x), np.concatenate([np.arange(count) == count - 1 for count in counts])


def diagrams(sheets: RoofSheets, job: Job, points: int) -> Diagrams:
    """The design moment and shear, and the characteristic deflection, over all combinations."""
    forces, g = forces_of(job), _weight(sheets)
    x, on_left = _places(forces, points)

    def extremes(envelope: Envelope) -> np.ndarray:
        largest, least = envelope.largest.under(g), envelope.least.under(g)
        return np.array([largest.max(axis=0), least.min(axis=0)])[..., 0]

    shear = np.where(on_left[:, None], forces.along("shear", x, "left"), forces.along("shear", x))
    M, V = (extremes(forces.envelope(v, forces.design)) for v in (forces.along("moment", x), shear))
    bent = forces.envelope(forces.along("deflection", x), forces.service)
    down, up = movements(sheets, forces, bent, x)
    refusals = [*needing(sheets, down.needs), *needing(sheets, up.needs)]
    # Where the sheet never rises, its least deflection is downward, and the other way about.
    largest = np.where(down.delta > 0, down.delta, down.delta * down.inertia / up.inertia)
    least = np.where(up.delta > 0, -up.delta, -up.delta * up.inertia / down.inertia)
    delta = np.array([largest.max(axis=0), least.min(axis=0)])[..., 0]
    return Diagrams(x, M, V, refusals[0] if refusals else delta)


def load_outline(job: Job, case: str) -> Iterator[tuple[float, float, bool]]:
    """The corners of a load case's diagram, from the sheet and back to it.

    Each is a place, a value, and whether that value is a line load, which is drawn as a spike.
    """
    areas = [load for load in job.area_loads if load.case == case]
    lines = [load for load in job.cross_loads if load.case == case]
    keys = sorted({*(x for load in areas for x in (load.start, load.end)), *(p.x for p in lines)})
    for x in keys:
        left = sum(load.at(x) for load in areas if load.start < x <= load.end)
        right = sum(load.at(x) for load in areas if load.start <= x < load.end)
        yield x, left, False
        if F := sum(load.F for load in lines if load.x == x):
            yield from ((x, 0.0, False), (x, F, True))
        if F or right != left:
            yield x, right, False
