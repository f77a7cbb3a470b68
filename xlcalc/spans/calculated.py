"""A profile's resistances and stiffness: tested, or calculated once for each distinct section."""

from collections.abc import Collection
from contextlib import suppress

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.resistance.bending import calculated_moment
from xlcalc.resistance.crippling import calculated_crippling, loaded_radius
from xlcalc.resistance.shear import calculated_shear, vertical_shear, web_shear
from xlcalc.rules import RULES, our_rule
from xlcalc.section import Profile, gross_section
from xlcalc.section.limits import checked_midline
from xlcalc.section.service import stiffness_curve
from xlcalc.spans.cases import Loading
from xlcalc.spans.sections import Compute, Section, Sections
from xlcalc.spans.sheet import VALUES, Curve, Note, SpanSheet, needed, used_if_declared
from xlcalc.working import Num, StepCode, is_recording, numbers, pass_on, recording, silent, step

_BETA_V = np.linspace(0.2, 0.3, 129)
"""Outside this range β_v does not change the resistance."""
_CRIPPLING = "R_end", "R_int"
_BENDING = {
    "sagging": ("I_pos", "M_span", "M_support_up"),
    "hogging": ("I_neg", "M_support", "M_span_up"),
}
_NOT_DECLARED = {"epsilon": 1.0} | dict.fromkeys(("M0", "R0", "R_end_up", "R_int_up"), np.inf)
"""What stands for a value that only tests give, in a section that they leave out."""

# Each of these takes a column of sections, and gives a row for each.


def _weight(profile: Profile, _: str, s: Section) -> Num:
    return gross_section(profile, s.t).weight


def _shear(profile: Profile, _: str, s: Section) -> Num:
    return calculated_shear(profile, s.t, s.fyb, s.gamma_M0, s.E)


def _bearing(profile: Profile, name: str, s: Section) -> Num:
    category, beta_v = (1, 0.0) if name == "R_end" else (2, _BETA_V)
    return calculated_crippling(
        profile, "bottom", s.t, s.fyb, category, s.s_s, beta_v, s.gamma_M1, s.E
    )


def _stiffness(profile: Profile, bending: str, s: Section) -> Num:
    """The moment at first yield, then the reach of the curve of I_fic, then its values."""
    return np.hstack(stiffness_curve(profile, s.t, s.fyb, bending, s.E))


def _moment(profile: Profile, bending: str, s: Section) -> Num:
    return calculated_moment(profile, bending, profile.plastic, s.t, s.fyb, s.gamma_M0, s.E)


class _Values:
    """Gathers the values of a profile for its cases, with what the working says of each."""

    def __init__(self, profile: Profile, section: Section, any_width: bool) -> None:
        self.any_width = any_width
        self.profile, self.sections = profile, Sections(profile, section)
        self.found: dict[str, Num] = {}
        self.notes: dict[str, Note] = {}
        self.refusals: dict[str, list[XlcalcError]] = {}
        self._tables: dict[tuple[Compute, str, bytes], np.ndarray] = {}

    def _method(self, name: str) -> tuple[Compute, str]:
        if name in _CRIPPLING:
            return _bearing, name
        if name in ("g", "V"):
            return _weight if name == "g" else _shear, ""
        bending = "sagging" if name in _BENDING["sagging"] else "hogging"
        at_first_yield = not self.profile.plastic and np.all(self.sections.distinct.gamma_M0 == 1)
        return _stiffness if name[0] == "I" or at_first_yield else _moment, bending

    def _rows(self, name: str, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The tested values of the chosen sections, and the calculated rows of the rest."""
        tests, sections = self.profile.tested, self.sections
        tested = np.full(len(chosen), np.nan)
        if tests and name in tests.names:
            t, fyb, s_s, *_ = sections.distinct
            with sections.refusing(np.arange(len(chosen))):
                if not self.any_width:
                    tests.require_width(name, t, fyb, s_s, chosen)
                tested = tests.value(name, t, fyb, chosen, s_s)
            if not np.isnan(tested).any():
                self.notes[name] = Note(tests.note(name), StepCode.TESTED)
        gaps = np.flatnonzero(chosen & np.isnan(tested))
        if name in _NOT_DECLARED or name == "V_up" or not len(gaps):
            return tested, np.empty((0, 0))
        key = *self._method(name), gaps.tobytes()
        if key not in self._tables:  # One table serves the stiffness and both of its moments.
            self._tables[key] = sections.table(*key[:2], gaps, by_width=name == "R_int")
        return tested, self._tables[key]

    def add(self, name: str, may_lack: bool = False) -> None:
        """Find one value. With `may_lack`, a section that is refused gets no limit from it."""
        chosen = np.ones(len(self.sections.distinct.t), dtype=bool)
        while True:
            try:
                tested, rows = self._rows(name, chosen)
                break
            except XlcalcError as error:
                named = _naming_untested(name, self.profile, error)
                if not may_lack:
                    raise named from None
                chosen &= ~self.sections.refused_by(error)
                self.refusals.setdefault(name, []).append(named)
                text = f"Crippling under the sheet's own weight is not checked: {error}"
                self.notes[name] = Note(text, StepCode.WARNING)
        value, row = np.where(chosen, tested, np.inf), self.sections.row
        gaps = np.isnan(value)
        if len(rows) and name in ("R_int", "I_pos", "I_neg"):
            self.found[name] = _curve(name, value, gaps, rows, row)
        elif len(rows):
            value[gaps] = rows[:, 0]
            self.found[name] = value[row]
        elif not (gaps.all() and len(gaps)):
            otherwise = (_NOT_DECLARED | {"V_up": self.found.get("V", np.inf)}).get(name, np.nan)
            self.found[name] = np.where(gaps[row], otherwise, value[row])[()]

    def calculates(self, name: str) -> bool:
        """Whether any thickness of the profile needs the calculation of a value."""
        tests = self.profile.tested
        return tests is None or None in tests.values.get(name, (None,))


def _curve(name: str, value: np.ndarray, gaps: np.ndarray, rows: np.ndarray, row: Num) -> Curve:
    """The calculated `rows` for the sections in `gaps`, and a constant `value` for the rest."""
    points, start, stop = rows, 0.2, np.full(len(value), 0.3)
    if name != "R_int":
        points, start, stop[gaps] = rows[:, 2:], 0.0, rows[:, 1]
    if gaps.all():
        return Curve(np.ascontiguousarray(points), start, stop, row)
    values = np.repeat(np.minimum(value, 1e300)[:, None], points.shape[1], axis=1)
    values[gaps] = points
    return Curve(values, start, stop, row)


def _naming_untested(name: str, profile: Profile, error: XlcalcError) -> XlcalcError:
    """Where a profile without a shape lacks a tested value, say which."""
    fault = profile._fault
    if not (fault and error.cause == fault.cause):
        return error
    message = f"the profile lacks a tested {name}: {error}"
    return error.but(message, cause=error.cause._replace(tested=name))


def sheet_of(
    profile: Profile, section: Section, only: Collection[str], may_lack: Collection[str] = (),
    *, any_width: bool = False,
) -> SpanSheet:  # fmt: skip
    """The values named in `only`. Those in `may_lack` set no limit where they are refused.

    With `any_width`, the caller refuses a support narrower than the tests', where there is one.
    """
    section = Section._make(numbers(*section))
    values = _Values(profile, section, any_width)
    # These cost little beside the wanted values, so they come too unless they are refused.
    extra = ["g", "R_end", "V"]
    for names in _BENDING.values():
        if any(name in only and values.calculates(name) for name in names):
            extra += names
    for name in VALUES:
        if name in only:
            values.add(name, name in may_lack)
        elif name in extra:
            with suppress(XlcalcError):
                values.add(name)
    if is_recording():
        pass_on_remarks(profile, section, values.found.keys() - values.notes.keys())
    return SpanSheet(**values.found, _E=section.E, _notes=values.notes)


def sheet_and_refusals(
    profile: Profile, section: Section, only: Collection[str]
) -> tuple[SpanSheet, dict[str, list[XlcalcError]]]:
    """The values named in `only`, each infinite where it is refused, and those refusals."""
    values = _Values(profile, Section._make(numbers(*section)), any_width=False)
    for name in VALUES:
        if name in only:
            values.add(name, may_lack=True)
    notes = {name: note for name, note in values.notes.items() if name not in values.refusals}
    return SpanSheet(_E=section.E, _notes=notes).but(**values.found), values.refusals


def profile_sheet(
    profile: Profile,
    t: Num,
    fyb: Num,
    s_s: Num = 60.0,
    gamma_M0: Num = 1.0,
    gamma_M1: Num = 1.0,
    E: Num = 210000.0,
    only: Collection[str] = VALUES,
) -> SpanSheet:
    """A profile by its tests or by EN 1993-1-3, its bottom flange on supports of width `s_s`.

    `only` names the values wanted, where not all are; no other is then refused. The sheet keeps
    `E` for its deflections.
    """
    return sheet_of(profile, Section(t, fyb, s_s, gamma_M0, gamma_M1, E), only)


@our_rule(
    "Only the sheet's own weight then presses on the supports",
    test="spans/test_sheet.py::test_uplift_goes_on_without_crippling_and_warns",
)
def our_unchecked_crippling(n_spans: int, direction: str, pattern: bool) -> tuple[str, ...]:
    """Under uplift on all spans, web crippling that is refused is left unchecked, and the working
    says so. Gives the values that may be lacking."""
    return _CRIPPLING if direction == "up" and not (pattern and n_spans > 1) else ()


def sheet_for(profile: Profile, section: Section, loading: Loading) -> SpanSheet:
    """Only the values that a loading uses, so that no other can refuse it."""
    n_spans, direction, pattern = np.asarray(loading.n_spans), loading.direction, loading.pattern

    def over(n: int) -> SpanSheet:
        only = needed(n, direction, pattern) + used_if_declared(n, direction, pattern)
        return sheet_of(profile, section, only, our_unchecked_crippling(n, direction, pattern))

    try:
        return over(int(n_spans.max()))
    except XlcalcError as error:
        if n_spans.min() > 1 or n_spans.max() == 1:
            raise
        over(1)
        raise error.but(where=error.where & (n_spans > 1)) from None


def pass_on_remarks(profile: Profile, section: Section, calculated: set[str]) -> None:
    """Record what qualifies the calculated values: warnings, assumptions and one web's shear."""
    t, fyb, _, gamma_M0, _, E = section
    with recording() as steps:
        for bending, names in _BENDING.items():
            if calculated.intersection(names[1:]):
                calculated_moment(profile, bending, profile.plastic, t, fyb, gamma_M0, E)
        if "V" in calculated:
            calculated_shear(profile, t, fyb, gamma_M0, E)
    if profile.plastic and any(name[0] == "M" for name in calculated):
        step("plastic", "yes", "", "EN 1993-1-3 6.1.4.2: moments use the plastic reserve")
    one_web = RULES[web_shear], RULES[vertical_shear]
    pass_on(line for line in steps if line.code == StepCode.WARNING or line.rule in one_web)
    if calculated.intersection(_CRIPPLING):
        with silent():
            line, _ = checked_midline(profile, t, fyb, E, 1.0, "hogging")
        loaded_radius(line, "bottom")
