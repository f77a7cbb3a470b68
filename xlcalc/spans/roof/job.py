"""A job: the spans of one sheet, its characteristic loads, its factors and its screws.

Places are in mm from the first support, so they are negative on the left overhang. Loads are per
mm of width, and positive downward.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, InputError, OutOfRange, Refusal

MOST_SPANS = 12
BEARING = 60.0
"""The width of a support in a job that gives none, in mm."""
CASES = {
    "dead": ("dead",),
    "imposed": ("imposed",),
    "snow": ("snow", "snow_2", "snow_3"),
    "wind": ("wind", "wind_2", "wind_3"),
}
"""The load cases of each action. The cases of one action never act together."""
ACTION = {case: action for action, cases in CASES.items() for case in cases}
_ROUNDING = 0.5
"""mm. A load that passes the sheet's end by no more than this stops there."""


class AreaLoad(NamedTuple):
    """`q` at `start`, changing linearly to `q_end` at `end`."""

    case: str
    q: float
    q_end: float
    start: float
    end: float

    def at(self, x: float) -> float:
        """The intensity at a place on its line."""
        return self.q + (self.q_end - self.q) * (x - self.start) / (self.end - self.start)


class CrossLoad(NamedTuple):
    """A line load across the ribs."""

    case: str
    F: float
    x: float


@dataclass(frozen=True)
class Factors:
    """Partial and combination factors, and the modulus."""

    gamma_G: float = 1.35
    gamma_G_inf: float = 1.0
    gamma_Q: float = 1.5
    psi0_imposed: float = 0.7
    psi0_snow: float = 0.5
    psi0_wind: float = 0.6
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    gamma_M2: float = 1.25
    E: float = 210_000.0

    def psi0(self, case: str) -> float:
        """The combination factor of a variable load case."""
        return float(getattr(self, f"psi0_{ACTION[case]}"))


@dataclass(frozen=True)
class Screws:
    """What holds the sheet down. One screw resists the least of the values that can be found.

    `declared` are design resistances in N, for the core thicknesses `for_t` or for any. `count`
    has a number for each support, to a rib if `per_rib` and otherwise to a mm, or is empty.
    """

    declared: tuple[float, ...] = ()
    for_t: tuple[float, ...] = ()
    d_w: float | None = None
    position: str | None = None
    fu: float | None = None
    d: float | None = None
    t_sup: float | None = None
    fu_sup: float | None = None
    thread_pitch: float | None = None
    count: tuple[float, ...] = ()
    per_rib: bool = False


@dataclass(frozen=True)
class Job:
    """`s_s` has the bearing width of each support. A deflection limit of 0 sets none."""

    spans: tuple[float, ...]
    s_s: tuple[float, ...]
    area_loads: tuple[AreaLoad, ...] = ()
    cross_loads: tuple[CrossLoad, ...] = ()
    overhangs: tuple[float, float] = (0.0, 0.0)
    limit: float = 200.0
    limit_overhang: float = 100.0
    factors: Factors = field(default_factory=Factors)
    screws: Screws | None = None
    blank_loads: tuple[str, ...] = ()
    """The labels of rows that name a load and give no value."""

    def __post_init__(self) -> None:
        if not 1 <= len(self.spans) <= MOST_SPANS:
            message = f"the job has {len(self.spans)} spans; it must have 1 to {MOST_SPANS}"
            raise OutOfRange(message, cause=Cause(Refusal.RANGE, "spans"))
        areas = tuple(self._placed(load) for load in self.area_loads if load.q or load.q_end)
        lines = tuple(
            load._replace(x=self._on_sheet(f"{load.case}_line", "at", load.x))
            for load in self.cross_loads
            if load.F
        )
        if not areas and not lines:
            message = "the job has no load; give a row of dead, snow, wind or imposed"
            raise InputError(message, cause=Cause(Refusal.INPUT, "load"))
        object.__setattr__(self, "area_loads", areas)
        object.__setattr__(self, "cross_loads", lines)

    def _placed(self, load: AreaLoad) -> AreaLoad:
        start = self._on_sheet(load.case, "from", load.start)
        end = self._on_sheet(load.case, "to", load.end)
        if end - start <= _ROUNDING:
            raise OutOfRange(
                f"{load.case} runs from {load.start / 1e3:g} to {load.end / 1e3:g} m; it must "
                "end to the right of its start",
                cause=Cause(Refusal.IMPLAUSIBLE, load.case),
            )
        return load._replace(start=start, end=end)

    def _on_sheet(self, name: str, word: str, x: float) -> float:
        """A load's place. One that misses a support or an end by rounding is moved onto it."""
        first, last = self.edges[0], self.edges[-1]
        if not first - _ROUNDING <= x <= last + _ROUNDING:
            raise OutOfRange(
                f"{name} {word} {x / 1e3:g} m is beyond the sheet's end: the sheet runs from "
                f"{first / 1e3:g} to {last / 1e3:g} m, measured from the first support",
                cause=Cause(Refusal.IMPLAUSIBLE, name),
            )
        return next((edge for edge in self.edges if abs(edge - x) <= _ROUNDING), x)

    @cached_property
    def supports(self) -> tuple[float, ...]:
        """Their places."""
        return 0.0, *np.cumsum(self.spans).tolist()

    @cached_property
    def edges(self) -> tuple[float, ...]:
        """The ends of the bays. A bay is a span or an overhang."""
        (left, right), supports = self.overhangs, self.supports
        return *[-left] * (left > 0), *supports, *[supports[-1] + right] * (right > 0)

    @cached_property
    def bays(self) -> tuple[str, ...]:
        """Their names, from left to right."""
        left, right = (int(overhang > 0) for overhang in self.overhangs)
        spans = (f"span {i + 1}" for i in range(len(self.spans)))
        return *["left overhang"] * left, *spans, *["right overhang"] * right

    @cached_property
    def cases(self) -> tuple[str, ...]:
        """The load cases that have a load."""
        given = {load.case for loads in (self.area_loads, self.cross_loads) for load in loads}
        return tuple(case for case in ACTION if case in given)

    @cached_property
    def lifting_cases(self) -> frozenset[str]:
        """The load cases with a load that acts upward."""
        areas = (load.case for load in self.area_loads if min(load.q, load.q_end) < 0)
        return frozenset((*areas, *(load.case for load in self.cross_loads if load.F < 0)))

    @cached_property
    def netted_cases(self) -> tuple[str, ...]:
        """The load cases in which a pressure and a suction on one stretch offset each other."""
        found = (
            a.case
            for a, b in combinations(self.area_loads, 2)
            if a.case == b.case
            and (a.q + a.q_end) * (b.q + b.q_end) < 0
            and max(a.start, b.start) < min(a.end, b.end)
        )
        return tuple(dict.fromkeys(found))
