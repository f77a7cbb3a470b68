"""Sandwich walls with windows, after Höglund: what vertical and horizontal panels share.

Panels are simply supported, with flat or lightly profiled faces. `q` is the size of the wind load,
pressure or suction. Moments and shear forces are per mm of a panel's width.
"""

from dataclasses import dataclass

from xlcalc.related.sources import HOGLUND
from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.working import Num, numbers, positive, require, step, within

PAPER = HOGLUND.name
_TESTS = "related/test_sandwich_walls.py::"
_REFUSALS = _TESTS + "test_refusals"


@dataclass(frozen=True)
class WallForces:
    """The moment and shear force to set against a whole panel's resistances."""

    M: Num
    V: Num


@rule(
    f"{PAPER} (1)", reproduced(HOGLUND, at="78 and 148 kNm²"),
    test=_TESTS + "test_printed_torsional_stiffness",
)  # fmt: skip
def torsional_stiffness(b_s: Num, h: Num, t: Num, G_c: Num, G_f: Num = 81_000.0) -> Num:
    """A panel twists as a tube that is 2·bs/3 wide, whose webs are bs/3 of the core each:
    GKv = 2·(w·h)²/(w/(Gf·t) + 3·h/(Gc·bs)), with w = 2·bs/3, in Nmm².

    >>> print(f"{torsional_stiffness(1083, 55, 0.42, 8) / 1e9:.0f} kNm²")
    78 kNm²
    """
    b_s, h, t, G_c, G_f = numbers(b_s, h, t, G_c, G_f)
    positive(b_s=b_s, h=h, t=t, G_c=G_c, G_f=G_f)
    our_wide_panel(b_s, h)
    cited = torsional_stiffness
    width = step("2·b_s/3", 2 * b_s / 3, "mm", "the width w of the tube in Fig. 5", cited,
                 formula="2*b_s/3", b_s=b_s)  # fmt: skip
    GK_v = 4 * (width * h) ** 2 / (2 * (width / (G_f * t) + 3 * h / (G_c * b_s)))
    return step("GK_v", GK_v, "kNm²", "a tube whose webs are bs/3 of the core each", cited,
                formula="2*(w*h)^2/(w/(G_f*t) + 3*h/(G_c*b_s))",
                w=width, h=h, G_f=G_f, t=t, G_c=G_c, b_s=b_s)  # fmt: skip


@our_rule("The model is of a wide, thin panel", test=_REFUSALS)
def our_wide_panel(b_s: Num, h: Num) -> None:
    """For its torsional stiffness, a panel is at least 3·h wide."""
    within("b_s/h", b_s / h, 3.0, None, "", "the model is of a wide, thin panel")


def require_whole_panels(n: Num) -> None:
    """Refuse a number of panels that is not a whole one."""
    require((n >= 1) & (n % 1 == 0), "n is {n:g}; it must be a whole number from 1", n=n)
