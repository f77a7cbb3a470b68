"""The named checks of a sheet's strength, for any forces: load tables and concreting share them.

The last axis of every array is the cases. Any axes before it are arrangements of load and places.
"""

from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from xlcalc.resistance.interaction import (
    declared_limit,
    moment_ratio,
    moment_with_reaction,
    moment_with_shear,
    our_shear_utilisation,
    reaction_ratio,
)
from xlcalc.rules import RuleFunction, our_rule
from xlcalc.spans.sheet import SpanSheet, value_at
from xlcalc.working import Num


class Check(StrEnum):
    """The checks of a sheet. Their order is that of the released indices."""

    SPAN_MOMENT = "span moment"
    SUPPORT_MOMENT = "support moment"
    END_REACTION = "end reaction"
    INTERNAL_REACTION = "internal reaction"
    SHEAR = "shear"
    MOMENT_WITH_REACTION = "moment with reaction"
    MOMENT_WITH_SHEAR = "moment with shear"
    DEFLECTION = "deflection"


CHECKS = tuple(check.value for check in Check)
ROW = {check: row for row, check in enumerate(Check)}
"""Each check's row in a table of utilisations, and its index in CHECKS."""
UNITS = {"M_Ed": "kNm/m", "F_Ed": "kN/m", "V_Ed": "kN/m", "R_Rd": "kN/m", "beta_v": ""}
"""Of the values behind a utilisation."""
_TINY = 1e-300


class SupportForces(NamedTuple):
    """The forces that act together at internal supports."""

    M: Num
    """Hogging is positive."""
    F: Num
    """The reaction, positive when it bears."""
    V_left: Num
    V_right: Num


class DesignForces(NamedTuple):
    """What is to be checked. All but `supports` are magnitudes, and None is left out."""

    sagging: Num
    end_bearing: Num
    shear: Num
    hogging: Num = None
    """In a span, as `sagging` is."""
    end_lifting: Num = None
    supports: SupportForces | None = None


class Utilisation(NamedTuple):
    """One check at every place, with the values behind it for the working."""

    check: Check
    u: Num
    values: dict[str, Num]
    suffix: str
    """Tells these values' symbols from those of other checks."""
    note: str
    rule: RuleFunction | None = None


def strength(
    sheet: SpanSheet, forces: DesignForces, *, uplift: bool = False, in_proportion: bool = True,
    R_int: Callable[[Num], Num] | None = None,
) -> list[Utilisation]:  # fmt: skip
    """Every check but deflection. One whose resistance the sheet lacks is left out.

    With `in_proportion`, the loads divided by a utilisation just meet its check. Without, an
    interaction gives the left side of its equation, and at least each of its parts. Both are 1 at
    the limit. `R_int` gives the resistance for a β_v, in place of the sheet's own.
    """
    V_Rd = _either(sheet.V_up if uplift else None, sheet.V)
    found = [
        Utilisation(check, effect / resistance, {symbol: effect}, suffix, note)
        for check, effect, resistance, symbol, suffix, note in (
            (Check.SPAN_MOMENT, forces.sagging, sheet.M_span,
             "M_Ed", "_span", "Largest sagging in a span"),
            (Check.SPAN_MOMENT, forces.hogging, sheet.M_span_up,
             "M_Ed", "_span_up", "Largest hogging in a span"),
            (Check.END_REACTION, forces.end_bearing, sheet.R_end,
             "F_Ed", "_end", "Largest end reaction, bearing"),
            (Check.END_REACTION, forces.end_lifting, sheet.R_end_up,
             "F_Ed", "_end_up", "Largest end reaction, lifting"),
            (Check.SHEAR, forces.shear, V_Rd, "V_Ed", "", "Largest shear force"),
        )
        if effect is not None and resistance is not None
    ]  # fmt: skip
    if forces.supports is not None:
        found += _at_supports(sheet, forces.supports, V_Rd, in_proportion, R_int)
    return found


def imbalance(V_left: Num, V_right: Num) -> Num:
    """β_v: the difference of the shears on the two sides of a support, over their sum."""
    return _imbalance(abs(V_left), abs(V_right))


def _imbalance(left: Num, right: Num) -> Num:
    return abs(left - right) / (left + right + _TINY)


def _at_supports(
    sheet: SpanSheet, forces: SupportForces, V_Rd: Num, in_proportion: bool,
    R_int: Callable[[Num], Num] | None,
) -> list[Utilisation]:  # fmt: skip
    M, F, left, right = forces.M, forces.F, abs(forces.V_left), abs(forces.V_right)
    V, beta_v = np.maximum(left, right), _imbalance(left, right)
    M_Rd = np.where(M > 0, sheet.M_support, _either(sheet.M_support_up, sheet.M_span))
    bearing = R_int(beta_v) if R_int else value_at(sheet.R_int, beta_v)
    R_Rd = our_lifting_resistance(F, bearing, sheet.R_int_up)
    m, f, v = moment_ratio(M, M_Rd), reaction_ratio(F, R_Rd), V / V_Rd

    with_reaction = moment_with_reaction(m, f) * (f > 0)
    limit: RuleFunction = moment_with_reaction
    if sheet.M0 is not None:
        declared = declared_limit(abs(M) / sheet.M0, abs(F) / sheet.R0, _either(sheet.epsilon, 1.0))
        holds = (M > 0) & (F > 0) & np.isfinite(sheet.M0)
        with_reaction, limit = np.where(holds, declared, with_reaction), declared_limit
    if in_proportion:
        with_shear = our_shear_utilisation(m, v)
    else:
        with_reaction = np.maximum(np.maximum(m, f), with_reaction)
        with_shear = np.maximum(moment_with_shear(m, v), v)

    moment, reaction = {"M_Ed": M}, {"F_Ed": F, "beta_v": beta_v, "R_Rd": R_Rd}
    return [
        Utilisation(Check.SUPPORT_MOMENT, m, moment, "_support",
                    "Worst internal support for moment, hogging positive"),
        Utilisation(Check.INTERNAL_REACTION, f, reaction, "_int",
                    "Worst internal support for reaction"),
        Utilisation(Check.MOMENT_WITH_REACTION, with_reaction, moment | reaction, "_MR",
                    "worst support for moment with reaction", limit),
        Utilisation(Check.MOMENT_WITH_SHEAR, with_shear, moment | {"V_Ed": V}, "_MV",
                    "with M_f = 0, worst support for moment with shear", moment_with_shear),
    ]  # fmt: skip


@our_rule(
    "The fasteners hold the sheet down. The 1.25 rule suits a sheet fixed through its crests",
    test="spans/test_allowable_peer.py::test_each_check_governs",
)
def our_lifting_resistance(F: Num, R_int: Num, R_int_up: Num) -> Num:
    """A reaction that lifts the sheet does not cripple the web. A declared R_int_up limits it, and
    then enters the 1.25 rule."""
    return np.where(F > 0, R_int, _either(R_int_up, np.inf))


def largest(found: Iterable[Utilisation], cases: int) -> np.ndarray:
    """Each check's largest utilisation, in its `ROW`, with a column for each case."""
    table = np.zeros((len(ROW), cases))
    for check, u, *_ in found:
        worst = u.max(axis=tuple(range(u.ndim - 1))) if u.ndim > 1 else u
        table[ROW[check]] = np.maximum(table[ROW[check]], worst)
    return table


def at_worst(u: np.ndarray, value: Num) -> np.ndarray:
    """For each case, the `value` at the place where the utilisation is largest."""
    rows = np.broadcast_to(value, u.shape).reshape(-1, u.shape[-1])
    return np.take_along_axis(rows, u.reshape(rows.shape).argmax(axis=0)[None], axis=0)[0]


def _either(value: Num, otherwise: Num) -> Num:
    return otherwise if value is None else value
