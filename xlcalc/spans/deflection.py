"""The deflection of equal spans, with a stiffness that falls as the moment grows."""

import numpy as np

from xlcalc.rules import recalled, rule
from xlcalc.spans.beam import ANALYSED
from xlcalc.spans.equal_spans import EqualSpans
from xlcalc.spans.sheet import Curve, SpanSheet, value_at
from xlcalc.working import Num, is_recording, step

_TINY = 1e-300
_PASSES = 50


@rule("EN 1993-1-3 7.1", recalled(), test="spans/test_allowable_peer.py::test_profiles")
def beam_stiffness(inertia: Curve, M: Num, passes: int = _PASSES, start: float = 0.0) -> Num:
    """The whole beam has one I_fic, that at its largest span moment under the service load.

    The curve is over M/I, so I is found by repeated substitution, from M/I = `start`.
    """
    I_fic = inertia.at(start + 0 * M)
    for _ in range(passes):
        I_fic, before = inertia.at(M / I_fic), I_fic
        if np.all(abs(I_fic - before) <= 1e-12 * before):
            break
    return I_fic


def deflection(
    sheet: SpanSheet, beam: EqualSpans, L: np.ndarray, g: Num, q: Num, limit: Num, E: Num
) -> np.ndarray:
    """The utilisation against L/limit, down or up, under the characteristic loads g and q."""
    u = np.zeros(len(L))
    for way, bending, inertia, movement, moment in (
        ("down", "sagging", sheet.I_pos, beam.sinking, beam.sagging),
        ("up", "hogging", sheet.I_neg, beam.rising, beam.hogging),
    ):
        if inertia is None:
            continue
        I_needed = movement.peak(g, q) * L * L * L * limit / E
        M = moment.peak(g, q) * L * L
        # At the limit the sheet has just the stiffness needed, which fixes M/I whatever the load.
        u = np.maximum(u, I_needed / value_at(inertia, M / (I_needed + _TINY)))
        if is_recording() and np.any(I_needed > 0):
            I_fic = inertia
            if isinstance(inertia, Curve):
                note = f"Largest {bending} in a span, under g + q"
                step(f"M_ser_{way}", M, "kNm/m", note, how=ANALYSED)
                I_fic = beam_stiffness(inertia, M)
                note, how = "stiffness at that moment", "from the effective section"
                step(f"I_fic_{way}", I_fic, "cm⁴/m", note, beam_stiffness, how=how)
            delta = I_needed / I_fic * L / limit
            step(
                f"delta_{way}", delta, "mm", f"Largest deflection {way}, under g + q", how=ANALYSED
            )
    step("delta_max", L / limit, "mm", "The span over the limit", formula="L/n", L=L, n=limit)
    return u
