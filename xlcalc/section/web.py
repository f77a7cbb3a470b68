"""The web in bending or in compression: finds its parts, and applies `web_rules` to them."""

import math
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

import numpy as np

from xlcalc.rules import RuleFunction, our_rule
from xlcalc.section import web_rules as rules
from xlcalc.section import web_working as working
from xlcalc.section.buckling import (
    Buckled,
    Steel,
    Stiffener,
    chi_distortional,
    half_width,
    record_width,
    split,
)
from xlcalc.section.midline import Midline, Piece
from xlcalc.working import Num, greatest, is_recording, least, step

_CHORDS = 8
_STRIP = "3·EI times the deflection of a pin-ended strip, under a unit force at each fold"


@dataclass(slots=True)
class _End:
    """The effective `width` at one end of a flat, and the `piece` of it that is straight."""

    width: Num
    piece: Piece


def buckle_web(line: Midline, steel: Steel, sigma: Num, e_c: Num) -> Buckled:
    """The web under a flange at the stress `sigma`, with the neutral axis `e_c` below it."""
    shape, flats = line.shape, line.shape.web_flats
    s_0 = rules.s_eff_0(line.t, steel.E, steel.gamma_M0, sigma)
    recorded = is_recording()
    if recorded:
        working.basic_width(s_0, line.t, steel, sigma)
    result, ends = Buckled(), []
    for k, i in enumerate(flats):
        flat = line.flats[i]
        s_n = least(greatest((shape.height - e_c - flat.z0) / flat.sin, 0.0), flat.b_p)
        upper = rules.s_eff_at_depth(s_0, shape.height - shape.points[i].z, e_c)
        lower = rules.s_eff_at_depth(s_0, shape.height - shape.points[i + 1].z, e_c)
        upper, lower = rules.s_eff_scaled(upper, lower, s_n)
        if recorded:
            working.flat_in_bending(line, k, e_c, s_0, s_n, upper, lower)
        head, lost, tail = split(line, i, upper, s_n - lower)
        result.lost.append(lost)
        if len(flats) == 1:
            return result
        tail = Piece(i, tail.a, greatest(least(s_n, tail.b), tail.a))
        ends.append((_End(upper, head), _End(lower, tail)))
    developed = _width(line, shape.web)
    buckled = (s_0, developed * e_c / shape.height - 1.5 * s_0)
    together = _together(line) if len(flats) > 3 else []
    for k, fold in enumerate(_folds(line)):
        flexibility = together[k] if together else _alone(line, k)
        depth = shape.height - (shape.points[fold.start].z + shape.points[fold.stop].z) / 2
        beta = rules.web_stiffener_stress(depth, e_c)
        folded = _Folded(line, steel, k, ends[k][1], ends[k + 1][0], ends[0][0].width)
        source = {"formula": "max(1 - h/e_c, 0)", "h": depth, "e_c": e_c}
        folded.add_to(result, sigma, beta, flexibility, buckled, source)
    return result


def compress_web(line: Midline, steel: Steel) -> Buckled:
    """The web at a uniform f_yb/γM0. Its stiffeners buckle together, on a pin-ended strip."""
    result, ends = Buckled(), []
    for k, i in enumerate(line.shape.web_flats, 1):
        b_p = line.flats[i].b_p
        half = half_width(b_p, line.t, steel, steel.f_yd)
        if is_recording():
            drawn = line.between_midpoints(i, i + 1)
            record_width(b_p, drawn, line.t, steel, steel.f_yd, f"_w{k}", f"web, flat {k}")
        head, lost, tail = split(line, i, half, b_p - half)
        result.lost.append(lost)
        ends.append((_End(half, head), _End(half, tail)))
    span = _width(line, line.shape.web)
    plain = half_width(span, line.t, steel, steel.f_yd)
    for k, flexibility in enumerate(_together(line)):
        above, below = ends[k][1], ends[k + 1][0]
        folded = _Folded(line, steel, k, above, below, least(above.width, below.width))
        source = {"how": "1 in uniform compression"}
        folded.add_to(result, steel.f_yd, 1.0, flexibility, (plain, span - plain), source)
    return result


def _alone(line: Midline, k: int) -> Num:
    """The flexibility δ of stiffener k, in a bent web that has one or two."""
    web, folds = line.shape.web, _folds(line)
    s_d = _width(line, web)
    rule: RuleFunction
    below: Num = 0.0
    if len(folds) == 1:
        rule, s_1 = rules.s_1_one_stiffener, rules.s_1_one_stiffener(s_d)
    elif k == 0:
        below = _width(line, range(folds[1].start, web.stop))
        rule, s_1 = rules.s_1_two_stiffeners, rules.s_1_two_stiffeners(s_d, below)
    else:
        rule, s_1 = rules.our_second_web_stiffener, rules.our_second_web_stiffener(s_d)
    position = _position(line, folds[k])
    s_2 = greatest(s_1 - position, line.t)  # a fold at the very foot of the web lies beyond s_1
    delta = rules.web_flexibility(position, s_2)
    if is_recording():
        working.alone(k, rule, s_1, s_2, delta, s_d=s_d, s_r=below, s_m=position, t=line.t)
    return delta


def _together(line: Midline) -> list[Num]:
    """The flexibility δ at each fold, when all of them buckle together."""
    places = [_position(line, fold) for fold in _folds(line)]
    deltas = rules.our_pin_ended_web(_width(line, line.shape.web), places)
    if len(deltas) < 3:
        for letter, delta in zip("ab", deltas, strict=False):
            note = "stands for s_2²·(s_1 − s_2)²/s_1"
            step(f"delta_s{letter}", delta, "mm³", note, rules.our_pin_ended_web, how=_STRIP)
        return deltas
    note = (
        "three or more web stiffeners all buckle together as in uniform compression, which is on "
        "the safe side. Stands for s_2²·(s_1 − s_2)²/s_1"
    )
    largest = rules.our_many_web_stiffeners(deltas)
    step("delta_w", largest, "mm³", note, rules.our_many_web_stiffeners, how=f"at most, {_STRIP}")
    return [largest] * len(deltas)


@our_rule(
    "So a fold of no size has no stiffness",
    test="section/test_stiffened_webs.py::"
    "test_a_rounded_v_is_shallower_and_less_stiff_than_its_sharp_outline",
)
def our_fold_inertia(line: Midline, fold: range, strip: Num) -> Num:
    """I_s of a web stiffener follows its rounded bends, and leaves out the sheet's own t³/12.

    It counts a `strip` each side, and is about the fold's own axis parallel to the web. As the
    standard allows, the flats beside it count as parallel, here at their mean slope.
    """
    shape = line.shape
    slope = (shape.angles[fold.start - 1] + shape.angles[fold.stop]) / 2
    cos, sin = math.cos(slope), math.sin(slope)
    x_0, z_0, _ = shape.points[fold.start]
    path: list[tuple[Num, Num]] = []
    for i in range(fold.start, fold.stop + 1):
        path += line.arcs[i].points(_CHORDS) if i in line.arcs else [shape.points[i][:2]]
    offsets = [(z - z_0) * cos - (x - x_0) * sin for x, z in path]
    above, below = line.flats[fold.start - 1], line.flats[fold.stop]
    lengths = [
        greatest(least(strip, above.b_p) - (above.b_p - above.hi), 0.0),
        *(((q[0] - p[0]) ** 2 + (q[1] - p[1]) ** 2) ** 0.5 for p, q in pairwise(path)),
        greatest(least(strip, below.b_p) - below.lo, 0.0),
    ]
    ends = list(pairwise([offsets[0], *offsets, offsets[-1]]))
    L = sum(lengths)
    S = sum(s * (a + b) / 2 for s, (a, b) in zip(lengths, ends, strict=True))
    J = sum(s * (a * a + a * b + b * b) / 3 for s, (a, b) in zip(lengths, ends, strict=True))
    return greatest(J - S * S / L, 1e-12) * line.t


@our_rule(
    "The standard takes the fold as fully effective, however slender it is",
    test="section/test_stiffened_webs.py::test_a_slender_fold_buckles_locally",
)
def our_slender_fold(b_p: Num, t: Num, steel: Steel, sigma: Num) -> Num:
    """The flats of a web stiffener get effective widths at its own stress. Gives 0.5·b_eff."""
    return half_width(b_p, t, steel, sigma)


def _folds(line: Midline) -> list[range]:
    return [range(above + 1, below) for above, below in pairwise(line.shape.web_flats)]


def _width(line: Midline, flats: range) -> Num:
    return sum(line.flats[i].b_p for i in flats)


def _position(line: Midline, fold: range) -> Num:
    """From the top of the web to the middle of a fold, developed."""
    return _width(line, range(line.shape.web.start, fold.start)) + _width(line, fold) / 2


@dataclass(slots=True)
class _Folded:
    """Stiffener k, with the effective ends `above` and `below` it and the `strip` of its I_s."""

    line: Midline
    steel: Steel
    k: int
    above: _End
    below: _End
    strip: Num

    def add_to(
        self, web: Buckled, sigma: Num, beta: Num, flexibility: Num, buckled: tuple[Num, Num],
        beta_from: dict[str, Any],
    ) -> None:  # fmt: skip
        """Enter the stiffener, whose stress is `beta` times the flange's `sigma`.

        `flexibility` is s_2²·(s_1 − s_2)²/s_1 where it buckles alone. `buckled` is the stretch
        that a plain web would lose, developed from its top. `beta_from` has β's formula.
        """
        line, steel, t = self.line, self.steel, self.line.t
        name, fold = "s" + ascii_lowercase[self.k], _folds(line)[self.k]
        pieces, s_sa = [self.above.piece, self.below.piece], 0.0
        for i in fold:
            half = our_slender_fold(line.flats[i].b_p, t, steel, beta * sigma)
            head, lost, tail = split(line, i, half, line.flats[i].b_p - half)
            web.lost.append(lost)
            pieces, s_sa = [*pieces, head, tail], s_sa + 2 * half
        A_s = rules.web_stiffener_area(t, self.above.width, self.below.width, s_sa)
        I_s = our_fold_inertia(line, fold, self.strip)
        sigma_cr = rules.sigma_cr_web_stiffener(steel.E, A_s, I_s, t, flexibility)
        s_d = _width(line, line.shape.web)
        gamma = rules.our_relative_stiffness(I_s, s_d, t)
        if is_recording():
            ours = our_slender_fold if np.any(s_sa < _width(line, fold) - 1e-9) else None
            working.area(self.k, A_s, t, self.above.width, self.below.width, s_sa, ours)
            working.stiffness(name, t, steel.E, A_s, I_s, flexibility, sigma_cr, our_fold_inertia)
            working.share(name, beta, beta_from, gamma, I_s=I_s, s_d=s_d, t=t)

        def factor(sigma_cr: Num) -> Num:
            chi_d = chi_distortional(steel.fyb, sigma_cr, f"_{name}")
            ratio = rules.web_stiffener_thinning(chi_d, beta)
            if is_recording():
                working.thinning(name, ratio, t, A_s, chi_d, beta)
            return ratio

        loose: list[Piece] = []
        if np.any(gamma < 1):
            pieces, loose = _parted(line, pieces, *buckled)
        corners = range(fold.start, fold.stop + 1)
        stiffener = Stiffener(pieces, corners, sigma_cr, factor, beta, loose, gamma, "_" + name)
        web.stiffeners.append(stiffener)


def _parted(
    line: Midline, pieces: list[Piece], top: Num, bottom: Num
) -> tuple[list[Piece], list[Piece]]:
    """What lies outside, and what inside, a stretch of the web measured from its top."""
    outside, inside = [], []
    for i, a, b in pieces:
        start = _width(line, range(line.shape.web.start, i))
        first = least(greatest(top - start, a), b)
        last = least(greatest(bottom - start, first), b)
        outside += [Piece(i, a, first), Piece(i, last, b)]
        inside.append(Piece(i, first, last))
    return outside, inside
