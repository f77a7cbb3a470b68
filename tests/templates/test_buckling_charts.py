"""The data sheet's buckling curve and modes. The stresses expected are CUFSM's."""

import re

import pytest

from tests.templates.test_templates import data_sheet

GROOVED = [["point", *point] for point in [(0, 94), (10, 100), (65, 100), (105, 0), (125, 0)]]
PLAIN_TURNED = [["point", *point] for point in [(0, 50), (25, 50), (50, 0), (100, 0)]]


def texts(book):
    return [cell for row in book["Calculation"].values for cell in row if isinstance(cell, str)]


def minima(book):
    found = (re.fullmatch(r"(.+) N/mm², in half-waves of (.+) mm\.", text) for text in texts(book))
    return [float(number) for match in found if match for number in match.groups()]


def plotted(book, sheet, column):
    return [cell.value for cell in book[sheet][column][8:] if cell.value is not None]


def test_both_modes_are_plotted_and_the_option_is_stated():
    book = data_sheet([*GROOVED, ["numerical_buckling", "yes"]])
    assert minima(book) == pytest.approx([171.8, 45, 172.8, 278], rel=0.01)
    assert min(plotted(book, "Plot_buckling", "B")) == pytest.approx(171.8, rel=0.01)
    for sheet in ("Plot_local", "Plot_distortional"):
        x, z, buckled = (plotted(book, sheet, column) for column in "FGI")
        assert (max(x) - min(x)) / (max(z) - min(z)) == pytest.approx(250 / 100)
        assert min(buckled) > 0 and buckled != z
    assert any(text.startswith("χd is from finite strips") for text in texts(book))


def test_a_mode_without_a_minimum_is_not_drawn():
    book = data_sheet(PLAIN_TURNED, buckling_in="hogging")
    assert minima(book) == pytest.approx([52.9, 79], rel=0.01)
    assert "The curve has no distortional minimum." in texts(book)
    assert max(plotted(book, "Plot_distortional", "I")) < 0
    assert not any(text.startswith("χd") for text in texts(book))
