"""The distinct sections among many cases, so that each is calculated once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeAlias

import numpy as np

from xlcalc.errors import OutOfRange, XlcalcError
from xlcalc.section import Profile
from xlcalc.section.memo import remember
from xlcalc.working import Num, numbers, silent


class Section(NamedTuple):
    """Everything besides the profile on which a sheet's resistances and stiffness depend."""

    t: Num
    fyb: Num
    s_s: Num
    gamma_M0: Num
    gamma_M1: Num
    E: Num


Compute: TypeAlias = Callable[[Profile, str, Section], Num]
"""Takes the profile, a word, and a column of sections; gives a row for each."""

_AT_ONCE = 64  # Bounds the memory of the curves' calculation.
_KEPT = 8192  # A catalogue asks for each twice: when it is read, and for its tables.


@remember(_KEPT)
def _known(profile: Profile, steel: tuple[float, ...]) -> dict[tuple[object, ...], np.ndarray]:
    """The rows calculated so far for one section on any support, which its callers fill in."""
    return {}


@remember(4, fewest=1)
def _distinct(*values: Num) -> tuple[np.ndarray, Num]:
    """A row for each distinct section, and for each case the number of its row."""
    shape = np.broadcast_shapes(*map(np.shape, values))
    row = np.zeros(shape, dtype=int).ravel()
    first = np.arange(min(row.size, 1))
    for value in values:
        if np.ndim(value):
            kinds, kind = np.unique(np.broadcast_to(value, shape).ravel(), return_inverse=True)
            _, first, row = np.unique(row * len(kinds) + kind, True, True)
    sections = np.column_stack([np.broadcast_to(v, shape).flat[first] for v in values])
    return sections, row.reshape(shape)[()]


class Sections:
    """The `distinct` sections of some cases. `row` says which of them each case has."""

    def __init__(self, profile: Profile, cases: Section) -> None:
        self.profile = profile
        self.sections, self.row = _distinct(*numbers(*cases))
        self.distinct = Section._make(self.sections.T)
        with silent():  # These rows are never part of the working, so they can always be reused.
            self.known = [
                _known(profile, (t, fyb, *rest)) for t, fyb, _, *rest in self.sections.tolist()
            ]

    def table(
        self, compute: Compute, word: str, chosen: np.ndarray, by_width: bool = True
    ) -> np.ndarray:
        """A row for each of the chosen sections, calculating only those not yet known.

        Unless the rows go `by_width`, sections that differ only in s_s share one.
        """
        keys = [(compute, word, s_s * by_width) for s_s in self.distinct.s_s.tolist()]
        unknown = (i for i in chosen if keys[i] not in self.known[i])
        missing = list({(id(self.known[i]), keys[i]): i for i in unknown}.values())
        for start in range(0, len(missing), _AT_ONCE):
            some = np.array(missing[start : start + _AT_ONCE])
            with self.refusing(some, by_width), silent():
                rows = compute(self.profile, word, Section._make(self.sections[some].T[..., None]))
            for i, row in zip(some, rows, strict=True):
                self.known[i][keys[i]] = row.copy()
        return np.array([self.known[i][keys[i]] for i in chosen])

    @contextmanager
    def refusing(self, some: np.ndarray, by_width: bool = True) -> Iterator[None]:
        """Turn a refusal among the sections `some` into one of the cases that have them."""
        try:
            yield
        except OutOfRange as error:
            where: Num = np.asarray(error.where)
            where = where.reshape(len(where), -1).any(axis=1) if where.ndim else where
            refused = some[np.broadcast_to(where, some.shape)]
            if not by_width:
                steels = {id(self.known[i]) for i in refused}
                refused = np.flatnonzero([id(known) in steels for known in self.known])
            raise error.but(where=np.isin(self.row, refused)) from None

    def refused_by(self, error: XlcalcError) -> np.ndarray:
        """For each section, whether the error refuses its cases."""
        where = np.broadcast_to(error.where, np.shape(self.row))
        return np.isin(np.arange(len(self.sections)), np.asarray(self.row)[where])
