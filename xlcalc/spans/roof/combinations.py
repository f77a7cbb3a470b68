"""The combinations of a job's load cases (EN 1990), and the arrangements of its imposed load."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from xlcalc.rules import our_rule, recalled, rule
from xlcalc.sources import STAU
from xlcalc.spans.roof.job import CASES, Factors

_CHOICES = 10
"""The imposed load has at most 2 to this power arrangements at a support."""
_TESTS = "spans/test_roof_peer.py::"


class Combination(NamedTuple):
    """The factor on the weight and the dead load, then each variable case with its factor."""

    permanent: float
    variable: tuple[tuple[str, float], ...]

    def text(self, loaded: str = "") -> str:
        """As it is printed. `loaded` says where the imposed load stands."""
        terms = (("dead", self.permanent), *self.variable)
        where = f" on {loaded}" if loaded else ""
        return " + ".join(
            f"{round(factor, 4)} {case.replace('_', ' ')}" + (where if case == "imposed" else "")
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
    "Far spans act on a support in one proportion, so its forces are largest with alternate ones "
    "loaded. Only β_v can make another arrangement of them a little worse",
    test=_TESTS + "test_the_far_spans_alternate_and_miss_next_to_nothing",
)
def our_far_bays(supports: np.ndarray, bays: int) -> np.ndarray:
    """At a support, the imposed load takes every arrangement of up to 10 spans and overhangs. Of
    more, the nearest take every arrangement, and those beyond are loaded alternately, either way.

    `supports` has the number of bays to the left of each. Gives whether a bay is loaded, by
    arrangement, support and bay.
    """
    choices = min(bays, _CHOICES)
    chosen = (np.arange(2**choices)[:, None] >> np.arange(choices) & 1).astype(bool)

    def side(bays: int, own: np.ndarray) -> np.ndarray:
        """From the support outward. The bays beyond the last choice alternate with it."""
        distance, last = np.arange(bays), own.shape[1] - 1
        loaded: np.ndarray = own[:, np.minimum(distance, last)]
        return loaded ^ (np.maximum(distance - last, 0) % 2 == 1)

    found = []
    for before in supports.tolist():
        # A side leaves to the other the choices that it does not need.
        on_left = min(before, max(choices // 2, choices - (bays - before)))
        left, right = side(before, chosen[:, :on_left]), side(bays - before, chosen[:, on_left:])
        found.append(np.hstack([left[:, ::-1], right]))
    return np.stack(found, axis=1)
