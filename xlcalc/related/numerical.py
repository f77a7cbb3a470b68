"""What the methods on finite strips share: single cases, the choice of the mesh, and limits."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

import numpy as np

from xlcalc import strips
from xlcalc.errors import Cause, OutOfRange, Refusal
from xlcalc.rules import our_rule
from xlcalc.section import Profile
from xlcalc.working import Num, StepCode, numbers, silent, step, within

_Solution = TypeVar("_Solution")
_TESTS = "related/test_numerical.py::"
_CHANGE = 0.01
_FINENESS = (2, 4)


def each_case(one: Callable[..., float], *values: Num) -> Num:
    """Apply a function of single numbers to arrays of cases. A refusal marks its own cases."""
    arrays = np.broadcast_arrays(*numbers(*values))
    results = np.empty(arrays[0].shape)
    refusals: dict[tuple[int, ...], OutOfRange] = {}
    for case in np.ndindex(results.shape):
        try:
            results[case] = one(*(float(array[case]) for array in arrays))
        except OutOfRange as error:
            refusals[case] = error
    if not refusals:
        return results[()]
    first, where = next(iter(refusals.values())), np.zeros(results.shape, bool)
    for case, refusal in refusals.items():
        where[case] = refusal.cause == first.cause
    raise first.but(where=where)


class Measured(NamedTuple):
    """The results by which a mesh is judged. One below `floor` is judged as if it were that."""

    results: Num
    floor: Num = 0.0


@contextmanager
def _rounding_refused() -> Iterator[None]:
    """These models are never mechanisms, so one that seems to be has lost its figures."""
    try:
        yield
    except strips.Mechanism:
        message = "the span is too long for the smallest parts of this section to be solved"
        raise OutOfRange(message, cause=Cause(Refusal.RANGE, "mesh")) from None


@our_rule("The papers state no mesh", test=_TESTS + "test_the_mesh_is_halved_until_it_settles")
def our_mesh(
    solve: Callable[[int], _Solution], measure: Callable[[_Solution], Measured]
) -> _Solution:
    """The mesh is halved and the harmonics are doubled until that changes the result by at most
    1%, and the finer result is used. A case that needs more than two halvings is refused."""
    with silent(), _rounding_refused():
        coarse = measure(solve(1)).results
        for fineness in _FINENESS:
            fine, floor = measure(solution := solve(fineness))
            scale = np.maximum(np.maximum(np.abs(fine), floor), 1e-300)
            change, coarse = float(np.max(np.abs(fine - coarse) / scale)), fine
            if change <= _CHANGE:
                break
        else:
            raise OutOfRange(
                f"the result does not settle: the finest mesh still changes it by {change:.1%}, "
                f"and the limit is {_CHANGE:.0%}",
                cause=Cause(Refusal.RANGE, "mesh"),
            )
    note = "the change in the result when the mesh was last halved"
    within("Delta_mesh", change, None, _CHANGE, "%", note, our_mesh)
    return solution


@our_rule("Both methods are linear", test=_TESTS + "test_a_large_deflection_is_refused")
def our_small_deflection(w: float, span: float) -> None:
    """Folded plates and prism-strip hold up to a deflection of span/20."""
    note = "span/20, for small deflections"
    within("deflection", w, None, span / 20, "mm", note, our_small_deflection)


def edge_stresses(mesh: strips.Mesh, a: float, displacements: np.ndarray) -> np.ndarray:
    """The stress along the span at the two edges of each strip, tension positive.

    A strip's stress across is best at its middle, so Poisson's share is taken from there.
    """
    found = strips.stresses(mesh, a, displacements)
    error = mesh.nu[:, None] * (found.across - found.across.mean(1, keepdims=True))
    return np.asarray(found.along - error)


def record_count(symbol: str, count: int, note: str) -> None:
    """Put the size of a model into the working."""
    step(symbol, float(count), "", note, how="counted")


def warn_of_embossments(profile: Profile) -> None:
    """Say in the working that a profile's embossments are left out."""
    if profile.embossments:
        note = "The sheet is taken as plain, which makes it a little too stiff"
        step("embossments", "left out", "", note, code=StepCode.WARNING)
