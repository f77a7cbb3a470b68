"""Cases with one number of spans: their load combinations, and where each check is reached."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.resistance.interaction import moment_with_reaction
from xlcalc.rules import our_rule, recalled, rule
from xlcalc.solve import root
from xlcalc.spans.beam import ANALYSED
from xlcalc.spans.checks import CHECKS, ROW, UNITS, Check, Utilisation, at_worst, largest, strength
from xlcalc.spans.deflection import deflection
from xlcalc.spans.equal_spans import MOST_SPANS, equal_spans
from xlcalc.spans.sheet import PerCase, SpanSheet
from xlcalc.working import Num, is_recording, one_of, positive, require, silent, step, within

SHORTEST, LONGEST = 100.0, 30_000.0
"""The spans among which the longest is sought, in mm."""
NO_LIMIT = "none"
"""In place of a deflection limit, for strength alone."""


def require_whole(name: str, value: Num, low: int, high: int) -> None:
    """Refuse a count that is not a whole number from `low` to `high`."""
    ok = (value >= low) & (value <= high) & (value == np.floor(value))
    message = f"{name} is {{got:g}}; it must be a whole number from {low} to {high}"
    require(ok, message, Cause(Refusal.RANGE, name), got=value)


@dataclass(frozen=True)
class Loading(PerCase):
    """How a sheet is supported, loaded and judged. The deflection is limited to span/`limit`.

    A `limit` of "none" checks strength alone. `direction` is "down" or "up". With `pattern` the
    variable load takes every arrangement of whole spans; without, it lies on all of them. `dead`
    is a superimposed dead load on all spans, in N/mm².
    """

    n_spans: Num = 1
    limit: Num = 200.0
    direction: str = "down"
    gamma_G: Num = 1.35
    gamma_Q: Num = 1.5
    pattern: bool = False
    E: Num = 210000.0
    dead: Num = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of("direction", self.direction, "down", "up")
        require_whole("n_spans", np.asarray(self.n_spans), 1, MOST_SPANS)
        if self._strength_alone:
            one_of("limit", self.limit, NO_LIMIT)
        else:
            positive(limit=np.asarray(self.limit))
        positive(E=np.asarray(self.E))
        with silent():
            within("dead", np.asarray(self.dead), 0.0, None, "kN/m²")
            within("gamma_G", np.asarray(self.gamma_G), 1.0)
            within("gamma_Q", np.asarray(self.gamma_Q), 1.0)

    @property
    def _strength_alone(self) -> bool:
        return isinstance(self.limit, str)


@our_rule(
    "EN 1990 gives one factor to permanent actions of one source. A dead load that may be absent, "
    "or be removed, must be left out for uplift",
    test="spans/test_allowable_peer.py::test_a_dead_load_is_more_weight",
)
def our_permanent_load(g: Num, dead: Num) -> Num:
    """A superimposed dead load acts like the sheet's weight: on all spans, with the same factor,
    and in the deflection."""
    return g + dead


@rule(
    "EN 1990 (6.10)",
    recalled(),
    test="spans/test_allowable.py::test_closed_forms_of_a_single_span",
)
def design_loads(g: Num, q: Num, gamma_G: Num, gamma_Q: Num, uplift: bool) -> tuple[Num, Num]:
    """The design load is γG·g + γQ·q, by default with 1.35 and 1.5. Under uplift the weight takes
    1.0. Gives the two parts, positive downward."""
    return (g, -gamma_Q * q) if uplift else (gamma_G * g, gamma_Q * q)


class Cases:
    """Cases with the same number of spans. Loads are magnitudes, in the loading's direction.

    A table of utilisations or loads has each check in its `ROW`, and a column for each case.
    """

    def __init__(self, sheet: SpanSheet, loading: Loading, n_spans: int) -> None:
        self.sheet, self.loading, self.n_spans = sheet, loading, n_spans
        self.up = loading.direction == "up"
        self.pattern = loading.pattern and n_spans > 1
        self.sign = -1.0 if self.up else 1.0
        self.g = our_permanent_load(sheet.g, loading.dead)
        self._found: list[Utilisation] = []
        """The checks whose forces were last recorded."""

    def _design_loads(self, q: Num, up: bool) -> tuple[Num, Num]:
        return design_loads(self.g, q, self.loading.gamma_G, self.loading.gamma_Q, up)

    def _checks(
        self, L: Num, design: tuple[Num, Num], service: tuple[Num, Num], up: bool,
        pattern: bool = False,
    ) -> np.ndarray:  # fmt: skip
        """Each check's utilisation. Each pair of loads is the permanent and the variable one."""
        beam, loading = equal_spans(self.n_spans, pattern), self.loading
        found = strength(self.sheet, beam.forces(L, *design), uplift=up)
        if is_recording():
            _record_forces(found)
            self._found = found
        u = largest(found, len(L))
        if not loading._strength_alone:
            row, (g, q) = ROW[Check.DEFLECTION], service
            u[row] = deflection(self.sheet, beam, L, g, q, loading.limit, loading.E)
        return u

    def under_weight(self, L: Num) -> np.ndarray:
        """Each check's utilisation with no variable load."""
        return self._checks(L, self._design_loads(0.0, False), (self.g, 0.0), False)

    def under(self, L: Num, q: Num) -> np.ndarray:
        """Each check's utilisation under the weight and `q`."""
        sign = self.sign
        loads = [self._design_loads(q, self.up), (self.g, sign * q)]
        if not self.pattern:
            # An uplift smaller than the weight only relieves the case of the weight alone.
            loads = [(0.0, sign * np.maximum(sign * (G + Q), 0.0)) for G, Q in loads]
        return self._checks(L, loads[0], loads[1], self.up, self.pattern)

    def on_all_spans(self, L: Num) -> np.ndarray:
        """The allowable load for each check, with all spans loaded.

        Every effect is then in proportion to the load, so no search is needed.
        """
        unit = 0.0, self.sign
        with np.errstate(divide="ignore"):
            total = self.sign / self._checks(L, unit, unit, self.up)
        G, Q = self._design_loads(1.0, self.up)
        q, row = (total - G) / Q, ROW[Check.DEFLECTION]
        q[row] = self.sign * (total[row] - self.g)
        return q

    def rate(self, L: Num) -> tuple[Num, Num]:
        """The allowable load, or NaN, and the governing check."""
        own = self.on_all_spans(L)
        q, check = own.min(axis=0), own.argmin(axis=0)
        if self.up:
            u = self.under_weight(L)
            fails = u.max(axis=0) >= 1
            q, check = np.where(fails, 0.0, q), np.where(fails, u.argmax(axis=0), check)
        if self.pattern:
            q = root(lambda q: self.under(L, q).max(axis=0) - 1, 0 * L, np.maximum(q, 0.0))
            check = np.where(q > 0, self.under(L, q).argmax(axis=0), check)
        return np.where(q > 0, q, np.nan), check

    def with_or_without(self, L: Num, q: Num) -> Num:
        """Each check's utilisation with the load or without it, whichever is larger."""
        return np.maximum(self.under(L, q), self.under_weight(L)) if self.up else self.under(L, q)

    def longest(self, q: Num) -> Num:
        """The span at which the first check is reached, between SHORTEST and LONGEST."""

        def excess(x: Num) -> Num:
            return np.log(self.with_or_without(np.exp(x), q).max(axis=0) + 1e-30)

        return np.exp(root(excess, np.log(SHORTEST) + 0 * q, np.log(LONGEST) + 0 * q))

    def own_load(self, L: Num, check: int) -> Num:
        """The load that one check allows by itself; infinite if it is never reached."""
        q = self.on_all_spans(L)
        if not self.pattern:
            return q[check]
        far = 1e3 * abs(q).min(axis=0) + 1.0
        found = root(lambda q: self.under(L, q)[check] - 1, 0 * L, far)
        return np.where(found < far, found, np.inf)

    def record(self, L: Num, q: Num) -> None:
        """Record the effects at the result, and each check's utilisation and allowable load."""
        self.sheet.record(self.n_spans > 1)
        weight = "the weight"
        if np.any(self.loading.dead > 0):
            weight = "the weight and the dead load"
            note = "The sheet's weight and the dead load, which is g in what follows"
            step("g_total", self.g, "kN/m²", note, our_permanent_load, formula="g + dead",
                 g=(self.sheet.g, "kN/m²"), dead=(self.loading.dead, "kN/m²"))  # fmt: skip
        with silent():
            alone = self.under_weight(L).max(axis=0)
        step(
            "u_weight", alone, "", f"Largest utilisation under {weight} alone", how="of all checks"
        )
        if np.isnan(q).any():
            return
        where = "every arrangement of loaded spans" if self.pattern else "all spans loaded"
        w_Ed, loading = self.sign * sum(self._design_loads(q, self.up)), self.loading
        step(
            "w_Ed", w_Ed, "kN/m²", f"{'upward; ' * self.up}elastic, {where}", design_loads,
            formula="gamma_Q*q - g" if self.up else "gamma_G*g + gamma_Q*q",
            g=(self.g, "kN/m²"), q=(q, "kN/m²"), gamma_G=loading.gamma_G, gamma_Q=loading.gamma_Q,
        )  # fmt: skip
        for i, (name, u) in enumerate(zip(CHECKS, self.under(L, q), strict=True)):
            with silent():
                own = self.own_load(L, i)
            key = name.replace(" ", "_")
            if np.any(u > 0):
                note = f"Utilisation for {name}, in proportion to the loads"
                step(f"u_{key}", u, "", note, **_formula(name, self._found))
            if np.isfinite(own).all():
                note = f"The load that {name} alone would allow"
                step(f"q_{key}", own, "kN/m²", note, how="at which its utilisation is 1")
        with silent():
            names = np.array(CHECKS)[self.with_or_without(L, q).argmax(axis=0)]
        step("governing", "; ".join(names), "", "The check that is reached first")


def _record_forces(found: list[Utilisation]) -> None:
    """Record the forces at the worst place of each check that has any."""
    for _, u, values, suffix, note, cited in found:
        for symbol, value in values.items() if np.any(u > 0) else ():
            # The β_v of the internal reaction has no suffix.
            name = (symbol + suffix).replace("beta_v_int", "beta_v")
            step(name, at_worst(u, value), UNITS[symbol], note, cited, how=ANALYSED)


def _formula(check: str, found: list[Utilisation]) -> dict[str, Any]:
    """How a check's utilisation follows from the forces that were recorded, as `step` takes it."""
    own = max((one for one in found if one.check == check), key=lambda o: o.u.max(), default=None)
    if own is None:
        return {"how": "the stiffness needed at the limit, over the sheet's"}
    if own.rule not in (None, moment_with_reaction):
        return {"how": "the divisor of the forces that puts them on the limit"}
    at = {
        name + own.suffix: (abs(at_worst(own.u, value)), UNITS[name])
        for name, value in own.values.items()
    }
    effect, (size, unit) = next(iter(at.items()))
    alone = next(o.u for o in found if o.check == Check.SUPPORT_MOMENT) if own.rule else own.u
    resistance = "R_Rd" if effect[0] == "F" else f"{effect[0]}_Rd"
    at[resistance] = size / (at_worst(own.u, alone) + 1e-300), unit
    ratio = f"{effect}/{resistance}"
    return {"formula": f"({ratio} + F_Ed_MR/R_Rd_MR)/1.25" if own.rule else ratio, **at}
