"""The working of the concreting stage, as a checker with beam tables and a calculator reads it."""

import re

import pytest

from tests.support.working import check_working
from udfs.functions.loads import DECLARED_DECK
from udfs.functions.profile import PCB_60
from udfs.registry import FUNCTIONS

RELEASED_ROWS = 74
"""The height of PROPS_NEEDED's working in the released slab workbooks, which look up u in it."""


def declared(*more):
    rows = [*PCB_60, ["for_t", 0.71], ["for_fyb", 320], *more]
    return [[*row, *[None] * (max(map(len, rows)) - len(row))] for row in rows]


def check(depth, span, n_spans, props=0, working_load="added", profile=PCB_60, s_s=60):
    options = n_spans, 26, s_s, *[None] * 6, props, working_load
    return check_working("CONCRETING_CHECK", profile, 0.71, 320, depth, span, *options)


def row(rows, words):
    return next(r for r in rows if re.search(words, r[5], re.IGNORECASE))


@pytest.mark.parametrize("working_load", ["added", "standard"])
@pytest.mark.parametrize(
    ("depth", "span", "n_spans", "props"),
    [(120, 2, 1, 0), (120, 4.5, 1, 0), (130, 4.2, 2, 0), (400, 5, 3, 2), (200, 3, 1, 1),
     (450, 8, 2, 4)],
)  # fmt: skip
def test_every_line_gives_its_value(depth, span, n_spans, props, working_load):
    check(depth, span, n_spans, props, working_load)


@pytest.mark.parametrize(
    "values",
    [[["M0", 4.6], ["R0", 41]], [["M0", 4.6], ["R0", 41], ["epsilon", 2]], [["V", 9]],
     DECLARED_DECK],
)  # fmt: skip
def test_every_line_gives_its_value_with_tested_values(values):
    check(150, 2.5, 2, profile=declared(*values))


@pytest.mark.parametrize(
    ("name", "more"),
    [("UNPROPPED_SPAN", (320, 120, 2)), ("PROPS_NEEDED", (320, 250, 6)), ("SLAB_WEIGHT", (120,))],
)
def test_the_searches_say_how_they_found_their_results(name, more):
    check_working(name, PCB_60, 0.71, *more)


@pytest.mark.parametrize(
    ("n_spans", "words", "factors"),
    [
        (1, "for span moment", [1 / 8] * 3),
        (1, "for end reaction", [1 / 2] * 3),
        (2, "for support moment", [1 / 8] * 3),
        (2, "for end reaction", [3 / 8, 7 / 16, 7 / 16]),
        (2, "for shear", [5 / 8] * 3),
        (3, "for end reaction", [2 / 5, 13 / 30, 13 / 30]),
    ],
)
def test_the_factors_are_those_of_beam_tables(n_spans, words, factors):
    # One span of 3 m with props, so that the working length can cover every bay.
    numbers = row(check(150, 3, 1, n_spans - 1), words)[2]
    printed = [float(k) for k in re.findall(r"[(+] ?([\d.]+) ×", numbers)]
    assert printed == pytest.approx(factors, rel=1e-4)


def test_what_rests_on_our_rules_or_unconfirmed_ones_is_marked():
    continuous, single = check(150, 2, 2), check(150, 2, 1, working_load="standard")
    assert row(continuous, "for end reaction")[6] == "ours"
    assert row(continuous, "added to q")[6] == "ours"
    assert row(continuous, "stiffness at that moment")[6] == "unconfirmed"
    assert row(single, "for end reaction")[6] == row(single, "in place of q")[6] == ""


def test_the_working_of_the_most_props_fits_the_released_workbooks():
    rows = FUNCTIONS["XLCALC_EXPLAIN"]("PROPS_NEEDED", PCB_60, 0.71, 320, 250, 13.5, 2)
    assert rows[0][1] == 10
    assert len(rows) <= RELEASED_ROWS
