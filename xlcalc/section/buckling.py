"""Local and distortional buckling of plane elements (EN 1993-1-3 5.5.2 and 5.5.3.1)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.section.midline import Midline, Piece
from xlcalc.sources import EMBOSSMENTS, METKU, OUTWARD
from xlcalc.working import Num, greatest, is_recording, least, pick, step

USUAL_E = 210000.0
_PUBLISHED = "validation/test_published_values.py::test_the_value_is_within_its_tolerance"


@dataclass(frozen=True)
class Steel:
    """Basic yield strength, modulus and the partial factor on the cross-section."""

    fyb: Num
    E: Num
    gamma_M0: Num

    @property
    def f_yd(self) -> Num:
        """Design yield strength."""
        return self.fyb / self.gamma_M0


@dataclass(slots=True)
class Stiffener:
    """A stiffener with its share of the flats beside it, all of which thin together.

    `factor` turns the critical stress, after any interaction, into the factor on t. `beta` is
    the stiffener's stress as a part of the compressed flange's. The `loose` pieces thin with it,
    but to no more than `gamma` times t: they are what the web would lose without this fold.
    `name` ends its symbols in the working.
    """

    pieces: Sequence[Piece]
    corners: Sequence[int]
    sigma_cr: Num
    factor: Callable[[Num], Num]
    beta: Num = 1.0
    loose: Sequence[Piece] = ()
    gamma: Num = 1.0
    name: str = ""


@dataclass(slots=True)
class Buckled:
    """What buckling does to a flange or a web: pieces that drop out, stiffeners that thin."""

    lost: list[Piece] = field(default_factory=list)
    stiffeners: list[Stiffener] = field(default_factory=list)


@rule("EN 1993-1-3 5.5.2", reproduced(EMBOSSMENTS, OUTWARD, at="Table 4.1"), test=_PUBLISHED)
def plate_slenderness(b_p: Num, t: Num, fyb: Num) -> Num:
    """A flat in uniform compression has λp = (b_p/t)/(28.4·ε·√kσ), with ε = √(235/f_yb) and
    kσ = 4."""
    return b_p / t / (28.4 * 2) * (fyb / 235) ** 0.5


@our_rule(
    "The 28.4 in λp holds for E = 210000 N/mm², and a softer metal buckles sooner",
    test="section/test_equations.py::test_slenderness_follows_the_elastic_critical_stress",
)
def our_modulus_factor(E: Num) -> Num:
    """With another modulus, ε changes by √(E/210000). Gives the factor on λp."""
    return (USUAL_E / E) ** 0.5


@rule(
    "EN 1993-1-3 5.5.2",
    read_in(OUTWARD, at="section 3.1. At yield, Table 4.1 of both manuals is reproduced"),
    test="section/test_equations.py::test_the_effective_width_at_and_below_yield",
)
def rho_plate(lambda_p: Num, stress_ratio: Num) -> Num:
    """The effective part of a flat is ρ = (1 − 0.22/λp,red)/λp,red + 0.18·(λp − λp,red)/(λp − 0.6),
    at most 1, with λp,red = λp·√(σ_com/(f_yb/γM0)).

    `stress_ratio` is σ_com/(f_yb/γM0).
    """
    # Up to λp,red = 0.673 the expression is held just above 1, so the cap gives ρ = 1.
    lambda_red = greatest(lambda_p * stress_ratio**0.5, 0.673)
    lambda_p = greatest(lambda_p, 0.673)
    at_yield = (1 - 0.22 / lambda_red) / lambda_red
    return least(at_yield + 0.18 * (lambda_p - lambda_red) / (lambda_p - 0.6), 1.0)


@rule("EN 1993-1-3 5.1", reproduced(EMBOSSMENTS, OUTWARD, at="Table 2.1"), test=_PUBLISHED)
def notional_width(line: Midline, flat: int) -> Num:
    """The notional width b_p of a flat runs between the midpoints of its bends."""
    return line.flats[flat].b_p


def half_width(b_p: Num, t: Num, steel: Steel, sigma: Num) -> Num:
    """0.5·b_eff of a flat in uniform compression."""
    lambda_p = plate_slenderness(b_p, t, steel.fyb) * our_modulus_factor(steel.E)
    return 0.5 * rho_plate(lambda_p, sigma / steel.f_yd) * b_p


def recorded_slenderness(b_p: Num, t: Num, fyb: Num, E: Num, name: str = "") -> Num:
    """λp of a flat, with its working. `name` ends the symbols."""
    other = np.any(E != USUAL_E)
    return step(
        f"lambda_p{name}", plate_slenderness(b_p, t, fyb) * our_modulus_factor(E), "",
        "(b_p/t)/(28.4·ε·√4)", plate_slenderness,
        formula="b_p/t/(28.4*sqrt(235/f_yb*E/210000 if other else 235/f_yb)*sqrt(4))",
        rests_on=our_modulus_factor if other else None,
        how="the factor for E is ours" * bool(other),
        b_p=b_p, t=t, f_yb=fyb, E=E, other=other,
    )  # fmt: skip


def recorded_rho(lambda_p: Num, steel: Steel, sigma: Num, name: str = "") -> Num:
    """ρ of a flat at the stress `sigma`, with its working."""
    ratio = sigma / steel.f_yd
    reduced = lambda_p * ratio**0.5
    formula = "1 if lambda_p <= 0.673 else min((1 - 0.22/lambda_p)/lambda_p, 1)"
    if np.any(ratio < 1):
        step(
            f"lambda_p_red{name}", reduced, "", "slenderness at σ_com", rho_plate,
            formula="lambda_p*sqrt(sigma_com/(f_yb/gamma_M0))",
            lambda_p=lambda_p, sigma_com=sigma, f_yb=steel.fyb, gamma_M0=steel.gamma_M0,
        )  # fmt: skip
        formula = (
            "1 if lambda_p_red <= 0.673 else min((1 - 0.22/lambda_p_red)/lambda_p_red"
            " + 0.18*(lambda_p - lambda_p_red)/(lambda_p - 0.6), 1)"
        )
    return step(
        f"rho{name}", rho_plate(lambda_p, ratio), "", "b_eff/b_p at σ_com", rho_plate,
        formula=formula, lambda_p=lambda_p, lambda_p_red=reduced,
    )  # fmt: skip


def record_width(
    b_p: Num, drawn: dict[str, Any], t: Num, steel: Steel, sigma: Num, name: str, of: str
) -> None:
    """The working of `half_width`. `drawn` has the formula of b_p, and `of` says where it is."""
    step(f"b_p{name}", b_p, "mm", f"notional width, {of}", notional_width, **drawn)
    rho = recorded_rho(recorded_slenderness(b_p, t, steel.fyb, steel.E, name), steel, sigma, name)
    step(
        f"b_eff{name}", 2 * half_width(b_p, t, steel, sigma), "mm", "half of it at each edge",
        rho_plate, formula="rho*b_p", rho=rho, b_p=b_p,
    )  # fmt: skip


def split(line: Midline, flat: int, first: Num, last: Num) -> tuple[Piece, Piece, Piece]:
    """A flat's straight part in three: up to position `first`, on to `last`, and the rest."""
    lo, hi = line.flats[flat].lo, line.flats[flat].hi
    if type(first) is type(last) is type(lo) is float:  # One case, which is asked for most often.
        a = lo if lo > first else first
        a = hi if hi < a else a
        b = hi if hi < last else last
        b = a if a > b else b
    else:
        a = least(greatest(first, lo), hi)
        b = greatest(least(last, hi), a)
    return Piece(flat, lo, a), Piece(flat, a, b), Piece(flat, b, hi)


@rule("EN 1993-1-3 5.5.3.1", reproduced(EMBOSSMENTS, OUTWARD, at="section 3.1"), test=_PUBLISHED)
def distortional_slenderness(fyb: Num, sigma_cr: Num) -> Num:
    """A stiffener's slenderness is λd = √(f_yb/σ_cr,s)."""
    return (fyb / sigma_cr) ** 0.5


@rule(
    "EN 1993-1-3 (5.12)",
    reproduced(EMBOSSMENTS, OUTWARD, METKU, at="0.374 and 0.65. χd = 1 was read in Metku"),
    test=_PUBLISHED,
)
def distortional_factor(lambda_d: Num) -> Num:
    """χd is 1 up to λd = 0.65, then 1.47 − 0.723·λd, and 0.66/λd from λd = 1.38."""
    return pick(lambda_d >= 1.38, 0.66 / lambda_d, least(1.47 - 0.723 * lambda_d, 1.0))


@our_rule(
    "The printed curve jumps up by 1.3% at λd = 1.38, where an iteration could swing for ever",
    test="section/test_stiffened_webs.py::test_chi_d_never_rises_and_is_as_printed_but_for_its_jump",
)
def our_chi_d_without_jump(chi_d: Num, lambda_d: Num) -> Num:
    """χd is held at 0.472 from λd = 1.38 to 1.40."""
    return least(chi_d, 1.47 - 0.723 * least(lambda_d, 1.38))


def chi_distortional(fyb: Num, sigma_cr: Num, name: str = "") -> Num:
    """χd of a stiffener, with its working. `name` ends the symbols."""
    lambda_d = distortional_slenderness(fyb, sigma_cr)
    printed = distortional_factor(lambda_d)
    chi_d = our_chi_d_without_jump(printed, lambda_d)
    if not is_recording():
        return chi_d
    step(
        f"lambda_d{name}", lambda_d, "", "√(f_yb/σ_cr)", distortional_slenderness,
        formula="sqrt(f_yb/sigma_cr)", f_yb=fyb, sigma_cr=sigma_cr,
    )  # fmt: skip
    held = chi_d < printed
    return step(
        f"chi_d{name}", chi_d, "", "distortional buckling", distortional_factor,
        formula="1.47 - 0.723*1.38 if held else 0.66/lambda_d if lambda_d >= 1.38"
        " else 1 if lambda_d <= 0.65 else min(1.47 - 0.723*lambda_d, 1)",
        how="held there up to lambda_d = 1.40 by our rule" * bool(np.any(held)),
        rests_on=our_chi_d_without_jump if np.any(held) else None, lambda_d=lambda_d, held=held,
    )  # fmt: skip
