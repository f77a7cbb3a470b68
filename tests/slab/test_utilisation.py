"""SLAB_CHECK: each effect over its resistance, and the formulas of every slab's working."""

import numpy as np
import pytest

from tests.support.working import check_working
from udfs.functions.slab import PLAIN_DECK
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import OUTWARD_80, PCB_60

CHECK, LOAD = FUNCTIONS["SLAB_CHECK"], FUNCTIONS["SLAB_LOAD"]
SLAB = PLAIN_DECK, 1, 350, 120, 30
TWO_CUTS = [*PCB_60[:-1], ["emboss", 20, 25, 2]]


def steps(*arguments):
    return {row[0]: row[1] for row in FUNCTIONS["XLCALC_EXPLAIN"]("SLAB_CHECK", *arguments)}


def test_each_ratio_by_beam_formulas():
    # The weight, the resistances and the deflection under 5 kN/m² are the functions' examples.
    q_d = 1.35 * (2.572 + 1.5) + 1.5 * 3.5
    got = steps(*SLAB, 3, 3.5, 150, 0.05, None, 0, 250, 25, 1.5)
    expected = {
        "u_moment": q_d * 9 / 8 / 38.82,
        "u_mk": q_d * 1.5 / 24.45,
        "u_vertical": q_d * 1.5 / 26.98,
        "u_deflection": 2.983 / 12,
        "SLAB_CHECK": q_d * 1.5 / 24.45,
    }
    assert {name: got[name] for name in expected} == pytest.approx(expected, rel=0.002)
    assert got["governing"] == "longitudinal shear"
    assert "u_partial" not in got


def test_partial_connection_takes_the_worst_section():
    x = np.linspace(0.005, 2, 400)
    (M_Rd,) = FUNCTIONS["SLAB_MRD_PARTIAL"](*SLAB, 0.1, [x.tolist()])
    M_Ed = (1.35 * 2.572 + 1.5 * 2) * x * (4 - x) / 2
    assert CHECK(*SLAB, 4, 2, None, None, 0.1) == pytest.approx(max(M_Ed / M_Rd), rel=0.001)


@pytest.mark.parametrize(
    ("span", "options", "check"),
    [
        (4, (900, 1, None, 0, 100, *[None] * 8, True), "span moment"),
        (3, (150, 0.05), "longitudinal shear"),
        (3, (900, 1, 0.1), "longitudinal shear"),
        (1.5, (900, 1), "vertical shear"),
        (4, (900, 1, None, 1, 350, 25, 1), "deflection"),
    ],
)
def test_the_largest_load_uses_the_slab_fully(span, options, check):
    got = steps(*SLAB, span, LOAD(*SLAB, span, *options), *options)
    assert got["SLAB_CHECK"] == pytest.approx(1)
    assert got["governing"] == got["limiting"] == check


def test_a_slab_that_allows_no_load_has_a_utilisation():
    options = 150, 0.05, None, 0, 250, 25, 12
    assert "no load is allowed" in LOAD(*SLAB, 3, *options).reason
    assert CHECK(*SLAB, 3, 0, *options) == pytest.approx(1.35 * 14.572 * 1.5 / 24.45, rel=0.002)


def test_a_bad_case_spoils_only_itself():
    ((good, negative, text),) = CHECK(*SLAB, 3, [[5, -1, "heavy"]], 150, 0.05)
    assert good == CHECK(*SLAB, 3, 5, 150, 0.05)
    assert "load" in negative.reason and "load" in text.reason
    assert "needs m and k" in CHECK(*SLAB, 3, 5).reason


@pytest.mark.parametrize(
    "name", [n for n in FUNCTIONS if n.startswith(("SLAB_", "RAMSDEN_")) and n != "SLAB_WEIGHT"]
)
def test_the_printed_formulas_give_each_example(name):
    check_working(name, *FUNCTIONS[name].example.args)


@pytest.mark.parametrize(
    "slab",
    [
        (TWO_CUTS, 0.84, 320, 130, "LC30/33"),
        (PCB_60, 1.46, 550, 101, 20),
        (OUTWARD_80, 1, 450, 130, 60),
    ],
)
@pytest.mark.parametrize(("tau_u", "props", "anchored"), [(0.1, 0, True), (2, 2, False)])
def test_the_printed_formulas_give_other_slabs(slab, tau_u, props, anchored):
    density = 19 if slab[-1] == "LC30/33" else 25
    options = 150, -0.01, tau_u, props, 300, density, 1.5, *[None] * 4, 1.1, None, anchored
    check_working("SLAB_CHECK", *slab, 3, 2.5, *options)
    check_working("SLAB_MRD_PARTIAL", *slab, tau_u, 1.2, density)
