"""All the checks of some sheets on a job."""

import numpy as np

from xlcalc.spans.checks import Check
from xlcalc.spans.roof.at_supports import support_checks
from xlcalc.spans.roof.fasteners import screw_check
from xlcalc.spans.roof.findings import FASTENERS, Verdict
from xlcalc.spans.roof.forces import forces_of
from xlcalc.spans.roof.in_bays import deflections, shears, span_moments
from xlcalc.spans.roof.job import CASES, Job
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.working import silent

_AT_ONCE = 100_000
"""So many forces at once keep the arrays small."""


def unchecked(job: Job) -> dict[str, str]:
    """The checks that a job does not ask for, each with the reason."""
    found = {}
    if not job.limit and not (job.limit_overhang and any(job.overhangs)):
        found[Check.DEFLECTION.value] = "the job has no limit"
    if job.screws is None:
        found[FASTENERS] = "the job has no screws"
    elif not job.screws.count:
        found[FASTENERS] = "the job does not say how many screws there are"
    return found


def cautions(job: Job) -> list[str]:
    """What a user must know of the result: what it leaves out, and what it had to assume."""
    found = [
        f"{check.capitalize()} {'are' if check == FASTENERS else 'is'} not checked: {why}"
        for check, why in unchecked(job).items()
    ]
    if job.screws and job.screws.declared and not job.screws.for_t:
        found.append("The declared screw resistance is taken to hold for any thickness of sheet")
    if job.screws and not job.screws.declared:
        found.append("The screw's own tensile strength is not checked: see its approval")
    if any(load.F > 0 for load in job.cross_loads):
        found.append(
            "Web crippling under a line load is not checked, nor are the interactions with the "
            "moment there. On or close to a support, that load is in category 1"
        )
    found += [f"A row of {label} has no value, and is left out" for label in job.blank_loads]
    if any(case in CASES["wind"] for case in job.cases) and not job.lifting_cases:
        found.append("All the wind presses down. A suction must be given as a negative load")
    found += [
        f"Pressure and suction in the rows of {case} offset each other. If they are separate "
        "cases, give each its own label: wind, wind_2 or wind_3"
        for case in job.netted_cases
    ]
    return found


def check_job(sheets: RoofSheets, job: Job) -> Verdict:
    """Every check, at every span and support, in every combination."""
    forces, left_out = forces_of(job), unchecked(job)
    with silent(), np.errstate(invalid="ignore", over="ignore"):
        findings = [
            *span_moments(sheets, forces),
            *support_checks(sheets, forces),
            *shears(sheets, forces),
        ]
        if Check.DEFLECTION not in left_out:
            findings += deflections(sheets, forces)
        if job.screws and job.screws.count:
            findings.append(screw_check(sheets, forces, job.screws))
    return Verdict(sheets, findings, left_out)


def batches(job: Job, count: int) -> list[slice]:
    """So many sheets, in groups that are small enough to check at once."""
    forces = forces_of(job)
    largest = max(forces.moment.largest.of_loads.size, forces.supports.F.of_loads.size)
    np.empty(4_000_000)  # Freeing a large block makes Linux's allocator keep its memory.
    size = max(_AT_ONCE // largest, 1)
    return [slice(start, start + size) for start in range(0, count, size)]
