"""The equations for web crippling (EN 1993-1-3 6.1.7.3 and 6.1.7.4), in N, mm and degrees."""

import math
from collections.abc import Sequence

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, read_in, recalled, reproduced, rule
from xlcalc.section.outline import KINK
from xlcalc.sources import BACKGROUND, DSTU, EMBOSSMENTS, METKU, PLAY_DECK
from xlcalc.working import Num, StepCode, least, pick, require, step, within

CLAUSE = "EN 1993-1-3 6.1.7.3"
STIFFENED = "EN 1993-1-3 6.1.7.4"
_LARGEST_RADIUS = 10.0
_PUBLISHED = "validation/test_published_values.py::test_the_value_is_within_its_tolerance"
_SUPPORTS = "resistance/test_supports.py::"
_BEYOND = _SUPPORTS + "test_crippling_beyond_its_range_is_refused"
_REFUSALS = "resistance/test_crippling.py::test_refusals"


@rule(
    "EN 1993-1-3 (6.18)",
    reproduced(
        EMBOSSMENTS, BACKGROUND, DSTU,
        at="section 8.2; Table 3.2.1 and section 3.3. The 40 mm was read in DSTU, page 13",
    ),
    test=_PUBLISHED,
)  # fmt: skip
def crippling_of_one_web(
    alpha: Num, t: Num, fyb: Num, E: Num, r: Num, l_a: Num, phi: Num, gamma_M1: Num
) -> Num:
    """One web resists R_w,Rd = α·t²·√(f_yb·E)·(1 − 0.1·√(r/t))·(0.5 + √(0.02·l_a/t))·
    (2.4 + (φ/90)²)/γM1. It needs 40 mm from the bearing to a free end, and that check is yours."""
    return (
        alpha
        * t**2
        * (fyb * E) ** 0.5
        * (1 - 0.1 * (r / t) ** 0.5)
        * (0.5 + (0.02 * l_a / t) ** 0.5)
        * (2.4 + (phi / 90) ** 2)
        / gamma_M1
    )


@rule(CLAUSE, reproduced(EMBOSSMENTS, BACKGROUND, at="sections 8.2 and 3.3"), test=_PUBLISHED)
def crippling_alpha(category: Num) -> Num:
    """For sheeting, α is 0.075 in category 1 and 0.15 in category 2."""
    return pick(category == 2, 0.15, 0.075)


@rule(
    CLAUSE,
    read_in(METKU, at="10 mm and s_s are also reproduced in the GRISPE examples"),
    test="resistance/test_crippling.py::test_bearing_length_by_beta_v",
)
def bearing_length(category: Num, s_s: Num, beta_v: Num) -> Num:
    """l_a is 10 mm in category 1. In category 2 it is s_s, at most 200 mm, and falls to 10 mm as
    β_v goes from 0.2 to 0.3."""
    s_s = np.minimum(s_s, 200.0)
    l_a = s_s + (10.0 - s_s) * np.interp(beta_v, (0.2, 0.3), (0.0, 1.0))
    return np.where(category == 2, l_a, 10.0)[()]


@rule(CLAUSE, recalled(), test=_REFUSALS)
def check_crippling_radius(r: Num, t: Num) -> None:
    """(6.18) holds for r/t ≤ 10."""
    within("r/t", r / t, 0.0, _LARGEST_RADIUS, rule=check_crippling_radius)


@rule(CLAUSE, read_in(METKU), test=_REFUSALS)
def check_crippling_slope(phi: Num) -> None:
    """(6.18) holds for 45° ≤ φ ≤ 90°."""
    within("phi", phi, 45.0, 90.0, "°", rule=check_crippling_slope)


@rule(CLAUSE, recalled(), test=_BEYOND)
def check_crippling_height(h_w: float, t: Num, phi: float) -> None:
    """(6.18) holds for h_w/t ≤ 200·sin φ. `RWRD` is not given h_w, so there that check is yours."""
    limit = 200 * math.sin(math.radians(phi))
    within("h_w/t", h_w / t, None, limit, "", "200·sin φ", check_crippling_height)


@our_rule(
    "No real bend is sharp, and the largest radius gives the lowest resistance",
    test="udfs/functions/test_profile_options.py::"
    "test_a_loaded_bend_with_no_radius_takes_the_largest_allowed",
)
def our_unknown_radius(r: Num, t: Num) -> Num:
    """A loaded bend with no radius, or with 0, takes the largest that (6.18) allows, 10·t."""
    if not np.any(r == 0):
        return r
    note = "no radius is given for the loaded bend, so the largest allowed is taken, 10·t"
    r = pick(r == 0, _LARGEST_RADIUS * t, r)
    return step("r", r, "mm", note, our_unknown_radius, StepCode.ASSUMED, how="10·t")


@rule(
    "EN 1993-1-3 (6.22)", recalled(PLAY_DECK), test=_SUPPORTS + "test_crippling_of_a_stiffened_web"
)
def kappa_a_s(e_max: Num, e_min: Num, t: Num, b_d: Num, s_p: Num) -> Num:
    """A stiffened web resists κ_a,s times the plain one, with κ_a,s = 1.45 − 0.05·e_max/t,
    at most 0.95 + 35000·t²·e_min/(b_d²·s_p)."""
    return least(1.45 - 0.05 * e_max / t, 0.95 + 35000 * t**2 * e_min / (b_d**2 * s_p))


@rule(STIFFENED, recalled(), test=_BEYOND)
def check_web_folds(offsets: Sequence[float], t: Num) -> None:
    """(6.22) holds for 2 < e_max/t < 12, with folds on opposite sides of the web's system line.

    `offsets` are the folds' distances from that line. Smaller folds are left to `our_kappa_cap`.
    """
    e_max = max(map(abs, offsets))
    within("e_max/t", e_max / t, None, 12.0, rule=check_web_folds)
    require(
        (e_max / t <= 2) | (min(offsets) < -KINK and max(offsets) > KINK),
        "the web's folds all lie on one side of its system line; web crippling is given only for "
        f"folds on opposite sides ({STIFFENED})",
        Cause(Refusal.RANGE, "folds"),
    )


@our_rule(
    "(6.22) is written for one stiffener with e_max/t above 2. Others get only its losses",
    test=_SUPPORTS + "test_a_fold_too_small_for_the_rule_gains_nothing",
)
def our_kappa_cap(kappa: Num, e_max: Num, t: Num, stiffeners: int) -> Num:
    """κ_a,s is at most 1 with e_max/t up to 2, or with several stiffeners."""
    return pick((e_max / t <= 2) | (stiffeners > 1), least(kappa, 1.0), kappa)
