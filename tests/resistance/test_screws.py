"""Screws to Table 8.2. No worked example is published, so each value is the table's arithmetic."""

import pytest

from tests.support.working import check_working
from udfs.registry import FUNCTIONS
from xlcalc import OutOfRange
from xlcalc.resistance.screws import tensile_strength

THROUGH, OUT, BEARING = (FUNCTIONS[f"SCREW_{n}"] for n in ("PULL_THROUGH", "PULL_OUT", "BEARING"))


@pytest.mark.parametrize(
    ("more", "kN"),
    [
        ((), 0.5 * 19 * 0.8 * 0.36 / 1.25),
        (("static",), 19 * 0.8 * 0.36 / 1.25),
        (("wind", "quarter"), 0.9 * 0.5 * 19 * 0.8 * 0.36 / 1.25),
        (("Static", "both quarters", 1.33), 0.7 * 19 * 0.8 * 0.36 / 1.33),
    ],
)
def test_pull_through(more, kN):
    assert THROUGH(0.8, 360, 19, *more) == pytest.approx(kN)
    check_working(THROUGH.name, 0.8, 360, 19, *more)


@pytest.mark.parametrize(("pitch", "k"), [(1.8, 0.65), (2, 0.65), (2.1, 0.45), (None, 0.45)])
def test_pull_out(pitch, k):
    assert OUT(2, 420, 6.3, pitch) == pytest.approx(k * 6.3 * 2 * 0.42 / 1.25)
    check_working(OUT.name, 2, 420, 6.3, pitch)
    codes = FUNCTIONS["XLCALC_CODES"](OUT.name, 2, 420, 6.3, pitch)
    assert (["assumed", "our_unknown_thread"] in codes) == (pitch is None)


@pytest.mark.parametrize(
    ("t", "t_1", "d", "alpha"),
    [
        (0.75, 0.75, 4.8, 1.26491),
        (0.75, 5, 4.8, 1.26491),
        (1.2, 1.2, 4.8, 1.6),
        (1.2, 2.1, 4.8, 1.85),
        (1.2, 3, 4.8, 2.1),
        (1.2, 10, 4.8, 2.1),
        (2, 2, 3, 2.1),
    ],
)
def test_bearing(t, t_1, d, alpha):
    assert BEARING(t, 390, d, t_1) == pytest.approx(alpha * 0.39 * d * t / 1.25, rel=1e-5)
    check_working(BEARING.name, t, 390, d, t_1)


@pytest.mark.parametrize(
    ("function", "args", "words"),
    [
        (THROUGH, (0.46, 390, 16), "t is 0.46 mm; it must be 0.5 to 1.5"),
        (THROUGH, (1.6, 390, 16), "t is 1.6"),
        (THROUGH, (0.71, 560, 16), "at most 550"),
        (OUT, (0.8, 420, 5.5), "at least 0.9"),
        (OUT, (2, 420, 2.9), "3 to 8"),
        (OUT, (2, 600, 5.5), "at most 550"),
        (BEARING, (0.71, 390, 8.5, 2), "3 to 8"),
        (BEARING, (1.0, 390, 5.5, 0.75), "t is the thinner part"),
    ],
)
def test_a_screw_beyond_the_table_is_refused(function, args, words):
    refusal = function(*args)
    assert refusal.code == "#NUM!" and words in refusal.reason


def test_a_refused_thickness_spoils_no_other():
    thin, good = THROUGH([[0.4, 1.0]], 400, 20)[0]
    assert thin.code == "#NUM!" and good == pytest.approx(3.2)


def test_the_tensile_strength_of_a_grade():
    assert [tensile_strength(f) for f in (220, 280, 320, 349, 350)] == [300, 360, 390, 390, 420]
    with pytest.raises(OutOfRange, match="give fu"):
        tensile_strength(140)
