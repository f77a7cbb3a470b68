"""What the evaluations share: columns of results, and the limits on their spread."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from xlcalc.errors import InputError, OutOfRange
from xlcalc.rules import RuleFunction, our_rule
from xlcalc.working import Num, is_recording, positive, require, step, within

MOST_VARIATION = 0.15
LEAST_SLABS = 6


@contextmanager
def as_a_whole() -> Iterator[None]:
    """For a block that checks each test of a series: one bad test refuses the whole series."""
    try:
        yield
    except OutOfRange as error:
        raise error.but(where=True) from None


def columns(**values: Num) -> list[np.ndarray]:
    """Positive values, one for each test. A plain number, except the first, holds for them all."""
    first, count = next((name, np.size(value)) for name, value in values.items())
    for name, value in values.items():
        if np.ndim(value) and np.size(value) != count:
            raise InputError(
                f"{first} has {count} values and {name} {np.size(value)}; each test needs both"
            )
    arrays = {name: np.ravel(value).astype(float) for name, value in values.items()}
    with as_a_whole():
        positive(**arrays)
    return [np.broadcast_to(array, count) for array in arrays.values()]


def each(
    symbol: str, results: np.ndarray, unit: str, note: str, rule: RuleFunction, formula: str,
    rests_on: RuleFunction | None = None, **values: Num,
) -> np.ndarray:  # fmt: skip
    """Record a step for each test. Each of the `values` is a column, or holds for every test."""
    if is_recording():
        for i, (result, *own) in enumerate(np.broadcast(results, *values.values()), 1):
            given = dict(zip(values, own, strict=True))
            step(f"{symbol},{i}", result, unit, note, rule, formula=formula, rests_on=rests_on,
                 **given)  # fmt: skip
    return results


def enough_slabs(count: int, clause: str) -> None:
    """Refuse a regression on too few tests."""
    if count < LEAST_SLABS:
        raise OutOfRange(f"too few tests: {count}; at least {LEAST_SLABS} are needed ({clause})")
    within("n", count, LEAST_SLABS, None, "", clause)


@our_rule(
    "Tests that hardly vary it cannot fix a slope",
    test="lab/test_slabs.py::test_equation_3_takes_the_least_spreads",
)
def our_least_spread(name: str, values: np.ndarray, least: float) -> None:
    """A regression needs shear spans that differ by 25%, and thicknesses, if any, by 10%."""
    ratio = values.max() / values.min()
    require(
        ratio >= least * (1 - 1e-9),
        f"the regression is degenerate: the largest {name} is {{ratio:.3g}} times the smallest; "
        f"it must be at least {least:g} times",
        ratio=ratio,
    )


def within_a_tenth(results: np.ndarray, expected: Num, of: str, clause: str) -> float:
    """The largest deviation of a result from what is expected of it, refused above 10%."""
    deviations = np.abs(results - expected) / np.abs(expected)
    worst = int(np.argmax(deviations))
    if deviations[worst] > 0.1 + 1e-9:
        raise OutOfRange(
            f"too much scatter: test {worst + 1} is {deviations[worst]:.1%} from {of}; "
            f"the limit is 10% ({clause})"
        )
    within("deviation", deviations[worst], None, 0.1, "%", clause)
    return float(deviations[worst])


@our_rule(
    "The standards set no limit, and beyond it one normal law is unsafe",
    test="lab/test_series.py::test_refusals",
)
def our_variation_limit(variation: float) -> None:
    """The coefficient of variation of a series, or about a line, is at most 15%."""
    if variation > MOST_VARIATION:
        raise OutOfRange(
            f"too much scatter: the coefficient of variation is {variation:.1%}; xlcalc's limit "
            f"is {MOST_VARIATION:.0%}. Look for a slip in the data or a second mode of failure"
        )
    within("variation", variation, None, MOST_VARIATION, "%", "xlcalc's own limit")
