"""Trying every sheet of a catalogue on one job."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from xlcalc.catalogue.model import Product, Variant
from xlcalc.cells.declare import Functions
from xlcalc.errors import XlcalcError
from xlcalc.resistance.screws import tensile_strength
from xlcalc.section.tested import AT_SUPPORT
from xlcalc.spans.roof.checking import batches, check_job
from xlcalc.spans.roof.findings import JOB_CHECKS, Verdict
from xlcalc.spans.roof.job import Job
from xlcalc.spans.roof.sheets import RoofSheets, declared_sheet, profile_sheets


class Trial(NamedTuple):
    """One sheet on the job. With a `refusal`, the rest is of the checks that could be made."""

    product: Product
    variant: Variant
    g: float = 0.0
    """Its weight, in N/mm²."""
    utilisation: float = 0.0
    governing: str = ""
    refusal: str = ""

    @property
    def passes(self) -> bool:
        """Whether every check was made, and holds."""
        return not self.refusal and self.utilisation <= 1


def _for_grade(job: Job, fyb: float) -> Job:
    """A job's fu is that of its own sheet, so another takes no more than its grade's."""
    if not (job.screws and job.screws.fu):
        return job
    fu = None
    with suppress(XlcalcError):
        fu = min(job.screws.fu, float(tensile_strength(fyb)))
    return replace(job, screws=replace(job.screws, fu=fu))


def _too_narrow(product: Product, variant: Variant, job: Job) -> str:
    """Tests that name no width hold for the catalogue's supports, and say nothing of narrower."""
    (left, right), width = job.overhangs, product.settings.s_s
    with_moment = job.s_s[0 if left else 1 : None if right else -1]
    names = [name for name in AT_SUPPORT if name in variant.tested]
    if variant.by_width or not names or min(with_moment, default=width) >= width:
        return ""
    return f"its tested {names[0]} holds for the catalogue's supports of {width:g} mm, not narrower"


def _sheets(
    product: Product, variants: Sequence[Variant], job: Job, functions: Functions
) -> RoofSheets:
    """Variants that share their block, read as the worksheet functions read it."""
    profile, values = (functions[f].args[0] for f in ("SHEET_CHECK", "SHEET_CHECK_DECLARED"))
    t, fyb = np.array([(variant.t, variant.fyb) for variant in variants]).T
    if product.declared:
        sheets = replace(declared_sheet(values.read(variants[0].block)), count=len(t), t=t, fyb=fyb)
    else:
        sheets = profile_sheets(profile.read(variants[0].block), t, fyb, job)
    if sheets.pitch is None and product.drawing:
        with suppress(XlcalcError):
            shape = profile.read(product.drawing)
            sheets = replace(sheets, pitch=shape.pitch, height=shape.height)
    return sheets


def _trials(
    product: Product, variants: Sequence[Variant], verdict: Verdict, job: Job
) -> Iterator[Trial]:
    refusals, known = [""] * len(variants), verdict.u.copy()
    for error in verdict.refusals():
        for i in np.flatnonzero(error.where):
            refusals[i] = refusals[i] or str(error)
    for row, check in enumerate(JOB_CHECKS if any(refusals) else ()):
        for error in verdict.refusals(check):
            known[row, error.where] = 0.0
    for variant, g, u, refusal in zip(variants, verdict.sheets.g, known.T, refusals, strict=True):
        refusal = refusal or _too_narrow(product, variant, job)
        yield Trial(product, variant, float(g), float(u.max()), JOB_CHECKS[u.argmax()], refusal)


def _tried(
    product: Product, variants: Sequence[Variant], job: Job, functions: Functions
) -> list[Trial]:
    try:
        verdict = check_job(_sheets(product, variants, job, functions), job)
    except XlcalcError as error:
        return [Trial(product, variant, refusal=str(error)) for variant in variants]
    trials = list(_trials(product, variants, verdict, job))
    # A refusal quotes the figures of its first sheet, so each of the others is asked for its own.
    for i in [i for i, trial in enumerate(trials) if trial.refusal][1:]:
        (trials[i],) = _tried(product, variants[i : i + 1], job, functions)
    return trials


def try_product(product: Product, job: Job, functions: Functions) -> list[Trial]:
    """Each thickness and grade of a product, with the job's own factors and supports."""
    trials = []
    for (_, own), group in groupby(product.variants, lambda v: (v.block, _for_grade(job, v.fyb))):
        variants = list(group)
        if len(some := batches(own, len(variants))) > 1:
            with suppress(XlcalcError):  # Sections are quickest all at once, and are then kept.
                _sheets(product, variants, own, functions)
        for batch in some:
            trials += _tried(product, variants[batch], own, functions)
    return trials


def lightest_first(trials: Sequence[Trial]) -> list[Trial]:
    """Those that pass. Of sheets that weigh the same, the lower grade and then the less used."""
    passing = (trial for trial in trials if trial.passes)
    return sorted(passing, key=lambda t: (round(t.g, 12), t.variant.fyb, t.utilisation))
