"""How a step's formula is printed, in symbols and with its numbers."""

import math

import numpy as np
import pytest

from tests.support.working import calculate
from xlcalc.formulas import NOT_SHOWN, written
from xlcalc.working import recording, step


def printed(value, unit, formula, **values):
    with recording() as steps:
        step("x", value, unit, "", formula=formula, **values)
    return tuple(written(steps[0]))


def test_a_formula_in_n_and_mm_gets_the_power_of_ten_of_its_unit():
    values = {"W_eff": 18.3, "f_yb": 320, "gamma_M0": 1.0}
    assert printed(5856, "kNm/m", "W_eff*f_yb/gamma_M0", **values) == (
        "Weff·fyb/γM0",
        "(18.3 × 320/1) × 10⁻³",
    )


def test_values_may_be_printed_in_units_of_their_own():
    both = printed(1687.5, "kNm/m", "q*L^2/8", q=(0.0015, "kN/m²"), L=(3000, "m"))
    assert both == ("q·L²/8", "1.5 × 3²/8")


@pytest.mark.parametrize(
    ("formula", "value", "numbers"),
    [
        ("a - (b - c)", 7, "2 − ((−1) − 4)"),
        ("a/(b*c)", -0.5, "2/((−1) × 4)"),
        ("a/b*c", -8, "(2/(−1)) × 4"),
        ("b^2 - a^-1", 0.5, "(−1)² − 2⁻¹"),
        ("-a^2", -4, "−2²"),
        ("(a^2)^3", 64, "(2²)³"),
        ("(a*c)^(1/3)", 2, "(2 × 4)^(1/3)"),
        ("min(abs(b), sqrt(c))", 1, "min(|(−1)|; √(4))"),
        ("abs(abs(b) - abs(c))", 3, "||(−1)| − |4||"),
        ("sin(15*a)*pi", math.pi / 2, "sin((15 × 2)°) × π"),
        ("atan(a/2)", 45, "atan(2/2)"),
        ("a/2.5e8", 8e-9, "2/(2.5×10⁸)"),
    ],
)
def test_brackets_and_signs_are_those_that_a_calculator_needs(formula, value, numbers):
    assert printed(value, "", formula, a=2, b=-1, c=4)[1] == numbers
    assert calculate(numbers) == [pytest.approx(value)]


def test_only_the_branch_taken_is_printed_with_its_condition():
    formula = "1 if x <= 0.65 else 0.66/x if x >= 1.38 else 1.47 - 0.723*x"
    assert printed(0.33, "", formula, x=2) == ("0.66/x [for x > 0.65 and x ≥ 1.38]", "0.66/2")
    assert printed(3, "", "x + (1 if wide else 0)", x=2, wide=True) == ("x + 1", "2 + 1")


def test_a_small_difference_gets_the_digits_that_it_needs():
    a, b = 1.23456789, 1.23446789
    assert printed(a + b, "", "a + b", a=a, b=b)[1] == "1.2346 + 1.2345"
    a, b = 1.23456789, 1.23441234
    assert printed(a - b, "", "a - b", a=a, b=b)[1] == "1.23456789 − 1.23441234"


def test_a_sum_is_one_symbol_and_all_of_its_terms():
    assert printed(12, "", "2*sum(A_i)", A_i=[1, 2, 3]) == ("2·ΣAi", "2 × (1 + 2 + 3)")
    assert printed(150, "", "sum(A_i)", A_i=[1.5] * 100) == ("ΣAi", ""), "too long for a cell"


def test_several_cases_are_listed():
    x = np.array([1.0, 3.0])
    assert printed(2 * x, "", "k*x", k=2, x=x) == ("k·x", "2 × 1; 2 × 3")


def test_a_formula_that_misses_the_value_is_never_printed():
    assert printed(4.01, "", "2*a", a=2) == (NOT_SHOWN, "")
    assert printed(1, "", "1/a", a=0) == (NOT_SHOWN, "")


def test_words_stand_for_a_formula_or_follow_it():
    assert printed(1, "", "", how="from Table 6.1") == ("from Table 6.1", "")
    assert printed(2, "", "a", how="at the support", a=2) == ("a [at the support]", "2")
