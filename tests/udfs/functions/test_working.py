"""XLCALC_WORKING: its rows, and that every printed line gives its value on a calculator."""

import random

import pytest

from tests.support.working import check_working
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import CURVED_SHEET, DEEP_DECK, PCB_60, ROOF_DECK

EXPLAIN, WORKING = FUNCTIONS["XLCALC_EXPLAIN"], FUNCTIONS["XLCALC_WORKING"]
NAMES = [name for name, f in FUNCTIONS.items() if not f.variadic]


@pytest.mark.parametrize("name", NAMES)
def test_every_line_of_the_example_gives_its_value(name):
    args = FUNCTIONS[name].example.args
    rows = check_working(name, *args)
    explained = EXPLAIN(name, *args)
    assert [row[3:5] for row in rows[: len(explained)]] == [row[1:3] for row in explained]


@pytest.mark.parametrize("name", NAMES)
def test_every_line_gives_its_value_with_other_numbers(name):
    vary = random.Random(name).uniform
    for _ in range(2):
        args = [
            arg * vary(0.85, 1.25) if type(arg) in (int, float) and arg not in (1, 2, 3) else arg
            for arg in FUNCTIONS[name].example.args
        ]
        check_working(name, *args)


def called(name, **given):
    """The function's example, with some arguments changed."""
    function = FUNCTIONS[name]
    args = dict(zip((arg.name for arg in function.args), function.example.args, strict=False))
    assert given.keys() <= {arg.name for arg in function.args}
    return name, *((args | given).get(arg.name) for arg in function.args)


BRANCHES = [
    *(("VBRD", ROOF_DECK, t, 320) for t in (0.45, 0.6, 1.5)),
    ("VBRD", DEEP_DECK, 0.75, 350),
    *(("DECK_RWRD", DEEP_DECK, 1.0, 320, 2, 240, beta_v) for beta_v in (0, 0.25, 0.5)),
    ("RWRD", 0.71, 320, 0, 72, 207),
    ("CORE_THICKNESS", 0.75, 0.04, 8),
    ("MCRD_EFF", [*ROOF_DECK, ["plastic", True]], 2, 235),
    *(("ARCH_SIGMA_CD", alpha, 350) for alpha in (0.2, 1, 2.5)),
    called("ARCH_INTERACTION", N_Ed=45),
    ("ARCH_CHECK_DECLARED", CURVED_SHEET, 4, 0.342, 1.5),
    ("ARCH_MAX_LOAD", PCB_60, 0.75, 320, 8, 1),
]


@pytest.mark.parametrize("call", BRANCHES, ids=lambda call: call[0])
def test_the_other_branches_of_resistances_and_arches(call):
    head = check_working(*call)[0]
    assert head[3] != "refused", head[5]


def test_the_columns_of_a_step_and_of_an_input():
    rows = WORKING("CURVED_MCRD", 6.57)
    assert rows[1][:5] == ["Mflat", "", "", 6.57, "kNm/m"]
    assert rows[2][1:5] == ["0.9·Mflat", "0.9 × 6.57", pytest.approx(5.913), "kNm/m"]
    assert [row[6] for row in rows] == ["", "", ""]


def test_a_refusal_is_in_the_first_row():
    head = WORKING("RHO_EMBOSS", 0.5, 2.2)[0]
    assert head == ["RHO_EMBOSS", "", "", "refused", "", EXPLAIN("RHO_EMBOSS", 0.5, 2.2)[0][3], ""]
