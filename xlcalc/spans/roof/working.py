"""The working of a job: each check at its worst place, for one sheet."""

from collections.abc import Collection
from contextlib import suppress
from typing import Any

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.resistance import interaction
from xlcalc.rules import RuleFunction
from xlcalc.spans.beam import ANALYSED
from xlcalc.spans.calculated import pass_on_remarks
from xlcalc.spans.checks import Check
from xlcalc.spans.deflection import beam_stiffness
from xlcalc.spans.roof.at_supports import (
    clear_of_the_end,
    our_tested_overhang,
    our_untested_overhang,
)
from xlcalc.spans.roof.checking import cautions
from xlcalc.spans.roof.combinations import characteristic_combinations, design_combinations
from xlcalc.spans.roof.fasteners import screw_resistance, share_a_rib
from xlcalc.spans.roof.findings import FASTENERS, JOB_CHECKS, Ratio, Verdict, Worst
from xlcalc.spans.roof.forces import forces_of
from xlcalc.spans.roof.in_bays import (
    our_overhang_limit,
    our_overhang_stiffness,
    our_span_moments,
    service_moments,
)
from xlcalc.spans.roof.job import Job
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.spans.sections import Section
from xlcalc.spans.sheet import VALUES
from xlcalc.working import StepCode, pass_on, recording, step

_SUFFIX = {
    Check.SPAN_MOMENT: "span", Check.SUPPORT_MOMENT: "sup", Check.END_REACTION: "end",
    Check.INTERNAL_REACTION: "int", Check.SHEAR: "V", Check.MOMENT_WITH_REACTION: "MR",
    Check.MOMENT_WITH_SHEAR: "MV", Check.DEFLECTION: "def", FASTENERS: "fix",
}  # fmt: skip
_BALANCED = 0.2
"""Up to this β_v, unequal shears do not lower the resistance of an internal support."""


def record(verdict: Verdict, job: Job, check: str | None) -> None:
    """Record the named check, or all that are not refused, and what qualifies them."""
    sheets, forces = verdict.sheets, forces_of(job)
    if "g" not in sheets.refusals:
        sheets.values.record_value("g", "g", sheets.g[0], "kN/m²")
    for symbol, combinations, rule, use in (
        ("n_ULS", forces.design, design_combinations, "strength"),
        ("n_SLS", forces.service, characteristic_combinations, "deflection"),
    ):
        step(symbol, len(combinations), "", f"combinations for {use}", rule, how="counted")
    found: dict[str, Any] = {}
    checks, used = JOB_CHECKS if check is None else (check,), set()
    for name in checks:
        if not any(verdict.refusals(name)) and (worst := verdict.worst(name)):
            found[f"u_{_SUFFIX[name]}"] = worst.u
            used |= {ratio.name for ratio in worst.ratios}
            _record_check(verdict, job, worst)
    if check is None and len(found) > 1 and not any(verdict.refusals()):
        note = f"The largest utilisation: {verdict.governing()[0]}"
        step("u", max(found.values()), "", note, formula=f"max({', '.join(found)})", **found)
    if job.screws and not job.screws.count and check is None:
        with suppress(XlcalcError):
            screw_resistance(job, sheets.t, sheets.fyb, several=sheets.pitch is None)
    if sheets.profile:
        own = job.factors
        section = Section(sheets.t[0], sheets.fyb[0], job.s_s[0], own.gamma_M0, own.gamma_M1, own.E)
        calculated = (
            used.intersection(VALUES) - sheets.values._notes.keys() - sheets.refusals.keys()
        )
        with recording() as remarks, suppress(XlcalcError):
            pass_on_remarks(sheets.profile, section, calculated)
        pass_on(r for r in remarks if r.code != StepCode.VALUE or r.symbol == "plastic")
    for caution in (*cautions(job), *_unbalanced(verdict, checks)):
        step("note", "", "", caution, code=StepCode.WARNING)


def _record_check(verdict: Verdict, job: Job, worst: Worst) -> None:
    suffix = _SUFFIX[worst.check]
    where = f"{worst.check.capitalize()}, {worst.place} at {worst.x / 1e3:.2f} m"
    where += f": {worst.combination}"
    if worst.check == Check.DEFLECTION:
        _record_deflection(verdict, job, worst, where)
        return
    if worst.check == FASTENERS:
        _record_screws(verdict, job, worst, where)
        return
    values: dict[str, tuple[float, str]] = {}
    for ratio in worst.ratios:
        Ed, Rd = (f"{symbol}_{suffix}".removesuffix("_V") for symbol in _symbols(ratio))
        note, rests_on = "At the same time" if values else where, None
        if worst.check == Check.SPAN_MOMENT:
            rests_on = our_span_moments
        step(Ed, ratio.Ed, ratio.unit, note, how=ANALYSED, rests_on=rests_on)
        _record_resistance(verdict.sheets, job, worst, ratio, Rd)
        values |= {Ed: (ratio.Ed, ratio.unit), Rd: (ratio.Rd, ratio.unit)}
    _record_utilisation(worst, values)


def _record_resistance(
    sheets: RoofSheets, job: Job, worst: Worst, ratio: Ratio, symbol: str
) -> None:
    if ratio.name in ("R_end", "R_int"):
        _record_bearing(sheets, job, worst, ratio, symbol)
    elif ratio.name[0] != "M" or not worst.more.get("of_span"):
        sheets.values.record_value(ratio.name, symbol, ratio.Rd, ratio.unit)
    else:
        name = "M_span" if ratio.reversed else "M_span_up"
        note = f"No {ratio.name} holds for this support, so the span's resistance is taken"
        rests_on = None if ratio.reversed else our_untested_overhang
        step(symbol, ratio.Rd, ratio.unit, note, how=f"as {name}", rests_on=rests_on)


def _is_tested(sheets: RoofSheets, name: str) -> bool:
    return sheets.profile is None or name in sheets.values._notes


def _record_bearing(sheets: RoofSheets, job: Job, worst: Worst, ratio: Ratio, symbol: str) -> None:
    """The resistance to crippling, after what DECK_RWRD needs to give it again."""
    suffix, is_end = _SUFFIX[worst.check], ratio.name == "R_end"
    if is_end and ratio.Rd <= np.ravel(sheets.values.R_end)[0]:
        step(f"category_{suffix}", 1, "", "Of the support, for web crippling", how="at an end")
        sheets.values.record_value(ratio.name, symbol, ratio.Rd, ratio.unit)
        return
    rule, how = (clear_of_the_end, "beside an overhang") if is_end else (None, "an internal one")
    step(f"category_{suffix}", 2, "", "Of the support, for web crippling", rule, how=how)
    s_s = job.s_s[job.supports.index(worst.x)]
    step(f"s_s_{suffix}", s_s, "mm", "Bearing width of that support", how="given")
    note = "Difference of the shears on the two sides, over their sum"
    step(f"beta_v_{suffix}", worst.more["beta_v"], "", note, how=ANALYSED)
    if not is_end:
        sheets.values.record_value(ratio.name, symbol, ratio.Rd, ratio.unit)
        return
    tested = _is_tested(sheets, "R_int")
    step(
        symbol, ratio.Rd, ratio.unit, "Design resistance to bearing beside the overhang",
        how="from R_int, by β_v" if tested else "as DECK_RWRD",
        rests_on=our_tested_overhang if tested else None,
    )  # fmt: skip


def _unbalanced(verdict: Verdict, checks: Collection[str]) -> list[str]:
    """A caution where a tested R_int is used beyond the equal shears of its test."""
    if not _is_tested(verdict.sheets, "R_int"):
        return []
    found = [
        (worst.more["beta_v"], part)
        for check in (Check.INTERNAL_REACTION, Check.MOMENT_WITH_REACTION)
        for part, refusal in (verdict.parts(check).items() if check in checks else ())
        if not refusal and (worst := verdict.worst(check, part))
        if worst.ratios[-1].name == "R_int" and worst.more["beta_v"] > _BALANCED
    ]
    if not found:
        return []
    beta_v, place = max(found)
    return [
        f"The tested R_int is used in full at {place}, where β_v is {beta_v:.2f}. A calculated "
        f"one would be reduced above {_BALANCED}: see that the approval allows it"
    ]


def _symbols(ratio: Ratio) -> tuple[str, str]:
    letter = ratio.name[0]
    return ("F_Ed", "R_Rd") if letter == "R" else (f"{letter}_Ed", f"{letter}_Rd")


def _record_utilisation(worst: Worst, values: dict[str, Any]) -> None:
    symbol, names = f"u_{_SUFFIX[worst.check]}", list(values)
    first, second = "/".join(names[:2]), "/".join(names[2:])
    note, formula = f"Utilisation for {worst.check}", first
    rule: RuleFunction | None = None
    if worst.more.get("declared"):
        M0, R0, epsilon = (worst.more[name] for name in ("M0", "R0", "epsilon"))
        for name, value, unit in (
            ("M0", M0, "kNm/m"),
            ("R0", R0, "kN/m"),
            ("epsilon", epsilon, ""),
        ):
            step(name, value, unit, "Of the declared limit M/M0 + (F/R0)^ε ≤ 1", how="given")
        how = "the divisor of both forces that puts them on the limit"
        step(symbol, worst.u, "", note.lower(), interaction.declared_limit, how=how)
        return
    if worst.check == Check.MOMENT_WITH_REACTION:
        rule, formula = interaction.moment_with_reaction, f"({first} + {second})/1.25"
    elif worst.check == Check.MOMENT_WITH_SHEAR:
        rule, formula = interaction.our_shear_utilisation, f"4*({second})^2/(4*{second} - {first})"
        note = "(6.27) with M_f = 0, in proportion to the loads"
    step(symbol, worst.u, "", note, rule, formula=formula, **values)


def _record_stiffness(sheets: RoofSheets, job: Job, worst: Worst) -> None:
    """A calculated stiffness or that of an overhang, after the moments that I_SERVICE needs."""
    is_overhang, calculated = "overhang" in worst.place, False
    moments = service_moments(sheets, forces_of(job))[is_overhang]
    for name, bending, M in zip(("I_pos", "I_neg"), ("sagging", "hogging"), moments, strict=True):
        if (is_overhang or name == worst.ratios[0].name) and not _is_tested(sheets, name):
            note, calculated = f"Largest {bending} moment in service", True
            step(f"M_ser_{bending[:3]}", M[0], "kNm/m", note, how=ANALYSED)
    step(
        "I_fic", worst.more["I"], "cm⁴/m",
        "the lower of the sagging and the hogging stiffness" if is_overhang
        else "stiffness at that moment",
        beam_stiffness if calculated else None, how="as I_SERVICE" if calculated else "given",
        rests_on=our_overhang_stiffness if is_overhang else None,
    )  # fmt: skip


def _record_deflection(verdict: Verdict, job: Job, worst: Worst, where: str) -> None:
    (ratio,), sheets = worst.ratios, verdict.sheets
    if _is_tested(sheets, ratio.name) and "overhang" not in worst.place:
        sheets.values.record_value(ratio.name, "I_fic", worst.more["I"], "cm⁴/m")
    else:
        _record_stiffness(sheets, job, worst)
    way = "upward" if ratio.reversed else "downward"
    step("delta", ratio.Ed, "mm", f"{where}, {way}", how=ANALYSED)
    bay = job.bays.index(worst.place)
    L, limit = np.diff(job.edges)[bay], job.limit
    if "overhang" in worst.place:
        if job.limit_overhang and np.isclose(ratio.Rd, L / job.limit_overhang):
            limit = job.limit_overhang
        else:
            L = job.spans[-1 if bay else 0]
    rests_on = our_overhang_limit if "overhang" in worst.place else None
    step("delta_max", ratio.Rd, "mm", "The length over its limit", formula="L/n",
         rests_on=rests_on, L=L, n=limit)  # fmt: skip
    step("u_def", worst.u, "", "Utilisation for deflection", formula="delta/delta_max",
         delta=ratio.Ed, delta_max=ratio.Rd)  # fmt: skip


def _record_screws(verdict: Verdict, job: Job, worst: Worst, where: str) -> None:
    sheets, (ratio,), n = verdict.sheets, worst.ratios, worst.more["n"]
    screw_resistance(job, sheets.t, sheets.fyb, several=share_a_rib(n, sheets.pitch))
    note = "Screws along the worst support"
    if job.screws and job.screws.per_rib and sheets.pitch:
        step("n", n, "1/m", note, formula="n_rib/pitch", n_rib=n * sheets.pitch,
             pitch=(sheets.pitch, "m"))  # fmt: skip
    else:
        step("n", n, "1/m", note, how="given")
    step("F_Ed_up", ratio.Ed, "kN/m", where, how=ANALYSED)
    step("u_fix", worst.u, "", "Utilisation for the fasteners", formula="F_Ed_up/(n*F_t_Rd)",
         F_Ed_up=(ratio.Ed, "kN/m"), n=(n, "1/m"), F_t_Rd=(worst.more["F_t_Rd"], "kN"))  # fmt: skip
