"""Declared values: those of a `values` range, and the tested ones that stand in a profile."""

from collections.abc import Mapping
from typing import Any

from udfs.functions.common import FYB, T
from udfs.functions.curved import A_EF, A_G, I_EF
from udfs.functions.declared_limits import check_together
from xlcalc.cells.arguments import Number
from xlcalc.cells.blocks import Label, need
from xlcalc.errors import InputError, OutOfRange
from xlcalc.section import TestedValues
from xlcalc.section.tested import RESISTANCES
from xlcalc.working import step


def _values(low: float, high: float, unit: str, **helps: str) -> list[Number]:
    return [Number(n, help, low, high, unit=unit, optional=True) for n, help in helps.items()]


SPAN_VALUES = (
    *_values(0, 2, "kN/m²", g="Weight of the sheet."),
    *_values(
        0.1, 10_000, "cm⁴/m",
        I_pos="Second moment of area for the deflection of a sagging span.",
        I_neg="The same for a hogging span.",
    ),
    *_values(
        0.01, 200, "kNm/m",
        M_span="Moment resistance of a span in sagging.",
        M_support="Moment resistance at an internal support in hogging.",
        M_span_up="Moment resistance of a span under uplift.",
        M_support_up="Moment resistance at an internal support under uplift.",
    ),
    *_values(
        0.1, 2000, "kN/m",
        R_end="Resistance to bearing on an end support.",
        R_int="Resistance to bearing on an internal support.",
        V="Resistance to vertical shear.",
        V_up="Resistance to vertical shear under uplift, if it differs.",
        R_end_up="Resistance to lifting off an end support.",
        R_int_up="Resistance to lifting off an internal support.",
    ),
    *_values(0.01, 1000, "kNm/m", M0="M0 of the limit M/M0 + (F/R0)^ε at an internal support."),
    *_values(0.1, 10_000, "kN/m", R0="R0 of that limit."),
    *_values(1, 3, "", epsilon="Its exponent; 1 if left out."),
)  # fmt: skip
I_G = Number("I_g", "Gross second moment of area.", 0.1, 10_000, unit="cm⁴/m")
ARCH_VALUES = (A_G, I_G, A_EF, I_EF)
GAMMA_M = Number(
    "gamma_M", "Makes the declared resistances characteristic: each is divided by it.", 1, 2,
    optional=True,
)  # fmt: skip
TWINS = {"I_g": "a radius of gyration", "i_ef": "a second moment of area"}
"""What a label would mean with its first letter in the other case."""

_FOR_T = T.but(name="for_t", help="Core thickness of the tests, one a column.", optional=True)
_FOR_FYB = FYB.but(
    name="for_fyb", help="Grade of the tests: one for all, or one a column.", optional=True
)
_FOR_S_S = Number(
    "for_s_s", "Width of the internal support in the tests: one for all, or one a column.", 10,
    1000, unit="mm", optional=True,
)  # fmt: skip
_TESTED = tuple(value.but(optional=True) for value in (*SPAN_VALUES, *ARCH_VALUES))
TESTED_LABELS = (
    Label("for_t", (_FOR_T,), listed=True),
    Label("for_fyb", (_FOR_FYB,), listed=True),
    Label("for_s_s", (_FOR_S_S,), listed=True),
    Label.of(GAMMA_M),
    *(
        Label(value.name, (value,), twin=TWINS.get(value.name, ""), listed=True, gap="calculated")
        for value in _TESTED
    ),
)


def design_values(found: Mapping[str, Any]) -> dict[str, Any]:
    """The values of a `values` range, with the resistances divided by any gamma_M among them."""
    check_together(found)
    values = dict(found)
    if gamma_M := values.pop("gamma_M", None):
        note = "The declared resistances are characteristic, divided by this"
        step("gamma_M", gamma_M, "", note, how="given")
        values = {name: v / gamma_M if name in RESISTANCES else v for name, v in values.items()}
    return values


def tested_values(found: Mapping[str, Any]) -> TestedValues | None:
    """The tested values among the labels of a profile, if it has any."""
    rows = {value.name: found[value.name] for value in _TESTED if value.name in found}
    if not rows:
        if "gamma_M" in found:
            raise InputError(
                "the profile has gamma_M but no tested value for it to divide; calculated values "
                "take the arguments gamma_M0 and gamma_M1"
            )
        return None
    need(found, ["for_t", "for_fyb"], f"the profile has a tested {next(iter(rows))} but")
    tests = TestedValues(
        found["for_t"], found["for_fyb"], rows, found.get("gamma_M"), found.get("for_s_s")
    )
    for i, t in enumerate(tests.for_t):
        try:
            check_together({name: row[i] for name, row in rows.items() if row[i] is not None}, t)
        except OutOfRange as error:
            raise error.but(f"for t = {t:g} mm, the tested {error}") from None
    return tests
