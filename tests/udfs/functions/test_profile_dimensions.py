"""The profile block with a catalogue's dimensions, cuts and embossed flanges."""

import re
from pathlib import Path

import numpy as np
import pytest

from tests.support.fibres import fibre_moment
from udfs.functions.profile import DEEP_DECK, PCB_60, PROFILE, ROOF_DECK
from udfs.functions.profile_labels import LABELS
from udfs.registry import FUNCTIONS
from xlcalc.cells.label_text import spelling
from xlcalc.cells.values import CellError
from xlcalc.resistance.crippling import deck_crippling
from xlcalc.section import Band
from xlcalc.working import recording

MCRD_EFF = FUNCTIONS["MCRD_EFF"]
PCB_60_DIMENSIONS = {
    "height": 60, "pitch": 207, "top_width": 107, "bottom_width": 61, "radius": 5,
    "top_stiffeners": 2, "top_stiffener_width": 25, "top_stiffener_depth": 2.5,
    "top_stiffener_spacing": 42, "bottom_stiffeners": 1, "bottom_stiffener_width": 20,
    "bottom_stiffener_depth": 1, "bottom_stiffener_crest": 18, "emboss_height": 2.2,
    "emboss_z1": 41.25, "emboss_length1": 16.97, "emboss_z2": 18.75, "emboss_length2": 16.97,
}  # fmt: skip


def block(*rows, **values):
    rows = [*(dict(ROOF_DECK) | values).items(), *rows]
    return [[*row, *[None] * (4 - len(row))] for row in rows]


def test_the_manuals_deck_by_its_dimensions():
    profile, drawn = PROFILE.read(block(**PCB_60_DIMENSIONS)), PROFILE.read(PCB_60)
    assert (profile.points, profile.embossments) == (drawn.points, drawn.embossments)


def test_no_two_labels_read_alike():
    assert len({spelling(label.name) for label in LABELS}) == len(LABELS)


def test_labels_as_people_type_them():
    typed = [["Roof 40", None], ["Height (mm)", "40"], ["PITCH", "200 mm"], ["Top width", 100],
             ["bottom width:", "50,0"], ["Radius", 4], ["top stiffeners", None]]  # fmt: skip
    assert PROFILE.read(typed) == PROFILE.read(ROOF_DECK)


def test_a_radius_for_each_flange():
    profile = PROFILE.read(block(top_radius=7))
    assert (profile.r_top, profile.r_bottom) == (7, 4)
    profile = PROFILE.read(block(radius=None, top_radius=0, bottom_radius=3))
    assert (profile.r_top, profile.r_bottom) == (0, 3)


@pytest.mark.parametrize(
    "values",
    [
        {"top_stiffeners": 0, "top_stiffener_width": 20, "top_stiffener_depth": 4},
        {"top_stiffener_width": 0, "web_stiffener_z1": 0, "web_stiffener_rise": 0},
        {"emboss_height": 0, "emboss_z1": 0, "emboss_length1": 0},
    ],
)
def test_zeros_mean_none(values):
    assert PROFILE.read(block(**values)) == PROFILE.read(ROOF_DECK)


def test_rows_and_single_values_give_bands_in_every_part():
    rows = [["emboss", 20, 10, 2], ["emboss_top", 30, 8, "a note"], ["emboss_bottom", 0, 12, 3]]
    values = {"emboss_rho": 0.3, "emboss_top_x": 0, "emboss_top_length": 14}
    assert set(PROFILE.read(block(*rows, **values)).embossments.bands) == {
        Band(20, 10, 2), Band(30, 8, 1, "top"), Band(0, 12, 3, "bottom"), Band(0, 14, 1, "top"),
    }  # fmt: skip


def test_the_worst_cut_governs_each_cell():
    cuts = [[("top", 40, 10)], [("bottom", 0, 14), ("web", 12, 10)]]
    rows = [["emboss_top", 40, 10], ["emboss_bottom", 0, 14, 2], ["emboss", 12, 10, 2]]
    sides, thicknesses = ["sagging", "hogging"], [0.6, 1.2]
    found = MCRD_EFF(block(*rows, radius=0, emboss_rho=0.2), [[0.6], [1.2]], 320, [sides])
    expected = [
        [
            min(fibre_moment(40, 200, (100, 50), t, 320, side, c, 0.2) for c in cuts)
            for side in sides
        ]
        for t in thicknesses
    ]
    assert np.array(found) * 1000 == pytest.approx(np.array(expected), rel=5e-4)


@pytest.mark.parametrize("t", [0.71, 1.46])
@pytest.mark.parametrize("flange", ["top", "bottom"])
def test_the_deep_example_is_within_the_rule_for_stiffened_webs(t, flange):
    with recording() as steps:
        deck_crippling(PROFILE.read(DEEP_DECK), t, 320, flange=flange)
    assert 2 < next(step.value for step in steps if step.symbol == "e_max") / t < 12


def test_the_manual_lists_the_deep_example():
    page = (Path(__file__).parents[3] / "docs/using/profiles.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\w+) \| ([\d.]+) \|$", page, re.MULTILINE)
    assert [[label, float(value)] for label, value in rows] == DEEP_DECK


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (ROOF_DECK[:3], "dimensions lacks bottom_width, radius"),
        (block(hw=40), "hw cannot be used in a profile given by its dimensions, such as height"),
        (block(*PCB_60), "height, pitch, top_width, bottom_width, radius cannot be used in a draw"),
        (block(top_stiffeners=2), "lacks top_stiffener_width, top_stiffener_depth"),
        (block(bottom_stiffener_width=9, bottom_stiffener_depth=2), "lacks bottom_stiffeners"),
        (block(top_stiffeners=1.5), "a whole number"),
        (block(web_stiffener_z2=20), "lacks web_stiffener_z1, web_stiffener_width"),
        (block(emboss_height=2), "lacks emboss_z1 and emboss_length1"),
        (block(emboss_rho=0), "lacks emboss_z1"),
        (block(emboss_height=2, emboss_z1=20), "lacks emboss_length1"),
        (block(emboss_z1=20, emboss_length1=10), "lacks emboss_height"),
        (block(["emboss", 20, 10, 0], emboss_height=2), "cut is 0"),
        (block(top_widht=90), "did you mean top_width?"),
        (block(height=0.04), "height is 0.04 mm"),
    ],
)
def test_refused(rows, words):
    result = MCRD_EFF(rows, 0.71, 320)
    assert isinstance(result, CellError)
    assert words in result.reason
