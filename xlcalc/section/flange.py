"""A flange in uniform compression: finds its parts, and applies `flange_rules` to them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlcalc.section import flange_rules as rules
from xlcalc.section.buckling import (
    Buckled,
    Steel,
    Stiffener,
    chi_distortional,
    half_width,
    notional_width,
    record_width,
    rho_plate,
    split,
)
from xlcalc.section.flange_working import Lines
from xlcalc.section.midline import Midline, Moments, Piece
from xlcalc.section.parts import Parts
from xlcalc.section.shape import Flange
from xlcalc.working import Num, appendix, greatest, is_recording, step


def buckle_flange(
    line: Midline, flange: Flange, steel: Steel, sigma: Num, restrained: bool = True, tag: str = ""
) -> Buckled:
    """The flange at the stress `sigma`. Only a web in bending keeps it `restrained`.

    `tag` ends each symbol of the working, where two flanges are compressed.
    """
    return _Compressed(line, flange, steel, sigma, tag).buckle(restrained)


class _Compressed:
    """The plane elements of half a flange, each cut to its effective width."""

    def __init__(self, line: Midline, flange: Flange, steel: Steel, sigma: Num, tag: str) -> None:
        self.line, self.flange, self.steel, self.sigma, self.tag = line, flange, steel, sigma, tag
        self.is_top = flange is line.shape.top
        self.middle = 0 if self.is_top else len(line.flats) - 1
        self.parts: dict[int, tuple[Piece, Piece, Piece]] = {}
        """For each flat: the effective piece nearer the middle, the lost one, the outer one."""
        self.halves: dict[int, Num] = {}
        for i in (*flange.flats, *(i for run in flange.stiffeners for i in run)):
            half = self.halves[i] = half_width(self.width(i), line.t, steel, sigma)
            self.parts[i] = self._split(i, 0.0 if self._halved(i) else half, half)
        self.recorded = is_recording()
        if self.recorded:
            self._record_widths()

    def _record_widths(self) -> None:
        """Of each flat, and of any side of a stiffener that is not fully effective."""
        flats, flange = self.flange.flats, f"{self.flange.name} flange"
        for number, (i, half) in enumerate(self.halves.items(), 1):
            name, of = f"_{number}{self.tag}", f"{flange}, flat {number} from the web"
            if i not in flats:
                name, of = f"_s{number - len(flats)}{self.tag}", f"{flange}, part of a stiffener"
            if i in flats or np.any(2 * half < self.width(i)):
                drawn = self.line.between_midpoints(i, i + 1)
                if self._halved(i) and "formula" in drawn:
                    drawn["formula"] = f"2*({drawn['formula']})"
                    drawn["how"] = "with b from the middle to the sharp corner"
                record_width(self.width(i), drawn, self.line.t, self.steel, self.sigma, name, of)

    def width(self, i: int) -> Num:
        """b_p, counting the mirror image of a level flat that the middle halves."""
        return notional_width(self.line, i) * (1 + self._halved(i))

    def _halved(self, i: int) -> bool:
        return i == self.middle and abs(self.line.flats[i].sin * self.line.shape.lengths[i]) <= 0.01

    def _split(self, i: int, inner: Num, outer: Num) -> tuple[Piece, Piece, Piece]:
        b_p = self.line.flats[i].b_p
        if self.is_top:
            return split(self.line, i, inner, b_p - outer)
        return split(self.line, i, outer, b_p - inner)[::-1]

    def _corners(self, run: Sequence[int]) -> range:
        return range(min(run), max(run) + 2)

    def _own(self, run: Sequence[int]) -> list[Piece]:
        return [piece for i in run for piece in self.parts[i][::2]]

    def _strip(self, i: int, outer: bool) -> Piece:
        """The 15·t of flat i that bends with a stiffener; at most half a flat between two."""
        shared = i != self.flange.flats[0]
        available = self.width(i) / 2 if shared else self.line.flats[i].b_p
        reach = rules.flange_strip(self.line.t, available)
        return self._split(i, 0.0, reach)[2] if outer else self._split(i, reach, 0.0)[0]

    def _strips(self, k: int) -> list[Piece]:
        flats = self.flange.flats
        strips = [self._strip(flats[k], outer=False)]
        if k + 1 < len(flats):
            strips.append(self._strip(flats[k + 1], outer=True))
        return strips

    def _inertia(self, k: int, thick: bool = True) -> Num:
        """I_s of the whole of stiffener k. Only `thick` strips count their own t³/12."""
        run, strips = self.flange.stiffeners[k], self._strips(k)
        moments: Moments = self.line.moments(self._own(run) + strips, self._corners(run))
        thin = self._own(run) + ([] if thick else strips)
        own = sum((b - a) * self.line.flats[i].own for i, a, b in thin)
        return rules.our_midline_inertia(moments.central, own, self.line.t) * (3 - len(strips))

    def buckle(self, restrained: bool) -> Buckled:
        if self.flange.count > 2:
            return Buckled([], [self._orthotropic()])
        lost = [parts[1] for parts in self.parts.values()]
        return Buckled(lost, [self._stiffener(restrained)] if self.flange.count else [])

    def _beside(self, number: int, b_r: float) -> Num:
        """b_p of a flat as σ_cr,s takes it, beside a stiffener that is `b_r` wide."""
        own = self.width(self.flange.flats[number - 1])
        b_p = rules.b_p_beside_wide_stiffener(own, b_r)
        if self.recorded and np.any(b_r > own):
            note = "beside a wide stiffener, the larger of b_p and 0.25·(3·b_p + b_r)"
            step(
                f"b_p_{number}_cr{self.tag}", b_p, "mm", note, rules.b_p_beside_wide_stiffener,
                formula="max(b_p, 0.25*(3*b_p + b_r))", b_p=own, b_r=b_r,
            )  # fmt: skip
        return b_p

    def _stiffener(self, restrained: bool) -> Stiffener:
        """The one central stiffener, or one of a pair."""
        line, flange, t = self.line, self.flange, self.line.t
        run, corners = flange.stiffeners[0], self._corners(flange.stiffeners[0])
        pieces = [*self._own(run), self.parts[flange.flats[0]][0]]
        if flange.count == 2:
            pieces.append(self.parts[flange.flats[1]][2])
        halves = 2 if flange.count == 1 else 1  # the drawing has half of a central stiffener
        A_s = rules.flange_stiffener_area(line.moments(pieces, corners).L * halves, t)
        I_s = self._inertia(0)
        b_s = sum(line.flats[i].b_p for i in run) * halves
        b_r = (line.shape.points[corners[-1]].x - line.shape.points[corners[0]].x) * halves
        if self.recorded:
            self._record_stiffener(A_s, I_s, b_s)
        critical = self._sigma_cr_of_one if flange.count == 1 else self._sigma_cr_of_two
        sigma_cr = critical(A_s, I_s, b_s, b_r, restrained)
        return Stiffener(pieces, corners, sigma_cr, self._thinning, name=self.tag)

    def _record_stiffener(self, A_s: Num, I_s: Num, b_s: Num) -> None:
        """Its area, its second moment with the parts of that, and its developed width."""
        line, flange, tag, t = self.line, self.flange, self.tag, self.line.t
        run, central = flange.stiffeners[0], flange.count == 1
        b_eff: dict[str, Any] = {
            f"b_eff_{n}": 2 * self.halves[i] for n, i in enumerate(flange.flats, 1)
        }
        beside = b_eff["b_eff_1"] if central else sum(b_eff.values()) / 2
        rest = A_s / t - beside
        own, how = "b_s", ""
        if np.any(abs(rest - b_s) > 1e-9):
            own, how = "l_s", "where l_s is the stiffener's effective length, round its bends"
        formula = f"t*(b_eff_1 + {own})" if central else f"t*(0.5*b_eff_1 + {own} + 0.5*b_eff_2)"
        step(
            f"A_s{tag}", A_s, "mm²", "stiffener and 0.5·b_eff each side",
            rules.flange_stiffener_area, formula=formula, how=how, t=t, b_s=b_s, l_s=rest, **b_eff,
        )  # fmt: skip
        summed: dict[str, Any] = {"how": "summed along the midline"}
        if np.size(I_s) == 1:
            parts = Parts(line, self._own(run) + self._strips(0), self._corners(run), bare=run)
            title = f"I_s of {'half of ' * central}the {flange.name} flange's stiffener"
            parts.record(title, "s", "z_s")
            with appendix():
                step(
                    "z_s", parts.z, "mm", "their centroid", formula="sum(S_si)/sum(A_si)",
                    S_si=parts.first_moments, A_si=parts.areas,
                )  # fmt: skip
            how = "of the parts listed below; by our rule only the strips count their own t³/12"
            summed = {"formula": "2*" * central + "sum(I_si)", "I_si": parts.inertias, "how": how}
        step(
            f"I_s{tag}", I_s, "mm⁴", "stiffener and up to 15·t each side", rules.flange_strip,
            rests_on=rules.our_midline_inertia, **summed,
        )  # fmt: skip
        rule = rules.sigma_cr_one_stiffener if central else rules.sigma_cr_two_stiffeners
        step(
            f"b_s{tag}", b_s, "mm", "developed width of the stiffener", rule,
            formula="2*" * central + "sum(b_p)", how="of its sides" + " up to the middle" * central,
            b_p=[line.flats[i].b_p for i in run],
        )  # fmt: skip

    def _sigma_cr_of_one(self, A_s: Num, I_s: Num, b_s: Num, b_r: float, restrained: bool) -> Num:
        t, E, b_p = self.line.t, self.steel.E, self._beside(1, b_r)
        l_b = rules.l_b_one_stiffener(I_s, t, b_p, b_s)
        k_wo = rules.k_wo_one_stiffener(self.line.s_w, b_p, b_s)
        k_w = self._k_w(restrained, k_wo, l_b)
        sigma_cr = rules.sigma_cr_one_stiffener(k_w, E, A_s, I_s, t, b_p, b_s)
        if self.recorded:
            lines = Lines(self.tag, t=t, E=E, A_s=A_s, I_s=I_s, b_s=b_s, b_p=b_p)
            lines.one_stiffener(self.line, restrained, l_b, k_wo, k_w, sigma_cr)
        return sigma_cr

    def _sigma_cr_of_two(self, A_s: Num, I_s: Num, b_s: Num, b_r: float, restrained: bool) -> Num:
        t, E = self.line.t, self.steel.E
        wide = rules.our_narrow_grooves(b_r, sides=len(self.flange.stiffeners[0]))
        b_p1, b_p2 = self._beside(1, wide), self._beside(2, wide)
        b_e, b_1 = rules.widths_two_stiffeners(b_p1, b_p2, b_s, b_r)
        l_b = rules.l_b_two_stiffeners(I_s, t, b_e, b_1)
        k_wo = rules.k_wo_two_stiffeners(self.line.s_w, b_e, b_1)
        k_w = self._k_w(restrained, k_wo, l_b)
        sigma_cr = rules.sigma_cr_two_stiffeners(k_w, E, A_s, I_s, t, b_e, b_1)
        if self.recorded:
            lines = Lines(self.tag, t=t, E=E, A_s=A_s, I_s=I_s, b_s=b_s, b_r=b_r)
            lines.widths_of_two(b_p1, b_p2, b_e, b_1, taken_as_narrow=wide < b_r)
            lines.two_stiffeners(self.line, restrained, l_b, k_wo, k_w, sigma_cr)
        return sigma_cr

    def _k_w(self, restrained: bool, k_wo: Num, l_b: Num) -> Num:
        if not restrained:
            return rules.k_w_in_compression()
        return rules.k_w_in_bending(k_wo, l_b, self.line.s_w)

    def _thinning(self, sigma_cr: Num) -> Num:
        steel, t = self.steel, self.line.t
        chi_d = chi_distortional(steel.fyb, sigma_cr, self.tag)
        ratio = rules.flange_stiffener_thinning(chi_d, steel.f_yd, self.sigma)
        if is_recording():
            step(
                f"t_red{self.tag}", ratio * t, "mm", "t·χd·(f_yb/γM0)/σ_com, at most t",
                rules.flange_stiffener_thinning,
                formula="min(t*chi_d*(f_yb/gamma_M0)/sigma_com, t)",
                t=t, chi_d=chi_d, f_yb=steel.fyb, gamma_M0=steel.gamma_M0, sigma_com=self.sigma,
            )  # fmt: skip
        return ratio

    def _orthotropic(self) -> Stiffener:
        """Three or more equal stiffeners: the whole flange thins to the area ρ·b_e·t."""
        line, flange, tag, t = self.line, self.flange, self.tag, self.line.t
        copies = [2] * len(flange.stiffeners)
        copies[-1] -= flange.central
        sizes = [
            (3 - n) * sum(line.shape.lengths[i] for i in run)
            for n, run in zip(copies, flange.stiffeners, strict=True)
        ]
        # The sheet's own stiffness is the second term of σ_cr, so I_s leaves it out.
        inertias = [greatest(self._inertia(k, thick=False), 0.0) for k in range(len(copies))]
        depths = [
            np.ptp([line.shape.points[i].z for i in self._corners(r)]) for r in flange.stiffeners
        ]
        rules.our_equal_stiffeners(flange.count, flange.name, sizes, depths)
        I_s = sum(n * inertia for n, inertia in zip(copies, inertias, strict=True))
        b_0, b_e = flange.width, 2 * sum(line.flats[i].b_p for i in self.parts)
        sigma_cr = rules.sigma_cr_many_stiffeners(self.steel.E, I_s, t, b_0, b_e)
        lost = 2 * sum(piece.b - piece.a for _, piece, _ in self.parts.values())
        lines = Lines(tag, t=t, E=self.steel.E, b_0=b_0, b_lost=lost)
        if self.recorded:
            each = [inertia for n, inertia in zip(copies, inertias, strict=True) for _ in range(n)]
            lines.many_stiffeners(each, b_e, sigma_cr)

        def factor(sigma_cr: Num) -> Num:
            lambda_p = (self.steel.fyb / sigma_cr) ** 0.5
            rho = rho_plate(lambda_p, self.sigma / self.steel.f_yd)
            limited = rules.our_local_limit(rho, lost, b_e)
            if self.recorded:
                lines.whole_flange(self.steel, self.sigma, sigma_cr, lambda_p, limited)
            return limited

        first, edge = flange.flats[0], line.flats[flange.flats[0]]
        pieces = [line.whole(i) for i in self.parts if i != first]
        pieces.append(
            Piece(first, edge.lo, edge.b_p) if self.is_top else Piece(first, 0.0, edge.hi)
        )
        corners = [i for run in flange.stiffeners for i in self._corners(run)]
        return Stiffener(pieces, corners, sigma_cr, factor, name=tag)
