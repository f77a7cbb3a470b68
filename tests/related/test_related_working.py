"""What holds for every research method, as a cell calls it."""

import pytest

from tests.support.working import check_working
from udfs.functions.related import CATEGORY
from udfs.registry import FUNCTIONS

RELATED = [name for name, f in FUNCTIONS.items() if f.category == CATEGORY]


@pytest.mark.parametrize("name", RELATED)
def test_the_working_ends_with_the_result(name):
    f = FUNCTIONS[name]
    *_, last = FUNCTIONS["XLCALC_EXPLAIN"](name, *f.example.args)
    assert last[1:3] == [pytest.approx(f.example.expected, rel=f.example.tolerance), f.unit]


@pytest.mark.parametrize("name", RELATED)
def test_the_help_says_that_it_is_no_eurocode_rule(name):
    assert "not a Eurocode rule" in FUNCTIONS[name].help


ROOF = (4, 88, 3.5, 5.8, 11, 4.5, 0)
FLAT = (4, 88, 3.5, 5.8, 0, 4.5, 0)
COLUMN = (152, 152, 50.8, 12.7, 1.83, 361, 43.4)
WALL = (1, 4, 1083, 85, 0.42, 8, 1.2)
# A function, the height of its working in the released workbook, and cases for its other branches.
BRANCHES = [
    ("TUBE_NRK", 29, [(331, 10.1, 15, 390, 30.4, "hot"), (331, 9.2, 0, 390, 30.4)]),
    ("CHANNEL_COLUMN_NU", 33, [(*COLUMN, 0), (*COLUMN, 20), (*COLUMN, 200)]),
    ("UNWELDED_PTEST", 19, [("stud", 8, "CF46", 68_000, 40, "pumice")]),
    ("SANDWICH_DEFLECTION", 31, [(1, 20, *ROOF), (1, 20, *FLAT), (0, 0, *ROOF)]),
    ("SANDWICH_FACE_STRESS", 40,
     [(0.3, 40, *ROOF, 1, 31, 9, "tension"), (-1, 40, *FLAT, 2, 0, 0), (1, 0, *FLAT, 2, 0, 0)]),
    ("SANDWICH_CORE_SHEAR", 31, [(1, 40, *ROOF), (1, 40, *FLAT)]),
    ("SANDWICH_NCR", 24, [FLAT]),
    ("SANDWICH_GKV", 13, []),
    ("SANDWICH_VERTICAL_M", 29, [(1, 6, 1083, 85, 1, 1.2, 3.6, 1.1, 1)]),
    ("SANDWICH_VERTICAL_V", 28, [(1, 6, 1083, 85, 1, 1.2, 5.5, 4.4, 4)]),
    ("SANDWICH_HORIZONTAL_M", 34, [(*WALL, "below", 1, 147)]),
    ("SANDWICH_HORIZONTAL_V", 34, [(*WALL, "above", 5)]),
    ("SANDWICH_HORIZONTAL_DEFLECTION", 33, [(*WALL, "above", 1)]),
    ("WRINKLING_FLAT", 12, [(100, 320)]),
    ("WRINKLING_PROFILED", 15, []),
    ("FACADE_DEFLECTION", 29, [(0.1, 1, 4, 1, 70_000, 20, 5), (0.1, 1, 4, 1, 70_000, 0.5)]),
    ("FACADE_TENSION", 29, [(1, 1, 4, 1, 70_000, 1e7, 0.5)]),
    ("FACADE_STRESS", 28, [(0, 1, 4, 4, 70_000, 20)]),
    ("FACADE_DEFLECTION_4SIDES", 24, [(0.8, 2, 1, 4, 1, 70_000)]),
    ("ROOF_UPLIFT", 13, [(1.2, 0.8, 0.4)]),
    ("ROOF_FASTENER_CAPACITY", 12, [(1.2, 0.8, 0.4)]),
]  # fmt: skip


@pytest.mark.parametrize(("name", "height", "cases"), BRANCHES)
def test_every_line_gives_its_value_and_fits_the_released_workbook(name, height, cases):
    for args in (FUNCTIONS[name].example.args, *cases):
        assert check_working(name, *args)[0][3] != "refused"
        assert len(FUNCTIONS["XLCALC_EXPLAIN"](name, *args)) <= height


def test_a_stress_that_peaks_away_from_midspan_is_worked_there():
    rows = check_working("SANDWICH_FACE_STRESS", 0.3, 40, *ROOF, 1, 31, 9, "tension")
    found = {row[0]: row for row in rows}
    assert 0 < found["x"][3] < 2
    assert found["σ"][3] > max(found["σout"][3], 0)
    assert "Mc,x" in found["σ"][1]


@pytest.mark.parametrize(("t", "standing"), [(4.5, ""), (10.1, "ours")])
def test_a_tubes_wall_is_marked_only_where_our_limit_holds_its_factor(t, standing):
    rows = check_working("TUBE_NRK", 331, t, 1.5 * t, 372, 30.4)
    assert {row[0]: row[6] for row in rows}["NVb"] == standing
