"""Tensile coupons: the thickness factor of an embossment, and the proof stress."""

from dataclasses import dataclass

import numpy as np

from xlcalc.errors import Cause, InputError, OutOfRange, Refusal
from xlcalc.plausible import at_least
from xlcalc.rules import our_rule, recalled, reproduced, rule
from xlcalc.sources import BACKGROUND
from xlcalc.working import Num, is_recording, numbers, positive, require, step, within

REPORT = "GRISPE background report"
# Shares of the proof stress between which the elastic line is fitted. The first clears both the
# toe and the knee; the others are for a curve with few points.
_WINDOWS = ((0.2, 0.5), (0.1, 0.7), (-0.01, 0.85))
_MODULI = (100e3, 300e3)
_MOST_NOISE = 1e-4
_TABLES = reproduced(BACKGROUND, at="Tables 2.2.2.1 and 2.2.2.2: all 32 values")
_TEST = "lab/test_coupons.py::"
_RHO = _TEST + "test_printed_rho_is_within_the_rounding_of_its_stiffnesses"
_PROOF = _TEST + "test_proof_stress_with_a_toe_and_noise"


@dataclass(frozen=True)
class ProofStress:
    """R_p, and the elastic line: its slope, and the strain at which it meets zero stress."""

    R_p: float
    E: float
    strain_0: float


@rule(f"{REPORT} (2.3)", _TABLES, test=_RHO)
def embossment_stiffness(K_f: Num, K_ea: Num) -> Num:
    """The embossed part of a coupon has the stiffness K_e = K_f·K_ea/(K_f − K_ea)."""
    K_e = K_f * K_ea / (K_f - K_ea)
    return step("K_e", K_e, "", "stiffness of the embossed part", embossment_stiffness,
                formula="K_f*K_ea/(K_f - K_ea)", K_f=K_f, K_ea=K_ea)  # fmt: skip


@rule(f"{REPORT} (2.5)", _TABLES, test=_RHO)
def coupon_rho(K_f: Num, K_ea: Num) -> Num:
    """ρ = K_e/K_f, from the stiffnesses of a flat coupon and an embossed one, in any one unit."""
    K_f, K_ea = numbers(K_f, K_ea)
    positive(K_f=K_f, K_ea=K_ea)
    require(
        K_ea <= K_f / 2,
        "K_ea is {got:g}; it must be at most half of K_f, {half:g}, where ρ reaches 1",
        Cause(Refusal.RANGE, "K_ea"), got=K_ea, half=K_f / 2,
    )  # fmt: skip
    at_least("K_ea", K_ea, 0.005 * K_f, "", "this K_f", "Are both in one unit?")
    K_e = embossment_stiffness(K_f, K_ea)
    return step("rho", K_e / K_f, "", "thickness factor of the embossment", coupon_rho,
                formula="K_e/K_f", K_e=K_e, K_f=K_f)  # fmt: skip


@our_rule("A loop is no part of the curve", test=_TEST + "test_a_loop_of_unloading_changes_nothing")
def our_loading_points(strain: np.ndarray, stress: np.ndarray) -> np.ndarray:
    """Loops of unloading are left out: points over 2% of the peak below the furthest so far."""
    ahead = strain > np.maximum.accumulate(np.r_[-np.inf, strain[:-1]])
    furthest = np.maximum.accumulate(np.where(ahead, np.arange(strain.size), 0))
    return stress > stress[furthest] - 0.02 * stress.max()


@our_rule("That range clears both the toe and the knee", test=_PROOF)
def our_elastic_points(stress: np.ndarray, strength: float) -> np.ndarray:
    """The elastic line is fitted from 20% to 50% of the proof stress, or wider for few points."""
    for low, high in _WINDOWS:
        before = np.maximum.accumulate(stress) <= high * strength
        (chosen,) = np.nonzero(before & (stress >= low * strength))
        if chosen.size >= 3 and np.ptp(stress[chosen]) >= 0.15 * strength:
            return chosen
    raise OutOfRange("too few points on the elastic part of the curve; it needs 3, well apart")


@our_rule("The strain is the noisier of the two", test=_PROOF)
def our_elastic_line(strain: np.ndarray, stress: np.ndarray) -> tuple[float, float]:
    """The elastic line is the regression of strain on stress, with E from 100 to 300 kN/mm².

    Gives E and the strain at no stress.
    """
    compliance, strain_0 = np.polyfit(stress, strain, 1)
    E = 1 / compliance if compliance else np.inf
    require(
        _MODULI[0] <= E <= _MODULI[1],
        "the curve's elastic slope is {E:.0f} N/mm²; steel's must be from {low:.0f} to "
        "{high:.0f}. Check the unit of the strain, and that an extensometer measured it",
        E=E, low=_MODULI[0], high=_MODULI[1],
    )  # fmt: skip
    return float(E), float(strain_0)


def _crossing(plastic: np.ndarray, stress: np.ndarray, offset: float) -> float:
    """The stress at which the plastic strain reaches the offset."""
    (beyond,) = np.nonzero(plastic >= offset)
    require(
        beyond.size > 0 and beyond[0] > 0,
        "the curve does not cross the offset line: its plastic strain reaches {most:.3g}%",
        most=100 * plastic.max(),
    )
    i = beyond[0]
    require(
        abs(stress[i] - stress[i - 1]) <= 0.05 * stress[i - 1],
        "the stress jumps from {a:.0f} to {b:.0f} N/mm² across the offset line; "
        "the points there must be within 5%",
        a=stress[i - 1], b=stress[i],
    )  # fmt: skip
    near = (np.abs(plastic - offset) <= 0.1 * offset) & (np.abs(stress / stress[i] - 1) <= 0.05)
    if min(np.sum(near & (plastic < offset)), np.sum(near & (plastic >= offset))) >= 3:
        found = np.polyfit(plastic[near] - offset, stress[near], 1)[1]
    else:
        found = np.interp(offset, plastic[i - 1 : i + 1], stress[i - 1 : i + 1])
    require(
        found >= 0.8 * stress[:i].max(),
        "the curve has fallen from {peak:.0f} to {found:.0f} N/mm² where it crosses the offset "
        "line, as after a fracture or a slip of the extensometer",
        peak=stress[:i].max(), found=found,
    )  # fmt: skip
    return float(found)


def _record_fit(unloaded: int, fitted: np.ndarray, E: float, strain_0: float) -> None:
    """Put the elastic line into the working, with the stresses that it was `fitted` to."""
    note = "points left out, as unloading or reloading"
    step("unloaded", unloaded, "", note, our_loading_points, how="counted")
    cited = our_elastic_points
    step("fitted", fitted.size, "", "points in the fit of the elastic line", cited, how="counted")
    step("sigma_low", fitted.min(), "N/mm²", "the lowest of them", cited, how="measured")
    step("sigma_high", fitted.max(), "N/mm²", "the highest of them", cited, how="measured")
    how = "by least squares of strain on stress"
    step("E", E, "N/mm²", "slope of the elastic line", our_elastic_line, how=how)
    note = "where that line meets zero stress, which takes out the toe"
    step("strain_0", strain_0, "%", note, our_elastic_line, how=how)


@rule("Offset method", recalled(), test=_PROOF)
def proof_stress(strain: Num, stress: Num, offset: float = 0.002) -> ProofStress:
    """The proof stress is where the curve meets its elastic line, moved along by the offset.

    The points are in the order recorded. Strains are ratios, and tension is positive.
    """
    strain, stress = numbers(np.ravel(strain), np.ravel(stress))
    if strain.size != stress.size:
        raise InputError(f"strain has {strain.size} values and stress has {stress.size}")
    require(np.isfinite(strain + stress).all(), "the curve holds a value that is not a number")
    require(strain.size >= 5, "too few points: {n}; a curve needs 5", n=strain.size)
    require(stress.max() > 0, "no stress is above 0; tension is positive")
    positive(offset=offset)
    kept = our_loading_points(strain, stress)
    strain, stress = strain[kept], stress[kept]
    # The window of the fit depends on the result. The first guess is the stress at 1% of strain.
    R_p = max(stress[strain <= strain[0] + 0.01].max(), 0.5 * stress.max())
    for _ in range(3):
        elastic = our_elastic_points(stress, R_p)
        E, strain_0 = our_elastic_line(strain[elastic], stress[elastic])
        plastic = strain - strain_0 - stress / E
        R_p = _crossing(plastic[elastic[0] :], stress[elastic[0] :], offset)
    if is_recording():
        _record_fit(np.sum(~kept), stress[elastic], E, strain_0)
    within("scatter of strain", plastic[elastic].std(), None, _MOST_NOISE, "%", "about that line")
    step("R_p", R_p, "N/mm²", "the proof stress", proof_stress,
         how="read from the curve, where ε − strain 0 − σ/E equals the offset")  # fmt: skip
    return ProofStress(R_p, E, strain_0)
