"""What the design of an arch needs to know of its sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from xlcalc.resistance import moment_resistance
from xlcalc.section import Profile, compressed_section, gross_section
from xlcalc.section.tested import UNITS, tested_or
from xlcalc.working import Num, StepCode, numbers, silent, step


@dataclass(frozen=True)
class ArchSheet:
    """Properties of the flat sheet, per mm of width.

    `A_ef` and `i_ef` are for uniform compression. `M_span` and `M_support` are the design
    resistances in sagging and in hogging. `g` is the weight, in N/mm² of sheet.
    """

    A_g: Num
    I_g: Num
    A_ef: Num
    i_ef: Num
    fyb: Num
    M_span: Num
    M_support: Num
    g: Num = 0.0
    _E: Num = field(default=None, kw_only=True, repr=False)
    """The modulus with which a profile's values were calculated."""
    _notes: Mapping[str, str] = field(default_factory=dict, kw_only=True, repr=False, compare=False)
    """What the working says of a value that is tested."""

    @classmethod
    def of(
        cls, profile: Profile, t: Num, fyb: Num, gamma_M0: Num = 1.0, E: Num = 210000.0
    ) -> "ArchSheet":
        """The properties of a profile, by its tests or by EN 1993-1-3."""
        tests = profile.tested
        t, fyb, gamma_M0, E = numbers(t, fyb, gamma_M0, E)
        gross = cache(lambda: gross_section(profile, t))
        compressed = cache(lambda: compressed_section(profile, t, fyb, gamma_M0, E))
        values = {}
        with silent():
            for name, attribute in SECTION_VALUES.items():
                if tests and name in tests.names:
                    values[name] = section_value(profile, name, t, fyb, gamma_M0, E)
                else:
                    section = compressed() if name.endswith("_ef") else gross()
                    values[name] = getattr(section, attribute)
            values["M_span"] = moment_resistance(profile, t, fyb, "sagging", gamma_M0, E)
            values["M_support"] = moment_resistance(profile, t, fyb, "hogging", gamma_M0, E)
        notes = {n: tests.note(n) for n in values if tests and np.all(tests.given(n, t, fyb))}
        return cls(**values, fyb=fyb, _E=E, _notes=notes)

    def record(self) -> None:
        """Put the properties into the working."""
        for name, meaning in _MEANINGS.items():
            if name == "M_span":
                step("f_yb", numbers(self.fyb)[0], "N/mm²", "Basic yield strength", how="given")
            (value,) = numbers(getattr(self, name))
            code = StepCode.TESTED if name in self._notes else StepCode.VALUE
            is_given = self._E is None or name in self._notes
            how = "given" if is_given else f"as {_FOUND_BY.get(name, 'SECTION_PROP')} calculates it"
            step(name, value, UNITS[name], self._notes.get(name, meaning), code=code, how=how)


_MEANINGS = {
    "A_g": "Gross area",
    "I_g": "Gross second moment of area",
    "A_ef": "Effective area in compression",
    "i_ef": "Radius of gyration of that effective section",
    "M_span": "Design resistance of the flat sheet in sagging",
    "M_support": "Design resistance of the flat sheet in hogging",
    "g": "Weight of the sheet, along the arc, before γG",
}
_FOUND_BY = {"M_span": "MCRD_EFF", "M_support": "MCRD_EFF"}
SECTION_VALUES = {"A_g": "A", "I_g": "I", "g": "weight", "A_ef": "A", "i_ef": "i"}
"""The properties of a section that can be declared, and their names in the calculated one."""


def section_value(profile: Profile, name: str, t: Num, fyb: Num, gamma_M0: Num, E: Num) -> Num:
    """One of SECTION_VALUES, tested or calculated."""

    def calculate(t: Num, fyb: Num, gamma_M0: Num, E: Num) -> Num:
        if name.endswith("_ef"):
            return getattr(compressed_section(profile, t, fyb, gamma_M0, E), SECTION_VALUES[name])
        return getattr(gross_section(profile, t), SECTION_VALUES[name])

    return tested_or(profile.tested, name, calculate, t, fyb, gamma_M0, E)
