"""The sheets that are tried on a job: their values, and which of those are refused."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal, XlcalcError
from xlcalc.section import Profile
from xlcalc.section.tested import AT_SUPPORT
from xlcalc.spans.calculated import sheet_and_refusals
from xlcalc.spans.roof.job import Job
from xlcalc.spans.sections import Section
from xlcalc.spans.sheet import VALUES, SpanSheet
from xlcalc.working import Num

_OPTIONAL = ("M0", "R0", "epsilon", "V_up", "R_end_up", "R_int_up")
"""The values that are used if they are declared, and never missed."""


@dataclass(frozen=True)
class RoofSheets:
    """One or more sheets, which are the last axis of every array.

    `values` that depend on the bearing have a row for each support. A value that is refused or not
    given is infinite, and `refusals` says why and where. `t`, `fyb`, `pitch` and `height` are None
    if they are not known.
    """

    values: SpanSheet
    refusals: Mapping[str, list[XlcalcError]]
    count: int = 1
    t: Num = None
    fyb: Num = None
    pitch: float | None = None
    height: float | None = None
    profile: Profile | None = None

    def lacking(self, name: str) -> Num:
        """Where a value is refused."""
        where: Num = np.False_
        for error in self.refusals.get(name, ()):
            where = where | error.where
        return where

    @cached_property
    def g(self) -> np.ndarray:
        """The weight of each sheet, or 0 where that is refused."""
        return np.where(self.lacking("g"), 0.0, self.values.g) + np.zeros(self.count)


def _on_each_support(
    profile: Profile, section: Section, names: list[str], widths: np.ndarray
) -> tuple[SpanSheet, dict[str, list[XlcalcError]]]:
    """Values with a row for each support. Each refusal is found again, to quote its own width."""
    values, refused = sheet_and_refusals(profile, section._replace(s_s=widths), names)
    refusals: dict[str, list[XlcalcError]] = {name: [] for name in refused}
    for s_s in np.unique(widths) if refused else ():
        _, own = sheet_and_refusals(profile, section._replace(s_s=s_s), refused)
        for name, errors in own.items():
            refusals[name] += [error.but(where=error.where & (widths == s_s)) for error in errors]
    return values, refusals


def profile_sheets(profile: Profile, t: Num, fyb: Num, job: Job) -> RoofSheets:
    """A profile in each thickness and grade of two flat arrays, on the job's supports."""
    t, fyb = np.broadcast_arrays(np.atleast_1d(t).astype(float), np.atleast_1d(fyb).astype(float))
    factors = job.factors.gamma_M0, job.factors.gamma_M1, job.factors.E
    tested = profile.tested.names if profile.tested else ()
    names = [name for name in VALUES if name not in _OPTIONAL or name in tested]
    section = Section(t, fyb, job.s_s[0], *factors)
    by_width = [name for name in names if name in AT_SUPPORT and len(set(job.s_s)) > 1]
    values, refusals = sheet_and_refusals(profile, section, set(names) - set(by_width))
    if by_width:
        own, more = _on_each_support(profile, section, by_width, np.array(job.s_s)[:, None])
        found = {name: getattr(own, name) for name in by_width}
        values, refusals = (
            values.but(**found, _notes={**values._notes, **own._notes}),
            refusals | more,
        )
    pitch, height = (None, None) if profile._fault else (profile.pitch, profile.height)
    return RoofSheets(values, refusals, len(t), t, fyb, pitch, height, profile)


def declared_sheet(values: SpanSheet) -> RoofSheets:
    """One sheet by its declared values. Those that it lacks spoil the checks that need them."""
    lacks: Iterable[str] = (name for name in VALUES if name not in _OPTIONAL)
    if any(value is not None for value in (values.M0, values.R0, values.epsilon)):
        lacks = (*lacks, "M0", "R0")
    refusals: dict[str, list[XlcalcError]] = {
        name: [InputError(f"values lacks {name}", cause=Cause(Refusal.INPUT, name))]
        for name in lacks
        if getattr(values, name) is None
    }
    return RoofSheets(values.but(**dict.fromkeys(refusals, np.inf)), refusals)
