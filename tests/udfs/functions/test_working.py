"""XLCALC_WORKING: its rows, and that every printed line gives its value on a calculator."""

import pytest

from tests.support.working import check_working
from udfs.registry import FUNCTIONS

EXPLAIN, WORKING = FUNCTIONS["XLCALC_EXPLAIN"], FUNCTIONS["XLCALC_WORKING"]
NAMES = [name for name, f in FUNCTIONS.items() if not f.variadic]


@pytest.mark.parametrize("name", NAMES)
def test_every_line_of_the_example_gives_its_value(name):
    args = FUNCTIONS[name].example.args
    rows = check_working(name, *args, complete=False)
    explained = EXPLAIN(name, *args)
    assert [row[3:5] for row in rows[: len(explained)]] == [row[1:3] for row in explained]
