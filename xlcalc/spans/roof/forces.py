"""A job's effects in every combination, from one analysis of the beam under its load cases.

The sheet's own weight is kept apart, so that one analysis serves every sheet.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlcalc.spans.beam import LineLoad, PointLoad, analyse
from xlcalc.spans.roof.combinations import (
    NOWHERE,
    Combination,
    characteristic_combinations,
    design_combinations,
    our_far_bays,
)
from xlcalc.spans.roof.job import Job
from xlcalc.working import Num

_INTERVALS = 100
"""In a bay, and again under a short load. A peak between two points is missed by about 0.02%."""
_ROUNDING = 1e-10
"""An effect below this part of the largest of its kind is zero."""


class Effect(NamedTuple):
    """One kind of effect, with a row for each combination and a column for each place."""

    of_loads: np.ndarray
    of_weight: np.ndarray
    """For a weight of 1."""

    def at(self, places: np.ndarray | slice) -> "Effect":
        """Some of its columns."""
        return Effect(self.of_loads[:, places], self.of_weight[:, places])

    def under(self, g: np.ndarray) -> np.ndarray:
        """With the sheets of weight `g` as a last axis."""
        # numpy is several times quicker if that short axis is the outermost one in memory.
        return (self.of_loads + self.of_weight * g[:, None, None]).transpose(1, 2, 0)


class Envelope(NamedTuple):
    """An effect with the imposed load arranged, place by place, to make it largest and least."""

    largest: Effect
    least: Effect
    of_imposed: np.ndarray
    """What the imposed load on each bay does, a row for each bay."""


class AtSupports(NamedTuple):
    """The effects that act together at each support. A row is a combination in one arrangement."""

    M: Effect
    """Hogging is positive."""
    F: Effect
    V_left: Effect
    V_right: Effect
    combination: np.ndarray
    arrangement: np.ndarray


class JobForces:
    """Places are those of the job. Deflections are times EI."""

    def __init__(self, job: Job) -> None:
        self.job, self.edges = job, np.array(job.edges)
        self._fixed = [case for case in job.cases if case != "imposed"]
        self._imposed = len(job.bays) * ("imposed" in job.cases)
        self.beam = analyse(job.spans, self._loads(), job.overhangs)
        self.design = design_combinations(job.cases, job.factors)
        self.service = characteristic_combinations(job.cases, job.factors)

    def _loads(self) -> list[LineLoad | PointLoad]:
        """The beam's cases are a weight of 1, each fixed case, and the imposed load on each bay."""
        job, shift = self.job, self.job.overhangs[0]
        unit = np.eye(1 + len(self._fixed) + self._imposed)
        on_bay = unit[1 + len(self._fixed) :]
        # Loads on the same stretch go as one, with their values at its two ends for each case.
        stretches = {(job.edges[0], job.edges[-1]): np.outer((1, 1), unit[0])}
        for load in job.area_loads:
            if load.case == "imposed":
                bays = zip(on_bay, pairwise(job.edges), strict=True)
                parts = [(own, max(a, load.start), min(b, load.end)) for own, (a, b) in bays]
            else:
                parts = [(unit[1 + self._fixed.index(load.case)], load.start, load.end)]
            for own, a, b in parts:
                if b > a:
                    ends = np.outer((load.at(a), load.at(b)), own)
                    stretches[a, b] = stretches.get((a, b), 0.0) + ends
        loads: list[LineLoad | PointLoad] = [
            LineLoad(w, a + shift, b + shift, w_end if (w != w_end).any() else None)
            for (a, b), (w, w_end) in stretches.items()
        ]
        for case, F, x in job.cross_loads:
            own = on_bay[self.bay_at(x)] if case == "imposed" else unit[1 + self._fixed.index(case)]
            loads.append(PointLoad(own * F, x + shift))
        return loads

    def bay_at(self, x: Num, side: str = "right") -> Num:
        """The number of the bay at each place, or on that `side` of a support."""
        return self.edges[1:-1].searchsorted(x, "right" if side == "right" else "left")

    @cached_property
    def x(self) -> np.ndarray:
        """The places at which the bays are checked, rising, with the ends of every load."""
        job, parts = self.job, np.arange(1, _INTERVALS) / _INTERVALS
        stretches = {*pairwise(job.edges)}
        stretches |= {
            (load.start, load.end)
            for load in job.area_loads
            if load.end - load.start < max(job.spans) / 2
        }
        fixed = np.unique([*job.edges, *(load.x for load in job.cross_loads)])
        ends = [x for load in job.area_loads for x in (load.start, load.end)]
        between = np.concatenate([ends, *(a + (b - a) * parts for a, b in stretches)])
        # Two places that differ only by rounding would pass for a peak.
        between = np.unique(between.round(6))
        between = between[abs(between[:, None] - fixed).min(axis=1) > 1e-3]
        return np.sort(np.concatenate([fixed, between]))

    def along(self, name: str, x: np.ndarray, side: str = "right") -> np.ndarray:
        """The beam's "moment", "shear" or "deflection", by place and then by the beam's case."""
        places, jumps = x + self.job.overhangs[0], self.beam.shear.edges.ravel()
        # The beam measures from its own end, so a jump may lie a rounding error away.
        nearest = jumps[np.minimum(jumps.searchsorted(places - 1e-6), len(jumps) - 1)]
        places = np.where(abs(nearest - places) <= 1e-6, nearest, places)
        return _cleaned(getattr(self.beam, name)(places, side))

    def _factors(self, combinations: Sequence[Combination]) -> tuple[np.ndarray, ...]:
        """A row for each combination: the factor on the weight, the fixed cases and the imposed."""
        rows = [{"dead": c.permanent, **dict(c.variable)} for c in combinations]
        names = "dead", *self._fixed, "imposed"
        table = np.array([[row.get(name, 0.0) for name in names] for row in rows])
        return table[:, :1], table[:, 1:-1], table[:, -1:]

    def _parts(self, values: np.ndarray) -> list[np.ndarray]:
        """The effects of the weight, the fixed cases and the imposed load, a row for each."""
        first = 1 + len(self._fixed)
        return [values.T[:1], values.T[1:first], values.T[first:]]

    def envelope(self, values: np.ndarray, combinations: Sequence[Combination]) -> Envelope:
        """The combinations of what `along` gives."""
        on_weight, on_fixed, on_imposed = self._factors(combinations)
        weight, fixed, imposed = self._parts(values)
        base, weight = on_fixed @ fixed, on_weight * weight
        if not self._imposed:
            return Envelope(Effect(base, weight), Effect(base, weight), imposed)
        more, less = np.maximum(imposed, 0.0).sum(axis=0), np.minimum(imposed, 0.0).sum(axis=0)
        largest, least = base + on_imposed * more, base + on_imposed * less
        return Envelope(Effect(largest, weight), Effect(least, weight), imposed)

    @cached_property
    def _moments(self) -> np.ndarray:
        return self.along("moment", self.x)

    @cached_property
    def moment(self) -> Envelope:
        """The design moment at `x`, sagging positive."""
        return self.envelope(self._moments, self.design)

    @cached_property
    def service_moment(self) -> Envelope:
        """The characteristic moment at `x`."""
        return self.envelope(self._moments, self.service)

    @cached_property
    def deflection(self) -> Envelope:
        """The characteristic deflection at `x`, downward positive."""
        return self.envelope(self.along("deflection", self.x), self.service)

    @cached_property
    def shear(self) -> tuple[np.ndarray, np.ndarray, Envelope]:
        """The places where the design shear can peak, their bays, and the shear there."""
        job = self.job
        # Under uniform loads it peaks only where a load or a bay ends.
        ends = [x for load in job.area_loads for x in (load.start, load.end)]
        left = np.unique([*job.edges, *ends, *(load.x for load in job.cross_loads)])
        right = self.x if any(load.q != load.q_end for load in job.area_loads) else left
        left, right = left[1:], right[:-1]
        values = np.vstack([self.along("shear", right), self.along("shear", left, "left")])
        bays = np.concatenate([self.bay_at(right), self.bay_at(left, "left")])
        return np.concatenate([right, left]), bays, self.envelope(values, self.design)

    @cached_property
    def arrangements(self) -> np.ndarray:
        """Whether a bay has its imposed load, by arrangement, support and bay."""
        supports = np.arange(len(self.job.supports)) + (self.job.overhangs[0] > 0)
        if not self._imposed:
            return np.zeros((1, len(supports), 0), dtype=bool)
        return our_far_bays(supports, self._imposed)

    @cached_property
    def supports(self) -> AtSupports:
        """The design effects at the supports."""
        on_weight, on_fixed, on_imposed = self._factors(self.design)
        counts = np.where(on_imposed[:, 0] > 0, len(self.arrangements), 1)
        rows = np.repeat(np.arange(len(counts)), counts)
        arrangement = np.concatenate([np.arange(count) for count in counts])

        def effect(values: np.ndarray) -> Effect:
            weight, fixed, imposed = self._parts(_cleaned(values))
            base = (on_fixed @ fixed)[rows]
            if self._imposed:
                base += on_imposed[rows] * (self.arrangements * imposed.T).sum(axis=2)[arrangement]
            return Effect(np.asfortranarray(base), np.asfortranarray(on_weight[rows] * weight))

        beam, M = self.beam, -self._moments[self.x.searchsorted(self.job.supports)]
        left, right = map(effect, beam.support_shears)
        return AtSupports(effect(M), effect(beam.reactions), left, right, rows, arrangement)

    @cached_property
    def least_reactions(self) -> tuple[Effect, np.ndarray]:
        """A row for each factor on the weight, and where each value stands in `supports`."""
        F, rows = self.supports.F, []
        factors = np.array([c.permanent for c in self.design])[self.supports.combination]
        for factor in np.unique(factors):
            own = np.flatnonzero(factors == factor)
            rows.append(own[F.of_loads[own].argmin(axis=0)])
        return Effect(*(np.take_along_axis(part, np.array(rows), 0) for part in F)), np.array(rows)

    def loaded(self, bays: np.ndarray) -> str:
        """In words, the bays that carry imposed load, of those marked."""
        names = [name for name, on in zip(self.job.bays, bays & self._laden, strict=False) if on]
        if len(names) == self._laden.sum():
            return ""
        numbers = [name.split()[1] for name in names if name.startswith("span")]
        spans = [f"span{'s' * (len(numbers) > 1)} {', '.join(numbers)}"] * bool(numbers)
        return ", ".join(spans + [name for name in names if "overhang" in name]) or NOWHERE

    @cached_property
    def _laden(self) -> np.ndarray:
        """Whether each bay has any imposed load."""
        return np.asarray(self._parts(self.beam.reactions)[2].any(axis=1))

    def text_at_support(self, row: int, support: int) -> str:
        """The combination of one row of `supports`."""
        at = self.supports
        bays = self.arrangements[at.arrangement[row], support]
        return self.design[at.combination[row]].text(self.loaded(bays))


def _cleaned(values: np.ndarray) -> np.ndarray:
    """Without the rounding errors that stand for zero, as at a free end."""
    size = abs(values)
    return np.where(size > _ROUNDING * size.max(axis=0), values, 0.0)


@lru_cache(maxsize=8)
def forces_of(job: Job) -> JobForces:
    """The forces of a job. A sheet asks for them many times."""
    return JobForces(job)
