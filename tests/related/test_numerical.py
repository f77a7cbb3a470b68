import numpy as np
import pytest

from xlcalc import OutOfRange
from xlcalc.related.numerical import Measured, each_case, our_mesh, our_small_deflection
from xlcalc.strips import Mechanism
from xlcalc.working import within


@pytest.mark.parametrize(("error", "chosen"), [(0.01, 2), (0.04, 4)])
def test_the_mesh_is_halved_until_it_settles(error, chosen):
    assert our_mesh(lambda n: n, lambda n: Measured(1 + error / n**2)) == chosen


def test_a_result_that_does_not_settle_is_refused():
    with pytest.raises(OutOfRange, match=r"still changes it by 12\.5%"):
        our_mesh(lambda n: n, lambda n: Measured(12 + n))


def test_equations_that_rounding_has_spoilt_are_refused():
    def solve(fineness):
        raise Mechanism

    with pytest.raises(OutOfRange, match="span is too long"):
        our_mesh(solve, Measured)


def test_a_tiny_result_is_judged_by_its_floor():
    assert our_mesh(lambda n: n, lambda n: Measured(1e-3 / n, floor=1)) == 2


def test_a_large_deflection_is_refused():
    our_small_deflection(150, 3000)
    with pytest.raises(OutOfRange, match="at most 150 mm"):
        our_small_deflection(151, 3000)


def test_a_refusal_marks_the_cases_with_its_own_cause():
    def product(a, b):
        within("a", a, 0)
        within("b", b, 0)
        return a * b

    assert each_case(product, [[1], [2]], [3, 4]).tolist() == [[3, 4], [6, 8]]
    with pytest.raises(OutOfRange, match="a is -1") as refusal:
        each_case(product, np.array([1, -1, 1, -2]), np.array([1, 1, -1, 1]))
    assert refusal.value.where.tolist() == [False, True, False, True]
