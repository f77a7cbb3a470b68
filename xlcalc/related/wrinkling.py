"""Wrinkling of a sandwich panel's face, after Hassinen.

The stresses are elastic critical ones, with no allowance for imperfections, up to yield.
"""

import numpy as np

from xlcalc.plausible import at_least
from xlcalc.related.sources import HASSINEN
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.working import Num, least, numbers, positive, step, within

PAPER = HASSINEN.name
_HIGHEST = {"k": 0.65, "k_1": 1.44}
_TESTS = "related/test_wrinkling.py::"


def flat_face_wrinkling(E_c: Num, fyb: Num, k: Num = 0.54, E_mod: Num = 210_000.0) -> Num:
    """The wrinkling stress of a flat face, in N/mm².

    >>> print(f"{flat_face_wrinkling(8, 320, 0.6, 216_000):.0f} N/mm²")
    144 N/mm²
    """
    E_c, fyb, k, E_mod = numbers(E_c, fyb, k, E_mod)
    positive(E_c=E_c, fyb=fyb, k=k, E_mod=E_mod)
    our_highest_wrinkling_factor("k", k)
    return our_wrinkling_up_to_yield(flat_face_critical_stress(k, E_c, E_mod), fyb)


def profiled_face_wrinkling(
    E_c: Num, fyb: Num, A_f: Num, I_f: Num, k_1: Num = 1.32, E_mod: Num = 210_000.0
) -> Num:
    """The wrinkling stress of a lightly profiled face, in N/mm², from its A and I per mm."""
    E_c, fyb, A_f, I_f, k_1, E_mod = numbers(E_c, fyb, A_f, I_f, k_1, E_mod)
    positive(E_c=E_c, fyb=fyb, A_f=A_f, I_f=I_f, k_1=k_1, E_mod=E_mod)
    our_highest_wrinkling_factor("k_1", k_1)
    our_light_profiling(A_f, I_f)
    # Even a flat face has A³/12.
    at_least("I_f", I_f, A_f**3 / 16, "cm⁴/m", "this A_f", "Is it in cm⁴/m, and A_f in cm²/m?")
    return our_wrinkling_up_to_yield(profiled_face_critical_stress(k_1, E_c, E_mod, A_f, I_f), fyb)


@rule(
    f"{PAPER} (1)", reproduced(HASSINEN, at="the k of the three tests"),
    test=_TESTS + "test_the_tested_strength_gives_the_printed_k",
)  # fmt: skip
def flat_face_critical_stress(k: Num, E_c: Num, E_f: Num) -> Num:
    """A flat face wrinkles at σkr = k·∛(Ec²·Ef)."""
    sigma_kr = k * np.cbrt(E_c**2 * E_f)
    return step("sigma_kr", sigma_kr, "N/mm²", "critical stress", flat_face_critical_stress,
                formula="k*(E_c^2*E)^(1/3)", k=k, E_c=E_c, E=E_f)  # fmt: skip


@rule(f"{PAPER} (2)", read_in(HASSINEN), test=_TESTS + "test_profiled_face_on_a_half_space")
def profiled_face_critical_stress(k_1: Num, E_c: Num, E_f: Num, A_f: Num, I_f: Num) -> Num:
    """A lightly profiled face wrinkles at σkr = (k1/Af)·∛(Ec²·Ef·If)."""
    sigma_kr = k_1 / A_f * np.cbrt(E_c**2 * E_f * I_f)
    note = "critical stress, with A_f and I_f per mm of width"
    return step("sigma_kr", sigma_kr, "N/mm²", note, profiled_face_critical_stress,
                formula="k_1/A_f*(E_c^2*E*I_f)^(1/3)",
                k_1=k_1, A_f=A_f, E_c=E_c, E=E_f, I_f=I_f)  # fmt: skip


@our_rule("The formulas are elastic", test=_TESTS + "test_yield_caps_the_stress")
def our_wrinkling_up_to_yield(sigma_kr: Num, fyb: Num) -> Num:
    """The wrinkling stress is at most the yield strength."""
    note = "wrinkling stress, up to yield"
    return step("sigma_w", least(sigma_kr, fyb), "N/mm²", note, our_wrinkling_up_to_yield,
                formula="min(sigma_kr, fyb)", sigma_kr=sigma_kr, fyb=fyb)  # fmt: skip


@our_rule("Theory gives no more", HASSINEN, test=_TESTS + "test_factors_above_theory_are_refused")
def our_highest_wrinkling_factor(name: str, factor: Num) -> None:
    """The wrinkling factor k is at most 0.65, and k1 at most 1.44."""
    within(name, factor, None, _HIGHEST[name], "", f"the highest that {PAPER} gives from theory")


@our_rule(
    "The paper does not define light profiling", HASSINEN,
    test=_TESTS + "test_the_limit_of_light_profiling_is_the_tested_face",
)  # fmt: skip
def our_light_profiling(A_f: Num, I_f: Num) -> None:
    """A lightly profiled face has a radius of gyration of at most 1.45 times its thickness.

    The tested face gave k = 1.69 and k1 = 1.32, so its I/A³ was (1.69/1.32)³ = 1.45².
    """
    note = f"radius of gyration over thickness, as {PAPER} tested; deeper ribs buckle locally"
    within("i/t", np.sqrt(I_f / A_f**3), None, 1.45, "", note)
