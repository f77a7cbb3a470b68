"""Fasteners of a roofing membrane under wind uplift, after Johansson.

The membrane tears at the most loaded quarter of a washer's rim. `P_max` is the load at which a
fastener fails in a square grid, where all four quarters carry the same.
"""

from xlcalc.related.sources import JOHANSSON
from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.working import Num, greatest, least, numbers, positive, step, within

PAPER = JOHANSSON.name
_TESTS = "related/test_roof_fasteners.py::"
_TWICE = _TESTS + "test_twice_the_fasteners_carry_a_third_more"


@rule(
    f"{PAPER} (1)", reproduced(JOHANSSON, at="Table 2, membranes 1 and 4"),
    test=_TESTS + "test_table_2_is_the_ratio_of_the_suctions_at_failure",
)  # fmt: skip
def uplift_at_failure(P_max: Num, a: Num, b: Num) -> Num:
    """The membrane tears at a suction of P_II/A_II, with A_II = (a/2)·(b − a/2) and a ≤ b.

    The spacings may come in either order.

    >>> print(f"{uplift_at_failure(1000, 500, 500) * 1e3:.1f} kN/m²")
    4.0 kN/m²
    """
    P_max, a, b = _grid(P_max, a, b)
    P_II = quarter_rim_strength(P_max)
    note = "the roof that loads it, with a the shorter spacing"
    A_II = step("A_II", a / 2 * (b - a / 2), "mm²", note, uplift_at_failure,
                formula="a/2*(b - a/2)", a=a, b=b)  # fmt: skip
    return step("q", P_II / A_II, "kN/m²", "the suction at failure", uplift_at_failure,
                formula="P_II/A_II", P_II=P_II, A_II=A_II)  # fmt: skip


@rule(f"{PAPER} (3)", reproduced(JOHANSSON, at="section 7"), test=_TWICE)
def quarter_rim_strength(P_max: Num) -> Num:
    """A quarter of a washer's rim carries P_II = P_max/4."""
    note = "the strength of a quarter of the rim"
    return step("P_II", P_max / 4, "kN", note, quarter_rim_strength,
                formula="P_max/4", P_max=(P_max, "kN"))  # fmt: skip


@rule(f"{PAPER} (4)", reproduced(JOHANSSON, at="section 7"), test=_TWICE)
def fastener_load_at_failure(P_max: Num, a: Num, b: Num) -> Num:
    """When the membrane tears, a fastener carries P_max·(0.5 + 0.5/(2·b/a − 1)), with a ≤ b."""
    P_max, a, b = _grid(P_max, a, b)
    cited = fastener_load_at_failure
    ratio = step("P_fast/P_max", 0.5 + 0.5 / (2 * b / a - 1), "", "a is the shorter spacing", cited,
                 formula="0.5 + 0.5/(2*b/a - 1)", a=(a, "m"), b=(b, "m"))  # fmt: skip
    return step("P_fast", ratio * P_max, "kN", "the load in a fastener at failure", cited,
                formula="ratio*P_max", ratio=ratio, P_max=(P_max, "kN"))  # fmt: skip


@our_rule("These are the spacings of Table 2", JOHANSSON, test=_TESTS + "test_refusals")
def our_fastener_spacings(a: Num, b: Num) -> None:
    """The fasteners of a membrane are 0.4 to 1.2 m apart each way."""
    for name, spacing in (("a", a), ("b", b)):
        within(name, spacing, 400.0, 1200.0, "m", f"the spacings in {PAPER}'s Table 2")


def _grid(P_max: Num, a: Num, b: Num) -> tuple[Num, Num, Num]:
    """The strength, the shorter spacing and the longer one."""
    P_max, a, b = numbers(P_max, a, b)
    positive(P_max=P_max)
    our_fastener_spacings(a, b)
    return P_max, least(a, b), greatest(a, b)
