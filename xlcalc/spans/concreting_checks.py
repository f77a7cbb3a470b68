"""The checks of a deck as formwork (EN 1994-1-1 9.3.2, 9.5 and 9.6; EN 1991-1-6 4.11.2)."""

from typing import NamedTuple

import numpy as np

from xlcalc.spans.checks import (
    ROW,
    Check,
    DesignForces,
    SupportForces,
    largest,
    strength,
)
from xlcalc.spans.concreting_deck import Deck
from xlcalc.spans.concreting_loads import (
    formwork_deflection,
    our_added_working_load,
    ponding_depth,
    ponding_onset,
    standard_working_load,
    wet_design_load,
    working_area,
    working_load,
)
from xlcalc.spans.concreting_working import (
    record_checks,
    record_deflection,
    record_loads,
    record_ponding,
)
from xlcalc.spans.pour import MOST_BAYS, Pour, end_bay, our_pour
from xlcalc.working import Num, among, is_recording, silent, step

_CHUNK = 256  # Bounds the memory, as each case has some hundreds of forces.


class Assessment(NamedTuple):
    """What the checks found, with the cases last."""

    table: np.ndarray
    """Each check's utilisation, in its `ROW`."""
    ponding: np.ndarray
    """The deflection over that at which ponding begins."""


def utilisations(deck: Deck, span: Num, n_spans: Num, props: Num) -> np.ndarray:
    """Each check's utilisation, in its `ROW`, with a column for each case."""
    require_internal_bearing(deck, n_spans * (props + 1) > 1)
    return assess(deck, span, n_spans, props).table


def assess(deck: Deck, span: Num, n_spans: Num, props: Num) -> Assessment:
    """The checks of cases that `require_internal_bearing` has let through."""
    bays = np.minimum(n_spans * (props + 1), MOST_BAYS).astype(int)
    L = step("L", span / (props + 1), "m", "A bay, between two supports or props",
             formula="span/(props + 1)", span=(span, "m"), props=props)  # fmt: skip
    concrete, delta, ponding = _in_service(deck, bays, L)
    found = np.empty((len(ROW), len(span)))
    for n in np.unique(bays):
        alike = np.flatnonzero(bays == n)
        for i in range(0, len(alike), _CHUNK):
            cases = alike[i : i + _CHUNK]
            own = deck if len(cases) == len(span) else deck.take(cases)
            found[:, cases] = _ultimate(own, int(n), L[cases], span[cases], concrete[cases])
    u = found[ROW[Check.DEFLECTION]] = formwork_deflection(delta, L, deck.limit)
    step("u_deflection", u, "", "deflection", formwork_deflection,
         formula="delta/(L/limit)", delta=delta, L=L, limit=deck.limit)  # fmt: skip
    return Assessment(found, ponding)


def require_internal_bearing(deck: Deck, continuous: np.ndarray) -> None:
    """Refuse the continuous cases that have no R_int.

    A tested R_end lets in a web whose R_int is refused, which must spoil no single span.
    """
    if deck.profile.tested and continuous.any():
        with among(continuous):
            deck.take(np.flatnonzero(continuous)).R_int(0.0)


def _in_service(deck: Deck, n: Num, L: Num) -> tuple[Num, Num, Num]:
    """The concrete's weight and the deflection, both with any ponding, and how near ponding is."""
    M, sag = end_bay(n, L, deck.g, deck.concrete)
    I_fic = deck.inertia(M)
    delta = sag / (deck.section.E * I_fic)
    extra, ponding = ponding_depth(delta, deck.depth), delta / ponding_onset(deck.depth)
    concrete = deck.concrete + deck.density * extra
    if is_recording():
        record_ponding(deck, n, L, I_fic, delta, extra, concrete)
    if extra.any():
        M, sag = end_bay(n, L, deck.g, concrete)
        I_fic = deck.inertia(M)
    delta = sag / (deck.section.E * I_fic)
    if is_recording():
        record_deflection(deck, n, L, concrete, M, I_fic, delta)
    return concrete, delta, ponding


def _ultimate(deck: Deck, n: int, L: Num, span: Num, concrete: Num) -> np.ndarray:
    """The utilisation of each check of strength, in its worst arrangement of load."""
    working, length = working_area(working_load(concrete), span)
    added = our_added_working_load if deck.working_load == "added" else standard_working_load
    g, w = deck.gamma_G * deck.g, wet_design_load(concrete, deck.gamma_Q)
    q = added(working, deck.gamma_Q)
    pour = our_pour(n, L, g, w, q, length)
    with silent():
        found = strength(deck.sheet, _forces(pour, n), in_proportion=False, R_int=deck.R_int)
    if is_recording():
        record_loads(deck, span, concrete, working, length, (g, w, q))
        record_checks(found, deck, pour, n, L, length, (g, w, q))
    return largest(found, len(L))


def _forces(pour: Pour, n: int) -> DesignForces:
    """The forces to check, with the cases last. A support that lifts or sags is not checked."""
    M_span, M, left, right = (
        np.ascontiguousarray(v.transpose(1, 2, 0))
        for v in (pour.M_span, pour.M_support, pour.V_left, pour.V_right)
    )
    F, inner = np.maximum(left + right, 0.0), np.s_[:, 1:n]
    supports = SupportForces(np.maximum(M[inner], 0.0), F[inner], left[inner], right[inner])
    return DesignForces(
        sagging=M_span,
        end_bearing=F[:, :1],
        shear=np.maximum(abs(left), abs(right)),
        supports=supports if n > 1 else None,
    )
