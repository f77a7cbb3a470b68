"""The checks at the supports of a job: reactions, moments and their interactions."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlcalc.rules import our_rule, recalled, rule
from xlcalc.section.tested import AT_SUPPORT
from xlcalc.spans.checks import DesignForces, SupportForces, imbalance, strength
from xlcalc.spans.roof.findings import Finding, Ratio, needing
from xlcalc.spans.roof.forces import JobForces
from xlcalc.spans.roof.in_bays import our_shear_resistance, shear_needs, with_uplift
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.spans.sheet import Curve, value_at
from xlcalc.working import Num

_TESTS = "spans/test_roof.py::"
_DEEPEST = 250.0
"""mm. The depth that is taken for a sheet whose shape is not known."""
_TINY = 1e-300
_MANY = 2000
_ENDS = "R_end", "R_end_up"


@rule(
    "EN 1993-1-3 6.1.7.3",
    recalled(),
    test=_TESTS + "test_a_support_beside_a_long_overhang_is_in_category_2",
)
def clear_of_the_end(overhang: Num, s_s: Num, h_w: float) -> Num:
    """An end support is in category 2 where the sheet runs more than 1.5·h_w beyond the bearing,
    and otherwise in category 1."""
    return overhang - s_s / 2 > 1.5 * h_w


@our_rule(
    "The test of an internal support has equal shears on its two sides",
    test=_TESTS + "test_a_declared_internal_reaction_needs_balanced_shears_at_an_overhang",
)
def our_tested_overhang(R_int: Num, R_end: Num, beta_v: Num) -> Num:
    """At an end support in category 2, a tested or declared R_int holds up to β_v = 0.2, and falls
    to R_end at 0.3. A sheet of unknown shape counts as 250 mm deep. The resistance is never below
    R_end."""
    return R_end + (R_int - R_end) * np.interp(beta_v, (0.2, 0.3), (1.0, 0.0))


@our_rule(
    "A test over a wider support says nothing of this one, but the standard needs no such test",
    test=_TESTS + "test_an_overhang_on_a_support_narrower_than_the_tests_takes_the_spans_moment",
)
def our_untested_overhang(sheets: RoofSheets) -> Num:
    """At an end support beside an overhang where no M_support holds, the hogging moment meets
    M_span_up, and the 1.25 rule joins it to the reaction. Gives where that is so."""
    return sheets.lacking("M_support") & ~sheets.lacking("M_span_up")


def _on(value: Num, supports: np.ndarray) -> Num:
    """The rows of a value that has one for each support."""
    if isinstance(value, Curve):
        return replace(value, row=_on(value.row, supports))
    return value[supports] if np.ndim(value) == 2 else value


class _Supports:
    """Some supports of a job, with the sheets' values and the design forces there."""

    def __init__(self, sheets: RoofSheets, forces: JobForces, numbers: np.ndarray) -> None:
        self.forces, self.numbers = forces, numbers
        values = {name: _on(getattr(sheets.values, name), numbers) for name in AT_SUPPORT}
        refusals = {
            name: [error.but(where=_on(error.where, numbers)) for error in errors]
            for name, errors in sheets.refusals.items()
        }
        self.sheets = replace(sheets, values=sheets.values.but(**values), refusals=refusals)
        # The numbers rise in equal steps, and a slice saves copying the forces.
        some = slice(numbers[0], numbers[-1] + 1, int(np.diff(numbers).max(initial=1)))
        self.at = SupportForces._make(e.at(some).under(sheets.g) for e in forces.supports[:4])

    def finding(
        self, check: str, u: np.ndarray, needs: dict[str, Num], *ratios: Ratio, **more: Num
    ) -> Finding:
        forces, numbers = self.forces, self.numbers

        def text(row: int, place: int) -> str:
            return forces.text_at_support(row, numbers[place])

        x, refusals = np.array(forces.job.supports)[numbers], needing(self.sheets, needs)
        return Finding(check, u, ratios, x, numbers, support_names(forces), text, refusals, more)

    def end_resistance(self) -> Num:
        """The resistance of end supports to bearing, by their category."""
        job, sheets, values = self.forces.job, self.sheets, self.sheets.values
        overhangs = np.array(job.overhangs)[np.minimum(self.numbers, 1)]
        clear = clear_of_the_end(
            overhangs, np.array(job.s_s)[self.numbers], sheets.height or _DEEPEST
        )
        if not clear.any():
            return values.R_end
        beta_v = imbalance(self.at.V_left, self.at.V_right)
        known = clear[:, None] & ~sheets.lacking("R_int") & ~sheets.lacking("R_end")
        R_int, R_end = (
            np.where(known, R, 0.0) for R in (value_at(values.R_int, beta_v), values.R_end)
        )
        tested: Num = True
        if isinstance(values.R_int, Curve):
            tested = values.R_int.at(0.0) == values.R_int.at(1.0)
            tests = sheets.profile.tested if sheets.profile else None
            tested &= tests is not None and "R_int" in tests.names
        return np.maximum(
            np.where(tested, our_tested_overhang(R_int, R_end, beta_v), R_int), values.R_end
        )

    def end_reactions(self, R_Rd: Num) -> Iterator[Finding]:
        values, F = self.sheets.values.but(R_end=R_Rd), self.at.F
        forces = DesignForces(None, np.maximum(F, 0.0), None, end_lifting=np.maximum(-F, 0.0))
        beta_v = imbalance(self.at.V_left, self.at.V_right) if np.ndim(R_Rd) == 3 else 1.0
        # The lifting comes second, and only if its resistance is declared.
        for (check, u, effects, *_), name in zip(strength(values, forces), _ENDS, strict=False):
            ratio = Ratio(effects["F_Ed"], getattr(values, name), "kN/m", _ENDS, name != "R_end")
            yield self.finding(check, u, {name: ratio.Ed > 0}, ratio, beta_v=beta_v)

    def _shear(self) -> tuple[Num, dict[str, Num]]:
        """The resistance that gives the larger shear the worse ratio of the two sides."""
        values, sides = self.sheets.values, (self.at.V_left, self.at.V_right)
        if values.V_up is None:
            return values.V, {"V": self.at.M != 0}
        uplift = with_uplift(self.forces)[self.forces.supports.combination, None, None]
        ratios = [abs(V) / our_shear_resistance(values, uplift & (V < 0)) for V in sides]
        V_Rd = (np.maximum(abs(sides[0]), abs(sides[1])) + _TINY) / (np.maximum(*ratios) + _TINY)
        left, right = (shear_needs(self.sheets, abs(V), uplift & (V < 0)) for V in sides)
        return V_Rd, {name: left[name] | right[name] for name in left}

    def _bending(self, untested: Num) -> tuple[Ratio, dict[str, Num], Num]:
        """The moment with its resistance, where each value is needed, and where a span's value
        stands in for the support's. It does for hogging at the `untested` supports."""
        sheets, M, names = self.sheets, self.at.M, ("M_support", "M_support_up")
        sagging, needs = sheets.values.M_support_up, {"M_support_up": M < 0}
        hogging, of_span = sheets.values.M_support, (M > 0) & untested
        if np.any(untested):
            hogging = np.where(untested, sheets.values.M_span_up, hogging)
        if "M_support_up" in sheets.refusals and not self.forces.job.lifting_cases:
            # As in the load tables, a support that sags without uplift is then held to M_span.
            lacking = sheets.lacking("M_support_up")
            sagging = np.where(lacking, sheets.values.M_span, sagging)
            needs = {"M_span": (M < 0) & lacking}
            of_span |= needs["M_span"]
        ratio = Ratio(abs(M), np.where(M > 0, hogging, sagging), "kNm/m", names, M < 0)
        return ratio, needs | {"M_support": (M > 0) & ~of_span}, of_span

    def moments(self, R_end: Num = None) -> Iterator[Finding]:
        """The checks of supports that have a moment. `R_end` is given for end supports."""
        (M, F, *_), is_end = self.at, R_end is not None
        untested = is_end and our_untested_overhang(self.sheets)
        (bending, of_moment, of_span), (V_Rd, of_shear) = self._bending(untested), self._shear()
        values = self.sheets.values.but(V=V_Rd, M_support=bending.Rd, M_support_up=bending.Rd)
        if is_end:
            values = values.but(R_int=R_end, R_int_up=values.R_end_up)
        forces = DesignForces(None, None, None, supports=self.at)
        moment, reaction, both, with_shear = strength(values, forces)
        names = _ENDS if is_end else ("R_int", "R_int_up")
        bearing = Ratio(abs(F), reaction.values["R_Rd"], "kN/m", names, F < 0)
        shear = Ratio(with_shear.values["V_Ed"], V_Rd, "kN/m", ("V", "V_up"))
        of_reaction, beta_v = {names[0]: F > 0, names[1]: F < 0}, reaction.values["beta_v"]

        yield self.finding(moment.check, moment.u, of_moment, bending, of_span=of_span)
        needs = of_moment | of_shear
        yield self.finding(with_shear.check, with_shear.u, needs, bending, shear, of_span=of_span)
        if not is_end:
            yield self.finding(reaction.check, reaction.u, of_reaction, bearing, beta_v=beta_v)
        acts, presses = (F > 0) | (values.R_int_up is not None), (M > 0) & (F > 0)
        needs = {name: needed & acts for name, needed in of_moment.items()} | of_reaction
        u, more = both.u, {"beta_v": beta_v, "of_span": of_span}
        if values.M0 is not None:
            needs |= dict.fromkeys(("M0", "R0", "epsilon"), presses & ~of_span)
            declared = presses & np.isfinite(values.M0)
            if is_end:  # The declared limit is for an internal support, so the 1.25 rule holds too.
                u = np.maximum(u, strength(values.but(M0=None), forces)[2].u)
                declared = declared & (u == both.u)
            epsilon = 1.0 if values.epsilon is None else values.epsilon
            more |= {"declared": declared, "M0": values.M0, "R0": values.R0, "epsilon": epsilon}
        yield self.finding(both.check, u, needs, bending, bearing, **more)


def support_names(forces: JobForces) -> list[str]:
    """They are counted from the left."""
    return [f"support {i + 1}" for i in range(len(forces.job.supports))]


def support_checks(sheets: RoofSheets, forces: JobForces) -> Iterator[Finding]:
    """Every check at every support. An end support has a moment only beside an overhang."""
    last, overhangs = len(forces.job.spans), np.array(forces.job.overhangs)
    ends = np.array([0, last])
    if len(plain := ends[overhangs == 0]):
        yield from _Supports(sheets, forces, plain).end_reactions(sheets.values.R_end)
    if len(beside := ends[overhangs > 0]):
        supports = _Supports(sheets, forces, beside)
        R_end = supports.end_resistance()
        yield from supports.end_reactions(R_end)
        yield from supports.moments(R_end)
    # With very many arrangements, one support at a time keeps the arrays small and quick.
    step = 1 if len(forces.supports.combination) > _MANY else last
    for first in range(1, last, step):
        yield from _Supports(sheets, forces, np.arange(first, min(first + step, last))).moments()
