"""Puts the buckled flanges, the web and the embossments together into one effective midline."""

from collections.abc import Sequence
from functools import reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from xlcalc.rules import reproduced, rule
from xlcalc.section.buckling import Buckled, Stiffener
from xlcalc.section.midline import Midline, Moments, Piece
from xlcalc.section.numerical_chi import numerical_stresses
from xlcalc.section.parts import Parts, Thinning
from xlcalc.section.web_rules import our_small_fold, our_weakest_pair, sigma_cr_mod
from xlcalc.sources import EMBOSSMENTS
from xlcalc.working import Num, appendix, greatest, is_recording, least, step


class Reduction(NamedTuple):
    """What is left of a midline, and the pieces and corners that were lost or thinned."""

    moments: Moments
    lost: Sequence[Piece]
    thinned: Sequence[tuple[Sequence[Piece], Sequence[int], Num]]
    symbols: Sequence[str]
    """What the working calls each of the thinned thicknesses, if it is being recorded."""
    bands: Sequence[Piece]
    rho: Num

    def parts(self, line: Midline) -> Parts | None:
        """What is left, part by part, if this is one case and its working was recorded."""
        if np.size(self.moments.L) > 1 or len(self.symbols) < len(self.thinned):
            return None
        thinned = [Thinning(*one, s) for one, s in zip(self.thinned, self.symbols, strict=True)]
        return Parts.of_all(line, [Thinning(self.lost, (), 0.0), *thinned], self.bands, self.rho)


@rule(
    "GRISPE embossments manual",
    reproduced(EMBOSSMENTS, at="4.45 kNm/m"),
    test="validation/test_published_values.py::test_the_value_is_within_its_tolerance",
)
def reduce_section(
    line: Midline,
    E: Num,
    flanges: Sequence[Buckled],
    web: Buckled,
    bands: Sequence[Piece],
    rho: Num,
) -> Reduction:
    """What buckling leaves inside an embossed band has the thickness ρ·t.

    Gives the midline without the pieces that are lost, and with its stiffeners and `bands` thinned.
    `flanges` has the top one in bending, and both in compression.
    """
    lost = [piece for part in (*flanges, web) for piece in part.lost]
    in_flanges = [stiffener for flange in flanges for stiffener in flange.stiffeners]
    critical = [stiffener.sigma_cr for stiffener in (*in_flanges, *web.stiffeners)]
    if in_flanges and web.stiffeners:
        critical = our_weakest_pair(
            [
                [sigma_cr_mod(f.sigma_cr, w.sigma_cr, w.beta) for w in web.stiffeners]
                for f in in_flanges
            ]
        )
        if is_recording():
            _record_interaction(in_flanges, web.stiffeners, reduce(least, critical))
    if critical and line.profile.numerical_buckling:
        critical = numerical_stresses(line, E, len(flanges) == 2, critical)
    thinned: list[tuple[Sequence[Piece], Sequence[int], Num]] = []
    symbols = []
    for stiffener, sigma_cr in zip((*in_flanges, *web.stiffeners), critical, strict=True):
        factor = stiffener.factor(sigma_cr)
        thinned.append((stiffener.pieces, stiffener.corners, factor))
        if stiffener.loose:
            thinned.append((stiffener.loose, (), our_small_fold(factor, stiffener.gamma)))
        if is_recording():
            symbols += _thickness_symbols(stiffener, factor, line.t)
    total = line.gross
    for pieces, corners, factor in [(lost, (), 0.0), *thinned]:
        total = total.plus(line.moments(pieces, corners), factor - 1)
        shared = [_overlap(p, band) for band in bands for p in pieces if p.flat == band.flat]
        if shared:  # nothing is taken away twice
            total = total.plus(line.moments(shared), (1 - factor) * (1 - rho))
    if bands:
        total = total.plus(line.moments(bands), rho - 1)
    return Reduction(total, lost, thinned, symbols, bands, rho)


def _record_interaction(
    flanges: Sequence[Stiffener], web: Sequence[Stiffener], lowest: Num
) -> None:
    def formula(f: Stiffener, w: Stiffener) -> dict[str, Any]:
        text = "sigma_cr_s/(1 + (beta_s*sigma_cr_s/sigma_cr_sa)^4)^0.25"
        return {
            "formula": text,
            "sigma_cr_s": f.sigma_cr,
            "sigma_cr_sa": w.sigma_cr,
            "beta_s": w.beta,
        }

    note, pairs = "flange and web stiffeners together", list(product(flanges, web))
    if len(pairs) == 1:
        step("sigma_cr_mod", lowest, "N/mm²", note, sigma_cr_mod, **formula(*pairs[0]))
        return
    how = "the lowest of the pairs listed below; by our rule each stiffener takes its own lowest"
    step("sigma_cr_mod", lowest, "N/mm²", note, sigma_cr_mod, how=how, rests_on=our_weakest_pair)
    with appendix():
        for f, w in pairs:
            symbol, value = (
                f"sigma_cr_mod{f.name}{w.name}",
                sigma_cr_mod(f.sigma_cr, w.sigma_cr, w.beta),
            )
            step(symbol, value, "N/mm²", "one pair of stiffeners", sigma_cr_mod, **formula(f, w))


def _thickness_symbols(stiffener: Stiffener, factor: Num, t: Num) -> list[str]:
    """The symbols of a stiffener's thicknesses. That of its loose pieces is recorded here."""
    own = f"t_red{stiffener.name}"
    if not stiffener.loose:
        return [own]
    step(
        f"{own}_loose", our_small_fold(factor, stiffener.gamma) * t, "mm",
        "where a plain web would be ineffective", our_small_fold,
        formula="min(t_red, gamma*t)", t_red=factor * t, gamma=stiffener.gamma, t=t,
    )  # fmt: skip
    return [own, f"{own}_loose"]


def _overlap(one: Piece, other: Piece) -> Piece:
    a = greatest(one.a, other.a)
    return Piece(one.flat, a, greatest(least(one.b, other.b), a))
