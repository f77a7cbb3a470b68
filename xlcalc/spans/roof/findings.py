"""What the checks of a job find, and the verdict that is drawn from it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlcalc.errors import Cause, InputError, Refusal, XlcalcError
from xlcalc.spans.checks import CHECKS
from xlcalc.spans.roof.sheets import RoofSheets
from xlcalc.working import Num

FASTENERS = "fasteners"
JOB_CHECKS = (*CHECKS, FASTENERS)
"""The checks of the load tables, then that of the screws."""


class Ratio(NamedTuple):
    """An effect and its resistance, or its limit.

    `names` are those of the sheet's values for an effect in its usual sense, and for one that is
    `reversed`, as it is by uplift.
    """

    Ed: Num
    Rd: Num
    unit: str
    names: tuple[str, str] = ("", "")
    reversed: Num = False

    @property
    def name(self) -> str:
        """That of the sheet's value, for a single effect."""
        return self.names[bool(self.reversed)]


@dataclass(frozen=True)
class Finding:
    """One check of some places. Arrays are by combination, place and sheet, or broadcast to that.

    `part` has the bay or the support of each place, as its number in `parts`.
    """

    check: str
    u: np.ndarray
    ratios: tuple[Ratio, ...]
    """One, or the two of an interaction."""
    x: np.ndarray
    part: np.ndarray
    parts: Sequence[str]
    combination: Callable[[int, int], str]
    """Its text, for a row and a place."""
    refusals: Sequence[XlcalcError] = ()
    """Those of the values that it needs. Each marks its places and sheets."""
    more: Mapping[str, Num] = field(default_factory=dict)
    """Further values for the working."""


class Worst(NamedTuple):
    """The worst of a check, for one sheet."""

    check: str
    u: float
    ratios: tuple[Ratio, ...]
    place: str
    x: float
    combination: str
    more: Mapping[str, float]


def needing(sheets: RoofSheets, needs: Mapping[str, Num]) -> list[XlcalcError]:
    """The refusals of the named values, where a finding's mask says that they are needed."""
    found = []
    for name, needed in needs.items():
        for error in sheets.refusals.get(name, ()):
            where = np.any(needed, axis=0) & error.where
            if where.any():
                found.append(error.but(where=where))
    return found


class Verdict:
    """The findings of some sheets on one job. `unchecked` says why a check was not asked for."""

    def __init__(
        self, sheets: RoofSheets, findings: Sequence[Finding], unchecked: Mapping[str, str]
    ) -> None:
        self.sheets, self.findings, self.unchecked = sheets, findings, unchecked
        self.u = np.zeros((len(JOB_CHECKS), sheets.count))
        """Each check's largest utilisation, which means nothing where it is refused."""
        for finding in findings:
            row = self.u[JOB_CHECKS.index(finding.check)]
            np.maximum(row, finding.u.max(axis=(0, 1)), out=row)

    def refusals(self, check: str | None = None) -> Iterator[XlcalcError]:
        """What spoils a check, or any check. Each refusal marks its sheets."""
        count = self.sheets.count
        for error in self.sheets.refusals.get("g", ()):
            yield error.but(where=np.broadcast_to(error.where, count))
        for finding in self.findings:
            for error in finding.refusals if check in (None, finding.check) else ():
                where = np.broadcast_to(error.where, (len(finding.x), count)).any(axis=0)
                yield error.but(f"{finding.check} cannot be checked: {error}", where)

    def utilisation(self, check: str | None = None) -> np.ndarray:
        """That of the named check, or the largest. Raises the first refusal that spoils it."""
        if check and check in self.unchecked:
            message = f"{check}: not checked, since {self.unchecked[check]}"
            raise InputError(message, cause=Cause(Refusal.INPUT, check))
        for error in self.refusals(check):
            raise error
        u: np.ndarray = self.u.max(axis=0) if check is None else self.u[JOB_CHECKS.index(check)]
        return u

    def governing(self) -> np.ndarray:
        """The name of the check with the largest utilisation."""
        self.utilisation()
        names: np.ndarray = np.array(JOB_CHECKS)[self.u.argmax(axis=0)]
        return names

    def worst(self, check: str, part: str | None = None) -> Worst | None:
        """Where a check is worst for the first sheet, in one bay or support or in any."""
        found = (_worst(f, part) for f in self.findings if f.check == check)
        return max(filter(None, found), key=lambda worst: worst.u, default=None)

    def parts(self, check: str) -> dict[str, XlcalcError | None]:
        """The bays or supports that a check has, from the left, each with any refusal."""
        found: dict[str, XlcalcError | None] = {}
        places: dict[str, float] = {}
        for finding in (f for f in self.findings if f.check == check):
            for number in np.unique(finding.part):
                name, own = finding.parts[number], finding.part == number
                places[name], shape = finding.x[own].mean(), finding.u.shape[1:]
                errors = (e for e in finding.refusals if np.broadcast_to(e.where, shape)[own].any())
                found[name] = found.get(name) or next(errors, None)
        return {name: found[name] for name in sorted(found, key=places.__getitem__)}


def _worst(finding: Finding, part: str | None) -> Worst | None:
    u = finding.u[..., 0]
    if part is not None:
        u = u * (np.array(finding.parts)[finding.part] == part)
    if not u.max() > 0:
        return None
    # Of places that differ only by rounding, as on equal spans, the first is named.
    row, place = map(int, np.unravel_index((u >= u.max() * (1 - 1e-9)).argmax(), u.shape))

    def at(value: Num) -> float:
        return float(np.broadcast_to(value, finding.u.shape)[row, place, 0])

    return Worst(
        finding.check,
        float(u.max()),
        tuple(
            r._replace(Ed=at(r.Ed), Rd=at(r.Rd), reversed=at(r.reversed)) for r in finding.ratios
        ),
        finding.parts[finding.part[place]],
        float(finding.x[place]),
        finding.combination(row, place),
        {name: at(value) for name, value in finding.more.items()},
    )
