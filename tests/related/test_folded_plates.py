import math

import numpy as np
import pytest

from tests.related.exact_plates import E, deflections
from tests.support.profiles import outward_example, pcb60, random_deck
from tests.support.working import check_working
from udfs.registry import FUNCTIONS
from xlcalc import OutOfRange
from xlcalc.related.folded_model import EDGES, FoldedSheet
from xlcalc.related.folded_plates import LOADINGS, PLACES, Pour, on_one_mesh
from xlcalc.related.folded_plates import folded_plate_deflection as deflection
from xlcalc.section import Profile, gross_section

FLOOR = [(0, 55), (40, 55, 4), (65, 0, 4), (100, 0)]
SHARP = [point[:2] for point in FLOOR]
DOVETAIL = [(0, 51), (19, 51), (6, 0), (76, 0)]
GROOVED = [(0, 72), (12, 80), (60, 80), (75, 45), (85, 38), (100, 0), (130, 0), (140, 6)]
DECK = Profile(FLOOR)
CELL, SHAPE = FUNCTIONS["FOLDED_PLATE_DEFLECTION"], FUNCTIONS["FOLDED_PLATE_SHAPE"]
BLOCK = CELL.example.args[0]


def beam(profile, t, span, load):
    return 5 * load * span**4 / (384 * E * gross_section(profile, t).I)


def both(profile, *case, **options):
    return [deflection(profile, *case, where, **options) for where in ("centre", "edge")]


@pytest.mark.parametrize("edge", EDGES)
@pytest.mark.parametrize(("half", "fold", "n"), [(SHARP, 2, 3), (DOVETAIL, 2, 1), (GROOVED, 5, 2)])
def test_against_the_exact_plate_solution(half, fold, n, edge):
    for loading in LOADINGS:
        case, options = (0.96, 2800, 2.6e-3, n), {"edge": edge, "loading": loading}
        exact = deflections(half, *case, **options, fold=fold)
        assert both(Profile(half), *case, **options) == pytest.approx(exact, rel=0.002)


def test_the_example_is_the_exact_solution_with_ponding():
    _, edge = deflections(FLOOR, 0.96, 3000, 2.6e-3, 4, "free", "liquid", True, pieces=3)
    assert CELL.example.expected == SHAPE.example.expected == pytest.approx(edge, rel=3e-4)


@pytest.mark.parametrize(("edge", "loading"), [("lapped", "liquid"), ("free", "vertical")])
def test_ponding_by_iteration_is_the_direct_solution(edge, loading):
    case, options = (0.96, 3600, 2e-3, 2), {"edge": edge, "loading": loading, "ponding": True}
    exact = deflections(SHARP, *case, **options, pieces=4)
    assert both(Profile(SHARP), *case, **options) == pytest.approx(exact, rel=0.002)


@pytest.mark.parametrize("profile", [DECK, Profile(DOVETAIL), pcb60(), random_deck(0).profile])
def test_the_middle_of_a_wide_sheet_is_a_beam_and_a_free_edge_deflects_more(profile):
    span = 70 * profile.height
    centre, edge = both(profile, 0.9, span, 1e-3, 14)
    assert centre == pytest.approx(beam(profile, 0.9, span, 1e-3), rel=0.02)
    assert edge > 1.05 * centre


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_case_of_the_papers_figure_3(n):
    """3 m under 2 kN/m² on each plate. The figure is lost; by its text, edges deflect more."""
    centre, edge = both(DECK, 0.86, 3000, 2e-3, n, loading="pressure")
    assert edge > 1.2 * centre


def test_joints_rank_as_the_paper_reports():
    found = {edge: both(DECK, 0.86, 3000, 2.6e-3, 4, edge=edge, loading="liquid") for edge in EDGES}
    assert found["riveted"][1] < found["riveted"][0]
    assert found["crimped"][1] == pytest.approx(found["crimped"][0], rel=1e-6)
    assert sorted(EDGES, key=lambda edge: found[edge][1]) == [
        "riveted", "crimped", "hinged", "lapped", "free",
    ]  # fmt: skip


def test_ponding_of_a_wide_sheet():
    """A beam's first harmonic grows by 1/(1 − γL⁴/(π⁴EI))."""
    EI, span, load = E * gross_section(DECK, 0.96).I, 4000, 2e-3
    r = 26e-6 * span**4 / (math.pi**4 * EI)
    case = DECK, 0.96, span, load, 2, "centre", "crimped"
    growth = deflection(*case, ponding=True) / deflection(*case)
    assert growth == pytest.approx(1 + (4 / math.pi**5) / (5 / 384) * r / (1 - r), rel=0.005)


def test_the_papers_sand_test_is_within_a_millimetre_of_the_european_rule():
    """Its span and its sand, on a deck 46 mm deep whose other sizes are lost with the figures."""
    deck = Profile([(0, 46), (33.5, 46, 3), (60, 0, 3), (112.5, 0)])
    load = 14e-6 * 100 + gross_section(deck, 1.16).weight
    plain = beam(deck, 1.16, 3422, load)
    centre, edge = both(deck, 1.16, 3422, load, 4, loading="liquid", ponding=True, density=14e-6)
    european = plain * (1 + 0.7 * plain * 14e-6 / load)
    assert centre == pytest.approx(european, abs=1)
    assert edge > 1.25 * european


def test_ponding_that_does_not_converge_is_refused():
    critical = math.pi * (E * gross_section(DECK, 0.96).I / 26e-6) ** 0.25
    spans = [[round(critical * share) / 1e3 for share in (0.9, 0.99, 1.01)]]
    ((sound, slow, endless),) = CELL(BLOCK, 0.96, spans, 0.1, 2, "centre", "crimped", None, True)
    assert isinstance(sound, float)
    assert slow.code == "#NUM!" and "ponding barely converges" in slow.reason
    assert endless.code == "#NUM!" and "ponding does not converge" in endless.reason


def test_an_edge_that_turns_far():
    wide = [["point", 0, 60], ["point", 15, 60], ["point", 35, 0], ["point", 170, 0]]
    working = FUNCTIONS["XLCALC_EXPLAIN"](CELL.name, wide, 0.7, 2.5, 1.5, 2, "edge")
    assert ["edge", "distorted"] in [row[:2] for row in working]
    reason = CELL(wide, 0.7, 2.5, 5, 2, "edge").reason
    assert "at most 45°" in reason and "crimp it" in reason
    assert CELL(wide, 0.7, 2.5, 5, 2, "edge", "crimped") > 0


@pytest.mark.parametrize(
    "profile", [Profile(DOVETAIL), outward_example(), *(random_deck(s).profile for s in range(5))]
)
def test_halving_the_chosen_mesh_changes_under_one_percent(profile):
    sheet, pour = FoldedSheet(profile, 1.2, 2, "lapped"), Pour(3.5e-3, "pressure", True)
    span = 40 * profile.height
    finer = on_one_mesh(sheet, span, pour, 4)
    for where in PLACES:
        found = deflection(profile, 1.2, span, 3.5e-3, 2, where, "lapped", "pressure", True)
        assert found == pytest.approx(finer.at(where), rel=0.01)


def test_the_stress_of_a_wide_sheet_is_a_beams():
    gross = gross_section(DECK, 0.96)
    found = on_one_mesh(FoldedSheet(DECK, 0.96, 1, "crimped"), 3000, Pour(2e-3), 2)
    assert found.sigma == pytest.approx(2e-3 * 3000**2 / 8 * gross.z_G / gross.I, rel=0.01)


def test_the_table_has_every_fold_and_agrees_with_the_single_values():
    sharp = [["point", *point] for point in SHARP]
    x, z, w, u = np.array(SHAPE(sharp, 0.96, 3, 2.6, 2)).T
    assert x == pytest.approx([0, 35, 60, 100, 140, 165, 200, 235, 260, 300, 340, 365, 400])
    assert z == pytest.approx([0, 0, 55, 55, 55, 0] * 2 + [0])
    assert w == pytest.approx(w[::-1]) and u == pytest.approx(-u[::-1], abs=1e-6)
    assert [w[6], w[0]] == pytest.approx(deflections(SHARP, 0.96, 3000, 2.6e-3, 2), rel=0.002)
    x, _, w, _ = np.array(SHAPE(sharp, 0.96, 3, 2.6, 2, "lapped")).T
    assert x[[0, 2, -1]] == pytest.approx([-35, 35, 435]) and w[-1] == pytest.approx(w[2])


def test_a_sheet_laid_the_other_way_up():
    turned = [(100 - x, 55 - z) for x, z in SHARP[::-1]]
    found = both(Profile(SHARP, position="negative"), 0.96, 3000, 2e-3, 2, edge="lapped")
    assert found == pytest.approx(deflections(turned, 0.96, 3000, 2e-3, 2, "lapped"), rel=0.002)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"span": 3000}, "Is it in mm?"),
        ({"load": 260}, "kg/m²"),
        ({"density": 2400}, "kg/m³"),
        ({"n_pitches": 2.5}, "whole number"),
        ({"where": "middle"}, '"centre" or "edge"'),
        ({"profile": [["height", 150], *BLOCK[1:]], "span": 0.5}, "span/h_w"),
        ({"load": 0.5}, "at least 0.67"),
        ({"span": 6, "ponding": False}, "span/20"),
    ],
)
def test_refusals(changes, reason):
    case = dict(zip((arg.name for arg in CELL.args), [*CELL.example.args, 26], strict=False))
    assert reason in CELL(*(case | changes).values()).reason


def test_the_engine_refuses_what_no_cell_would_pass():
    for case in ((0.96, 3000, -1e-3, 2), (0.96, 3000, 1e-3, 51), (math.nan, 3000, 1e-3, 2)):
        with pytest.raises(OutOfRange):
            deflection(DECK, *case, "edge")


def test_the_working():
    check_working(CELL.name, *CELL.example.args)
    check_working(SHAPE.name, *SHAPE.example.args)
    assert CELL(BLOCK, 0.96, 3, 0, 2, "edge", None, None, True) == 0
    codes = FUNCTIONS["XLCALC_CODES"](CELL.name, BLOCK, 0.96, 3, 2.6, 4, "edge")
    assert [code for code, _ in codes].count("warning") == 2
