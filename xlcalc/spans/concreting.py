"""The concreting stage of a composite deck: its check, its longest span and its props.

`depth` is the slab's overall depth, `density` the fresh concrete's unit weight in N/mm³, `s_s` the
bearing width of internal supports and props, and the deflection is at most a bay over `limit`.
`working_load` is "added" to the construction load, or takes its place as in the "standard".
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, Refusal, XlcalcError
from xlcalc.section import Profile
from xlcalc.spans.cases import require_whole
from xlcalc.spans.checks import CHECKS
from xlcalc.spans.concreting_checks import require_internal_bearing, utilisations
from xlcalc.spans.concreting_deck import Deck, loaded_deck, weights
from xlcalc.spans.concreting_loads import FRESH_CONCRETE
from xlcalc.spans.concreting_search import RUNGS, last_passing
from xlcalc.spans.equal_spans import MOST_SPANS
from xlcalc.spans.sections import Section
from xlcalc.working import Num, among, is_recording, numbers, positive, require, silent, step

MOST_PROPS = 10
_SHORTEST, _LONGEST = 200.0, 30000.0
_SPAN = Cause(Refusal.RANGE, "span")
_SHORT_OF_STEP = 0.999
"""So that no rounding of the span or of the stiffness can start the ponding."""


@dataclass(frozen=True)
class ConcretingCheck:
    """The largest utilisation, where 1 is the limit, and the name of the check that gives it."""

    utilisation: Num
    governing: Num

    @property
    def check(self) -> Num:
        """The governing check's place in CHECKS."""
        return (np.asarray(self.governing)[..., None] == CHECKS).argmax(axis=-1)


class Unpropped(NamedTuple):
    """The longest span in mm, and the name of the check that fails just beyond it."""

    span: Num
    governing: Num


class _Cases(NamedTuple):
    """The cases of one call, each number as a flat array. `shape` is that of the arguments."""

    shape: tuple[int, ...]
    deck: Deck
    n_spans: np.ndarray
    span: np.ndarray
    props: np.ndarray


def slab_weight(profile: Profile, t: Num, depth: Num, density: Num = FRESH_CONCRETE) -> Num:
    """The weight of concrete and sheet in N/mm², without ponding."""
    sheet, concrete = weights(profile, t, depth, density)
    return step("g_slab", sheet + concrete, "kN/m²", "Sheet and concrete",
                formula="g_sheet + g_concrete",
                g_sheet=(sheet, "kN/m²"), g_concrete=(concrete, "kN/m²"))  # fmt: skip


def concreting_check(
    profile: Profile, t: Num, fyb: Num, depth: Num, span: Num, n_spans: Num = 1,
    density: Num = FRESH_CONCRETE, s_s: Num = 60.0, limit: Num = 180.0, gamma_G: Num = 1.35,
    gamma_Q: Num = 1.5, gamma_M0: Num = 1.0, gamma_M1: Num = 1.0, E: Num = 210000.0, props: Num = 0,
    working_load: str = "added",
) -> ConcretingCheck:  # fmt: skip
    """The check of `n_spans` equal spans, each with `props` equally spaced rows of props."""
    with _flat_cases(
        profile, Section(t, fyb, s_s, gamma_M0, gamma_M1, E), depth=depth, density=density,
        limit=limit, gamma_G=gamma_G, gamma_Q=gamma_Q, n_spans=n_spans, span=span, props=props,
        working_load=working_load,
    ) as cases:  # fmt: skip
        positive(span=cases.span)
        require_whole("props", cases.props, 0, MOST_PROPS)
        _require_clear_bays(cases.deck, cases.span / (cases.props + 1))
        u, governing = _check(cases.deck, cases.span, cases.n_spans, cases.props)
    return ConcretingCheck(u.reshape(cases.shape)[()], governing.reshape(cases.shape)[()])


def unpropped_span(
    profile: Profile, t: Num, fyb: Num, depth: Num, n_spans: Num = 1,
    density: Num = FRESH_CONCRETE, s_s: Num = 60.0, limit: Num = 180.0, gamma_G: Num = 1.35,
    gamma_Q: Num = 1.5, gamma_M0: Num = 1.0, gamma_M1: Num = 1.0, E: Num = 210000.0,
    working_load: str = "added",
) -> Num:  # fmt: skip
    """The longest span that needs no props, in mm.

    Ponding begins with a step. Where that step fails the deck, the span stops just short of it,
    at a utilisation below 1.
    """
    return unpropped(
        profile, t, fyb, depth, n_spans, density, s_s, limit, gamma_G, gamma_Q, gamma_M0, gamma_M1,
        E, working_load,
    ).span  # fmt: skip


def unpropped(
    profile: Profile, t: Num, fyb: Num, depth: Num, n_spans: Num, density: Num, s_s: Num,
    limit: Num, gamma_G: Num, gamma_Q: Num, gamma_M0: Num, gamma_M1: Num, E: Num, working_load: str,
) -> Unpropped:  # fmt: skip
    """The longest span that needs no props, with the check that limits it."""
    with _flat_cases(
        profile, Section(t, fyb, s_s, gamma_M0, gamma_M1, E), depth=depth, density=density,
        limit=limit, gamma_G=gamma_G, gamma_Q=gamma_Q, n_spans=n_spans,
        working_load=working_load,
    ) as cases:  # fmt: skip
        found = _longest_span(cases.deck, cases.n_spans)
    return Unpropped._make(value.reshape(cases.shape)[()] for value in found)


def _longest_span(deck: Deck, n_spans: np.ndarray) -> Unpropped:
    shortest = np.maximum(_SHORTEST, 1.01 * deck.section.s_s)
    with silent():
        require_internal_bearing(deck, n_spans > 1)
        rung, span, beyond = last_passing(deck, n_spans, shortest, _LONGEST)
    require(rung >= 0, "the deck fails even on a span of {span:.2g} m", _SPAN, span=shortest / 1000)
    message = f"the span is over {_LONGEST / 1000:g} m, which is beyond the method"
    require(rung < RUNGS, message, _SPAN)
    at_step, governing = beyond.max(axis=0) > 1.001, np.array(CHECKS)[beyond.argmax(axis=0)]
    span = np.floor(np.where(at_step, _SHORT_OF_STEP * span, span) * 10) / 10
    if is_recording():
        _check(deck, span, n_spans, 0 * span)
        note = ""
        if at_step.any():
            note = f"; just beyond it, ponding begins and the deck fails in {governing[at_step][0]}"
        step("L_max", span, "m", f"The longest span that passes{note}",
             how="by trying spans until u reaches 1, rounded down")  # fmt: skip
    return Unpropped(span, governing)


def props_needed(
    profile: Profile, t: Num, fyb: Num, depth: Num, span: Num, n_spans: Num = 1,
    density: Num = FRESH_CONCRETE, s_s: Num = 60.0, limit: Num = 180.0, gamma_G: Num = 1.35,
    gamma_Q: Num = 1.5, gamma_M0: Num = 1.0, gamma_M1: Num = 1.0, E: Num = 210000.0,
    working_load: str = "added",
) -> Num:  # fmt: skip
    """The least number of equally spaced rows of props in each span."""
    with _flat_cases(
        profile, Section(t, fyb, s_s, gamma_M0, gamma_M1, E), depth=depth, density=density,
        limit=limit, gamma_G=gamma_G, gamma_Q=gamma_Q, n_spans=n_spans, span=span,
        working_load=working_load,
    ) as cases:  # fmt: skip
        props = _fewest_props(cases.deck, cases.span, cases.n_spans).reshape(cases.shape)[()]
    how = "by trying 0, 1, 2 and so on, until u ≤ 1"
    return step("props", props, "", "The fewest rows in each span that pass", how=how)


def _fewest_props(deck: Deck, span: np.ndarray, n_spans: np.ndarray) -> np.ndarray:
    positive(span=span)
    props, failing = np.zeros_like(span), np.arange(len(span))
    for rows in range(MOST_PROPS + 1):
        with silent(), among(np.isin(np.arange(len(span)), failing)):
            found = utilisations(
                deck.take(failing), span[failing], n_spans[failing], props[failing]
            )
        worst = found.max(axis=0)
        step(f"u_props_{rows}", worst, "", f"Utilisation with this many rows of props: {rows}",
             how="as u below")  # fmt: skip
        failing = failing[~(worst <= 1)]
        if not len(failing):
            break
        props[failing] += 1
    message = f"the deck fails even with {MOST_PROPS} rows of props in a span"
    require(props <= MOST_PROPS, message, Cause(Refusal.RANGE, "props"))
    _require_clear_bays(deck, span / (props + 1))
    if is_recording():
        _check(deck, span, n_spans, props)
    return props


@contextmanager
def _flat_cases(
    profile: Profile, section: Section, *, depth: Num, density: Num, limit: Num, gamma_G: Num,
    gamma_Q: Num, n_spans: Num, working_load: str, span: Num = 0.0, props: Num = 0.0,
) -> Iterator[_Cases]:  # fmt: skip
    """Flatten the cases for a block. A refusal in it gets the arguments' shape back."""
    given = *section, depth, density, limit, gamma_G, gamma_Q, n_spans, span, props
    shape = np.broadcast_shapes(*map(np.shape, given))

    def flat(value: Num) -> np.ndarray:
        return np.broadcast_to(numbers(value)[0], shape).ravel()

    try:
        require_whole("n_spans", flat(n_spans), 1, MOST_SPANS)
        deck = loaded_deck(
            profile, Section._make(map(flat, section)), depth=flat(depth), density=flat(density),
            limit=flat(limit), gamma_G=flat(gamma_G), gamma_Q=flat(gamma_Q),
            working_load=working_load,
        )  # fmt: skip
        yield _Cases(shape, deck, flat(n_spans), flat(span), flat(props))
    except XlcalcError as error:
        if not np.ndim(error.where):
            raise
        where = np.broadcast_to(error.where, math.prod(shape)).reshape(shape)
        raise error.but(where=where) from None


def _require_clear_bays(deck: Deck, L: Num) -> None:
    message = "supports {L:.4g} mm apart leave no gap between bearings s_s = {s_s:g} mm wide"
    s_s = deck.section.s_s
    require(L > s_s, message, Cause(Refusal.IMPLAUSIBLE, "s_s"), L=L, s_s=s_s)


def _check(deck: Deck, span: Num, n_spans: Num, props: Num) -> tuple[Num, Num]:
    """The largest utilisation of each case, and the name of its check."""
    found = utilisations(deck, span, n_spans, props)
    governing = np.array(CHECKS)[found.argmax(axis=0)]
    if is_recording() and len(governing):
        step("governing", str(governing[0]), "", "The check with the largest utilisation")
    how = "the largest utilisation of the checks above"
    return step("u", found.max(axis=0), "", "1 is the limit", how=how), governing
