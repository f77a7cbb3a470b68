"""What the checks of a span need to know of the sheet."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import NamedTuple, Self

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.working import Num, StepCode, require, step


@dataclass(frozen=True)
class Curve:
    """A property that varies with x: for each section, its values at equal steps of x.

    `row` says which section each case has. Beyond `start` and `stop` the value stays as it is.
    """

    values: np.ndarray
    start: float
    stop: np.ndarray
    row: Num

    def at(self, x: Num) -> Num:
        """The value for each case. The cases are the last axis of `x`."""
        last = self.values.shape[1] - 1
        place = (x - self.start) * (last / (self.stop[self.row] - self.start))
        place = np.minimum(np.maximum(place, 0), last)  # np.clip is slow for short arrays.
        left = np.minimum(place.astype(int), last - 1)
        index = self.row * (last + 1) + left
        low, high = self.values.take(index), self.values.take(index + 1)
        return low + (high - low) * (place - left)


def value_at(value: Num, x: Num) -> Num:
    """A curve's value at x, or a constant as it is."""
    return value.at(x) if isinstance(value, Curve) else value


class PerCase:
    """A frozen dataclass whose numbers may be arrays of cases. Lists are taken as arrays."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, list | tuple | range):
                object.__setattr__(self, name, np.array(value, dtype=float))

    @property
    def _shape(self) -> tuple[int, ...]:
        """The shape of the cases."""
        arrays = (v.row if isinstance(v, Curve) else v for v in vars(self).values())
        return np.broadcast_shapes(*(v.shape for v in arrays if isinstance(v, np.ndarray)))

    def take(self, places: np.ndarray, shape: tuple[int, ...]) -> Self:
        """The cases at these flat `places`, among all the cases of that `shape`."""

        def part(value: Num) -> Num:
            if isinstance(value, Curve):
                return replace(value, row=part(value.row))
            if not isinstance(value, np.ndarray) or not value.ndim:
                return value
            return (value if value.shape == shape else np.broadcast_to(value, shape)).take(places)

        return self.but(**{name: part(value) for name, value in vars(self).items()})

    def but(self, **values: Num) -> Self:
        """A copy with other values, which have been checked already."""
        other = copy.copy(self)
        vars(other).update(values)
        return other


class Note(NamedTuple):
    """What the working says of a value that is tested, or that is not checked."""

    text: str
    code: StepCode


@dataclass(frozen=True)
class SpanSheet(PerCase):
    """Weight, stiffness and design resistances, per mm of width and all positive.

    Names that end in `_up` are for uplift, when the span hogs and the support sags. `M0`, `R0` and
    `epsilon` give the limit M/M0 + (F/R0)^ε at an internal support. What a case does not need may
    be left out. From a profile, `I_pos` and `I_neg` are curves over M/I, and `R_int` over β_v.
    `V` is the resistance to vertical shear. An infinite resistance sets no limit.
    """

    g: Num = None
    I_pos: Num = None
    I_neg: Num = None
    M_span: Num = None
    R_end: Num = None
    M_support: Num = None
    R_int: Num = None
    V: Num = None
    M0: Num = None
    R0: Num = None
    epsilon: Num = None
    M_span_up: Num = None
    M_support_up: Num = None
    V_up: Num = None
    R_end_up: Num = None
    R_int_up: Num = None
    _E: Num = field(default=None, kw_only=True, repr=False)
    """The modulus with which a profile's values were calculated."""
    _notes: Mapping[str, Note] = field(
        default_factory=dict, kw_only=True, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in VALUES:
            value = getattr(self, name)
            if value is None or isinstance(value, Curve):
                continue
            value = np.asarray(value, dtype=float)
            if name == "g":
                ok, allowed = (value >= 0) & (value < np.inf), "0 or more"
            elif name == "epsilon":
                ok, allowed = (value >= 1) & (value <= 3), "from 1 to 3"
            else:
                ok, allowed = value > 0, "above 0"
            cause = Cause(Refusal.IMPLAUSIBLE, name)
            require(ok, f"{name} is {{got:g}}; it must be {allowed}", cause, got=value)

    def lacks(self, n_spans: int, direction: str, pattern: bool) -> list[str]:
        """The names of the values that a case needs and that are not given."""
        names = needed(n_spans, direction, pattern)
        if n_spans > 1 and any(v is not None for v in (self.M0, self.R0, self.epsilon)):
            names += ["M0", "R0"]
        return [name for name in names if getattr(self, name) is None]

    def record(self, continuous: bool) -> None:
        """Put the values into the working; those of internal supports only if there are any."""
        for name, (unit, meaning) in _SHOWN.items():
            value = getattr(self, name) if continuous or name not in _INTERNAL else None
            if isinstance(value, Curve):
                value = value.at(0.0) if name == "R_int" else None
                meaning += ", for β_v up to 0.2"
            if value is not None:
                shown = "not checked" if np.isinf(value).all() else value
                self.record_value(name, name, shown, unit, meaning)

    def record_value(
        self, name: str, symbol: str, shown: Num, unit: str, meaning: str = ""
    ) -> None:
        """Put one value into the working, with its note if it has one, and else its `meaning`."""
        text, code = self._notes.get(name, (meaning or _SHOWN[name][1], StepCode.VALUE))
        calculated = self._E is not None and name not in self._notes and name[0] in _FOUND_BY
        how = f"as {_FOUND_BY[name[0]]}" if calculated else "given"
        step(symbol, shown, unit, text, code=code, how="" if isinstance(shown, str) else how)


VALUES = tuple(value.name for value in fields(SpanSheet) if value.name[0] != "_")


def needed(n_spans: int, direction: str, pattern: bool) -> list[str]:
    """The values that a case needs. Under uplift the sheet must also carry its own weight."""
    continuous, up = n_spans > 1, direction == "up"
    return (
        ["g", "I_pos", "M_span", "R_end", "V"]
        + ["M_support", "R_int"] * continuous
        + ["I_neg"] * (up or (pattern and continuous))
        + ["M_span_up"] * up
        + ["M_support_up"] * (up and continuous)
    )


def used_if_declared(n_spans: int, direction: str, pattern: bool) -> list[str]:
    """The values that a case takes into account where tests give them."""
    continuous, up = n_spans > 1, direction == "up"
    lifts = up or (pattern and continuous)
    return (
        ["M0", "R0", "epsilon"] * continuous
        + ["V_up"] * up
        + ["R_end_up"] * lifts
        + ["R_int_up"] * (lifts and continuous)
    )


_INTERNAL = ("M_support", "M_support_up", "R_int", "R_int_up", "M0", "R0", "epsilon")
_FOUND_BY = {"g": "SECTION_PROP", "M": "MCRD_EFF", "R": "DECK_RWRD", "V": "VBRD"}
"""By a value's first letter, the function whose working shows how a profile's is calculated."""
_SHOWN = {
    "g": ("kN/m²", "Weight of the sheet"),
    "I_pos": ("cm⁴/m", "Second moment of area of a sagging span"),
    "I_neg": ("cm⁴/m", "Second moment of area of a hogging span"),
    "M_span": ("kNm/m", "Design resistance of a span in sagging"),
    "M_span_up": ("kNm/m", "Design resistance of a span in hogging"),
    "M_support": ("kNm/m", "Design resistance at an internal support in hogging"),
    "M_support_up": ("kNm/m", "Design resistance at an internal support in sagging"),
    "R_end": ("kN/m", "Design resistance to bearing on an end support"),
    "R_int": ("kN/m", "Design resistance to bearing on an internal support"),
    "R_end_up": ("kN/m", "Design resistance to lifting off an end support"),
    "R_int_up": ("kN/m", "Design resistance to lifting off an internal support"),
    "V": ("kN/m", "Design resistance to vertical shear"),
    "V_up": ("kN/m", "Design resistance to vertical shear under uplift"),
    "M0": ("kNm/m", "The limit of moment with reaction, at F = 0"),
    "R0": ("kN/m", "The same limit at M = 0"),
    "epsilon": ("", "The exponent of F/R0 in that limit"),
}
