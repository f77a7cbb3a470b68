"""The checks along the spans and overhangs of a job: moment, shear and deflection."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xlcalc.rules import our_rule
from xlcalc.spans.checks import Check, DesignForces, strength
from xlcalc.spans.deflection import beam_stiffness
from xlcalc.spans.roof.combinations import Combination
from xlcalc.spans.roof.findings import Finding, Ratio, needing
from xlcalc.spans.roof.forces import Envelope, JobForces
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.spans.sheet import Curve, SpanSheet
from xlcalc.working import Num

_TESTS = "spans/test_roof.py::"
_PASSES = 16
"""Each pass for the stiffness leaves a small part of the error."""


def _text(
    forces: JobForces, combinations: Sequence[Combination], envelope: Envelope, sign: int
) -> Callable[[int, int], str]:
    def text(row: int, place: int) -> str:
        return combinations[row].text(forces.loaded(sign * envelope.of_imposed[:, place] > 0))

    return text


def _both_ways(envelope: Envelope, g: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The largest effect, and the largest in the opposite sense."""
    largest = envelope.largest.under(g)
    same = envelope.least.of_loads is envelope.largest.of_loads
    return largest, -(largest if same else envelope.least.under(g))


@our_rule(
    "A drift or a line load can put the peak close to a support",
    test=_TESTS + "test_a_peak_beside_a_support_is_a_span_moment",
)
def our_span_moments(M: np.ndarray, forces: JobForces) -> np.ndarray:
    """In a job, a span's resistances apply to its middle half, and also to every peak of the moment
    between the supports or on an overhang.

    Gives the positive moments of `M` that count, and 0 elsewhere.
    """
    x, job = forces.x, forces.job
    in_spans = np.interp(x, job.supports, np.arange(len(job.supports))) % 1
    counts = np.zeros_like(M, dtype=bool)
    counts[:, 1:-1] = (M[:, 1:-1] >= M[:, :-2]) & (M[:, 1:-1] >= M[:, 2:])
    counts[:, x.searchsorted(job.supports)] = False
    counts |= (abs(in_spans - 0.5) < 0.25001)[:, None]
    return np.maximum(M, 0.0) * counts


def span_moments(sheets: RoofSheets, forces: JobForces) -> Iterator[Finding]:
    """Sagging and hogging. Without uplift, a hogging span needs no resistance of its own."""
    job, x = forces.job, forces.x
    sagging, hogging = (our_span_moments(M, forces) for M in _both_ways(forces.moment, sheets.g))
    found = strength(sheets.values, DesignForces(sagging, None, None, hogging))
    names = "M_span", "M_span_up"
    for (check, u, values, *_), name, sign in zip(found, names, (1, -1), strict=True):
        ratio = Ratio(values["M_Ed"], getattr(sheets.values, name), "kNm/m", names, sign < 0)
        needs = {name: ratio.Ed > 0} if sign > 0 or job.lifting_cases else {}
        text = _text(forces, forces.design, forces.moment, sign)
        yield Finding(
            check, u, (ratio,), x, forces.bay_at(x), job.bays, text, needing(sheets, needs)
        )


@our_rule(
    "Approvals give V_up for a sheet that hangs from its fasteners",
    test=_TESTS + "test_shear_takes_the_resistance_for_its_sense",
)
def our_shear_resistance(values: SpanSheet, lifting: Num) -> Num:
    """A declared V_up holds for a shear that lifts the sheet off its nearest support, in a
    combination with an upward load. Every other shear meets V."""
    return values.V if values.V_up is None else np.where(lifting, values.V_up, values.V)


def with_uplift(forces: JobForces) -> np.ndarray:
    """Whether each design combination has an upward load."""
    cases = forces.job.lifting_cases
    return np.array([any(case in cases for case, _ in c.variable) for c in forces.design])


def shears(sheets: RoofSheets, forces: JobForces) -> Iterator[Finding]:
    """The shear in both senses, on each side of every support and line load."""
    job, (x, bays, envelope) = forces.job, forces.shear
    edges, overhangs = forces.edges, np.array(["overhang" in bay for bay in job.bays])
    # A positive shear bears on the support to its left.
    support_is_left = np.where(overhangs[bays], bays > 0, 2 * x < edges[bays] + edges[bays + 1])
    uplift = with_uplift(forces)[:, None]
    for V, sign in zip(_both_ways(envelope, sheets.g), (1, -1), strict=True):
        V, lifting = np.maximum(V, 0.0), (uplift & (support_is_left == (sign < 0)))[..., None]
        V_Rd = our_shear_resistance(sheets.values, lifting)
        ((check, u, *_),) = strength(sheets.values.but(V=V_Rd), DesignForces(None, None, V))
        ratio = Ratio(V, V_Rd, "kN/m", ("V", "V_up"), lifting & (sheets.values.V_up is not None))
        refusals = needing(sheets, shear_needs(sheets, V, lifting))
        text = _text(forces, forces.design, envelope, sign)
        yield Finding(check, u, (ratio,), x, bays, job.bays, text, refusals)


def shear_needs(sheets: RoofSheets, V: np.ndarray, lifting: Num) -> dict[str, Num]:
    """Where a shear needs each of the two resistances."""
    if sheets.values.V_up is None:
        return {"V": V > 0}
    # In a thickness that has no test, V stands for V_up.
    untested = np.isinf(sheets.values.V_up)
    return {"V_up": (V > 0) & lifting, "V": (V > 0) & (~lifting | untested)}


class Movement(NamedTuple):
    """The deflection one way, by combination, place and sheet, with the stiffness behind it."""

    delta: np.ndarray
    inertia: np.ndarray
    needs: dict[str, Num]


def _inertia(inertia: Num, M: np.ndarray) -> Num:
    return beam_stiffness(inertia, M, _PASSES) if isinstance(inertia, Curve) else inertia + 0 * M


@our_rule(
    "The tip moves both with the span's slope and by its own bending, which have opposite signs",
    test=_TESTS + "test_an_overhang_takes_the_lower_stiffness",
)
def our_overhang_stiffness(I_pos: Num, I_neg: Num) -> Num:
    """An overhang's deflection takes the lower of the sagging and the hogging stiffness, each at
    the largest service moment of its sign in the spans or over the overhangs."""
    return np.minimum(I_pos, I_neg)


def service_moments(
    sheets: RoofSheets, forces: JobForces
) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The sagging and the hogging moment that fix the stiffness of the spans, then those that fix
    the stiffness of any overhangs."""
    job, moments = forces.job, _both_ways(forces.service_moment, sheets.g)
    in_spans = [our_span_moments(M, forces).max(axis=(0, 1)) for M in moments]
    if not any(job.overhangs):
        return in_spans, []
    over = (forces.x <= 0) | (forces.x >= job.supports[-1])
    return in_spans, [
        np.maximum(M[:, over].max(axis=(0, 1)), span)
        for M, span in zip(moments, in_spans, strict=True)
    ]


def movements(
    sheets: RoofSheets, forces: JobForces, envelope: Envelope, x: np.ndarray
) -> tuple[Movement, Movement]:
    """The deflections down and up, from the `envelope` of EI·δ at the places `x`.

    As in the load tables, a span sinks with the sagging stiffness and rises with the hogging one.
    """
    job, values = forces.job, sheets.values
    in_spans, in_overhangs = service_moments(sheets, forces)
    I_pos, I_neg = _inertia(values.I_pos, in_spans[0]), _inertia(values.I_neg, in_spans[1])
    # Without uplift, a span that sags in its middle can rise only a little, and needs no I_neg.
    middles = forces.x.searchsorted(np.convolve(job.supports, (0.5, 0.5), "valid"))
    least = forces.service_moment.least.at(middles).under(sheets.g)
    hogs = (least < 0).any(axis=(0, 1)) | bool(job.lifting_cases)
    optional = sheets.lacking("I_neg") & ~hogs
    stiffness: list[Num] = [I_pos, np.where(optional, I_pos, I_neg)]
    outside = ((x < 0) | (x > job.supports[-1]))[:, None]
    if in_overhangs:
        M_pos, M_neg = in_overhangs
        own = our_overhang_stiffness(_inertia(values.I_pos, M_pos), _inertia(values.I_neg, M_neg))
        stiffness = [np.where(outside, own, inertia) for inertia in stiffness]
    down, up = _both_ways(envelope, sheets.g)
    sinks, rises, E = down > 0, up > 0, job.factors.E
    to_sink = {"I_pos": sinks, "I_neg": sinks & outside}
    to_rise = {"I_neg": rises & (outside | ~optional), "I_pos": rises & (outside | optional)}
    return (
        Movement(down / (E * stiffness[0]), stiffness[0], to_sink),
        Movement(up / (E * stiffness[1]), stiffness[1], to_rise),
    )


@our_rule(
    "Otherwise the shortest overhang would govern, though its tip hardly moves",
    test=_TESTS + "test_an_overhang_that_only_tilts_takes_the_limit_of_its_span",
)
def our_overhang_limit(own: float, of_span: float, with_its_load: np.ndarray) -> np.ndarray:
    """An overhang may move its length over `limit_overhang`, which is half of `limit` by default.
    Against the direction of its own load it only tilts with its span, and may move as far as that
    span, if that is more."""
    return np.where(with_its_load, own, max(own, of_span))


def _allowed(g: np.ndarray, forces: JobForces, sign: int) -> np.ndarray:
    """How far each place may move, down for a `sign` of 1 and up for −1."""
    job, x = forces.job, forces.x
    of_spans = [span / job.limit if job.limit else np.inf for span in job.spans]
    allowed = np.array(of_spans)[np.searchsorted(job.supports[1:-1], x), None]
    for length, end, outside in zip(
        job.overhangs, (0, -1), (x < 0, x > job.supports[-1]), strict=True
    ):
        if length:
            moment = forces.service_moment.least if sign > 0 else forces.service_moment.largest
            M = moment.at(x.searchsorted([job.supports[end]])).under(g)
            own = length / job.limit_overhang if job.limit_overhang else np.inf
            limit = our_overhang_limit(own, of_spans[end], sign * M < 0)
            allowed = np.where(outside[:, None], limit, allowed)
    return allowed


def deflections(sheets: RoofSheets, forces: JobForces) -> Iterator[Finding]:
    """The deflection of every span and overhang, down and up."""
    x, envelope = forces.x, forces.deflection
    for (delta, inertia, needs), sign in zip(
        movements(sheets, forces, envelope, x), (1, -1), strict=True
    ):
        allowed = _allowed(sheets.g, forces, sign)
        needs = {name: needed & (allowed < np.inf) for name, needed in needs.items()}
        yield Finding(
            Check.DEFLECTION, np.maximum(delta, 0.0) / allowed,
            (Ratio(delta, allowed, "mm", ("I_pos", "I_neg"), sign < 0),), x, forces.bay_at(x),
            forces.job.bays, _text(forces, forces.service, envelope, sign), needing(sheets, needs),
            {"I": inertia},
        )  # fmt: skip
