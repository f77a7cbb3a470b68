"""The combinations of a job's load cases (EN 1990), and the arrangements of its imposed load."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from xlcalc.rules import our_rule, recalled, rule
from xlcalc.sources import STAU
from xlcalc.spans.roof.job import CASES, Factors

_TESTS = "spans/test_roof_peer.py::"


class Combination(NamedTuple):
    """The factor on the weight and the dead load, then each variable case with its factor."""

    permanent: float
    variable: tuple[tuple[str, float], ...]

    def text(self, loaded: str = "") -> str:
        """As it is printed. `loaded` says where the imposed load stands."""
        terms = (("dead", self.permanent), *self.variable)
        return " + ".join(
            f"{factor:.4g} {case}" + (f" on {loaded}" if case == "imposed" and loaded else "")
            for case, factor in terms
            if case != "imposed" or loaded != NOWHERE
        )


NOWHERE = "no span"


def _variable(
    cases: Sequence[str], factors: Factors, gamma_Q: float
) -> Iterator[tuple[tuple[str, float], ...]]:
    """Every choice of one case or none from each action, with each of the chosen leading."""
    options = [
        [None, *(case for case in own if case in cases)]
        for action, own in CASES.items()
        if action != "dead"
    ]
    yield ()
    for choice in product(*options):
        present = [case for case in choice if case]
        for leader in present:
            others = [(case, gamma_Q * factors.psi0(case)) for case in present if case != leader]
            yield (leader, gamma_Q), *((case, factor) for case, factor in others if factor)


def _distinct(found: Iterator[Combination]) -> list[Combination]:
    first: dict[tuple[float, frozenset[tuple[str, float]]], Combination] = {}
    for combination in found:
        first.setdefault((combination.permanent, frozenset(combination.variable)), combination)
    return list(first.values())


@rule(
    "EN 1990 (6.10)",
    recalled(STAU, remark="its two-span roof comes out with ψ0 = 1"),
    test=_TESTS + "test_seeded_jobs_agree_with_pycba",
)
def design_combinations(cases: Sequence[str], factors: Factors) -> list[Combination]:
    """For strength, γG·G + γQ·Q_1 + Σ γQ·ψ0·Q_i. Each variable action leads in turn, each of the
    others is there or left out, and all dead load takes either γG or γG,inf."""
    return _distinct(
        Combination(permanent, variable)
        for permanent in (factors.gamma_G, factors.gamma_G_inf)
        for variable in _variable(cases, factors, factors.gamma_Q)
    )


@rule("EN 1990 (6.14b)", recalled(), test=_TESTS + "test_seeded_jobs_agree_with_pycba")
def characteristic_combinations(cases: Sequence[str], factors: Factors) -> list[Combination]:
    """For deflection, G + Q_1 + Σ ψ0·Q_i, with each variable action leading in turn, and each of
    the others there or left out."""
    return _distinct(Combination(1.0, variable) for variable in _variable(cases, factors, 1.0))


@our_rule(
    "Those bays act on the support in one proportion, so they are worst all on or all off",
    test=_TESTS + "test_grouping_the_far_spans_misses_no_arrangement",
)
def our_far_bays(supports: np.ndarray, bays: int) -> np.ndarray:
    """At a support, the imposed load takes every arrangement of the two nearest spans on each
    side. The spans beyond are loaded alternately, either way, or all or none.

    `supports` has the number of bays to the left of each. Gives whether a bay is loaded, by
    arrangement, support and bay.
    """
    offset = np.arange(bays) - supports[:, None]
    distance = np.where(offset < 0, -offset - 1, offset)
    group = np.where(distance < 2, distance, 2 + distance % 2) + 4 * (offset < 0)
    group = np.array([np.unique(row, return_inverse=True)[1] for row in group])
    return (np.arange(2 ** (group.max() + 1))[:, None, None] >> group & 1).astype(bool)
