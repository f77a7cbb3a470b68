"""The working of each evaluation: its lines give their values, and fit the released workbook."""

import numpy as np
import pytest

from tests.support.working import check_working
from udfs.functions.lab_arguments import CATEGORY, column
from udfs.registry import FUNCTIONS

SPANS = column(*[1.0] * 6, *[0.5] * 6)
LOADS = np.r_[60:66, 100:106].astype(float)
# Tests 1 and 7 are brittle.
SLABS = column(*LOADS), column(59, *[40] * 5, 99, *[70] * 5), 900, 100, 10, SPANS
SERIES = column(*np.linspace(4.5, 5.5, 20)), column(*np.linspace(300, 360, 20)), 0.73, 320, 0.71
THICKNESSES = column(*[0.75, 1.0] * 6)


@pytest.mark.parametrize("name", [n for n, f in FUNCTIONS.items() if f.category == CATEGORY])
def test_every_step_of_the_example_has_a_formula_or_words(name):
    check_working(name, *FUNCTIONS[name].example.args)


@pytest.mark.parametrize(
    ("name", "args", "height"),
    [
        ("TEST_MK", (*SLABS, "m", "groups"), 57),
        ("TEST_MK", (*SLABS, "m", "fractile"), 57),
        ("CRISINEL_FIT", (3, column(*LOADS / 2), 900, 100, SPANS, 10, 30, THICKNESSES), 28),
        ("TEST_RD", (*SERIES, "local buckling"), 60),
        ("TEST_RHO", (1892, 573), 5),
        ("TEST_PROOF_STRESS", FUNCTIONS["TEST_PROOF_STRESS"].example.args, 13),
    ],
)
def test_a_full_data_sheet_fits_the_arrays_of_the_released_workbook(name, args, height):
    assert check_working(name, *args)[0][3] != "refused"
    assert len(FUNCTIONS["XLCALC_EXPLAIN"](name, *args)) <= height


@pytest.mark.parametrize(
    ("results", "numbers"), [((5.0,), "0.9 × 0.7 × 5"), ((4.8, 5.2), "0.7 × 5")]
)
def test_few_tests_show_their_reductions(results, numbers):
    rows = check_working("TEST_RK", column(*results), 320, 0.71, 320, 0.71, "instability")
    assert rows[-1][2] == numbers


def test_a_series_is_marked_for_the_exponent_that_has_no_row_of_its_own():
    rows = check_working("TEST_RK", *SERIES)
    assert {row[6] for row in rows if row[0].startswith("μR")} == {"unconfirmed"}
