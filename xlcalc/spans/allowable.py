"""The largest load on a span, and the longest span for a load."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from xlcalc.errors import Cause, InputError, OutOfRange, Refusal
from xlcalc.section.limits import one_modulus
from xlcalc.spans.cases import LONGEST, SHORTEST, Cases, Loading
from xlcalc.spans.checks import CHECKS
from xlcalc.spans.sheet import SpanSheet
from xlcalc.working import Num, is_recording, positive, require, silent, step, within

_PATTERN_FORCES = 50_000  # So many at once keep the arrays of all arrangements small.


@dataclass(frozen=True)
class Rating:
    """The characteristic variable load in N/mm², and the governing check's place in CHECKS.

    Where no load is allowed, the load is NaN and the check is one that the weight alone fails.
    """

    load: Num
    check: Num

    @property
    def governing(self) -> Num:
        """The name of the governing check."""
        return np.array(CHECKS)[self.check]


def no_load(dead: Num) -> str:
    """Why no load is allowed, with a place for the name of the check."""
    weight = "own weight with any dead load" if np.any(dead > 0) else "own weight"
    return f"no load is allowed: the sheet's {weight} already fails the check of {{check}}"


def _shape(sheet: SpanSheet, loading: Loading, x: Num) -> tuple[int, ...]:
    return np.broadcast_shapes(np.shape(x), sheet._shape, loading._shape)


def _groups(
    sheet: SpanSheet, loading: Loading, x: Num, shape: tuple[int, ...]
) -> Iterator[tuple[np.ndarray, Cases, np.ndarray]]:
    """Split the cases by their number of spans. Each group comes with its flat places and its x."""
    loading = replace(loading, E=one_modulus(sheet._E, loading.E))
    n_spans: Num = np.broadcast_to(loading.n_spans, shape)
    x = np.broadcast_to(x, shape).ravel()
    for n in map(int, np.unique(loading.n_spans)):
        missing = sheet.lacks(n, loading.direction, loading.pattern)
        if loading._strength_alone:
            missing = [name for name in missing if name not in ("I_pos", "I_neg")]
        if missing:
            case = "a single span" if n == 1 else "a continuous sheet"
            case += " under uplift" * (loading.direction == "up")
            message = f"values lacks {', '.join(missing)}, which {case} needs"
            raise InputError(message, n_spans == n, Cause(Refusal.INPUT, missing[0]))
        every = np.flatnonzero(n_spans == n)
        size = _PATTERN_FORCES // (n * 2**n) if loading.pattern and n > 1 else max(len(every), 1)
        for places in (every[i : i + size] for i in range(0, len(every), size)):
            cases = Cases(sheet.take(places, shape), loading.take(places, shape), n)
            yield places, cases, x[places].astype(float)


def rate(sheet: SpanSheet, span: Num, loading: Loading) -> Rating:
    """The allowable load and its check, without refusing a sheet that fails under its weight."""
    positive(span=np.asarray(span))
    shape = _shape(sheet, loading, span)
    load, check = np.empty(shape), np.empty(shape, dtype=np.int8)
    for places, cases, L in _groups(sheet, loading, span, shape):
        with silent():
            q, governing = cases.rate(L)
        load.put(places, q)
        check.put(places, governing)
        if is_recording():
            cases.record(L, q)
    return Rating(load[()], check[()])


def allowable_load(sheet: SpanSheet, span: Num, loading: Loading) -> Rating:
    """The largest characteristic variable load on top of the sheet's weight, and its check."""
    rating = rate(sheet, span, loading)
    refused = np.isnan(rating.load)
    if refused.any():
        check = CHECKS[np.extract(refused, rating.check)[0]]
        message = no_load(loading.dead).format(check=check)
        raise OutOfRange(message, refused, Cause(Refusal.NO_LOAD, check))
    return rating


def max_span(sheet: SpanSheet, load: Num, loading: Loading) -> Num:
    """The longest span in mm that allows a characteristic variable load, in N/mm²."""
    with silent():
        within("load", np.asarray(load), 0.0, None, "kN/m²")
    shape = _shape(sheet, loading, load)
    span = np.empty(shape)
    for places, cases, q in _groups(sheet, loading, load, shape):
        with silent():
            L = cases.longest(q)
        span.put(places, L)
        if is_recording():
            cases.record(L, q)
    message = f"no span is allowed: even {SHORTEST / 1e3:g} m fails under this load"
    require(span > SHORTEST * (1 + 1e-9), message, Cause(Refusal.RANGE, "span"))
    message = f"the span would be over {LONGEST / 1e3:g} m, beyond any sheet: check the values"
    require(span < LONGEST * (1 - 1e-9), message, Cause(Refusal.RANGE, "span"))
    note = "The span at which that check is reached"
    return step("L_max", span[()], "m", note, how="by search, until its utilisation is 1")
