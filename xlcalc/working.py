"""The working behind a result, and its range checks, recorded by the code that computes it.

`recording`, `Step` and `StepCode` are public.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, TypeAlias

import numpy as np

from xlcalc.errors import Cause, InputError, OutOfRange, Refusal
from xlcalc.rules import RULES, Rule, RuleFunction
from xlcalc.units import SIZE

__all__ = ["Step", "StepCode", "recording"]

Num: TypeAlias = Any
"""A number, or an array of cases. Arrays in one call broadcast against each other."""

# A limit is met by a value that misses it only through rounding, such as 45° from atan2.
_ROUNDING = 1e-9


class StepCode(StrEnum):
    """What kind of line a step is. Workbooks compare these words, so they never change."""

    VALUE = "value"
    RANGE = "range"
    """A limit that was checked, and holds."""
    TESTED = "tested"
    """A value from a maker's tests, in place of a calculated one."""
    ASSUMED = "assumed"
    """A value that the user did not give, taken on the safe side."""
    WARNING = "warning"
    """Something that the result does not allow for."""


@dataclass(frozen=True)
class Step:
    """One line of working. `value` is in `unit`; `clause` gives the source and the meaning.

    `step` describes `formula`, `how`, `values` and `rests_on`, and `appendix` the `appended` steps.
    """

    symbol: str
    value: Num
    unit: str
    clause: str
    code: StepCode = StepCode.VALUE
    rule: Rule | None = None
    formula: str = ""
    how: str = ""
    values: Mapping[str, Any] = field(default_factory=dict, compare=False)
    rests_on: Rule | None = None
    appended: bool = False


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)


@contextmanager
def _record_into(steps: list[Step] | None) -> Iterator[None]:
    token = _steps.set(steps)
    try:
        yield
    finally:
        _steps.reset(token)


@contextmanager
def recording() -> Iterator[list[Step]]:
    """Collect the steps of every calculation made inside the block.

    >>> from xlcalc.section import core_thickness
    >>> with recording() as steps:
    ...     t = core_thickness(0.75)
    >>> print(steps[-1].symbol, steps[-1].value, steps[-1].unit)
    t 0.71 mm
    """
    steps: list[Step] = []
    with _record_into(steps):
        yield steps


@contextmanager
def silent() -> Iterator[None]:
    """Leave the block out of the working, as for the early passes of an iteration."""
    with _record_into(None):
        yield


@contextmanager
def appendix() -> Iterator[None]:
    """For a long list, such as a section's parts, which would break the thread of a working.

    XLCALC_WORKING prints the block's steps after all the others. XLCALC_EXPLAIN leaves them out,
    since released workbooks have no room for them.
    """
    with recording() as steps:
        yield
    pass_on(replace(line, appended=True) for line in steps)


def is_recording() -> bool:
    """Whether anybody is collecting steps."""
    return _steps.get() is not None


def step(
    symbol: str, value: Num, unit: str, note: str, rule: RuleFunction | None = None,
    code: StepCode = StepCode.VALUE, *, formula: str = "", how: str = "",
    rests_on: RuleFunction | None = None, **values: Any,
) -> Num:  # fmt: skip
    """Record a value given in N and mm, to be shown in `unit`, and hand it back unchanged.

    The clause of the `rule`, which is the function that applies it, is put before the `note`.
    A sheet marks the step if that rule is recalled or ours, so give every formula its rule. It
    is marked as well for a second rule that it `rests_on`; say in `how` what that one does.

    Give the step a `formula` and, by keyword, the value of each name in it::

        step("M_c_Rd", M, "kNm/m", "moment resistance", moment_resistance,
             formula="W_eff*f_yb/gamma_M0", W_eff=W, f_yb=fyb, gamma_M0=gamma_M0)

    XLCALC_WORKING prints that as "Weff·fyb/γM0" and "(18.3 × 320/1) × 10⁻³".

    - Notation: + - * / ^, brackets, pi, sqrt, min, max, abs, ln, log10, exp, sinh, cosh, tanh,
      and in degrees sin, cos, tan, asin, acos and atan. Names are written as symbols are
      (sigma_cr_s, lambda_p; lambda_ for a bare λ). Use the names of earlier rows and inputs.
    - Sums: "sum(A_i)" with a list, A_i=[2.3, 3.4], prints "ΣAi" and "2.3 + 3.4".
    - Branches: "0.66/lambda_d if lambda_d >= 1.38 else 1.47 - 0.723*lambda_d" prints only the
      branch taken, and its condition. A condition is one comparison, or a bare name whose value
      is true or false, which is not printed. Further ones follow the `else`.
    - Units: values are in N and mm, as `value` is, and the power of ten that leads to `unit` is
      added for you. Where other units read better, give pairs of a value, still in N and mm,
      and the unit to print it in: formula="q*L^2/8", q=(q, "kN/m²"), L=(L, "m"). With any such
      pair nothing is added, so the formula itself must give `unit`.
    - Digits are chosen for you, so that the printed numbers give the value.
    - A value from a table, a search, a solver or a long sum has words in place of a formula:
      how="by bisection, until M_Ed = M_Rd". So has one that is only given or measured:
      how="given". Beside a formula, `how` is printed after it. Words need no `how` if they are
      the step's value, nor does a warning.
    - Cost: pass values that you have anyway. What is calculated or formatted only for the
      working belongs under `if is_recording()`.

    `tests.support.working.check_working(name, *arguments)` types each printed line into a
    calculator and compares. `xlcalc eval 'XLCALC_WORKING("NAME", ...)'` shows the lines.
    """
    steps = _steps.get()
    if steps is not None:
        shown = value if isinstance(value, str) else value / SIZE[unit]
        cited = RULES[rule] if rule else None
        clause = ": ".join(filter(None, (cited.clause if cited else "", note)))
        kept = {k: tuple(map(copy, v)) if type(v) is tuple else copy(v) for k, v in values.items()}
        second = RULES[rests_on] if rests_on else None
        steps.append(Step(symbol, shown, unit, clause, code, cited, formula, how, kept, second))
    return value


def pass_on(steps: Iterable[Step]) -> None:
    """Add steps that were collected apart to the working."""
    if (own := _steps.get()) is not None:
        own.extend(steps)


@contextmanager
def among(chosen: np.ndarray) -> Iterator[None]:
    """For a block that calculates only the `chosen` cases: a refusal marks its own among all."""
    try:
        yield
    except OutOfRange as error:
        where = np.zeros(chosen.shape, dtype=bool)
        where[chosen] = error.where
        raise error.but(where=where) from None


def numbers(*values: Num) -> tuple[Num, ...]:
    """Each value as a float array, or as a numpy scalar, which is much quicker for one case."""
    return tuple(np.asarray(value, dtype=float)[()] for value in values)


def least(a: Num, b: Num) -> Num:
    """numpy.minimum, without its cost for one case. A NaN in `a` is kept."""
    if type(a) is np.ndarray or type(b) is np.ndarray:
        return np.minimum(a, b)
    return b if b < a else a


def greatest(a: Num, b: Num) -> Num:
    """numpy.maximum, without its cost for one case. A NaN in `a` is kept."""
    if type(a) is np.ndarray or type(b) is np.ndarray:
        return np.maximum(a, b)
    return b if b > a else a


def pick(test: Num, yes: Num, no: Num) -> Num:
    """numpy.where, without its cost for one case."""
    if type(test) is np.ndarray or type(yes) is np.ndarray or type(no) is np.ndarray:
        return numbers(np.where(test, yes, no))[0]
    return yes if test else no


def require(ok: Num, message: str, cause: Cause | None = None, /, **values: Num) -> None:
    """Refuse the cases where `ok` is false. `values` fill the message, for the first of them."""
    if ok.all() if isinstance(ok, np.ndarray) else ok:
        return
    bad, *arrays = np.broadcast_arrays(np.logical_not(ok), *values.values())
    first = {name: array[bad].flat[0] for name, array in zip(values, arrays, strict=True)}
    raise OutOfRange(message.format(**first) if first else message, bad, cause)


def within(
    symbol: str, value: Num, low: Num = None, high: Num = None, unit: str = "", clause: str = "",
    rule: RuleFunction | None = None,
) -> None:  # fmt: skip
    """Enforce a limit of the method, and record it. The `rule`'s clause follows `clause`."""
    ok = np.isfinite(value)
    if low is not None:
        ok = ok & (value >= low - _ROUNDING * abs(low))
    if high is not None:
        ok = ok & (value <= high + _ROUNDING * abs(high))
    if (ok.all() if isinstance(ok, np.ndarray) else ok) and not is_recording():
        return
    size, suffix = SIZE[unit], unit if unit in ("", "°") else f" {unit}"
    bounds = {k: v / size for k, v in (("low", low), ("high", high)) if v is not None}
    allowed = "{low:.4g} to {high:.4g}" if len(bounds) == 2 else "at least {low:.4g}"
    allowed = ("at most {high:.4g}" if low is None else allowed) + suffix
    cited = RULES[rule] if rule else None
    clause = ", ".join(filter(None, (clause, cited.clause if cited else "")))
    source = f" ({clause})" if clause else ""
    require(ok, f"{symbol} is {{got:.5g}}{suffix}; it must be {allowed}{source}",
            Cause(Refusal.RANGE, symbol), got=value / size, **bounds)  # fmt: skip
    if np.size(ok) and (steps := _steps.get()) is not None:
        first = {name: np.ravel(bound)[0] for name, bound in bounds.items()}
        # Workbooks of version 0.1.0 find these lines by "Range: " and by the closing bracket.
        text = f"Range: {allowed.format(**first)}{source}"
        steps.append(Step(symbol, value / size, unit, text, StepCode.RANGE, cited))


def positive(**values: Num) -> None:
    """Refuse any of the named values that is not a finite number above zero."""
    for name, value in values.items():
        ok = (value > 0) & (value < np.inf)
        if not (ok.all() if isinstance(ok, np.ndarray) else ok):
            message = name + " is {got:g}; it must be above 0"
            require(ok, message, Cause(Refusal.IMPLAUSIBLE, name), got=value)


def one_of(name: str, value: str, *allowed: str) -> None:
    """Refuse a word that is not among those allowed."""
    if value not in allowed:
        raise InputError(f"{name} is {value!r}; it must be {' or '.join(map(repr, allowed))}")
